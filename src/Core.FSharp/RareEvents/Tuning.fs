namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Importance sampling with a proposal chosen from a parametric family by the cross-entropy method. Give the family at
/// the parameters of the nominal distribution, the one under which the answer is wanted. Settings start from
/// `Tuning.defaults`.
[<RequireQualifiedAccess>]
module Tuning =
    /// The default settings: the cross-entropy criterion, three pilot runs of 10,000 draws, no screening, an elite
    /// fraction of 0.1 and at most 100 levels.
    let defaults: Tuning =
        Tuning
            { Samples = 10_000
              Pilots = 3
              Elite = 0.1
              MaxLevels = 100
              Criterion = TuningCriterion.CrossEntropy
              Tolerance = 0.0
              MixtureComponents = 1 }

    let private settingsOf (tuning: Tuning) : TuningSettings =
        Require.notNull (nameof tuning) tuning
        tuning.Settings

    /// Sets the number of draws in each pilot run, from 20 to 10^7.
    let samples (count: int) (tuning: Tuning) : Tuning =
        Require.within (nameof count) 20 10_000_000 count
        Tuning { settingsOf tuning with Samples = count }

    /// Sets the number of pilot runs for a mean, or at an event's final level, from 1 to 100. Each draws from the
    /// proposal fitted to all those before it.
    let pilots (count: int) (tuning: Tuning) : Tuning =
        Require.within (nameof count) 1 100 count
        Tuning { settingsOf tuning with Pilots = count }

    /// Sets the fraction of a pilot run's draws that define the next intermediate level. At least five draws are used.
    let elite (share: float) (tuning: Tuning) : Tuning =
        Require.openProbability (nameof share) share
        Tuning { settingsOf tuning with Elite = share }

    /// Sets the maximum number of intermediate levels before an event is reached.
    let maxLevels (count: int) (tuning: Tuning) : Tuning =
        Require.atLeast (nameof count) 1 count
        Tuning { settingsOf tuning with MaxLevels = count }

    /// Sets what is minimised by the pilot runs for a mean, or at an event's final level.
    let criterion (criterion: TuningCriterion) (tuning: Tuning) : Tuning =
        if not (Enum.IsDefined criterion) then
            Require.fail (nameof criterion) "be a case of TuningCriterion" criterion

        Tuning { settingsOf tuning with Criterion = criterion }

    /// Turns on screening: after each pilot run, a parameter whose relative change is below the tolerance is reset to
    /// its nominal value. 0.1 is usual, and 0 turns screening off. The change in a normal mean is measured in standard
    /// deviations.
    let screening (tolerance: float) (tuning: Tuning) : Tuning =
        Require.nonNegative (nameof tolerance) tolerance
        Tuning { settingsOf tuning with Tolerance = tolerance }

    /// Sets the number of components in a mixture proposal, from 1 to 100, for an event with several failure modes.
    /// Allow about two components for each mode. A mixture cannot be combined with screening or the `Variance`
    /// criterion.
    let mixtureComponents (count: int) (tuning: Tuning) : Tuning =
        Require.within (nameof count) 1 100 count
        Tuning { settingsOf tuning with MixtureComponents = count }

    let private run
        (tuning: Tuning)
        (goal: float)
        (valueAt: 'T -> float)
        (family: Family<'T>)
        : Rand<TunedSampler<'T>> =
        let settings = settingsOf tuning
        Require.notNull (nameof family) family

        if
            settings.MixtureComponents > 1
            && (settings.Tolerance > 0.0 || settings.Criterion <> TuningCriterion.CrossEntropy)
        then
            Require.fail
                (nameof tuning)
                "have one mixture component if it uses screening or the Variance criterion"
                $"{settings.MixtureComponents} components"

        let isScore = not (Double.IsNaN goal)
        Pilot.quiet (
            Rand.define (Sampler(fun rng -> TuningRun(settings, family, valueAt, isScore, []).Run(goal, &rng)))
        )

    /// <summary>Tunes an importance sampling proposal for the mean of a function.</summary>
    /// <param name="tuning">The settings, such as <c>Tuning.defaults</c>.</param>
    /// <param name="quantity">The function whose mean is wanted.</param>
    /// <param name="family">The family of proposals, at the parameters of the nominal distribution.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The settings combine a mixture with screening or the <c>Variance</c> criterion.
    /// </exception>
    /// <exception cref="T:System.InvalidOperationException">
    /// When tuning is run, the function is 0 at every draw.
    /// </exception>
    let forMean (tuning: Tuning) (quantity: 'T -> float) (family: Family<'T>) : Rand<TunedSampler<'T>> =
        Require.notNull (nameof quantity) quantity
        run tuning nan quantity family

    /// <summary>
    /// Tunes an importance sampling proposal for the event that a score is at least a level, by the multilevel
    /// cross-entropy method.
    /// </summary>
    /// <param name="tuning">The settings, such as <c>Tuning.defaults</c>.</param>
    /// <param name="level">The level that defines the event.</param>
    /// <param name="score">A function that rises as a draw approaches the event.</param>
    /// <param name="family">The family of proposals, at the parameters of the nominal distribution.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The level is not finite, or the settings combine a mixture with screening or the <c>Variance</c> criterion.
    /// </exception>
    /// <exception cref="T:System.InvalidOperationException">
    /// When tuning is run, the levels stop rising or exceed their limit. The message lists them.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// Family.shiftedNormal [ 0.0; 0.0 ] [ 1.0; 1.0 ]
    /// |> Tuning.forEvent (Tuning.defaults |> Tuning.samples 1000) 7.0 Array.sum
    /// |> Rand.bind (Tuning.estimate (Budget.samples 10_000L))
    /// |> Rand.eval (Rng.ofSeed 1)
    /// |> printfn "%O"
    /// </code>
    /// </example>
    let forEvent (tuning: Tuning) (level: float) (score: 'T -> float) (family: Family<'T>) : Rand<TunedSampler<'T>> =
        Require.finite (nameof level) level
        Require.notNull (nameof score) score
        run tuning level score family

    /// Estimates the mean or probability for which a sampler was tuned. No pilot draw is reused, so the estimate is
    /// unbiased.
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
