namespace MonteCarlo.Fluent

open System
open System.Numerics
open FsCheck
open MonteCarlo
open MonteCarlo.FSharp

/// States statistical laws for C#. Test one with its `Check` method, or over random parameters with `CheckAll`.
[<AbstractClass; Sealed>]
type Laws =
    /// <summary>
    /// The law that a sampler's draws follow a distribution, whether they are drawn singly, in bulk or by inversion.
    /// The default of 300,000 draws detects an error of 2% in the scale of a normal distribution.
    /// </summary>
    /// <param name="sampler">The sampler to test.</param>
    /// <param name="law">The distribution that the draws should follow.</param>
    /// <exception cref="T:System.ArgumentNullException">An argument is null.</exception>
    static member Follows<'T when 'T :> INumber<'T>>(sampler: Rand<'T>, law: Univariate<'T>) : Law =
        Law.follows law sampler

    /// The law that two samplers have the same distribution. Their values must be `IComparable`, as numbers, strings
    /// and tuples are.
    static member Agree(first: Rand<'T>, second: Rand<'T>) : Law = Law.agree first second

    /// The law that a distribution's density, cdf, survival function, quantiles, moments and support agree with one
    /// another. It draws nothing. Tail probabilities must agree to 1e-8, the density to 1e-4 and the moments to about
    /// 1%.
    static member Consistent<'T when 'T :> INumber<'T>>(law: Univariate<'T>) : Law = Law.consistent law

    /// <summary>
    /// The law that an estimator's mean is the true value, tested on 100,000 runs by default. The test relies on the
    /// central limit theorem, so a very skewed estimator needs more runs.
    /// </summary>
    /// <param name="estimator">A model that gives one estimate each time it is run.</param>
    /// <param name="truth">The true value.</param>
    /// <exception cref="T:System.ArgumentException">The true value is not finite.</exception>
    static member Unbiased(estimator: Rand<float>, truth: float) : Law = Law.unbiased truth estimator

    /// The law that an estimator's 95% confidence intervals contain the true value with a probability of at least
    /// `coverage`, tested on 4,000 runs by default. Use a little under 0.95 for an interval that is only asymptotically
    /// correct.
    static member Covers(estimator: Rand<Estimate>, truth: float, coverage: float) : Law =
        Law.covers coverage truth estimator

    /// The law that the variance of `better` is more than `factor` times smaller than that of `worse`, tested on
    /// 100,000 runs of each by default. It passes only if the reduction is significant, so the false-alarm rate bounds
    /// the probability that a false claim passes.
    static member LessVariance(better: Rand<float>, worse: Rand<float>, factor: float) : Law =
        Law.lessVariance factor better worse

    /// The law that an MCMC kernel leaves its target distribution invariant. By default 20,000 exact draws from the
    /// target are each moved by five steps, and compared with fresh draws in each of the quantities. A pass does not
    /// show that the kernel mixes.
    static member Invariant(kernel: Kernel<'S>, exact: Rand<'S>, [<ParamArray>] quantities: Func<'S, float>[]) : Law =
        Require.notNull (nameof quantities) quantities
        quantities |> Array.iter (fun quantity -> Require.notNull (nameof quantities) quantity)
        Law.invariant [ for quantity in quantities -> quantity.Invoke ] exact kernel

    /// The law that an MCMC kernel on a small finite space satisfies detailed balance: steps from exact draws go from x
    /// to y as often as from y to x. The default is 100,000 steps. States are compared by `Equals`, and arrays by their
    /// elements.
    static member DetailedBalance(kernel: Kernel<'S>, exact: Rand<'S>) : Law = Law.detailedBalance exact kernel

    /// Geweke's (2004) joint distribution test of a posterior sampler. Drawing data given the parameters, and then
    /// updating the parameters given the data, must leave their joint distribution unchanged. Include a quantity that
    /// depends on both, such as the log likelihood.
    static member Geweke
        (
            prior: Rand<'P>,
            dataGiven: Func<'P, Rand<'D>>,
            kernelGiven: Func<'D, Kernel<'P>>,
            [<ParamArray>] quantities: Func<'P, 'D, float>[]
        ) : Law =
        Require.notNull (nameof dataGiven) dataGiven
        Require.notNull (nameof kernelGiven) kernelGiven
        Require.notNull (nameof quantities) quantities
        quantities |> Array.iter (fun quantity -> Require.notNull (nameof quantities) quantity)
        Law.geweke
            [ for quantity in quantities -> FuncConvert.FromFunc quantity ]
            prior
            dataGiven.Invoke
            kernelGiven.Invoke

    /// Simulation-based calibration (SBC). Parameters drawn from the prior must have a uniform rank, in each quantity,
    /// among the posterior draws for data that they generated. The default is 500 fits. The false-alarm rate assumes
    /// independent posterior draws, so thin those of a Markov chain.
    static member Calibrated
        (
            prior: Rand<'P>,
            dataGiven: Func<'P, Rand<'D>>,
            posteriorGiven: Func<'D, Rand<'P[]>>,
            [<ParamArray>] quantities: Func<'P, 'D, float>[]
        ) : Law =
        Require.notNull (nameof dataGiven) dataGiven
        Require.notNull (nameof posteriorGiven) posteriorGiven
        let all = [ for quantity in Require.items (nameof quantities) quantities -> FuncConvert.FromFunc quantity ]
        Law.calibrated all prior dataGiven.Invoke posteriorGiven.Invoke

    /// The law that a target's gradient agrees with finite differences of its log density at random points, 100 by
    /// default. They must agree to about six digits where the differences are that accurate. Points outside the support
    /// are skipped, and the false-alarm rate is not used.
    static member Gradient(target: SmoothTarget, points: Rand<float[]>) : Law = Law.gradient points target

    /// A law from a hypothesis test of your own. When the law is true, the test's p-value must be uniform or
    /// conservative.
    static member FromTest(test: Rand<HypothesisTest>) : Law = Law.ofTest test

    /// The law that all the given laws hold. The false-alarm rate is divided equally among them.
    static member All([<ParamArray>] laws: Law[]) : Law = Law.all laws

    /// The FsCheck property that a law holds for all parameter values. Run it with `MaxTest` equal to `cases`, since
    /// the false-alarm rate is divided among that many cases. On a failure the parameters are shrunk and the seed is
    /// kept.
    static member ForAll
        (parameters: Arbitrary<'P>, lawOf: Func<'P, Law>, falseAlarmRate: float, cases: int)
        : Property =
        Require.notNull (nameof lawOf) lawOf
        Law.forAll falseAlarmRate cases parameters lawOf.Invoke

    /// <summary>Tests a law on random parameter values, starting from a fixed seed.</summary>
    /// <param name="parameters">The FsCheck generator of parameter values, such as one from <c>Arbitraries</c>.</param>
    /// <param name="lawOf">Gives the law for a parameter value.</param>
    /// <param name="falseAlarmRate">
    /// The greatest probability that a true law fails in any of the cases, strictly between 0 and 1.
    /// </param>
    /// <param name="cases">The number of parameter values to try, at least 1.</param>
    /// <param name="seed">The seed for the parameters and the draws.</param>
    /// <exception cref="T:MonteCarlo.LawException">
    /// A case fails. The message is FsCheck's report, with the shrunk parameters.
    /// </exception>
    /// <exception cref="T:System.ArgumentException">The rate or the number of cases is out of range.</exception>
    static member CheckAll
        (parameters: Arbitrary<'P>, lawOf: Func<'P, Law>, falseAlarmRate: float, cases: int, seed: int64)
        : unit =
        Require.notNull (nameof lawOf) lawOf
        Law.checkAll falseAlarmRate cases seed parameters lawOf.Invoke
