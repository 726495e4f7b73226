namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The record of one run of an optimiser: its evaluations, its best point and its warnings. Methods work with costs,
/// which are better when lower and never NaN: a point that is ruled out costs plus infinity.
[<Sealed>]
type internal Search<'X>(objective: Objective<'X>) =
    /// A population is cut into at most this many jobs, whatever the threads.
    [<Literal>]
    let MaxJobs = 64

    let warnings = ResizeArray<Warning>()
    let mutable best = Unchecked.defaultof<'X>
    let mutable bestCost = infinity
    let mutable evaluations = 0L
    let mutable invalid = 0L
    let mutable stepMean = 0.0
    let mutable stepCount = 0L

    member _.Objective: Objective<'X> = objective
    member _.Evaluations: int64 = evaluations

    /// The point with the lowest cost so far. Under noise that is the luckiest, and so of no use.
    member _.Best: 'X = best

    member _.BestCost: float = bestCost
    member _.Warn(warning: Warning) : unit = warnings.Add warning

    /// Adds a warning unless there is one of its kind.
    member _.WarnOnce(kind: WarningKind, message: string) : unit =
        if not (warnings.Exists(fun warning -> warning.Kind = kind)) then
            warnings.Add(Warning(kind, message))

    /// Counts an evaluation that a method made for itself, and gives it as a cost.
    member _.Count(raw: float) : float =
        evaluations <- evaluations + 1L

        if Double.IsFinite raw then
            if objective.IsNoisy then
                stepCount <- stepCount + 1L
                stepMean <- stepMean + (raw / float stepCount - stepMean / float stepCount)

            raw
        else
            if raw <> infinity then invalid <- invalid + 1L
            infinity

    /// Keeps a point if it is the best so far. It must not be changed afterwards.
    member _.Offer(point: 'X, cost: float) : unit =
        if cost < bestCost then
            best <- point
            bestCost <- cost

    /// Evaluates one point on this thread, counts it and offers it.
    member this.Cost(point: 'X, rng: byref<Rng>) : float =
        let cost = this.Count(objective.Cost(point, &rng))
        this.Offer(point, cost)
        cost

    /// Fills an array on the run's threads, in blocks of consecutive indices that each have a stream.
    member _.InBlocks(count: int, job: Job<'T>, rng: byref<Rng>) : 'T[] =
        let results = Array.zeroCreate<'T> count
        let blocks = Math.Min(count, MaxJobs)
        let edge (block: int) = int (int64 count * int64 block / int64 blocks)

        let run =
            Job(fun block stream ->
                for i in edge block .. edge (block + 1) - 1 do
                    Rand.poll i &stream
                    results[i] <- job.Invoke(i, &stream)

                true)

        InParallel.init blocks run &rng |> ignore
        results

    /// Evaluates a population on the run's threads, and counts and offers its points in order.
    member this.Costs(points: 'X[], rng: byref<Rng>) : float[] =
        let costs = this.InBlocks(points.Length, Job(fun i stream -> objective.Cost(points[i], &stream)), &rng)

        for i in 0 .. costs.Length - 1 do
            costs[i] <- this.Count costs[i]
            this.Offer(points[i], costs[i])

        costs

    /// Ends a step, and gives the value that stands for it.
    member _.CloseStep() : float =
        let cost =
            if stepCount > 0L then stepMean
            elif objective.IsNoisy then infinity
            else bestCost
        stepMean <- 0.0
        stepCount <- 0L
        objective.Sign * cost

    /// Saves or restores the record between two steps.
    member _.Transfer(archive: Archive) : unit =
        archive.Settings [ objective.Sign; float objective.Replications ]
        bestCost <- archive.Float bestCost
        if bestCost < infinity then best <- archive.Value best
        evaluations <- archive.Long evaluations
        invalid <- archive.Long invalid
        let found = archive.Value [| for warning in warnings -> int warning.Kind, warning.Message |]
        warnings.Clear()
        warnings.AddRange(found |> Array.map (fun (kind, message) -> Warning(enum kind, message)))

    /// The warnings so far, and one for any invalid values.
    member _.Warnings: Warning list =
        [ yield! warnings
          if invalid > 0L then
              Warning(
                  WarningKind.InvalidValues,
                  $"{Digits.count invalid} of {Digits.count evaluations} evaluations gave NaN or an infinitely good "
                  + "value. Those points were rejected, so the optimum may have been missed. Check the objective."
              ) ]

/// An optimiser at work in one run. It evaluates through the run's Search.
[<AbstractClass>]
type internal Searcher<'X>() =
    /// Takes one step, and gives the spread that is left.
    abstract Step: rng: byref<Rng> -> float

    /// The points that may be the answer under noise: one, such as the mode of a sampling distribution, or several to
    /// choose from by further evaluations. It is called once, after the last step.
    abstract Finalists: unit -> 'X[]

    /// Whether the answer is a finalist for an exact objective too, in place of the best point evaluated.
    abstract AnswersWithFinalist: bool

    default _.AnswersWithFinalist: bool = false

/// An optimiser that a checkpoint can save.
[<AbstractClass>]
type internal ResumableSearcher<'X>() =
    inherit Searcher<'X>()

    /// Saves or restores all that it remembers from step to step.
    abstract Transfer: archive: Archive -> unit
