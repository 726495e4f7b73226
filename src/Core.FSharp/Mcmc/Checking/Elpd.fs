namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// The expected log pointwise predictive density (elpd), by the formulas of Vehtari, Gelman and Gabry (2017).
module internal Elpd =
    /// The fewest draws that leave five in the tail.
    [<Literal>]
    let private MinDraws: int = 25

    /// Checks a row for each draw, and gives a column for each observation.
    let columns (name: string) (rows: float[][]) : float[][] =
        let rows = Require.items name rows
        if rows.Length < MinDraws then
            Require.fail name $"hold at least {MinDraws} draws" $"of length {rows.Length}"

        for draw, row in Array.indexed rows do
            if row.Length < 2 then
                Require.fail name "have at least 2 observations in each draw" $"of length {row.Length} in draw {draw}"
            if row.Length <> rows[0].Length then
                Require.fail name "have rows of one length" $"of lengths {rows[0].Length} and {row.Length}"

            match row |> Array.tryFindIndex (fun x -> not (abs x <= 1e150)) with
            | Some i ->
                let place = $"{Require.show row[i]} for observation {i} of draw {draw}"
                Require.fail name "be finite and at most 1e150 in size" place
            | None -> ()

        Array.transpose rows

    /// A sum over observations, with the error that comes from having these observations and not others.
    let total (warnings: Warning list) (pointwise: float[]) : Estimate =
        let count = float pointwise.Length
        let value, error = Array.sum pointwise, sqrt count * (RunningMoments.ofSeq pointwise).StandardDeviation
        let interval = Intervals.student value error (count - 1.0)
        Estimate(value, error, int64 pointwise.Length, false, interval, Array.ofList warnings)

    let logMean (logs: float[]) : float = LogWeights.logMean (LogWeights.sums (ReadOnlySpan logs))

    /// The effective sample size of an observation's likelihood over the number of draws, or 1 where it has none.
    let relativeEfficiency (chains: int) (column: float[]) : float =
        let top = Array.max column
        let likelihoods = column |> Array.map (fun x -> exp (x - top)) |> Array.splitInto chains
        let ess = SplitChains.ess (SplitChains.split likelihoods)
        if ess > 0.0 then ess / float column.Length else 1.0

    /// "2 of 32 observations (at index 3, 17)", or nothing if no value is over the limit.
    let over (limit: float) (values: float[]) : string option =
        match List.filter (fun i -> values[i] > limit) [ 0 .. values.Length - 1 ] with
        | [] -> None
        | found ->
            let first = String.Join(", ", List.truncate 5 found) + (if found.Length > 5 then " and others" else "")
            Some $"{found.Length} of {values.Length} observations (at index {first})"

    /// The warnings of a kernel, and of the convergence of the total log likelihood.
    let chainWarnings (name: string) (chains: float[][][]) (ofKernel: seq<Warning>) : Warning list =
        let totals = QuantityDraws(name, chains |> Array.map (Array.map Array.sum))
        Diagnosis.warnings [ "the log likelihood", totals ] @ List.ofSeq ofKernel

    let text (method: string) (elpd: Estimate) (parameters: Estimate) : string =
        let show (estimate: Estimate) = Digits.plusMinus estimate.Value estimate.StandardError

        $"{method}: elpd {show elpd}, effective parameters {show parameters} ({Digits.count elpd.Samples} observations)"
        |> Digits.withWarnings elpd.Warnings

/// Leave-one-out cross-validation by Pareto smoothed importance sampling (PSIS-LOO).
[<Sealed>]
type LooResult internal (columns: float[][], relativeEfficiency: float[] -> float, inherited: Warning list) =
    let limit = ParetoSmoothing.threshold columns[0].Length

    let shapes, pointwise, penalties =
        columns
        |> Array.map (fun column ->
            let k, logWeights = ParetoSmoothing.smooth (relativeEfficiency column) (Array.map (~-) column)
            let elpd = Elpd.logMean (Array.map2 (+) logWeights column) - Elpd.logMean logWeights
            k, elpd, Elpd.logMean column - elpd)
        |> Array.unzip3

    let warnings =
        [ for which in Option.toList (Elpd.over limit shapes) do
              Warning(
                  WarningKind.UnreliableWeights,
                  $"Pareto k is over {Diagnosis.show 2 limit} for {which}, so the elpd is unreliable and probably too "
                  + "high. Refit without each of them, or use a model with heavier tails."
                  + (if limit < 0.7 then " More draws raise the limit, up to 0.7." else "")
              )
          yield! inherited ]

    /// The expected log predictive density of new data, summed over the observations; higher is better. Its error
    /// comes from the spread over observations, which are its `Samples`, so more draws do not shrink it.
    member val Elpd: Estimate = Elpd.total warnings pointwise

    /// The effective number of parameters, p_loo. Far more than the model has is a sign of misspecification.
    member val EffectiveParameters: Estimate = Elpd.total warnings penalties

    /// Each observation's log predictive density given all the others.
    member _.Pointwise: IReadOnlyList<float> = Array.AsReadOnly pointwise

    /// Each observation's Pareto k: minus infinity if its weights have no tail, and infinity if none can be fitted.
    member _.ParetoK: IReadOnlyList<float> = Array.AsReadOnly shapes

    /// The Pareto k above which an observation is unreliable: for S draws, the smaller of 1 - 1 / log10 S and 0.7.
    member _.ParetoKThreshold: float = limit

    /// Warnings about high Pareto k values, and those of the MCMC run.
    member this.Warnings: IReadOnlyList<Warning> = this.Elpd.Warnings

    /// The elpd and the effective number of parameters, then a line for each warning.
    override this.ToString() : string = Elpd.text "PSIS-LOO" this.Elpd this.EffectiveParameters

/// The widely applicable information criterion (WAIC) of Watanabe (2010), on the scale of the elpd.
[<Sealed>]
type WaicResult internal (columns: float[][], inherited: Warning list) =
    let penalties = columns |> Array.map (fun column -> (RunningMoments.ofSeq column).Variance)
    let pointwise = Array.map2 (fun column penalty -> Elpd.logMean column - penalty) columns penalties

    let warnings =
        [ for which in Option.toList (Elpd.over 0.4 penalties) do
              Warning(
                  WarningKind.UnreliableWeights,
                  $"The variance of the log likelihood is over 0.4 for {which}, so WAIC is unreliable. Use PSIS-LOO."
              )
          yield! inherited ]

    /// The expected log predictive density, with its error over observations. The criterion itself is -2 times this.
    member val Elpd: Estimate = Elpd.total warnings pointwise

    /// The effective number of parameters, p_waic: the sum of the variances of the log likelihoods.
    member val EffectiveParameters: Estimate = Elpd.total warnings penalties

    /// Each observation's term of the elpd.
    member _.Pointwise: IReadOnlyList<float> = Array.AsReadOnly pointwise

    /// Warnings about influential observations, and those of the MCMC run.
    member this.Warnings: IReadOnlyList<Warning> = this.Elpd.Warnings

    /// The elpd and the effective number of parameters, then a line for each warning.
    override this.ToString() : string = Elpd.text "WAIC" this.Elpd this.EffectiveParameters
