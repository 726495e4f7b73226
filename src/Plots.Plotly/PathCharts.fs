namespace MonteCarlo

open System
open Plotly.NET
open MonteCarlo.FSharp

/// Pictures of values over time.
module internal PathCharts =
    [<Literal>]
    let private MostPaths: int = 50

    let private lines
        (mark: int -> float[] -> float[] -> Trace2D)
        (read: 'P -> float[] * float[])
        (paths: seq<'P>)
        : GenericChart =
        let all = ChartInputs.items (nameof paths) paths
        let shown = Array.truncate MostPaths all |> Array.map read
        let each = min Thinning.MostOnLine (2 * Thinning.MostPoints / shown.Length)
        let kept = shown |> Array.map (snd >> Thinning.extremes each)

        let note =
            if shown.Length < all.Length then
                Thinning.note shown.Length all.Length "paths"
            else
                Thinning.note (Array.sumBy Array.length kept) (Array.sumBy (snd >> Array.length) shown) "points"

        [ for index, (times, values) in Array.indexed shown do
              mark index (Thinning.pick kept[index] times) (Thinning.pick kept[index] values) ]
        |> ChartLayout.chart "Sample paths" note (ChartLayout.axis "time") (ChartLayout.axis "value")

    let paths (paths: seq<SamplePath<float>>) : GenericChart =
        let mark (index: int) (times: float[]) =
            (if times.Length = 1 then Traces.markers else Traces.thinLine) "" index times
        paths |> lines mark (fun path -> Array.ofSeq path.Grid.Times, SamplePath.toArray path)

    let eventPaths (quantity: 'S -> float) (paths: seq<EventPath<'S>>) : GenericChart =
        Require.notNull (nameof quantity) quantity

        let read (path: EventPath<'S>) =
            [| 0.0; yield! path.JumpTimes; path.Horizon |],
            [| yield! Seq.map quantity path.Values; quantity path.Last |]

        lines (Traces.steps "") read paths

    let fan (paths: seq<SamplePath<float>>) : GenericChart =
        let all = ChartInputs.items (nameof paths) paths
        let grid = all[0].Grid

        for index, path in Array.indexed all do
            if
                not (obj.ReferenceEquals(path.Grid, grid) || Linq.Enumerable.SequenceEqual(path.Grid.Times, grid.Times))
            then
                Require.fail (nameof paths) "share one grid" $"on another at index {index}"

        let shown = Thinning.evenly 500 grid.Count
        let times = shown |> Array.map (fun k -> grid.Times[k])
        let levels = [| 0.025; 0.25; 0.5; 0.75; 0.975 |]

        let quantiles =
            Array.transpose
                [| for k in shown do
                       let sorted = Observations.sortedFinite (nameof paths) 1 (all |> Array.map (fun path -> path[k]))
                       levels |> Array.map (fun p -> Observations.quantile p sorted) |]

        [ Traces.band "central 95%" 0.15 times quantiles[0] quantiles[4]
          Traces.band "central 50%" 0.3 times quantiles[1] quantiles[3]
          Traces.line "median" 0 times quantiles[2] ]
        |> ChartLayout.chart
            $"Quantiles of {Digits.count (int64 all.Length)} paths"
            (Thinning.note shown.Length grid.Count "times")
            (ChartLayout.axis "time")
            (ChartLayout.axis "value")

    let filterBand (quantity: 'X -> float) (observations: seq<float>) (run: FilterRun<'X>) : GenericChart =
        Require.notNull (nameof quantity) quantity
        Require.notNull (nameof observations) observations
        Require.notNull (nameof run) run
        let data, steps = Array.ofSeq observations, run.Populations.Count

        if data.Length > 0 && (data.Length < steps || data.Length > steps && not run.CollapsedAt.HasValue) then
            Require.fail
                (nameof observations)
                $"be empty or hold one value for each of {steps} steps"
                $"of length {data.Length}"

        let shown, seen = Thinning.evenly Thinning.MostOnLine steps, Thinning.extremes Thinning.MostOnLine data
        let xs = Array.map float shown
        let populations = run.Populations

        let quantiles =
            [| for step in shown do
                   let distribution = WeightedPopulation.law quantity populations[step]
                   Array.map distribution.Quantile [| 0.025; 0.5; 0.975 |] |]

        let at (index: int) = Array.map (Array.item index) quantiles

        let note =
            if run.Warnings.Count > 0 then
                EstimateCharts.doubts run.Warnings
            else
                Thinning.note shown.Length steps "steps"

        [ Traces.band "central 95%" 0.2 xs (at 0) (at 2)
          Traces.line "median" 0 xs (at 1)
          if data.Length > 0 then
              Traces.markers "observations" 1 (Array.map float seen) (Thinning.pick seen data) ]
        |> ChartLayout.chart "The filtered state" note (ChartLayout.axis "step") (ChartLayout.axis "state")
