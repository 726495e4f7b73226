namespace MonteCarlo

open System
open System.Collections.Generic
open MathNet.Numerics.LinearAlgebra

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

    /// The log density of all the observations.
    member _.LogLikelihood: float = logLikelihood

    /// The steps and the log likelihood.
    override _.ToString() : string =
        $"{Digits.count (int64 filtered.Length)} steps, log likelihood {Digits.significant 10 logLikelihood}"

/// A normal distribution as matrices, with its factor for solving.
[<Sealed>]
type internal GaussianMoments(mean: Vector<float>, unsymmetrized: Matrix<float>) =
    let covariance = 0.5 * (unsymmetrized + unsymmetrized.Transpose())
    let rows = covariance.ToRowArrays()

    do
        if not (Seq.forall Double.IsFinite mean && Array.forall (Array.forall Double.IsFinite) rows) then
            invalidOp
                "The Kalman filter's mean or covariance overflowed. Rescale the model, or check that it is stable."

    let factor = Covariance.factorAgainst (Covariance.deviations rows) rows
    new(normal: MultivariateNormal) =
        GaussianMoments(CreateVector.DenseOfArray normal.Mean, CreateMatrix.DenseOfArray normal.Covariance)
    member _.Mean: Vector<float> = mean
    member _.Covariance: Matrix<float> = covariance
    member _.Distribution: MultivariateNormal = MultivariateNormal(mean.ToArray(), rows, factor)

    /// The distribution of map * x + noise.
    member _.Predict(map: Matrix<float>, noise: GaussianMoments) : GaussianMoments =
        GaussianMoments(map * mean + noise.Mean, map * covariance * map.Transpose() + noise.Covariance)

    /// The distribution of x when its image, map * x + noise, is learnt to have this mean and covariance. The
    /// covariance is in Joseph's form, a sum of squares, so it survives a vague prior. The image's distribution may be
    /// singular.
    member _.Update
        (
            map: Matrix<float>,
            noise: GaussianMoments,
            image: GaussianMoments,
            center: Vector<float>,
            remaining: Matrix<float>
        ) : GaussianMoments =
        let gain = CreateMatrix.DenseOfRowArrays((covariance * map.Transpose()).ToRowArrays() |> Array.map image.Solve)
        let kept = CreateMatrix.DenseIdentity<float> mean.Count - gain * map

        GaussianMoments(
            mean + gain * (center - image.Mean),
            kept * covariance * kept.Transpose() + gain * (noise.Covariance + remaining) * gain.Transpose()
        )

    member _.Solve(x: float[]) : float[] = factor.Solve x

namespace MonteCarlo.FSharp

open MathNet.Numerics.LinearAlgebra
open MonteCarlo

/// The exact answers for a linear Gaussian model.
[<RequireQualifiedAccess>]
module Kalman =
    /// The Kalman filter, and the smoother of Rauch, Tung and Striebel. An empty observation is missing.
    let run (observations: float[][]) (model: LinearGaussian) : KalmanRun =
        Require.notNull (nameof observations) observations
        Require.notNull (nameof model) model
        observations |> Array.iter (fun observation -> model.Check(nameof observations, observation))
        let transition = CreateMatrix.DenseOfRowArrays<float> model.Transition
        let measurement = CreateMatrix.DenseOfRowArrays<float> model.Measurement
        let noise, error = GaussianMoments model.Noise, GaussianMoments model.Error
        let noUncertainty = CreateMatrix.Dense<float>(model.Error.Dimension, model.Error.Dimension)
        let predicted, filtered =
            Array.zeroCreate<GaussianMoments> observations.Length, Array.zeroCreate<GaussianMoments> observations.Length
        let mutable logLikelihood = 0.0

        for t in 0 .. observations.Length - 1 do
            predicted[t] <- if t = 0 then GaussianMoments model.First else filtered[t - 1].Predict(transition, noise)
            filtered[t] <- predicted[t]

            if observations[t].Length > 0 then
                let expected = predicted[t].Predict(measurement, error)
                let seen = CreateVector.DenseOfArray observations[t]
                logLikelihood <- logLikelihood + expected.Distribution.LogDensity observations[t]
                filtered[t] <- predicted[t].Update(measurement, error, expected, seen, noUncertainty)

        let distributions (moments: GaussianMoments[]) = moments |> Array.map _.Distribution

        let smooth () =
            let smoothed = Array.copy filtered

            for t in smoothed.Length - 2 .. -1 .. 0 do
                let next = smoothed[t + 1]
                smoothed[t] <- filtered[t].Update(transition, noise, predicted[t + 1], next.Mean, next.Covariance)

            distributions smoothed

        KalmanRun(distributions predicted, distributions filtered, lazy (smooth ()), logLikelihood)
