namespace MonteCarlo

open System
open System.Collections.Generic

/// Where one chain's draws go.
[<AbstractClass>]
type internal ChainSink<'S, 'R>() =
    abstract Keep: state: 'S -> unit
    abstract Result: unit -> 'R

    /// Saves or restores what has been kept.
    abstract Transfer: archive: Archive -> unit

    /// Writes what the sink makes of one draw, by which another observation or folder is known.
    abstract Describe: state: 'S * archive: Archive -> unit

/// Keeps a function of each draw. If a checkpoint cannot save such values it saves the states, and observes them again.
[<Sealed>]
type internal ObservingSink<'S, 'T>(draws: int, observation: 'S -> 'T, savesStates: bool, walker: Walker<'S>) =
    inherit ChainSink<'S, 'T[] * NutsTransition[]>()
    let kept, states = List<'T> draws, List<'S>()
    let transitions = List<NutsTransition>()

    override _.Keep(state: 'S) : unit =
        kept.Add(observation state)
        if savesStates then states.Add state
        walker.LastTransition() |> ValueOption.iter transitions.Add

    override _.Result() : 'T[] * NutsTransition[] = kept.ToArray(), transitions.ToArray()

    override _.Transfer(archive: Archive) : unit =
        if savesStates then archive.Items states else archive.Items kept
        let rows = archive.Value [| for transition in transitions -> transition.Row |]

        if archive.IsReading then
            transitions.Clear()
            transitions.AddRange(Array.map NutsTransition.OfRow rows)

        if savesStates && archive.IsReading then
            kept.Clear()
            kept.AddRange(Seq.map observation states)

    override _.Describe(state: 'S, archive: Archive) : unit =
        if not savesStates then archive.Value(observation state) |> ignore

[<Sealed>]
type internal FoldingSink<'S, 'T>(folder: 'T -> 'S -> 'T, initial: 'T) =
    inherit ChainSink<'S, 'T>()
    let mutable total = initial
    override _.Keep(state: 'S) : unit = total <- folder total state
    override _.Result() : 'T = total
    override _.Transfer(archive: Archive) : unit = total <- archive.Value total
    override _.Describe(state: 'S, archive: Archive) : unit = archive.Value(folder initial state) |> ignore

/// One chain of a run that has a checkpoint.
[<Sealed>]
type internal RunningChain<'S, 'R>
    (
        schedule: Schedule,
        context: ChainContext,
        walker: Walker<'S>,
        first: Position<'S>,
        sink: ChainSink<'S, 'R>,
        progress: ProgressCounter,
        checkpoint: SteppedRun
    ) =
    let steps = int64 schedule.Warmup + int64 schedule.Draws * int64 schedule.Thin
    let mutable position = first
    let mutable reported = 0L

    /// Up to 64 evenly spaced draws, on which a resumed run checks the observation or the folder.
    let witnesses = List<'S>()

    let drawsPerWitness = int64 (schedule.Draws - 1) / 64L + 1L
    let descriptions = List<int64>()

    let describe (archive: Archive) (state: 'S) : int64 =
        let words = List<int64>()
        sink.Describe(state, archive.WritingTo words)
        Fingerprint.ofWords words

    /// Reports the steps that have not been reported.
    member _.Report() : unit =
        progress.Advance(context.Iteration - reported)
        reported <- context.Iteration

    /// Whether steps are reported, which those repeated as a check are not.
    member val IsReporting: bool = false with get, set

    member _.Result() : 'R = sink.Result()

    interface IResumable with
        member _.IsDone: bool = context.Iteration = steps

        member this.Step(rng: byref<Rng>) : unit =
            walker.Step(&position, &rng)
            context.Tick()
            let sampled = context.Iteration - int64 schedule.Warmup

            if sampled > 0L && sampled % int64 schedule.Thin = 0L then
                sink.Keep position.Value
                if (sampled / int64 schedule.Thin - 1L) % drawsPerWitness = 0L then
                    witnesses.Add position.Value

            if this.IsReporting && context.Iteration - reported > Math.Min(256L, steps / 1000L) then
                this.Report()

        member _.Transfer(archive: Archive) : unit =
            context.Transfer archive
            position.Value <- archive.Value position.Value
            walker.Transfer(archive, (fun () -> position.Value))
            position.TransferCache archive
            sink.Transfer archive

            for i in descriptions.Count .. witnesses.Count - 1 do
                descriptions.Add(describe archive witnesses[i])

            archive.Items witnesses
            archive.Items descriptions

            if
                archive.IsReading
                && Seq.exists2 (fun state hash -> describe archive state <> hash) witnesses descriptions
            then
                raise (checkpoint.Mismatch "a saved draw is now observed or folded to another value")
