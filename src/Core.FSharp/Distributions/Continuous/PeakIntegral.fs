namespace MonteCarlo

open System

/// Integrals over the real line of a smooth positive function with one peak. After the substitution t = width sinh s
/// the trapezoidal rule converges geometrically, and resolves both the peak and a far wider shoulder.
module internal PeakIntegral =
    [<Literal>]
    let private MaxHalvings: int = 8

    /// The largest s that is visited, which is 1e17 widths from the peak.
    [<Literal>]
    let private Reach: float = 40.0

    /// The log of the integral of exp(logOf t), whose peak is near 0 and has about this width.
    let logIntegral (width: float) (logOf: float -> float) : float =
        let top = logOf 0.0

        let walk (sum: float) (start: float) (stride: float) : float =
            let mutable total = sum
            let mutable s = start

            while abs s < Reach do
                let growth = exp s
                let term = exp (logOf (0.5 * width * (growth - 1.0 / growth)) - top) * 0.5 * (growth + 1.0 / growth)
                total <- total + term
                s <- if term > Roundoff * total then s + stride else Reach

            total

        let mutable step = 0.5
        let mutable sum = if Double.IsFinite top then walk (walk 1.0 step step) -step -step else 1.0
        let mutable halvings = if Double.IsFinite top then 0 else MaxHalvings

        while halvings < MaxHalvings do
            let finer = walk (walk sum (0.5 * step) step) (-0.5 * step) -step
            // Each halving about squares the error. A large logarithm puts noise in the integrand.
            let isSettled = abs (finer - 2.0 * sum) <= (1e-10 + 1e-13 * abs top) * finer
            halvings <- if isSettled then MaxHalvings else halvings + 1
            sum <- finer
            step <- 0.5 * step

        top + log (width * step * sum)
