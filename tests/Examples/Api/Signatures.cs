using System.Globalization;
using System.Reflection;

namespace Examples.Api;

/// <summary>
/// Types and members as text that holds all that a caller can depend on. A type parameter is written by its position,
/// T0 for a type's and M0 for a method's, since no caller can name it. The released files fix this notation.
/// </summary>
internal static class Signatures
{
    private static readonly string?[] ImpliedNamespaces =
        ["MonteCarlo", "System", "System.Collections.Generic", "Microsoft.FSharp.Core"];

    // These decide how a call is written, or whether it compiles.
    private static readonly string[] CallingAttributes =
    [
        "CompilationArgumentCounts", "CompilationSourceName", "CompilerMessage", "CustomOperation", "DecimalConstant",
        "Experimental", "Extension", "OptionalArgument", "OverloadResolutionPriority", "ParamArray", "ParamCollection",
        "RequiredMember", "RequireQualifiedAccess", "RequiresExplicitTypeArguments", "ScopedRef", "TupleElementNames",
    ];

    public static string Of(Type type) => Of(type, null);

    public static string Of(MemberInfo member) => Attributes(member) + member switch
    {
        ConstructorInfo constructor => $"{Modifiers(constructor)}new({Of(constructor.GetParameters())})",
        MethodInfo method => Of(method),
        PropertyInfo property => $"property {property.Name}",
        EventInfo notice => $"event {notice.Name}",
        FieldInfo { IsLiteral: true } field =>
            $"const {Of(field.FieldType)} {field.Name} = {Literal(field.GetRawConstantValue())}",
        FieldInfo field => $"{When(!field.IsPublic, "protected ")}{When(field.IsStatic, "static ")}"
            + $"{When(field.IsInitOnly, "readonly ")}{Of(field.FieldType)} {field.Name}",
        _ => throw new ArgumentException($"{member} is of an unknown kind.", nameof(member)),
    };

    /// <summary>The attributes that bear on calls. Any class may gain its first extension method, and any name a warning.</summary>
    public static string Attributes(MemberInfo member) => Attributes(member.GetCustomAttributesData().Where(attribute =>
        NameOf(attribute) switch
        {
            "Extension" => member is not Type,
            "Obsolete" => attribute.ConstructorArguments is [_, { Value: true }],
            var name => CallingAttributes.Contains(name),
        }));

    public static string Of(CustomAttributeData attribute) =>
        $"[{NameOf(attribute)}{Enclosed("(", attribute.ConstructorArguments.Select(argument => Literal(argument.Value)), ")")}]";

    public static string NameOf(CustomAttributeData attribute) => attribute.AttributeType.Name.Replace("Attribute", "");

    public static string Constraints(IEnumerable<Type> parameters) => string.Concat(parameters.Select(parameter =>
    {
        var special = parameter.GenericParameterAttributes;
        var bounds = parameter.GetGenericParameterConstraints().Select(Of).Order(StringComparer.Ordinal);
        return Enclosed($" where {Of(parameter)} : ", special == default ? bounds : bounds.Prepend($"{special}"), "");
    }));

    public static string Enclosed(string open, IEnumerable<string> items, string close) =>
        items.ToList() is [_, ..] all ? open + string.Join(", ", all) + close : "";

    private static string Of(MethodInfo method)
    {
        var generic = method.GetGenericArguments();
        var isInit = method.ReturnParameter.GetRequiredCustomModifiers().Any(modifier => modifier.Name == "IsExternalInit");
        return $"{Modifiers(method)}{When(isInit, "init ")}{TypeOf(method.ReturnParameter)} {method.Name}"
            + $"{Enclosed("<", generic.Select(Of), ">")}({Of(method.GetParameters())}){Constraints(generic)}";
    }

    private static string Of(ParameterInfo[] parameters) => string.Join(", ", parameters.Select(parameter =>
        $"{TypeOf(parameter)} {parameter.Name}"
        + When(parameter.IsOptional, $" = {Literal(parameter.HasDefaultValue ? parameter.RawDefaultValue : null)}")));

    private static string TypeOf(ParameterInfo parameter) =>
        Attributes(parameter.GetCustomAttributesData().Where(attribute => CallingAttributes.Contains(NameOf(attribute))))
        + When(parameter.ParameterType.IsByRef, parameter.IsOut ? "out " : parameter.IsIn ? "in " : "ref ")
        + Of(parameter.ParameterType, new NullabilityInfoContext().Create(parameter));

    private static string Of(Type type, NullabilityInfo? nulls)
    {
        if (type.IsGenericParameter)
            return $"{(type.IsGenericMethodParameter ? 'M' : 'T')}{type.GenericParameterPosition}";
        if (type.IsByRef)
            return Of(type.GetElementType()!, nulls);
        if (Nullable.GetUnderlyingType(type) is { } underlying)
            return $"{Of(underlying)}?";

        var mark = When(nulls?.ReadState == NullabilityState.Nullable, "?");
        if (type.IsArray)
            return $"{Of(type.GetElementType()!, nulls?.ElementType)}[{new string(',', type.GetArrayRank() - 1)}]{mark}";

        var scope = type.IsNested
            ? $"{type.DeclaringType!.FullName}+"
            : When(!ImpliedNamespaces.Contains(type.Namespace), $"{type.Namespace}.");
        var arguments = type.GetGenericArguments()
            .Select((argument, i) => Of(argument, nulls?.GenericTypeArguments.ElementAtOrDefault(i)));
        return scope + type.Name.Split('`')[0] + Enclosed("<", arguments, ">") + mark;
    }

    private static string Modifiers(MethodBase method) => When(!method.IsPublic, "protected ") + When(method.IsStatic, "static ");

    private static string Attributes(IEnumerable<CustomAttributeData> attributes) =>
        string.Concat(attributes.Select(attribute => $"{Of(attribute)} ").Order(StringComparer.Ordinal));

    private static string Literal(object? value) => value switch
    {
        null => "default",
        string text => $"\"{text}\"",
        Type type => Of(type),
        IEnumerable<CustomAttributeTypedArgument> items => string.Join(", ", items.Select(item => Literal(item.Value))),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    private static string When(bool condition, string text) => condition ? text : "";
}
