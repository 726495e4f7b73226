namespace MonteCarlo

open System

/// Quantiles on the whole line where the tails fall as powers. The search runs on the half line that holds the point,
/// where `TailInverse` takes its steps in the logarithm.
module internal PowerTails =
    /// The point whose tail on the given side is p. Only the size of the guess is used.
    let invert (tail: float -> Tail) (logDensity: float -> float) (guess: float) (side: Side) (p: float) : float =
        let atZero = (tail 0.0).Probability side
        let size = Math.Clamp(abs guess, 1e-300, Double.MaxValue)

        if p = atZero then
            0.0
        elif (p > atZero) = side.IsLower then
            TailInverse.solve tail logDensity (0.0, infinity) size side p
        else
            let reflected (x: float) = (tail -x).Reflected
            -(TailInverse.solve reflected (fun x -> logDensity -x) (0.0, infinity) size side.Opposite p)
