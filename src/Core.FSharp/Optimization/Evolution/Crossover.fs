namespace MonteCarlo.FSharp

open System.Collections.Generic
open MonteCarlo

/// Crossover operators for genetic algorithms. Each makes a new array from two parents of the same length.
[<RequireQualifiedAccess>]
module Crossover =
    let private parents (first: 'T[]) (second: 'T[]) : 'T[] * 'T[] =
        Require.notNull (nameof first) first
        Dense.requireLength (nameof second) first.Length second
        Array.copy first, Array.copy second

    /// One-point crossover: the child has the first parent's items up to a random position, and the second's after it.
    /// If there are two or more items, each parent gives at least one.
    let onePoint (first: 'T[]) (second: 'T[]) : Rand<'T[]> =
        let head, tail = parents first second

        Rand.intBelow (max 1 (head.Length - 1))
        |> Rand.map (fun cut -> head |> Array.mapi (fun i item -> if i <= cut then item else tail[i]))

    /// Uniform crossover: each item of the child comes from either parent with equal probability.
    let uniform (first: 'T[]) (second: 'T[]) : Rand<'T[]> =
        let one, other = parents first second

        Rand.define (
            Sampler(fun rng ->
                let child = Array.copy one

                for i in 0 .. child.Length - 1 do
                    if Direct.uniform &rng < 0.5 then child[i] <- other[i]

                child)
        )

    /// Order crossover for two permutations of the same distinct items. A random segment of the first parent stays in
    /// place, and the other items fill the remaining positions in the order of the second.
    let order (first: 'T[]) (second: 'T[]) : Rand<'T[]> =
        let one, other = parents first second
        let items = HashSet one

        if items.Count < one.Length || not (items.SetEquals other) then
            Require.fail (nameof second) "be a permutation of the first parent's distinct items" $"%0A{other}"

        // A stretch lies between two of the gaps around the items.
        IndexPairs.pair (max 2 (one.Length + 1))
        |> Rand.map (fun (struct (from, until)) ->
            let stretch = one[from .. until - 1]
            Array.insertManyAt from stretch (other |> Array.filter (HashSet(stretch).Contains >> not)))
