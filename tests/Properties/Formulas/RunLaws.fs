[<Xunit.Trait("Area", "Formulas")>]
module Properties.FormulaRunLaws

open System.Threading
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private x = Uncertain.input "x" (Dist.uniform 0.0 2.0)
let private y = Uncertain.input "y" (Dist.normal 1.0 1.0)

/// Its mean is 1 + 4/3, and its second form is drawn in blocks no longer than a chunk.
let private formula: Uncertain = x * y + x * x
let private forms: Uncertain list = [ formula; Uncertain.map id formula ]
let private budget = Budget.samples 20_000L

[<Fact>]
let ``every estimator takes a formula, and gives the same bits on any number of threads`` () =
    let one (estimator: Rand<Estimate>) (expected: float) =
        Expect.estimates expected (Seeded.onThreads 1 1L estimator)
        Expect.equal (Seeded.onThreads 1 1L estimator) (Seeded.onThreads 5 1L estimator)

    for form in forms do
        one (Estimate.mean (Budget.relativeError 0.003) form) (7.0 / 3.0)
        one (Estimate.ratio budget (Uncertain.pair form y)) (7.0 / 3.0)
        one (Estimate.means budget (Uncertain.together [ y; form ]) |> Rand.map (fun both -> both[1])) (7.0 / 3.0)
        one
            (VarianceReduction.fitControl 200 1.0 (Uncertain.pair form x) |> Rand.bind (Estimate.mean budget))
            (7.0 / 3.0)

    one (Estimate.probability budget (x .> 1.5)) 0.25
    one (Estimate.quantile 0.9 budget (x * x)) 3.24

[<Fact>]
let ``every view and every engine keeps a formula's mean`` () =
    let methods: (Rand<float> -> Rand<float>) list =
        [ id
          VarianceReduction.antithetic
          VarianceReduction.stratified [ 4; 4 ]
          VarianceReduction.latinHypercube 16
          VarianceReduction.sobol 16 >> VarianceReduction.antithetic
          VarianceReduction.halton 16
          VarianceReduction.lattice 16 ]

    for method in methods do
        for rng in [ Rng.ofSeed 1L; Rng.mirror (Rng.ofSeed 1L); Rng.drand48 1L; Rng.pcg64 1I 3I ] do
            Expect.estimates (7.0 / 3.0) (Rand.eval rng (Estimate.mean (Budget.samples 3000L) (method formula)))

[<Fact>]
let ``under a view the inputs take one uniform each, in the order written`` () =
    let rng = Rng.byInversion (Rng.ofSeed 1L)
    let plain = Rand.map2 (fun a b -> a * b + a * a) (Dist.uniform 0.0 2.0) (Dist.normal 1.0 1.0)
    Expect.equal (Rand.run rng (Rand.array 40 plain)) (Rand.run rng (Rand.array 40 formula))

[<Fact>]
let ``a formula nests in a block, in an estimator and in another formula`` () =
    let inner = Estimate.mean (Budget.samples 20L) formula |> Rand.map _.Value
    let block = rand { let! a = formula in return! Rand.map ((-) (2.0 * a)) inner }

    let withinStep =
        formula
        |> Uncertain.map (fun a -> a * Array.last (Seeded.eval 1L (Rand.array 3 (Uncertain.map id x / x))))

    for model in [ block; Uncertain.draw inner + x - 1.0 :> Rand<float>; withinStep ] do
        Expect.estimates (7.0 / 3.0) (Seeded.eval 1L (Estimate.mean (Budget.samples 1500L) model))

[<Fact>]
let ``a longer run extends a shorter one, and a replication can be seen alone`` () =
    for form in forms do
        let seen (samples: int64) =
            let values = ResizeArray()
            Seeded.onThreads
                1
                7L
                (Estimate.mean
                    (Budget.samples samples)
                    (form
                     |> Rand.map (fun v ->
                         values.Add v
                         v)))
            |> ignore
            // The check of purity replays a chunk after these.
            values.GetRange(0, int samples).ToArray()

        let long = seen 70_000L
        Expect.equal 70_000 (Array.distinct long).Length
        Expect.equal long[..1000] (seen 1001L)

        for index in [ 0; 63; 511; 512; 1000; 69_999 ] do
            Expect.equal long[index] (Seeded.eval 7L (Estimate.replication (int64 index) form))

[<Fact>]
let ``a slow input is drawn hardly more often than the budget asks`` () =
    let meter = Saved.Meter()
    Seeded.eval 1L (Estimate.mean (Budget.samples 100L) (Uncertain.draw meter.Uniform + x)) |> ignore
    Expect.equal 100L meter.Drawn

[<Fact>]
let ``a formula resumes from a checkpoint and merges from shards with the bits of one run`` () =
    for form in forms do
        use folder = new Saved.Folder()
        let estimator (samples: int64) = Estimate.mean (Budget.samples samples) form
        let whole = Seeded.eval 1L (estimator 50_001L)
        Saved.run folder.Run (estimator 1234L) |> ignore
        Expect.equal whole (Saved.run folder.Run (estimator 50_001L))
        Saved.refusedFor "another model" folder.Run (fun () -> Saved.run folder.Run (Estimate.mean budget (form + 1.0)))
        let shards = [ for index in 0..2 -> folder.File $"shard-{index}" ]
        shards
        |> List.iteri (fun index path -> Shard.run index 3 (Saved.saving path) (Rng.ofSeed 1L) (estimator 50_001L))
        Expect.equal whole (Shard.merge shards "job" Execution.defaults (Rng.ofSeed 1L) (estimator 50_001L))

[<Fact>]
let ``a run can be cancelled within a long compound sum`` () =
    let meter = Saved.Meter 5000L
    let endless = Uncertain.compoundOf (Uncertain.constant 2e9) meter.Uniform
    Saved.cancelled (fun () ->
        Rand.evalWith (meter.Stopping Execution.defaults) (Rng.ofSeed 1L) (Estimate.mean budget endless))

[<Fact>]
let ``a formula's bits do not depend on which thread built it, or on what was built before`` () =
    let build () =
        let inputs = Uncertain.inputs "z" 30 (Dist.normal 0.0 1.0)
        Seeded.eval 1L (Estimate.mean budget (Uncertain.maximum inputs - Uncertain.mean (Array.rev inputs)))

    Expect.equal (build ()) (Tasks.Task.Run build).Result
