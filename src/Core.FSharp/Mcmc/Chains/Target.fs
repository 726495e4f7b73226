namespace MonteCarlo

/// The distribution that a chain is to sample, as a log density that may be off by a constant. Kernels that are given
/// the same target share their evaluations of it.
type Target<'S> internal (logDensity: 'S -> float) =
    /// The log density at a state: minus infinity outside the support.
    member _.LogDensity(state: 'S) : float = logDensity state

/// A target on vectors that also knows its gradient.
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

/// Makes targets. A log density must not change the state that it is given. Where it gives NaN or plus infinity, a
/// chain rejects the move, counts it and warns.
[<RequireQualifiedAccess>]
module Target =
    /// The target with this log density, up to a constant.
    let ofLogDensity (logDensity: 'S -> float) : Target<'S> =
        Require.notNull (nameof logDensity) logDensity
        Target logDensity

    /// The target that is a known distribution.
    let ofDist (law: Dist<'S>) : Target<'S> =
        Require.notNull (nameof law) law
        Target law.LogDensity

    /// The uniform distribution on the states that pass a test.
    let uniformOn (contains: 'S -> bool) : Target<'S> =
        Require.notNull (nameof contains) contains
        Target(fun state -> if contains state then 0.0 else -infinity)

    /// A target from a function that takes a point and a gradient to fill, which starts as zeros, and returns the log
    /// density. Both arrays may be reused after the call, so it must not keep them.
    let withGradient (logDensity: float[] -> float[] -> float) : SmoothTarget =
        Require.notNull (nameof logDensity) logDensity
        SmoothTarget((fun point -> logDensity point (Array.zeroCreate point.Length)), logDensity)

    /// A target whose gradient comes from automatic differentiation.
    let differentiate (logDensity: VarVector -> Var) : SmoothTarget =
        Require.notNull (nameof logDensity) logDensity

        let value (point: float[]) =
            Require.notNull (nameof point) point
            AutoDiff.record logDensity point null

        SmoothTarget(value, AutoDiff.record logDensity)

    /// The target's density to a positive power, the inverse of a temperature. A power under 1 flattens it.
    let temper (power: float) (target: Target<'S>) : Target<'S> =
        Require.positive (nameof power) power
        Require.notNull (nameof target) target
        Target(fun state -> power * target.LogDensity state)
