namespace MonteCarlo.Fluent;

public static partial class Kernel
{
    /// <summary>
    /// The Metropolis-adjusted Langevin algorithm. Warm-up tunes the step size and each coordinate's scale.
    /// </summary>
    public static Kernel<double[]> Langevin(SmoothTarget target, double stepSize = 0.5) =>
        Core.Kernel.langevin(stepSize, target);

    /// <summary>
    /// Hamiltonian Monte Carlo with this many leapfrog steps. Warm-up tunes their size and each coordinate's scale.
    /// </summary>
    public static Kernel<double[]> Hamiltonian(SmoothTarget target, int steps, double stepSize = 0.5) =>
        Core.Kernel.hamiltonian(stepSize, steps, target);

    /// <summary>The No-U-Turn sampler, with <see cref="Adaptation.Automatic"/>.</summary>
    public static Kernel<double[]> Nuts(SmoothTarget target) => Core.Kernel.nuts(target);

    /// <summary>The No-U-Turn sampler, with <see cref="Adaptation.Automatic"/> and this mean acceptance.</summary>
    public static Kernel<double[]> Nuts(SmoothTarget target, double acceptance) =>
        Nuts(target, acceptance, Adaptation.Automatic);

    /// <summary>The No-U-Turn sampler. Divergences and depth limits are warnings on the result.</summary>
    /// <param name="target">The distribution to sample.</param>
    /// <param name="acceptance">The mean acceptance to tune for. A higher one gives fewer divergences.</param>
    /// <param name="adaptation">What warm-up may change.</param>
    /// <param name="maxDepth">The most doublings of a trajectory, from 1 to 20.</param>
    /// <param name="stepSize">The step size that tuning starts from.</param>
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
