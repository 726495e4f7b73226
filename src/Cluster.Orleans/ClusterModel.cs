using MonteCarlo.Fluent;

namespace MonteCarlo.Cluster;

/// <summary>
/// A named, versioned estimator that can run on a cluster. Code is never sent over the network, so build the workers and the
/// client with the same definition, and change the version whenever the definition changes.
/// </summary>
public abstract class ClusterModel
{
    private protected ClusterModel(string name, string version)
    {
        LongRuns.requireText(nameof(name), name);
        LongRuns.requireText(nameof(version), version);
        (Name, Version) = (name, version);
    }

    /// <summary>The name by which a client asks the workers for this model.</summary>
    public string Name { get; }

    /// <summary>The version, which must be the same on the client and on every worker.</summary>
    public string Version { get; }

    /// <summary>Defines a cluster model from a function that builds a simulation.</summary>
    /// <param name="name">The name by which a client asks for the model.</param>
    /// <param name="version">Any text that changes whenever the definition does.</param>
    /// <param name="simulation">
    /// Builds the simulation from its parameters. These are sent as JSON, so use numbers, strings, arrays, tuples and
    /// records.
    /// </param>
    /// <exception cref="ArgumentException">The name or the version is blank.</exception>
    public static ClusterModel<TParameters, TResult> FromSimulation<TParameters, TResult>(
        string name, string version, Func<TParameters, Simulation<TResult>> simulation)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return new(name, version, simulation);
    }

    /// <summary>
    /// Defines a cluster model from a function of parameters and a budget, such as F#'s <c>fun parameters budget -&gt;
    /// Estimate.mean budget (model parameters)</c>.
    /// </summary>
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

    /// <summary>Builds the simulation for some parameters. It runs locally unless you call <c>OnCluster</c> on it.</summary>
    /// <param name="parameters">The model's parameters.</param>
    /// <exception cref="ArgumentException">JSON would lose part of the parameters, such as a private field.</exception>
    public Simulation<TResult> Simulate(TParameters parameters)
    {
        var text = ParameterCodec.Encode(parameters);
        var local = Define(text);
        var named = new Simulation<TResult>(budget => LongRuns.announced(
            new ModelCall(
                Name, Version, text, budget.Relative, budget.Absolute, budget.MinSamples, budget.MaxSamples,
                budget.EvaluationCount, budget.IsDefault),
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
        var budget = new Budget(call.Relative, call.Absolute, call.MinSamples, call.MaxSamples, call.Evaluations, call.IsDefault);
        var estimator = Define(call.Parameters).WithBudget(budget).ToRand();
        return Remote.hold(request.Revision, execution, Rng.Restore(request.Start), estimator);
    }

    // The client too builds its model from the text, so that it sees just what the workers will.
    private Simulation<TResult> Define(string parameters) =>
        define(ParameterCodec.Decode<TParameters>(parameters))
        ?? throw new InvalidOperationException($"The definition of the model \"{Name}\" gave null.");
}
