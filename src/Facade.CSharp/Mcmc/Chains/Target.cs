namespace MonteCarlo.Fluent;

/// <summary>
/// Makes targets. A log density must not change the state that it is given. Where it gives NaN or plus infinity, a
/// chain rejects the move, counts it and warns.
/// </summary>
public static partial class Target
{
    /// <summary>The target with this log density, up to a constant.</summary>
    public static Target<T> FromLogDensity<T>(Func<T, double> logDensity) => Core.Target.ofLogDensity(Functions.Of(logDensity));

    /// <summary>The target that is a known distribution.</summary>
    public static Target<T> FromDist<T>(Dist<T> law) => Core.Target.ofDist(law);

    /// <summary>The uniform distribution on the states that pass a test.</summary>
    public static Target<T> UniformOn<T>(Func<T, bool> contains) => Core.Target.uniformOn(Functions.Of(contains));

    /// <summary>
    /// A target from a function that takes a point and a gradient to fill, which starts as zeros, and returns the log
    /// density. It must not keep either array.
    /// </summary>
    public static SmoothTarget WithGradient(Func<double[], double[], double> logDensity) =>
        Core.Target.withGradient(Functions.Of(logDensity));

    /// <summary>A target whose gradient comes from automatic differentiation.</summary>
    public static SmoothTarget Differentiate(Func<VarVector, Var> logDensity) =>
        Core.Target.differentiate(Functions.Of(logDensity));

    /// <summary>The target's density to a positive power. A power under 1 flattens it.</summary>
    public static Target<T> Temper<T>(this Target<T> target, double power) => Core.Target.temper(power, target);
}
