namespace MonteCarlo

open MonteCarlo.FSharp

/// Madan, Carr and Chang (1998), "The variance gamma process and option pricing": Brownian motion with drift theta and
/// volatility sigma, subordinated to a gamma process of mean t and variance nu t. A step takes two uniforms.
[<Sealed>]
type internal VarianceGammaProcess(start: float, drift: float, sigma: float, nu: float, theta: float) =
    inherit ExponentialLevyProcess(start, drift, -(log1p (-nu * (theta + 0.5 * sigma * sigma))) / nu)

    static member Create(start: float, drift: float, sigma: float, nu: float, theta: float) : VarianceGammaProcess =
        Require.positive (nameof start) start
        Require.finite (nameof drift) drift
        Volatility.require (nameof sigma) sigma
        Require.within (nameof nu) 1e-100 1e100 nu
        Require.within (nameof theta) -1e100 1e100 theta
        let growth = theta + 0.5 * sigma * sigma

        if not (nu * growth < 1.0) then
            Require.fail
                (nameof nu)
                $"be below 1 / (theta + sigma^2 / 2) = {Require.show (1.0 / growth)} for the price to have a mean"
                nu

        VarianceGammaProcess(start, drift, sigma, nu, theta)

    member _.Sigma: float = sigma
    member _.Nu: float = nu
    member _.Theta: float = theta

    override _.Increment(gap: float, rng: byref<Rng>) : float =
        let normal = Direct.normal &rng
        let shape = gap / nu
        // Beyond this shape the gamma variate differs from its mean by less than a rounding error.
        let elapsed = if shape < 1e36 then nu * StepVariates.gamma shape &rng else gap
        theta * elapsed + sigma * sqrt elapsed * normal
