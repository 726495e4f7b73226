[<Xunit.Trait("Area", "Mcmc")>]
module Properties.HastingsLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private weights = [| 1.0; 5.0; 2.0 |]
let private rows = [| [| 0.2; 0.5; 0.3 |]; [| 0.6; 0.1; 0.3 |]; [| 0.1; 0.7; 0.2 |] |]
let private proposal = FiniteChain.ofMatrix rows
let private byDistance (x: int) (y: int) (t: float) : float = (1.0 + t * t) / float (max 1 (abs (x - y)))

let private kernel (symmetric: int -> int -> float -> float) : Kernel<int> =
    Target.ofLogDensity (fun state -> log weights[state])
    |> Kernel.hastings symmetric (Proposal.ofDist (fun state -> Dist.categorical [ 0..2 ] rows[state]))

[<Fact>]
let ``the rules of Metropolis and Barker are cases of Hastings' rule`` () =
    let same (expected: FiniteChain) (actual: FiniteChain) =
        Array.iter2 (Expect.close 1e-13) (Array.concat (expected.ToRows())) (Array.concat (actual.ToRows()))

    same (ExactKernel.metropolis proposal weights) (ExactKernel.hastings (fun _ _ t -> 1.0 + t) proposal weights)
    same (ExactKernel.barker proposal weights) (ExactKernel.hastings (fun _ _ _ -> 1.0) proposal weights)

[<Fact>]
let ``any symmetric function gives detailed balance, and the kernel follows its matrix`` () =
    let exact = ExactKernel.hastings byDistance proposal weights
    Assert.True exact.IsReversible
    Array.iter2 (Expect.close 1e-13) [| 0.125; 0.625; 0.25 |] (exact.StationaryLaw())

    for source in 0..2 do
        let next = Kernel.step (kernel byDistance) source |> Rand.array 5000 |> Seeded.eval 1L

        for target in 0..2 do
            Expect.share (exact.Probability(source, target)) (next |> Array.map ((=) target))

    let metropolis = ExactKernel.metropolis proposal weights
    Assert.False(Expect.isWithinFiveErrors (exact.Probability(0, 2)) 0.007 (metropolis.Probability(0, 2)))

[<Fact>]
let ``a function that is not symmetric or is out of range is an error, and NaN is a warning`` () =
    let run symmetric = Chain.sample Schedule.defaults (Rand.constant 0) (kernel symmetric) |> Seeded.eval 1L

    for wrong in [ (fun x y _ -> if x < y then 1.0 else 0.5); (fun _ _ _ -> 2.0); (fun _ _ _ -> -0.1) ] do
        Expect.refused "symmetric" (fun () -> ExactKernel.hastings wrong proposal weights)
        Expect.raises<InvalidOperationException>(fun () -> run wrong |> ignore) |> ignore

    Assert.Contains(WarningKind.InvalidValues, Warned.kinds (run (fun _ _ _ -> nan)).Warnings)
