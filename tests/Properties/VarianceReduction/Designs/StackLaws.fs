[<Xunit.Trait("Area", "VarianceReduction")>]
module Properties.StackLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private forStacks (cases: int) (lawOf: Rand<float> -> float -> Law) =
    Law.checkAll 1e-6 cases 1L RandomModels.stacks (fun shape -> RandomModels.build shape ||> lawOf)

[<Fact>]
let ``any stack of methods keeps the mean of any model`` () =
    forStacks 150 (fun model mean -> Law.unbiased mean model |> Law.samples 5000)

[<Fact>]
let ``the intervals of any stack cover`` () =
    // At 50 replications a skewed model's Student interval is a little short.
    forStacks 12 (fun model mean -> Law.covers 0.93 mean (Estimate.mean (Budget.samples 50L) model) |> Law.samples 500)

[<Fact>]
let ``later draws are independent of any stack, also inside another method`` () =
    forStacks 50 (fun model mean ->
        let later = Rand.array 6 Rand.uniform |> Rand.map (fun us -> Array.sum us - 3.0)
        let joint = Rand.map2 (fun x u -> (x - mean) * u) model later

        [ joint; VarianceReduction.antithetic joint; VarianceReduction.sobol 2 joint ]
        |> List.map (Law.unbiased 0.0)
        |> Law.all
        |> Law.samples 2000)

[<Fact>]
let ``a method that let later draws reuse its uniforms would be caught`` () =
    let leaky =
        Rand.ofStateFunction (fun rng -> Rand.eval rng (VarianceReduction.antithetic (Rand.map exp Rand.uniform)), rng)
    let joint = Rand.map2 (fun x u -> (x - (exp 1.0 - 1.0)) * abs (u - 0.5)) leaky Rand.uniform
    Assert.False((Law.test 1e-6 1L (Law.unbiased 0.0 joint |> Law.samples 20_000)).Holds)

[<Fact>]
let ``a stack has the same bits on any number of threads and leaves a plain source behind`` () =
    for shape in FsCheck.FSharp.Gen.sampleWithSeed (FsCheck.Rnd 1UL) 10 20 RandomModels.stacks.Generator do
        let model = fst (RandomModels.build shape)
        let estimator = Estimate.mean (Budget.samples 200L) model
        Expect.equal (Seeded.onThreads 1 1L estimator) (Seeded.onThreads 7 1L estimator)
        Assert.DoesNotContain(",", string (snd (Rand.run (Rng.ofSeed 1L) model)))

[<Fact>]
let ``every method gains on a model with gamma and beta inputs`` () =
    let model = Rand.map2 (fun g b -> sqrt g * (1.0 + b)) (Dist.gamma 2.5 1.0) (Dist.beta 2.0 3.0)

    // Each must beat the mean of as many independent runs by the factor given.
    for method, runs, factor in
        [ Antithetic, 2, 5.0; Sobol 64, 64, 20.0; Latin 64, 64, 10.0; Stratified [ 8; 8 ], 64, 5.0 ] do
        let law = Law.lessVariance (factor * float runs) (RandomModels.apply method model) model
        Law.check 1e-6 1L (Law.samples 1500 law)

[<Fact>]
let ``a mirror around a sweep reflects its points`` () =
    for method in [ Latin 5; Sobol 8; Halton 5; Lattice 8 ] do
        let linear = RandomModels.apply method (Rand.map2 (+) Rand.uniform Rand.uniform)
        Expect.close 1e-14 1.0 (Seeded.eval 1L (VarianceReduction.antithetic linear))
