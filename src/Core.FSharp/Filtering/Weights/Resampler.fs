namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// How particles are copied in proportion to their weights. Under each scheme a particle's expected number of copies
/// is the count times its share of the weight.
type Resampling =
    /// Systematic resampling: evenly spaced points from one uniform. Each particle gets its expected copies, rounded up
    /// or down.
    | Systematic = 0
    /// Stratified resampling: one independent point in each of as many equal parts as there are copies.
    | Stratified = 1
    /// Multinomial resampling: independent points.
    | Multinomial = 2
    /// Residual resampling: the whole part of the expected copies, and independent points for the rest.
    | Residual = 3
    /// Pruning and enrichment: each particle's expected number of copies is rounded up or down at random,
    /// independently. The number of particles is then random, with the requested count as its mean.
    | Enrichment = 4

/// Resampling: chooses the ancestor of each new particle, in increasing order, into a buffer that it reuses.
///
/// Lay the particles end to end on the line from 0 to `count`, each as long as its expected number of copies. A scheme
/// puts points on that line, and a particle gets one copy for each point that falls on it.
///
/// Expected copies are rounded to multiples of 2^-32 and summed as integers, so a weight of 0 is never chosen and a
/// share that is whole but for rounding is exactly whole. A scheme does not search for each point's particle. It
/// counts, in `endCounts[k]`, the particles whose copies end just before copy k. The running sum of those counts is the
/// ancestors, with no branch to mispredict: copies (1, 0, 3) give counts (0, 2, 0, 0) and ancestors (0, 2, 2, 2).
[<Sealed>]
type internal Resampler() =
    let mutable endCounts: int[] = [||]
    let mutable uniformBuffer: float[] = [||]

    /// One copy in fixed point, 2^32. A shift right by 32 bits gives whole copies.
    [<Literal>]
    let One = 4294967296.0

    [<Literal>]
    let Fraction = 0xFFFFFFFFL

    static let fixedPoint (x: float) : int64 = Double.ConvertToIntegerNative<int64> x

    /// A particle's expected copies in fixed point, where `scale` is count * One / total weight.
    static let expectedCopies (scale: float) (weight: float) : int64 = fixedPoint (weight * scale + 0.5)

    member private _.Uniforms(count: int, rng: byref<Rng>) : Span<float> =
        if uniformBuffer.Length < count then uniformBuffer <- Array.zeroCreate count
        let drawn = Span(uniformBuffer, 0, count)
        Bulk.uniforms &rng drawn
        drawn

    /// Systematic resampling: one uniform u places all the points, at 1 - u, 2 - u, ..., count - u. If the expected
    /// copies of particles 0 to i sum to c, then floor(c + u) points fall on them, so the copies of particle i end
    /// there. The last particle takes the points that are left. Like each scheme, it returns the number of copies made.
    /// It only fills `endCounts`, which `Choose` then sums into ancestors.
    member private _.Systematic(count: int, weights: ReadOnlySpan<float>, scale: float, rng: byref<Rng>) : int =
        let ends = endCounts
        let mutable cumulative = fixedPoint (Direct.uniform &rng * One)

        for i in 0 .. weights.Length - 2 do
            cumulative <- cumulative + expectedCopies scale weights[i]
            let copiesSoFar = Math.Min(count, int (cumulative >>> 32))
            ends[copiesSoFar] <- ends[copiesSoFar] + 1

        count

    /// Stratified resampling: as systematic resampling, but the point in each unit interval has a uniform of its own.
    member private this.Stratified(count: int, weights: ReadOnlySpan<float>, scale: float, rng: byref<Rng>) : int =
        let uniforms = this.Uniforms(count, &rng)
        let mutable cumulative = 0L

        for i in 0 .. weights.Length - 2 do
            cumulative <- cumulative + expectedCopies scale weights[i]
            let stratum = Math.Min(count - 1, int (cumulative >>> 32))
            let copiesSoFar = Math.Min(count, int ((cumulative + fixedPoint (uniforms[stratum] * One)) >>> 32))
            endCounts[copiesSoFar] <- endCounts[copiesSoFar] + 1

        count

    /// Multinomial resampling, with a mask of all bits, and residual resampling, with a mask of the fraction's bits.
    /// The bits of each share that the mask keeps go to independent points, and the others are whole copies.
    member private this.MultinomialOrResidual
        (count: int, weights: ReadOnlySpan<float>, scale: float, mask: int64, rng: byref<Rng>)
        : int =
        let mutable left = count
        let mutable mass = 0L

        for weight in weights do
            left <- left - int ((expectedCopies scale weight &&& ~~~mask) >>> 32)
            mass <- mass + (expectedCopies scale weight &&& mask)

        // Running sums of exponentials, over one more of them, are sorted uniforms.
        let sorted = this.Uniforms(left + 1, &rng)
        Lanes.map (LogFunction -1.0) sorted
        let mutable sum = 0.0

        for k in 0..left do
            sum <- sum + Math.Min(sorted[k], 750.0)
            sorted[k] <- sum

        let stretch = float mass / sum
        let mutable cumulative = 0L
        let mutable whole = 0
        let mutable passed = 0

        for i in 0 .. weights.Length - 2 do
            whole <- whole + int ((expectedCopies scale weights[i] &&& ~~~mask) >>> 32)
            cumulative <- cumulative + (expectedCopies scale weights[i] &&& mask)

            while passed < left && fixedPoint (sorted[passed] * stretch) < cumulative do
                passed <- passed + 1

            endCounts[whole + passed] <- endCounts[whole + passed] + 1

        count

    /// Pruning and enrichment: each particle rounds its expected copies up or down at random, by itself.
    member private this.PruneAndEnrich(weights: ReadOnlySpan<float>, scale: float, rng: byref<Rng>) : int =
        let uniforms = this.Uniforms(weights.Length, &rng)
        let mutable copiesSoFar = 0

        for i in 0 .. weights.Length - 1 do
            copiesSoFar <- copiesSoFar + int ((expectedCopies scale weights[i] + fixedPoint (uniforms[i] * One)) >>> 32)
            endCounts[copiesSoFar] <- endCounts[copiesSoFar] + 1

        copiesSoFar

    /// The ancestors for weights with this positive total. They are good until the next call.
    member this.Choose
        (scheme: Resampling, count: int, weights: ReadOnlySpan<float>, total: float, rng: byref<Rng>)
        : ReadOnlySpan<int> =
        let scale = float count * One / total
        let mutable last = weights.Length - 1

        // The last particle takes whatever rounding leaves over, so it must be one that has a share.
        while expectedCopies scale weights[last] = 0L do
            last <- last - 1

        let live = weights.Slice(0, last + 1)
        let room = 1 + (if scheme = Resampling.Enrichment then count + live.Length else count)
        if endCounts.Length < room then
            endCounts <- Array.zeroCreate room
        else
            Array.Clear(endCounts, 0, room)

        let made =
            match scheme with
            | Resampling.Systematic -> this.Systematic(count, live, scale, &rng)
            | Resampling.Stratified -> this.Stratified(count, live, scale, &rng)
            | Resampling.Multinomial -> this.MultinomialOrResidual(count, live, scale, -1L, &rng)
            | Resampling.Residual -> this.MultinomialOrResidual(count, live, scale, Fraction, &rng)
            | _ -> this.PruneAndEnrich(live, scale, &rng)

        let ancestors = Span(endCounts, 0, made)
        let mutable ancestor = 0

        for k in 0 .. ancestors.Length - 1 do
            ancestor <- ancestor + ancestors[k]
            ancestors[k] <- ancestor

        ReadOnlySpan(endCounts, 0, made)
