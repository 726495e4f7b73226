using System.Text.Json;
using MonteCarlo.Fluent;

namespace MonteCarlo.Benchmarks;

/// <summary>The models of peers/stan. Whatever the units asked for, an answer is one run with the default settings.</summary>
internal static class PosteriorEntries
{
    public static Entry[] All =>
    [
        Sample("logit", Logit), Sample("schools", Schools), Sample("kidiq", Linear), Sample("ark", Linear),
        Sample("garch", Garch), Sample("mixture", Mixture), Sample("gp", GaussianProcess),
        Sample("regression", Linear), Sample("correlated", Linear), Sample("hmm", HiddenMarkov),
    ];

    private static Posterior Logit(JsonElement data)
    {
        DataMatrix x = new(data.Read<double[][]>("x"));
        double[] y = data.Read<double[]>("y");

        return Posterior.Create(p =>
        {
            Var alpha = p.Real("alpha");
            VarVector beta = p.Real("beta", 2);
            return LogDensity.Normal(alpha, 0, 10) + LogDensity.Normal(beta, 0, 10) + LogDensity.LogisticRegression(y, x, alpha, beta);
        });
    }

    private static Posterior Schools(JsonElement data)
    {
        double[] y = data.Read<double[]>("y"), sigma = data.Read<double[]>("sigma");

        return Posterior.Create(p =>
        {
            Var mu = p.Real("mu"), tau = p.Positive("tau");
            VarVector z = p.Real("z", 8);
            return LogDensity.Normal(mu, 0, 5) + LogDensity.Cauchy(tau, 0, 5)
                + LogDensity.Normal(z, 0, 1) + LogDensity.Normal(y, mu + (tau * z), sigma);
        });
    }

    private static Posterior Linear(JsonElement data)
    {
        DataMatrix x = new(data.Read<double[][]>("x"));
        double[] y = data.Read<double[]>("y");
        double priorSd = data.Read<double>("prior_sd");

        return Posterior.Create(p =>
        {
            Var alpha = p.Real("alpha");
            VarVector beta = p.Real("beta", x.ColumnCount);
            Var sigma = p.Positive("sigma");
            Var prior = priorSd > 0 ? LogDensity.Normal(alpha, 0, priorSd) + LogDensity.Normal(beta, 0, priorSd) : Var.Zero;
            return prior + LogDensity.Cauchy(sigma, 0, 2.5) + LogDensity.LinearRegression(y, x, alpha, beta, sigma);
        });
    }

    private static Posterior Garch(JsonElement data)
    {
        double[] y = data.Read<double[]>("y");
        double sigma1 = data.Read<double>("sigma1");
        VarVector series = VarVector.Constant(y);

        return Posterior.Create(p =>
        {
            Var mu = p.Real("mu"), alpha0 = p.Positive("alpha0"), alpha1 = p.Interval("alpha1", 0, 1);
            Var beta1 = p.Interval("beta1", Var.Zero, 1 - alpha1), variance = sigma1 * sigma1;
            VarVector error = series - mu, shock = alpha0 + (alpha1 * error * error);
            VarVector variances = VarVector.Init(y.Length, t => t == 0 ? variance : variance = shock[t - 1] + (beta1 * variance));
            return LogDensity.Normal(y, mu, VarVector.Sqrt(variances));
        });
    }

    private static Posterior Mixture(JsonElement data)
    {
        VarVector y = VarVector.Constant(data.Read<double[]>("y"));

        VarVector Component(Var weight, Var mean, Var sd)
        {
            VarVector error = y - mean;
            return Var.Log(weight / sd) - (0.5 / (sd * sd) * error * error);
        }

        return Posterior.Create(p =>
        {
            VarVector mu = p.Ordered("mu", 2), sigma = p.Positive("sigma", 2);
            Var theta = p.Interval("theta", 0, 1);
            return LogDensity.Normal(mu, 0, 2) + LogDensity.HalfNormal(sigma, 2) + LogDensity.Beta(theta, 5, 5)
                + VarVector.LogAddExp(Component(theta, mu[0], sigma[0]), Component(1 - theta, mu[1], sigma[1])).Sum();
        });
    }

    private static Posterior GaussianProcess(JsonElement data)
    {
        double[] x = data.Read<double[]>("x"), k = data.Read<double[]>("k");
        VarVector squaredDistances = VarVector.Constant([.. x.SelectMany(a => x.Select(b => (a - b) * (a - b)))]);

        return Posterior.Create(p =>
        {
            Var rho = p.Positive("rho"), alpha = p.Positive("alpha");
            VarVector z = p.Real("z", x.Length);
            VarVector kernel = alpha * alpha * VarVector.Exp(-0.5 / (rho * rho) * squaredDistances);
            VarMatrix covariance = VarMatrix.Symmetric(
                x.Length, (i, j) => i == j ? kernel[(i * x.Length) + j] + 1e-10 : kernel[(i * x.Length) + j]);
            return LogDensity.Gamma(rho, 25, 4) + LogDensity.HalfNormal(alpha, 2) + LogDensity.Normal(z, 0, 1)
                + LogDensity.PoissonLog(k, covariance.Cholesky() * z);
        });
    }

    private static Posterior HiddenMarkov(JsonElement data)
    {
        VarVector y = VarVector.Constant(data.Read<double[]>("y"));
        double[] centres = [3, 10], initial = [0.5, 0.5];

        return Posterior.Create(p =>
        {
            VarVector mu = p.Ordered("mu", 2), stay = p.Interval("stay", 0, 1, 2);
            VarVector low = y - mu[0], high = y - mu[1];
            VarMatrix transition = VarMatrix.Init(2, (i, j) => i == j ? stay[i] : 1 - stay[i]);
            return LogDensity.Normal(mu, centres, 1) + LogDensity.HiddenMarkov([-0.5 * low * low, -0.5 * high * high], transition, initial);
        });
    }

    private static T Read<T>(this JsonElement data, string name) => data.GetProperty(name).Deserialize<T>()!;

    private static JsonElement Load(string workload)
    {
        string folder = Environment.GetEnvironmentVariable("POSTERIOR_DATA") ?? throw new InvalidOperationException("POSTERIOR_DATA is not set.");
        return JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.Combine(folder, $"{workload}.json")));
    }

    private static Entry Sample(string workload, Func<JsonElement, Posterior> define)
    {
        Lazy<Posterior> posterior = new(() => define(Load(workload)));
        return new(workload, "Posterior.sample", (_, seed) =>
        {
            Draws<PosteriorPoint> draws = posterior.Value.Sample().Eval(Rng.FromSeed(seed), threads: 1);
            Lazy<IReadOnlyList<QuantitySummary>> rows = new(() => draws.Summary().Quantities);
            return new(() => (long)rows.Value.Min(row => row.EssBulk), () => Moments(rows.Value[0]))
            {
                Others = () => rows.Value.Skip(1).Select(Moments),
            };
        });
    }

    private static (long Count, double Mean, double Sd) Moments(QuantitySummary row) =>
        ((long)row.EssBulk, row.Mean.Value, row.StandardDeviation);
}
