[<Xunit.Trait("Area", "Mcmc")>]
module Properties.CheckingLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private matrix (name: string) : float[][] =
    Reference.rows $"loo/{name}.csv"
    |> Array.map (fun row -> Array.init 32 (fun i -> row.Float $"log_lik_{i + 1}"))

let private near (expected: float) (actual: float) : unit = Assert.InRange(actual, expected - 1e-8, expected + 1e-8)

[<ReferenceFact>]
let ``PSIS-LOO, WAIC and the comparison match R's loo`` () =
    let matrices = Map [ for name in [ "example"; "rival" ] -> name, matrix name ]
    let waics = matrices |> Map.map (fun _ rows -> CrossValidation.waic rows)

    let loos =
        Map
            [ for KeyValue(name, rows) in matrices do
                  (name, "one"), CrossValidation.loo rows
                  (name, "split_ess"), CrossValidation.looOfChains (Array.splitInto 2 rows) ]

    let loo (column: string) (row: ReferenceRow) = loos[row.Text column, row.Text "r_eff_rule"]

    for row in Reference.rows "loo/pointwise.csv" do
        let i = row.Int "observation" - 1
        near (row.Float "pareto_k") (loo "matrix" row).ParetoK[i]
        near (row.Float "elpd_loo") (loo "matrix" row).Pointwise[i]
        near (row.Float "elpd_waic") waics[row.Text "matrix"].Pointwise[i]

    for row in Reference.rows "loo/expected.csv" do
        let found, waic = loo "matrix" row, waics[row.Text "matrix"]

        for column, estimate in
            [ "elpd_loo", found.Elpd
              "p_loo", found.EffectiveParameters
              "elpd_waic", waic.Elpd
              "p_waic", waic.EffectiveParameters ] do
            near (row.Float column) estimate.Value
            near (row.Float $"se_{column}") estimate.StandardError

    for row in Reference.rows "loo/compare.csv" do
        let table = CrossValidation.compare [ "worse", loo "worse" row; "better", loo "better" row ]
        Assert.Equal("better", table.Models[0].Name)
        near (row.Float "elpd_diff") table["worse"].Difference.Value
        near (row.Float "se_diff") table["worse"].Difference.StandardError
        Expect.equal [ WarningKind.SmallSample ] (Warned.kinds table.Warnings)

/// The posterior of a normal mean, with unit variance and a flat prior.
let private meanGiven (data: float[]) = Dist.normal (Array.average data) (1.0 / sqrt (float data.Length))

let private logLikelihoods (data: float[]) : float[][] =
    meanGiven data
    |> Rand.array 4000
    |> Seeded.eval 1L
    |> Array.map (fun mean -> Array.map (Dist.normal mean 1.0).LogDensity data)

let private data = [| -1.2; -0.7; -0.3; 0.0; 0.1; 0.4; 0.6; 0.9; 1.1; 1.5 |]

[<Fact>]
let ``PSIS-LOO finds the exact leave-one-out densities, and the density within the sample does not`` () =
    let rows = logLikelihoods data
    let result = CrossValidation.loo rows
    Assert.Empty result.Warnings

    let isExact (i: int) (found: float) =
        let exact = (Dist.normal (Array.average (Array.removeAt i data)) (sqrt (10.0 / 9.0))).LogDensity data[i]
        let error = (rows |> Array.map (fun row -> exp (exact - row[i])) |> RunningMoments.ofSeq).StandardError
        Expect.isWithinFiveErrors exact error found

    let withinSample = Array.transpose rows |> Array.map (Array.averageBy exp >> log)
    Assert.DoesNotContain(false, Seq.mapi isExact result.Pointwise)
    Assert.Contains(false, Seq.mapi isExact withinSample)

[<Fact>]
let ``an influential observation is warned of, in the comparison too`` () =
    let rows = logLikelihoods [| 0.0; 0.1; 30.0 |]
    let result = CrossValidation.loo rows
    Assert.True(result.ParetoK[2] > 0.7)
    Expect.equal [ WarningKind.UnreliableWeights ] (Warned.kinds result.Elpd.Warnings)
    Expect.equal [ WarningKind.UnreliableWeights ] (Warned.kinds (CrossValidation.waic rows).Warnings)
    Assert.Contains("only: Pareto k", string (CrossValidation.compare [ "only", result ]))

[<Fact>]
let ``constant and two-valued likelihoods give the harmonic mean, at any shift`` () =
    for shift in [ 0.0; -5000.0 ] do
        let result = CrossValidation.loo (Array.init 100 (fun s -> [| shift - 1.0; shift - float (s % 2) |]))
        near (shift - 1.0) result.Pointwise[0]
        near (shift - log ((1.0 + exp 1.0) / 2.0)) result.Pointwise[1]
        Assert.Empty result.Warnings

[<Fact>]
let ``bad log likelihoods and mismatched models are refused`` () =
    let rows = Array.create 30 [| -1.0; -2.0 |]

    for last in [ null; [| -1.0; nan |]; [| -infinity; 0.0 |]; [| 0.0; 0.0; 0.0 |] ] do
        Expect.refused "logLikelihoods" (fun () -> CrossValidation.loo (Array.append rows [| last |]))

    Expect.refused "logLikelihoods" (fun () -> CrossValidation.waic rows[..9])
    Expect.refused "chains" (fun () -> CrossValidation.looOfChains [| rows; rows[1..] |])
    let two, three = CrossValidation.loo rows, CrossValidation.loo (Array.create 30 [| 0.0; 0.0; 0.0 |])
    Expect.refused "models" (fun () -> CrossValidation.compare [ "a", two; "b", three ])
    Expect.refused "models" (fun () -> CrossValidation.compare [ "a", two; "a", two ])

let private dataGiven (mean: float) : Rand<float[]> = Dist.normal mean 1.0 |> Rand.array 10

[<Fact>]
let ``predictive p-values are the exact tail probabilities`` () =
    let tail (sd: float) (x: float) = 1.0 - (Dist.normal 0.0 sd).Cdf x
    let prior = Dist.normal 0.0 1.0 |> Rand.bind dataGiven |> PredictiveCheck.prior 4000 data |> Seeded.eval 1L
    Expect.estimates (tail (sqrt 2.0) 1.5) (PredictiveCheck.pValue Array.last prior)

    let check =
        Kernel.ofStep (fun _ -> meanGiven data :> Rand<float>)
        |> Chain.sample Schedule.defaults (meanGiven data)
        |> Rand.bind (PredictiveCheck.posterior data dataGiven)
        |> Seeded.eval 2L

    let p = PredictiveCheck.pValue Array.last check
    Expect.estimates (tail (sqrt 1.1) (1.5 - Array.average data)) p
    Assert.False(Expect.isWithinFiveErrors (tail (sqrt 2.0) 1.5) p.StandardError p.Value)
    Expect.refused "model" (fun () -> PredictiveCheck.prior 5 [ 1.0 ] (dataGiven 0.0) |> Seeded.eval 1L)

/// A normal mean with a standard normal prior, whose posterior is shifted and scaled.
let private calibration (shift: float) (scale: float) : Law =
    let posterior (values: float[]) = Dist.normal (Array.sum values / 11.0 + shift) (scale / sqrt 11.0) |> Rand.array 20
    let quantities = [ (fun (mean: float) (_: float[]) -> mean); (fun mean _ -> round mean) ]
    MonteCarlo.FSharp.Law.calibrated quantities (Dist.normal 0.0 1.0) dataGiven posterior

[<Fact>]
let ``calibration passes the exact posterior, ties and all, and fails a shifted, narrow or wide one`` () =
    (calibration 0.0 1.0).WithSamples(20_000).Check(1e-6, 1L)

    for shift, scale in [ 0.2, 1.0; 0.0, 0.5; 0.0, 2.0 ] do
        Assert.False((calibration shift scale).Test(1e-6, 1L).Holds)

[<Fact>]
let ``calibration keeps its false-alarm rate`` () =
    let law = (calibration 0.0 1.0).WithSamples 100
    let alarms = [ 1L .. 200L ] |> List.filter (fun seed -> not (law.Test(0.1, seed).Holds))
    Assert.InRange(float alarms.Length, 0.0, 20.0 + 5.0 * sqrt 18.0)
