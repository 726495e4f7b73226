using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class AsianCall : IExample
{
    private const double Spot = 100, Strike = 100, Rate = 0.05, Volatility = 0.2, Years = 1;

    // The call on the geometric mean has a closed form. The arithmetic one's price is from a long quasi-random run.
    private const double GeometricPrice = 5.620434431825, Price = 5.83686, PriceError = 0.00001;

    private static readonly double Discount = Math.Exp(-Rate * Years);

    public string Name => "asian-call";

    public string Summary => "Price of a call on the mean of 64 stock prices, by each method of variance reduction";

    public void Run(ExampleRunner runner)
    {
        var stock = RandomProcess.GeometricBrownian(Spot, Rate, Volatility);
        var grid = TimeGrid.Uniform(Years, 64);
        var paths = stock.Sample(grid);
        // The same paths, built so that the first few draws decide most of each. That is where Sobol points are best.
        var principal = stock.WithConstruction(PathConstruction.PrincipalComponents).Sample(grid);
        var plain = Simulation.Of(from path in paths select Payoff(path.Mean()));
        var controlled = Simulation.Of(WithGeometricControl(paths));

        runner.Compare(
            Price,
            PriceError,
            ("crude", plain, 12_000_000),
            ("antithetic", plain.Antithetic(), 1_200_000),
            ("stratified", plain.Stratified(4, 4, 4), 30_000),
            ("Latin hypercube", plain.LatinHypercube(1024), 1000),
            ("Halton", plain.Halton(1024), 500),
            ("lattice", plain.Lattice(4096), 400),
            ("Sobol", plain.Sobol(4096), 300),
            ("geometric control", controlled, 4_000_000),
            ("Sobol + components", Simulation.Of(principal.Select(path => Payoff(path.Mean()))).Sobol(4096), 128),
            ("Sobol + components + control", Simulation.Of(WithGeometricControl(principal)).Sobol(8192), 48));
        runner.Chart(() => Plot.Fan(runner.Draw(paths.Array(4000))).Labeled("years", "stock price"));
    }

    private static double Payoff(double mean) => Discount * Math.Max(0, mean - Strike);

    private static Rand<Rand<double>> WithGeometricControl(Rand<SamplePath<double>> paths) =>
        paths.Select(path =>
        {
            double sum = 0, product = 1;
            foreach (var price in path.AsSpan())
            {
                sum += price;
                product *= price / Spot;
            }

            return (Payoff(sum / path.Count), Payoff(Spot * Math.Pow(product, 1.0 / path.Count)));
        }).FitControl(mean: GeometricPrice);
}
