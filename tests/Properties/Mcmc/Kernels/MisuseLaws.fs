[<Xunit.Trait("Area", "Mcmc")>]
module Properties.McmcMisuseLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private schedule: Schedule = Schedule.draws 200 Schedule.defaults

let private walk (logDensity: 'S -> float) (start: unit -> 'S) (move: 'S -> float -> 'S) : unit =
    Target.ofLogDensity logDensity
    |> Kernel.metropolis (Proposal.symmetric (fun state -> Dist.normal 0.0 1.0 |> Rand.map (move state)))
    |> Chain.sample schedule (Rand.uniform |> Rand.map (fun _ -> start ()))
    |> Seeded.eval 1L
    |> ignore

let private refused (words: string) (run: unit -> unit) : unit =
    Assert.Contains(words, (Expect.raises<InvalidOperationException> run).Message)

[<Fact>]
let ``a proposal that changes its argument is refused, whatever holds the state`` () =
    let inArray (state: float[]) (step: float) =
        state[0] <- state[0] + step
        state

    let inCell (state: float ref) (step: float) =
        state.Value <- state.Value + step
        ref state.Value

    let cellDensity (state: float ref) = -abs state.Value
    refused "changed the state" (fun () -> walk (fun _ -> 0.0) (fun () -> [| 0.0 |]) inArray)
    refused "changed the state" (fun () -> walk cellDensity (fun () -> ref 0.0) inCell)
    walk cellDensity (fun () -> ref 0.0) (fun state step -> if step > 1.0 then state else ref (state.Value + step))

[<Fact>]
let ``a mode is refused if part of the gradient is cut off`` () =
    let mode (pass: Var -> Var) =
        Posterior.create (fun p ->
            let mu = p.Real "mu"
            LogDensity.Normal([| 4.0 |], pass mu, 1.0) + LogDensity.Normal([| 6.0 |], mu, 1.0))
        |> Posterior.mode
        |> Seeded.eval 1L

    Expect.close 1e-6 5.0 ((mode id)["mu"])
    refused ".Value" (fun () -> mode (fun mu -> Var.Constant mu.Value) |> ignore)

[<Fact>]
let ``a gradient kernel warns of a gradient that is wrong in one coordinate of many`` () =
    let warns (factor: float) =
        let target =
            Target.withGradient (fun x gradient ->
                x |> Array.iteri (fun i xi -> gradient[i] <- if i = 17 then -factor * xi else -xi)
                -0.5 * Array.sumBy (fun xi -> xi * xi) x)

        let draws = Kernel.nuts target |> Chain.sample schedule (Rand.array 20 Rand.uniform) |> Seeded.eval 1L
        draws.Warnings |> Seq.exists (fun warning -> warning.Kind = WarningKind.WrongDerivative)

    Assert.True(warns 0.8)
    Assert.False(warns 1.0)
