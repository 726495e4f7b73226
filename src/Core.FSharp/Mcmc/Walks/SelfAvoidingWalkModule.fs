namespace MonteCarlo.FSharp

open MonteCarlo

/// Self-avoiding walks on the square lattice and the cubic lattices of up to five dimensions.
[<RequireQualifiedAccess>]
module SelfAvoidingWalk =
    /// A straight walk, which is the origin alone if it has no steps. A walk may have a million steps in 2 or 3
    /// dimensions, 16,382 in 4 and 2,046 in 5.
    let straight (dimension: int) (steps: int) : SelfAvoidingWalk =
        Require.within (nameof dimension) 2 5 dimension
        Require.within (nameof steps) 0 (LatticeSite.maxSteps dimension) steps
        SelfAvoidingWalk(dimension, Array.init (steps + 1) int64)

    /// The Rosenbluth step, which extends a walk to a random unvisited neighbour. The weight is the number of such
    /// neighbours, and is 0 for a trapped walk. The expected product of the weights of n steps from the origin is the
    /// number of walks of n steps.
    let grow (walk: SelfAvoidingWalk) : Rand<Weighted<SelfAvoidingWalk>> =
        Require.notNull (nameof walk) walk
        let most = LatticeSite.maxSteps walk.Dimension

        if walk.Steps >= most then
            Require.fail (nameof walk) $"have under {most} steps in {walk.Dimension} dimensions" walk

        Rand.define (
            Sampler(fun rng ->
                let free = walk.Extensions()

                if free.Count = 0 then
                    Weighted(walk, -infinity)
                else
                    let sites = Array.append walk.Sites [| free[Direct.intBelow free.Count &rng] |]
                    Weighted(SelfAvoidingWalk(walk.Dimension, sites), log (float free.Count)))
        )

    /// The pivot algorithm: an MCMC kernel that samples self-avoiding walks of a fixed length uniformly. A step rotates
    /// or reflects the part beyond a random site. From a straight walk of n steps, allow about 20 n warm-up iterations.
    let pivot: Kernel<SelfAvoidingWalk> = Kernel(fun context -> PivotWalker(context.MoveCounter "pivot"))
