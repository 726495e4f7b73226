namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// How particles are copied in proportion to their weights. Under each scheme a particle's expected number of copies
/// is the count times its share of the weight.
type Resampling =
    /// Evenly spaced probes from one uniform. Each particle gets its expected copies, rounded up or down.
    | Systematic = 0
    /// One independent probe in each of as many equal parts as there are copies.
    | Stratified = 1
    /// Independent probes.
    | Multinomial = 2
    /// The whole part of the expected copies, and independent probes for the rest.
    | Residual = 3
    /// The whole part of the expected copies, and one more with the chance of the fraction, so that a light particle
    /// is pruned. The number of particles is random, with the count as its mean.
    | Enrichment = 4

/// Chooses ancestors, in increasing order, into a buffer that it reuses.
///
/// Expected copies are rounded to multiples of 2^-32 and summed as integers, so a weight of 0 is never chosen and a
/// share that is whole but for rounding is exactly whole. Each scheme counts, at each place, the particles whose copies
/// end there. The running sum of those counts is the ancestors, with no branch to mispredict.
[<Sealed>]
type internal Resampler() =
    let mutable places: int[] = [||]
    let mutable probes: float[] = [||]

    [<Literal>]
    let One = 4294967296.0

    [<Literal>]
    let Fraction = 0xFFFFFFFFL

    static let fixedPoint (x: float) : int64 = Double.ConvertToIntegerNative<int64> x
    static let share (scale: float) (weight: float) : int64 = fixedPoint (weight * scale + 0.5)

    member private _.Uniforms(count: int, rng: byref<Rng>) : Span<float> =
        if probes.Length < count then probes <- Array.zeroCreate count
        let drawn = Span(probes, 0, count)
        Bulk.uniforms &rng drawn
        drawn

    member private _.Systematic(count: int, weights: ReadOnlySpan<float>, scale: float, rng: byref<Rng>) : int =
        let ends = places
        let mutable position = fixedPoint (Direct.uniform &rng * One)

        for i in 0 .. weights.Length - 2 do
            position <- position + share scale weights[i]
            let place = Math.Min(count, int (position >>> 32))
            ends[place] <- ends[place] + 1

        count

    member private this.Stratified(count: int, weights: ReadOnlySpan<float>, scale: float, rng: byref<Rng>) : int =
        let uniforms = this.Uniforms(count, &rng)
        let mutable position = 0L

        for i in 0 .. weights.Length - 2 do
            position <- position + share scale weights[i]
            let part = Math.Min(count - 1, int (position >>> 32))
            let place = Math.Min(count, int ((position + fixedPoint (uniforms[part] * One)) >>> 32))
            places[place] <- places[place] + 1

        count

    /// The bits of each share that the mask keeps go to independent probes, and the others are whole copies.
    member private this.Scatter
        (count: int, weights: ReadOnlySpan<float>, scale: float, mask: int64, rng: byref<Rng>)
        : int =
        let mutable left = count
        let mutable mass = 0L

        for weight in weights do
            left <- left - int ((share scale weight &&& ~~~mask) >>> 32)
            mass <- mass + (share scale weight &&& mask)

        // Running sums of exponentials, over one more of them, are sorted uniforms.
        let sorted = this.Uniforms(left + 1, &rng)
        Lanes.map (LogFunction -1.0) sorted
        let mutable sum = 0.0

        for k in 0..left do
            sum <- sum + Math.Min(sorted[k], 750.0)
            sorted[k] <- sum

        let stretch = float mass / sum
        let mutable position = 0L
        let mutable whole = 0
        let mutable passed = 0

        for i in 0 .. weights.Length - 2 do
            whole <- whole + int ((share scale weights[i] &&& ~~~mask) >>> 32)
            position <- position + (share scale weights[i] &&& mask)

            while passed < left && fixedPoint (sorted[passed] * stretch) < position do
                passed <- passed + 1

            places[whole + passed] <- places[whole + passed] + 1

        count

    member private this.Enrich(weights: ReadOnlySpan<float>, scale: float, rng: byref<Rng>) : int =
        let uniforms = this.Uniforms(weights.Length, &rng)
        let mutable place = 0

        for i in 0 .. weights.Length - 1 do
            place <- place + int ((share scale weights[i] + fixedPoint (uniforms[i] * One)) >>> 32)
            places[place] <- places[place] + 1

        place

    /// The ancestors for weights with this positive total. They are good until the next call.
    member this.Choose
        (scheme: Resampling, count: int, weights: ReadOnlySpan<float>, total: float, rng: byref<Rng>)
        : ReadOnlySpan<int> =
        let scale = float count * One / total
        let mutable last = weights.Length - 1

        // The last particle takes whatever rounding leaves over, so it must be one that has a share.
        while share scale weights[last] = 0L do
            last <- last - 1

        let live = weights.Slice(0, last + 1)
        let room = 1 + (if scheme = Resampling.Enrichment then count + live.Length else count)
        if places.Length < room then places <- Array.zeroCreate room else Array.Clear(places, 0, room)

        let made =
            match scheme with
            | Resampling.Systematic -> this.Systematic(count, live, scale, &rng)
            | Resampling.Stratified -> this.Stratified(count, live, scale, &rng)
            | Resampling.Multinomial -> this.Scatter(count, live, scale, -1L, &rng)
            | Resampling.Residual -> this.Scatter(count, live, scale, Fraction, &rng)
            | _ -> this.Enrich(live, scale, &rng)

        let ancestors = Span(places, 0, made)
        let mutable ancestor = 0

        for k in 0 .. ancestors.Length - 1 do
            ancestor <- ancestor + ancestors[k]
            ancestors[k] <- ancestor

        ReadOnlySpan(places, 0, made)
