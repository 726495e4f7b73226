namespace MonteCarlo

open System

/// The log of the mean weight, also where the mean itself is beyond a double.
[<Sealed>]
type internal EvidenceTally() =
    inherit BoundedTally<float, WeightChunk, Estimate>()
    let weights = WeightRecord()
    override _.Kind: string = "evidence"
    override _.Blank() : PortableTally<float, WeightChunk, Estimate> = EvidenceTally()
    override _.Total: WeightChunk = weights.Total
    override _.Write(summary: WeightChunk, writer: WordWriter) : unit = summary.Write writer
    override _.Read(reader: WordReader) : WeightChunk = WeightChunk.Read reader
    override _.Fault(_: Span<float>) : (int * string) option = None
    override _.Summarise(values: Span<float>) : WeightChunk = weights.Summarise values
    override _.Absorb(summary: WeightChunk) : unit = weights.Absorb summary

    override _.Shortfall(budget: Budget) : float =
        let sums = WeightCheck(weights.Sums, 0.0)

        if sums.EffectiveSampleSize >= MeanEstimate.EnoughSupport && sums.LogMeanError > 0.0 then
            budget.Shortfall(1.0, sums.LogMeanError)
        else
            infinity

    override _.Finish(more: Warning list) : Estimate =
        let found = WeightedTerms.check weights
        let isEmpty = found.EffectiveSampleSize = 0.0
        let error = if isEmpty then infinity else found.LogMeanError

        let weightWarnings =
            if isEmpty then [ MeanEstimate.noHits found.Count ]
            elif error = 0.0 then [ MeanEstimate.noVariation found.Count ]
            else WeightedTerms.weightWarnings "weights" found

        let interval = Intervals.student found.LogMean error (Math.Max(1.0, found.EffectiveSampleSize - 1.0))
        Estimate(found.LogMean, error, found.Count, false, interval, Array.ofList (weightWarnings @ more))
