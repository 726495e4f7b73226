namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// A number for reverse-mode automatic differentiation, whose operations are recorded on a tape. Compute with it as
/// with a float; comparisons use only the values. A variable is valid only during the call that created it, and
/// arithmetic on it elsewhere throws. Constants may be used anywhere.
[<Struct; CustomEquality; CustomComparison>]
type Var internal (value: float, place: int64) =
    // The slot and the id share a field, so that a variable passes in two registers with no trip through memory.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    internal new(value: float, slot: int, evaluationId: int) =
        Var(value, (int64 evaluationId <<< 32) ||| int64 (uint32 slot))

    /// The value as a plain number. Anything computed from it loses its derivative.
    member _.Value: float = value

    member internal _.Slot: int = int place

    /// The id of its evaluation, or 0 for a constant.
    member internal _.EvaluationId: int = int (place >>> 32)

    /// The chain rule: a function of this number, from its value and derivative.
    member internal x.Chain(image: float, slope: float) : Var =
        if x.EvaluationId = 0 then
            Var(image, 0, 0)
        else
            Var(image, Tape.Of(x.EvaluationId).Push(x.Slot, slope), x.EvaluationId)

    /// The chain rule for a function of this number and another, which looks the tape up once.
    member internal x.Chain(image: float, slope: float, other: Var, byOther: float) : Var =
        if x.EvaluationId = other.EvaluationId && x.EvaluationId <> 0 then
            let tape = Tape.Of x.EvaluationId
            let result = tape.Push(x.Slot, slope)
            tape.AddEdge(result, other.Slot, byOther)
            Var(image, result, x.EvaluationId)
        else
            x.Chain(image, slope).WithPartial(other, byOther)

    /// The same number, recorded as depending on one more argument. Only for a result that nothing has used yet.
    member internal x.WithPartial(argument: Var, slope: float) : Var =
        if argument.EvaluationId = 0 then
            x
        elif x.EvaluationId = 0 then
            argument.Chain(value, slope)
        else
            Tape.Of(argument.EvaluationId).AddEdge(x.Slot, argument.Slot, slope)
            x

    /// Records the slope of a result by this number, on a tape that the caller has looked up once for many.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member internal x.RecordPartials(tape: Tape, result: int, slope: float) : unit =
        if x.EvaluationId = tape.EvaluationId then tape.AddEdge(result, x.Slot, slope)
        elif x.EvaluationId <> 0 then raise (Tape.ForeignVariableError())

    // Dual holds the rules of differentiation for both modes.
    member private _.Seed: Dual = Dual(value, 1.0)
    member private x.OfDual(image: Dual) : Var = x.Chain(image.Value, image.Derivative)

    /// The value.
    override _.ToString() : string = Require.show value

    /// A constant, whose gradient is zero.
    static member Constant(value: float) : Var = Var(value, 0, 0)

    /// Converts a number to a constant.
    static member op_Implicit(value: float) : Var = Var(value, 0, 0)

    /// The constant 0.
    static member Zero: Var = Var(0.0, 0, 0)

    /// The constant 1.
    static member One: Var = Var(1.0, 0, 0)

    /// The negative.
    static member (~-)(x: Var) : Var = x.Chain(-x.Value, -1.0)

    /// The sum.
    static member (+)(a: Var, b: Var) : Var = a.Chain(a.Value + b.Value, 1.0, b, 1.0)

    /// The sum with a constant.
    static member (+)(a: Var, b: float) : Var = a.Chain(a.Value + b, 1.0)

    /// The sum with a constant.
    static member (+)(a: float, b: Var) : Var = b.Chain(a + b.Value, 1.0)

    /// The difference.
    static member (-)(a: Var, b: Var) : Var = a.Chain(a.Value - b.Value, 1.0, b, -1.0)

    /// The difference with a constant.
    static member (-)(a: Var, b: float) : Var = a.Chain(a.Value - b, 1.0)

    /// The difference with a constant.
    static member (-)(a: float, b: Var) : Var = b.Chain(a - b.Value, -1.0)

    /// The product.
    static member (*)(a: Var, b: Var) : Var = a.Chain(a.Value * b.Value, b.Value, b, a.Value)

    /// The product with a constant.
    static member (*)(a: Var, b: float) : Var = a.Chain(a.Value * b, b)

    /// The product with a constant.
    static member (*)(a: float, b: Var) : Var = b.Chain(a * b.Value, a)

    /// The quotient.
    static member (/)(a: Var, b: Var) : Var =
        let y = a.Value / b.Value
        a.Chain(y, 1.0 / b.Value, b, -y / b.Value)

    /// The quotient of a variable and a constant, in the order given.
    static member (/)(a: Var, b: float) : Var = a.Chain(a.Value / b, 1.0 / b)

    /// The quotient of a variable and a constant, in the order given.
    static member (/)(a: float, b: Var) : Var = b.OfDual(a / b.Seed)

    /// The quotient by a count, which F#'s `average` functions use.
    static member DivideByInt(x: Var, count: int) : Var = x.OfDual(x.Seed / float count)

    /// The exponential.
    static member Exp(x: Var) : Var = x.OfDual(Dual.Exp x.Seed)

    /// The natural logarithm.
    static member Log(x: Var) : Var = x.OfDual(Dual.Log x.Seed)

    /// The logarithm to base ten.
    static member Log10(x: Var) : Var = x.OfDual(Dual.Log10 x.Seed)

    /// log(1 + x), accurate near zero.
    static member Log1p(x: Var) : Var = x.OfDual(Dual.Log1p x.Seed)

    /// exp(x) - 1, accurate near zero.
    static member Expm1(x: Var) : Var = x.OfDual(Dual.Expm1 x.Seed)

    /// The square root.
    static member Sqrt(x: Var) : Var = x.OfDual(Dual.Sqrt x.Seed)

    /// The absolute value, whose derivative at zero is taken as zero.
    static member Abs(x: Var) : Var = x.OfDual(Dual.Abs x.Seed)

    /// The sine.
    static member Sin(x: Var) : Var = x.OfDual(Dual.Sin x.Seed)

    /// The cosine.
    static member Cos(x: Var) : Var = x.OfDual(Dual.Cos x.Seed)

    /// The tangent.
    static member Tan(x: Var) : Var = x.OfDual(Dual.Tan x.Seed)

    /// The inverse sine.
    static member Asin(x: Var) : Var = x.OfDual(Dual.Asin x.Seed)

    /// The inverse cosine.
    static member Acos(x: Var) : Var = x.OfDual(Dual.Acos x.Seed)

    /// The inverse tangent.
    static member Atan(x: Var) : Var = x.OfDual(Dual.Atan x.Seed)

    /// The hyperbolic sine.
    static member Sinh(x: Var) : Var = x.OfDual(Dual.Sinh x.Seed)

    /// The hyperbolic cosine.
    static member Cosh(x: Var) : Var = x.OfDual(Dual.Cosh x.Seed)

    /// The hyperbolic tangent.
    static member Tanh(x: Var) : Var = x.OfDual(Dual.Tanh x.Seed)

    /// The inverse logit, 1 / (1 + exp(-x)).
    static member Logistic(x: Var) : Var = x.OfDual(Dual.Logistic x.Seed)

    /// log(1 + exp x), without overflow.
    static member Softplus(x: Var) : Var = x.OfDual(Dual.Softplus x.Seed)

    /// The logarithm of the gamma function; NaN unless x is positive.
    static member LogGamma(x: Var) : Var = x.OfDual(Dual.LogGamma x.Seed)

    /// The standard normal distribution function.
    static member NormalCdf(x: Var) : Var = x.OfDual(Dual.NormalCdf x.Seed)

    /// The logarithm of the standard normal distribution function, accurate far into both tails.
    static member NormalLogCdf(x: Var) : Var = x.OfDual(Dual.NormalLogCdf x.Seed)

    /// Raises x to a constant power.
    static member Pow(x: Var, power: float) : Var = x.OfDual(Dual.Pow(x.Seed, power))

    /// Raises x to a variable power.
    static member Pow(x: Var, power: Var) : Var =
        x
            .OfDual(Dual.Pow(x.Seed, power.Value))
            .WithPartial(power, Dual.Pow(Dual.Constant x.Value, power.Seed).Derivative)

    /// The angle of the point (x, y).
    static member Atan2(y: Var, x: Var) : Var =
        let byX = Dual.Atan2(Dual.Constant y.Value, x.Seed).Derivative
        y.OfDual(Dual.Atan2(y.Seed, Dual.Constant x.Value)).WithPartial(x, byX)

    /// log(exp a + exp b), without overflow.
    static member LogAddExp(a: Var, b: Var) : Var =
        let struct (sum, byA, byB) = Elementwise.logAddExp a.Value b.Value
        a.Chain(sum, byA, b, byB)

    /// The log density of a two-component mixture, log(weight exp a + (1 - weight) exp b). Its derivative with respect
    /// to the weight is correct even at 0 and 1. A weight outside that range gives NaN.
    static member LogMix(weight: Var, a: Var, b: Var) : Var =
        let w = weight.Value
        let struct (sum, byA, byB) = Elementwise.logAddExp (log w + a.Value) (log1p -w + b.Value)
        let relative (x: Var) = if x.Value = -infinity then 0.0 else exp (x.Value - sum)
        a.Chain(sum, byA, b, byB).WithPartial(weight, relative a - relative b)

    /// The larger of two numbers, with its derivative. It is NaN if either is NaN.
    static member Max(a: Var, b: Var) : Var = if a.Value >= b.Value || Double.IsNaN a.Value then a else b

    /// The smaller of two numbers, with its derivative. It is NaN if either is NaN.
    static member Min(a: Var, b: Var) : Var = if a.Value <= b.Value || Double.IsNaN a.Value then a else b

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_LessThan(a: Var, b: Var) : bool = a.Value < b.Value

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_LessThanOrEqual(a: Var, b: Var) : bool = a.Value <= b.Value

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_GreaterThan(a: Var, b: Var) : bool = a.Value > b.Value

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_GreaterThanOrEqual(a: Var, b: Var) : bool = a.Value >= b.Value

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_Equality(a: Var, b: Var) : bool = a.Value = b.Value

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_Inequality(a: Var, b: Var) : bool = a.Value <> b.Value

    /// Whether the values are equal, whatever the derivatives.
    override x.Equals(other: obj) : bool =
        match other with
        | :? Var as y -> x.Value.Equals y.Value
        | _ -> false

    /// The hash code of the value.
    override x.GetHashCode() : int = x.Value.GetHashCode()

    interface IComparable<Var> with
        member x.CompareTo(other: Var) : int = x.Value.CompareTo other.Value

    interface IComparable with
        member x.CompareTo(other: obj) : int = x.Value.CompareTo((unbox<Var> other).Value)
