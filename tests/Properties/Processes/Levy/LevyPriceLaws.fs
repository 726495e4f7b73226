[<Xunit.Trait("Area", "Processes")>]
module Properties.LevyPriceLaws

open System
open System.Numerics
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// A price from 100 with drift 0.05, and the textbook form of z -> log E exp(z X(1)) for the Levy process in it.
type private Model = { Price: RandomProcess<float>; Cumulant: Complex -> Complex }

let private merton (volatility: float) (rate: float) (mean: float) (sd: float) : Model =
    { Price = RandomProcess.merton 100.0 0.05 volatility rate mean sd
      Cumulant = fun z -> 0.5 * volatility * volatility * z * z + rate * (exp (mean * z + 0.5 * sd * sd * z * z) - 1.0) }

let private kou (volatility: float) (rate: float) (p: float) (up: float) (down: float) : Model =
    { Price = RandomProcess.kou 100.0 0.05 volatility rate p up down
      Cumulant =
        fun z ->
            0.5 * volatility * volatility * z * z
            + rate * (p * up / (up - z) + (1.0 - p) * down / (down + z) - 1.0) }

let private varianceGamma (sigma: float) (nu: float) (theta: float) : Model =
    { Price = RandomProcess.varianceGamma 100.0 0.05 sigma nu theta
      Cumulant = fun z -> -log(1.0 - theta * nu * z - 0.5 * sigma * sigma * nu * z * z) / nu }

let private normalInverseGaussian (alpha: float) (beta: float) (delta: float) : Model =
    { Price = RandomProcess.normalInverseGaussian 100.0 0.05 alpha beta delta
      Cumulant = fun z -> delta * (sqrt (alpha * alpha - beta * beta) - sqrt (alpha * alpha - (beta + z) * (beta + z))) }

let private models: Map<string, Model> =
    Map
        [ "Merton", merton 0.2 1.5 -0.1 0.15
          "Merton with many jumps alone", merton 0.0 400.0 -0.004 0.01
          "Kou", kou 0.16 3.0 0.3 10.0 5.0
          "Kou with many jumps alone", kou 0.0 500.0 0.6 120.0 90.0
          "variance gamma", varianceGamma 0.2 0.4 -0.2
          "gamma", varianceGamma 0.0 0.02 -1.5
          "normal inverse Gaussian", normalInverseGaussian 9.0 -4.0 0.4 ]

let names: obj[] seq = models.Keys |> Seq.map (fun name -> [| box name |])

/// The characteristic function of log(S(1) / 100).
let private characteristic (model: Model) (u: float) : Complex =
    let z = Complex(0.0, u)
    exp (z * (0.05 - model.Cumulant Complex.One) + model.Cumulant z)

let private hasCharacteristic (model: Model) (prices: float[]) : bool =
    let agrees (expected: float) (part: float -> float) =
        let values = prices |> Array.map (fun price -> part (log (price / 100.0)))
        let mean = Array.average values
        let variance = values |> Array.averageBy (fun x -> (x - mean) * (x - mean))
        Expect.isWithinFiveErrors expected (sqrt (variance / float values.Length)) mean

    [ 1.0; 4.0; 10.0 ]
    |> List.forall (fun u ->
        let expected = characteristic model u
        agrees expected.Real (fun x -> cos (u * x)) && agrees expected.Imaginary (fun x -> sin (u * x)))

let private uneven: TimeGrid = TimeGrid.ofTimes [ 0.0; 1e-200; 1e-9; 0.002; 0.3; 1.0 ]

let private final (grid: TimeGrid) (price: RandomProcess<float>) : Rand<float> =
    price |> RandomProcess.sample grid |> Rand.map SamplePath.last

[<Theory; MemberData(nameof names)>]
let ``a price has its mean and characteristic function on any grid`` (name: string) =
    let model = models[name]
    let folded = model.Price |> RandomProcess.fold uneven (fun _ _ price -> price) nan

    for last in [ final (TimeGrid.uniform 1.0 1) model.Price; final uneven model.Price; folded ] do
        let prices = last |> Rand.array 20_000 |> Seeded.eval 1L
        Expect.mean (100.0 * exp 0.05) prices
        Assert.True(hasCharacteristic model prices)

[<Fact>]
let ``the characteristic function tells nearby models apart`` () =
    let drawn (model: Model) = final uneven model.Price |> Rand.array 20_000 |> Seeded.eval 1L
    Assert.False(hasCharacteristic models["Kou"] (drawn (kou 0.16 3.0 0.4 10.0 5.0)))
    Assert.False(hasCharacteristic models["normal inverse Gaussian"] (drawn (normalInverseGaussian 9.0 -3.0 0.4)))

[<Theory; MemberData(nameof names)>]
let ``variance reduction keeps the distribution of a price`` (name: string) =
    let model = models[name]
    let wave =
        final (TimeGrid.uniform 1.0 2) model.Price
        |> Rand.map (fun price -> cos (4.0 * log (price / 100.0)))

    for method, runs in
        [ VarianceReduction.antithetic, 2000L
          VarianceReduction.latinHypercube 128, 32L
          VarianceReduction.sobol 128, 32L ] do
        let estimate = method wave |> Estimate.mean (Budget.samples runs) |> Seeded.eval 2L
        Expect.estimates (characteristic model 4.0).Real estimate

[<Theory; MemberData(nameof names)>]
let ``on a structured source every step takes the same number of uniforms`` (name: string) =
    let uniforms = 5 * (if name.StartsWith("Kou", StringComparison.Ordinal) then 5 else 2)

    for seed in 1L .. 40L do
        let start = Rng.byInversion (Rng.ofSeed seed)
        let last, actual = Rand.run start (final uneven models[name].Price)
        Assert.True(last > 0.0 && last < infinity)
        Assert.True(actual.Equals(snd (Rand.run start (Rand.array uniforms Rand.uniform))))

[<Fact>]
let ``a price without noise follows its mean from its start`` () =
    for model in
        [ merton 0.0 0.0 0.3 0.2
          kou 0.0 0.0 0.5 3.0 3.0
          varianceGamma 0.0 0.5 0.0
          normalInverseGaussian 3.0 1.0 0.0 ] do
        for rng in [ Rng.ofSeed 1L; Rng.byInversion (Rng.ofSeed 1L) ] do
            let path = model.Price |> RandomProcess.sample uneven |> Rand.eval rng
            Expect.equal 100.0 path[0]
            Expect.close 1e-14 (100.0 * exp 0.05) (SamplePath.last path)

[<Theory; MemberData(nameof names)>]
let ``folding a price allocates nothing a step`` (name: string) =
    let run = models[name].Price |> RandomProcess.fold (TimeGrid.uniform 1.0 20_000) (fun _ _ price -> price) nan
    Seeded.eval 1L run |> ignore
    let before = GC.GetAllocatedBytesForCurrentThread()
    Assert.True(Seeded.eval 2L run > 0.0)
    Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0L, 10_000L)

let private matchesCall (row: ReferenceRow) (price: float -> float -> RandomProcess<float>) : unit =
    let rate, maturity, strike = row.Float "rate", row.Float "maturity", row.Float "strike"

    price (row.Float "spot") (rate - row.Float "dividend")
    |> final (TimeGrid.uniform maturity 1)
    |> Rand.map (fun last -> exp (-rate * maturity) * max 0.0 (last - strike))
    |> VarianceReduction.sobol 2048
    |> Estimate.mean (Budget.samples 32L)
    |> Seeded.eval 3L
    |> Expect.estimates (row.Float "price")

[<ReferenceFact>]
let ``calls in Merton's model have their reference prices`` () =
    for row in Reference.rows "finance/merton_call.csv" do
        matchesCall row (fun spot drift ->
            RandomProcess.merton
                spot
                drift
                (row.Float "vol")
                (row.Float "jump_rate")
                (row.Float "jump_mean")
                (row.Float "jump_sd"))

[<ReferenceFact>]
let ``calls in the variance gamma model have their reference prices`` () =
    for row in Reference.rows "finance/variance_gamma_call.csv" do
        matchesCall row (fun spot drift ->
            RandomProcess.varianceGamma spot drift (row.Float "sigma") (row.Float "nu") (row.Float "theta"))

[<Fact>]
let ``parameters for which a price has no mean are refused by name`` () =
    Expect.refused "etaUp" (fun () -> kou 0.2 1.0 0.5 1.0 3.0)
    Expect.refused "nu" (fun () -> varianceGamma 1.0 1.0 0.5)
    Expect.refused "beta" (fun () -> normalInverseGaussian 3.0 2.5 1.0)
    Expect.refused "beta" (fun () -> normalInverseGaussian 3.0 -3.0 1.0)
    Expect.refused "alpha" (fun () -> normalInverseGaussian 0.5 -0.5 1.0)
    Expect.refused "jumpSd" (fun () -> merton 0.2 1.0 0.0 40.0)
    Expect.refused "grid" (fun () -> final uneven (merton 0.2 1e16 0.0 1e-9).Price)
    Expect.refused "construction" (fun () -> RandomProcess.construction PathConstruction.Bridge models["Kou"].Price)
