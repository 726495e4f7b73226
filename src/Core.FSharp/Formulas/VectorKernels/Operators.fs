namespace MonteCarlo

open System.Runtime.CompilerServices

[<Struct; NoEquality; NoComparison>]
type internal IdentityOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = a

[<Struct; NoEquality; NoComparison>]
type internal AddOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V = a +. b

[<Struct; NoEquality; NoComparison>]
type internal SubtractOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V = a -. b

[<Struct; NoEquality; NoComparison>]
type internal MultiplyOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V = a *. b

[<Struct; NoEquality; NoComparison>]
type internal DivideOperator =
    interface ILaneOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V = a /. b

[<Struct; NoEquality; NoComparison>]
type internal NegateOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = LaneFunctions.negate a

[<Struct; NoEquality; NoComparison>]
type internal MinOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V = 'V.Min(a, b)

[<Struct; NoEquality; NoComparison>]
type internal MaxOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V = 'V.Max(a, b)

[<Struct; NoEquality; NoComparison>]
type internal AbsOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = LaneMath.magnitude a

[<Struct; NoEquality; NoComparison>]
type internal SqrtOperator =
    interface ILaneOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = 'V.Sqrt a

[<Struct; NoEquality; NoComparison>]
type internal FloorOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = 'V.Floor a

[<Struct; NoEquality; NoComparison>]
type internal CeilingOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V =
            LaneFunctions.negate ('V.Floor(LaneFunctions.negate a))

[<Struct; NoEquality; NoComparison>]
type internal ExpOperator =
    interface ILaneOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V =
            // A path's steps are small, and then the reduction would change nothing.
            if 'V.AllLess(LaneMath.magnitude a, 'V.Of 0.34) then LaneMath.expPolynomial a else LaneMath.exp a

[<Struct; NoEquality; NoComparison>]
type internal LogOperator =
    interface ILaneOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = LaneMath.log a

[<Struct; NoEquality; NoComparison>]
type internal SquareOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = a *. a

[<Struct; NoEquality; NoComparison>]
type internal PowerOperator =
    interface ILaneOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V = LaneFunctions.power a b

[<Struct; NoEquality; NoComparison>]
type internal SinOperator =
    interface ILaneOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = LaneFunctions.sine 0.0 a

[<Struct; NoEquality; NoComparison>]
type internal CosOperator =
    interface ILaneOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = LaneFunctions.sine 1.0 a

[<Struct; NoEquality; NoComparison>]
type internal NormalCdfOperator =
    interface ILaneOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = LaneFunctions.normalCdf a

[<Struct; NoEquality; NoComparison>]
type internal NormalQuantileOperator =
    interface ILaneOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = LaneQuantile.normal a

/// A condition is 1, 0, or NaN where a side of its comparison is NaN.
[<Struct; NoEquality; NoComparison>]
type internal LessOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V =
            'V.AndOr('V.Less(a, b), 'V.Of 1.0, 'V.Unordered(a, b))

[<Struct; NoEquality; NoComparison>]
type internal LessOrEqualOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V =
            'V.AndOr('V.Less(a, b) ||| 'V.Equal(a, b), 'V.Of 1.0, 'V.Unordered(a, b))

[<Struct; NoEquality; NoComparison>]
type internal EqualOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V =
            'V.AndOr('V.Equal(a, b), 'V.Of 1.0, 'V.Unordered(a, b))

[<Struct; NoEquality; NoComparison>]
type internal NotOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V = 'V.Of 1.0 -. a

/// Kleene's logic: a false side decides the result even where the other is NaN, so either side can guard the other.
[<Struct; NoEquality; NoComparison>]
type internal AndOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V =
            let zero = 'V.Of 0.0
            'V.Select('V.Equal(a, zero) ||| 'V.Equal(b, zero), zero, a *. b)

[<Struct; NoEquality; NoComparison>]
type internal OrOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, _: 'V) : 'V =
            let one = 'V.Of 1.0
            'V.Select('V.Equal(a, one) ||| 'V.Equal(b, one), one, a +. b)

[<Struct; NoEquality; NoComparison>]
type internal ChooseOperator =
    interface IShortOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, b: 'V, c: 'V) : 'V =
            'V.Select('V.Equal(a, 'V.Of 1.0), b, c) ||| 'V.Unordered(a, a)

/// Linear interpolation in a short table, by comparing every lane with every knot.
[<Struct; NoEquality; NoComparison>]
type internal InterpolationOperator(xs: float[], ys: float[], slopes: float[]) =
    interface ILaneOperator with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(a: 'V, _: 'V, _: 'V) : 'V =
            let x = 'V.Min('V.Max(a, 'V.Of xs[0]), 'V.Of xs[xs.Length - 1])
            let mutable y = x

            for j in 0 .. xs.Length - 1 do
                let knot = 'V.Of xs[j]
                y <- 'V.Select('V.Less(x, knot), y, LaneMath.line (x -. knot) slopes[j] ys[j])

            y
