namespace MonteCarlo.FSharp

open System
open System.Collections.Generic
open MonteCarlo

/// Derivatives of a model's mean in a parameter. Each is itself a model, whose mean is the derivative, so estimators
/// and variance reduction apply to it. A `fit` function tunes one on a pilot whose runs are not reused: go on with
/// `Rand.bind (Estimate.mean budget)`.
[<RequireQualifiedAccess>]
module Sensitivity =
    /// The slope from the point to one step above it, on common random numbers. Its bias is of the order of the step.
    let forwardDifference (step: float) (model: float -> Rand<float>) (point: float) : Rand<float> =
        Differences.checkStep (nameof step) step point
        Differences.quotient VarianceReduction.difference model (point, point, point + step)

    /// The slope from one step below the point to one above, on common random numbers. Its bias is of the order of the
    /// square of the step, and is not part of an estimate's standard error. `Estimate.mean` warns if it finds the
    /// bias large beside that error.
    let centralDifference (step: float) (model: float -> Rand<float>) (point: float) : Rand<float> =
        Differences.checkStep (nameof step) step point
        Differences.quotient VarianceReduction.difference model (point - step, point, point + step)

    /// `centralDifference` on independent runs. Its variance grows as one over the square of the step.
    let independentDifference (step: float) (model: float -> Rand<float>) (point: float) : Rand<float> =
        Differences.checkStep (nameof step) step point
        Differences.quotient (Rand.map2 (-)) model (point - step, point, point + step)

    /// `forwardDifference` with its step chosen as in `fitCentralDifference`.
    let fitForwardDifference
        (pilot: int)
        (samples: int64)
        (largestStep: float)
        (model: float -> Rand<float>)
        (point: float)
        : Rand<Rand<float>> =
        let quotient (step: float) = forwardDifference step model point
        Differences.fitStep 1 quotient pilot samples largestStep point |> Rand.map quotient

    /// `centralDifference` with `largestStep` halved, at most 20 times, until the bias is judged to be under a quarter
    /// of the standard error of a run of `samples`. Each of the `pilot` runs (at least 100) runs the model 20 times.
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

    /// The derivative of each run with its random numbers held fixed (infinitesimal perturbation analysis), by
    /// automatic differentiation. The parameter must enter through `Dual` arithmetic alone, and each run must be
    /// continuous in it: a kink is fine, but a jump is missed. `Estimate.mean` warns if it finds jumps, and
    /// `pathwiseGap` measures what they add.
    let pathwise (model: Dual -> Rand<Dual>) (point: float) : Rand<float> =
        Require.finite (nameof point) point
        Differences.at model (Dual(point, 1.0))
        |> ModelCheck.map (fun _ -> PathwiseCheck.check model point) slopeOf

    /// `pathwise` in each of several parameters: one run of the model for each, on common random numbers.
    let pathwiseGradient (model: Dual[] -> Rand<Dual>) (point: seq<float>) : Rand<float[]> =
        let centre = Dense.vector (nameof point) point
        let along (axis: int) = centre |> Array.mapi (fun i x -> Dual(x, (if i = axis then 1.0 else 0.0)))

        let check (axis: int) : CheckedRun -> Warning list =
            PathwiseCheck.check (fun x -> model (Array.updateAt axis x (along axis))) centre[axis]

        Array.init centre.Length (along >> Differences.at model >> Rand.map slopeOf)
        |> VarianceReduction.commonAll
        |> ModelCheck.map check id

    /// `pathwise` with the derivative supplied, as a function of the parameter and of inputs whose distribution is free
    /// of it.
    let pathwiseBy (derivative: float -> 'T -> float) (inputs: Rand<'T>) (point: float) : Rand<float> =
        Require.notNull (nameof derivative) derivative
        Require.notNull (nameof inputs) inputs
        Require.finite (nameof point) point
        Rand.map (derivative point) inputs

    /// The central difference less the pathwise derivative, on common random numbers. Where the pathwise method is
    /// right, its mean is only the bias of the difference; where runs jump, it is the part that the method misses.
    let pathwiseGap (step: float) (model: Dual -> Rand<Dual>) (point: float) : Rand<float> =
        let plain (x: float) = Differences.at model (Dual(x, 0.0)) |> Rand.map _.Value
        VarianceReduction.difference (centralDifference step plain point) (pathwise model point)

    /// The score function (likelihood ratio) method: (performance - baseline) times the score of a draw from the
    /// family. The performance may jump, and may draw more, but must depend on the parameter only through that draw.
    /// Any baseline keeps the mean; one near the mean performance lowers the variance.
    let scoreFunction
        (baseline: float)
        (family: ScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (point: float)
        : Rand<float> =
        Require.finite (nameof baseline) baseline
        ScoreTerms.first family performance point |> VarianceReduction.control baseline 0.0

    /// `scoreFunction` for the second derivative.
    let secondScoreFunction
        (baseline: float)
        (family: ScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (point: float)
        : Rand<float> =
        Require.finite (nameof baseline) baseline
        ScoreTerms.second family performance point |> VarianceReduction.control baseline 0.0

    /// `scoreFunction` with the baseline of least variance, fitted on `pilot` runs (at least 20).
    let fitScoreFunction
        (pilot: int)
        (family: ScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (point: float)
        : Rand<Rand<float>> =
        ScoreTerms.first family performance point |> VarianceReduction.fitControl pilot 0.0

    /// `secondScoreFunction` with the baseline of least variance, fitted on `pilot` runs (at least 20).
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

    /// `scoreFunction` at the point, from draws at the reference value, by importance sampling. It carries no check of
    /// the weights; `responseCurve` does.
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

    /// The mean performance and its slope at up to 200 points, from one run at the reference value, with checks of the
    /// weights. Choose a reference whose distribution is wider than the others. The baseline applies to the slopes, and
    /// a budget's target to the means.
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

    /// `scoreFunction` in each of a vector of parameters, from one run of the performance. It suits `Estimate.means`,
    /// which gives the covariances of the components, and `StochasticApproximation.robbinsMonro`.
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

    /// `response` at each of some points, from one run at the reference, by importance sampling and with checks of the
    /// weights. Choose a reference whose distribution is wider than the others. There may be 2,000 estimates in all,
    /// which allows 333 points of two parameters, or 95 of five.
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

    /// The weak (measure-valued) derivative: a multiple of the difference between the performances at draws from the
    /// positive and the negative part of the distribution's derivative, on common random numbers. The performance may
    /// jump. It serves the normal, exponential, gamma, Poisson, Bernoulli and binomial families of `Score`, also at a
    /// chance of 0 or 1 and a Poisson mean of 0, and `Score.repeated` of them, at two runs for each draw.
    let weakDerivative (family: ScoreFamily<'T>) (performance: 'T -> Rand<float>) (point: float) : Rand<float> =
        ScoreTerms.check family performance
        let distribution = family.Law point

        match family.Weak with
        | Some pairsAt -> WeakDerivatives.term performance (reportingAs (nameof point) (fun () -> pairsAt point))
        | None ->
            let rule = "be normal, exponential, gamma, Poisson, Bernoulli or binomial, and built in"
            raise (Require.error (nameof family) rule distribution)
