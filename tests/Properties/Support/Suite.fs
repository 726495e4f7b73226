namespace Properties

open System
open System.Numerics
open Xunit
open FsCheck
open MonteCarlo
open MonteCarlo.FSharp

/// The checks that every univariate law goes through.
[<RequireQualifiedAccess>]
module Suite =
    /// On a structured source a draw is the quantile of exactly one uniform, singly and in bulk.
    let private drawsByInversion<'T when 'T :> INumber<'T>> (law: Univariate<'T>) : unit =
        let start = Rng.byInversion (Rng.ofSeed 1L)
        let uniforms, expectedEnd = Rand.run start (Rand.array 40 Rand.uniform)
        let spread = abs (Double.CreateSaturating(law.Quantile 0.75) - Double.CreateSaturating(law.Quantile 0.25))

        // A law that draws from a table promises its accuracy in the probability, and not in the point.
        let isTabulated (u: float) (draw: 'T) =
            box law :? InvertedDistribution && abs (law.Cdf draw - u) <= 1e-10 * min u (1.0 - u) + 1e-15

        for model in [ Seeded.singly 40 law; Rand.array 40 law ] do
            let draws, actualEnd = Rand.run start model
            Assert.True(expectedEnd.Equals actualEnd, $"{law} does not use one uniform a draw.")

            for u, draw in Array.zip uniforms draws do
                let expected, actual = Double.CreateSaturating(law.Quantile u), Double.CreateSaturating draw
                let isNear = Expect.isClose 1e-10 expected actual || abs (actual - expected) <= 1e-13 * spread
                Assert.True(
                    isNear || isTabulated u draw,
                    $"{law} drew {actual} from {u}, whose quantile is {expected}."
                )

    /// The law is consistent, and its draws follow it singly, in bulk and through its quantile.
    let holds<'T when 'T :> INumber<'T>> (law: Univariate<'T>) : Law =
        drawsByInversion law
        Law.all [ Law.consistent law; Law.follows law law |> Law.samples 40_000 ]

    /// Runs the suite on twelve random sets of parameters, with one false alarm in a million runs.
    let check<'P, 'T when 'T :> INumber<'T>> (parameters: Arbitrary<'P>) (make: 'P -> Univariate<'T>) : unit =
        Law.checkAll 1e-6 12 20240229L parameters (make >> holds)

    /// `check` on four sets of parameters with a tenth of the draws, for laws whose members are found numerically.
    let checkBriefly<'P, 'T when 'T :> INumber<'T>> (parameters: Arbitrary<'P>) (make: 'P -> Univariate<'T>) : unit =
        Law.checkAll 1e-6 4 20240229L parameters (make >> holds >> Law.samples 4000)

    /// Checks a law's rows of distribution-values.csv. Call it from a ReferenceFact.
    let matchesReference<'T when 'T :> INumber<'T>> (name: string) (make: Map<string, float> -> Univariate<'T>) : unit =
        let rows = Reference.rows "distribution-values.csv" |> Array.filter (fun row -> row.Text "distribution" = name)
        Assert.NotEmpty rows

        let check (row: ReferenceRow) =
            let pairs = (row.Text "parameters").Split ';' |> Array.map _.Split('=')
            let law = make (Map [ for pair in pairs -> pair[0], float pair[1] ])
            let argument = row.Float "argument"
            let point = 'T.CreateSaturating argument

            let actual =
                match row.Text "function" with
                | "pdf" -> law.Density point
                | "logpdf" -> law.LogDensity point
                | "cdf" -> law.Cdf point
                | "logcdf" -> law.LogCdf point
                | "sf" -> law.Survival point
                | "logsf" -> law.LogSurvival point
                | "quantile" -> Double.CreateSaturating(law.Quantile argument)
                | "isf" -> Double.CreateSaturating(law.InverseSurvival argument)
                | other -> failwith $"Unknown function {other}."

            Assert.True(Expect.isClose (row.Float "rel_tol") (row.Float "expected") actual, $"{row}: got {actual}")

        Assert.All(rows, Action<ReferenceRow> check)
