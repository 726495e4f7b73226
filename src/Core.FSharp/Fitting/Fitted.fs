namespace MonteCarlo

open System
open System.Collections.Generic

/// One independent source of error in a fit: the change in every parameter, on its unbounded scale, for one standard
/// error. With a side of 0 the error is normal, and otherwise exponential with that sign.
[<NoEquality; NoComparison>]
type internal ErrorSource = { Shift: float[]; Sign: float }

/// A distribution fitted by maximum likelihood, with the errors of its parameters.
[<Sealed>]
type Fitted<'T>
    internal
    (
        family: FitFamily<'T>,
        data: FitData,
        values: float[],
        sources: ErrorSource[],
        logLikelihood: float,
        warnings: Warning[]
    ) =
    let bounds = family.Definition.Parameters
    let distribution = family.Definition.Create(Array.copy values)
    let n, count = data.TotalWeight, float sources.Length
    let df = Math.Max(1.0, n - count)

    let covariance (i: int) (j: int) : float =
        let change (k: int) (source: ErrorSource) =
            if source.Shift[k] = 0.0 then 0.0 else source.Shift[k] * bounds[k].Slope values[k]

        sources |> Array.sumBy (fun source -> change i source * change j source)

    let moved (i: int) (shift: float) : float =
        if shift = 0.0 then values[i] else bounds[i].Constrain(bounds[i].Unconstrain values[i] + shift)

    let estimates: Estimate[] =
        Array.init values.Length (fun i ->
            let error = Dense.norm (sources |> Array.map (fun source -> source.Shift[i]))
            let sign = sources |> Array.sumBy (fun source -> if source.Shift[i] = 0.0 then 0.0 else source.Sign)

            let interval (level: float) =
                let reach =
                    if sign = 0.0 then (Intervals.student 0.0 1.0 df level).Upper else df * expm1 (-log1p(-level) / df)
                let lower, upper = (if sign > 0.0 then 0.0 else -reach), (if sign < 0.0 then 0.0 else reach)
                ConfidenceInterval(moved i (lower * error), moved i (upper * error), level)

            let natural = if error = 0.0 then 0.0 else error * bounds[i].Slope values[i]
            Estimate(values[i], natural, int64 (round n), false, interval, warnings))

    let statistic (applies: bool) (compute: FitData -> Univariate<'T> -> float) : Lazy<float> =
        lazy (if applies && FitStatistics.applyTo data then compute data distribution else nan)

    let kolmogorovSmirnov = statistic true FitStatistics.kolmogorovSmirnov
    let andersonDarling = statistic (not (FitValue.isCount<'T>())) FitStatistics.andersonDarling

    /// The family that was fitted.
    member _.Family: FitFamily<'T> = family

    /// The family's name.
    member _.Name: string = family.Name

    /// The data that it was fitted to.
    member _.Data: FitData = data

    /// The distribution at the estimates, before any truncation or censoring of the data.
    member _.Distribution: Univariate<'T> = distribution

    /// The distribution within the data's limits of truncation, if all rows share them. Compare this with the data.
    member _.ObservedDistribution: Univariate<'T> = FitStatistics.observable data distribution

    /// The estimates, in the order of the family's function in `Dist`. A fixed parameter has an error of 0.
    member _.Parameters: IReadOnlyList<Estimate> = Array.AsReadOnly estimates

    /// The estimate of the parameter with this name.
    member _.Item
        with get (name: string): Estimate = estimates[family.IndexOf name]

    /// The covariance matrix of the estimates, which is the inverse of the observed information.
    member _.Covariance: float[,] = Array2D.init values.Length values.Length covariance

    /// The maximised log likelihood, including all normalising constants.
    member _.LogLikelihood: float = logLikelihood

    /// Akaike's information criterion, 2 k - 2 log likelihood for k estimated parameters. Lower is better.
    member _.Aic: float = 2.0 * count - 2.0 * logLikelihood

    /// The Bayesian information criterion, k log n - 2 log likelihood for n observations. Lower is better.
    member _.Bic: float = count * log n - 2.0 * logLikelihood

    /// The Kolmogorov-Smirnov distance. It is NaN for data that are censored, or truncated row by row.
    member _.KolmogorovSmirnovStatistic: float = kolmogorovSmirnov.Value

    /// The Anderson-Darling statistic. It is NaN for counts, and for data that are censored or truncated row by row.
    member _.AndersonDarlingStatistic: float = andersonDarling.Value

    /// Reasons to doubt the estimates or their errors.
    member _.Warnings: IReadOnlyList<Warning> = Array.AsReadOnly warnings

    member internal _.Values: float[] = values
    member internal _.Sources: ErrorSource[] = sources
    member internal _.DegreesOfFreedom: float = df

    /// The parameters after so many standard errors from each source.
    member internal _.Displaced(errors: float[]) : float[] =
        Array.init values.Length (fun i ->
            moved i (Array.fold2 (fun sum error source -> sum + error * source.Shift[i]) 0.0 errors sources))

    /// The change in a quantity for one standard error from each source, as the delta method needs.
    member internal this.Changes(quantity: Univariate<'T> -> float) : float[] =
        Array.init sources.Length (fun k ->
            let at (step: float) =
                Array.init sources.Length (fun j -> if j = k then step else 0.0)
                |> this.Displaced
                |> family.Definition.Create
                |> quantity

            (at 1e-3 - at -1e-3) / 2e-3)

    /// The estimates with their errors, and the log likelihood, AIC and BIC.
    override this.ToString() : string =
        let parameter (bound: BoundedParameter) (estimate: Estimate) =
            if estimate.StandardError = 0.0 then
                $"{bound.Name} {Digits.significant 6 estimate.Value} (fixed)"
            else
                $"{bound.Name} {Digits.plusMinus estimate.Value estimate.StandardError}"

        let listed, show = String.Join(", ", Array.map2 parameter bounds estimates), Digits.within 0.5

        $"{family.Name}: {listed} (log likelihood {show logLikelihood}, AIC {show this.Aic}, BIC {show this.Bic})"
        |> Digits.withWarnings warnings
