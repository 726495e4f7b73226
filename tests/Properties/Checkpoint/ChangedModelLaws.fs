/// Models whose first 64 replications are alike.
[<Xunit.Trait("Area", "Checkpoint")>]
module Properties.ChangedModelLaws

open System
open System.IO
open System.Security.Cryptography
open System.Text
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.Saved

/// An estimator in which the uniforms below `chance` count, and all others give the same value.
let private rare (name: string) (chance: float) (samples: int64) (uniform: Rand<float>) : Rand<float list> =
    let budget, payoff = Budget.samples samples, (fun (u: float) -> max 0.0 (chance - u))

    match name with
    | "probability" -> Estimate.probability budget (Rand.map ((>) chance) uniform) |> Rand.map numbers
    | "misses" -> Estimate.probability budget (Rand.map ((<) chance) uniform) |> Rand.map numbers
    | "payoff" -> Estimate.mean budget (Rand.map (payoff >> (+) 1.0) uniform) |> Rand.map numbers
    | "quantile" -> Estimate.quantile 0.9999 budget (Rand.map payoff uniform) |> Rand.map numbers
    | "ratio" -> Estimate.ratio budget (uniform |> Rand.map (fun u -> payoff u, 1.0 + u)) |> Rand.map numbers
    | "means" ->
        Estimate.means budget (uniform |> Rand.map (fun u -> [| u; payoff u |]))
        |> Rand.map (Seq.last >> numbers)
    | _ -> Importance.mean budget payoff (uniform |> Rand.map (fun u -> Weighted(u, -u))) |> Rand.map weighted

type Rare() as rows =
    inherit TheoryData<string>()
    do "probability misses payoff quantile ratio means importance".Split ' ' |> Array.iter rows.Add

/// Rewrites a file of one estimator without the lines that version 2 added.
let private toVersion1 (path: string) : unit =
    let lines = File.ReadAllLines path
    let at (name: string) = lines |> Array.findIndex _.StartsWith(name + " ", StringComparison.Ordinal)
    let kept =
        [ "MonteCarlo.Checkpoint 1"
          yield! lines[1..2]
          yield! lines[4 .. at "totals" - 1]
          yield! lines[at "data" .. lines.Length - 2] ]
    let text = String.Join('\n', kept) + "\n"
    File.WriteAllText(path, $"{text}sha256 {Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes text))}\n")

[<Theory; ClassData(typeof<Rare>)>]
let ``a change to rare replications is refused in either version, and the same model resumes`` (name: string) =
    for before, after in [ 1e-3, 1e-4; 1e-4, 1e-3; 1e-9, 5e-5 ] do
        for convert in [ ignore; toVersion1 ] do
            use folder = new Folder()
            run folder.Run (rare name before 100_000L Rand.uniform) |> ignore
            convert folder.Run
            refusedFor "another model" folder.Run (fun () -> run folder.Run (rare name after 110_000L Rand.uniform))
            let longer = rare name before 110_000L Rand.uniform
            Expect.equal (Seeded.eval 1L longer) (run folder.Run longer)

[<Theory; ClassData(typeof<Rare>)>]
let ``a shard of a changed model is neither resumed nor merged, in either version`` (name: string) =
    for convert in [ ignore; toVersion1 ] do
        use folder = new Folder()
        let paths, model = [ folder.File "0"; folder.File "1" ], (fun chance -> rare name chance 100_000L Rand.uniform)
        let shard (index: int) (chance: float) = Shard.run index 2 (saving paths[index]) (Rng.ofSeed 1L) (model chance)
        shard 0 1e-3
        shard 1 2e-4
        List.iter convert paths
        refusedFor "another model" paths[1] (fun () -> shard 1 1e-3)
        refusedFor "another model" paths[1] (fun () ->
            Shard.merge paths "job" Execution.defaults (Rng.ofSeed 1L) (model 1e-3))

[<Fact>]
let ``a small change to a common event is refused`` () =
    for convert in [ ignore; toVersion1 ] do
        use folder = new Folder()
        run folder.Run (rare "probability" 0.3 1_000_000L Rand.uniform) |> ignore
        convert folder.Run
        refusedFor "another model" folder.Run (fun () ->
            run folder.Run (rare "probability" 0.301 1_000_000L Rand.uniform))

[<Fact>]
let ``the check of an event with a thousand hits repeats a small part of the work`` () =
    use folder = new Folder()
    let first, meter = run folder.Run (rare "probability" 1e-3 1_000_000L Rand.uniform), Meter()
    Expect.equal first (run folder.Run (rare "probability" 1e-3 1_000_000L meter.Uniform))
    Assert.InRange(meter.Drawn, 64L, 250_000L)
