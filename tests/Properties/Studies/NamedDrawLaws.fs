[<Xunit.Trait("Area", "Studies")>]
module Properties.NamedDrawLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private normal = Dist.normal 0.0 1.0
let private m = Uncertain.input "m" normal
let private around (centre: Uncertain) : Uncertain = centre |> Uncertain.given (fun v -> Dist.normal v 1.0)
let private year (name: string) : Uncertain = around m |> Uncertain.named name
let private claims () : Uncertain = Uncertain.compound (Dist.poisson 3.0) (Dist.exponential 1.0)
let private draws (formula: Uncertain) : float[] = Rand.array 50 formula |> Seeded.eval 1L
let private study (y: Uncertain) : StudyResult = Study.create [ "y", y ] |> Study.run 4000L |> Seeded.eval 1L
let private gradient (y: Uncertain) = Uncertain.gradient (Budget.samples 10_000L) y |> Seeded.eval 1L

let private grouped (names: string list) (y: Uncertain) : SobolIndices =
    Study.sobolIndicesOfGroups 2048L [ "group", names ] y |> Seeded.eval 1L

let private under (change: Scenario -> Scenario) (y: Uncertain) =
    (Study.scenarios 2048L [ change (Scenario.create "changed") ] y |> Seeded.eval 1L).["changed"]

let private refusal (formula: Uncertain) : string =
    (Expect.raises<ArgumentException>(fun () -> draws formula |> ignore)).Message

[<Fact>]
let ``naming a draw changes none of its values`` () =
    Expect.equal (draws (around m + around m)) (draws (year "a" + year "b"))
    Expect.equal (draws (claims ())) (draws (claims () |> Uncertain.named "claims"))
    Expect.equal "a + b" (string (year "a" + year "b"))

[<Fact>]
let ``only a single draw can be named, and it cannot be used beside its original`` () =
    Expect.refused "draw" (fun () -> Uncertain.named "sum" (around m + 1.0))
    Expect.refused "draw" (fun () -> Uncertain.named "one" Uncertain.One)
    let draw = around m
    Assert.Contains("Name the draw once", refusal (Uncertain.named "a" draw + draw))
    Assert.Contains("Name the draw once", refusal (Uncertain.named "a" draw + Uncertain.named "a" draw))
    Assert.Contains("are named \"a\"", refusal (year "a" + year "a"))

[<Fact>]
let ``an input that a copy would silently draw again is refused by name`` () =
    let copy (name: string) = Uncertain.drawNamed name (around m)
    Assert.Contains("\"m\" is used inside the input \"a\"", refusal (copy "a" + m))
    Assert.Contains("\"m\" is used inside the input \"b\"", refusal (copy "a" + copy "b"))
    Assert.Contains("\"m\" is used inside an unnamed input", refusal (m - Uncertain.draw m))

    let one, shift = around m, Uncertain.parameter "shift" 1.0

    for deliberate in
        [ Uncertain.drawNamed "a" one + Uncertain.drawNamed "b" one
          m + Uncertain.sum (Uncertain.inputs "copy" 2 one)
          m + Uncertain.compound (Dist.poisson 2.0) one
          shift + Uncertain.draw (shift + one) ] do
        Expect.equal 50 (Array.distinct (draws deliberate)).Length

[<Fact>]
let ``a study ranks named draws, and counts the others`` () =
    let result = study (year "a" + year "b")
    Expect.estimates (sqrt 6.0) result["y"].StandardDeviation
    Expect.estimates (3.0 / sqrt 12.0) (result["y"].Correlation "a")
    Expect.equal [ "m"; "m, a, b"; "m, a, b" ] [ for input in result.Inputs -> input.Group ]
    Expect.equal 3 result["y"].Drivers.Count
    let many = study (Uncertain.sum [ for name in "abcdefg" -> year (string name) ])
    Expect.equal "m, a, b, c, d, e and 2 more" many.Inputs[1].Group
    Assert.DoesNotContain("unnamed", string result)
    Assert.Contains("1 unnamed draw is not ranked", string (study (around m)))
    Assert.Contains("3 unnamed draws are not ranked", string (study (around m + claims () + Uncertain.draw normal)))
    Expect.equal 0 (study (m + Uncertain.named "claims" (claims ()))).UnnamedDraws
    Expect.equal 0 (study (Uncertain.draw normal)).UnnamedDraws

[<Fact>]
let ``a group covers every draw with its label, every element of an array, and the count of a named sum`` () =
    let unnamed = grouped [ "given" ] (around m + around m + around m)
    Expect.equal [ "given"; "given #2"; "given #3" ] (List.ofSeq unnamed["group"].Inputs)
    Expect.estimates 0.25 unnamed["group"].Total
    let years = grouped [ "year" ] (year "year[0]" + year "year[1]" + year "yearly")
    Expect.estimates (2.0 / 12.0) years["group"].Total
    Expect.estimates (1.0 / 12.0) years["yearly"].Total
    let sum = grouped [ "claims" ] (m + Uncertain.named "claims" (claims ()))
    Expect.equal [ "claims.count"; "claims" ] (List.ofSeq sum["group"].Inputs)
    Expect.estimates (6.0 / 7.0) sum["group"].Total
    Expect.equal 1 (grouped [ "given" ] (year "given" + around m)).["group"].Inputs.Count

[<Fact>]
let ``a scenario changes a named draw or its parameters, and an error names it`` () =
    let total = year "a" + year "b"
    Expect.estimates 4.0 (total |> under (Scenario.value "m" 2.0)).Mean
    Expect.estimates 5.0 (total |> under (Scenario.value "a" 5.0)).Mean
    let fixedCentre = around (Uncertain.constant 0.0) |> Uncertain.named "a"
    let moved = (fixedCentre |> under (Scenario.distribution "a" (Dist.normal 1.0 1.0))).Difference
    Expect.close 1e-12 1.0 moved.Value
    let count = Uncertain.parameter "rate" 1.0 |> Uncertain.given Dist.poisson |> Uncertain.named "count"
    let error = Assert.ThrowsAny<exn>(fun () -> count |> under (Scenario.value "rate" -1.0) |> ignore)
    Assert.Contains("NaN at count", error.Message)

[<Fact>]
let ``derivatives pass through named draws`` () =
    let theta = Uncertain.parameter "theta" 1.5
    let square = (around theta |> Uncertain.named "a") ** 2.0
    Expect.estimates 3.0 (gradient square).["theta"]
    let second = Uncertain.hessian (Budget.samples 500L) [ "theta" ] square |> Seeded.eval 1L
    Expect.close 1e-3 2.0 second["theta", "theta"].Value
    let sum = Uncertain.compound (Dist.poisson 3.0) (theta * Uncertain.draw Rand.uniform) |> Uncertain.named "sum"
    Expect.estimates 1.5 (gradient sum).["theta"]

[<Fact>]
let ``events share an uncertain probability, in studies and gradients`` () =
    let p = Uncertain.parameter "most" 0.6 * Uncertain.input "u" (Dist.uniform 0.0 1.0)
    let both = Uncertain.indicator (Condition.chanceGiven "a" p &&& Condition.chanceGiven "b" p)
    let result = study both
    Expect.estimates 0.12 result["y"].Mean
    Assert.False(Expect.isWithinFiveErrors 0.09 result["y"].Mean.StandardError result["y"].Mean.Value)
    Expect.equal [ "u"; "a"; "b" ] [ for input in result.Inputs -> input.Name ]
    Expect.estimates 0.4 (gradient both).["most"]
    Expect.estimates 0.3 (both |> under (Scenario.value "a" 1.0)).Mean
    let impossible = Uncertain.indicator (Condition.chanceGiven "a" (p + 1.0))
    Assert.Contains("NaN at a", Assert.ThrowsAny<ArithmeticException>(fun () -> draws impossible |> ignore).Message)

[<Fact>]
let ``a fit's parameters have their own names, and are one group`` () =
    let fit = Fitting.normal [ -1.0; 1.0; -2.0; 2.0; 0.5; -0.5; 0.0; 0.3; -0.3; 1.5 ]
    let value = Fitting.drawGiven (Fitting.parameterInputs "fit" fit) fit |> Uncertain.named "next"

    Expect.equal
        [ "fit.mean", "fit"; "fit.sd", "fit"; "next", "fit, next" ]
        [ for input in (study value).Inputs -> input.Name, input.Group ]

    Expect.equal [ "fit.mean"; "fit.sd" ] (List.ofSeq (grouped [ "fit" ] value).["group"].Inputs)
