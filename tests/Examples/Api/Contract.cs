using System.Reflection;

namespace Examples.Api;

/// <summary>
/// What callers can depend on, as facts about types. The facts are so cut that a compatible change only adds some, and
/// a breaking change takes one away.
/// </summary>
internal static class Contract
{
    private const string Indent = "    ";

    private const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    // A type may gain one of these attributes, but not lose it.
    private static readonly string[] EnablingAttributes =
        ["AllowNullLiteral", "AutoOpen", "CollectionBuilder", "DefaultMember", "Flags", "IsReadOnly"];

    public sealed record Fact(string Type, string Text)
    {
        public override string ToString() => $"{Type}: {Text}";
    }

    public static IEnumerable<Fact> Of(IEnumerable<Type> types) =>
        types.SelectMany(type => Facts(type).Select(text => new Fact(type.FullName!, text))).Distinct();

    /// <summary>The released facts that no longer hold.</summary>
    public static IEnumerable<Fact> Broken(string released, IEnumerable<Type> types) => Parse(released).Except(Of(types));

    /// <summary>Each type's full name, and its facts indented below it.</summary>
    public static string Write(IEnumerable<Type> types) => string.Concat(
        Of(types).GroupBy(fact => fact.Type, fact => $"{Indent}{fact.Text}\n")
            .OrderBy(facts => facts.Key, StringComparer.Ordinal)
            .Select(facts => $"{facts.Key}\n{string.Concat(facts.Order(StringComparer.Ordinal))}"));

    public static IEnumerable<Fact> Parse(string text)
    {
        var type = "";
        foreach (var line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.StartsWith(Indent, StringComparison.Ordinal))
                yield return new Fact(type, line[Indent.Length..]);
            else
                type = line;
        }
    }

    private static IEnumerable<string> Facts(Type type) =>
    [
        $"is {Signatures.Attributes(type)}{Kind(type)}{Signatures.Constraints(type.GetGenericArguments())}",
        .. Supertypes(type).Select(supertype => $"is a subtype of {Signatures.Of(supertype)}"),
        .. type.GetCustomAttributesData().Where(attribute => EnablingAttributes.Contains(Signatures.NameOf(attribute)))
            .Select(attribute => $"has {Signatures.Of(attribute)}"),
        .. FSharpRelations(type),
        .. Members(type).Select(Signatures.Of),
        .. CanBeInherited(type) ? Inheritance(type) : [],
        .. type.GetNestedTypes().Where(nested => nested.Name.StartsWith("<G>$", StringComparison.Ordinal))
            .SelectMany(ExtensionBlock),
    ];

    private static string Kind(Type type) => type switch
    {
        { IsEnum: true } => $"enum of {Signatures.Of(type.GetEnumUnderlyingType())}",
        { IsInterface: true } => "interface",
        { IsByRefLike: true } => "ref struct",
        { IsValueType: true } => "struct",
        _ when Microsoft.FSharp.Reflection.FSharpType.IsModule(type) => "module",
        { IsAbstract: true, IsSealed: true } => "static class",
        { IsAbstract: true } when CanBeInherited(type) => "abstract class",
        _ => type.IsSubclassOf(typeof(Delegate)) ? "delegate" : "class",
    };

    // What the framework's own base classes implement is the framework's promise.
    private static IEnumerable<Type> Supertypes(Type type) =>
        Ancestors(type).Skip(1).Where(ancestor => ancestor != typeof(object))
            .Concat(type.GetInterfaces().Except(
                Ancestors(type).Where(ancestor => ancestor.Assembly == typeof(object).Assembly)
                    .SelectMany(ancestor => ancestor.GetInterfaces())))
            .Where(supertype => supertype.IsVisible);

    private static IEnumerable<Type> Ancestors(Type? type) => type is null ? [] : Ancestors(type.BaseType).Prepend(type);

    private static IEnumerable<string> FSharpRelations(Type type)
    {
        var attributes = type.GetCustomAttributesData().Select(Signatures.NameOf).ToList();
        if (type is not { IsAbstract: true, IsSealed: true } && !attributes.Contains("NoEquality"))
            yield return "has F# equality";
        if (type.IsAssignableTo(typeof(IComparable)) && !attributes.Contains("NoComparison"))
            yield return "has F# comparison";
    }

    // A property's or an event's type and access are those of its accessors, which are listed as methods.
    private static IEnumerable<MemberInfo> Members(Type type) =>
        type.GetMembers(Any | BindingFlags.DeclaredOnly).Where(member => member switch
        {
            MethodBase method => IsReachable(method, type),
            PropertyInfo property => property.GetAccessors(nonPublic: true).Any(accessor => IsReachable(accessor, type)),
            EventInfo notice => IsReachable(notice.AddMethod!, type),
            FieldInfo field => !field.IsSpecialName
                && (field.IsPublic || ((field.IsFamily || field.IsFamilyOrAssembly) && CanBeInherited(type))),
            _ => false,
        });

    private static bool IsReachable(MethodBase method, Type type) => method.IsPublic || (IsProtected(method) && CanBeInherited(type));

    private static bool IsProtected(MethodBase method) => method.IsFamily || method.IsFamilyOrAssembly;

    private static bool CanBeInherited(Type type) =>
        type.IsInterface
        || (!type.IsSealed && type.GetConstructors(Any).Any(constructor => constructor.IsPublic || IsProtected(constructor)));

    // The abstract members are one fact, since a further one breaks every subclass that a user has written.
    private static IEnumerable<string> Inheritance(Type type)
    {
        var methods = (type.IsInterface ? type.GetInterfaces().Append(type) : [type])
            .SelectMany(part => part.GetMethods(Any)).ToList();
        var required = methods.Where(method => method.IsAbstract).Select(method => Signatures.Of(method))
            .Order(StringComparer.Ordinal);
        return methods
            .Where(method => method is { IsVirtual: true, IsFinal: false } && IsReachable(method, type))
            .Where(method => method.DeclaringType != typeof(object))
            .Select(method => $"lets a subtype override {Signatures.Of(method)}")
            .Append($"asks a subtype for exactly {{{string.Join("; ", required)}}}");
    }

    // C# compiles an extension block to a nested type with its members, and a marker inside that with its receiver.
    private static IEnumerable<string> ExtensionBlock(Type block)
    {
        var receiver = block.GetNestedTypes()[0].GetMethod("<Extension>$", Any)!.GetParameters()[0].ParameterType;
        return Members(block).Select(member => $"extension({Signatures.Of(receiver)}) {Signatures.Of(member)}");
    }
}
