namespace MonteCarlo

/// Draws a value and adds to a log weight. Once that is minus infinity or NaN, the value is not to be used.
type internal Scoring<'T> = delegate of logWeight: byref<float> * rng: byref<Rng> -> 'T

/// A model whose draws carry weights, as in likelihood weighting. Importance sampling and `Smc` accept it. A draw stops
/// as soon as its weight is 0.
[<Sealed>]
type WeightedRand<'T> internal (body: Scoring<'T>) =
    inherit Rand<Weighted<'T>>()

    member internal _.Run(logWeight: byref<float>, rng: byref<Rng>) : 'T =
        StackGuard.Check &rng
        body.Invoke(&logWeight, &rng)

    /// Runs any model of weighted draws. A faulty score is left in the log weight, for the caller to count.
    static member internal Draw(draws: Rand<Weighted<'T>>, logWeight: byref<float>, rng: byref<Rng>) : 'T =
        match draws with
        | :? WeightedRand<'T> as model -> model.Run(&logWeight, &rng)
        | _ ->
            let draw = draws.Sample &rng
            logWeight <- logWeight + draw.LogWeight
            draw.Value

    /// Makes one weighted draw and advances the state in place.
    override this.Sample(rng: byref<Rng>) : Weighted<'T> =
        let mutable logWeight = 0.0
        let value = this.Run(&logWeight, &rng)
        Weighted(value, logWeight)

namespace MonteCarlo.FSharp

open MonteCarlo

/// Builds models that condition on data by weighting their draws, usually in a `weighted { }` block. For a posterior
/// mean, pass the model to `Importance.selfNormalized`.
[<RequireQualifiedAccess>]
module WeightedRand =
    /// Always the same value, with a weight of 1.
    let constant (value: 'T) : WeightedRand<'T> = WeightedRand(Scoring(fun _ _ -> value))

    /// A model's draws, with a weight of 1.
    let ofRand (model: Rand<'T>) : WeightedRand<'T> =
        Require.notNull (nameof model) model
        WeightedRand(Scoring(fun _ rng -> model.Sample &rng))

    /// Draws that bring their own weights, such as those of `Importance.weigh prior proposal`.
    let ofDraws (draws: Rand<Weighted<'T>>) : WeightedRand<'T> =
        Require.notNull (nameof draws) draws
        WeightedRand(Scoring(fun logWeight rng -> WeightedRand<'T>.Draw(draws, &logWeight, &rng)))

    /// Adds a term to the log weight. NaN and positive infinity are errors in an estimator; `Smc` treats them as weight
    /// 0, and warns.
    let score (logFactor: float) : WeightedRand<unit> =
        WeightedRand(Scoring(fun logWeight _ -> logWeight <- logWeight + logFactor))

    /// Conditions on an observation, by multiplying the weight by the distribution's density at that value.
    let observe (law: Dist<'Y>) (value: 'Y) : WeightedRand<unit> =
        Require.notNull (nameof law) law
        score (law.LogDensity value)

    /// Gives the run a weight of 0 unless the condition holds.
    let condition (holds: bool) : WeightedRand<unit> = score (if holds then 0.0 else -infinity)

    /// Runs the model, then the model that its value selects. Their weights multiply.
    let bind (binder: 'T -> WeightedRand<'U>) (model: WeightedRand<'T>) : WeightedRand<'U> =
        Require.notNull (nameof binder) binder
        Require.notNull (nameof model) model

        WeightedRand(
            Scoring(fun logWeight rng ->
                let value = model.Run(&logWeight, &rng)
                if logWeight > -infinity then (binder value).Run(&logWeight, &rng) else Unchecked.defaultof<'U>)
        )

    /// Applies a function to the model's value.
    let map (mapping: 'T -> 'U) (model: WeightedRand<'T>) : WeightedRand<'U> =
        Require.notNull (nameof mapping) mapping
        Require.notNull (nameof model) model

        WeightedRand(
            Scoring(fun logWeight rng ->
                let value = model.Run(&logWeight, &rng)
                if logWeight > -infinity then mapping value else Unchecked.defaultof<'U>)
        )

    /// Runs a weighted model for each item, multiplies their weights, and discards their values. It uses constant stack
    /// space.
    let forEach (modelOf: 'T -> WeightedRand<'U>) (items: seq<'T>) : WeightedRand<unit> =
        Require.notNull (nameof modelOf) modelOf
        Require.notNull (nameof items) items
        let all = Array.ofSeq items

        WeightedRand(
            Scoring(fun logWeight rng ->
                for item in all do
                    if logWeight > -infinity then (modelOf item).Run(&logWeight, &rng) |> ignore)
        )

    /// Estimates the log marginal likelihood (evidence), which is the log of the mean weight, and checks the weights.
    /// Both an absolute and a relative error target apply to the standard error of the log, which is the relative error
    /// of the evidence.
    let logEvidence (budget: Budget) (draws: Rand<Weighted<'T>>) : Rand<Estimate> =
        Require.notNull (nameof budget) budget
        Require.notNull (nameof draws) draws
        let logWeights = draws |> Rand.map _.LogWeight
        Rand.define (Sampler(fun rng -> Runner.run budget logWeights (EvidenceTally()) &rng))
