using MonteCarlo.Fluent;

namespace MonteCarlo.Cluster;

/// <summary>
/// An estimator with a name, a version and typed parameters. Code never travels, so the workers and the client are all
/// built with the same definition. Change the version whenever the definition changes.
/// </summary>
public abstract class ClusterModel
{
    private protected ClusterModel(string name, string version)
    {
        LongRuns.requireText(nameof(name), name);
        LongRuns.requireText(nameof(version), version);
        (Name, Version) = (name, version);
    }

    /// <summary>The name by which a client asks for it.</summary>
    public string Name { get; }

    /// <summary>The version, which must be the same on the client and on every worker.</summary>
    public string Version { get; }

    /// <summary>Names a simulation. The parameters travel as JSON: use numbers, strings, arrays, tuples and records.</summary>
    public static ClusterModel<TParameters, TResult> FromSimulation<TParameters, TResult>(
        string name, string version, Func<TParameters, Simulation<TResult>> simulation)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return new(name, version, simulation);
    }

    /// <summary>Names an estimator, such as F#'s <c>fun parameters budget -> Estimate.mean budget (model parameters)</c>.</summary>
    public static ClusterModel<TParameters, TResult> FromEstimator<TParameters, TResult>(
        string name, string version, Func<TParameters, Budget, Rand<TResult>> estimator)
    {
        ArgumentNullException.ThrowIfNull(estimator);
        return new(name, version, parameters => new Simulation<TResult>(budget => estimator(parameters, budget)));
    }

    internal abstract ChunkServer CreateServer(RunRequest request, Execution execution);
}

/// <summary>A named estimator that takes a <typeparamref name="TParameters"/> and gives a <typeparamref name="TResult"/>.</summary>
public sealed class ClusterModel<TParameters, TResult> : ClusterModel
{
    private readonly Func<TParameters, Simulation<TResult>> define;

    internal ClusterModel(string name, string version, Func<TParameters, Simulation<TResult>> define)
        : base(name, version) => this.define = define;

    /// <summary>The simulation for these parameters. It runs here unless it is given <c>OnCluster</c>.</summary>
    /// <exception cref="ArgumentException">JSON would lose part of the parameters, such as a private field.</exception>
    public Simulation<TResult> Simulate(TParameters parameters)
    {
        var text = ParameterCodec.Encode(parameters);
        var local = Define(text);
        var named = new Simulation<TResult>(budget => LongRuns.announced(
            new ModelCall(Name, Version, text, budget.Relative, budget.Absolute, budget.MinSamples, budget.MaxSamples),
            local.WithBudget(budget).ToRand()));
        return (Simulation<TResult>)named.With(local.Settings);
    }

    /// <summary>
    /// The estimator for these parameters. It runs here unless it is evaluated under
    /// <see cref="ClusterConnection.Distribute"/>.
    /// </summary>
    public Rand<TResult> Estimator(TParameters parameters, Budget budget) => Simulate(parameters).WithBudget(budget).ToRand();

    internal override ChunkServer CreateServer(RunRequest request, Execution execution)
    {
        var call = request.Call;
        var budget = new Budget(call.Relative, call.Absolute, call.MinSamples, call.MaxSamples);
        var estimator = Define(call.Parameters).WithBudget(budget).ToRand();
        return Remote.hold(request.Revision, execution, Rng.Restore(request.Start), estimator);
    }

    // The client too builds its model from the text, so that it sees just what the workers will.
    private Simulation<TResult> Define(string parameters) =>
        define(ParameterCodec.Decode<TParameters>(parameters))
        ?? throw new InvalidOperationException($"The definition of the model \"{Name}\" gave null.");
}
