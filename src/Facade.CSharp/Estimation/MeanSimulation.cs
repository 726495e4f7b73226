using Method = System.Func<MonteCarlo.Rand<double>, MonteCarlo.Rand<double>>;

namespace MonteCarlo.Fluent;

/// <summary>
/// A simulation of a mean, a probability, a vector of means or their ratio, to which variance reduction applies. Each
/// method wraps those called before it, and a count of samples is of the outermost: pairs, sweeps or nets.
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

    /// <summary>Makes each replication an antithetic pair; see <see cref="VarianceReduction.Antithetic"/>.</summary>
    public MeanSimulation<TResult> Antithetic() => Apply(VarianceReduction.Antithetic);

    /// <summary>Makes each replication a sweep over a grid; see <see cref="VarianceReduction.Stratified"/>.</summary>
    public MeanSimulation<TResult> Stratified(params IEnumerable<int> cuts)
    {
        ArgumentNullException.ThrowIfNull(cuts);
        int[] copy = [.. cuts];
        return Apply(model => model.Stratified(copy));
    }

    /// <summary>Makes each replication a Latin hypercube; see <see cref="VarianceReduction.LatinHypercube"/>.</summary>
    public MeanSimulation<TResult> LatinHypercube(int count) => Apply(model => model.LatinHypercube(count));

    /// <summary>Makes each replication a scrambled net; see <see cref="VarianceReduction.Sobol"/>.</summary>
    public MeanSimulation<TResult> Sobol(int count) => Apply(model => model.Sobol(count));

    /// <summary>Makes each replication a scrambled Halton set; see <see cref="VarianceReduction.Halton"/>.</summary>
    public MeanSimulation<TResult> Halton(int count) => Apply(model => model.Halton(count));

    /// <summary>Makes each replication a shifted lattice; see <see cref="VarianceReduction.Lattice"/>.</summary>
    public MeanSimulation<TResult> Lattice(int count) => Apply(model => model.Lattice(count));

    private MeanSimulation<TResult> Apply(Method method)
    {
        // The core checks the arguments, and a mistake should show here and not after the pilot.
        _ = method(Rand.Uniform);
        Rand<double> All(Rand<double> model) => method(applied(model));
        return new(budget => reduced(budget, All), reduced, All) { Settings = Settings };
    }
}
