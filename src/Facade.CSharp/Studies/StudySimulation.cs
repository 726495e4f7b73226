namespace MonteCarlo.Fluent;

/// <summary>
/// A study and how to run it. Start with <c>Study.Of</c>. Unless told otherwise it makes 100,000 evaluations in 100
/// scrambled Sobol sets. Its budget is a count of evaluations, and it takes no checkpoint, shards or cluster.
/// </summary>
public sealed partial class StudySimulation : Simulation<StudyResult>
{
    internal StudySimulation(Study study) : base(budget => Core.Study.runWithBudget(budget, study)) => Study = study;

    /// <summary>The study that is run.</summary>
    public Study Study { get; }

    /// <summary>Samples by Latin hypercubes, in place of scrambled Sobol sets.</summary>
    public StudySimulation LatinHypercube() => new(Core.Study.latinHypercube(Study)) { Settings = Settings };

    /// <summary>Keeps this many draws of every input and output, from 100 to 10^8, for the drivers, charts and exports.</summary>
    /// <remarks>The default is as many as make a million numbers, within 1,000 to 100,000.</remarks>
    public StudySimulation WithRetainedDraws(int count) => new(Core.Study.retainedDraws(count, Study)) { Settings = Settings };
}
