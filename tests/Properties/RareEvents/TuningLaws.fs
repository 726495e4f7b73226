[<Xunit.Trait("Area", "RareEvents")>]
module Properties.TuningLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private quick: Tuning = Tuning.defaults |> Tuning.samples 1000
let private ones (count: int) : float[] = Array.create count 1.0

let private estimate (tuning: Rand<TunedSampler<'T>>) : Rand<Estimate> =
    tuning |> Rand.bind (Tuning.estimate (Budget.samples 10_000L)) |> Rand.map _.Estimate

let private finds (known: float) (tuning: Rand<TunedSampler<'T>>) : unit =
    let found = estimate tuning |> Seeded.eval 1L
    Expect.estimates known found
    Assert.InRange(found.RelativeError, 0.0, 0.1)

[<Fact>]
let ``each criterion finds its own exact optimum`` () =
    // For P(X >= a) with X exponential: the mean given the event, and the least of v^2 exp(a / v) / (2 v - 1).
    let a = 3.0

    for criterion, best in
        [ TuningCriterion.CrossEntropy, a + 1.0; TuningCriterion.Variance, 0.5 * (a + 1.0 + sqrt (a * a + 1.0)) ] do
        Tuning.forEvent (Tuning.criterion criterion quick) a Array.head (Family.exponential [ 1.0 ])
        |> Rand.map _.Proposal.Parameters[0]
        |> Rand.array 30
        |> Seeded.eval 1L
        |> Expect.mean best

[<Fact>]
let ``a pool weighs each draw by the mixture of all its pilots, the later ones too`` () =
    let pilots = [ 1.0, 0.7; 4.0, 3.0; 9.0, 11.0 ]
    let density (mean: float) (x: float) = exp (-x / mean) / mean
    let weight (x: float) = density 1.0 x / (pilots |> List.sumBy (fun (mean, _) -> density mean x))
    let pool = PilotPool(Family.exponential [ 1.0 ])

    for mean, x in pilots do
        pool.Add((Family.exponential [ mean ]).Law, [| struct ([| x |], 1.0) |])

    let draws = List.map snd pilots
    let expected = List.sumBy (fun x -> x * weight x) draws / List.sumBy weight draws
    Expect.close 1e-12 expected (Array.exactlyOne (fst (pool.Fit())))

[<Fact>]
let ``intervals for a probability of 1e-15 cover`` () =
    Tuning.forEvent (Tuning.samples 300 quick) 0.999 Array.min (Family.power (ones 5))
    |> Rand.bind (Tuning.estimate (Budget.samples 2000L))
    |> Rand.map (fun found -> found.Estimate.Lower <= 1e-15 && 1e-15 <= found.Estimate.Upper)
    |> Rand.array 300
    |> Seeded.eval 2L
    |> Expect.share 0.95

[<Fact>]
let ``the levels rise to the event, with the same bits on any threads`` () =
    let tuning = Tuning.forEvent quick 40.0 Array.sum (Family.exponential (ones 10))
    let tuned = Seeded.onThreads 1 1L tuning
    let levels = [ for stage in tuned.Stages -> stage.Level ]
    Expect.equal (List.sort levels, 40.0, 100) (levels, List.last levels, tuned.Stages[0].Hits)
    Expect.equal (1000L * int64 levels.Length) tuned.Evaluations
    Expect.equal tuned.Proposal.Parameters (Seeded.onThreads 3 1L tuning).Proposal.Parameters
    finds 3.925932226286e-9 tuning

[<Fact>]
let ``transformed inputs find the tails of models that have no density`` () =
    let tail (transform: InputTransform) (inputs: int) (level: float) (model: Rand<float>) =
        Family.ofModel transform inputs model |> Tuning.forEvent quick level _.Value

    let walk = Rand.fold 8 (+) 0.0 (Dist.normal 0.0 1.0)
    finds 1e-10 (tail InputTransform.Exponential 1 1e5 (Dist.pareto 2.0 1.0 |> Rand.map id))
    finds ((Dist.normal 0.0 (sqrt 8.0)).Survival 20.0) (tail InputTransform.Normal 8 20.0 walk)
    finds 1e-9 (tail InputTransform.Uniform 3 0.999 (Rand.array 3 Rand.uniform |> Rand.map Array.min))
    // Too few inputs, or too many, cost only variance.
    finds ((Dist.normal 0.0 (sqrt 8.0)).Survival 9.0) (tail InputTransform.Normal 7 9.0 walk)
    finds ((Dist.normal 0.0 (sqrt 8.0)).Survival 9.0) (tail InputTransform.Normal 12 9.0 walk)

[<Fact>]
let ``an event that reaches beyond the last uniform is a warning on the estimate`` () =
    let sum = Family.ofModel InputTransform.Exponential 2 (Rand.fold 2 (+) 0.0 (Dist.exponential 1.0))
    let above (level: float) = sum |> Tuning.forEvent quick level _.Value |> estimate |> Seeded.eval 1L
    let within, beyond = above 25.0, above 45.0
    Expect.estimates (26.0 * exp -25.0) within
    Assert.Empty within.Warnings
    // No exponential from a uniform exceeds 36.7, which loses over a third of this event.
    Assert.False(Expect.isWithinFiveErrors (46.0 * exp -45.0) beyond.StandardError beyond.Value)
    Assert.Contains(WarningKind.Underflow, beyond.Warnings |> Seq.map _.Kind)

[<Fact>]
let ``other methods stack on tuned draws, for a function of either sign`` () =
    let model = Dist.exponential 1.0 |> Rand.map (fun z -> pown z 3 - 2.0)
    let tuned = Family.ofModel InputTransform.Exponential 1 model |> Tuning.forMean quick _.Value |> Seeded.eval 1L
    let plain = Importance.plain (fun (run: ModelRun<float>) -> run.Value) tuned.Draws
    let run (model: Rand<float>) = Estimate.mean (Budget.samples 200L) model |> Seeded.eval 2L
    let alone, stacked = run plain, run (VarianceReduction.sobol 64 plain)
    Expect.estimates 4.0 stacked
    Assert.InRange(stacked.StandardError, 0.0, alone.StandardError / 16.0)

[<Fact>]
let ``a score with ties climbs, and a discrete proposal keeps its whole support`` () =
    let count (bits: bool[]) = bits |> Array.sumBy (fun bit -> if bit then 1.0 else 0.0)
    finds
        ((Dist.binomial 20 0.004).Survival 7)
        (Tuning.forEvent quick 8.0 count (Family.bernoulli (Array.create 20 0.004)))
    let dice = Family.categorical (List.replicate 10 (ones 6))
    let sixes = Tuning.forEvent quick 50.0 (Array.sum >> float) dice |> Seeded.eval 1L
    Assert.All(sixes.Proposal.Parameters, fun p -> Assert.InRange(p, 1e-6, 1.0))
    finds (6.0 ** -10.0) (Rand.constant sixes)

[<Fact>]
let ``screening tilts only what matters, under either criterion`` () =
    for criterion in Enum.GetValues<TuningCriterion>() do
        let screened = quick |> Tuning.samples 4000 |> Tuning.screening 0.1 |> Tuning.criterion criterion
        let tuning = Family.exponential (ones 30) |> Tuning.forEvent screened 20.0 (fun x -> x[3] + x[17])
        Expect.equal [ 3; 17 ] (List.ofSeq (Seeded.eval 1L tuning).Tilted)
        finds (21.0 * exp -20.0) tuning

[<Fact>]
let ``levels that stall fail with their table`` () =
    let impossible = Seeded.failure (Tuning.forEvent quick 2.0 Array.min (Family.power (ones 2)))
    Assert.Matches(@"stalled at (0\.9|1).*short of 2(?s:.*)stage +level +hits", impossible)
    Assert.Contains("after 6 pilots", Seeded.failure (Tuning.forEvent quick 1.0 (fun _ -> 0.0) (Family.power [ 1.0 ])))
    Assert.Contains(
        "after 2 pilots",
        Seeded.failure (Tuning.forEvent (Tuning.maxLevels 2 quick) 500.0 Array.sum (Family.exponential [ 1.0 ]))
    )
    Assert.Contains("0 at every draw", Seeded.failure (Tuning.forMean quick (fun _ -> 0.0) (Family.power [ 1.0 ])))

[<Fact>]
let ``too many parameters for the pilots are a warning on the estimate`` () =
    let tuning = Family.exponential (ones 100) |> Tuning.forMean (Tuning.samples 30 quick) Array.head
    Assert.Contains(WarningKind.PoorTuning, (estimate tuning |> Seeded.eval 1L).Warnings |> Seq.map _.Kind)

[<Fact>]
let ``NaN is an error that names its replication, and bad settings are refused`` () =
    let faulty = Tuning.forEvent quick 9.0 (fun (x: float[]) -> log (x[0] - 0.5)) (Family.exponential [ 1.0 ])
    Assert.Contains("NaN", (Expect.raises<ReplicationException>(fun () -> Seeded.eval 1L faulty |> ignore)).Message)
    Expect.refused "level" (fun () -> Tuning.forEvent quick nan Array.sum (Family.power [ 1.0 ]))
    Expect.refused "count" (fun () -> Tuning.samples 19 quick)
    Expect.refused "count" (fun () -> Tuning.pilots 0 quick)
    Expect.refused "share" (fun () -> Tuning.elite 0.0 quick)
    Expect.refused "tolerance" (fun () -> Tuning.screening -0.1 quick)
    Expect.refused "criterion" (fun () -> Tuning.criterion (enum 9) quick)

let private normals (count: int) : Family<float[]> = Family.shiftedNormal (Array.create count 0.0) (ones count)
let private tail (z: float) : float = (Dist.normal 0.0 1.0).Survival z

[<Fact>]
let ``a proposal that keeps one of several modes warns, on any threads`` () =
    let opposite (x: float[]) = max x[0] (-x[0] - 0.3)

    for level, score in [ 5.0, Array.max; 4.0, opposite ] do
        let tuning = Tuning.forEvent (Tuning.samples 2000 quick) level score (normals 3)
        let found = estimate tuning |> Seeded.onThreads 1 1L
        Assert.Contains(WarningKind.MissedModes, Warned.kinds found.Warnings)
        Expect.equal found (estimate tuning |> Seeded.onThreads 3 1L)

[<Fact>]
let ``a mode that fades before the event is searched for, and gives no warning`` () =
    let score (x: float[]) = max x[0] (1.0 + 0.55 * x[1])
    let tuned = Tuning.forEvent quick 5.0 score (normals 2) |> Seeded.eval 1L
    Assert.True(tuned.Evaluations > 1000L * int64 tuned.Stages.Count)
    Assert.Empty tuned.Warnings

[<Fact>]
let ``a mixture finds every mode, for an event or a mean`` () =
    let mixture = quick |> Tuning.samples 2000 |> Tuning.mixtureComponents 6
    let tuning = Tuning.forEvent mixture 5.0 Array.max (normals 3)
    finds (1.0 - pown (1.0 - tail 5.0) 3) tuning
    let tuned = Seeded.onThreads 1 1L tuning
    Expect.equal ([], [ 0; 1; 2 ]) (Warned.kinds tuned.Warnings, List.ofSeq tuned.Tilted)
    Expect.close 1e-12 1.0 (Array.sum tuned.Proposal.Parameters[18..])
    Expect.equal tuned.Proposal.Parameters (Seeded.onThreads 3 1L tuning).Proposal.Parameters
    finds (exp 4.5) (Tuning.forMean mixture (fun (x: float[]) -> cosh (3.0 * x[0])) (normals 1))

[<Fact>]
let ``a mixture of any family finds one large claim among several`` () =
    Rand.array 3 (Dist.pareto 2.0 1.0)
    |> Family.ofModel InputTransform.Exponential 3
    |> Tuning.forEvent (quick |> Tuning.samples 2000 |> Tuning.mixtureComponents 6) 1e4 (_.Value >> Array.max)
    |> finds (1.0 - pown (1.0 - 1e-8) 3)

[<Fact>]
let ``too few components for the modes warn, and a mixture does not screen`` () =
    let tuned = Tuning.forEvent (quick |> Tuning.samples 2000 |> Tuning.mixtureComponents 2) 5.0 Array.max (normals 5)
    Assert.Contains(WarningKind.MissedModes, Warned.kinds (Seeded.eval 1L tuned).Warnings)
    Expect.refused "count" (fun () -> Tuning.mixtureComponents 0 quick)
    let both = quick |> Tuning.mixtureComponents 2 |> Tuning.screening 0.1
    Expect.refused "tuning" (fun () -> Tuning.forEvent both 5.0 Array.max (normals 2))
