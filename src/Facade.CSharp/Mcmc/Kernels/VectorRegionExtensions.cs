namespace MonteCarlo.Fluent;

/// <summary>Makes regions for hit-and-run.</summary>
public static class VectorRegionExtensions
{
    extension(VectorRegion)
    {
        /// <summary>
        /// The polytope of points x that satisfy A x &lt;= b, for a matrix A of coefficients and a vector b of bounds.
        /// </summary>
        public static VectorRegion Polytope(MatrixLike coefficients, IEnumerable<double> bounds) =>
            VectorRegion.OfInequalities(coefficients, bounds);

        /// <summary>The box with these corners, whose coordinates may be infinite.</summary>
        public static VectorRegion Box(IEnumerable<double> lower, IEnumerable<double> upper) =>
            Core.VectorRegion.box(lower, upper);

        /// <summary>The ball of points whose distance from the centre is at most the radius.</summary>
        public static VectorRegion Ball(IEnumerable<double> center, double radius) =>
            Core.VectorRegion.ball(center, radius);

        /// <summary>The region of points whose distance from the centre is at least the radius.</summary>
        public static VectorRegion OutsideBall(IEnumerable<double> center, double radius) =>
            Core.VectorRegion.outsideBall(center, radius);
    }

    /// <summary>The points of a region that pass a test. They need not be convex or connected.</summary>
    public static VectorRegion Where(this VectorRegion region, Func<double[], bool> contains) =>
        Core.VectorRegion.where(Functions.Of(contains), region);
}
