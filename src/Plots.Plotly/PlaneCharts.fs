namespace MonteCarlo

open Plotly.NET
open Plotly.NET.LayoutObjects
open MonteCarlo.FSharp

/// Pictures of things that lie in a plane, with one scale on both axes.
module internal PlaneCharts =
    let private map
        (title: string)
        (note: string)
        (x: string)
        (vertical: LinearAxis)
        (traces: Trace2D list)
        : GenericChart =
        let horizontal = ChartLayout.axis x |> LinearAxis.style (Constrain = StyleParam.AxisConstraint.Domain)
        ChartLayout.panels title note 520 [ horizontal, ChartLayout.square vertical ] traces

    /// The first points are kept, since every k-th point of a quasi-random sequence is not evenly spread.
    let points (points: seq<float[]>) : GenericChart =
        let xs, ys = ChartInputs.plane (nameof points) points
        let shown = min Thinning.MostPoints xs.Length
        let title, note = $"{Digits.count (int64 xs.Length)} points", Thinning.note shown xs.Length "points"
        let dots = [ Traces.markers "" 0 (Array.take shown xs) (Array.take shown ys) ]
        let width, height = Array.max xs - Array.min xs, Array.max ys - Array.min ys

        if width < 3.0 * height && height < 3.0 * width then
            map title note "first coordinate" (ChartLayout.axis "second coordinate") dots
        else
            ChartLayout.chart
                title
                note
                (ChartLayout.axis "first coordinate")
                (ChartLayout.axis "second coordinate")
                dots

    let lag (pairs: int) (rng: Rng) : GenericChart =
        Require.within (nameof pairs) 1 Thinning.MostPoints pairs
        let uniforms, _ = Array.init (pairs + 1) id |> Array.mapFold (fun state _ -> Rand.run state Rand.uniform) rng

        [ Traces.markers "" 0 (Array.take pairs uniforms) (Array.tail uniforms) ]
        |> map "Each uniform against the one before" "" "uniform" (ChartLayout.axis "next uniform")

    let lattice (spins: SpinConfiguration) : GenericChart =
        Require.notNull (nameof spins) spins
        // Plotly takes cells at uneven places for a slower kind of picture.
        let every (count: int) = [| 0 .. (count + 255) / 256 .. count - 1 |]
        let rows, columns = every spins.Rows, every spins.Columns
        let colours = [| for row in rows -> [| for column in columns -> spins[row, column] |] |]
        let note = Thinning.note (rows.Length * columns.Length) spins.SiteCount "sites"
        let cells = [ Traces.cells "colour" (Array.init spins.ColorCount string) columns rows colours ]
        let downwards = ChartLayout.axis "row" |> LinearAxis.style (AutoRange = StyleParam.AutoRange.Reversed)
        let title = $"A lattice of {spins.Rows} \u00D7 {spins.Columns} sites"

        if spins.Rows > 1 then
            map title note "column" downwards cells
        else
            ChartLayout.chart title note (ChartLayout.axis "site") (downwards |> LinearAxis.style (DTick = 1)) cells

    let tour (cities: seq<float[]>) (order: seq<int>) : GenericChart =
        let xs, ys = ChartInputs.plane (nameof cities) cities
        let visits = ChartInputs.items (nameof order) order
        visits |> Array.iter (fun city -> Require.within (nameof order) 0 (xs.Length - 1) city)
        let shown = Thinning.pick (Thinning.evenly Thinning.MostPoints visits.Length) visits
        let closed = Array.append shown [| shown[0] |]

        [ Traces.lineWithMarkers "tour" 0 (Thinning.pick closed xs) (Thinning.pick closed ys)
          Traces.markers "start" 1 [| xs[shown[0]] |] [| ys[shown[0]] |]
          |> Trace2DStyle.Scatter(Marker = TraceObjects.Marker.init (Color = Traces.shade 1.0 1, Size = 12)) ]
        |> map
            $"A tour of {Digits.count (int64 visits.Length)} cities"
            (Thinning.note shown.Length visits.Length "cities")
            "x"
            (ChartLayout.axis "y")
