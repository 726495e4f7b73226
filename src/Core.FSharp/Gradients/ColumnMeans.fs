namespace MonteCarlo

open System
open System.Buffers
open Microsoft.FSharp.NativeInterop

/// Estimates the means of many formulas from the same rows. Each column is reduced to its moments while it is in the
/// cache, and no row is ever stored. The first formula is the value, to which a budget's target applies.
[<Sealed>]
type internal ColumnMeans(outputs: Node[], describe: int -> string) =
    /// The most jobs between two tests of the budget.
    [<Literal>]
    let MaxJobs: int64 = 256L

    let byRow = RowProgram outputs
    let program, block = ColumnProgram byRow, ColumnProgram.RowsFor byRow

    /// The first output that has each column, since taking the moments changes the column.
    let owners: int[] =
        let first = Collections.Generic.Dictionary<int, int>()
        Array.init outputs.Length (fun j -> if first.TryAdd(program.Output j, j) then j else first[program.Output j])

    let failure (output: int) (index: int64) (before: Rng) (row: int) : exn =
        let mutable rng = before
        let cells = program.Trace(null, Span(Array.zeroCreate program.Size), block, row, &rng)
        let value = cells[byRow.Outputs[output]]

        if output = 0 && Double.IsNaN value then
            NotANumber.explain byRow cells
        else
            let cause =
                if output = 0 then
                    ""
                else
                    " Some step has no finite derivative there, as a square root has none at 0."

            ArithmeticException $"In replication {index}, {describe output} {Faults.notFinite value}{cause}"

    /// The moments of the rows from `first` to before `last`. A block draws from the stream of its first row.
    let summarise (root: Rng) (first: int64) (last: int64) : RunningMoments[] =
        let moments = Array.zeroCreate<RunningMoments> outputs.Length
        let memory = ArrayPool<float>.Shared.Rent(program.Size + Lanes.Logical)
        use pinned = fixed memory
        let columns = Span(memory, int (-(NativePtr.toNativeInt pinned) &&& 63n) / 8, program.Size)

        for index in first .. int64 block .. last - 1L do
            let rows, before = int (Math.Min(int64 block, last - index)), Streams.child &root (uint64 index)
            let mutable rng = before
            rng.ThrowIfCancelled()
            program.Run(null, columns, block, &rng)

            for j in 0 .. outputs.Length - 1 do
                if owners[j] = j then
                    let found = RunningMoments.Centre(columns.Slice(program.Output j, rows))

                    if not (Double.IsFinite found.ScaledMean) then
                        rng <- before
                        program.Run(null, columns, block, &rng)
                        let row = Faults.firstNotFinite (columns.Slice(program.Output j, rows))
                        raise (failure j (index + int64 row) before row)

                    moments[j] <- moments[j].Merge found

        ArrayPool<float>.Shared.Return memory
        moments

    /// Whether an output is the same in every row, whatever is drawn.
    member _.IsFixed(output: int) : bool = byRow.IsConstant byRow.Outputs[output]

    /// The moments of each output, and whether the budget's target, if it has one, was met.
    member _.Run(budget: Budget, context: RunContext, root: Rng) : RunningMoments[] * bool =
        let total, progress = budget.MaxSamples, ProgressThrottle context.Execution.Progress
        let moments = Array.zeroCreate<RunningMoments> outputs.Length
        let size = int64 block * (if byRow.IsCheap && byRow.Cells < 2048 then 8L else 1L)
        let mutable completed = 0L
        let mutable needed = if budget.HasTarget then budget.MinSamples else total
        let mutable isMet = not budget.HasTarget

        while completed < needed do
            let first = completed
            let jobs = Math.Min((needed - first - 1L) / size + 1L, MaxJobs)
            let last = Math.Min(first + jobs * size, total)
            let start (job: int) = first + int64 job * size
            let job = Job(fun j _ -> summarise root (start j) (Math.Min(start (j + 1), last)))
            let mutable rng = root
            rng.Context <- context

            for found in InParallel.init (int jobs) job &rng do
                for j in 0 .. moments.Length - 1 do
                    moments[j] <- moments[j].Merge found[owners[j]]

            completed <- last

            if budget.HasTarget && completed >= budget.MinSamples then
                let shortfall =
                    if byRow.IsConstant byRow.Outputs[0] then 0.0
                    elif MeanEstimate.isSettled moments[0] then MeanEstimate.shortfall budget moments[0]
                    else infinity

                isMet <- shortfall <= 1.0
                let forecast = int64 (float completed * Math.Min(shortfall, 2.0)) + 1L
                needed <- if isMet then completed else Math.Min(forecast, total)

            if progress.IsDue(completed >= needed) then
                progress.Report(completed, float completed / float needed)

        moments, isMet
