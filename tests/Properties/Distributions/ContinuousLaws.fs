[<Xunit.Trait("Area", "Distributions")>]
module Properties.ContinuousLaws

open Xunit
open FsCheck
open FsCheck.FSharp
open MonteCarlo
open MonteCarlo.FSharp

/// A parameter's name, the values that the suite draws for it, and values that must be refused.
[<NoEquality; NoComparison>]
type private Parameter = { Name: string; Values: Arbitrary<float>; Bad: float list }

/// The checks of one family that follow from its parameters.
[<NoEquality; NoComparison>]
type private Checks = { PassesSuite: unit -> unit; RefusesBadParameters: unit -> unit }

let private positive (name: string) (least: float) (most: float) : Parameter =
    { Name = name; Values = Arbitraries.Positive(least, most); Bad = [ 0.0; -1.0; infinity; nan ] }

let private real (name: string) (size: float) : Parameter =
    { Name = name; Values = Arbitraries.Real(-size, size); Bad = [ infinity; nan ] }

let private scale = positive "scale" 1e-100 1e100
let private rate = positive "rate" 1e-100 1e100
let private shapeNamed (name: string) : Parameter = positive name 1e-4 1e12
let private shape = shapeNamed "shape"
let private location = real "location" 1e6
let private width = positive "scale" 1e-3 1e100
let private concentration = { positive "concentration" 1e-12 1e15 with Bad = [ -1.0; infinity; nan ] }

let private refuses (parameter: Parameter) (make: float -> Univariate<float>) : unit =
    for bad in parameter.Bad do
        Expect.refused parameter.Name (fun () -> make bad)

let private one (only: Parameter) (make: float -> Univariate<float>) : Checks =
    { PassesSuite = fun () -> Suite.check only.Values make
      RefusesBadParameters = fun () -> refuses only make }

let private two (first: Parameter) (second: Parameter) (make: float -> float -> Univariate<float>) : Checks =
    { PassesSuite = fun () -> Suite.check (Arb.zip (first.Values, second.Values)) (fun (a, b) -> make a b)
      RefusesBadParameters =
        fun () ->
            refuses first (fun x -> make x 1.0)
            refuses second (make 1.0) }

/// For three parameters, on fewer cases.
let private three
    (first: Parameter, second: Parameter, third: Parameter)
    (make: float -> float -> float -> Univariate<float>)
    : Checks =
    let values = Arb.zip (Arb.zip (first.Values, second.Values), third.Values)

    { PassesSuite = fun () -> Suite.checkBriefly values (fun ((a, b), c) -> make a b c)
      RefusesBadParameters =
        fun () ->
            refuses first (fun x -> make x 1.0 1.0)
            refuses second (fun x -> make 1.0 x 1.0)
            refuses third (make 1.0 1.0) }

let private checkThree (last: Arbitrary<float>) (make: float -> float -> float -> Univariate<float>) : unit =
    Suite.check (Arb.zip (Arb.zip (location.Values, width.Values), last)) (fun ((a, b), c) -> make a b c)

/// For a location, a scale and a shape of either sign, first moderate and then extreme.
let private threeWithShape (make: float -> float -> float -> Univariate<float>) : Checks =
    let shapes = [ real "shape" 3.0; real "shape" 50.0 ]

    { PassesSuite = fun () -> shapes |> List.iter (fun shape -> checkThree shape.Values make)
      RefusesBadParameters =
        fun () ->
            refuses location (fun x -> make x 1.0 0.0)
            refuses width (fun x -> make 0.0 x 0.0)
            refuses shapes.Head (make 0.0 1.0) }

/// For a lower end, a mode and an upper end.
let private threePoint (make: float -> float -> float -> Univariate<float>) : Checks =
    let byWidthAndShare (lower: float) (w: float) (p: float) = make lower (lower + p * w) (lower + w)

    { PassesSuite = fun () -> checkThree Arbitraries.Probability byWidthAndShare
      RefusesBadParameters =
        fun () ->
            refuses { width with Name = "mode" } (fun x -> make 1.0 x 2.0)
            // Equal ends give a point mass.
            refuses { width with Name = "upper"; Bad = [ -1.0; infinity; nan ] } (make 0.0 0.0) }

/// A row for each family: its name, its parameters, a textbook value, and the same value as computed.
let private rows: (string * Checks * float * float) list =
    [ "gamma", two shape rate Dist.gamma, 0.75, (Dist.gamma 3.0 4.0).Mean
      "logGamma", two shape rate Dist.logGamma, 13.0 * exp -4.0, (Dist.logGamma 3.0 4.0).Survival 0.0
      "inverseGamma", two shape scale Dist.inverseGamma, 2.0, (Dist.inverseGamma 3.0 4.0).Mean
      "chiSquared", one (shapeNamed "df") Dist.chiSquared, 6.0, (Dist.chiSquared 3.0).Variance
      "beta", two (shapeNamed "a") (shapeNamed "b") Dist.beta, 0.25, (Dist.beta 1.0 3.0).Mean
      "studentT", one (positive "df" 1e-4 1e40) Dist.studentT, 2.0, (Dist.studentT 4.0).Variance
      "fisherF", two (shapeNamed "df1") (shapeNamed "df2") Dist.fisherF, 1.5, (Dist.fisherF 3.0 6.0).Mean
      "cauchy", two location width Dist.cauchy, 3.0, (Dist.cauchy 1.0 2.0).Quantile 0.75
      "laplace", two location width Dist.laplace, 8.0, (Dist.laplace 1.0 2.0).Variance
      "logistic", two location width Dist.logistic, 1.0 + 2.0 * log 3.0, (Dist.logistic 1.0 2.0).Quantile 0.75
      "weibull", two shape scale Dist.weibull, -8.0, (Dist.weibull 3.0 2.0).LogSurvival 4.0
      "rayleigh", one scale Dist.rayleigh, -2.0, (Dist.rayleigh 2.0).LogSurvival 4.0
      "halfNormal", one scale Dist.halfNormal, 2.0 * sqrt (2.0 / System.Math.PI), (Dist.halfNormal 2.0).Mean
      "pareto", two shape scale Dist.pareto, 0.125, (Dist.pareto 3.0 2.0).Survival 4.0
      "lomax", two shape scale Dist.lomax, 0.125, (Dist.lomax 3.0 2.0).Survival 2.0
      "logLogistic", two shape scale Dist.logLogistic, 1.0 / 9.0, (Dist.logLogistic 3.0 2.0).Survival 4.0
      "logUniform",
      two (positive "lower" 1e-300 0.999) (positive "upper" 1.001 1e100) (fun lower upper ->
          Dist.logUniform lower upper),
      0.25,
      (Dist.logUniform 2.0 32.0).Cdf 4.0
      "burr", three (shapeNamed "c", shapeNamed "k", scale) Dist.burr, 0.008, (Dist.burr 2.0 3.0 4.0).Survival 8.0
      "frechet", two shape scale Dist.frechet, -0.125, (Dist.frechet 3.0 2.0).LogCdf 4.0
      "skewNormal",
      three (location, width, real "shape" 50.0) Dist.skewNormal,
      0.25,
      (Dist.skewNormal 3.0 2.0 1.0).Cdf 3.0
      "johnsonSU",
      three (real "gamma" 5.0, positive "delta" 0.01 1e4, width) (fun gamma delta -> Dist.johnsonSU gamma delta 1.0),
      3.0 - 4.0 * sinh 0.5,
      (Dist.johnsonSU 1.0 2.0 3.0 4.0).Quantile 0.5
      "generalizedGamma",
      three (positive "shape" 1e-3 1e6, positive "power" 0.01 1e3, scale) Dist.generalizedGamma,
      9.0 * exp -8.0,
      (Dist.generalizedGamma 2.0 3.0 4.0).Survival 8.0
      "betaPrime", two (shapeNamed "a") (shapeNamed "b") Dist.betaPrime, 0.6, (Dist.betaPrime 3.0 6.0).Mean
      "halfCauchy", one scale Dist.halfCauchy, 2.0 / 3.0, (Dist.halfCauchy 2.0).Cdf(sqrt 12.0)
      "halfStudentT", two (shapeNamed "df") scale Dist.halfStudentT, 3.0, (Dist.halfStudentT 4.0 3.0).Mean
      "gumbel", two location width Dist.gumbel, -(exp -1.0), (Dist.gumbel 1.0 2.0).LogCdf 3.0
      "gumbelMin", two location width Dist.gumbelMin, -(exp 1.0), (Dist.gumbelMin 1.0 2.0).LogSurvival 3.0
      "generalizedExtremeValue",
      threeWithShape Dist.generalizedExtremeValue,
      -0.25,
      (Dist.generalizedExtremeValue 1.0 2.0 0.5).LogCdf 5.0
      "generalizedPareto",
      threeWithShape Dist.generalizedPareto,
      0.25,
      (Dist.generalizedPareto 1.0 2.0 0.5).Survival 5.0
      "triangular", threePoint Dist.triangular, 4.0, (Dist.triangular 1.0 2.0 9.0).Mean
      "pert", threePoint Dist.pert, 3.0, (Dist.pert 1.0 2.0 9.0).Mean
      "inverseGaussian",
      two (positive "mean" 1e-8 1e8) shape Dist.inverseGaussian,
      2.0,
      (Dist.inverseGaussian 2.0 4.0).Variance
      "vonMises", two (real "location" 7.0) concentration Dist.vonMises, 0.5, (Dist.vonMises 1.0 2.0).Cdf 1.0 ]

let names: TheoryData<string> = TheoryData<string>(rows |> Seq.map (fun (name, _, _, _) -> name))

[<Theory; MemberData(nameof names)>]
let ``each family has its textbook value, refuses bad parameters by name and passes the suite`` (name: string) =
    let _, checks, expected, actual = rows |> List.find (fun (family, _, _, _) -> family = name)
    Expect.close 1e-13 expected actual
    checks.RefusesBadParameters()
    checks.PassesSuite()

[<ReferenceFact>]
let ``the distributions match the reference values`` () =
    Suite.matchesReference "gamma" (fun p -> Dist.gamma p["shape"] p["rate"])
    Suite.matchesReference "chi_square" (fun p -> Dist.chiSquared p["df"])
    Suite.matchesReference "beta" (fun p -> Dist.beta p["a"] p["b"])
    Suite.matchesReference "student_t" (fun p -> Dist.studentT p["df"])
    Suite.matchesReference "cauchy" (fun p -> Dist.cauchy p["location"] p["scale"])
    Suite.matchesReference "weibull" (fun p -> Dist.weibull p["shape"] p["scale"])

/// A logarithm L is allowed an error of 1e-12 |L| for a tail, and of 1e-12 max(1, |L|) for a density.
[<Fact>]
let ``log tails and densities agree with 60-digit arithmetic`` () =
    let check (row: ReferenceRow) =
        let first, second, x = row.Float "first", row.Float "second", row.Float "x"

        let distribution =
            match row.Text "distribution" with
            | "normal" -> Dist.normal first second
            | "gamma" -> Dist.gamma first second
            | "beta" -> Dist.beta first second
            | "student" -> Dist.studentT first
            | "fisher" -> Dist.fisherF first second
            | "inverse_gaussian" -> Dist.inverseGaussian first second
            | "von_mises" -> Dist.vonMises first second
            | "weibull" -> Dist.weibull first second
            | other -> failwith $"Unknown distribution {other}."

        for column, actual, floor in
            [ "logcdf", distribution.LogCdf x, 1e-300
              "logsf", distribution.LogSurvival x, 1e-300
              "logpdf", distribution.LogDensity x, 1.0 ] do
            let expected = row.Float column
            Assert.True(abs (actual - expected) <= 1e-12 * max floor (abs expected), $"{row}: {column} is {actual}")

    Assert.All(Reference.rows (System.IO.Path.Combine(__SOURCE_DIRECTORY__, "continuous_tails.csv")), check)
