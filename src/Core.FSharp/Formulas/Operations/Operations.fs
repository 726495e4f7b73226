namespace MonteCarlo

open System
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

/// The arithmetic, functions and logic of formulas.
module internal Operations =
    let identity: Operation = UnaryOperation("identity", IdentityOperator())
    let add: Operation = BinaryOperation("+", AddOperator())
    let subtract: Operation = BinaryOperation("-", SubtractOperator())
    let multiply: Operation = BinaryOperation("*", MultiplyOperator())
    let divide: Operation = BinaryOperation("/", DivideOperator())
    let negate: Operation = UnaryOperation("-", NegateOperator())
    let min: Operation = BinaryOperation("min", MinOperator())
    let max: Operation = BinaryOperation("max", MaxOperator())
    let abs: Operation = UnaryOperation("abs", AbsOperator())
    let sqrt: Operation = UnaryOperation("sqrt", SqrtOperator())
    let floor: Operation = UnaryOperation("floor", FloorOperator())
    let ceiling: Operation = UnaryOperation("ceiling", CeilingOperator())
    let exp: Operation = UnaryOperation("exp", ExpOperator())
    let log: Operation = UnaryOperation("log", LogOperator())
    let square: Operation = UnaryOperation("square", SquareOperator())
    let power: Operation = BinaryOperation("pow", PowerOperator())
    let sin: Operation = UnaryOperation("sin", SinOperator())
    let cos: Operation = UnaryOperation("cos", CosOperator())
    let normalCdf: Operation = UnaryOperation("normalCdf", NormalCdfOperator())
    let normalQuantile: Operation = UnaryOperation("normalQuantile", NormalQuantileOperator())
    let less: Operation = BinaryOperation("<", LessOperator())
    let lessOrEqual: Operation = BinaryOperation("<=", LessOrEqualOperator())
    let equal: Operation = BinaryOperation("==", EqualOperator())
    let negation: Operation = UnaryOperation("!", NotOperator())
    let conjunction: Operation = BinaryOperation("&", AndOperator())
    let disjunction: Operation = BinaryOperation("|", OrOperator())
    let choose: Operation = TernaryOperation("if", ChooseOperator())

    let private scalar (symbol: string) (f: float -> float) : Operation = ScalarOperation(symbol, (fun x _ -> f x))

    let cbrt: Operation = scalar "cbrt" Math.Cbrt
    let log10: Operation = scalar "log10" Math.Log10
    let log2: Operation = scalar "log2" Math.Log2
    let tan: Operation = scalar "tan" Math.Tan
    let asin: Operation = scalar "asin" Math.Asin
    let acos: Operation = scalar "acos" Math.Acos
    let atan: Operation = scalar "atan" Math.Atan
    let sinh: Operation = scalar "sinh" Math.Sinh
    let cosh: Operation = scalar "cosh" Math.Cosh
    let tanh: Operation = scalar "tanh" Math.Tanh
    let round: Operation = scalar "round" Math.Round
    let truncate: Operation = scalar "truncate" Math.Truncate
    let sign: Operation = scalar "sign" (fun x -> if Double.IsNaN x then x else float (Math.Sign x))
    let atan2: Operation = ScalarOperation("atan2", (fun y x -> Math.Atan2(y, x)))
