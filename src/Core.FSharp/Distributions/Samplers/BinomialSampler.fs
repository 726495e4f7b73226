namespace MonteCarlo

/// Exact binomial variates for p up to 1/2, at a cost that does not grow with the number of trials.
module internal BinomialSampler =
    /// The log of the chance of so many hits and misses, for p strictly between 0 and 1 and q = 1 - p.
    let logMass (hits: float) (misses: float) (p: float) (q: float) : float =
        if hits = 0.0 then misses * (if p <= q then log1p -p else log q)
        elif misses = 0.0 then hits * (if q <= p then log1p -q else log p)
        else Stirling.logBetaTerm hits misses p q + log (1.0 / hits + 1.0 / misses)

    /// The quantile at u by adding up masses from zero. It gives -1 where u is so near 1 that the sum's rounding could
    /// matter, or never reach u.
    let search (trials: float) (p: float) (u: float) : int64 =
        let odds = p / (1.0 - p)
        let mutable mass = exp (trials * log1p -p)
        let mutable cdf = mass
        let mutable k = 0.0

        if u > 1.0 - 1e-9 then
            k <- -1.0
        else
            while cdf < u do
                mass <- mass * (odds * (trials - k) / (k + 1.0))
                cdf <- cdf + mass
                k <- k + 1.0

        int64 k

    let logModeMass (trials: float) (p: float) : float =
        let mode = floor ((trials + 1.0) * p)
        logMass mode (trials - mode) p (1.0 - p)

    /// A variate from a plain engine, for a large mean.
    let reject (trials: float) (p: float) (rng: byref<Rng>) : int64 =
        let hat = TransformedRejection.binomialHat trials p
        TransformedRejection.draw hat trials (fun k -> logMass k (trials - k) p (1.0 - p) - logModeMass trials p) &rng
