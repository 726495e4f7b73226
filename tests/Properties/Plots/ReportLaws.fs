/// What a browser makes of these pages is checked by .ci/pages.
[<Xunit.Trait("Area", "Plots")>]
module Properties.ReportLaws

open System.Globalization
open System.Text.RegularExpressions
open Xunit
open Plotly.NET
open MonteCarlo
open MonteCarlo.FSharp

let private hostile = "</script><marker a=\"b\">&amp;'"
let private estimate = Estimate.mean (Budget.samples 100L) (Rand.constant -1.5) |> Seeded.eval 1L

let private report () =
    HtmlReport.create hostile
    |> HtmlReport.addHeading hostile
    |> HtmlReport.addText hostile
    |> HtmlReport.addPreformatted hostile
    |> HtmlReport.addTable [ hostile ] [ [ hostile ] ]
    |> HtmlReport.addEstimates [ hostile, estimate ]
    |> HtmlReport.addChart (Plot.trace hostile [| [| -1.5; 2.0 |] |])
    |> HtmlReport.addChart (Chart.Point([ 1.5 ], [ 2.5 ], Name = hostile))

[<Fact>]
let ``text from a user never becomes markup, and plotly is there once`` () =
    let html = HtmlReport.toHtml (report ())
    Assert.False(html.Contains "<marker")
    Expect.equal 8 (Regex.Count(html, Regex.Escape "&lt;/script&gt;&lt;marker a=&quot;b&quot;&gt;&amp;amp;&#39;"))
    Expect.equal 4 (Regex.Count(html, "</script"))
    Expect.equal 1 (Regex.Count(html, @"\* plotly\.js v"))
    Assert.True(html.Contains estimate.Warnings[0].Message)

[<Fact>]
let ``Plotly's own page is safe from the names in a chart too`` () =
    for chart in
        [ Plot.trace hostile [| [| 1.0; 2.0 |] |]
          Plot.estimates [ hostile, estimate ]
          |> Plot.titled hostile
          |> Plot.labeled hostile hostile
          |> Plot.withLevel hostile 1.0 ] do
        Assert.DoesNotContain("<marker", GenericChart.toChartHTML chart)

[<Fact>]
let ``a new title stays above the labels of an S-curve`` () =
    let result = Study.ofModel "x" Rand.uniform |> Study.run 1000L |> Seeded.eval 1L
    let html = Plot.sCurve [] "x" result |> Plot.titled "Mine" |> GenericChart.toChartHTML
    Assert.Matches("\"text\":\"Mine\"[^}]*\"y\":0.97", html)

[<Theory; InlineData("de-DE"); InlineData("sv-SE")>]
let ``a page is the same in every culture`` (culture: string) =
    let before = CultureInfo.CurrentCulture

    let page (name: string) =
        CultureInfo.CurrentCulture <- CultureInfo name
        HtmlReport.toHtml (report ())

    try
        Assert.True((page "" = page culture))
    finally
        CultureInfo.CurrentCulture <- before

[<Fact>]
let ``a report is a value, which later changes do not reach`` () =
    let chart = Plot.histogram [ 1.0 ]
    let empty = HtmlReport.create "a"
    let first = HtmlReport.addChart chart empty
    Plot.titled "changed later" chart |> ignore
    Assert.False((HtmlReport.toHtml first).Contains "changed later")
    Assert.DoesNotContain("<script", HtmlReport.toHtml empty)

[<Fact>]
let ``a long table is cut and says so, and a ragged one is refused`` () =
    let table (rows: string list list) = HtmlReport.create "a" |> HtmlReport.addTable [ "n" ] rows |> HtmlReport.toHtml
    let html = table [ for n in 1..1001 -> [ string n ] ]
    Expect.equal 1000 (Regex.Count(html, "<td>"))
    Assert.Contains("1,000 of 1,001 rows shown", html)
    Expect.refused "rows" (fun () -> table [ [ "1"; "2" ] ])
