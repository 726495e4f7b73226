[<Xunit.Trait("Area", "Estimation")>]
module Properties.EstimateLaws

open System
open System.Globalization
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private kinds (estimator: Rand<Estimate>) : WarningKind list =
    let estimate = Seeded.eval 1L estimator

    for warning in estimate.Warnings do
        Assert.Contains(warning.Message, string estimate)

    [ for warning in estimate.Warnings -> warning.Kind ]

let private indicator (p: float) : Rand<float> = Dist.bernoulli p |> Rand.map float

/// The values that an estimator sees from seed 1.
let private replications (count: int) (model: Rand<'T>) : 'T[] =
    Array.init count (fun i -> Estimate.replication (int64 i) model |> Seeded.eval 1L)

[<Fact>]
let ``a mean's error and intervals follow their formulas`` () =
    let values = replications 10 Rand.uniform
    let estimate = Estimate.mean (Budget.samples 10L) Rand.uniform |> Seeded.eval 1L
    let mean = Array.average values
    let error = sqrt ((values |> Array.sumBy (fun x -> (x - mean) ** 2.0)) / 90.0)
    Expect.close 1e-14 mean estimate.Value
    Expect.close 1e-14 error estimate.StandardError
    // Student's quantiles with nine degrees of freedom.
    Expect.close 1e-9 (mean + 2.2621571628 * error) estimate.Upper
    Expect.close 1e-9 (2.0 * 3.2498355416 * error) (estimate.Interval 0.99).Width
    Expect.close 1e-13 (4.0 * error) (estimate.ChebyshevInterval 0.75).Width
    Expect.close 1e-13 (8.0 * sqrt (log 4.0 / 20.0)) (estimate.HoeffdingInterval(-1.5, 2.5, 0.5)).Width
    Expect.equal 112L (estimate.SamplesForAbsoluteError(0.3 * error))
    Expect.equal 112L (estimate.SamplesForRelativeError(0.3 * error / mean))
    Expect.refused "level" (fun () -> estimate.Interval 95.0)

[<Fact>]
let ``a vector of means has the sample covariance of its replications`` () =
    let model = Rand.map2 (fun u v -> [| 1e6 * u; v - u |]) Rand.uniform Rand.uniform
    let values = replications 500 model
    let estimate = Estimate.means (Budget.samples 500L) model |> Seeded.eval 1L
    let means = Array.init 2 (fun j -> values |> Array.averageBy (fun row -> row[j]))
    Array.iter2 (Expect.close 1e-10) means estimate.Values

    for i, j in [ 0, 0; 0, 1; 1, 0; 1, 1 ] do
        let products = values |> Array.sumBy (fun row -> (row[i] - means[i]) * (row[j] - means[j]))
        Expect.close 1e-12 (products / 499.0) (estimate.SampleCovariance(i, j))
        Expect.close 1e-12 (products / 499.0 / 500.0) (estimate.Covariance(i, j))

[<Fact>]
let ``a median and its interval are the textbook order statistics`` () =
    let sorted = replications 100 Rand.uniform |> Array.sort
    let median = Estimate.quantile 0.5 (Budget.samples 100L) Rand.uniform |> Seeded.eval 1L
    Expect.equal (sorted[39], sorted[49], sorted[60]) (median.Lower, median.Value, median.Upper)

[<Fact>]
let ``with no hits a probability still has an upper bound`` () =
    let estimate = Estimate.probability (Budget.samples 1000L) (Rand.constant false) |> Seeded.eval 1L
    Expect.equal 0.0 estimate.Lower
    Expect.close 1e-12 (1.0 - 0.025 ** 0.001) estimate.Upper

[<Fact>]
let ``a run stops soon after its target is met`` () =
    for budget, target in [ Budget.absoluteError 1e-3, 1e-3; Budget.relativeError 1e-3, 1e-3 * Problems.bridgeMean ] do
        let estimate = Estimate.mean budget Problems.bridge |> Seeded.eval 1L
        Expect.estimates Problems.bridgeMean estimate
        // It passes the target by at most 1/32 of its samples, and its value is within 0.5% of the truth.
        Assert.InRange(estimate.StandardError, 0.975 * target, 1.005 * target)
        Assert.Empty estimate.Warnings

[<Fact>]
let ``a target is not met because a rare event has not happened`` () =
    let p = 1e-5

    for budget in [ Budget.absoluteError 0.01; Budget.relativeError 0.9 ] do
        for estimator in
            [ Estimate.mean budget (indicator p)
              Estimate.mean budget (indicator p |> Rand.map ((+) 5.0))
              Estimate.probability budget (Rand.chance p)
              Estimate.probability budget (Rand.chance (1.0 - p))
              Estimate.ratio budget (Rand.zip (indicator p) Rand.uniform)
              Estimate.means budget (Rand.sequence [ Rand.uniform; indicator p ]) |> Rand.map (fun all -> all[1]) ] do
            let estimate = Seeded.eval 1L estimator
            // Ten hits in fewer samples have a chance of 1e-7.
            Assert.True(estimate.StandardError > 0.0 && estimate.Samples > 100_000L, string estimate)

[<Fact>]
let ``an error that may mislead carries a warning, which is printed`` () =
    let fixedCount, capped = Budget.samples 10_000L, Budget.atMost 10_000L (Budget.relativeError 1e-6)
    Expect.equal [] (kinds (Estimate.mean fixedCount Problems.bridge))

    for expected, estimator in
        [ [ WarningKind.BudgetSpent ], Estimate.mean capped Problems.bridge
          [ WarningKind.NoHits; WarningKind.BudgetSpent ], Estimate.probability capped (Rand.constant false)
          [ WarningKind.NoHits ], Estimate.mean fixedCount (Rand.constant 0.0)
          [ WarningKind.NoVariation ], Estimate.mean fixedCount (Rand.constant 0.1)
          [ WarningKind.HeavyTail ], Estimate.mean fixedCount (Rand.uniform |> Rand.map (fun u -> 1.0 / (u * u)))
          [ WarningKind.FewHits ], Estimate.quantile 0.9999 fixedCount Rand.uniform
          [ WarningKind.UnstableRatio ], Estimate.ratio fixedCount (Rand.zip Rand.uniform (Dist.normal 0.0 1.0)) ] do
        Expect.equal expected (kinds estimator)

[<Fact>]
let ``a probability with a handful of hits warns of them`` () =
    let tally = HitTally()
    tally.Absorb(struct (3, 1000))
    Expect.equal [ WarningKind.FewHits ] (kinds (Rand.constant (tally.Finish [])))

[<Theory; InlineData(""); InlineData("de-DE"); InlineData("sv-SE")>]
let ``an estimate prints the digits that its error supports, in any culture`` (culture: string) =
    let print (value: float) (error: float) =
        string (Estimate(value, error, 12_345L, true, Intervals.around value (2.0 * error), [||]))

    let before = CultureInfo.CurrentCulture

    try
        CultureInfo.CurrentCulture <- CultureInfo culture
        Expect.equal "-5.837 ± 0.012 (95%: -5.861 to -5.812; 12,345 samples)" (print -5.83686 0.0123)
        Expect.equal "1.235e-9 ± 2.0e-11 (95%: 1.195e-9 to 1.275e-9; 12,345 samples)" (print 1.23456e-9 2e-11)
        Expect.equal "0.00 ± 0.50 (95%: -1.00 to 1.00; 12,345 samples)" (print -0.0001 0.5)
        Assert.Contains(
            "-0.5",
            (Expect.raises<ArgumentException>(fun () -> Budget.relativeError -0.5 |> ignore)).Message
        )
    finally
        CultureInfo.CurrentCulture <- before

[<Fact>]
let ``bad budgets and levels are refused by name`` () =
    Expect.refused "count" (fun () -> Budget.samples 1L)
    Expect.refused "error" (fun () -> Budget.relativeError nan)
    Expect.refused "error" (fun () -> Budget.absoluteError 0.0)
    Expect.refused "maxSamples" (fun () -> Budget.relativeError 0.1 |> Budget.atMost 0L)
    Expect.refused "p" (fun () -> Estimate.quantile 1.0 (Budget.samples 10L) Rand.uniform)
    Expect.refused "budget" (fun () -> Estimate.quantile 0.5 (Budget.samples 5_000_000_000L) Rand.uniform)

[<Fact>]
let ``several quantiles are those found one at a time, and a target holds for them all`` () =
    let law, ps, budget = Dist.exponential 1.0, [| 0.9; 0.1; 0.99; 0.5 |], Budget.samples 5000L
    let singly = ps |> Array.map (fun p -> Estimate.quantile p budget law |> Seeded.eval 1L)
    Expect.equal singly (Estimate.quantiles ps budget law |> Seeded.eval 1L)

    for p, found in Array.zip ps (Estimate.quantiles ps (Budget.absoluteError 0.05) law |> Seeded.eval 1L) do
        Expect.estimates (law.Quantile p) found
        Assert.InRange(found.StandardError, 0.0, 0.05)

    for bad in [ []; [ 0.5; 95.0 ]; [ nan ] ] do
        Expect.refused "ps" (fun () -> Estimate.quantiles bad budget law)
