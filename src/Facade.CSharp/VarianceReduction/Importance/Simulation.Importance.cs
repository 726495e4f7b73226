namespace MonteCarlo.Fluent;

public abstract partial class Simulation
{
    /// <summary>
    /// Estimates the mean of a function under the target by importance sampling, with diagnostics of the weights.
    /// </summary>
    /// <param name="model">
    /// Weighted draws, such as those from <c>Importance.Weigh</c> or <c>Importance.Tilted</c>.
    /// </param>
    /// <param name="quantity">The function. It is not called where the weight is 0.</param>
    /// <example>
    /// <code language="csharp">
    /// var draws = Importance.Tilted(Dist.Normal(0, 1), mean: 5);
    /// Console.WriteLine(Simulation.OfWeighted(draws, z => z > 5 ? 1 : 0).WithSamples(10_000).WithSeed(1).Run());
    /// </code>
    /// </example>
    public static Simulation<ImportanceEstimate> OfWeighted<T>(Rand<Weighted<T>> model, Func<T, double> quantity)
    {
        var function = Functions.Of(quantity);
        return Using((budget, draws) => Core.Importance.mean(budget, function, draws), model);
    }

    /// <summary>
    /// Estimates the mean of a function f by self-normalised importance sampling, sum f w / sum w, for a target whose
    /// density is known up to a constant factor. Its bias is of order 1 / samples.
    /// </summary>
    /// <param name="model">Weighted draws, such as those from <c>Importance.WeighBy</c>.</param>
    /// <param name="quantity">The function. It is not called where the weight is 0.</param>
    public static Simulation<ImportanceEstimate> OfSelfNormalized<T>(Rand<Weighted<T>> model, Func<T, double> quantity)
    {
        var function = Functions.Of(quantity);
        return Using((budget, draws) => Core.Importance.selfNormalized(budget, function, draws), model);
    }
}
