namespace MonteCarlo

open System
open Plotly.NET

/// Pictures of fitted distributions beside their data.
module internal FitCharts =
    /// Whether positive values reach so far beyond their median that a linear axis would squeeze most of them together.
    let private isHeavy (picture: FitPicture) : bool =
        let least, median, high = picture.Values[0], picture.Quantile 0.5, picture.Quantile 0.99
        not picture.IsCounts && least > 0.0 && high > 4.0 * least && high - least > 8.0 * (median - least)

    let private valueAxis (label: string) (isLog: bool) (values: float[]) : LayoutObjects.LinearAxis =
        if not isLog then
            ChartLayout.axis label
        elif log10 (Array.max values) - log10 (Array.min values) >= 2.0 then
            ChartLayout.logAxis label values
        else
            // Marks at 1, 2 and 5 alone, since long numbers at every digit would overlap.
            ChartLayout.logAxis label values
            |> LayoutObjects.LinearAxis.style (DTick = "D2", TickFormat = ",~r")

    let private chart
        (title: string)
        (note: string)
        (picture: FitPicture)
        (horizontal: LayoutObjects.LinearAxis, vertical: LayoutObjects.LinearAxis)
        (traces: Trace2D list)
        : GenericChart =
        let notes = note :: picture.Notes |> List.filter ((<>) "") |> String.concat "; "
        ChartLayout.chart $"{title}, {Digits.count (int64 picture.Size)} values" notes horizontal vertical traces

    /// A trace for each fit, which has the same colour in every chart.
    let private each (picture: FitPicture) (draw: string -> int -> FittedCurve -> Trace2D) : Trace2D list =
        [ for index, curve in Array.indexed picture.Curves -> draw curve.Name (index + 1) curve ]

    /// Midpoints, since a density may be infinite at the end of its support.
    let private grid (lower: float) (upper: float) : float[] =
        Array.init 400 (fun k -> Double.Lerp(lower, upper, (float k + 0.5) / 400.0))

    /// The ranks' plotting positions, (rank + 1/2) / count, as far as the data's cdf reaches.
    let private positions (picture: FitPicture) (count: int) (ranks: int[]) : float[] =
        let all = ranks |> Array.map (fun rank -> (float rank + 0.5) / float count)
        all |> Array.filter (fun p -> p <= Array.last picture.Shares || p = all[0])

    /// Bins on a scale, chosen from the data's quantiles, and the edges between them as values.
    let private bins
        (picture: FitPicture)
        (scale: float -> float)
        (unscale: float -> float)
        : SampleHistogram * float[] =
        let count = min picture.Size 100_000
        let found =
            Array.init count id
            |> positions picture count
            |> Array.map (picture.Quantile >> scale)
            |> SampleCharts.bin
        let edges = found.Edges |> Seq.map unscale |> Array.ofSeq
        // The end bars hold values on their outer edges, whatever the rounding.
        edges[0] <- edges[0] - 1e-14 * abs edges[0]
        edges[edges.Length - 1] <- Math.BitIncrement(Array.last edges + 1e-14 * abs (Array.last edges))
        found, edges

    let private heights (cdf: float -> float) (found: SampleHistogram, edges: float[]) : float[] =
        Array.init (edges.Length - 1) (fun k ->
            (cdf edges[k + 1] - cdf edges[k]) / (found.Edges[k + 1] - found.Edges[k]))

    /// The density of log10 x, in bars of equal width on a log axis, whose areas are then still probabilities.
    let private logDensity (picture: FitPicture) (edges: float[]) (bars: float[]) : Trace2D list =
        let xs = grid (log edges[0]) (log (Array.last edges)) |> Array.map exp
        let twice = Array.collect (Array.create 2)

        Traces.area "data" (twice edges) [| 0.0; yield! twice bars; 0.0 |]
        :: each picture (fun name colour curve ->
            Traces.line name colour xs (xs |> Array.map (fun x -> curve.Density x * x * log 10.0)))

    let private linearDensity
        (picture: FitPicture)
        (found: SampleHistogram, edges: float[])
        (bars: float[])
        : Trace2D list =
        let xs, centres = grid edges[0] (Array.last edges), SampleCharts.centres found

        let draw (name: string) (colour: int) (curve: FittedCurve) =
            if picture.IsCounts then
                Traces.lineWithMarkers name colour centres (heights curve.Cdf (found, edges))
            else
                Traces.line name colour xs (Array.map curve.Density xs)

        Traces.bars "data" centres bars :: each picture draw

    let density (picture: FitPicture) : GenericChart =
        let isLog = isHeavy picture
        let found, edges = if isLog then bins picture log10 (fun x -> 10.0 ** x) else bins picture id id
        let bars = heights picture.ShareBelow (found, edges)
        let traces = if isLog then logDensity picture edges bars else linearDensity picture (found, edges) bars
        let outside =
            int64 (
                round (float picture.Size * (1.0 - picture.ShareBelow(Array.last edges) + picture.ShareBelow edges[0]))
            )
        let note = if outside = 0L then "" else $"Beyond the bars: {Digits.count outside}"
        let label =
            if picture.IsCounts then "probability"
            elif isLog then "density of log₁₀ value"
            else "density"
        // A density that is infinite at an end must not flatten the bars.
        let range = StyleParam.Range.ofMinMax (0.0, 1.35 * Array.max bars)
        let vertical = ChartLayout.axis label |> LayoutObjects.LinearAxis.style (Range = range)
        let title = if picture.IsCounts then "Fitted probabilities" else "Fitted density"
        chart title note picture (valueAxis "value" isLog edges, vertical) traces

    /// Up to 1,000 of the values with their shares, spread both evenly and towards the tails.
    let private thinned (picture: FitPicture) : float[] * float[] * string =
        let count = picture.Values.Length

        let kept =
            if count <= 1000 then
                Array.init count id
            else
                Array.append (Thinning.evenly 500 count) (Thinning.towardsTails 500 count)
                |> Array.distinct
                |> Array.sort

        Thinning.pick kept picture.Values, Thinning.pick kept picture.Shares, Thinning.note kept.Length count "points"

    /// Where to evaluate a fitted cdf or survival function, and how to join the points.
    let private across
        (picture: FitPicture)
        (isLog: bool)
        : float[] * (string -> int -> float[] -> float[] -> Trace2D) =
        let lower, upper = picture.Values[0], Array.last picture.Values

        if picture.IsCounts then
            [| lower; yield! Array.map floor (grid lower upper); upper |] |> Array.distinct, Traces.steps
        elif isLog then
            Array.map exp (grid (log lower) (log upper)), Traces.line
        else
            grid lower upper, Traces.line

    let cdf (picture: FitPicture) : GenericChart =
        let values, shares, note = thinned picture
        let isLog = isHeavy picture
        let xs, join = across picture isLog

        Traces.markers "data" 0 values shares
        :: each picture (fun name colour curve -> join name colour xs (Array.map curve.Cdf xs))
        |> chart "Fitted cdf" note picture (valueAxis "value" isLog values, ChartLayout.axis "cumulative probability")

    /// Each share gains half an observation, so that the largest has a place on the log axis.
    let survival (picture: FitPicture) : GenericChart =
        let values, shares, note = thinned picture
        let isLog, size = isHeavy picture, float picture.Size
        let xs, join = across picture isLog
        let above = shares |> Array.map (fun share -> 1.0 - share + 0.5 / size)
        // Censored data may stop far above the share of one observation.
        let bottom = if Array.min above > 1.0 / size then Array.min above / 2.0 else 0.05 / size
        let range = StyleParam.Range.ofMinMax (log10 bottom, min 0.1 (-0.04 * log10 bottom))

        let vertical =
            ChartLayout.logAxis "probability of a larger value" [| bottom; 1.0 |]
            |> LayoutObjects.LinearAxis.style (Range = range)

        Traces.markers "data" 0 values above
        :: each picture (fun name colour curve -> join name colour xs (Array.map curve.Survival xs))
        |> chart "Fitted survival function" note picture (valueAxis "value" isLog values, vertical)

    let qq (picture: FitPicture) : GenericChart =
        let isLog, ends = isHeavy picture, [| picture.Values[0]; Array.last picture.Values |]
        let ranks = Thinning.towardsTails 1000 picture.Size
        let levels = positions picture picture.Size ranks
        let reach = [| ends[0] / 3.0; ends[1] * 10.0 |]
        let horizontal = valueAxis "fitted quantile" isLog reach

        // A bad fit's least quantile may be many powers of ten below the data.
        if isLog then
            let range = StyleParam.Range.ofMinMax (log10 reach[0], log10 reach[1])
            horizontal |> LayoutObjects.LinearAxis.style (Range = range) |> ignore

        let isDrawable (x: float, _: float) = Double.IsFinite x && (x > 0.0 || not isLog)

        let draw (name: string) (colour: int) (curve: FittedCurve) =
            levels
            |> Array.map (fun p -> curve.Quantile p, picture.Quantile p)
            |> Array.filter isDrawable
            |> Array.distinct
            |> Array.unzip
            ||> Traces.markers name colour

        each picture draw @ [ Traces.referenceLine "perfect fit" ends ends ]
        |> chart
            "Q-Q plot"
            (Thinning.note ranks.Length picture.Size "values")
            picture
            (horizontal, valueAxis "quantile of the data" isLog ends)

    /// Tied values are one point, at the top of their step, where a right cdf meets the sample's.
    let pp (picture: FitPicture) : GenericChart =
        let values, shares, note = thinned picture
        let offset = if picture.IsCounts then 0.0 else 0.5
        let levels = shares |> Array.map (fun share -> share - offset / float picture.Size)
        let ends = [| 0.0; 1.0 |]

        each picture (fun name colour curve -> Traces.markers name colour (Array.map curve.Cdf values) levels)
        @ [ Traces.referenceLine "perfect fit" ends ends ]
        |> chart "P-P plot" note picture (ChartLayout.axis "fitted probability", ChartLayout.axis "share of the data")
