namespace MonteCarlo

open System
open Plotly.NET
open Plotly.NET.LayoutObjects
open Plotly.NET.TraceObjects

/// A labelled value of an output, such as a percentile or a target, with the chance of no more than that.
type internal OutputMark = { Label: string; At: float; Chance: float; IsTarget: bool }

/// The charts of risk analysis, from plain numbers.
module internal RiskCharts =
    [<Literal>]
    let MostBars: int = 12

    /// A label that leaves room for the chart.
    let short (length: int) (name: string) : string =
        let text = Globalization.StringInfo name
        if text.LengthInTextElements <= length then
            name
        else
            text.SubstringByTextElements(0, length - 1) + "\u2026"

    let private percentAxis (label: string) : LinearAxis =
        ChartLayout.bare label
        |> LinearAxis.style (TickFormat = ".3~%", RangeMode = StyleParam.RangeMode.ToZero)

    /// Vertical lines. Each label has a height of its own above the plot, so that close values do not overprint.
    let private withMarks (marks: OutputMark list) (chart: GenericChart) : GenericChart =
        let colour (mark: OutputMark) = Traces.shade 1.0 (if mark.IsTarget then 1 else Traces.black)
        let rise (index: int) = 16.0 * float (marks.Length - 1 - index)

        let line (index: int) (mark: OutputMark) =
            Shape.init (
                ShapeType = StyleParam.ShapeType.Line,
                Yref = "paper",
                X0 = mark.At,
                X1 = mark.At,
                Y0 = 0.0,
                Y1 = 1.0 + (rise index + 14.0) / 280.0,
                Line = if mark.IsTarget then Line.init (Color = colour mark, Width = 2.0) else Traces.dashes ()
            )

        let label (index: int) (mark: OutputMark) =
            Annotation.init (
                Text = Traces.escape mark.Label,
                X = mark.At,
                Y = 1.0 + rise index / 280.0,
                YRef = "paper",
                XAnchor = StyleParam.XAnchorPosition.Left,
                YAnchor = StyleParam.YAnchorPosition.Bottom,
                ShowArrow = false,
                Font = Font.init (Size = 12.0, Color = colour mark)
            )

        let top = 60 + 16 * marks.Length
        let title = (GenericChart.getLayout chart).TryGetTypedPropertyValue<Title> "title"
        title |> Option.iter (Title.style (Y = 0.97) >> ignore)

        chart
        |> Chart.withShapes (List.mapi line marks, Append = true)
        |> Chart.withAnnotations (List.mapi label marks, Append = true)
        |> GenericChart.mapLayout (
            Layout.style (Height = top + 350, Margin = Margin.init (Left = 70, Right = 90, Top = top, Bottom = 70))
        )

    let private leftToRight (marks: OutputMark list) : OutputMark list = List.sortBy _.At marks

    /// Says how many outcomes lie beyond each end of a chart. The note is under the axis, clear of the marks' labels.
    let private withOmitted (below: int64, above: int64) (total: int) (chart: GenericChart) : GenericChart =
        let ends =
            [ for side, count in [ "lowest", below; "highest", above ] do
                  if count > 0L then
                      $"the {side} {Digits.significant 2 (100.0 * float count / float total)}%%" ]

        if ends.IsEmpty then
            chart
        else
            let note = ChartLayout.corner ("Not shown: " + String.concat " and " ends + " of outcomes")
            Annotation.style (Y = 0.0, YShift = -68) note |> ignore
            Chart.withAnnotation (note, Append = true) chart

    /// The farthest tails are left out, as they would squeeze the rest into one bar.
    let histogram (name: string) (marks: OutputMark list) (sorted: float[]) : GenericChart =
        let found = SampleCharts.binWithTails sorted
        let shares = [| for count in found.Counts -> float count / float found.Total |]

        [ Traces.bars "" (SampleCharts.centres found) shares ]
        |> ChartLayout.chart
            $"Histogram of {short 50 name}"
            ""
            (ChartLayout.axis (short 50 name))
            (percentAxis "share of outcomes")
        |> withMarks (leftToRight marks)
        |> withOmitted (found.Below, found.Above) sorted.Length

    /// The empirical cdf over the range of the histogram and the marks.
    let sCurve (name: string) (marks: OutputMark list) (sorted: float[]) : GenericChart =
        let edges = (SampleCharts.binWithTails sorted).Edges
        let places = Seq.head edges :: Seq.last edges :: List.map _.At marks
        let lower, upper = List.min places, List.max places
        let inside =
            Thinning.pick (Thinning.evenly 1000 sorted.Length) sorted
            |> Array.filter (fun x -> lower < x && x < upper)
        let margin = 0.01 * (upper - lower)
        let xs = Array.distinct [| lower - margin; lower; yield! inside; upper; upper + margin |]
        let chances = xs |> Array.map (fun x -> float (Observations.countAtMost x sorted) / float sorted.Length)
        let below = Observations.countAtMost (Math.BitDecrement xs[0]) sorted
        let above = sorted.Length - Observations.countAtMost (Array.last xs) sorted

        [ Traces.steps "" 0 xs chances
          Traces.markers "" Traces.black [| for mark in marks -> mark.At |] [| for mark in marks -> mark.Chance |] ]
        |> ChartLayout.chart
            $"S-curve of {short 50 name}"
            ""
            (ChartLayout.axis (short 50 name))
            (percentAxis "chance of this value or less")
        |> withMarks (leftToRight marks)
        |> withOmitted (int64 below, int64 above) sorted.Length

    /// Bars from the overall mean to the mean when an input is low and when it is high, the widest at the top.
    let tornado
        (name: string, isChance: bool)
        (lowLabel: string, highLabel: string)
        (mean: float)
        (swings: (string * float * float)[])
        : GenericChart =
        let shown = Array.truncate MostBars swings
        // Positions, as Plotly would take some names for numbers or dates.
        let places = Array.init shown.Length (fun row -> float -row)

        let bars (label: string) (colour: int) (ends: float[]) =
            let trace =
                Trace2D.initBar (
                    Trace2DStyle.Bar(
                        X = (ends |> Array.map (fun x -> x - mean)),
                        Y = places,
                        Orientation = StyleParam.Orientation.Horizontal,
                        Name = label,
                        Marker = Marker.init (Color = Traces.shade 0.7 colour)
                    )
                )

            trace.SetProperty("base", mean)
            trace

        let across =
            if isChance then
                ChartLayout.bare $"chance of {short 50 name}" |> LinearAxis.style (TickFormat = ".3~%")
            else
                ChartLayout.axis $"mean of {short 50 name}"

        let inputs =
            ChartLayout.bare "input"
            |> LinearAxis.style (
                TickVals = places,
                TickText = [ for input, _, _ in shown -> Traces.escape (short 30 input) ],
                ShowGrid = false
            )

        [ bars lowLabel 0 [| for _, low, _ in shown -> low |]
          bars highLabel 1 [| for _, _, high in shown -> high |]
          Traces.referenceLine
              (if isChance then "overall chance" else "overall mean")
              [| mean; mean |]
              [| 0.5; 0.5 - float shown.Length |] ]
        |> ChartLayout.panels
            $"What drives {short 50 name}"
            (Thinning.note shown.Length swings.Length "inputs")
            (200 + 32 * shown.Length)
            [ across, inputs ]
        |> GenericChart.mapLayout (Layout.style (BarMode = StyleParam.BarMode.Overlay, BarGap = 0.3))

    /// The first points, since every k-th point of a design is not evenly spread.
    let scatter (input: string, xs: float[]) (output: string, ys: float[]) : GenericChart =
        let shown = min 1500 xs.Length

        [ Traces.markers "" 0 (Array.take shown xs) (Array.take shown ys) ]
        |> ChartLayout.panels
            $"{short 35 output} against {short 35 input}"
            (Thinning.note shown xs.Length "outcomes")
            340
            [ ChartLayout.axis (short 50 input), ChartLayout.axis (short 25 output) ]
