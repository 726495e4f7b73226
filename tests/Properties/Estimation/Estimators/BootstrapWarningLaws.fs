[<Xunit.Trait("Area", "Estimation")>]
module Properties.BootstrapWarningLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// The warnings of both intervals, for data at evenly spaced quantiles of a distribution.
let private expect
    (wanted: WarningKind list)
    (statistic: float[] -> float)
    (size: int)
    (distribution: Univariate<float>)
    : unit =
    let data = Array.init size (fun i -> distribution.Quantile((float i + 0.5) / float size))

    for method in [ Bootstrap.bca; Bootstrap.percentile ] do
        let found: Estimate = method 1000 statistic data |> Seeded.eval 1L
        Expect.equal wanted [ for warning in found.Warnings -> warning.Kind ]

let private variance (values: float[]) : float = (RunningMoments.ofSeq values).Variance

[<Fact>]
let ``the bootstrap warns of data that are too few for their skewness`` () =
    expect [ WarningKind.SmallSample ] Array.average 10 (Dist.logNormal 0.0 1.0)
    expect [ WarningKind.SmallSample ] variance 30 (Dist.exponential 1.0)
    expect [] Array.average 30 (Dist.normal 0.0 1.0)
    expect [] Array.average 300 (Dist.exponential 1.0)

[<Fact>]
let ``the bootstrap warns of a statistic that is not smooth, and not of a median`` () =
    let uniform = Dist.uniform 0.0 1.0

    for statistic in [ Array.max; (fun xs -> Array.max xs - Array.min xs); Array.distinct >> Array.length >> float ] do
        expect [ WarningKind.NonSmoothStatistic ] statistic 100 uniform

    expect [] (fun xs -> (Array.sort xs)[xs.Length / 2]) 101 uniform
