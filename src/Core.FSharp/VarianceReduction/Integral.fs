namespace MonteCarlo.FSharp

open MonteCarlo

/// Monte Carlo integration. Each function gives a model whose mean is the integral, for use with any estimator or
/// variance reduction.
[<RequireQualifiedAccess>]
module Integral =
    /// A uniform point of the box, and the box's volume.
    let private boxOf (lower: seq<float>) (upper: seq<float>) : Dist<float[]> * float =
        let starts, ends = Dense.vector (nameof lower) lower, Dense.vector (nameof upper) upper
        let points = Dist.uniformInBox starts ends
        let volume = Array.fold2 (fun product a b -> product * (b - a)) 1.0 starts ends

        if not (volume >= SmallestNormal && volume < infinity) then
            Require.fail (nameof upper) "give a box whose volume a double can hold (rescale the variables)" volume

        points, volume

    /// A model whose mean is the integral of f between two finite bounds.
    let overInterval (lower: float) (upper: float) (f: float -> float) : Rand<float> =
        Require.notNull (nameof f) f
        Dist.uniform lower upper |> Rand.map (fun x -> (upper - lower) * f x)

    /// <summary>A model whose mean is the integral of a function over a box.</summary>
    /// <param name="lower">The lower bound of each coordinate.</param>
    /// <param name="upper">The upper bound of each coordinate.</param>
    /// <param name="f">The integrand.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The bounds are not finite or differ in length, or the volume is not a positive number that a double can hold.
    /// </exception>
    let overBox (lower: seq<float>) (upper: seq<float>) (f: float[] -> float) : Rand<float> =
        Require.notNull (nameof f) f
        let points, volume = boxOf lower upper
        points |> Rand.map (fun x -> volume * f x)

    /// A model whose mean is the integral of f over the support of a proposal, which may be unbounded. For a discrete
    /// proposal it is the sum. The proposal should resemble |f|, with tails that are no lighter.
    let byProposal (proposal: Dist<'T>) (f: 'T -> float) : Rand<float> =
        Require.notNull (nameof f) f
        Importance.weighBy (fun _ -> 0.0) proposal |> Importance.plain f

    /// A model whose mean is the volume of the part of a box where `contains` is true.
    let volume (lower: seq<float>) (upper: seq<float>) (contains: float[] -> bool) : Rand<float> =
        Require.notNull (nameof contains) contains
        overBox lower upper (fun x -> if contains x then 1.0 else 0.0)

    /// A model whose mean is the integral of f over a box, by the hit-or-miss method. A value of f outside 0 to
    /// `height` is an error. The variance is never below that of `overBox`.
    let hitOrMiss (lower: seq<float>) (upper: seq<float>) (height: float) (f: float[] -> float) : Rand<float> =
        Require.positive (nameof height) height
        Require.notNull (nameof f) f
        let points, volume = boxOf lower upper

        let score (x: float[]) (u: float) =
            let y = f x
            if not (y >= 0.0 && y <= height) then
                Require.fail (nameof f) $"stay between 0 and the height, {Require.show height}" y
            if u * height < y then volume * height else 0.0

        Rand.map2 score points Rand.uniform
