namespace MonteCarlo.Fluent;

/// <summary>Bayesian models written once, with no gradient or transform worked out by hand.</summary>
public static class PosteriorExtensions
{
    extension(Posterior)
    {
        /// <summary>
        /// The posterior of a function that declares its parameters and returns their log density, up to a constant.
        /// The function is called once now, and later from several threads at a time.
        /// </summary>
        public static Posterior Create(Func<Unknowns, Var> logDensity) => Core.Posterior.create(Functions.Of(logDensity));
    }

    /// <summary>Samples by NUTS with <see cref="Adaptation.Automatic"/>: four chains of 1,000 draws.</summary>
    public static Rand<Draws<PosteriorPoint>> Sample(this Posterior posterior) => Core.Posterior.sample(posterior);

    /// <summary>Samples by NUTS with <see cref="Adaptation.Automatic"/> and this mean acceptance.</summary>
    public static Rand<Draws<PosteriorPoint>> Sample(this Posterior posterior, double acceptance) =>
        posterior.Sample(null, acceptance, Adaptation.Automatic);

    /// <summary>Samples by NUTS with <see cref="Adaptation.Automatic"/> and this schedule.</summary>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)] // So that the argument `default` is a schedule.
    public static Rand<Draws<PosteriorPoint>> Sample(this Posterior posterior, Schedule? schedule) =>
        posterior.Sample(schedule, adaptation: Adaptation.Automatic);

    /// <summary>Samples by NUTS with <see cref="Adaptation.Automatic"/>, this schedule and this mean acceptance.</summary>
    public static Rand<Draws<PosteriorPoint>> Sample(this Posterior posterior, Schedule? schedule, double acceptance) =>
        posterior.Sample(schedule, acceptance, Adaptation.Automatic);

    /// <summary>Samples by NUTS. Divergences and depth limits are warnings on the result.</summary>
    /// <param name="posterior">The distribution to sample.</param>
    /// <param name="schedule">By default, four chains of 1,000 warm-up steps and 1,000 draws.</param>
    /// <param name="acceptance">The mean acceptance to tune for. A higher one gives fewer divergences.</param>
    /// <param name="adaptation">What warm-up may change.</param>
    /// <param name="maxDepth">The most doublings of a trajectory, from 1 to 20.</param>
    /// <param name="stepSize">The step size that tuning starts from.</param>
    public static Rand<Draws<PosteriorPoint>> Sample(
        this Posterior posterior,
        Schedule? schedule = null,
        double acceptance = 0.8,
        Adaptation adaptation = Adaptation.Diagonal,
        int maxDepth = 10,
        double stepSize = 0.5) =>
        Core.Posterior.sampleWith(
            Kernel.NutsSettings(acceptance, adaptation, maxDepth, stepSize), schedule ?? Core.Schedule.defaults, posterior);

    /// <summary>
    /// A local maximum of the density of the parameters as declared, with no Jacobian, found by L-BFGS from a random
    /// start. If the optimiser does not converge, it throws <see cref="InvalidOperationException"/>.
    /// </summary>
    public static Rand<PosteriorPoint> Mode(this Posterior posterior) => Core.Posterior.mode(posterior);

    /// <summary>
    /// The table of every parameter and derived quantity, under its name, with the warnings of the run.
    /// </summary>
    public static ChainSummary Summary(this Draws<PosteriorPoint> draws) => Core.Posterior.summary(draws);
}
