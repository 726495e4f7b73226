namespace MonteCarlo

open System
open System.Numerics
open Plotly.NET

/// A fitted distribution as functions of a float, whether it is of floats or of counts.
type internal FittedCurve =
    { Name: string
      Cdf: float -> float
      Survival: float -> float
      Quantile: float -> float
      Density: float -> float }

/// A sorted sample, the distributions fitted to it from the best down, and what to say in the chart's corner.
type internal FitPicture =
    { Sorted: float[]
      IsCounts: bool
      Curves: FittedCurve[]
      Notes: string list }

/// Pictures of fitted distributions beside their data.
module internal FitCharts =
    let curve<'T when 'T :> INumber<'T>> (name: string) (distribution: Univariate<'T>) : FittedCurve =
        let isCounts = typeof<'T> <> typeof<float>
        let ofFloat (x: float) = 'T.CreateSaturating(if isCounts then floor x else x)

        { Name = name
          Cdf = ofFloat >> distribution.Cdf
          Survival = ofFloat >> distribution.Survival
          Quantile = fun p -> Double.CreateChecked<'T>(distribution.Quantile p)
          Density = ofFloat >> distribution.Density }

    /// Whether positive values reach so far beyond their median that a linear axis would squeeze most of them together.
    let private isHeavy (picture: FitPicture) : bool =
        let sorted = picture.Sorted
        not picture.IsCounts && sorted[0] > 0.0 && Array.last sorted > 20.0 * Observations.quantile 0.5 sorted
        && Observations.quantile 0.99 sorted > 8.0 * Observations.quantile 0.5 sorted

    let private valueAxis (label: string) (isLog: bool) (values: float[]) : LayoutObjects.LinearAxis =
        if isLog then ChartLayout.logAxis label values else ChartLayout.axis label

    let private chart
        (title: string)
        (note: string)
        (picture: FitPicture)
        (horizontal: LayoutObjects.LinearAxis, vertical: LayoutObjects.LinearAxis)
        (traces: Trace2D list)
        : GenericChart =
        let notes = note :: picture.Notes |> List.filter ((<>) "") |> String.concat "; "
        ChartLayout.chart $"{title}, {Digits.count (int64 picture.Sorted.Length)} values" notes horizontal vertical traces

    /// A trace for each fit, which has the same colour in every chart.
    let private each (picture: FitPicture) (draw: string -> int -> FittedCurve -> Trace2D) : Trace2D list =
        [ for index, curve in Array.indexed picture.Curves -> draw curve.Name (index + 1) curve ]

    /// Midpoints, since a density may be infinite at the end of its support.
    let private grid (lower: float) (upper: float) : float[] =
        Array.init 400 (fun k -> Double.Lerp(lower, upper, (float k + 0.5) / 400.0))

    /// The density of log10 x, in bars of equal width on a log axis, whose areas are then still probabilities.
    let private logDensity (picture: FitPicture) : SampleHistogram * Trace2D list =
        let found = SampleCharts.bin (Array.map log10 picture.Sorted)
        let power (x: float) = 10.0 ** x
        let xs = grid (Seq.head found.Edges) (Seq.last found.Edges) |> Array.map power
        let outline = [| for edge in found.Edges do yield! [ power edge; power edge ] |]
        let heights = [| 0.0; yield! Seq.collect (fun height -> [ height; height ]) found.Densities; 0.0 |]

        found,
        Traces.area "data" outline heights
        :: each picture (fun name colour curve ->
            Traces.line name colour xs (xs |> Array.map (fun x -> curve.Density x * x * log 10.0)))

    let private linearDensity (picture: FitPicture) : SampleHistogram * Trace2D list =
        let found = SampleCharts.bin picture.Sorted
        let xs = grid (Seq.head found.Edges) (Seq.last found.Edges)

        let draw (name: string) (colour: int) (curve: FittedCurve) =
            if picture.IsCounts then
                [| for lower, upper in Seq.pairwise found.Edges -> (curve.Cdf upper - curve.Cdf lower) / (upper - lower) |]
                |> Traces.lineWithMarkers name colour (SampleCharts.centres found)
            else
                Traces.line name colour xs (Array.map curve.Density xs)

        found, SampleCharts.bars "data" found :: each picture draw

    let density (picture: FitPicture) : GenericChart =
        let isLog = isHeavy picture
        let found, traces = if isLog then logDensity picture else linearDensity picture
        let label = if picture.IsCounts then "probability" elif isLog then "density of log₁₀ value" else "density"
        // A density that is infinite at an end must not flatten the bars.
        let range = StyleParam.Range.ofMinMax (0.0, 1.35 * Seq.max found.Densities)
        let vertical = ChartLayout.axis label |> LayoutObjects.LinearAxis.style (Range = range)
        let ends = [| Seq.head found.Edges; Seq.last found.Edges |] |> Array.map (fun x -> 10.0 ** x)
        let title = if picture.IsCounts then "Fitted probabilities" else "Fitted density"
        chart title (SampleCharts.beyond found) picture (valueAxis "value" isLog ends, vertical) traces

    /// The distinct values, each with the number of values at or below it.
    let private distinct (sorted: float[]) : (float * int)[] =
        [| for i in 0 .. sorted.Length - 1 do
               if i = sorted.Length - 1 || sorted[i] < sorted[i + 1] then sorted[i], i + 1 |]

    /// Up to 1,000 of them, spread both evenly and towards the tails.
    let private thinned (sorted: float[]) : float[] * int[] * string =
        let all = distinct sorted

        let kept =
            if all.Length <= 1000 then
                all
            else
                let indices = Array.append (Thinning.evenly 500 all.Length) (Thinning.towardsTails 500 all.Length)
                Thinning.pick (indices |> Array.distinct |> Array.sort) all

        Array.map fst kept, Array.map snd kept, Thinning.note kept.Length all.Length "distinct values"

    /// Where to evaluate a fitted cdf or survival function, and how to join the points.
    let private across (picture: FitPicture) (isLog: bool) : float[] * (string -> int -> float[] -> float[] -> Trace2D) =
        let lower, upper = picture.Sorted[0], Array.last picture.Sorted

        if picture.IsCounts then
            [| lower; yield! Array.map floor (grid lower upper); upper |] |> Array.distinct, Traces.steps
        elif isLog then
            Array.map exp (grid (log lower) (log upper)), Traces.line
        else
            grid lower upper, Traces.line

    let cdf (picture: FitPicture) : GenericChart =
        let values, counts, note = thinned picture.Sorted
        let isLog = isHeavy picture
        let xs, join = across picture isLog
        let shares = counts |> Array.map (fun count -> float count / float picture.Sorted.Length)

        Traces.markers "data" 0 values shares
        :: each picture (fun name colour curve -> join name colour xs (Array.map curve.Cdf xs))
        |> chart "Fitted cdf" note picture (valueAxis "value" isLog values, ChartLayout.axis "cumulative probability")

    /// Each value is drawn at the middle of its step, so that the largest has a place on the log axis.
    let tail (picture: FitPicture) : GenericChart =
        let values, counts, note = thinned picture.Sorted
        let isLog, size = isHeavy picture, float picture.Sorted.Length
        let xs, join = across picture isLog
        let shares = counts |> Array.map (fun count -> (size - float count + 0.5) / size)
        let range = StyleParam.Range.ofMinMax (log10 (0.05 / size), 0.1)

        let vertical =
            ChartLayout.logAxis "probability of a larger value" [| 0.05 / size; 1.0 |]
            |> LayoutObjects.LinearAxis.style (Range = range)

        Traces.markers "data" 0 values shares
        :: each picture (fun name colour curve -> join name colour xs (Array.map curve.Survival xs))
        |> chart "Fitted survival function" note picture (valueAxis "value" isLog values, vertical)

    let qq (picture: FitPicture) : GenericChart =
        let sorted, isLog = picture.Sorted, isHeavy picture
        let ranks = Thinning.towardsTails 1000 sorted.Length
        let ends = [| sorted[0]; Array.last sorted |]
        let isDrawable (x: float, _: float) = Double.IsFinite x && (x > 0.0 || not isLog)

        let draw (name: string) (colour: int) (curve: FittedCurve) =
            ranks
            |> Array.map (fun rank -> curve.Quantile((float rank + 0.5) / float sorted.Length), sorted[rank])
            |> Array.filter isDrawable
            |> Array.distinct
            |> Array.unzip
            ||> Traces.markers name colour

        each picture draw @ [ Traces.referenceLine "perfect fit" ends ends ]
        |> chart
            "Q-Q plot"
            (Thinning.note ranks.Length sorted.Length "values")
            picture
            (valueAxis "fitted quantile" isLog ends, valueAxis "quantile of the data" isLog ends)

    /// Tied values are one point, at the top of their step, where a right cdf meets the sample's.
    let pp (picture: FitPicture) : GenericChart =
        let values, counts, note = thinned picture.Sorted
        let offset = if picture.IsCounts then 0.0 else 0.5
        let shares = counts |> Array.map (fun count -> (float count - offset) / float picture.Sorted.Length)
        let ends = [| 0.0; 1.0 |]

        each picture (fun name colour curve -> Traces.markers name colour (Array.map curve.Cdf values) shares)
        @ [ Traces.referenceLine "perfect fit" ends ends ]
        |> chart "P-P plot" note picture (ChartLayout.axis "fitted probability", ChartLayout.axis "share of the data")
