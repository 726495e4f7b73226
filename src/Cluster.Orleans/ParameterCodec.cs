using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace MonteCarlo.Cluster;

/// <summary>Writes a model's parameters as JSON, and refuses those that would not be read back as they were.</summary>
internal static class ParameterCodec
{
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly JsonSerializerOptions Json = new()
    {
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static T Decode<T>(string text) => JsonSerializer.Deserialize<T>(text, Json)!;

    public static string Encode<T>(T parameters)
    {
        const string Rule = "parameters must be plain data that is unchanged by a round trip through JSON";
        try
        {
            var text = JsonSerializer.Serialize(parameters, Json);
            var isHidden = text == "{}" && parameters is not IEnumerable && parameters!.GetType().GetFields(Fields).Length > 0;
            var difference = isHidden ? " has no public state" : Difference(parameters, Decode<T>(text), []);
            return difference is null
                ? text
                : throw new ArgumentException(
                    $"{Rule}, but parameters{difference}. Use public fields or settable properties, of their declared types.",
                    nameof(parameters));
        }
        catch (Exception error) when (
            error is NotSupportedException or JsonException or InvalidOperationException or InsufficientExecutionStackException)
        {
            throw new ArgumentException($"{Rule}, but: {error.Message}", nameof(parameters), error);
        }
    }

    /// <summary>
    /// The path to the first difference and what it is, or null. It compares the objects themselves, since what JSON
    /// leaves out of one's text it also leaves out of the other's, and a user's Equals may ignore it too.
    /// </summary>
    private static string? Difference(object? given, object? copy, HashSet<Pair> seen)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (ReferenceEquals(given, copy))
            return null;
        if (given is null || copy is null)
            return Changed(given, copy);

        var (type, copyType) = (given.GetType(), copy.GetType());
        // A collection that is declared as an interface comes back as the standard one, with the same items.
        var isStandIn = given is IEnumerable && copy is IEnumerable && IsFramework(copyType) && !type.IsSubclassOf(copyType);
        if (type != copyType && !isStandIn)
            return $" is a {type.Name} and comes back as a {copyType.Name}";
        if (AreEqualValues(given, copy) is { } areEqual)
            return areEqual ? null : Changed(given, copy);
        if (!type.IsValueType && !seen.Add(new(given, copy)))
            return null;

        if (given is Delegate function)
            return function.Method == ((Delegate)copy).Method ? Difference(function.Target, ((Delegate)copy).Target, seen) : " is code";
        if (IsFramework(type) && type.Name is "Memory`1" or "ReadOnlyMemory`1" && type.GetMethod("ToArray") is { } toArray)
            return Difference(toArray.Invoke(given, null), toArray.Invoke(copy, null), seen);
        if (given is not IEnumerable items)
            return FieldDifference(given, copy, seen);

        return ItemDifference(items, (IEnumerable)copy, seen)
            ?? Within(".Comparer", Difference(CustomComparer(given), CustomComparer(copy), seen))
            ?? (type == copyType ? FieldDifference(given, copy, seen) : null);
    }

    /// <summary>Null for a type that is compared by its parts.</summary>
    private static bool? AreEqualValues(object given, object copy) => (given, copy) switch
    {
        (DateTime first, DateTime second) => first == second && first.Kind == second.Kind,
        (JsonElement first, JsonElement second) => JsonElement.DeepEquals(first, second),
        (JsonDocument first, JsonDocument second) => JsonElement.DeepEquals(first.RootElement, second.RootElement),
        (JsonNode first, JsonNode second) => JsonNode.DeepEquals(first, second),
        (Uri first, Uri second) => first.OriginalString == second.OriginalString,
        (string or decimal or Enum or Pointer or MemberInfo, _) => given.Equals(copy),
        _ => given.GetType().IsPrimitive ? given.Equals(copy) : null,
    };

    private static string? ItemDifference(IEnumerable given, IEnumerable copy, HashSet<Pair> seen)
    {
        List<object?> first = [.. given.Cast<object?>()], second = [.. copy.Cast<object?>()];
        if (first.Count != second.Count)
            return $" has {first.Count} items and comes back with {second.Count}";

        for (var i = 0; i < first.Count; i++)
        {
            if (Difference(first[i], second[i], seen) is { } difference)
                return $"[{i}]{difference}";
        }

        return null;
    }

    private static string? FieldDifference(object given, object copy, HashSet<Pair> seen)
    {
        // The fields of a standard collection hold its capacity and history, which are no part of its value.
        for (var type = given.GetType(); type is not null && !(given is IEnumerable && IsFramework(type)); type = type.BaseType)
        {
            foreach (var field in type.GetFields(Fields | BindingFlags.DeclaredOnly))
            {
                // The compilers call a property's field <Name>k__BackingField or Name@.
                if (Difference(field.GetValue(given), field.GetValue(copy), seen) is { } difference)
                    return $".{field.Name.TrimStart('<').Split('>', '@')[0]}{difference}";
            }
        }

        return null;
    }

    /// <summary>The comparer of a set or a dictionary, unless it finds the same keys as the default one.</summary>
    private static object? CustomComparer(object collection)
    {
        var property = collection.GetType().GetProperties().FirstOrDefault(found => found.Name is "Comparer" or "KeyComparer");
        if (property?.GetValue(collection) is not { } comparer)
            return null;

        var isDefault = comparer.GetType().BaseType?.GetProperty("Default")?.GetValue(null) == comparer;
        return isDefault || comparer == (object)StringComparer.Ordinal ? null : comparer;
    }

    private static bool IsFramework(Type type) => type.IsArray || type.Namespace?.Split('.') is ["System", ..] or ["Microsoft", "FSharp", ..];

    private static string? Within(string path, string? difference) => difference is null ? null : path + difference;

    private static string Changed(object? given, object? copy) =>
        FormattableString.Invariant($" is {given ?? "null"} and comes back as {copy ?? "null"}");

    /// <summary>Two objects, by identity.</summary>
    private readonly record struct Pair(object Given, object Copy)
    {
        public bool Equals(Pair other) => ReferenceEquals(Given, other.Given) && ReferenceEquals(Copy, other.Copy);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Given);
    }
}
