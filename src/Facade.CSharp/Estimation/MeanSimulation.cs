using Method = System.Func<MonteCarlo.Rand<double>, MonteCarlo.Rand<double>>;

namespace MonteCarlo.Fluent;

/// <summary>
/// A simulation of a mean, a probability, a vector of means or a ratio, to which variance reduction can be added. Each
/// method wraps those called before it. A count of samples counts replications of the last method, such as antithetic
/// pairs or whole point sets.
/// </summary>
public sealed class MeanSimulation<TResult> : Simulation<TResult>
{
    private readonly Func<Budget, Method, Rand<TResult>> reduced;
    private readonly Method applied;

    internal MeanSimulation(
        Func<Budget, Rand<TResult>> estimator, Func<Budget, Method, Rand<TResult>> reduced, Method? applied = null)
        : base(estimator)
    {
        this.reduced = reduced;
        this.applied = applied ?? (static model => model);
    }

    /// <summary>
    /// Uses antithetic variates: each replication averages a run on the uniforms u with a run on 1 - u. The gain is
    /// greatest if the value is monotone in each input.
    /// </summary>
    /// <example>
    /// <code language="csharp">
    /// Console.WriteLine(Simulation.Of(Rand.Uniform.Select(Math.Exp)).Antithetic().WithSamples(1000).WithSeed(1).Run());
    /// </code>
    /// </example>
    public MeanSimulation<TResult> Antithetic() => Apply(VarianceReduction.Antithetic);

    /// <summary>
    /// Uses stratified sampling: each replication makes one run in each cell of a grid on the model's first uniforms.
    /// </summary>
    /// <param name="cuts">The number of equal parts for the first uniform, the second, and so on.</param>
    /// <exception cref="ArgumentException">
    /// There are no cuts, one is less than 1, or they make more than 10^6 cells.
    /// </exception>
    public MeanSimulation<TResult> Stratified(params IEnumerable<int> cuts)
    {
        ArgumentNullException.ThrowIfNull(cuts);
        int[] copy = [.. cuts];
        return Apply(model => model.Stratified(copy));
    }

    /// <summary>
    /// Uses Latin hypercube sampling: each replication averages the model over an independent Latin hypercube.
    /// </summary>
    /// <param name="count">The number of points in one replication.</param>
    /// <exception cref="ArgumentException">The count is less than 1.</exception>
    public MeanSimulation<TResult> LatinHypercube(int count) => Apply(model => model.LatinHypercube(count));

    /// <summary>
    /// Uses randomised quasi-Monte Carlo: each replication averages the model over an independently scrambled set of
    /// Sobol points.
    /// </summary>
    /// <param name="count">The number of points in one replication. A power of two is best.</param>
    /// <exception cref="ArgumentException">The count is less than 1.</exception>
    public MeanSimulation<TResult> Sobol(int count) => Apply(model => model.Sobol(count));

    /// <summary>
    /// Uses randomised quasi-Monte Carlo: each replication averages the model over <c>count</c> scrambled Halton
    /// points.
    /// </summary>
    public MeanSimulation<TResult> Halton(int count) => Apply(model => model.Halton(count));

    /// <summary>
    /// Uses randomised quasi-Monte Carlo: each replication averages the model over a randomly shifted lattice of
    /// <c>count</c> points.
    /// </summary>
    public MeanSimulation<TResult> Lattice(int count) => Apply(model => model.Lattice(count));

    private MeanSimulation<TResult> Apply(Method method)
    {
        // The core checks the arguments, and a mistake should show here and not after the pilot.
        _ = method(Rand.Uniform);
        Rand<double> All(Rand<double> model) => method(applied(model));
        return new(budget => reduced(budget, All), reduced, All) { Settings = Settings };
    }
}
