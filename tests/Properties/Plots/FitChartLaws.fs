[<Xunit.Trait("Area", "Plots")>]
module Properties.FitChartLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private near (expected: seq<float>) (actual: seq<float>) =
    Expect.equal (Seq.length expected) (Seq.length actual)
    Seq.iter2 (fun (a: float) (b: float) -> Assert.Equal(a, b, 1e-9)) expected actual

let private quantiles (count: int) (distribution: Univariate<float>) =
    Array.init count (fun i -> distribution.Quantile((float i + 0.5) / float count))

[<Fact>]
let ``the right family lies on the diagonal and a wrong one does not, with every extreme kept`` () =
    let values = quantiles 20_000 (Dist.logNormal 8.0 1.5)
    let fits = [ Fitting.logNormal values; Fitting.gamma values ]
    let gap (scale: float -> float) (xs: float[], ys: float[]) =
        Array.map2 (fun x y -> abs (scale x - scale y)) xs ys |> Array.max
    let qq, pp = Plot.fitQQ fits, Plot.fitPP fits
    Assert.InRange(gap log (Drawn.points 0 qq), 0.0, 1e-3)
    Assert.InRange(gap log (Drawn.points 1 qq), 1.0, infinity)
    Assert.InRange(gap id (Drawn.points 0 pp), 0.0, 1e-4)
    Assert.InRange(gap id (Drawn.points 1 pp), 0.05, 1.0)
    let drawn = snd (Drawn.points 0 qq)
    Assert.InRange(drawn.Length, 100, 1000)
    Expect.equal values[19_990..] drawn[drawn.Length - 10 ..]

[<Fact>]
let ``a heavy tail is drawn as the density of its logarithm`` () =
    let fit = Fitting.logNormal (quantiles 1000 (Dist.logNormal 8.0 1.5))
    let chart = Plot.fitDensity [ fit ]
    Expect.equal "log" (string (Drawn.json chart).["layout"].["xaxis"].["type"])
    let xs, curve = Drawn.points 1 chart
    let logarithm = Dist.normal (fit["mu"].Value / log 10.0) (fit["sigma"].Value / log 10.0)
    near (xs |> Array.map (log10 >> logarithm.Density)) curve
    let edges, bars = Drawn.points 0 chart
    near [ 1.0 ] [ Seq.sum (seq { for k in 1 .. edges.Length - 1 -> bars[k] * log10 (edges[k] / edges[k - 1]) }) ]

[<Fact>]
let ``weighted counts get a bar each, beside their probabilities`` () =
    let fit =
        FitData.ofCounts [ 0; 1; 2 ]
        |> FitData.weighted [ 10.0; 20.0; 10.0 ]
        |> Fitting.fit FitFamily.poisson
    let chart = Plot.fitDensity [ fit ]
    near [ 0.25; 0.5; 0.25 ] (snd (Drawn.points 0 chart))
    near (List.map fit.Distribution.Density [ 0; 1; 2 ]) (snd (Drawn.points 1 chart))

[<Fact>]
let ``censored data are drawn as the Kaplan-Meier estimate`` () =
    let data = FitData.rightCensored [ false; true; false; false; true ] [ 1.0; 2.0; 3.0; 4.0; 5.0 ]
    let fits = [ Fitting.fit FitFamily.exponential data ]
    let xs, shares = Drawn.points 0 (Plot.fitCdf fits)
    near [ 1.0; 3.0; 4.0 ] xs
    near [ 0.2; 1.0 - 0.8 * 2.0 / 3.0; 1.0 - 0.8 / 3.0 ] shares
    near (shares |> Array.map (fun share -> 1.1 - share)) (snd (Drawn.points 0 (Plot.fitSurvival fits)))
    Assert.Contains("Beyond the bars: 1", Drawn.note (Plot.fitDensity fits))

[<Fact>]
let ``the survival axis ends just below the lowest point of censored data`` () =
    let bottom (observed: int) =
        let data = FitData.rightCensored [ for k in 1..100 -> k > observed ] [ 1.0 .. 100.0 ]
        let chart = Plot.fitSurvival [ Fitting.fit FitFamily.exponential data ]
        10.0 ** (Drawn.numbers (Drawn.json chart).["layout"].["yaxis"].["range"])[0]

    near [ 0.305 / 2.0; 0.0005 ] [| bottom 70; bottom 100 |]

[<Fact>]
let ``truncated data are drawn beside the truncated fit`` () =
    let fit =
        FitData.ofValues [ 10.0; 11.0; 15.0 ]
        |> FitData.truncated 10.0 infinity
        |> Fitting.fit FitFamily.exponential
    Expect.equal 0.0 (fst (Drawn.points 0 (Plot.fitPP [ fit ])) |> Array.head)

[<Fact>]
let ``fits that cannot be drawn together are refused`` () =
    let refusal (fits: Fitted<float> list) =
        Assert.Throws<ArgumentException>(fun () -> Plot.fitCdf fits |> ignore).Message
    let fit = Fitting.fit FitFamily.exponential
    let values = FitData.ofValues [ 1.0; 2.0; 4.0 ]
    Assert.Contains("at least one", refusal [])
    Assert.Contains("same data", refusal [ fit values; fit (FitData.ofValues [ 1.0; 2.0; 5.0 ]) ])
    Assert.Contains("interval-censored", refusal [ fit (FitData.ofIntervals [ 1.0, 2.0; 3.0, 3.0; 4.0, 6.0 ]) ])
    Assert.Contains(
        "row by row",
        refusal [ fit (FitData.truncatedEach [ 0.5, infinity; 1.0, infinity; 2.0, infinity ] values) ]
    )
