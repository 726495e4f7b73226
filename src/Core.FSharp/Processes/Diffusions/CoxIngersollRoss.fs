namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Exact steps of dX = speed (level - X) dt + volatility sqrt(X) dW, whose distribution is a scaled noncentral
/// chi-squared one (Cox, Ingersoll and Ross, 1985). On a structured source every random step takes two coordinates.
[<Sealed>]
type internal SquareRootStep(speed: float, level: float, volatility: float) =
    let degreesOfFreedom = 4.0 * speed * level / volatility / volatility

    // On a plain engine these two call the samplers directly, since a distribution would be an object for each step.
    let gamma (shape: float) (rng: byref<Rng>) : float =
        if rng.IsStructured then GammaDistribution(Math.Max(shape, SmallestNormal), 1.0).Sample &rng
        elif shape >= 1.0 then StandardGamma.byRejection shape &rng
        elif shape > 0.0 then exp (StandardGamma.sampleLog shape &rng)
        else 0.0

    let poisson (mean: float) (rng: byref<Rng>) : int64 =
        if rng.IsStructured then
            PoissonDistribution<int64>(mean).Sample &rng
        elif mean >= TransformedRejection.LargeMean then
            PoissonSampler.reject mean &rng
        else
            let u = Direct.uniform &rng
            let count = PoissonSampler.search (exp -mean) mean u
            if count >= 0L then count else PoissonDistribution<int64>(mean).Quantile u

    member _.Speed: float = speed
    member _.Level: float = level
    member _.Volatility: float = volatility

    member _.Next(value: float, gap: float, rng: byref<Rng>) : float =
        let scale = 0.25 * volatility * volatility * MeanReversion.decayIntegral speed gap
        let noncentrality = value * exp (-speed * gap) / scale

        if not (scale > 0.0 && degreesOfFreedom + noncentrality < 1e36) then
            // There is no noise, or less than a rounding error of the mean.
            MeanReversion.expectedValue level speed gap value
        elif degreesOfFreedom > 1.0 || noncentrality > 1e16 then
            // Past that noncentrality, the one degree of freedom too many is lost in rounding.
            let root = Direct.normal &rng + sqrt noncentrality
            scale * (root * root + 2.0 * gamma (0.5 * (degreesOfFreedom - 1.0)) &rng)
        else
            let count = poisson (0.5 * noncentrality) &rng
            2.0 * scale * gamma (0.5 * degreesOfFreedom + float count) &rng

[<Sealed>]
type internal SquareRootProcess(start: float, step: SquareRootStep) =
    inherit MarkovProcess<float>()
    member _.Initial: float = start
    member _.Step: SquareRootStep = step
    override _.HasConstructions: bool = false
    override this.On(grid: TimeGrid, _: PathConstruction) : Rand<SamplePath<float>> = this.SampleStepByStep grid

    override _.Start() : ProcessRun<float> =
        let state = ref start

        { new ProcessRun<float>() with
            member _.Step(before: float, time: float, rng: byref<Rng>) : float =
                state.Value <- step.Next(state.Value, time - before, &rng)
                state.Value }
