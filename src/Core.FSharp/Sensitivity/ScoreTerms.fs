namespace MonteCarlo

open System.Collections.Generic
open MonteCarlo.FSharp

/// The terms whose means are the derivatives of the score function method.
module internal ScoreTerms =
    /// Only a univariate distribution shows the ends of its support.
    let requireSameSupport (name: string) (first: Dist<'T>) (second: Dist<'T>) : unit =
        match first, second with
        | (:? Univariate<'T> as a), (:? Univariate<'T> as b) ->
            let agree (p: float) = EqualityComparer<'T>.Default.Equals(a.Quantile p, b.Quantile p)

            if not (agree 0.0 && agree 1.0) then
                let rule = "keep its support as the parameter moves (else use a difference or the pathwise method)"
                Require.fail name rule $"{a} and then {b}"
        | _ -> ()

    let check (family: ScoreFamily<'T>) (performance: 'T -> Rand<float>) : unit =
        Require.notNull (nameof family) family
        Require.notNull (nameof performance) performance

    /// The score and its derivative, for the methods that have no boundary term.
    let smooth (family: ScoreFamily<'T>) (point: float) : ('T -> float) * ('T -> float) option =
        match family.Change point with
        | DistributionChange.Smooth(score, curvature) -> score, curvature
        | DistributionChange.MovingEnd _ ->
            let rule = "have a fixed support for second derivatives, gradients or importance weights"
            raise (Require.error (nameof family) rule (family.Law point))

    /// Draws from the distribution, runs the performance on the draw, and combines the two.
    let observe (combine: 'T -> float -> 'U) (performance: 'T -> Rand<float>) (distribution: Rand<'T>) : Rand<'U> =
        rand {
            let! x = distribution
            let! value = performance x
            return combine x value
        }

    let private weighedBy (weight: 'T -> float) (x: 'T) (value: float) : float * float =
        let factor = weight x
        value * factor, factor

    /// A term whose mean is the first derivative, and a control of mean 0 whose coefficient is the baseline.
    let first (family: ScoreFamily<'T>) (performance: 'T -> Rand<float>) (point: float) : Rand<float * float> =
        check family performance

        match family.Change point with
        | DistributionChange.Smooth(score, _) -> observe (weighedBy score) performance (family.Law point)
        | DistributionChange.MovingEnd(rate, atEnds) ->
            let distribution = family.Law point

            rand {
                let! x = distribution
                let! values = CommonRuns(Array.append [| x |] (atEnds x) |> Array.map performance)
                return rate * (values |> Array.sumBy (fun value -> value - values[0])), 0.0
            }

    /// The same for the second derivative, where f'' / f is the square of the score plus its derivative.
    let second (family: ScoreFamily<'T>) (performance: 'T -> Rand<float>) (point: float) : Rand<float * float> =
        check family performance

        match smooth family point with
        | score, Some curvature ->
            observe (weighedBy (fun x -> pown (score x) 2 + curvature x)) performance (family.Law point)
        | _, None -> raise (Require.error (nameof family) "have the derivative of its score" "without it")

    /// From a draw under the reference distribution and its performance, the weighted terms of the mean and slope at a
    /// point.
    let reweigher
        (baseline: float)
        (family: ScoreFamily<'T>)
        (source: Dist<'T>)
        (point: float)
        : 'T -> float -> float -> struct (Weighted<float> * Weighted<float>) =
        let score, _ = smooth family point
        let target = family.Law point
        requireSameSupport (nameof family) source target

        fun x logSource value ->
            let logWeight = target.LogDensity x - logSource
            let slope = if logWeight = -infinity then 0.0 else (value - baseline) * score x
            struct (Weighted(value, logWeight), Weighted(slope, logWeight))
