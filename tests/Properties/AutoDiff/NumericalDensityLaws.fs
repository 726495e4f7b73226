[<Xunit.Trait("Area", "AutoDiff")>]
module Properties.NumericalDensityLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.DensityChecks

/// A row of faults for each family.
let private faults: Lazy<string list list> =
    lazy
        ([ reals
               "Uniform"
               [ 0.1; 2.0 ]
               (fun p -> Dist.uniform p[1] p[2])
               [ (fun a -> LogDensity.Uniform(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Uniform(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Uniform(a[0], a[1], a[2])) ]
           reals
               "LogUniform"
               [ 0.1; 2.0 ]
               (fun p -> Dist.logUniform p[1] p[2])
               [ (fun a -> LogDensity.LogUniform(a[0], a[1], a[2]))
                 (fun a -> LogCdf.LogUniform(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.LogUniform(a[0], a[1], a[2])) ]
           reals
               "Pert"
               [ 0.1; 0.6; 2.0 ]
               (fun p -> Dist.pert p[1] p[2] p[3])
               [ (fun a -> LogDensity.Pert(a[0], a[1], a[2], a[3]))
                 (fun a -> LogCdf.Pert(a[0], a[1], a[2], a[3]))
                 (fun a -> LogSurvival.Pert(a[0], a[1], a[2], a[3])) ]
           reals
               "NoncentralChiSquared"
               [ 3.5; 1.2 ]
               (fun p -> Dist.noncentralChiSquared p[1] p[2])
               [ (fun a -> LogDensity.NoncentralChiSquared(a[0], a[1], a[2]))
                 (fun a -> LogCdf.NoncentralChiSquared(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.NoncentralChiSquared(a[0], a[1], a[2])) ]
           reals
               "NoncentralT"
               [ 3.5; 1.2 ]
               (fun p -> Dist.noncentralT p[1] p[2])
               [ (fun a -> LogDensity.NoncentralT(a[0], a[1], a[2]))
                 (fun a -> LogCdf.NoncentralT(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.NoncentralT(a[0], a[1], a[2])) ]
           reals
               "Stable"
               [ 1.6; 0.4; 0.2; 1.3 ]
               (fun p -> Dist.stable p[1] p[2] p[3] p[4])
               [ (fun a -> LogDensity.Stable(a[0], a[1], a[2], a[3], a[4]))
                 (fun a -> LogCdf.Stable(a[0], a[1], a[2], a[3], a[4]))
                 (fun a -> LogSurvival.Stable(a[0], a[1], a[2], a[3], a[4])) ]
           reals
               "Tweedie"
               [ 1.5; 0.8; 1.4 ]
               (fun p -> Dist.tweedie p[1] p[2] p[3])
               [ (fun a -> LogDensity.Tweedie(a[0], a[1], a[2], a[3]))
                 (fun a -> LogCdf.Tweedie(a[0], a[1], a[2], a[3]))
                 (fun a -> LogSurvival.Tweedie(a[0], a[1], a[2], a[3])) ]
           counts
               "Zipf"
               [ 7.0; 1.3 ]
               (fun p -> Dist.zipf (int p[1]) p[2])
               [ (fun a -> LogDensity.Zipf(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Zipf(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Zipf(a[0], a[1], a[2])) ]
           reals
               "SkewNormal"
               [ 0.2; 1.3; 2.0 ]
               (fun p -> Dist.skewNormal p[1] p[2] p[3])
               [ (fun a -> LogDensity.SkewNormal(a[0], a[1], a[2], a[3]))
                 (fun a -> LogCdf.SkewNormal(a[0], a[1], a[2], a[3]))
                 (fun a -> LogSurvival.SkewNormal(a[0], a[1], a[2], a[3])) ]
           reals
               "VonMises"
               [ 0.2; 1.3 ]
               (fun p -> Dist.vonMises p[1] p[2])
               [ (fun a -> LogDensity.VonMises(a[0], a[1], a[2]))
                 (fun a -> LogCdf.VonMises(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.VonMises(a[0], a[1], a[2])) ]
           counts
               "BetaBinomial"
               [ 6.0; 1.7; 0.8 ]
               (fun p -> Dist.betaBinomial (int p[1]) p[2] p[3])
               [ (fun a -> LogDensity.BetaBinomial(a[0], a[1], a[2], a[3]))
                 (fun a -> LogCdf.BetaBinomial(a[0], a[1], a[2], a[3]))
                 (fun a -> LogSurvival.BetaBinomial(a[0], a[1], a[2], a[3])) ]
           counts
               "ZeroInflatedPoisson"
               [ 0.3; 2.5 ]
               (fun p -> Dist.zeroInflated p[1] (Dist.poisson p[2]))
               [ (fun a -> LogDensity.ZeroInflatedPoisson(a[0], a[1], a[2])) ]
           counts
               "ZeroInflatedNegativeBinomial"
               [ 0.3; 2.5; 0.4 ]
               (fun p -> Dist.zeroInflated p[1] (Dist.negativeBinomial p[2] p[3]))
               [ (fun a -> LogDensity.ZeroInflatedNegativeBinomial(a[0], a[1], a[2], a[3])) ] ])

[<Fact>]
let ``bounded, inflated and numerical families have their distribution's values and slopes`` () =
    faults.Value |> List.concat |> String.concat "; " |> Expect.equal ""

[<Fact>]
let ``a numerical slope is one-sided at the end of a range, and a variable beyond it gives NaN`` () =
    let gradient = [| 0.0 |]
    let at (noncentrality: float) =
        AutoDiff.valueAndGradient
            (fun v ->
                LogDensity.NoncentralChiSquared(
                    DensityArgument.op_Implicit 5.0,
                    DensityArgument.op_Implicit 2.0,
                    DensityArgument.op_Implicit v[0]
                ))
            [| noncentrality |]
            gradient

    at 0.0 |> ignore
    // The first term of the Poisson mixture gives (x / df - 1) / 2.
    Expect.close 1e-6 0.75 gradient[0]
    Assert.True(System.Double.IsNaN(at -1.0))

[<Fact>]
let ``the multinomial has its distribution's mass and slopes`` () =
    let counts, weights, gradient = [| 3; 0; 2 |], [| 1.0; 2.0; 5.0 |], Array.zeroCreate 3
    let value = AutoDiff.valueAndGradient (fun v -> LogDensity.Multinomial(counts, v)) weights gradient
    Expect.close 1e-12 ((Dist.multinomial 5 weights).LogDensity counts) value

    for i in 0..2 do
        Expect.close 1e-12 (float counts[i] / weights[i] - 5.0 / 8.0) gradient[i]
