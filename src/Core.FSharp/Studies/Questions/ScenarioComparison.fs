namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// The draws that are kept of one scenario, in replicates.
[<Sealed>]
type internal ScenarioDraws(replicates: float[][]) =
    let sorted = lazy (Array.map Array.sort replicates, Array.sort (Array.concat replicates))

    /// The p quantile of all the draws, and that of each replicate.
    member _.Quantiles(p: float) : float * float[] =
        Require.openProbability (nameof p) p
        let at (values: float[]) = values[Math.Clamp(int (ceil (p * float values.Length)) - 1, 0, values.Length - 1)]
        at (snd sorted.Value), Array.map at (fst sorted.Value)

    /// Sectioning (Asmussen and Glynn, 2007): the error is from the replicates' spread about the value from all draws.
    member _.Sectioned(p: float, value: float, sections: float[]) : Estimate =
        let count = float sections.Length
        let error =
            sqrt ((sections |> Array.sumBy (fun own -> (own - value) * (own - value))) / (count * (count - 1.0)))

        let warnings =
            [ if float replicates[0].Length * Math.Min(p, 1.0 - p) < MeanEstimate.EnoughSupport then
                  Warning(
                      WarningKind.FewHits,
                      "Each replicate has fewer than ten draws beyond this quantile, so its standard error is "
                      + "unreliable. Use more evaluations."
                  )
              elif error = 0.0 then
                  MeanEstimate.noVariation sections.LongLength ]

        SobolReplicates.Estimate(value, error, sections.Length, warnings)

/// A formula's value under one scenario, and its difference from the baseline on the same random numbers.
[<Sealed>]
type ScenarioOutcome
    internal (name: string, mean: Estimate, difference: Estimate, draws: ScenarioDraws, baseline: ScenarioDraws) =
    /// The scenario's name.
    member _.Name: string = name

    /// The mean under the scenario.
    member _.Mean: Estimate = mean

    /// The scenario's mean minus the baseline's. Its standard error is usually far smaller than those of the two means.
    member _.Difference: Estimate = difference

    /// The p quantile under the scenario, for p strictly between 0 and 1.
    member _.Quantile(p: float) : Estimate =
        let value, sections = draws.Quantiles p
        draws.Sectioned(p, value, sections)

    /// The scenario's p quantile minus the baseline's, for p strictly between 0 and 1.
    member _.QuantileDifference(p: float) : Estimate =
        let (value, sections), (other, others) = draws.Quantiles p, baseline.Quantiles p
        draws.Sectioned(p, value - other, Array.map2 (-) sections others)

    /// The difference and its error as they are printed, without the rounding of the two means.
    member internal _.Shown: float * float =
        Digits.withoutRounding (abs mean.Value + abs difference.Value) difference.Value difference.StandardError

    /// The name, the mean and the difference.
    override this.ToString() : string =
        $"{name}: mean {Digits.plusMinusOrExact mean.Value mean.StandardError}, "
        + $"difference {this.Shown ||> Digits.plusMinus}"

/// The results of a formula under several scenarios, computed on common random numbers.
[<Sealed>]
type ScenarioComparison internal (baseline: ScenarioOutcome, outcomes: ScenarioOutcome[], means: float[][]) =
    let all = Array.append outcomes [| baseline |]
    let find (name: string) : ScenarioOutcome =
        NamedParts.find "scenarios" (fun (one: ScenarioOutcome) -> one.Name) all name

    /// The result of the unchanged formula. Its name is "baseline".
    member _.Baseline: ScenarioOutcome = baseline

    /// The scenarios, in the order given.
    member _.Scenarios: IReadOnlyList<ScenarioOutcome> = Array.AsReadOnly outcomes

    /// The result of the scenario with this name. A sweep's scenarios have names such as "price = 12.5".
    member _.Item
        with get (name: string): ScenarioOutcome = find name

    /// The mean under the first scenario minus the mean under the other.
    member _.Difference(name: string, other: string) : Estimate =
        let first = find name
        let second = Require.blaming (nameof other) "be a scenario's name" [] (fun () -> find other)
        let meansOf (outcome: ScenarioOutcome) = means[(Array.IndexOf(all, outcome) + 1) % all.Length]
        let warnings = Seq.append first.Difference.Warnings second.Difference.Warnings
        let tails = warnings |> Seq.filter (fun warning -> warning.Kind = WarningKind.HeavyTail) |> Seq.truncate 1
        SobolReplicates.Mean(Array.map2 (-) (meansOf first) (meansOf second), List.ofSeq tails)

    /// A table of the means and of the differences from the baseline, then a line for each warning.
    override _.ToString() : string =
        let cell (estimate: Estimate) = Digits.plusMinusOrExact estimate.Value estimate.StandardError

        let warnings (outcome: ScenarioOutcome) =
            Seq.append outcome.Mean.Warnings outcome.Difference.Warnings
            |> Seq.distinctBy _.Kind
            |> Seq.map (fun warning -> Warning(warning.Kind, $"{outcome.Name}: {warning.Message}"))

        Digits.uniformTable
            [ [ "scenario"; "mean"; "difference"; "95% interval" ]
              [ baseline.Name; cell baseline.Mean; ""; "" ]
              for outcome in outcomes do
                  let value, error = outcome.Shown
                  let interval =
                      if error = 0.0 then ConfidenceInterval(value, value, 0.95) else outcome.Difference.Interval 0.95
                  [ outcome.Name; cell outcome.Mean; Digits.plusMinus value error; string interval ] ]
        |> Digits.withWarnings (Seq.collect warnings (Seq.append [ baseline ] outcomes))

/// One replicate of the baseline and then of each scenario.
[<NoEquality; NoComparison>]
type internal ScenarioReplicate = { Values: RunningMoments[]; Differences: RunningMoments[]; Kept: float[][] }

/// Runs scenarios as the outputs of one graph, so that what they share is computed once.
module internal ScenarioRuns =
    /// The most draws that are kept for quantiles, over all scenarios.
    [<Literal>]
    let private MostKept: int64 = 8_388_608L

    [<Literal>]
    let private Baseline: string = "baseline"

    let private replicate
        (formula: FactoredFormula)
        (replicates: SobolReplicates)
        (progress: ProgressCounter)
        : Job<ScenarioReplicate> =
        let count, all = formula.ByRow.Outputs.Length, Array.init formula.Factors.Length id
        let rows = Math.Min(formula.Rows, replicates.Points)
        let room = 1 <<< Numerics.BitOperations.Log2(uint64 (MostKept / (int64 count * int64 replicates.Count)))
        let length = Math.Clamp(room, rows, replicates.Points)

        Job(fun _ rng ->
            use blocks = new FactorBlocks(formula)
            let design, changes = SobolReplicates.Design &rng, Array.zeroCreate<float> rows
            let values, differences = Array.zeroCreate<RunningMoments> count, Array.zeroCreate<RunningMoments> count
            let kept = Array.init count (fun _ -> Array.zeroCreate<float> length)

            for first in 0..rows .. replicates.Points - 1 do
                blocks.Draw(0, all, design, 0, first, rows, &rng) |> ignore
                blocks.Evaluate(rows, &rng)
                let baseline = blocks.Output(0, rows)

                for k in 0 .. count - 1 do
                    let output = blocks.Output(k, rows)
                    if first < length then output.CopyTo(kept[k].AsSpan first)

                    for row in 0 .. rows - 1 do
                        changes[row] <- output[row] - baseline[row]

                    values[k] <- values[k].Merge(RunningMoments.Of(Span.op_Implicit output))
                    differences[k] <- differences[k].Merge(RunningMoments.Of(ReadOnlySpan changes))

                progress.Advance(int64 rows)

            { Values = values; Differences = differences; Kept = kept })

    /// The mean of the replicates. Its error is at least the rounding in numbers of this size.
    let private estimate (size: float) (parts: RunningMoments[]) : Estimate =
        let pooled = parts |> Array.reduce (fun total part -> total.Merge part)
        let mean = SobolReplicates.Mean(parts |> Array.map _.Mean, [])
        let error = if pooled.M2 > 0.0 then Math.Max(mean.StandardError, 4.0 * Roundoff * size) else 0.0

        let warnings =
            if pooled.M2 > 0.0 then MeanEstimate.heavyTail pooled
            elif pooled.Mean = 0.0 then [ MeanEstimate.noVariation pooled.Count ]
            else []

        SobolReplicates.Estimate(mean.Value, error, parts.Length, warnings)

    let private summarize (names: string[]) (found: ScenarioReplicate[]) : ScenarioComparison =
        let draws = names |> Array.mapi (fun k _ -> ScenarioDraws(found |> Array.map (fun one -> one.Kept[k])))

        let outcome (k: int) (name: string) =
            let size = abs (found[0].Values[k].Mean)
            let mean = estimate size (found |> Array.map (fun one -> one.Values[k]))

            let difference =
                if k = 0 then
                    SobolReplicates.Estimate(0.0, 0.0, found.Length, [])
                else
                    estimate size (found |> Array.map (fun one -> one.Differences[k]))

            ScenarioOutcome(name, mean, difference, draws[k], draws[0])

        let outcomes = Array.mapi outcome names
        let means = names |> Array.mapi (fun k _ -> found |> Array.map (fun one -> one.Differences[k].Mean))
        ScenarioComparison(outcomes[0], outcomes[1..], means)

    /// A change that the formula cannot take is blamed on `parameter`.
    let compare
        (parameter: string)
        (evaluations: int64)
        (scenarios: Scenario[])
        (output: Uncertain)
        : Rand<ScenarioComparison> =
        SobolReplicates.Check(nameof evaluations, evaluations)
        let names = [| Baseline; yield! scenarios |> Seq.map _.Name |]
        NamedParts.requireDistinct parameter names
        let formula =
            FactoredFormula(ScenarioGraphs.build parameter scenarios (Uncertain.NodeOf(nameof output, output)))
        let replicates = SobolReplicates evaluations

        Rand.define (
            Sampler(fun rng ->
                summarize names (replicates.Run("A run of scenarios", replicate formula replicates, &rng)))
        )

    let sweep (evaluations: int64) (name: string) (values: seq<float>) (output: Uncertain) : Rand<ScenarioComparison> =
        let changed = Inputs.checkedName name
        let points = Dense.vector (nameof values) values
        let names = points |> Array.map (fun value -> $"{changed} = {Require.show value}")
        NamedParts.requireDistinct (nameof values) names
        let at (label: string) (value: float) = Scenario.create label |> Scenario.value changed value
        compare (nameof name) evaluations (Array.map2 at names points) output
