using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Processes")]
public class PriceProcessProblems
{
    private static readonly TimeGrid OneYear = TimeGrid.Uniform(1, 1);

    // The prices are Lewis's (2001) Fourier integral of each model's characteristic function.
    [Fact]
    public void A_call_has_its_Fourier_price_in_four_models_with_jumps()
    {
        static Estimate Call(RandomProcess<double> stock) =>
            Price(stock.Sample(TimeGrid.Uniform(0.5, 1)).Select(path => Math.Exp(-0.025) * Math.Max(path.Last() - 98, 0)));

        Call(RandomProcess.Merton(100, 0.05, volatility: 0.2, jumpRate: 1, jumpMean: -0.1, jumpSd: 0.15)).Matches(9.566323);
        Call(RandomProcess.Kou(100, 0.05, volatility: 0.16, jumpRate: 1, upProbability: 0.4, etaUp: 10, etaDown: 5)).Matches(9.147317);
        Call(RandomProcess.VarianceGamma(100, 0.05, sigma: 0.12, nu: 0.2, theta: -0.14)).Matches(6.382125);
        Call(RandomProcess.NormalInverseGaussian(100, 0.05, alpha: 15, beta: -5, delta: 0.5)).Matches(7.862927);
    }

    [Fact]
    public void An_exchange_option_has_the_price_of_Margrabe()
    {
        var stocks = RandomProcess.CorrelatedGeometricBrownian([100, 95], [0.05, 0.05], [0.25, 0.2], [[1, 0.5], [0.5, 1]]);

        Price(stocks.Sample(OneYear).Select(path => Math.Exp(-0.05) * Math.Max(path[0][0] - path[0][1], 0))).Matches(11.613812);
    }

    // Black and Scholes's formula holds with the integrals of the rate, 0.03, and of the squared volatility, 0.07.
    [Fact]
    public void One_step_prices_a_call_whose_volatility_falls_after_a_quarter()
    {
        var stock = RandomProcess.TimeDependentGeometricBrownian(100, t => 0.02 + (0.02 * t), t => t < 0.25 ? 0.4 : 0.2);

        Price(stock.Sample(OneYear).Select(path => Math.Exp(-0.03) * Math.Max(path.Last() - 100, 0))).Matches(11.912710);
    }

    // The first price is from the reflection principle, and the second from the expansion in eigenfunctions.
    [Fact]
    public void One_step_prices_knock_out_calls()
    {
        var stock = RandomProcess.GeometricBrownian(100, 0.05, 0.25);

        Estimate KnockOut(ContinuousBarrier barrier) =>
            Price(stock.Sample(OneYear).Select(path =>
                Math.Exp(-0.05) * Math.Max(path.Last() - 100, 0) * barrier.SurvivalProbability(path)));

        KnockOut(stock.LowerBarrier(90)).Matches(9.111221);
        KnockOut(stock.DoubleBarrier(80, 130)).Matches(1.962138);
    }

    // The integral of (2t)^2 is 4/3, so the barrier is one standard deviation away.
    [Fact]
    public void A_particle_that_heats_up_stays_below_a_level_as_reflection_says()
    {
        var particle = RandomProcess.TimeDependentBrownian(0, _ => 0, t => 2 * t);
        var barrier = particle.UpperBarrier(Math.Sqrt(4.0 / 3));

        Price(particle.Sample(TimeGrid.Uniform(1, 3)).Select(barrier.SurvivalProbability)).Matches(0.682689);
    }

    private static Estimate Price(Rand<double> payoff) => Simulation.Of(payoff.Sobol(1024)).WithSamples(32).WithSeed(1).Run();
}
