[<Xunit.Trait("Area", "Formulas")>]
module Properties.FormulaMistakeLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private x = Uncertain.input "x" (Dist.normal 3.3 1.0)
let private y = Uncertain.input "y" (Dist.uniform 0.0 1.0)
let private zero = Uncertain.Zero
let private meanOf (formula: Rand<float>) : Rand<Estimate> = Estimate.mean (Budget.samples 100_000L) formula

let private failure (threads: int) (formula: Rand<float>) : ReplicationException =
    Expect.raises<ReplicationException>(fun () -> Seeded.onThreads threads 1L (meanOf formula) |> ignore)

[<Fact>]
let ``NaN stops the run at its first replication, names the step and the inputs, and can be replayed`` () =
    let formula = y + Uncertain.max (log x) zero
    let error = failure 1 formula

    let value =
        Text.RegularExpressions.Regex.Match(
            error.Message,
            @"NaN at log\(x\), whose argument was (\S+)\. Its inputs were x = \1, y = 0\.\d+\."
        )
    Assert.True(value.Success, error.Message)
    Assert.True(float value.Groups[1].Value < 0.0)
    Expect.equal error.Message (failure 4 formula).Message
    Expect.equal
        error.InnerException.Message
        (Assert.ThrowsAny<ArithmeticException>(fun () -> Rand.eval error.State formula |> ignore)).Message
    Expect.equal error.Index (Seeded.eval 1L (Estimate.mean (Budget.samples error.Index) formula)).Samples

[<Fact>]
let ``no step that needs a NaN hides it`` () =
    let bad = sqrt x

    let hiding: Uncertain list =
        [ Uncertain.min zero bad
          Uncertain.max bad y
          Uncertain.clamp 0.0 1.0 bad
          0.0 * bad
          bad ** 0.0
          Uncertain.One ** bad
          Uncertain.Sign bad
          Uncertain.choose (bad .> 1.0) y zero
          Uncertain.choose (y .< 2.0) bad (log -y)
          Uncertain.choose (y .> 2.0) (log -y) bad
          Uncertain.indicator (Condition.not (Uncertain.equal bad y))
          Uncertain.indicator ((bad .> 1.0) &&& (y .< 2.0))
          Uncertain.interpolate [ 0.0; 1.0 ] [ 0.0; 1.0 ] bad
          Uncertain.interpolate [ 0.0 .. 99.0 ] [ 0.0 .. 99.0 ] bad
          Uncertain.map (fun _ -> 1.0) bad
          Uncertain.compoundOf (floor bad) Rand.uniform
          Uncertain.given (fun _ -> Rand.uniform) bad ]

    for formula in hiding do
        Assert.Contains("NaN at sqrt(x), whose argument was -", (failure 2 formula).Message)
        Assert.Contains("NaN at sqrt(x)", (failure 2 (VarianceReduction.antithetic formula)).Message)

[<Fact>]
let ``NaN and exceptions do no harm in the branch not taken, or behind a guard`` () =
    let checkedRoot (value: float) = if value < 0.0 then invalidArg (nameof value) "negative" else sqrt value
    let isPositive = x .> 0.0
    let expected = Seeded.eval 1L (meanOf (sqrt (Uncertain.max x zero)))
    Expect.equal expected (Seeded.eval 1L (meanOf (Uncertain.choose isPositive (sqrt x) zero)))

    for harmless in
        [ Uncertain.choose isPositive (Uncertain.map checkedRoot x) zero
          Uncertain.choose isPositive (sqrt x + Uncertain.given (Dist.normal 0.0) x) zero
          Uncertain.choose isPositive (sqrt x + Uncertain.given (fun sd -> rand { return! Dist.normal 0.0 sd }) x) zero
          Uncertain.choose ((log x .< 99.0) &&& isPositive) (sqrt x) zero
          Uncertain.choose ((x .<= 0.0) ||| (log x .> 99.0)) zero (sqrt x) ] do
        let estimate = Seeded.eval 1L (meanOf harmless)
        Expect.withinFiveErrors
            expected.Value
            (Double.Hypot(expected.StandardError, estimate.StandardError))
            estimate.Value

[<Fact>]
let ``a parameter or a count that is out of range is explained`` () =
    let error = failure 1 (Uncertain.given Dist.poisson x)
    Assert.Contains("NaN at given(x)", error.Message)
    Assert.Contains("mean must be finite and not negative", error.Message)
    Assert.IsType<ArgumentException> error.InnerException.InnerException |> ignore
    Assert.Contains("count must be a whole number", (failure 1 (Uncertain.compoundOf y Rand.uniform)).Message)
    Assert.Contains("NaN at log(-1)", (failure 1 (y + log (Uncertain.constant -1.0))).Message)
    Assert.Contains(
        "NaN at v[1].",
        (failure 1 (Uncertain.vectorInput "v" 2 (Rand.constant [| 1.0; nan |])).[1]).Message
    )
    Assert.Contains("of 1 components", (failure 1 (Uncertain.vectorInput "v" 2 (Rand.constant [| 1.0 |])).[0]).Message)

[<Fact>]
let ``two different inputs of one name are refused, and one parameter made twice is not`` () =
    let again = Uncertain.input "x" (Dist.normal 3.3 1.0)
    Expect.refused "name" (fun () -> Seeded.eval 1L (meanOf (x + again)))
    Expect.refused "name" (fun () -> Seeded.eval 1L (Uncertain.together [ x; Uncertain.parameter "x" 1.0 ]))
    Expect.refused "name" (fun () -> Seeded.eval 1L (Uncertain.parameter "p" 1.0 + Uncertain.parameter "p" 2.0))
    Expect.equal 2.0 (Seeded.eval 1L (Uncertain.parameter "p" 1.0 + Uncertain.parameter "p" 1.0))

[<Fact>]
let ``bad input is refused when the formula is built`` () =
    Expect.refused "value" (fun () -> x + nan)
    Expect.refused "name" (fun () -> Uncertain.input " " (Dist.normal 0.0 1.0))
    Expect.refused "upper" (fun () -> Uncertain.clamp 2.0 1.0 x)
    Expect.refused "xs" (fun () -> Uncertain.interpolate [ 1.0; 1.0 ] [ 0.0; 1.0 ] x)
    Expect.refused "ys" (fun () -> Uncertain.interpolate [ 1.0; 2.0 ] [ 0.0 ] x)
    Expect.refused "count" (fun () -> Uncertain.compound (Dist.uniformInteger -1 1) x)
    Expect.refused "rate" (fun () -> Uncertain.netPresentValue (Uncertain.constant -1.0) [ x ])
    Expect.refused "quantities" (fun () -> Uncertain.mean [])

[<Fact>]
let ``a formula prints as it was written, and briefly`` () =
    Expect.equal "2 * (x - (y - 1)) / -exp(x)" (string (2.0 * (x - (y - 1.0)) / -(exp x)))
    Expect.equal
        "if(x < 1 & !(y <= x), x, 0)"
        (string (Uncertain.choose ((x .< 1.0) &&& Condition.not (y .<= x)) x zero))
    Expect.equal
        "Normal(mean = 0, sd = 1) + draw"
        (string (Uncertain.draw (Dist.normal 0.0 1.0) + Uncertain.draw Rand.uniform))
    Assert.Matches(@"^\(\.\.\.\)( \+ z\[99\d\]){9}$", string (Uncertain.sum (Uncertain.inputs "z" 1000 Rand.uniform)))

[<Fact>]
let ``a formula that is drawn anew prints as a draw, however deeply it is nested`` () =
    let nested = List.fold (fun inner _ -> Uncertain.draw inner + 1.0) x [ 1..100_000 ]
    Expect.equal "x - (draw + 1)" (string (x - nested))
