namespace MonteCarlo

open System
open System.Collections.Generic

/// A histogram of a sample. Each bin includes its lower edge, and the last includes its upper edge too.
[<Sealed>]
type SampleHistogram internal (edges: float[], counts: int64[], below: int64, above: int64) =
    let total = Array.sum counts + below + above

    /// The edges in increasing order: one more than there are bins.
    member _.Edges: IReadOnlyList<float> = Array.AsReadOnly edges

    /// The number of values in each bin.
    member _.Counts: IReadOnlyList<int64> = Array.AsReadOnly counts

    /// Each bin's fraction of all the values divided by its width, for comparison with a probability density.
    member _.Densities: IReadOnlyList<float> =
        counts |> Array.mapi (fun i count -> float count / float total / (edges[i + 1] - edges[i])) :> _

    /// The number of values under the first edge.
    member _.Below: int64 = below

    /// The number of values over the last edge.
    member _.Above: int64 = above

    /// The number of values, those outside the bins included.
    member _.Total: int64 = total

    /// A table of the bins and their counts, with the values outside them if there are any.
    override _.ToString() : string =
        let narrowest = edges |> Array.pairwise |> Array.map (fun (lower, upper) -> upper - lower) |> Array.min
        let edge (i: int) = Digits.within narrowest edges[i]

        Digits.table
            [ [ "bin"; "count" ]
              if below > 0L then [ $"under {edge 0}"; Digits.count below ]
              for i in 0 .. counts.Length - 1 do
                  [ $"{edge i} to {edge (i + 1)}"; Digits.count counts[i] ]
              if above > 0L then [ $"over {edge counts.Length}"; Digits.count above ] ]

/// The empirical distribution function of a sample: the fraction of its values at or below each point.
[<Sealed>]
type EmpiricalCdf internal (sorted: float[]) =
    /// The values, in increasing order.
    member _.Values: IReadOnlyList<float> = Array.AsReadOnly sorted

    /// The share of the values that are at most x; NaN at NaN.
    member _.At(x: float) : float =
        if Double.IsNaN x then nan else float (Observations.countAtMost x sorted) / float sorted.Length

    /// The Dvoretzky-Kiefer-Wolfowitz confidence band at x. With the given confidence level, the band contains the true
    /// distribution function at every x simultaneously.
    member this.Band(x: float, level: float) : ConfidenceInterval =
        if Double.IsNaN x then Require.fail (nameof x) "be a number" x
        Require.openProbability (nameof level) level
        let reach = sqrt (log (2.0 / (1.0 - level)) / (2.0 * float sorted.Length))
        ConfidenceInterval(Math.Max(0.0, this.At x - reach), Math.Min(1.0, this.At x + reach), level)

/// A kernel density estimate: the average of normal densities centred on the values of a sample.
[<Sealed>]
type DensityEstimate internal (sorted: float[], bandwidth: float) =
    /// The kernel's standard deviation.
    member _.Bandwidth: float = bandwidth

    /// The estimate at x; NaN at NaN. Kernels more than 9 bandwidths away are left out.
    member _.At(x: float) : float =
        let first = Observations.countAtMost (Math.BitDecrement(x - 9.0 * bandwidth)) sorted
        let mutable sum = 0.0

        for i in first .. Observations.countAtMost (x + 9.0 * bandwidth) sorted - 1 do
            sum <- sum + exp (NormalTail.logDensity ((x - sorted[i]) / bandwidth))

        if Double.IsNaN x then nan else sum / float sorted.Length / bandwidth

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Histograms, empirical distribution functions and kernel density estimates of a sample. The values must not be NaN.
[<RequireQualifiedAccess>]
module Empirical =
    /// A histogram with the given edges, which must be finite and increasing. It takes constant memory.
    let histogramWithEdges (edges: seq<float>) (values: seq<float>) : SampleHistogram =
        let cuts = Observations.copy (nameof edges) 2 edges
        Require.notNull (nameof values) values

        for lower, upper in Array.pairwise cuts do
            if not (upper - lower > 0.0 && upper - lower < infinity) then
                Require.fail
                    (nameof edges)
                    "be finite and increasing"
                    $"{Require.show upper} after {Require.show lower}"

        let bins = cuts.Length - 1
        let counts = Array.zeroCreate<int64>(bins + 2)

        for x in values do
            if Double.IsNaN x then Require.fail (nameof values) "hold no NaN" x
            let cell = if x = cuts[bins] then bins else Observations.countAtMost x cuts
            counts[cell] <- counts[cell] + 1L

        if Array.sum counts = 0L then
            Require.fail (nameof values) "hold at least one value" "empty"
        SampleHistogram(cuts, counts[1..bins], counts[0], counts[bins + 1])

    /// <summary>
    /// A histogram with bins of equal width from the smallest value to the largest. The range is widened if it is too
    /// narrow to divide.
    /// </summary>
    /// <param name="bins">The number of bins, from 1 to 10^6.</param>
    /// <param name="values">The sample.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The number of bins is out of range, there are no values, or one is not finite.
    /// </exception>
    let histogram (bins: int) (values: seq<float>) : SampleHistogram =
        Require.within (nameof bins) 1 1_000_000 bins
        let data = Observations.copy (nameof values) 1 values
        let least, most = Array.min data, Array.max data
        Require.finite (nameof values) (most - least)
        let size = Math.Max(abs least, abs most)
        let narrowest = if size = 0.0 then 1.0 else Math.Max(1e-14 * size, SmallestNormal) * float bins
        let margin = if most - least < narrowest then narrowest else 0.0
        let lower, upper = least - margin, most + margin
        if not (upper - lower < infinity) then
            Require.fail (nameof values) "leave room for bins below the largest double" size
        let edge (i: int) = if i = bins then upper else lower + (upper - lower) * (float i / float bins)
        histogramWithEdges (Array.init (bins + 1) edge) data

    /// The empirical distribution function. To draw from it, use `Dist.empirical`.
    let cdf (values: seq<float>) : EmpiricalCdf = EmpiricalCdf(Observations.sorted (nameof values) 1 values)

    /// A kernel density estimate of finite values, with a normal kernel of this standard deviation.
    let densityWithBandwidth (bandwidth: float) (values: seq<float>) : DensityEstimate =
        Require.positive (nameof bandwidth) bandwidth
        DensityEstimate(Observations.sortedFinite (nameof values) 1 values, bandwidth)

    /// A kernel density estimate with Silverman's bandwidth, 0.9 min(sd, interquartile range / 1.34) n^(-1/5).
    /// Where the quartiles are equal, or differ only by rounding, it takes the standard deviation.
    let density (values: seq<float>) : DensityEstimate =
        let sorted = Observations.sortedFinite (nameof values) 2 values
        let sd = (RunningMoments.ofSeq sorted).StandardDeviation
        if sd = 0.0 || Array.last sorted - sorted[0] <= 8.0 * Roundoff * abs sorted[0] then
            Require.fail (nameof values) "vary, unless a bandwidth is given" $"all {Require.show sorted[0]}"
        let lower, upper = Observations.quantile 0.25 sorted, Observations.quantile 0.75 sorted
        let isRoundingOf (size: float) = upper - lower <= 1e-13 * size

        // Rounding errors around zero show only beside the other values. Unlike data beside a far outlier, they take
        // few distinct values.
        let hasFewValues () =
            sorted
            |> Seq.filter (fun x -> x >= lower && x <= upper)
            |> Seq.distinct
            |> Seq.truncate 17
            |> Seq.length
            <= 16

        let areTied = isRoundingOf (abs upper) || (isRoundingOf sd && hasFewValues ())
        let spread = if areTied then sd else Math.Min(sd, (upper - lower) / 1.34)
        DensityEstimate(sorted, 0.9 * spread * float sorted.Length ** -0.2)
