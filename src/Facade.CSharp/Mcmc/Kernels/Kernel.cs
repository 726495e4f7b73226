using Microsoft.FSharp.Core;

namespace MonteCarlo.Fluent;

/// <summary>Makes and combines kernels. A state is a value: no function given here may change one in place.</summary>
public static partial class Kernel
{
    /// <summary>Accepts a proposal with probability min(1, r), where r is the Metropolis-Hastings ratio.</summary>
    public static Kernel<T> Metropolis<T>(Target<T> target, Proposal<T> proposal) => Core.Kernel.metropolis(proposal, target);

    /// <summary>Accepts a proposal with probability r / (1 + r): Barker's rule.</summary>
    public static Kernel<T> Barker<T>(Target<T> target, Proposal<T> proposal) => Core.Kernel.barker(proposal, target);

    /// <summary>Hastings' general rule: accepts a move from x to y with probability s / (1 + 1 / r).</summary>
    /// <param name="target">The distribution to sample.</param>
    /// <param name="proposal">Suggests the moves.</param>
    /// <param name="symmetric">
    /// Gives s from x, y and t = min(r, 1 / r). It must be the same for y and x, and from 0 to 1 + t, or the chain
    /// throws an <see cref="InvalidOperationException"/>. Metropolis' rule is s = 1 + t, and Barker's is s = 1.
    /// </param>
    public static Kernel<T> Hastings<T>(Target<T> target, Proposal<T> proposal, Func<T, T, double, double> symmetric) =>
        Core.Kernel.hastings(Functions.Of(symmetric), proposal, target);

    /// <summary>Random-walk Metropolis on vectors.</summary>
    /// <param name="target">The distribution to sample.</param>
    /// <param name="scale">The size of the first steps; by default 2.38 over the root of the dimension.</param>
    /// <param name="covariance">The covariance of the first steps before they are scaled; by default the
    /// identity.</param>
    /// <param name="df">The degrees of freedom of Student t steps; by default the steps are normal.</param>
    /// <param name="adaptation">What warm-up may change.</param>
    public static Kernel<double[]> RandomWalk(
        Target<double[]> target,
        double? scale = null,
        MatrixLike? covariance = null,
        double? df = null,
        Adaptation adaptation = Adaptation.Covariance)
    {
        var walk = Core.RandomWalk.adapt(adaptation, Core.RandomWalk.defaults);
        walk = scale is { } size ? Core.RandomWalk.scale(size, walk) : walk;
        walk = df is { } freedom ? Core.RandomWalk.studentT(freedom, walk) : walk;
        return Core.Kernel.randomWalk(covariance is null ? walk : walk.Shaped(covariance), target);
    }

    /// <summary>
    /// Random-walk Metropolis on one number. The steps' size starts at the scale and is tuned in warm-up.
    /// </summary>
    public static Kernel<double> ScalarRandomWalk(Target<double> target, double scale = 1) =>
        Core.Kernel.scalarRandomWalk(scale, target);

    /// <summary>A kernel of your own: any random step that leaves the target invariant.</summary>
    public static Kernel<T> FromStep<T>(Func<T, Rand<T>> step) => Core.Kernel.ofStep(Functions.Of(step));

    /// <summary>
    /// Draws a part from its distribution given the state, and puts it in with <paramref name="set"/>.
    /// </summary>
    public static Kernel<T> Conditional<T, TPart>(Func<T, Rand<TPart>> lawGiven, Func<T, TPart, T> set) =>
        Core.Kernel.conditional(Setter(set), Functions.Of(lawGiven));

    /// <summary>A Gibbs sampler over its parts' kernels. Any kernel may stand in for a conditional.</summary>
    public static Kernel<T> Gibbs<T>(Scan scan, params IEnumerable<Kernel<T>> kernels) => Core.Kernel.gibbs(scan, kernels);

    /// <summary>Each kernel in turn.</summary>
    public static Kernel<T> Cycle<T>(params IEnumerable<Kernel<T>> kernels) => Core.Kernel.cycle(kernels);

    /// <summary>One kernel, chosen at each step in proportion to the weights.</summary>
    public static Kernel<T> Mixture<T>(IEnumerable<double> weights, params IEnumerable<Kernel<T>> kernels) =>
        Core.Kernel.mixture(weights, kernels);

    /// <summary>The kernel several times over, as one step.</summary>
    public static Kernel<T> Repeat<T>(this Kernel<T> kernel, int count) => Core.Kernel.repeat(count, kernel);

    /// <summary>Gives a kernel a name in reports. Kernels of the same name are reported together.</summary>
    public static Kernel<T> Named<T>(this Kernel<T> kernel, string name) => Core.Kernel.named(name, kernel);

    /// <summary>
    /// Moves one part of the state, with a kernel for that part's conditional target. It adapts as usual.
    /// </summary>
    public static Kernel<T> OnPart<T, TPart>(
        Target<T> target, Func<T, TPart> get, Func<T, TPart, T> set, Func<Target<TPart>, Kernel<TPart>> kernelOf) =>
        Core.Kernel.onPart(Functions.Of(get), Setter(set), Functions.Of(kernelOf), target);

    /// <summary>
    /// Moves one part of the state, with a kernel made from the other parts at each step. It does not adapt.
    /// </summary>
    public static Kernel<T> OnPartGiven<T, TPart>(Func<T, TPart> get, Func<T, TPart, T> set, Func<T, Kernel<TPart>> kernelGiven) =>
        Core.Kernel.onPartGiven(Functions.Of(get), Setter(set), Functions.Of(kernelGiven));

    /// <summary>Moves the state in new variables y = forward(x), where logJacobian(y) is log |dx / dy|.</summary>
    public static Kernel<T> ChangeOfVariable<T, TNew>(
        Target<T> target,
        Func<T, TNew> forward,
        Func<TNew, T> backward,
        Func<TNew, double> logJacobian,
        Func<Target<TNew>, Kernel<TNew>> kernelOf) =>
        Core.Kernel.changeOfVariable(
            Functions.Of(forward), Functions.Of(backward), Functions.Of(logJacobian), Functions.Of(kernelOf), target);

    /// <summary>
    /// Parallel tempering: the state holds a replica for each power of the target, and neighbours swap. With powers
    /// that fall from 1, replica 0 follows the target.
    /// </summary>
    public static Kernel<T[]> ParallelTempering<T>(
        Target<T> target, IEnumerable<double> powers, Func<Target<T>, Kernel<T>> kernelOf) =>
        Core.Kernel.parallelTempering(powers, Functions.Of(kernelOf), target);

    /// <summary>The state after one step, with no adaptation.</summary>
    public static Rand<T> Step<T>(this Kernel<T> kernel, T start) => Core.Kernel.step(kernel, start);

    private static FSharpFunc<TPart, FSharpFunc<T, T>> Setter<T, TPart>(Func<T, TPart, T> set)
    {
        ArgumentNullException.ThrowIfNull(set);
        return Functions.Of((TPart part, T state) => set(state, part));
    }
}
