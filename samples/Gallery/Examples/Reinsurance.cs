using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

/// <summary>
/// The claims are synthetic, so that the true price is known. They come at 500 a year for ten years. Nine in ten are
/// lognormal below 100,000, and the rest are generalised Pareto above it.
/// </summary>
internal sealed class Reinsurance : IExample
{
    private const double Years = 10, ClaimsPerYear = 500, LargeShare = 0.1, Threshold = 100_000;
    private const double Retention = 500_000, Limit = 1_000_000;
    private static readonly Univariate<double> TrueTail = Dist.GeneralizedPareto(Threshold, scale: 60_000, shape: 0.4);

    public string Name => "reinsurance";

    public string Summary => "From a file of synthetic claims to a fitted tail and the price of 1m in excess of 500k";

    public void Run(ExampleRunner runner)
    {
        string file = Path.GetTempFileName();
        WriteClaims(file, runner);
        double[] claims = Import.Column(file, "paid");
        File.Delete(file);

        // No one family fits both the body and the tail, so the price rests on the large claims alone.
        FitRanking<double> ranking = Fitting.Rank(
            FitData.FromValues(claims), [FitFamily.LogNormal, FitFamily.Lomax, FitFamily.Weibull, FitFamily.Gamma]);
        TailFit tail = Fitting.PeaksOverThreshold(claims, Threshold);
        ExampleRunner.Print($"\n{ranking}\n\n{tail}");
        runner.Chart(() => Plot.FitDensity(ranking).Titled("All claims"));
        runner.Chart(() => Plot.FitSurvival(ranking).Titled("The tail of all claims"));
        runner.Chart(() => Plot.FitSurvival(tail.Fit).Titled("Claims above the threshold"));
        runner.Chart(() => Plot.FitQQ(tail.Fit).Titled("Quantiles of the claims above the threshold"));

        Estimate payment = tail.Fit.Estimate(MeanPayment);
        ExampleRunner.Report("Shape of the tail", tail.Fit["shape"], known: 0.4);
        ExampleRunner.Report("The layer's mean payment for a large claim", payment, MeanPayment(TrueTail));

        // The number of large claims is Poisson and independent of their sizes, so the relative errors add in squares.
        double price = tail.Exceedances / Years * payment.Value;
        double error = price * double.Hypot(payment.StandardError / payment.Value, 1 / Math.Sqrt(tail.Exceedances));
        double truePrice = ClaimsPerYear * LargeShare * MeanPayment(TrueTail);
        Console.WriteLine("\nPure premium for a year");
        Page.Start("Pure premium for a year");
        ExampleRunner.Row("estimate", $"{price:N0} ± {error:N0}");
        ExampleRunner.Row("known answer", $"{truePrice:N0}, {Math.Abs(price - truePrice) / error:F1} standard errors away");

        // Each simulated year has a rate and a tail of its own, so the capital allows for what the data leave unknown.
        Rand<double> year =
            from rate in Dist.Gamma(shape: tail.Exceedances, rate: Years)
            from count in Dist.Poisson(rate)
            from sizes in tail.Fit.DistributionDraws()
            from large in sizes.Array(count)
            select large.Sum(claim => Math.Clamp(claim - Retention, 0, Limit));
        double[] losses = runner.Run(year.Array((int)runner.Scaled(200_000)));
        ExampleRunner.Row("1 in 200", $"a yearly loss of about {losses.Order().ElementAt((int)(0.995 * losses.Length)) / 1e6:F1} million");
    }

    /// <summary>The integral of the survival function over the layer, by the midpoint rule.</summary>
    private static double MeanPayment(Univariate<double> claim) =>
        Limit * Enumerable.Range(0, 2000).Average(k => claim.Survival(Retention + Limit * (k + 0.5) / 2000));

    /// <summary>Writes the claims as a spreadsheet would: under a title, with currency signs and thousands marks.</summary>
    private static void WriteClaims(string file, ExampleRunner runner)
    {
        Univariate<double> body = Dist.LogNormal(mu: 9.5, sigma: 1.2).Truncate(0, Threshold);
        Rand<double> claim = Rand.Uniform.SelectMany(u => u < LargeShare ? TrueTail : body);
        double[] claims = runner.Draw(Dist.Poisson(Years * ClaimsPerYear).SelectMany(count => claim.Array(count)));
        File.WriteAllLines(file, ["Synthetic claims", "", "Claim,Paid", .. claims.Select((paid, i) => $"{i + 1},\"${paid:N2}\"")]);
    }
}
