namespace MonteCarlo

/// The distribution that a Markov chain samples, given by its log density up to a constant. Kernels that are given the
/// same target share their evaluations of it.
type Target<'S> internal (logDensity: 'S -> float) =
    /// The log density at a state: minus infinity outside the support.
    member _.LogDensity(state: 'S) : float = logDensity state

/// A target distribution on vectors that also supplies the gradient of its log density, as NUTS needs.
[<Sealed>]
type SmoothTarget internal (logDensity: float[] -> float, withGradient: float[] -> float[] -> float) =
    inherit Target<float[]>(logDensity)
    let evaluate = OptimizedClosures.FSharpFunc<float[], float[], float>.Adapt withGradient

    /// Sentences that say why the target is not finite at a point, each after a space. A posterior sets it, once.
    member val internal Explain: float[] -> string = (fun _ -> "") with get, set

    /// The log density at a point. It fills `gradient`, which must be as long as the point.
    member _.LogDensityAndGradient(point: float[], gradient: float[]) : float =
        Require.notNull (nameof point) point
        Require.notNull (nameof gradient) gradient
        Dense.requireLength (nameof gradient) point.Length gradient
        System.Array.Clear gradient
        evaluate.Invoke(point, gradient)

namespace MonteCarlo.FSharp

open MonteCarlo

/// Creates target distributions for MCMC. A log density must not modify its argument. If it returns NaN or positive
/// infinity, the chain rejects the proposal and warns.
[<RequireQualifiedAccess>]
module Target =
    /// <summary>Creates an MCMC target from a log density.</summary>
    /// <param name="logDensity">
    /// The log density up to a constant, which is negative infinity outside the support.
    /// </param>
    let ofLogDensity (logDensity: 'S -> float) : Target<'S> =
        Require.notNull (nameof logDensity) logDensity
        Target logDensity

    /// Creates an MCMC target from the log density of a distribution.
    let ofDist (law: Dist<'S>) : Target<'S> =
        Require.notNull (nameof law) law
        Target law.LogDensity

    /// The uniform distribution on the states that pass a test.
    let uniformOn (contains: 'S -> bool) : Target<'S> =
        Require.notNull (nameof contains) contains
        Target(fun state -> if contains state then 0.0 else -infinity)

    /// <summary>
    /// Creates a target for gradient-based samplers from a function that computes both the log density and its
    /// gradient.
    /// </summary>
    /// <param name="logDensity">
    /// Takes a point and an array of zeros, writes the gradient into that array, and returns the log density. It must
    /// not keep either array, since both may be reused.
    /// </param>
    let withGradient (logDensity: float[] -> float[] -> float) : SmoothTarget =
        Require.notNull (nameof logDensity) logDensity
        SmoothTarget((fun point -> logDensity point (Array.zeroCreate point.Length)), logDensity)

    /// <summary>
    /// Creates a target for gradient-based samplers, whose gradient is computed by automatic differentiation.
    /// </summary>
    /// <param name="logDensity">The log density of a vector, up to a constant.</param>
    let differentiate (logDensity: VarVector -> Var) : SmoothTarget =
        Require.notNull (nameof logDensity) logDensity

        let value (point: float[]) =
            Require.notNull (nameof point) point
            AutoDiff.record logDensity point null

        SmoothTarget(value, AutoDiff.record logDensity)

    /// Tempers a target: raises its density to a positive power, the inverse temperature. A power below 1 flattens it.
    let temper (power: float) (target: Target<'S>) : Target<'S> =
        Require.positive (nameof power) power
        Require.notNull (nameof target) target
        Target(fun state -> power * target.LogDensity state)
