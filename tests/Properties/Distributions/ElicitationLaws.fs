[<Xunit.Trait("Area", "Distributions")>]
module Properties.ElicitationLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

[<ReferenceFact>]
let ``every reference case of elicitation is matched`` () =
    for row in Reference.rows "fitting/elicitation.csv" do
        let given (name: string) = row.Float("given_" + name)
        let low () = given "p1", given "x1"
        let high () = given "p2", given "x2"

        let either ofMoments ofQuantiles : Univariate<float> =
            if row.Text "given_mean" = "" then
                ofQuantiles (low ()) (high ())
            else
                ofMoments (given "mean") (given "sd")

        let found =
            match row.Text "distribution" with
            | "lognormal" -> either Dist.logNormalOfMoments Dist.logNormalOfQuantiles
            | "gamma" -> either Dist.gammaOfMoments Dist.gammaOfQuantiles
            | "weibull" -> either Dist.weibullOfMoments Dist.weibullOfQuantiles
            | "beta" -> either Dist.betaOfMoments Dist.betaOfQuantiles
            | "triangular" -> Dist.triangularOfQuantiles (low ()) (given "mode") (high ())
            | "pert" -> Dist.pertOfQuantiles (low ()) (given "mode") (high ())
            | _ -> Dist.metalog [ low (); 0.5, given "median"; high () ]

        Expect.close 1e-8 (row.Float "mean") found.Mean
        Expect.close 1e-8 (row.Float "sd") found.StandardDeviation
        Expect.close 1e-8 (row.Float "q50") (found.Quantile 0.5)
        Expect.close 1e-8 (row.Float "q99") (found.Quantile 0.99)

[<Fact>]
let ``moments and quantiles come back in any units`` () =
    for unit in [ 1e-9; 1.0; 1e12 ] do
        for create in [ Dist.logNormalOfMoments; Dist.gammaOfMoments; Dist.weibullOfMoments ] do
            for variation in [ 1e-6; 0.3; 50.0 ] do
                let found = create unit (variation * unit)
                Expect.close 1e-9 unit found.Mean
                Expect.close 1e-9 (variation * unit) found.StandardDeviation

        for ratio in [ 1.001; 3.0; 1e4 ] do
            let middle = unit * (0.7 + 0.3 * ratio)

            for create in
                [ Dist.normalOfQuantiles
                  Dist.logNormalOfQuantiles
                  Dist.gammaOfQuantiles
                  Dist.weibullOfQuantiles
                  fun first second -> Dist.triangularOfQuantiles first middle second
                  fun first second -> Dist.pertOfQuantiles first middle second
                  fun first second -> Dist.metalog [ first; 0.5, middle; second ] ] do
                let found = create (0.9, ratio * unit) (0.1, unit)
                Expect.close 1e-8 0.1 (found.Cdf unit)
                Expect.close 1e-8 0.9 (found.Cdf(ratio * unit))

    for low, high in [ 1e-9, 5e-9; 0.001, 0.999; 0.5, 0.5001; 0.99, 0.9999 ] do
        let found = Dist.betaOfQuantiles (0.05, low) (0.8, high)
        Expect.close 1e-7 0.05 (found.Cdf low)
        Expect.close 1e-7 0.8 (found.Cdf high)

[<Fact>]
let ``what a family cannot meet is refused`` () =
    Expect.refused "sd" (fun () -> Dist.betaOfMoments 0.5 0.5)
    Expect.refused "second" (fun () -> Dist.gammaOfQuantiles (0.1, 5.0) (0.9, 2.0))
    Expect.refused "first" (fun () -> Dist.logNormalOfQuantiles (0.1, 0.0) (0.9, 2.0))
    Expect.refused "mode" (fun () -> Dist.pertOfQuantiles (0.1, 10.0) 2.0 (0.9, 30.0))
    Expect.refused "probabilities" (fun () -> Dist.ofCumulative [ 1.0; 2.0 ] [ 0.1; 0.9 ])

[<Fact>]
let ``a metalog of three terms is feasible up to Keelin's bound of 1.66711`` () =
    let withSkew (a3: float) =
        Dist.metalog [ for p in [ 0.1; 0.5; 0.9 ] -> p, (1.0 + a3 * (p - 0.5)) * log (p / (1.0 - p)) ]

    Expect.close 1e-9 (1.6671 / 2.0) (withSkew 1.6671).Mean
    Expect.refused "quantiles" (fun () -> withSkew 1.66712)

[<Fact>]
let ``a metalog passes through its quantiles, and its density is the slope of its cdf`` () =
    let source = Dist.beta 3.0 5.0

    for lower, upper in [ -infinity, infinity; 0.0, infinity; -infinity, 1.0; 0.0, 1.0 ] do
        for count in [ 2; 3; 5; 7 ] do
            let quantiles =
                [ for i in 1..count -> (float i - 0.5) / float count ] |> List.map (fun p -> p, source.Quantile p)
            let found = Dist.boundedMetalog lower upper quantiles
            Expect.equal (lower, upper) (found.Minimum, found.Maximum)

            for p, x in quantiles do
                Expect.close 1e-9 x (found.Quantile p)
                Expect.close 1e-9 p (found.Cdf x)
                Expect.close 1e-6 ((found.Cdf(x + 1e-6) - found.Cdf(x - 1e-6)) / 2e-6) (found.Density x)

    let logistic = Dist.logistic 2.0 3.0
    let many = [ for i in 1..30 -> float i / 31.0, logistic.Quantile(float i / 31.0) ]
    Expect.close 1e-9 (logistic.LogSurvival 900.0) ((Dist.metalogWithTerms 6 -infinity infinity many).LogSurvival 900.0)
    Expect.close 1e-9 (1.0 / 12.0) (Dist.metalog [ for p in [ 0.1; 0.3; 0.6; 0.9 ] -> p, p ]).Variance

[<Fact>]
let ``a histogram and its cumulative table are a mixture of uniforms`` () =
    let exact = Dist.mixture [ 1.0; 3.0 ] [ Dist.uniform 0.0 1.0; Dist.uniform 2.0 5.0 ]

    for found in
        [ Dist.ofHistogram [ -1.0; 0.0; 1.0; 2.0; 5.0 ] [ 0.0; 1.0; 0.0; 3.0 ]
          Dist.ofCumulative [ 0.0; 1.0; 2.0; 5.0 ] [ 0.0; 0.25; 0.25; 1.0 ] ] do
        Expect.close 1e-12 exact.Mean found.Mean
        Expect.close 1e-12 exact.Variance found.Variance

        for p in [ 0.0; 0.1; 0.25; 0.4; 0.9; 1.0 ] do
            let x = exact.Quantile p
            Expect.close 1e-12 x (found.Quantile p)
            Expect.close 1e-12 (exact.Survival x) (found.Survival x)

[<Fact>]
let ``a PERT's shape weighs its mode, and equal ends give a point mass`` () =
    Expect.close 1e-14 (31.0 / 12.0) (Dist.modifiedPert 1.0 2.0 10.0 10.0).Mean
    Expect.close 1e-14 (81.0 / 12.0) (Dist.modifiedPert 1.0 2.0 10.0 0.0).Variance

    for certain in
        [ Dist.triangular 5.0 5.0 5.0; Dist.pert 5.0 5.0 5.0; Dist.pertOfQuantiles (0.1, 5.0) 5.0 (0.9, 5.0) ] do
        Expect.equal (5.0, 0.0) (Seeded.eval 1L (Uncertain.input "x" certain), certain.Variance)

[<Fact>]
let ``a mixture with point masses has steps in its cdf`` () =
    let inner = Dist.mixture [ 1.0; 2.0 ] [ Dist.pointMass 1.0; Dist.uniform 0.0 2.0 ]
    let mixed = Dist.mixture [ 3.0; 1.0 ] [ inner; Dist.pointMass 4.0 ]
    Expect.close 1e-14 1.75 mixed.Mean
    Expect.close 1e-14 (2.0 / 3.0 + 4.25 - 1.75 * 1.75) mixed.Variance
    Expect.close 1e-14 0.25 (mixed.Density 1.0)

    for p, x in [ 0.0, 0.0; 0.125, 0.5; 0.3, 1.0; 0.49, 1.0; 0.625, 1.5; 0.8, 4.0; 1.0, 4.0 ] do
        Expect.close 1e-13 x (mixed.Quantile p)
        Expect.close 1e-13 x (mixed.InverseSurvival(1.0 - p))

    for model in [ mixed :> Rand<float>; VarianceReduction.sobol 16 (Uncertain.input "x" mixed) ] do
        let estimate = Seeded.eval 1L (Estimate.mean (Budget.samples 10_000L) model)
        Expect.estimates 1.75 estimate
        Assert.False(Expect.isWithinFiveErrors inner.Mean estimate.StandardError estimate.Value)
