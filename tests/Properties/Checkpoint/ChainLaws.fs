[<Xunit.Trait("Area", "Checkpoint")>]
module Properties.SavedChainLaws

open System
open System.Threading
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.Saved

type private Pair = { Scale: float; Place: float[] }

let private schedule: Schedule =
    Schedule.defaults
    |> Schedule.chains 3
    |> Schedule.warmup 600
    |> Schedule.draws 300
    |> Schedule.thin 2

let private numbersOf (output: ChainOutput) : float list =
    [ for report in output.Components do
          float report.Attempts
          report.AcceptanceRate
          float (report.CountOf WarningKind.DepthLimit) ]

/// Every draw and report of a run whose target calls `tick` at each evaluation.
let private chains (name: string) (tick: unit -> unit) : Rand<float list> =
    let logDensity (x: float[]) =
        tick ()
        -0.5 * (x[0] * x[0] + 9.0 * (x[1] - x[0]) * (x[1] - x[0]))

    let smooth =
        Target.withGradient (fun x gradient ->
            gradient[1] <- -9.0 * (x[1] - x[0])
            gradient[0] <- -x[0] - gradient[1]
            logDensity x)

    let target, scalar = smooth :> Target<float[]>, Target.ofLogDensity (fun x -> logDensity [| x; 0.3 |])
    let start, walk = Rand.array 2 Rand.uniform, Kernel.randomWalk RandomWalk.defaults

    let flatten (numbers: 'S -> float[]) (draws: Draws<'S>) =
        List.ofArray (Array.collect numbers (Draws.toArray draws)) @ numbersOf draws

    let sample (kernel: Kernel<float[]>) = Chain.sample schedule start kernel |> Rand.map (flatten id)
    let ofScalar (kernel: Kernel<float>) =
        Chain.sample schedule Rand.uniform kernel |> Rand.map (flatten Array.singleton)

    let tempering = Kernel.parallelTempering [ 1.0; 0.3; 0.07 ] walk target
    let ofReplicas (kernel: Kernel<float[][]>) =
        Chain.sample schedule (Rand.array 3 start) kernel |> Rand.map (flatten Array.concat)

    match name with
    | "walk" -> sample (walk target)
    | "scalar-walk" -> ofScalar (Kernel.scalarRandomWalk 5.0 scalar)
    | "slice" -> ofScalar (Kernel.slice 5.0 scalar)
    | "product-slice" -> ofScalar (Kernel.productSlice (fun _ -> Dist.uniform -2.0 2.0) [ scalar ])
    | "coordinate-slice" -> sample (Kernel.coordinateSlice 1.0 target)
    | "hit-and-run" -> sample (Kernel.hitAndRun 1.0 target)
    | "langevin" -> sample (Kernel.langevin 0.1 smooth)
    | "hamiltonian" -> sample (Kernel.hamiltonian 0.1 4 smooth)
    | "nuts" -> sample (Kernel.nutsWith (Nuts.defaults |> Nuts.adapt Adaptation.Covariance |> Nuts.maxDepth 2) smooth)
    | "mixture" ->
        sample (
            Kernel.mixture [ 1.0; 2.0 ] [ Kernel.nuts smooth; Kernel.repeat 2 (walk target) |> Kernel.named "walk" ]
        )
    | "tempering" -> ofReplicas tempering
    | "tempering-mixed" ->
        ofReplicas (Kernel.mixture [ 4.0; 1.0 ] [ tempering; Kernel.ofStep (Array.copy >> Rand.constant) ])
    | "parts" ->
        let whole = Target.ofLogDensity (fun state -> logDensity state.Place - state.Scale)
        let onLog = Kernel.changeOfVariable log exp id (Kernel.scalarRandomWalk 1.0)

        [ Kernel.onPart _.Scale (fun scale state -> { state with Scale = scale }) onLog whole
          Kernel.onPart _.Place (fun place state -> { state with Place = place }) walk whole ]
        |> Kernel.gibbs Scan.RandomPermutation
        |> Chain.sample schedule (start |> Rand.map (fun place -> { Scale = 1.0; Place = place }))
        |> Rand.map (flatten (fun state -> Array.append [| state.Scale |] state.Place))
    | "integers" ->
        Target.ofLogDensity (fun (k: int) -> logDensity [| 0.1 * float k; 0.0 |])
        |> Kernel.metropolis (Proposal.neighbors (fun k -> [| k - 1; k + 1 |]))
        |> Chain.sample schedule (Rand.constant 0)
        |> Rand.map (flatten (float >> Array.singleton))
    | "fold" ->
        Chain.fold schedule (fun (count, sum) (x: float[]) -> count + 1, sum + x[0]) (0, 0.0) start (walk target)
        |> Rand.map (fun folded -> [ for count, sum in folded.Results -> sum / float count ])
    | "observed-lists" -> Chain.observe schedule List.ofArray start (walk target) |> Rand.map (flatten Array.ofList)
    | "spins" ->
        let model = SpinModel.ising 2.5 (SpinGraph.torus 3 3)

        Kernel.cycle
            [ SpinModel.wolff 2 model
              Kernel.ofStep (fun spins ->
                  tick ()
                  Rand.constant spins) ]
        |> Chain.sample schedule model.Disordered
        |> Rand.map (flatten (fun spins -> spins.ToRows() |> Array.concat |> Array.map float))
    | "particle-marginal" ->
        let noisy (x: float) = Rand.uniform |> Rand.map (fun u -> log (0.5 + u) - x * x)

        ParticleMarginal.sample schedule Rand.uniform scalar noisy (Kernel.scalarRandomWalk 1.0)
        |> Rand.map (flatten Array.singleton)
    | _ ->
        Target.ofLogDensity (fun (x: float list) -> logDensity (Array.ofList x))
        |> Kernel.onPart Array.ofList (fun x _ -> List.ofArray x) walk
        |> Chain.sample schedule (Rand.map List.ofArray start)
        |> Checkpoint.withSerializer
            (fun (x: float list) -> String.Join(' ', List.map BitConverter.DoubleToInt64Bits x))
            (fun text -> [ for word in text.Split ' ' -> BitConverter.Int64BitsToDouble(int64 word) ])
        |> Rand.map (flatten Array.ofList)

type Kernels() as rows =
    inherit TheoryData<string>()

    do
        "walk scalar-walk slice product-slice coordinate-slice hit-and-run langevin hamiltonian nuts mixture tempering "
        + "tempering-mixed parts integers fold observed-lists spins particle-marginal serialized"
        |> _.Split(' ')
        |> Array.iter rows.Add

[<Theory; ClassData(typeof<Kernels>)>]
let ``chains that are cancelled in warm-up and in sampling resume to the same draws without redoing them``
    (name: string)
    =
    resumesFromAnyPoint (chains name)

let private normal (sd: float) : Target<float> = Target.ofDist (Dist.normal 0.0 sd)
let private walking (schedule: Schedule) (kernel: Kernel<float>) : Rand<Draws<float>> =
    Chain.sample schedule Rand.uniform kernel

[<Fact>]
let ``a file of another target, kernel, start, schedule, observation or seed is refused`` () =
    use folder = new Folder()
    let path, kernel = folder.Run, Kernel.scalarRandomWalk 1.0 (normal 1.0)
    run path (walking schedule kernel) |> ignore

    for other in
        [ walking schedule (Kernel.scalarRandomWalk 1.0 (normal 1.001))
          walking schedule (Kernel.scalarRandomWalk 1.1 (normal 1.0))
          walking schedule (Kernel.slice 1.0 (normal 1.0))
          Chain.sample schedule (Rand.constant 0.0) kernel
          Chain.observe schedule abs Rand.uniform kernel ] do
        refusedFor "another model" path (fun () -> run path other)

    for change in [ Schedule.chains 2; Schedule.warmup 601; Schedule.draws 301; Schedule.thin 1 ] do
        refusedFor "schedule" path (fun () -> run path (walking (change schedule) kernel))

    refusedFor "another method" path (fun () -> run path (meanOf 100L))
    refusedFor "another seed" path (fun () -> Rand.evalWith (saving path) (Rng.ofSeed 2L) (walking schedule kernel))

[<Fact>]
let ``chains that follow an estimator are refused under another schedule, and not dropped`` () =
    use folder = new Folder()
    let both (schedule: Schedule) = Rand.zip (meanOf 10L) (walking schedule (Kernel.slice 1.0 (normal 1.0)))
    run folder.Run (both schedule) |> ignore
    refusedFor "schedule" folder.Run (fun () -> run folder.Run (both (Schedule.draws 10 schedule)))

[<Fact>]
let ``chains resume on other engines, report their progress, and may be followed by an estimator`` () =
    for rng in [ Rng.pcg64 1I 3I; Rng.philox4x32 1I 0I; Rng.mersenneTwister 1u; Rng.mirror (Rng.ofSeed 1L) ] do
        use folder = new Folder()
        let stopped, last = Meter 2000L, ref 0L

        let both (uniform: Rand<float>) =
            let kernel = Kernel.ofStep (fun x -> uniform |> Rand.map (fun u -> 0.5 * x + u))
            Rand.zip (meanOf 100L) (walking schedule kernel |> Rand.map Draws.toArray) |> Rand.zip <| meanOf 50L

        cancelled (fun () -> both stopped.Uniform |> Rand.evalWith (saving folder.Run |> stopped.Stopping) rng)
        let execution = saving folder.Run |> Execution.progress (fun at -> last.Value <- max last.Value at.Completed)
        Expect.equal (Rand.eval rng (both Rand.uniform)) (Rand.evalWith execution rng (both Rand.uniform))
        Expect.equal 3600L last.Value

[<Fact>]
let ``a chain that fails keeps its earlier steps`` () =
    use folder = new Folder()
    let calls, one = ref 0, Schedule.chains 1 schedule

    let failingAt (limit: int) =
        calls.Value <- 0
        Target.ofLogDensity (fun x ->
            if Interlocked.Increment &calls.contents = limit then failwith "Broken." else -x * x)
        |> Kernel.scalarRandomWalk 1.0
        |> walking one
        |> Rand.map Draws.toArray

    Expect.raises<Exception>(fun () -> run folder.Run (failingAt 1100) |> ignore) |> ignore
    let expected = Seeded.eval 1L (failingAt 0)
    Expect.equal expected (run folder.Run (failingAt 0))
    Assert.InRange(calls.Value, 1, 1 + 64 + 1200 - 1024)

[<Fact>]
let ``a state with no format, and a chain in a shard, are refused by name`` () =
    use folder = new Folder()
    let sets = Chain.sample schedule (Rand.constant (set [ 1 ])) (Kernel.ofStep Rand.constant)
    let error = Expect.raises<InvalidOperationException>(fun () -> run folder.Run sets |> ignore)
    Assert.Contains("FSharpSet", error.Message)
    Assert.Contains("withSerializer", error.Message)
    let sharded () = Shard.run 0 2 (saving folder.Run) (Rng.ofSeed 1L) sets
    Assert.Contains("A chain cannot use shards", (Expect.raises<InvalidOperationException> sharded).Message)
    Assert.Empty folder.Names
