namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Makes and simulates processes that change only by jumps. A run throws an `InvalidOperationException` if it exceeds
/// its limit on jumps, or if one of your functions gives a rate that is negative or not finite.
[<RequireQualifiedAccess>]
module JumpProcess =
    let private gillespie (start: 'S) (list: Action<'S, ResizeArray<float>>) (move: Func<'S, int, 'S>) : JumpRun<'S> =
        GillespieRun<'S>(start, list, move)

    /// A Markov jump process on any type of state. `rate` gives the rate of leaving a state, which may be 0, and `jump`
    /// gives a model of the next state.
    let create (start: 'S) (rate: 'S -> float) (jump: 'S -> #Rand<'S>) : JumpProcess<'S> =
        Require.notNull (nameof rate) rate
        Require.notNull (nameof jump) jump

        JumpProcess<'S>(fun _ ->
            { new JumpRun<'S>(start) with
                member run.Wait(now: float, rng: byref<Rng>) : float =
                    Jumps.after now (Jumps.rate "rate" run.State (rate run.State)) &rng

                member run.Fire(_: float, rng: byref<Rng>) : bool =
                    run.State <- (jump run.State :> Rand<'S>).Sample &rng
                    true })

    /// A Markov jump process on any type of state. `moves` lists the transitions out of a state as pairs of a rate and
    /// the next state.
    let ofRates (start: 'S) (moves: 'S -> #seq<float * 'S>) : JumpProcess<'S> =
        Require.notNull (nameof moves) moves

        JumpProcess<'S>(fun _ ->
            let targets = ResizeArray<'S>()

            let list (state: 'S) (rates: ResizeArray<float>) =
                let listed = moves state :> seq<float * 'S>
                if isNull listed then invalidOp $"moves gave null at {Require.show state}."
                targets.Clear()

                for rate, target in listed do
                    rates.Add(Jumps.rate "moves" state rate)
                    targets.Add target

            gillespie start (Action<_, _> list) (Func<'S, int, 'S>(fun _ i -> targets[i])))

    /// The continuous-time Markov chain with this rate matrix, from a given state. Each jump takes constant expected
    /// time.
    let ofRateMatrix (start: int) (rates: RateMatrix) : JumpProcess<int> =
        Require.notNull (nameof rates) rates

        let admit (state: int) =
            Require.within (nameof start) 0 (rates.StateCount - 1) state
            state

        let leaving = rates.LeavingRates()
        let rows =
            rates.JumpChain().ToRows()
            |> Array.map (fun row -> WeightedIndexDistribution(row, null) :> Rand<int>)
        (create (admit start) (fun state -> leaving[state]) (fun state -> rows[state])).Admitting admit

    /// Gives a process a random start: each run draws its state at time 0 from a model. A count or a sum continues from
    /// that value.
    let randomStart (start: Rand<'S>) (source: JumpProcess<'S>) : JumpProcess<'S> =
        Require.notNull (nameof start) start
        Require.notNull (nameof source) source
        source.WithStart start

    /// The continuous-time Markov chain with this rate matrix, from an initial distribution that gives the probability
    /// of each state.
    let ofRateMatrixFrom (initial: seq<float>) (rates: RateMatrix) : JumpProcess<int> =
        Require.notNull (nameof rates) rates
        ofRateMatrix 0 rates |> randomStart (StateMatrix.initialState rates.StateCount initial)

    let private admitCount (start: int) : int =
        Require.atLeast (nameof start) 0 start
        start

    /// <summary>A birth-death process: a count that rises or falls by 1 at rates that depend on it.</summary>
    /// <param name="start">The count at time 0.</param>
    /// <param name="birth">The rate at which a count rises.</param>
    /// <param name="death">The rate at which a count falls. It is not called for a count of 0.</param>
    /// <exception cref="T:System.ArgumentException">The start is negative.</exception>
    let birthDeath (start: int) (birth: int -> float) (death: int -> float) : JumpProcess<int> =
        let first = admitCount start
        Require.notNull (nameof birth) birth
        Require.notNull (nameof death) death

        let list =
            Action<int, ResizeArray<float>>(fun count rates ->
                rates.Add(if count = 0 then 0.0 else Jumps.rate "death" count (death count))
                rates.Add(Jumps.rate "birth" count (birth count)))

        let move = Func<int, int, int>(fun count i -> Jumps.add count (2 * i - 1))
        JumpProcess<int>(fun _ -> gillespie first list move).Admitting admitCount

    /// The counts of the species in a reaction network, simulated by Gillespie's direct method. Each state is a new
    /// array.
    let reactions (start: seq<int>) (network: seq<Reaction>) : JumpProcess<int[]> =
        let counts = Reaction.Counts(nameof start, start)
        Require.notNull (nameof network) network
        let all = Array.ofSeq network

        for i in 0 .. all.Length - 1 do
            Require.notNull (nameof network) all[i]

            if all[i].Species <> counts.Length then
                let fault = $"of {all[i].Species} species in reaction {i}"
                Require.fail (nameof network) $"have the {counts.Length} species of start" fault

        let list =
            Action<int[], ResizeArray<float>>(fun state rates ->
                for reaction in all do
                    rates.Add(reaction.Propensity state))

        let move = Func<int[], int, int[]>(fun state i -> all[i].Apply state)

        let admit (state: int[]) =
            let copy = Reaction.Counts(nameof start, state)
            Dense.requireLength (nameof start) counts.Length copy
            copy

        JumpProcess<int[]>(fun _ -> gillespie (Array.copy counts) list move).Admitting admit

    /// A renewal process, which counts events separated by independent times that are not negative. An infinite time
    /// means that there are no more events.
    let renewal (gaps: Rand<float>) : JumpProcess<int> =
        Require.notNull (nameof gaps) gaps

        JumpProcess<int>(fun _ ->
            { new JumpRun<int>(0) with
                member _.Wait(now: float, rng: byref<Rng>) : float =
                    let gap = gaps.Sample &rng
                    if not (gap >= 0.0) then
                        invalidOp $"gaps must not be negative, but gave {Require.show gap}."
                    now + gap

                member run.Fire(_: float, _: byref<Rng>) : bool =
                    run.State <- Jumps.add run.State 1
                    true })

    /// Sets the greatest number of jumps in one run, beyond which the run throws. The default is 10 million.
    let maxJumps (cap: int64) (source: JumpProcess<'S>) : JumpProcess<'S> =
        Require.atLeast (nameof cap) 1L cap
        Require.notNull (nameof source) source
        source.WithCap cap

    let private over
        (horizon: float)
        (stops: 'S -> bool)
        (add: Func<'A, 'S, float, float, 'A>)
        (initial: unit -> 'A)
        (source: JumpProcess<'S>)
        : Rand<'A> =
        Require.positive (nameof horizon) horizon
        Require.notNull (nameof source) source
        Rand.define (Sampler(fun rng -> source.Run<'A>(horizon, stops, add, initial (), &rng)))

    /// Folds over each stay as (state, from, until), from a fresh initial value for each run.
    let internal stays
        (horizon: float)
        (add: Func<'A, 'S, float, float, 'A>)
        (initial: unit -> 'A)
        (source: JumpProcess<'S>)
        : Rand<'A> =
        over horizon (fun _ -> false) add initial source

    /// <summary>A model of the process's whole path, with the time and value of every jump.</summary>
    /// <param name="horizon">The time at which the path ends.</param>
    /// <param name="source">The process.</param>
    /// <exception cref="T:System.ArgumentException">The horizon is not positive and finite.</exception>
    /// <exception cref="T:System.InvalidOperationException">
    /// When the model runs: the limit on jumps is exceeded, or a rate is invalid.
    /// </exception>
    let path (horizon: float) (source: JumpProcess<'S>) : Rand<EventPath<'S>> =
        let record (kept: ResizeArray<float> * ResizeArray<'S>) (state: 'S) (since: float) (_: float) =
            let times, values = kept
            if values.Count > 0 then times.Add since
            values.Add state
            kept

        stays horizon (Func<_, _, _, _, _> record) (fun () -> ResizeArray<float>(), ResizeArray<'S>()) source
        |> Rand.map (fun (times, values) -> EventPath<'S>(horizon, times.ToArray(), values.ToArray()))

    /// A model of a fold over each state and the time spent in it up to the horizon, in constant memory.
    let fold (horizon: float) (folder: 'A -> 'S -> float -> 'A) (initial: 'A) (source: JumpProcess<'S>) : Rand<'A> =
        Require.notNull (nameof folder) folder
        let add = OptimizedClosures.FSharpFunc<'A, 'S, float, 'A>.Adapt folder
        let stay =
            Func<'A, 'S, float, float, 'A>(fun total state since until -> add.Invoke(total, state, until - since))
        stays horizon stay (fun () -> initial) source

    /// A model of the state at the horizon, in constant memory.
    let last (horizon: float) (source: JumpProcess<'S>) : Rand<'S> =
        fold horizon (fun _ state _ -> state) Unchecked.defaultof<'S> source

    /// A model of the time average of a function of the state up to the horizon, in constant memory.
    let timeAverage (horizon: float) (quantity: 'S -> float) (source: JumpProcess<'S>) : Rand<float> =
        Require.notNull (nameof quantity) quantity
        fold horizon (fun total state stay -> total + quantity state * (stay / horizon)) 0.0 source

    /// A model of the first time at which a condition holds, or infinity if it has not held by the horizon. The run
    /// stops at that time.
    let firstPassage (horizon: float) (reached: 'S -> bool) (source: JumpProcess<'S>) : Rand<float> =
        Require.notNull (nameof reached) reached
        let arrival =
            Func<float, 'S, float, float, float>(fun _ state since _ -> if reached state then since else infinity)
        over horizon reached arrival (fun () -> infinity) source
