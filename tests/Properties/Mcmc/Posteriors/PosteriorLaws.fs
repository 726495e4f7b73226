[<Xunit.Trait("Area", "Mcmc")>]
module Properties.PosteriorLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// One parameter of each kind, under distributions whose means and modes are known.
let private everyKind =
    Posterior.create (fun p ->
        let real, reals = p.Real "real", p.Real("reals", 2)
        let positive, positives = p.Positive "positive", p.Positive("positives", 2)
        let interval, intervals = p.Interval("interval", -1.0, 3.0), p.Interval("intervals", 0.0, 1.0, 2)
        p.Derived("twice", 2.0 * real) |> ignore

        LogDensity.Normal(real, 3.0, 2.0)
        + LogDensity.Normal(reals, [| -1.0; 1.0 |], 0.5)
        + LogDensity.Gamma(positive, 3.0, 2.0)
        + LogDensity.Gamma(positives, [| 2.0; 5.0 |], 1.0)
        + LogDensity.Beta((interval + 1.0) / 4.0, 2.0, 4.0)
        + LogDensity.Beta(intervals, [| 2.0; 7.0 |], 3.0)
        + LogDensity.Dirichlet(p.Simplex("simplex", 3), [| 2.0; 3.0; 5.0 |]))

let private expectMeans (means: (string * float) list) (posterior: Posterior) =
    let summary = Posterior.sample posterior |> Seeded.eval 1L |> Posterior.summary
    Expect.equal (List.map fst means) [ for row in summary.Quantities -> row.Name ]

    for name, mean in means do
        Expect.estimates mean summary[name].Mean

[<Fact>]
let ``each kind of parameter has the distribution that is written for it`` () =
    everyKind
    |> expectMeans
        [ "real", 3.0
          "reals[0]", -1.0
          "reals[1]", 1.0
          "positive", 1.5
          "positives[0]", 2.0
          "positives[1]", 5.0
          "interval", 1.0 / 3.0
          "intervals[0]", 0.4
          "intervals[1]", 0.7
          "twice", 6.0
          "simplex[0]", 0.2
          "simplex[1]", 0.3
          "simplex[2]", 0.5 ]

[<Fact>]
let ``ordered normals are order statistics`` () =
    let largest = 1.5 / sqrt Math.PI

    Posterior.create (fun p -> LogDensity.Normal(p.Ordered("x", 3), 0.0, 1.0))
    |> expectMeans [ "x[0]", -largest; "x[1]", 0.0; "x[2]", largest ]

[<Fact>]
let ``an end that depends on another parameter enters the Jacobian`` () =
    Posterior.create (fun p ->
        p.Interval("b", 0.0, 1.0 - p.Interval("a", 0.0, 1.0)) |> ignore
        Var.Zero)
    |> expectMeans [ "a", 1.0 / 3.0; "b", 1.0 / 3.0 ]

[<Fact>]
let ``the target has the right gradient`` () = (Law.gradient everyKind.Start everyKind.Target).Check(1e-6, 1L)

[<Law>]
let ``the mode is that of the parameters as declared, from any start`` (seed: int64) =
    let mode = Posterior.mode everyKind |> Seeded.eval seed
    let expected = [ 3.0; -1.0; 1.0; 1.0; 1.0; 4.0; 0.0; 1.0 / 3.0; 0.75; 6.0; 1.0 / 7.0; 2.0 / 7.0; 4.0 / 7.0 ]
    Seq.forall2 (fun (name: string) (value: float) -> abs (mode[name] - value) < 1e-6) mode.Names expected

[<Fact>]
let ``the mode is found along a curved valley, and an unbounded density has none`` () =
    let valley =
        Posterior.create (fun p ->
            let x, y = p.Real "x", p.Real "y"
            -((1.0 - x) ** 2.0) - 100.0 * (y - x * x) ** 2.0)

    Expect.close 1e-6 1.0 (Posterior.mode valley |> Seeded.eval 1L).["y"]
    let unbounded = Posterior.create (fun p -> LogDensity.Normal(1.0, p.Real "mean", p.Positive "sd"))
    Expect.raises<InvalidOperationException>(fun () -> Posterior.mode unbounded |> Seeded.eval 1L |> ignore)
    |> ignore

[<Fact>]
let ``draws do not depend on the number of threads`` () =
    let run (threads: int) =
        Posterior.sampleWith Nuts.defaults (Schedule.defaults |> Schedule.warmup 50 |> Schedule.draws 20) everyKind
        |> Seeded.onThreads threads 1L
        |> Draws.chains (fun point -> point.Vector("simplex")[0])

    Expect.equal (run 1) (run 3)

[<Fact>]
let ``mistakes in a model are explained`` () =
    let fails (text: string) (logDensity: Unknowns -> Var) =
        let run () = Posterior.create logDensity |> Posterior.sample |> Seeded.onThreads 1 1L |> ignore
        Assert.Contains(text, (Expect.raises<InvalidOperationException> run).Message)

    fails "same order" (fun p -> if (p.Real "x").Value > 0.0 then p.Real "y" else p.Real "z")
    fails "random starts" (fun p -> log (-(p.Positive "x")))
    Expect.refused "logDensity" (fun () -> Posterior.create (fun _ -> Var.Zero))
    Expect.refused "name" (fun () -> Posterior.create (fun p -> p.Real "x" + p.Positive "x"))
    Expect.refused "upper" (fun () -> Posterior.create (fun p -> p.Interval("x", 1.0, 1.0)))
    Expect.refused "upper" (fun () -> Posterior.create (fun p -> p.Interval("x", 1.0, infinity)))
    Expect.refused "length" (fun () -> Posterior.create (fun p -> p.Simplex("x", 1).Sum()))
    Expect.refused "point" (fun () -> everyKind.Constrain [| 0.0 |])
    let point = everyKind.Constrain(Array.zeroCreate everyKind.Dimension)
    Expect.refused "name" (fun () -> point["missing"])
    Expect.refused "name" (fun () -> point["reals"])
    Expect.refused "name" (fun () -> point.Vector "real")
