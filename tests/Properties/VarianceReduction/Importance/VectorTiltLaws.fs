[<Xunit.Trait("Area", "VarianceReduction")>]
module Properties.VectorTiltLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private chance (event: 'T -> bool) (draws: Rand<Weighted<'T>>) : Estimate =
    Importance.plain (fun x -> if event x then 1.0 else 0.0) draws
    |> Estimate.mean (Budget.samples 40_000L)
    |> Seeded.eval 1L

let private sharply (truth: float) (found: Estimate) : unit =
    Expect.estimates truth found
    Assert.False(Expect.isWithinFiveErrors (1.5 * truth) found.StandardError found.Value, $"{found}")

[<Fact>]
let ``a tilted sum of unlike exponentials gives both of its tails`` () =
    // The sum of exponentials of rates 1, 2 and 3 is distributed as the largest of three of rate 1.
    let terms = [ for rate in 1.0 .. 3.0 -> Dist.exponential rate ]
    Importance.tiltedSumOf 12.0 terms
    |> chance (fun sum -> sum > 12.0)
    |> sharply (1.0 - pown (1.0 - exp -12.0) 3)
    Importance.tiltedSumOf 0.01 terms
    |> chance (fun sum -> sum < 0.01)
    |> sharply (pown (1.0 - exp -0.01) 3)

[<Fact>]
let ``a tilted sum has the mean that was asked for, also where a term is tilted numerically`` () =
    let terms = [ Dist.normal 1.0 2.0; Dist.gamma 2.0 3.0; Dist.uniform 0.0 5.0 ]
    Importance.tiltedSumOf 14.0 terms
    |> Rand.map _.Value
    |> Rand.array 500
    |> Seeded.eval 1L
    |> Expect.mean 14.0

[<Fact>]
let ``a tilt along coefficients of either sign agrees with enumeration`` () =
    let losses, chances = [| 1.0; 2.0; -3.0; 0.0; 5.0; 8.0 |], [| 0.01; 0.02; 0.9; 0.5; 0.001; 0.003 |]
    let isLarge (defaults: int[]) = Array.sum (Array.map2 (fun loss x -> loss * float x) losses defaults) >= 13.0

    let truth =
        Array.init 64 (fun bits -> Array.init 6 (fun i -> (bits >>> i) &&& 1))
        |> Array.filter isLarge
        |> Array.sumBy (Array.fold2 (fun product p x -> product * (Dist.bernoulli p).Density x) 1.0 chances)

    Importance.tiltedAlong losses 13.0 (Array.map Dist.bernoulli chances)
    |> chance isLarge
    |> sharply truth

[<Fact>]
let ``a vector's terms are tilted each to its own mean`` () =
    let first, second = Dist.normal 0.0 1.0, Dist.gamma 2.0 1.0

    Importance.tiltedVector [ -4.0; 15.0 ] [ first; second ]
    |> chance (fun x -> x[0] < -4.0 && x[1] > 15.0)
    |> sharply (first.Cdf -4.0 * second.Survival 15.0)

[<Theory; InlineData(0.6); InlineData(2.0)>]
let ``a tilted normal vector is weighed by the ratio of the densities, singular or not`` (covariance: float) =
    let matrix = [ [ 1.0; covariance ]; [ covariance; 4.0 ] ]
    let law, moved = Dist.multivariateNormal [ 1.0; -1.0 ] matrix, Dist.multivariateNormal [ 4.0; 5.0 ] matrix

    for draw in Importance.tiltedNormal moved.Mean law |> Rand.array 20 |> Seeded.eval 1L do
        Expect.close 1e-10 (law.LogDensity draw.Value - moved.LogDensity draw.Value) draw.LogWeight

    Importance.tiltedNormalAlong [ 3.0; -1.0 ] 20.0 law
    |> chance (fun x -> 3.0 * x[0] - x[1] > 20.0)
    |> sharply ((Dist.normal 4.0 (sqrt (13.0 - 6.0 * covariance))).Survival 20.0)

[<Fact>]
let ``tilts that do not exist are refused by name`` () =
    let flat = Dist.multivariateNormal [ 0.0; 0.0 ] [ [ 1.0; 1.0 ]; [ 1.0; 1.0 ] ]
    Expect.refused "mean" (fun () -> Importance.tiltedSumOf 2.0 [ Dist.bernoulli 0.5; Dist.bernoulli 0.1 ])
    Expect.refused "mean" (fun () -> Importance.tiltedSumOf 50.0 [ Dist.normal 0.0 1.0; Dist.logNormal 0.0 1.0 ])
    Expect.refused "means" (fun () -> Importance.tiltedVector [ -1.0 ] [ Dist.exponential 1.0 ])
    Expect.refused "means" (fun () -> Importance.tiltedNormal [ 1.0; 2.0 ] flat)
    Expect.refused "coefficients" (fun () -> Importance.tiltedNormalAlong [ 1.0; -1.0 ] 1.0 flat)
