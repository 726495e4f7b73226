namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Adaptive multilevel splitting: keep the particles with the highest scores, copy them, move the copies above that
/// level with a kernel, and repeat. Its bias is of order 1 / particles. Settings start from `Splitting.defaults`.
[<RequireQualifiedAccess>]
module Splitting =
    /// 16 runs of 1,000 particles, an elite of 0.2, 10 moves after 300 steps of warm-up, and at most 1,000 levels.
    let defaults: Splitting =
        Splitting { Particles = 1000; Runs = 16; Elite = 0.2; Moves = 10; Warmup = 300; MaxLevels = 1000 }

    let private settingsOf (splitting: Splitting) : SplittingSettings =
        Require.notNull (nameof splitting) splitting
        splitting.Settings

    /// The particles in each run, from 10 to 10^8.
    let particles (count: int) (splitting: Splitting) : Splitting =
        Require.within (nameof count) 10 100_000_000 count
        Splitting { settingsOf splitting with Particles = count }

    /// The independent runs, from 2 to 10,000. They run in parallel, and their spread gives the error.
    let runs (count: int) (splitting: Splitting) : Splitting =
        Require.within (nameof count) 2 10_000 count
        Splitting { settingsOf splitting with Runs = count }

    /// The share of the particles that reach each level.
    let elite (share: float) (splitting: Splitting) : Splitting =
        Require.openProbability (nameof share) share
        Splitting { settingsOf splitting with Elite = share }

    /// The kernel's steps for each particle at each level.
    let moves (count: int) (splitting: Splitting) : Splitting =
        Require.atLeast (nameof count) 1 count
        Splitting { settingsOf splitting with Moves = count }

    /// The steps in which the kernel adapts to each level, before it moves the particles.
    let warmup (count: int) (splitting: Splitting) : Splitting =
        Require.atLeast (nameof count) 0 count
        Splitting { settingsOf splitting with Warmup = count }

    /// The most levels in a run. One that needs more throws.
    let maxLevels (count: int) (splitting: Splitting) : Splitting =
        Require.atLeast (nameof count) 1 count
        Splitting { settingsOf splitting with MaxLevels = count }

    let private checkedScore (score: 'S -> float) (state: 'S) : float =
        let value = score state
        if Double.IsNaN value then invalidOp $"The score is NaN at %0A{box state}."
        value

    /// `probability` with a kernel that you make for each level, such as a Gibbs sampler. It must leave invariant the
    /// distribution of `start` given that the score is at least that level.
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
                        $"The levels stalled at {Require.show highest}, short of {Require.show level}: in every run the "
                        + "best particles tied. Use more particles or a finer score, or check that the event is possible."
                    )

                SplittingEstimate all)
        )

    /// The probability that the score of a draw from the distribution is at least the level. `kernelOf` is any kernel,
    /// and is given the distribution cut off below each level in turn. A score of NaN, or levels that stall, make a run
    /// throw.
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
