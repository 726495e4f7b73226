namespace MonteCarlo

open System
open System.Numerics

/// The mean and variance of any distribution, from integrals of its tails on each side of the median. Tails are bounded
/// and monotone whatever the density does, and about the median the variance loses at most one bit to cancellation.
module internal NumericalMoments =
    /// The log of a tail beyond which nothing is looked for, once it has stopped adding to a moment.
    [<Literal>]
    let private NegligibleLogTail: float = -200.0

    /// From `part side power`, the expectation of the distance beyond the median on one side, to a power.
    let private combine (median: float) (part: Side -> int -> float) : struct (float * float) =
        let shift = part Side.Upper 1 - part Side.Lower 1

        if Double.IsFinite shift then
            let spread = Math.Max(0.0, part Side.Upper 2 + part Side.Lower 2 - shift * shift)
            struct (median + shift, spread)
        else
            struct (shift, nan)

    let continuous (distribution: ContinuousDistribution) : struct (float * float) =
        let median = distribution.Quantile 0.5
        let reach (side: Side) (p: float) = abs (distribution.PointWith(side, p) - median)

        let width (side: Side) =
            [ 0.25; 1e-3; 1e-12; 0.0 ]
            |> Seq.map (reach side)
            |> Seq.tryFind (fun d -> d > 0.0)
            |> Option.defaultValue 0.0

        let part (side: Side) (power: int) =
            let direction = if side.IsLower then -1.0 else 1.0

            let logTail (t: float) =
                let x = median + direction * t
                let value = distribution.Tails(x).Log side
                // The density makes up for the rounding of x, which matters in a distribution only a few million
                // doubles wide.
                let lost = t - direction * (x - median)
                let change = if abs lost > 1e-14 * t then -lost * exp (distribution.LogDensity x - value) else 0.0
                if abs change < 0.5 then value + log1p change else value

            let integrand (t: float) = if power = 1 then exp (logTail t) else 2.0 * exp (logTail t + log t)
            Quadrature.outward
                integrand
                (fun t -> logTail t < NegligibleLogTail)
                (Math.Min(width side, 1e300))
                0.0
                (reach side 0.0)

        if Double.IsFinite median then combine median part else struct (median, nan)

    let count<'T when 'T :> IBinaryInteger<'T>> (distribution: CountDistribution<'T>) : struct (float * float) =
        let median = distribution.PointWith(Side.Lower, 0.5)

        let part (side: Side) (power: int) =
            let logTail (j: int64) = distribution.Tails(if side.IsLower then median - 1L - j else median + j).Log side
            let span = if side.IsLower then median - distribution.Least else distribution.Greatest - median
            let term (j: int64) = exp (logTail j) * (if power = 1 then 1.0 else 2.0 * float j + 1.0)
            // A negative span has overflowed.
            Quadrature.series
                16384L
                term
                (fun j -> logTail j < NegligibleLogTail)
                ((if span < 0L then Int64.MaxValue else span) - 1L)

        combine (float median) part

/// A continuous distribution whose moments are integrated when they are first asked for.
[<AbstractClass>]
type internal IntegratedDistribution() =
    inherit ContinuousDistribution()
    // Threads that race here store equal values.
    let mutable moments: float[] = null

    member private this.Moments: float[] =
        if isNull moments then
            let struct (mean, variance) = NumericalMoments.continuous this
            moments <- [| mean; variance |]

        moments

    override this.Mean: float = this.Moments[0]
    override this.Variance: float = this.Moments[1]

/// A distribution on the integers whose moments are summed when they are first asked for.
[<AbstractClass>]
type internal SummedDistribution<'T when 'T :> IBinaryInteger<'T>>() =
    inherit CountDistribution<'T>()
    // Threads that race here store equal values.
    let mutable moments: float[] = null

    member private this.Moments: float[] =
        if isNull moments then
            let struct (mean, variance) = NumericalMoments.count this
            moments <- [| mean; variance |]

        moments

    override this.Mean: float = this.Moments[0]
    override this.Variance: float = this.Moments[1]
