namespace MonteCarlo

open MonteCarlo.FSharp

/// Moves a replica at each power of the target, then proposes swaps between neighbouring powers: the even pairs, then
/// the odd ones, which carries a state along the ladder in one direction (Okabe and others, 2001).
[<Sealed>]
type internal TemperingWalker<'S>
    (powers: float[], kernelOf: Target<'S> -> Kernel<'S>, target: Target<'S>, context: ChainContext) =
    inherit Walker<'S[]>()
    let targets = powers |> Array.map (fun power -> Target.temper power target)
    let walkers = targets |> Array.mapi (fun i tempered -> (kernelOf tempered).Start(context.Part i))
    let swaps = Array.init (powers.Length - 1) (fun i -> context.Part(i).MoveCounter $"swap with {i + 2}")
    let replicas = Array.zeroCreate<Position<'S>> powers.Length

    /// The states that the replicas hold, to tell whether another kernel has moved them since.
    let mutable lastStates: 'S[] = null

    let loadReplicas (states: 'S[]) : unit =
        if isNull lastStates || not (obj.ReferenceEquals(states, lastStates)) then
            Require.notNull "start" states
            Dense.requireLength "start" powers.Length states
            states |> Array.iteri (fun i state -> replicas[i] <- Position state)
            lastStates <- states

    override _.Check(position: byref<Position<'S[]>>) : unit =
        loadReplicas position.Value

        for i in 0 .. replicas.Length - 1 do
            walkers[i].Check &replicas[i]

    override _.Transfer(archive: Archive, state: unit -> 'S[]) : unit =
        let states = state ()
        let isLoaded = archive.Bool(obj.ReferenceEquals(states, lastStates))
        if archive.IsReading then lastStates <- if isLoaded then states else null

        for i in 0 .. replicas.Length - 1 do
            archive.Share targets[i]
            walkers[i].Transfer(archive, (fun () -> states[i]))

            if isLoaded then
                replicas[i].Value <- states[i]
                replicas[i].TransferCache archive

    override _.Step(position: byref<Position<'S[]>>, rng: byref<Rng>) : unit =
        loadReplicas position.Value

        for i in 0 .. replicas.Length - 1 do
            walkers[i].Step(&replicas[i], &rng)

        for parity in 0..1 do
            for i in parity..2 .. swaps.Length - 1 do
                let logDensity = replicas[i].LogDensityUnder targets[i] / powers[i]
                let nextLogDensity = replicas[i + 1].LogDensityUnder targets[i + 1] / powers[i + 1]
                let isAccepted = Metropolis.accepts ((powers[i] - powers[i + 1]) * (nextLogDensity - logDensity)) &rng
                swaps[i].Count isAccepted

                if isAccepted then
                    let state = replicas[i].Value
                    replicas[i] <- Position(replicas[i + 1].Value, targets[i], powers[i] * nextLogDensity)
                    replicas[i + 1] <- Position(state, targets[i + 1], powers[i + 1] * logDensity)

        lastStates <- replicas |> Array.map (fun replica -> replica.Value)
        position <- Position lastStates
