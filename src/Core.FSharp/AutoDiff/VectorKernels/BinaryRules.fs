namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

/// A function of two numbers that also gives its slopes, written once over the width.
type internal IBinaryRule =
    abstract Apply<'V when Lanes<'V>> : a: 'V * b: 'V * byA: byref<'V> * byB: byref<'V> -> 'V

/// Fills the values and slopes of a rule at each position. An argument of one number stands for itself in all of them.
[<Struct; NoEquality; NoComparison>]
type internal BinaryKernel<'R when 'R: struct and 'R :> IBinaryRule>
    (a: ArraySegment<float>, b: ArraySegment<float>, byA: ArraySegment<float>, byB: ArraySegment<float>) =

    /// Does as many whole registers as fit from `start`, and returns where it stopped.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.From<'V when Lanes<'V>>(start: int, values: Span<float>) : int =
        let isSingleA, isSingleB = a.Count = 1, b.Count = 1
        let xs = &MemoryMarshal.GetReference(a.AsSpan(0, (if isSingleA then 1 else values.Length)))
        let ys = &MemoryMarshal.GetReference(b.AsSpan(0, (if isSingleB then 1 else values.Length)))
        let slopesA = &MemoryMarshal.GetReference(byA.AsSpan(0, values.Length))
        let slopesB = &MemoryMarshal.GetReference(byB.AsSpan(0, values.Length))
        let results = &MemoryMarshal.GetReference values
        let mutable rule = Unchecked.defaultof<'R>
        let mutable slopeA = 'V.Of 0.0
        let mutable slopeB = 'V.Of 0.0
        let mutable i = start

        while i <= values.Length - 'V.Count do
            let x = if isSingleA then 'V.Of xs else 'V.Load(&xs, i)
            let y = if isSingleB then 'V.Of ys else 'V.Load(&ys, i)
            'V.Store(rule.Apply<'V>(x, y, &slopeA, &slopeB), &results, i)
            'V.Store(slopeA, &slopesA, i)
            'V.Store(slopeB, &slopesB, i)
            i <- i + 'V.Count

        i

    interface ISpanKernel with
        member this.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            let reached = this.From<'V>(0, values)
            if reached < values.Length then this.From<Lanes1>(reached, values) |> ignore

[<Struct; NoEquality; NoComparison>]
type internal SumRule =
    interface IBinaryRule with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, byA: byref<'V>, byB: byref<'V>) : 'V =
            byA <- 'V.Of 1.0
            byB <- 'V.Of 1.0
            a +. b

[<Struct; NoEquality; NoComparison>]
type internal DifferenceRule =
    interface IBinaryRule with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, byA: byref<'V>, byB: byref<'V>) : 'V =
            byA <- 'V.Of 1.0
            byB <- 'V.Of -1.0
            a -. b

[<Struct; NoEquality; NoComparison>]
type internal ProductRule =
    interface IBinaryRule with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, byA: byref<'V>, byB: byref<'V>) : 'V =
            byA <- b
            byB <- a
            a *. b

[<Struct; NoEquality; NoComparison>]
type internal QuotientRule =
    interface IBinaryRule with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, byA: byref<'V>, byB: byref<'V>) : 'V =
            let quotient = a /. b
            byA <- 'V.Of 1.0 /. b
            byB <- ('V.Of 0.0 -. quotient) *. byA
            quotient

/// log(exp a + exp b).
[<Struct; NoEquality; NoComparison>]
type internal LogAddExpRule =
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Of<'V when Lanes<'V>>(a: 'V, b: 'V, byA: byref<'V>, byB: byref<'V>) : 'V =
        let one = 'V.Of 1.0
        let isBelow = 'V.Less(a, b)
        let differ = isBelow ||| 'V.Less(b, a)
        // Equal infinities have no difference, and their sum keeps a NaN on either side.
        let top = 'V.Select(differ, 'V.Select(isBelow, b, a), 'V.Fma('V.Of 0.5, a, 'V.Of 0.5 *. b))
        let ratio = LaneMath.exp ('V.Select(differ, 'V.Select(isBelow, a, b) -. top, 'V.Of 0.0))
        let total = one +. ratio
        let larger = one /. total
        let smaller = ratio *. larger
        byA <- 'V.Select(isBelow, smaller, larger)
        byB <- 'V.Select(isBelow, larger, smaller)
        // log(1 + ratio), with the part of the ratio that the sum rounded away put back.
        top +. 'V.Fma(ratio -. (total -. one), larger, LaneMath.logPositive total)

    interface IBinaryRule with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, byA: byref<'V>, byB: byref<'V>) : 'V =
            LogAddExpRule.Of<'V>(a, b, &byA, &byB)
