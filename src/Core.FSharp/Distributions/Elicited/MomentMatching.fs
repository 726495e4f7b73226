namespace MonteCarlo

/// The member of a family that has a given mean and standard deviation.
module internal MomentMatching =
    /// The coefficient of variation of a positive quantity.
    let private variation (mean: float) (sd: float) : float =
        Require.positive (nameof mean) mean
        Require.positive (nameof sd) sd

        if not (sd / mean >= 1e-15 && sd / mean <= 1e15) then
            Require.fail (nameof sd) $"be within a factor of 1e15 of the mean ({Require.show mean})" sd

        sd / mean

    let private representable (create: unit -> Univariate<float>) : Univariate<float> =
        Require.blaming "mean" "give parameters that a double can hold" [] create

    let logNormal (mean: float) (sd: float) : Univariate<float> =
        let variance = log1p (pown (variation mean sd) 2)
        LogNormalDistribution.Create(log mean - 0.5 * variance, sqrt variance)

    let gamma (mean: float) (sd: float) : Univariate<float> =
        let shape = pown (variation mean sd) -2
        representable (fun () -> GammaDistribution.Create(shape, shape / mean))

    let weibull (mean: float) (sd: float) : Univariate<float> =
        let wanted = variation mean sd

        let isWider (shape: float) =
            let standard = WeibullDistribution(shape, 1.0)
            standard.StandardDeviation / standard.Mean >= wanted

        let shape = lastHolding isWider 0.015 1e16
        representable (fun () -> WeibullDistribution.Create(shape, mean / WeibullDistribution(shape, 1.0).Mean))

    let beta (mean: float) (sd: float) : Univariate<float> =
        Require.openProbability (nameof mean) mean
        let total = (1.0 - mean) / sd / variation mean sd - 1.0

        if not (total > 1e-15) then
            let limit = Require.show (sqrt (mean * (1.0 - mean)))
            Require.fail (nameof sd) $"be below sqrt(mean (1 - mean)) = {limit} for a beta distribution" sd

        representable (fun () -> BetaDistribution.Create(mean * total, (1.0 - mean) * total))
