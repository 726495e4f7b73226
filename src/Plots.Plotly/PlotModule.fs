namespace MonteCarlo.FSharp

open Plotly.NET
open MonteCarlo

/// Charts of samples, estimates, paths and chains. Each is a Plotly.NET chart to restyle or to put in an `HtmlReport`.
/// Large inputs are thinned, and names stay plain text. As in Plotly.NET, restyling changes the chart that it is given.
[<RequireQualifiedAccess>]
module Plot =
    /// A histogram of finite values, scaled as a density. Far outliers are counted in a note and not drawn.
    let histogram (values: seq<float>) : GenericChart = SampleCharts.histogram values

    /// A histogram of finite values under the density of the distribution that they should follow.
    let histogramWithDensity (law: Dist<float>) (values: seq<float>) : GenericChart =
        SampleCharts.againstDensity law values

    /// A histogram of counts beside the probabilities of the distribution that they should follow.
    let histogramWithMasses (law: Univariate<int>) (values: seq<int>) : GenericChart =
        SampleCharts.againstMasses law values

    /// The sorted values against a distribution's quantiles at (rank - 1/2) / n. Thinning keeps the tails.
    let qq (law: Univariate<float>) (values: seq<float>) : GenericChart = SampleCharts.qq law values

    /// A histogram of the data under the fitted densities, or probabilities of counts.
    /// It draws the first four fits, such as a ranking's `Fits`, which must be of the same data.
    let fitDensity (fits: seq<Fitted<'T>>) : GenericChart = FitCharts.density (FitPictures.ofFits fits)

    /// The data's cdf and the fitted ones.
    /// It draws the first four fits, such as a ranking's `Fits`, which must be of the same data.
    let fitCdf (fits: seq<Fitted<'T>>) : GenericChart = FitCharts.cdf (FitPictures.ofFits fits)

    /// The chance of a larger value, in the data and as fitted, on a log axis that shows the far tail.
    /// It draws the first four fits, such as a ranking's `Fits`, which must be of the same data.
    let fitSurvival (fits: seq<Fitted<'T>>) : GenericChart = FitCharts.survival (FitPictures.ofFits fits)

    /// The data's quantiles against the fitted ones, which shows a poor fit in the tails.
    /// It draws the first four fits, such as a ranking's `Fits`, which must be of the same data.
    let fitQQ (fits: seq<Fitted<'T>>) : GenericChart = FitCharts.qq (FitPictures.ofFits fits)

    /// The data's cdf against the fitted ones, which shows a poor fit in the middle.
    /// It draws the first four fits, such as a ranking's `Fits`, which must be of the same data.
    let fitPP (fits: seq<Fitted<'T>>) : GenericChart = FitCharts.pp (FitPictures.ofFits fits)

    /// The mean of the first n values against n, with its 95% interval at each n. They must be independent.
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

    /// A mean against its parameter, in a band that holds all its points at once with a chance of 95%.
    let responseCurve (curve: ResponseCurve) : GenericChart = EstimateCharts.responseCurve curve

    /// An optimiser's objective against its evaluations. One that spans three powers of ten gets a log axis.
    let history (optimum: Optimum<'X>) : GenericChart = EstimateCharts.history optimum

    /// The first 50 paths.
    let paths (paths: seq<SamplePath<float>>) : GenericChart = PathCharts.paths paths

    /// A quantity along the first 50 paths of a jump process, as steps.
    let eventPaths (quantity: 'S -> float) (paths: seq<EventPath<'S>>) : GenericChart =
        PathCharts.eventPaths quantity paths

    /// The median and the central 50% and 95% of paths on one grid, at each time.
    let fan (paths: seq<SamplePath<float>>) : GenericChart = PathCharts.fan paths

    /// The filtered median and central 95% of a quantity, over the observations: one for each step, NaN where missing,
    /// or none if they are on another scale.
    let filterBand (quantity: 'X -> float) (observations: seq<float>) (run: FilterRun<'X>) : GenericChart =
        PathCharts.filterBand quantity observations run

    /// A named quantity's draws in order, for the first 16 chains. Thinning keeps every spike.
    let trace (name: string) (chains: float[][]) : GenericChart = ChainCharts.trace name chains

    /// Where each chain's draws rank among those of all chains. The lines are flat if the chains agree.
    let ranks (name: string) (chains: float[][]) : GenericChart = ChainCharts.ranks name chains

    /// Each chain's autocorrelation up to a lag from 1 to 1,000.
    let autocorrelation (lags: int) (name: string) (chains: float[][]) : GenericChart =
        ChainCharts.autocorrelation lags name chains

    /// Each of 2 to 8 named quantities against each other, with their histograms.
    let pairs (names: seq<string>) (table: DrawTable) : GenericChart = ChainCharts.pairs names table

    /// A histogram of a study's output, with markers at P10, P50, P90 and any targets.
    let outputHistogram (targets: seq<float>) (output: string) (result: StudyResult) : GenericChart =
        (StudyParts.charts targets output result).Histogram()

    /// The chance that a study's output is at most each value, with markers at P10, P50, P90 and any targets.
    let sCurve (targets: seq<float>) (output: string) (result: StudyResult) : GenericChart =
        (StudyParts.charts targets output result).SCurve()

    /// The mean of a study's output when each of its 12 strongest inputs is low and when it is high.
    let tornado (output: string) (result: StudyResult) : GenericChart = StudyParts.tornado output result

    /// A study's output against an input, in the first 1,500 retained draws.
    let scatter (input: string) (output: string) (result: StudyResult) : GenericChart =
        StudyParts.scatter input output result

    /// The empirical cdf of the observed data over those of up to 40 simulated data sets.
    let predictiveCdf (check: PredictiveCheck) : GenericChart = CheckingCharts.cdf check

    /// A histogram of a named statistic of the simulated data sets, with a line at its observed value.
    let predictiveStatistic (name: string) (statistic: float[] -> float) (check: PredictiveCheck) : GenericChart =
        CheckingCharts.statistic name statistic check

    /// Each observation, in the central 50% and 90% of its simulated values.
    let predictiveIntervals (check: PredictiveCheck) : GenericChart = CheckingCharts.intervals check

    /// Each observation's Pareto k, against the threshold above which its leave-one-out density is unreliable.
    let paretoK (result: LooResult) : GenericChart = CheckingCharts.paretoK result

    /// The first two coordinates of the first 10,000 points.
    let points (points: seq<float[]>) : GenericChart = PlaneCharts.points points

    /// Each of an engine's next 1 to 10,000 uniforms against the one before.
    let lag (pairs: int) (rng: Rng) : GenericChart = PlaneCharts.lag pairs rng

    /// The colour of each site of a spin model.
    let lattice (spins: SpinConfiguration) : GenericChart = PlaneCharts.lattice spins

    /// The closed tour that visits cities, given as x and y, in an order of their indices.
    let tour (cities: seq<float[]>) (order: seq<int>) : GenericChart = PlaneCharts.tour cities order

    /// Sets a chart's title to this plain text.
    let titled (title: string) (chart: GenericChart) : GenericChart = ChartLayout.withTitle title chart

    /// Sets the labels of a chart's first pair of axes to this plain text.
    let labeled (x: string) (y: string) (chart: GenericChart) : GenericChart = ChartLayout.withLabels x y chart

    /// Adds a dashed horizontal line, such as a known answer, with its name in the legend.
    let withLevel (name: string) (level: float) (chart: GenericChart) : GenericChart =
        ChartLayout.withLevel name level chart
