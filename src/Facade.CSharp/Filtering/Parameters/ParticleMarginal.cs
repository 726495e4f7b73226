namespace MonteCarlo.Fluent;

/// <summary>
/// Samples a parameter's exact posterior from the log of an unbiased estimate of its likelihood, such as a particle
/// filter gives. Use enough particles that the log's standard deviation is about 1 or less.
/// </summary>
public static class ParticleMarginal
{
    /// <summary>Particle marginal Metropolis-Hastings: each step proposes a parameter and runs one fresh filter for it.</summary>
    public static Rand<Draws<T>> Metropolis<T>(
        Target<T> prior, Func<T, Rand<double>> logLikelihood, Proposal<T> proposal, Rand<T> start, Schedule? schedule = null) =>
        Core.ParticleMarginal.metropolis(schedule ?? Core.Schedule.defaults, start, prior, Functions.Of(logLikelihood), proposal);

    /// <summary>The same with any kernel, which adapts as usual. Each step runs at least two filters.</summary>
    public static Rand<Draws<T>> Sample<T>(
        Target<T> prior,
        Func<T, Rand<double>> logLikelihood,
        Func<Target<T>, Kernel<T>> kernelOf,
        Rand<T> start,
        Schedule? schedule = null) =>
        Core.ParticleMarginal.sample(
            schedule ?? Core.Schedule.defaults, start, prior, Functions.Of(logLikelihood), Functions.Of(kernelOf));
}
