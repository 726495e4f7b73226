namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// A uniform variate from lower to lower + width, kept at or under top.
[<Struct; NoEquality; NoComparison>]
type internal ScaledUniformVariate(lower: float, width: float, top: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(bits: 'V) : 'V =
            LaneMath.lesser ('V.Of lower +. 'V.Of width *. LaneRandom.uniform bits) ('V.Of top)

/// A Cauchy variate: the tangent of an angle within an eighth of a turn or, by a spare bit, its cotangent.
[<Struct; NoEquality; NoComparison>]
type internal CauchyVariate(location: float, scale: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(bits: 'V) : 'V =
            let angle = LaneRandom.uniform bits -. 'V.Of 0.5
            let sine = LaneMath.sinQuarter angle
            let cosine = LaneMath.cosQuarter angle
            let swap = 'V.Less('V.ShiftLeft(bits, 63) ||| 'V.Of 1.0, 'V.Of 0.0)
            LaneMath.line ('V.Select(swap, cosine, sine) /. 'V.Select(swap, sine, cosine)) scale location

/// A Laplace variate: an exponential variate with its sign from a spare bit.
[<Struct; NoEquality; NoComparison>]
type internal LaplaceVariate(location: float, scale: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(bits: 'V) : 'V =
            LaneMath.line (LaneMath.logPositive (LaneRandom.uniform bits) ^^^ 'V.ShiftLeft(bits, 63)) scale location

/// A logistic variate: the log odds of a uniform.
[<Struct; NoEquality; NoComparison>]
type internal LogisticVariate(location: float, scale: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(bits: 'V) : 'V =
            let u = LaneRandom.uniform bits
            LaneMath.line (LaneMath.logPositive (u /. ('V.Of 1.0 -. u))) scale location

/// The triangular quantile, given the shares of the width under and over the mode. It takes probabilities, or random
/// words that it makes uniforms of.
[<Struct; NoEquality; NoComparison>]
type internal TriangularVariate(lower: float, upper: float, rising: float, falling: float, takesWords: bool) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(input: 'V) : 'V =
            let u = if takesWords then LaneRandom.uniform input else input
            let isRising = 'V.Less(u, 'V.Of rising)
            let area = 'V.Select(isRising, u *. 'V.Of rising, ('V.Of 1.0 -. u) *. 'V.Of falling)
            let distance = 'V.Sqrt area *. 'V.Of(upper - lower)
            'V.Select(isRising, 'V.Of lower +. distance, 'V.Of upper -. distance)
