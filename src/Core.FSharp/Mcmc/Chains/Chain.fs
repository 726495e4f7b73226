namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Runs Markov chains in parallel. Each chain has its own random stream and its own draw of the initial value.
[<RequireQualifiedAccess>]
module Chain =
    /// The most steps between two updates of the progress.
    [<Literal>]
    let private ProgressInterval: int64 = 256L

    let private initialize
        (schedule: Schedule)
        (start: Rand<'S>)
        (kernel: Kernel<'S>)
        : Job<ChainContext * Walker<'S> * Position<'S>> =
        Job(fun index rng ->
            let context = ChainContext schedule.Warmup
            let walker = kernel.Start context
            let mutable position = Position(start.Sample &rng)

            try
                walker.Check &position
            with :? ArgumentException as error when error.ParamName = nameof start ->
                let reason = error.Message.Replace(" (Parameter 'start')", "")
                raise (ArgumentException($"Chain {index + 1} cannot begin: {reason}", nameof start))

            context, walker, position)

    /// The fewest steps of each chain that a resumed run repeats as a check.
    [<Literal>]
    let private CheckedSteps: int64 = 64L

    /// Runs the chains from a checkpoint, on the streams and to the draws of a run without one.
    let private resume
        (schedule: Schedule)
        (chains: (ChainContext * Walker<'S> * Position<'S>)[])
        (sink: Walker<'S> -> ChainSink<'S, 'R>)
        (progress: ProgressCounter)
        (checkpoint: SteppedRun)
        (rng: byref<Rng>)
        : 'R[] =
        let restore =
            Job(fun index stream ->
                let context, walker, first = chains[index]
                let chain = RunningChain(schedule, context, walker, first, sink walker, progress, checkpoint)
                checkpoint.Restore(index, CheckedSteps, chain, &stream)
                chain, stream)

        // Each chain goes on with the stream that it has reached, so the second pass must not move the caller's.
        let mutable copy = rng
        let restored = InParallel.init schedule.Chains restore &rng

        let goOn =
            Job(fun index _ ->
                let chain, reached = restored[index]
                let mutable stream = reached
                chain.IsReporting <- true
                checkpoint.Continue(index, chain, &stream)
                chain.Report()
                chain.Result())

        InParallel.init schedule.Chains goOn &copy

    /// Runs the chains, giving each one's draws to a sink of its own. Every start is checked before any chain moves.
    let private run
        (schedule: Schedule)
        (start: Rand<'S>)
        (kernel: Kernel<'S>)
        (name: string, savedTypes: Type list)
        (sink: LongRun option -> Walker<'S> -> ChainSink<'S, 'R>)
        (finish: KernelReport[] -> 'R[] -> 'Output)
        : Rand<'Output> =
        Require.notNull (nameof schedule) schedule
        Require.notNull (nameof start) start
        Require.notNull (nameof kernel) kernel
        let steps = int64 schedule.Warmup + int64 schedule.Draws * int64 schedule.Thin

        Rand.define (
            Sampler(fun rng ->
                let saving = LongRuns.saving "A chain" rng.Context
                let chains = InParallel.init schedule.Chains (initialize schedule start kernel) &rng
                let reporting = if saving.IsSome then RunContext(rng.Context.Execution.WithPlan null) else rng.Context
                let progress = ProgressCounter(reporting, steps * int64 schedule.Chains)

                let runChain =
                    Job(fun index stream ->
                        let context, walker, first = chains[index]
                        let kept = sink None walker
                        let mutable position = first
                        let mutable nextDraw = int64 schedule.Warmup + int64 schedule.Thin
                        let mutable reported = 0L

                        for step in 1L .. steps do
                            walker.Step(&position, &stream)
                            context.Tick()
                            stream.ThrowIfCancelled()

                            if step = nextDraw then
                                kept.Keep position.Value
                                nextDraw <- nextDraw + int64 schedule.Thin

                            if step - reported > Math.Min(ProgressInterval, steps / 1000L) || step = steps then
                                progress.Advance(step - reported)
                                reported <- step

                        kept.Result())

                let results =
                    match saving with
                    | None -> InParallel.init schedule.Chains runChain &rng
                    | Some supervisor ->
                        use checkpoint = supervisor.Stepped($"{name}: {schedule}", schedule.Chains, savedTypes, rng)
                        resume schedule chains (sink saving) progress checkpoint &rng

                finish (KernelReport.Of(chains |> Seq.collect (fun (context, _, _) -> context.Counters))) results)
        )

    /// <summary>
    /// Runs Markov chains and keeps a function of each draw instead of the state, which saves memory when states are
    /// large.
    /// </summary>
    /// <param name="schedule">
    /// The numbers of chains, warm-up iterations and draws, such as <c>Schedule.defaults</c>.
    /// </param>
    /// <param name="observation">Computes the value to keep from a state.</param>
    /// <param name="start">
    /// The distribution of the initial values. Dispersed values help the diagnostics to detect poor mixing.
    /// </param>
    /// <param name="kernel">The transition kernel.</param>
    /// <exception cref="T:System.ArgumentException">
    /// When the model is run, an initial value has a log density that is not finite.
    /// </exception>
    let observe (schedule: Schedule) (observation: 'S -> 'T) (start: Rand<'S>) (kernel: Kernel<'S>) : Rand<Draws<'T>> =
        Require.notNull (nameof observation) observation

        let sink (saving: LongRun option) (walker: Walker<'S>) : ChainSink<'S, 'T[] * NutsTransition[]> =
            ObservingSink(
                schedule.Draws,
                observation,
                saving |> Option.exists (fun run -> not (run.CanSave typeof<'T>)),
                walker
            )

        run schedule start kernel ("draws", [ typeof<'S> ]) sink (fun reports chains ->
            Draws(
                schedule,
                reports,
                Array.map fst chains,
                chains |> Array.map snd |> Array.filter (Array.isEmpty >> not)
            ))

    /// <summary>
    /// Runs Markov chains with a kernel and keeps every draw after warm-up. The result is a model: run it with
    /// <c>Rand.eval</c>.
    /// </summary>
    /// <param name="schedule">
    /// The numbers of chains, warm-up iterations and draws, such as <c>Schedule.defaults</c>.
    /// </param>
    /// <param name="start">
    /// The distribution of the initial values. Dispersed values help the diagnostics to detect poor mixing.
    /// </param>
    /// <param name="kernel">The transition kernel.</param>
    /// <exception cref="T:System.ArgumentException">
    /// When the model is run, an initial value has a log density that is not finite.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// Target.ofLogDensity (fun x -> -0.5 * x * x)
    /// |> Kernel.scalarRandomWalk 1.0
    /// |> Chain.sample Schedule.defaults (Dist.uniform -2.0 2.0)
    /// |> Rand.eval (Rng.ofSeed 1)
    /// |> Draws.mean id
    /// |> printfn "%O"
    /// </code>
    /// </example>
    let sample (schedule: Schedule) (start: Rand<'S>) (kernel: Kernel<'S>) : Rand<Draws<'S>> =
        observe schedule id start kernel

    /// <summary>Runs Markov chains and accumulates each chain's draws into one value, in constant memory.</summary>
    /// <param name="schedule">
    /// The numbers of chains, warm-up iterations and draws, such as <c>Schedule.defaults</c>.
    /// </param>
    /// <param name="folder">
    /// Combines the accumulated value with a draw. It must return a new value, and not modify the old one.
    /// </param>
    /// <param name="initial">The value from which every chain begins to accumulate.</param>
    /// <param name="start">
    /// The distribution of the initial values. Dispersed values help the diagnostics to detect poor mixing.
    /// </param>
    /// <param name="kernel">The transition kernel.</param>
    /// <exception cref="T:System.ArgumentException">
    /// When the model is run, an initial value has a log density that is not finite.
    /// </exception>
    let fold
        (schedule: Schedule)
        (folder: 'T -> 'S -> 'T)
        (initial: 'T)
        (start: Rand<'S>)
        (kernel: Kernel<'S>)
        : Rand<FoldedChains<'T>> =
        Require.notNull (nameof folder) folder

        let sink (_: LongRun option) (_: Walker<'S>) : ChainSink<'S, 'T> = FoldingSink(folder, initial)
        run schedule start kernel ("folds", [ typeof<'S>; typeof<'T> ]) sink (fun reports results ->
            FoldedChains(schedule, reports, results))
