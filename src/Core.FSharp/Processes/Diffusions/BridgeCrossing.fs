namespace MonteCarlo

open System

/// The probability that a Brownian bridge does not reach a level. `before` and `after` are the distances of the
/// bridge's ends from the level, positive on the side where it has to stay, and `variance` is that of the free motion's
/// change over the step. For geometric Brownian motion all are taken on the scale of logarithms. See Glasserman (2004),
/// "Monte Carlo Methods in Financial Engineering", section 6.4.
module internal BridgeCrossing =
    /// exp(-Negligible) is less than a rounding error of 1.
    [<Literal>]
    let private Negligible: float = 40.0

    /// 1 - exp(-2 before after / variance), and 0 if an end is on or beyond the level.
    let survival (variance: float) (before: float) (after: float) : float =
        if before <= 0.0 || after <= 0.0 then 0.0
        elif 2.0 * before * after >= Negligible * variance then 1.0
        else -(expm1 (-2.0 * before * after / variance))

    /// The probability of also staying below a second level, `width` above the first, by the method of images.
    let survivalBetween (width: float) (variance: float) (before: float) (after: float) : float =
        if before <= 0.0 || after <= 0.0 || before >= width || after >= width then
            0.0
        elif variance = 0.0 then
            1.0
        elif variance > 10.0 * width * width then
            // The probability is then below 1e-19, by the first term of its expansion in eigenfunctions.
            0.0
        else
            let term (product: float) =
                if 2.0 * product >= Negligible * variance then 0.0 else exp (-2.0 * product / variance)

            let images = 1 + int (sqrt (0.5 * Negligible * variance) / width)
            let mutable sum = survival variance before after

            for k in 1..images do
                let shift = float k * width
                sum <- sum + term (shift * (shift + after - before)) - term ((shift + before) * (shift + after))
                sum <- sum + term (shift * (shift - after + before)) - term ((shift - before) * (shift - after))

            Math.Clamp(sum, 0.0, 1.0)
