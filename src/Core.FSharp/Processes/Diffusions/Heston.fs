namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Heston's price and variance. The variance is exact. Given its ends, the log price is normal (Broadie and Kaya, 2006)
/// with the step's integrated variance, taken here as its mean plus the trapezoidal rule on the variance's innovation.
[<Sealed>]
type internal HestonRun(start: float, drift: float, correlation: float, variance: SquareRootProcess) =
    inherit ProcessRun<float[]>()
    let step = variance.Step
    let state = [| start; variance.Initial |]
    let mutable logReturn = 0.0

    override _.Keep(value: float[]) : float[] = Array.copy value

    override _.Step(before: float, time: float, rng: byref<Rng>) : float[] =
        let gap, current = time - before, state[1]
        let next = step.Next(current, gap, &rng)
        let innovation = next - MeanReversion.expectedValue step.Level step.Speed gap current
        let expected = step.Level * gap + (current - step.Level) * MeanReversion.decayIntegral step.Speed gap
        let integrated = Math.Max(expected + 0.5 * gap * innovation, 0.0)
        let shared = correlation * innovation * (1.0 + 0.5 * step.Speed * gap) / step.Volatility
        let own = sqrt ((1.0 - correlation * correlation) * integrated) * Direct.normal &rng
        logReturn <- logReturn + drift * gap - 0.5 * integrated + shared + own
        state[0] <- scaledExp start logReturn
        state[1] <- next
        state

[<Sealed>]
type internal HestonProcess(start: float, drift: float, correlation: float, variance: SquareRootProcess) =
    inherit MarkovProcess<float[]>()
    override _.HasConstructions: bool = false
    override this.On(grid: TimeGrid, _: PathConstruction) : Rand<SamplePath<float[]>> = this.SampleStepByStep grid
    override _.Start() : ProcessRun<float[]> = HestonRun(start, drift, correlation, variance)
