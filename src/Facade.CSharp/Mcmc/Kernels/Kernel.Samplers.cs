namespace MonteCarlo.Fluent;

public static partial class Kernel
{
    /// <summary>
    /// The slice sampler for one number, with stepping out and shrinkage (Neal, 2003). A step spans at most 1,000
    /// widths and tries at most 1,000 points, and warns if that is too few.
    /// </summary>
    /// <param name="target">The distribution to sample.</param>
    /// <param name="width">The initial width of the interval, from 1e-100 to 1e100. It is tuned during warm-up.</param>
    /// <exception cref="ArgumentException">The width is out of range.</exception>
    public static Kernel<double> Slice(Target<double> target, double width = 1) => Core.Kernel.slice(width, target);

    /// <summary>
    /// The slice sampler applied to each coordinate of a vector in turn. Warm-up tunes a width for each coordinate.
    /// </summary>
    public static Kernel<double[]> CoordinateSlice(Target<double[]> target, double width = 1) =>
        Core.Kernel.coordinateSlice(width, target);

    /// <summary>Slice sampling of a product of factors.</summary>
    /// <param name="factors">The factors of the target's density.</param>
    /// <param name="within">
    /// Takes a log level for each factor, and draws uniformly from the states at which every factor reaches its level,
    /// or from a larger set: a draw outside is rejected.
    /// </param>
    public static Kernel<T> ProductSlice<T>(IEnumerable<Target<T>> factors, Func<double[], Rand<T>> within) =>
        Core.Kernel.productSlice(Functions.Of(within), factors);

    /// <summary>Metropolised hit-and-run: a normal step in a uniform direction. Its size is tuned in warm-up.</summary>
    public static Kernel<double[]> HitAndRun(Target<double[]> target, double scale = 1) =>
        Core.Kernel.hitAndRun(scale, target);

    /// <summary>
    /// Hit-and-run for any density, with a draw from its distribution along each line, by acceptance-rejection. A step
    /// takes some 50 to 100 evaluations, some far out in the tails, and needs no tuning. Where the envelope misses a
    /// narrow peak, the draw is not exact but the target is still invariant.
    /// </summary>
    public static Kernel<double[]> ExactHitAndRun(Target<double[]> target) => Core.Kernel.exactHitAndRun(target);

    /// <summary>
    /// Hit-and-run for any density truncated to a region, with a draw from the density on each line by rejection
    /// sampling. The target is evaluated only inside the region.
    /// </summary>
    public static Kernel<double[]> ExactHitAndRun(Target<double[]> target, VectorRegion region) =>
        Core.Kernel.exactHitAndRunIn(region, target);

    /// <summary>Hit-and-run for the uniform distribution on a bounded region.</summary>
    public static Kernel<double[]> UniformHitAndRun(VectorRegion region) => Core.Kernel.uniformHitAndRun(region);

    /// <summary>
    /// Hit-and-run for a normal distribution truncated to a region, with an exact draw along each line.
    /// </summary>
    public static Kernel<double[]> NormalHitAndRun(MultivariateNormal law, VectorRegion region) =>
        Core.Kernel.normalHitAndRun(region, law);

    /// <summary>Reversible jump: tries one of the jumps' directions that apply, chosen uniformly.</summary>
    /// <param name="target">The distribution to sample. It must keep every constant that differs between
    /// models.</param>
    /// <param name="dimensionOf">Counts a state's real parameters. A jump that does not match dimensions is
    /// refused.</param>
    /// <param name="jumps">The moves between models.</param>
    public static Kernel<T> ReversibleJump<T>(
        Target<T> target, Func<T, int> dimensionOf, params IEnumerable<Jump<T>> jumps) =>
        Core.Kernel.reversibleJump(Functions.Of(dimensionOf), jumps, target);

    /// <summary>
    /// The generalised two-step sampler: draws an auxiliary variable given the state, then one of that pair and its
    /// neighbours in proportion to their joint density. Each pair must be a neighbour of its neighbours, and a map from
    /// a pair to a neighbour must keep volume.
    /// </summary>
    public static Kernel<T> TwoStep<T, TAuxiliary>(
        Target<T> target,
        Func<T, Dist<TAuxiliary>> auxiliary,
        Func<T, TAuxiliary, IEnumerable<(T State, TAuxiliary Auxiliary)>> neighborsOf)
    {
        ArgumentNullException.ThrowIfNull(neighborsOf);
        var around = Functions.Of(
            (T state, TAuxiliary drawn) => neighborsOf(state, drawn).Select(static pair => pair.ToTuple()));
        return Core.Kernel.twoStep<T, Dist<TAuxiliary>, TAuxiliary, IEnumerable<Tuple<T, TAuxiliary>>>(
            Functions.Of(auxiliary), around, target);
    }
}
