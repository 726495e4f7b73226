[<Xunit.Trait("Area", "Checkpoint")>]
module Properties.SavedOptimizerLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.Saved

let private bowl (x: float[]) : float = x |> Array.sumBy (fun c -> (c - 1.0) * (c - 1.0))
let private differential: DifferentialEvolution =
    DifferentialEvolution.within [ -5.0; -5.0 ] [ 5.0; 5.0 ] |> DifferentialEvolution.size 10

/// The result of a run whose objective calls `tick` at each evaluation, and the next number that the generator gives.
let private optimum (name: string) (tick: unit -> unit) : Rand<float list> =
    let valueAt (x: float[]) =
        tick ()
        if x[0] < -3.0 then nan else bowl x

    let exact, stop = Objective.minimize valueAt, Stop.afterSteps 100L
    let noisy =
        Objective.minimizeMean (fun x -> Dist.uniform 0.0 1.0 |> Rand.map ((+) (valueAt x)))
        |> Objective.finalSamples 20
    let normal = CrossEntropy.over (Family.normal [ 0.0; 0.0 ] [ 3.0; 3.0 ]) |> CrossEntropy.samples 30

    let flatten (numbers: 'X -> float[]) (search: Rand<Optimum<'X>>) =
        Rand.zip search Rand.uniform
        |> Rand.map (fun (found, next) ->
            [ yield! numbers found.Best
              yield! [ found.Value; float found.Evaluations; float (int found.Reason); next ]
              yield! found.Warnings |> Seq.map (fun warning -> float (hash warning.Message))
              yield! found.History |> Seq.collect (fun step -> [ float step.Step; step.Value; step.Spread ]) ])

    match name with
    | "cross-entropy" -> CrossEntropy.optimize stop exact normal |> flatten id
    | "restarts" -> normal |> CrossEntropy.restartAfter 3 |> CrossEntropy.optimize stop noisy |> flatten id
    | "model" ->
        CrossEntropy.over (Family.ofModel InputTransform.Normal 2 (Rand.array 2 Rand.uniform))
        |> CrossEntropy.samples 20
        |> CrossEntropy.optimize stop (Objective.minimize (fun (run: ModelRun<float[]>) -> valueAt run.Value))
        |> flatten _.Value
    | "differential" -> DifferentialEvolution.optimize (Stop.afterSteps 1500L) exact differential |> flatten id
    | "noisy" -> DifferentialEvolution.optimize stop noisy differential |> flatten id
    | "stalled" -> DifferentialEvolution.optimize (Stop.whenStalled 80 1e-3) exact differential |> flatten id
    | "cma" ->
        CmaEs.ofStart [ 0.0; 0.0 ] 2.0
        |> CmaEs.within [ -5.0; -5.0 ] [ 5.0; 5.0 ]
        |> CmaEs.restarts 2
        |> CmaEs.optimize (Stop.afterSteps 400L) exact
        |> flatten id
    | _ ->
        let numbers (bits: bool[]) = bits |> Array.map (fun bit -> if bit then 1.0 else 0.0)

        Evolution.genetic 12 (Rand.array 40 (Rand.map ((>) 0.5) Rand.uniform)) 2 Crossover.uniform (Mutation.flip 0.05)
        |> Evolution.optimize stop (Objective.maximize (numbers >> valueAt))
        |> flatten numbers

type Optimizers() as rows =
    inherit TheoryData<string>()
    do
        "cross-entropy restarts model differential noisy stalled cma genetic".Split ' '
        |> Array.iter rows.Add

[<Theory; ClassData(typeof<Optimizers>)>]
let ``an optimiser that is cancelled resumes to the same optimum without redoing its steps`` (name: string) =
    resumesFromAnyPoint (optimum name)

[<Fact>]
let ``a file of another objective, setting, method, rule or seed is refused`` () =
    use folder = new Folder()
    let path, stop, objective = folder.Run, Stop.whenStalled 10 1e-3, Objective.minimize bowl
    let search = DifferentialEvolution.optimize stop objective
    run path (search differential) |> ignore

    for words, other in
        [ "another model", DifferentialEvolution.optimize stop (Objective.minimize (bowl >> sqrt)) differential
          "another model", search (DifferentialEvolution.crossoverRate 0.8999 differential)
          "another model", DifferentialEvolution.optimize (Stop.whenStalled 10 1e-2) objective differential
          "stopping rule", DifferentialEvolution.optimize (Stop.afterSteps 5L) objective differential
          "another method", CrossEntropy.optimize stop objective (CrossEntropy.over (Family.normal [ 0.0 ] [ 1.0 ])) ] do
        refusedFor words path (fun () -> run path other)

    refusedFor "another seed" path (fun () -> Rand.evalWith (saving path) (Rng.ofSeed 2L) (search differential))

[<Fact>]
let ``annealing is refused by name`` () =
    use folder = new Folder()
    let annealing = Annealing.minimize (Cooling.geometric 1.0 0.1 10) (fun x -> Dist.normal x 1.0) abs 1.0
    Assert.Contains(
        "annealing",
        (Expect.raises<InvalidOperationException>(fun () -> run folder.Run annealing |> ignore)).Message
    )
