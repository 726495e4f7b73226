namespace MonteCarlo.Fluent;

/// <summary>Makes low-discrepancy points. To run a model on them, use <see cref="VarianceReduction.Sobol"/>.</summary>
public static class PointSetExtensions
{
    extension(PointSet)
    {
        /// <summary>Van der Corput's sequence in one dimension, in a base from 2 to 65,536.</summary>
        public static PointSet VanDerCorput(int radix = 2) => Core.PointSet.vanDerCorput(radix);

        /// <summary>Halton's sequence from the origin, in up to 1,024 dimensions.</summary>
        public static PointSet Halton(int dimension) => Core.PointSet.halton(dimension);

        /// <summary>Halton's sequence under a nested scramble of its digits, which makes each point uniform.</summary>
        public static Rand<PointSet> ScrambledHalton(int dimension) => Core.PointSet.scrambledHalton(dimension);

        /// <summary>
        /// The unscrambled Sobol sequence, starting at the origin. It uses the direction numbers of Joe and Kuo (2008),
        /// in Gray-code order.
        /// </summary>
        /// <param name="dimension">The number of coordinates, from 1 to 21,201.</param>
        /// <exception cref="ArgumentException">The dimension is outside its range.</exception>
        public static PointSet Sobol(int dimension) => Core.PointSet.sobol(dimension);

        /// <summary>
        /// The Sobol sequence with a random hash-based Owen scramble. Each point is uniform over the centres of cells
        /// of side 2^-32.
        /// </summary>
        /// <param name="dimension">The number of coordinates, from 1 to 21,201.</param>
        /// <exception cref="ArgumentException">The dimension is outside its range.</exception>
        public static Rand<PointSet> ScrambledSobol(int dimension) => Core.PointSet.scrambledSobol(dimension);

        /// <summary>
        /// A rank-1 lattice rule of up to 2^24 points in up to 1,024 dimensions. Use all of its points. The generating
        /// vector comes from a component-by-component search with weight 1 / j^2 on dimension j.
        /// </summary>
        public static PointSet Lattice(int count, int dimension) => Core.PointSet.lattice(count, dimension);

        /// <summary>
        /// A rank-1 lattice rule with a uniform random shift modulo 1. The generating vector is found once, and each
        /// run draws a new shift.
        /// </summary>
        public static Rand<PointSet> ShiftedLattice(int count, int dimension) =>
            Core.PointSet.shiftedLattice(count, dimension);
    }
}
