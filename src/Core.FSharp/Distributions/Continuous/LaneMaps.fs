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
type internal StretchFunction(location: float, scale: float, top: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(x: 'V) : 'V = LaneMath.lesser (LaneMath.line x scale location) ('V.Of top)
