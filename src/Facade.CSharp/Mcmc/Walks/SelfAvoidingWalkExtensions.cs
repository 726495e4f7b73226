namespace MonteCarlo.Fluent;

/// <summary>Self-avoiding walks on the square lattice and the cubic lattices of up to five dimensions.</summary>
public static class SelfAvoidingWalkExtensions
{
    extension(SelfAvoidingWalk)
    {
        /// <summary>
        /// The pivot algorithm: an MCMC kernel that samples self-avoiding walks of a fixed length uniformly. A step
        /// rotates or reflects the part beyond a random site. From a straight walk of n steps, allow about 20 n warm-up
        /// iterations.
        /// </summary>
        public static Kernel<SelfAvoidingWalk> Pivot => Core.SelfAvoidingWalk.pivot;

        /// <summary>A straight walk, which is the origin alone if it has no steps.</summary>
        public static SelfAvoidingWalk Straight(int dimension, int steps) => Core.SelfAvoidingWalk.straight(dimension, steps);
    }

    /// <summary>
    /// The Rosenbluth step, which extends a walk to a random unvisited neighbour. The weight is the number of such
    /// neighbours, and is 0 for a trapped walk. The expected product of the weights of n steps from the origin is the
    /// number of walks of n steps.
    /// </summary>
    public static Rand<Weighted<SelfAvoidingWalk>> Grow(this SelfAvoidingWalk walk) => Core.SelfAvoidingWalk.grow(walk);
}
