using System.Linq.Expressions;
using Microsoft.FSharp.Core;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Inputs;

/// <summary>Functions and models of any type, made at run time. Each call of one is counted by <see cref="CallBudget"/>.</summary>
internal static class Stubs
{
    /// <summary>What a delegate or a curried function returns at last, or null for any other type.</summary>
    public static Type? ResultOf(Type type) =>
        type.Is(typeof(FSharpFunc<,>)) ? ResultOf(type.GenericTypeArguments[1]) ?? type.GenericTypeArguments[1]
        : type.IsSubclassOf(typeof(Delegate)) ? type.GetMethod("Invoke")!.ReturnType
        : null;

    public static object Of(Type type, Func<object?[], object?> body)
    {
        if (type.Is(typeof(FSharpFunc<,>)))
        {
            var rest = type.GenericTypeArguments[1];
            Func<object?, object?> apply = rest.Is(typeof(FSharpFunc<,>))
                ? first => Of(rest, others => body([first, .. others]))
                : last => CallBudget.Count(body([last]));
            return Activator.CreateInstance(typeof(Curried<,>).MakeGenericType(type.GenericTypeArguments), apply)!;
        }

        var invoke = type.GetMethod("Invoke")!;
        var parameters = invoke.GetParameters().Select(parameter => Expression.Parameter(parameter.ParameterType)).ToArray();
        var given = parameters.Where(parameter => !parameter.Type.IsByRefLike).Select(parameter => Expression.Convert(parameter, typeof(object)));
        Func<object?[], object?> counted = arguments => CallBudget.Count(body(arguments));
        Expression call = Expression.Invoke(Expression.Constant(counted), Expression.NewArrayInit(typeof(object), given));
        return Expression.Lambda(type, invoke.ReturnType == typeof(void) ? call : Expression.Convert(call, invoke.ReturnType), parameters).Compile();
    }

    /// <summary>A model of the type, whose value is a function of one uniform.</summary>
    public static object Model(Type value, Func<double, object?> valueAt) =>
        Activator.CreateInstance(typeof(Mapped<>).MakeGenericType(value), valueAt)!;

    private sealed class Curried<T, TResult>(Func<object?, object?> apply) : FSharpFunc<T, TResult>
    {
        public override TResult Invoke(T func) => (TResult)apply(func)!;
    }

    private sealed class Mapped<T>(Func<double, object?> valueAt) : Rand<T>
    {
        public override T Sample(ref Rng rng) => (T)CallBudget.Count(valueAt(rng.NextUniform()))!;
    }
}
