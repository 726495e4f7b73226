namespace MonteCarlo.Fluent;

/// <summary>
/// Samples a parameter's exact posterior from the log of an unbiased estimate of its likelihood, such as a particle
/// filter gives. Use enough particles that the log's standard deviation is about 1 or less.
/// </summary>
public static class ParticleMarginal
{
    /// <summary>
    /// Samples a parameter by particle marginal Metropolis-Hastings (PMMH). Each iteration proposes a parameter and
    /// estimates its likelihood once.
    /// </summary>
    /// <param name="prior">The prior distribution of the parameter.</param>
    /// <param name="logLikelihood">
    /// Gives the log of an unbiased likelihood estimate, as a particle filter does. Its standard deviation should be
    /// about 1 or less.
    /// </param>
    /// <param name="proposal">Proposes a new parameter from the current one.</param>
    /// <param name="start">
    /// The distribution of the initial values. Dispersed values help the diagnostics to detect poor mixing.
    /// </param>
    /// <param name="schedule">By default, four chains of 1,000 warm-up iterations and 1,000 draws.</param>
    /// <exception cref="ArgumentException">
    /// When the model is run, the log prior or log likelihood is not finite at an initial value.
    /// </exception>
    public static Rand<Draws<T>> Metropolis<T>(
        Target<T> prior, Func<T, Rand<double>> logLikelihood, Proposal<T> proposal, Rand<T> start, Schedule? schedule = null) =>
        Core.ParticleMarginal.metropolis(schedule ?? Core.Schedule.defaults, start, prior, Functions.Of(logLikelihood), proposal);

    /// <summary>
    /// Samples a parameter by pseudo-marginal MCMC with any kernel, which adapts during warm-up. Each iteration updates
    /// the filter's random numbers, and then moves the parameter with those fixed, so it runs at least two filters.
    /// </summary>
    public static Rand<Draws<T>> Sample<T>(
        Target<T> prior,
        Func<T, Rand<double>> logLikelihood,
        Func<Target<T>, Kernel<T>> kernelOf,
        Rand<T> start,
        Schedule? schedule = null) =>
        Core.ParticleMarginal.sample(
            schedule ?? Core.Schedule.defaults, start, prior, Functions.Of(logLikelihood), Functions.Of(kernelOf));
}
