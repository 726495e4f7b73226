using System.Globalization;
using System.Numerics;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Inputs;

/// <summary>Values that a parameter is likely to accept, the likeliest first.</summary>
internal static class ValidValues
{
    private static readonly Dictionary<Type, object?[]> Known = [];
    private static readonly HashSet<Type> Pending = [];

    public static object?[] For(BuilderMethod function, Parameter slot) =>
        [.. SpecialCases.For(function.Name, slot.Name).SelectMany(value => As(slot.Type, value)), .. Of(slot.Type)];

    public static object?[] Of(Type type)
    {
        if (Known.TryGetValue(type, out var known))
            return known;
        if (!Pending.Add(type))
            return [];

        object?[] values = [.. SpecialCases.Values.Where(type.IsInstanceOfType).Where(_ => !type.Is(typeof(Rand<>)) && (type.IsArray || Composites.ElementOf(type) is null))];
        values = values.Length > 0 ? values : [.. Make(type)];
        Pending.Remove(type);
        return values.Length > 0 ? Known[type] = values : values;
    }

    /// <summary>The first number in a value, for stubs that must vary with their arguments.</summary>
    private static double NumberIn(object? value) => value switch
    {
        double number => number,
        int number => number,
        long number => number,
        Array { Length: > 0 } items => NumberIn(items.GetValue(0)),
        _ => 0,
    };

    private static IEnumerable<object?> As(Type type, object value) =>
        type.IsInstanceOfType(value) ? [value]
        : value is int whole && type == typeof(BigInteger) ? [new BigInteger(whole)]
        : value is int && type.IsPrimitive ? [Convert.ChangeType(value, type, CultureInfo.InvariantCulture)]
        : value is Func<double, double> formula && Stubs.ResultOf(type) == typeof(double)
            ? [Stubs.Of(type, given => formula(NumberIn(given)))]
        : Stubs.ResultOf(type)?.IsInstanceOfType(value) == true ? [Stubs.Of(type, _ => value)]
        : value is Func<Unknowns, Var> model && Stubs.ResultOf(type) == typeof(Var) && type.GenericTypeArguments[0] == typeof(Unknowns)
            ? [Stubs.Of(type, given => model((Unknowns)given[0]!))]
        : [];

    private static IEnumerable<object?> Make(Type type) =>
        Nullable.GetUnderlyingType(type) is { } inner ? Of(inner)
        : type.IsEnum ? Enum.GetValues(type).Cast<object>()
        : type.IsPrimitive || type == typeof(BigInteger) ? new[] { 2, 5, 1, 20, 100, 1000, 0, 100_000 }.SelectMany(whole => As(type, whole))
        : type == typeof(void) || type == typeof(Microsoft.FSharp.Core.Unit) ? [null]
        : Composites.ElementOf(type) is { } element ? Sequences(type, Of(element))
        : Composites.IsTuple(type) ? Tuples(type)
        : Stubs.ResultOf(type) is { } result ? Functions(type, result)
        : type.Is(typeof(Rand<>)) ? Models(type.GenericTypeArguments[0])
        : Built(type).Take(1);

    private static IEnumerable<object?> Sequences(Type type, object?[] items) =>
        items.Length == 0 ? []
        : new[] { 2, 1, 200 }.Select(length => Composites.Join(type, Enumerable.Range(0, length).Select(i => items[i % items.Length])))
            .Append(Composites.Join(type, [items[0], items[0]]));

    private static IEnumerable<object?> Tuples(Type type) =>
        type.GenericTypeArguments.Select(Of).ToArray() is var parts && parts.All(part => part.Length > 0)
            ? Enumerable.Range(0, 2).Select(i => Composites.Join(type, parts.Select(part => part[i % part.Length])))
            : [];

    // One returns its argument if it can, and the others are constant.
    private static IEnumerable<object?> Functions(Type type, Type result) =>
        Of(result).Take(2).SelectMany((constant, i) => i > 0 || result == typeof(double)
            ? new[] { Stubs.Of(type, _ => constant) }
            : [Stubs.Of(type, given => given.FirstOrDefault(result.IsInstanceOfType) ?? constant)])
            .Concat(result == typeof(double) ? [Stubs.Of(type, given => NumberIn(given))] : []);

    private static IEnumerable<object?> Models(Type type) =>
        Of(type).Length > 0 ? [Stubs.Model(type, uniform => Varied(type, uniform))] : [];

    private static object? Varied(Type type, double uniform) =>
        type == typeof(double) ? uniform
        : type == typeof(bool) ? uniform < 0.5
        : type == typeof(double[]) ? new[] { uniform, uniform * uniform }
        : Composites.IsTuple(type) ? Composites.Join(type, type.GenericTypeArguments.Select(part => Varied(part, uniform)))
        : Of(type)[0];

    // The library's other types come from its own builders, or from a draw of what they build.
    private static IEnumerable<object?> Built(Type type) =>
        from drawn in new[] { false, true }
        let wanted = drawn ? typeof(Rand<>).MakeGenericType(type) : type
        from builder in BuilderMethod.All.OrderBy(method => method.GetParameters().Length)
        let known = new Dictionary<Type, Type>()
        let result = BuilderMethod.ResultOf(builder)
        where TypeArguments.Match(result, wanted, known) && !(drawn ? result.GenericTypeArguments.FirstOrDefault(result) : result).IsGenericParameter
        let validCall = ValidCall.Find(builder, known.Count > 0 ? known : null, out _)
        where validCall is not null
        let built = validCall.BuilderMethod.Invoke(validCall.Arguments)
        let outcome = CallBudget.Run(BadInputCheck.MaxCallsToBuild, () => drawn ? FirstDraw.Of(built, Rng.FromSeed(1)) : built)
        where outcome.Error is null
        select outcome.Value;
}
