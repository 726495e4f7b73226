namespace MonteCarlo.Fluent;

public static partial class Kernel
{
    /// <summary>
    /// The Metropolis-adjusted Langevin algorithm (MALA). Warm-up tunes the step size to an acceptance probability of
    /// 0.574, and estimates a diagonal metric.
    /// </summary>
    public static Kernel<double[]> Langevin(SmoothTarget target, double stepSize = 0.5) =>
        Core.Kernel.langevin(stepSize, target);

    /// <summary>
    /// Static Hamiltonian Monte Carlo, with a fixed number of leapfrog steps whose size is jittered by up to 50%.
    /// Warm-up tunes the step size to an acceptance probability of 0.8, and estimates a diagonal metric.
    /// </summary>
    public static Kernel<double[]> Hamiltonian(SmoothTarget target, int steps, double stepSize = 0.5) =>
        Core.Kernel.hamiltonian(stepSize, steps, target);

    /// <summary>
    /// The No-U-Turn sampler (NUTS), with a target acceptance probability of 0.8 and <c>Adaptation.Automatic</c>. The
    /// draws carry warnings of divergent transitions and of trajectories that reach the maximum tree depth.
    /// </summary>
    /// <param name="target">The distribution to sample, with its gradient.</param>
    /// <example>
    /// <code language="csharp">
    /// var target = Target.Differentiate(x => -0.5 * x.Dot(x));
    /// var draws = Kernel.Nuts(target).Sample(Dist.Uniform(-2, 2).Array(3)).Eval(Rng.FromSeed(1));
    /// Console.WriteLine(draws.Summary());
    /// </code>
    /// </example>
    public static Kernel<double[]> Nuts(SmoothTarget target) => Core.Kernel.nuts(target);

    /// <summary>
    /// The No-U-Turn sampler (NUTS), with <c>Adaptation.Automatic</c> and the given target acceptance probability.
    /// </summary>
    public static Kernel<double[]> Nuts(SmoothTarget target, double acceptance) =>
        Nuts(target, acceptance, Adaptation.Automatic);

    /// <summary>
    /// The No-U-Turn sampler (NUTS) with the given settings. The draws carry warnings of divergent transitions and of
    /// trajectories that reach the maximum tree depth.
    /// </summary>
    /// <param name="target">The distribution to sample.</param>
    /// <param name="acceptance">
    /// The target acceptance probability, strictly between 0 and 1. A higher value gives fewer divergent transitions.
    /// </param>
    /// <param name="adaptation">
    /// What to adapt during warm-up. In this overload the default is a diagonal metric.
    /// </param>
    /// <param name="maxDepth">The maximum tree depth, from 1 to 20.</param>
    /// <param name="stepSize">The initial step size, from 1e-90 to 1e90.</param>
    /// <exception cref="ArgumentException">A setting is out of range.</exception>
    public static Kernel<double[]> Nuts(
        SmoothTarget target,
        double acceptance = 0.8,
        Adaptation adaptation = Adaptation.Diagonal,
        int maxDepth = 10,
        double stepSize = 0.5) =>
        Core.Kernel.nutsWith(NutsSettings(acceptance, adaptation, maxDepth, stepSize), target);

    internal static Nuts NutsSettings(double acceptance, Adaptation adaptation, int maxDepth, double stepSize)
    {
        var settings = Core.Nuts.adapt(adaptation, Core.Nuts.acceptance(acceptance, Core.Nuts.defaults));
        return Core.Nuts.stepSize(stepSize, Core.Nuts.maxDepth(maxDepth, settings));
    }
}
