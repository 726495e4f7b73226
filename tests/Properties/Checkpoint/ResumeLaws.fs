[<Xunit.Trait("Area", "Checkpoint")>]
module Properties.ResumeLaws

open System
open System.IO
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.Saved

let private unbroken (name: string) (budget: Budget) : float list = estimator name budget Rand.uniform |> Seeded.eval 1L

[<Theory; ClassData(typeof<Estimators>)>]
let ``a run that is cancelled again and again keeps its work and its bits`` (name: string) =
    for budget in [ Budget.samples 20_001L; Budget.relativeError 1e-6 |> Budget.atMost 20_001L ] do
        use folder = new Folder()

        for limit in [ 5L; 300L; 5000L; 9000L ] do
            let meter = Meter limit
            let execution = saving folder.Run |> meter.Stopping |> Execution.threads 1
            cancelled (fun () -> estimator name budget meter.Uniform |> Rand.evalWith execution (Rng.ofSeed 1L))

        let meter = Meter()
        Expect.equal (unbroken name budget) (run folder.Run (estimator name budget meter.Uniform))
        Assert.InRange(meter.Drawn, 5000L, 8000L)
        Expect.equal [ "run.checkpoint" ] folder.Names

[<Theory; ClassData(typeof<Estimators>)>]
let ``a finished run extends to any tighter budget, with the bits of an unbroken one`` (name: string) =
    use folder = new Folder()

    for budget in
        [ Budget.samples 2L
          Budget.samples 1001L
          Budget.samples 1003L
          Budget.relativeError 0.008
          Budget.relativeError 0.008
          Budget.relativeError 0.005
          Budget.absoluteError 0.001
          Budget.samples 300_001L ] do
        Expect.equal (unbroken name budget) (run folder.Run (estimator name budget Rand.uniform))

[<Fact>]
let ``a finished run is read back with little work and no write`` () =
    use folder = new Folder()
    let first, meter = run folder.Run (meanOf 1_000_000L), Meter()
    File.SetLastWriteTimeUtc(folder.Run, DateTime.UnixEpoch)
    Expect.equal first (run folder.Run (Estimate.mean (Budget.samples 1_000_000L) meter.Uniform))
    Assert.InRange(meter.Drawn, 1L, 4096L + 64L)
    Expect.equal DateTime.UnixEpoch (File.GetLastWriteTimeUtc folder.Run)

[<Fact>]
let ``a budget that would have stopped sooner is refused`` () =
    use folder = new Folder()
    run folder.Run (meanOf 100_000L) |> ignore

    for budget in [ Budget.samples 50_000L; Budget.relativeError 0.01; Budget.absoluteError 0.01 ] do
        refusedFor "may stop sooner" folder.Run (fun () -> run folder.Run (Estimate.mean budget Rand.uniform))

    let budget = Budget.relativeError 0.01 |> Budget.atLeast 100_000L
    Expect.equal (unbroken "mean" budget) (run folder.Run (estimator "mean" budget Rand.uniform))

[<Fact>]
let ``progress is saved while the run goes on`` () =
    use folder = new Folder()
    let copy, drawn = folder.File "copy", ref 0

    let copying (u: float) =
        drawn.Value <- drawn.Value + 1
        if drawn.Value = 90 then File.Copy(folder.Run, copy)
        u

    let execution = saving folder.Run |> Checkpoint.every TimeSpan.Zero |> Execution.threads 1
    let budget, meter = Budget.samples 100L, Meter()
    let whole = Estimate.mean budget (Rand.map copying Rand.uniform) |> Rand.evalWith execution (Rng.ofSeed 1L)
    Expect.equal whole (run copy (Estimate.mean budget meter.Uniform))
    Assert.InRange(meter.Drawn, 13L, 64L + 12L)

[<Fact>]
let ``a failed run keeps the work before the failure, and a resumed one reports from there`` () =
    use folder = new Folder()
    let budget, reports = Budget.samples 100_000L, ResizeArray<int64>()
    let broken = Rand.uniform |> Rand.map (fun u -> if u < 1e-4 then nan else u) |> Estimate.mean budget
    let failure = Expect.raises<ReplicationException>(fun () -> run folder.Run broken |> ignore)
    let execution = saving folder.Run |> Execution.progress (fun report -> reports.Add report.Completed)
    let meter = Meter()
    let mended = Estimate.mean budget meter.Uniform |> Rand.evalWith execution (Rng.ofSeed 1L)
    Expect.equal (Seeded.eval 1L (meanOf 100_000L)) mended
    // The check repeats about 2 sqrt(3.2 n) of the n = 3,700 saved replications.
    Assert.InRange(meter.Drawn, 1L, 100_000L + 256L - failure.Index * 31L / 32L)
    Expect.equal 100_000L (Seq.last reports)

[<Fact>]
let ``a multilevel run resumes and extends`` () =
    use folder = new Folder()

    let ladder (error: float) (uniform: Rand<float>) =
        Multilevel.create (pown 2.0) (fun level -> uniform |> Rand.map (fun u -> u * pown 0.3 level))
        |> Multilevel.estimate error
        |> Rand.map (fun found -> numbers found.Estimate)

    let whole, stopped, rest = Meter(), Meter 30_000L, Meter()
    let expected = ladder 0.002 whole.Uniform |> Seeded.eval 1L
    let execution = saving folder.Run |> stopped.Stopping |> Execution.threads 1
    cancelled (fun () -> ladder 0.002 stopped.Uniform |> Rand.evalWith execution (Rng.ofSeed 1L))
    Expect.equal expected (run folder.Run (ladder 0.002 rest.Uniform))
    Assert.InRange(rest.Drawn, 1L, whole.Drawn - 25_000L)

    for error in [ 0.0019; 0.001 ] do
        Expect.equal (Seeded.eval 1L (ladder error Rand.uniform)) (run folder.Run (ladder error Rand.uniform))

[<Fact>]
let ``an estimator that rests on an earlier one starts again when that one is extended`` () =
    use folder = new Folder()

    let both (samples: int64) =
        meanOf samples
        |> Rand.bind (fun first -> Estimate.mean (Budget.samples 5000L) (Rand.map ((*) first.Value) Rand.uniform))

    for samples in [ 1000L; 1000L; 1001L; 4000L ] do
        Expect.equal (Seeded.eval 1L (both samples)) (run folder.Run (both samples))

[<Fact>]
let ``a bootstrap and nested estimators resume`` () =
    let nested (count: int) = meanOf 10L |> Rand.map _.Value |> Estimate.mean (Budget.samples (int64 count))

    for make in [ nested; (fun count -> Bootstrap.percentile count Array.average [ 1.0 .. 20.0 ]) ] do
        use folder = new Folder()
        run folder.Run (make 201) |> ignore
        Expect.equal (numbers (Seeded.eval 1L (make 999))) (numbers (run folder.Run (make 999)))

[<Fact>]
let ``other engines and mirrors resume, and an engine with one stream is refused`` () =
    for rng in [ Rng.pcg64 1I 3I; Rng.philox4x32 1I 0I; Rng.mersenneTwister 1u; Rng.mirror (Rng.ofSeed 1L) ] do
        use folder = new Folder()
        Rand.evalWith (saving folder.Run) rng (meanOf 500L) |> ignore
        Expect.equal (Rand.eval rng (meanOf 900L)) (Rand.evalWith (saving folder.Run) rng (meanOf 900L))

    use folder = new Folder()
    Expect.refused "rng" (fun () -> Rand.evalWith (saving folder.Run) (Rng.randu 1L) (meanOf 500L))
    Assert.Empty folder.Names

[<Fact>]
let ``what cannot be saved says so`` () =
    use folder = new Folder()
    let counted = Rand.create (Sampler(fun rng -> ProgressCounter(rng.Context, 1L) |> ignore))

    for model, words in [ Rand.map ignore Rand.uniform, "runs no estimator"; counted, "A filter" ] do
        Assert.Contains(words, (Expect.raises<InvalidOperationException>(fun () -> run folder.Run model)).Message)

    Expect.refused "path" (fun () -> Checkpoint.saveTo " " "job" Execution.defaults)
    Expect.refused "job" (fun () -> Checkpoint.saveTo "file" "" Execution.defaults)
    Expect.refused "interval" (fun () -> Checkpoint.every (TimeSpan.FromSeconds -1.0) Execution.defaults)
