namespace MonteCarlo

open System
open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

[<Struct; NoEquality; NoComparison>]
type internal ExpNearZeroFunction =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(x: 'V) : 'V = LaneMath.expNearZero x

/// Replaces each normal by its weight times the product, so far in its lane, of exp(spread * normal). Two more rows
/// after the normals receive each lane's whole product and the sum of its values.
[<Struct; NoEquality; NoComparison>]
type internal CumulativeProductKernel<'F when 'F: struct and 'F :> ILaneFunction>
    (exp: 'F, spreads: float[], weights: float[]) =
    interface ISpanKernel with
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let mutable factor = exp
            let first = &MemoryMarshal.GetReference values
            let spread = &MemoryMarshal.GetArrayDataReference spreads
            let weight = &MemoryMarshal.GetArrayDataReference weights
            let length = weights.Length
            let mutable lane = 0

            while lane < Lanes.Logical do
                let mutable product = 'V.Of 1.0
                let mutable sum = 'V.Of 0.0
                let mutable i = lane

                while i < length do
                    product <- product *. factor.Apply<'V>('V.Load(&first, i) *. 'V.Load(&spread, i))
                    let value = product *. 'V.Load(&weight, i)
                    'V.Store(value, &first, i)
                    sum <- sum +. value
                    i <- i + Lanes.Logical

                'V.Store(product, &first, i)
                'V.Store(sum, &first, i + Lanes.Logical)
                lane <- lane + 'V.Count

/// One value of a path, as a weighted sum of two earlier ones and a normal.
[<Struct; NoEquality; NoComparison>]
type internal BridgeStep = { Left: int; Middle: int; Right: int; FromLeft: float; FromRight: float; Spread: float }

module internal ColumnKernel =
    /// Takes each step with its normal. Every index in the steps is below their number.
    let bridge (steps: BridgeStep[]) (normals: Span<float>) (values: Span<float>) : unit =
        optimiseAtOnce ()
        let first = &MemoryMarshal.GetReference(values.Slice(0, steps.Length))
        let normal = &MemoryMarshal.GetReference(normals.Slice(0, steps.Length))
        values[steps.Length - 1] <- 0.0

        for j in 0 .. steps.Length - 1 do
            let step = &steps[j]
            let between =
                step.FromLeft * Unsafe.Add(&first, step.Left) + step.FromRight * Unsafe.Add(&first, step.Right)
            Unsafe.Add(&first, step.Middle) <- between + step.Spread * Unsafe.Add(&normal, j)

    /// Adds a term to each value.
    let add (terms: float[]) (values: float[]) : unit =
        optimiseAtOnce ()
        let width = Vector<float>.Count
        let whole = values.Length - values.Length % width
        let mutable i = 0

        while i < whole do
            (Vector<float>(values, i) + Vector<float>(terms, i)).CopyTo(values, i)
            i <- i + width

        for rest in whole .. values.Length - 1 do
            values[rest] <- values[rest] + terms[rest]

    /// Fills the values with the sum of the columns, each times its normal. Every value is summed in the same order at
    /// any vector width.
    let combine (columns: float[][]) (normals: Span<float>) (values: Span<float>) : unit =
        optimiseAtOnce ()
        let width = Vector<float>.Count
        let mutable i = 0

        // Four vectors of sums stay in registers while the columns go by.
        while i + 4 * width <= values.Length do
            let mutable a = Vector<float>.Zero
            let mutable b = a
            let mutable c = a
            let mutable d = a

            for j in 0 .. columns.Length - 1 do
                let column = columns[j]
                let weight = Vector<float>(normals[j])
                a <- Vector.FusedMultiplyAdd(Vector<float>(column, i), weight, a)
                b <- Vector.FusedMultiplyAdd(Vector<float>(column, i + width), weight, b)
                c <- Vector.FusedMultiplyAdd(Vector<float>(column, i + 2 * width), weight, c)
                d <- Vector.FusedMultiplyAdd(Vector<float>(column, i + 3 * width), weight, d)

            a.CopyTo(values.Slice i)
            b.CopyTo(values.Slice(i + width))
            c.CopyTo(values.Slice(i + 2 * width))
            d.CopyTo(values.Slice(i + 3 * width))
            i <- i + 4 * width

        values.Slice(i).Clear()

        for j in 0 .. columns.Length - 1 do
            for rest in i .. values.Length - 1 do
                values[rest] <- fma (columns[j][rest]) normals[j] values[rest]
