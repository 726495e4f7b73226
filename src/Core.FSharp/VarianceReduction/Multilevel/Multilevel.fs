namespace MonteCarlo.FSharp

open System.Collections.Concurrent
open MonteCarlo

/// Multilevel Monte Carlo: the limit of ever finer approximations, as the coarsest one plus a sum of corrections.
[<RequireQualifiedAccess>]
module Multilevel =
    /// `difference level` is the value on that level less the value on the level below, both from the same random
    /// numbers; on level 0 it is the value itself. `cost level` is the work of one sample, in any unit. Each level starts
    /// with 1,000 samples, and the caps are level 16 and 10^9 samples a level.
    let create (cost: int -> float) (difference: int -> Rand<float>) : Multilevel =
        Require.notNull (nameof cost) cost
        Require.notNull (nameof difference) difference
        MultilevelRun.costAt cost 0 |> ignore
        MonteCarlo.Multilevel(cost, difference, 1000, 16, 1_000_000_000L)

    /// Sets the samples with which each level starts: at least 10.
    let pilot (samples: int) (levels: Multilevel) : Multilevel =
        Require.atLeast (nameof samples) 10 samples
        Require.notNull (nameof levels) levels
        MonteCarlo.Multilevel(levels.Cost, levels.Difference, samples, levels.MaxLevel, levels.MaxSamples)

    /// Sets the finest level that a run may use, from 2 to 60.
    let maxLevel (level: int) (levels: Multilevel) : Multilevel =
        Require.within (nameof level) 2 60 level
        Require.notNull (nameof levels) levels
        MonteCarlo.Multilevel(levels.Cost, levels.Difference, levels.Pilot, level, levels.MaxSamples)

    /// Sets the most samples on one level: at least 10. It also caps the pilot.
    let maxSamples (samples: int64) (levels: Multilevel) : Multilevel =
        Require.atLeast (nameof samples) 10L samples
        Require.notNull (nameof levels) levels
        MonteCarlo.Multilevel(levels.Cost, levels.Difference, levels.Pilot, levels.MaxLevel, samples)

    /// Adds levels and samples until the root mean square error, bias included, is estimated to be at most `error`. A
    /// run that a cap stops first carries a warning. It can be cancelled, but reports no progress.
    let estimate (error: float) (levels: Multilevel) : Rand<MultilevelEstimate> =
        Require.positive (nameof error) error
        Require.notNull (nameof levels) levels
        Rand.define (Sampler(fun rng -> MultilevelRun.run error levels &rng)) |> Pilot.unreported

    /// A model whose mean is the limit itself, with no bias (Rhee and Glynn, 2015): the difference on one level, drawn
    /// with probability (1 - ratio) ratio^level, over that probability. Its variance is finite if the differences' mean
    /// squares fall faster than ratio^level, and its mean cost if the costs grow slower than ratio^-level.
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
