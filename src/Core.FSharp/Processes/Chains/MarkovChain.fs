namespace MonteCarlo

type internal ChainStep<'S> = delegate of state: 'S * rng: byref<Rng> -> 'S

/// A Markov chain in discrete time on any type of state: a start and a random step.
[<Sealed>]
type MarkovChain<'S> private (start: 'S, randomStart: Rand<'S> option, step: ChainStep<'S>, check: 'S -> unit) =
    /// `check` refuses a start that is not a state of the chain.
    internal new(start: 'S, step: ChainStep<'S>, check: 'S -> unit) = MarkovChain<'S>(start, None, step, check)

    internal new(start: 'S, step: ChainStep<'S>) = MarkovChain<'S>(start, None, step, ignore)

    /// The state at step 0. It throws an `InvalidOperationException` if the chain has a random start.
    member _.Start: 'S =
        if randomStart.IsSome then
            invalidOp "The chain has a random start. For a model of it, use MarkovChain.last 0 (in C#: Last(0))."

        start

    member internal _.WithStart(model: Rand<'S>) : MarkovChain<'S> = MarkovChain<'S>(start, Some model, step, check)

    /// The state at step 0 of one run. A fixed start draws nothing.
    member internal _.First(rng: byref<Rng>) : 'S =
        match randomStart with
        | None -> start
        | Some model ->
            let drawn = model.Sample &rng
            check drawn
            drawn

    member internal _.Next(state: 'S, rng: byref<Rng>) : 'S = step.Invoke(state, &rng)

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Makes and runs Markov chains. A step must return a new state and leave the old one unchanged.
[<RequireQualifiedAccess>]
module MarkovChain =
    /// <summary>A Markov chain on any type of state, defined by a model of the next state.</summary>
    /// <param name="start">The state at step 0.</param>
    /// <param name="step">Gives a model of the next state. It must not change the present state in place.</param>
    /// <exception cref="T:System.ArgumentNullException">The step is null.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let chain = MarkovChain.create 0.0 (fun x -> Dist.normal (0.9 * x) 1.0)
    /// printfn "%A" (chain |> MarkovChain.path 5 |> Rand.eval (Rng.ofSeed 1))
    /// </code>
    /// </example>
    let create (start: 'S) (step: 'S -> #Rand<'S>) : MarkovChain<'S> =
        Require.notNull (nameof step) step
        MarkovChain<'S>(start, ChainStep<'S>(fun state rng -> (step state :> Rand<'S>).Sample &rng))

    /// The chain whose next state is `update state e`, for independent draws e of the noise.
    let ofRecurrence (start: 'S) (noise: Rand<'E>) (update: 'S -> 'E -> 'S) : MarkovChain<'S> =
        Require.notNull (nameof noise) noise
        Require.notNull (nameof update) update
        let next = OptimizedClosures.FSharpFunc<'S, 'E, 'S>.Adapt update
        MarkovChain<'S>(start, ChainStep<'S>(fun state rng -> next.Invoke(state, noise.Sample &rng)))

    /// Simulates a finite chain from a given state. Each step uses one uniform variate and constant expected time.
    let ofFinite (start: int) (chain: FiniteChain) : MarkovChain<int> =
        Require.notNull (nameof chain) chain
        let check (state: int) = Require.within (nameof start) 0 (chain.StateCount - 1) state
        check start
        let rows = chain.ToRows() |> Array.map (fun row -> WeightedIndexDistribution(row, null))
        MarkovChain<int>(start, ChainStep<int>(fun state rng -> rows[state].Sample &rng), check)

    /// Gives a chain a random start: each run draws its state at step 0 from a model.
    let randomStart (start: Rand<'S>) (chain: MarkovChain<'S>) : MarkovChain<'S> =
        Require.notNull (nameof start) start
        Require.notNull (nameof chain) chain
        chain.WithStart start

    /// Simulates a finite chain from an initial distribution, which gives the probability of each state.
    let ofFiniteFrom (initial: seq<float>) (chain: FiniteChain) : MarkovChain<int> =
        Require.notNull (nameof chain) chain
        ofFinite 0 chain |> randomStart (StateMatrix.initialState chain.StateCount initial)

    /// The walk on the integers that goes up by 1 with probability `up`, and otherwise down by 1.
    let walkOnLine (start: int) (up: float) : MarkovChain<int64> =
        let up = Rounding.probability (nameof up) up
        ofRecurrence (int64 start) (Rand.chance up) (fun place rises -> if rises then place + 1L else place - 1L)

    /// The random walk on the corners of a hypercube of 1 to 64 dimensions. The state starts at 0, and each step flips
    /// one of its lowest `dimension` bits.
    let walkOnHypercube (dimension: int) : MarkovChain<uint64> =
        Require.within (nameof dimension) 1 64 dimension
        ofRecurrence 0UL (Rand.intBelow dimension) (fun corner axis -> corner ^^^ (1UL <<< axis))

    /// A model of the chain's path: the initial state and the state after each step, which is steps + 1 values.
    let path (steps: int) (chain: MarkovChain<'S>) : Rand<'S[]> =
        Require.within (nameof steps) 0 (Array.MaxLength - 1) steps
        Require.notNull (nameof chain) chain

        Rand.define (
            Sampler(fun rng ->
                let states = Array.zeroCreate<'S>(steps + 1)
                states[0] <- chain.First &rng

                for i in 1..steps do
                    Rand.poll i &rng
                    states[i] <- chain.Next(states[i - 1], &rng)

                states)
        )

    /// A fold whose initial value is a function of the start.
    let private foldFrom
        (steps: int64)
        (folder: 'A -> 'S -> 'A)
        (initial: 'S -> 'A)
        (chain: MarkovChain<'S>)
        : Rand<'A> =
        Require.atLeast (nameof steps) 0L steps
        Require.notNull (nameof folder) folder
        Require.notNull (nameof chain) chain
        let add = OptimizedClosures.FSharpFunc<'A, 'S, 'A>.Adapt folder

        Rand.define (
            Sampler(fun rng ->
                let mutable state = chain.First &rng
                let mutable total = initial state

                for i in 1L .. steps do
                    Rand.poll (int i) &rng
                    state <- chain.Next(state, &rng)
                    total <- add.Invoke(total, state)

                total)
        )

    /// A model of a fold over the state after each step, in constant memory. The initial state is not included.
    let fold (steps: int64) (folder: 'A -> 'S -> 'A) (initial: 'A) (chain: MarkovChain<'S>) : Rand<'A> =
        foldFrom steps folder (fun _ -> initial) chain

    /// A model of the state after this many steps, in constant memory.
    let last (steps: int64) (chain: MarkovChain<'S>) : Rand<'S> =
        Require.notNull (nameof chain) chain
        foldFrom steps (fun _ state -> state) id chain

    /// A model of the first step at which a condition holds, counting the initial state as step 0. It is infinity if
    /// the condition has not held by `maxSteps`.
    let firstPassage (maxSteps: int64) (reached: 'S -> bool) (chain: MarkovChain<'S>) : Rand<float> =
        Require.atLeast (nameof maxSteps) 0L maxSteps
        Require.notNull (nameof reached) reached
        Require.notNull (nameof chain) chain

        Rand.define (
            Sampler(fun rng ->
                let mutable state = chain.First &rng
                let mutable steps = 0L
                let mutable found = reached state

                while not found && steps < maxSteps do
                    steps <- steps + 1L
                    Rand.poll (int steps) &rng
                    state <- chain.Next(state, &rng)
                    found <- reached state

                if found then float steps else infinity)
        )
