namespace MonteCarlo

open System

/// An argument of a `LogDensity` method. Both languages convert to it implicitly: from a number, a `Var`, a
/// `VarVector`, or an array of floats, integers or Booleans.
[<Struct; NoEquality; NoComparison>]
type DensityArgument private (slice: TapeSlice, isData: bool) =
    member internal _.TapeSlice: TapeSlice = slice

    /// Data that break a rule are the caller's mistake, whereas a variable that does is a point to reject.
    member internal _.Check(name: string, rule: string, holds: float -> bool) : unit =
        if isData then
            for value in slice.Values do
                if not (holds value) then Require.fail name rule value

    /// One number for every position.
    static member op_Implicit(value: float) : DensityArgument = DensityArgument(TapeSlice.Of value, true)

    /// One whole number for every position.
    static member op_Implicit(value: int) : DensityArgument = DensityArgument(TapeSlice.Of(float value), true)

    /// One variable for every position.
    static member op_Implicit(value: Var) : DensityArgument = DensityArgument(TapeSlice.Of value, false)

    /// A variable for each position.
    static member op_Implicit(values: VarVector) : DensityArgument = DensityArgument(values.TapeSlice, false)

    /// A number for each position.
    static member op_Implicit(data: float[]) : DensityArgument = DensityArgument(TapeSlice.Of data, true)

    /// A count for each position.
    static member op_Implicit(data: int[]) : DensityArgument =
        Require.notNull (nameof data) data
        let room = Tape.Room data.Length
        let values = room.AsSpan()

        for i in 0 .. data.Length - 1 do
            values[i] <- float data[i]

        DensityArgument(TapeSlice.Result(room, false), true)

    /// An outcome for each position, with true as 1.
    static member op_Implicit(data: bool[]) : DensityArgument =
        Require.notNull (nameof data) data
        let room = Tape.Room data.Length
        let values = room.AsSpan()

        for i in 0 .. data.Length - 1 do
            values[i] <- float (Convert.ToInt32 data[i])

        DensityArgument(TapeSlice.Result(room, false), true)

/// Sums of log densities, each recorded as one result.
module internal DensitySum =
    let cleared (count: int) : ArraySegment<float> =
        let room = Tape.Room count
        room.AsSpan().Clear()
        room

    /// The sum over positions of constant a b + term x a b, each of which gives its value and its slopes. The constant
    /// is computed again only where b changes, or a if it `usesA`.
    let inline over
        (nameOfA: string, nameOfB: string, usesA: bool)
        (x: TapeSlice, a: TapeSlice, b: TapeSlice)
        ([<InlineIfLambda>] constant: float -> float -> struct (float * float * float))
        ([<InlineIfLambda>] term: float -> float -> float -> struct (float * float * float * float))
        : Var =
        let count = abs (b.Agree(nameOfB, a.Agree(nameOfA, x.Agree(nameof x, -1))))
        let byX, byA, byB = cleared x.Length, cleared a.Length, cleared b.Length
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
            slopesX[i] <- slopesX[i] + slopeX
            slopesA[j] <- slopesA[j] + (slopeA + offsetByA)
            slopesB[k] <- slopesB[k] + (slopeB + offsetByB)

        b.Into(a.Into(x.Into(Var.Constant sum, byX), byA), byB)

    /// The same slice with a value for each of `count` positions.
    let spread (count: int) (x: TapeSlice) : TapeSlice =
        if x.IsSingle then TapeSlices.add x (TapeSlice.Result(cleared count, false)) else x

    let bernoulliLogit (x: TapeSlice) (logit: TapeSlice) : Var =
        let count = abs (logit.Agree(nameof logit, x.Agree(nameof x, -1)))
        let logits = spread count logit
        let slopes = Tape.Room count
        let mutable kernel = BernoulliLogitKernel((spread count x).Values, logits.Values)
        Lanes.run &kernel (slopes.AsSpan())
        logits.Into(Var.Constant kernel.Result, slopes)
