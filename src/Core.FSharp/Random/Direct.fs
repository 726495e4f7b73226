namespace MonteCarlo.FSharp

open System
open System.Runtime.CompilerServices
open MonteCarlo
open MonteCarlo.UniformBits

/// Draws that advance a by-ref state in place, for the body of `Rand.create`. Any model draws in the same way with
/// `model.Sample &rng`.
[<RequireQualifiedAccess>]
module Direct =
    /// The rejection loops here accept more than half of their tries, so only a broken engine reaches this many.
    [<Literal>]
    let internal MaxTries: int = 1000

    /// Counts a try of a rejection loop that accepts often, and stops one that a broken engine would never leave.
    let internal countTry (tries: int) : int =
        if tries >= MaxTries then
            invalidOp $"A sampler rejected {MaxTries} tries in a row. The source is not random: use Rng.ofSeed."

        tries + 1

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let internal sourceUniform (rng: byref<Rng>) : float =
        let u = if isNull rng.Engine then toUniform (rng.NextXoshiro()) else rng.Engine.NextUniform &rng

        if rng.IsStructured then
            rng.Position <- rng.Position + 1L
            rng.View.Coordinate(rng.Position - 1L, u)
        else
            u

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let internal sourceBits (rng: byref<Rng>) : uint64 =
        if rng.IsStructured then
            rng.Position <- rng.Position + (if isNull rng.Engine then 1L else int64 rng.Engine.StepsPerWord)

        if isNull rng.Engine then rng.NextXoshiro() else rng.Engine.NextBits &rng

    /// A uniform strictly between 0 and 1.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let uniform (rng: byref<Rng>) : float = if rng.IsDefault then toUniform (rng.NextXoshiro()) else sourceUniform &rng

    /// 64 random bits taken directly from the engine. Antithetic, stratified and quasi-random sampling do not change
    /// them.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let bits (rng: byref<Rng>) : uint64 = if rng.IsDefault then rng.NextXoshiro() else sourceBits &rng

    /// The raw integer from one step of the engine, from 0 to `rng.MaxOutput`. Antithetic sampling does not change it.
    let output (rng: byref<Rng>) : uint64 =
        if rng.IsStructured then rng.Position <- rng.Position + 1L
        rng.Step()

    /// An integer under a positive bound without bias, by the multiply-and-reject method of Lemire (2019).
    let internal below (bound: uint64) (rng: byref<Rng>) : uint64 =
        let mutable low = 0UL

        if rng.IsStructured then
            Math.BigMul(uint64 (sourceUniform &rng * 18446744073709551616.0), bound, &low)
        else
            let mutable high = Math.BigMul(bits &rng, bound, &low)
            let mutable tries = 0

            while low < bound && low < (0UL - bound) % bound do
                tries <- countTry tries
                high <- Math.BigMul(bits &rng, bound, &low)

            high

    /// An integer from 0 to bound - 1, each equally likely.
    let intBelow (bound: int) (rng: byref<Rng>) : int =
        Require.atLeast (nameof bound) 1 bound
        int (below (uint64 bound) &rng)

    /// A point across a ziggurat's strip. The low 8 bits of the word choose the strip and the top 52 the point.
    let inline private across (edges: float[]) (word: uint64) : float = toUniform word * edges[int word &&& 255]

    /// A height within a strip.
    let inline private height (heights: float[]) (layer: int) (u: float) : float =
        heights[layer] + u * (heights[layer + 1] - heights[layer])

    /// Gives x the sign in bit 8 of the word.
    let inline private signed (word: uint64) (x: float) : float =
        BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits x ||| ((word &&& 256UL) <<< 55))

    /// The one draw in a hundred that is not inside its strip's rectangle.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let private normalEdge (first: uint64) (rng: byref<Rng>) : float =
        let mutable word = first
        let mutable size = nan
        let mutable tries = 0

        while Double.IsNaN size do
            let layer = int word &&& 255
            let x = across Ziggurat.normalEdges word

            if x < Ziggurat.normalEdges[layer + 1] then
                size <- x
            elif layer = 0 then
                let tail = (NormalTail.at Ziggurat.NormalStart).Probability Side.Upper
                size <- -NormalTail.quantile(tail * toUniform (bits &rng))
            elif height Ziggurat.normalHeights layer (toUniform (bits &rng)) < Ziggurat.bell x then
                size <- x
            else
                tries <- countTry tries
                word <- bits &rng

        signed word size

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let private normalQuantile (rng: byref<Rng>) : float = NormalTail.quantile (sourceUniform &rng)

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let private normalByInversion (rng: byref<Rng>) : float =
        match rng.View with
        | :? LookaheadView as ahead when isNull rng.Engine ->
            let position = rng.Position
            rng.Position <- position + 1L
            ahead.Normal(position, toUniform (rng.NextXoshiro()))
        | _ -> normalQuantile &rng

    /// A standard normal variate.
    let normal (rng: byref<Rng>) : float =
        if rng.IsStructured then
            normalByInversion &rng
        else
            let word = bits &rng
            let edges = Ziggurat.normalEdges
            let x = across edges word
            if x < edges[(int word &&& 255) + 1] then signed word x else normalEdge word &rng

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let private exponentialEdge (first: uint64) (rng: byref<Rng>) : float =
        let mutable word = first
        let mutable size = nan
        let mutable tries = 0

        while Double.IsNaN size do
            let layer = int word &&& 255
            let x = across Ziggurat.exponentialEdges word

            if x < Ziggurat.exponentialEdges[layer + 1] then
                size <- x
            elif layer = 0 then
                size <- Ziggurat.ExponentialStart - log (toUniform (bits &rng))
            elif height Ziggurat.exponentialHeights layer (toUniform (bits &rng)) < exp -x then
                size <- x
            else
                tries <- countTry tries
                word <- bits &rng

        size

    /// An exponential variate of rate 1.
    let exponential (rng: byref<Rng>) : float =
        if rng.IsStructured then
            -log1p(-(sourceUniform &rng))
        else
            let word = bits &rng
            let edges = Ziggurat.exponentialEdges
            let x = across edges word
            if x < edges[(int word &&& 255) + 1] then x else exponentialEdge word &rng
