namespace MonteCarlo

open System
open Plotly.NET
open MonteCarlo.FSharp

/// Pictures of a sample's distribution.
module internal SampleCharts =
    /// The range to draw, which a heavy tail must not stretch until the rest is a single bar.
    let private body (sorted: float[]) : float * float =
        let at (p: float) = Observations.quantile p sorted
        let margin = (at 0.99 - at 0.01) / 2.0
        let fence = if at 0.75 > at 0.25 then 8.0 * (at 0.75 - at 0.25) else infinity
        let lower = List.max [ sorted[0]; at 0.01 - margin; at 0.25 - fence ]
        let upper = List.min [ Array.last sorted; at 0.99 + margin; at 0.75 + fence ]
        if lower < upper then lower, upper else sorted[0], Array.last sorted

    /// Bins of one width. Those of whole numbers each hold equally many of them, or the bars would form a comb.
    let private binBetween (lower: float, upper: float) (sorted: float[]) : SampleHistogram =
        Require.finite "values" (upper - lower)
        let size = max (abs lower) (abs upper)
        let bins = Math.Clamp(int (2.0 * Math.Cbrt(float sorted.Length)), 5, 100)

        if size < 1e15 && Array.forall Double.IsInteger sorted then
            let first, count = floor lower, ceil upper - floor lower + 1.0
            let width = ceil (count / float (max bins 60))
            Empirical.histogramWithEdges
                [ for k in 0 .. int (ceil (count / width)) -> first - 0.5 + float k * width ]
                sorted
        else
            Empirical.histogramWithEdges (Empirical.histogram bins [ lower; upper ]).Edges sorted

    let bin (sorted: float[]) : SampleHistogram = binBetween (body sorted) sorted

    /// Bins that leave out at most one value in 200 at each end, for a reader to whom the tails matter most.
    let binWithTails (sorted: float[]) : SampleHistogram =
        let (lower, upper), spared = body sorted, sorted.Length / 200
        binBetween (min lower sorted[spared], max upper sorted[sorted.Length - 1 - spared]) sorted

    let centres (found: SampleHistogram) : float[] =
        [| for lower, upper in Seq.pairwise found.Edges -> lower / 2.0 + upper / 2.0 |]

    let bars (name: string) (found: SampleHistogram) : Trace2D =
        Traces.bars name (centres found) (Array.ofSeq found.Densities)

    let private draw (label: string) (overlay: SampleHistogram -> Trace2D list) (values: seq<float>) : GenericChart =
        let sorted = Observations.sortedFinite (nameof values) 1 values
        let found = bin sorted
        let theory = overlay found
        let outside = found.Below + found.Above
        let note = if outside = 0L then "" else $"Beyond the bars: {Digits.count outside}"

        bars (if theory.IsEmpty then "" else "sample") found :: theory
        |> ChartLayout.chart
            $"Histogram of {Digits.count found.Total} values"
            note
            (ChartLayout.axis "value")
            (ChartLayout.axis label)

    let histogram (values: seq<float>) : GenericChart = draw "density" (fun _ -> []) values

    let againstDensity (law: Dist<float>) (values: seq<float>) : GenericChart =
        Require.notNull (nameof law) law

        let curve (found: SampleHistogram) =
            let lower, upper = Seq.head found.Edges, Seq.last found.Edges
            // Midpoints, since a density may be infinite at the end of its support.
            let xs = Array.init 400 (fun k -> Double.Lerp(lower, upper, (float k + 0.5) / 400.0))
            [ Traces.line "the law's density" 1 xs (Array.map law.Density xs) ]

        draw "density" curve values

    let againstMasses (law: Univariate<int>) (values: seq<int>) : GenericChart =
        Require.notNull (nameof law) law
        Require.notNull (nameof values) values

        let atMost (edge: float) =
            if edge < float Int32.MinValue then 0.0 else law.Cdf(int (min (floor edge) (float Int32.MaxValue)))

        let masses (found: SampleHistogram) =
            [| for lower, upper in Seq.pairwise found.Edges -> (atMost upper - atMost lower) / (upper - lower) |]
            |> Traces.markers "the law's probability" 1 (centres found)
            |> List.singleton

        draw "probability" masses (Seq.map float values)

    let qq (law: Univariate<float>) (values: seq<float>) : GenericChart =
        Require.notNull (nameof law) law
        let sorted = Observations.sortedFinite (nameof values) 2 values
        let ranks = Thinning.towardsTails 1000 sorted.Length
        let expected = ranks |> Array.map (fun rank -> law.Quantile((float rank + 0.5) / float sorted.Length))
        let ends = [| expected[0]; Array.last expected |]

        [ Traces.markers "sample" 0 expected (Thinning.pick ranks sorted)
          Traces.referenceLine "perfect fit" ends ends ]
        |> ChartLayout.chart
            "Quantiles of the sample against the distribution's"
            (Thinning.note ranks.Length sorted.Length "values")
            (ChartLayout.axis "quantile of the distribution")
            (ChartLayout.axis "quantile of the sample")
