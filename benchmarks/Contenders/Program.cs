// The .NET contenders. driver/contenders.py has the protocol.
using System.Diagnostics;
using MonteCarlo.Benchmarks;

if (args is not ["montecarlo" or "mathnet"])
{
    Console.Error.WriteLine("This program is started by benchmarks/compare.");
    return 2;
}

(string name, Entry[] entries) = args[0] == "montecarlo"
    ? (MonteCarloEntries.Name, MonteCarloEntries.All)
    : (MathNetEntries.Name, MathNetEntries.All);

Console.WriteLine(name);
foreach (Entry entry in entries)
{
    Console.WriteLine($"{entry.Workload}\t{entry.Variant}");
}

Console.WriteLine();

while (Console.ReadLine()?.Split('\t') is [string workload, string variant, string units, string seed])
{
    Entry entry = entries.Single(entry => entry.Workload == workload && entry.Variant == variant);
    long allocated = GC.GetTotalAllocatedBytes(precise: true);
    long start = Stopwatch.GetTimestamp();
    Outcome outcome = entry.Run(long.Parse(units), int.Parse(seed));
    double seconds = (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
    allocated = GC.GetTotalAllocatedBytes(precise: true) - allocated;
    (long count, double mean, double sd) = outcome.Moments();
    string others = string.Concat(outcome.Others().Select(other => $"\t{other.Count}\t{other.Mean}\t{other.Sd}"));
    Console.WriteLine(string.Join('\t', seconds, outcome.Units(), allocated, count, mean, sd) + others);
}

return 0;
