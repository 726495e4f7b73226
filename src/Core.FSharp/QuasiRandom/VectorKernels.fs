namespace MonteCarlo

open System
open System.Buffers
open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics
open System.Runtime.Intrinsics.X86

module internal LaneBits =
    let inline swapEach (mask: uint32) (width: int) (x: Vector<uint32>) : Vector<uint32> =
        Vector.ShiftLeft(x &&& Vector<uint32> mask, width)
        ||| (Vector.ShiftRightLogical(x, width) &&& Vector<uint32> mask)

    let inline table (low: uint64) (high: uint64) : Vector256<byte> = Vector256.Create(low, high, low, high).AsByte()

    /// `Owen.reverse` in each lane.
    let inline reverseEach (words: Vector<uint32>) : Vector<uint32> =
        if Avx2.IsSupported && Vector<uint32>.Count = 8 then
            // Turn the bytes round, then look up the mirror image of each half of a byte.
            let bytes = Avx2.Shuffle(words.AsVector256().AsByte(), table 0x0405060700010203UL 0x0C0D0E0F08090A0BUL)
            let nibble = Vector256.Create 0x0Fuy
            let upper = Avx2.ShiftRightLogical(bytes.AsUInt32(), 4uy).AsByte()
            let high = Avx2.Shuffle(table 0xE060A020C0408000UL 0xF070B030D0509010UL, bytes &&& nibble)
            let low = Avx2.Shuffle(table 0x0E060A020C040800UL 0x0F070B030D050901UL, upper &&& nibble)
            (high ||| low).AsUInt32().AsVector()
        else
            words
            |> swapEach 0x0000FFFFu 16
            |> swapEach 0x00FF00FFu 8
            |> swapEach 0x0F0F0F0Fu 4
            |> swapEach 0x33333333u 2
            |> swapEach 0x55555555u 1

/// Sobol points: plain, or scrambled by a seed and put at the centres of their cells. `Fill` takes a vector of
/// dimensions at a time. Its lanes are 32 bits wide, which `ILanes` does not offer, and every step is exact.
[<Sealed>]
type internal SobolSource(dimensions: int, seed: uint64 voption, isWide: bool) =
    inherit PointSource(dimensions, 1L <<< Sobol.Bits)

    /// A row for each bit, then one of zeros for the step past the last point, then four of keys.
    [<Literal>]
    let Rows = 37

    [<Literal>]
    let FirstKey = 33

    /// The last place of 2^20 is 2^-32, so a cell's number in its low bits makes 2^20 plus the coordinate.
    [<Literal>]
    let MagicNumber = 1048576.0

    let width = if isWide then Vector512<uint32>.Count else Vector<uint32>.Count
    let groups = (dimensions + width - 1) / width
    let centre = if seed.IsSome then 0.5 else 0.0

    /// The rows of each group of dimensions, a vector to a row.
    let table = Array.zeroCreate<uint32>(groups * Rows * width)

    do
        for dimension in 0 .. dimensions - 1 do
            let v = Sobol.directions.At dimension
            let at = dimension / width * Rows * width + dimension % width

            for bit in 0 .. Sobol.Bits - 1 do
                table[at + bit * width] <- v[bit]

            let struct (odd, offset, even, second) = Owen.keys (defaultValueArg seed 0UL) dimension

            table[at + FirstKey * width] <- odd
            table[at + (FirstKey + 1) * width] <- offset
            table[at + (FirstKey + 2) * width] <- even
            table[at + (FirstKey + 3) * width] <- second

    new(dimensions: int, seed: uint64 voption) =
        let hasWide = Vector512.IsHardwareAccelerated && Gfni.V512.IsSupported && Avx512Vbmi.IsSupported
        SobolSource(dimensions, seed, hasWide && dimensions > 8)

    override _.Coordinate(index: int64, dimension: int) : float =
        match seed with
        | ValueSome seed -> (float (Sobol.scrambledCell seed (uint32 index) dimension) + centre) * Sobol.Cell
        | ValueNone -> float (Owen.reverse (Sobol.digits (uint32 index) dimension)) * Sobol.Cell

    /// Writes one group's coordinates of some points, and moves its digits past them.
    member private _.Advance
        (rows: byref<uint32>, state: byref<uint32>, start: int64, count: int, target: byref<float>)
        : unit =
        optimiseAtOnce ()
        let lanes, stride = unativeint Vector<uint32>.Count, unativeint dimensions
        let keys = &Unsafe.Add(&rows, FirstKey * Vector<uint32>.Count)
        let odd, offset = Vector.LoadUnsafe(&keys, 0un), Vector.LoadUnsafe(&keys, lanes)
        let even, second = Vector.LoadUnsafe(&keys, 2un * lanes), Vector.LoadUnsafe(&keys, 3un * lanes)
        let mixing, magic = Vector<uint32> Owen.MixingFactor, Vector.AsVectorUInt64(Vector<float> MagicNumber)
        let origin = Vector<float>(MagicNumber - centre * Sobol.Cell)
        let mutable digits = Vector.LoadUnsafe(&state, 0un)
        let mutable at = 0un
        let isScrambled = seed.IsSome

        for row in 1..count do
            let words = if isScrambled then Owen.permute odd offset even second mixing digits else digits
            let cells = LaneBits.reverseEach words
            Vector.StoreUnsafe(Vector.AsVectorDouble(Vector.WidenLower cells ||| magic) - origin, &target, at)
            Vector.StoreUnsafe(
                Vector.AsVectorDouble(Vector.WidenUpper cells ||| magic) - origin,
                &target,
                at + (lanes >>> 1)
            )
            let bit = BitOperations.TrailingZeroCount(start + int64 row)
            digits <- digits ^^^ Vector.LoadUnsafe(&rows, unativeint bit * lanes)
            at <- at + stride

        Vector.StoreUnsafe(digits, &state, 0un)

    /// `Advance` on 512 bits, which `Vector` does not reach under the runtime's default settings.
    member private _.AdvanceWide
        (rows: byref<uint32>, state: byref<uint32>, start: int64, count: int, target: byref<float>)
        : unit =
        optimiseAtOnce ()
        let stride = unativeint dimensions
        let keys = &Unsafe.Add(&rows, FirstKey * 16)
        let odd, offset = Vector512.LoadUnsafe(&keys, 0un), Vector512.LoadUnsafe(&keys, 16un)
        let even, second = Vector512.LoadUnsafe(&keys, 32un), Vector512.LoadUnsafe(&keys, 48un)
        let mixing, magic = Vector512.Create Owen.MixingFactor, Vector512.Create(MagicNumber).AsByte()
        // A bit matrix mirrors each byte. One shuffle then turns a word's bytes round and sets them under the magic's.
        let mirror = Vector512.Create(0x8040201008040201UL).AsByte()
        let lower = Vector512.CreateSequence(0x4746454400010203UL, 0x04040404UL).AsByte()
        let upper = Vector512.CreateSequence(0x4746454420212223UL, 0x04040404UL).AsByte()
        let origin = Vector512.Create(MagicNumber - centre * Sobol.Cell)
        let mutable digits = Vector512.LoadUnsafe(&state, 0un)
        let mutable at = 0un
        let isScrambled = seed.IsSome

        for row in 1..count do
            let words = if isScrambled then Owen.permute odd offset even second mixing digits else digits
            let cells = Gfni.V512.GaloisFieldAffineTransform(words.AsByte(), mirror, 0uy)
            Vector512.StoreUnsafe(Avx512Vbmi.PermuteVar64x8x2(cells, lower, magic).AsDouble() - origin, &target, at)
            Vector512.StoreUnsafe(
                Avx512Vbmi.PermuteVar64x8x2(cells, upper, magic).AsDouble() - origin,
                &target,
                at + 8un
            )
            let bit = BitOperations.TrailingZeroCount(start + int64 row)
            digits <- digits ^^^ Vector512.LoadUnsafe(&rows, unativeint bit * 16un)
            at <- at + stride

        Vector512.StoreUnsafe(digits, &state, 0un)

    /// Sets the state to the digits of the point at an index.
    member private _.Seek(state: uint32[], index: int64) : unit =
        optimiseAtOnce ()
        for group in 0 .. groups - 1 do
            let mutable lane = 0

            while lane < width do
                let mutable gray = index ^^^ (index >>> 1)
                let mutable digits = Vector<uint32>.Zero

                while gray <> 0L do
                    let row = group * Rows + BitOperations.TrailingZeroCount gray
                    digits <- digits ^^^ Vector<uint32>(table, row * width + lane)
                    gray <- gray &&& (gray - 1L)

                digits.CopyTo(state, group * width + lane)
                lane <- lane + Vector<uint32>.Count

    override this.Fill(start: int64, target: Span<float>) : unit =
        // The last group's spare lanes spill on to the next point. So that group goes first, and points whose spill
        // would leave the span are left to the scalar path.
        let count = Math.Max(0, target.Length - (groups * width - dimensions)) / dimensions
        // Enough points to keep a group in registers, and few enough to stay in the first-level cache.
        let tile = Math.Max(8, 4096 / dimensions)
        let state = ArrayPool<uint32>.Shared.Rent(groups * width)
        this.Seek(state, start)
        let mutable first = 0

        while first < count do
            let length = Math.Min(tile, count - first)

            for group in groups - 1 .. -1 .. 0 do
                let rows = &table[group * Rows * width]
                let corner = &Unsafe.Add(&MemoryMarshal.GetReference target, first * dimensions + group * width)

                if isWide then
                    this.AdvanceWide(&rows, &state[group * width], start + int64 first, length, &corner)
                else
                    this.Advance(&rows, &state[group * width], start + int64 first, length, &corner)

            first <- first + length

        ArrayPool<uint32>.Shared.Return state
        base.Fill(start + int64 count, target.Slice(count * dimensions))
