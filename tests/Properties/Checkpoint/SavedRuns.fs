/// What the tests of checkpoints and shards share.
module Properties.Saved

open System
open System.IO
open System.Threading
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// A folder that lasts as long as a test.
type Folder() =
    let folder = Directory.CreateTempSubdirectory "montecarlo-"
    member _.File(name: string) : string = Path.Combine(folder.FullName, name)
    member this.Run: string = this.File "run.checkpoint"
    member _.Names: string list = [ for file in folder.GetFiles() -> file.Name ]

    interface IDisposable with
        member _.Dispose() : unit = folder.Delete true

/// Uniforms that are counted, and that cancel the run at a given count.
type Meter(limit: int64) =
    let source = new CancellationTokenSource()
    let drawn = ref 0L
    new() = Meter Int64.MaxValue
    member _.Drawn: int64 = drawn.Value
    member _.Stopping(execution: Execution) : Execution = Execution.cancellation source.Token execution

    member _.Count() : unit = if Interlocked.Increment &drawn.contents = limit then source.Cancel()

    member this.Uniform: Rand<float> =
        Rand.uniform
        |> Rand.map (fun u ->
            this.Count()
            u)

let numbers (estimate: Estimate) : float list =
    [ estimate.Value
      estimate.StandardError
      estimate.Lower
      estimate.Upper
      float estimate.Samples
      float estimate.Warnings.Count ]

let private checks (check: WeightCheck) : float list = [ check.EffectiveSampleSize; check.ParetoShape; check.LogMean ]
let weighted (found: ImportanceEstimate) : float list =
    numbers found.Estimate @ checks found.Weights @ checks found.Terms

/// Every number of an estimator's result. Each replication draws from `uniform` once.
let estimator (name: string) (budget: Budget) (uniform: Rand<float>) : Rand<float list> =
    let draws = uniform |> Rand.map (fun u -> Weighted(u, -0.3 * log u))

    match name with
    | "mean" -> Estimate.mean budget uniform |> Rand.map numbers
    | "probability" -> Estimate.probability budget (uniform |> Rand.map ((>) 0.7)) |> Rand.map numbers
    | "ratio" -> Estimate.ratio budget (uniform |> Rand.map (fun u -> u, 2.0 - u)) |> Rand.map numbers
    | "quantile" -> Estimate.quantile 0.7 budget uniform |> Rand.map numbers
    | "means" ->
        Estimate.means budget (uniform |> Rand.map (fun u -> [| u; 1.0 + u * u; exp u |]))
        |> Rand.map (fun all -> all.Covariance(0, 2) :: all.Covariance(1, 2) :: List.collect numbers (List.ofSeq all))
    | "importance" -> Importance.mean budget id draws |> Rand.map weighted
    | "self-normalized" -> Importance.selfNormalized budget id draws |> Rand.map weighted
    | "evidence" -> WeightedRand.logEvidence budget draws |> Rand.map numbers
    | "tuned" ->
        VarianceReduction.fitControl 100 0.5 (uniform |> Rand.map (fun u -> u ** 6.0, 1.0 - u))
        |> Rand.bind (Rand.map ((+) 0.15) >> Estimate.mean budget)
        |> Rand.map numbers
    | _ ->
        Sensitivity.responseCurve budget 0.0 Score.exponentialRate (fun _ -> uniform) 1.0 [ 1.0; 1.2 ]
        |> Rand.map (fun curve -> List.collect numbers [ yield! curve.Values; yield! curve.Slopes ])

type Estimators() as rows =
    inherit TheoryData<string>()

    do
        for name in
            "mean probability ratio quantile means importance self-normalized evidence tuned response-curve".Split ' ' do
            rows.Add name

let saving (path: string) : Execution = Checkpoint.saveTo path "job" Execution.defaults
let run (path: string) (estimator: Rand<'T>) : 'T = Rand.evalWith (saving path) (Rng.ofSeed 1L) estimator
let meanOf (samples: int64) : Rand<Estimate> = Estimate.mean (Budget.samples samples) Rand.uniform

let cancelled (call: unit -> 'T) : unit = Expect.raises<OperationCanceledException>(call >> ignore) |> ignore

/// The call is refused with these words and the file's name, and the file stays as it is.
let refusedFor (words: string) (path: string) (call: unit -> 'T) : unit =
    let before = File.ReadAllBytes path
    let error = Expect.raises<CheckpointException>(call >> ignore)
    Assert.Contains(words, error.Message)
    Assert.Contains(path, error.Message)
    Expect.equal before (File.ReadAllBytes path)

/// A run that is cancelled at any share of its work, or not at all, goes on under another count of threads to the
/// result of an unbroken run. It does what was left, and at most 15% of the whole more. `make` calls its argument
/// for each unit of work.
let resumesFromAnyPoint (make: (unit -> unit) -> Rand<float list>) : unit =
    let counted (meter: Meter) = make meter.Count
    let whole = Meter()
    let expected = Seeded.eval 1L (counted whole)

    for share, threads in [ 0.01, 1; 0.08, 1; 0.15, 1; 0.25, 1; 0.6, 3; 0.9, 2; 2.0, 1 ] do
        use folder = new Folder()
        let stopped, rest = Meter(int64 (share * float whole.Drawn)), Meter()
        let execution = saving folder.Run |> stopped.Stopping |> Execution.threads threads
        let first () = Rand.evalWith execution (Rng.ofSeed 1L) (counted stopped)
        if share < 1.0 then cancelled first else Expect.equal expected (first ())
        Expect.equal
            expected
            (Rand.evalWith (saving folder.Run |> Execution.threads (4 - threads)) (Rng.ofSeed 1L) (counted rest))
        Assert.InRange(rest.Drawn, 1L, whole.Drawn - stopped.Drawn + whole.Drawn * 15L / 100L)
