namespace MonteCarlo.Fluent

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open Plotly.NET
open MonteCarlo
open MonteCarlo.FSharp

/// Charts of samples, fits, estimates, studies, paths and chains. Each is a Plotly.NET chart, which you can restyle or
/// add to an `HtmlReport`. Large inputs are thinned, and names are shown as plain text. As in Plotly.NET, restyling
/// modifies the chart that it is given.
[<AbstractClass; Sealed; Extension>]
type Plot =
    /// A histogram of finite values, scaled as a density. Far outliers are counted in a note and not drawn.
    static member Histogram(values: seq<float>) : GenericChart = Plot.histogram values

    /// A histogram of finite values, with a distribution's density drawn over it.
    static member Histogram(values: seq<float>, law: Dist<float>) : GenericChart = Plot.histogramWithDensity law values

    /// A histogram of counts beside the probabilities of the distribution that they should follow.
    static member Histogram(values: seq<int>, law: Univariate<int>) : GenericChart = Plot.histogramWithMasses law values

    /// A Q-Q plot: the sorted values against a distribution's quantiles at (rank - 1/2) / n. A large sample is thinned,
    /// but keeps its most extreme points.
    static member QQ(values: seq<float>, law: Univariate<float>) : GenericChart = Plot.qq law values

    /// A histogram of the data under the fitted densities, or probabilities of counts.
    /// It draws up to four fits of the same data.
    static member FitDensity([<ParamArray>] fits: Fitted<'T>[]) : GenericChart = Plot.fitDensity fits

    /// A histogram of the data under the fitted densities, or probabilities of counts.
    /// It draws the best four fits.
    static member FitDensity(ranking: FitRanking<'T>) : GenericChart =
        Require.notNull (nameof ranking) ranking
        Plot.fitDensity ranking.Fits

    /// A chart of the data's empirical cdf and the fitted cdfs.
    /// It draws up to four fits of the same data.
    static member FitCdf([<ParamArray>] fits: Fitted<'T>[]) : GenericChart = Plot.fitCdf fits

    /// A chart of the data's empirical cdf and the fitted cdfs.
    /// It draws the best four fits.
    static member FitCdf(ranking: FitRanking<'T>) : GenericChart =
        Require.notNull (nameof ranking) ranking
        Plot.fitCdf ranking.Fits

    /// A chart of the empirical and fitted survival functions, on a log axis that shows the far tail.
    /// It draws up to four fits of the same data.
    static member FitSurvival([<ParamArray>] fits: Fitted<'T>[]) : GenericChart = Plot.fitSurvival fits

    /// A chart of the empirical and fitted survival functions, on a log axis that shows the far tail.
    /// It draws the best four fits.
    static member FitSurvival(ranking: FitRanking<'T>) : GenericChart =
        Require.notNull (nameof ranking) ranking
        Plot.fitSurvival ranking.Fits

    /// A Q-Q plot of the data against the fitted distributions, which shows a poor fit in the tails.
    /// It draws up to four fits of the same data.
    static member FitQQ([<ParamArray>] fits: Fitted<'T>[]) : GenericChart = Plot.fitQQ fits

    /// A Q-Q plot of the data against the fitted distributions, which shows a poor fit in the tails.
    /// It draws the best four fits.
    static member FitQQ(ranking: FitRanking<'T>) : GenericChart =
        Require.notNull (nameof ranking) ranking
        Plot.fitQQ ranking.Fits

    /// A P-P plot of the data against the fitted distributions, which shows a poor fit in the middle.
    /// It draws up to four fits of the same data.
    static member FitPP([<ParamArray>] fits: Fitted<'T>[]) : GenericChart = Plot.fitPP fits

    /// A P-P plot of the data against the fitted distributions, which shows a poor fit in the middle.
    /// It draws the best four fits.
    static member FitPP(ranking: FitRanking<'T>) : GenericChart =
        Require.notNull (nameof ranking) ranking
        Plot.fitPP ranking.Fits

    /// A chart of the mean of the first n values against n, with its 95% interval. The values must be independent.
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

    /// A chart of a mean against a parameter, with a simultaneous 95% confidence band.
    static member ResponseCurve(curve: ResponseCurve) : GenericChart = Plot.responseCurve curve

    /// A chart of an optimiser's objective against its evaluations. The axis is logarithmic if the objective spans
    /// three powers of ten.
    static member History(optimum: Optimum<'X>) : GenericChart = Plot.history optimum

    /// A line chart of sample paths against time. Only the first 50 are drawn.
    static member Paths(paths: seq<SamplePath<float>>) : GenericChart = Plot.paths paths

    /// A quantity along the first 50 paths of a jump process, as steps.
    static member EventPaths(paths: seq<EventPath<'S>>, quantity: Func<'S, float>) : GenericChart =
        Require.notNull (nameof quantity) quantity
        Plot.eventPaths quantity.Invoke paths

    /// A fan chart: the median and the central 50% and 95% of paths at each time. The paths must share one grid.
    static member Fan(paths: seq<SamplePath<float>>) : GenericChart = Plot.fan paths

    /// A chart of a quantity's filtered median and central 95%, with the observations. Give one observation for each
    /// step, with NaN where it is missing, or an empty sequence to leave them out.
    static member FilterBand(run: FilterRun<'X>, quantity: Func<'X, float>, observations: seq<float>) : GenericChart =
        Require.notNull (nameof quantity) quantity
        Plot.filterBand quantity.Invoke observations run

    /// A trace plot of one quantity in the first 16 chains. Long chains are thinned, but keep their peaks.
    static member Trace(chains: float[][], name: string) : GenericChart = Plot.trace name chains

    /// A rank plot: how each chain's draws rank among those of all chains. The lines are flat if the chains agree.
    static member Ranks(chains: float[][], name: string) : GenericChart = Plot.ranks name chains

    /// Each chain's autocorrelation up to a lag from 1 to 1,000.
    static member Autocorrelation
        (chains: float[][], name: string, [<Optional; DefaultParameterValue(40)>] lags: int)
        : GenericChart =
        Plot.autocorrelation lags name chains

    /// A pairs plot: a scatter plot of each pair of 2 to 8 named quantities, with their histograms.
    static member Pairs(table: DrawTable, [<ParamArray>] names: string[]) : GenericChart = Plot.pairs names table

    /// A histogram of a study's output, with markers at P10, P50, P90 and any targets.
    static member OutputHistogram(result: StudyResult, output: string, [<ParamArray>] targets: float[]) : GenericChart =
        Plot.outputHistogram targets output result

    /// An S-curve: the cumulative probability of a study's output, with markers at P10, P50, P90 and any targets.
    static member SCurve(result: StudyResult, output: string, [<ParamArray>] targets: float[]) : GenericChart =
        Plot.sCurve targets output result

    /// <summary>
    /// A tornado chart: the mean of a study's output when each of its 12 most influential inputs is low and high.
    /// </summary>
    /// <param name="result">The result of the study.</param>
    /// <param name="output">The output's name.</param>
    /// <exception cref="T:System.ArgumentException">The study has no such output, or no named inputs.</exception>
    static member Tornado(result: StudyResult, output: string) : GenericChart = Plot.tornado output result

    /// A scatter plot of a study's output against an input, for the first 1,500 retained draws.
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

    /// A chart of each observation with the central 50% and 90% intervals of its simulated values.
    static member PredictiveIntervals(check: PredictiveCheck) : GenericChart = Plot.predictiveIntervals check

    /// Each observation's Pareto k, against the threshold above which its leave-one-out density is unreliable.
    static member ParetoK(result: LooResult) : GenericChart = Plot.paretoK result

    /// A scatter plot of the first two coordinates of the first 10,000 points.
    static member Points(points: seq<float[]>) : GenericChart = Plot.points points

    /// A lag plot of a generator: each uniform number against the previous one, for 1 to 10,000 pairs.
    static member Lag(rng: Rng, [<Optional; DefaultParameterValue(5000)>] pairs: int) : GenericChart =
        Plot.lag pairs rng

    /// A picture of a spin configuration, with a colour for the state of each site.
    static member Lattice(spins: SpinConfiguration) : GenericChart = Plot.lattice spins

    /// A map of a closed tour. Each city is an x and a y, and the order lists the cities' indices.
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
