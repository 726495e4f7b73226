using System.Numerics;
using MathNet.Numerics.Statistics;

namespace MonteCarlo.Benchmarks;

/// <summary>One way to run a workload: <c>Run</c> takes the units to do and a seed.</summary>
internal sealed record Entry(string Workload, string Variant, Func<long, int, Outcome> Run)
{
    /// <summary>32 KiB of doubles, which stay in the first-level cache.</summary>
    public const int BlockLength = 4096;

    /// <summary>A bulk workload: <paramref name="fill"/> takes how often to fill the block, a seed and the block.</summary>
    public static Entry Bulk<T>(string workload, string variant, Action<long, int, T[]> fill) where T : INumber<T>
    {
        T[] block = new T[BlockLength];
        IEnumerable<double> values = block.Select(double.CreateChecked);
        return new(workload, variant, (units, seed) =>
        {
            long times = (units + BlockLength - 1) / BlockLength;
            fill(times, seed, block);
            return new(times * BlockLength, () => (BlockLength, values.Mean(), values.PopulationStandardDeviation()));
        });
    }
}

/// <summary>The units done and the moments of the values, which are read after the clock stops.</summary>
internal sealed record Outcome(Func<long> Units, Func<(long Count, double Mean, double Sd)> Moments)
{
    public Outcome(long units, Func<(long Count, double Mean, double Sd)> moments) : this(() => units, moments)
    {
    }

    /// <summary>The moments of a posterior's parameters after the first.</summary>
    public Func<IEnumerable<(long Count, double Mean, double Sd)>> Others { get; init; } = () => [];
}
