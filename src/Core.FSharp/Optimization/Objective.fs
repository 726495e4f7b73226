namespace MonteCarlo

/// What an optimiser minimises or maximises: either a deterministic function of a point (an exact objective) or the
/// mean of a model that depends on the point (a noisy objective).
[<Sealed>]
type Objective<'X>
    internal (sign: float, exact: ('X -> float) voption, model: 'X -> Rand<float>, replications: int, finalSamples: int)
    =
    /// Whether larger values are better.
    member _.IsMaximized: bool = sign < 0.0

    /// Whether the objective is the mean of a model, so that each evaluation has an error.
    member _.IsNoisy: bool = exact.IsNone

    /// The factor that turns a value into a cost, which is better when lower, and back.
    member internal _.Sign: float = sign

    member internal _.Replications: int = replications
    member internal _.FinalSamples: int = finalSamples

    member internal _.With(runs: int, samples: int) : Objective<'X> = Objective(sign, exact, model, runs, samples)

    /// The cost of one run at a point. It may be NaN.
    member internal _.Draw(point: 'X, rng: byref<Rng>) : float =
        match exact with
        | ValueSome valueAt -> sign * valueAt point
        | ValueNone -> sign * (model point).Sample &rng

    /// The cost of one evaluation, which averages the replications. It may be NaN.
    member internal this.Cost(point: 'X, rng: byref<Rng>) : float =
        let mutable mean = 0.0

        for _ in 1..replications do
            mean <- mean + this.Draw(point, &rng) / float replications

        mean

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes objectives for the optimisers. Their functions may be called on several threads at once, and must not change
/// the point. To mark a point as infeasible, return positive infinity when minimising, or negative infinity when
/// maximising. NaN and the opposite infinity also reject the point, but cause a warning.
[<RequireQualifiedAccess>]
module Objective =
    [<Literal>]
    let private DefaultFinalSamples: int = 1000

    let private exact (sign: float) (valueAt: 'X -> float) : Objective<'X> =
        Require.notNull (nameof valueAt) valueAt
        Objective(sign, ValueSome valueAt, valueAt >> Rand.constant, 1, DefaultFinalSamples)

    let private noisy (sign: float) (model: 'X -> #Rand<float>) : Objective<'X> =
        Require.notNull (nameof model) model
        Objective(sign, ValueNone, (fun point -> model point :> Rand<float>), 1, DefaultFinalSamples)

    /// The objective of minimising a deterministic function.
    let minimize (valueAt: 'X -> float) : Objective<'X> = exact 1.0 valueAt

    /// The objective of maximising a deterministic function.
    let maximize (valueAt: 'X -> float) : Objective<'X> = exact -1.0 valueAt

    /// The noisy objective of minimising the mean of a model that depends on the point.
    let minimizeMean (model: 'X -> #Rand<float>) : Objective<'X> = noisy 1.0 model

    /// The noisy objective of maximising the mean of a model that depends on the point.
    let maximizeMean (model: 'X -> #Rand<float>) : Objective<'X> = noisy -1.0 model

    let internal requireNoisy (objective: Objective<'X>) : unit =
        Require.notNull (nameof objective) objective
        if not objective.IsNoisy then
            Require.fail (nameof objective) "be the mean of a model" "exact"

    /// Sets the number of runs of a noisy objective's model that are averaged in each evaluation. The default is 1.
    let replications (count: int) (objective: Objective<'X>) : Objective<'X> =
        Require.atLeast (nameof count) 1 count
        requireNoisy objective
        objective.With(count, objective.FinalSamples)

    /// Sets the number of new runs that estimate a noisy objective at the best point, from 2 to 10^8. The default is
    /// 1,000.
    let finalSamples (count: int) (objective: Objective<'X>) : Objective<'X> =
        Require.within (nameof count) 2 100_000_000 count
        requireNoisy objective
        objective.With(objective.Replications, count)
