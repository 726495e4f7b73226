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
type internal Belief(mean: Vector<float>, spread: Matrix<float>) =
    let covariance = 0.5 * (spread + spread.Transpose())
    let rows = covariance.ToRowArrays()

    do
        if not (Seq.forall Double.IsFinite mean && Array.forall (Array.forall Double.IsFinite) rows) then
            invalidOp
                "The Kalman filter's mean or covariance overflowed. Rescale the model, or check that it is stable."

    let factor = Covariance.factorAgainst (Covariance.deviations rows) rows
    new(law: MultivariateNormal) = Belief(CreateVector.DenseOfArray law.Mean, CreateMatrix.DenseOfArray law.Covariance)
    member _.Mean: Vector<float> = mean
    member _.Spread: Matrix<float> = covariance
    member _.Law: MultivariateNormal = MultivariateNormal(mean.ToArray(), rows, factor)

    /// The distribution of map * x + noise.
    member _.Through(map: Matrix<float>, noise: Belief) : Belief =
        Belief(map * mean + noise.Mean, map * covariance * map.Transpose() + noise.Spread)

    /// The distribution of x when its image, map * x + noise, is learnt to have this mean and covariance. The
    /// covariance is in Joseph's form, a sum of squares, so it survives a vague prior. The image's distribution may be
    /// singular.
    member _.Given
        (map: Matrix<float>, noise: Belief, image: Belief, center: Vector<float>, left: Matrix<float>)
        : Belief =
        let gain = CreateMatrix.DenseOfRowArrays((covariance * map.Transpose()).ToRowArrays() |> Array.map image.Solve)
        let kept = CreateMatrix.DenseIdentity<float> mean.Count - gain * map

        Belief(
            mean + gain * (center - image.Mean),
            kept * covariance * kept.Transpose() + gain * (noise.Spread + left) * gain.Transpose()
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
        let noise, error = Belief model.Noise, Belief model.Error
        let exactly = CreateMatrix.Dense<float>(model.Error.Dimension, model.Error.Dimension)
        let predicted, filtered =
            Array.zeroCreate<Belief> observations.Length, Array.zeroCreate<Belief> observations.Length
        let mutable logLikelihood = 0.0

        for t in 0 .. observations.Length - 1 do
            predicted[t] <- if t = 0 then Belief model.First else filtered[t - 1].Through(transition, noise)
            filtered[t] <- predicted[t]

            if observations[t].Length > 0 then
                let expected = predicted[t].Through(measurement, error)
                let seen = CreateVector.DenseOfArray observations[t]
                logLikelihood <- logLikelihood + expected.Law.LogDensity observations[t]
                filtered[t] <- predicted[t].Given(measurement, error, expected, seen, exactly)

        let laws (beliefs: Belief[]) = beliefs |> Array.map _.Law

        let smooth () =
            let smoothed = Array.copy filtered

            for t in smoothed.Length - 2 .. -1 .. 0 do
                let next = smoothed[t + 1]
                smoothed[t] <- filtered[t].Given(transition, noise, predicted[t + 1], next.Mean, next.Spread)

            laws smoothed

        KalmanRun(laws predicted, laws filtered, lazy (smooth ()), logLikelihood)
