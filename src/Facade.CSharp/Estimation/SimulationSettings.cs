namespace MonteCarlo.Fluent;

/// <summary>The settings of any simulation. Each call returns a changed copy, and the last budget given holds.</summary>
public static class SimulationSettings
{
    extension<T>(T simulation) where T : Simulation
    {
        /// <summary>Sets the budget, which says when the simulation stops.</summary>
        public T WithBudget(Budget budget)
        {
            ArgumentNullException.ThrowIfNull(budget);
            return Change(simulation, settings => settings with { Budget = budget });
        }

        /// <summary>Makes exactly this many replications.</summary>
        /// <param name="count">
        /// The number of independent replications. An antithetic pair or a whole point set counts as one.
        /// </param>
        /// <exception cref="ArgumentException">The count is less than 2.</exception>
        public T WithSamples(long count) => simulation.WithBudget(Budget.Samples(count));

        /// <summary>
        /// Makes as many replications as fit in this many evaluations of the model. The run exceeds the count if it
        /// would otherwise have fewer than 20 replications.
        /// </summary>
        public T WithEvaluations(long count) => simulation.WithBudget(Budget.Evaluations(count));

        /// <summary>Runs until the standard error is at most a fraction of the estimate's absolute value.</summary>
        /// <param name="error">The fraction, such as 0.01 for 1%.</param>
        /// <param name="maxSamples">
        /// The limit on replications, 10^9 by default. A run that reaches it first has a warning.
        /// </param>
        /// <exception cref="ArgumentException">
        /// The error is not positive and finite, or the limit is less than 2.
        /// </exception>
        public T UntilRelativeError(double error, long? maxSamples = null) =>
            simulation.WithBudget(Capped(Budget.RelativeError(error), maxSamples));

        /// <summary>Runs until the standard error reaches a target.</summary>
        /// <param name="error">The target standard error, in the units of the estimate.</param>
        /// <param name="maxSamples">
        /// The limit on replications, 10^9 by default. A run that reaches it first has a warning.
        /// </param>
        /// <exception cref="ArgumentException">
        /// The error is not positive and finite, or the limit is less than 2.
        /// </exception>
        public T UntilAbsoluteError(double error, long? maxSamples = null) =>
            simulation.WithBudget(Capped(Budget.AbsoluteError(error), maxSamples));

        /// <summary>Sets the seed, so that every run gives the same result.</summary>
        public T WithSeed(long seed) => simulation.WithRng(Rng.FromSeed(seed));

        /// <summary>Sets the generator state from which the simulation starts, in place of a seed.</summary>
        public T WithRng(Rng rng) => Change(simulation, settings => settings with { Rng = rng });

        /// <summary>Uses at most this many threads, from 1 to 4096.</summary>
        public T WithThreads(int count)
        {
            var threads = Core.Execution.threads(count, Core.Execution.defaults).Threads;
            return Change(simulation, settings => settings with { Threads = threads });
        }

        /// <summary>
        /// Reports progress about twenty times a second and at the end. Reports arrive in order, from any of the run's
        /// threads.
        /// </summary>
        public T WithProgress(IProgress<RunProgress> progress)
        {
            ArgumentNullException.ThrowIfNull(progress);
            return Change(simulation, settings => settings with { Progress = progress });
        }
    }

    /// <summary>
    /// Reproduces one replication, counted from 0, of a simulation of this model. Evaluate the result from the
    /// simulation's seed.
    /// </summary>
    public static Rand<T> Replication<T>(this Rand<T> model, long index) => Core.Estimate.replication(index, model);

    private static Budget Capped(Budget budget, long? maxSamples) => maxSamples is { } cap ? budget.AtMost(cap) : budget;

    internal static T Change<T>(T simulation, Func<RunSettings, RunSettings> change) where T : Simulation
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return (T)simulation.With(change(simulation.Settings));
    }
}
