[<Xunit.Trait("Area", "Mcmc")>]
module Properties.InitialValueLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// A flat density over one parameter of each kind.
let private everyKind =
    Posterior.create (fun p ->
        let positive = p.Positive "positive"
        p.Derived("twice", 2.0 * p.Real "real") |> ignore
        p.Correlation("omega", 2) |> ignore
        p.Interval("share", 0.0, 1.0) |> ignore
        p.Interval("below", Var.Zero, positive, 2) |> ignore
        p.Real("matrix", 2, 2) |> ignore
        p.Ordered("ordered", 3) |> ignore
        p.PositiveOrdered("rising", 2) |> ignore
        p.SumToZero("effects", 3) |> ignore
        p.Simplex("simplex", 3) |> ignore
        Var.Zero)

let private claims =
    Posterior.create (fun p ->
        let xi, sigma = p.Interval("xi", -1.0, 0.0), p.Positive "sigma"
        LogDensity.LogNormal(sigma, 13.0, 2.0)
        + LogDensity.GeneralizedPareto([| 1.2e5; 3e5; 7e5 |], 0.0, sigma, xi))

let private starts (posterior: Posterior) =
    Array.init 100 (fun seed -> posterior.Start |> Seeded.eval (int64 seed) |> posterior.Constrain)

let private failure (posterior: Posterior) =
    (Expect.raises<InvalidOperationException>(fun () -> posterior.Start |> Seeded.eval 1L |> ignore)).Message

[<Fact>]
let ``every kind of parameter takes its initial value, and the others start as they did`` () =
    let numbers = [ "positive", 5e5; "real", -3e4; "share", 0.999; "below[1]", 4e5; "matrix[1,0]", 7.0 ]

    let vectors =
        [ "ordered", [ -5.0; 1.0; 90.0 ]
          "rising", [ 10.0; 11.0 ]
          "effects", [ 4.0; -9.0; 5.0 ]
          "simplex", [ 0.7; 0.1; 0.2 ] ]

    let posterior =
        (Posterior.initialValues (("positive", 1.0) :: numbers[1..]) everyKind, vectors)
        ||> List.fold (fun posterior (name, values) -> Posterior.initialVector name values posterior)
        |> Posterior.initialValues [ numbers.Head ]

    let point = posterior.StartWithoutJitter |> Seeded.eval 1L |> posterior.Constrain
    let plain = everyKind.Start |> Seeded.eval 1L |> everyKind.Constrain

    for name, value in numbers do
        Expect.close 1e-12 1.0 (point[name] / value)

    for name, values in vectors do
        Seq.iter2 (Expect.close 1e-12) values (point.Vector name)

    for name in [ "omega[1,0]"; "matrix[0,1]" ] do
        Expect.equal plain[name] point[name]

[<Fact>]
let ``chains start apart, near the initial values`` () =
    let points = everyKind |> Posterior.initialValues [ "positive", 5e5; "real", 1e-6 ] |> starts
    let reach (change: PosteriorPoint -> float) = points |> Array.map (change >> abs) |> Array.max
    Assert.InRange(reach (fun point -> log (point["positive"] / 5e5)), 0.4, 0.5)
    Assert.InRange(reach (fun point -> point["real"] / 1e-6 - 1.0), 0.08, 0.1)

[<Fact>]
let ``a start is found in a support that is narrower than the jitter`` () =
    let narrow =
        Posterior.create (fun p ->
            let x = p.Real "x"
            if abs (x.Value - 100.0) < 1e-9 then x else Var.Constant -infinity)

    for point in narrow |> Posterior.initialValues [ "x", 100.0 ] |> starts do
        Assert.InRange(point["x"], 100.0 - 1e-9, 100.0 + 1e-9)

[<Fact>]
let ``the initial value chooses between two modes`` () =
    let wells = Posterior.create (fun p -> let x = p.Real "x" in -((x * x - 100.0) * (x * x - 100.0)))

    for side in [ -1.0; 1.0 ] do
        let mode = wells |> Posterior.initialValues [ "x", 9.0 * side ] |> Posterior.mode |> Seeded.eval 1L
        Expect.close 1e-6 (10.0 * side) mode["x"]

[<Fact>]
let ``a start that fails names the term, the parameters and the remedy`` () =
    let message = failure claims

    for words in [ "entry 0 of 3 in the term"; "another value of xi, sigma"; "0.14 and 7.4"; "WithInitialValues" ] do
        Assert.Contains(words, message)

    let conflict = everyKind |> Posterior.initialValues [ "below[0]", 50.0 ] |> failure
    Assert.Contains("below[0] = 50 does not lie", conflict)

[<Fact>]
let ``a bad initial value is refused by name`` () =
    let refused (words: string) (set: Posterior -> Posterior) =
        Assert.Contains(words, (Expect.raises<ArgumentException>(fun () -> set everyKind |> ignore)).Message)

    for name, value in
        [ "missing", 1.0; "positive", 0.0; "share", 1.0; "real", nan; "twice", 1.0; "omega[1,0]", 0.5; "below", 1.0 ] do
        refused name (Posterior.initialValues [ name, value ])

    refused "twice" (Posterior.initialValues [ "real", 1.0; "real", 2.0 ])
    refused "ordered[0]" (Posterior.initialValues [ "ordered[1]", 1.0 ])
    refused "ordered[2]" (Posterior.initialVector "ordered" [ 1.0; 2.0; 2.0 ])
    refused "sum to 1 for simplex" (Posterior.initialVector "simplex" [ 0.5; 0.5; 0.5 ])
    refused "simplex[2]" (Posterior.initialVector "simplex" [ 0.5; 0.5; 0.0 ])
    refused "length of effects" (Posterior.initialVector "effects" [ 0.0 ])
    refused "a vector" (Posterior.initialVector "real" [ 0.0 ])

[<Fact>]
let ``divergences at an edge of the support suggest a bound`` () =
    let draws =
        claims
        |> Posterior.initialValues [ "sigma", 5e5 ]
        |> Posterior.sampleWith Nuts.defaults (Schedule.defaults |> Schedule.warmup 100 |> Schedule.draws 100)
        |> Seeded.eval 1L

    let warning = draws.Warnings |> Seq.find (fun warning -> warning.Kind = WarningKind.Divergences)
    Assert.Contains("transitions of 'NUTS' diverged", warning.Message)
    Assert.Contains("parameter's bound", warning.Message)
