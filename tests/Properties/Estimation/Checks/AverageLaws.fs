[<Xunit.Trait("Area", "Estimation")>]
module Properties.AverageLaws

open System.Threading
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private kinds (estimator: Rand<Estimate>) : WarningKind list = Warned.kinds (Seeded.eval 1L estimator).Warnings
let private mean (samples: int64) : Rand<float> -> Rand<Estimate> = Estimate.mean (Budget.samples samples)
let private loss: Rand<float> = Dist.exponential 1.0
let private excess (x: float) : float = max 0.0 (x - 1.0)

let private averages () : Rand<float> list =
    [ for model in [ loss; Uncertain.input "loss" (Dist.exponential 1.0) ] do
          VarianceReduction.antithetic model
          VarianceReduction.sobol 16 model
          VarianceReduction.latinHypercube 10 model
          VarianceReduction.stratified [ 8 ] model ]

[<Fact>]
let ``a non-linear step after an average is found through maps, binds and blocks`` () =
    for average in averages () do
        for model in
            [ Rand.map excess average
              average |> Rand.map ((*) 2.0) |> Rand.map sqrt
              average |> Rand.bind (fun x -> Dist.normal (x * x) 1.0)
              Rand.map2 max average loss
              average |> Rand.map excess |> VarianceReduction.sobol 4
              rand {
                  let! scale = Rand.uniform
                  let! x = average
                  return scale * excess x
              } ] do
            Assert.Contains(WarningKind.NonlinearAfterAveraging, kinds (mean 200L model))

[<Fact>]
let ``a linear step after an average is quiet, and so is any step after an estimate`` () =
    for average in averages () do
        for model in
            [ average
              average |> Rand.map (fun x -> 1e6 - 0.95 * x)
              average |> Rand.bind (fun x -> Dist.normal x 1.0)
              Rand.map2 (*) average average
              VarianceReduction.antithetic (Rand.map ((*) 2.0) average)
              mean 4L average |> Rand.map (fun estimate -> sqrt estimate.Value) ] do
            Expect.equal [] (kinds (mean 1000L model))

[<Fact>]
let ``every estimator warns of what an average changes`` () =
    let budget, pair = Budget.samples 1000L, VarianceReduction.antithetic loss

    for estimator in
        [ Estimate.probability budget (pair |> Rand.map (fun x -> x > 1.0))
          Estimate.quantile 0.9 budget (pair |> Rand.map ((*) 2.0))
          Estimate.ratio budget (pair |> Rand.map (fun x -> x, sqrt x))
          Estimate.means budget (pair |> Rand.map (fun x -> [| x; sqrt x |])) |> Rand.map (fun all -> all[1]) ] do
        Expect.equal [ WarningKind.NonlinearAfterAveraging ] (kinds estimator)

[<Fact>]
let ``a heavy tail within point sets is found by rows and by columns, and a light one is not`` () =
    for law, isHeavy in [ Dist.logNormal 0.0 3.0, true; Dist.pareto 1.5 1.0, true; Dist.logNormal 0.0 0.5, false ] do
        for model in [ law :> Rand<float>; Uncertain.input "loss" law ] do
            for method in [ VarianceReduction.sobol 256; VarianceReduction.latinHypercube 200 ] do
                Expect.equal [ if isHeavy then WarningKind.HeavyTail ] (kinds (mean 20L (method model)))

[<Fact>]
let ``the warnings are the same on any threads, after resuming and from shards`` () =
    let hidden = Dist.logNormal 0.0 3.0 |> VarianceReduction.sobol 256 |> mean 20L

    for estimator in [ hidden; VarianceReduction.antithetic loss |> Rand.map excess |> mean 3000L ] do
        use folder = new Saved.Folder()
        let alone, rng = Seeded.onThreads 1 1L estimator, Rng.ofSeed 1L
        let shards = [ folder.File "0"; folder.File "1" ]
        shards |> List.iteri (fun index path -> Shard.run index 2 (Saved.saving path) rng estimator)
        Assert.NotEmpty alone.Warnings
        Expect.equal alone (Seeded.onThreads 7 1L estimator)
        Expect.equal [ alone; alone ] (List.init 2 (fun _ -> Saved.run folder.Run estimator))
        Expect.equal alone (Shard.merge shards "job" Execution.defaults rng estimator)

[<Fact>]
let ``a budget of evaluations counts the runs within each replication`` () =
    let samples (budget: Budget) (model: Rand<float>) = (Estimate.mean budget model |> Seeded.eval 1L).Samples
    let budget, sets = Budget.evaluations 6400L, VarianceReduction.sobol 32 loss

    for expected, model in
        [ 6400L, loss
          3200L, VarianceReduction.antithetic loss
          3200L, VarianceReduction.antithetic (Uncertain.input "loss" (Dist.exponential 1.0))
          200L, Rand.uniform |> Rand.bind (fun u -> Rand.map ((*) u) sets)
          100L, VarianceReduction.antithetic sets
          800L, VarianceReduction.stratified [ 4; 2 ] loss
          20L, VarianceReduction.sobol 1024 loss ] do
        Expect.equal expected (samples budget model)

    Expect.equal 24L (samples Budget.defaults (VarianceReduction.sobol 4096 loss))
    Expect.equal 50L (samples (Budget.atMost 50L budget) sets)
    Expect.equal 300L (samples (Budget.atLeast 300L budget) sets)
    Expect.refused "count" (fun () -> Budget.evaluations 1L)

[<Theory; InlineData(20L); InlineData(130L); InlineData(200L); InlineData(1000L); InlineData(5000L)>]
let ``the checks evaluate a model at most 3 percent more often`` (samples: int64) =
    let calls = ref 0L

    let counted =
        loss
        |> Rand.map (fun x ->
            Interlocked.Increment &calls.contents |> ignore
            x)

    for size, model in
        [ 1L, counted
          2L, VarianceReduction.antithetic counted |> Rand.map ((*) 2.0)
          16L, VarianceReduction.sobol 16 counted ] do
        calls.Value <- 0L
        mean samples model |> Seeded.eval 1L |> ignore
        Assert.InRange(float calls.Value / float (size * samples), 1.0, 1.03)
