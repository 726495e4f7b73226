namespace MonteCarlo.Fluent;

/// <summary>
/// Runs chains in parallel, each from its own draw of the start. Each method gives a model: finish with
/// <c>Eval(Rng.FromSeed(1))</c>. The default schedule is four chains of 1,000 warm-up steps and 1,000 draws.
/// </summary>
public static partial class Chain
{
    extension(Schedule)
    {
        /// <summary>How many chains to run, how many steps of warm-up and draws each has, and the steps for each draw.</summary>
        public static Schedule Of(int chains = 4, int warmup = 1000, int draws = 1000, int thin = 1) =>
            Core.Schedule.thin(thin, Core.Schedule.draws(draws, Core.Schedule.warmup(warmup, Core.Schedule.chains(chains, Core.Schedule.defaults))));
    }

    /// <summary>Keeps the draws. Spread-out starts let the diagnostics see a chain that is stuck.</summary>
    public static Rand<Draws<T>> Sample<T>(this Kernel<T> kernel, Rand<T> start, Schedule? schedule = null) =>
        Core.Chain.sample(schedule ?? Core.Schedule.defaults, start, kernel);

    /// <summary>Keeps a function of each draw in place of the state, which saves memory when states are large.</summary>
    public static Rand<Draws<TResult>> Observe<T, TResult>(
        this Kernel<T> kernel, Rand<T> start, Func<T, TResult> observation, Schedule? schedule = null) =>
        Core.Chain.observe(schedule ?? Core.Schedule.defaults, Functions.Of(observation), start, kernel);

    /// <summary>Folds each chain's draws in constant memory. The folder must return a new value and not change the old.</summary>
    public static Rand<FoldedChains<TResult>> Fold<T, TResult>(
        this Kernel<T> kernel, Rand<T> start, TResult initial, Func<TResult, T, TResult> folder, Schedule? schedule = null) =>
        Core.Chain.fold(schedule ?? Core.Schedule.defaults, Functions.Of(folder), initial, start, kernel);
}
