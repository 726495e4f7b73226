namespace MonteCarlo.Fluent;

/// <summary>
/// Creates target distributions for MCMC. A log density must not modify its argument. If it returns NaN or positive
/// infinity, the chain rejects the proposal and warns.
/// </summary>
public static partial class Target
{
    /// <summary>Creates an MCMC target from a log density.</summary>
    /// <param name="logDensity">
    /// The log density up to a constant, which is negative infinity outside the support.
    /// </param>
    public static Target<T> FromLogDensity<T>(Func<T, double> logDensity) => Core.Target.ofLogDensity(Functions.Of(logDensity));

    /// <summary>Creates an MCMC target from the log density of a distribution.</summary>
    public static Target<T> FromDist<T>(Dist<T> law) => Core.Target.ofDist(law);

    /// <summary>The uniform distribution on the states that pass a test.</summary>
    public static Target<T> UniformOn<T>(Func<T, bool> contains) => Core.Target.uniformOn(Functions.Of(contains));

    /// <summary>
    /// Creates a target for gradient-based samplers from a function that computes both the log density and its
    /// gradient.
    /// </summary>
    /// <param name="logDensity">
    /// Takes a point and an array of zeros, writes the gradient into that array, and returns the log density. It must
    /// not keep either array, since both may be reused.
    /// </param>
    public static SmoothTarget WithGradient(Func<double[], double[], double> logDensity) =>
        Core.Target.withGradient(Functions.Of(logDensity));

    /// <summary>
    /// Creates a target for gradient-based samplers, whose gradient is computed by automatic differentiation.
    /// </summary>
    /// <param name="logDensity">The log density of a vector, up to a constant.</param>
    public static SmoothTarget Differentiate(Func<VarVector, Var> logDensity) =>
        Core.Target.differentiate(Functions.Of(logDensity));

    /// <summary>
    /// Tempers a target: raises its density to a positive power, the inverse temperature. A power below 1 flattens it.
    /// </summary>
    public static Target<T> Temper<T>(this Target<T> target, double power) => Core.Target.temper(power, target);
}
