namespace MonteCarlo.Fluent;

/// <summary>
/// Variance reduction methods. Each turns a model into one with the same mean and, on a suitable problem, a smaller
/// variance. One run of the new model is one independent replication. Apply the method last, after any non-linear
/// function of the value.
/// </summary>
public static partial class VarianceReduction
{
    /// <summary>
    /// Antithetic variates: averages a run on the uniforms u with a run on 1 - u. It works on any model, and gains most
    /// if the value is monotone in each input.
    /// </summary>
    public static Rand<double> Antithetic(this Rand<double> model) => Core.VarianceReduction.antithetic(model);

    /// <summary>
    /// A control variate with a given coefficient: the value minus <c>coefficient</c> times the control's deviation
    /// from its known mean.
    /// </summary>
    public static Rand<double> Control(this Rand<(double Value, double Control)> model, double mean, double coefficient) =>
        Core.VarianceReduction.control(coefficient, mean, Paired(model));

    /// <summary>
    /// Several control variates with given coefficients: the value minus each coefficient times its control's deviation
    /// from its known mean.
    /// </summary>
    public static Rand<double> Controls(
        this Rand<(double Value, double[] Controls)> model, IEnumerable<double> means, IEnumerable<double> coefficients) =>
        Core.VarianceReduction.controls(coefficients, means, Paired(model));

    /// <summary>
    /// A control variate whose coefficient is fitted in a pilot run. The pilot samples are not reused, so the
    /// controlled model is unbiased. Pass the result to <c>Simulation.Of</c>.
    /// </summary>
    /// <param name="model">A model of the value and the control.</param>
    /// <param name="mean">The exact mean of the control.</param>
    /// <param name="pilot">The number of pilot samples, at least 20.</param>
    /// <exception cref="ArgumentException">There are too few pilot samples, or the mean is not finite.</exception>
    /// <example>
    /// <code language="csharp">
    /// var withControl = Rand.Uniform.Select(u => (Value: Math.Exp(u), Control: u));
    /// Console.WriteLine(Simulation.Of(withControl.FitControl(mean: 0.5)).WithSamples(1000).WithSeed(1).Run());
    /// </code>
    /// </example>
    public static Rand<Rand<double>> FitControl(
        this Rand<(double Value, double Control)> model, double mean, int pilot = 1000) =>
        Core.VarianceReduction.fitControl(pilot, mean, Paired(model));

    /// <summary>
    /// Several control variates whose coefficients are fitted in a pilot run. A control that is constant, or a linear
    /// combination of the others, is left out. Pass the result to <c>Simulation.Of</c>.
    /// </summary>
    public static Rand<Rand<double>> FitControls(
        this Rand<(double Value, double[] Controls)> model, IEnumerable<double> means, int pilot = 10_000) =>
        Core.VarianceReduction.fitControls(pilot, means, Paired(model));

    /// <summary>
    /// Conditional Monte Carlo: draws only <c>given</c>, and returns the exact conditional expectation of the value.
    /// </summary>
    public static Rand<double> Conditional<T>(this Rand<T> given, Func<T, double> expectation) =>
        Core.VarianceReduction.conditional(Functions.Of(expectation), given);

    /// <summary>
    /// Stratified sampling with one run in each cell of a grid on the model's first uniforms: cuts of 8 and 4 divide
    /// the first into 8 parts and the second into 4.
    /// </summary>
    public static Rand<double> Stratified(this Rand<double> model, params IEnumerable<int> cuts) =>
        Core.VarianceReduction.stratified(cuts, model);

    /// <summary>
    /// Latin hypercube sampling: averages the model over <c>count</c> points, in as many dimensions as it draws.
    /// </summary>
    public static Rand<double> LatinHypercube(this Rand<double> model, int count) =>
        Core.VarianceReduction.latinHypercube(count, model);

    /// <summary>
    /// Applies a method to every component of a vector at once. The method is <c>Antithetic</c>, <c>Stratified</c>,
    /// <c>LatinHypercube</c>, <c>Sobol</c>, <c>Halton</c> or <c>Lattice</c>, or several of them in turn.
    /// </summary>
    public static Rand<double[]> Componentwise(this Rand<double[]> model, Func<Rand<double>, Rand<double>> method) =>
        Core.VarianceReduction.componentwise(Functions.Of(method), model);

    /// <summary>Runs two models on common random numbers: the same uniforms, with each variate drawn by inversion.</summary>
    public static Rand<(T First, T Second)> Common<T>(this Rand<T> first, Rand<T> second) =>
        Core.VarianceReduction.common(first, second).Select(static pair => pair.ToValueTuple());

    /// <summary>Runs several models on common random numbers.</summary>
    public static Rand<T[]> CommonAll<T>(params IEnumerable<Rand<T>> models) =>
        Core.VarianceReduction.commonAll<Rand<T>, T>(models);

    /// <summary>
    /// The first model minus the second, on common random numbers. Its mean is the difference between the means of two
    /// systems.
    /// </summary>
    /// <param name="first">The first system.</param>
    /// <param name="second">The second system, which should draw its inputs in the same order.</param>
    public static Rand<double> Difference(this Rand<double> first, Rand<double> second) =>
        Core.VarianceReduction.difference(first, second);

    private static Rand<Tuple<double, T>> Paired<T>(Rand<(double, T)> model) => model.Select(static pair => pair.ToTuple());
}
