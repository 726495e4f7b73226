namespace MonteCarlo.Fluent;

/// <summary>
/// Importance sampling with a proposal that pilots choose from a family, which is given at the nominal distribution.
/// </summary>
public static class TuningExtensions
{
    extension(Tuning tuning)
    {
        /// <summary>
        /// Cross-entropy with three pilots of 10,000 draws, no screening, an elite of 0.1 and at most 100 levels.
        /// </summary>
        public static Tuning Defaults => Core.Tuning.defaults;

        /// <summary>Sets the draws in each pilot.</summary>
        public Tuning WithSamples(int count) => Core.Tuning.samples(count, tuning);

        /// <summary>
        /// Sets the pilots for a mean, or at an event's last level. Each draws from the fit to all before it.
        /// </summary>
        public Tuning WithPilots(int count) => Core.Tuning.pilots(count, tuning);

        /// <summary>Sets the share of a pilot's draws that reach its level, on the way to an event.</summary>
        public Tuning WithElite(double share) => Core.Tuning.elite(share, tuning);

        /// <summary>Sets the most levels on the way to an event.</summary>
        public Tuning WithMaxLevels(int count) => Core.Tuning.maxLevels(count, tuning);

        /// <summary>Sets what the pilots for a mean, or at an event's last level, make small.</summary>
        public Tuning WithCriterion(TuningCriterion criterion) => Core.Tuning.criterion(criterion, tuning);

        /// <summary>
        /// After each pilot, returns to its nominal value every parameter that moved by less than this relative
        /// tolerance.
        /// </summary>
        public Tuning WithScreening(double tolerance = 0.1) => Core.Tuning.screening(tolerance, tuning);

        /// <summary>
        /// Tunes a mixture of this many members of the family, for an event that can happen in separate ways. Allow
        /// about twice as many as there are ways. A mixture is fitted by cross-entropy, with no screening.
        /// </summary>
        public Tuning WithMixtureComponents(int count) => Core.Tuning.mixtureComponents(count, tuning);
    }

    /// <summary>Tunes a proposal for the mean of a function.</summary>
    public static Rand<TunedSampler<T>> TuneForMean<T>(this Family<T> family, Func<T, double> quantity, Tuning? tuning = null) =>
        Core.Tuning.forMean(tuning ?? Core.Tuning.defaults, Functions.Of(quantity), family);

    /// <summary>
    /// Multilevel cross-entropy: tunes a proposal for the event that the score is at least the level. If the levels on
    /// the way stall, a run throws an <see cref="InvalidOperationException"/> that shows their table.
    /// </summary>
    public static Rand<TunedSampler<T>> TuneForEvent<T>(
        this Family<T> family, Func<T, double> score, double level, Tuning? tuning = null) =>
        Core.Tuning.forEvent(tuning ?? Core.Tuning.defaults, level, Functions.Of(score), family);

    /// <summary>The mean or probability that the sampler was tuned for, from fresh draws.</summary>
    public static Rand<ImportanceEstimate> Estimate<T>(this TunedSampler<T> tuned, Budget budget) =>
        Core.Tuning.estimate(budget, tuned);
}
