using Examples.Support;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Stopping")]
public class StoppingProblems
{
    private static readonly RandomProcess<double> Stock =
        RandomProcess.GeometricBrownian(start: 36, drift: 0.06, volatility: 0.2);

    private static double Put(double time, double price) => Math.Exp(-0.06 * time) * Math.Max(40 - price, 0);

    // The first put of Longstaff and Schwartz (2001), whose finite-difference price is 4.478.
    [Fact]
    public void LeastSquaresPricesTheBermudanPut()
    {
        var price = OptimalStopping.Value(Stock, TimeGrid.Uniform(1, 50), Put, Budget.Samples(50_000)).Eval(Rng.FromSeed(1));

        price.Matches(4.478);
    }

    // The call on the better of two assets of Andersen and Broadie (2004), whose price is 13.902.
    [Fact]
    public void TheTwoBoundsBracketTheMaxCall()
    {
        var assets = RandomProcess.CorrelatedGeometricBrownian([100, 100], [-0.05, -0.05], [0.2, 0.2], [[1, 0], [0, 1]]);
        var call = OptimalStopping.Create(
            assets, TimeGrid.Uniform(3, 9), (time, prices) => Math.Exp(-0.05 * time) * Math.Max(prices.Max() - 100, 0));

        var bounds = call.WithFittingPaths(16_000).Fit()
            .SelectMany(rule => rule.Bounds(Budget.Samples(40_000), outerPaths: 100, innerPaths: 400))
            .Eval(Rng.FromSeed(1));

        var interval = bounds.Interval(0.9999);
        Assert.InRange(13.902, interval.Lower, interval.Upper);
        Assert.InRange(bounds.Gap.Value, 0, 0.3);
    }

    // A reward that depends on the past: the best price so far, less a charge for each date that has passed.
    [Fact]
    public void AStateCanCarryItsOwnHistory()
    {
        var dates = TimeGrid.Uniform(horizon: 6, steps: 6);
        var offers = Rand.Uniform.Array(6).Select(values => dates.ToPath(values));
        var best = offers.Select(path => path.Scan(0.0, (most, _, offer) => Math.Max(most, offer)));

        var rule = OptimalStopping.FromPaths(best, (time, most) => most - (0.08 * time))
            .WithBasis(most => most, most => most * most).WithFittingPaths(20_000).Fit().Eval(Rng.FromSeed(1));

        // One more offer gains (1 - most)^2 / 2 on average, which equals its cost at 0.6.
        Assert.True(rule.ShouldStop(time: 2, state: 0.65));
        Assert.False(rule.ShouldStop(time: 2, state: 0.55));
    }
}
