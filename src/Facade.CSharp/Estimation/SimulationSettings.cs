namespace MonteCarlo.Fluent;

/// <summary>The settings of any simulation. Each call returns a changed copy, and the last budget given holds.</summary>
public static class SimulationSettings
{
    extension<T>(T simulation) where T : Simulation
    {
        /// <summary>Stops as the budget says.</summary>
        public T WithBudget(Budget budget)
        {
            ArgumentNullException.ThrowIfNull(budget);
            return Change(simulation, settings => settings with { Budget = budget });
        }

        /// <summary>Makes exactly this many replications, at least 2.</summary>
        public T WithSamples(long count) => simulation.WithBudget(Budget.Samples(count));

        /// <summary>Makes as many replications as fit in this many evaluations of the model, but 20 for the error bar.</summary>
        public T WithEvaluations(long count) => simulation.WithBudget(Budget.Evaluations(count));

        /// <summary>Runs until the standard error over the size of the value is at most <paramref name="error"/>.</summary>
        /// <remarks>A run that reaches <paramref name="maxSamples"/> (10^9 by default) first carries a warning.</remarks>
        public T UntilRelativeError(double error, long? maxSamples = null) =>
            simulation.WithBudget(Capped(Budget.RelativeError(error), maxSamples));

        /// <summary>Runs until the standard error is at most <paramref name="error"/>.</summary>
        /// <remarks>A run that reaches <paramref name="maxSamples"/> (10^9 by default) first carries a warning.</remarks>
        public T UntilAbsoluteError(double error, long? maxSamples = null) =>
            simulation.WithBudget(Capped(Budget.AbsoluteError(error), maxSamples));

        /// <summary>Makes the run repeatable.</summary>
        public T WithSeed(long seed) => simulation.WithRng(Rng.FromSeed(seed));

        /// <summary>Starts from this state.</summary>
        public T WithRng(Rng rng) => Change(simulation, settings => settings with { Rng = rng });

        /// <summary>Uses at most this many threads, from 1 to 4096.</summary>
        public T WithThreads(int count)
        {
            var threads = Core.Execution.threads(count, Core.Execution.defaults).Threads;
            return Change(simulation, settings => settings with { Threads = threads });
        }

        /// <summary>Reports about twenty times a second and at the end, in order, from any of the run's threads.</summary>
        public T WithProgress(IProgress<RunProgress> progress)
        {
            ArgumentNullException.ThrowIfNull(progress);
            return Change(simulation, settings => settings with { Progress = progress });
        }
    }

    /// <summary>
    /// The value that a simulation of this model sees in one replication, counted from 0, when this is evaluated from
    /// the simulation's seed.
    /// </summary>
    public static Rand<T> Replication<T>(this Rand<T> model, long index) => Core.Estimate.replication(index, model);

    private static Budget Capped(Budget budget, long? maxSamples) => maxSamples is { } cap ? budget.AtMost(cap) : budget;

    internal static T Change<T>(T simulation, Func<RunSettings, RunSettings> change) where T : Simulation
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return (T)simulation.With(change(simulation.Settings));
    }
}
