namespace MonteCarlo

open System.Collections.Generic

/// A study's result as named estimates and as a table of draws, for files.
module internal StudyTables =
    /// Gives a number to each name that is reserved or has come before, as when an output is named after its input.
    let private distinct (reserved: string[]) (named: (string * 'T)[]) : (string * 'T)[] =
        let own, taken = HashSet<string>(Array.map fst named), HashSet<string>()

        let numbered (name: string) = Seq.initInfinite (fun k -> $"{name} ({k + 2})") |> Seq.find own.Add

        [| for name, value in named do
               let isFree = taken.Add name && not (Array.contains (name.ToLowerInvariant()) reserved)
               (if isFree then name else numbered name), value |]

    /// The figures of one output's own distribution.
    let figures (output: StudyOutput) : (string * Estimate)[] =
        [| "mean", output.Mean
           "standard deviation", output.StandardDeviation
           for percent in [ 1; 5; 10; 20; 30; 40; 50; 60; 70; 80; 90; 95; 99 ] do
               $"P{percent}", output.Quantile(float percent / 100.0)
           "mean below P10", output.ExpectedShortfallBelow 0.1
           "mean above P90", output.ExpectedShortfall 0.9 |]

    /// The figures of how an output moves with each input, the strongest first.
    let drivers (output: StudyOutput) : (string * Estimate)[] =
        [| for driver in output.Drivers do
               $"mean when {driver.Input.Name} is low", driver.MeanWhenLow
               $"mean when {driver.Input.Name} is high", driver.MeanWhenHigh
               $"rank correlation with {driver.Input.Name}", driver.RankCorrelation |]

    let estimates (result: StudyResult) : (string * Estimate)[] =
        Require.notNull (nameof result) result

        [| for output in result.Outputs do
               for label, found in Array.append (figures output) (drivers output) do
                   $"{output.Name}: {label}", found |]
        |> distinct [||]

    /// The outputs and then the inputs, as one chain.
    let draws (result: StudyResult) : DrawTable =
        Require.notNull (nameof result) result

        let columns =
            [| for output in result.Outputs do
                   output.Name, [| Array.ofSeq output.Draws |]
               for input in result.Inputs do
                   input.Name, [| Array.ofSeq input.Draws |] |]

        DrawTable.Of(distinct DrawTable.Reserved columns, Require.fail (nameof result))
