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

    /// Rosenbluth's step: to a free neighbour, with the number of them as its weight. A trapped walk has a weight of 0.
    /// The mean product of the weights of n steps from the origin is the number of walks of n steps.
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

    /// The pivot algorithm, which is uniform over the walks of its start's length. A step turns or reflects the part
    /// beyond a random site. From a straight walk of n steps, warm up for about 20 n steps.
    let pivot: Kernel<SelfAvoidingWalk> = Kernel(fun context -> PivotWalker(context.MoveCounter "pivot"))
