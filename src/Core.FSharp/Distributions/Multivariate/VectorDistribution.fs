namespace MonteCarlo

open System

/// What distributions on real vectors share.
module internal VectorDistribution =
    /// Refuses a point of the wrong length, and gives NaN at a point with a NaN.
    let inline logDensity (dimension: int) (x: float[]) ([<InlineIfLambda>] at: unit -> float) : float =
        Dense.requireLength (nameof x) dimension x
        if Array.exists Double.IsNaN x then nan else at ()

    /// Adds log densities, where being outside one support outweighs a pole of another.
    let addLogs (a: float) (b: float) : float =
        if Double.IsInfinity a && Double.IsInfinity b then Math.Min(a, b) else a + b

    let standardNormals (count: int) (rng: byref<Rng>) : float[] =
        let z = Array.zeroCreate count
        Bulk.normals 0.0 1.0 &rng (Span z)
        z

    /// Replaces x by centre + scale * x. A zero stays at the centre even if the scale has overflowed.
    let place (centre: float[]) (scale: float) (x: float[]) : float[] =
        for i in 0 .. x.Length - 1 do
            x[i] <- if x[i] = 0.0 then centre[i] else centre[i] + scale * x[i]

        x

    /// A copy of one or more distributions, none of them null.
    let parts (name: string) (distributions: seq<'Distribution>) : 'Distribution[] =
        Require.notNull name distributions
        let copy = Array.ofSeq distributions

        if copy.Length = 0 then
            Require.fail name "hold at least one distribution" "empty"

        for distribution in copy do
            Require.notNull name distribution

        copy
