namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// shift + scale * log x.
[<Struct; NoEquality; NoComparison>]
type internal ShiftedLogFunction(scale: float, shift: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(x: 'V) : 'V = 'V.Fma('V.Of scale, LaneMath.log x, 'V.Of shift)

/// location + scale * x, kept at or under top.
[<Struct; NoEquality; NoComparison>]
type internal CappedAffineFunction(location: float, scale: float, top: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(x: 'V) : 'V = LaneMath.lesser (LaneMath.line x scale location) ('V.Of top)

/// |x|.
[<Struct; NoEquality; NoComparison>]
type internal MagnitudeFunction =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(x: 'V) : 'V = LaneMath.magnitude x

/// scale / x.
[<Struct; NoEquality; NoComparison>]
type internal ReciprocalFunction(scale: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(x: 'V) : 'V = 'V.Of scale /. x

/// Leaves words of random bits as they are.
[<Struct; NoEquality; NoComparison>]
type internal RawBitsFunction =
    interface ILaneFunction with
        member _.Apply<'V when Lanes<'V>>(bits: 'V) : 'V = bits
