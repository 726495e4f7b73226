namespace MonteCarlo

/// Exact Poisson variates from a plain engine, at a cost that does not grow with the mean.
module internal PoissonSampler =
    /// The quantile at u by adding up masses from zero. It gives -1 where u is so near 1 that the sum's rounding could
    /// matter, or never reach u.
    let search (massAtZero: float) (mean: float) (u: float) : int64 =
        let mutable mass = massAtZero
        let mutable cdf = mass
        let mutable k = 0

        if u > 1.0 - 1e-9 then
            k <- -1
        else
            while cdf < u do
                k <- k + 1
                mass <- mass * (mean / float k)
                cdf <- cdf + mass

        int64 k

    /// A variate from a plain engine, for a large mean.
    let reject (mean: float) (rng: byref<Rng>) : int64 =
        let hat = TransformedRejection.poissonHat mean
        TransformedRejection.draw hat infinity (fun k -> Stirling.logPoissonTerm k mean) &rng
