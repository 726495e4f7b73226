using System.Collections;
using System.Runtime.CompilerServices;

namespace Examples.Inputs;

/// <summary>Takes sequences and tuples apart, and puts them together, whatever their element types.</summary>
internal static class Composites
{
    public static Type? ElementOf(Type type) =>
        type.IsSZArray ? type.GetElementType()
        : type is { IsInterface: true, IsGenericType: true, Namespace: "System.Collections.Generic" } ? type.GenericTypeArguments[0]
        : null;

    public static bool IsTuple(Type type) => type.IsAssignableTo(typeof(ITuple));

    public static bool Is(this Type type, Type definition) => type.IsGenericType && type.GetGenericTypeDefinition() == definition;

    public static object?[] PartsOf(object value) =>
        value is ITuple tuple
            ? [.. Enumerable.Range(0, tuple.Length).Select(i => tuple[i])]
            : [.. ((IEnumerable)value).Cast<object?>()];

    public static object Join(Type type, IEnumerable<object?> parts)
    {
        var items = parts.ToArray();
        if (ElementOf(type) is not { } element)
            return Activator.CreateInstance(type, items)!;

        var array = Array.CreateInstance(element, items.Length);
        Array.Copy(items, array, items.Length);
        return array;
    }
}
