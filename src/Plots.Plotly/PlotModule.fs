namespace MonteCarlo.FSharp

open Plotly.NET
open MonteCarlo

/// Charts of samples, fits, estimates, studies, paths and chains. Each is a Plotly.NET chart, which you can restyle or
/// add to an `HtmlReport`. Large inputs are thinned, and names are shown as plain text. As in Plotly.NET, restyling
/// modifies the chart that it is given.
[<RequireQualifiedAccess>]
module Plot =
    /// A histogram of finite values, scaled as a density. Far outliers are counted in a note and not drawn.
    let histogram (values: seq<float>) : GenericChart = SampleCharts.histogram values

    /// A histogram of finite values, with a distribution's density drawn over it.
    let histogramWithDensity (law: Dist<float>) (values: seq<float>) : GenericChart =
        SampleCharts.againstDensity law values

    /// A histogram of counts beside the probabilities of the distribution that they should follow.
    let histogramWithMasses (law: Univariate<int>) (values: seq<int>) : GenericChart =
        SampleCharts.againstMasses law values

    /// A Q-Q plot: the sorted values against a distribution's quantiles at (rank - 1/2) / n. A large sample is thinned,
    /// but keeps its most extreme points.
    let qq (law: Univariate<float>) (values: seq<float>) : GenericChart = SampleCharts.qq law values

    /// A histogram of the data under the fitted densities, or probabilities of counts.
    /// It draws the first four fits, such as a ranking's `Fits`, which must be of the same data.
    let fitDensity (fits: seq<Fitted<'T>>) : GenericChart = FitCharts.density (FitPictures.ofFits fits)

    /// A chart of the data's empirical cdf and the fitted cdfs.
    /// It draws the first four fits, such as a ranking's `Fits`, which must be of the same data.
    let fitCdf (fits: seq<Fitted<'T>>) : GenericChart = FitCharts.cdf (FitPictures.ofFits fits)

    /// A chart of the empirical and fitted survival functions, on a log axis that shows the far tail.
    /// It draws the first four fits, such as a ranking's `Fits`, which must be of the same data.
    let fitSurvival (fits: seq<Fitted<'T>>) : GenericChart = FitCharts.survival (FitPictures.ofFits fits)

    /// A Q-Q plot of the data against the fitted distributions, which shows a poor fit in the tails.
    /// It draws the first four fits, such as a ranking's `Fits`, which must be of the same data.
    let fitQQ (fits: seq<Fitted<'T>>) : GenericChart = FitCharts.qq (FitPictures.ofFits fits)

    /// A P-P plot of the data against the fitted distributions, which shows a poor fit in the middle.
    /// It draws the first four fits, such as a ranking's `Fits`, which must be of the same data.
    let fitPP (fits: seq<Fitted<'T>>) : GenericChart = FitCharts.pp (FitPictures.ofFits fits)

    /// A chart of the mean of the first n values against n, with its 95% interval. The values must be independent.
    let runningMean (values: seq<float>) : GenericChart = EstimateCharts.runningMean values

    /// Each method's standard errors against the work that they took, in any one unit, on log axes.
    let errorAgainstWork (methods: seq<string * #seq<float * Estimate>>) : GenericChart =
        EstimateCharts.errorAgainstWork (
            ChartInputs.named (nameof methods) methods |> Array.map (fun (name, runs) -> name, Array.ofSeq runs)
        )

    /// Each method's standard errors against its running times, on log axes, from comparisons at several budgets.
    let errorAgainstTime (comparisons: seq<MethodComparison>) : GenericChart =
        EstimateCharts.errorAgainstTime comparisons

    /// Named estimates side by side, with their 95% intervals.
    let estimates (estimates: seq<string * Estimate>) : GenericChart = EstimateCharts.intervals estimates

    /// A chart of a mean against a parameter, with a simultaneous 95% confidence band.
    let responseCurve (curve: ResponseCurve) : GenericChart = EstimateCharts.responseCurve curve

    /// A chart of an optimiser's objective against its evaluations. The axis is logarithmic if the objective spans
    /// three powers of ten.
    let history (optimum: Optimum<'X>) : GenericChart = EstimateCharts.history optimum

    /// A line chart of sample paths against time. Only the first 50 are drawn.
    let paths (paths: seq<SamplePath<float>>) : GenericChart = PathCharts.paths paths

    /// A quantity along the first 50 paths of a jump process, as steps.
    let eventPaths (quantity: 'S -> float) (paths: seq<EventPath<'S>>) : GenericChart =
        PathCharts.eventPaths quantity paths

    /// A fan chart: the median and the central 50% and 95% of paths at each time. The paths must share one grid.
    let fan (paths: seq<SamplePath<float>>) : GenericChart = PathCharts.fan paths

    /// A chart of a quantity's filtered median and central 95%, with the observations. Give one observation for each
    /// step, with NaN where it is missing, or an empty sequence to leave them out.
    let filterBand (quantity: 'X -> float) (observations: seq<float>) (run: FilterRun<'X>) : GenericChart =
        PathCharts.filterBand quantity observations run

    /// A trace plot of one quantity in the first 16 chains. Long chains are thinned, but keep their peaks.
    let trace (name: string) (chains: float[][]) : GenericChart = ChainCharts.trace name chains

    /// A rank plot: how each chain's draws rank among those of all chains. The lines are flat if the chains agree.
    let ranks (name: string) (chains: float[][]) : GenericChart = ChainCharts.ranks name chains

    /// Each chain's autocorrelation up to a lag from 1 to 1,000.
    let autocorrelation (lags: int) (name: string) (chains: float[][]) : GenericChart =
        ChainCharts.autocorrelation lags name chains

    /// A pairs plot: a scatter plot of each pair of 2 to 8 named quantities, with their histograms.
    let pairs (names: seq<string>) (table: DrawTable) : GenericChart = ChainCharts.pairs names table

    /// A histogram of a study's output, with markers at P10, P50, P90 and any targets.
    let outputHistogram (targets: seq<float>) (output: string) (result: StudyResult) : GenericChart =
        (StudyParts.charts targets output result).Histogram()

    /// An S-curve: the cumulative probability of a study's output, with markers at P10, P50, P90 and any targets.
    let sCurve (targets: seq<float>) (output: string) (result: StudyResult) : GenericChart =
        (StudyParts.charts targets output result).SCurve()

    /// <summary>
    /// A tornado chart: the mean of a study's output when each of its 12 most influential inputs is low and high.
    /// </summary>
    /// <param name="output">The output's name.</param>
    /// <param name="result">The result of the study.</param>
    /// <exception cref="T:System.ArgumentException">The study has no such output, or no named inputs.</exception>
    let tornado (output: string) (result: StudyResult) : GenericChart = StudyParts.tornado output result

    /// A scatter plot of a study's output against an input, for the first 1,500 retained draws.
    let scatter (input: string) (output: string) (result: StudyResult) : GenericChart =
        StudyParts.scatter input output result

    /// The empirical cdf of the observed data over those of up to 40 simulated data sets.
    let predictiveCdf (check: PredictiveCheck) : GenericChart = CheckingCharts.cdf check

    /// A histogram of a named statistic of the simulated data sets, with a line at its observed value.
    let predictiveStatistic (name: string) (statistic: float[] -> float) (check: PredictiveCheck) : GenericChart =
        CheckingCharts.statistic name statistic check

    /// A chart of each observation with the central 50% and 90% intervals of its simulated values.
    let predictiveIntervals (check: PredictiveCheck) : GenericChart = CheckingCharts.intervals check

    /// Each observation's Pareto k, against the threshold above which its leave-one-out density is unreliable.
    let paretoK (result: LooResult) : GenericChart = CheckingCharts.paretoK result

    /// A scatter plot of the first two coordinates of the first 10,000 points.
    let points (points: seq<float[]>) : GenericChart = PlaneCharts.points points

    /// A lag plot of a generator: each uniform number against the previous one, for 1 to 10,000 pairs.
    let lag (pairs: int) (rng: Rng) : GenericChart = PlaneCharts.lag pairs rng

    /// A picture of a spin configuration, with a colour for the state of each site.
    let lattice (spins: SpinConfiguration) : GenericChart = PlaneCharts.lattice spins

    /// A map of a closed tour. Each city is an x and a y, and the order lists the cities' indices.
    let tour (cities: seq<float[]>) (order: seq<int>) : GenericChart = PlaneCharts.tour cities order

    /// Sets a chart's title to this plain text.
    let titled (title: string) (chart: GenericChart) : GenericChart = ChartLayout.withTitle title chart

    /// Sets the labels of a chart's first pair of axes to this plain text.
    let labeled (x: string) (y: string) (chart: GenericChart) : GenericChart = ChartLayout.withLabels x y chart

    /// Adds a dashed horizontal line, such as a known answer, with its name in the legend.
    let withLevel (name: string) (level: float) (chart: GenericChart) : GenericChart =
        ChartLayout.withLevel name level chart
