namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Distances between weighted data and a fitted distribution, as it is seen through the data's truncation.
module internal FitStatistics =
    /// Whether the data have one empirical cdf to compare with.
    let applyTo (data: FitData) : bool = not data.IsCensored && data.Windows.Length <= 1

    let observable (data: FitData) (distribution: Univariate<'T>) : Univariate<'T> =
        if data.Windows.Length = 1 then
            let from, until = data.Windows[0]
            let lower = if FitValue.isCount<'T>() then ceil from else from
            Dist.truncate (FitValue.ofFloat lower) (FitValue.ofFloat until) distribution
        else
            distribution

    /// Each distinct value with the shares of the weight that are below it and at most it.
    let private steps (data: FitData) : (float * float * float)[] =
        data.Tally()
        |> Array.mapFold
            (fun below (x, weight) -> let upTo = below + weight / data.TotalWeight in (x, below, upTo), upTo)
            0.0
        |> fst

    let kolmogorovSmirnov (data: FitData) (distribution: Univariate<'T>) : float =
        let seen = observable data distribution
        let cdf (x: float) = seen.Cdf(FitValue.ofFloat x)

        steps data
        |> Array.map (fun (x, below, upTo) -> Math.Max(cdf (FitValue.before<'T> x) - below, upTo - cdf x))
        |> Array.max

    /// A value at an end of the support, as at a limit of truncation or an estimated end, would make the statistic
    /// infinite. It is taken to lie in the middle of its step of the empirical cdf.
    let andersonDarling (data: FitData) (distribution: Univariate<'T>) : float =
        let seen = observable data distribution
        let orElse (share: float) (logTail: float) = if logTail = -infinity then log share else logTail

        let term (x: float, below: float, upTo: float) =
            let middle, value = 0.5 * (below + upTo), FitValue.ofFloat x
            let lower, upper = orElse middle (seen.LogCdf value), orElse (1.0 - middle) (seen.LogSurvival value)
            (upTo - below) * (1.0 + 2.0 * (middle * lower + (1.0 - middle) * upper))

        -data.TotalWeight * Array.sumBy term (steps data)

    /// Pearson's statistic, in cells cut at up to 19 of the distribution's quantiles.
    let chiSquared (data: FitData) (distribution: Univariate<'T>) : float =
        let seen, n = observable data distribution, data.TotalWeight
        let cells = int (Math.Clamp(n / 5.0, 3.0, 20.0))
        let cuts = Array.init (cells - 1) (fun i -> FitValue.toFloat (seen.Quantile(float (i + 1) / float cells)))
        let tally = data.Tally()

        Array.pairwise (Array.distinct [| -infinity; yield! cuts; infinity |])
        |> Array.sumBy (fun (lower, upper) ->
            let expected = n * exp (FitValue.logMass seen lower upper)
            let observed = tally |> Array.sumBy (fun (x, weight) -> if lower < x && x <= upper then weight else 0.0)
            if expected > 0.0 then pown (observed - expected) 2 / expected else 0.0)
