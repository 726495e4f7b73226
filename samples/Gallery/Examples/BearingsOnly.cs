using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class BearingsOnly : IExample
{
    private const double BearingError = 0.005;

    public string Name => "bearings-only";

    public string Summary => "Tracking a ship from its bearing alone, with and without resampling";

    public void Run(ExampleRunner runner)
    {
        var start = Rand.Create((ref Rng rng) => new Ship(
            X: -0.05 + (0.05 * rng.NextNormal()),
            SpeedX: 0.001 + (0.0005 * rng.NextNormal()),
            Y: 0.2 + (0.03 * rng.NextNormal()),
            SpeedY: -0.055 + (0.001 * rng.NextNormal())));
        var push = Dist.Normal(0, 0.001);
        var error = Dist.Normal(0, BearingError);
        var model = StateSpace
            .FromRecurrence(
                start,
                noise: push.Zip(push),
                update: (ship, pushes) => ship.After(pushes.First, pushes.Second),
                logLikelihood: (Ship ship, double bearing) => error.LogDensity(Math.IEEERemainder(bearing - ship.Bearing, Math.Tau)))
            .WithEmission(ship => Dist.Normal(ship.Bearing, BearingError));

        // A run's mean distance from the true ship, and the rank of the true last X, which should be uniform.
        Rand<double[]> Score(SimulatedTrack<Ship, double> track, double threshold) =>
            from run in model.Filter(track.Observations, Particles.Of(10_000, threshold: threshold))
            let misses = run.Populations.Zip(track.States, (found, ship) =>
                double.Hypot(found.Mean(s => s.X).Value - ship.X, found.Mean(s => s.Y).Value - ship.Y))
            select new[] { misses.Average(), run.Populations[^1].Law(s => s.X).Cdf(track.States[^1].X) };

        var scores =
            from track in model.Simulate(steps: 25)
            from with in Score(track, threshold: 0.5)
            from without in Score(track, threshold: 0)
            select new[] { with[0], without[0], without[0] - with[0], with[1] };
        var found = runner.Run(Simulation.Of(scores).WithSamples(runner.Scaled(200)).ToRand());

        Console.WriteLine("\nMean distance from the ship, over simulated tracks");
        ExampleRunner.Row("resampling", $"{found[0]}");
        ExampleRunner.Row("none", $"{found[1]}");
        ExampleRunner.Row("difference", $"{found[2]}");
        ExampleRunner.Report("Filtered chance that the ship ends west of where it truly does", found[3], known: 0.5);

        runner.Chart(() => Plot.Estimates([("resampling", found[0]), ("none", found[1])])
            .Labeled("filter", "mean distance from the ship"));
        var oneRun = model.Simulate(steps: 25).SelectMany(track => model.Filter(track.Observations, Particles.Of(10_000)));
        runner.Chart(() => Plot.FilterBand(runner.Draw(oneRun), ship => double.Hypot(ship.X, ship.Y), observations: [])
            .Titled("Bearings say little about the range").Labeled("step", "distance to the ship"));
    }

    private readonly record struct Ship(double X, double SpeedX, double Y, double SpeedY)
    {
        public double Bearing => Math.Atan2(Y, X);

        /// <summary>One push moves both a position and its speed, so their noise has a singular covariance.</summary>
        public Ship After(double pushX, double pushY) =>
            new(X + SpeedX + (pushX / 2), SpeedX + pushX, Y + SpeedY + (pushY / 2), SpeedY + pushY);
    }
}
