namespace MonteCarlo.FSharp

open System
open System.Numerics
open FsCheck
open FsCheck.FSharp
open MonteCarlo

/// Laws are statistical properties of samplers, estimators and kernels. This module states them, and tests them once or
/// as FsCheck properties over random parameters.
[<RequireQualifiedAccess>]
module Law =
    /// <summary>
    /// The law that a sampler's draws follow a distribution, whether they are drawn singly, in bulk or by inversion.
    /// The default of 300,000 draws detects an error of 2% in the scale of a normal distribution.
    /// </summary>
    /// <param name="law">The distribution that the draws should follow.</param>
    /// <param name="sampler">The sampler to test.</param>
    /// <exception cref="T:System.ArgumentNullException">An argument is null.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let sampler = Rand.uniform |> Rand.map (fun u -> -log u)
    /// let law = Law.follows (Dist.exponential 1.0) sampler |> Law.samples 10_000
    /// printfn $"{Law.test 1e-6 1L law}"
    /// </code>
    /// </example>
    let follows<'T when 'T :> INumber<'T>> (law: Univariate<'T>) (sampler: Rand<'T>) : Law =
        SamplerLaws.follows law sampler

    /// The law that two samplers have the same distribution. Their values must be `IComparable`, as numbers, strings
    /// and tuples are.
    let agree (first: Rand<'T>) (second: Rand<'T>) : Law = SamplerLaws.agree first second

    /// The law that a distribution's density, cdf, survival function, quantiles, moments and support agree with one
    /// another. It draws nothing. Tail probabilities must agree to 1e-8, the density to 1e-4 and the moments to about
    /// 1%.
    let consistent<'T when 'T :> INumber<'T>> (law: Univariate<'T>) : Law = Consistency.consistent law

    /// <summary>
    /// The law that an estimator's mean is the true value, tested on 100,000 runs by default. The test relies on the
    /// central limit theorem, so a very skewed estimator needs more runs.
    /// </summary>
    /// <param name="truth">The true value.</param>
    /// <param name="estimator">A model that gives one estimate each time it is run.</param>
    /// <exception cref="T:System.ArgumentException">The true value is not finite.</exception>
    let unbiased (truth: float) (estimator: Rand<float>) : Law = EstimatorLaws.unbiased truth estimator

    /// The law that an estimator's 95% confidence intervals contain the true value with a probability of at least
    /// `coverage`, tested on 4,000 runs by default. Use a little under 0.95 for an interval that is only asymptotically
    /// correct.
    let covers (coverage: float) (truth: float) (estimator: Rand<Estimate>) : Law =
        EstimatorLaws.covers coverage truth estimator

    /// The law that the variance of `better` is more than `factor` times smaller than that of `worse`, tested on
    /// 100,000 runs of each by default. It passes only if the reduction is significant, so the false-alarm rate bounds
    /// the probability that a false claim passes.
    let lessVariance (factor: float) (better: Rand<float>) (worse: Rand<float>) : Law =
        EstimatorLaws.lessVariance factor better worse

    /// The law that an MCMC kernel leaves its target distribution invariant. By default 20,000 exact draws from the
    /// target are each moved by five steps, and compared with fresh draws in each of the quantities. A pass does not
    /// show that the kernel mixes.
    let invariant (quantities: seq<'S -> float>) (exact: Rand<'S>) (kernel: Kernel<'S>) : Law =
        KernelLaws.invariant quantities exact kernel

    /// The law that an MCMC kernel on a small finite space satisfies detailed balance: steps from exact draws go from x
    /// to y as often as from y to x. The default is 100,000 steps. States are compared by `Equals`, and arrays by their
    /// elements.
    let detailedBalance (exact: Rand<'S>) (kernel: Kernel<'S>) : Law = KernelLaws.detailedBalance exact kernel

    /// Geweke's (2004) joint distribution test of a posterior sampler. Drawing data given the parameters, and then
    /// updating the parameters given the data, must leave their joint distribution unchanged. Include a quantity that
    /// depends on both, such as the log likelihood.
    let geweke
        (quantities: seq<'P -> 'D -> float>)
        (prior: Rand<'P>)
        (dataGiven: 'P -> #Rand<'D>)
        (kernelGiven: 'D -> Kernel<'P>)
        : Law =
        Require.notNull (nameof dataGiven) dataGiven
        KernelLaws.geweke quantities prior (fun parameters -> dataGiven parameters :> Rand<'D>) kernelGiven

    /// Simulation-based calibration (SBC). Parameters drawn from the prior must have a uniform rank, in each quantity,
    /// among the posterior draws for data that they generated. The default is 500 fits. The false-alarm rate assumes
    /// independent posterior draws, so thin those of a Markov chain.
    let calibrated
        (quantities: seq<'P -> 'D -> float>)
        (prior: Rand<'P>)
        (dataGiven: 'P -> Rand<'D>)
        (posteriorGiven: 'D -> Rand<'P[]>)
        : Law =
        CalibrationLaw.calibrated quantities prior dataGiven posteriorGiven

    /// The law that a target's gradient agrees with finite differences of its log density at random points, 100 by
    /// default. They must agree to about six digits where the differences are that accurate. Points outside the support
    /// are skipped, and the false-alarm rate is not used.
    let gradient (points: Rand<float[]>) (target: SmoothTarget) : Law = GradientLaw.gradient points target

    /// A law from a hypothesis test of your own. When the law is true, the test's p-value must be uniform or
    /// conservative.
    let ofTest (test: Rand<HypothesisTest>) : Law =
        Require.notNull (nameof test) test

        let verdict (rate: float) (outcome: HypothesisTest) =
            let statistic = Verdict.number outcome.Statistic

            Verdict.ofPValue
                rate
                outcome.PValue
                $"{outcome.Name}: the statistic {statistic} is consistent with the null hypothesis"
                $"{outcome.Name}: the statistic {statistic} rejects the null hypothesis"

        Law(1, fun _ rate -> Rand.map (verdict rate) test)

    /// The law that all the given laws hold. The false-alarm rate is divided equally among them.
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

    /// The same law, tested with another number of draws, at least 100. The parts of `Law.all` are scaled in
    /// proportion.
    let samples (samples: int) (law: Law) : Law =
        Require.notNull (nameof law) law
        law.WithSamples samples

    /// <summary>
    /// Tests a law once and returns the verdict. The rate and seed from a failure's message replay that failure.
    /// </summary>
    /// <param name="falseAlarmRate">The greatest probability that a true law fails, strictly between 0 and 1.</param>
    /// <param name="seed">The seed for the draws.</param>
    /// <param name="law">The law to test.</param>
    /// <exception cref="T:System.ArgumentException">The rate is not strictly between 0 and 1.</exception>
    let test (falseAlarmRate: float) (seed: int64) (law: Law) : LawVerdict =
        Require.notNull (nameof law) law
        law.Test(falseAlarmRate, seed)

    /// Tests a law once, and raises a `LawException` if it fails.
    let check (falseAlarmRate: float) (seed: int64) (law: Law) : unit =
        Require.notNull (nameof law) law
        law.Check(falseAlarmRate, seed)

    /// The FsCheck property that a law holds for all parameter values. Run it with `MaxTest` equal to `cases`, since
    /// the false-alarm rate is divided among that many cases. On a failure the parameters are shrunk and the seed is
    /// kept.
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

    /// <summary>Tests a law on random parameter values, starting from a fixed seed.</summary>
    /// <param name="falseAlarmRate">
    /// The greatest probability that a true law fails in any of the cases, strictly between 0 and 1.
    /// </param>
    /// <param name="cases">The number of parameter values to try, at least 1.</param>
    /// <param name="seed">The seed for the parameters and the draws.</param>
    /// <param name="parameters">The FsCheck generator of parameter values, such as one from <c>Arbitraries</c>.</param>
    /// <param name="lawOf">Gives the law for a parameter value.</param>
    /// <exception cref="T:MonteCarlo.LawException">
    /// A case fails. The message is FsCheck's report, with the shrunk parameters.
    /// </exception>
    /// <exception cref="T:System.ArgumentException">The rate or the number of cases is out of range.</exception>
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
