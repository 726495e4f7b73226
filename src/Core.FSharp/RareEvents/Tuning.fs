namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Importance sampling with a proposal that pilots choose from a family. The family is given at the nominal
/// distribution, the one under which the answer is wanted. Settings start from `Tuning.defaults`.
[<RequireQualifiedAccess>]
module Tuning =
    /// Cross-entropy with three pilots of 10,000 draws, no screening, an elite of 0.1 and at most 100 levels.
    let defaults: Tuning =
        Tuning
            { Samples = 10_000
              Pilots = 3
              Elite = 0.1
              MaxLevels = 100
              Criterion = TuningCriterion.CrossEntropy
              Tolerance = 0.0
              Routes = 1 }

    let private settingsOf (tuning: Tuning) : TuningSettings =
        Require.notNull (nameof tuning) tuning
        tuning.Settings

    /// The draws in each pilot, from 20 to 10^7.
    let samples (count: int) (tuning: Tuning) : Tuning =
        Require.within (nameof count) 20 10_000_000 count
        Tuning { settingsOf tuning with Samples = count }

    /// The pilots for a mean, or at an event's last level, from 1 to 100. Each draws from the fit to all before it.
    let pilots (count: int) (tuning: Tuning) : Tuning =
        Require.within (nameof count) 1 100 count
        Tuning { settingsOf tuning with Pilots = count }

    /// The share of a pilot's draws that reach its level, on the way to an event. At least five draws do.
    let elite (share: float) (tuning: Tuning) : Tuning =
        Require.openProbability (nameof share) share
        Tuning { settingsOf tuning with Elite = share }

    /// The most levels on the way to an event.
    let maxLevels (count: int) (tuning: Tuning) : Tuning =
        Require.atLeast (nameof count) 1 count
        Tuning { settingsOf tuning with MaxLevels = count }

    /// What the pilots for a mean, or at an event's last level, make small.
    let criterion (criterion: TuningCriterion) (tuning: Tuning) : Tuning =
        if not (Enum.IsDefined criterion) then
            Require.fail (nameof criterion) "be a case of TuningCriterion" criterion

        Tuning { settingsOf tuning with Criterion = criterion }

    /// After each pilot, returns to its nominal value every parameter that moved by less than this relative tolerance.
    /// 0.1 is usual, and 0 turns screening off. A normal mean's move is relative to its standard deviation.
    let screening (tolerance: float) (tuning: Tuning) : Tuning =
        Require.nonNegative (nameof tolerance) tolerance
        Tuning { settingsOf tuning with Tolerance = tolerance }

    /// Tunes a mixture of this many members of the family, from 1 to 100, for an event that can happen in separate
    /// ways. Allow about twice as many as there are ways. A mixture is fitted by cross-entropy, with no screening.
    let mixtureComponents (count: int) (tuning: Tuning) : Tuning =
        Require.within (nameof count) 1 100 count
        Tuning { settingsOf tuning with Routes = count }

    let private run
        (tuning: Tuning)
        (goal: float)
        (valueAt: 'T -> float)
        (family: Family<'T>)
        : Rand<TunedSampler<'T>> =
        let settings = settingsOf tuning
        Require.notNull (nameof family) family

        if
            settings.Routes > 1
            && (settings.Tolerance > 0.0 || settings.Criterion <> TuningCriterion.CrossEntropy)
        then
            Require.fail
                (nameof tuning)
                "have one route if it screens or minimises the variance"
                $"{settings.Routes} routes"

        let isScore = not (Double.IsNaN goal)
        Pilot.quiet (
            Rand.define (Sampler(fun rng -> TuningRun(settings, family, valueAt, isScore, []).Run(goal, &rng)))
        )

    /// Tunes a proposal for the mean of f. A run throws if f is 0 at every draw.
    let forMean (tuning: Tuning) (quantity: 'T -> float) (family: Family<'T>) : Rand<TunedSampler<'T>> =
        Require.notNull (nameof quantity) quantity
        run tuning nan quantity family

    /// Multilevel cross-entropy: tunes a proposal for the event that the score is at least the level, by way of lower
    /// levels. If they stall, a run throws an `InvalidOperationException` that shows their table.
    let forEvent (tuning: Tuning) (level: float) (score: 'T -> float) (family: Family<'T>) : Rand<TunedSampler<'T>> =
        Require.finite (nameof level) level
        Require.notNull (nameof score) score
        run tuning level score family

    /// The mean or probability that a sampler was tuned for. No pilot draw is reused, so it is unbiased.
    let estimate (budget: Budget) (tuned: TunedSampler<'T>) : Rand<ImportanceEstimate> =
        Require.notNull (nameof tuned) tuned

        Importance.mean budget tuned.Integrand tuned.Draws
        |> Rand.map (fun found ->
            ImportanceEstimate(
                found.Estimate.Warn(tuned.WarningsFor found.Estimate),
                found.Weights,
                found.Terms,
                false
            ))
