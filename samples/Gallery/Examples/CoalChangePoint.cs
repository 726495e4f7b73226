using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class CoalChangePoint : IExample
{
    // British coal-mine explosions with ten or more deaths in each year from 1851 to 1962, from Jarrett (1979).
    private static readonly int[] Disasters =
    [
        4, 5, 4, 1, 0, 4, 3, 4, 0, 6, 3, 3, 4, 0, 2, 6, 3, 3, 5, 4, 5, 3, 1, 4, 4, 1, 5, 5, 3, 4, 2, 5, 2, 2, 3, 4, 2, 1,
        3, 2, 2, 1, 1, 1, 1, 3, 0, 0, 1, 0, 1, 1, 0, 0, 3, 1, 0, 3, 2, 2, 0, 1, 1, 1, 0, 1, 0, 1, 0, 0, 0, 2, 1, 0, 0, 0,
        1, 1, 0, 2, 3, 3, 1, 1, 2, 1, 1, 1, 1, 2, 3, 3, 0, 0, 0, 1, 4, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 1,
    ];

    public string Name => "coal-change-point";

    public string Summary => "When the rate of coal-mine disasters fell, by Gibbs sampling";

    public void Run(ExampleRunner runner)
    {
        var years = Disasters.Length;
        int[] upTo = [.. Enumerable.Range(0, years + 1).Select(k => Disasters[..k].Sum())];
        int[] candidates = [.. Enumerable.Range(1, years - 1)];

        Dist<int> ChangeGiven(State s)
        {
            double[] logs = [.. candidates.Select(k => (upTo[k] * Math.Log(s.Before / s.After)) - (k * (s.Before - s.After)))];
            var largest = logs.Max();
            return Dist.Categorical(candidates, logs.Select(log => Math.Exp(log - largest)));
        }

        // Each rate has a Gamma(2, e) prior, and e has a Gamma(1, 1) one.
        var gibbs = Kernel.Cycle(
            Kernel.Conditional((State s) => Dist.Gamma(2 + upTo[s.Change], s.E + s.Change), (s, rate) => s with { Before = rate }),
            Kernel.Conditional(
                (State s) => Dist.Gamma(2 + upTo[years] - upTo[s.Change], s.E + years - s.Change),
                (s, rate) => s with { After = rate }),
            Kernel.Conditional((State s) => Dist.Gamma(5, 1 + s.Before + s.After), (s, e) => s with { E = e }),
            Kernel.Conditional<State, int>(ChangeGiven, (s, change) => s with { Change = change }));
        var start = from change in Dist.UniformInteger(1, years - 1) select new State(1, 1, 1, change);

        var draws = runner.Run(gibbs.Sample(start, Schedule.Of(draws: (int)runner.Scaled(50_000))));

        ExampleRunner.Report("Disasters a year before the change", draws.Mean(s => s.Before), 3.1142, 0.00005);
        ExampleRunner.Report("Disasters a year after it", draws.Mean(s => s.After), 0.9308, 0.00005);
        ExampleRunner.Report("Last year of the old rate", draws.Mean(s => 1850 + s.Change), 1889.923, 0.0005);
        ExampleRunner.Report("Chance that it was 1891", draws.Mean(s => s.Change == 41 ? 1 : 0), 0.2395, 0.00005);

        runner.Chart(() => Plot.Histogram(draws.ToArray().Select(s => 1850.0 + s.Change))
            .Titled("The last year of the old rate").Labeled("year", "probability"));
        runner.Chart(() => Plot.Trace(draws.ChainsOf(s => s.Before), "the old rate"));
    }

    private sealed record State(double Before, double After, double E, int Change);
}
