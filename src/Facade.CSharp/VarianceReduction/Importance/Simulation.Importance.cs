namespace MonteCarlo.Fluent;

public abstract partial class Simulation
{
    /// <summary>The mean of a function under the target, by importance sampling, with checks of the weights.</summary>
    public static Simulation<ImportanceEstimate> OfWeighted<T>(Rand<Weighted<T>> model, Func<T, double> quantity)
    {
        var function = Functions.Of(quantity);
        return Using((budget, draws) => Core.Importance.mean(budget, function, draws), model);
    }

    /// <summary>The mean of a function under a target that is known up to a factor: sum f w / sum w.</summary>
    public static Simulation<ImportanceEstimate> OfSelfNormalized<T>(Rand<Weighted<T>> model, Func<T, double> quantity)
    {
        var function = Functions.Of(quantity);
        return Using((budget, draws) => Core.Importance.selfNormalized(budget, function, draws), model);
    }
}
