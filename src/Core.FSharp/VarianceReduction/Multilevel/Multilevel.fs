namespace MonteCarlo.FSharp

open System.Collections.Concurrent
open MonteCarlo

/// Multilevel Monte Carlo. It estimates the limit of a sequence of approximations as the mean of the coarsest plus a
/// sum of corrections.
[<RequireQualifiedAccess>]
module Multilevel =
    /// <summary>
    /// Defines a multilevel problem. By default each level starts with 1,000 samples and takes at most 10^9, and the
    /// finest level allowed is 16.
    /// </summary>
    /// <param name="cost">The work of one sample on a level, in any unit.</param>
    /// <param name="difference">
    /// The model of a level's value minus that of the level below, both computed from the same random numbers. On level
    /// 0 it is the value itself.
    /// </param>
    /// <exception cref="T:System.ArgumentException">The cost of level 0 is not positive and finite.</exception>
    let create (cost: int -> float) (difference: int -> Rand<float>) : Multilevel =
        Require.notNull (nameof cost) cost
        Require.notNull (nameof difference) difference
        MultilevelRun.costAt cost 0 |> ignore
        MonteCarlo.Multilevel(cost, difference, 1000, 16, 1_000_000_000L)

    /// Sets the number of samples with which each level starts, at least 10.
    let pilot (samples: int) (levels: Multilevel) : Multilevel =
        Require.atLeast (nameof samples) 10 samples
        Require.notNull (nameof levels) levels
        MonteCarlo.Multilevel(levels.Cost, levels.Difference, samples, levels.MaxLevel, levels.MaxSamples)

    /// Sets the finest level that a run may use, from 2 to 60.
    let maxLevel (level: int) (levels: Multilevel) : Multilevel =
        Require.within (nameof level) 2 60 level
        Require.notNull (nameof levels) levels
        MonteCarlo.Multilevel(levels.Cost, levels.Difference, levels.Pilot, level, levels.MaxSamples)

    /// Sets the maximum number of samples on one level, at least 10. It also limits the pilot samples.
    let maxSamples (samples: int64) (levels: Multilevel) : Multilevel =
        Require.atLeast (nameof samples) 10L samples
        Require.notNull (nameof levels) levels
        MonteCarlo.Multilevel(levels.Cost, levels.Difference, levels.Pilot, levels.MaxLevel, samples)

    /// <summary>
    /// Adds levels and samples until the estimated root mean square error, including bias, meets a target (Giles,
    /// 2008). A run that reaches a limit first has a <c>BudgetSpent</c> warning. It can be cancelled, but reports no
    /// progress.
    /// </summary>
    /// <param name="error">The target root mean square error.</param>
    /// <param name="levels">The problem, from <c>Multilevel.create</c>.</param>
    /// <exception cref="T:System.ArgumentException">The error is not positive and finite.</exception>
    let estimate (error: float) (levels: Multilevel) : Rand<MultilevelEstimate> =
        Require.positive (nameof error) error
        Require.notNull (nameof levels) levels
        Rand.define (Sampler(fun rng -> MultilevelRun.run error levels &rng)) |> Pilot.unreported

    /// The unbiased single-term estimator of Rhee and Glynn (2015), as a model whose mean is the limit itself. It draws
    /// one level with probability (1 - ratio) ratio^level, and divides that level's difference by the probability. Its
    /// variance is finite if the mean squares of the differences fall faster than ratio^level, and its mean cost is
    /// finite if the costs grow more slowly than ratio^-level.
    let unbiased (ratio: float) (difference: int -> Rand<float>) : Rand<float> =
        Require.within (nameof ratio) 0.001 0.999 ratio
        Require.notNull (nameof difference) difference
        let trials = Dist.geometric (1.0 - ratio)
        let terms = ConcurrentDictionary<int, Rand<float>>()

        let termAt =
            System.Func<int, Rand<float>>(fun trial ->
                let probability = trials.Density trial
                MultilevelRun.modelAt difference (trial - 1) |> Rand.map (fun value -> value / probability))

        trials |> Rand.bind (fun trial -> terms.GetOrAdd(trial, termAt))
