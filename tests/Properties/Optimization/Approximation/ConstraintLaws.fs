[<Xunit.Trait("Area", "Optimization")>]
module Properties.ConstraintLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private settings (scenarios: int) = StochasticCounterpart.ofScenarios scenarios |> StochasticCounterpart.batches 5
let private certain (f: float[] -> float) (x: float[]) = Rand.constant (f x)
let private first = Objective.minimize (fun (x: float[]) -> x[0])

[<Fact>]
let ``without noise it finds the Karush-Kuhn-Tucker point, in any units and by either solver`` () =
    for unit, solver in [ 1.0, id; 1e6, StochasticCounterpart.byBfgs; 1e-6, id ] do
        // The greatest x + 2 y in the disc of radius sqrt 5 is 5, at (1, 2), with the multiplier 1/2.
        let constraints =
            [ ExpectationConstraint.atMost (5.0 / unit) (certain (fun x -> (x[0] * x[0] + x[1] * x[1]) / unit))
              ExpectationConstraint.atLeast -1.0 (certain Array.head) ]

        let objective = Objective.maximizeMean (certain (fun x -> unit * (x[0] + 2.0 * x[1])))
        let found =
            settings 1
            |> solver
            |> StochasticCounterpart.solveSubjectTo constraints objective [ -4.0; 3.0 ]
            |> Seeded.eval 1L
        Expect.close 1e-3 1.0 found.Optimum.Best[0]
        Expect.close 1e-5 (5.0 * unit) (found.OptimalValueInterval 0.95).Lower
        Expect.close 1e-2 (0.5 * unit * unit) found.Multipliers[0].Value
        Expect.equal 0.0 found.Multipliers[1].Value

[<Fact>]
let ``a bound far below the size of the start is still met to some digits`` () =
    let square = ExpectationConstraint.atMost 1e-8 (certain (fun x -> x[0] * x[0]))
    let found = settings 1 |> StochasticCounterpart.solveSubjectTo [ square ] first [ 1.0 ] |> Seeded.eval 1L
    Expect.close 1e-3 -1e-4 found.Optimum.Value

/// The least stock x whose mean shortage under a standard exponential demand, exp(-x), is at most 0.4.
let private stock (scenarios: int) =
    let shortage (x: float[]) = Rand.uniform |> Rand.map (fun u -> max 0.0 (-(log u) - x[0]))
    settings scenarios
    |> StochasticCounterpart.solveSubjectTo [ ExpectationConstraint.atMost 0.4 shortage ] first [ 3.0 ]

[<Fact>]
let ``the interval holds the optimal value, where all the noise is in the constraint`` () =
    let runs = Rand.array 12 (stock 50) |> Seeded.onThreads 1 1L
    let covering (value: float) =
        runs |> Array.filter (fun run -> (run.OptimalValueInterval 0.95).Contains value) |> Array.length
    // At a coverage of 95%, five misses in twelve have a chance of 2e-4.
    Assert.InRange(covering -(log 0.4), 8, 12)
    Assert.InRange(covering -(log 0.1), 0, 4)

    for run in runs do
        Expect.estimates (exp -run.Optimum.Best[0]) run.Constraints[0]
        Assert.Empty run.Warnings

    Expect.equal (string (Seeded.onThreads 1 1L (stock 50))) (string (Seeded.onThreads 3 1L (stock 50)))

[<Fact>]
let ``a chance constraint gives a sample quantile, and a warning of its steps`` () =
    let exceeds (x: float[]) = Rand.uniform |> Rand.map (fun u -> if u > x[0] then 1.0 else 0.0)
    let solve = StochasticCounterpart.solveSubjectTo [ ExpectationConstraint.atMost 0.2 exceeds ] first [ 2.0 ]
    let found = solve (settings 200) |> Seeded.onThreads 1 1L
    Expect.withinFiveErrors 0.8 (sqrt (0.16 / 200.0)) found.Optimum.Best[0]
    Assert.Contains(WarningKind.Discontinuity, Warned.kinds found.Warnings)

[<Fact>]
let ``constraints that cannot be met stop the run, and if only some batches fail there is no interval`` () =
    let solve (bound: ExpectationConstraint) (batches: int) =
        settings 1
        |> StochasticCounterpart.batches batches
        |> StochasticCounterpart.within [ 0.0 ] [ 0.9 ]
        |> StochasticCounterpart.solveSubjectTo [ bound ] first [ 0.5 ]

    Assert.Contains(
        "constraint 0 is at least 2",
        Seeded.failure (solve (ExpectationConstraint.atLeast 2.0 (certain Array.head)) 2)
    )
    let covers = ExpectationConstraint.atMost 0.0 (fun x -> Rand.uniform |> Rand.map (fun u -> u - x[0]))
    let found = solve covers 100 |> Seeded.eval 1L
    Expect.equal infinity (found.OptimalValueInterval 0.95).Width
    Assert.Contains(WarningKind.InvalidValues, Warned.kinds found.Warnings)
