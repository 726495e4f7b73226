[<Xunit.Trait("Area", "Estimation")>]
module Properties.MisuseLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private kinds (estimator: Rand<Estimate>) : WarningKind list =
    Warned.kinds (Seeded.onThreads 1 1L estimator).Warnings

let private budget: Budget = Budget.samples 5000L

[<Fact>]
let ``every estimator finds a captured generator and a state that is not advanced`` () =
    let random = Random 1

    for model in
        [ Rand.uniform |> Rand.map (fun _ -> random.NextDouble())
          Rand.create (Sampler(fun rng -> Rand.eval rng Rand.uniform)) ] do
        for estimator in
            [ Estimate.mean budget model
              Estimate.quantile 0.5 budget model
              Estimate.probability (Budget.samples 500_000L) (Rand.map (fun u -> u < 0.5) model)
              Estimate.ratio budget (Rand.map (fun u -> u, 1.0 + u) model) ] do
            Expect.equal [ WarningKind.ImpureModel ] (kinds estimator)

[<Fact>]
let ``a captured generator is found after a race has left it stuck at zero`` () =
    let calls = ref 0

    let sticks (u: float) = if Threading.Interlocked.Increment(&calls.contents) > 1000 then 0.0 else u

    let estimate = Rand.uniform |> Rand.map sticks |> Estimate.mean (Budget.samples 500_000L) |> Seeded.onThreads 1 1L
    Assert.Contains(WarningKind.ImpureModel, estimate.Warnings |> Seq.map _.Kind)

[<Fact>]
let ``an array that is overwritten is found, and one that is only shared is not`` () =
    let first (model: Rand<float[]>) = Estimate.means budget model |> Rand.map (fun all -> all[0])
    let reused, table = [| 0.0 |], [| [| 1.0 |]; [| 2.0 |] |]

    let overwrite (u: float) =
        reused[0] <- u
        reused

    Expect.equal [ WarningKind.ImpureModel ] (kinds (first (Rand.map overwrite Rand.uniform)))
    Expect.equal [] (kinds (first (Rand.intBelow 2 |> Rand.map (Array.get table))))

[<Fact>]
let ``a control with a wrong mean is found, with or without a pilot`` () =
    let u = Uncertain.input "u" (Dist.uniform 0.0 1.0)

    for pair in [ Rand.uniform |> Rand.map (fun u -> exp u, u); Rand.map (fun u -> exp u, u) u ] do
        for mean, expected in [ 0.5, []; 0.6, [ WarningKind.WrongControlMean ] ] do
            let several = pair |> Rand.map (fun (value, control) -> value, [| control |])

            for controlled in
                [ VarianceReduction.fitControl 1000 mean pair
                  VarianceReduction.fitControls 1000 [ mean ] several
                  Rand.constant (VarianceReduction.control 1.7 mean pair)
                  Rand.constant (VarianceReduction.controls [ 1.7 ] [ mean ] several |> Rand.map ((*) 2.0)) ] do
                Expect.equal expected (kinds (controlled |> Rand.bind (Estimate.mean (Budget.samples 100_000L))))

[<Fact>]
let ``an error that is only rounding is no error bar`` () =
    let price = Dist.normal 100.0 10.0

    for strike in [ 30.0; 100.0 ] do
        let forward = price |> Rand.map (fun s -> 0.95 * (s - strike), s) |> VarianceReduction.fitControl 100 100.0
        Expect.equal [ WarningKind.NoVariation ] (kinds (forward |> Rand.bind (Estimate.mean budget)))

    Expect.equal [ WarningKind.NoVariation ] (kinds (Estimate.ratio budget (price |> Rand.map (fun s -> 0.3 * s, s))))
    Expect.equal [] (kinds (Estimate.mean budget (Dist.normal 1e6 1e-4)))

[<Fact>]
let ``a run that misses an event which its pilot met is found, and one in other units is not`` () =
    let price = Dist.normal 100.0 10.0
    let rows (floor: float) = price |> Rand.map (fun s -> max floor s, s)
    let pilot = ControlVariates.rowsOfOne (rows 65.0) |> ControlVariates.fit 50_000 [| 100.0 |] |> Seeded.eval 1L
    let controlled = ControlVariates.applyOne (Some(fst pilot)) (snd pilot).[0] 100.0 (rows -infinity)
    Expect.equal [ WarningKind.HeavyTail ] (kinds (Estimate.mean budget controlled))

    let inThousands = Rand.map ((*) 0.001) >> Estimate.mean budget
    Expect.equal [] (kinds (VarianceReduction.fitControl 1000 100.0 (rows 100.0) |> Rand.bind inThousands))
