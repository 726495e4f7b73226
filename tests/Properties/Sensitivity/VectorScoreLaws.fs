[<Xunit.Trait("Area", "Sensitivity")>]
module Properties.VectorScoreLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private budget = Budget.samples 10_000L
let private below (level: float) (x: float) = Rand.constant (if x <= level then 1.0 else 0.0)

let private slope (i: int) (f: float[] -> float) (point: float[]) : float =
    let at (shift: float) = f (Array.updateAt i (point[i] + shift) point)
    (at 1e-4 - at -1e-4) / 2e-4

/// The differences of the exact mean are good to about 1e-7, far below the standard errors.
let private matches (exact: float[] -> float) (found: ResponseEstimate) =
    let point = Array.ofSeq found.Point
    Expect.estimates (exact point) found.Value

    for i in 0 .. point.Length - 1 do
        Expect.estimates (slope i exact point) found.Gradient[i]

        for j in 0 .. point.Length - 1 do
            Expect.estimates (slope i (slope j exact) point) (found.Hessian(i, j))

[<Fact>]
let ``one run gives a cdf with its gradient and Hessian, at the reference and away from it`` () =
    for family, make in
        [ VectorScore.normal, Dist.normal; VectorScore.gamma, Dist.gamma; VectorScore.weibull, Dist.weibull ] do
        let points = [ [ 2.0; 1.5 ]; [ 2.2; 1.4 ] ]
        let found = Sensitivity.responseSurface budget 0.3 family (below 1.2) points[0] points |> Seeded.eval 1L
        found |> Seq.iter (matches (fun p -> (make p[0] p[1]).Cdf 1.2))
        Expect.close 1e-9 10_000.0 found[0].Weights.EffectiveSampleSize
        Assert.InRange(found[1].Weights.EffectiveSampleSize, 5000.0, 9990.0)

[<Fact>]
let ``independent and repeated draws have the derivatives of their exact means`` () =
    let rates = VectorScore.independent (List.replicate 3 Score.exponentialRate)
    let least = Sensitivity.response budget 0.0 rates (Array.min >> Rand.constant) [ 1.0; 2.0; 0.5 ]
    matches (fun p -> 1.0 / Array.sum p) (Seeded.eval 1L least)
    let total =
        Sensitivity.response
            budget
            0.5
            (VectorScore.repeated 4 VectorScore.normal)
            (Array.sum >> below 1.0)
            [ 0.1; 0.7 ]
    matches (fun p -> (Dist.normal (4.0 * p[0]) (2.0 * p[1])).Cdf 1.0) (Seeded.eval 1L total)
    Expect.equal (string (Seeded.onThreads 1 1L least)) (string (Seeded.onThreads 3 1L least))

[<Fact>]
let ``a mean that is linear in each chance has an exactly zero diagonal and no warning`` () =
    let both (up: int[]) = Rand.constant (float (up[0] * up[1]))
    let family = VectorScore.independent [ Score.bernoulli; Score.bernoulli ]
    let found = Sensitivity.response budget 0.2 family both [ 0.3; 0.7 ] |> Seeded.eval 1L
    Expect.equal 0.0 (found.Hessian(1, 1).Value)
    Expect.estimates 1.0 (found.Hessian(0, 1))
    Assert.Empty found.Warnings

let private shifted (p: float[]) = Dist.normal (p[0] + 2.0 * p[1]) 1.0 :> Dist<float>
let private shiftScore (factor: float) (p: float[]) (x: float) =
    [| x - p[0] - 2.0 * p[1]; factor * (x - p[0] - 2.0 * p[1]) |]
let private shiftCurvature (cross: float) (_: float[]) (_: float) = [| [| -1.0; cross |]; [| cross; -4.0 |] |]

[<Fact>]
let ``a family of your own is checked, and gives the gradient alone if it has no curvature`` () =
    let respond (family: VectorScoreFamily<float>) = Sensitivity.response budget 0.0 family (below 0.0) [ 0.2; 0.1 ]
    let right = VectorScore.createSecondOrder 2 shifted (shiftScore 2.0) (shiftCurvature -2.0)
    matches (fun p -> (Dist.normal (p[0] + 2.0 * p[1]) 1.0).Cdf 0.0) (Seeded.eval 1L (respond right))
    let firstOrder = respond (VectorScore.create 2 shifted (shiftScore 2.0)) |> Seeded.eval 1L
    Assert.False firstOrder.HasHessian
    Expect.raises<InvalidOperationException>(fun () -> firstOrder.Hessian(0, 0) |> ignore) |> ignore
    Expect.refused "score" (fun () -> respond (VectorScore.create 2 shifted (shiftScore 1.0)))
    Expect.refused "score" (fun () -> respond (VectorScore.create 2 shifted (fun _ x -> [| x |])))
    Expect.refused "curvature" (fun () ->
        respond (VectorScore.createSecondOrder 2 shifted (shiftScore 2.0) (shiftCurvature 0.0)))

[<Fact>]
let ``the gradient is a model, and a wrong score misses it`` () =
    let gradient (factor: float) =
        VectorScoreFamily(2, shifted, (fun p -> { Gradient = shiftScore factor p; Hessian = None }))
        |> fun family -> Sensitivity.scoreGradient 0.4 family Rand.constant [ 0.2; 0.1 ]
        |> Estimate.means budget
        |> Seeded.eval 1L

    Expect.estimates 2.0 (gradient 2.0).[1]
    let wrong = (gradient 2.4)[1]
    Assert.False(Expect.isWithinFiveErrors 2.0 wrong.StandardError wrong.Value)

[<Fact>]
let ``a far point is warned of, and bad points and moving supports are refused`` () =
    let surface (points: float list list) =
        Sensitivity.responseSurface budget 0.0 VectorScore.normal Rand.constant [ 0.0; 1.0 ] points
    let found = surface [ [ 0.1; 0.9 ]; [ 6.0; 1.0 ] ] |> Seeded.eval 1L
    Assert.Empty found[0].Warnings
    Assert.Contains(WarningKind.UnreliableWeights, Warned.kinds found[1].Warnings)

    for points in [ []; [ [ 0.0 ] ]; [ [ 0.0; -1.0 ] ]; List.replicate 334 [ 0.0; 1.0 ] ] do
        Expect.refused "points" (fun () -> surface points)

    let moving = VectorScore.independent [ Score.uniformUpper 0.0 ]
    Expect.refused "family" (fun () -> Sensitivity.response budget 0.0 moving (Array.sum >> Rand.constant) [ 1.0 ])
