[<Xunit.Trait("Area", "VarianceReduction")>]
module Properties.AntitheticLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private estimate (model: Rand<float>) : Estimate = Estimate.mean (Budget.samples 50_000L) model |> Seeded.eval 1L

/// The number of uniforms that it takes to pass 1, whose mean is e.
let private drawsToPassOne () : Rand<float> =
    let add (sum: float, count: float) = Rand.uniform |> Rand.map (fun u -> sum + u, count + 1.0)
    Rand.iterateUntil 100 (fun (sum, _) -> sum > 1.0) add (0.0, 0.0) |> Rand.map snd

[<Fact>]
let ``antithetic keeps the mean of any model, alone or nested`` () =
    let claims =
        Dist.poisson 3.0
        |> Rand.bind (fun n -> Dist.logNormal 0.0 1.0 |> Rand.array n)
        |> Rand.map Array.sum
    let inner = Dist.exponential 2.0 |> Estimate.mean (Budget.samples 3L) |> Rand.map _.Value

    for model, mean in
        [ Problems.bridge, Problems.bridgeMean
          Problems.asianCall, Problems.asianCallPrice
          drawsToPassOne (), exp 1.0
          claims, 3.0 * exp 0.5
          inner, 0.5 ] do
        let paired = VarianceReduction.antithetic model
        Expect.estimates mean (estimate paired)
        Expect.estimates mean (estimate (VarianceReduction.antithetic paired))
        Assert.True((estimate paired).StandardError < (estimate model).StandardError / sqrt 2.0)

[<Law>]
let ``a pair is the mean of a run by inversion and a run on the mirror`` (seed: int64) =
    let rng, model = Rng.ofSeed seed, Problems.asianCall
    let twins = Rand.eval (Rng.byInversion rng) model + Rand.eval (Rng.mirror rng) model
    Rand.eval rng (VarianceReduction.antithetic model) = 0.5 * twins

[<Fact>]
let ``draws after a pair of unequal lengths are independent of it`` () =
    let product (first: Rand<float>) = Rand.map2 (fun x u -> (x - exp 1.0) * (u - 0.5)) first Rand.uniform
    let model = drawsToPassOne ()
    let paired = VarianceReduction.antithetic model

    for joint in
        [ product paired
          product (VarianceReduction.antithetic paired)
          VarianceReduction.antithetic (product paired) ] do
        Expect.estimates 0.0 (estimate joint)

    let forgetsTheTwin =
        Rand.ofStateFunction (fun rng ->
            let value, next = Rand.run rng model
            0.5 * (value + Rand.eval (Rng.mirror rng) model), next)

    let wrong = estimate (product forgetsTheTwin)
    Assert.False(Expect.isWithinFiveErrors 0.0 wrong.StandardError wrong.Value)

[<Law>]
let ``a pair leaves the plain engine just past its longer run`` (seed: int64) =
    let rng, model = Rng.ofSeed seed, drawsToPassOne ()
    let longer = int (max (Rand.eval rng model) (Rand.eval (Rng.mirror rng) model))
    snd (Rand.run rng (VarianceReduction.antithetic model)) = snd (Rand.run rng (Seeded.singly longer Rand.uniform))
