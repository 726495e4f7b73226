namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The loop that every optimiser shares.
module internal Search =
    [<Literal>]
    let StepCap: int64 = 100_000L

    /// The fewest steps that a resumed run repeats as a check.
    [<Literal>]
    let private CheckedSteps: int64 = 2L

    let private failure (search: Search<'X>) : exn =
        InvalidOperationException(
            $"The search ended with no point at which the objective is finite, after {Digits.count search.Evaluations} "
            + "evaluations. Check the objective for NaN, or start where it is finite."
        )

    /// Successive halving (Karnin, Koren and Somekh, 2013): each round evaluates the points that are left, twice as
    /// often as the round before, and keeps the better half.
    let private successiveHalving (search: Search<'X>) (finalists: 'X[]) (rng: byref<Rng>) : 'X =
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

    let exactly (value: float) : Estimate = Estimate(value, 0.0, 1L, false, Intervals.around value 0.0, [||])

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
                      $"{Digits.count (int64 (draws.Length - values.Length))} runs at the best point were not "
                      + "finite. Its estimate leaves them out, and may be biased. Check the model."
                  ) ]

    let private answer (search: Search<'X>) (searcher: Searcher<'X>) (rng: byref<Rng>) : 'X * Estimate =
        let objective = search.Objective

        if objective.IsNoisy then
            let point = successiveHalving search (searcher.Finalists()) &rng
            point, freshEstimate search point &rng
        else
            let mutable point = search.Best
            let mutable cost = search.BestCost

            if searcher.AnswersWithFinalist then
                point <- successiveHalving search (searcher.Finalists()) &rng
                cost <- search.Cost(point, &rng)

            if cost = infinity then raise (failure search)
            point, exactly (objective.Sign * cost)

    let private capped (stop: Stop) : Warning =
        Warning(
            WarningKind.BudgetSpent,
            $"The rule to stop {stop} was not met in {Digits.count StepCap} steps, so the search may not have "
            + "converged. Loosen the rule, or combine it with a limit on steps or evaluations."
        )

    let private step
        (stop: Stop)
        (search: Search<'X>)
        (searcher: Searcher<'X>)
        (trace: SearchTrace)
        (rng: byref<Rng>)
        : unit =
        let spread = searcher.Step &rng
        trace.Add(search.Evaluations, search.CloseStep(), spread)

        if trace.Reason.IsNone && not stop.IsBounded && trace.Last.Step = StepCap then
            trace.Reason <- ValueSome StopReason.Cap
            search.Warn(capped stop)

    let private report (stop: Stop) (progress: ProgressThrottle) (trace: SearchTrace) : unit =
        if trace.Reason.IsNone && progress.IsDue false then
            progress.Report(trace.Last.Evaluations, stop.Share trace.Last)

    let private finish
        (progress: ProgressThrottle)
        (search: Search<'X>)
        (searcher: Searcher<'X>)
        (trace: SearchTrace)
        (rng: byref<Rng>)
        : Optimum<'X> =
        let best, estimate = answer search searcher &rng
        if progress.IsDue true then progress.Report(search.Evaluations, 1.0)
        let warnings = [| yield! search.Warnings; yield! estimate.Warnings |]
        Optimum(best, estimate, search.Evaluations, trace.Reason.Value, trace.History(), warnings)

    /// Runs a method until the rule holds. `start` makes the method's state for one run, and may draw and evaluate.
    let run (stop: Stop) (objective: Objective<'X>) (start: Search<'X> -> Rand<Searcher<'X>>) : Rand<Optimum<'X>> =
        Require.notNull (nameof stop) stop
        Require.notNull (nameof objective) objective

        let reportingTo (receiver: IProgress<RunProgress>) =
            Rand.define (
                Sampler(fun rng ->
                    StackGuard.Check &rng
                    let search, progress = Search objective, ProgressThrottle receiver
                    let searcher = (start search).Sample &rng
                    let trace = SearchTrace(stop, objective.Sign, false)

                    while trace.Reason.IsNone do
                        rng.ThrowIfCancelled()
                        step stop search searcher trace &rng
                        report stop progress trace

                    finish progress search searcher trace &rng)
            )

        Rand.define (
            Sampler(fun rng ->
                let context = RunContext.Unless rng.Context
                context.RefuseSupervisor
                    "An optimiser by annealing, stochastic approximation or a stochastic counterpart"
                (Pilot.quiet (reportingTo context.Execution.Progress)).Sample &rng)
        )

    /// `run` for a method that a checkpoint can save, under this name.
    let runResumable
        (name: string)
        (stop: Stop)
        (objective: Objective<'X>)
        (start: Search<'X> -> ResumableSearcher<'X>)
        : Rand<Optimum<'X>> =
        let unsaved = run stop objective (fun search -> Rand.constant (start search :> Searcher<'X>))

        let saved (supervisor: LongRun) (progress: ProgressThrottle) =
            Sampler(fun rng ->
                let search, trace = Search objective, SearchTrace(stop, objective.Sign, true)
                let searcher = start search
                use checkpoint = supervisor.Stepped($"{name}: stop {stop}", 1, [ typeof<'X> ], rng)

                let part =
                    { new IResumable with
                        member _.IsDone: bool = trace.Reason.IsSome

                        member _.Step(stream: byref<Rng>) : unit =
                            step stop search searcher trace &stream
                            report stop progress trace

                        member _.Transfer(archive: Archive) : unit =
                            trace.Transfer archive
                            search.Transfer archive
                            searcher.Transfer archive }

                checkpoint.Restore(0, CheckedSteps, part, &rng)
                checkpoint.Continue(0, part, &rng)
                finish progress search searcher trace &rng)

        Rand.define (
            Sampler(fun rng ->
                match LongRuns.saving "An optimiser" rng.Context with
                | None -> unsaved.Sample &rng
                | Some supervisor ->
                    let progress = ProgressThrottle rng.Context.Execution.Progress
                    (Pilot.quiet (Rand.define (saved supervisor progress))).Sample &rng)
        )
