[<Xunit.Trait("Area", "Gradients")>]
module Properties.GradientPathwiseLaws

open System
open System.Threading
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.Differentiated

let private u = Uncertain.input "u" (Dist.uniform 0.2 0.8)

/// Each maps (0, 1) to finite values.
let private functions: (Uncertain -> Uncertain)[] =
    [| (~-)
       sqrt
       exp
       log
       log10
       sin
       cos
       tan
       asin
       acos
       atan
       sinh
       cosh
       tanh
       Uncertain.Cbrt
       Uncertain.Log2
       Uncertain.normalCdf
       Uncertain.normalQuantile
       (fun x -> x ** 2.0)
       (fun x -> x ** -1.5)
       (fun x -> abs (x - 0.4))
       Uncertain.clamp 0.3 0.45
       Uncertain.interpolate [ 0.3; 0.4; 0.5 ] [ 2.0; -1.0; 0.5 ] |]

let private operators: (Uncertain -> Uncertain -> Uncertain)[] =
    [| (+)
       (-)
       (*)
       (/)
       Uncertain.min
       Uncertain.max
       atan2
       (fun x y -> x ** y)
       Uncertain.choose (z .> 0.0) |]

/// `Estimate.mean` draws the same rows as the gradient, so its difference is on common random numbers.
let private agreesWithDifferences (formula: float -> float -> Uncertain) : bool =
    let mean (a: float) (b: float) = (formula a b |> Estimate.mean (Budget.samples 48L) |> Seeded.eval 1L).Value
    let found, step = gradient 48L (formula 0.7 0.4), 1e-7

    [ "a", mean (0.7 + step) 0.4 - mean (0.7 - step) 0.4; "b", mean 0.7 (0.4 + step) - mean 0.7 (0.4 - step) ]
    |> List.forall (fun (name, change) ->
        abs (found[name].Value - change / (2.0 * step)) <= 1e-6 * (1.0 + abs found[name].Value))

let private withParameters (formula: Uncertain -> Uncertain -> Uncertain) (a: float) (b: float) : Uncertain =
    let a, b = Uncertain.parameter "a" a, Uncertain.parameter "b" b
    formula a b + 0.0 * (a + b)

[<Fact>]
let ``every function and operator has the derivative that differences give`` () =
    for f in functions do
        Assert.True(agreesWithDifferences (withParameters (fun a b -> f (a * u) * f (b + 0.02))), string (f u))

    for f in operators do
        Assert.True(
            agreesWithDifferences (withParameters (fun a b -> f (a * u) b + f a (b * u) + f a b)),
            string (f u z)
        )

    // A parameter that is hidden in a constant has the wrong derivative.
    Assert.False(agreesWithDifferences (fun a b -> withParameters (fun _ b -> a * b * u) a b))

[<Fact>]
let ``random formulas have the derivatives that differences give`` () =
    for seed in 1L .. 25L do
        let picks = Seeded.eval seed (Rand.array 12 (Rand.array 4 (Dist.poisson 1000.0)))

        let formula (a: Uncertain) (b: Uncertain) =
            let values = ResizeArray [ a; b; u; a * u ]

            for pick in picks do
                let mixed =
                    operators[pick[0] % operators.Length] values[pick[1] % values.Count] values[pick[2] % values.Count]
                let within = 0.5 + 0.3 * sin mixed
                values.Add(0.5 + 0.3 * sin (functions[pick[3] % functions.Length] within))

            Uncertain.sum values

        Assert.True(agreesWithDifferences (withParameters formula), $"seed {seed}")

[<Fact>]
let ``a branch that is not taken, and a root of a truncated value, give no NaN`` () =
    let x = theta 0.5 + u - 1.0
    // The integral of the square root from 0 to 0.3, over 0.6, has the derivative sqrt 0.3 / 0.6.
    hasSlope 20_000L (sqrt 0.3 / 0.6) (sqrt (positive x))
    hasSlope 20_000L (sqrt 0.3 / 0.6) (Uncertain.choose (x .> 0.0) (sqrt x) Uncertain.Zero)
    hasSlope 4000L 0.25 (Uncertain.choose (z .> 0.0) (log (theta 2.0 * z)) Uncertain.Zero)
    hasSlope 4000L 0.5 (sqrt (theta 1.0 * 0.0) * z + theta 1.0 * u)

[<Fact>]
let ``a parameter with no effect gives exactly 0, and one name is one parameter`` () =
    let idle = Uncertain.parameter "idle" 3.0
    let found = gradient 100L (theta 1.0 + theta 1.0 + z + (idle - idle) * z + 0.0 * idle)
    Expect.equal [ "theta"; "idle" ] (List.ofSeq found.Names)
    Expect.equal (2.0, 0.0) (found["theta"].Value, found["theta"].StandardError)
    Expect.equal (0.0, 0.0) (found["idle"].Value, found["idle"].StandardError)
    Assert.Empty found.Warnings

[<Fact>]
let ``mistakes are refused by name`` () =
    isRefused "named parameter" z
    isRefused "function of yours" (Uncertain.map floor (theta 1.0 * z))
    isRefused "has a corner" (Uncertain.map floor (theta 1.0) * z)
    let error = Expect.raises<ArgumentException>(fun () -> (gradient 10L (theta 1.0 * z))["vega"] |> ignore)
    Assert.Contains("\"theta\"", error.Message)
    Assert.Contains(
        "by theta",
        (Expect.raises<ArithmeticException>(fun () -> gradient 10L (sqrt (theta 0.0) * z) |> ignore)).Message
    )
    Assert.Contains(
        "NaN at log",
        Assert.ThrowsAny<ArithmeticException>(fun () -> gradient 100L (log (theta 1.0 * z)) |> ignore).Message
    )

[<Fact>]
let ``a user's function is allowed where no parameter reaches it, or only parameters do`` () =
    hasSlope 4000L 0.5 (theta 2.0 * Uncertain.map abs u)
    hasSlope 4000L (0.5 * exp 2.0) (Uncertain.map exp (theta 2.0) * u)

[<Fact>]
let ``correlated inputs keep their dependence`` () =
    let both = Uncertain.correlated [| [| 1.0; 0.5 |]; [| 0.5; 1.0 |] |] [ "x", normal; "y", normal ]
    hasSlope 10_000L (2.0 * sin (Math.PI / 12.0)) (theta 1.0 * both[0] * both[1])

[<Fact>]
let ``every budget works, with a target on the mean`` () =
    let run (budget: Budget) = european true atTheMoney |> Uncertain.gradient budget |> Seeded.eval 1L
    Expect.equal 777L (run (Budget.evaluations 777L)).Value.Samples
    Assert.InRange((run (Budget.relativeError 0.005)).Value.RelativeError, 0.004, 0.005)
    let capped = run (Budget.absoluteError 1e-9 |> Budget.atMost 5000L)
    Expect.equal (5000L, [ WarningKind.BudgetSpent ]) (capped["spot"].Samples, Warned.kinds capped.Warnings)

[<Fact>]
let ``threads change no bit, and a run can be cancelled`` () =
    let estimator = european true atTheMoney |> Uncertain.gradient (Budget.relativeError 0.004)
    let one, three = Seeded.onThreads 1 5L estimator, Seeded.onThreads 3 5L estimator
    Expect.equal [ for name in one.Names -> one[name] ] [ for name in one.Names -> three[name] ]
    use source = new CancellationTokenSource 20
    let endless = theta 1.0 * z |> Uncertain.gradient (Budget.samples Int64.MaxValue)
    let execution = Execution.cancellation source.Token Execution.defaults
    Assert.ThrowsAny<OperationCanceledException>(fun () -> Rand.evalWith execution (Rng.ofSeed 1) endless |> ignore)
