namespace MonteCarlo.Fluent;

/// <summary>
/// Makes the inputs of a formula. Each call makes a new, independent input, and a formula that holds two different
/// inputs of one name is refused when it is first run.
/// </summary>
public static class UncertainInputs
{
    /// <summary>An input that is one draw from a distribution, or from any other model, in each run.</summary>
    public static Uncertain Input(this Rand<double> model, string? name = null) =>
        name is null ? Core.Uncertain.draw(model) : Core.Uncertain.drawNamed(name, model);

    /// <summary>An input that is one draw of a count in each run.</summary>
    public static Uncertain Input(this Rand<int> model, string? name = null) =>
        name is null ? Core.Uncertain.drawCount(model) : Core.Uncertain.countInput(name, model);

    /// <summary>An input that is one draw of a 64-bit count in each run.</summary>
    public static Uncertain Input(this Rand<long> model, string? name = null) =>
        name is null ? Core.Uncertain.drawCount(model) : Core.Uncertain.countInput(name, model);

    /// <summary>Up to a million independent inputs from one model, named "name[0]", "name[1]" and so on.</summary>
    public static Uncertain[] Inputs(this Rand<double> model, string name, int count) =>
        Core.Uncertain.inputs(name, count, model);

    /// <summary>Up to a million independent counts from one model, named "name[0]", "name[1]" and so on.</summary>
    public static Uncertain[] Inputs(this Rand<int> model, string name, int count) =>
        Core.Uncertain.countInputs(name, count, model);

    /// <summary>
    /// The components of one draw from a model of a vector, such as a multivariate normal. They are named "name[0]",
    /// "name[1]" and so on. The model is drawn row by row.
    /// </summary>
    public static Uncertain[] VectorInput(this Rand<double[]> model, string name, int length) =>
        Core.Uncertain.vectorInput(name, length, model);
}
