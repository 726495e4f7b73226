namespace MonteCarlo.Fluent;

/// <summary>Importance sampling with a proposal chosen from a parametric family by the cross-entropy method.</summary>
public static class TuningExtensions
{
    extension(Tuning tuning)
    {
        /// <summary>
        /// The default settings: the cross-entropy criterion, three pilot runs of 10,000 draws, no screening, an elite
        /// fraction of 0.1 and at most 100 levels.
        /// </summary>
        public static Tuning Defaults => Core.Tuning.defaults;

        /// <summary>Sets the number of draws in each pilot run, from 20 to 10^7.</summary>
        public Tuning WithSamples(int count) => Core.Tuning.samples(count, tuning);

        /// <summary>
        /// Sets the number of pilot runs for a mean, or at an event's final level, from 1 to 100. Each draws from the
        /// proposal fitted to all those before it.
        /// </summary>
        public Tuning WithPilots(int count) => Core.Tuning.pilots(count, tuning);

        /// <summary>Sets the fraction of a pilot run's draws that define the next intermediate level.</summary>
        public Tuning WithElite(double share) => Core.Tuning.elite(share, tuning);

        /// <summary>Sets the maximum number of intermediate levels before an event is reached.</summary>
        public Tuning WithMaxLevels(int count) => Core.Tuning.maxLevels(count, tuning);

        /// <summary>Sets what is minimised by the pilot runs for a mean, or at an event's final level.</summary>
        public Tuning WithCriterion(TuningCriterion criterion) => Core.Tuning.criterion(criterion, tuning);

        /// <summary>
        /// Turns on screening: after each pilot run, a parameter whose relative change is below the tolerance is reset
        /// to its nominal value.
        /// </summary>
        public Tuning WithScreening(double tolerance = 0.1) => Core.Tuning.screening(tolerance, tuning);

        /// <summary>
        /// Sets the number of components in a mixture proposal, from 1 to 100, for an event with several failure modes.
        /// Allow about two components for each mode. A mixture cannot be combined with screening or the <c>Variance</c>
        /// criterion.
        /// </summary>
        public Tuning WithMixtureComponents(int count) => Core.Tuning.mixtureComponents(count, tuning);
    }

    /// <summary>Tunes an importance sampling proposal for the mean of a function.</summary>
    /// <param name="family">The family of proposals, at the parameters of the nominal distribution.</param>
    /// <param name="quantity">The function whose mean is wanted.</param>
    /// <param name="tuning">The settings. The default is <c>Tuning.Defaults</c>.</param>
    /// <exception cref="InvalidOperationException">When tuning is run, the function is 0 at every draw.</exception>
    public static Rand<TunedSampler<T>> TuneForMean<T>(this Family<T> family, Func<T, double> quantity, Tuning? tuning = null) =>
        Core.Tuning.forMean(tuning ?? Core.Tuning.defaults, Functions.Of(quantity), family);

    /// <summary>
    /// Tunes an importance sampling proposal for the event that a score is at least a level, by the multilevel
    /// cross-entropy method.
    /// </summary>
    /// <param name="family">The family of proposals, at the parameters of the nominal distribution.</param>
    /// <param name="score">A function that rises as a draw approaches the event.</param>
    /// <param name="level">The level that defines the event.</param>
    /// <param name="tuning">The settings. The default is <c>Tuning.Defaults</c>.</param>
    /// <exception cref="ArgumentException">
    /// The level is not finite, or the settings combine a mixture with screening or the <c>Variance</c> criterion.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// When tuning is run, the levels stop rising or exceed their limit. The message lists them.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// var tuned = Family.ShiftedNormal([0, 0], [1, 1])
    ///     .TuneForEvent(loads => loads.Sum(), level: 7, Tuning.Defaults.WithSamples(1000))
    ///     .Eval(Rng.FromSeed(1));
    /// Console.WriteLine(tuned.Estimate(Budget.Samples(10_000)).Eval(Rng.FromSeed(2)));
    /// </code>
    /// </example>
    public static Rand<TunedSampler<T>> TuneForEvent<T>(
        this Family<T> family, Func<T, double> score, double level, Tuning? tuning = null) =>
        Core.Tuning.forEvent(tuning ?? Core.Tuning.defaults, level, Functions.Of(score), family);

    /// <summary>
    /// Estimates the mean or probability for which a sampler was tuned. No pilot draw is reused, so the estimate is
    /// unbiased.
    /// </summary>
    public static Rand<ImportanceEstimate> Estimate<T>(this TunedSampler<T> tuned, Budget budget) =>
        Core.Tuning.estimate(budget, tuned);
}
