namespace MonteCarlo.Fluent;

/// <summary>
/// Runs Markov chains in parallel, each from its own draw of the initial value. Each method returns a model: run it
/// with <c>Eval(Rng.FromSeed(1))</c>. The default schedule is four chains of 1,000 warm-up iterations and 1,000 draws.
/// </summary>
public static partial class Chain
{
    extension(Schedule)
    {
        /// <summary>Creates the settings of an MCMC run.</summary>
        /// <param name="chains">The number of chains, from 1 to 100,000.</param>
        /// <param name="warmup">
        /// The iterations of each chain that are used for adaptation and then discarded. It may be 0.
        /// </param>
        /// <param name="draws">The number of draws to keep from each chain, at least 1.</param>
        /// <param name="thin">The number of iterations for each draw that is kept, from 1 to 1,000,000.</param>
        /// <exception cref="ArgumentException">A count is out of range.</exception>
        public static Schedule Of(int chains = 4, int warmup = 1000, int draws = 1000, int thin = 1) =>
            Core.Schedule.thin(thin, Core.Schedule.draws(draws, Core.Schedule.warmup(warmup, Core.Schedule.chains(chains, Core.Schedule.defaults))));
    }

    /// <summary>
    /// Runs Markov chains with a kernel and keeps every draw after warm-up. The result is a model: run it with
    /// <c>Eval</c>.
    /// </summary>
    /// <param name="kernel">The transition kernel.</param>
    /// <param name="start">
    /// The distribution of the initial values. Dispersed values help the diagnostics to detect poor mixing.
    /// </param>
    /// <param name="schedule">By default, four chains of 1,000 warm-up iterations and 1,000 draws.</param>
    /// <exception cref="ArgumentException">
    /// When the model is run, an initial value has a log density that is not finite.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// var target = Target.FromLogDensity((double x) => -0.5 * x * x);
    /// var draws = Kernel.ScalarRandomWalk(target).Sample(Dist.Uniform(-2, 2)).Eval(Rng.FromSeed(1));
    /// Console.WriteLine(draws.Mean(x => x));
    /// </code>
    /// </example>
    public static Rand<Draws<T>> Sample<T>(this Kernel<T> kernel, Rand<T> start, Schedule? schedule = null) =>
        Core.Chain.sample(schedule ?? Core.Schedule.defaults, start, kernel);

    /// <summary>
    /// Runs Markov chains and keeps a function of each draw instead of the state, which saves memory when states are
    /// large.
    /// </summary>
    /// <param name="kernel">The transition kernel.</param>
    /// <param name="start">
    /// The distribution of the initial values. Dispersed values help the diagnostics to detect poor mixing.
    /// </param>
    /// <param name="observation">Computes the value to keep from a state.</param>
    /// <param name="schedule">By default, four chains of 1,000 warm-up iterations and 1,000 draws.</param>
    /// <exception cref="ArgumentException">
    /// When the model is run, an initial value has a log density that is not finite.
    /// </exception>
    public static Rand<Draws<TResult>> Observe<T, TResult>(
        this Kernel<T> kernel, Rand<T> start, Func<T, TResult> observation, Schedule? schedule = null) =>
        Core.Chain.observe(schedule ?? Core.Schedule.defaults, Functions.Of(observation), start, kernel);

    /// <summary>Runs Markov chains and accumulates each chain's draws into one value, in constant memory.</summary>
    /// <param name="kernel">The transition kernel.</param>
    /// <param name="start">
    /// The distribution of the initial values. Dispersed values help the diagnostics to detect poor mixing.
    /// </param>
    /// <param name="initial">The value from which every chain begins to accumulate.</param>
    /// <param name="folder">
    /// Combines the accumulated value with a draw. It must return a new value, and not modify the old one.
    /// </param>
    /// <param name="schedule">By default, four chains of 1,000 warm-up iterations and 1,000 draws.</param>
    /// <exception cref="ArgumentException">
    /// When the model is run, an initial value has a log density that is not finite.
    /// </exception>
    public static Rand<FoldedChains<TResult>> Fold<T, TResult>(
        this Kernel<T> kernel, Rand<T> start, TResult initial, Func<TResult, T, TResult> folder, Schedule? schedule = null) =>
        Core.Chain.fold(schedule ?? Core.Schedule.defaults, Functions.Of(folder), initial, start, kernel);
}
