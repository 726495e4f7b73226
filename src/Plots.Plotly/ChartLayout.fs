namespace MonteCarlo

open Plotly.NET
open Plotly.NET.LayoutObjects

/// The title, axes and legend round a chart's traces. Plotly.NET's global defaults are neither read nor changed.
module internal ChartLayout =
    let bare (label: string) : LinearAxis =
        LinearAxis.init (
            Title = Title.init (Text = Traces.escape label, Standoff = 8),
            GridColor = Color.fromString "#ebebeb",
            ShowLine = true,
            LineColor = Color.fromString "#999",
            ZeroLine = false,
            ExponentFormat = StyleParam.ExponentFormat.Power,
            AutoMargin = StyleParam.TickAutoMargin.All
        )

    /// Large numbers read as 14M and 2.5B. Plotly would then write small ones as 20µ, so they have a format of their own.
    let axis (label: string) : LinearAxis =
        let small = TickFormatStop()
        small.SetProperty("dtickrange", [| 0.0; 0.0009 |])
        small.SetProperty("value", ".9~g")
        bare label
        |> LinearAxis.style (ExponentFormat = StyleParam.ExponentFormat.B, TickFormatStops = [ small ])

    /// A log axis for these positive values. Over a wide range only the powers of ten are marked.
    let logAxis (label: string) (values: float[]) : LinearAxis =
        let decades = log10 (Array.max values) - log10 (Array.min values)

        if decades >= 2.0 then
            let marked =
                bare label |> LinearAxis.style (AxisType = StyleParam.AxisType.Log, DTick = ceil (decades / 10.0))

            if Array.min values >= 0.1 then
                marked |> LinearAxis.style (ExponentFormat = StyleParam.ExponentFormat.B)
            else
                marked |> LinearAxis.style (MinExponent = 1.0)
        else
            bare label |> LinearAxis.style (AxisType = StyleParam.AxisType.Log, TickFormat = ",.12~g")

    /// The y axis of a map, on which a unit is as long as it is across.
    let square (vertical: LinearAxis) : LinearAxis =
        vertical
        |> LinearAxis.style (ScaleAnchor = StyleParam.ScaleAnchor.X 1, Constrain = StyleParam.AxisConstraint.Domain)

    let corner (note: string) : Annotation =
        Annotation.init (
            Text = Traces.escape note,
            X = 1.0,
            Y = 1.0,
            XRef = "paper",
            YRef = "paper",
            XAnchor = StyleParam.XAnchorPosition.Right,
            YAnchor = StyleParam.YAnchorPosition.Bottom,
            ShowArrow = false,
            Font = Font.init (Size = 11.0, Color = Color.fromString "#666")
        )

    let heading (title: string) : Title = Title.init (Text = Traces.escape title, X = 0.02)

    /// A chart with a pair of axes for each panel, numbered from 1, and a note over its top right corner.
    let panels
        (title: string)
        (note: string)
        (height: int)
        (axes: (LinearAxis * LinearAxis) list)
        (traces: Trace2D list)
        : GenericChart =
        let layout =
            Layout.init (
                Title = heading title,
                Height = height,
                Font = Font.init (Size = 13.0),
                Margin = Margin.init (Left = 70, Right = 30, Top = 80, Bottom = 55),
                BarGap = 0.05,
                Annotations = [ if note <> "" then corner note ]
            )
            |> Layout.setLegend (StyleParam.SubPlotId.Legend 1, Legend.init (TraceOrder = StyleParam.TraceOrder.Normal))

        for index, (horizontal, vertical) in List.indexed axes do
            layout
            |> Layout.setLinearAxis (StyleParam.SubPlotId.XAxis(index + 1), horizontal)
            |> Layout.setLinearAxis (StyleParam.SubPlotId.YAxis(index + 1), vertical)
            |> ignore

        let config = Config.init (Responsive = true, Displaylogo = false)

        match traces with
        | [ one ] -> GenericChart.Chart(one, layout, config, DisplayOptions.initCDNOnly ())
        | _ -> GenericChart.MultiChart([ for trace in traces -> trace ], layout, config, DisplayOptions.initCDNOnly ())

    let chart
        (title: string)
        (note: string)
        (horizontal: LinearAxis)
        (vertical: LinearAxis)
        (traces: Trace2D list)
        : GenericChart =
        panels title note 430 [ horizontal, vertical ] traces

    let withTitle (title: string) (chart: GenericChart) : GenericChart =
        Require.notNull (nameof title) title
        Require.notNull (nameof chart) chart
        let replacement = heading title

        // A chart with labels above its plot has moved its title out of their way.
        (GenericChart.getLayout chart).TryGetTypedPropertyValue<Title> "title"
        |> Option.bind (fun old -> old.TryGetTypedPropertyValue<float> "y")
        |> Option.iter (fun y -> Title.style (Y = y) replacement |> ignore)

        chart |> GenericChart.mapLayout (Layout.style (Title = replacement))

    let withLabels (x: string) (y: string) (chart: GenericChart) : GenericChart =
        Require.notNull (nameof x) x
        Require.notNull (nameof y) y
        Require.notNull (nameof chart) chart

        chart
        |> Chart.withXAxisStyle (TitleText = Traces.escape x, TitleStandoff = 8)
        |> Chart.withYAxisStyle (TitleText = Traces.escape y, TitleStandoff = 8)

    let withLevel (name: string) (level: float) (chart: GenericChart) : GenericChart =
        Require.notNull (nameof name) name
        Require.finite (nameof level) level
        Require.notNull (nameof chart) chart

        let line =
            Shape.init (
                ShapeType = StyleParam.ShapeType.Line,
                Xref = "paper",
                X0 = 0.0,
                X1 = 1.0,
                Y0 = level,
                Y1 = level,
                Line = Traces.dashes (),
                Name = Traces.escape name,
                ShowLegend = true
            )

        chart
        |> Chart.withShape (line, Append = true)
        |> GenericChart.mapLayout (Layout.style (ShowLegend = true))
