namespace MonteCarlo

open System
open System.Collections.Generic
open System.Numerics
open MonteCarlo.FSharp

/// The pivot algorithm (Lal, 1969; Madras and Sokal, 1988): applies a random symmetry of the lattice to the part of a
/// walk beyond a random site, and keeps the result if it avoids itself.
[<Sealed>]
type internal PivotWalker(counter: MoveCounter) =
    inherit Walker<SelfAvoidingWalk>()
    let visited = HashSet<int64>()
    let mutable moved: int64[] = [||]

    /// An odd multiplier keeps sites distinct, and spreads those of one walk over the table.
    let visit (site: int64) : bool = visited.Add(site * 0x9E3779B97F4A7C15L)

    /// The image of a step along each axis, under one of the 2^d d! - 1 symmetries other than the identity.
    member private _.Symmetry(dimension: int, rng: byref<Rng>) : int64[] =
        let images = Array.init dimension (LatticeSite.unitStep dimension)
        let mutable order = 1

        for axes in 1..dimension do
            order <- order * 2 * axes

        // The digits of the code are the swaps of a shuffle, and the signs. The identity's are all 0.
        let mutable code = 1 + Direct.intBelow (order - 1) &rng

        for axis in 0 .. dimension - 1 do
            let choices = 2 * (dimension - axis)
            let digit = code % choices
            let image = images[axis + digit / 2]
            images[axis + digit / 2] <- images[axis]
            images[axis] <- if digit % 2 = 0 then image else -image
            code <- code / choices

        images

    /// Fills `moved` beyond the pivot. It works outwards on both sides, since most collisions are near the pivot.
    member private _.TryPivot(sites: int64[], pivot: int, images: int64[]) : bool =
        let width = LatticeSite.bits images.Length
        if moved.Length < sites.Length then moved <- Array.zeroCreate sites.Length
        visited.Clear()
        moved[pivot] <- sites[pivot]
        let mutable avoids = visit sites[pivot]
        let mutable offset = 1

        while avoids && (offset <= pivot || pivot + offset < sites.Length) do
            let ahead = pivot + offset

            if ahead < sites.Length then
                let step = sites[ahead] - sites[ahead - 1]
                let image = images[BitOperations.TrailingZeroCount step / width]
                moved[ahead] <- moved[ahead - 1] + (if step > 0L then image else -image)
                avoids <- visit moved[ahead]

            if avoids && offset <= pivot then avoids <- visit sites[pivot - offset]
            offset <- offset + 1

        avoids

    override _.Check(position: byref<Position<SelfAvoidingWalk>>) : unit = Require.notNull "start" position.Value

    override this.Step(position: byref<Position<SelfAvoidingWalk>>, rng: byref<Rng>) : unit =
        let walk = position.Value

        if walk.Steps > 0 then
            let pivot = Direct.intBelow walk.Steps &rng
            let isAccepted = this.TryPivot(walk.Sites, pivot, this.Symmetry(walk.Dimension, &rng))
            counter.Count isAccepted

            if isAccepted then
                let sites = Array.copy walk.Sites
                Array.Copy(moved, pivot, sites, pivot, sites.Length - pivot)
                position <- Position(SelfAvoidingWalk(walk.Dimension, sites))
