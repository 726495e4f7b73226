namespace MonteCarlo.Fluent;

/// <summary>
/// Makes the inputs of a formula. Each call makes a new, independent input. A formula with two different inputs of the same
/// name throws an <c>ArgumentException</c> when it is first run.
/// </summary>
public static class UncertainInputs
{
    /// <summary>
    /// Makes an input of a formula, which takes one draw from a distribution or any other model in each replication. Every
    /// call makes a new, independent input.
    /// </summary>
    /// <remarks>
    /// Do not call this on a formula in order to name it; use <c>Named</c> for that. On a formula it makes an independent
    /// copy, which draws all of that formula's inputs again. A run throws an <c>ArgumentException</c> if a named one is also
    /// used outside the copy, or in a copy of another formula. To make copies on purpose, use <c>Inputs</c>.
    /// </remarks>
    /// <param name="model">The input's distribution, or any other model of a number.</param>
    /// <param name="name">
    /// The name shown in results, or null for an unnamed input. Different inputs of one formula must have different names.
    /// </param>
    /// <exception cref="ArgumentException">The name is blank.</exception>
    /// <example>
    /// <code language="csharp">
    /// Uncertain labour = Dist.Triangular(80, 100, 150).Input("labour");
    /// Uncertain materials = Dist.Normal(50, 5).Input("materials");
    /// Uncertain cost = 1.1 * (labour + materials);
    /// Console.WriteLine(Simulation.Of(cost).WithSeed(1).Run());
    /// </code>
    /// </example>
    public static Uncertain Input(this Rand<double> model, string? name = null) =>
        name is null ? Core.Uncertain.draw(model) : Core.Uncertain.drawNamed(name, model);

    /// <summary>Makes an input of a formula, which takes one draw of a count in each replication.</summary>
    public static Uncertain Input(this Rand<int> model, string? name = null) =>
        name is null ? Core.Uncertain.drawCount(model) : Core.Uncertain.countInput(name, model);

    /// <summary>Makes an input of a formula, which takes one draw of a 64-bit count in each replication.</summary>
    public static Uncertain Input(this Rand<long> model, string? name = null) =>
        name is null ? Core.Uncertain.drawCount(model) : Core.Uncertain.countInput(name, model);

    /// <summary>
    /// Names a single draw, so that studies rank it, and scenarios and groups of inputs can refer to it. The draw still shares
    /// its parameters with the rest of the formula. Use the result in place of the original: a formula that holds both throws
    /// an <c>ArgumentException</c> when it is first run.
    /// </summary>
    /// <param name="draw">A draw from <c>Given</c> or <c>DrawGiven</c>, a compound sum, or an independent input.</param>
    /// <param name="name">The name shown in results. Different inputs of one formula must have different names.</param>
    /// <exception cref="ArgumentException">
    /// The name is blank, or the quantity is not a single draw, as the sum of two draws is not.
    /// </exception>
    public static Uncertain Named(this Uncertain draw, string name) => Core.Uncertain.named(name, draw);

    /// <summary>Makes several independent inputs from one model, named "name[0]", "name[1]" and so on.</summary>
    /// <param name="model">The distribution or other model of each input.</param>
    /// <param name="name">The name that the inputs share, before the index.</param>
    /// <param name="count">The number of inputs, from 0 to a million.</param>
    /// <exception cref="ArgumentException">The name is blank, or the count is out of range.</exception>
    public static Uncertain[] Inputs(this Rand<double> model, string name, int count) =>
        Core.Uncertain.inputs(name, count, model);

    /// <summary>
    /// Makes up to a million independent inputs from one model of a count, named "name[0]", "name[1]" and so on.
    /// </summary>
    public static Uncertain[] Inputs(this Rand<int> model, string name, int count) =>
        Core.Uncertain.countInputs(name, count, model);

    /// <summary>
    /// Makes an input of each component of a random vector, such as a multivariate normal. They are named "name[0]",
    /// "name[1]" and so on. The vector is drawn one replication at a time.
    /// </summary>
    /// <param name="model">The distribution or other model of the vector.</param>
    /// <param name="name">The name of the vector.</param>
    /// <param name="length">The number of components that the model gives, from 1 to a million.</param>
    /// <exception cref="ArgumentException">The name is blank, or the length is out of range.</exception>
    public static Uncertain[] VectorInput(this Rand<double[]> model, string name, int length) =>
        Core.Uncertain.vectorInput(name, length, model);
}
