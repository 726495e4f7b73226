namespace MonteCarlo

open MathNet.Numerics

/// Student's t distribution. Math.NET 5.0's cdf and quantile fail at large degrees of freedom and in the tails.
module internal StudentTail =
    /// The log density at zero.
    let private logPeak (df: float) : float = Stirling.logRise (0.5 * df) 0.5 - 0.5 * (log df + Constants.LnPi)

    /// log(1 + t^2 / df), also where the square overflows.
    let private logSpread (df: float) (t: float) : float =
        let ratio = t * (t / df)
        if ratio < infinity then log1p ratio else 2.0 * log (abs t) - log df

    let logDensity (df: float) (t: float) : float = logPeak df - 0.5 * (df + 1.0) * logSpread df t

    let at (df: float) (t: float) : Tail =
        let side = if t > 0.0 then Side.Upper else Side.Lower
        let ratio = t * (t / df)

        if df > 1e30 && ratio < Roundoff then
            NormalTail.at t
        elif ratio < 1e100 then
            let both = IncompleteBeta.at (0.5 * df) 0.5 (1.0 / (1.0 + ratio)) (ratio / (1.0 + ratio))
            Tail(side, 0.5, both.Log Side.Lower)
        else
            // Only the leading power of t is left.
            Tail.OfLog(side, logPeak df - 0.5 * log df - 0.5 * df * logSpread df t)

    /// The point whose tail on the given side is p, for p in (0, 1/2].
    let invert (df: float) (side: Side) (p: float) : float =
        if p = 0.5 then
            0.0
        else
            let z = -NormalTail.quantile p
            let square = z * z

            let guess =
                if df >= 1.0 && square < df then
                    // The normal quantile with two corrections (Fisher's expansion).
                    z * (1.0 + (square + 1.0 + ((5.0 * square + 16.0) * square + 3.0) / (24.0 * df)) / (4.0 * df))
                else
                    let logOdds = IncompleteBeta.guessLogOdds (0.5 * df) 0.5 Side.Lower (2.0 * p)
                    min System.Double.MaxValue (scaledExp (sqrt df) (-0.5 * logOdds))

            let size = TailInverse.solve (at df) (logDensity df) (0.0, infinity) guess Side.Upper p
            if side.IsLower then -size else size
