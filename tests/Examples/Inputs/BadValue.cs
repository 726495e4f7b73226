using System.Globalization;
using System.Numerics;
using MonteCarlo;

namespace Examples.Inputs;

/// <summary>A bad value for a parameter.</summary>
/// <param name="Text">How a failure shows it.</param>
/// <param name="Value">The argument.</param>
/// <param name="IsMeaningless">It holds NaN, null or an undefined enum, so it must be refused.</param>
/// <param name="IsCostly">It is a size that is possible, but that a draw would rightly need gigabytes for.</param>
internal sealed record BadValue(string Text, object? Value, bool IsMeaningless = false, bool IsCostly = false)
{
    private static readonly object[] Extremes =
    [
        double.PositiveInfinity, double.NegativeInfinity, 0.0, 1.0, -1.0, double.Epsilon, 1e-300, 1e18, 1e300,
        double.MaxValue, double.MinValue,
        0, 1, -1, 65_536, int.MaxValue, int.MinValue, 0L, 1L, -1L, 1L << 32, long.MaxValue, long.MinValue,
        0U, uint.MaxValue, 0UL, 1UL, ulong.MaxValue, BigInteger.Zero, BigInteger.MinusOne, BigInteger.One << 1000,
        false, true, "", TimeSpan.Zero, TimeSpan.MinValue, TimeSpan.MaxValue,
    ];

    public static IEnumerable<BadValue> For(Parameter slot, object? valid) =>
        Of(slot.Type, valid).Select(badValue =>
            (badValue.Value is null ? slot.AllowsNull : slot.IsOpaque) ? badValue with { IsMeaningless = false } : badValue);

    private static IEnumerable<BadValue> Of(Type declared, object? valid)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (!type.IsValueType || type != declared)
            yield return new("null", null, IsMeaningless: true);
        if (type == typeof(double))
            yield return new("NaN", double.NaN, IsMeaningless: true);
        if (type == typeof(double[,]))
            yield return new("[NaN]", new[,] { { double.NaN } }, IsMeaningless: true);
        if (type == typeof(int))
            yield return new("1e9", 1_000_000_000, IsCostly: true);
        if (type.IsEnum)
            yield return new("undefined", Enum.ToObject(type, 99), IsMeaningless: true);
        if (type.IsValueType && !type.IsEnum && type.Assembly == typeof(Rng).Assembly)
            yield return new("default", Activator.CreateInstance(type));

        foreach (var extreme in Extremes.Where(extreme => extreme.GetType() == type))
            yield return new(string.Create(CultureInfo.InvariantCulture, $"'{extreme}'"), extreme);
        foreach (var other in SpecialCases.Mismatched.Where(other => !type.IsInterface && type.IsInstanceOfType(other.Value)))
            yield return other;
        foreach (var other in SpecialCases.Values.Where(other => type.Assembly == typeof(Rng).Assembly && type.IsInstanceOfType(other)))
            yield return new($"another {other.GetType().Name}", other);
        foreach (var badValue in valid is null ? [] : Inside(type, valid))
            yield return badValue;
    }

    private static IEnumerable<BadValue> Inside(Type type, object valid)
    {
        if (valid is MatrixLike matrix)
        {
            return Of(typeof(double[][]), matrix.ToArray())
                .Select(badValue => badValue with { Value = (MatrixLike)(double[][])badValue.Value! });
        }

        var element = Composites.ElementOf(type);
        if ((element is null && !Composites.IsTuple(type)) || Composites.PartsOf(valid) is not { Length: > 0 } parts)
            return [];

        IEnumerable<BadValue> Replace(string where, int index, Func<int, bool> chosen) =>
            Of(element ?? type.GenericTypeArguments[index], parts[index]).Select(badValue => badValue with
            {
                Text = $"[{where}: {badValue.Text}]",
                Value = Composites.Join(type, parts.Select((part, i) => chosen(i) ? badValue.Value : part)),
            });

        return element is null
            ? parts.SelectMany((_, item) => Replace($"item {item + 1}", item, i => i == item))
            :
            [
                new("empty", Composites.Join(type, [])),
                new("shorter", Composites.Join(type, parts[..^1])),
                new("longer", Composites.Join(type, [.. parts, parts[0]])),
                .. Replace("last", parts.Length - 1, i => i == parts.Length - 1),
                .. Replace("all", 0, _ => true),
            ];
    }
}
