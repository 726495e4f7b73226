namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Heston's price and variance. The variance is exact. Given its ends, the log price is normal (Broadie and Kaya, 2006)
/// with the step's integrated variance, taken here as its mean plus the trapezoidal rule on the variance's innovation.
/// The martingale correction of Andersen (2008) then makes the mean of each step's growth exact.
[<Sealed>]
type internal HestonRun(start: float, drift: float, correlation: float, variance: SquareRootProcess) =
    inherit ProcessRun<float[]>()
    let step = variance.Step
    let state = [| start; variance.Initial |]
    let mutable logReturn = 0.0

    /// The slope of the log of the price's conditional mean by the variance's innovation.
    let loading (gap: float) : float =
        correlation * ((1.0 + 0.5 * step.Speed * gap) / step.Volatility - 0.25 * correlation * gap)

    /// The loading as a share of that at which the next variance's moment generating function diverges.
    let shareOfLimit (gap: float) (decay: float) : float = 0.5 * step.Volatility * step.Volatility * decay * loading gap

    /// The log of the mean of an uncorrected step's growth, less the drift: a noncentral chi-squared cumulant.
    let excessGrowth (gap: float) (decay: float) (current: float) (expected: float) : float =
        let share = shareOfLimit gap decay
        let shape = 2.0 * step.Speed * step.Level / step.Volatility / step.Volatility
        let fromStart = current * exp (-step.Speed * gap) * loading gap * share / (1.0 - share)
        fromStart - shape * log1pmx -share - 0.5 * correlation * correlation * expected

    let advance (gap: float) (decay: float) (rng: byref<Rng>) : unit =
        let current = state[1]
        let next = step.Next(current, gap, &rng)
        let expected = step.Level * gap + (current - step.Level) * decay

        if step.Volatility < HestonRun.LeastVolatility then
            let integrated = Math.Max(expected, 0.0)
            logReturn <- logReturn + drift * gap - 0.5 * integrated + sqrt integrated * Direct.normal &rng
        else
            let innovation = next - MeanReversion.expectedValue step.Level step.Speed gap current
            let integrated = Math.Max(expected + 0.5 * gap * innovation, 0.0)
            let shared = correlation * innovation * (1.0 + 0.5 * step.Speed * gap) / step.Volatility
            let own = sqrt ((1.0 - correlation * correlation) * integrated) * Direct.normal &rng
            logReturn <- logReturn + drift * gap - 0.5 * integrated + shared + own
            if not rng.IsFirstRevision then
                logReturn <- logReturn - excessGrowth gap decay current expected

        state[1] <- next

    /// Under this volatility the variance's innovation is mostly rounding, and the price takes the variance as certain.
    static member private LeastVolatility: float = 1e-8

    override _.Keep(value: float[]) : float[] = Array.copy value

    override _.Step(before: float, time: float, rng: byref<Rng>) : float[] =
        let mutable pieces = 1
        let mutable gap = time - before
        let mutable decay = MeanReversion.decayIntegral step.Speed gap

        // Under a positive correlation a long step's growth has no finite mean to correct, so the step is divided.
        while correlation > 0.0
              && step.Volatility >= HestonRun.LeastVolatility
              && not rng.IsFirstRevision
              && shareOfLimit gap decay > 0.25 do
            if pieces >= 65_536 then
                Require.fail
                    "grid"
                    "have steps short enough for Heston's price to have a mean"
                    $"one with a step of {Require.show (time - before)}"

            pieces <- 2 * pieces
            gap <- 0.5 * gap
            decay <- MeanReversion.decayIntegral step.Speed gap

        for _ in 1..pieces do
            advance gap decay &rng

        state[0] <- scaledExp start logReturn
        state

[<Sealed>]
type internal HestonProcess(start: float, drift: float, correlation: float, variance: SquareRootProcess) =
    inherit MarkovProcess<float[]>()
    member _.Initial: float = start
    member _.Drift: float = drift
    member _.Correlation: float = correlation
    member _.Variance: SquareRootProcess = variance
    override _.HasConstructions: bool = false
    override this.On(grid: TimeGrid, _: PathConstruction) : Rand<SamplePath<float[]>> = this.SampleStepByStep grid
    override _.Start() : ProcessRun<float[]> = HestonRun(start, drift, correlation, variance)
