using Microsoft.FSharp.Core;

namespace MonteCarlo.Fluent;

/// <summary>Creates and combines MCMC kernels. No function given here may modify a state in place.</summary>
public static partial class Kernel
{
    /// <summary>
    /// The Metropolis-Hastings kernel, which accepts a proposal with probability min(1, r) for the Metropolis-Hastings
    /// ratio r.
    /// </summary>
    /// <param name="target">The distribution to sample.</param>
    /// <param name="proposal">Proposes a new state from the current one, and supplies the Hastings correction.</param>
    public static Kernel<T> Metropolis<T>(Target<T> target, Proposal<T> proposal) => Core.Kernel.metropolis(proposal, target);

    /// <summary>
    /// Barker's kernel, which accepts a proposal with probability r / (1 + r) for the Metropolis-Hastings ratio r.
    /// </summary>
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

    /// <summary>Random-walk Metropolis on one number, with normal steps whose size is tuned during warm-up.</summary>
    /// <param name="target">The distribution to sample.</param>
    /// <param name="scale">The initial standard deviation of a step.</param>
    /// <exception cref="ArgumentException">The scale is not positive and finite.</exception>
    public static Kernel<double> ScalarRandomWalk(Target<double> target, double scale = 1) =>
        Core.Kernel.scalarRandomWalk(scale, target);

    /// <summary>A kernel of your own: any random step that leaves the target invariant.</summary>
    public static Kernel<T> FromStep<T>(Func<T, Rand<T>> step) => Core.Kernel.ofStep(Functions.Of(step));

    /// <summary>A Gibbs update, which draws one part of the state from its full conditional distribution.</summary>
    /// <param name="lawGiven">Gives the conditional distribution of the part from the current state.</param>
    /// <param name="set">Returns a new state with the part replaced.</param>
    public static Kernel<T> Conditional<T, TPart>(Func<T, Rand<TPart>> lawGiven, Func<T, TPart, T> set) =>
        Core.Kernel.conditional(Setter(set), Functions.Of(lawGiven));

    /// <summary>
    /// A Gibbs sampler, which applies a kernel for each component in the order of the scan. Any kernel may be used, as
    /// in Metropolis within Gibbs.
    /// </summary>
    public static Kernel<T> Gibbs<T>(Scan scan, params IEnumerable<Kernel<T>> kernels) => Core.Kernel.gibbs(scan, kernels);

    /// <summary>Combines kernels into one whose step applies each of them in turn.</summary>
    public static Kernel<T> Cycle<T>(params IEnumerable<Kernel<T>> kernels) => Core.Kernel.cycle(kernels);

    /// <summary>
    /// Combines kernels into one whose step applies one of them, chosen with probability proportional to its weight.
    /// </summary>
    public static Kernel<T> Mixture<T>(IEnumerable<double> weights, params IEnumerable<Kernel<T>> kernels) =>
        Core.Kernel.mixture(weights, kernels);

    /// <summary>A kernel whose step applies the given kernel <c>count</c> times.</summary>
    public static Kernel<T> Repeat<T>(this Kernel<T> kernel, int count) => Core.Kernel.repeat(count, kernel);

    /// <summary>Gives a kernel a name in reports. Kernels of the same name are reported together.</summary>
    public static Kernel<T> Named<T>(this Kernel<T> kernel, string name) => Core.Kernel.named(name, kernel);

    /// <summary>
    /// Updates one part of the state with any kernel, as in Metropolis within Gibbs. The kernel adapts during warm-up.
    /// </summary>
    /// <param name="target">The distribution of the whole state.</param>
    /// <param name="get">Reads the part from a state.</param>
    /// <param name="set">Returns a new state with the part replaced.</param>
    /// <param name="kernelOf">Creates the kernel from the part's conditional target.</param>
    public static Kernel<T> OnPart<T, TPart>(
        Target<T> target, Func<T, TPart> get, Func<T, TPart, T> set, Func<Target<TPart>, Kernel<TPart>> kernelOf) =>
        Core.Kernel.onPart(Functions.Of(get), Setter(set), Functions.Of(kernelOf), target);

    /// <summary>
    /// Updates one part of the state with a kernel that you create from the current state at each step. Use it when the
    /// conditional density is cheaper than the joint density. The kernel does not adapt.
    /// </summary>
    public static Kernel<T> OnPartGiven<T, TPart>(Func<T, TPart> get, Func<T, TPart, T> set, Func<T, Kernel<TPart>> kernelGiven) =>
        Core.Kernel.onPartGiven(Functions.Of(get), Setter(set), Functions.Of(kernelGiven));

    /// <summary>
    /// Applies a kernel to transformed variables y, which <c>forward</c> computes from the state x. <c>logJacobian</c>
    /// gives log |dx / dy| from y; for y = log x, it is y itself.
    /// </summary>
    public static Kernel<T> ChangeOfVariable<T, TNew>(
        Target<T> target,
        Func<T, TNew> forward,
        Func<TNew, T> backward,
        Func<TNew, double> logJacobian,
        Func<Target<TNew>, Kernel<TNew>> kernelOf) =>
        Core.Kernel.changeOfVariable(
            Functions.Of(forward), Functions.Of(backward), Functions.Of(logJacobian), Functions.Of(kernelOf), target);

    /// <summary>
    /// Parallel tempering (replica exchange). The state holds a replica for each positive power of the target, and
    /// adjacent replicas swap. If the powers decrease from 1, replica 0 samples the target, and the swaps help it to
    /// move between modes.
    /// </summary>
    public static Kernel<T[]> ParallelTempering<T>(
        Target<T> target, IEnumerable<double> powers, Func<Target<T>, Kernel<T>> kernelOf) =>
        Core.Kernel.parallelTempering(powers, Functions.Of(kernelOf), target);

    /// <summary>Takes one step of a kernel from a given state, without adaptation.</summary>
    public static Rand<T> Step<T>(this Kernel<T> kernel, T start) => Core.Kernel.step(kernel, start);

    private static FSharpFunc<TPart, FSharpFunc<T, T>> Setter<T, TPart>(Func<T, TPart, T> set)
    {
        ArgumentNullException.ThrowIfNull(set);
        return Functions.Of((TPart part, T state) => set(state, part));
    }
}
