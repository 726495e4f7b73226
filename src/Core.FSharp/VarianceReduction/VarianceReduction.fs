namespace MonteCarlo.FSharp

open MonteCarlo

/// Each method maps a model to one with the same mean and, where it suits, a smaller variance. One run of the new model
/// is one independent replication, so `Estimate.mean` gives it a right error bar.
[<RequireQualifiedAccess>]
module VarianceReduction =
    /// Averages a run on the uniforms u with a run on 1 - u. Every variate is drawn by inversion, so it works on any
    /// model, and gains most where the value is monotone in each input.
    let antithetic (model: Rand<float>) : Rand<float> =
        Require.notNull (nameof model) model
        AntitheticPair model

    /// The value less `coefficient` times the control's deviation from its known mean. The model gives the value and
    /// the control; `common` makes such a model from two separate ones.
    let control (coefficient: float) (mean: float) (model: Rand<float * float>) : Rand<float> =
        Require.finite (nameof coefficient) coefficient
        Require.finite (nameof mean) mean
        ControlVariates.applyOne None coefficient mean model

    /// `control` with several controls, each with its coefficient and known mean.
    let controls (coefficients: seq<float>) (means: seq<float>) (model: Rand<float * float[]>) : Rand<float> =
        let slopes, centres = Dense.vector (nameof coefficients) coefficients, Dense.vector (nameof means) means
        Dense.requireLength (nameof means) slopes.Length centres
        ControlVariates.apply None slopes centres model

    /// Fits the best coefficient on `pilot` runs (at least 20), and gives the controlled model. Those runs are not
    /// reused, so it is unbiased: go on with `Rand.bind (Estimate.mean budget)`.
    let fitControl (pilot: int) (mean: float) (model: Rand<float * float>) : Rand<Rand<float>> =
        Require.finite (nameof mean) mean

        ControlVariates.rowsOfOne model
        |> ControlVariates.fit pilot [| mean |]
        |> Rand.map (fun (found, fitted) -> ControlVariates.applyOne (Some found) fitted[0] mean model)

    /// `fitControl` with several controls, and at least ten pilot runs for each and for the value. A control that is
    /// constant, or a combination of the others, is left out.
    let fitControls (pilot: int) (means: seq<float>) (model: Rand<float * float[]>) : Rand<Rand<float>> =
        let centres = Dense.vector (nameof means) means

        ControlVariates.rows centres model
        |> ControlVariates.fit pilot centres
        |> Rand.map (fun (found, fitted) -> ControlVariates.apply (Some found) fitted centres model)

    /// Conditional Monte Carlo: draws only `given`, and takes the exact mean of the value given that. Its variance is
    /// never above that of the value itself.
    let conditional (expectation: 'T -> float) (given: Rand<'T>) : Rand<float> =
        Require.notNull (nameof expectation) expectation
        Require.notNull (nameof given) given
        Rand.map expectation given

    /// One run in each cell of a grid on the model's leading uniforms: `[ 8; 4 ]` cuts the first into 8 and the second
    /// into 4. The `Strata` module has other strata and allocations.
    let stratified (cuts: seq<int>) (model: Rand<float>) : Rand<float> =
        let strata = Strata.ofUniforms cuts model
        Strata.proportional strata.Count strata

    /// The mean over a Latin hypercube of this many points: each of the model's uniforms, however many it draws, falls
    /// once in each of that many equal parts. It removes the variance that single inputs explain.
    let latinHypercube (count: int) (model: Rand<float>) : Rand<float> =
        Require.atLeast (nameof count) 1 count
        Require.notNull (nameof model) model
        DesignAverage(count, (fun seed -> LatinDesign(count, seed)), model)

    /// Runs several models on common random numbers: the same uniforms, with each variate drawn by inversion. Give it
    /// to `Estimate.means` for the covariance of the estimates.
    let commonAll (models: seq<#Rand<'T>>) : Rand<'T[]> =
        Require.notNull (nameof models) models
        let parts = [| for model in models -> model :> Rand<'T> |]
        parts |> Array.iter (fun part -> Require.notNull (nameof models) part)
        CommonRuns parts

    let private commonly (combine: 'T -> 'T -> 'U) (first: Rand<'T>) (second: Rand<'T>) : Rand<'U> =
        Require.notNull (nameof first) first
        Require.notNull (nameof second) second
        CommonRuns [| first; second |] |> Rand.map (fun both -> combine both[0] both[1])

    /// Runs two models on common random numbers.
    let common (first: Rand<'T>) (second: Rand<'T>) : Rand<'T * 'T> = commonly (fun a b -> a, b) first second

    /// The first model less the second, on common random numbers. `Estimate.mean` of it gives the interval for the
    /// difference between two systems.
    let difference (first: Rand<float>) (second: Rand<float>) : Rand<float> = commonly (-) first second

    /// The mean over this many Sobol points under one hash-based Owen scramble. A power of two is best. The model's
    /// first 21,201 uniforms come from the points, the earliest most evenly, and any others are random.
    let sobol (count: int) (model: Rand<float>) : Rand<float> =
        Require.atLeast (nameof count) 1 count
        Require.notNull (nameof model) model
        DesignAverage(count, (fun seed -> SobolDesign seed), model)

    /// The mean over this many scrambled Halton points, which supply the model's first 1,024 uniforms. It suits any
    /// count, and a model with few inputs.
    let halton (count: int) (model: Rand<float>) : Rand<float> =
        Require.atLeast (nameof count) 1 count
        Require.notNull (nameof model) model
        DesignAverage(count, (fun seed -> HaltonDesign(count, seed)), model)

    /// The mean over a randomly shifted rank-1 lattice of up to 2^24 points, folded by the tent map. It suits smooth
    /// models. It supplies up to 1,024 uniforms (a quarter of the count, for a small power of two), and the first run
    /// searches for as much of the generating vector as the model needs.
    let lattice (count: int) (model: Rand<float>) : Rand<float> =
        let generator = Lattice.generator count
        Require.notNull (nameof model) model
        let dimensions = Lattice.distinctDimensions count
        DesignAverage(count, (fun seed -> LatticeDesign(count, dimensions, generator, seed)), model)

    /// Applies a method to every component of a vector at once, for `Estimate.means`. The method is `antithetic`,
    /// `stratified`, `latinHypercube`, `sobol`, `halton` or `lattice`, or several of them composed.
    let componentwise (method: Rand<float> -> Rand<float>) (model: Rand<float[]>) : Rand<float[]> =
        Require.notNull (nameof method) method
        Require.notNull (nameof model) model
        Componentwise(method, model)
