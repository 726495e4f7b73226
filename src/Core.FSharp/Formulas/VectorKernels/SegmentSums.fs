namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics
open Microsoft.FSharp.NativeInterop

/// Sums of a random number of draws.
module internal CompoundSum =
    /// The terms drawn at a time.
    [<Literal>]
    let private Batch: int = 1024

    /// The terms added at a time.
    [<Literal>]
    let private Group: int = 8

    [<Literal>]
    let MaxCount: float = 2147483647.0

    let inline isCount (count: float) : bool = count >= 0.0 && count <= MaxCount && count = floor count

    /// From position Group - k on, it holds k words of ones and then zeros.
    let private masks: float[] =
        Array.init (2 * Group) (fun i -> BitConverter.Int64BitsToDouble(if i < Group then -1L else 0L))

    let inline private masked (terms: byref<float>) (mask: byref<float>) (offset: unativeint) : Vector128<float> =
        Vector128.LoadUnsafe(&terms, offset) &&& Vector128.LoadUnsafe(&mask, offset)

    /// The sum of the first `count` of Group terms. A loop over so few would mispredict its end in every row.
    let inline private sumOfFirst (count: int) (terms: byref<float>) (ones: byref<float>) : float =
        let mask = &Unsafe.Add(&ones, Group - count)
        let pair =
            (masked &terms &mask 0un + masked &terms &mask 2un)
            + (masked &terms &mask 4un + masked &terms &mask 6un)
        pair.GetElement 0 + pair.GetElement 1

    /// Adds each term to its sum in the rows whose count is above a level, with no branch on the counts.
    let addWhereAbove (level: float) (counts: Span<float>) (terms: Span<float>) (sums: Span<float>) : unit =
        optimiseAtOnce ()

        for row in 0 .. sums.Length - 1 do
            let mask = -int64(Unsafe.BitCast<bool, byte>(counts[row] > level))
            sums[row] <- sums[row] + BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits terms[row] &&& mask)

    /// Replaces each count by the sum of so many draws, and anything else by NaN.
    [<SkipLocalsInit>]
    let fill (term: ColumnFill) (rng: byref<Rng>) (values: Span<float>) : unit =
        let terms = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float>(Batch + Group)), Batch + Group)
        let ones = &MemoryMarshal.GetArrayDataReference masks
        let mutable undrawn = 0L

        for row in 0 .. values.Length - 1 do
            if isCount values[row] then
                undrawn <- undrawn + Double.ConvertToIntegerNative<int64> values[row]
            else
                values[row] <- nan

        let mutable used = 0
        let mutable drawn = 0

        for row in 0 .. values.Length - 1 do
            if not (Double.IsNaN values[row]) then
                let mutable wanted = Double.ConvertToIntegerNative<int> values[row]
                let mutable sum = 0.0

                while wanted > Group || wanted > drawn - used do
                    if used = drawn then
                        rng.ThrowIfCancelled()
                        used <- 0
                        drawn <- int (Math.Min(undrawn, int64 Batch))
                        undrawn <- undrawn - int64 drawn
                        term.Invoke(&rng, terms.Slice(0, drawn))
                    else
                        let count = Math.Min(Group, drawn - used)
                        sum <- sum + sumOfFirst count &terms[used] &ones
                        used <- used + count
                        wanted <- wanted - count

                values[row] <- sum + sumOfFirst wanted &terms[used] &ones
                used <- used + wanted
