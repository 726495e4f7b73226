namespace MonteCarlo

open System
open Plotly.NET
open MonteCarlo.FSharp

/// Pictures of predictive checks and of cross-validation.
module internal CheckingCharts =
    let private kind (check: PredictiveCheck) : string =
        Require.notNull (nameof check) check
        if check.IsPrior then "Prior predictive" else "Posterior predictive"

    let cdf (check: PredictiveCheck) : GenericChart =
        let title = $"{kind check} check: distribution of the data"
        let shown = Thinning.evenly 40 check.Replicates.Count

        let outline (values: seq<float>) =
            let sorted = Observations.sorted (nameof check) 1 values
            let ranks = Thinning.evenly 200 sorted.Length
            let shares = ranks |> Array.map (fun rank -> float (rank + 1) / float sorted.Length)
            Array.append [| sorted[0] |] (Thinning.pick ranks sorted), Array.append [| 0.0 |] shares

        let steps (name: string) (colour: Color) (width: float) (values: seq<float>) =
            outline values
            ||> Traces.steps name 0
            |> Trace2DStyle.Scatter(Line = Line.init (Color = colour, Width = width, Shape = StyleParam.Shape.Hv))

        [ for index in shown do
              steps (if index = 0 then "simulated" else "") (Traces.shade 0.3 0) 1.0 check.Replicates[index]
          steps "observed" (Traces.shade 1.0 1) 2.5 check.Observed ]
        |> ChartLayout.chart
            title
            (Thinning.note shown.Length check.Replicates.Count "data sets")
            (ChartLayout.axis "value")
            (ChartLayout.axis "share at or below")

    let statistic (name: string) (statistic: float[] -> float) (check: PredictiveCheck) : GenericChart =
        Require.notNull (nameof name) name
        let p = PredictiveCheck.pValue statistic check
        let seen = statistic (Array.ofSeq check.Observed)
        let values = check.Replicates |> Seq.map (Array.ofSeq >> statistic)
        let found = SampleCharts.bin (Observations.sortedFinite (nameof statistic) 1 values)
        let outside = found.Below + found.Above
        let beyond = if outside = 0L then "" else $"; beyond the bars: {Digits.count outside}"

        [ SampleCharts.bars "simulated" found
          Traces.lineWithMarkers "observed" 1 [| seen; seen |] [| 0.0; 1.05 * Seq.max found.Densities |] ]
        |> ChartLayout.chart
            $"{kind check} check: {name}"
            $"Share at least the observed: {Digits.significant 2 p.Value}{beyond}"
            (ChartLayout.axis name)
            (ChartLayout.axis "density")

    let intervals (check: PredictiveCheck) : GenericChart =
        let title = $"{kind check} check: each observation"
        let shown = Thinning.evenly 500 check.Observed.Count
        let column (i: int) = check.Replicates |> Seq.map (fun values -> values[i])
        let sorted = shown |> Array.map (column >> Observations.sorted (nameof check) 1)
        let xs = Array.map float shown

        let band (name: string) (opacity: float) (tail: float) =
            let ends (p: float) = sorted |> Array.collect (Observations.quantile p >> Array.create 2)
            Traces.band
                name
                opacity
                (xs |> Array.collect (fun x -> [| x - 0.5; x + 0.5 |]))
                (ends tail)
                (ends (1.0 - tail))

        [ band "90% of simulated" 0.2 0.05
          band "50% of simulated" 0.4 0.25
          Traces.markers "observed" 1 xs (shown |> Array.map (fun i -> check.Observed[i])) ]
        |> ChartLayout.chart
            title
            (Thinning.note shown.Length check.Observed.Count "observations")
            (ChartLayout.axis "observation")
            (ChartLayout.axis "value")

    let paretoK (result: LooResult) : GenericChart =
        Require.notNull (nameof result) result
        let shapes, limit = Array.ofSeq result.ParetoK, result.ParetoKThreshold
        let shown = Thinning.extremes Thinning.MostPoints shapes
        let top = 0.2 + (shapes |> Array.filter Double.IsFinite |> Array.fold max 1.0)

        let points (name: string) (colour: int) (test: float -> bool) =
            match shown |> Array.filter (fun i -> test shapes[i]) with
            | [||] -> []
            | found ->
                [ Traces.markers name colour (Array.map float found) (found |> Array.map (fun i -> min top shapes[i])) ]

        points "reliable" 0 (fun k -> k > -infinity && k <= limit)
        @ points "unreliable" 1 (fun k -> k > limit && k < infinity)
        @ points "infinite" Traces.black Double.IsPositiveInfinity
        @ [ Traces.referenceLine "threshold" [| 0.0; float (shapes.Length - 1) |] [| limit; limit |] ]
        |> ChartLayout.chart
            "Pareto k of each observation"
            (Thinning.note shown.Length shapes.Length "observations")
            (ChartLayout.axis "observation")
            (ChartLayout.axis "Pareto k")
