namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The books of one run of an optimiser: its evaluations, its best point and its warnings. Methods work with costs,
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

    /// The warnings so far, and one for any invalid values.
    member _.Warnings: Warning list =
        [ yield! warnings
          if invalid > 0L then
              Warning(
                  WarningKind.InvalidValues,
                  $"{Digits.count invalid} of {Digits.count evaluations} evaluations gave NaN or an impossible "
                  + "infinity, and those points were rejected. Check the objective."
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

/// The loop that every optimiser shares.
module internal Search =
    [<Literal>]
    let StepCap: int64 = 100_000L

    [<Literal>]
    let private HistoryLength: int = 1024

    let private failure (search: Search<'X>) : exn =
        InvalidOperationException(
            $"The search ended with no point at which the objective is finite, after {Digits.count search.Evaluations} "
            + "evaluations. Check the objective for NaN, or start where it is finite."
        )

    /// Successive halving (Karnin, Koren and Somekh, 2013): each round evaluates the points that are left, twice as
    /// often as the round before, and keeps the better half.
    let private runOff (search: Search<'X>) (finalists: 'X[]) (rng: byref<Rng>) : 'X =
        let mutable left = finalists
        let mutable repeats = 2

        while left.Length > 1 do
            let costs = search.Costs(Array.collect (Array.create repeats) left, &rng) |> Array.chunkBySize repeats

            // Fewest failures first, then the mean of the rest.
            let merit (runs: float[]) =
                let finite = Array.filter Double.IsFinite runs
                -finite.Length, finite |> Array.sumBy (fun cost -> cost / float finite.Length)

            let ranked = Seq.zip left costs |> Seq.sortBy (snd >> merit) |> Seq.map fst
            left <- ranked |> Seq.take ((left.Length + 1) / 2) |> Array.ofSeq
            repeats <- 2 * repeats

        left[0]

    let private exactly (value: float) : Estimate = Estimate(value, 0.0, 1L, false, Intervals.around value 0.0, [||])

    /// The objective at a point, from runs that had no part in choosing it.
    let freshEstimate (search: Search<'X>) (point: 'X) (rng: byref<Rng>) : Estimate =
        let objective = search.Objective
        let draws = search.InBlocks(objective.FinalSamples, Job(fun _ stream -> objective.Draw(point, &stream)), &rng)
        let values = draws |> Array.filter Double.IsFinite |> Array.map (fun cost -> objective.Sign * cost)
        if values.Length < 2 then raise (failure search)

        (MeanEstimate.ofMoments (RunningMoments.Of(ReadOnlySpan values))).Warn
            [ if values.Length < draws.Length then
                  Warning(
                      WarningKind.InvalidValues,
                      $"{Digits.count (int64 (draws.Length - values.Length))} runs at the best point were not finite, "
                      + "and its estimate leaves them out. Check the model."
                  ) ]

    let private answer (search: Search<'X>) (searcher: Searcher<'X>) (rng: byref<Rng>) : 'X * Estimate =
        let objective = search.Objective

        if objective.IsNoisy then
            let point = runOff search (searcher.Finalists()) &rng
            point, freshEstimate search point &rng
        else
            let mutable point = search.Best
            let mutable cost = search.BestCost

            if searcher.AnswersWithFinalist then
                point <- runOff search (searcher.Finalists()) &rng
                cost <- search.Cost(point, &rng)

            if cost = infinity then raise (failure search)
            point, exactly (objective.Sign * cost)

    let private capped (stop: Stop) : Warning =
        Warning(
            WarningKind.BudgetSpent,
            $"The rule to stop {stop} was not met in {Digits.count StepCap} steps. Loosen it, or combine it with a "
            + "limit on steps or evaluations."
        )

    let private loop
        (stop: Stop)
        (progress: ProgressThrottle)
        (search: Search<'X>)
        (searcher: Searcher<'X>)
        (rng: byref<Rng>)
        : Optimum<'X> =
        let watcher = stop.Watch search.Objective.Sign
        let history = ResizeArray<SearchStep>()
        let mutable stride = 1L
        let mutable last = SearchStep()
        let mutable reason = ValueNone

        while reason.IsNone do
            rng.ThrowIfCancelled()
            let spread = searcher.Step &rng
            last <- SearchStep(last.Step + 1L, search.Evaluations, search.CloseStep(), spread)
            reason <- watcher last

            if reason.IsNone && not stop.IsBounded && last.Step = StepCap then
                reason <- ValueSome StopReason.Cap
                search.Warn(capped stop)

            if last.Step &&& (stride - 1L) = 0L then history.Add last

            if history.Count > HistoryLength then
                let wider = 2L * stride
                history.RemoveAll(fun step -> step.Step % wider <> 0L) |> ignore
                stride <- wider

            if reason.IsNone && progress.IsDue false then
                progress.Report(last.Evaluations, stop.Share last)

        if history[history.Count - 1].Step < last.Step then history.Add last
        let best, estimate = answer search searcher &rng
        if progress.IsDue true then progress.Report(search.Evaluations, 1.0)
        let warnings = [| yield! search.Warnings; yield! estimate.Warnings |]
        Optimum(best, estimate, search.Evaluations, reason.Value, history.ToArray(), warnings)

    /// Runs a method until the rule holds. `start` makes the method's state for one run, and may draw and evaluate.
    let run (stop: Stop) (objective: Objective<'X>) (start: Search<'X> -> Rand<Searcher<'X>>) : Rand<Optimum<'X>> =
        Require.notNull (nameof stop) stop
        Require.notNull (nameof objective) objective

        let reportingTo (progress: IProgress<RunProgress>) =
            Rand.define (
                Sampler(fun rng ->
                    StackGuard.Check &rng
                    let search = Search objective
                    loop stop (ProgressThrottle progress) search ((start search).Sample &rng) &rng)
            )

        Rand.define (
            Sampler(fun rng ->
                (RunContext.Unless rng.Context).RefuseSupervisor "An optimiser"
                let progress = (RunContext.Unless rng.Context).Execution.Progress
                (Pilot.quiet (reportingTo progress)).Sample &rng)
        )
