namespace MonteCarlo.Fluent;

/// <summary>
/// Defines Bayesian models, samples them with NUTS, and finds their modes. Gradients and constraining transforms are
/// automatic.
/// </summary>
public static class PosteriorExtensions
{
    extension(Posterior)
    {
        /// <summary>Defines a Bayesian model by its log posterior density.</summary>
        /// <param name="logDensity">
        /// Declares the parameters, and returns the log prior plus the log likelihood, up to a constant. It is called
        /// once immediately, and later from several threads at once. Every call must make the same declarations.
        /// </param>
        /// <exception cref="ArgumentException">
        /// The function declares no parameter, or declares a name twice.
        /// </exception>
        /// <example>
        /// <code language="csharp">
        /// double[] y = [4.1, 5.3, 3.8, 6.0, 4.9, 5.5];
        /// var posterior = Posterior.Create(p =>
        /// {
        ///     Var mu = p.Real("mu"), sigma = p.Positive("sigma");
        ///     return LogDensity.Exponential(sigma, 1) + LogDensity.Normal(y, mu, sigma);
        /// });
        /// Console.WriteLine(posterior.Sample().Eval(Rng.FromSeed(1)).Summary());
        /// </code>
        /// </example>
        public static Posterior Create(Func<Unknowns, Var> logDensity) => Core.Posterior.create(Functions.Of(logDensity));
    }

    /// <summary>
    /// Sets initial values by name, on the constrained scale. Use it when the default random starts, which lie between
    /// -2 and 2 on the unconstrained scale, are far from the posterior. Parameters that are not named still start at
    /// random. <c>Mode</c> starts at the values exactly, and each chain starts at its own random point near them.
    /// </summary>
    /// <param name="posterior">The Bayesian model.</param>
    /// <param name="values">
    /// Names, such as "sigma" or "beta[2]", with their values. They are added to any that were set before.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A name is unknown or repeated, or is that of a derived quantity or of a correlation or covariance matrix. Or a
    /// value is outside its parameter's range, or only part of an ordered, simplex or sum-to-zero vector is given.
    /// </exception>
    public static Posterior WithInitialValues(this Posterior posterior, params IEnumerable<(string Name, double Value)> values) =>
        Core.Posterior.initialValues(values?.Select(static value => value.ToTuple()), posterior);

    /// <summary>
    /// Sets the initial values of all the elements of a vector parameter, as <c>WithInitialValues</c> does one by one.
    /// </summary>
    /// <param name="posterior">The Bayesian model.</param>
    /// <param name="name">The name of the vector.</param>
    /// <param name="values">A value for each element, on the constrained scale.</param>
    /// <exception cref="ArgumentException">
    /// The name is not that of a vector parameter, or the values have the wrong length or break its constraint.
    /// </exception>
    public static Posterior WithInitialVector(this Posterior posterior, string name, IEnumerable<double> values) =>
        Core.Posterior.initialVector(name, values, posterior);

    /// <summary>
    /// Samples a posterior with NUTS, using <c>Adaptation.Automatic</c> and four chains of 1,000 warm-up iterations and
    /// 1,000 draws.
    /// </summary>
    /// <param name="posterior">The Bayesian model.</param>
    /// <exception cref="InvalidOperationException">
    /// When the model is run, the log density or its gradient is not finite at 100 random initial values.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// // The probability of heads, after 7 heads in 10 tosses.
    /// var posterior = Posterior.Create(p => LogDensity.Binomial(7, 10, p.Interval("theta", 0, 1)));
    /// var draws = posterior.Sample().Eval(Rng.FromSeed(1));
    /// Console.WriteLine(draws.CredibleInterval(point => point["theta"], level: 0.9));
    /// </code>
    /// </example>
    public static Rand<Draws<PosteriorPoint>> Sample(this Posterior posterior) => Core.Posterior.sample(posterior);

    /// <summary>
    /// Samples a posterior with NUTS, using <c>Adaptation.Automatic</c> and the given target acceptance probability.
    /// </summary>
    public static Rand<Draws<PosteriorPoint>> Sample(this Posterior posterior, double acceptance) =>
        posterior.Sample(null, acceptance, Adaptation.Automatic);

    /// <summary>Samples a posterior with NUTS, using <c>Adaptation.Automatic</c> and the given schedule.</summary>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)] // So that the argument `default` is a schedule.
    public static Rand<Draws<PosteriorPoint>> Sample(this Posterior posterior, Schedule? schedule) =>
        posterior.Sample(schedule, adaptation: Adaptation.Automatic);

    /// <summary>
    /// Samples a posterior with NUTS, using <c>Adaptation.Automatic</c> and the given schedule and target acceptance
    /// probability.
    /// </summary>
    public static Rand<Draws<PosteriorPoint>> Sample(this Posterior posterior, Schedule? schedule, double acceptance) =>
        posterior.Sample(schedule, acceptance, Adaptation.Automatic);

    /// <summary>
    /// Samples a posterior with NUTS, using the given settings. The draws carry warnings of divergent transitions and
    /// of trajectories that reach the maximum tree depth.
    /// </summary>
    /// <param name="posterior">The Bayesian model.</param>
    /// <param name="schedule">By default, four chains of 1,000 warm-up iterations and 1,000 draws.</param>
    /// <param name="acceptance">
    /// The target acceptance probability, strictly between 0 and 1. A higher value gives fewer divergent transitions.
    /// </param>
    /// <param name="adaptation">
    /// What to adapt during warm-up. In this overload the default is a diagonal metric.
    /// </param>
    /// <param name="maxDepth">The maximum tree depth, from 1 to 20.</param>
    /// <param name="stepSize">The initial step size, from 1e-90 to 1e90.</param>
    /// <exception cref="ArgumentException">A setting is out of range.</exception>
    /// <exception cref="InvalidOperationException">
    /// When the model is run, the log density or its gradient is not finite at 100 random initial values.
    /// </exception>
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
    /// Finds a local posterior mode (the MAP estimate) by L-BFGS, from a random start or from the values given to
    /// <c>WithInitialValues</c>. No Jacobian adjustment is made, so with flat priors this is the maximum likelihood
    /// estimate.
    /// </summary>
    /// <param name="posterior">The Bayesian model.</param>
    /// <exception cref="InvalidOperationException">
    /// When the model is run, no initial value is found, the optimiser does not converge, or the gradient disagrees
    /// with finite differences.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// double[] y = [4.1, 5.3, 3.8, 6.0, 4.9, 5.5];
    /// var posterior = Posterior.Create(p => LogDensity.Normal(y, p.Real("mu"), p.Positive("sigma")));
    /// Console.WriteLine(posterior.Mode().Eval(Rng.FromSeed(1)));
    /// </code>
    /// </example>
    public static Rand<PosteriorPoint> Mode(this Posterior posterior) => Core.Posterior.mode(posterior);

    /// <summary>
    /// Summarises every parameter and derived quantity in a table of means, standard errors, quantiles, R-hat and
    /// effective sample sizes, with any warnings. Matrix elements that a constraint fixes or duplicates are omitted.
    /// </summary>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <exception cref="ArgumentException">A derived quantity is not finite at some draw.</exception>
    public static ChainSummary Summary(this Draws<PosteriorPoint> draws) => Core.Posterior.summary(draws);
}
