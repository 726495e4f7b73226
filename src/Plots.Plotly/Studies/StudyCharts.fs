namespace MonteCarlo

open System.Globalization
open Plotly.NET
open Plotly.NET.LayoutObjects

/// The charts of one output of a study.
[<Sealed>]
type internal StudyCharts(output: StudyOutput, targets: float list, format: string option, culture: CultureInfo) =
    let sorted = Array.sort (Array.ofSeq output.Draws)
    let figures = Figures.Of(sorted, format, culture)
    let isEvent = Observations.isIndicator (output.ProbabilityAbove >> _.Value)

    let marks () : OutputMark list =
        [ for percent in [ 10; 50; 90 ] do
              let chance = float percent / 100.0
              let at = (output.Quantile chance).Value
              { Label = $"P{percent}: {figures.Headline at}"; At = at; Chance = chance; IsTarget = false }
          for target in targets do
              let above = output.ProbabilityAbove target

              { Label = $"target {figures.Given target}: {figures.Chance above} exceed it"
                At = target
                Chance = 1.0 - above.Value
                IsTarget = true } ]

    let inUnits (axis: StyleParam.SubPlotId) (units: Figures) (chart: GenericChart) : GenericChart =
        let before, after = units.Affixes
        let style = LinearAxis.init (TickPrefix = Traces.escape before, TickSuffix = Traces.escape after)
        chart |> GenericChart.mapLayout (Layout.updateLinearAxisById (axis, style))

    let across: GenericChart -> GenericChart = inUnits (StyleParam.SubPlotId.XAxis 1) figures

    member _.Output: StudyOutput = output
    member _.Targets: float list = targets
    member _.Figures: Figures = figures

    /// Whether the output is only ever 0 or 1, and so is described by the chance that it is 1.
    member _.IsEvent: bool = isEvent

    member _.Varies: bool = sorted[0] < Array.last sorted

    member _.Histogram() : GenericChart = RiskCharts.histogram output.Name (marks ()) sorted |> across

    member _.SCurve() : GenericChart = RiskCharts.sCurve output.Name (marks ()) sorted |> across

    member _.Tornado() : GenericChart =
        [| for driver in output.Drivers -> driver.Input.Name, driver.MeanWhenLow.Value, driver.MeanWhenHigh.Value |]
        |> RiskCharts.tornado (output.Name, isEvent) ("input is low", "input is high") output.Mean.Value
        |> across

    member _.Scatter(input: StudyInput, units: Figures) : GenericChart =
        RiskCharts.scatter (input.Name, Array.ofSeq input.Draws) (output.Name, Array.ofSeq output.Draws)
        |> inUnits (StyleParam.SubPlotId.XAxis 1) units
        |> inUnits (StyleParam.SubPlotId.YAxis 1) figures

/// Finds a study's outputs and inputs by name, for charts that stand alone.
module internal StudyParts =
    let find (parameter: string) (nameOf: 'T -> string) (name: string) (known: seq<'T>) : 'T =
        Require.notNull parameter name

        match known |> Seq.tryFind (fun each -> nameOf each = name) with
        | Some found -> found
        | None ->
            let names = known |> Seq.truncate 20 |> Seq.map (fun each -> $"\"{nameOf each}\"") |> String.concat ", "
            raise (Require.error parameter $"be a name in the study, such as one of [{names}]" $"\"{name}\"")

    let charts (targets: seq<float>) (output: string) (result: StudyResult) : StudyCharts =
        Require.notNull (nameof targets) targets
        Require.notNull (nameof result) result
        let values = List.ofSeq targets
        for value in values do
            Require.finite (nameof targets) value
        let found = result.Outputs |> find (nameof output) (fun each -> each.Name) output
        StudyCharts(found, List.distinct values, None, CultureInfo.InvariantCulture)

    let tornado (output: string) (result: StudyResult) : GenericChart =
        let found = charts [] output result
        if result.Inputs.Count = 0 then
            Require.fail (nameof result) "have named inputs, for a tornado" "without any"
        found.Tornado()

    let scatter (input: string) (output: string) (result: StudyResult) : GenericChart =
        let found = charts [] output result
        found.Scatter(result.Inputs |> find (nameof input) (fun each -> each.Name) input, found.Figures)
