namespace MonteCarlo.FSharp

open System
open System.Numerics
open FsCheck
open FsCheck.FSharp
open MonteCarlo

/// States statistical laws, and checks them once or as FsCheck properties over random parameters.
[<RequireQualifiedAccess>]
module Law =
    /// The sampler's draws have this law: taken singly, in bulk, and on a source that draws by inversion. The default
    /// 300,000 draws find a normal's scale 2% off.
    let follows<'T when 'T :> INumber<'T>> (law: Univariate<'T>) (sampler: Rand<'T>) : Law =
        SamplerLaws.follows law sampler

    /// Two samplers have the same law. Their values must be `IComparable`, as numbers, strings and tuples are.
    let agree (first: Rand<'T>) (second: Rand<'T>) : Law = SamplerLaws.agree first second

    /// The law's density, tails, quantiles, moments and support fit one another. It draws nothing. Tails must agree to
    /// 1e-8, the density to 1e-4 and the moments to about 1%.
    let consistent<'T when 'T :> INumber<'T>> (law: Univariate<'T>) : Law = Consistency.consistent law

    /// The estimator's mean is the truth, by 100,000 runs. The false-alarm rate rests on the central limit theorem, so
    /// a very skewed estimator needs more.
    let unbiased (truth: float) (estimator: Rand<float>) : Law = EstimatorLaws.unbiased truth estimator

    /// At least this share of the estimator's 95% intervals hold the truth, by 4,000 runs. Give a little under 0.95
    /// for an interval that is only asymptotically right.
    let covers (coverage: float) (truth: float) (estimator: Rand<Estimate>) : Law =
        EstimatorLaws.covers coverage truth estimator

    /// The first estimator's variance is more than `factor` times smaller than the second's, by 100,000 runs of each.
    /// The gain must be shown, so here the rate bounds the chance that a false claim passes.
    let lessVariance (factor: float) (better: Rand<float>) (worse: Rand<float>) : Law =
        EstimatorLaws.lessVariance factor better worse

    /// The kernel leaves its target invariant: 20,000 exact draws of the target, each moved by five steps, agree with
    /// fresh ones in every quantity. It does not show that the kernel mixes.
    let invariant (quantities: seq<'S -> float>) (exact: Rand<'S>) (kernel: Kernel<'S>) : Law =
        KernelLaws.invariant quantities exact kernel

    /// On a small finite space, 100,000 steps from exact draws go as often from x to y as from y to x.
    let detailedBalance (exact: Rand<'S>) (kernel: Kernel<'S>) : Law = KernelLaws.detailedBalance exact kernel

    /// Geweke's (2004) test of a posterior sampler: drawing data given the parameters, and moving the parameters given
    /// the data, keeps their joint law. Include a quantity of both, such as the log likelihood.
    let geweke
        (quantities: seq<'P -> 'D -> float>)
        (prior: Rand<'P>)
        (dataGiven: 'P -> #Rand<'D>)
        (kernelGiven: 'D -> Kernel<'P>)
        : Law =
        Require.notNull (nameof dataGiven) dataGiven
        KernelLaws.geweke quantities prior (fun parameters -> dataGiven parameters :> Rand<'D>) kernelGiven

    /// Simulation-based calibration: parameters from the prior have a uniform rank, in every quantity, among draws from
    /// the posterior of data that they generated. A test makes 500 fits. The false-alarm rate holds if the draws of a
    /// fit are independent, so thin a chain's.
    let calibrated
        (quantities: seq<'P -> 'D -> float>)
        (prior: Rand<'P>)
        (dataGiven: 'P -> Rand<'D>)
        (posteriorGiven: 'D -> Rand<'P[]>)
        : Law =
        CalibrationLaw.calibrated quantities prior dataGiven posteriorGiven

    /// At 100 points, the target's gradient agrees with differences of its log density, to about six digits where they
    /// give so many. Points outside the support are passed over, and the false-alarm rate plays no part.
    let gradient (points: Rand<float[]>) (target: SmoothTarget) : Law = GradientLaw.gradient points target

    /// A law of your own, from a test whose p-value is uniform, or larger, when the law is true.
    let ofTest (test: Rand<HypothesisTest>) : Law =
        Require.notNull (nameof test) test

        let verdict (rate: float) (outcome: HypothesisTest) =
            Verdict.ofPValue rate outcome.PValue $"{outcome.Name} gave {Verdict.number outcome.Statistic}"

        Law(1, fun _ rate -> Rand.map (verdict rate) test)

    /// Every one of the laws. They share the false-alarm rate equally.
    let all (laws: seq<Law>) : Law =
        let parts = Require.oneOrMore (nameof laws) "law" laws
        let most = parts |> Array.map _.Samples |> Array.max

        let test (samples: int) (rate: float) =
            parts
            |> Rand.traverse (fun part ->
                let scaled = Math.Max(100L, int64 part.Samples * int64 samples / int64 most)
                part.WithSamples(int scaled).At(rate / float parts.Length))
            |> Rand.map Verdict.all

        Law(most, test)

    /// Tests with another number of draws, at least 100. The parts of `all` are scaled in proportion.
    let samples (samples: int) (law: Law) : Law =
        Require.notNull (nameof law) law
        law.WithSamples samples

    /// Tests a law once. With the rate and seed from a failure's message, it replays that failure.
    let test (falseAlarmRate: float) (seed: int64) (law: Law) : LawVerdict =
        Require.notNull (nameof law) law
        law.Test(falseAlarmRate, seed)

    /// Tests a law once, and raises a `LawException` if it fails.
    let check (falseAlarmRate: float) (seed: int64) (law: Law) : unit =
        Require.notNull (nameof law) law
        law.Check(falseAlarmRate, seed)

    /// The FsCheck property that the law holds for all parameters. Run it with `MaxTest` equal to `cases`: each case
    /// has that share of the false-alarm rate. A failure shrinks the parameters and keeps the seed.
    let forAll (falseAlarmRate: float) (cases: int) (parameters: Arbitrary<'P>) (lawOf: 'P -> Law) : Property =
        Require.openProbability (nameof falseAlarmRate) falseAlarmRate
        Require.atLeast (nameof cases) 1 cases
        Require.notNull (nameof parameters) parameters
        Require.notNull (nameof lawOf) lawOf

        let shrink (value: 'P, seed: int64) = parameters.Shrinker value |> Seq.map (fun smaller -> smaller, seed)

        Prop.forAll (Arb.fromGenShrink (Gen.zip parameters.Generator TestCases.seeds, shrink)) (fun (value, seed) ->
            match (lawOf value).Failure(falseAlarmRate / float cases, seed) with
            | None -> Prop.ofTestable true
            | Some failure -> false |> Prop.label $"{failure}\nParameters: %0A{value}")

    /// Runs `forAll` from a fixed seed, and raises a `LawException` with FsCheck's report if a case fails.
    let checkAll
        (falseAlarmRate: float)
        (cases: int)
        (seed: int64)
        (parameters: Arbitrary<'P>)
        (lawOf: 'P -> Law)
        : unit =
        let property = forAll falseAlarmRate cases parameters lawOf

        let runner =
            { new IRunner with
                member _.OnStartFixture(_: Type) : unit = ()
                member _.OnArguments(_: int, _: obj list, _: int -> obj list -> string) : unit = ()
                member _.OnShrink(_: obj list, _: obj list -> string) : unit = ()

                member _.OnFinished(name: string, result: TestResult) : unit =
                    if not result.IsPassed then
                        // FsCheck reports a false property as an exception, which would read as a fault in the sampler.
                        let noise = "with exception:\nSystem.Exception: Expected true, got false."
                        let report = (Runner.onFinishedToString name result).ReplaceLineEndings "\n"
                        raise (LawException(report.Replace(noise, "").TrimEnd())) }

        let replay = { Rnd = Rnd(uint64 seed); Size = None }
        Check.One(Config.Quick.WithMaxTest(cases).WithReplay(Some replay).WithRunner runner, property)
