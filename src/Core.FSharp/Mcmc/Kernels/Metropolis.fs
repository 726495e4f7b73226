namespace MonteCarlo

open MonteCarlo.FSharp

/// How the Metropolis-Hastings ratio r becomes a probability of acceptance.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal AcceptanceRule<'S> =
    /// min(1, r).
    | Metropolis
    /// r / (1 + r).
    | Barker
    /// s / (1 + 1 / r), where s is a symmetric function of the two states and of min(r, 1 / r).
    | Hastings of symmetric: ('S -> 'S -> float -> float)

    member this.Name: string =
        match this with
        | Metropolis -> "Metropolis"
        | Barker -> "Barker"
        | Hastings _ -> "Hastings"

/// The Metropolis test, which accepts or rejects a proposal. For a move from x to y under a target p and a proposal
/// density q, the Metropolis-Hastings ratio is r = p(y) q(x | y) / (p(x) q(y | x)). Each test takes one variate,
/// whatever the ratio, and rejects NaN.
module internal Metropolis =
    /// Accepts with probability min(1, r). That is the test log u < log r for a uniform u, and -log u is exponential.
    let inline accepts (logRatio: float) (rng: byref<Rng>) : bool = logRatio > -(Direct.exponential &rng)

    /// The probability min(1, r), by which step sizes are tuned.
    let inline acceptanceProbability (logRatio: float) : float = exp (System.Math.Min(logRatio, 0.0))

    /// The test for r = exp(-increase / temperature). It does not divide, so the temperature may be zero.
    let inline acceptsAtTemperature (increase: float) (temperature: float) (rng: byref<Rng>) : bool =
        increase <= temperature * Direct.exponential &rng

    /// Barker's test: the log odds of a uniform are under log r with probability r / (1 + r).
    let barkerAccepts (logRatio: float) (rng: byref<Rng>) : bool =
        let u = Direct.uniform &rng
        logRatio > log (u / (1.0 - u))

    /// Hastings' (1970) probability s / (1 + 1 / r) for a move between two states, or NaN if s is NaN. The function is
    /// not called for a move that cannot be accepted, which may lie outside the support.
    let hastingsProbability (symmetric: 'S -> 'S -> float -> float) (state: 'S) (move: 'S) (logRatio: float) : float =
        if logRatio > -infinity then
            let lesser = exp -(abs logRatio)
            let forth, back = symmetric state move lesser, symmetric move state lesser

            if forth < 0.0 || forth > (1.0 + lesser) * (1.0 + Dense.Slack) then
                invalidOp (
                    $"symmetric must be from 0 to 1 + min(r, 1 / r), here {Require.show (1.0 + lesser)}, or the "
                    + "acceptance probability is outside 0 to 1. "
                    + $"It gave {Require.show forth} from %0A{box state} to %0A{box move}."
                )

            if abs (forth - back) > Dense.Slack * forth then
                invalidOp (
                    $"symmetric must not depend on the order of the states, but gave {Require.show forth} from "
                    + $"%0A{box state} to %0A{box move}, and {Require.show back} back."
                )

            if System.Double.IsNaN back then
                nan
            else
                System.Math.Min(1.0, forth * acceptanceProbability logRatio / (1.0 + lesser))
        else
            0.0
