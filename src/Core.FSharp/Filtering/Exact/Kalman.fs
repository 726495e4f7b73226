namespace MonteCarlo

open System
open System.Collections.Generic

/// The exact distributions of a linear Gaussian model's states.
[<Sealed>]
type KalmanRun
    internal
    (
        predicted: MultivariateNormal[],
        filtered: MultivariateNormal[],
        smoothed: Lazy<MultivariateNormal[]>,
        logLikelihood: float
    ) =
    /// The distribution of each state given the observations before it.
    member _.Predicted: IReadOnlyList<MultivariateNormal> = Array.AsReadOnly predicted

    /// The distribution of each state given the observations up to it.
    member _.Filtered: IReadOnlyList<MultivariateNormal> = Array.AsReadOnly filtered

    /// The distribution of each state given all the observations. It is computed when first read.
    member _.Smoothed: IReadOnlyList<MultivariateNormal> = Array.AsReadOnly smoothed.Value

    /// The log likelihood of the observations. It is negative infinity if noiseless observations contradict the model.
    member _.LogLikelihood: float = logLikelihood

    /// The steps and the log likelihood.
    override _.ToString() : string =
        $"{Digits.count (int64 filtered.Length)} steps, log likelihood {Digits.significant 10 logLikelihood}"

namespace MonteCarlo.FSharp

open MonteCarlo

/// The Kalman filter and smoother for a linear Gaussian state-space model.
[<RequireQualifiedAccess>]
module Kalman =
    let private pick (indices: int[]) (entries: 'T[]) : 'T[] = indices |> Array.map (Array.get entries)

    /// <summary>Runs the Kalman filter and the fixed-interval smoother, in square-root form.</summary>
    /// <param name="observations">
    /// A vector for each step. An empty vector, or an element that is NaN, is missing.
    /// </param>
    /// <param name="model">The linear Gaussian model.</param>
    /// <exception cref="T:System.ArgumentException">
    /// An observation has the wrong length or an infinite element.
    /// </exception>
    /// <exception cref="T:System.InvalidOperationException">The mean or covariance of the state overflows.</exception>
    let run (observations: float[][]) (model: LinearGaussian) : KalmanRun =
        Require.notNull (nameof observations) observations
        Require.notNull (nameof model) model
        let present = observations |> Array.map (fun observation -> model.Present(nameof observations, observation))
        let noise, error = SquareRootFilter.ofDistribution model.Noise, SquareRootFilter.ofDistribution model.Error
        let count = observations.Length
        let predicted, filtered = Array.create count model.First, Array.create count model.First
        let states = Array.zeroCreate<RootNormal> count
        // The steps that led to each filtered state from the one before, last first.
        let steps = Array.create<BackwardStep list> count []
        let mutable logLikelihood = 0.0

        for t in 0 .. count - 1 do
            if t = 0 then
                states[t] <- SquareRootFilter.ofDistribution model.First
            else
                let next, step = SquareRootFilter.predict model.Transition noise states[t - 1]
                states[t] <- next
                steps[t] <- [ step ]
                predicted[t] <- SquareRootFilter.toDistribution next

            if present[t].Length = 0 then
                filtered[t] <- predicted[t]
            else
                let seen = present[t]
                let errors = { Mean = pick seen error.Mean; Root = pick seen error.Root }
                let next, step, logDensity =
                    SquareRootFilter.update (pick seen model.Measurement) errors (pick seen observations[t]) states[t]
                states[t] <- next
                steps[t] <- step :: steps[t]
                filtered[t] <- SquareRootFilter.toDistribution next
                logLikelihood <- logLikelihood + logDensity

        let smooth () =
            let smoothed = Array.copy filtered

            if count > 0 then
                let mutable variates = SquareRootFilter.variatesOf states[count - 1]

                for t in count - 2 .. -1 .. 0 do
                    for step in steps[t + 1] do
                        variates <- SquareRootFilter.stepBack step variates

                    smoothed[t] <- SquareRootFilter.toDistribution (SquareRootFilter.given variates states[t])

            smoothed

        KalmanRun(predicted, filtered, lazy (smooth ()), logLikelihood)
