namespace MonteCarlo

open System
open MonteCarlo.FSharp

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
        let check = stop.NewCheck search.Objective.Sign
        let history = ResizeArray<SearchStep>()
        let mutable stride = 1L
        let mutable last = SearchStep()
        let mutable reason = ValueNone

        while reason.IsNone do
            rng.ThrowIfCancelled()
            let spread = searcher.Step &rng
            last <- SearchStep(last.Step + 1L, search.Evaluations, search.CloseStep(), spread)
            reason <- check last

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
