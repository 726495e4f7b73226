namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// An argument of a `LogDensity` method. Both languages convert to it implicitly: from a number, a `Var`, a
/// `VarVector`, a `VarMatrix`, or an array of floats, integers or Booleans.
[<Struct; NoEquality; NoComparison>]
type DensityArgument private (slice: TapeSlice, isData: bool) =
    member internal _.TapeSlice: TapeSlice = slice
    member internal _.IsData: bool = isData

    /// Data that break a rule are the caller's mistake, whereas a variable that does is a point to reject.
    member internal _.Check(name: string, rule: string, holds: float -> bool) : unit =
        if isData then
            for value in slice.Values do
                if not (holds value) then Require.fail name rule value

    static member internal Of(value: float) : DensityArgument = DensityArgument(TapeSlice.Of value, true)

    /// Converts a number, which applies to every element.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member op_Implicit(value: float) : DensityArgument = DensityArgument(TapeSlice.Of value, true)

    /// Converts an integer, which applies to every element.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member op_Implicit(value: int) : DensityArgument = DensityArgument(TapeSlice.Of(float value), true)

    /// Converts a variable, which applies to every element.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member op_Implicit(value: Var) : DensityArgument = DensityArgument(TapeSlice.Of value, false)

    /// Converts a vector of variables.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member op_Implicit(values: VarVector) : DensityArgument = DensityArgument(values.TapeSlice, false)

    /// Converts a matrix of variables, row by row.
    static member op_Implicit(matrix: VarMatrix) : DensityArgument =
        Require.notNull (nameof matrix) matrix
        DensityArgument(VarVector.Of(matrix.Entries).TapeSlice, false)

    /// Converts an array of data.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member op_Implicit(data: float[]) : DensityArgument = DensityArgument(TapeSlice.Of data, true)

    /// Converts an array of counts.
    static member op_Implicit(data: int[]) : DensityArgument =
        Require.notNull (nameof data) data
        let buffer = Tape.Allocate data.Length
        let values = buffer.AsSpan()

        for i in 0 .. data.Length - 1 do
            values[i] <- float data[i]

        DensityArgument(TapeSlice.Result(buffer, false), true)

    /// Converts an array of binary outcomes, with true as 1.
    static member op_Implicit(data: bool[]) : DensityArgument =
        Require.notNull (nameof data) data
        let buffer = Tape.Allocate data.Length
        let values = buffer.AsSpan()

        for i in 0 .. data.Length - 1 do
            values[i] <- float (Convert.ToInt32 data[i])

        DensityArgument(TapeSlice.Result(buffer, false), true)
