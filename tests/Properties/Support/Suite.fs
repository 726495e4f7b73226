namespace Properties

open System
open System.Numerics
open Xunit
open FsCheck
open MonteCarlo
open MonteCarlo.FSharp

/// The checks that every univariate distribution goes through.
[<RequireQualifiedAccess>]
module Suite =
    /// On a structured source a draw is the quantile of exactly one uniform, singly and in bulk.
    let private drawsByInversion<'T when 'T :> INumber<'T>> (distribution: Univariate<'T>) : unit =
        let start = Rng.byInversion (Rng.ofSeed 1L)
        let uniforms, expectedEnd = Rand.run start (Rand.array 40 Rand.uniform)
        let spread =
            abs (
                Double.CreateSaturating(distribution.Quantile 0.75)
                - Double.CreateSaturating(distribution.Quantile 0.25)
            )

        // A distribution that draws from a table promises its accuracy in the probability, and not in the point.
        let isTabulated (u: float) (draw: 'T) =
            box distribution :? InvertedDistribution
            && abs (distribution.Cdf draw - u) <= 1e-10 * min u (1.0 - u) + 1e-15

        for model in [ Seeded.singly 40 distribution; Rand.array 40 distribution ] do
            let draws, actualEnd = Rand.run start model
            Assert.True(expectedEnd.Equals actualEnd, $"{distribution} does not use one uniform a draw.")

            for u, draw in Array.zip uniforms draws do
                let expected, actual = Double.CreateSaturating(distribution.Quantile u), Double.CreateSaturating draw
                let isNear = Expect.isClose 1e-10 expected actual || abs (actual - expected) <= 1e-13 * spread
                Assert.True(
                    isNear || isTabulated u draw,
                    $"{distribution} drew {actual} from {u}, whose quantile is {expected}."
                )

    /// The distribution is consistent, and its draws follow it singly, in bulk and through its quantile.
    let holds<'T when 'T :> INumber<'T>> (distribution: Univariate<'T>) : Law =
        drawsByInversion distribution
        Law.all [ Law.consistent distribution; Law.follows distribution distribution |> Law.samples 40_000 ]

    /// Runs the suite on twelve random sets of parameters, with one false alarm in a million runs.
    let check<'P, 'T when 'T :> INumber<'T>> (parameters: Arbitrary<'P>) (make: 'P -> Univariate<'T>) : unit =
        Law.checkAll 1e-6 12 20240229L parameters (make >> holds)

    /// `check` on four sets of parameters with a tenth of the draws, where the members are found numerically.
    let checkBriefly<'P, 'T when 'T :> INumber<'T>> (parameters: Arbitrary<'P>) (make: 'P -> Univariate<'T>) : unit =
        Law.checkAll 1e-6 4 20240229L parameters (make >> holds >> Law.samples 4000)

    /// Checks a distribution's rows of distribution-values.csv. Call it from a ReferenceFact.
    let matchesReference<'T when 'T :> INumber<'T>> (name: string) (make: Map<string, float> -> Univariate<'T>) : unit =
        let rows = Reference.rows "distribution-values.csv" |> Array.filter (fun row -> row.Text "distribution" = name)
        Assert.NotEmpty rows

        let check (row: ReferenceRow) =
            let pairs = (row.Text "parameters").Split ';' |> Array.map _.Split('=')
            let distribution = make (Map [ for pair in pairs -> pair[0], float pair[1] ])
            let argument = row.Float "argument"
            let point = 'T.CreateSaturating argument

            let actual =
                match row.Text "function" with
                | "pdf" -> distribution.Density point
                | "logpdf" -> distribution.LogDensity point
                | "cdf" -> distribution.Cdf point
                | "logcdf" -> distribution.LogCdf point
                | "sf" -> distribution.Survival point
                | "logsf" -> distribution.LogSurvival point
                | "quantile" -> Double.CreateSaturating(distribution.Quantile argument)
                | "isf" -> Double.CreateSaturating(distribution.InverseSurvival argument)
                | other -> failwith $"Unknown function {other}."

            Assert.True(Expect.isClose (row.Float "rel_tol") (row.Float "expected") actual, $"{row}: got {actual}")

        Assert.All(rows, Action<ReferenceRow> check)
