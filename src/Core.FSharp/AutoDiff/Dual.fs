namespace MonteCarlo

open System
open MathNet.Numerics

module internal ChainRule =
    /// The product of two factors of a derivative. Zero times anything is zero, even where the other is infinite.
    let inline times (a: float) (b: float) : float =
        let product = a * b
        if Double.IsNaN product && (a = 0.0 || b = 0.0) then 0.0 else product

/// A number with its derivative in one direction: forward-mode automatic differentiation. Start from `Dual(x, 1.0)`
/// and compute as with floats; F#'s `exp`, `log`, `sqrt`, `**` and the rest apply. Comparisons look at values only.
[<Struct; CustomEquality; CustomComparison>]
type Dual
    /// A number with this value and this derivative.
    (value: float, derivative: float) =
    /// The number.
    member _.Value: float = value

    /// The derivative of the number with respect to the input variable.
    member _.Derivative: float = derivative

    /// The chain rule. A constant stays constant where the slope is infinite, as that of the square root is at zero.
    member internal _.Chain(image: float, slope: float) : Dual =
        Dual(image, (if derivative = 0.0 then 0.0 else ChainRule.times slope derivative))

    /// The value and the derivative.
    override _.ToString() : string = $"{Require.show value} (derivative {Require.show derivative})"

    /// A number whose derivative is zero.
    static member Constant(value: float) : Dual = Dual(value, 0.0)

    /// The input variable of a differentiation, whose derivative is 1.
    static member Variable(value: float) : Dual = Dual(value, 1.0)

    /// Converts a number to a constant.
    static member op_Implicit(value: float) : Dual = Dual(value, 0.0)

    /// The constant 0.
    static member Zero: Dual = Dual(0.0, 0.0)

    /// The constant 1.
    static member One: Dual = Dual(1.0, 0.0)

    /// The negative.
    static member (~-)(x: Dual) : Dual = Dual(-x.Value, -x.Derivative)

    /// The sum.
    static member (+)(a: Dual, b: Dual) : Dual = Dual(a.Value + b.Value, a.Derivative + b.Derivative)

    /// The sum with a constant.
    static member (+)(a: Dual, b: float) : Dual = Dual(a.Value + b, a.Derivative)

    /// The sum with a constant.
    static member (+)(a: float, b: Dual) : Dual = Dual(a + b.Value, b.Derivative)

    /// The difference.
    static member (-)(a: Dual, b: Dual) : Dual = Dual(a.Value - b.Value, a.Derivative - b.Derivative)

    /// The difference with a constant.
    static member (-)(a: Dual, b: float) : Dual = Dual(a.Value - b, a.Derivative)

    /// The difference with a constant.
    static member (-)(a: float, b: Dual) : Dual = Dual(a - b.Value, -b.Derivative)

    /// The product.
    static member (*)(a: Dual, b: Dual) : Dual =
        Dual(a.Value * b.Value, ChainRule.times a.Derivative b.Value + ChainRule.times a.Value b.Derivative)

    /// The product with a constant.
    static member (*)(a: Dual, b: float) : Dual = Dual(a.Value * b, ChainRule.times a.Derivative b)

    /// The product with a constant.
    static member (*)(a: float, b: Dual) : Dual = Dual(a * b.Value, ChainRule.times a b.Derivative)

    /// The quotient.
    static member (/)(a: Dual, b: Dual) : Dual =
        let y = a.Value / b.Value
        let slope = (a.Derivative - y * b.Derivative) / b.Value

        if Double.IsNaN slope then
            Dual(y, ChainRule.times a.Derivative (1.0 / b.Value) - ChainRule.times b.Derivative (y / b.Value))
        else
            Dual(y, slope)

    /// The quotient of a variable and a constant, in the order given.
    static member (/)(a: Dual, b: float) : Dual =
        let slope = a.Derivative / b
        Dual(a.Value / b, (if Double.IsNaN slope then ChainRule.times a.Derivative (1.0 / b) else slope))

    /// The quotient of a variable and a constant, in the order given.
    static member (/)(a: float, b: Dual) : Dual =
        let y = a / b.Value
        b.Chain(y, -y / b.Value)

    /// The quotient by a count, which F#'s `average` functions use.
    static member DivideByInt(x: Dual, count: int) : Dual = Dual(x.Value / float count, x.Derivative / float count)

    /// The exponential.
    static member Exp(x: Dual) : Dual =
        let y = exp x.Value
        x.Chain(y, y)

    /// The natural logarithm.
    static member Log(x: Dual) : Dual = x.Chain(log x.Value, 1.0 / x.Value)

    /// The logarithm to base ten.
    static member Log10(x: Dual) : Dual = x.Chain(log10 x.Value, 1.0 / (x.Value * Constants.Ln10))

    /// log(1 + x), accurate near zero.
    static member Log1p(x: Dual) : Dual = x.Chain(log1p x.Value, 1.0 / (1.0 + x.Value))

    /// exp(x) - 1, accurate near zero.
    static member Expm1(x: Dual) : Dual = x.Chain(expm1 x.Value, exp x.Value)

    /// The square root.
    static member Sqrt(x: Dual) : Dual =
        let y = sqrt x.Value
        x.Chain(y, 0.5 / y)

    /// The absolute value, whose derivative at zero is taken as zero.
    static member Abs(x: Dual) : Dual =
        x.Chain(abs x.Value, (if x.Value = 0.0 then 0.0 else Math.CopySign(1.0, x.Value)))

    /// The sine.
    static member Sin(x: Dual) : Dual = x.Chain(sin x.Value, cos x.Value)

    /// The cosine.
    static member Cos(x: Dual) : Dual = x.Chain(cos x.Value, -(sin x.Value))

    /// The tangent.
    static member Tan(x: Dual) : Dual =
        let y = tan x.Value
        x.Chain(y, 1.0 + y * y)

    /// The inverse sine.
    static member Asin(x: Dual) : Dual = x.Chain(asin x.Value, 1.0 / sqrt ((1.0 - x.Value) * (1.0 + x.Value)))

    /// The inverse cosine.
    static member Acos(x: Dual) : Dual = x.Chain(acos x.Value, -1.0 / sqrt ((1.0 - x.Value) * (1.0 + x.Value)))

    /// The inverse tangent.
    static member Atan(x: Dual) : Dual = x.Chain(atan x.Value, 1.0 / (1.0 + x.Value * x.Value))

    /// The hyperbolic sine.
    static member Sinh(x: Dual) : Dual = x.Chain(sinh x.Value, cosh x.Value)

    /// The hyperbolic cosine.
    static member Cosh(x: Dual) : Dual = x.Chain(cosh x.Value, sinh x.Value)

    /// The hyperbolic tangent.
    static member Tanh(x: Dual) : Dual =
        let secant = 1.0 / cosh x.Value
        x.Chain(tanh x.Value, secant * secant)

    /// The inverse logit, 1 / (1 + exp(-x)).
    static member Logistic(x: Dual) : Dual =
        let y = expit x.Value
        x.Chain(y, y * expit -x.Value)

    /// log(1 + exp x), without overflow.
    static member Softplus(x: Dual) : Dual = x.Chain(log1pexp x.Value, expit x.Value)

    /// The logarithm of the gamma function; NaN unless x is positive.
    static member LogGamma(x: Dual) : Dual =
        if x.Value > 0.0 && x.Value < infinity then
            x.Chain(SpecialFunctions.GammaLn x.Value, SpecialFunctions.DiGamma x.Value)
        else
            Dual((if x.Value > 0.0 then infinity else nan), nan)

    /// The standard normal distribution function.
    static member NormalCdf(x: Dual) : Dual =
        x.Chain(0.5 * SpecialFunctions.Erfc(-x.Value * Constants.Sqrt1Over2), exp (NormalTail.logDensity x.Value))

    /// The logarithm of the standard normal distribution function, accurate far into both tails.
    static member NormalLogCdf(x: Dual) : Dual =
        let z = x.Value
        let y = (NormalTail.at z).Log Side.Lower
        x.Chain(y, (if z < 0.0 then 1.0 / NormalTail.mills -z else exp (NormalTail.logDensity z - y)))

    /// Raises x to a constant power.
    static member Pow(x: Dual, power: float) : Dual =
        if power = 2.0 then x.Chain(x.Value * x.Value, 2.0 * x.Value)
        elif power = 0.0 then Dual(1.0, 0.0)
        else x.Chain(x.Value ** power, power * x.Value ** (power - 1.0))

    /// Raises x to a variable power.
    static member Pow(x: Dual, power: Dual) : Dual =
        let y = Dual.Pow(x, power.Value)
        let byPower = power.Chain(y.Value, (if y.Value = 0.0 then 0.0 else y.Value * log x.Value))
        Dual(y.Value, y.Derivative + byPower.Derivative)

    /// The angle of the point (x, y).
    static member Atan2(y: Dual, x: Dual) : Dual =
        let squared = x.Value * x.Value + y.Value * y.Value
        let turn = ChainRule.times x.Value y.Derivative - ChainRule.times y.Value x.Derivative
        Dual(atan2 y.Value x.Value, (if x.Derivative = 0.0 && y.Derivative = 0.0 then 0.0 else turn / squared))

    /// The larger of two numbers, with its derivative. It is NaN if either is NaN.
    static member Max(a: Dual, b: Dual) : Dual = if a.Value >= b.Value || Double.IsNaN a.Value then a else b

    /// The smaller of two numbers, with its derivative. It is NaN if either is NaN.
    static member Min(a: Dual, b: Dual) : Dual = if a.Value <= b.Value || Double.IsNaN a.Value then a else b

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_LessThan(a: Dual, b: Dual) : bool = a.Value < b.Value

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_LessThanOrEqual(a: Dual, b: Dual) : bool = a.Value <= b.Value

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_GreaterThan(a: Dual, b: Dual) : bool = a.Value > b.Value

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_GreaterThanOrEqual(a: Dual, b: Dual) : bool = a.Value >= b.Value

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_Equality(a: Dual, b: Dual) : bool = a.Value = b.Value

    /// Compares the values of two numbers, ignoring their derivatives.
    static member op_Inequality(a: Dual, b: Dual) : bool = a.Value <> b.Value

    /// Whether the values are equal, whatever the derivatives.
    override x.Equals(other: obj) : bool =
        match other with
        | :? Dual as y -> x.Value.Equals y.Value
        | _ -> false

    /// The hash code of the value.
    override x.GetHashCode() : int = x.Value.GetHashCode()

    interface IComparable<Dual> with
        member x.CompareTo(other: Dual) : int = x.Value.CompareTo other.Value

    interface IComparable with
        member x.CompareTo(other: obj) : int = x.Value.CompareTo((unbox<Dual> other).Value)
