[<Xunit.Trait("Area", "Processes")>]
module Properties.HestonPathLaws

open System
open System.Numerics
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private c: float -> Uncertain = Uncertain.constant

let private mean (samples: int64) (model: Rand<float>) : Estimate =
    model |> Estimate.mean (Budget.samples samples) |> Seeded.eval 1L

/// The price from 100 with no drift, and the variance. The parameters are correlation, variance, speed, level, volatility.
let private heston (grid: TimeGrid) (parameters: Uncertain list) : UncertainPath[] =
    UncertainPath.heston grid (c 100.0) (c 0.0) parameters[0] parameters[1] parameters[2] parameters[3] parameters[4]

let private named (values: float list) : Uncertain list = values |> List.mapi (fun i -> Uncertain.parameter $"p{i}")
let private hard: float list = [ -0.9; 0.04; 0.5; 0.04; 1.0 ]

let private processOf (row: ReferenceRow) : RandomProcess<float[]> =
    RandomProcess.coxIngersollRoss (row.Float "v0") (row.Float "kappa") (row.Float "theta") (row.Float "xi")
    |> RandomProcess.heston (row.Float "spot") (row.Float "rate" - row.Float "dividend") (row.Float "rho")

let private gridOf (stepsInYear: float) (row: ReferenceRow) : TimeGrid =
    TimeGrid.uniform (row.Float "maturity") (int (stepsInYear * row.Float "maturity"))

/// The hard cases have no interest, and calls struck at the start of 100.
let private hardCases () : ReferenceRow[] = (Reference.rows "finance/heston_call.csv")[..2]

/// The relative bias and its standard error. Both schemes have the exact forward, so the price is a control variate.
let private biasOf
    (row: ReferenceRow)
    (samples: int64)
    (reduce: Rand<float> -> Rand<float>)
    (price: Rand<float>)
    : float * float =
    let slope = if row.Float "rho" < -0.8 then 0.3 else 1.0
    let found =
        price
        |> Rand.map (fun last -> max (last - 100.0) 0.0 - slope * (last - 100.0))
        |> reduce
        |> mean samples
    abs (found.Value / row.Float "price" - 1.0), found.StandardError / row.Float "price"

[<ReferenceFact>]
let ``the formula prices Andersen's hard cases within half a percent at eight steps a year`` () =
    let biasAt (stepsInYear: float) (row: ReferenceRow) =
        UncertainPath.last (UncertainPath.ofVectorProcess (gridOf stepsInYear row) (processOf row)).[0]
        |> biasOf row 360_000L VarianceReduction.antithetic

    for row in hardCases () do
        let bias, error = biasAt 8.0 row
        Assert.InRange(error, 0.0, 0.002)
        Assert.InRange(bias, 0.0, 0.005)

    Assert.True(fst (biasAt 0.2 (hardCases ()).[0]) > 0.005)

[<ReferenceFact>]
let ``the sampled path shows no bias beyond half a percent in Andersen's hard cases at eight steps a year`` () =
    let leastBiasAt (stepsInYear: float) (row: ReferenceRow) =
        let prices = processOf row |> RandomProcess.sample (gridOf stepsInYear row)
        let bias, error = prices |> Rand.map (fun path -> (SamplePath.last path)[0]) |> biasOf row 40_000L id
        bias - 3.0 * error

    for row in hardCases () do
        Assert.True(leastBiasAt 8.0 row <= 0.005)

    Assert.True(leastBiasAt 0.2 (hardCases ()).[0] > 0.005)

[<ReferenceFact>]
let ``the formula matches the other reference prices`` () =
    for row in (Reference.rows "finance/heston_call.csv")[3..] do
        let grid = gridOf (if row.Int "maturity" = 1 then 64.0 else 8.0) row
        let price = UncertainPath.last (UncertainPath.ofVectorProcess grid (processOf row)).[0]
        let call = exp (-row.Float "rate" * grid.Horizon) * Uncertain.max (price - row.Float "strike") Uncertain.Zero
        Expect.estimates (row.Float "price") (mean 100_000L call)

/// Gives every input of a row the same probability, so that the order of a formula's inputs does not matter.
type private SameInEveryDimension() =
    inherit ColumnUniforms()

    override _.Fill(_: int, _: byref<Rng>, values: Span<float>) : unit =
        for row in 0 .. values.Length - 1 do
            values[row] <- (float row + 0.5) / float values.Length

    override this.Normals(dimension: int, rng: byref<Rng>, values: Span<float>) : unit =
        this.Fill(dimension, &rng, values)
        NormalQuantiles.apply values

let private onFixedInputs (quantity: Uncertain) : float[] =
    let values = Array.zeroCreate 500
    let mutable rng = Rng.ofSeed 1L
    let mutable count = 0
    quantity.Source.Block(SameInEveryDimension(), &rng, values.Length, 0, Span values, &count)
    values

[<Fact>]
let ``fixed and named parameters give the same bits from the same inputs`` () =
    let grid = TimeGrid.withZero (TimeGrid.uniform 1.0 70)

    for values in [ hard; [ 0.6; 0.01; 2.0; 0.04; 0.5 ] ] do
        for fused, unrolled in Array.zip (heston grid (List.map c values)) (heston grid (named values)) do
            Expect.equal (onFixedInputs (UncertainPath.mean unrolled)) (onFixedInputs (UncertainPath.mean fused))

/// The call or put struck at the start of 100, at no interest, by the Fourier integral of Lewis (2001).
let private exactPrice (horizon: float) (parameters: float list) : float =
    let rho, start, speed, level, xi = parameters[0], parameters[1], parameters[2], parameters[3], parameters[4]

    let integrand (u: float) =
        let b = Complex(speed - 0.5 * rho * xi, -rho * xi * u)
        let d = Complex.Sqrt(b * b + xi * xi * (u * u + 0.25))
        let g, fading = (b - d) / (b + d), Complex.Exp(-d * horizon)
        let fromLevel = (b - d) * horizon - 2.0 * Complex.Log((1.0 - g * fading) / (1.0 - g))
        let fromStart = (b - d) * (1.0 - fading) / (1.0 - g * fading)
        Complex.Exp((speed * level * fromLevel + start * fromStart) / (xi * xi)).Real / (u * u + 0.25)

    100.0 - 10.0 / Math.PI * (Seq.init 3000 (fun k -> integrand (0.1 * (float k + 0.5))) |> Seq.sum)

[<Fact>]
let ``the gradient of a price is the model's, though its paths switch between the branches`` () =
    let values = [ -0.3; 0.09; 1.0; 0.09; 1.0 ]
    let price = UncertainPath.last (heston (TimeGrid.uniform 2.0 32) (named values)).[0]
    let put = Uncertain.max (100.0 - price) Uncertain.Zero
    let gradient = put |> Uncertain.gradient (Budget.samples 100_000L) |> Seeded.eval 1L

    for i in 0 .. values.Length - 1 do
        let moved (change: float) = exactPrice 2.0 (List.updateAt i (values[i] + change) values)
        let expected, found = (moved 1e-4 - moved -1e-4) / 2e-4, gradient[$"p{i}"]
        Expect.estimates expected found
        Assert.False(Expect.isWithinFiveErrors (1.5 * expected) found.StandardError found.Value)

[<Theory; InlineData(0.3); InlineData(1.4); InlineData(1.6); InlineData(5.0)>]
let ``a step matches two moments of the variance and the price's mean, in either branch`` (psi: float) =
    // From a variance of 0, psi is volatility^2 / (2 speed level).
    let paths = heston (TimeGrid.uniform 1.0 1) (List.map c [ -0.9; 0.0; 1.0; 0.5; sqrt psi ])
    let price, variance, m = paths[0].[0], paths[1].[0], 0.5 * (1.0 - exp -1.0)
    Expect.estimates m (mean 400_000L variance)
    Expect.estimates (psi * m * m) (mean 400_000L ((variance - m) ** 2.0))
    Expect.estimates 100.0 (mean 400_000L price)

[<Theory>]
[<InlineData(-0.9, 0.04, 0.5, 0.04, 1.0, 100)>]
[<InlineData(0.5, 0.09, 6.0, 0.04, 0.8, 1)>]
[<InlineData(1.0, 0.04, 2.0, 0.04, 0.4, 2)>]
[<InlineData(-1.0, 0.04, 0.0, 0.04, 1.0, 8)>]
[<InlineData(-0.5, 0.04, 1.0, 0.0, 1.0, 8)>]
let ``the forward is exact, by columns and by rows``
    (rho: float, start: float, speed: float, level: float, xi: float, steps: int)
    =
    for parameters in [ List.map c; named ] do
        let price =
            UncertainPath.last (heston (TimeGrid.uniform 3.0 steps) (parameters [ rho; start; speed; level; xi ])).[0]
        Expect.estimates 100.0 (mean 40_000L price)
        Expect.estimates 100.0 (mean 1000L (price |> Rand.bind Rand.constant))

[<Theory; InlineData(0.0, 2.0); InlineData(1e-12, 2.0); InlineData(0.0, 0.0)>]
let ``under a certain variance the log price is normal with the integrated variance``
    (volatility: float, speed: float)
    =
    let integrated = if speed = 0.0 then 0.09 else 0.04 + 0.05 * (1.0 - exp -speed) / speed
    let price =
        UncertainPath.last (heston (TimeGrid.uniform 1.0 32) (List.map c [ -0.7; 0.09; speed; 0.04; volatility ])).[0]
    Expect.estimates integrated (mean 50_000L ((log (price / 100.0) + 0.5 * integrated) ** 2.0))

[<Fact>]
let ``a step that is too long for a random positive correlation stops the run`` () =
    let correlation = Uncertain.input "correlation" (Dist.uniform 0.5 0.9)
    let price (horizon: float) (steps: int) =
        UncertainPath.last
            (heston (TimeGrid.uniform horizon steps) (correlation :: List.map c [ 0.04; 4.0; 0.04; 1.0 ])).[0]
    Expect.estimates 100.0 (mean 20_000L (price 2.0 16))
    Expect.raises<ReplicationException>(fun () -> mean 100L (price 20.0 1) |> ignore) |> ignore
