[<Xunit.Trait("Area", "Statistics")>]
module Properties.PrintingLaws

open System
open System.Globalization
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private estimate (value: float) (error: float) =
    Estimate(value, error, 12_345L, true, Intervals.around value (2.0 * error), [||])

let private inCulture (name: string) (check: unit -> unit) =
    let before = CultureInfo.CurrentCulture

    try
        CultureInfo.CurrentCulture <- CultureInfo name
        check ()
    finally
        CultureInfo.CurrentCulture <- before

[<Theory>]
[<InlineData(2.5012e9, 1265740.0, "2,501,200,000 ± 1,265,740")>]
[<InlineData(-1.4e7, 1234.0, "-14,000,000 ± 1,234")>]
[<InlineData(1.4e7, 0.0, "14,000,000 ± 0")>]
[<InlineData(2.5e18, 1.2e14, "2.50000e18 ± 1.2e14")>]
[<InlineData(0.0002019495, 7.1e-9, "0.0002019495 ± 0.0000000071")>]
[<InlineData(2.909e-7, 2.9e-9, "2.909e-7 ± 2.9e-9")>]
[<InlineData(1.0, 2e-30, "1.0000000000000000 ± 2.0e-30")>]
let ``a value and its error print in one notation`` (value: float, error: float, expected: string) =
    Expect.equal expected (Digits.plusMinus value error)

[<Fact>]
let ``the ends of an interval print in one notation`` () =
    Expect.equal "[900,000,000, 1,100,000,000]" (string ((estimate 1e9 5e7).Interval 0.95))
    Assert.Contains("0.000080 to 0.000160", string (estimate 0.00012 0.00002))

[<Fact>]
let ``a format applies to the value, the error and the interval`` () =
    let cost = estimate 1_400_000.4 1000.0

    inCulture "en-US" (fun () ->
        Expect.equal "$1,400,000 ± $1,000 (95%: $1,398,000 to $1,402,000; 12,345 samples)" $"{cost:C0}"
        Expect.equal "[1,398,000, 1,402,000]" $"{cost.Interval 0.95:N0}"
        Expect.equal "cost: 1,400,000 ± 1,000" $"""{SavedEstimate.Of("cost", cost):N0}""")

[<Fact>]
let ``a culture is used with a format, and not without`` () =
    let found = estimate 1234.5 0.25

    inCulture "de-DE" (fun () ->
        Expect.equal "1.234,50 ± 0,25 (95%: 1.234,00 to 1.235,00; 12.345 samples)" $"{found:N2}"
        Assert.StartsWith("1234,50 ± 0,25", $"{found:G}")
        Assert.StartsWith("1,234.5 ± ", found.ToString("N1", CultureInfo.InvariantCulture))
        Assert.StartsWith("1234.50 ± 0.25", String.Format(CultureInfo.CurrentCulture, "{0}", found)))

[<Fact>]
let ``the estimate of given values has Student's interval`` () =
    let found = Estimate.ofValues [ 1.0; 3.0 ]
    Expect.equal (2.0, 2L) (found.Value, found.Samples)
    Assert.Equal(1.0, found.StandardError, 12)
    // With one degree of freedom Student's distribution is Cauchy's.
    Assert.Equal(2.0 + tan (0.475 * Math.PI), found.Upper, 9)

[<Fact>]
let ``the estimate of given values has the usual warnings, and refuses bad ones`` () =
    let kinds (values: float list) = [ for warning in (Estimate.ofValues values).Warnings -> warning.Kind ]
    Expect.equal [ WarningKind.NoHits ] (kinds [ 0.0; 0.0 ])
    Expect.equal [ WarningKind.NoVariation ] (kinds [ 2.0; 2.0 ])
    Expect.equal [ WarningKind.HeavyTail ] (kinds (1e6 :: [ 1.0 .. 100.0 ]))
    Expect.equal [] (kinds [ 1.0 .. 100.0 ])

    for values in [ [ 1.0 ]; [ 1.0; nan ]; [ 1.0; infinity ] ] do
        Expect.refused "values" (fun () -> Estimate.ofValues values)
