/// Six posteriors of posteriordb, sampled with the default settings.
[<Xunit.Trait("Area", "Mcmc")>]
module Properties.ReferencePosteriors

open System
open System.Text.RegularExpressions
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private column (model: string) (name: string) : float[] =
    Reference.rows $"posteriors/{model}/data.csv" |> Array.map (fun row -> row.Float name)

/// Every mean is within four combined standard errors of the reference's, and every R-hat is below 1.01.
let private matches (model: string) (logDensity: Unknowns -> Var) : unit =
    let summary = Posterior.create logDensity |> Posterior.sample |> Seeded.eval 1L |> Posterior.summary

    for row in Reference.rows $"posteriors/{model}/reference.csv" do
        // The reference counts from 1.
        let name =
            Regex.Replace(row.Text "parameter", @"(?<=\[)\d+", (fun (index: Match) -> string (int index.Value - 1)))
        let found, expected = summary[name].Mean, row.Float "mean"
        let error = Double.Hypot(found.StandardError, row.Float "mcse_mean")
        Assert.True(abs (found.Value - expected) <= 4.0 * error, $"{name} should be {expected}.\n{summary}")

    Assert.True(summary.Quantities |> Seq.forall (fun row -> row.Rhat < 1.01), string summary)

[<ReferenceFact>]
let ``eight schools matches its reference`` () =
    let model = "eight_schools_noncentered"
    let y, sigma = column model "y", column model "sigma"

    matches model (fun p ->
        let mu, tau, z = p.Real "mu", p.Positive "tau", p.Real("z", 8)

        LogDensity.Normal(mu, 0.0, 5.0)
        + LogDensity.Cauchy(tau, 0.0, 5.0)
        + LogDensity.Normal(z, 0.0, 1.0)
        + LogDensity.Normal(y, p.Derived("theta", mu + tau * z), sigma))

[<ReferenceFact>]
let ``a regression on a predictor that is not centred matches its reference`` () =
    let score, iq = column "kidiq_momiq" "kid_score", column "kidiq_momiq" "mom_iq"
    let x = DataMatrix(iq |> Array.map (fun value -> [| 1.0; value |]))

    matches "kidiq_momiq" (fun p ->
        let beta, sigma = p.Real("beta", 2), p.Positive "sigma"
        LogDensity.Cauchy(sigma, 0.0, 2.5) + LogDensity.Normal(score, x * beta, sigma))

[<ReferenceFact>]
let ``an autoregression matches its reference`` () =
    let y = column "arK" "y"
    let past, present = DataMatrix(y[.. y.Length - 2] |> Array.windowed 5 |> Array.map Array.rev), y[5..]

    matches "arK" (fun p ->
        let alpha, beta, sigma = p.Real "alpha", p.Real("beta", 5), p.Positive "sigma"

        LogDensity.Normal(alpha, 0.0, 10.0)
        + LogDensity.Normal(beta, 0.0, 10.0)
        + LogDensity.Cauchy(sigma, 0.0, 2.5)
        + LogDensity.Normal(present, alpha + past * beta, sigma))

[<ReferenceFact>]
let ``GARCH matches its reference`` () =
    let y = column "garch11" "y"

    matches "garch11" (fun p ->
        let mu, alpha0, alpha1 = p.Real "mu", p.Positive "alpha0", p.Interval("alpha1", 0.0, 1.0)
        let beta1 = p.Interval("beta1", 0.0, 1.0 - alpha1)
        let next (variance: Var) (last: float) = alpha0 + alpha1 * (last - mu) ** 2.0 + beta1 * variance
        let variances = y[.. y.Length - 2] |> Array.scan next (Var.Constant 0.25)
        LogDensity.Normal(y, mu, sqrt (VarVector.Of variances)))

[<ReferenceFact>]
let ``a mixture of two normals matches its reference`` () =
    let y = VarVector.Of(column "low_dim_gauss_mix" "y" |> Array.map Var.Constant)

    matches "low_dim_gauss_mix" (fun p ->
        let mu, sigma, theta = p.Ordered("mu", 2), p.Positive("sigma", 2), p.Interval("theta", 0.0, 1.0)

        let part (k: int) (weight: Var) =
            let gap = y - mu[k]
            log (weight / sigma[k]) - gap * gap * (0.5 / sigma[k] ** 2.0)

        LogDensity.Normal(mu, 0.0, 2.0)
        + LogDensity.Normal(sigma, 0.0, 2.0)
        + LogDensity.Beta(theta, 5.0, 5.0)
        + VarVector.LogAddExp(part 0 theta, part 1 (1.0 - theta)).Sum())

[<ReferenceFact>]
let ``a Gaussian process under Poisson counts matches its reference`` () =
    let x, counts = column "gp_pois_regr" "x", column "gp_pois_regr" "k"

    matches "gp_pois_regr" (fun p ->
        let rho, alpha, z = p.Positive "rho", p.Positive "alpha", p.Real("z", x.Length)
        let variance, decay = alpha * alpha, -0.5 / (rho * rho)

        let covariance (i: int) (j: int) =
            if i = j then variance + 1e-10 else variance * exp (decay * pown (x[i] - x[j]) 2)

        LogDensity.Gamma(rho, 25.0, 4.0)
        + LogDensity.Normal(alpha, 0.0, 2.0)
        + LogDensity.Normal(z, 0.0, 1.0)
        + LogDensity.PoissonLog(counts, p.Derived("f", VarMatrix.Symmetric(x.Length, covariance).Cholesky() * z)))
