using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class Nile : IExample
{
    private const double LevelVariance = 1469.1;
    private const double ErrorVariance = 15099;

    // The annual flow at Aswan from 1871 to 1970, in 10^8 cubic metres, from Cobb (1978).
    private static readonly double[] Flows =
    [
        1120, 1160, 963, 1210, 1160, 1160, 813, 1230, 1370, 1140, 995, 935, 1110, 994, 1020, 960, 1180, 799, 958,
        1140, 1100, 1210, 1150, 1250, 1260, 1220, 1030, 1100, 774, 840, 874, 694, 940, 833, 701, 916, 692, 1020, 1050,
        969, 831, 726, 456, 824, 702, 1120, 1100, 832, 764, 821, 768, 845, 864, 862, 698, 845, 744, 796, 1040, 759,
        781, 865, 845, 944, 984, 897, 822, 1010, 771, 676, 649, 846, 812, 742, 801, 1040, 860, 874, 848, 890, 744,
        749, 838, 1050, 918, 986, 797, 923, 975, 815, 1020, 906, 901, 1170, 912, 746, 919, 718, 714, 740,
    ];

    public string Name => "nile";

    public string Summary => "The level of the Nile by a particle filter, beside the Kalman filter";

    public void Run(ExampleRunner runner)
    {
        var model = StateSpace.FromLaws(
            first: Dist.Normal(1000, 1000),
            move: level => Dist.Normal(level, Math.Sqrt(LevelVariance)),
            emission: level => Dist.Normal(level, Math.Sqrt(ErrorVariance)));
        var exact = LinearGaussian
            .Create(Normal(1000, 1e6), [[1]], Normal(0, LevelVariance), [[1]], Normal(0, ErrorVariance))
            .Kalman([.. Flows.Select(flow => new[] { flow })]);

        var run = runner.Run(model.Filter(Flows, Particles.Of((int)Math.Max(5000, runner.Scaled(50_000)))));

        Console.WriteLine("\nYear  Flow  Level  90% band      Kalman");
        var means = run.Means(level => level);
        for (var t = 0; t < Flows.Length; t += 9)
        {
            var filtered = run.Populations[t].Law(level => level);
            var band = $"{filtered.Quantile(0.05),4:F0} to {filtered.Quantile(0.95),4:F0}";
            Console.WriteLine($"{1871 + t}  {Flows[t],4}  {means[t].Value,5:F0}  {band}  {exact.Filtered[t].Mean[0],6:F0}");
        }

        ExampleRunner.Report("Log likelihood", run.LogLikelihood, exact.LogLikelihood);
        ExampleRunner.Report("Level in 1970", means[^1], exact.Filtered[^1].Mean[0]);
        ExampleRunner.Report("Level in 1960, with hindsight", run.Paths().Mean(path => path[89]), exact.Smoothed[89].Mean[0]);

        runner.Chart(() => Plot.FilterBand(run, level => level, Flows)
            .Titled("The level of the Nile").Labeled("years since 1871", "flow, in 10⁸ cubic metres"));
    }

    private static MultivariateNormal Normal(double mean, double variance) => Dist.MultivariateNormal([mean], [[variance]]);
}
