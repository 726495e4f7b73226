namespace MonteCarlo

open System

module internal Faults =
    let notFinite (value: float) : string = $"gave {Require.show value}, which cannot be averaged."

    /// The position of the first value that is NaN or infinite, or -1.
    let firstNotFinite (values: Span<float>) : int =
        let mutable position = -1

        if not (Double.IsFinite(VectorSum.sum values)) then
            for i in values.Length - 1 .. -1 .. 0 do
                if not (Double.IsFinite values[i]) then position <- i

        position

    let first (values: Span<float>) : (int * string) option =
        match firstNotFinite values with
        | -1 -> None
        | position -> Some(position, notFinite values[position])

[<AbstractClass>]
type internal MomentsTally<'Result>() =
    inherit BoundedTally<float, RunningMoments, 'Result>()
    let mutable moments = Unchecked.defaultof<RunningMoments>

    override _.Fault(values: Span<float>) : (int * string) option = Faults.first values

    override _.Summarise(values: Span<float>) : RunningMoments = RunningMoments.Centre values
    override _.Absorb(summary: RunningMoments) : unit = moments <- moments.Merge summary
    override _.Shortfall(budget: Budget) : float = MeanEstimate.shortfall budget moments
    override _.Total: RunningMoments = moments
    override _.Write(summary: RunningMoments, writer: WordWriter) : unit = summary.Write writer
    override _.Read(reader: WordReader) : RunningMoments = RunningMoments.Read reader

[<Sealed>]
type internal MeanTally() =
    inherit MomentsTally<Estimate>()
    override _.Kind: string = "mean"
    override _.Subject: Subject = Subject.Mean
    override this.Moments: RunningMoments[] = [| this.Total |]
    override this.IsSettled: bool = MeanEstimate.isSettled this.Total
    override _.Blank() : PortableTally<float, RunningMoments, Estimate> = MeanTally()
    override this.Finish(warnings: Warning list) : Estimate = (MeanEstimate.ofMoments this.Total).Warn warnings

/// Counts hits. A chunk's summary is its hits and its size.
[<Sealed>]
type internal HitTally() =
    inherit BoundedTally<bool, struct (int64 * int64), Estimate>()
    let mutable hits = 0L
    let mutable trials = 0L
    let share () : float = float hits / float trials
    let error () : float = sqrt (share () * (float (trials - hits) / float trials) / float trials)
    let rarer () : int64 = Math.Min(hits, trials - hits)

    override _.Kind: string = "probability"
    override _.Subject: Subject = Subject.Distribution
    override _.Samples: int64 = trials
    override _.Varies: bool = rarer () > 0L
    override _.Blank() : PortableTally<bool, struct (int64 * int64), Estimate> = HitTally()
    override _.Total: struct (int64 * int64) = struct (hits, trials)
    override _.Read(reader: WordReader) : struct (int64 * int64) = struct (reader.Int(), reader.Int())

    override _.Write(summary: struct (int64 * int64), writer: WordWriter) : unit =
        let struct (found, size) = summary
        writer.Int found
        writer.Int size

    override _.Fault(_: Span<bool>) : (int * string) option = None

    override _.Summarise(values: Span<bool>) : struct (int64 * int64) =
        struct (int64 (values.Length - MemoryExtensions.Count(values, false)), int64 values.Length)

    override _.Absorb(summary: struct (int64 * int64)) : unit =
        let struct (found, size) = summary
        hits <- hits + found
        trials <- trials + size

    override _.Shortfall(budget: Budget) : float =
        if float (rarer ()) >= MeanEstimate.EnoughSupport then
            budget.Shortfall(share (), error ())
        else
            infinity

    override _.Finish(more: Warning list) : Estimate =
        let warnings =
            [| if hits = 0L then
                   MeanEstimate.noHits trials
               elif hits = trials then
                   MeanEstimate.noVariation trials
               elif float (rarer ()) < MeanEstimate.EnoughSupport then
                   let outcome = if hits = rarer () then "hits" else "misses"
                   let message =
                       $"Only {rarer ()} of the samples were {outcome}, so the standard error is unreliable. Use "
                       + "the confidence interval, which is exact, or take more samples."
                   Warning(WarningKind.FewHits, message) |]

        Estimate(share (), error (), trials, true, Intervals.binomial hits trials, warnings).Warn more
