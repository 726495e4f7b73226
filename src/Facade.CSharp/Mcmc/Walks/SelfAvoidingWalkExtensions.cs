namespace MonteCarlo.Fluent;

/// <summary>Self-avoiding walks on the square lattice and the cubic lattices of up to five dimensions.</summary>
public static class SelfAvoidingWalkExtensions
{
    extension(SelfAvoidingWalk)
    {
        /// <summary>
        /// The pivot algorithm, which is uniform over the walks of its start's length. From a straight walk of n steps,
        /// warm up for about 20 n steps.
        /// </summary>
        public static Kernel<SelfAvoidingWalk> Pivot => Core.SelfAvoidingWalk.pivot;

        /// <summary>A straight walk, which is the origin alone if it has no steps.</summary>
        public static SelfAvoidingWalk Straight(int dimension, int steps) => Core.SelfAvoidingWalk.straight(dimension, steps);
    }

    /// <summary>Rosenbluth's step: to a free neighbour, with the number of them as its weight, which may be 0.</summary>
    public static Rand<Weighted<SelfAvoidingWalk>> Grow(this SelfAvoidingWalk walk) => Core.SelfAvoidingWalk.grow(walk);
}
