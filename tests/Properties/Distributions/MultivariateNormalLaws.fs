[<Xunit.Trait("Area", "Distributions")>]
module Properties.MultivariateNormalLaws

open System
open MathNet.Numerics.LinearAlgebra
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private covariance = [ [ 4.0; 2.0; -1.0 ]; [ 2.0; 3.0; 0.5 ]; [ -1.0; 0.5; 2.0 ] ]
let private normal = Dist.multivariateNormal [ 1.0; 2.0; 3.0 ] covariance
let private times (scale: float) (rows: float list list) = List.map (List.map ((*) scale)) rows
let private zeros (n: int) : float[] = Array.zeroCreate n

let inline private centredAt (mean: seq<float>) matrix = Dist.multivariateNormal mean matrix

[<Fact>]
let ``every form of matrix and vector gives the same distribution`` () =
    let jagged = covariance |> List.map Array.ofList |> Array.ofList
    let mean = Vector<float>.Build.Dense [| 1.0; 2.0; 3.0 |]

    for distribution in
        [ Dist.multivariateNormal mean (array2D covariance)
          Dist.multivariateNormal mean jagged
          Dist.multivariateNormal mean (List.ofArray jagged)
          Dist.multivariateNormal mean (Seq.map Seq.ofList covariance)
          Dist.multivariateNormal mean (Matrix<float>.Build.DenseOfRowArrays jagged)
          Dist.multivariateNormal mean (Double.DenseMatrix.OfRowArrays jagged)
          centredAt mean jagged
          centredAt mean [ for row in covariance -> [ for entry in row -> entry ] ]
          covariance |> matrixLike |> Dist.multivariateNormal mean ] do
        jagged[0][0] <- nan
        Expect.equal (Seeded.eval 1L normal) (Seeded.eval 1L distribution)

[<Fact>]
let ``a projection is normal, and not as it would be without correlation`` () =
    let projection = normal |> Rand.map (fun x -> x[0] + x[1] - x[2])
    Law.follows (Dist.normal 0.0 (sqrt 14.0)) projection |> Law.samples 50_000 |> Law.check 1e-6 1L
    let wrong = Law.follows (Dist.normal 0.0 3.0) projection |> Law.samples 50_000
    Expect.raises<LawException>(fun () -> Law.check 1e-6 1L wrong) |> ignore

[<Fact>]
let ``the sum has the right distribution under any covariance, singular or not`` () =
    Law.checkAll 1e-6 30 2L (Arbitraries.Covariance(8, true)) (fun matrix ->
        let sum = Dist.multivariateNormal (zeros (matrix.GetLength 0)) matrix |> Rand.map Array.sum
        Law.follows (Dist.normal 0.0 (sqrt (Seq.sum (Seq.cast<float> matrix)))) sum |> Law.samples 3000)

[<Fact>]
let ``the density is a marginal's times a conditional's`` () =
    let given = normal.Conditional([ 2; 0 ], [ 5.0; -1.0 ])
    let parts = normal.Marginal([ 2; 0 ]).LogDensity [| 5.0; -1.0 |] + given.Coordinate(0).LogDensity 0.5
    Expect.close 1e-13 parts (normal.LogDensity [| -1.0; 0.5; 5.0 |])
    let rest = normal.Conditional([ 0 ], [ 3.0 ])
    Array.iter2 (Expect.close 1e-14) [| 3.0; 2.5 |] rest.Mean
    Seq.iter2 (Expect.close 1e-14) [ 2.0; 1.0; 1.0; 1.75 ] (Seq.cast rest.Covariance)
    Expect.close
        1e-14
        (normal.LogDensity [| 1.0; 0.0; 0.0 |])
        (normal.Conditional([], []).LogDensity [| 1.0; 0.0; 0.0 |])

[<Theory; InlineData(1.0); InlineData(1e-300); InlineData(1e300)>]
let ``a singular covariance is sampled, conditioned and measured on its flat`` (scale: float) =
    let distribution = Dist.multivariateNormal [ 0.0; 0.0 ] (times scale [ [ 1.0; 1.0 ]; [ 1.0; 1.0 ] ])
    let x = Seeded.eval 3L distribution
    Expect.close 1e-15 x[0] x[1]
    Expect.close 1e-14 (-0.5 * log (4.0 * Math.PI * scale)) (distribution.LogDensity [| 0.0; 0.0 |])
    Expect.equal -infinity (distribution.LogDensity [| 0.0; sqrt scale |])
    Expect.equal 0 (distribution.Conditional([ 0 ], [ x[0] ]).Rank)

[<Fact>]
let ``a zero covariance gives the mean and rules out other values`` () =
    let distribution = Dist.multivariateNormal [ 1.0; 2.0 ] (Array2D.create 2 2 0.0)
    Expect.equal [| 1.0; 2.0 |] (Seeded.eval 1L distribution)
    Expect.refused "values" (fun () -> distribution.Conditional([ 0 ], [ 1.5 ]))

[<Fact>]
let ``a smooth kernel that is singular to rounding keeps its variances and correlations`` () =
    let kernel = Array2D.init 100 100 (fun i j -> exp (-0.5 * (float (i - j) * 10.0 / 99.0) ** 2.0))
    let distribution = Dist.multivariateNormal (zeros 100) kernel
    let draws = Rand.array 20_000 distribution |> Seeded.eval 4L

    for i in [ 0; 37; 98 ] do
        Expect.mean 1.0 (draws |> Array.map (fun x -> x[i] * x[i]))
        Expect.mean (1.0 - exp (-50.0 / 9801.0)) (draws |> Array.map (fun x -> 0.5 * (x[i] - x[i + 1]) ** 2.0))

    Assert.True(draws |> Array.take 200 |> Array.forall (distribution.LogDensity >> Double.IsFinite))
    let filled = distribution.Conditional([ 0..2..98 ], [ for i in 0..2..98 -> draws[0][i] ]) |> Seeded.eval 5L
    Assert.InRange(filled[20] - draws[0][41], -1e-5, 1e-5)

[<Fact>]
let ``coordinates may be on any scales, and the determinant may underflow`` () =
    Expect.equal 2 (Dist.multivariateNormal (zeros 2) [ [ 1e200; 0.5 ]; [ 0.5; 1e-200 ] ]).Rank
    let distribution =
        Dist.multivariateNormal (zeros 200) (Array2D.init 200 200 (fun i j -> if i = j then 1e-4 else 0.0))
    Expect.close 1e-13 737.24633055668373 (distribution.LogDensity(zeros 200))

[<Theory; InlineData(1.0); InlineData(1e-20)>]
let ``what is not a covariance is refused at any scale`` (scale: float) =
    for rows in
        [ [ [ 1.0; 0.9; 0.9 ]; [ 0.9; 1.0; -0.9 ]; [ 0.9; -0.9; 1.0 ] ]
          [ [ 1.0; 0.9 ]; [ 0.1; 1.0 ] ]
          [ [ 1.0; 1.000001 ]; [ 1.000001; 1.0 ] ]
          [ [ 0.0; 1.0 ]; [ 1.0; 0.0 ] ]
          [ [ -1.0 ] ]
          [ [ nan ] ]
          [ [ 1.0; 0.0 ] ]
          [ [ 1.0; 0.0 ]; [ 0.0 ] ] ] do
        Expect.refused "covariance" (fun () -> Dist.multivariateNormal (zeros rows.Length) (times scale rows))

[<Fact>]
let ``bad shapes and indices are refused by name`` () =
    Expect.refused "covariance" (fun () -> Dist.multivariateNormal [ 0.0 ] (null: float[][]))
    Expect.refused "covariance" (fun () -> Dist.multivariateNormal [ 0.0 ] covariance)
    Expect.refused "mean" (fun () -> Dist.multivariateNormal [ nan ] [ [ 1.0 ] ])
    Expect.refused "x" (fun () -> normal.LogDensity [| 0.0 |])
    Expect.refused "indices" (fun () -> normal.Marginal [ 1; 1 ])
    Expect.refused "indices" (fun () -> normal.Conditional([ 0; 1; 2 ], zeros 3))
    Expect.equal -infinity (normal.LogDensity [| infinity; infinity; 0.0 |])

[<Fact>]
let ``a factor solves the system of its covariance`` () =
    let _, factor = Covariance.read "covariance" 3 (matrixLike covariance)
    Array.iter2 (Expect.close 1e-14) [| 1.0; 2.0; 3.0 |] (factor.Solve [| 5.0; 9.5; 6.0 |])
