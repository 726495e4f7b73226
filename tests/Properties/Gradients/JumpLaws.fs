[<Xunit.Trait("Area", "Gradients")>]
module Properties.GradientJumpLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.Differentiated

let private chance (condition: Condition) : Uncertain = Uncertain.indicator condition
let private density (x: float) : float = normal.Density x

[<Fact>]
let ``the derivative of a probability is the density at its boundary`` () =
    hasSlope 40_000L (density 0.5) (chance (z .< theta 0.5))
    hasSlope 40_000L -(density 0.5) (chance (Condition.not (z .<= theta 0.5)))
    hasSlope 40_000L (0.5 * density 0.5) (chance ((z .< theta 0.5) ||| (Uncertain.draw normal .< 0.0)))
    hasSlope 100_000L (density 2.5) (chance (z .< theta 2.5))
    // The density ends just beyond this boundary.
    hasSlope 100_000L (exp -0.02) (chance (Uncertain.draw (Dist.exponential 1.0) .< theta 0.02))

[<Fact>]
let ``steps of every kind have their jumps counted`` () =
    let x = theta 0.3 + 2.0 * z

    for step in [ floor; ceil; round ] do
        hasSlope 20_000L 1.0 (step x)

    hasSlope 20_000L (1.0 - 0.5 * density 0.15) (truncate x)
    hasSlope 20_000L (density 0.15) (Uncertain.Sign x)
    let angle (t: float) =
        (atan2 (t + z) (Uncertain.constant -1.0) |> Estimate.mean (Budget.samples 400_000L) |> Seeded.eval 2L).Value
    hasSlope 100_000L ((angle 0.1 - angle -0.1) / 0.2) (atan2 (theta 0.0 + z) (Uncertain.constant -1.0))

[<Fact>]
let ``one boundary that is written several times counts once`` () =
    let limit = theta 0.5
    hasSlope 40_000L (density 0.5) (chance (Condition.all [ z .< limit; z .<= limit; limit .> z; z - limit .< 0.0 ]))

[<Fact>]
let ``a narrow corridor, and a corner at the jump, give no bias`` () =
    hasSlope 100_000L -(density 0.0) (chance ((z .> theta 0.0) &&& (z .< 0.03)))
    hasSlope 100_000L (density 0.0) (chance ((z .> -0.1) &&& (z .< theta 0.0) &&& (z .< 0.1)))
    Expect.estimates 0.0 (gradient 100_000L (Uncertain.choose (z .> theta 0.0) (positive z) Uncertain.Zero)).["theta"]

[<Fact>]
let ``a barrier over 50 dates has one derivative however it is written`` () =
    let walk = (Uncertain.inputs "step" 50 normal |> Array.scan (+) Uncertain.Zero)[1..]
    let highest = Uncertain.maximum walk
    let reference =
        chance ((highest .> 2.8) &&& (highest .< 3.2)) / 0.4
        |> Estimate.mean (Budget.samples 200_000L)
        |> Seeded.eval 2L
    let barrier = theta 3.0

    for formula in
        [ chance (highest .< barrier)
          chance (Condition.all [ for x in walk -> x .< barrier ])
          chance (Condition.all [ for x in Array.scan Uncertain.max walk[0] walk[1..] -> x .< barrier ])
          walk
          |> Array.fold (fun alive x -> Uncertain.choose (x .>= barrier) Uncertain.Zero alive) Uncertain.One ] do
        let found = (gradient 30_000L formula)["theta"]
        let error = System.Double.Hypot(found.StandardError, reference.StandardError)
        Expect.withinFiveErrors reference.Value error found.Value
        Assert.True(10.0 * error < reference.Value, string found)

[<Fact>]
let ``a choice that is continuous gives the bits of a maximum`` () =
    let x, strike = exp (theta 0.3 * z), Uncertain.parameter "strike" 1.1
    let expected = gradient 2000L (positive (x - strike))

    for formula in [ Uncertain.choose (x .> strike) (x - strike) Uncertain.Zero; chance (x .> strike) * (x - strike) ] do
        let found = gradient 2000L formula
        Expect.equal (expected["theta"], expected["strike"], 0.0) (found["theta"], found["strike"], found.Bias "theta")

[<Fact>]
let ``a branch that has no value beyond its side is smoothed from that side`` () =
    let x = z - theta 0.0
    // The mean is the integral of (1 + x^2) times the density at x + theta, over positive x.
    let expected = -(density 0.0) - 2.0 * density 0.0
    hasSlope 100_000L expected (Uncertain.choose (x .> 0.0) (1.0 + sqrt x ** 4.0) Uncertain.Zero)

[<Fact>]
let ``a comparison with no density has derivative 0, and is refused at an atom`` () =
    let count = Uncertain.countInput "count" (Dist.poisson 2.0)

    for condition in [ count .< theta 2.1; theta 1.0 .< 2.0; Uncertain.equal z (theta 1.0) ] do
        let found = (gradient 2000L (z * chance condition))["theta"]
        Expect.equal (0.0, 0.0, 0) (found.Value, found.StandardError, found.Warnings.Count)

    for condition in
        [ count .< theta 2.0; theta 1.0 .< 1.0; positive (z - theta 1.0) .> 0.0; Uncertain.equal count (theta 1.0) ] do
        isRefused "positive probability" (chance condition)

    // An atom near the boundary stays out of the kernel.
    hasSlope 100_000L (density 0.05) (chance (positive z .< theta 0.05))

[<Fact>]
let ``jumps that only happen to coincide are refused`` () =
    isRefused "same place" (chance ((z .< theta 1.0) &&& (z .< 1.0)))
    isRefused "same place" (chance ((z .< theta 1.0) &&& (exp z .< exp (theta 1.0))))

[<Fact>]
let ``the remedies for thresholds that a parameter would separate work`` () =
    let both (first: Uncertain) (second: Uncertain) = chance (z .< first) + chance (z .< second)
    isRefused "one shared parameter" (both (theta 1.0) (Uncertain.parameter "other" 1.0))
    hasSlope 30_000L (density 1.0) (both (theta 1.0) (Uncertain.parameter "other" (1.0 + 1e-6)))
    let shared = theta 1.0
    hasSlope 30_000L (2.0 * density 1.0) (both shared shared)

[<Fact>]
let ``a derivative that is always 0 has a warning of its own`` () =
    let unreached = positive (z - theta 50.0)
    Assert.Contains("By theta: The derivative was 0 in all", string (gradient 1000L (z + unreached)))
    Assert.Contains("0 or false", (Assert.Single (gradient 1000L unreached).Warnings).Message)

[<Fact>]
let ``a boundary in a far tail is warned of`` () =
    let warnings (limit: float) = Warned.kinds (gradient 20_000L (theta limit * z + chance (z .> theta limit))).Warnings
    Assert.Contains(WarningKind.FewHits, warnings 4.5)
    Assert.Empty(warnings 1.0)

[<Fact>]
let ``a bias that matters is stated and warned of`` () =
    // The rise across the jump varies faster than the kernel can follow.
    let found = gradient 400_000L (Uncertain.choose (z .< theta 0.0) (cos (14.0 * z)) Uncertain.Zero)
    Assert.Contains(WarningKind.StepBias, Warned.kinds found.Warnings)
    Assert.True(found.Bias "theta" < 0.0)

[<Fact>]
let ``a corner of the density at the jump is warned of`` () =
    let warnings (limit: float) =
        Warned.kinds (gradient 400_000L (chance (Uncertain.draw (Dist.laplace 0.0 1.0) .< theta limit))).Warnings

    Expect.equal ([ WarningKind.StepBias ], []) (warnings 0.0, warnings 1.5)
