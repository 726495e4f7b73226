namespace MonteCarlo

open System
open System.Collections.Generic

/// The probability of a rare event as estimated by splitting, with the levels and final particles of one run.
[<Sealed>]
type SplittingEstimate<'S> internal (runs: SplittingRun<'S>[]) =
    let logs = runs |> Array.map _.LogProbability
    let scaled = Array.zeroCreate<float> runs.Length
    let sums = LogWeights.scale (ReadOnlySpan logs) (Span scaled)
    let shown = runs |> Array.find (fun run -> run.Particles.Length > 0)
    let levels, particles = shown.Levels, shown.Particles
    let components = KernelReport.Of(runs |> Seq.collect _.Counters)

    let estimate =
        let moments = RunningMoments.Of(ReadOnlySpan scaled)
        let unscale (x: float) = if x = 0.0 then 0.0 else scaledExp x sums.Shift
        let value, error = unscale moments.Mean, unscale moments.StandardError

        let warnings =
            [| yield! SplittingChecks.warnings runs sums
               if value < SmallestNormal then
                   Warning(
                       WarningKind.Underflow,
                       "The probability is too small for a double. Read LogProbability instead."
                   )
               if moments.StandardError = 0.0 then MeanEstimate.noVariation moments.Count
               for report in components do
                   yield! report.Warnings |]

        Estimate(value, error, moments.Count, true, Intervals.student value error (float (runs.Length - 1)), warnings)

    /// The estimated probability, with its standard error and warnings. Each independent run counts as one sample.
    member _.Estimate: Estimate = estimate

    /// The natural logarithm of the estimated probability. It is valid even if the probability underflows a double.
    member _.LogProbability: float = LogWeights.logMean sums

    /// The levels of the score in the first run that reached the event. The last is the level that defines the event.
    member _.Levels: IReadOnlyList<float> = Array.AsReadOnly levels

    /// The final particles of the first run that reached the event. They are dependent draws from the distribution
    /// conditional on the event.
    member _.Particles: IReadOnlyList<'S> = Array.AsReadOnly particles

    /// A report for each component of the kernel, over all levels and runs.
    member _.Components: IReadOnlyList<KernelReport> = Array.AsReadOnly components

    /// The estimate, then the number of levels.
    override this.ToString() : string = this.ToString(null, null)

    /// Formats the result with a numeric format, such as "N0" or "C2", in a culture (the current one if null).
    member _.ToString(format: string, provider: IFormatProvider) : string =
        $"{estimate.ToString(format, provider)}\n  Levels: {levels.Length}"

    /// Formats the result with a numeric format, such as "N0" or "C2", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)
