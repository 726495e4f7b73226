namespace MonteCarlo

/// The moments of E^s for a standard exponential E and s > -1, which are those of the Weibull and extreme value
/// distributions.
module internal ExponentialPower =
    /// Riemann's zeta function at 2, 3, 4 and so on.
    let private zeta: float[] =
        [| 1.6449340668482264
           1.2020569031595942
           1.0823232337111381
           1.03692775514337
           1.0173430619844492
           1.008349277381923
           1.0040773561979444
           1.0020083928260821
           1.000994575127818
           1.0004941886041194
           1.000246086553308
           1.0001227133475785
           1.0000612481350588
           1.000030588236307
           1.0000152822594086
           1.0000076371976379
           1.000003817293265
           1.0000019082127165 |]

    /// log Gamma(1 + s), the log of the mean.
    let logMean (s: float) : float = if s < 0.0 then -Stirling.logRise (1.0 + s) -s else Stirling.logFactorial s

    /// The log of the standard deviation over |s|, for s > -1/2. It has a limit at s = 0.
    let logSpread (s: float) : float =
        if abs s < 0.05 then
            // The Taylor series of (logMean 2s - 2 logMean s) / s^2, whose linear terms cancel.
            let mutable sum = 0.0

            for k in zeta.Length + 1 .. -1 .. 2 do
                sum <- zeta[k - 2] * (float (1 <<< k) - 2.0) / float k - s * sum

            logMean s + 0.5 * log (BoxCox.apply (s * s) sum)
        elif s > 1e100 then
            infinity
        else
            let second = logMean (2.0 * s)
            0.5 * (second + log1mexp (2.0 * logMean s - second)) - log (abs s)
