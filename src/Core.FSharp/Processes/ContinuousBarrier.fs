namespace MonteCarlo

open System

/// A barrier, or a pair of barriers, that is monitored at all times for one Brownian or geometric Brownian process.
[<Sealed>]
type ContinuousBarrier internal (lower: float, upper: float, source: RandomProcess<float>) =
    do Require.notNull (nameof source) source

    let definition, isGeometric =
        match source.Definition with
        | :? BrownianProcess as constant -> constant :> GaussMarkovProcess, constant.Scale.IsSome
        | :? TimeDependentBrownianProcess as varying -> varying :> GaussMarkovProcess, varying.IsGeometric
        | _ -> raise (Require.error (nameof source) "be Brownian or geometric Brownian motion" "another process")

    /// A value on the scale where the process is Brownian motion. A price is above every level that is not positive.
    let position (value: float) : float = if isGeometric then log (Math.Max(value, 0.0)) else value

    let start = definition.Observe(definition.Mean 0.0)
    let low, high = position lower, position upper

    let survival (variance: float) (before: float) (after: float) : float =
        if low = -infinity then BridgeCrossing.survival variance (high - before) (high - after)
        elif high = infinity then BridgeCrossing.survival variance (before - low) (after - low)
        else BridgeCrossing.survivalBetween (high - low) variance (before - low) (after - low)

    /// <summary>
    /// The probability that the process touched no barrier from time 0 to the path's last time, given the path's
    /// values. Multiply a payoff by it for a knock-out option, or by one minus it for a knock-in option.
    /// </summary>
    /// <param name="path">A path of the process for which the barrier was made, on any grid.</param>
    /// <exception cref="T:System.ArgumentException">The path has a value that the process cannot take.</exception>
    member _.SurvivalProbability(path: SamplePath<float>) : float =
        Require.notNull (nameof path) path
        let grid, values = path.Grid, path.Points

        let variances =
            match definition with
            | :? TimeDependentBrownianProcess as varying -> varying.Moments(grid).StepVariances
            | _ -> null

        let mutable before = position start
        let mutable probability = 1.0
        let mutable k = 0

        while k < values.Length && probability > 0.0 do
            if Double.IsNaN values[k] || (isGeometric && values[k] < 0.0) then
                Require.fail (nameof path) "hold values of the process" $"{Require.show values[k]} at index {k}"

            let variance = if isNull variances then definition.Variance(grid.At k - grid.Before k) else variances[k]
            let after = position values[k]
            probability <- probability * survival variance before after
            before <- after
            k <- k + 1

        // No price is below a level that is not positive.
        if high = -infinity then 0.0 else probability

namespace MonteCarlo.FSharp

open MonteCarlo

/// Barriers that are monitored continuously, by the probability that a Brownian bridge crosses them between the times
/// of a grid. With a constant drift and volatility the probability is exact on any grid. If they depend on time, it is
/// exact where the drift is a constant multiple of the squared volatility within each step, as when both change only at
/// the grid's times. Otherwise it is an approximation that improves as the steps shrink.
[<RequireQualifiedAccess>]
module ContinuousBarrier =
    /// <summary>A barrier that the process has to stay above, as for a down-and-out option.</summary>
    /// <param name="level">The barrier. A process that starts on or below it has touched it.</param>
    /// <param name="source">Brownian or geometric Brownian motion, whose coefficients may depend on time.</param>
    /// <exception cref="T:System.ArgumentException">The level is not finite, or the process is of another kind.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let stock = RandomProcess.geometricBrownian 100.0 0.05 0.2
    /// let path = stock |> RandomProcess.sample (TimeGrid.uniform 1.0 4) |> Rand.eval (Rng.ofSeed 1)
    /// printfn "%.3f" (ContinuousBarrier.survivalProbability (ContinuousBarrier.lower 90.0 stock) path)
    /// </code>
    /// </example>
    let lower (level: float) (source: RandomProcess<float>) : ContinuousBarrier =
        Require.finite (nameof level) level
        ContinuousBarrier(level, infinity, source)

    /// <summary>A barrier that the process has to stay below, as for an up-and-out option.</summary>
    /// <param name="level">The barrier. A process that starts on or above it has touched it.</param>
    /// <param name="source">Brownian or geometric Brownian motion, whose coefficients may depend on time.</param>
    /// <exception cref="T:System.ArgumentException">The level is not finite, or the process is of another kind.</exception>
    let upper (level: float) (source: RandomProcess<float>) : ContinuousBarrier =
        Require.finite (nameof level) level
        ContinuousBarrier(-infinity, level, source)

    /// <summary>Two barriers that the process has to stay between, as for a double knock-out option.</summary>
    /// <param name="lower">The lower barrier.</param>
    /// <param name="upper">The upper barrier.</param>
    /// <param name="source">Brownian or geometric Brownian motion, whose coefficients may depend on time.</param>
    /// <exception cref="T:System.ArgumentException">The levels are not finite and in order, or the process is of another kind.</exception>
    let between (lower: float) (upper: float) (source: RandomProcess<float>) : ContinuousBarrier =
        Require.finite (nameof lower) lower

        if not (upper > lower && upper < infinity) then
            Require.fail (nameof upper) $"be finite and above {Require.show lower}" upper

        ContinuousBarrier(lower, upper, source)

    /// The probability that the process touched no barrier from time 0 to the path's last time, given the path's
    /// values. The path must come from the process for which the barrier was made.
    let survivalProbability (barrier: ContinuousBarrier) (path: SamplePath<float>) : float =
        Require.notNull (nameof barrier) barrier
        barrier.SurvivalProbability path
