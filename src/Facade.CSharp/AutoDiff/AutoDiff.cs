namespace MonteCarlo.Fluent;

/// <summary>Automatic differentiation of ordinary code. The derivatives are exact up to rounding.</summary>
public static class AutoDiff
{
    /// <summary>
    /// Computes the derivative of a function of one number, by forward-mode automatic differentiation.
    /// </summary>
    /// <param name="f">The function to differentiate.</param>
    /// <param name="point">The point at which to differentiate.</param>
    /// <exception cref="ArgumentException">The point is not finite.</exception>
    public static double Derivative(Func<Dual, Dual> f, double point) => Core.AutoDiff.derivative(Functions.Of(f), point);

    /// <summary>Computes the gradient of a function by reverse-mode automatic differentiation.</summary>
    /// <param name="f">The function to differentiate.</param>
    /// <param name="point">The point at which to differentiate.</param>
    /// <exception cref="ArgumentException">The point is not finite.</exception>
    /// <example>
    /// <code language="csharp">
    /// Console.WriteLine(string.Join(", ", AutoDiff.Gradient(x => x[0] * Var.Exp(x[1]), [2, 0])));
    /// </code>
    /// </example>
    public static double[] Gradient(Func<VarVector, Var> f, double[] point) => Core.AutoDiff.gradient(Functions.Of(f), point);

    /// <summary>
    /// Returns the value of a function, and computes its gradient by reverse-mode automatic differentiation.
    /// </summary>
    /// <param name="f">The function to differentiate.</param>
    /// <param name="point">The point at which to differentiate.</param>
    /// <param name="gradient">The array that receives the gradient.</param>
    /// <exception cref="ArgumentException">The point is not finite, or the two arrays differ in length.</exception>
    public static double ValueAndGradient(Func<VarVector, Var> f, double[] point, double[] gradient) =>
        Core.AutoDiff.valueAndGradient(Functions.Of(f), point, gradient);
}
