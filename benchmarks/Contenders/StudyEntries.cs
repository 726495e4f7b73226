using MonteCarlo.Fluent;

namespace MonteCarlo.Benchmarks;

/// <summary>A study of 50 inputs and 5 outputs, with the figures that peers/numpy_study.py computes.</summary>
internal static class StudyEntries
{
    private const int Evaluations = 1_000_000;

    public static Entry Project { get; } = new("study", "Study", (units, seed) =>
    {
        long times = (units + Evaluations - 1) / Evaluations;
        double mean = 0;
        for (long done = 0; done < times; done++)
        {
            StudyResult result = Model().WithEvaluations(Evaluations).WithSeed((seed * times) + done).WithThreads(1).Run();
            GC.KeepAlive(result.Outputs.SelectMany(output => Figures(result, output)).Sum(figure => figure.Upper));
            mean = result["total"].Mean.Value;
        }

        return new(times * Evaluations, () => (1, mean, 0));
    });

    private static StudySimulation Model()
    {
        Uncertain labour = Uncertain.Sum(
            Enumerable.Range(0, 20).Select(i => Dist.Triangular(10 + i, 14 + (2 * i), 30 + (3 * i)).Input($"task {i}")));
        Uncertain materials = Uncertain.Sum(
            Dist.LogNormal(1, 0.3).Inputs("price", 10).Zip(Dist.Normal(10, 1).Inputs("amount", 10), (price, amount) => price * amount));
        Uncertain delay = Dist.Uniform(0, 11).Inputs("delivery", 10).Aggregate((first, second) => Uncertain.Max(first, second));
        Uncertain total = labour + materials + (20 * delay);
        return Study.Of(
            ("labour", labour), ("materials", materials), ("delay", delay), ("total", total), ("share", labour / total));
    }

    private static Estimate[] Figures(StudyResult result, StudyOutput output) =>
    [
        output.Mean, output.StandardDeviation, output.Quantile(0.1), output.Quantile(0.5), output.Quantile(0.9),
        output.ExpectedShortfall(0.95),
        .. result.Outputs.TakeWhile(other => other != output).Select(other => output.Correlation(other.Name)),
    ];
}
