using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Inputs;

/// <summary>Puts bad values in a valid call, and says how the function breaks the rule for bad input.</summary>
internal static class BadInputCheck
{
    public const long MaxCallsToBuild = 2_000_000;

    private const long MostBytes = 256 << 20;
    private const int Combinations = 25;

    /// <summary>The first fault of each kind: from every bad value alone, and then from seeded combinations.</summary>
    public static IEnumerable<string> Faults(ValidCall validCall, long seed)
    {
        var function = validCall.BuilderMethod;
        var badValues = function.Parameters
            .SelectMany((slot, i) => BadValue.For(slot, validCall.Arguments[i]).Select(badValue => (Index: i, BadValue: badValue)))
            .Where(choice => !(function.HasReceiver && choice.Index == 0))
            .ToArray();
        var slots = badValues.GroupBy(choice => choice.Index).Select(group => group.ToArray()).ToArray();
        var combination =
            from count in Dist.UniformInteger(2, Math.Max(2, slots.Length))
            from chosen in Dist.WithoutReplacement(slots, count)
            from choices in Rand.Traverse(chosen, slot => Rand.IntBelow(slot.Length).Select(i => slot[i]))
            select choices.OrderBy(choice => choice.Index).ToArray();
        var combinations = slots.Length < 2 ? [] : combination.Array(Combinations).Eval(Rng.FromSeed(seed));
        var seen = new HashSet<string>();
        var faulty = new HashSet<int>();

        foreach (var choices in badValues.Select(choice => new[] { choice }).Concat(combinations))
        {
            if (choices.Length > 1 && choices.Any(choice => faulty.Contains(choice.Index)))
                continue;
            if (Fault(validCall, choices) is not { } fault)
                continue;

            faulty.Add(choices[0].Index);
            var call = choices.Select(choice => $"{function.Parameters[choice.Index].Name} = {choice.BadValue.Text}");
            if (seen.Add($"{choices[0].Index} {fault.Split(':')[0]}"))
                yield return $"{function.Name}({string.Join(", ", call)}) {fault}";
            if (fault.Contains("hangs", StringComparison.Ordinal))
                yield break;
        }
    }

    private static string? Fault(ValidCall validCall, (int Index, BadValue BadValue)[] choices)
    {
        var (function, arguments) = (validCall.BuilderMethod, validCall.Arguments.ToArray());
        foreach (var (index, badValue) in choices)
            arguments[index] = badValue.Value;

        var meaningless = choices.Where(choice => choice.BadValue.IsMeaningless)
            .Where(choice => !SpecialCases.HasMeaning(function.Name, function.Parameters[choice.Index].Name, choice.BadValue))
            .Select(choice => function.Parameters[choice.Index].Name).ToArray();
        // A lone NaN or null can only be its own fault. Other values may break a rule that two parameters share.
        var blamable = choices.Length == 1 && meaningless.Length == 1 ? meaningless : function.Parameters.Select(slot => slot.Name);
        var built = CallBudget.Run(MaxCallsToBuild, () => function.Invoke(arguments));

        return built switch
        {
            { RanOut: true } => "does not return at once",
            { Bytes: > MostBytes } => $"allocates too much: {built.Bytes >> 20} MB",
            { Error: ArgumentException error } =>
                blamable.Contains(error.ParamName) ? null : $"blames '{error.ParamName}': {error.Message}",
            { Error: { } error } => $"throws {Describe(error)}",
            _ when meaningless.Length > 0 => "is accepted",
            _ when choices.Any(choice => choice.BadValue.IsCostly) && built.Value is not Univariate<int> => null,
            _ => DrawFault(FirstDraw.Try(built.Value), choices.Any(choice => function.Parameters[choice.Index].IsOpaque)),
        };
    }

    // A bad state of the caller's own type may come back as it went in.
    private static string? DrawFault(Outcome drawn, bool hasBadState) => drawn switch
    {
        { Bytes: > MostBytes } => $"allocates too much in a draw: {drawn.Bytes >> 20} MB",
        { RanOut: true } => null,
        { Error: { } error } => IsClear(error) ? null : $"is accepted, and a draw throws {Describe(error)}",
        _ => !hasBadState && HasNaN(drawn.Value) ? "is accepted, and draws NaN" : null,
    };

    // The library wrote the message, and not the runtime.
    private static bool IsClear(Exception error) =>
        error.InnerException is { } cause ? IsClear(cause)
        : error is ReplicationException
            || (error is ArgumentException or InvalidOperationException or ArithmeticException
                && error is not (OverflowException or DivideByZeroException)
                && error.Source?.StartsWith("MonteCarlo", StringComparison.Ordinal) == true);

    private static bool HasNaN(object? value) =>
        value is double.NaN || (value is double[] or double[][] or SamplePath<double> && Composites.PartsOf(value).Any(HasNaN));

    private static string Describe(Exception error) =>
        error.InnerException is { } cause ? Describe(cause)
        : $"{error.GetType().Name}: {error.Message} In {error.TargetSite?.DeclaringType?.Name}.{error.TargetSite?.Name}";
}
