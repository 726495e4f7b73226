namespace MonteCarlo.FSharp

open MonteCarlo

/// The builder behind `weighted { }`. `let!` takes a plain model or a weighted one.
[<Sealed>]
type WeightedRandBuilder internal () =
    /// Implements `return` in a `weighted { }` block.
    member _.Return(value: 'T) : WeightedRand<'T> = WeightedRand.constant value

    /// Implements `return!` of a weighted model.
    member _.ReturnFrom(model: WeightedRand<'T>) : WeightedRand<'T> = model

    /// Implements `return!` of an unweighted model.
    member _.ReturnFrom(model: Rand<'T>) : WeightedRand<'T> = WeightedRand.ofRand model

    /// A branch that returns nothing.
    member _.Zero() : WeightedRand<unit> = WeightedRand.constant ()

    /// Puts off a block's code until it is run.
    member _.Delay(body: unit -> WeightedRand<'T>) : WeightedRand<'T> =
        WeightedRand(Scoring(fun logWeight rng -> body().Run(&logWeight, &rng)))

    /// Implements `let!` and `do!` of a weighted model.
    member _.Bind(model: WeightedRand<'T>, rest: 'T -> WeightedRand<'U>) : WeightedRand<'U> =
        WeightedRand.bind rest model

    /// Implements `let!` of an unweighted model.
    member _.Bind(model: Rand<'T>, rest: 'T -> WeightedRand<'U>) : WeightedRand<'U> =
        WeightedRand(Scoring(fun logWeight rng -> (rest (model.Sample &rng)).Run(&logWeight, &rng)))

    /// One statement after another.
    member _.Combine(first: WeightedRand<unit>, rest: WeightedRand<'T>) : WeightedRand<'T> =
        WeightedRand.bind (fun () -> rest) first

    /// Implements `for` loops in a `weighted { }` block.
    member _.For(items: seq<'T>, body: 'T -> WeightedRand<unit>) : WeightedRand<unit> = WeightedRand.forEach body items

    /// Implements `while` loops in a `weighted { }` block.
    member _.While(condition: unit -> bool, body: WeightedRand<unit>) : WeightedRand<unit> =
        WeightedRand(
            Scoring(fun logWeight rng ->
                while logWeight > -infinity && condition () do
                    body.Run(&logWeight, &rng))
        )

/// Brings `weighted { }` into scope.
[<AutoOpen>]
module WeightedExpression =
    /// Writes a model that observes: `weighted { let! p = Dist.beta 1.0 1.0 in do! WeightedRand.score (log p) }`.
    let weighted: WeightedRandBuilder = WeightedRandBuilder()
