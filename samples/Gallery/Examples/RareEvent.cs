using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class RareEvent : IExample
{
    public string Name => "rare-event";

    public string Summary => "A probability of 1e-15 by multilevel cross-entropy: five uniforms all above 0.999";

    public void Run(ExampleRunner runner)
    {
        // Beta(v, 1) is uniform at v = 1. The pilots raise each v until the event is common.
        var (tuned, chance) = runner.Run(
            from sampler in Family.Power([1, 1, 1, 1, 1]).TuneForEvent(u => u.Min(), level: 0.999)
            from found in sampler.Estimate(Budget.Samples(runner.Scaled(4_000_000)))
            select (sampler, found.Estimate));

        ExampleRunner.Print($"\n{tuned}");
        ExampleRunner.Report("Importance sampling from the last row", chance, known: 1e-15);

        runner.Chart(() => Plot.Histogram(runner.Draw(tuned.Draws.Array(50_000)).Select(draw => draw.Value.Min()))
            .Titled("Under the tuned proposal, values above 0.999 are common").Labeled("least of the five", "density"));
    }
}
