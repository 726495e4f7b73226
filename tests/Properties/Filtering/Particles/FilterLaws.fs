[<Xunit.Trait("Area", "Filtering")>]
module Properties.FilterLaws

open System
open System.Threading
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private standard = Dist.normal 0.0 1.0
let private walk = StateSpace.ofLaws standard (fun x -> Dist.normal x 1.0) (fun x -> Dist.normal x 1.0)
let private data = [| 0.5; -0.3; 1.2 |]
let private exactly (series: float[]) =
    ExactFilterLaws.localLevel 0.0 1.0 1.0 1.0
    |> Kalman.run (series |> Array.map (fun y -> if Double.IsNaN y then [||] else [| y |]))

/// The best proposal: the distribution of the state given the one before and the observation.
let private guided =
    let propose (x: float) (y: float) = Importance.weigh (Dist.normal x 1.0) (Dist.normal (0.5 * (x + y)) (sqrt 0.5))
    StateSpace.guided (propose 0.0) propose walk

let private nile =
    StateSpace.ofLaws (Dist.normal 1000.0 1000.0) (fun x -> Dist.normal x (sqrt 1469.1)) (fun x ->
        Dist.normal x (sqrt 15099.0))

let private flows () = Reference.rows "problems/nile.csv" |> Array.map (fun row -> row.Float "flow")
let private spread (values: float[]) = (RunningMoments.ofSeq values).StandardDeviation
let private repeat (count: int) (model: Rand<'T>) = Rand.array count model |> Seeded.onThreads 1 1L

let private isUnbiased (exact: float) (logEstimates: float[]) =
    Expect.mean 1.0 (logEstimates |> Array.map (fun estimate -> exp (estimate - exact)))

[<Theory; InlineData 0.0; InlineData 0.5; InlineData 1.0>]
let ``the likelihood is unbiased with three particles, under every scheme and form of the model`` (threshold: float) =
    let recurrence = StateSpace.ofRecurrence standard standard (+) (fun x y -> standard.LogDensity(y - x))

    for scheme, model in Seq.allPairs (Enum.GetValues<Resampling>()) [ walk; guided; recurrence ] do
        let particles = Particles.ofCount 3 |> Particles.resampling scheme |> Particles.threshold threshold
        ParticleFilter.logLikelihoodWith particles data model
        |> repeat 4000
        |> isUnbiased -4.4773672014217097

[<Theory; InlineData 0.0; InlineData 0.5; InlineData 1.0>]
let ``the last mean and variance are right at any threshold`` (threshold: float) =
    let run =
        ParticleFilter.run (Particles.ofCount 50_000 |> Particles.threshold threshold) data walk
        |> Seeded.eval 1L
    Expect.estimates -4.4773672014217097 run.LogLikelihood
    Expect.estimates 0.70769230769 (WeightedPopulation.mean id run.Populations[2])
    Expect.estimates 0.61538461538 (WeightedPopulation.mean (fun x -> pown (x - 0.70769230769) 2) run.Populations[2])
    Assert.Empty run.Warnings

[<Fact>]
let ``weights are carried between steps`` () =
    let model =
        StateSpace.create (Rand.intBelow 2) Rand.constant (fun x (likelihoods: float list) -> log likelihoods[x])

    let runs =
        ParticleFilter.run (Particles.ofCount 2 |> Particles.threshold 0.0) [| [ 1.0; 3.0 ]; [ 3.0; 1.0 ] |] model
        |> repeat 20

    Assert.Contains(runs, fun run -> Seq.sum run.Populations[0].Values = 1)
    for run in runs do
        Expect.close 1e-15 (log 3.0) run.LogLikelihood.Value

[<ReferenceTheory; InlineData(0.1); InlineData 0.5; InlineData 1.0>]
let ``the Nile's likelihood is unbiased`` (threshold: float) =
    ParticleFilter.logLikelihoodWith (Particles.ofCount 1000 |> Particles.threshold threshold) (flows ()) nile
    |> repeat 200
    |> isUnbiased -640.380540820731

[<ReferenceFact>]
let ``the Nile's filtered means and quantiles match the Kalman filter's`` () =
    let runs =
        ParticleFilter.run (Particles.ofCount 4000) (flows ()) nile
        |> Rand.map (fun run -> FilterRun.means id run, run.Populations[99])
        |> repeat 20
    let exact = Reference.rows "problems/nile_kalman.csv"

    for t in 0..99 do
        let estimates = runs |> Array.map (fun (means, _) -> means[t])
        let error = sqrt (estimates |> Array.sumBy (fun estimate -> pown estimate.StandardError 2)) / 20.0
        Expect.withinFiveErrors (exact[t].Float "filtered_mean") error (estimates |> Array.averageBy _.Value)

    let upper = exact[99].Float "filtered_mean" + standard.Quantile 0.9 * sqrt (exact[99].Float "filtered_variance")
    Expect.mean upper (runs |> Array.map (fun (_, last) -> (WeightedPopulation.law id last).Quantile 0.9))

[<Fact>]
let ``one run's errors match the spread between runs, long after the first ancestors have died out`` () =
    let series = (StateSpace.simulate 150 walk |> Seeded.eval 1L).Observations

    let runs =
        ParticleFilter.run (Particles.ofCount 500) series walk
        |> Rand.map (fun run -> [| run.LogLikelihood; WeightedPopulation.mean id run.Populations[149] |])
        |> repeat 200

    for estimates in Array.transpose runs do
        let claimed = sqrt (estimates |> Array.averageBy (fun estimate -> pown estimate.StandardError 2))
        // The log of a standard deviation of 200 normal values has an error of 1 / sqrt(2 * 200).
        Expect.withinFiveErrors 0.0 0.05 (log (claimed / spread (estimates |> Array.map _.Value)))

[<Fact>]
let ``the interval for a fixed parameter covers it, or comes with a warning`` () =
    let level = Rand.zip standard standard
    let renew (theta: float, _: float) = standard |> Rand.map (fun noise -> theta, noise)
    let model = StateSpace.ofLaws level renew (fun (theta, noise) -> Dist.normal (theta + noise) 0.5)

    // By symmetry the parameter's posterior mean is 0.
    let misled =
        ParticleFilter.run (Particles.ofCount 400) (Array.zeroCreate 60) model
        |> Rand.map (fun run -> WeightedPopulation.mean fst run.Populations[59])
        |> repeat 200
        |> Array.filter (fun found -> found.Warnings.Count = 0 && (found.Lower > 0.0 || found.Upper < 0.0))

    Assert.InRange(float misled.Length, 0.0, 200.0 * 0.05 + 5.0 * sqrt (200.0 * 0.05 * 0.95))

[<Fact>]
let ``a guided filter is less noisy where an observation surprises`` () =
    let noise model = ParticleFilter.logLikelihood 50 [| 0.0; 4.0 |] model |> repeat 400 |> spread
    Assert.True(noise guided < 0.5 * noise walk)

[<Fact>]
let ``a run has the same bits on any number of threads, and one step at a time`` () =
    let series = [| 0.5; nan; 3.0; -1.0; 0.0 |]
    let model = StateSpace.missingWhen Double.IsNaN walk

    for scheme in Enum.GetValues<Resampling>() do
        let particles = Particles.ofCount 20_000 |> Particles.resampling scheme
        let whole = ParticleFilter.run particles series model |> Seeded.onThreads 1 1L
        let next y = Rand.bind (if Double.IsNaN y then ParticleFilter.predict else ParticleFilter.step y)
        let online =
            series
            |> Array.fold (fun filter y -> next y filter) (Rand.constant (ParticleFilter.start particles walk))
        let last = Seeded.onThreads 5 1L online
        Expect.equal whole.LogLikelihood last.LogLikelihood
        Assert.Equal<float>(whole.Populations[4].Values, last.Population.Values)
        Expect.equal
            whole.LogLikelihood.Value
            (ParticleFilter.logLikelihoodWith particles series model |> Seeded.onThreads 3 1L)
        Expect.estimates (exactly series).LogLikelihood whole.LogLikelihood

[<Fact>]
let ``a step leaves its filter as it was, and keeps no hold of it`` () =
    let advance filter = ParticleFilter.step 2.0 filter |> Seeded.eval 1L

    let later () =
        let first = advance (ParticleFilter.start (Particles.ofCount 100) walk)
        let before = List.ofSeq first.Population.Values
        let second = advance first
        Expect.equal before (List.ofSeq first.Population.Values)
        Expect.equal second.LogLikelihood (advance first).LogLikelihood
        WeakReference first.Population.Particles, second

    let old, filter = Threading.Tasks.Task.Run(fun () -> later ()).Result
    GC.Collect()
    Expect.equal (false, 2L) (old.IsAlive, filter.Steps)

[<Fact>]
let ``the inner loop allocates less than an object for each particle's step`` () =
    let model = StateSpace.ofRecurrence standard standard (+) (fun x y -> -0.5 * (y - x) * (y - x))
    let filter = ParticleFilter.logLikelihood 10_000 (Array.zeroCreate 100) model
    let before = GC.GetAllocatedBytesForCurrentThread()
    Seeded.onThreads 1 1L filter |> ignore
    Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0L, 2L * 1_000_000L)

[<Fact>]
let ``both kinds of smoothed path match the Kalman smoother`` () =
    let series = [| 0.5; -0.3; 2.5; 3.0; 1.0 |]
    let exact = (exactly series).Smoothed
    let paths = ParticleFilter.run (Particles.ofCount 20_000) series walk |> Seeded.eval 1L |> FilterRun.paths

    let backwards =
        ParticleFilter.run (Particles.ofCount 500) series walk
        |> Rand.bind (FilterRun.smooth 10 (fun x next -> standard.LogDensity(next - x)))
        |> repeat 100

    for t in 0..4 do
        let deviation (path: float[]) = pown (path[t] - exact[t].Mean[0]) 2
        Expect.estimates exact[t].Mean[0] (WeightedPopulation.mean (Array.item t) paths)
        Expect.estimates exact[t].Covariance[0, 0] (WeightedPopulation.mean deviation paths)
        Expect.mean exact[t].Mean[0] (backwards |> Array.map (Array.averageBy (Array.item t)))
        Expect.mean exact[t].Covariance[0, 0] (backwards |> Array.map (Array.averageBy deviation))

[<Fact>]
let ``paths that share few ancestors say so`` () =
    let run = ParticleFilter.run (Particles.ofCount 200) (Array.zeroCreate 300) walk |> Seeded.eval 1L
    Assert.Empty run.Warnings
    Expect.equal [ WarningKind.FewAncestors ] (Warned.kinds (FilterRun.paths run).Warnings)

[<Fact>]
let ``a collapse is reported with its step`` () =
    let model = StateSpace.create Rand.uniform Rand.constant (fun x y -> if x < y then 0.0 else -infinity)
    let series = [| 1.0; 0.5; 0.0; 1.0 |]
    let run = ParticleFilter.run (Particles.ofCount 100) series model |> Seeded.eval 1L
    Expect.equal (-infinity, 2L, 2) (run.LogLikelihood.Value, run.CollapsedAt.Value, run.Populations.Count)
    Expect.equal [ WarningKind.Collapsed ] (Warned.kinds run.Warnings)
    Assert.Contains("at step 2", string run)
    Expect.equal -infinity (ParticleFilter.logLikelihood 100 series model |> Seeded.eval 1L)
    Expect.raises<InvalidOperationException>(fun () -> FilterRun.paths run |> ignore) |> ignore
    let step filter y = ParticleFilter.step y filter |> Seeded.eval 1L
    let online = Array.fold step (ParticleFilter.start (Particles.ofCount 100) model) series
    Expect.equal (-infinity, 2L) (online.LogLikelihood.Value, online.Population.CollapsedAt.Value)

[<Theory; InlineData(Double.NaN); InlineData(Double.PositiveInfinity)>]
let ``a faulty likelihood is a rejection that is counted`` (fault: float) =
    let model = StateSpace.create (Rand.intBelow 3) Rand.constant (fun x () -> if x = 1 then fault else 0.0)
    let run = ParticleFilter.run (Particles.ofCount 300) [| () |] model |> Seeded.eval 1L
    let first = run.Populations[0]
    let faulty = first.Values |> Seq.filter ((=) 1) |> Seq.length
    Expect.equal
        [ for x in first.Values -> if x = 1 then 0.0 else 1.0 / float (300 - faulty) ]
        (List.ofSeq first.Weights)
    Assert.StartsWith($"{faulty} log weights were NaN", (Assert.Single run.Warnings).Message)

[<Fact>]
let ``an outlier that leaves few particles is a warning`` () =
    let run = ParticleFilter.run (Particles.ofCount 1000) [| 0.0; 30.0; 29.0 |] walk |> Seeded.eval 1L
    Expect.equal [ WarningKind.FewParticles ] (Warned.kinds run.Warnings)
    Assert.Contains("first at step 1", run.Warnings[0].Message)

[<Fact>]
let ``a filter reports progress and can be cancelled`` () =
    use source = new CancellationTokenSource()
    let fractions = ResizeArray<float>()
    let execution =
        Execution.defaults
        |> Execution.cancellation source.Token
        |> Execution.progress (_.Fraction >> fractions.Add)
    let run model =
        ParticleFilter.logLikelihood 10 (Array.init 200 float) model
        |> Rand.evalWith execution (Rng.ofSeed 1L)
        |> ignore
    run walk
    Expect.equal 1.0 (Seq.last fractions)

    let stopping (y: float) =
        if y = 100.0 then source.Cancel()
        false

    Expect.raises<OperationCanceledException>(fun () -> run (StateSpace.missingWhen stopping walk))
    |> ignore

[<Fact>]
let ``faulty arguments of a filter are refused by name`` () =
    let run = ParticleFilter.run (Particles.ofCount 10) data walk |> Seeded.eval 1L
    Expect.refused "count" (fun () -> ParticleFilter.logLikelihood 0 data walk)
    Expect.refused "observations" (fun () -> ParticleFilter.run (Particles.ofCount 10) [||] walk)
    Expect.refused "model" (fun () -> StateSpace.simulate 3 (StateSpace.create standard Rand.constant (*)))
    Expect.refused "p" (fun () -> FilterRun.quantiles nan id run)
    Expect.refused "logTransition" (fun () -> FilterRun.smooth 1 (fun _ _ -> nan) run |> Seeded.eval 1L)
    Expect.equal 0.0 (ParticleFilter.logLikelihood 10 [||] walk |> Seeded.eval 1L)
