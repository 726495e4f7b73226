namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Coupling from the past (Propp and Wilson, 1996): exact draws from a Markov chain's stationary distribution. A draw
/// throws `InvalidOperationException` if the chains have not coalesced from `maxSteps` steps back. Raise that limit and
/// keep the seed, since retrying with other seeds biases the draws.
[<RequireQualifiedAccess>]
module CouplingFromThePast =
    let private notCoalesced (maxSteps: int) (advice: string) : exn =
        InvalidOperationException(
            $"The coupled chains did not coalesce within {maxSteps} steps. Raise maxSteps and keep the seed, since "
            + $"retrying with other seeds biases the draws. {advice}"
        )

    /// Runs a fresh pair of extremes from 1, 2, 4, ... steps back until they end equal. Each epoch of the past has a
    /// stream of its own, so it is replayed and not stored.
    let private sandwich
        (maxSteps: int)
        (advice: string)
        (extremes: unit -> 'Pair)
        (advance: 'Pair -> Rand<'Pair>)
        (coalesced: 'Pair -> 'S option)
        : Rand<'S> =
        // An epoch is never cut short at the cap, so a larger cap goes further into the same past.
        let stepsBack (epoch: int) : int64 = if epoch < 0 then 0L else 1L <<< epoch

        Rand.define (
            Sampler(fun rng ->
                let past = Streams.fork &rng
                let mutable earliest = 0
                let mutable result = None

                while result.IsNone do
                    if stepsBack earliest > int64 maxSteps then raise (notCoalesced maxSteps advice)
                    let mutable pair = extremes ()

                    for epoch in earliest .. -1 .. 0 do
                        let mutable stream = Streams.child &past (uint64 epoch)
                        StackGuard.CheckNow()

                        for _ in 1L .. stepsBack epoch - stepsBack (epoch - 1) do
                            pair <- (advance pair).Sample &stream
                            stream.ThrowIfCancelled()

                    result <- coalesced pair
                    earliest <- earliest + 1

                result.Value)
        )

    /// <summary>
    /// Draws exactly from the stationary distribution of a monotone chain, by coupling from the past. States are
    /// compared by structural equality.
    /// </summary>
    /// <param name="maxSteps">The largest number of steps to go back, at least 1.</param>
    /// <param name="noise">The random input of one step.</param>
    /// <param name="update">
    /// A pure function that gives the next state from a state and the noise. For every value of the noise it must
    /// preserve a partial order of the states, which is not checked.
    /// </param>
    /// <param name="bottom">The least state in that order.</param>
    /// <param name="top">The greatest state in that order.</param>
    /// <exception cref="T:System.InvalidOperationException">
    /// When the model is run, the chains do not coalesce within the limit.
    /// </exception>
    let monotone (maxSteps: int) (noise: Rand<'Noise>) (update: 'S -> 'Noise -> 'S) (bottom: 'S) (top: 'S) : Rand<'S> =
        Require.atLeast (nameof maxSteps) 1 maxSteps
        Require.notNull (nameof noise) noise
        Require.notNull (nameof update) update
        Require.notNull (nameof bottom) bottom
        Require.notNull (nameof top) top

        sandwich
            maxSteps
            "Check too that the update can bring bottom and top to equal values."
            (fun () -> bottom, top)
            (fun (low, high) -> noise |> Rand.map (fun shared -> update low shared, update high shared))
            (fun (low, high) -> if low = high then Some low else None)

    /// Draws exactly from an Ising or two-colour Potts model with no negative coupling, by coupling from the past. A
    /// step is a heat-bath sweep. Below the critical temperature, the number of sweeps grows exponentially with the
    /// side of the lattice.
    let ising (maxSteps: int) (model: SpinModel) : Rand<SpinConfiguration> =
        Require.atLeast (nameof maxSteps) 1 maxSteps
        Require.notNull (nameof model) model
        if model.ColorCount <> 2 then
            Require.fail (nameof model) "have two colours" model
        let sites = model.Graph.SiteCount

        let sweep =
            match model.Terms with
            | None -> SpinSweeps.monotoneHeatBath model
            | Some terms when terms.HasNegativeCoupling ->
                raise (Require.error (nameof model) "have no negative coupling, or its heat bath is not monotone" model)
            | Some terms -> GeneralSpinSweeps.twoColorHeatBath terms

        let advance ((low, high) as pair: byte[] * byte[]) : Rand<byte[] * byte[]> =
            Rand.define (
                Sampler(fun rng ->
                    let mutable replay = rng
                    sweep.Invoke(low, &replay)
                    sweep.Invoke(high, &rng)
                    pair)
            )

        sandwich
            maxSteps
            "Below the critical temperature only small lattices coalesce, so use a Swendsen-Wang chain instead."
            (fun () -> Array.create sites 0uy, Array.create sites 1uy)
            advance
            (fun (low, high) -> if low = high then Some(model.Wrap low) else None)

    /// Draws exactly from the stationary distribution of a finite chain, by coupling from the past. The chain must have
    /// one closed class, which must be aperiodic. Each step draws a move from every state.
    let finite (maxSteps: int) (chain: FiniteChain) : Rand<int> =
        Require.atLeast (nameof maxSteps) 1 maxSteps
        Require.notNull (nameof chain) chain
        let closed = chain.ClosedClasses()
        if closed.Length > 1 then
            Require.fail (nameof chain) "have one closed class" $"one with {closed.Length}"
        let period = chain.Period(Array.head closed[0])
        if period > 1 then
            Require.fail (nameof chain) "be aperiodic" $"of period {period}"
        let moves = chain.ToRows() |> Array.map (fun row -> WeightedIndexDistribution(row, null))

        // The states move independently: on one shared uniform, some aperiodic chains never meet.
        Rand.define (
            Sampler(fun rng ->
                // Where each state, at the earliest time so far, is at time 0.
                let mutable composedMap = Array.init moves.Length id
                let mutable spare = Array.zeroCreate<int> moves.Length
                let mutable steps = 0

                while MemoryExtensions.ContainsAnyExcept(ReadOnlySpan composedMap, composedMap[0]) do
                    if steps = maxSteps then
                        raise (notCoalesced maxSteps "A chain that mixes slowly needs many steps.")

                    let earlier = spare

                    for state in 0 .. moves.Length - 1 do
                        earlier[state] <- composedMap[moves[state].Sample &rng]

                    spare <- composedMap
                    composedMap <- earlier
                    steps <- steps + 1
                    rng.ThrowIfCancelled()

                composedMap[0])
        )
