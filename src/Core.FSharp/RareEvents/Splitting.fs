namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Adaptive multilevel splitting, also known as subset simulation, for the probability of a rare event. It keeps the
/// particles with the highest scores, copies them, moves the copies with an MCMC kernel, and repeats. Its bias is of
/// order 1 / particles. Settings start from `Splitting.defaults`.
[<RequireQualifiedAccess>]
module Splitting =
    /// The default settings: 16 runs of 1,000 particles, an elite fraction of 0.2, 10 moves after 300 steps of warm-up,
    /// and at most 1,000 levels.
    let defaults: Splitting =
        Splitting { Particles = 1000; Runs = 16; Elite = 0.2; Moves = 10; Warmup = 300; MaxLevels = 1000 }

    let private settingsOf (splitting: Splitting) : SplittingSettings =
        Require.notNull (nameof splitting) splitting
        splitting.Settings

    /// Sets the number of particles in each run, from 10 to 10^8.
    let particles (count: int) (splitting: Splitting) : Splitting =
        Require.within (nameof count) 10 100_000_000 count
        Splitting { settingsOf splitting with Particles = count }

    /// Sets the number of independent runs, from 2 to 10,000. They run in parallel, and their spread gives the standard
    /// error.
    let runs (count: int) (splitting: Splitting) : Splitting =
        Require.within (nameof count) 2 10_000 count
        Splitting { settingsOf splitting with Runs = count }

    /// Sets the fraction of the particles that survive each level, strictly between 0 and 1.
    let elite (share: float) (splitting: Splitting) : Splitting =
        Require.openProbability (nameof share) share
        Splitting { settingsOf splitting with Elite = share }

    /// Sets the number of kernel steps for each particle at each level, at least 1.
    let moves (count: int) (splitting: Splitting) : Splitting =
        Require.atLeast (nameof count) 1 count
        Splitting { settingsOf splitting with Moves = count }

    /// Sets the number of steps in which the kernel adapts at each level, before it moves the particles.
    let warmup (count: int) (splitting: Splitting) : Splitting =
        Require.atLeast (nameof count) 0 count
        Splitting { settingsOf splitting with Warmup = count }

    /// Sets the maximum number of levels. A run that needs more throws an `InvalidOperationException`.
    let maxLevels (count: int) (splitting: Splitting) : Splitting =
        Require.atLeast (nameof count) 1 count
        Splitting { settingsOf splitting with MaxLevels = count }

    let private checkedScore (score: 'S -> float) (state: 'S) : float =
        let value = score state
        if Double.IsNaN value then invalidOp $"The score is NaN at %0A{box state}."
        value

    /// Estimates by splitting the probability that a score is at least a level, with a kernel that you build for each
    /// level, such as a Gibbs sampler. The kernel must leave invariant the distribution of `start` conditional on a
    /// score at or above that level.
    let probabilityWith
        (splitting: Splitting)
        (level: float)
        (score: 'S -> float)
        (kernelAt: float -> Kernel<'S>)
        (start: Rand<'S>)
        : Rand<SplittingEstimate<'S>> =
        let settings = settingsOf splitting
        Require.finite (nameof level) level
        Require.notNull (nameof score) score
        Require.notNull (nameof kernelAt) kernelAt
        Require.notNull (nameof start) start

        Rand.define (
            Sampler(fun rng ->
                let progress = ProgressCounter(rng.Context, int64 settings.Runs)

                let job =
                    Job(fun _ stream ->
                        let run = SplittingRun(settings, level, checkedScore score, kernelAt)
                        run.Run(start, &stream)
                        progress.Advance 1L
                        run)

                let all = InParallel.init settings.Runs job &rng

                if all |> Array.forall (fun run -> run.Particles.Length = 0) then
                    let highest = all |> Array.map (_.Levels >> Array.last >> Math.BitDecrement) |> Array.max

                    invalidOp (
                        $"The levels stalled at {Require.show highest}, short of {Require.show level}, because the "
                        + "highest scores were tied in every run. Use more particles or a score with fewer ties, or "
                        + "check that the event is possible."
                    )

                SplittingEstimate all)
        )

    /// <summary>
    /// Estimates by adaptive multilevel splitting the probability that the score of a draw is at least a level.
    /// </summary>
    /// <param name="splitting">The settings, such as <c>Splitting.defaults</c>.</param>
    /// <param name="level">The level that defines the event.</param>
    /// <param name="score">The importance function, which should rise as a state approaches the event.</param>
    /// <param name="kernelOf">
    /// Builds an MCMC kernel for the distribution conditional on each intermediate level.
    /// </param>
    /// <param name="law">The distribution of the state.</param>
    /// <exception cref="T:System.ArgumentException">The level is not finite.</exception>
    /// <exception cref="T:System.InvalidOperationException">
    /// When the estimator is run, a score is NaN or the levels stop rising.
    /// </exception>
    let probability
        (splitting: Splitting)
        (level: float)
        (score: 'S -> float)
        (kernelOf: Target<'S> -> Kernel<'S>)
        (law: Dist<'S>)
        : Rand<SplittingEstimate<'S>> =
        Require.notNull (nameof kernelOf) kernelOf
        Require.notNull (nameof law) law

        let above (least: float) (state: 'S) =
            let logDensity = law.LogDensity state
            if logDensity > -infinity && checkedScore score state < least then -infinity else logDensity

        probabilityWith splitting level score (fun least -> kernelOf (Target.ofLogDensity (above least))) law
