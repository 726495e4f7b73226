[<Xunit.Trait("Area", "Fitting")>]
module Properties.LikelihoodLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private sample (size: int) (distribution: Univariate<'T>) : 'T[] = Rand.array size distribution |> Seeded.eval 1L

/// The estimate is within a thousandth of a standard error, and the error within 1%.
let private matches (value: float) (error: float) (estimate: Estimate) : unit =
    Assert.InRange(estimate.Value, value - 1e-3 * error, value + 1e-3 * error)
    Expect.close 0.01 error estimate.StandardError

let private agree (expected: Fitted<'T>) (actual: Fitted<'T>) : unit =
    Seq.iter2 (fun (e: Estimate) -> matches e.Value e.StandardError) expected.Parameters actual.Parameters
    Expect.close 1e-8 expected.LogLikelihood actual.LogLikelihood

let private matchesRow (row: ReferenceRow) (order: int list) (fit: Fitted<'T>) : unit =
    order
    |> List.iteri (fun k i -> matches (row.Float $"estimate{k + 1}") (row.Float $"se{k + 1}") fit.Parameters[i])

    for column, value in [ "loglik", fit.LogLikelihood; "aic", fit.Aic; "bic", fit.Bic ] do
        Expect.close 1e-8 (row.Float column) value

    if row.Text "ks" <> "" then
        Expect.close 1e-5 (row.Float "ks") fit.KolmogorovSmirnovStatistic
        Expect.close 1e-5 (row.Float "ad") fit.AndersonDarlingStatistic

[<ReferenceFact>]
let ``fits match those made at forty digits`` () =
    for row in Reference.rows "fitting/expected.csv" do
        let rows = Reference.rows $"""fitting/{row.Text "dataset"}.csv"""
        let column (name: string) (blank: float) =
            rows |> Array.map (fun r -> if r.Text name = "" then blank else r.Float name)

        let data () =
            match row.Text "sample" with
            | "censored" -> FitData.ofIntervals (Array.zip (column "left" -infinity) (column "right" infinity))
            | name -> FitData.ofValues (column name nan)

        match row.Text "distribution" with
        | "generalised_pareto" -> matchesRow row [ 2; 1 ] (Fitting.peaksOverThreshold 10.0 (column "loss" nan)).Fit
        | "poisson" -> matchesRow row [ 0 ] (Fitting.fit FitFamily.poisson (data ()))
        | "negative_binomial" -> matchesRow row [ 0; 1 ] (Fitting.fit FitFamily.negativeBinomialOfMean (data ()))
        | name ->
            let family =
                Fitting.continuousFamilies |> Seq.find (fun f -> f.Name.Replace("-", "").ToLowerInvariant() = name)
            matchesRow row [ 0; 1 ] (Fitting.fit family (data ()))

[<Fact>]
let ``the units of the data do not matter`` () =
    let values = sample 200 (Dist.lomax 3.0 5.0)

    for fit in (Fitting.rank values).Fits do
        for unit in [ 1e-9; 1e12 ] do
            let scaled = Fitting.fitValues fit.Family (values |> Array.map ((*) unit))
            let quantile (fitted: Fitted<float>) = fitted |> Fitting.estimate (fun d -> d.Quantile 0.9)
            matches (unit * (quantile fit).Value) (unit * (quantile fit).StandardError) (quantile scaled)
            Expect.close 1e-7 fit.LogLikelihood (scaled.LogLikelihood + 200.0 * log unit)

[<Fact>]
let ``weights count as repeats, so each fast likelihood is the sum of its log density`` () =
    let values = sample 60 (Dist.lomax 1.5 0.001)
    let weighted = FitData.ofValues values |> FitData.weighted (Array.create 60 2.0)

    let others = [ FitFamily.cauchy; FitFamily.gumbelMin; FitFamily.halfNormal; FitFamily.rayleigh ]
    let repeated = FitData.ofValues (Array.append values values)

    for fit in (Fitting.rankFamilies (Seq.append Fitting.continuousFamilies others) repeated).Fits do
        // The median of an even number of values is not unique.
        if fit.Name <> "Laplace" then agree (Fitting.fit fit.Family weighted) fit

[<Fact>]
let ``a large sample, first fitted in part, has the fit of its tally`` () =
    let values = sample 100 (Dist.generalizedExtremeValue 5.0 2.0 -0.1)
    let tally = FitData.ofValues values |> FitData.weighted (Array.create 100 300.0)
    let repeated = values |> Array.collect (Array.create 300)
    agree (Fitting.fit FitFamily.generalizedExtremeValue tally) (Fitting.generalizedExtremeValue repeated)

[<Fact>]
let ``censored and truncated exponential data give events over exposure`` () =
    let times, entries = [ 3.0; 5.0; 9.0; 4.0; 12.0; 7.0 ], [ 1.0; 0.0; 2.0; 2.0; 5.0; 0.0 ]
    let data = FitData.rightCensored [ false; true; false; false; true; false ] times
    let rate (data: FitData) = (Fitting.fit FitFamily.exponential data)["rate"]
    matches (4.0 / 40.0) (2.0 / 40.0) (rate data)
    matches (4.0 / 28.0) (2.0 / 28.0) (rate (FitData.truncated 2.0 infinity data))
    matches (4.0 / 30.0) (2.0 / 30.0) (rate (FitData.truncatedEach [ for entry in entries -> entry, infinity ] data))

[<Fact>]
let ``a geometric count without its zeros is the geometric from one`` () =
    let counts = sample 100 (Dist.geometric 0.3)
    let truncated =
        FitData.ofCounts counts |> FitData.truncated 1.0 infinity |> Fitting.fit FitFamily.geometricFromZero
    let plain = Fitting.fitCounts FitFamily.geometric counts
    agree plain truncated
    Expect.close 1e-4 plain.KolmogorovSmirnovStatistic truncated.KolmogorovSmirnovStatistic

[<Fact>]
let ``a user's family and a fixed parameter give the fits that they should`` () =
    let values = sample 100 (Dist.gamma 2.0 3.0)
    let own =
        FitFamily.create "own" [ "a", 1.0, 0.0, infinity; "b", 50.0, 0.0, 100.0 ] (fun p -> Dist.gamma p[0] p[1])
    agree (Fitting.gamma values) (Fitting.fitValues own values)
    let held = Fitting.fitValues (FitFamily.fix "shape" 2.0 FitFamily.gamma) values
    let rate = 2.0 / Array.average values
    matches rate (rate / sqrt 200.0) held["rate"]
    Expect.equal (0.0, 2.0 - 2.0 * held.LogLikelihood) (held["shape"].StandardError, held.Aic)

[<Fact>]
let ``peaks over a threshold estimate the far tail`` () =
    let truth = Dist.lomax 3.0 10.0
    let tail = Fitting.peaksOverThreshold 10.0 (sample 20_000 truth)
    let far = truth.Quantile 0.999
    Expect.estimates far (tail.Quantile 0.999)
    Expect.estimates 0.001 (tail.ProbabilityAbove far)
    Expect.estimates (far + (far + 10.0) / 2.0) (tail.ExpectedShortfall 0.999)
    Expect.close 1e-6 tail.ExceedanceProbability.StandardError (tail.ProbabilityAbove 10.0).StandardError
    Expect.refused "p" (fun () -> tail.Quantile 0.5)

[<Fact>]
let ``data that cannot be fitted are refused, and doubtful fits warn`` () =
    for values in [ []; [ 1.0; 2.0 ]; [ 2.0; 2.0; 2.0 ]; [ 1.0; nan; 2.0 ]; [ 1.0; infinity; 2.0 ]; [ 0.0; 1.0; 2.0 ] ] do
        Expect.refused "values" (fun () -> Fitting.gamma values)

    let even = [ 1.0 .. 50.0 ]
    Expect.refused "values" (fun () -> Fitting.fitValues FitFamily.lomax even)
    Expect.refused "values" (fun () -> Fitting.fitValues FitFamily.studentT even)
    Expect.refused "values" (fun () -> Fitting.fitValues FitFamily.generalizedPareto even)
    Expect.refused "values" (fun () -> Fitting.fitValues (FitFamily.fix "scale" 2.0 FitFamily.pareto) even)
    Expect.refused "counts" (fun () -> Fitting.fitCounts FitFamily.negativeBinomial [ 3; 4; 5; 4; 3; 4 ])
    Expect.refused "counts" (fun () -> Fitting.fitCounts FitFamily.poisson [ 0; 0; 0 ])
    Expect.refused "data" (fun () ->
        FitData.rightCensored (List.replicate 50 true) even |> Fitting.fit FitFamily.weibull)
    Assert.Contains("Lomax", (Fitting.rank even).NotFitted.Keys)
    Assert.Contains(WarningKind.SmallSample, Warned.kinds (Fitting.normal [ 1.0; 2.0; 4.0 ]).Warnings)
    Assert.Contains(WarningKind.NoVariation, Warned.kinds (Fitting.fitCounts FitFamily.poisson [ 3; 3; 3 ]).Warnings)
    let bounded = Fitting.generalizedExtremeValue (sample 500 (Dist.generalizedExtremeValue 0.0 1.0 -0.7))
    Assert.Contains(WarningKind.IrregularLikelihood, Warned.kinds bounded.Warnings)
    Assert.Empty (Fitting.weibull (sample 100 (Dist.weibull 2.0 1.0))).Warnings

[<Theory; InlineData(0.02); InlineData(2.5); InlineData(1e6)>]
let ``a gamma fit to many values has the sum of their log densities`` (shape: float) =
    let values = Dist.gamma shape 3.0 |> Rand.array 5000 |> Seeded.eval 1L
    let fitted = Fitting.gamma values
    Expect.close 1e-8 (Array.sumBy fitted.Distribution.LogDensity values) fitted.LogLikelihood

[<Fact>]
let ``a skew normal is not left at its symmetric stationary point on data that are too skewed for it`` () =
    let values = Dist.weibull 0.7 3e12 |> Rand.array 400 |> Seeded.eval 5L
    let error = Assert.Throws<ArgumentException>(fun () -> Fitting.fitValues FitFamily.skewNormal values |> ignore)
    Assert.Contains("maximum", error.Message)
