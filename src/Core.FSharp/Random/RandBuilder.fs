namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// The builder behind `rand { }`. Its members are inlined into one another and only `Run` makes an object, so an
/// optimised build compiles a whole block into one method.
[<Sealed>]
type RandBuilder internal () =
    /// Implements `return` in a `rand { }` block.
    member inline _.Return(value: 'T) : Sampler<'T> = Sampler(fun _ -> value)

    /// Implements `return!` in a `rand { }` block.
    member inline _.ReturnFrom(model: Rand<'T>) : Sampler<'T> = Sampler(fun rng -> model.Sample &rng)

    /// Implements a branch that returns nothing in a `rand { }` block.
    member inline _.Zero() : Sampler<unit> = Sampler(fun _ -> ())

    /// Delays the code of a `rand { }` block until the model is run.
    member inline _.Delay([<InlineIfLambda>] body: unit -> Sampler<'T>) : Sampler<'T> =
        Sampler(fun rng -> body().Invoke &rng)

    /// Implements `let!` and `do!` in a `rand { }` block.
    member inline _.Bind(model: Rand<'T>, [<InlineIfLambda>] rest: 'T -> Sampler<'U>) : Sampler<'U> =
        Sampler(fun rng ->
            let value = model.Sample &rng
            (rest value).Invoke &rng)

    /// Implements `let!` with one `and!` in a `rand { }` block.
    member inline _.Bind2
        (first: Rand<'A>, second: Rand<'B>, [<InlineIfLambda>] rest: 'A * 'B -> Sampler<'U>)
        : Sampler<'U> =
        Sampler(fun rng ->
            let a = first.Sample &rng
            let b = second.Sample &rng
            (rest (a, b)).Invoke &rng)

    /// Implements `let!` with two `and!` in a `rand { }` block.
    member inline _.Bind3
        (first: Rand<'A>, second: Rand<'B>, third: Rand<'C>, [<InlineIfLambda>] rest: 'A * 'B * 'C -> Sampler<'U>)
        : Sampler<'U> =
        Sampler(fun rng ->
            let a = first.Sample &rng
            let b = second.Sample &rng
            let c = third.Sample &rng
            (rest (a, b, c)).Invoke &rng)

    /// Implements three or more `and!` in a `rand { }` block. The draws are made in the order written.
    member inline _.MergeSources(first: Rand<'A>, second: Rand<'B>) : Rand<struct ('A * 'B)> =
        { new Rand<struct ('A * 'B)>() with
            member _.Sample(rng: byref<Rng>) : struct ('A * 'B) =
                let a = first.Sample &rng
                struct (a, second.Sample &rng) }

    /// Implements a sequence of statements in a `rand { }` block.
    member inline _.Combine
        ([<InlineIfLambda>] first: Sampler<unit>, [<InlineIfLambda>] rest: Sampler<'T>)
        : Sampler<'T> =
        Sampler(fun rng ->
            first.Invoke &rng
            rest.Invoke &rng)

    /// Implements `while` in a `rand { }` block.
    member inline _.While
        ([<InlineIfLambda>] condition: unit -> bool, [<InlineIfLambda>] body: Sampler<unit>)
        : Sampler<unit> =
        Sampler(fun rng ->
            while condition () do
                body.Invoke &rng)

    /// Implements `for` in a `rand { }` block.
    member inline _.For(items: seq<'T>, [<InlineIfLambda>] body: 'T -> Sampler<unit>) : Sampler<unit> =
        Sampler(fun rng ->
            for item in items do
                (body item).Invoke &rng)

    /// `try ... with`. The handler goes on from the state that the body had reached.
    member inline _.TryWith
        ([<InlineIfLambda>] body: Sampler<'T>, [<InlineIfLambda>] handler: exn -> Sampler<'T>)
        : Sampler<'T> =
        Sampler(fun rng ->
            // The handler runs after the catch block: inside it the failed frames are still on the stack.
            let mutable value = Unchecked.defaultof<'T>
            let mutable failure: exn = null

            try
                value <- body.Invoke &rng
            with error ->
                failure <- error

            if isNull failure then value else (handler failure).Invoke &rng)

    /// Implements `try ... finally` in a `rand { }` block.
    member inline _.TryFinally
        ([<InlineIfLambda>] body: Sampler<'T>, [<InlineIfLambda>] cleanUp: unit -> unit)
        : Sampler<'T> =
        Sampler(fun rng ->
            try
                body.Invoke &rng
            finally
                cleanUp ())

    /// Implements `use` and `use!` in a `rand { }` block.
    member inline _.Using<'R, 'T when 'R :> IDisposable>
        (resource: 'R, [<InlineIfLambda>] body: 'R -> Sampler<'T>)
        : Sampler<'T> =
        Sampler(fun rng ->
            use held = resource
            (body held).Invoke &rng)

    /// Makes the model from a `rand { }` block.
    member inline _.Run([<InlineIfLambda>] body: Sampler<'T>) : Rand<'T> =
        { new Rand<'T>() with
            member _.Sample(rng: byref<Rng>) : 'T =
                StackGuard.Check &rng
                body.Invoke &rng }

/// Brings `rand { }` into scope.
[<AutoOpen>]
module RandExpression =
    /// Writes a model as a block: `rand { let! z = Dist.normal 0.0 1.0 in return z * z }`.
    let rand: RandBuilder = RandBuilder()
