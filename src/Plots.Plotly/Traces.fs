namespace MonteCarlo

open Plotly.NET
open Plotly.NET.TraceObjects

/// The traces that charts are made of. A trace with an empty name stays out of the legend.
module internal Traces =
    /// Plotly reads tags and entities in its labels, so text from a user is escaped to stay text.
    let escape (text: string) : string = text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;")

    // The colours of Okabe and Ito, which most colour-blind readers can tell apart, with grey for their yellow.
    let private palette: string[] =
        [| "0,114,178"; "213,94,0"; "0,158,115"; "204,121,167"; "230,159,0"; "86,180,233"; "120,120,120"; "0,0,0" |]

    let colours: int = palette.Length
    let black: int = colours - 1

    let private rgba (opacity: float) (colour: int) : string =
        $"rgba({palette[colour % colours]},{Require.show opacity})"

    let shade (opacity: float) (colour: int) : Color = Color.fromString (rgba opacity colour)

    let private scatter (name: string) (mode: StyleParam.Mode) (xs: float[]) (ys: float[]) : Trace2D =
        Trace2D.initScatter (
            Trace2DStyle.Scatter(X = xs, Y = ys, Mode = mode, Name = escape name, ShowLegend = (name <> ""))
        )

    let private stroked (name: string) (stroke: Line) (xs: float[]) (ys: float[]) : Trace2D =
        scatter name StyleParam.Mode.Lines xs ys |> Trace2DStyle.Scatter(Line = stroke)

    let line (name: string) (colour: int) (xs: float[]) (ys: float[]) : Trace2D =
        stroked name (Line.init (Color = shade 1.0 colour, Width = 2.0)) xs ys

    /// One of many lines that overlap.
    let thinLine (name: string) (colour: int) (xs: float[]) (ys: float[]) : Trace2D =
        stroked name (Line.init (Color = shade 0.7 colour, Width = 1.0)) xs ys

    /// A line that holds each value until the next.
    let steps (name: string) (colour: int) (xs: float[]) (ys: float[]) : Trace2D =
        stroked name (Line.init (Color = shade 0.9 colour, Width = 1.5, Shape = StyleParam.Shape.Hv)) xs ys

    let dashes () : Line = Line.init (Color = shade 0.7 black, Width = 1.5, Dash = StyleParam.DrawingStyle.Dash)

    /// What theory expects.
    let referenceLine (name: string) (xs: float[]) (ys: float[]) : Trace2D = stroked name (dashes ()) xs ys

    /// Points, which get smaller and fainter as they get more.
    let markers (name: string) (colour: int) (xs: float[]) (ys: float[]) : Trace2D =
        let size, opacity =
            if xs.Length <= 300 then 6, 0.9
            elif xs.Length <= 1500 then 4, 0.7
            else 3, 0.5

        scatter name StyleParam.Mode.Markers xs ys
        |> Trace2DStyle.Scatter(Marker = Marker.init (Color = shade opacity colour, Size = size))

    /// Points on a line. Once the colours run out, the symbol changes.
    let lineWithMarkers (name: string) (colour: int) (xs: float[]) (ys: float[]) : Trace2D =
        let symbol = if colour < colours then StyleParam.MarkerSymbol.Circle else StyleParam.MarkerSymbol.Diamond

        scatter name StyleParam.Mode.Lines_Markers xs ys
        |> Trace2DStyle.Scatter(
            Line = Line.init (Color = shade 1.0 colour, Width = 1.5),
            Marker = Marker.init (Symbol = symbol, Size = (if xs.Length <= 300 then 7 else 3))
        )

    /// The area between two lines, as one outline, so that the legend hides it whole.
    let band (name: string) (opacity: float) (xs: float[]) (lower: float[]) (upper: float[]) : Trace2D =
        stroked name (Line.init (Width = 0.0)) (Array.append xs (Array.rev xs)) (Array.append lower (Array.rev upper))
        |> Trace2DStyle.Scatter(
            Fill = StyleParam.Fill.ToSelf,
            FillColor = shade opacity 0,
            HoverInfo = StyleParam.HoverInfo.Skip
        )

    /// The area under an outline, in the colour of bars.
    let area (name: string) (xs: float[]) (ys: float[]) : Trace2D =
        stroked name (Line.init (Width = 0.0)) xs ys
        |> Trace2DStyle.Scatter(Fill = StyleParam.Fill.ToSelf, FillColor = shade 0.55 0)

    let bars (name: string) (centres: float[]) (heights: float[]) : Trace2D =
        Trace2D.initBar (
            Trace2DStyle.Bar(
                X = centres,
                Y = heights,
                Name = escape name,
                ShowLegend = (name <> ""),
                Marker = Marker.init (Color = shade 0.55 0)
            )
        )

    /// A grid of cells, each in one of some colours, with a key that gives each colour's label.
    let cells (key: string) (labels: string[]) (columns: int[]) (rows: int[]) (values: int[][]) : Trace2D =
        let count = labels.Length

        let scale =
            if count > colours then
                StyleParam.Colorscale.Viridis
            else
                let colour (k: int) = if k = 0 then Color.fromString "#e4ebf1" else shade 1.0 (k - 1)

                StyleParam.Colorscale.Custom
                    [ for k in 0 .. count - 1 do
                          float k / float count, colour k
                          float (k + 1) / float count, colour k ]

        let ticks = Thinning.evenly 12 count
        let bar =
            ColorBar.init (
                Title = Title.init (Text = key),
                TickVals = ticks,
                TickText = Thinning.pick ticks labels,
                Len = 0.5
            )

        Trace2D.initHeatmap (
            Trace2DStyle.Heatmap(
                X = columns,
                Y = rows,
                Z = values,
                ZMin = -0.5,
                ZMax = float count - 0.5,
                ColorScale = scale,
                ColorBar = bar
            )
        )
