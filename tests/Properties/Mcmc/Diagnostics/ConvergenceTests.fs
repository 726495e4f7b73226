[<Xunit.Trait("Area", "Mcmc")>]
module Properties.ConvergenceTests

open System
open Xunit
open MonteCarlo.FSharp

/// Four chains of 500 from x = coefficient x + u - 0.5, where u comes from the minimal standard generator.
let private series (coefficient: float) : float[][] =
    Seq.unfold (fun s -> Some(16807L * s % 2147483647L, 16807L * s % 2147483647L)) 1L
    |> Seq.scan (fun x s -> coefficient * x + float s / 2147483647.0 - 0.5) 0.0
    |> Seq.skip 1
    |> Seq.take 2000
    |> Seq.toArray
    |> Array.chunkBySize 500

let private all: (float[][] -> float) list =
    [ Convergence.rhat
      Convergence.splitRhat
      Convergence.essBulk
      Convergence.essTail
      Convergence.essMean
      Convergence.essQuantile 0.3
      Convergence.mcseMean
      Convergence.mcseQuantile 0.3 ]

[<ReferenceFact>]
let ``diagnostics match the reference`` () =
    for row in Reference.rows "diagnostics/expected.csv" do
        let draws = Reference.rows ("diagnostics/" + row.Text "file")
        let chains =
            Array.init (row.Int "chains") (fun i -> draws |> Array.map (fun draw -> draw.Float $"chain{i + 1}"))

        for column, diagnostic in
            [ "rhat", Convergence.rhat
              "rhat_basic", Convergence.splitRhat
              "ess_bulk", Convergence.essBulk
              "ess_tail", Convergence.essTail
              "ess_mean", Convergence.essMean
              "mcse_mean", Convergence.mcseMean ] do
            Expect.close 1e-6 (if row.Text column = "NA" then nan else row.Float column) (diagnostic chains)

[<Fact>]
let ``D1 constant chains never look converged`` () =
    for diagnostic in all do
        Expect.close 0.0 nan (diagnostic (Array.create 4 (Array.create 1000 0.1)))

    let stuck = Array.init 4 (fun i -> Array.create 1000 (float (i + 1)))
    Assert.True(Convergence.rhat stuck > 1e6 && Convergence.splitRhat stuck > 1e6)
    Assert.InRange(Convergence.essBulk stuck, 4.0, 4.5)

[<Fact>]
let ``D2 antithetic chains have a positive effective size within the cap`` () =
    for chain in [ Array.concat (Array.take 2 (series -0.9)); Array.init 1000 (fun i -> pown -1.0 i) ] do
        Assert.InRange(Convergence.essMean [| chain |], 1.0, 3000.001)
        Assert.InRange(Convergence.essBulk [| chain |], 1.0, 3000.001)

[<Fact>]
let ``D3 short chains split without their middle draw`` () =
    Expect.close 1e-12 (sqrt 5.55) (Convergence.splitRhat [| [| 1.0 .. 8.0 |] |])
    Expect.close 1e-12 (sqrt 8.25) (Convergence.splitRhat [| [| 1.0 .. 9.0 |] |])

    for diagnostic in all do
        for length in 1..3 do
            Expect.close 0.0 nan (diagnostic [| Array.init length float |])

[<Theory;
  InlineData(1.0, 0.0);
  InlineData(1e-20, 0.0);
  InlineData(1.0, 1e9);
  InlineData(1e-300, 0.0);
  InlineData(1e307, 0.0)>]
let ``D4 diagnostics do not depend on scale or shift`` (scale: float) (shift: float) =
    let chains = series 0.9 |> Array.map (Array.map (fun x -> scale * x + shift))
    Expect.close 1e-6 1.03379975220377 (Convergence.splitRhat chains)
    Expect.close 1e-6 1.0335284844865 (Convergence.rhat chains)
    Expect.close 1e-6 110.982664966402 (Convergence.essMean chains)
    Expect.close 1e-6 111.925959523731 (Convergence.essBulk chains)
    Expect.close 1e-6 234.588989596995 (Convergence.essTail chains)
    Expect.close 1e-6 (scale * Convergence.mcseMean (series 0.9)) (Convergence.mcseMean chains)

[<Fact>]
let ``D5 folding finds a chain of another spread, and ties share their rank`` () =
    for factor, expected in [ 10.0, 1.4207427820325; 0.0, 1.52401201289361 ] do
        let chains = series 0.0 |> Array.mapi (fun i -> Array.map (fun x -> if i = 3 then factor * x else x))
        Expect.close 1e-6 expected (Convergence.rhat chains)
        Assert.True(Convergence.splitRhat chains < 1.0)

    let signs = series 0.9 |> Array.map (Array.map (fun x -> if x > 0.0 then 1.0 else 0.0))
    Expect.close 1e-6 1.02026637845698 (Convergence.rhat signs)
    Expect.close 1e-6 155.267297313181 (Convergence.essBulk signs)

[<Fact>]
let ``bad chains are refused by name`` () =
    for diagnostic in all do
        for chains in
            [ null
              [||]
              [| null |]
              [| [||] |]
              [| [| 1.0 |]; [| 1.0; 2.0 |] |]
              [| [| nan |] |]
              [| [| infinity |] |] ] do
            Expect.refused "chains" (fun () -> diagnostic chains)

    Expect.refused "p" (fun () -> Convergence.essQuantile 1.0 (series 0.0))
    Expect.refused "p" (fun () -> Convergence.mcseQuantile Double.NaN (series 0.0))
