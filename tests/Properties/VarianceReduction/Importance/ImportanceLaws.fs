[<Xunit.Trait("Area", "VarianceReduction")>]
module Properties.ImportanceLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private budget: Budget = Budget.samples 50_000L
let private normal: Univariate<float> = Dist.normal 0.0 1.0
let private above (level: float) (x: float) : float = if x > level then 1.0 else 0.0
let private kinds (result: ImportanceEstimate) : WarningKind list = Warned.kinds result.Estimate.Warnings
let private estimate (model: Rand<float>) : Estimate = Estimate.mean budget model |> Seeded.eval 1L

[<Fact>]
let ``log weights normalise wherever they lie (P1)`` () =
    for shift in [ 0.0; 2000.0 ] do
        let weights = [| shift - 1000.0; shift - 1001.0; shift - 1002.0 |]
        let sums = LogWeights.normalize (ReadOnlySpan weights) (Span weights)
        Array.iter2 (Expect.close 1e-15) [| 0.66524095577482189; 0.24472847105479765; 0.090030573170380458 |] weights
        Expect.close 1e-15 1.9586986534143888 (LogWeights.effectiveSize sums)
        Expect.close 1e-15 (shift - 1000.6910063242237) (LogWeights.logMean sums)

    let none = Importance.check [ -infinity; -infinity ]
    Expect.equal (0.0, -infinity, false) (none.EffectiveSampleSize, none.LogMean, none.IsReliable)

[<Fact>]
let ``the tail check is defined for equal, shifted and degenerate weights (I1)`` () =
    let equal = Importance.check (Array.create 1000 -3.0)
    Expect.equal (1000.0, -infinity, true) (equal.EffectiveSampleSize, equal.ParetoShape, equal.IsReliable)
    Assert.Contains("no tail", string equal)
    let logs = Rand.array 1000 normal |> Seeded.eval 1L
    let plain, shifted = Importance.check logs, Importance.check (logs |> Array.map (fun x -> x - 100.0))
    Expect.close 1e-9 plain.ParetoShape shifted.ParetoShape
    Expect.close 1e-12 plain.EffectiveSampleSize shifted.EffectiveSampleSize

    for rest in [ logs; Array.zeroCreate 1000 ] do
        let lone = Importance.check (Array.append [| 1000.0 |] rest)
        Expect.equal (1.0, true, false) (lone.EffectiveSampleSize, lone.ParetoShape > 0.7, lone.IsReliable)
        Assert.Contains("unreliable", string lone)

[<Fact>]
let ``the tail check finds the shape of Pareto weights`` () =
    for k in [ 0.2; 0.6; 1.0 ] do
        let found = Dist.exponential (1.0 / k) |> Rand.array 1_000_000 |> Seeded.eval 2L |> Importance.check
        Expect.withinFiveErrors k ((1.0 + k) / sqrt 3000.0) found.ParetoShape

[<Fact>]
let ``weights keep the mean, alone or under other methods, and the wrong weights do not`` () =
    let proposal, truth = Dist.normal 2.0 1.5, normal.Survival 2.0

    for draws in
        [ Importance.weigh normal proposal; Importance.defensive 0.2 normal proposal; Importance.tilted 2.0 normal ] do
        let model = Importance.plain (above 2.0) draws
        let result = Importance.mean budget (above 2.0) draws |> Seeded.eval 1L
        Expect.equal (estimate model) result.Estimate
        Expect.estimates truth result.Estimate
        Expect.estimates truth (estimate (VarianceReduction.antithetic model))

    let wrong = Importance.weigh (Dist.normal 0.1 1.0) proposal |> Importance.plain (above 2.0) |> estimate
    Assert.False(Expect.isWithinFiveErrors truth wrong.StandardError wrong.Value)

[<Fact>]
let ``self-normalising ignores the target's constant, and its intervals cover`` () =
    let run (samples: int64) (shift: float) =
        Importance.weighBy (fun x -> shift - 0.5 * x * x) (Dist.normal 0.5 1.5)
        |> Importance.selfNormalized (Budget.samples samples) (fun x -> x * x)

    let plain = run 50_000L 0.0 |> Seeded.eval 1L
    Expect.estimates 1.0 plain.Estimate
    Expect.withinFiveErrors (0.5 * log (2.0 * Math.PI)) plain.Weights.LogMeanError plain.Weights.LogMean

    for shift in [ -5000.0; 5000.0 ] do
        let moved = run 50_000L shift |> Seeded.eval 1L
        Expect.close 1e-10 plain.Estimate.Value moved.Estimate.Value
        Expect.close 1e-10 plain.Estimate.StandardError moved.Estimate.StandardError

    let runs = run 500L 0.0 |> Rand.array 1000 |> Seeded.eval 2L
    Expect.share 0.95 [| for r in runs -> r.Estimate.Lower <= 1.0 && 1.0 <= r.Estimate.Upper |]

[<Fact>]
let ``equal weights give the ordinary mean and error`` () =
    let result = Importance.weigh normal normal |> Importance.selfNormalized budget ((+) 1e6) |> Seeded.eval 1L
    let ordinary = normal |> Rand.map ((+) 1e6) |> estimate
    Expect.close 1e-13 ordinary.Value result.Estimate.Value
    Expect.close 1e-8 ordinary.StandardError result.Estimate.StandardError

[<Fact>]
let ``a narrow proposal is warned of, and a defensive mixture bounds its weights`` () =
    let narrow = Dist.normal 0.0 0.2

    for estimator in [ Importance.mean; Importance.selfNormalized ] do
        let run draws = estimator budget (fun x -> x * x) draws |> Seeded.eval 1L
        Assert.Contains(WarningKind.UnreliableWeights, kinds (run (Importance.weigh normal narrow)))
        Expect.estimates 1.0 (run (Importance.defensive 0.25 normal narrow)).Estimate

    for draw in Importance.defensive 0.25 normal narrow |> Rand.array 10_000 |> Seeded.eval 1L do
        Assert.True(draw.LogWeight <= log 4.0 + 1e-12)

[<Fact>]
let ``the solved tilt has the wanted mean`` () =
    Expect.close 1e-9 0.75 (Importance.tiltFor 4.0 (Dist.exponential 1.0))
    Expect.close 1e-9 (log 1000.0) (Importance.tiltFor 1000.0 (Dist.poisson 1.0))
    Expect.close 1e-8 (log 81.0) (Importance.tiltFor 9.0 (Dist.binomial 10 0.1))

    for law, mean in [ Dist.uniform 0.0 1.0, 0.99; Dist.weibull 2.0 1.0, 3.0; Dist.logNormal 0.0 1.0, 0.5 ] do
        Expect.close 1e-8 mean (Dist.tilt (Importance.tiltFor mean law) law).Mean

    for law, mean in [ Dist.uniform 0.0 1.0, 1.0; normal, nan; Dist.logNormal 0.0 1.0, 5.0; Dist.cauchy 0.0 1.0, 1.0 ] do
        Expect.refused "mean" (fun () -> Importance.tiltFor mean law)

[<Fact>]
let ``a probability below every double is reported by its log`` () =
    let result = Importance.tilted 50.0 normal |> Importance.mean budget (above 50.0) |> Seeded.eval 1L
    Expect.withinFiveErrors (normal.LogSurvival 50.0) result.Terms.LogMeanError result.Terms.LogMean
    Assert.Contains(WarningKind.Underflow, kinds result)

[<Fact>]
let ``threads change no bit of an estimate or of its checks`` () =
    for estimator in [ Importance.mean; Importance.selfNormalized ] do
        let run (threads: int) =
            let result =
                estimator (Budget.relativeError 0.004) exp (Importance.tilted 0.3 normal)
                |> Seeded.onThreads threads 1L
            result.Estimate, result.Weights.ParetoShape, result.Terms.ParetoShape, result.Weights.EffectiveSampleSize

        Expect.equal (run 1) (run 5)

[<Fact>]
let ``f is not called outside the target, and NaN never passes`` () =
    Expect.estimates
        (0.5 * sqrt Math.PI)
        (Importance.weigh (Dist.exponential 1.0) (Dist.cauchy 0.0 1.0) |> Importance.plain sqrt |> estimate)

    for estimator in [ Importance.mean; Importance.selfNormalized ] do
        for f, draws in [ sqrt, Importance.weigh normal normal; id, Importance.weighBy log normal ] do
            Expect.raises<ReplicationException>(fun () -> estimator budget f draws |> Seeded.eval 1L |> ignore)
            |> ignore

    let nowhere = Importance.weighBy (fun _ -> -infinity) normal |> Importance.selfNormalized budget id
    Expect.raises<InvalidOperationException>(fun () -> Seeded.eval 1L nowhere |> ignore) |> ignore
    Expect.refused "logWeights" (fun () -> Importance.check [ 0.0; nan ])
    Expect.refused "share" (fun () -> Importance.defensive 0.0 normal normal)
