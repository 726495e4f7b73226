using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class SelfAvoidingWalks : IExample
{
    public string Name => "self-avoiding-walks";

    public string Summary => "How many walks of 20 steps on a grid never cross themselves, by growing them";

    public void Run(ExampleRunner runner)
    {
        var origin = Rand.Constant(new Weighted<Walk>(new Walk(0, 0, null), logWeight: 0));

        foreach (var (title, particles) in new[]
        {
            ("No resampling", Particles.Of(1000, threshold: 0)),
            ("Enrichment and pruning", Particles.Of(1000, Resampling.Enrichment, threshold: 0.9)),
        })
        {
            // Each run's mean weight is an unbiased count, so independent runs can be averaged.
            var count =
                from walks in Smc.Run(origin, (_, walk) => Grow(walk), steps: 20, particles)
                select Math.Exp(walks.LogMeanWeight.Value);

            ExampleRunner.Report(title, runner.Run(Simulation.Of(count).WithSamples(runner.Scaled(400)).ToRand()), 897_697_164);
            runner.Chart(() => Plot.RunningMean(runner.Draw(count.Array((int)runner.Scaled(400))))
                .Titled(title).Labeled("runs", "walks").WithLevel("known answer", 897_697_164));
        }
    }

    /// <summary>Steps to a free neighbour, and weighs by how many there were. A trapped walk has a weight of 0.</summary>
    private static Rand<Weighted<Walk>> Grow(Walk walk)
    {
        Walk[] free = [.. walk.Neighbors().Where(next => !walk.Visits(next.X, next.Y))];
        return free.Length == 0
            ? Rand.Constant(new Weighted<Walk>(walk, double.NegativeInfinity))
            : Rand.IntBelow(free.Length).Select(i => new Weighted<Walk>(free[i], Math.Log(free.Length)));
    }

    private sealed record Walk(int X, int Y, Walk? Before)
    {
        public Walk[] Neighbors() => [new(X + 1, Y, this), new(X - 1, Y, this), new(X, Y + 1, this), new(X, Y - 1, this)];

        public bool Visits(int x, int y) => (X == x && Y == y) || (Before is not null && Before.Visits(x, y));
    }
}
