namespace MonteCarlo

open MonteCarlo.FSharp

/// How the Metropolis-Hastings ratio r becomes a probability of acceptance.
type internal AcceptanceRule =
    /// min(1, r).
    | Metropolis = 0
    /// r / (1 + r).
    | Barker = 1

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
