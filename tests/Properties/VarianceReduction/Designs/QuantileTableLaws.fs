[<Xunit.Trait("Area", "VarianceReduction")>]
module Properties.QuantileTableLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private tableOf (distribution: obj) : QuantileTable = (distribution :?> ITabulated).CreateTable()

/// Increasing probabilities: spread over the middle and both tails, and packed around the ends of intervals.
let private probabilities: float[] =
    let lower =
        [| yield! Seeded.eval 1L (Rand.array 300 (Dist.uniform 0.0 0.5))
           for u in Seeded.eval 2L (Rand.array 100 Rand.uniform) -> 2.0 ** (-2.0 - 28.0 * u)
           for edge in [ 0.5; 0.46875; 0.25; 0.0703125; 2.0 ** -24.0 ] do
               for k in -3 .. 3 -> edge + float k * 2.0 ** -52.0 |]

    Array.sort (Array.append lower (lower |> Array.map (fun p -> 1.0 - p)))

[<Fact>]
let ``a table is within 1e-12 of the exact quantile and never falls, also at kinks and gaps`` () =
    let normal = Dist.normal 0.0 1.0

    for distribution in
        [ Dist.gamma 0.05 2.0
          Dist.gamma 2.5 1e-9
          Dist.gamma 1e4 1.0
          Dist.beta 0.5 0.5
          Dist.beta 2.0 50.0
          Dist.pert 10.0 14.0 30.0
          Dist.studentT 1.5
          Dist.studentT 30.0
          Dist.fisherF 3.0 7.0
          Dist.inverseGamma 3.0 2.0
          Dist.logGamma 0.01 1.0
          Dist.inverseGaussian 1.0 0.2
          Dist.vonMises 1.0 4.0
          Dist.triangular 0.0 1.0 3.0
          Dist.truncate 2.0 3.0 normal
          Dist.mixture [ 0.3; 0.7 ] [ Dist.uniform 0.0 1.0; Dist.gamma 2.0 1.0 |> Dist.locationScale 5.0 1.0 ] ] do
        let fast = Array.copy probabilities
        (tableOf distribution).Apply(Span fast)
        let spread = distribution.Quantile 0.75 - distribution.Quantile 0.25

        for u, x in Array.zip probabilities fast do
            let exact = distribution.Quantile u
            // Next to a change of sign, the error is measured against the spread.
            let size = if distribution.Minimum < 0.0 then max (abs exact) (0.1 * spread) else exact
            Assert.True(abs (x - exact) <= 1e-12 * size, $"{distribution} at {u}: {x} for {exact}")

        for i in 1 .. fast.Length - 1 do
            // Where the exact function serves, it may itself fall by its rounding error.
            let isExact = fast[i] = distribution.Quantile probabilities[i]
            Assert.True(fast[i] >= fast[i - 1] || isExact, $"{distribution} falls at {probabilities[i]}")

[<Fact>]
let ``a count's table gives its exact quantile`` () =
    for distribution in [ Dist.poisson 40.0; Dist.binomial 100 0.3; Dist.negativeBinomial 0.5 0.1; Dist.poisson 1e8 ] do
        let table = tableOf distribution
        let some = probabilities |> Array.indexed |> Array.filter (fun (i, _) -> i % 7 = 0) |> Array.map snd
        Expect.equal (Array.map (distribution.Quantile >> float) some) (Array.map table.At some)

/// A smooth distribution that counts the calls of its exact quantile, and is known by its parameter.
type private Counted(scale: float, calls: int ref) =
    inherit ContinuousDistribution()
    let inner = Dist.logistic 0.0 scale :?> ContinuousDistribution
    override this.Key: QuantileKey = QuantileKey.Of(this, scale, 0.0, 0.0)
    override _.TailAt(x: float) : Tail = inner.TailAt x
    override _.LogDensityAt(x: float) : float = inner.LogDensityAt x
    override _.Minimum: float = -infinity
    override _.Maximum: float = infinity
    override _.Mean: float = 0.0
    override _.Variance: float = inner.Variance

    override _.Invert(side: Side, p: float) : float =
        calls.Value <- calls.Value + 1
        inner.Invert(side, p)

let private exactCalls (method: Rand<float> -> Rand<float>) (samples: int64) (scale: Rand<float>) : int =
    let calls = ref 0
    let model = scale |> Rand.bind (fun scale -> Counted(scale, calls))
    Seeded.onThreads 1 1L (Estimate.mean (Budget.samples samples) (method model)) |> ignore
    calls.Value

[<Fact>]
let ``heavy use builds a table, also of a distribution that each replication makes anew with the same parameters`` () =
    Assert.InRange(exactCalls VarianceReduction.antithetic 50_000L (Rand.constant 1.25), 1000, 6000)
    Assert.InRange(exactCalls (VarianceReduction.sobol 1024) 100L (Rand.constant 1.5), 1000, 6000)

[<Fact>]
let ``light use, and parameters that change, pay for two pilot replications and no table`` () =
    Expect.equal (2 * 62) (exactCalls VarianceReduction.antithetic 60L (Rand.constant 1.75))
    // The longer run also replays a chunk of 64 and a single replication, to check that the model is pure.
    Expect.equal (2 * (5002 + 65)) (exactCalls VarianceReduction.antithetic 5000L (Dist.uniform 1.0 2.0))

[<Fact>]
let ``which replications use a table depends on neither the threads, the budget nor earlier runs`` () =
    let model = Rand.map2 (+) (Dist.gamma 2.125 1.0) (Dist.studentT 5.125) |> VarianceReduction.antithetic
    let run (threads: int) = Seeded.onThreads threads 1L (Estimate.mean (Budget.samples 3000L) model)
    let first = run 4
    Expect.estimates 2.125 first
    Expect.equal first (run 1)
    let seen = ResizeArray()
    Seeded.onThreads
        1
        1L
        (Estimate.quantile
            0.5
            (Budget.samples 1500L)
            (rand {
                let! x = model in
                seen.Add x
                return x
            }))
    |> ignore

    for index in [ 0L; 63L; 64L; 600L; 1499L ] do
        Assert.Contains(Seeded.eval 1L (Estimate.replication index model), seen)
