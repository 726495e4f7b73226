namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

/// An associative way to reduce a span, starting from zero.
type internal ILaneFold =
    /// Takes one more value into a partial result.
    abstract Add<'V when Lanes<'V>> : partial: 'V * x: 'V -> 'V
    /// Joins two partial results.
    abstract Join: a: float * b: float -> float

/// Folds value i into logical lane i mod 8 and joins the lanes in a fixed tree, so the order of rounding is the same
/// at every width.
[<Struct; NoEquality; NoComparison>]
type internal FoldKernel<'F when 'F: struct and 'F :> ILaneFold> =
    val mutable Fold: 'F
    val mutable Result: float
    new(fold: 'F) = { Fold = fold; Result = 0.0 }

    interface ISpanKernel with
        member this.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let mutable f = this.Fold
            let first = &MemoryMarshal.GetReference values
            let whole = values.Length &&& -Lanes.Logical
            let mutable result = 0.0

            if whole > 0 then
                // Room for the logical lanes. Unlike stackalloc, a local lets the JIT inline a short fold.
                let mutable room = Vector512<float>.Zero
                let lanes = MemoryMarshal.CreateSpan(&Unsafe.As<Vector512<float>, float>(&room), Lanes.Logical)
                let mutable lane = 0

                while lane < Lanes.Logical do
                    // A narrow machine takes two registers at a time, so that neither waits for its last result.
                    let mutable partial = 'V.Of 0.0
                    let mutable next = partial
                    let mutable i = lane

                    while i < whole do
                        partial <- f.Add<'V>(partial, 'V.Load(&first, i))
                        if 'V.Count < Lanes.Logical then
                            next <- f.Add<'V>(next, 'V.Load(&first, i + 'V.Count))
                        i <- i + Lanes.Logical

                    'V.Store(partial, &lanes[0], lane)
                    if 'V.Count < Lanes.Logical then 'V.Store(next, &lanes[0], lane + 'V.Count)
                    lane <- lane + 2 * 'V.Count

                let even = f.Join(f.Join(lanes[0], lanes[4]), f.Join(lanes[2], lanes[6]))
                result <- f.Join(even, f.Join(f.Join(lanes[1], lanes[5]), f.Join(lanes[3], lanes[7])))

            for i in whole .. values.Length - 1 do
                result <- f.Add(Lanes1 result, Lanes1 values[i]).V

            this.Result <- result

[<Struct; NoEquality; NoComparison>]
type internal SumFold =
    interface ILaneFold with
        member _.Add<'V when Lanes<'V>>(partial: 'V, x: 'V) : 'V = partial +. x
        member _.Join(a: float, b: float) : float = a + b

[<Struct; NoEquality; NoComparison>]
type internal SquareFold =
    interface ILaneFold with
        member _.Add<'V when Lanes<'V>>(partial: 'V, x: 'V) : 'V = 'V.Fma(x, x, partial)
        member _.Join(a: float, b: float) : float = a + b

[<Struct; NoEquality; NoComparison>]
type internal MagnitudeFold =
    interface ILaneFold with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Add<'V when Lanes<'V>>(partial: 'V, x: 'V) : 'V =
            // A new record is rare, and the branch saves each step from waiting for the one before.
            let size = LaneMath.magnitude x
            if 'V.AllLess(size, partial) then partial else LaneMath.greater partial size

        member _.Join(a: float, b: float) : float = Math.Max(a, b)

/// scale * x + offset, rounded twice as the plain expression is.
[<Struct; NoEquality; NoComparison>]
type internal AffineFunction(scale: float, offset: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(x: 'V) : 'V = 'V.Of scale *. x +. 'V.Of offset

/// Reductions whose bits do not depend on the vector width.
module internal VectorSum =
    let inline fold<'F when 'F: struct and 'F :> ILaneFold> (how: 'F) (values: Span<float>) : float =
        let mutable kernel = FoldKernel how
        Lanes.run &kernel values
        kernel.Result

    let sum (values: Span<float>) : float = fold (SumFold()) values
    let squares (values: Span<float>) : float = fold (SquareFold()) values
    let largestMagnitude (values: Span<float>) : float = fold (MagnitudeFold()) values
