[<Xunit.Trait("Area", "Studies")>]
module Properties.SobolIndexLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties

let private normal (name: string) = Uncertain.input name (Dist.normal 0.0 1.0)
let private indicesOf (output: Uncertain) = Study.sobolIndices 16_384L output |> Seeded.eval 1L

let private has (first: float) (total: float) (index: SobolIndex) =
    Expect.estimates first index.First
    Expect.estimates total index.Total

/// The models of the reference data.
let referenceModel (model: string) : Uncertain =
    let input (row: ReferenceRow) =
        let family =
            match row.Text "law" with
            | "uniform" -> Dist.uniform
            | "normal" -> Dist.normal
            | _ -> Dist.logNormal

        Uncertain.input (row.Text "input") (family (row.Float "parameter1") (row.Float "parameter2"))

    let x =
        Reference.rows "sensitivity/expected.csv"
        |> Array.filter (fun row -> row.Text "model" = model)
        |> Array.map input

    match model with
    | "ishigami" -> sin x[0] + 7.0 * sin x[1] ** 2.0 + 0.1 * x[2] ** 4.0 * sin x[0]
    | "g_function" ->
        [| 0.0; 1.0; 4.5; 9.0; 99.0; 99.0; 99.0; 99.0 |]
        |> Array.mapi (fun i a -> (abs (4.0 * x[i] - 2.0) + a) / (1.0 + a))
        |> Array.reduce (*)
    | _ ->
        let l = log (x[1] / x[0])
        2.0 * Math.PI * x[2] * (x[3] - x[5])
        / (l * (1.0 + 2.0 * x[6] * x[2] / (l * x[0] * x[0] * x[7]) + x[2] / x[4]))

[<ReferenceFact>]
let ``the indices of the reference models are within 0.01`` () =
    for model, rows in Reference.rows "sensitivity/expected.csv" |> Array.groupBy (fun row -> row.Text "model") do
        let found = indicesOf (referenceModel model)

        for row in rows do
            let index = found[row.Text "input"]
            Assert.InRange(index.First.Value - row.Float "first_order", -0.01, 0.01)
            Assert.InRange(index.Total.Value - row.Float "total", -0.01, 0.01)
            has (row.Float "first_order") (row.Float "total") index

[<Fact>]
let ``an interaction counts in the total index alone, whatever the mean`` () =
    let x, y, idle = normal "x", normal "y", normal "idle"
    let found = indicesOf (1e9 + x + x * y + 0.0 * idle)
    has 0.5 1.0 found["x"]
    has 0.0 0.5 found["y"]
    has 0.0 0.0 found["idle"]
    Expect.estimates 2.0 found.Variance
    Assert.False(Expect.isWithinFiveErrors 1.0 found["x"].First.StandardError found["x"].First.Value)
    Expect.equal [ WarningKind.NoVariation ] (Warned.kinds found["idle"].Total.Warnings)

[<Fact>]
let ``a discrete output has its indices`` () =
    let found = indicesOf (Uncertain.indicator (Condition.chance "a" 0.5 &&& Condition.chance "b" 0.5))
    has (1.0 / 3.0) (2.0 / 3.0) found["a"]

[<Fact>]
let ``dependent inputs are one group, which cannot be split`` () =
    let unit = Dist.normal 0.0 1.0
    let pair = Uncertain.correlated [| [| 1.0; 0.5 |]; [| 0.5; 1.0 |] |] [ "a", unit; "b", unit ]
    let vector = Uncertain.vectorInput "v" 2 (Rand.map (fun z -> [| z; z |]) unit)
    let output = pair[0] + pair[1] + vector[0] + vector[1] + normal "c"
    let joint = 2.0 + 4.0 * sin (Math.PI / 12.0)
    let found = indicesOf output
    has (joint / (joint + 5.0)) (joint / (joint + 5.0)) found["a, b"]
    has (4.0 / (joint + 5.0)) (4.0 / (joint + 5.0)) found["v"]
    Expect.refused "name" (fun () -> found["a"])
    Expect.refused "groups" (fun () -> Study.sobolIndicesOfGroups 64L [ "part", [ "a"; "c" ] ] output)

[<Fact>]
let ``a group's first-order index includes the interactions within it`` () =
    let x = Uncertain.inputs "x" 2 (Dist.normal 0.0 1.0)
    let found = Study.sobolIndicesOfGroups 16_384L [ "both", [ "x" ] ] (x[0] * x[1] + normal "z") |> Seeded.eval 1L
    has 0.5 0.5 found["both"]
    has 0.5 0.5 found["z"]

[<Fact>]
let ``compound sums, conditional draws and unnamed inputs have their shares`` () =
    let claims = Uncertain.compoundOf (Uncertain.countInput "count" (Dist.poisson 3.0)) (Dist.exponential 1.0)
    let noisy = normal "centre" |> Uncertain.given (fun centre -> Dist.normal centre 1.0)
    let found =
        indicesOf (claims + noisy + Uncertain.draw (Dist.normal 0.0 1.0) + Uncertain.draw (Dist.normal 0.0 1.0))
    Expect.estimates 0.3 found["count"].First
    Expect.estimates 0.3 found["compound"].Total
    has 0.1 0.1 found["centre"]
    has 0.1 0.1 found["given"]
    Expect.equal 6 found.Indices.Count

[<Fact>]
let ``the indices are the same on any number of threads`` () =
    let run = Study.sobolIndices 1000L (exp (normal "x") * normal "y")
    Expect.equal (Seeded.onThreads 1 1L run).Variance (Seeded.onThreads 3 1L run).Variance

[<Fact>]
let ``a heavy tail is warned of, and NaN or a constant stops the run`` () =
    let heavy = indicesOf (exp (3.0 * normal "x") + normal "y")
    Expect.equal [ WarningKind.HeavyTail ] (Warned.kinds heavy["x"].First.Warnings)
    let error = Assert.ThrowsAny<ArithmeticException>(Action(fun () -> indicesOf (log (normal "x")) |> ignore))
    Assert.Contains("log(x)", error.Message)
    Assert.Contains("no variance", Seeded.failure (Study.sobolIndices 64L (0.0 * normal "x")))
