namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Barndorff-Nielsen (1997), "Processes of normal inverse Gaussian type": Brownian motion with drift beta, subordinated
/// to an inverse Gaussian process of mean delta t / gamma and shape (delta t)^2, where gamma^2 = alpha^2 - beta^2. A
/// step takes two uniforms.
[<Sealed>]
type internal NormalInverseGaussianProcess
    private (start: float, drift: float, alpha: float, beta: float, delta: float, gamma: float, cumulant: float) =
    inherit ExponentialLevyProcess(start, drift, cumulant)

    static member Create
        (start: float, drift: float, alpha: float, beta: float, delta: float)
        : NormalInverseGaussianProcess =
        Require.positive (nameof start) start
        Require.finite (nameof drift) drift

        if not (alpha > 0.5 && alpha <= 1e100) then
            Require.fail (nameof alpha) "be above 0.5, for the price to have a mean, and at most 1e100" alpha

        if not (beta > -alpha && beta + 1.0 <= alpha && beta < alpha) then
            Require.fail
                (nameof beta)
                ($"be above -alpha = {Require.show -alpha} and, for the price to have a mean, "
                 + $"at most alpha - 1 = {Require.show (alpha - 1.0)}")
                beta

        Require.within (nameof delta) 0.0 1e100 delta
        let root (skew: float) = sqrt ((alpha - skew) * (alpha + skew))
        // This is delta (root beta - root (beta + 1)), in a form that does not cancel.
        let cumulant = delta * (2.0 * beta + 1.0) / (root beta + root (beta + 1.0))
        NormalInverseGaussianProcess(start, drift, alpha, beta, delta, root beta, cumulant)

    member _.Alpha: float = alpha
    member _.Beta: float = beta
    member _.Delta: float = delta

    /// The square root of alpha^2 - beta^2.
    member _.Gamma: float = gamma

    override _.Increment(gap: float, rng: byref<Rng>) : float =
        let normal = Direct.normal &rng
        // The subordinator's step is its mean times a variate of mean 1. Outside these shapes its noise is negligible.
        let shape = Math.Clamp(delta * gap * gamma, 1e-200, 1e200)

        let relative =
            if rng.IsStructured then
                InverseGaussianDistribution(1.0, shape).Sample &rng
            else
                InverseGaussianSampler.sample 1.0 shape &rng

        let elapsed = delta * gap / gamma * relative
        beta * elapsed + sqrt elapsed * normal
