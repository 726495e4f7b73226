[<Xunit.Trait("Area", "AutoDiff")>]
module Properties.FusedLikelihoodLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private point = Rand.array 30 (Dist.uniform 0.1 0.9) |> Seeded.eval 3L
let private rows = Array.init 19 (fun i -> [| sin (float i); cos (float (i * i)) |])
let private predictors = DataMatrix rows
let private counts = Array.init 19 (fun i -> if i = 7 then 2000.0 else float (i * i % 7))
let private outcomes = counts |> Array.map (fun k -> k % 2.0)
let private groups = Array.init 19 (fun i -> i % 3)

let private evaluate (f: VarVector -> Var) =
    let gradient = Array.zeroCreate point.Length
    Array.append [| AutoDiff.valueAndGradient f point gradient |] gradient

let private agree (f: VarVector -> Var) (g: VarVector -> Var) =
    Array.forall2 (fun (a: float) b -> abs (a - b) <= 1e-10 * (1.0 + abs a)) (evaluate f) (evaluate g)

let private byRow (term: VarVector -> int -> Var -> Var) (x: VarVector) =
    rows
    |> Array.mapi (fun i row -> term x i (x[groups[i]] + x[3] * row[0] + x[4] * row[1]))
    |> Array.sum

let private regressions: ((VarVector -> Var) * (VarVector -> Var)) list =
    [ (fun x -> LogDensity.LinearRegression(counts, predictors, x.Gather groups, x.Slice(3, 2), x[5])),
      byRow (fun x i mean -> LogDensity.Normal(counts[i], mean, x[5]))
      (fun x -> LogDensity.LinearRegression(counts, predictors, x.Gather groups, x.Slice(3, 2), x.Slice(5, 19))),
      byRow (fun x i mean -> LogDensity.Normal(counts[i], mean, x[5 + i]))
      (fun x -> LogDensity.LogisticRegression(outcomes, predictors, x.Gather groups, x.Slice(3, 2))),
      byRow (fun _ i logit -> LogDensity.BernoulliLogit(outcomes[i], logit))
      (fun x -> LogDensity.PoissonRegression(counts, predictors, x.Gather groups, x.Slice(3, 2))),
      byRow (fun _ i logMean -> LogDensity.PoissonLog(counts[i], logMean)) ]

[<Fact>]
let ``a regression has the value and gradient of the sum of its rows, and of no other regression's`` () =
    for (i, (fused, _)), (j, (_, plain)) in List.allPairs (List.indexed regressions) (List.indexed regressions) do
        Assert.Equal((i = j), agree fused plain)

/// A regression with rows enough for the QR factors, and the same written out.
let private tall (response: float[]) (row: float -> float[]) : (VarVector -> Var) * (VarVector -> Var) =
    let matrix = DataMatrix(Array.init response.Length (float >> row))
    let slopes (x: VarVector) = x.Slice(1, matrix.ColumnCount)

    (fun x -> LogDensity.LinearRegression(response, matrix, x[0], slopes x, x[9])),
    (fun x -> LogDensity.Normal(response, x[0] + matrix * slopes x, x[9]))

[<Fact>]
let ``a tall regression agrees with its rows when predictors are collinear, and when the response is changed`` () =
    let response = Array.init 101 (fun i -> cos (float (i * i)))

    for row in [ (fun t -> [| sin t; t |]); (fun t -> [| 0.0; 3.0; sin t; 2.0 * sin t; sin t + 1e-9 * t |]) ] do
        let fused, plain = tall response row

        for i in 0..20 do
            Assert.True(agree fused plain)
            let before = evaluate fused
            response[5 * i] <- response[5 * i] + 1.0
            Assert.NotEqual(before[0], (evaluate fused)[0])

[<Fact>]
let ``a tall regression keeps its digits when the residuals are a billionth of the response`` () =
    let response = Array.init 64 (fun i -> point[0] + point[1] * (1e9 + float i) + sin (float i))
    let fused, plain = tall response (fun t -> [| 1e9 + t |])
    Expect.close 1e-5 (Array.head (evaluate plain)) (Array.head (evaluate fused))

[<Fact>]
let ``a regression allocates nothing`` () =
    for fused, _ in tall (Array.init 50 float) (fun t -> [| sin t |]) :: regressions do
        let gradient = Array.zeroCreate point.Length

        for _ in 1..5 do
            AutoDiff.valueAndGradient fused point gradient |> ignore

        let before = GC.GetAllocatedBytesForCurrentThread()
        AutoDiff.valueAndGradient fused point gradient |> ignore
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread())

let private emissions (gap: float) (x: VarVector) =
    Array.init 3 (fun j -> VarVector.Init(4, (fun t -> x[4 * j + t] - (if (j + t) % 3 = 0 then 0.0 else gap))))

let private chain (isBanded: bool) (x: VarVector) =
    let weight (i: int) (j: int) = if isBanded && j < i then Var.Zero else x[12 + 3 * i + j]
    VarMatrix.Init(3, (fun i j -> weight i j / (weight i 0 + weight i 1 + weight i 2)))

let private start (x: VarVector) = x.Slice(21, 3) / x.Slice(21, 3).Sum()

[<Theory>]
[<InlineData(false, 0.0)>]
[<InlineData(false, 900.0)>]
[<InlineData(true, 0.0)>]
[<InlineData(true, 900.0)>]
let ``a hidden Markov likelihood is the sum over all paths`` (isBanded: bool) (gap: float) =
    let overPaths (isTransposed: bool) (x: VarVector) =
        let logs, moves = emissions gap x, chain isBanded x

        let path (code: int) =
            let state (t: int) = code / pown 3 t % 3
            let move (t: int) = if isTransposed then moves[state t, state (t - 1)] else moves[state (t - 1), state t]
            Array.sum (Array.init 4 (fun t -> Var.Log(if t = 0 then (start x)[state 0] else move t) + logs[state t][t]))

        VarVector.Init(81, (fun code -> path code)).LogSumExp()

    let forward (x: VarVector) = LogDensity.HiddenMarkov(emissions gap x, chain isBanded x, start x)
    Assert.True(agree forward (overPaths false))
    Assert.False(agree forward (overPaths true))

[<Fact>]
let ``bad data are named, and a variable out of range gives NaN`` () =
    let blames (name: string) (f: VarVector -> Var) =
        Assert.Equal(name, Assert.Throws<ArgumentException>(fun () -> evaluate f |> ignore).ParamName)

    blames "x" (fun x -> LogDensity.LogisticRegression(counts, predictors, x[0], x.Slice(3, 2)))
    blames "x" (fun x -> LogDensity.PoissonRegression(Array.create 19 0.5, predictors, x[0], x.Slice(3, 2)))
    blames "x" (fun x -> LogDensity.PoissonRegression(counts[1..], predictors, x[0], x.Slice(3, 2)))
    blames "coefficients" (fun x -> LogDensity.PoissonRegression(counts, predictors, x[0], x))
    blames "intercept" (fun x -> LogDensity.PoissonRegression(counts, predictors, nan, x.Slice(3, 2)))
    blames "sd" (fun x -> LogDensity.LinearRegression(counts, predictors, x[0], x.Slice(3, 2), -1.0))
    blames "initial" (fun x -> LogDensity.HiddenMarkov(emissions 0.0 x, chain false x, [| 0.5; 0.5; 0.5 |]))
    blames "transition" (fun x ->
        LogDensity.HiddenMarkov(emissions 0.0 x, VarMatrix.Init(3, (fun _ _ -> Var.One)), start x))
    blames "logDensities" (fun x -> LogDensity.HiddenMarkov([| x |], chain false x, start x))
    let valueOf (f: VarVector -> Var) = Array.head (evaluate f)
    Assert.Equal(nan, valueOf (fun x -> LogDensity.LinearRegression(counts, predictors, x[0], x.Slice(3, 2), -x[5])))
    Assert.Equal(nan, valueOf (fun x -> LogDensity.HiddenMarkov(emissions 0.0 x, chain false x, x.Slice(0, 3) + 1.0)))
