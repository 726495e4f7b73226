namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

/// The sums of the second to fourth powers of deviations, in each lane.
[<Struct; NoEquality; NoComparison>]
type internal PowerSums<'V when Lanes<'V>> =
    val mutable M2: 'V
    val mutable M3: 'V
    val mutable M4: 'V

    /// Subtracts the mean from the values at an index, and adds the powers of what is left.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Centre(values: byref<float>, index: int, mean: 'V) : unit =
        let x = 'V.Load(&values, index) -. mean
        let square = x *. x
        'V.Store(x, &values, index)
        this.M2 <- 'V.Fma(x, x, this.M2)
        this.M3 <- 'V.Fma(square, x, this.M3)
        this.M4 <- 'V.Fma(square, square, this.M4)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Store(lanes: byref<float>, lane: int) : unit =
        'V.Store(this.M2, &lanes, lane)
        'V.Store(this.M3, &lanes, Lanes.Logical + lane)
        'V.Store(this.M4, &lanes, 2 * Lanes.Logical + lane)

/// Subtracts the mean and sums the second to fourth powers in one pass, rounding in the order of VectorSum's folds.
[<Struct; NoEquality; NoComparison>]
type internal CentringKernel =
    val Mean: float
    val mutable M2: float
    val mutable M3: float
    val mutable M4: float
    new(mean: float) = { Mean = mean; M2 = 0.0; M3 = 0.0; M4 = 0.0 }

    interface ISpanKernel with
        member this.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            let width = Lanes.Logical
            let lanes = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float>(3 * width)), 3 * width)
            let first = &MemoryMarshal.GetReference values
            let whole = values.Length &&& -width
            let mean = 'V.Of this.Mean
            let mutable lane = 0

            while lane < width do
                // A narrow machine takes two registers at a time, so that neither waits for its last result.
                let mutable sums = Unchecked.defaultof<PowerSums<'V>>
                let mutable next = sums
                let mutable i = lane

                while i < whole do
                    sums.Centre(&first, i, mean)
                    if 'V.Count < width then next.Centre(&first, i + 'V.Count, mean)
                    i <- i + width

                sums.Store(&lanes[0], lane)
                if 'V.Count < width then next.Store(&lanes[0], lane + 'V.Count)
                lane <- lane + 2 * 'V.Count

            this.M2 <- VectorSum.sum (lanes.Slice(0, width))
            this.M3 <- VectorSum.sum (lanes.Slice(width, width))
            this.M4 <- VectorSum.sum (lanes.Slice(2 * width, width))

            for i in whole .. values.Length - 1 do
                let x = values[i] - this.Mean
                values[i] <- x
                this.M2 <- fma x x this.M2
                this.M3 <- fma (x * x) x this.M3
                this.M4 <- fma (x * x) (x * x) this.M4
