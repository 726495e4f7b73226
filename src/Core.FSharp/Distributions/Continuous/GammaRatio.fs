namespace MonteCarlo

open System

/// Differences of log Gamma, from which come the moments of a power of a gamma variate.
module internal GammaRatio =
    /// log Gamma(a + h) - log Gamma(a), for positive a and a + h.
    let first (a: float) (h: float) : float =
        let growth = if abs h < 0.5 * a then log1p (h / a) else logRatio (a + h) a

        if h > 1e300 then
            infinity
        else
            Stirling.error (a + h) - Stirling.error a + (a - 0.5) * growth + h * (log (a + h) - 1.0)

    /// log Gamma(a + 2h) - 2 log Gamma(a + h) + log Gamma(a). A short step would cancel, so there the second derivative
    /// is integrated.
    let second (a: float) (h: float) : float =
        if abs h < 0.25 * a then
            let curvature (t: float) = Stirling.trigamma (a + h * t) + Stirling.trigamma (a + h * (2.0 - t))
            h * (h * GaussLegendre.integrate 1.0 (fun t -> t * curvature t))
        else
            first (a + h) h - first a h

    /// The standard deviation of scale X, from log E X and log(E X^2 / (E X)^2).
    let standardDeviation (scale: float) (logMean: float) (logExcess: float) : float =
        if Double.IsFinite logMean then
            scaledExp scale (logMean + 0.5 * (logExcess + log1mexp -logExcess))
        else
            infinity
