[<Xunit.Trait("Area", "AutoDiff")>]
module Properties.ExtremeDerivativeLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private valueAndSlope (point: float) (f: Var -> Var) : float * float =
    let slope = [| nan |]
    let value = AutoDiff.valueAndGradient (fun x -> f x[0]) [| point |] slope
    value, slope[0]

let private slopeAt (point: float) (f: Var -> Var) : float = snd (valueAndSlope point f)

[<Fact>]
let ``a term that is always zero adds no slope, in either mode and in every shape of block`` () =
    let data = [| 0.0; 1.0; 4.0 |]
    Expect.equal 1.0 (slopeAt 1.0 (fun x -> sqrt (x * 0.0) + x))
    Expect.equal 1.0 (slopeAt 1.0 (fun x -> sqrt (x * exp (-900.0 * x)) + x))
    Expect.equal 1.5 (slopeAt 1.0 (fun x -> VarVector.Sqrt(x * VarVector.Constant data).Sum()))
    Expect.equal 1.5 (slopeAt 1.0 (fun x -> VarVector.Sqrt(VarVector.Of(x, x, x) * data).Sum()))
    Expect.equal 1.0 (slopeAt 1.0 (fun x -> sqrt (VarVector.Of(x, x).Dot [| 0.0; 0.0 |]) + x))
    Expect.equal 1.0 (slopeAt 0.0 (fun x -> sqrt x * 0.0 + x))
    Expect.equal 1.0 (AutoDiff.derivative (fun x -> sqrt x * 0.0 + x) 0.0)
    Expect.equal 1.0 (AutoDiff.derivative (fun x -> sqrt x * Dual.Zero + x) 0.0)
    Expect.equal 1.0 (AutoDiff.derivative (fun x -> Dual.One / (1.0 + exp (900.0 * x)) + x) 1.0)
    Expect.equal infinity (slopeAt 0.0 sqrt)
    Expect.equal infinity (AutoDiff.derivative sqrt 0.0)

[<Fact>]
let ``a mixture has the right slope by its weight, at 0 and 1 too`` () =
    for w in [ 0.0; 0.3; 1.0 ] do
        let density = w * exp -1.0 + (1.0 - w) * exp -2.0
        let value, slope = valueAndSlope w (fun w -> Var.LogMix(w, Var.Constant -1.0, Var.Constant -2.0))
        Expect.close 1e-14 (log density) value
        Expect.close 1e-14 ((exp -1.0 - exp -2.0) / density) slope
        Expect.close
            1e-14
            (w * exp -1.0 / density)
            (slopeAt -1.0 (fun a -> Var.LogMix(Var.Constant w, a, Var.Constant -2.0)))

    Expect.close 1e-14 2.0 (slopeAt 0.5 (fun w -> Var.LogAddExp(log (w * 0.0) - 1.0, log w - 2.0)))
    Assert.True(Double.IsNaN(Var.LogMix(Var.Constant 1.5, Var.Zero, Var.Zero).Value))

[<Fact>]
let ``at an infinite link a count is certain or impossible`` () =
    for certain in
        [ (fun (t: Var) -> LogDensity.PoissonLog(0.0, t - infinity))
          (fun t -> LogDensity.BinomialLogit(0.0, 5.0, t - infinity))
          (fun t -> LogDensity.BinomialLogit(5.0, 5.0, t + infinity))
          (fun t -> LogDensity.BinomialLogit(0.0, 0.0, t + infinity))
          (fun t -> LogDensity.BernoulliLogit(1.0, t + infinity))
          (fun t -> LogDensity.BernoulliLogit(0.0, t - infinity)) ] do
        Expect.equal (0.0, 0.0) (valueAndSlope 0.3 certain)

    for link, count in List.allPairs [ Var.Constant infinity; Var.Constant -infinity ] [ 2.0; 1e9 ] do
        Expect.equal -infinity (LogDensity.PoissonLog(count, link)).Value
        Expect.equal -infinity (LogDensity.BinomialLogit(count, 2.0 * count, link)).Value

[<Fact>]
let ``log densities keep their digits at large shapes`` () =
    // The values are from 80-digit arithmetic.
    for expected, found in
        [ -1.043938533205, LogDensity.StudentT(0.5, 1e16, 0.0, 1.0)
          16.35044966425, LogDensity.Gamma(1.0, 1e15, 1e15)
          17.39017043509, LogDensity.Beta(0.5, 1e15, 1e15)
          39.73421374634, LogDensity.Beta(2e-18, 4.0, 1e18)
          log 1e18, LogDensity.Beta(0.0, 1.0, 1e18)
          -18.18832673066, LogDensity.PoissonLog(1e15, log 1e15)
          -17.4951795501, LogDensity.BinomialLogit(5e14, 1e15, 0.0)
          33.51747654803, LogDensity.Dirichlet(VarVector.Constant [| 0.25; 0.25; 0.5 |], [| 1e14; 1e14; 2e14 |]) ] do
        Expect.close 1e-11 expected found.Value

    // The leading terms in 1 / shape.
    Expect.close 1e-9 (1.4375 / 4.0 / exp 30.0) (slopeAt 30.0 (fun x -> LogDensity.StudentT(0.5, exp x, 0.0, 1.0)))
    Expect.close 1e-9 0.5e-14 (slopeAt 1e14 (fun a -> LogDensity.Gamma(1.0, a, 1e14)))
    Expect.close 1e-9 0.5e-14 (slopeAt 1e14 (fun a -> LogDensity.Beta(0.5, a, a)))

[<Fact>]
let ``values and slopes agree on the two sides of each change of formula`` () =
    let cases: (float * (Var -> VarVector -> Var)) list =
        [ 200.0, (fun n x -> LogDensity.StudentT(x[0], n * x[1], 0.0, 1.0))
          1e5, (fun a x -> LogDensity.Gamma(1.01 * x[0], a * x[1], 1e5 * x[2]))
          1e5, (fun a x -> LogDensity.Beta(0.26 * x[0], 0.25 * a * x[1], 0.75 * a * x[2]))
          1e5, (fun a x -> LogDensity.Beta(1e-5 * x[0], 3.0 * x[1], (a - 3.0) * x[2]))
          1e5,
          (fun a x ->
              LogDensity.Dirichlet(VarVector.Of(0.26 * x[0], 0.74 * x[1]), VarVector.Of(0.25 * a * x[2], 0.75 * a))) ]

    for edge, density in cases do
        let at (shape: float) =
            let slopes = Array.zeroCreate 3
            let value = AutoDiff.valueAndGradient (density (Var.Constant shape)) [| 1.0; 1.0; 1.0 |] slopes
            Array.append [| value |] slopes

        Array.iter2 (Expect.close 1e-7) (at (edge * (1.0 - 1e-13))) (at (edge * (1.0 + 1e-13)))

[<Fact>]
let ``the log of the normal cdf has its value and slope far into both tails`` () =
    let normal = Dist.normal 0.0 1.0

    for z in [ -40.0; -5.0; -1.0; 0.0; 2.0; 30.0 ] do
        let value, slope = valueAndSlope z Var.NormalLogCdf
        Expect.close 1e-14 (normal.LogCdf z) value
        Expect.close 1e-12 (exp (normal.LogDensity z - normal.LogCdf z)) slope
        Expect.equal slope (AutoDiff.derivative Dual.NormalLogCdf z)
        Expect.equal slope (slopeAt z (fun x -> VarVector.NormalLogCdf(VarVector.Of x).Sum()))

    Expect.close 1e-14 1e10 (slopeAt -1e10 Var.NormalLogCdf)
