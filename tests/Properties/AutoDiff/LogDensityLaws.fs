[<Xunit.Trait("Area", "AutoDiff")>]
module Properties.LogDensityLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.ReverseModeLaws

let private point = Rand.array 33 (Dist.uniform 0.1 0.9) |> Seeded.eval 2L
let private counts = Array.init 11 (fun i -> i * i % 7)

[<Fact>]
let ``each density sums its distribution's, with the right gradient, for shared and separate parameters`` () =
    let outcomes = counts |> Array.map (fun k -> k % 2 = 0)
    let chance (logit: float) = 1.0 / (1.0 + exp -logit)

    let cases: ((VarVector -> DensityArgument -> DensityArgument -> Var) * (int -> float -> float -> float)) list =
        [ (fun x a b -> LogDensity.Normal(x, a, b)), (fun i a b -> (Dist.normal a b).LogDensity point[i])
          (fun x a _ -> LogDensity.HalfNormal(x, a)), (fun i a _ -> (Dist.halfNormal a).LogDensity point[i])
          (fun x a b -> LogDensity.LogNormal(x, a, b)), (fun i a b -> (Dist.logNormal a b).LogDensity point[i])
          (fun x a b -> LogDensity.Cauchy(x, a, b)), (fun i a b -> (Dist.cauchy a b).LogDensity point[i])
          (fun x a b -> LogDensity.Gamma(x, a, b)), (fun i a b -> (Dist.gamma a b).LogDensity point[i])
          (fun x a b -> LogDensity.Beta(x, a, b)), (fun i a b -> (Dist.beta a b).LogDensity point[i])
          (fun x a _ -> LogDensity.Exponential(x, a)), (fun i a _ -> (Dist.exponential a).LogDensity point[i])
          (fun x a b -> LogDensity.StudentT(x, a, b, b)),
          (fun i a b -> (Dist.studentT a).LogDensity((point[i] - b) / b) - log b)
          (fun _ a _ -> LogDensity.PoissonLog(counts, a)), (fun i a _ -> (Dist.poisson (exp a)).LogDensity counts[i])
          (fun _ a _ -> LogDensity.BinomialLogit(counts, 6.0, a)),
          (fun i a _ -> (Dist.binomial 6 (chance a)).LogDensity counts[i])
          (fun _ a _ -> LogDensity.BernoulliLogit(outcomes, a)),
          (fun i a _ -> log (chance (if outcomes[i] then a else -a))) ]

    for (density, plain), (strideA, strideB) in List.allPairs cases (List.allPairs [ 0; 1 ] [ 0; 1 ]) do
        let argument (x: VarVector) (start: int) (stride: int) =
            if stride = 0 then
                DensityArgument.op_Implicit x[start]
            else
                DensityArgument.op_Implicit (x.Slice(start, 11))

        let f (x: VarVector) = density (x.Slice(0, 11)) (argument x 11 strideA) (argument x 22 strideB)
        let expected = List.sum [ for i in 0..10 -> plain i point[11 + i * strideA] point[22 + i * strideB] ]
        Expect.close 1e-11 expected (valueAt point f)
        let mixed = Rand.array 6 (Dist.uniform 0.1 0.9)
        let spread (x: VarVector) = f (x.Gather(Array.init 33 (fun i -> 2 * (i / 11) + i % 2)))
        (Law.gradient mixed (Target.differentiate spread)).Check(1e-6, 1L)

[<Fact>]
let ``the densities of vectors have their values and gradients`` () =
    let dirichlet (x: VarVector) = LogDensity.Dirichlet(x.Slice(0, 2) / (x[0] + x[1]), x.Slice(2, 2))
    Expect.close 1e-12 ((Dist.beta 2.0 0.7).LogDensity 0.25) (valueAt [| 1.0; 3.0; 2.0; 0.7 |] dirichlet)
    checkGradient 4 dirichlet
    checkGradient 4 (fun x -> LogDensity.Dirichlet(x.Slice(0, 3) / x.Slice(0, 3).Sum(), x[3]))

    let normal (x: VarVector) =
        let covariance = VarMatrix.Symmetric(2, (fun i j -> if i = j then Var.One else x[4]))
        LogDensity.MultivariateNormal(x.Slice(0, 2), x.Slice(2, 2), covariance.Cholesky())

    let conditional = (Dist.normal 0.5 1.0).LogDensity 1.5 + (Dist.normal 0.8 0.8).LogDensity -1.0
    Expect.close 1e-12 conditional (valueAt [| 1.5; -1.0; 0.5; 0.2; 0.6 |] normal)
    checkGradient 5 normal

[<Fact>]
let ``logits keep their accuracy far out`` () =
    for logit, expected in [ 40.0, -(exp -40.0); -40.0, -40.0; -800.0, -800.0; 800.0, 0.0 ] do
        Expect.close 1e-14 (9.0 * expected) (LogDensity.BernoulliLogit(Array.create 9 true, logit).Value)

[<Fact>]
let ``the product behind many even chances does not overflow`` () =
    Expect.close 1e-14 (-20_003.0 * log 2.0) (LogDensity.BernoulliLogit(Array.create 20_003 false, 0.0).Value)

[<Fact>]
let ``a value outside the support is impossible, and a variable out of range gives NaN`` () =
    let minus = Var.Constant -1.0

    for impossible in
        [ LogDensity.Gamma(minus, 2.0, 1.0); LogDensity.LogNormal(0.0, 0.0, 1.0); LogDensity.Beta(1.5, 2.0, 2.0) ] do
        Expect.equal -infinity impossible.Value

    for undefined in
        [ LogDensity.Normal(0.0, 0.0, minus)
          LogDensity.Gamma(1.0, minus, 1.0)
          LogDensity.StudentT(0.0, minus, 0.0, 1.0) ] do
        Assert.True(Double.IsNaN undefined.Value)

[<Fact>]
let ``bad data are refused by name`` () =
    Expect.refused "x" (fun () -> LogDensity.Normal([| 1.0; nan |], 0.0, 1.0))
    Expect.refused "sd" (fun () -> LogDensity.Normal(0.0, 0.0, [| 1.0; 0.0 |]))
    Expect.refused "mean" (fun () -> LogDensity.Normal([| 1.0; 2.0 |], [| 1.0 |], 1.0))
    Expect.refused "rate" (fun () -> LogDensity.Exponential(1.0, -1.0))
    Expect.refused "df" (fun () -> LogDensity.StudentT(1.0, 0.0, 0.0, 1.0))
    Expect.refused "x" (fun () -> LogDensity.BernoulliLogit([| 0; 2 |], 0.0))
    Expect.refused "x" (fun () -> LogDensity.PoissonLog([| 0.5 |], 0.0))
    Expect.refused "x" (fun () -> LogDensity.BinomialLogit([| 3 |], 2.0, 0.0))

[<Fact>]
let ``a regression is written with whole numbers and with data made once`` () =
    let data = [| 1.0; 2.0 |]
    let x = VarVector.Constant data
    data[0] <- nan
    let density (b: VarVector) = LogDensity.Normal(b[0], 0, 1) + LogDensity.Normal([| 3.0; 5.0 |], b[0] * x, 1)

    for slope in [ 0.0; 2.0 ] do
        Expect.close 1e-12 (13.0 - 6.0 * slope) (AutoDiff.gradient density [| slope |]).[0]

    Expect.equal -infinity (LogDensity.HalfNormal(-1.0, 1.0)).Value
    Expect.refused "scale" (fun () -> LogDensity.HalfNormal(1.0, 0.0))
