namespace MonteCarlo

open System
open System.Collections.Generic

/// A named input of a study.
[<Sealed>]
type StudyInput internal (input: NamedInput, draws: float[]) =
    /// The input's name.
    member _.Name: string = input.Node.Name

    /// A description of the input's distribution, or "draw" for a model that has none.
    member _.Distribution: string = input.Distribution

    /// Whether the input depends on other inputs of the study, as correlated inputs and a vector's components do, and a
    /// named draw whose parameters are inputs.
    member _.IsDependent: bool = input.IsDependent

    /// The name of the group of dependent inputs that this input belongs to, or its own name if it is independent.
    member _.Group: string = input.Group

    /// The input's retained draws. The same index refers to the same evaluation in every input and output.
    member _.Draws: IReadOnlyList<float> = Array.AsReadOnly draws

    /// The input's name and distribution.
    override this.ToString() : string = $"{this.Name}: {this.Distribution}"

/// How an output moves with one input: a bar of a tornado chart.
[<Sealed>]
type StudyDriver
    internal
    (input: StudyInput, correlation: Estimate, low: Estimate, high: Estimate, swing: Estimate, edges: float * float) =
    /// The input whose effect is measured.
    member _.Input: StudyInput = input

    /// Spearman's correlation of the input and the output.
    member _.RankCorrelation: Estimate = correlation

    /// The output's mean when the input is at most LowInput.
    member _.MeanWhenLow: Estimate = low

    /// The output's mean when the input is at least HighInput.
    member _.MeanWhenHigh: Estimate = high

    /// `MeanWhenHigh` minus `MeanWhenLow`, which is the signed length of the tornado chart's bar.
    member _.Swing: Estimate = swing

    /// The input's 10th percentile. If that equals the 90th, this is the next lower value drawn, if there is one.
    member _.LowInput: float = fst edges

    /// The input's 90th percentile. If that equals the 10th, this is the next higher value drawn, if there is one.
    member _.HighInput: float = snd edges

    /// The input's name, the two means and the rank correlation, then a line for each warning of the swing.
    override _.ToString() : string =
        let show (estimate: Estimate) = Digits.plusMinusOrExact estimate.Value estimate.StandardError

        $"{input.Name}: {show low} when low, {show high} when high, rank correlation {show correlation}"
        |> Digits.withWarnings swing.Warnings

/// What the outputs of a run share. The columns are those of the outputs, and then those of the inputs.
[<Sealed>]
type internal StudyData(study: Study, draws: RetainedDraws, covariances: RunningCovariance[] option) =
    let outputs = study.Names.Count
    let inputs = study.Inputs |> Array.mapi (fun i input -> StudyInput(input, draws.Column(outputs + i)))
    let names = [| yield! study.Names; for input in inputs -> input.Name |]

    member _.Draws: RetainedDraws = draws
    member _.Inputs: StudyInput[] = inputs
    member _.Outputs: int = outputs

    /// The column with a name, among the first `count`.
    member _.Find(parameter: string, name: string, count: int) : int =
        Require.notNull parameter name

        match Array.IndexOf(names, name, 0, count) with
        | -1 ->
            let known = names |> Array.truncate (Math.Min(count, 20)) |> Array.map (fun each -> $"\"{each}\"")
            let rule = "be one of " + String.concat ", " known + (if count > 20 then " and the others" else "")
            raise (Require.error parameter rule $"\"{name}\"")
        | column -> column

    member this.Find(parameter: string, name: string) : int = this.Find(parameter, name, names.Length)

    member _.Correlation(i: int, j: int) : Estimate =
        match covariances with
        | Some replicates when i < outputs && j < outputs -> Replicates.correlation replicates i j
        | _ -> draws.Correlation(i, j)

    /// The warning for a figure that ascribes an effect to a column, if that is a dependent input.
    member _.Dependence(column: int) : Warning list =
        [ if column >= outputs && inputs[column - outputs].IsDependent then
              let message =
                  $"The inputs in the group \"{inputs[column - outputs].Group}\" vary together, so the effect shown "
                  + "for each includes the effects of the others. Do not add these effects up. Study.SobolIndices "
                  + "measures the effect of the whole group."

              Warning(WarningKind.DependentInputs, message) ]

/// The statistics of one output of a study. Drivers, tail contributions, rank correlations and correlations with inputs
/// use the retained draws. Statistics of the output alone use every evaluation.
[<Sealed>]
type StudyOutput internal (name: string, column: int, distribution: OutputDistribution, data: StudyData) =
    let draws = data.Draws

    let driver (index: int) (input: StudyInput) : StudyDriver =
        let by = data.Outputs + index
        let low, lowEdge, lowRows = draws.ConditionalMean(column, by, Side.Lower, 0.1)
        let high, highEdge, highRows = draws.ConditionalMean(column, by, Side.Upper, 0.1)
        let swing = { Value = high.Value - low.Value; Influences = Array.map2 (-) high.Influences low.Influences }

        let estimate (figure: Influenced) (rows: int) =
            draws.Estimate(figure).Warn(Replicates.fewInTail (float rows) @ data.Dependence by)

        StudyDriver(
            input,
            draws.RankCorrelation(column, by).Warn(data.Dependence by),
            estimate low lowRows,
            estimate high highRows,
            estimate swing (Math.Min(lowRows, highRows)),
            (lowEdge, highEdge)
        )

    let drivers: Lazy<StudyDriver[]> =
        lazy (data.Inputs |> Seq.mapi driver |> Seq.sortBy (fun each -> -(abs each.Swing.Value)) |> Array.ofSeq)

    let ofTail (other: int) (p: float) (figure: Influenced) : Estimate =
        draws.Estimate(figure).Warn(Replicates.fewInTail (float draws.Count * (1.0 - p)) @ data.Dependence other)

    let requireNumber (x: float) : unit = if Double.IsNaN x then Require.fail (nameof x) "be a number" x

    /// The output's name.
    member _.Name: string = name

    /// The output's mean.
    member _.Mean: Estimate = distribution.Mean

    /// The standard deviation of the output itself, which is not the error of its mean.
    member _.StandardDeviation: Estimate = distribution.StandardDeviation

    /// <summary>
    /// The output's p quantile, or value at risk: the least value that a share p of outcomes do not exceed.
    /// </summary>
    /// <param name="p">The probability, such as 0.9 for P90.</param>
    /// <exception cref="T:System.ArgumentException">p is not strictly between 0 and 1.</exception>
    member _.Quantile(p: float) : Estimate =
        Require.openProbability (nameof p) p
        distribution.Quantile p

    /// <summary>The expected shortfall (TVaR or CVaR): the mean of the highest share 1 - p of outcomes.</summary>
    /// <param name="p">The level, such as 0.95 for the highest 5%.</param>
    /// <exception cref="T:System.ArgumentException">p is not strictly between 0 and 1.</exception>
    member _.ExpectedShortfall(p: float) : Estimate =
        Require.openProbability (nameof p) p
        distribution.Shortfall(Side.Upper, p)

    /// The mean of the lowest share p of the outcomes, for an output such as a profit, where low is bad.
    member _.ExpectedShortfallBelow(p: float) : Estimate =
        Require.openProbability (nameof p) p
        distribution.Shortfall(Side.Lower, p)

    /// The chance that the output is strictly above x.
    member _.ProbabilityAbove(x: float) : Estimate =
        requireNumber x
        distribution.Above x

    /// The chance that the output is strictly below x.
    member _.ProbabilityBelow(x: float) : Estimate =
        requireNumber x
        distribution.Below x

    /// Pearson's correlation with the output or input of this name. It is 0 if either does not vary.
    member _.Correlation(name: string) : Estimate =
        let other = data.Find(nameof name, name)
        data.Correlation(column, other).Warn(data.Dependence other)

    /// Spearman's correlation with the output or input of this name. Ties share their mean rank.
    member _.RankCorrelation(name: string) : Estimate =
        let other = data.Find(nameof name, name)
        draws.RankCorrelation(column, other).Warn(data.Dependence other)

    /// Every named input with the output's mean when it is low and when it is high, the widest swing first.
    member _.Drivers: IReadOnlyList<StudyDriver> = Array.AsReadOnly drivers.Value

    /// The mean of the output or input of this name, when this output is above its p quantile. For the parts of a sum
    /// these are their contributions to its expected shortfall.
    member _.TailMean(name: string, p: float) : Estimate =
        let other = data.Find(nameof name, name)
        Require.openProbability (nameof p) p
        ofTail other p (draws.TailMean(other, column, p))

    /// The share of this output's expected shortfall at level p that is due to the named output or input. It is
    /// `TailMean` divided by this output's own tail mean, so the shares of the parts of a sum add up to 1.
    member _.TailShare(name: string, p: float) : Estimate =
        let other = data.Find(nameof name, name)
        Require.openProbability (nameof p) p
        let part, whole = draws.TailMean(other, column, p), draws.TailMean(column, column, p)
        if whole.Value = 0.0 then
            invalidOp "The output's mean in this tail is 0, so it has no shares. Use TailMean."
        let share, total = part.Value / whole.Value, draws.Estimate whole
        let influences = (part.Influences, whole.Influences) ||> Array.map2 (fun a b -> (a - share * b) / whole.Value)

        (ofTail other p { Value = share; Influences = influences }).Warn
            [ if total.RelativeError > 0.25 then
                  let message =
                      "The output's mean in this tail is close to 0 relative to its standard error, so shares of it "
                      + "are unreliable. Use TailMean."
                  Warning(WarningKind.UnstableRatio, message) ]

    /// The output's retained draws. The same index refers to the same evaluation in every input and output.
    member _.Draws: IReadOnlyList<float> = Array.AsReadOnly(draws.Column column)

    /// The output's name and mean.
    override this.ToString() : string = $"{name}: {this.Mean}"

module internal Seeds =
    /// The seed of a state that `Rng.ofSeed` has just made, by undoing `Streams.mix`.
    let tryFind (rng: Rng) : int64 option =
        let unshift (by: int) (x: uint64) = x ^^^ (x >>> by) ^^^ (x >>> 2 * by)
        // Each of Newton's steps doubles the correct bits of an odd number's inverse.
        let inverse (odd: uint64) = Seq.fold (fun guess _ -> guess * (2UL - odd * guess)) odd (seq { 1..5 })
        let middle = unshift 27 (unshift 31 rng.S0 * inverse Streams.SecondMultiplier)
        let seed = unshift 30 (middle * inverse Streams.FirstMultiplier) - Streams.Golden
        if (Streams.ofSeed seed).Equals rng then Some(int64 seed) else None

/// The result of a study. It prints as a table, and `result["name"]` gives the statistics of an output.
[<Sealed>]
type StudyResult
    internal (study: Study, start: Rng, evaluations: int64, distributions: OutputDistribution[], data: StudyData) =
    let outputs = distributions |> Array.mapi (fun i own -> StudyOutput(study.Names[i], i, own, data))
    let headings = [ "mean"; "sd"; "P10"; "P50"; "P90" ]

    /// The mean of an output that is 0 or 1 is a probability, and its percentiles add nothing to that.
    let levels (output: StudyOutput) : float list =
        let varies = output.StandardDeviation.Value > 0.0
        if varies && Observations.isIndicator (output.ProbabilityAbove >> _.Value) then
            []
        else
            [ 0.1; 0.5; 0.9 ]

    let figures: Lazy<Estimate list list> =
        lazy
            [ for output in outputs ->
                  output.Mean :: output.StandardDeviation :: List.map output.Quantile (levels output) ]

    /// One warning for all the figures of an output that have it.
    let warningsOf (output: StudyOutput) (row: Estimate list) : Warning list =
        List.zip (List.take row.Length headings) row
        |> List.collect (fun (heading, estimate) -> [ for warning in estimate.Warnings -> warning, heading ])
        |> List.groupBy fst
        |> List.map (fun (warning, places) ->
            let listed = places |> List.map snd |> String.concat ", "
            Warning(warning.Kind, $"{output.Name} ({listed}): {warning.Message}"))

    /// The output of this name.
    member _.Item
        with get (name: string): StudyOutput = outputs[data.Find(nameof name, name, outputs.Length)]

    /// The outputs, in the order given.
    member _.Outputs: IReadOnlyList<StudyOutput> = Array.AsReadOnly outputs

    /// The named inputs, in the order in which the outputs use them.
    member _.Inputs: IReadOnlyList<StudyInput> = Array.AsReadOnly data.Inputs

    /// The number of random draws that the drivers leave out because they have no name. It is 0 for a model that is one
    /// draw and has no inputs to rank, as in `Study.ofModel`.
    member _.UnnamedDraws: int = study.UnnamedDraws

    /// The number of evaluations in all.
    member _.Evaluations: int64 = evaluations

    /// The number of independent point sets among which the evaluations were divided.
    member _.Replicates: int = int (Math.Min(evaluations, int64 Replicates.Count))

    /// The sampling method: "Latin hypercube" or "scrambled Sobol set".
    member _.Design: string = if study.IsLatin then "Latin hypercube" else "scrambled Sobol set"

    /// The generator's state at the start of the run. Running the same study from it reproduces this result.
    member _.Start: Rng = start

    /// The seed of the run, or null if the generator's starting state was not made directly from a seed.
    member _.Seed: Nullable<int64> = Option.toNullable (Seeds.tryFind start)

    /// The warnings of the statistics in the printed table, each labelled with its output and statistics.
    member _.Warnings: IReadOnlyList<Warning> =
        Array.AsReadOnly(Seq.map2 warningsOf outputs figures.Value |> Seq.concat |> Array.ofSeq)

    /// A table of each output's mean, standard deviation, P10, P50 and P90 with their standard errors, then the number
    /// of unnamed draws, if any, and the warnings.
    override this.ToString() : string =
        let cell (estimate: Estimate) = Digits.plusMinusOrExact estimate.Value estimate.StandardError
        let cells (row: Estimate list) = List.map cell row @ List.replicate (headings.Length - row.Length) "-"
        let rows = figures.Value |> List.mapi (fun i row -> outputs[i].Name :: cells row)

        let unranked =
            let remedy =
                "not ranked among the drivers. Name an input when you make it, and a Given, DrawGiven or Compound "
                + "draw with Named (Uncertain.named in F#)."

            match study.UnnamedDraws with
            | 0 -> ""
            | 1 -> $"\n1 unnamed draw is {remedy}"
            | count -> $"\n{Digits.count (int64 count)} unnamed draws are {remedy}"

        Digits.uniformTable (("output" :: headings) :: rows)
        + $"\n{Digits.count evaluations} evaluations in {this.Replicates} {this.Design}s; ± is one standard error"
        + unranked
        |> Digits.withWarnings this.Warnings
