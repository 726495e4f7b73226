namespace MonteCarlo.Fluent;

/// <summary>
/// A study with its run settings, made by <c>Study.Of</c>. By default it makes 100,000 evaluations in 100 scrambled Sobol
/// sets. It cannot run to a target error, or use checkpoints, shards or a cluster.
/// </summary>
public sealed partial class StudySimulation : Simulation<StudyResult>
{
    internal StudySimulation(Study study) : base(budget => Core.Study.runWithBudget(budget, study)) => Study = study;

    /// <summary>The study that is run.</summary>
    public Study Study { get; }

    /// <summary>Makes the study use Latin hypercube sampling instead of scrambled Sobol points.</summary>
    public StudySimulation LatinHypercube() => new(Core.Study.latinHypercube(Study)) { Settings = Settings };

    /// <summary>
    /// Sets how many draws of every input and output the study retains for its drivers, charts and exports. By default it
    /// retains about a million numbers, in 1,000 to 100,000 draws.
    /// </summary>
    /// <param name="count">The number of draws, from 100 to 10^8.</param>
    /// <exception cref="ArgumentException">The count is out of range.</exception>
    public StudySimulation WithRetainedDraws(int count) => new(Core.Study.retainedDraws(count, Study)) { Settings = Settings };
}
