namespace MonteCarlo.Fluent

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open Plotly.NET
open MonteCarlo
open MonteCarlo.FSharp

/// Charts of samples, estimates, paths and chains. Each is a Plotly.NET chart to restyle or to put in an `HtmlReport`.
/// Large inputs are thinned, and names stay plain text. As in Plotly.NET, restyling changes the chart that it is given.
[<AbstractClass; Sealed; Extension>]
type Plot =
    /// A histogram of finite values, scaled as a density. Far outliers are counted in a note and not drawn.
    static member Histogram(values: seq<float>) : GenericChart = Plot.histogram values

    /// A histogram of finite values under the density of the distribution that they should follow.
    static member Histogram(values: seq<float>, law: Dist<float>) : GenericChart = Plot.histogramWithDensity law values

    /// A histogram of counts beside the probabilities of the distribution that they should follow.
    static member Histogram(values: seq<int>, law: Univariate<int>) : GenericChart = Plot.histogramWithMasses law values

    /// The sorted values against a distribution's quantiles at (rank - 1/2) / n. Thinning keeps the tails.
    static member QQ(values: seq<float>, law: Univariate<float>) : GenericChart = Plot.qq law values

    /// A histogram of the data under the fitted densities, or probabilities of counts.
    /// It draws up to four fits of the same data.
    static member FitDensity([<ParamArray>] fits: Fitted<'T>[]) : GenericChart = Plot.fitDensity fits

    /// A histogram of the data under the fitted densities, or probabilities of counts.
    /// It draws the best four fits.
    static member FitDensity(ranking: FitRanking<'T>) : GenericChart =
        Require.notNull (nameof ranking) ranking
        Plot.fitDensity ranking.Fits

    /// The data's cdf and the fitted ones.
    /// It draws up to four fits of the same data.
    static member FitCdf([<ParamArray>] fits: Fitted<'T>[]) : GenericChart = Plot.fitCdf fits

    /// The data's cdf and the fitted ones.
    /// It draws the best four fits.
    static member FitCdf(ranking: FitRanking<'T>) : GenericChart =
        Require.notNull (nameof ranking) ranking
        Plot.fitCdf ranking.Fits

    /// The chance of a larger value, in the data and as fitted, on a log axis that shows the far tail.
    /// It draws up to four fits of the same data.
    static member FitSurvival([<ParamArray>] fits: Fitted<'T>[]) : GenericChart = Plot.fitSurvival fits

    /// The chance of a larger value, in the data and as fitted, on a log axis that shows the far tail.
    /// It draws the best four fits.
    static member FitSurvival(ranking: FitRanking<'T>) : GenericChart =
        Require.notNull (nameof ranking) ranking
        Plot.fitSurvival ranking.Fits

    /// The data's quantiles against the fitted ones, which shows a poor fit in the tails.
    /// It draws up to four fits of the same data.
    static member FitQQ([<ParamArray>] fits: Fitted<'T>[]) : GenericChart = Plot.fitQQ fits

    /// The data's quantiles against the fitted ones, which shows a poor fit in the tails.
    /// It draws the best four fits.
    static member FitQQ(ranking: FitRanking<'T>) : GenericChart =
        Require.notNull (nameof ranking) ranking
        Plot.fitQQ ranking.Fits

    /// The data's cdf against the fitted ones, which shows a poor fit in the middle.
    /// It draws up to four fits of the same data.
    static member FitPP([<ParamArray>] fits: Fitted<'T>[]) : GenericChart = Plot.fitPP fits

    /// The data's cdf against the fitted ones, which shows a poor fit in the middle.
    /// It draws the best four fits.
    static member FitPP(ranking: FitRanking<'T>) : GenericChart =
        Require.notNull (nameof ranking) ranking
        Plot.fitPP ranking.Fits

    /// The mean of the first n values against n, with its 95% interval at each n. They must be independent.
    static member RunningMean(values: seq<float>) : GenericChart = Plot.runningMean values

    /// Each method's standard errors against the work that they took, in any one unit, on log axes.
    static member ErrorAgainstWork
        ([<ParamArray; TupleElementNames([| "Name"; "Runs"; "Work"; "Estimate" |])>] methods:
            (struct (string * seq<struct (float * Estimate)>))[])
        : GenericChart =
        Plot.errorAgainstWork (
            ChartInputs.pairs (nameof methods) methods
            |> Seq.map (fun (name, runs) -> name, ChartInputs.pairs (nameof methods) runs)
        )

    /// Each method's standard errors against its running times, on log axes, from comparisons at several budgets.
    static member ErrorAgainstTime(comparisons: seq<MethodComparison>) : GenericChart =
        Plot.errorAgainstTime comparisons

    /// Named estimates side by side, with their 95% intervals.
    static member Estimates
        ([<TupleElementNames([| "Name"; "Estimate" |])>] estimates: seq<struct (string * Estimate)>)
        : GenericChart =
        Plot.estimates (ChartInputs.pairs (nameof estimates) estimates)

    /// A mean against its parameter, in a band that holds all its points at once with a chance of 95%.
    static member ResponseCurve(curve: ResponseCurve) : GenericChart = Plot.responseCurve curve

    /// An optimiser's objective against its evaluations. One that spans three powers of ten gets a log axis.
    static member History(optimum: Optimum<'X>) : GenericChart = Plot.history optimum

    /// The first 50 paths.
    static member Paths(paths: seq<SamplePath<float>>) : GenericChart = Plot.paths paths

    /// A quantity along the first 50 paths of a jump process, as steps.
    static member EventPaths(paths: seq<EventPath<'S>>, quantity: Func<'S, float>) : GenericChart =
        Require.notNull (nameof quantity) quantity
        Plot.eventPaths quantity.Invoke paths

    /// The median and the central 50% and 95% of paths on one grid, at each time.
    static member Fan(paths: seq<SamplePath<float>>) : GenericChart = Plot.fan paths

    /// The filtered median and central 95% of a quantity, over the observations: one for each step, NaN where missing,
    /// or none if they are on another scale.
    static member FilterBand(run: FilterRun<'X>, quantity: Func<'X, float>, observations: seq<float>) : GenericChart =
        Require.notNull (nameof quantity) quantity
        Plot.filterBand quantity.Invoke observations run

    /// A named quantity's draws in order, for the first 16 chains. Thinning keeps every spike.
    static member Trace(chains: float[][], name: string) : GenericChart = Plot.trace name chains

    /// Where each chain's draws rank among those of all chains. The lines are flat if the chains agree.
    static member Ranks(chains: float[][], name: string) : GenericChart = Plot.ranks name chains

    /// Each chain's autocorrelation up to a lag from 1 to 1,000.
    static member Autocorrelation
        (chains: float[][], name: string, [<Optional; DefaultParameterValue(40)>] lags: int)
        : GenericChart =
        Plot.autocorrelation lags name chains

    /// Each of 2 to 8 named quantities against each other, with their histograms.
    static member Pairs(table: DrawTable, [<ParamArray>] names: string[]) : GenericChart = Plot.pairs names table

    /// A histogram of a study's output, with markers at P10, P50, P90 and any targets.
    static member OutputHistogram(result: StudyResult, output: string, [<ParamArray>] targets: float[]) : GenericChart =
        Plot.outputHistogram targets output result

    /// The chance that a study's output is at most each value, with markers at P10, P50, P90 and any targets.
    static member SCurve(result: StudyResult, output: string, [<ParamArray>] targets: float[]) : GenericChart =
        Plot.sCurve targets output result

    /// The mean of a study's output when each of its 12 strongest inputs is low and when it is high.
    static member Tornado(result: StudyResult, output: string) : GenericChart = Plot.tornado output result

    /// A study's output against an input, in the first 1,500 retained draws.
    static member Scatter(result: StudyResult, input: string, output: string) : GenericChart =
        Plot.scatter input output result

    /// The empirical cdf of the observed data over those of up to 40 simulated data sets.
    static member PredictiveCdf(check: PredictiveCheck) : GenericChart = Plot.predictiveCdf check

    /// A histogram of a named statistic of the simulated data sets, with a line at its observed value.
    static member PredictiveStatistic
        (check: PredictiveCheck, statistic: Func<float[], float>, name: string)
        : GenericChart =
        Require.notNull (nameof statistic) statistic
        Plot.predictiveStatistic name statistic.Invoke check

    /// Each observation, in the central 50% and 90% of its simulated values.
    static member PredictiveIntervals(check: PredictiveCheck) : GenericChart = Plot.predictiveIntervals check

    /// Each observation's Pareto k, against the threshold above which its leave-one-out density is unreliable.
    static member ParetoK(result: LooResult) : GenericChart = Plot.paretoK result

    /// The first two coordinates of the first 10,000 points.
    static member Points(points: seq<float[]>) : GenericChart = Plot.points points

    /// Each of an engine's next 1 to 10,000 uniforms against the one before.
    static member Lag(rng: Rng, [<Optional; DefaultParameterValue(5000)>] pairs: int) : GenericChart =
        Plot.lag pairs rng

    /// The colour of each site of a spin model.
    static member Lattice(spins: SpinConfiguration) : GenericChart = Plot.lattice spins

    /// The closed tour that visits cities, given as x and y, in an order of their indices.
    static member Tour(cities: seq<float[]>, order: seq<int>) : GenericChart = Plot.tour cities order

    /// Sets a chart's title to this plain text.
    [<Extension>]
    static member Titled(chart: GenericChart, title: string) : GenericChart = Plot.titled title chart

    /// Sets the labels of a chart's first pair of axes to this plain text.
    [<Extension>]
    static member Labeled(chart: GenericChart, x: string, y: string) : GenericChart = Plot.labeled x y chart

    /// Adds a dashed horizontal line, such as a known answer, with its name in the legend.
    [<Extension>]
    static member WithLevel(chart: GenericChart, name: string, level: float) : GenericChart =
        Plot.withLevel name level chart
