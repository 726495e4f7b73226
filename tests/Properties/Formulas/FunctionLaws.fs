[<Xunit.Trait("Area", "Formulas")>]
module Properties.FormulaFunctionLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.RandomFormulas

let private column (formula: Uncertain) (length: int) : float[] = Seeded.eval 1L (Rand.array length formula)
let private apply (f: Uncertain -> Uncertain) (xs: float[]) : float[] = column (f (given xs)) xs.Length

let private power (pairs: (float * float)[]) : float[] =
    column (given (Array.map fst pairs) ** given (Array.map snd pairs)) pairs.Length

let private between (seed: int64) (lower: float) (upper: float) : float[] =
    Seeded.eval seed (Rand.array 500 (Dist.uniform lower upper))

let private withinUlps (ulps: float) (expected: float) (actual: float) : unit =
    let unit = Math.BitIncrement(abs expected) - abs expected
    Assert.True(expected = actual || abs (actual - expected) <= ulps * unit, $"Expected {expected}, but got {actual}.")

[<Fact>]
let ``each function agrees with System.Math to the units in the last place that the manual gives`` () =
    let wide = [ between 1L -0.3 0.3; between 2L -7.0 7.0; between 3L -700.0 700.0 ]
    let angles = wide @ [ between 4L -2e6 2e6; [| for k in 0..400 -> float k * Math.PI / 2.0 |] ]
    let positive, unit = List.map (Array.map exp) wide, [ between 5L -1.0 1.0 ]

    let cases: ((Uncertain -> Uncertain) * (float -> float) * float[] list * float) list =
        [ exp, exp, wide, 2.0
          log, log, positive, 2.0
          sin, sin, angles, 4.0
          cos, cos, angles, 4.0
          tan, tan, wide, 0.0
          asin, asin, unit, 0.0
          acos, acos, unit, 0.0
          atan, atan, wide, 0.0
          sinh, sinh, wide, 0.0
          cosh, cosh, wide, 0.0
          log10, log10, positive, 0.0
          truncate, truncate, wide, 0.0
          Uncertain.Log2, Math.Log2, positive, 0.0
          Uncertain.Cbrt, Math.Cbrt, wide, 0.0
          Uncertain.Sign, (sign >> float), wide, 0.0 ]

    for formula, plain, samples, ulps in cases do
        for xs in samples do
            Array.iter2 (withinUlps ulps) (Array.map plain xs) (apply formula xs)

[<Fact>]
let ``a power is within a unit in the last place, and a fiftieth more for each unit of its exponent`` () =
    for bases, exponents in [ 3.0, 10.0; 60.0, 10.0; 1.0, 600.0; 1e-3, 1e5 ] do
        let pairs = Array.zip (between 1L -bases bases |> Array.map exp) (between 2L -exponents exponents)
        Array.iter2 (fun (x, y) -> withinUlps (1.0 + abs y / 50.0) (x ** y)) pairs (power pairs)

[<Fact>]
let ``a power that a double can hold is exact`` () =
    let pairs =
        [| for x in -12 .. 12 do
               for k in 0..14 -> float x, float k |]
    Expect.equal [| for x, k in pairs -> float (pown (int64 x) (int k)) |] (power pairs)
    Expect.equal [| 3.0; 0.125; 1e22; 0.5 |] (power [| 9.0, 0.5; 2.0, -3.0; 10.0, 22.0; 4.0, -0.5 |])

[<Fact>]
let ``a power has the special values of System.Math`` () =
    let special = [ 0.0; -0.0; 1.0; -1.0; 0.5; -3.0; 2.0; 5e-324; 1e308; -1e308; infinity; -infinity ]

    for x, y in List.allPairs special special do
        let run () = (power (Array.updateAt 5 (x, y) (Array.create 9 (2.0, 3.0))))[4..5]

        if Double.IsNaN(x ** y) then
            Assert.ThrowsAny<ArithmeticException>(fun () -> run () |> ignore) |> ignore
        else
            Array.iter2 (withinUlps 1.0) [| 8.0; x ** y |] (run ())
            Expect.equal (Double.IsNegative(x ** y)) (Double.IsNegative((run ())[1]))

[<Fact>]
let ``the normal cdf keeps its relative accuracy in the lower tail, and its quantile inverts it`` () =
    // From mpmath's ncdf.
    let exact =
        [| -37.0, 5.725571222524577e-300
           -20.0, 2.7536241186062337e-89
           -5.0, 2.866515718791939e-07
           -1.0, 0.15865525393145705
           0.0, 0.5
           2.0, 0.9772498680518208
           -infinity, 0.0
           infinity, 1.0 |]

    Array.iter2 (snd >> Expect.close 2e-15) exact (apply Uncertain.normalCdf (Array.map fst exact))
    let xs = between 1L -8.0 8.0
    Array.iter2 ((Dist.normal 0.0 1.0).Cdf >> Expect.close 3e-14) xs (apply Uncertain.normalCdf xs)
    let ps = between 2L 0.0 1.0
    Array.iter2 (Expect.close 1e-14) ps (apply (Uncertain.normalQuantile >> Uncertain.normalCdf) ps)

[<Theory; InlineData(1); InlineData(2); InlineData(24); InlineData(25); InlineData(200)>]
let ``interpolation is exact at the knots, linear between them and constant beyond them`` (knots: int) =
    let xs = Array.init knots (fun j -> float (j * j))
    let ys = xs |> Array.map (fun x -> 2.0 + sin x)
    let middles = Array.pairwise >> Array.map (fun (a, b) -> 0.5 * (a + b))
    let table = Uncertain.interpolate xs ys
    Expect.equal ys (apply table xs)
    Array.iter2 (Expect.close 1e-15) (middles ys) (apply table (middles xs))
    Expect.equal [| ys[0]; ys[0]; Array.last ys; Array.last ys |] (apply table [| -infinity; -1.0; 1e9; infinity |])

[<Fact>]
let ``sums, means, extremes and present values of many are those of their terms`` () =
    let rate = Uncertain.input "rate" (Dist.uniform 0.0 0.2)
    let flows = Uncertain.inputs "flow" 6 (Dist.uniform 1.0 9.0)
    let summaries =
        [ Uncertain.sum; Uncertain.mean; Uncertain.maximum; Uncertain.minimum; Uncertain.netPresentValue rate ]

    for row in
        Uncertain.together [ yield rate; yield! flows; for f in summaries -> f flows ]
        |> Rand.array 40
        |> Seeded.eval 1L do
        let terms = row[1..6]
        let present = terms |> Array.mapi (fun k flow -> flow / pown (1.0 + row[0]) k) |> Array.sum
        let expected = [| Array.sum terms; Array.average terms; Array.max terms; Array.min terms; present |]
        Array.iter2 (Expect.close 1e-14) expected row[7..]

    Expect.equal
        [| 0.0; 8.0 |]
        (Seeded.eval 1L (Uncertain.together [ Uncertain.sum []; pown (List.sum [ Uncertain.One; Uncertain.One ]) 3 ]))
    Expect.equal (true, false) (Seeded.eval 1L (Condition.all []), Seeded.eval 1L (Condition.any []))
