namespace MonteCarlo.FSharp

open System
open MonteCarlo

[<Sealed>]
type internal UnitUniform() =
    inherit Rand<float>()
    override _.Sample(rng: byref<Rng>) : float = Direct.uniform &rng
    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit = Bulk.uniforms &rng values

/// A model in direct style. The runner calls its body itself, which saves a call for each replication.
[<Sealed>]
type internal DirectModel<'T>(body: Sampler<'T>) =
    inherit Rand<'T>()
    member _.Body: Sampler<'T> = body

    override _.Sample(rng: byref<Rng>) : 'T =
        StackGuard.Check &rng
        body.Invoke &rng

/// Runs and combines models. The loops here take constant stack, however long they are.
[<RequireQualifiedAccess>]
module Rand =
    /// A model whose body is compiled into its Sample method.
    let inline internal define ([<InlineIfLambda>] body: Sampler<'T>) : Rand<'T> =
        { new Rand<'T>() with
            member _.Sample(rng: byref<Rng>) : 'T =
                StackGuard.Check &rng
                body.Invoke &rng }

    /// Lets a long loop be cancelled, at a cost that its steps hide.
    let inline internal poll (step: int) (rng: byref<Rng>) : unit = if step &&& 1023 = 1023 then rng.ThrowIfCancelled()

    let private checkedStart (rng: Rng) (model: Rand<'T>) : Rng =
        rng.Validate(nameof rng)
        Require.notNull (nameof model) model
        StackGuard.CheckNow()
        rng

    /// <summary>
    /// Runs a model, and returns its value and the next generator state. Pass that state to the next run to get fresh
    /// draws.
    /// </summary>
    /// <param name="rng">The generator state to start from.</param>
    /// <param name="model">The model to run.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The state is the default value of <c>Rng</c>, which was not made from a seed.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let first, next = Rand.run (Rng.ofSeed 1) Rand.uniform
    /// printfn $"{first} then {Rand.eval next Rand.uniform}"
    /// </code>
    /// </example>
    let run (rng: Rng) (model: Rand<'T>) : 'T * Rng =
        let mutable state = checkedStart rng model
        let value = model.Sample &state
        value, state

    /// <summary>
    /// Runs a model and returns its value. The same state always gives the same value. Estimators in the model use
    /// every core.
    /// </summary>
    /// <param name="rng">The generator state to start from.</param>
    /// <param name="model">The model to run.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The state is the default value of <c>Rng</c>, which was not made from a seed.
    /// </exception>
    let eval (rng: Rng) (model: Rand<'T>) : 'T =
        let mutable state = checkedStart rng model
        model.Sample &state

    /// Runs a model with settings for threads, progress and cancellation. The value is the one that `Rand.eval` gives.
    let evalWith (execution: Execution) (rng: Rng) (model: Rand<'T>) : 'T =
        Require.notNull (nameof execution) execution
        let mutable state = checkedStart rng model
        let context = RunContext execution
        state.Context <- context

        try
            state.ThrowIfCancelled()
            let value = model.Sample &state
            if not (isNull context.Supervisor) then context.Supervisor.Complete()
            value
        finally
            context.End()

    /// Fills a span with independent draws, the ones that `Rand.array` gives, and returns the state after them.
    let fill (rng: Rng) (values: Span<'T>) (model: Rand<'T>) : Rng =
        let mutable state = checkedStart rng model
        model.Fill(&state, values)
        state

    /// A model in direct style, for hot loops: `Rand.create (Sampler(fun rng -> Direct.uniform &rng))`.
    let create (sampler: Sampler<'T>) : Rand<'T> =
        Require.notNull (nameof sampler) sampler
        DirectModel sampler

    /// A model made from a pure function that takes a generator state, and returns a value and the next state.
    let ofStateFunction (transition: Rng -> 'T * Rng) : Rand<'T> =
        Require.notNull (nameof transition) transition

        define (
            Sampler(fun rng ->
                let value, next = transition rng
                next.Validate(nameof transition)
                let context = rng.Context
                rng <- next
                rng.Context <- context
                value)
        )

    /// A model made from code that draws from a `System.Random`. The generator is valid only during that call, so do
    /// not keep it.
    let ofRandomFunction (draw: Random -> 'T) : Rand<'T> =
        Require.notNull (nameof draw) draw

        define (
            Sampler(fun rng ->
                let random = RngRandom rng

                try
                    draw random
                finally
                    rng <- random.State)
        )

    /// A uniform random number strictly between 0 and 1.
    let uniform: Rand<float> = UnitUniform()

    /// 64 random bits taken directly from the engine. Antithetic, stratified and quasi-random sampling do not change
    /// them.
    let bits: Rand<uint64> =
        { new Rand<uint64>() with
            member _.Sample(rng: byref<Rng>) : uint64 = Direct.bits &rng }

    /// The raw integer from one step of the engine, as listed in published test vectors.
    let output: Rand<uint64> = define (Sampler(fun rng -> Direct.output &rng))

    /// An integer from 0 to bound - 1, each equally likely.
    let intBelow (bound: int) : Rand<int> =
        Require.atLeast (nameof bound) 1 bound

        { new Rand<int>() with
            member _.Sample(rng: byref<Rng>) : int = int (Direct.below (uint64 bound) &rng) }

    /// <summary>A model that is true with probability p.</summary>
    /// <param name="p">The probability, from 0 to 1.</param>
    /// <exception cref="T:System.ArgumentException">The probability is NaN or outside its range.</exception>
    let chance (p: float) : Rand<bool> =
        let p = Rounding.probability (nameof p) p

        { new Rand<bool>() with
            member _.Sample(rng: byref<Rng>) : bool = Direct.uniform &rng > 1.0 - p }

    /// A model that always gives the same value, and uses no random numbers.
    let constant (value: 'T) : Rand<'T> =
        { new Rand<'T>() with
            member _.Sample(_: byref<Rng>) : 'T = value }

    /// Applies a function to the model's value.
    let map (mapping: 'T -> 'U) (model: Rand<'T>) : Rand<'U> =
        Require.notNull (nameof mapping) mapping
        Require.notNull (nameof model) model

        match model with
        | :? Formula<'T> as formula -> Formula(MappedSource(formula.Source, mapping))
        | _ -> define (Sampler(fun rng -> mapping (model.Sample &rng)))

    /// Draws from the model, then from the model that its value selects.
    let bind (binder: 'T -> #Rand<'U>) (model: Rand<'T>) : Rand<'U> =
        Require.notNull (nameof binder) binder
        Require.notNull (nameof model) model
        define (Sampler(fun rng -> (binder (model.Sample &rng) :> Rand<'U>).Sample &rng))

    /// Draws from two models in turn and combines their values.
    let map2 (mapping: 'T -> 'U -> 'V) (first: Rand<'T>) (second: Rand<'U>) : Rand<'V> =
        Require.notNull (nameof mapping) mapping
        Require.notNull (nameof first) first
        Require.notNull (nameof second) second

        define (
            Sampler(fun rng ->
                let a = first.Sample &rng
                let b = second.Sample &rng
                mapping a b)
        )

    /// Draws from two models in turn and pairs their values.
    let zip (first: Rand<'T>) (second: Rand<'U>) : Rand<'T * 'U> = map2 (fun a b -> a, b) first second

    /// <summary>
    /// A model of an array of independent draws. It uses vectorised sampling where the model has it, so the values need
    /// not equal those of repeated single draws.
    /// </summary>
    /// <param name="count">The number of draws, 0 or more.</param>
    /// <param name="model">The model to draw from.</param>
    /// <exception cref="T:System.ArgumentException">The count is negative or too large for an array.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let rolls = Dist.uniformInteger 1 6 |> Rand.array 5 |> Rand.eval (Rng.ofSeed 1)
    /// printfn "%A" rolls
    /// </code>
    /// </example>
    let array (count: int) (model: Rand<'T>) : Rand<'T[]> =
        Require.length (nameof count) 0 count
        Require.notNull (nameof model) model

        define (
            Sampler(fun rng ->
                let values = GC.AllocateUninitializedArray<'T> count
                model.Fill(&rng, Span values)
                values)
        )

    /// A model of an array with one draw from each of the models, in order.
    let sequence (models: seq<#Rand<'T>>) : Rand<'T[]> =
        Require.notNull (nameof models) models
        let parts = [| for model in models -> model :> Rand<'T> |]

        for part in parts do
            Require.notNull (nameof models) part

        define (
            Sampler(fun rng ->
                let values = Array.zeroCreate parts.Length

                for i in 0 .. parts.Length - 1 do
                    values[i] <- parts[i].Sample &rng

                values)
        )

    /// Makes a model from each item, and gives an array with one draw from each, in order.
    let traverse (modelOf: 'T -> #Rand<'U>) (items: seq<'T>) : Rand<'U[]> =
        Require.notNull (nameof modelOf) modelOf
        Require.notNull (nameof items) items
        sequence (Seq.map modelOf items)

    /// Folds over `count` independent draws without storing them. Every run starts from the same `initial`, so the
    /// folder must return a new state and not change the old one.
    let fold (count: int) (folder: 'S -> 'T -> 'S) (initial: 'S) (model: Rand<'T>) : Rand<'S> =
        Require.atLeast (nameof count) 0 count
        Require.notNull (nameof folder) folder
        Require.notNull (nameof model) model
        let step = OptimizedClosures.FSharpFunc<'S, 'T, 'S>.Adapt folder

        define (
            Sampler(fun rng ->
                let mutable state = initial

                for i in 0 .. count - 1 do
                    poll i &rng
                    state <- step.Invoke(state, model.Sample &rng)

                state)
        )

    /// <summary>A model of the state after a fixed number of random steps. It uses constant stack space.</summary>
    /// <param name="count">The number of steps, 0 or more.</param>
    /// <param name="step">Gives the model of the next state from the current one.</param>
    /// <param name="start">The initial state.</param>
    /// <exception cref="T:System.ArgumentException">The count is negative.</exception>
    let iterate (count: int) (step: 'S -> #Rand<'S>) (start: 'S) : Rand<'S> =
        Require.atLeast (nameof count) 0 count
        Require.notNull (nameof step) step

        define (
            Sampler(fun rng ->
                let mutable state = start

                for i in 0 .. count - 1 do
                    poll i &rng
                    state <- (step state :> Rand<'S>).Sample &rng

                state)
        )

    /// <summary>
    /// A model that takes random steps until <c>finished</c> is true, and gives that state, which may be <c>start</c>
    /// itself. A run throws <c>InvalidOperationException</c> if it has not finished after <c>maxSteps</c> steps.
    /// </summary>
    /// <param name="maxSteps">The greatest number of steps in one run, at least 1.</param>
    /// <param name="finished">Whether to stop at a state.</param>
    /// <param name="step">Gives the model of the next state from the current one.</param>
    /// <param name="start">The initial state.</param>
    /// <exception cref="T:System.ArgumentException"><c>maxSteps</c> is less than 1.</exception>
    let iterateUntil (maxSteps: int) (finished: 'S -> bool) (step: 'S -> #Rand<'S>) (start: 'S) : Rand<'S> =
        Require.atLeast (nameof maxSteps) 1 maxSteps
        Require.notNull (nameof finished) finished
        Require.notNull (nameof step) step

        define (
            Sampler(fun rng ->
                let mutable state = start
                let mutable steps = 0

                while not (finished state) do
                    if steps = maxSteps then
                        invalidOp
                            $"The state was not finished after {maxSteps} steps. Raise maxSteps or check the stopping condition."

                    poll steps &rng
                    state <- (step state :> Rand<'S>).Sample &rng
                    steps <- steps + 1

                state)
        )

    /// <summary>
    /// A model conditioned on a predicate, by rejection: it draws until a value is accepted. A run throws
    /// <c>InvalidOperationException</c> if none is accepted in <c>maxAttempts</c> attempts.
    /// </summary>
    /// <param name="maxAttempts">The greatest number of draws in one run, at least 1.</param>
    /// <param name="accept">Whether a value is accepted.</param>
    /// <param name="model">The model to draw from.</param>
    /// <exception cref="T:System.ArgumentException"><c>maxAttempts</c> is less than 1.</exception>
    let retryUntil (maxAttempts: int) (accept: 'T -> bool) (model: Rand<'T>) : Rand<'T> =
        Require.atLeast (nameof maxAttempts) 1 maxAttempts
        Require.notNull (nameof accept) accept
        Require.notNull (nameof model) model

        define (
            Sampler(fun rng ->
                let mutable value = model.Sample &rng
                let mutable attempts = 1

                while not (accept value) do
                    if attempts = maxAttempts then
                        invalidOp
                            $"No draw was accepted in {maxAttempts} attempts. Raise maxAttempts or relax the condition."

                    poll attempts &rng
                    value <- model.Sample &rng
                    attempts <- attempts + 1

                value)
        )

    /// An endless lazy sequence of independent draws, from a stream of its own. Every enumeration gives the same
    /// values, and later draws do not depend on how many were taken.
    let infinite (model: Rand<'T>) : Rand<seq<'T>> =
        Require.notNull (nameof model) model

        define (
            Sampler(fun rng ->
                let mutable start = Streams.fork &rng
                // The sequence outlives this evaluation, so it must not keep its token or its progress receiver.
                start.Context <- RunContext.Detached start.Context
                Seq.unfold (fun state -> Some(run state model)) start)
        )
