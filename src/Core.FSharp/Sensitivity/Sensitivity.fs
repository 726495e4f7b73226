namespace MonteCarlo.FSharp

open System
open System.Collections.Generic
open MonteCarlo

/// Derivatives of a model's mean with respect to a parameter. Each method returns a model whose mean is the derivative,
/// so estimators and variance reduction apply to it. A `fit` method first tunes that model on separate pilot runs. Pass
/// its result to `Rand.bind (Estimate.mean budget)`.
[<RequireQualifiedAccess>]
module Sensitivity =
    /// The forward finite difference between the point and one step above it, with common random numbers. Its bias is
    /// of the order of the step.
    let forwardDifference (step: float) (model: float -> Rand<float>) (point: float) : Rand<float> =
        Differences.checkStep (nameof step) step point
        Differences.quotient VarianceReduction.difference model (point, point, point + step)

    /// <summary>
    /// The central finite difference of a model, with common random numbers. Its bias is of the order of the square of
    /// the step, and is not included in the standard error. The estimator warns if it finds that the bias is large
    /// compared with that error.
    /// </summary>
    /// <param name="step">The distance from the point to each end of the difference.</param>
    /// <param name="model">Gives the model at a value of the parameter.</param>
    /// <param name="point">The value of the parameter at which to differentiate.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The point is not finite, or the step is not positive or is too small to change the point.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let excess (mean: float) = Dist.normal mean 1.0 |> Rand.map (max 0.0)
    /// let slope = Sensitivity.centralDifference 0.01 excess 0.0
    /// printfn "%O" (slope |> Estimate.mean (Budget.samples 10_000L) |> Rand.eval (Rng.ofSeed 1))
    /// </code>
    /// </example>
    let centralDifference (step: float) (model: float -> Rand<float>) (point: float) : Rand<float> =
        Differences.checkStep (nameof step) step point
        Differences.quotient VarianceReduction.difference model (point - step, point, point + step)

    /// The central finite difference from independent runs, without common random numbers. Its variance is of the order
    /// of 1 / step^2.
    let independentDifference (step: float) (model: float -> Rand<float>) (point: float) : Rand<float> =
        Differences.checkStep (nameof step) step point
        Differences.quotient (Rand.map2 (-)) model (point - step, point, point + step)

    /// A forward finite difference with an automatic step. `largestStep` is halved, at most 20 times, until the
    /// estimated bias is below a quarter of the standard error expected from `samples` samples. Each of the `pilot`
    /// runs, at least 100, evaluates the model 20 times.
    let fitForwardDifference
        (pilot: int)
        (samples: int64)
        (largestStep: float)
        (model: float -> Rand<float>)
        (point: float)
        : Rand<Rand<float>> =
        let quotient (step: float) = forwardDifference step model point
        Differences.fitStep 1 quotient pilot samples largestStep point |> Rand.map quotient

    /// A central finite difference with an automatic step. `largestStep` is halved, at most 20 times, until the
    /// estimated bias is below a quarter of the standard error expected from `samples` samples. Each of the `pilot`
    /// runs, at least 100, evaluates the model 20 times.
    let fitCentralDifference
        (pilot: int)
        (samples: int64)
        (largestStep: float)
        (model: float -> Rand<float>)
        (point: float)
        : Rand<Rand<float>> =
        let quotient (step: float) = centralDifference step model point
        Differences.fitStep 2 quotient pilot samples largestStep point |> Rand.map quotient

    /// A value that is not finite has no slope, and is passed on for the estimator to report.
    let private slopeOf (result: Dual) : float =
        if Double.IsFinite result.Value then result.Derivative else result.Value

    /// <summary>
    /// The pathwise derivative (infinitesimal perturbation analysis), which differentiates each run automatically with
    /// its random numbers held fixed. The output must be continuous in the parameter: a kink is allowed, but a jump
    /// biases the result. The estimator warns if it finds jumps.
    /// </summary>
    /// <param name="model">
    /// Gives the model at a value of the parameter, which must enter only through <c>Dual</c> arithmetic.
    /// </param>
    /// <param name="point">The value of the parameter at which to differentiate.</param>
    /// <exception cref="T:System.ArgumentException">The point is not finite.</exception>
    let pathwise (model: Dual -> Rand<Dual>) (point: float) : Rand<float> =
        Require.finite (nameof point) point
        Differences.at model (Dual(point, 1.0))
        |> ModelCheck.map (fun _ -> PathwiseCheck.check model point) slopeOf

    /// The pathwise derivative with respect to each of several parameters. It runs the model once for each, with common
    /// random numbers.
    let pathwiseGradient (model: Dual[] -> Rand<Dual>) (point: seq<float>) : Rand<float[]> =
        let centre = Dense.vector (nameof point) point
        let along (axis: int) = centre |> Array.mapi (fun i x -> Dual(x, (if i = axis then 1.0 else 0.0)))

        let check (axis: int) : CheckedRun -> Warning list =
            PathwiseCheck.check (fun x -> model (Array.updateAt axis x (along axis))) centre[axis]

        Array.init centre.Length (along >> Differences.at model >> Rand.map slopeOf)
        |> VarianceReduction.commonAll
        |> ModelCheck.map check id

    /// A pathwise derivative that you supply, as a function of the parameter and of random inputs whose distribution
    /// does not depend on it.
    let pathwiseBy (derivative: float -> 'T -> float) (inputs: Rand<'T>) (point: float) : Rand<float> =
        Require.notNull (nameof derivative) derivative
        Require.notNull (nameof inputs) inputs
        Require.finite (nameof point) point
        Rand.map (derivative point) inputs

    /// The central difference minus the pathwise derivative, with common random numbers. Its mean is the contribution
    /// of jumps, which the pathwise method misses, plus the bias of the difference.
    let pathwiseGap (step: float) (model: Dual -> Rand<Dual>) (point: float) : Rand<float> =
        let plain (x: float) = Differences.at model (Dual(x, 0.0)) |> Rand.map _.Value
        VarianceReduction.difference (centralDifference step plain point) (pathwise model point)

    /// <summary>
    /// The derivative by the score function (likelihood ratio) method: a model of (performance - baseline) times the
    /// score of a draw from the family.
    /// </summary>
    /// <param name="baseline">
    /// A constant that does not change the mean. A value near the mean performance lowers the variance.
    /// </param>
    /// <param name="family">The distribution to which the parameter belongs.</param>
    /// <param name="performance">
    /// Gives a model of the output for a draw. It may be discontinuous, but must depend on the parameter only through
    /// that draw.
    /// </param>
    /// <param name="point">The value of the parameter at which to differentiate.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The baseline is not finite, the point is not valid for the family, or a custom family's score or support is
    /// invalid.
    /// </exception>
    let scoreFunction
        (baseline: float)
        (family: ScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (point: float)
        : Rand<float> =
        Require.finite (nameof baseline) baseline
        ScoreTerms.first family performance point |> VarianceReduction.control baseline 0.0

    /// The second derivative by the score function (likelihood ratio) method. A baseline near the mean performance
    /// lowers the variance.
    let secondScoreFunction
        (baseline: float)
        (family: ScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (point: float)
        : Rand<float> =
        Require.finite (nameof baseline) baseline
        ScoreTerms.second family performance point |> VarianceReduction.control baseline 0.0

    /// The derivative by the score function method, with the baseline that minimises the variance, as estimated from at
    /// least 20 `pilot` runs.
    let fitScoreFunction
        (pilot: int)
        (family: ScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (point: float)
        : Rand<Rand<float>> =
        ScoreTerms.first family performance point |> VarianceReduction.fitControl pilot 0.0

    /// The second derivative by the score function method, with the baseline that minimises the variance, as estimated
    /// from at least 20 `pilot` runs.
    let fitSecondScoreFunction
        (pilot: int)
        (family: ScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (point: float)
        : Rand<Rand<float>> =
        ScoreTerms.second family performance point |> VarianceReduction.fitControl pilot 0.0

    /// A family calls every value of its parameter `point`.
    let private reportingAs (name: string) (work: unit -> 'T) : 'T =
        Require.blaming name "suit the family" [ "family"; "law"; "score"; "curvature" ] work

    let private referenceDistribution
        (baseline: float)
        (family: ScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (reference: float)
        : Dist<'T> =
        Require.finite (nameof baseline) baseline
        Require.finite (nameof reference) reference
        ScoreTerms.check family performance

        reportingAs (nameof reference) (fun () ->
            ScoreTerms.smooth family reference |> ignore
            family.Law reference)

    /// The derivative at `point` by the score function method, from draws at the `reference` value with importance
    /// weights. It does not check the weights, as `responseCurve` does.
    let weightedScoreFunction
        (baseline: float)
        (family: ScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (reference: float)
        (point: float)
        : Rand<float> =
        let source = referenceDistribution baseline family performance reference
        let reweigh = ScoreTerms.reweigher baseline family source point

        let term (x: 'T) (value: float) =
            let struct (_, slope) = reweigh x (source.LogDensity x) value
            WeightedTerms.product slope.Value slope.LogWeight

        ScoreTerms.observe term performance source

    /// <summary>
    /// Estimates the mean performance and its derivative at several values of a parameter, by importance sampling from
    /// one run at a reference value. It warns of unreliable weights. A target error applies to the means.
    /// </summary>
    /// <param name="budget">When to stop sampling.</param>
    /// <param name="baseline">
    /// A constant that is subtracted from the performance for the derivatives. A value near its mean lowers their
    /// variance.
    /// </param>
    /// <param name="family">The distribution to which the parameter belongs.</param>
    /// <param name="performance">Gives a model of the output for a draw.</param>
    /// <param name="reference">
    /// The value at which to sample. Its distribution should be wider than those at the points.
    /// </param>
    /// <param name="points">From 1 to 200 values of the parameter.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There are no points or too many, a value is not valid for the family, or its support depends on the parameter.
    /// </exception>
    let responseCurve
        (budget: Budget)
        (baseline: float)
        (family: ScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (reference: float)
        (points: seq<float>)
        : Rand<ResponseCurve> =
        Require.notNull (nameof budget) budget
        let source = referenceDistribution baseline family performance reference
        let grid = Dense.vector (nameof points) points
        if grid.Length > 200 then
            Require.fail (nameof points) "number at most 200" grid.Length
        let reweighers =
            reportingAs (nameof points) (fun () -> grid |> Array.map (ScoreTerms.reweigher baseline family source))

        let row (x: 'T) (value: float) : Weighted<float>[] =
            let logSource = source.LogDensity x
            let terms = Array.zeroCreate (2 * grid.Length)

            for i in 0 .. grid.Length - 1 do
                let struct (mean, slope) = reweighers[i] x logSource value
                terms[i] <- mean
                terms[grid.Length + i] <- slope

            terms

        let rows = ScoreTerms.observe row performance source
        let tally () =
            ResponseTally<ResponseCurve>($"response-curve-{grid.Length}", grid.Length, 2, ResponseColumns.curve grid)
        Rand.define (Sampler(fun rng -> Runner.run budget rows (tally ()) &rng))

    /// The gradient with respect to a vector of parameters by the score function method, from one evaluation of the
    /// performance. Its mean can be estimated with covariances, or it can drive the Robbins-Monro method.
    let scoreGradient
        (baseline: float)
        (family: VectorScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (point: seq<float>)
        : Rand<float[]> =
        ResponseSurface.check baseline family performance
        let _, distribution, scores = family.At(nameof point, point)
        let terms (x: 'T) (value: float) = scores.Gradient x |> Array.map (fun score -> (value - baseline) * score)
        ScoreTerms.observe terms performance distribution

    /// The mean performance with its gradient and Hessian in a vector of parameters, from one run of the score function
    /// method. The baseline applies to the derivatives, and a budget's target to the mean.
    let response
        (budget: Budget)
        (baseline: float)
        (family: VectorScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (point: seq<float>)
        : Rand<ResponseEstimate> =
        let name, copy = nameof point, Dense.vector (nameof point) point
        ResponseSurface.estimate budget baseline family performance (name, copy) (name, [| copy |]) Array.exactlyOne

    /// Estimates the mean performance with its gradient and Hessian at several points, by importance sampling from one
    /// run at the reference point. It warns of unreliable weights. Choose a reference whose distribution is wider than
    /// the others. There may be 2,000 estimates in all, which allows 333 points of two parameters, or 95 of five.
    let responseSurface
        (budget: Budget)
        (baseline: float)
        (family: VectorScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (reference: seq<float>)
        (points: seq<#seq<float>>)
        : Rand<IReadOnlyList<ResponseEstimate>> =
        let grid = Require.oneOrMore (nameof points) "point" points |> Array.map (fun point -> point :> seq<float>)
        let asList (found: ResponseEstimate[]) = Array.AsReadOnly found :> IReadOnlyList<ResponseEstimate>
        ResponseSurface.estimate
            budget
            baseline
            family
            performance
            (nameof reference, reference)
            (nameof points, grid)
            asList

    /// <summary>
    /// The weak (measure-valued) derivative: a multiple of the difference between the performances at draws from the
    /// positive and negative parts of the distribution's derivative, with common random numbers.
    /// </summary>
    /// <param name="family">
    /// A normal, exponential, gamma, Poisson, Bernoulli or binomial family of <c>Score</c>, or repeated draws from one.
    /// The performance is evaluated twice for each draw.
    /// </param>
    /// <param name="performance">Gives a model of the output for a draw. It may be discontinuous.</param>
    /// <param name="point">
    /// The value of the parameter at which to differentiate. A probability of 0 or 1 and a Poisson mean of 0 are
    /// allowed.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// The family is not supported, or the point is not valid for it.
    /// </exception>
    let weakDerivative (family: ScoreFamily<'T>) (performance: 'T -> Rand<float>) (point: float) : Rand<float> =
        ScoreTerms.check family performance
        let distribution = family.Law point

        match family.Weak with
        | Some pairsAt -> WeakDerivatives.term performance (reportingAs (nameof point) (fun () -> pairsAt point))
        | None ->
            let rule = "be normal, exponential, gamma, Poisson, Bernoulli or binomial, and built in"
            raise (Require.error (nameof family) rule distribution)
