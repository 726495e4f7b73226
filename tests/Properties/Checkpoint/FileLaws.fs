[<Xunit.Trait("Area", "Checkpoint")>]
module Properties.FileLaws

open System
open System.IO
open System.Text
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.Saved

type FullDiskFactAttribute() as fact =
    inherit FactAttribute()
    do
        if not (File.Exists "/dev/full") then
            fact.Skip <- "There is no /dev/full to stand for a full disk."

let private fixture (name: string) : string = Path.Combine(__SOURCE_DIRECTORY__, "Fixtures", name)

/// One run of each layout, from uniforms alone, since those never change. The fixtures were made from this with 100
/// and 256 samples, the job "version 1" and the seed 1. They must never be written again.
let everyLayout (samples: int64) (uniform: Rand<float>) : Rand<float list> =
    let budget = Budget.samples samples
    let draws =
        uniform
        |> Rand.map (fun u -> Weighted((if u < 0.4 then 1.0 else 2.0), (if u < 0.7 then 0.0 else -1.0)))

    [ for name in [ "mean"; "probability"; "ratio"; "quantile" ] do
          estimator name budget uniform
      Estimate.means budget (uniform |> Rand.map (fun u -> [| u; u * u; 3.0 - u |]))
      |> Rand.map (fun all -> all.Covariance(0, 1) :: all.Covariance(1, 2) :: List.collect numbers (List.ofSeq all))
      Importance.mean budget id draws |> Rand.map weighted
      Importance.selfNormalized budget id draws |> Rand.map weighted ]
    |> List.reduce (fun first second -> Rand.zip first second |> Rand.map (fun (a, b) -> a @ b))

[<Fact>]
let ``the files of version 1 open`` () =
    use folder = new Folder()
    File.Copy(fixture "version-1.checkpoint", folder.Run)
    let execution, meter = Checkpoint.saveTo folder.Run "version 1" Execution.defaults, Meter()
    let resumed = everyLayout 100L meter.Uniform |> Rand.evalWith execution (Rng.ofSeed 1L)
    List.iter2 (Expect.close 1e-12) (everyLayout 100L Rand.uniform |> Seeded.eval 1L) resumed
    Assert.InRange(meter.Drawn, 7L, 7L * 64L)

    let shards = [ fixture "version-1.shard-0"; fixture "version-1.shard-1" ]
    let merged = Shard.merge shards "version 1" Execution.defaults (Rng.ofSeed 1L) (meanOf 256L)
    List.iter2 (Expect.close 1e-12) (numbers (Seeded.eval 1L (meanOf 256L))) (numbers merged)

[<Fact>]
let ``a file of another job, seed, estimator, model or version is refused and left alone`` () =
    use folder = new Folder()
    let path, budget = folder.Run, Budget.samples 1000L
    run path (meanOf 1000L) |> ignore
    let otherJob = Checkpoint.saveTo path "Ünï code\n" Execution.defaults
    refusedFor "the job \"job\"" path (fun () -> Rand.evalWith otherJob (Rng.ofSeed 1L) (meanOf 1000L))
    refusedFor "another seed" path (fun () -> Rand.evalWith (saving path) (Rng.ofSeed 2L) (meanOf 1000L))
    refusedFor "estimator \"mean\"" path (fun () -> run path (estimator "ratio" budget Rand.uniform))
    refusedFor "another model" path (fun () -> run path (Estimate.mean budget (Rand.map sqrt Rand.uniform)))

    for text, words in [ "MonteCarlo.Checkpoint 3\nanything", "version 3"; "", "is empty"; "a,b\n", "not a checkpoint" ] do
        File.WriteAllText(path, text)
        refusedFor words path (fun () -> run path (meanOf 1000L))

    File.Delete path

    for samples in [ 10L; 20L ] do
        Expect.equal samples (Rand.evalWith otherJob (Rng.ofSeed 1L) (meanOf samples)).Samples

[<Fact>]
let ``a change to any byte, a cut at any length and an addition are refused`` () =
    use folder = new Folder()
    run folder.Run (meanOf 3L) |> ignore
    let good = File.ReadAllBytes folder.Run

    let damaged =
        [ for i in 0 .. good.Length - 2 do
              Array.updateAt i (good[i] ^^^ 1uy) good
              Array.take i good
          Array.append good good ]

    for bytes in damaged do
        File.WriteAllBytes(folder.Run, bytes)
        refusedFor "The file" folder.Run (fun () -> run folder.Run (meanOf 3L))

[<Fact>]
let ``line ends, byte-order marks and blank lines make no difference`` () =
    use folder = new Folder()
    let expected = run folder.Run (meanOf 1000L)
    let text = File.ReadAllText folder.Run

    for encoding in [ Encoding.UTF8; Encoding.Unicode; Encoding.BigEndianUnicode ] do
        File.WriteAllText(folder.Run, text.Replace("\n", " \r\n\r\n"), encoding)
        Expect.equal expected (run folder.Run (meanOf 1000L))

[<FullDiskFact>]
let ``a full disk keeps the last good file`` () =
    use folder = new Folder()
    run folder.Run (meanOf 1000L) |> ignore
    File.CreateSymbolicLink(folder.Run + ".tmp", "/dev/full") |> ignore
    refusedFor "could not be saved" folder.Run (fun () -> run folder.Run (meanOf 5000L))
    Expect.equal [ "run.checkpoint" ] folder.Names
    Expect.equal (Seeded.eval 1L (meanOf 5000L)) (run folder.Run (meanOf 5000L))

[<Fact>]
let ``a path that cannot be used fails before any replication`` () =
    use folder = new Folder()
    let meter = Meter()
    Directory.CreateDirectory folder.Run |> ignore

    for path in [ folder.File "absent/run"; folder.Run ] do
        let call () = run path (Estimate.mean (Budget.samples 10L) meter.Uniform) |> ignore
        Assert.Contains(path, (Expect.raises<CheckpointException> call).Message)

    Expect.equal 0L meter.Drawn

[<Fact>]
let ``two runs cannot share a file`` () =
    use folder = new Folder()
    let second = Rand.uniform |> Rand.map (fun _ -> (run folder.Run (meanOf 10L)).Value)
    let call () = run folder.Run (Estimate.mean (Budget.samples 2L) second) |> ignore
    Assert.Contains("could not be locked", (Expect.raises<ReplicationException> call).InnerException.Message)
