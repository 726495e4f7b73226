using System.Reflection;

namespace Examples.Inputs;

/// <summary>A call that works, and whose result can be drawn from.</summary>
internal sealed record ValidCall(BuilderMethod BuilderMethod, object?[] Arguments)
{
    private const int Attempts = 200;

    /// <summary>Tries the likeliest arguments first. If none work, it gives the first failure.</summary>
    public static ValidCall? Find(MethodBase builder, Dictionary<Type, Type>? known, out string? failure)
    {
        failure = null;
        foreach (var function in BuilderMethod.Instances(builder, known))
        {
            var choices = function.Parameters.Select(slot => ValidValues.For(function, slot)).ToArray();
            if (Array.FindIndex(choices, values => values.Length == 0) is >= 0 and var missing)
            {
                failure ??= $"there is no value of {function.Parameters[missing].Type}";
                continue;
            }

            foreach (var arguments in Enumerable.Range(0, 12).SelectMany(rank => WithRank(choices, rank)).Take(Attempts))
            {
                var built = CallBudget.Run(BadInputCheck.MaxCallsToBuild, () => function.Invoke(arguments));
                var error = built.Error ?? (FirstDraw.Try(built.Value) is { RanOut: false } drawn ? drawn.Error : null);
                if (error is null)
                    return new(function, arguments);

                failure ??= error.Message;
            }
        }

        return null;
    }

    // The combinations whose positions in their lists add up to the rank.
    private static IEnumerable<object?[]> WithRank(object?[][] choices, int rank) =>
        choices.Length == 0
            ? rank == 0 ? [[]] : []
            : choices[0].Take(rank + 1).SelectMany((first, i) => WithRank(choices[1..], rank - i).Select(object?[] (rest) => [first, .. rest]));
}
