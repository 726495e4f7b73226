using System.ComponentModel;
using System.Reflection;
using Examples.Api;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Inputs;

/// <summary>A public function that builds a value, with its type parameters filled in.</summary>
internal sealed class BuilderMethod
{
    // These build no model or setting, but carry out a job of seconds.
    private static readonly string[] Jobs = ["Battery.run", "Battery.runWith", "BatteryExtensions.Run"];

    private readonly object?[] witnesses;

    private BuilderMethod(MethodBase open, MethodBase method)
    {
        Method = method;
        Name = NameOf(open);
        var hidden = WitnessesOf(open).Length;
        witnesses = [.. method.GetParameters().Take(hidden).Select(witness => Stubs.Of(witness.ParameterType, given => given[0]))];
        var parameters = method.GetParameters().Zip(open.GetParameters(), Parameter.Of).Skip(hidden);
        Parameters = HasReceiver ? [new("this", method.DeclaringType!, false, false), .. parameters] : [.. parameters];
    }

    /// <summary>Every builder in the packages, still generic.</summary>
    public static IReadOnlyList<MethodBase> All { get; } = [.. Surface.Names.SelectMany(Surface.Types).SelectMany(BuildersOf)];

    public MethodBase Method { get; }

    public string Name { get; }

    /// <summary>The arguments, after the receiver if there is one.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    public bool HasReceiver => Method is MethodInfo { IsStatic: false } && Method.DeclaringType != typeof(Unknowns);

    public static string NameOf(MethodBase method) =>
        $"{method.DeclaringType!.Name.Split('`')[0]}.{method.Name.Split('$')[0]}";

    public static Type ResultOf(MethodBase method) => (method as MethodInfo)?.ReturnType ?? method.DeclaringType!;

    public static IEnumerable<MethodBase> BuildersOf(Type type) =>
        IsHidden(type) || IsConversion(type) || ReadsFiles(type) || type.IsSubclassOf(typeof(Delegate)) || type.Name.EndsWith("Builder", StringComparison.Ordinal)
            ? []
            : Surface.Members(type).OfType<MethodBase>().Where(IsBuilder)
                .OrderBy(method => method.ToString(), StringComparer.Ordinal);

    /// <summary>The function at each of a few element types that its constraints allow.</summary>
    public static IEnumerable<BuilderMethod> Instances(MethodBase open, Dictionary<Type, Type>? known = null) =>
        new[] { typeof(double), typeof(int), typeof(double[]), typeof(Estimate) }
            // The library's own families are of vectors.
            .OrderByDescending(element => element.IsArray && Surface.Mentions(open).Contains(typeof(Family<>)))
            .Select(element => TypeArguments.Close(open, element, known ?? WitnessesOf(open)
                .ToDictionary(witness => witness.ParameterType.GenericTypeArguments[0], _ => typeof(MatrixLike))))
            .OfType<MethodBase>().Distinct().Select(closed => new BuilderMethod(open, closed));

    public object? Invoke(object?[] arguments)
    {
        const BindingFlags Plain = BindingFlags.DoNotWrapExceptions;
        return Method switch
        {
            ConstructorInfo constructor => constructor.Invoke(Plain, null, arguments, null),
            { IsStatic: true } => Method.Invoke(null, Plain, null, [.. witnesses, .. arguments], null),
            _ when HasReceiver => Method.Invoke(arguments[0], Plain, null, arguments[1..], null),
            // Unknowns are declared only inside a posterior's function.
            _ => Posterior.Create(unknowns =>
            {
                Method.Invoke(unknowns, Plain, null, arguments, null);
                return unknowns.Real("another");
            }),
        };
    }

    private static bool IsBuilder(MethodBase method) =>
        !IsHidden(method) && !Jobs.Contains(NameOf(method))
        && !method.Name.StartsWith("op_", StringComparison.Ordinal)
        && !(method.IsConstructor && method.DeclaringType!.IsAbstract)
        // An inline function on matrices is callable only through its twin, which takes the conversion as an argument.
        && method.DeclaringType!.GetMember($"{method.Name}$W").Length == 0
        && (method.IsStatic || method.GetParameters().Length > 0)
        && !Surface.Mentions(method).Append(method.DeclaringType).Any(HoldsResources)
        && !method.GetParameters().Any(parameter => parameter.ParameterType is { IsByRef: true } or { IsByRefLike: true })
        && (method.DeclaringType == typeof(Unknowns) || IsBuilt(ResultOf(method)));

    // Var and Dual are numbers, whose arithmetic passes NaN on as that of double does.
    private static bool IsBuilt(Type type) =>
        type.IsArray ? IsBuilt(type.GetElementType()!)
        : !type.IsGenericParameter ? type != typeof(Var) && type != typeof(Dual)
            && (type.Namespace!.Split('.')[0] is "MonteCarlo" or "FsCheck" or "Plotly" || type.GenericTypeArguments.Any(IsBuilt))
        : type.BaseType != typeof(object);

    // Whatever starts a host or opens a socket is asynchronous or disposable, and is never called here.
    private static bool HoldsResources(Type type) =>
        type.Namespace == "System.Threading.Tasks" || type.IsAssignableTo(typeof(IAsyncDisposable));

    // Its input is a file's content, and ImportLaws corrupts that. ColumnLaws checks the choice of a column.
    private static bool ReadsFiles(Type type) => type.Name is "Import" or "CsvColumn";

    // A matrix is only copied here. The function that receives it checks it, under its own name for it.
    private static bool IsConversion(Type type) => type == typeof(MatrixLike) || type.Name == "MatrixConversion";

    private static bool IsHidden(MemberInfo member) =>
        member.GetCustomAttribute<EditorBrowsableAttribute>()?.State == EditorBrowsableState.Never;

    private static ParameterInfo[] WitnessesOf(MethodBase method) =>
        method.Name.EndsWith("$W", StringComparison.Ordinal)
            ? method.GetParameters()[..^method.DeclaringType!.GetMethod(method.Name[..^2])!.GetParameters().Length]
            : [];
}

/// <summary>A parameter. One that is opaque holds the caller's own states or data, which may be anything.</summary>
internal sealed record Parameter(string Name, Type Type, bool IsOpaque, bool AllowsNull)
{
    public static Parameter Of(ParameterInfo closed, ParameterInfo open)
    {
        var declared = open.ParameterType;
        var content = Composites.ElementOf(declared) ?? declared;
        var isOpaque = content.IsGenericParameter && content.GetGenericParameterConstraints().Length == 0
            && closed.ParameterType != typeof(MatrixLike);
        var allowsNull = (isOpaque && content == declared) || open is { HasDefaultValue: true, DefaultValue: null }
            || (declared == typeof(MonteCarlo.Schedule) && new NullabilityInfoContext().Create(open).WriteState == NullabilityState.Nullable);
        // F# compiles a pair to the two parameters name_0 and name_1, and its errors name the pair.
        var name = open.Name is [.. var pair, '_', '0' or '1'] ? pair : open.Name!;
        return new(name, closed.ParameterType, isOpaque, allowsNull);
    }
}
