namespace MonteCarlo.Fluent;

public static partial class VarianceReduction
{
    /// <summary>
    /// Randomised quasi-Monte Carlo: one sample of the result is the mean of the model over a set of scrambled Sobol
    /// points. The points supply the first 21,201 uniforms that the model draws, and any others are pseudo-random.
    /// </summary>
    /// <param name="model">The model to average.</param>
    /// <param name="count">The number of points in a set, preferably a power of two.</param>
    /// <exception cref="ArgumentException">The count is less than 1.</exception>
    public static Rand<double> Sobol(this Rand<double> model, int count) => Core.VarianceReduction.sobol(count, model);

    /// <summary>
    /// Randomised quasi-Monte Carlo: one sample of the result is the mean of the model over <c>count</c> scrambled
    /// Halton points. It suits any count, and models with few inputs.
    /// </summary>
    public static Rand<double> Halton(this Rand<double> model, int count) =>
        Core.VarianceReduction.halton(count, model);

    /// <summary>
    /// Randomised quasi-Monte Carlo: one sample of the result is the mean of the model over a randomly shifted rank-1
    /// lattice of up to 2^24 points, with the tent transform. It suits smooth models.
    /// </summary>
    public static Rand<double> Lattice(this Rand<double> model, int count) =>
        Core.VarianceReduction.lattice(count, model);
}
