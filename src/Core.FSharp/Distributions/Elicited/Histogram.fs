namespace MonteCarlo

open System

/// A constant density within each bin, and so a cdf of straight lines. The first and the last bin have mass.
[<Sealed>]
type internal HistogramDistribution private (edges: float[], masses: float[]) =
    inherit ContinuousDistribution()
    let index = WeightedIndexDistribution(masses, null)
    let width (bin: int) : float = edges[bin + 1] - edges[bin]
    let span: float = Array.last edges - edges[0]

    /// The middle of a bin, as a share of the way from the first edge to the last.
    let middle (bin: int) : float = (edges[bin] - edges[0] + 0.5 * width bin) / span

    let binOf (x: float) : int =
        let found = Array.BinarySearch(edges, x)
        Math.Min((if found >= 0 then found else ~~~found - 1), masses.Length - 1)

    static member private Increasing(name: string, values: seq<float>) : float[] =
        let points = Dense.vector name values
        if points.Length < 2 then
            Require.fail name "hold at least two numbers" "one number"

        for before, after in Array.pairwise points do
            if not (after > before && after - points[0] < infinity) then
                Require.fail name "increase, over a finite range" $"{Require.show after} after {Require.show before}"

        points

    static member private Trimmed(edges: float[], masses: float[]) : HistogramDistribution =
        let hasMass (mass: float) = mass > 0.0
        let first, last = Array.findIndex hasMass masses, Array.findIndexBack hasMass masses
        HistogramDistribution(edges[first .. last + 1], masses[first..last])

    static member Create(edges: seq<float>, weights: seq<float>) : HistogramDistribution =
        let points = HistogramDistribution.Increasing(nameof edges, edges)
        let given = Dense.vector (nameof weights) weights

        if given.Length <> points.Length - 1 then
            Require.fail
                (nameof weights)
                $"have one entry fewer than the {points.Length} edges"
                $"of length {given.Length}"

        HistogramDistribution.Trimmed(points, Weights.normalize (nameof weights) given)

    static member OfCumulative(values: seq<float>, probabilities: seq<float>) : HistogramDistribution =
        let name = nameof probabilities
        let points, cdf = HistogramDistribution.Increasing(nameof values, values), Dense.vector name probabilities
        Dense.requireLength name points.Length cdf
        let slack = Rounding.ofSum cdf.Length

        if abs cdf[0] > slack || abs (Array.last cdf - 1.0) > slack then
            Require.fail name "run from 0 to 1" $"from {Require.show cdf[0]} to {Require.show (Array.last cdf)}"

        let rise (before: float, after: float) =
            if after < before - slack then
                Require.fail name "never decrease" $"{Require.show after} after {Require.show before}"

            Math.Max(0.0, after - before)

        HistogramDistribution.Trimmed(points, Weights.normalize name (Array.map rise (Array.pairwise cdf)))

    override _.TailAt(x: float) : Tail =
        let bin = binOf x
        let below = index.Cdf(bin - 1) + masses[bin] * ((x - edges[bin]) / width bin)

        if below <= 0.5 then
            Tail.Of(Side.Lower, below)
        else
            Tail.Of(Side.Upper, index.Survival bin + masses[bin] * ((edges[bin + 1] - x) / width bin))

    override _.LogDensityAt(x: float) : float = log masses[binOf x] - log (width (binOf x))

    override _.Invert(side: Side, p: float) : float =
        let across (bin: int) (excess: float) = width bin * Math.Clamp(excess / masses[bin], 0.0, 1.0)

        if side.IsLower then
            let bin = index.Quantile p
            edges[bin] + across bin (p - index.Cdf(bin - 1))
        else
            let bin = index.InverseSurvival p
            edges[bin + 1] - across bin (p - index.Survival bin)

    override _.Minimum: float = edges[0]
    override _.Maximum: float = Array.last edges
    override _.Mean: float = edges[0] + span * index.Expect(fun bin -> middle bin)

    override _.StandardDeviation: float =
        let centre = index.Expect(fun bin -> middle bin)
        span
        * sqrt (index.Expect(fun bin -> pown (middle bin - centre) 2 + pown (width bin / span) 2 / 12.0))

    override this.Variance: float = pown this.StandardDeviation 2
    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string = $"Histogram({masses.Length} bins)"
