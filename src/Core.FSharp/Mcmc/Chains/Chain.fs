namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Runs chains in parallel, each on a stream of its own and from its own draw of the start.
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

    /// Runs the chains, giving each one's draws to a sink of its own. Every start is checked before any chain moves.
    let private run
        (schedule: Schedule)
        (start: Rand<'S>)
        (kernel: Kernel<'S>)
        (sink: unit -> ('S -> unit) * (unit -> 'R))
        (finish: KernelReport[] -> 'R[] -> 'Output)
        : Rand<'Output> =
        Require.notNull (nameof schedule) schedule
        Require.notNull (nameof start) start
        Require.notNull (nameof kernel) kernel
        let steps = int64 schedule.Warmup + int64 schedule.Draws * int64 schedule.Thin

        Rand.define (
            Sampler(fun rng ->
                let chains = InParallel.init schedule.Chains (initialize schedule start kernel) &rng
                let progress = ProgressCounter(rng.Context, steps * int64 schedule.Chains)

                let runChain =
                    Job(fun index stream ->
                        let context, walker, first = chains[index]
                        let keep, result = sink ()
                        let mutable position = first
                        let mutable nextDraw = int64 schedule.Warmup + int64 schedule.Thin
                        let mutable reported = 0L

                        for step in 1L .. steps do
                            walker.Step(&position, &stream)
                            context.Tick()
                            stream.ThrowIfCancelled()

                            if step = nextDraw then
                                keep position.Value
                                nextDraw <- nextDraw + int64 schedule.Thin

                            if step - reported > Math.Min(ProgressInterval, steps / 1000L) || step = steps then
                                progress.Advance(step - reported)
                                reported <- step

                        result ())

                let results = InParallel.init schedule.Chains runChain &rng
                finish (KernelReport.Of(chains |> Seq.collect (fun (context, _, _) -> context.Counters))) results)
        )

    /// Keeps a function of each draw in place of the state, which saves memory when states are large.
    let observe (schedule: Schedule) (observation: 'S -> 'T) (start: Rand<'S>) (kernel: Kernel<'S>) : Rand<Draws<'T>> =
        Require.notNull (nameof observation) observation

        let sink () =
            let kept = ResizeArray<'T> schedule.Draws
            (fun state -> kept.Add(observation state)), kept.ToArray

        run schedule start kernel sink (fun reports chains -> Draws(schedule, reports, chains))

    /// Keeps the draws. Spread-out starts let the diagnostics see a chain that is stuck.
    let sample (schedule: Schedule) (start: Rand<'S>) (kernel: Kernel<'S>) : Rand<Draws<'S>> =
        observe schedule id start kernel

    /// Folds each chain's draws, in constant memory. Every chain begins from the same `initial`, so the folder must
    /// return a new value and not change the old one.
    let fold
        (schedule: Schedule)
        (folder: 'T -> 'S -> 'T)
        (initial: 'T)
        (start: Rand<'S>)
        (kernel: Kernel<'S>)
        : Rand<FoldedChains<'T>> =
        Require.notNull (nameof folder) folder

        let sink () =
            let total = ref initial
            (fun state -> total.Value <- folder total.Value state), (fun () -> total.Value)

        run schedule start kernel sink (fun reports results -> FoldedChains(schedule, reports, results))
