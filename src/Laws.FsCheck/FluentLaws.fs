namespace MonteCarlo.Fluent

open System
open System.Numerics
open FsCheck
open MonteCarlo
open MonteCarlo.FSharp

/// States statistical laws for C#. Test one with its `Check` method, or over random parameters with `CheckAll`.
[<AbstractClass; Sealed>]
type Laws =
    /// The sampler's draws have this law: taken singly, in bulk, and on a source that draws by inversion.
    static member Follows<'T when 'T :> INumber<'T>>(sampler: Rand<'T>, law: Univariate<'T>) : Law =
        Law.follows law sampler

    /// Two samplers of comparable values have the same law.
    static member Agree(first: Rand<'T>, second: Rand<'T>) : Law = Law.agree first second

    /// The law's density, tails, quantiles, moments and support fit one another.
    static member Consistent<'T when 'T :> INumber<'T>>(law: Univariate<'T>) : Law = Law.consistent law

    /// The estimator's mean is the truth.
    static member Unbiased(estimator: Rand<float>, truth: float) : Law = Law.unbiased truth estimator

    /// At least this share of the estimator's 95% intervals hold the truth.
    static member Covers(estimator: Rand<Estimate>, truth: float, coverage: float) : Law =
        Law.covers coverage truth estimator

    /// The first estimator's variance is shown to be more than `factor` times smaller than the second's.
    static member LessVariance(better: Rand<float>, worse: Rand<float>, factor: float) : Law =
        Law.lessVariance factor better worse

    /// The kernel leaves its target invariant: exact draws, each moved by five steps, agree with fresh ones in every quantity.
    static member Invariant(kernel: Kernel<'S>, exact: Rand<'S>, [<ParamArray>] quantities: Func<'S, float>[]) : Law =
        Require.notNull (nameof quantities) quantities
        quantities |> Array.iter (fun quantity -> Require.notNull (nameof quantities) quantity)
        Law.invariant [ for quantity in quantities -> quantity.Invoke ] exact kernel

    /// On a small finite space, steps from exact draws go as often from x to y as from y to x. States are compared by
    /// `Equals`, and arrays by their elements.
    static member DetailedBalance(kernel: Kernel<'S>, exact: Rand<'S>) : Law = Law.detailedBalance exact kernel

    /// Geweke's test of a posterior sampler: drawing data given the parameters, and moving the parameters given the data,
    /// keeps their joint law.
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

    /// Simulation-based calibration: parameters from the prior have a uniform rank, in every quantity, among draws from
    /// the posterior of data that they generated. A test makes 500 fits. The false-alarm rate holds if the draws of a
    /// fit are independent, so thin a chain's.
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

    /// At random points, the target's gradient agrees with differences of its log density.
    static member Gradient(target: SmoothTarget, points: Rand<float[]>) : Law = Law.gradient points target

    /// A law of your own, from a test whose p-value is uniform, or larger, when the law is true.
    static member FromTest(test: Rand<HypothesisTest>) : Law = Law.ofTest test

    /// Every one of the laws. They share the false-alarm rate equally.
    static member All([<ParamArray>] laws: Law[]) : Law = Law.all laws

    /// The FsCheck property that the law holds for all parameters. Run it with `MaxTest` equal to `cases`.
    static member ForAll
        (parameters: Arbitrary<'P>, lawOf: Func<'P, Law>, falseAlarmRate: float, cases: int)
        : Property =
        Require.notNull (nameof lawOf) lawOf
        Law.forAll falseAlarmRate cases parameters lawOf.Invoke

    /// Runs `ForAll` from a fixed seed, and throws a `LawException` with FsCheck's report if a case fails.
    static member CheckAll
        (parameters: Arbitrary<'P>, lawOf: Func<'P, Law>, falseAlarmRate: float, cases: int, seed: int64)
        : unit =
        Require.notNull (nameof lawOf) lawOf
        Law.checkAll falseAlarmRate cases seed parameters lawOf.Invoke
