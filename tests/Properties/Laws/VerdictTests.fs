namespace Properties.Laws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

[<Trait("Area", "Laws")>]
module VerdictTests =
    let private normal: Univariate<float> = Dist.normal 0.0 1.0

    /// A law of each kind. It is true at a shift of 0, and false at a shift of 1.
    let private lawOf (kind: string) (shift: float) : Law =
        let shifted = Dist.normal shift 1.0
        let dataGiven (mean: float) : Rand<float> = Dist.normal mean 1.0
        let posterior (datum: float) : Rand<float> = Dist.normal (0.5 * datum + shift) (sqrt 0.5)
        let redraw (model: Rand<'T>) = Kernel.ofStep (fun _ -> model)

        match kind with
        | "follows" -> Law.follows normal shifted
        | "agree" -> Law.agree normal shifted
        | "unbiased" -> Law.unbiased 0.0 shifted
        | "covers" -> Law.covers 0.95 0.0 (Estimate.mean (Budget.samples 5L) shifted)
        | "lessVariance" -> Law.lessVariance 2.0 (Dist.normal 0.0 (0.1 + shift)) normal
        | "invariant" -> Law.invariant [ id ] normal (redraw shifted)
        | "detailedBalance" -> Law.detailedBalance (Dist.bernoulli 0.5) (redraw (Dist.bernoulli (0.5 + 0.4 * shift)))
        | "geweke" -> Law.geweke [ fun mean _ -> mean ] normal dataGiven (posterior >> redraw)
        | "calibrated" -> Law.calibrated [ fun mean _ -> mean ] normal dataGiven (posterior >> Rand.array 20)
        | "ofTest" -> shifted |> Rand.array 1000 |> Rand.map (FitTest.andersonDarling normal) |> Law.ofTest
        | _ -> invalidArg (nameof kind) kind

    let private verdict (law: Law) : string = law |> Law.samples 1000 |> Law.test 1e-6 1L |> string

    [<Theory>]
    [<InlineData("follows", "draws fit", "expects")>]
    [<InlineData("agree", "agree in distribution", " were ")>]
    [<InlineData("unbiased", "agrees with the true value", "standard errors from")>]
    [<InlineData("covers", "is consistent with a coverage", "too few")>]
    [<InlineData("lessVariance", "confirms", "does not confirm")>]
    [<InlineData("invariant", "agree in distribution", " were ")>]
    [<InlineData("detailedBalance", "consistent with detailed balance", "went back")>]
    [<InlineData("geweke", "agree in distribution", " were ")>]
    [<InlineData("calibrated", "consistent with a uniform distribution", "are expected")>]
    [<InlineData("ofTest", "consistent with the null hypothesis", "rejects")>]
    let ``a pass reports agreement, and only a failure reports a discrepancy``
        (kind: string, agreement: string, discrepancy: string)
        =
        let passed, failed = verdict (lawOf kind 0.0), verdict (lawOf kind 1.0)
        Assert.StartsWith("Holds. ", passed)
        Assert.Contains(agreement, passed)
        Assert.DoesNotContain(discrepancy, passed)
        Assert.DoesNotContain("not above", passed)
        Assert.StartsWith("Fails. ", failed)
        Assert.Contains(discrepancy, failed)
        Assert.DoesNotContain(agreement, failed)

    [<Fact>]
    let ``laws that hold together each report their agreement`` () =
        let lines = (verdict (Law.all [ Law.consistent normal; lawOf "unbiased" 0.0 ])).Split '\n'
        Assert.Equal(2, lines.Length)
        Assert.Equal($"Holds. {normal} is consistent.", lines[0])
        Assert.Contains("agrees with the true value 0 (p = ", lines[1])
        Assert.EndsWith("above the threshold of 5e-07).", lines[1])
