using System.Reflection;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Inputs;

/// <summary>Uses what a builder returned, once.</summary>
internal static class FirstDraw
{
    // A model that needs more uniforms and calls than this is not cheap, and is stopped.
    private const long MaxCallsToDraw = 2000;

    private static readonly Rng Counted =
        Rng.Create(64, state => CallBudget.Count(state + 1), (long state) => Rand.Bits.Eval(Rng.FromSeed(state)), 0);

    private static readonly TimeGrid Grid = TimeGrid.Uniform(1, 2);

    /// <summary>Draws on an engine that counts and then, if that was cheap, on the default one, which has its own paths.</summary>
    public static Outcome Try(object? built)
    {
        var counted = CallBudget.Run(MaxCallsToDraw, () => Of(built, Counted));
        return counted is { Error: null, RanOut: false } ? CallBudget.Run(MaxCallsToDraw, () => Of(built, Rng.FromSeed(1))) : counted;
    }

    public static object? Of(object? built, Rng rng)
    {
        _ = built is Rng ? null : built?.ToString();
        for (var type = built?.GetType(); type is not null; type = type.BaseType)
        {
            var name = $"Draw{type.Name.Split('`')[0]}";
            if (typeof(FirstDraw).GetMethod(name, BindingFlags.Static | BindingFlags.NonPublic | BindingFlags.Public) is { } draw)
            {
                return (type.IsGenericType ? draw.MakeGenericMethod(type.GenericTypeArguments) : draw)
                    .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [built, rng], null);
            }
        }

        return null;
    }

    // Each of these is found by the name of the type that it takes.
    public static T DrawRand<T>(Rand<T> model, Rng rng) => model.Eval(rng, threads: 1);

    // Distributions have other samplers for draws in bulk, and for structured sources.
    public static T[] DrawUnivariate<T>(Univariate<T> distribution, Rng rng) =>
        [DrawRand(distribution, rng), DrawRand(distribution, rng.ByInversion()), .. DrawRand(distribution.Array(70), rng)];

    public static double DrawRng(Rng built, Rng _) => DrawRand(Rand.Uniform, built);

    public static T DrawFamily<T>(Family<T> family, Rng rng) => DrawRand(family.Law, rng);

    public static T DrawScoreFamily<T>(ScoreFamily<T> family, Rng rng) => DrawRand(family.Law(0.5), rng);

    public static T DrawRandomProcess<T>(RandomProcess<T> source, Rng rng) => DrawRand(source.Sample(Grid), rng).Last();

    public static T DrawMarkovChain<T>(MarkovChain<T> chain, Rng rng) => DrawRand(chain.Last(2), rng);

    public static T DrawJumpProcess<T>(JumpProcess<T> source, Rng rng) => DrawRand(source.Last(1), rng);

    public static T DrawKernel<T>(Kernel<T> kernel, Rng rng) => DrawRand(kernel.Step((T)ValidValues.Of(typeof(T))[0]!), rng);

    public static double[] DrawPointSet(PointSet points, Rng _) => points.Point(0);

    public static double DrawStrata(Strata strata, Rng rng) => DrawRand(strata.Proportional(4), rng);
}
