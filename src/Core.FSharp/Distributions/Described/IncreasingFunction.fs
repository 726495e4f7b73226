namespace MonteCarlo

open System

/// The numerical inverse and derivative of a cdf or a quantile function.
module internal IncreasingFunction =
    /// The least double from lower to upper at which f reaches the target, in at most 64 halvings.
    let invert (f: float -> float) (target: float) (lower: float) (upper: float) : float =
        let mutable low, high = lower, upper
        let mutable middle = TailInverse.midpoint low high

        while middle > low && middle < high do
            if f middle >= target then high <- middle else low <- middle
            middle <- TailInverse.midpoint low high

        high

    /// The slope at x by a central difference, with a step suited to the scale and kept inside the ends.
    let derivative (f: float -> float) (lower: float) (upper: float) (scale: float) (x: float) : float =
        let room = Math.Min(x - lower, upper - x)
        let step = Math.Max(1e-5 * (if room > 0.0 then Math.Min(scale, room) else 1e-3 * scale), 4e-16 * abs x + 1e-320)
        let left, right = Math.Max(lower, x - step), Math.Min(upper, x + step)
        Math.Max(0.0, (f right - f left) / (right - left))
