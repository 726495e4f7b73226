namespace MonteCarlo

open System
open System.Collections.Generic

/// Rank-1 lattices: point i is the fractional part of i z / n, for a generating vector z that is searched for component
/// by component (Sloan, Kuo and Joe, 2002).
///
/// Each component minimises the sum over the points of the product over the dimensions j = 1, 2, ... of
/// 1 + 6 B2(x_j) / j^2, where B2 is the Bernoulli polynomial. That is the mean square worst-case error under a random
/// shift, in a weighted Sobolev space, up to constants.
module internal Lattice =
    [<Literal>]
    let Dimensions: int = 1024

    /// The search holds a number for every second point.
    [<Literal>]
    let MaxCount: int = 16777216

    /// A prime above every count, so its multiples visit every residue.
    [<Literal>]
    let private Stride: int64 = 2654435761L

    let rec private gcd (a: int) (b: int) : int = if b = 0 then a else gcd b (a % b)

    /// The components to choose from: prime to the count, and only up to half of it, since z and n - z are as good.
    let private candidates (count: int) (dimension: int) : seq<int> =
        let half = max 1 (count / 2)
        let start = int64 (Owen.key 0UL dimension % uint64 half)

        Seq.init half (fun k -> 1 + int ((start + int64 k * Stride) % int64 half))
        |> Seq.filter (fun z -> gcd count z = 1)

    /// The dimensions that a lattice can have before a component must repeat.
    let distinctDimensions (count: int) : int = candidates count 0 |> Seq.truncate Dimensions |> Seq.length

    /// Gives each point of the lower half its 6 B2(x) in a dimension with this component. The upper half mirrors it.
    let inline private visit (count: int) (z: int) ([<InlineIfLambda>] action: int -> float -> unit) : unit =
        let scale = 1.0 / float count
        let mutable residue = 0

        for i in 0 .. (count - 1) / 2 do
            let x = float residue * scale
            action i (1.0 - 6.0 * x * (1.0 - x))
            let next = residue + z - count
            residue <- next + (count &&& (next >>> 31))

    /// The criterion, less the terms that are the same for every candidate.
    let private score (count: int) (products: float[]) (z: int) : float =
        let sum = ref 0.0
        visit count z (fun i term -> if i > 0 then sum.Value <- sum.Value + products[i] * term)
        sum.Value

    let private search (count: int) : seq<int> =
        seq {
            let products = Array.create ((count + 1) / 2) 1.0
            // A repeated component would tie two coordinates together.
            let used = HashSet<int>()
            let distinct = distinctDimensions count
            // Every candidate up to 2,048 points, and beyond that a spread of them at about the same cost.
            let tried = Math.Max(32, (1 <<< 22) / count)

            for dimension in 0 .. Dimensions - 1 do
                if used.Count = distinct then used.Clear()

                let best =
                    if dimension = 0 then
                        1
                    else
                        candidates count dimension
                        |> Seq.filter (used.Contains >> not)
                        |> Seq.truncate tried
                        |> Seq.minBy (score count products)

                used.Add best |> ignore
                let weight = 1.0 / float ((dimension + 1) * (dimension + 1))
                visit count best (fun i term -> products[i] <- products[i] * (1.0 + weight * term))
                yield best
        }

    /// The generating vector for a number of points. Each component is searched for when it is first needed.
    let generator (count: int) : CachedSequence<int> =
        Require.within (nameof count) 1 MaxCount count
        CachedSequence(search count)

    /// A coordinate under a uniform shift modulo 1, strictly between 0 and 1. The shift is a whole number of cells and
    /// a fraction of one.
    let shifted (seed: uint64) (count: int) (z: int) (index: int64) (dimension: int) : float =
        let mutable fraction = 0UL
        let cells = Math.BigMul(Owen.key seed dimension, uint64 count, &fraction)
        let cell = (uint64 index * uint64 z + cells) % uint64 count
        Math.Clamp(
            (float (int64 cell) + float fraction * (Sobol.Cell * Sobol.Cell)) / float count,
            Roundoff,
            1.0 - Roundoff
        )
