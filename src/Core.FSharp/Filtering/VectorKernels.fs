namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

/// Finds the largest log weight. NaN and plus infinity become minus infinity, and are counted.
[<Struct; NoEquality; NoComparison>]
type internal LargestKernel =
    val mutable Largest: float
    val mutable Invalid: int

    interface ISpanKernel with
        member this.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            let first = &MemoryMarshal.GetReference values
            let mutable largest = -infinity
            let mutable bound = 'V.Of Double.MinValue
            let mutable i = 0

            while i < values.Length do
                // Records and faults are rare, and only they leave the vector path.
                while i <= values.Length - 'V.Count && 'V.AllLess('V.Load(&first, i), bound) do
                    i <- i + 'V.Count

                let stop = Math.Min(values.Length, i + 'V.Count)

                while i < stop do
                    if values[i] < infinity then
                        largest <- Double.MaxNative(largest, values[i])
                    else
                        values[i] <- -infinity
                        this.Invalid <- this.Invalid + 1

                    i <- i + 1

                bound <- 'V.Of(Math.BitIncrement largest)

            // Adding 0 makes the result the same for either sign of a zero.
            this.Largest <- largest + 0.0

/// exp(x - shift).
[<Struct; NoEquality; NoComparison>]
type internal ShiftedExpFunction(shift: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(x: 'V) : 'V = LaneMath.exp (x -. 'V.Of shift)

module internal LaneWeights =
    /// `LogWeights.scale` by vector kernels. It also gives the number of faulty log weights, which it makes minus
    /// infinity.
    let scale (logWeights: Span<float>) (scaled: Span<float>) : struct (WeightSums * int) =
        let mutable kernel = Unchecked.defaultof<LargestKernel>
        Lanes.run &kernel logWeights

        if kernel.Largest = -infinity then
            scaled.Clear()
        else
            logWeights.CopyTo scaled
            Lanes.map (ShiftedExpFunction kernel.Largest) scaled

        let sums =
            { Count = int64 scaled.Length
              Shift = kernel.Largest
              Sum = VectorSum.sum scaled
              Squares = VectorSum.squares scaled }

        struct (sums, kernel.Invalid)
