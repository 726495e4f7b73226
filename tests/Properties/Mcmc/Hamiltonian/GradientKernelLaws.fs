[<Xunit.Trait("Area", "Mcmc")>]
module Properties.GradientKernelLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// x is the log of a Gamma(2, 1) variate, and y is normal about 2x.
let private skewed =
    Target.withGradient (fun p gradient ->
        let gap = p[1] - 2.0 * p[0]
        gradient[0] <- 2.0 - exp p[0] + 2.0 * gap
        gradient[1] <- -gap
        2.0 * p[0] - exp p[0] - 0.5 * gap * gap)

let private exact =
    Dist.logGamma 2.0 1.0
    |> Rand.bind (fun x -> Dist.normal (2.0 * x) 1.0 |> Rand.map (fun y -> [| x; y |]))

/// Independent normals with these standard deviations, but for a correlation between the first two.
let private normals (rho: float) (sds: float[]) =
    Target.withGradient (fun p gradient ->
        let z = Array.map2 (/) p sds
        let pull i = if i < 2 then (z[i] - rho * z[1 - i]) / (1.0 - rho * rho) else z[i]
        sds |> Array.iteri (fun i sd -> gradient[i] <- -(pull i) / sd)
        0.5 * Array.sum (Array.map2 (*) p gradient))

let private run (schedule: Schedule) (dimension: int) (kernel: Kernel<float[]>) =
    Chain.sample schedule (Rand.array dimension (Dist.uniform -2.0 2.0)) kernel |> Seeded.eval 1L

let private kinds (draws: Draws<float[]>) = Warned.kinds draws.Warnings

[<Fact>]
let ``gradient kernels keep a skewed target, also with long steps and a depth limit`` () =
    [ Kernel.langevin 0.7 skewed
      Kernel.hamiltonian 0.5 5 skewed
      Kernel.nuts skewed
      Kernel.nutsWith (Nuts.stepSize 0.75 Nuts.defaults) skewed
      Kernel.nutsWith (Nuts.defaults |> Nuts.stepSize 0.3 |> Nuts.maxDepth 2) skewed
      Kernel.cycle [ Kernel.langevin 0.5 skewed; Kernel.randomWalk RandomWalk.defaults skewed; Kernel.nuts skewed ] ]
    |> List.map (Law.invariant [ Array.head; Array.last; (fun p -> p[1] - 2.0 * p[0]) ] exact)
    |> Law.all
    |> Law.check 1e-6 1L

[<Fact>]
let ``warm-up copes with scales from a thousandth to a thousand`` () =
    let sds = [| 1e-3; 1e3; 1.0; 30.0 |]

    for kernelOf in [ Kernel.nuts; Kernel.hamiltonian 1.0 8 ] do
        let draws = run (Schedule.chains 30 Schedule.defaults) 4 (kernelOf (normals 0.5 sds))
        Assert.Empty draws.Warnings

        for i in 0..3 do
            Expect.mean 1.0 (Draws.chains (fun (p: float[]) -> (p[i] / sds[i]) ** 2.0) draws |> Array.map Array.average)

[<Fact>]
let ``a dense metric takes out a correlation that a diagonal one cannot`` () =
    let settings = Nuts.defaults |> Nuts.maxDepth 5 |> Nuts.adapt Adaptation.Diagonal
    let target = normals 0.999 [| 1.0; 10.0 |]
    let limited (settings: Nuts) =
        (run Schedule.defaults 2 (Kernel.nutsWith settings target)).Components[0].CountOf WarningKind.DepthLimit
    Assert.InRange(limited settings, 400L, 4000L)
    Assert.InRange(limited (Nuts.adapt Adaptation.Covariance settings), 0L, 40L)

[<Fact>]
let ``a funnel diverges, and a flat target is called improper`` () =
    let funnel =
        Target.withGradient (fun p gradient ->
            let precision = exp -p[0]
            gradient[0] <- -p[0] / 9.0 + 0.5 * (p[1] * p[1] * precision - 1.0)
            gradient[1] <- -p[1] * precision
            -p[0] * p[0] / 18.0 - 0.5 * (p[1] * p[1] * precision + p[0]))

    Assert.Contains(WarningKind.Divergences, kinds (run Schedule.defaults 2 (Kernel.nuts funnel)))
    let short = Schedule.defaults |> Schedule.warmup 50 |> Schedule.draws 10
    Assert.Contains(
        WarningKind.ImproperTarget,
        kinds (run short 1 (Kernel.nuts (Target.withGradient (fun _ _ -> 0.0))))
    )

[<Fact>]
let ``NaN beyond a wall is never accepted`` () =
    let half =
        Target.withGradient (fun p gradient ->
            gradient[0] <- -p[0]
            if p[0] >= 0.0 then -0.5 * p[0] * p[0] else nan)

    let draws =
        Chain.sample (Schedule.chains 40 Schedule.defaults) (Rand.constant [| 1.0 |]) (Kernel.nuts half)
        |> Seeded.eval 1L
    Expect.mean 0.797885 (Draws.chains Array.head draws |> Array.map Array.average)
    Assert.Contains("The target gave NaN", string draws)

[<Fact>]
let ``bad arguments are refused by name`` () =
    let broken = Target.withGradient (fun _ gradient -> Array.fill gradient 0 1 nan |> fun () -> 0.0)
    Expect.refused "start" (fun () -> run Schedule.defaults 1 (Kernel.nuts broken))
    Expect.refused "stepSize" (fun () -> Kernel.langevin 0.0 skewed)
    Expect.refused "steps" (fun () -> Kernel.hamiltonian 0.1 0 skewed)
    Expect.refused "acceptance" (fun () -> Nuts.acceptance 1.0 Nuts.defaults)
