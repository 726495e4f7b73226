namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Exact steps of dX = speed (level - X) dt + volatility sqrt(X) dW, whose distribution is a scaled noncentral
/// chi-squared one (Cox, Ingersoll and Ross, 1985). On a structured source every random step takes two coordinates.
[<Sealed>]
type internal SquareRootStep(speed: float, level: float, volatility: float) =
    let degreesOfFreedom = 4.0 * speed * level / volatility / volatility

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
            scale * (root * root + 2.0 * StepVariates.gamma (0.5 * (degreesOfFreedom - 1.0)) &rng)
        else
            let count = StepVariates.poisson (0.5 * noncentrality) &rng
            2.0 * scale * StepVariates.gamma (0.5 * degreesOfFreedom + float count) &rng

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
