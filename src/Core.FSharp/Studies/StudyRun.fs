namespace MonteCarlo

open System
open System.Collections.Concurrent
open MonteCarlo.FSharp

/// What is kept of consecutive evaluations of one replicate, for each output.
[<NoEquality; NoComparison>]
type internal ReplicateSummary =
    { Moments: RunningMoments[]
      Covariance: RunningCovariance option
      Values: OrderedValues[][] }

    member this.Merge(other: ReplicateSummary) : ReplicateSummary =
        { Moments = (this.Moments, other.Moments) ||> Array.map2 (fun first second -> first.Merge second)
          Covariance = (this.Covariance, other.Covariance) ||> Option.map2 (fun first second -> first.Merge second)
          Values = Array.map2 Array.append this.Values other.Values }

/// One run of a study. Each replicate is a job with a stream of its own, so threads change nothing.
[<Sealed>]
type internal StudyRun(study: Study, evaluations: int64, root: Rng, progress: ProgressCounter) =
    /// The most values of an output that are kept, beside those of its tails.
    [<Literal>]
    let MaxValues: int64 = 4_194_304L

    /// The most evaluations that a thread holds before it summarises them.
    [<Literal>]
    let SegmentRows: int = 131_072

    /// The work on correlations grows with the square of the outputs. With more, they come from the retained draws.
    [<Literal>]
    let MaxCorrelated: int = 32

    let outputs = study.Outputs.Length
    let replicates = int (Math.Min(evaluations, int64 Replicates.Count))
    let nodes = [| yield! study.Outputs |> Array.map _.Node; yield! study.Inputs |> Array.map _.Node |]
    let step = int ((evaluations + MaxValues - 1L) / MaxValues)

    let retained: int =
        let usual = Math.Clamp(1_000_000 / nodes.Length / 100 * 100, 1000, 100_000)
        int (Math.Min(evaluations, int64 (defaultArg study.Retained usual)))

    let draws: float[][] = nodes |> Array.map (fun _ -> GC.AllocateUninitializedArray<float>(retained, true))

    /// Both give the inputs the same dimensions of the design, but the second can reuse the inputs' columns.
    let withInputs, withoutInputs = StudySampler(RowProgram nodes, root), StudySampler(study.Program, root)

    let spare = ConcurrentDictionary<int, ConcurrentBag<float[][]>>()

    /// Ordered values that have been thinned, by their length, so that a long run leaves little for the collector.
    let spent = ConcurrentDictionary<int, ConcurrentBag<OrderedValues>>()

    let requireFinite (j: int) (values: float[]) : unit =
        if not (Double.IsFinite(VectorSum.largestMagnitude (Span values))) then
            raise (ArithmeticException $"The output \"{study.Names[j]}\" gave an infinite value, so it has no mean.")

    /// Overwrites the columns.
    member private _.Summarise(columns: float[][], rng: byref<Rng>) : ReplicateSummary =
        let values = Array.zeroCreate outputs

        for j in 0 .. outputs - 1 do
            rng.ThrowIfCancelled()
            requireFinite j columns[j]
            let stock = spent.GetOrAdd(columns[j].Length, fun _ -> ConcurrentBag())
            let isFound, found = stock.TryTake()
            let ordered = OrderedValues.Of(ReadOnlySpan columns[j], 1, (if isFound then Some found else None))
            let tail = Math.Max(2, int (131_072.0 * float ordered.Length / float evaluations))
            values[j] <- if step = 1 then [| ordered |] else ordered.Thinned(step, tail, Direct.uniform &rng)
            if values[j].Length > 1 then stock.Add ordered

        let covariance = if outputs <= MaxCorrelated then Some(RunningCovariance.Centre columns) else None

        let moments (j: int) =
            match covariance with
            | Some known -> known.Component j
            | None -> RunningMoments.Centre(Span columns[j])

        { Moments = Array.init outputs moments; Covariance = covariance; Values = values }

    /// Fills the outputs' columns from a point of a replicate on, and stores those draws that are retained.
    member private _.Fill(replicate: int, design: CellDesign, first: int, columns: float[][], rng: byref<Rng>) : unit =
        let kept = Replicates.share (int64 retained) replicates replicate
        let offset = replicate * (retained / replicates) + Math.Min(replicate, retained % replicates)
        let mutable at = 0

        while at < columns[0].Length do
            let point = first + at
            let mutable rows = Math.Min(withoutInputs.BlockRows, columns[0].Length - at)

            if point >= kept then
                withoutInputs.Draw(design, point, rows, columns, at, &rng)
            elif kept - point >= DesignCells.Tile || kept - point >= rows then
                rows <- if kept - point >= rows then rows else (kept - point) &&& -DesignCells.Tile
                withInputs.Draw(design, point, rows, draws, offset + point, &rng)

                for j in 0 .. outputs - 1 do
                    Array.blit draws[j] (offset + point) columns[j] at rows
            else
                // The last retained draws end within a tile of the design.
                rows <- Math.Min(rows, DesignCells.Tile)
                let tile = nodes |> Array.map (fun _ -> Array.zeroCreate DesignCells.Tile)
                withInputs.Draw(design, point, rows, tile, 0, &rng)

                for j in 0 .. nodes.Length - 1 do
                    Array.blit tile[j] 0 draws[j] (offset + point) (kept - point)
                    if j < outputs then Array.blit tile[j] 0 columns[j] at rows

            progress.Advance(int64 rows)
            at <- at + rows

    member private this.Replicate(index: int, rng: byref<Rng>) : ReplicateSummary =
        rng.View <- null
        let size, seed = Replicates.share evaluations replicates index, Direct.bits &rng
        let design: CellDesign = if study.IsLatin && size > 1 then LatinDesign(size, seed) else SobolDesign seed
        let segments = Array.zeroCreate ((size + SegmentRows - 1) / SegmentRows)

        for segment in 0 .. segments.Length - 1 do
            let rows = Math.Min(SegmentRows, size - segment * SegmentRows)
            let stock = spare.GetOrAdd(rows, fun _ -> ConcurrentBag())

            let columns =
                match stock.TryTake() with
                | true, found -> found
                | _ -> Array.init outputs (fun _ -> Array.zeroCreate rows)

            this.Fill(index, design, segment * SegmentRows, columns, &rng)
            segments[segment] <- this.Summarise(columns, &rng)
            stock.Add columns

        segments |> Array.reduce (fun first second -> first.Merge second)

    member private this.Finish(start: Rng, rng: byref<Rng>) : StudyResult =
        let summaries = InParallel.init replicates (Job(fun index stream -> this.Replicate(index, &stream))) &rng
        spare.Values |> Seq.iter _.Clear()
        spent.Values |> Seq.iter _.Clear()

        let distribution (j: int) =
            OutputDistribution(
                summaries |> Array.map (fun own -> own.Moments[j]),
                summaries |> Array.map (fun own -> own.Values[j])
            )

        let covariances = if outputs <= MaxCorrelated then Some(Array.choose _.Covariance summaries) else None
        let data = StudyData(study, RetainedDraws(draws, replicates), covariances)
        StudyResult(study, start, evaluations, Array.init outputs distribution, data)

    static member Run(study: Study, evaluations: int64, rng: byref<Rng>) : StudyResult =
        let context = RunContext.Unless rng.Context
        context.RefuseSupervisor "A study"
        let mutable start = rng
        start.Context <- RunContext.Detached context
        let mutable root = Streams.fork &rng
        root.Context <- context.Nested
        root.View <- null
        let run = StudyRun(study, evaluations, root, ProgressCounter(context, evaluations))
        run.Finish(start, &root)
