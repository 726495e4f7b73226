using MonteCarlo.Fluent;

namespace MonteCarlo.Benchmarks;

/// <summary>First-order and total indices with their intervals, from 2^14 base samples. A unit is one whole analysis.</summary>
internal static class SobolIndexEntries
{
    public static IEnumerable<Entry> All => [Timed("indices-ishigami", Ishigami), Timed("indices-g", GFunction)];

    private static Uncertain Ishigami()
    {
        Uncertain[] x = Dist.Uniform(-Math.PI, Math.PI).Inputs("x", 3);
        return Uncertain.Sin(x[0]) * (1 + 0.1 * Uncertain.Pow(x[2] * x[2], 2)) + 7 * Uncertain.Pow(Uncertain.Sin(x[1]), 2);
    }

    private static Uncertain GFunction() =>
        Dist.Uniform(0, 1).Inputs("x", 8)
            .Zip([0, 1, 4.5, 9, 99, 99, 99, 99], (x, a) => (Uncertain.Abs(4 * x - 2) + a) / (1 + a))
            .Aggregate((product, factor) => product * factor);

    // The formula is built and compiled within the timing. The value is the sum of the first input's two indices.
    private static Entry Timed(string workload, Func<Uncertain> model) => new(workload, "Study.sobolIndices", (_, seed) =>
    {
        SobolIndex index = Study.SobolIndices(model(), 1 << 14).Eval(Rng.FromSeed(seed), threads: 1)["x[0]"];
        return new(1, () => (1, index.First.Value + index.Total.Value, 0));
    });
}
