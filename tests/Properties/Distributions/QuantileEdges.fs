[<Xunit.Trait("Area", "Distributions")>]
module Properties.QuantileEdges

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

[<Fact>]
let ``a symmetric distribution's quantiles keep their digits next to the median`` () =
    for distribution in
        [ for df in [ 0.5; 1.0; 5.0; 1e6 ] do
              Dist.studentT df
          Dist.normal 0.0 3.0
          Dist.cauchy 0.0 3.0
          Dist.laplace 0.0 3.0
          Dist.logistic 0.0 3.0
          Dist.vonMises 0.0 3.0
          Dist.uniform -3.0 3.0
          Dist.triangular -3.0 0.0 3.0
          Dist.pert -3.0 0.0 3.0
          Dist.truncate -2.0 2.0 (Dist.normal 0.0 1.0)
          Dist.locationScale -1.0 2.0 (Dist.beta 2.0 2.0)
          Dist.mixture [ 1.0; 1.0 ] [ Dist.normal -1.0 1.0; Dist.normal 1.0 1.0 ] ] do
        Expect.equal 0.0 (distribution.Quantile 0.5)

        for p in [ 0.5 + 1e-15; 0.5 + 1e-13; 0.5 - 1e-13; 0.5 - 1e-10; 0.5 + 1e-8 ] do
            // The midpoint rule is exact to rounding over so short a distance.
            let x = distribution.Quantile p
            Expect.close 1e-12 (p - 0.5) (x * distribution.Density(0.5 * x))
            Expect.close 1e-12 -x (distribution.InverseSurvival p)

[<Fact>]
let ``a mixture's quantile at the level of a gap is the gap's near edge, and just past it the far one`` () =
    for share in [ 0.1; 0.25; 0.3; 0.5; 0.9; 0.95 ] do
        let plain = Dist.mixture [ share; 1.0 - share ] [ Dist.uniform 0.0 2.0; Dist.uniform 6.0 7.0 ]

        for distribution in [ plain; Dist.mixture [ 1.0; 2.0 ] [ plain; plain ] ] do
            Expect.close 1e-12 2.0 (distribution.Quantile share)
            Expect.close 1e-12 2.0 (distribution.InverseSurvival(1.0 - share))
            Expect.close 1e-9 6.0 (distribution.Quantile(share + 1e-12))
