[<Xunit.Trait("Area", "Mcmc")>]
module Properties.ReversibleJumpLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private standard = Dist.normal 0.0 1.0
let private normals (sd: float) (_: float[]) = Dist.independent [ Dist.normal 0.0 sd ]

/// One, two or three standard normals.
let private lengths = Dist.categorical [ 1; 2; 3 ] [ 0.5; 0.2; 0.3 ]

let private exact = lengths |> Rand.bind (fun length -> Rand.array length standard)

let private target =
    Target.ofLogDensity (fun (x: float[]) -> lengths.LogDensity x.Length + Array.sumBy standard.LogDensity x)

/// Splits the last number x into x - u and x + u, which doubles areas.
let private split (logJacobian: float) : Jump<float[]> =
    Jump.birthDeath
        (fun (x: float[]) -> x.Length < 3)
        (fun x -> x.Length > 1)
        (normals 0.8)
        (fun x u -> Array.append x[.. x.Length - 2] [| Array.last x - u[0]; Array.last x + u[0] |])
        (fun x ->
            let a, b = x[x.Length - 2], Array.last x
            Array.append x[.. x.Length - 3] [| (a + b) / 2.0 |], [| (b - a) / 2.0 |])
        (fun _ _ -> logJacobian)

/// Replaces one number by three new ones, the first of them scaled.
let private replace: Jump<float[]> =
    Jump.create
        (fun (x: float[]) -> x.Length = 1)
        (fun x -> x.Length = 3)
        (fun _ -> Dist.independent [ standard; standard; standard ])
        (normals 1.5)
        (fun x u -> [| 2.0 * u[0]; u[1]; u[2] |], x)
        (fun x v -> v, [| x[0] / 2.0; x[1]; x[2] |])
        (fun _ _ -> log 2.0)

let private check (jumps: Jump<float[]> list) : unit =
    Kernel.reversibleJump Array.length jumps target
    |> Law.invariant [ Array.length >> float; Array.head; Array.last ] exact
    |> Law.check 1e-6 1L

[<Fact>]
let ``reversible jump keeps a distribution over three dimensions`` () =
    check [ split (log 2.0) ]
    check [ replace ]
    check [ split (log 2.0); replace ]

[<Fact>]
let ``a missing Jacobian fails the law`` () = Expect.raises<LawException>(fun () -> check [ split 0.0 ]) |> ignore

[<Fact>]
let ``each jump has a report, and a NaN Jacobian is rejected and counted`` () =
    let kernel = Kernel.reversibleJump Array.length [ split nan; replace ] target
    let draws = Chain.sample Schedule.defaults (Rand.constant [| 0.0 |]) kernel |> Seeded.eval 1L
    Expect.equal [ "1. jump"; "2. jump" ] [ for report in draws.Components -> report.Name ]
    Expect.equal 0.0 draws.Components[0].AcceptanceRate
    Assert.True(draws.Components[0].CountOf WarningKind.InvalidValues > 0L)

[<Fact>]
let ``unmatched dimensions and bad starts are refused`` () =
    let step (dimensionOf: float[] -> int) (start: float[]) =
        Kernel.step (Kernel.reversibleJump dimensionOf [ split (log 2.0) ] target) start |> Seeded.eval 1L

    Expect.refused "jumps" (fun () -> step (fun x -> 2 * x.Length) [| 0.0 |])
    Expect.refused "start" (fun () -> step Array.length (Array.zeroCreate 4))
    Expect.refused "jumps" (fun () -> Kernel.reversibleJump Array.length [] target)

let private counts = Dist.poisson 3.0
let private strides (k: int) = Dist.categorical [ 1; 2 ] [ 1.0; 1.0 + float k ]

let private checkTwoStep (neighborsOf: int -> int -> (int * int) list) : unit =
    Law.invariant [ float ] counts (Kernel.twoStep strides neighborsOf (Target.ofDist counts))
    |> Law.check 1e-6 1L

let private block (k: int) (stride: int) = [ for j in 0..3 -> (k + stride) / 4 * 4 - stride + j, stride ]

[<Fact>]
let ``two-step keeps its target, whether or not neighbourhoods overlap`` () =
    checkTwoStep block
    checkTwoStep (fun k stride -> [ k - stride, stride; k + stride, stride; k, 3 - stride ])

[<Fact>]
let ``two-step with one-way neighbours fails the law`` () =
    Expect.raises<LawException>(fun () -> checkTwoStep (fun k stride -> [ k + stride, stride ]))
    |> ignore

[<Fact>]
let ``a two-step move evaluates no state twice`` () =
    let seen = ResizeArray<int>()

    let logDensity (k: int) =
        seen.Add k
        counts.LogDensity k

    for seed in 1L .. 20L do
        seen.Clear()
        Kernel.step (Kernel.twoStep strides block (Target.ofLogDensity logDensity)) 4
        |> Seeded.eval seed
        |> ignore
        Expect.equal 4 seen.Count
