namespace MonteCarlo

open System
open System.Globalization
open System.Text.RegularExpressions
open MonteCarlo.FSharp

/// What a study's report shows, and how it writes numbers.
[<NoEquality; NoComparison>]
type internal StudyPageSettings =
    { Title: string
      Result: StudyResult
      Targets: (string * float) list
      Formats: Map<string, string>
      Culture: CultureInfo }

/// A row of an output's table.
[<NoEquality; NoComparison>]
type internal PageFigure = { Figure: string; Found: Estimate; Shown: string; Margin: string; Meaning: string }

/// The words and tables of a study's report, in the order in which a reader needs them.
module internal StudyPage =
    /// The most outputs with a section of charts, beside those with targets, so that a browser can still open the page.
    [<Literal>]
    let private MostSections: int = 12

    let private strongest (count: int) (part: StudyCharts) : StudyDriver list =
        if part.Varies then part.Output.Drivers |> Seq.truncate count |> List.ofSeq else []

    let private figuresOf (part: StudyCharts) : PageFigure list =
        let output, figures = part.Output, part.Figures

        let amount (name: string) (found: Estimate) (meaning: string) : PageFigure =
            { Figure = name
              Found = found
              Shown = figures.Amount found.Value
              Margin = figures.Margin found
              Meaning = meaning }

        let chance (name: string) (found: Estimate) (meaning: string) : PageFigure =
            { Figure = name
              Found = found
              Shown = figures.Chance found
              Margin = figures.ChanceMargin found
              Meaning = meaning }

        [ for target in part.Targets do
              let found = output.ProbabilityAbove target
              chance $"Chance above {figures.Given target}" found "The share of outcomes that exceed the target"
          if part.IsEvent then
              chance "Chance" (output.ProbabilityAbove 0.0) "The share of outcomes in which this is 1 rather than 0"
          else
              amount "Mean" output.Mean "The average of all outcomes"
              amount "P10" (output.Quantile 0.1) "1 outcome in 10 is this or less"
              amount "P50" (output.Quantile 0.5) "Half of the outcomes are this or less"
              amount "P90" (output.Quantile 0.9) "9 outcomes in 10 are this or less"
              amount "Mean below P10" (output.ExpectedShortfallBelow 0.1) "The average of the lowest tenth"
              amount "Mean above P90" (output.ExpectedShortfall 0.9) "The average of the highest tenth"
              amount "Standard deviation" output.StandardDeviation "A typical distance from the mean" ]

    let private finding (part: StudyCharts) : string =
        let output, figures = part.Output, part.Figures
        let at (p: float) = figures.Headline (output.Quantile p).Value

        [ if part.IsEvent then
              let found = output.ProbabilityAbove 0.0
              let margin = figures.ChanceMargin found
              let error = if margin.StartsWith '\u00B1' then $" ({margin})" else ""
              $"{output.Name}: happens in {figures.Chance found} of outcomes{error}."
          elif at 0.1 = at 0.9 then
              $"{output.Name}: at least 8 outcomes in 10 are {at 0.5}."
          else
              $"{output.Name}: 8 outcomes in 10 lie between {at 0.1} and {at 0.9}."
          for target in part.Targets do
              let chance = figures.Chance(output.ProbabilityAbove target)
              $"The chance of exceeding {figures.Given target} is {chance}."
          for driver in strongest 1 part do
              if abs driver.Swing.Value > 4.0 * driver.Swing.StandardError then
                  $"The named input that moves it most is \u201C{driver.Input.Name}\u201D." ]
        |> String.concat " "

    let private summary (parts: StudyCharts list) (detailed: StudyCharts list) (page: HtmlReport) : HtmlReport =
        let row (part: StudyCharts) =
            let found = part.Output.Mean :: List.map part.Output.Quantile [ 0.1; 0.5; 0.9 ]
            part.Output.Name :: [ for each in found -> part.Figures.Headline each.Value ]

        let eventRow (part: StudyCharts) =
            let found = part.Output.ProbabilityAbove 0.0
            [ part.Output.Name; part.Figures.Chance found; part.Figures.ChanceMargin found ]

        let events, amounts = parts |> List.partition _.IsEvent
        let table (header: string list) (rows: string list list) =
            if rows.IsEmpty then id else HtmlReport.addTable header rows

        (page.AddHeading "Summary", detailed)
        ||> List.fold (fun sofar part -> sofar.AddText(finding part))
        |> table [ "Output"; "Mean"; "Low (P10)"; "Middle (P50)"; "High (P90)" ] (List.map row amounts)
        |> table [ "Event"; "Chance"; "Margin" ] (List.map eventRow events)
        |> HtmlReport.addText (
            "An outcome is one simulated way in which things could turn out, and P90 is the value that 90% of outcomes "
            + "do not exceed. Every figure rests on the assumptions listed under Inputs, and leaves out any risk that "
            + "the model does not hold."
        )

    /// Each warning once, after the outputs and figures that it concerns.
    let private warnings (parts: StudyCharts list) (detailed: StudyCharts list) (page: HtmlReport) : HtmlReport =
        let found =
            [ for part in parts do
                  let figures =
                      [ for row in figuresOf part do
                            row.Figure, row.Found
                        if List.contains part detailed then
                            for driver in strongest RiskCharts.MostBars part |> List.sortBy _.Input.Name do
                                $"effect of {driver.Input.Name}", driver.Swing ]

                  let places =
                      [ for name, each in figures do
                            for warning in each.Warnings -> warning.Message, name ]

                  for message, names in List.groupBy fst places do
                      message, (part.Output.Name, names |> List.map snd |> List.distinct |> String.concat ", ") ]

        // Outputs with the same figures share a line.
        let row (message: string, places: (string * (string * string)) list) =
            let lines =
                [ for figures, outputs in places |> List.map snd |> List.groupBy snd ->
                      (outputs |> List.map fst |> String.concat ", ") + $" ({figures})" ]

            [ String.concat "\n" lines; message ]

        if found.IsEmpty then
            page.AddText "The simulation raised no warnings."
        else
            page.AddHeading "Warnings"
            |> HtmlReport.addTable [ "Outputs (figures)"; "Warning" ] (found |> List.groupBy fst |> List.map row)

    let private drivers (units: StudyInput -> Figures) (part: StudyCharts) (page: HtmlReport) : HtmlReport =
        let name, measure = part.Output.Name, (if part.IsEvent then "Chance" else "Mean")
        let figures = if part.IsEvent then part.Figures.Percentages part.Output.Mean.Value else part.Figures

        let row (driver: StudyDriver) =
            [ driver.Input.Name
              "\u2264 " + (units driver.Input).Amount driver.LowInput
              "\u2265 " + (units driver.Input).Amount driver.HighInput
              figures.Amount driver.MeanWhenLow.Value
              figures.Amount driver.MeanWhenHigh.Value
              figures.Amount driver.Swing.Value
              figures.Margin driver.Swing ]

        let explained =
            page
                .AddChart(part.Tornado())
                .AddText(
                    $"Each bar ends at the {measure.ToLowerInvariant()} of {name} when one input is low or high, "
                    + "while the others vary as usual. The longest bars show where less uncertainty would help most. "
                    + "An input is low in the 10% of outcomes where it is smallest, and high in the 10% where it is "
                    + "largest. For an input with few possible values these shares can differ from 10%. The table "
                    + "gives the cut-offs."
                )
            |> HtmlReport.addTable
                [ "Input"; "Low is"; "High is"; $"{measure} if low"; $"{measure} if high"; "Difference"; "Margin" ]
                (List.map row (strongest RiskCharts.MostBars part))

        if part.IsEvent then
            explained
        else
            let guide =
                "Below, each dot is one outcome. The narrower and steeper the cloud, the more that input decides it."

            (explained.AddText guide, strongest 3 part)
            ||> List.fold (fun sofar driver -> sofar.AddChart(part.Scatter(driver.Input, units driver.Input)))

    let private section (units: StudyInput -> Figures) (page: HtmlReport) (part: StudyCharts) : HtmlReport =
        let listed =
            page.AddHeading part.Output.Name
            |> HtmlReport.addTable
                [ "Figure"; "Value"; "Margin"; "Meaning" ]
                [ for row in figuresOf part -> [ row.Figure; row.Shown; row.Margin; row.Meaning ] ]
            |> HtmlReport.addText (
                "The margin shows how precisely the simulation has computed each figure, at 95% confidence. A longer "
                + "run makes it smaller."
                + if part.IsEvent then
                      ""
                  else
                      " To see how much the real result could vary, look at P10, P90 and the charts instead."
            )

        let withDrivers = if part.Varies && part.Output.Drivers.Count > 0 then drivers units part else id

        if part.IsEvent then
            withDrivers listed
        elif part.Varies then
            listed
                .AddChart(part.Histogram())
                .AddText("The taller a bar, the more likely the values under it.")
                .AddChart(part.SCurve())
                .AddText("Pick a value along the bottom: the height of the curve is the chance of not exceeding it.")
            |> withDrivers
        else
            listed.AddText "All the outcomes kept for charts have one value, so there is nothing to draw."

    /// A three-point estimate is put in the words of whoever gave it.
    let private assumption (figures: Figures) (distribution: string) : string =
        let number = @"(-?\d[\d.]*(?:[eE][-+]?\d+)?)"
        let pattern = "^(Pert|Triangular)[(]lower = " + number + ", mode = " + number + ", upper = " + number + "[)]$"
        let found = Regex.Match(distribution, pattern)
        let at (group: int) = figures.Given(Double.Parse(found.Groups[group].Value, CultureInfo.InvariantCulture))

        if found.Success then
            let family = if found.Groups[1].Value = "Pert" then "PERT" else "triangular"
            $"From {at 2} to {at 4}, most likely {at 3} ({family})"
        elif distribution = "given" then
            "A distribution whose parameters are uncertain"
        elif distribution = "compound" then
            "The sum of a random number of draws"
        else
            distribution

    let private inputs (units: StudyInput -> Figures) (result: StudyResult) (page: HtmlReport) : HtmlReport =
        let row (input: StudyInput) =
            let sorted = Array.sort (Array.ofSeq input.Draws)

            [ input.Name
              assumption (units input) input.Distribution
              + (if input.IsDependent then $"\nin the dependent group {input.Group}" else "")
              for p in [ 0.1; 0.5; 0.9 ] do
                  (units input).Amount(Observations.quantile p sorted) ]

        let unnamed =
            match result.UnnamedDraws with
            | 0 -> id
            | count ->
                HtmlReport.addText (
                    $"The model also has random draws with no name ({count} in each outcome). They affect the results, "
                    + "but are missing from this table and from the tornado charts, and may matter more than those shown."
                )

        if result.Inputs.Count = 0 then
            page.AddHeading("Inputs").AddText "The model has no named inputs, so this page cannot show what drives it."
        else
            page.AddHeading "Inputs"
            |> HtmlReport.addTable [ "Input"; "Assumed distribution"; "P10"; "P50"; "P90" ] (Seq.map row result.Inputs)
            |> unnamed

    let private provenance (settings: StudyPageSettings) (page: HtmlReport) : HtmlReport =
        let result = settings.Result
        let count (n: int64) = n.ToString("N0", settings.Culture)

        page.AddHeading "How this was computed"
        |> HtmlReport.addTable
            [ "Setting"; "Value" ]
            [ [ "Outcomes simulated"; count result.Evaluations ]
              [ "Outcomes kept for charts and inputs"; count (int64 result.Outputs[0].Draws.Count) ]
              [ "Sampling"; $"{result.Replicates} independent {result.Design}s" ]
              if result.Seed.HasValue then
                  [ "Seed, which repeats this run"; result.Seed.Value.ToString CultureInfo.InvariantCulture ]
              else
                  [ "Generator's state at the start"; result.Start.ToString() ] ]

    let whole (settings: StudyPageSettings) : HtmlReport =
        let result = settings.Result

        let parts =
            [ for output in result.Outputs do
                  let targets =
                      [ for name, value in settings.Targets do
                            if name = output.Name then value ]
                  StudyCharts(output, List.distinct targets, settings.Formats.TryFind output.Name, settings.Culture) ]

        let detailed =
            [ for i, part in List.indexed parts do
                  if i < MostSections || not part.Targets.IsEmpty then part ]

        let known =
            dict
                [ for input in result.Inputs do
                      let sorted = Array.sort (Array.ofSeq input.Draws)
                      input, Figures.Of(sorted, settings.Formats.TryFind input.Name, settings.Culture) ]

        let units (input: StudyInput) = known[input]
        let left = Thinning.note detailed.Length parts.Length "outputs"

        HtmlReport settings.Title
        |> summary parts detailed
        |> warnings parts detailed
        |> (if left = "" then id else HtmlReport.addText $"{left} in detail below.")
        |> fun page -> List.fold (section units) page detailed
        |> inputs units result
        |> provenance settings
