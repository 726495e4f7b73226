namespace MonteCarlo.FSharp

open MonteCarlo

/// Variance reduction methods. Each turns a model into one with the same mean and, on a suitable problem, a smaller
/// variance. One run of the new model is one independent replication, so `Estimate.mean` gives a valid standard error.
/// Apply the method last, after any non-linear function of the value.
[<RequireQualifiedAccess>]
module VarianceReduction =
    /// <summary>
    /// Antithetic variates: averages a run on the uniforms u with a run on 1 - u. Every variate is drawn by inversion,
    /// so it works on any model.
    /// </summary>
    /// <param name="model">The model. The gain is greatest if its value is monotone in each input.</param>
    /// <example>
    /// <code lang="fsharp">
    /// Rand.uniform
    /// |> Rand.map exp
    /// |> VarianceReduction.antithetic
    /// |> Estimate.mean (Budget.samples 1000L)
    /// |> Rand.eval (Rng.ofSeed 1)
    /// |> printfn "%O"
    /// </code>
    /// </example>
    let antithetic (model: Rand<float>) : Rand<float> =
        Require.notNull (nameof model) model
        AntitheticPair model

    /// A control variate with a given coefficient: the value minus `coefficient` times the control's deviation from its
    /// known mean. The model gives the value and the control; `common` makes such a model from two separate ones.
    let control (coefficient: float) (mean: float) (model: Rand<float * float>) : Rand<float> =
        Require.finite (nameof coefficient) coefficient
        Require.finite (nameof mean) mean
        ControlVariates.applyOne None coefficient mean model

    /// Several control variates with given coefficients: the value minus each coefficient times its control's deviation
    /// from its known mean.
    let controls (coefficients: seq<float>) (means: seq<float>) (model: Rand<float * float[]>) : Rand<float> =
        let slopes, centres = Dense.vector (nameof coefficients) coefficients, Dense.vector (nameof means) means
        Dense.requireLength (nameof means) slopes.Length centres
        ControlVariates.apply None slopes centres model

    /// <summary>
    /// A control variate whose coefficient is fitted in a pilot run. The pilot samples are not reused, so the
    /// controlled model is unbiased. Continue with <c>Rand.bind (Estimate.mean budget)</c>.
    /// </summary>
    /// <param name="pilot">The number of pilot samples, at least 20.</param>
    /// <param name="mean">The exact mean of the control.</param>
    /// <param name="model">A model of the value and the control.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There are too few pilot samples, or the mean is not finite.
    /// </exception>
    let fitControl (pilot: int) (mean: float) (model: Rand<float * float>) : Rand<Rand<float>> =
        Require.finite (nameof mean) mean

        ControlVariates.rowsOfOne model
        |> ControlVariates.fit pilot [| mean |]
        |> Rand.map (fun (found, fitted) -> ControlVariates.applyOne (Some found) fitted[0] mean model)

    /// Several control variates whose coefficients are fitted in a pilot run, which needs at least ten samples for each
    /// control and ten more. A control that is constant, or a linear combination of the others, is left out. Continue
    /// with `Rand.bind (Estimate.mean budget)`.
    let fitControls (pilot: int) (means: seq<float>) (model: Rand<float * float[]>) : Rand<Rand<float>> =
        let centres = Dense.vector (nameof means) means

        ControlVariates.rows centres model
        |> ControlVariates.fit pilot centres
        |> Rand.map (fun (found, fitted) -> ControlVariates.apply (Some found) fitted centres model)

    /// Conditional Monte Carlo: draws only `given`, and returns the exact conditional expectation of the value. Its
    /// variance is never above that of the value itself.
    let conditional (expectation: 'T -> float) (given: Rand<'T>) : Rand<float> =
        Require.notNull (nameof expectation) expectation
        Require.notNull (nameof given) given
        Rand.map expectation given

    /// Stratified sampling with one run in each cell of a grid on the model's first uniforms: `[ 8; 4 ]` divides the
    /// first into 8 parts and the second into 4. The `Strata` module has other strata and allocations.
    let stratified (cuts: seq<int>) (model: Rand<float>) : Rand<float> =
        let strata = Strata.ofUniforms cuts model
        Strata.proportional strata.Count strata

    /// <summary>
    /// Latin hypercube sampling: averages the model over a set of points in which each of its uniforms falls once in
    /// each of <c>count</c> equal intervals. It removes the variance due to the main effects of the inputs.
    /// </summary>
    /// <param name="count">The number of points in one replication.</param>
    /// <param name="model">The model, which may draw any number of uniforms.</param>
    /// <exception cref="T:System.ArgumentException">The count is less than 1.</exception>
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

    /// <summary>
    /// The first model minus the second, on common random numbers. Its mean is the difference between the means of two
    /// systems.
    /// </summary>
    /// <param name="first">The first system.</param>
    /// <param name="second">The second system, which should draw its inputs in the same order.</param>
    let difference (first: Rand<float>) (second: Rand<float>) : Rand<float> = commonly (-) first second

    /// <summary>
    /// Randomised quasi-Monte Carlo: averages the model over Sobol points with a hash-based Owen scramble, which is
    /// drawn anew for each replication.
    /// </summary>
    /// <param name="count">The number of points in one replication. A power of two is best.</param>
    /// <param name="model">
    /// The model. Its first 21,201 uniforms come from the points, the earliest most evenly spread, and any others are
    /// random.
    /// </param>
    /// <exception cref="T:System.ArgumentException">The count is less than 1.</exception>
    let sobol (count: int) (model: Rand<float>) : Rand<float> =
        Require.atLeast (nameof count) 1 count
        Require.notNull (nameof model) model
        DesignAverage(count, (fun seed -> SobolDesign seed), model)

    /// Randomised quasi-Monte Carlo: averages the model over `count` scrambled Halton points, which supply its first
    /// 1,024 uniforms. It suits any count, and models with few inputs.
    let halton (count: int) (model: Rand<float>) : Rand<float> =
        Require.atLeast (nameof count) 1 count
        Require.notNull (nameof model) model
        DesignAverage(count, (fun seed -> HaltonDesign(count, seed)), model)

    /// Randomised quasi-Monte Carlo: averages the model over a randomly shifted rank-1 lattice of up to 2^24 points,
    /// with the tent transformation. It suits smooth models. It supplies up to 1,024 uniforms (a quarter of the count,
    /// for a small power of two). The first run searches for as much of the generating vector as the model needs.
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
