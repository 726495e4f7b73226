[<Xunit.Trait("Area", "AutoDiff")>]
module Properties.ReverseModeLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// Checks a gradient against differences, at points whose coordinates lie between 0.1 and 0.9.
let checkGradient (dimension: int) (f: VarVector -> Var) : unit =
    (Law.gradient (Rand.array dimension (Dist.uniform 0.1 0.9)) (Target.differentiate f)).Check(1e-6, 1L)

let valueAt (point: float[]) (f: VarVector -> Var) : float = (Target.differentiate f).LogDensity point

let private constants (values: float[]) = VarVector.Of(Array.map Var.Constant values)

[<Fact>]
let ``every function of numbers has its value and its gradient`` () =
    let cases: ((Var -> Var -> Var) * (float -> float -> float)) list =
        [ (fun a b -> (a + b) * (a - b) / -b), (fun a b -> (a + b) * (a - b) / -b)
          (fun a b -> (a + 1.0) * (2.0 + b) * (a - 3.0) * (4.0 - b)),
          (fun a b -> (a + 1.0) * (2.0 + b) * (a - 3.0) * (4.0 - b))
          (fun a b -> a * 2.0 + 3.0 * b + a / 4.0 + 5.0 / b), (fun a b -> a * 2.0 + 3.0 * b + a / 4.0 + 5.0 / b)
          (fun a b -> exp a * log b + log10 a * sqrt b), (fun a b -> exp a * log b + log10 a * sqrt b)
          (fun a b -> sin a * cos b + tan a * abs (a - b)), (fun a b -> sin a * cos b + tan a * abs (a - b))
          (fun a b -> asin a * acos b + atan a * atan2 a b), (fun a b -> asin a * acos b + atan a * atan2 a b)
          (fun a b -> sinh a * cosh b + tanh a), (fun a b -> sinh a * cosh b + tanh a)
          (fun a b -> a ** b + b ** 2.5), (fun a b -> a ** b + b ** 2.5)
          (fun a b -> Var.Log1p a * Var.Expm1 b), (fun a b -> log (1.0 + a) * (exp b - 1.0))
          (fun a b -> Var.Logistic a * Var.Softplus b), (fun a b -> log (1.0 + exp b) / (1.0 + exp -a))
          (fun a b -> Var.LogGamma(a + 1.0) - Var.LogGamma a + b), (fun a b -> log a + b)
          (fun a b -> Var.NormalCdf(a * b)), (fun a b -> (Dist.normal 0.0 1.0).Cdf(a * b))
          (fun a b -> Var.LogAddExp(a, b)), (fun a b -> log (exp a + exp b))
          (fun a b -> Var.Max(a, b) / Var.Min(a, b)), (fun a b -> max a b / min a b)
          (fun a b -> List.average [ a; b; a * a ]), (fun a b -> List.average [ a; b; a * a ])
          (fun a b -> if a > b then a * a else a * b), (fun a b -> if a > b then a * a else a * b) ]

    for f, plain in cases do
        Expect.close 1e-12 (plain 0.3 0.7) (valueAt [| 0.3; 0.7 |] (fun x -> f x[0] x[1]))
        checkGradient 2 (fun x -> f x[0] x[1])

[<Theory; InlineData 1; InlineData 3; InlineData 19>]
let ``a vector operation equals the same operation entry by entry`` (n: int) =
    let data = Array.init n (fun i -> 1.5 + sin (float i))
    let order = Array.init n (fun i -> i * i % n)
    let rows = Array.init n (fun i -> Array.init n (fun j -> cos (float (i + 3 * j))))

    let cases: ((VarVector -> VarVector -> VarVector) * (VarVector -> VarVector -> int -> Var)) list =
        [ (fun a b -> (a + b) * (a - b) / -b), (fun a b i -> (a[i] + b[i]) * (a[i] - b[i]) / -b[i])
          (fun a b -> (a + b[0]) * (b[0] - a) / b[0]), (fun a b i -> (a[i] + b[0]) * (b[0] - a[i]) / b[0])
          (fun a b -> b[0] + b[0] * (a - b[0]) * b[0] + b[0] / a),
          (fun a b i -> b[0] + b[0] * (a[i] - b[0]) * b[0] + b[0] / a[i])
          (fun a b -> (a + 1.0) * (2.0 - b) / 3.0 * 4.0), (fun a b i -> (a[i] + 1.0) * (2.0 - b[i]) / 3.0 * 4.0)
          (fun a b -> 1.0 + 2.0 * (a - 3.0) + 4.0 / b), (fun a b i -> 1.0 + 2.0 * (a[i] - 3.0) + 4.0 / b[i])
          (fun a b -> (a + data) * (data - b) / data * data), (fun a b i -> (a[i] + data[i]) * (data[i] - b[i]))
          (fun a b -> data + data * (a - data) + data / b), (fun a b i -> data[i] * (1.0 + a[i] - data[i] + 1.0 / b[i]))
          (fun a b -> exp a * log b + sqrt a + b ** 3.0), (fun a b i -> exp a[i] * log b[i] + sqrt a[i] + b[i] ** 3.0)
          (fun a b -> VarVector.Logistic a * VarVector.Softplus b), (fun a b i -> Var.Logistic a[i] * Var.Softplus b[i])
          (fun a b -> VarVector.LogAddExp(a, b)), (fun a b i -> Var.LogAddExp(a[i], b[i]))
          (fun a b -> a.Gather order * b.Sum()), (fun a b i -> a[order[i]] * Seq.sum b)
          (fun a b -> a * a.Dot b + b.Dot data), (fun a b i -> a[i] * Seq.sum (a * b) + Seq.sum (b * data))
          (fun a b -> a * b.LogSumExp()), (fun a b i -> a[i] * log (Seq.sum (exp b)))
          (fun a b -> DataMatrix rows * a + b), (fun a b i -> a.Dot rows[i] + b[i])
          (fun a b -> VarMatrix.Init(n, (fun i j -> rows[i][j] * b[j])) * a), (fun a b i -> (a * b).Dot rows[i]) ]

    let point = Rand.array (2 * n) (Dist.uniform 0.1 0.9) |> Seeded.eval 1L

    let outcome (f: VarVector -> VarVector -> VarVector) =
        let gradient = Array.zeroCreate point.Length
        let weighted (x: VarVector) = (f (x.Slice(0, n)) (x.Slice(n, n))).Dot data
        Array.append [| AutoDiff.valueAndGradient weighted point gradient |] gradient

    for whole, entry in cases do
        let expected = outcome (fun a b -> VarVector.Init(n, (fun i -> entry a b i)))
        Array.iter2 (fun (x: float) (y: float) -> Assert.Equal(x, y, 1e-10 * (1.0 + abs x))) expected (outcome whole)

[<Fact>]
let ``Cholesky factors a matrix, has the right gradient, and gives NaN if it is not definite`` () =
    let covariance (x: VarVector) =
        VarMatrix.Symmetric(4, (fun i j -> x[i] * x[j] + (if i = j then x[4] else Var.Zero)))

    let matrix = covariance (constants [| 0.5; -1.0; 2.0; 0.3; 0.7 |])
    let lower = matrix.Cholesky()

    for i, j in List.allPairs [ 0..3 ] [ 0..3 ] do
        Expect.close 1e-12 matrix[i, j].Value ([ 0..3 ] |> List.sumBy (fun k -> lower[i, k].Value * lower[j, k].Value))

    let b = constants [| 1.0; 2.0; 3.0; 4.0 |]
    Array.iter2 (Expect.close 1e-12) (b.ToValues()) ((lower * lower.SolveLower b).ToValues())
    checkGradient 5 (fun x -> ((covariance x).Cholesky().SolveLower(x.Slice(1, 4))).Dot b)
    Assert.True(Double.IsNaN(VarMatrix.Init(2, (fun _ _ -> Var.One)).Cholesky().[1, 1].Value))

[<Theory; InlineData 1; InlineData 3; InlineData 30>]
let ``a Cholesky factor times its transpose has the gradient of the lower triangle that was factored`` (size: int) =
    let point = Rand.array (size * size) (Dist.uniform 0.1 0.9) |> Seeded.eval 1L
    let weight (i: int) (j: int) = if j <= i then sin (float (1 + i + 7 * j)) else 0.0

    let weighted (x: VarVector) =
        let matrix = VarMatrix.Init(size, (fun i j -> x[i * size + j] + (if i = j then float size else 0.0)))
        let product = matrix.Cholesky().TimesTranspose()
        Array.init point.Length (fun k -> weight (k / size) (k % size) * product[k / size, k % size])
        |> Array.sum

    AutoDiff.gradient weighted point
    |> Array.iteri (fun k slope -> Assert.Equal(weight (k / size) (k % size), slope, 1e-12))

[<Theory; InlineData(1, 1); InlineData(4, 3); InlineData(2, 30)>]
let ``a matrix times a vector has its gradient by both`` (rows: int, columns: int) =
    let matrix (x: VarVector) = VarMatrix.Init(rows, columns, (fun i j -> if j = 1 then Var.One else x[i] * x[j]))
    checkGradient 31 (fun x -> (matrix x * x.Slice(1, columns)).LogSumExp())
    checkGradient 31 (fun x -> (matrix x * VarVector.Constant(Array.init columns (float >> cos))).LogSumExp())

[<Fact>]
let ``the part of a Cholesky factor or a product that is not used passes nothing back`` () =
    let indefinite (x: VarVector) = VarMatrix.Init(2, (fun _ _ -> x[0])).Cholesky()
    Expect.equal [| 0.25 |] (AutoDiff.gradient (fun x -> (indefinite x)[0, 0]) [| 4.0 |])
    Expect.equal [| 3.0; 0.0 |] (AutoDiff.gradient (fun x -> (indefinite x * x)[0]) [| 4.0; 1.0 |])
    let root (x: VarVector) = sqrt ((VarMatrix.Init(1, 2, (fun _ j -> Var.Constant(float j))) * x)[0])
    Expect.equal [| 0.0; infinity |] (AutoDiff.gradient root [| 1.0; 0.0 |])

[<Fact>]
let ``log-sum-exp does not overflow`` () =
    Expect.close 1e-15 (1000.0 + log 2.0) (valueAt [| 1000.0; 1000.0; -1000.0 |] _.LogSumExp())
    Expect.equal [| 0.5; 0.5; 0.0 |] (AutoDiff.gradient _.LogSumExp() [| 1000.0; 1000.0; -1000.0 |])
    Expect.equal -infinity ((constants [| -infinity; -infinity |]).LogSumExp().Value)

[<Fact>]
let ``a result that is not used passes nothing back, even through an infinite slope`` () =
    let point = Array.init 20 float
    let only (slope: float) = Array.init 20 (fun i -> if i = 4 then slope else 0.0)
    Expect.equal (only 0.25) (AutoDiff.gradient (fun x -> (sqrt x)[4]) point)
    Expect.equal (only 0.25) (AutoDiff.gradient (fun x -> Var.Max(log x[0], log x[4])) point)
    Expect.equal (only 0.5) (AutoDiff.gradient (fun x -> (x[4] / constants point)[2]) point)
    Expect.equal (only 0.0) (AutoDiff.gradient (fun _ -> Var.One) point)

[<Fact>]
let ``the tape is reused, so that a gradient allocates nothing`` () =
    let point, gradient = Array.init 1000 float, Array.zeroCreate 1000
    let f (x: VarVector) = LogDensity.Normal(point, x[0] + x * x[1], 2.0) + (x / 1000.0).LogSumExp()
    let target = Target.differentiate f

    let allocated () =
        let before = GC.GetAllocatedBytesForCurrentThread()

        for _ in 1..100 do
            target.LogDensityAndGradient(point, gradient) |> ignore

        GC.GetAllocatedBytesForCurrentThread() - before

    allocated () |> ignore
    // Less than the smallest object for each gradient.
    Assert.InRange(allocated (), 0L, 100L * 24L - 1L)

[<Fact>]
let ``evaluations nest, and survive an exception`` () =
    let cube (x: VarVector) = x[0] ** 3.0
    Expect.raises<DivideByZeroException>(fun () ->
        AutoDiff.gradient (fun _ -> raise (DivideByZeroException())) [| 1.0 |] |> ignore)
    |> ignore
    Expect.equal [| 72.0 |] (AutoDiff.gradient (fun x -> x[0] * x[0] * (AutoDiff.gradient cube [| 2.0 |])[0]) [| 3.0 |])

[<Fact>]
let ``a variable from another evaluation is refused`` () =
    let kept = ResizeArray<VarVector * Var>()

    let keep (x: VarVector) =
        kept.Add((x, x[0]))
        x[0]

    AutoDiff.gradient keep [| 1.0 |] |> ignore
    let vector, number = kept[0]

    for misuse in [ (fun (x: VarVector) -> x[0] + number); (fun _ -> number); (fun x -> x.Dot vector) ] do
        Expect.raises<InvalidOperationException>(fun () -> AutoDiff.gradient misuse [| 1.0 |] |> ignore)
        |> ignore

    Expect.raises<InvalidOperationException>(fun () -> vector.ToValues() |> ignore) |> ignore

[<Fact>]
let ``bad arguments are refused by name`` () =
    let x = constants [| 1.0; 2.0 |]
    Expect.refused "point" (fun () -> AutoDiff.gradient _.Sum() [| nan |])
    Expect.refused "point" (fun () -> AutoDiff.derivative exp infinity)
    Expect.refused "gradient" (fun () -> AutoDiff.valueAndGradient _.Sum() [| 1.0 |] [||])
    Expect.refused "index" (fun () -> x[2])
    Expect.refused "length" (fun () -> x.Slice(1, 2))
    Expect.refused "indices" (fun () -> x.Gather [| -1 |])
    Expect.refused "b" (fun () -> x + [| 1.0 |])
    Expect.refused "other" (fun () -> x.Dot [| 1.0 |])
    Expect.refused "vector" (fun () -> DataMatrix [| [| 1.0 |] |] * x)
    Expect.refused "rows" (fun () -> DataMatrix [| [| nan |] |])

[<Fact>]
let ``the gradient law passes a right gradient at any scale and fails a wrong one`` () =
    let holds (scale: float) (factor: float) =
        let target =
            Target.withGradient (fun x gradient ->
                gradient[0] <- 3.0 / x[0]
                gradient[1] <- -factor * x[1] / scale / scale
                3.0 * log x[0] - 0.5 * (x[1] / scale) ** 2.0)

        (Law.gradient (Rand.array 2 (Dist.normal 0.0 scale)) target).Test(1e-6, 1L).Holds

    for scale in [ 1e-4; 1.0; 1e6 ] do
        Expect.equal [ true; false; false; false ] (List.map (holds scale) [ 1.0; 1.0001; 0.0; nan ])

    let nowhere = Target.withGradient (fun _ _ -> -infinity)
    Assert.False((Law.gradient (Rand.array 1 Rand.uniform) nowhere).Test(1e-6, 1L).Holds)
