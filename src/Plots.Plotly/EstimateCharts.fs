namespace MonteCarlo

open System
open Plotly.NET
open Plotly.NET.LayoutObjects
open Plotly.NET.TraceObjects
open MonteCarlo.FSharp

/// Pictures of estimates and their errors.
module internal EstimateCharts =
    /// A chart shows no error bar without saying that its result doubts it.
    let doubts (warnings: seq<Warning>) : string =
        match warnings |> Seq.map (fun warning -> string warning.Kind) |> Seq.distinct |> List.ofSeq with
        | [] -> ""
        | kinds -> "Warnings: " + String.concat ", " kinds

    let runningMean (values: seq<float>) : GenericChart =
        let all = Observations.finite (nameof values) 2 values
        // The first few intervals are so wide that they would flatten the rest.
        let first = Math.Clamp(int (sqrt (float all.Length)) + 1, 2, 100)
        let ratio = float all.Length / float first
        let counts = Array.init 400 (fun k -> int (round (float first * ratio ** (float k / 399.0)))) |> Array.distinct

        let extend (sofar: RunningMoments) (count: int) =
            sofar.Merge(RunningMoments.Of(ReadOnlySpan(all, int sofar.Count, count - int sofar.Count)))

        let moments = Array.scan extend RunningMoments.empty counts |> Array.tail
        let xs, means = Array.map float counts, moments |> Array.map _.Mean
        let reach =
            moments
            |> Array.map (fun m -> m.StandardError * (Dist.studentT (float m.Count - 1.0)).Quantile 0.975)

        [ Traces.band "95% interval" 0.2 xs (Array.map2 (-) means reach) (Array.map2 (+) means reach)
          Traces.line "mean" 0 xs means ]
        |> ChartLayout.chart "Running estimate" "" (ChartLayout.logAxis "samples" xs) (ChartLayout.axis "estimate")

    let private errors (parameter: string) (unit: string) (methods: (string * (float * Estimate)[])[]) : GenericChart =
        let curves =
            [| for name, runs in methods do
                   for work, found in runs do
                       Require.positive parameter work
                       Require.notNull parameter found

                   // A log axis has no place for an error that is 0 or unknown.
                   name,
                   runs
                   |> Array.map (fun (work, found) -> work, found.StandardError)
                   |> Array.filter (fun (_, error) -> error > 0.0 && error < infinity)
                   |> Array.sortBy fst |]

        let points = Array.collect snd curves
        if points.Length = 0 then
            Require.fail parameter "hold an estimate with a positive, finite error" "without one"
        let works, found = Array.unzip points
        let ends = [| Array.min works; Array.max works |]
        let crude = ends |> Array.map (fun work -> snd points[0] * sqrt (fst points[0] / work))
        let runs = Array.collect snd methods

        let note =
            [ Thinning.note points.Length runs.Length "runs"
              doubts (runs |> Seq.collect (fun (_, run) -> run.Warnings)) ]

        [ for index, (name, curve) in Array.indexed curves do
              Traces.lineWithMarkers name index
              <|| Array.unzip (Thinning.pick (Thinning.evenly 200 curve.Length) curve)
          Traces.referenceLine "slope \u22121/2" ends crude ]
        |> ChartLayout.chart
            $"Error against {unit}"
            (note |> List.filter ((<>) "") |> String.concat ". ")
            (ChartLayout.logAxis unit works)
            (ChartLayout.logAxis "standard error" (Array.append found crude))

    let errorAgainstWork (methods: seq<string * (float * Estimate)[]>) : GenericChart =
        ChartInputs.named (nameof methods) methods
        |> Array.map (fun (name, runs) -> name, ChartInputs.items (nameof methods) runs)
        |> errors (nameof methods) "work"

    let errorAgainstTime (comparisons: seq<MethodComparison>) : GenericChart =
        ChartInputs.items (nameof comparisons) comparisons
        |> Array.collect (fun comparison -> Array.ofSeq comparison.Results)
        |> Array.groupBy _.Name
        |> Array.map (fun (name, runs) ->
            name, [| for run in runs -> max run.Elapsed.TotalSeconds 1e-7, run.Estimate |])
        |> errors (nameof comparisons) "time in seconds"

    let intervals (estimates: seq<string * Estimate>) : GenericChart =
        let all = ChartInputs.named (nameof estimates) estimates
        let names, found = Thinning.pick (Thinning.evenly 100 all.Length) all |> Array.unzip
        // Positions, as Plotly would merge equal names and take some names for numbers or dates.
        let places = Array.init names.Length float

        let bars =
            Error.init (
                Symmetric = false,
                Array = [ for one in found -> one.Upper - one.Value ],
                Arrayminus = [ for one in found -> one.Value - one.Lower ],
                Color = Traces.shade 1.0 0
            )

        let labeled =
            ChartLayout.axis "quantity"
            |> LinearAxis.style (
                TickVals = places,
                TickText = Array.map Traces.escape names,
                Range = StyleParam.Range.MinMax(-0.5, float names.Length - 0.5)
            )

        let note =
            if names.Length < all.Length then
                Thinning.note names.Length all.Length "estimates"
            else
                doubts (found |> Seq.collect _.Warnings)

        [ Traces.markers "" 0 places (found |> Array.map _.Value) |> Trace2DStyle.Scatter(YError = bars) ]
        |> ChartLayout.chart "Estimates with 95% intervals" note labeled (ChartLayout.axis "estimate")

    let responseCurve (curve: ResponseCurve) : GenericChart =
        Require.notNull (nameof curve) curve
        let order = Array.init curve.Points.Count id |> Array.sortBy (fun index -> curve.Points[index])
        let shown = Thinning.pick (Thinning.evenly Thinning.MostOnLine order.Length) order
        let along (values: seq<'T>) = Thinning.pick shown (Array.ofSeq values)
        let xs, band = along curve.Points, along (curve.Band 0.95)

        [ Traces.band "95% band, all points at once" 0.2 xs (band |> Array.map _.Lower) (band |> Array.map _.Upper)
          Traces.lineWithMarkers "mean" 0 xs (along curve.Values |> Array.map _.Value) ]
        |> ChartLayout.chart
            "Response curve"
            (doubts curve.Warnings)
            (ChartLayout.axis "parameter")
            (ChartLayout.axis "mean")

    let history (optimum: Optimum<'X>) : GenericChart =
        Require.notNull (nameof optimum) optimum
        let steps = Array.ofSeq optimum.History
        let work, values = steps |> Array.map (fun step -> float step.Evaluations), steps |> Array.map _.Value
        let isWide =
            values |> Array.forall (fun x -> x > 0.0 && x < infinity)
            && Array.max values > 1000.0 * Array.min values

        [ (if steps.Length < 50 then Traces.lineWithMarkers else Traces.line) "" 0 work values ]
        |> ChartLayout.chart
            "History of the search"
            (doubts optimum.Warnings)
            (ChartLayout.axis "evaluations" |> LinearAxis.style (TickFormat = ","))
            (if isWide then ChartLayout.logAxis "objective" values else ChartLayout.axis "objective")
