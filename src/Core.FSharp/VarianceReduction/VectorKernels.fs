namespace MonteCarlo

open System
open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

/// Rotates each value of a column with its partner in another, `distance` further on in the same memory. The length is a
/// multiple of eight.
[<Struct; NoEquality; NoComparison>]
type internal RotationKernel(distance: int, cosine: float, sine: float) =
    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.NoInlining)>]
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let first = &MemoryMarshal.GetReference values
            let second = &Unsafe.Add(&first, distance)
            let c, s, minusS = 'V.Of cosine, 'V.Of sine, 'V.Of -sine
            let mutable i = 0

            while i < values.Length do
                let x, y = 'V.Load(&first, i), 'V.Load(&second, i)
                'V.Store('V.Fma(minusS, y, c *. x), &first, i)
                'V.Store('V.Fma(s, x, c *. y), &second, i)
                i <- i + 'V.Count

/// Replaces each row x of some columns, which lie `stride` apart, by x - Y W' x. W and Y have a row of eight for each
/// column. The span is the first column, and its length is a multiple of eight.
[<Struct; NoEquality; NoComparison>]
type internal ReflectionKernel(stride: int, w: float[], y: float[]) =
    static member Rank: int = 8

    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.NoInlining)>]
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let count, step = w.Length / 8, stride
            let right = &MemoryMarshal.GetArrayDataReference w
            let left = &MemoryMarshal.GetArrayDataReference y
            let mutable i = 0

            while i < values.Length do
                let first = &values[i]
                let mutable s0 = 'V.Of 0.0
                let mutable s1 = s0
                let mutable s2 = s0
                let mutable s3 = s0
                let mutable s4 = s0
                let mutable s5 = s0
                let mutable s6 = s0
                let mutable s7 = s0

                for j in 0 .. count - 1 do
                    let x = 'V.Load(&first, j * step)
                    let row = &Unsafe.Add(&right, 8 * j)
                    s0 <- 'V.Fma(x, 'V.Of row, s0)
                    s1 <- 'V.Fma(x, 'V.Of(Unsafe.Add(&row, 1)), s1)
                    s2 <- 'V.Fma(x, 'V.Of(Unsafe.Add(&row, 2)), s2)
                    s3 <- 'V.Fma(x, 'V.Of(Unsafe.Add(&row, 3)), s3)
                    s4 <- 'V.Fma(x, 'V.Of(Unsafe.Add(&row, 4)), s4)
                    s5 <- 'V.Fma(x, 'V.Of(Unsafe.Add(&row, 5)), s5)
                    s6 <- 'V.Fma(x, 'V.Of(Unsafe.Add(&row, 6)), s6)
                    s7 <- 'V.Fma(x, 'V.Of(Unsafe.Add(&row, 7)), s7)

                for j in 0 .. count - 1 do
                    let row = &Unsafe.Add(&left, 8 * j)
                    let mutable change = s0 *. 'V.Of row
                    change <- 'V.Fma(s1, 'V.Of(Unsafe.Add(&row, 1)), change)
                    change <- 'V.Fma(s2, 'V.Of(Unsafe.Add(&row, 2)), change)
                    change <- 'V.Fma(s3, 'V.Of(Unsafe.Add(&row, 3)), change)
                    change <- 'V.Fma(s4, 'V.Of(Unsafe.Add(&row, 4)), change)
                    change <- 'V.Fma(s5, 'V.Of(Unsafe.Add(&row, 5)), change)
                    change <- 'V.Fma(s6, 'V.Of(Unsafe.Add(&row, 6)), change)
                    change <- 'V.Fma(s7, 'V.Of(Unsafe.Add(&row, 7)), change)
                    'V.Store('V.Load(&first, j * step) -. change, &first, j * step)

                i <- i + 'V.Count

/// Keeps a coordinate off 0 and 1.
[<Struct; NoEquality; NoComparison>]
type internal InteriorFunction =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(x: 'V) : 'V =
            LaneMath.lesser (LaneMath.greater x ('V.Of Roundoff)) ('V.Of(1.0 - Roundoff))

/// Replaces each uniform by (its cell + the uniform) / the number of cells.
[<Struct; NoEquality; NoComparison>]
type internal PlacementKernel(cells: float[], cellCount: float) =
    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.NoInlining)>]
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let first = &MemoryMarshal.GetReference values
            let cell = &MemoryMarshal.GetArrayDataReference cells
            let divisor = 'V.Of cellCount
            let mutable i = 0

            while i <= values.Length - 'V.Count do
                'V.Store(('V.Load(&cell, i) +. 'V.Load(&first, i)) /. divisor, &first, i)
                i <- i + 'V.Count

            for rest in i .. values.Length - 1 do
                values[rest] <- (cells[rest] + values[rest]) / cellCount

/// The cells of consecutive points in one dimension of a design. The first point and the length are multiples of Tile.
/// Their lanes are 32 bits wide, which `ILanes` does not offer, and every step is exact.
module internal DesignCells =
    [<Literal>]
    let Tile: int = 16

    /// Writes the words of a vector as doubles.
    let inline private store (words: Vector<uint32>) (cells: Span<float>) (index: int) : unit =
        let magic = Vector<float> 4503599627370496.0
        let bits, half = Vector.AsVectorUInt64 magic, Vector<float>.Count
        let target = &MemoryMarshal.GetReference(cells.Slice(index, 2 * half))
        Vector.StoreUnsafe(Vector.AsVectorDouble(Vector.WidenLower words ||| bits) - magic, &target)
        Vector.StoreUnsafe(Vector.AsVectorDouble(Vector.WidenUpper words ||| bits) - magic, &target, unativeint half)

    /// `Sobol.scrambledCell`. A point's digits are those of its tile's first point, xor those of its place in the tile.
    let sobol (seed: uint64) (dimension: int) (first: int) (cells: Span<float>) : unit =
        optimiseAtOnce ()
        let v = Sobol.directions.At dimension
        let struct (odd, offset, even, second) = Owen.keys seed dimension
        let inline splat (word: uint32) = Vector<uint32> word
        let odds, shifts, evens, seconds = splat odd, splat offset, splat even, splat second
        let origin = Sobol.digits (uint32 first) dimension
        let mutable lane = 0

        while lane < Tile do
            let place = Vector<uint32>.Indices + splat (uint32 lane)
            let gray = place ^^^ Vector.ShiftRightLogical(place, 1)
            let inline term (bit: int) =
                Vector.AndNot(splat v[bit], Vector.Equals(gray &&& splat (1u <<< bit), splat 0u))
            let mutable digits = splat origin ^^^ term 0 ^^^ term 1 ^^^ term 2 ^^^ term 3
            let mutable tile = 0

            while tile < cells.Length do
                let scrambled = Owen.permute odds shifts evens seconds (splat Owen.MixingFactor) digits
                store (LaneBits.reverseEach scrambled) cells (tile + lane)
                tile <- tile + Tile
                // The tile's last point differs from its first by v[3], and the Gray code then flips one more bit.
                digits <- digits ^^^ splat (v[3] ^^^ v[BitOperations.TrailingZeroCount(first + tile) &&& 31])

            lane <- lane + Vector<uint32>.Count

    /// `LatinDesign`'s cells, from its key, the bits of its shuffle and its rotation. Points beyond the last repeat it.
    let latin (count: int) (bits: int) (key: uint64) (rotation: uint32) (first: int) (cells: Span<float>) : unit =
        optimiseAtOnce ()
        let size, mask = Vector<uint32>(uint32 count), Vector<uint32>(uint32 ((1UL <<< bits) - 1UL))

        let inline round (index: int) (x: Vector<uint32>) : Vector<uint32> =
            let part = BitOperations.RotateRight(key, 16 * index)
            let mixed = ((x + Vector<uint32>(uint32 part)) * Vector<uint32>(uint32 (part >>> 29) ||| 1u)) &&& mask
            mixed ^^^ Vector.ShiftRightLogical(mixed, bits / 2)

        let mutable i = 0

        while i < cells.Length do
            let mutable cell =
                Vector.Min(Vector<uint32>.Indices + Vector<uint32>(uint32 (first + i)), size - Vector<uint32>.One)
            let mutable isOutside = Vector<uint32>.AllBitsSet

            while not (Vector.EqualsAll(isOutside, Vector<uint32>.Zero)) do
                cell <- Vector.ConditionalSelect(isOutside, cell |> round 0 |> round 1 |> round 2 |> round 3, cell)
                isOutside <- Vector.GreaterThanOrEqual(cell, size)

            let rotated = cell + Vector<uint32> rotation
            store (Vector.Min(rotated, rotated - size)) cells i
            i <- i + Vector<uint32>.Count
