namespace MonteCarlo

open System
open System.Collections.Generic

module internal FilterSummary =
    /// A filter's steps and log likelihood, then a line for each warning.
    let describe (steps: int64) (logLikelihood: Estimate) : string =
        $"{Digits.count steps} steps, log likelihood {Digits.plusMinus logLikelihood.Value logLikelihood.StandardError}"
        |> Digits.withWarnings logLikelihood.Warnings

/// Draws the parent of a state from the particles of the step before.
module internal BackwardSampling =
    /// Adds to each particle's log weight the log density of its move to `next`.
    let weigh
        (density: OptimizedClosures.FSharpFunc<'X, 'X, float>)
        (states: ReadOnlySpan<'X>)
        (next: 'X)
        (logWeights: Span<float>)
        : unit =
        for i in 0 .. states.Length - 1 do
            if logWeights[i] > -infinity then
                logWeights[i] <- logWeights[i] + density.Invoke(states[i], next)

    /// An index with chances in proportion to weights that are given by their logs, which are overwritten.
    let choose
        (resampler: Resampler)
        (step: int)
        (logWeights: Span<float>)
        (weights: Span<float>)
        (rng: byref<Rng>)
        : int =
        let struct (sums, invalid) = LaneWeights.scale logWeights weights

        if invalid > 0 || sums.Sum = 0.0 then
            let fault = if invalid > 0 then "NaN or plus infinity" else "minus infinity from every particle"
            Require.fail "logTransition" "be the log density of the model's move" $"{fault} at step {step}"

        let chosen = resampler.Choose(Resampling.Systematic, 1, Span.op_Implicit weights, sums.Sum, &rng)
        chosen[0]

/// A particle filter's run over a series, with the particles of every step.
[<Sealed>]
type FilterRun<'X> internal (populations: WeightedPopulation<'X>[], parents: int[][], last: WeightedPopulation<'X>) =
    /// For each step, the index in the step before of each particle's parent; empty where that is its own index.
    member internal _.Parents: int[][] = parents

    member internal _.Last: WeightedPopulation<'X> = last

    /// The filtering distribution at each step: the state given the observations up to it. If every weight becomes 0,
    /// the list ends before that step.
    member _.Populations: IReadOnlyList<WeightedPopulation<'X>> = Array.AsReadOnly populations

    /// The log of an unbiased estimate of the likelihood of the observations so far, with an approximate standard
    /// error. It is negative infinity if every weight has become 0.
    member _.LogLikelihood: Estimate = last.LogMeanWeight

    /// The step, from 0, at which every weight became 0; null if that did not happen.
    member _.CollapsedAt: Nullable<int64> = last.CollapsedAt

    /// Warnings that estimates from the particles may be unreliable.
    member _.Warnings: IReadOnlyList<Warning> = last.Warnings

    /// The steps and the log likelihood, then a line for each warning.
    override this.ToString() : string = FilterSummary.describe (int64 populations.Length) this.LogLikelihood

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Filtered estimates and smoothed paths from a particle filter's run.
[<RequireQualifiedAccess>]
module FilterRun =
    /// The filtered mean of a finite quantity at each step.
    let means (quantity: 'X -> float) (run: FilterRun<'X>) : Estimate[] =
        Require.notNull (nameof quantity) quantity
        Require.notNull (nameof run) run
        [| for population in run.Populations -> WeightedPopulation.mean quantity population |]

    /// The filtered quantile of a finite quantity at each step, for p from 0 to 1. Two of these make a band.
    let quantiles (p: float) (quantity: 'X -> float) (run: FilterRun<'X>) : float[] =
        Require.probability (nameof p) p
        Require.notNull (nameof quantity) quantity
        Require.notNull (nameof run) run
        [| for population in run.Populations -> (WeightedPopulation.law quantity population).Quantile p |]

    let private requireWhole (run: FilterRun<'X>) : unit =
        Require.notNull (nameof run) run

        if run.CollapsedAt.HasValue then
            invalidOp $"Every particle had a weight of 0 at step {run.CollapsedAt.Value}, so there are no paths."

    /// The ancestral paths of the final particles, as a weighted sample from the smoothing distribution. They share few
    /// ancestors at early steps, which their errors and warnings allow for. Backward sampling with `FilterRun.smooth`
    /// avoids this path degeneracy.
    let paths (run: FilterRun<'X>) : WeightedPopulation<'X[]> =
        requireWhole run
        let populations = Array.ofSeq run.Populations
        let indices = Array.init run.Last.Count id
        let paths = indices |> Array.map (fun _ -> Array.zeroCreate<'X> populations.Length)

        for t in populations.Length - 1 .. -1 .. 0 do
            let states, parents = populations[t].Particles, run.Parents[t]

            for i in 0 .. indices.Length - 1 do
                paths[i][t] <- states[indices[i]]
                if parents.Length > 0 then indices[i] <- parents[indices[i]]

        let groups = AncestorGroups(indices, populations[0].Count)
        WeightedPopulation(paths, run.Last.ParticleWeights, Genealogy groups, run.Last.History)

    /// <summary>
    /// Draws paths from the smoothing distribution by backward sampling. Each path evaluates the transition density for
    /// every particle at every step.
    /// </summary>
    /// <param name="count">The number of paths.</param>
    /// <param name="logTransition">The log transition density from a state to the next, up to a constant.</param>
    /// <param name="run">The result of a particle filter.</param>
    /// <exception cref="T:System.InvalidOperationException">Every weight became 0 during the filter's run.</exception>
    let smooth (count: int) (logTransition: 'X -> 'X -> float) (run: FilterRun<'X>) : Rand<'X[][]> =
        Require.length (nameof count) 0 count
        Require.notNull (nameof logTransition) logTransition
        requireWhole run
        let populations = Array.ofSeq run.Populations
        let most = populations |> Array.map _.Count |> Array.max
        let density = OptimizedClosures.FSharpFunc<'X, 'X, float>.Adapt logTransition

        let backwards =
            Job(fun _ rng ->
                let path = Array.zeroCreate<'X> populations.Length
                let logs, weights = Array.zeroCreate<float> most, Array.zeroCreate<float> most
                let resampler = Resampler()

                for t in path.Length - 1 .. -1 .. 0 do
                    rng.ThrowIfCancelled()
                    let states = populations[t].Particles
                    populations[t].ParticleWeights.Logs.CopyTo(logs, 0)

                    if t < path.Length - 1 then
                        BackwardSampling.weigh density (ReadOnlySpan states) path[t + 1] (Span logs)

                    let count = states.Length
                    let index =
                        BackwardSampling.choose resampler t (Span(logs, 0, count)) (Span(weights, 0, count)) &rng
                    path[t] <- states[index]

                path)

        Rand.define (Sampler(fun rng -> InParallel.init count backwards &rng))
