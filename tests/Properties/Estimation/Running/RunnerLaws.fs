[<Xunit.Trait("Area", "Estimation")>]
module Properties.RunnerLaws

open System
open System.Threading
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private numbers (estimate: Estimate) : float list =
    [ estimate.Value; estimate.StandardError; estimate.Lower; estimate.Upper; float estimate.Samples ]

let private endless () : Budget = Budget.samples Int64.MaxValue

let private estimator (name: string) (budget: Budget) : Rand<float list> =
    let bridge = Problems.bridge

    match name with
    | "mean" -> Estimate.mean budget Problems.asianCall |> Rand.map numbers
    | "antithetic" -> Estimate.mean budget (VarianceReduction.antithetic bridge) |> Rand.map numbers
    | "probability" -> Estimate.probability budget (Rand.chance 0.3) |> Rand.map numbers
    | "ratio" -> Estimate.ratio budget (Rand.zip bridge bridge) |> Rand.map numbers
    | "quantile" -> Estimate.quantile 0.9 budget bridge |> Rand.map numbers
    | "means" ->
        Estimate.means budget (Rand.array 3 bridge)
        |> Rand.map (fun all -> all.Covariance(0, 2) :: List.collect numbers (List.ofSeq all))
    | _ ->
        let inner = Estimate.mean (Budget.absoluteError 0.2 |> Budget.atLeast 8L) bridge
        Estimate.mean (Budget.atMost 2000L budget) (Rand.map (fun (e: Estimate) -> e.Value) inner)
        |> Rand.map numbers

[<Theory; InlineData("mean"); InlineData("antithetic"); InlineData("probability"); InlineData("ratio")>]
[<InlineData("quantile"); InlineData("means"); InlineData("nested")>]
let ``any number of threads gives the same bits and the same later draws`` (name: string) =
    for budget in [ Budget.samples 2L; Budget.samples 140_001L; Budget.relativeError 0.004 ] do
        let model = Rand.zip (estimator name budget) Rand.bits
        let alone = Seeded.onThreads 1 1L model
        Assert.False((alone = Seeded.onThreads 1 2L model))

        for threads in [ 2; 7; 8 ] do
            Expect.equal alone (Seeded.onThreads threads 1L model)

[<Law>]
let ``chunks cover the replications without gap or overlap`` (seed: int64) (shift: byte) =
    let index = int64 (Seeded.eval seed Rand.bits >>> 2 + int shift % 62)
    let chunk = Chunks.holding index
    let start, next = Chunks.start chunk, Chunks.start (chunk + 1L)
    start <= index && index < next && int64 (Chunks.size Int64.MaxValue chunk) = next - start

[<Fact>]
let ``twenty slow replications run at the same time`` () =
    use everyone = new Barrier(20)
    let meets = Rand.uniform |> Rand.map (fun _ -> everyone.SignalAndWait 60_000)
    Expect.equal 1.0 (Estimate.probability (Budget.samples 20L) meets |> Seeded.onThreads 20 1L).Value

[<Fact>]
let ``nested estimators keep within the number of threads`` () =
    let active = ref 0

    let crowded (_: float) =
        let count = Interlocked.Increment &active.contents
        Thread.Yield() |> ignore
        Interlocked.Decrement &active.contents |> ignore
        count > 3

    let inner = Rand.map crowded Rand.uniform |> Estimate.probability (Budget.samples 30L) |> Rand.map _.Value
    Expect.equal 0.0 (Estimate.mean (Budget.samples 10L) inner |> Seeded.onThreads 3 1L).Value

[<Theory; InlineData(1, true); InlineData(7, true); InlineData(1, false); InlineData(7, false)>]
let ``the first replication to fail is named and can be replayed`` (threads: int, throws: bool) =
    let isBad (u: float) = u < 2e-4
    let model =
        Rand.uniform
        |> Rand.map (fun u ->
            if not (isBad u) then u
            elif throws then failwith "boom"
            else nan)
    let run (count: int64) = Estimate.mean (Budget.samples count) model |> Seeded.onThreads threads 1L |> ignore
    let error = Expect.raises<ReplicationException>(fun () -> run 1_000_000L)
    let replayed = Estimate.replication error.Index Rand.uniform |> Seeded.eval 1L
    Assert.True(isBad replayed)
    Expect.equal replayed (Rand.eval error.State Rand.uniform)
    Expect.equal throws (not (isNull error.InnerException))
    Assert.Contains($"Replication {error.Index} ", error.Message)
    run error.Index

[<Fact>]
let ``every estimator refuses values that it cannot use`` () =
    let budget = Budget.samples 1000L
    let fails (model: Rand<'T>) =
        Expect.raises<ReplicationException>(fun () -> Seeded.eval 1L model |> ignore) |> ignore
    fails (Estimate.mean budget (Rand.constant infinity))
    fails (Estimate.quantile 0.5 budget (Rand.constant nan))
    fails (Estimate.ratio budget (Rand.constant (1.0, nan)))
    fails (Estimate.means budget (Rand.constant [| 1.0; nan |]))
    fails (Estimate.means budget (Rand.intBelow 2 |> Rand.map (fun n -> Array.create (n + 1) 1.0)))

[<Theory; InlineData("mean"); InlineData("nested")>]
let ``progress never falls, ends at 1 and leaves the answer alone`` (name: string) =
    for budget in [ Budget.samples 300_000L; Budget.relativeError 0.003 ] do
        let reports = ResizeArray<RunProgress>()
        let execution = Execution.defaults |> Execution.threads 3 |> Execution.progress reports.Add
        let result = Rand.evalWith execution (Rng.ofSeed 1L) (estimator name budget)
        Expect.equal (Seeded.eval 1L (estimator name budget)) result
        Expect.equal (1.0, List.last result) ((Seq.last reports).Fraction, float (Seq.last reports).Completed)

        for before, after in Seq.pairwise reports do
            Assert.True(before.Fraction <= after.Fraction && before.Completed < after.Completed)

[<Fact>]
let ``an error in a progress receiver ends the run`` () =
    let execution =
        Execution.defaults |> Execution.threads 7 |> Execution.progress (fun _ -> raise (FormatException()))
    let model = Estimate.mean (endless ()) Rand.uniform
    Expect.raises<FormatException>(fun () -> Rand.evalWith execution (Rng.ofSeed 1L) model |> ignore)
    |> ignore

[<Theory; InlineData(1); InlineData(7)>]
let ``cancellation stops estimators, nested ones and long loops`` (threads: int) =
    let mean = Estimate.mean (endless ()) >> Rand.map _.Value

    for wrap in [ mean; mean >> mean; Rand.fold Int32.MaxValue (+) 0.0 >> mean ] do
        use source = new CancellationTokenSource()
        let model =
            Rand.uniform
            |> Rand.map (fun u ->
                (if u < 1e-4 then source.Cancel())
                u)
        let execution = Execution.defaults |> Execution.threads threads |> Execution.cancellation source.Token
        let run () = Rand.evalWith execution (Rng.ofSeed 1L) (wrap model) |> ignore
        Expect.equal source.Token (Expect.raises<OperationCanceledException> run).CancellationToken

[<Fact>]
let ``a state that outlives an evaluation forgets its token and its progress receiver`` () =
    use source = new CancellationTokenSource()
    let reports = ResizeArray<RunProgress>()
    let execution = Execution.defaults |> Execution.cancellation source.Token |> Execution.progress reports.Add
    let kept = Rand.evalWith execution (Rng.ofSeed 1L) (Rand.ofStateFunction Rng.split)
    let model = Rand.zip (Rand.fold 5000 (+) 0.0 Rand.uniform) (Estimate.mean (Budget.samples 100L) Rand.uniform)
    source.Cancel()
    Expect.equal (Rand.eval (fst (Rng.split (Rng.ofSeed 1L))) model) (Rand.eval kept model)
    Assert.Empty reports

let private bytesEach (model: Rand<float>) : int64 =
    let estimator = Estimate.mean (Budget.samples 1_000_000L) model
    let before = GC.GetAllocatedBytesForCurrentThread()
    Seeded.onThreads 1 1L estimator |> ignore
    (GC.GetAllocatedBytesForCurrentThread() - before) / 1_000_000L

/// The JIT removes laws built inside a block only once it has optimised it, and it goes on to recompile the callers,
/// so this looks for 30 runs in a row.
let blockStopsAllocating () : bool =
    Seq.init 200 (fun _ -> bytesEach Problems.bridge)
    |> Seq.windowed 30
    |> Seq.exists (Array.forall ((=) 0L))

[<Fact>]
let ``a replication of a block allocates nothing`` () =
    // A process that is busy compiling other tests puts off optimising, and their profiles steer its inlining.
    Expect.equal [| "True" |] (Child.run [] "allocation")
    let kept = ref [||]

    let keep (pair: float[]) =
        kept.Value <- pair
        pair[0]

    Assert.True(bytesEach (Rand.array 2 Rand.uniform |> Rand.map keep) > 0L)
