namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Exact steps of dX = speed (level - X) dt + volatility sqrt(X) dW, whose distribution is a scaled noncentral
/// chi-squared one (Cox, Ingersoll and Ross, 1985). On a structured source every random step takes two coordinates.
[<Sealed>]
type internal SquareRootStep(speed: float, level: float, volatility: float) =
    let freedom = 4.0 * speed * level / volatility / volatility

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
        let scale = 0.25 * volatility * volatility * Decay.integral speed gap
        let centrality = value * exp (-speed * gap) / scale

        if not (scale > 0.0 && freedom + centrality < 1e36) then
            // There is no noise, or less than a rounding error of the mean.
            Decay.towards level speed gap value
        elif freedom > 1.0 || centrality > 1e16 then
            // Past that centrality, the one degree of freedom too many is lost in rounding.
            let root = Direct.normal &rng + sqrt centrality
            scale * (root * root + 2.0 * gamma (0.5 * (freedom - 1.0)) &rng)
        else
            let count = poisson (0.5 * centrality) &rng
            2.0 * scale * gamma (0.5 * freedom + float count) &rng

[<Sealed>]
type internal SquareRootProcess(start: float, step: SquareRootStep) =
    inherit MarkovProcess<float>()
    member _.Initial: float = start
    member _.Step: SquareRootStep = step
    override _.HasConstructions: bool = false
    override this.On(grid: TimeGrid, _: PathConstruction) : Rand<SamplePath<float>> = this.Walked grid

    override _.Start() : ProcessRun<float> =
        let state = ref start

        { new ProcessRun<float>() with
            member _.Step(before: float, time: float, rng: byref<Rng>) : float =
                state.Value <- step.Next(state.Value, time - before, &rng)
                state.Value }

/// Heston's price and variance. The variance is exact. Given its ends, the log price is normal (Broadie and Kaya, 2006)
/// with the step's integrated variance, taken here as its mean plus the trapezoidal rule on the variance's surprise.
[<Sealed>]
type internal HestonRun(start: float, drift: float, correlation: float, variance: SquareRootProcess) =
    inherit ProcessRun<float[]>()
    let step = variance.Step
    let state = [| start; variance.Initial |]
    let mutable growth = 0.0

    override _.Keep(value: float[]) : float[] = Array.copy value

    override _.Step(before: float, time: float, rng: byref<Rng>) : float[] =
        let gap, current = time - before, state[1]
        let next = step.Next(current, gap, &rng)
        let surprise = next - Decay.towards step.Level step.Speed gap current
        let expected = step.Level * gap + (current - step.Level) * Decay.integral step.Speed gap
        let integrated = Math.Max(expected + 0.5 * gap * surprise, 0.0)
        let shared = correlation * surprise * (1.0 + 0.5 * step.Speed * gap) / step.Volatility
        let own = sqrt ((1.0 - correlation * correlation) * integrated) * Direct.normal &rng
        growth <- growth + drift * gap - 0.5 * integrated + shared + own
        state[0] <- scaledExp start growth
        state[1] <- next
        state

[<Sealed>]
type internal HestonProcess(start: float, drift: float, correlation: float, variance: SquareRootProcess) =
    inherit MarkovProcess<float[]>()
    override _.HasConstructions: bool = false
    override this.On(grid: TimeGrid, _: PathConstruction) : Rand<SamplePath<float[]>> = this.Walked grid
    override _.Start() : ProcessRun<float[]> = HestonRun(start, drift, correlation, variance)
