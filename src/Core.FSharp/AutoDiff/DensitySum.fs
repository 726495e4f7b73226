namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// Sums of log densities, each recorded as one result.
module internal DensitySum =
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let cleared (count: int) : ArraySegment<float> =
        let buffer = Tape.Allocate count
        buffer.AsSpan().Clear()
        buffer

    /// The sum over positions of constant a b + term x a b, each of which gives its value and its slopes. The constant
    /// is computed again only where b changes, or a if it `usesA`.
    let inline over
        (nameOfA: string, nameOfB: string, usesA: bool)
        (x: TapeSlice, a: TapeSlice, b: TapeSlice)
        ([<InlineIfLambda>] constant: float -> float -> struct (float * float * float))
        ([<InlineIfLambda>] term: float -> float -> float -> struct (float * float * float * float))
        : Var =
        let count = abs (b.BroadcastLength(nameOfB, a.BroadcastLength(nameOfA, x.BroadcastLength(nameof x, -1))))
        let slopes = cleared (x.Length + a.Length + b.Length)
        let byX = ArraySegment(slopes.Array, slopes.Offset, x.Length)
        let byA = ArraySegment(slopes.Array, byX.Offset + x.Length, a.Length)
        let byB = ArraySegment(slopes.Array, byA.Offset + a.Length, b.Length)
        let xs = x.Values.AsSpan()
        let firsts = a.Values.AsSpan()
        let seconds = b.Values.AsSpan()
        let slopesX = byX.AsSpan()
        let slopesA = byA.AsSpan()
        let slopesB = byB.AsSpan()
        let mutable sum = 0.0
        let mutable shared = struct (0.0, 0.0, 0.0)

        for position in 0 .. count - 1 do
            let i, j, k = position * x.Stride, position * a.Stride, position * b.Stride

            if position = 0 || seconds[k] <> seconds[k - b.Stride] || (usesA && firsts[j] <> firsts[j - a.Stride]) then
                shared <- constant firsts[j] seconds[k]

            let struct (offset, offsetByA, offsetByB) = shared
            let struct (value, slopeX, slopeA, slopeB) = term xs[i] firsts[j] seconds[k]
            sum <- sum + (value + offset)

            if not (Double.IsFinite sum) && NonFiniteTerm.IsWanted then
                NonFiniteTerm.Note(sum, position, count, [ nameof x, xs[i]; nameOfA, firsts[j]; nameOfB, seconds[k] ])

            slopesX[i] <- slopesX[i] + slopeX
            slopesA[j] <- slopesA[j] + (slopeA + offsetByA)
            slopesB[k] <- slopesB[k] + (slopeB + offsetByB)

        b.RecordReduction(a.RecordReduction(x.RecordReduction(Var.Constant sum, byX), byA), byB)

    /// The same slice with a value for each of `count` positions.
    let broadcast (count: int) (x: TapeSlice) : TapeSlice =
        if x.IsSingle then TapeSlices.add x (TapeSlice.Result(cleared count, false)) else x

    let bernoulliLogit (x: TapeSlice) (logit: TapeSlice) : Var =
        let count = abs (logit.BroadcastLength(nameof logit, x.BroadcastLength(nameof x, -1)))
        let logits = broadcast count logit
        let slopes = Tape.Allocate count
        let sum = BernoulliLogit.logLikelihood (broadcast count x).Values logits.Values (slopes.AsSpan())
        logits.RecordReduction(Var.Constant sum, slopes)
