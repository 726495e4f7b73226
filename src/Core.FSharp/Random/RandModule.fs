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

    /// The model's value from a state, and the state after it.
    let run (rng: Rng) (model: Rand<'T>) : 'T * Rng =
        let mutable state = checkedStart rng model
        let value = model.Sample &state
        value, state

    /// The model's value from a state. Estimators in it use every core.
    let eval (rng: Rng) (model: Rand<'T>) : 'T =
        let mutable state = checkedStart rng model
        model.Sample &state

    /// The value that `eval` gives, with control of threads, progress and cancellation.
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

    /// A model from a pure function of the state.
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

    /// A model from code that draws from a `System.Random`. The generator is good for that one call only.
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

    /// A uniform strictly between 0 and 1.
    let uniform: Rand<float> = UnitUniform()

    /// 64 random bits straight from the engine. A mirror or other structured source does not change them.
    let bits: Rand<uint64> =
        { new Rand<uint64>() with
            member _.Sample(rng: byref<Rng>) : uint64 = Direct.bits &rng }

    /// One step of the engine, as its raw integer: the number that published test vectors list.
    let output: Rand<uint64> = define (Sampler(fun rng -> Direct.output &rng))

    /// An integer from 0 to bound - 1, each equally likely.
    let intBelow (bound: int) : Rand<int> =
        Require.atLeast (nameof bound) 1 bound

        { new Rand<int>() with
            member _.Sample(rng: byref<Rng>) : int = int (Direct.below (uint64 bound) &rng) }

    /// True with probability p.
    let chance (p: float) : Rand<bool> =
        let p = Rounding.probability (nameof p) p

        { new Rand<bool>() with
            member _.Sample(rng: byref<Rng>) : bool = Direct.uniform &rng > 1.0 - p }

    /// Always the same value. It draws nothing.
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

    /// An array of independent draws, by the model's vector kernel where it has one.
    let array (count: int) (model: Rand<'T>) : Rand<'T[]> =
        Require.length (nameof count) 0 count
        Require.notNull (nameof model) model

        define (
            Sampler(fun rng ->
                let values = GC.AllocateUninitializedArray<'T> count
                model.Fill(&rng, Span values)
                values)
        )

    /// Draws from each model in turn.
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

    /// Draws from the model of each item in turn.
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

    /// The state after `count` random steps.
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

    /// Takes random steps until the state is finished, which `start` may already be. A run that is not finished after
    /// `maxSteps` raises an `InvalidOperationException`.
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
                            $"The state was not finished after {maxSteps} steps. Raise maxSteps or check the test."

                    poll steps &rng
                    state <- (step state :> Rand<'S>).Sample &rng
                    steps <- steps + 1

                state)
        )

    /// Draws until a value is accepted: the model conditioned on the test. A run with no success in `maxAttempts`
    /// raises an `InvalidOperationException`.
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
                            $"No draw was accepted in {maxAttempts} attempts. Raise maxAttempts or widen the test."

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
