namespace MonteCarlo

open System

/// <summary>
/// An uncertain quantity: a formula of random inputs, like a cell of a spreadsheet. Within one replication, a quantity
/// that is used twice has the same value. It is a <c>Rand&lt;float&gt;</c>, which estimators evaluate for hundreds of
/// replications at once with vector instructions.
/// </summary>
/// <remarks>
/// Make inputs with <c>Uncertain.input</c> in F# or <c>Input</c> in C#. If the formula gives NaN, the run stops, and an
/// <c>ArithmeticException</c> names the operation and the inputs' values.
/// </remarks>
[<Sealed; NoEquality; NoComparison>]
type Uncertain internal (node: Node) =
    inherit Formula<float>(QuantitySource node)

    member internal _.Node: Node = node

    static member internal NodeOf(name: string, quantity: Uncertain) : Node =
        Require.notNull name quantity
        quantity.Node

    static member internal Apply(operation: Operation, x: Uncertain) : Uncertain =
        Uncertain(Node(operation, [| Uncertain.NodeOf(nameof x, x) |]))

    static member internal Apply(operation: Operation, x: Uncertain, y: Uncertain) : Uncertain =
        Uncertain(Node(operation, [| Uncertain.NodeOf(nameof x, x); Uncertain.NodeOf(nameof y, y) |]))

    static member private Compare(operation: Operation, x: Uncertain, y: Uncertain) : Condition =
        Condition(Uncertain.Apply(operation, x, y).Node)

    /// Converts a number to a constant quantity. The number may be infinite, but not NaN.
    static member op_Implicit(value: float) : Uncertain = Uncertain(Node.Constant(null, value))

    /// The constant 0, for `List.sum` and similar functions.
    static member Zero: Uncertain = Uncertain.op_Implicit 0.0

    /// The constant 1, for `pown`.
    static member One: Uncertain = Uncertain.op_Implicit 1.0

    /// The sum of two quantities.
    static member (+)(x: Uncertain, y: Uncertain) : Uncertain = Uncertain.Apply(Operations.add, x, y)
    /// The sum of two quantities.
    static member (+)(x: Uncertain, value: float) : Uncertain = x + Uncertain.op_Implicit value
    /// The sum of two quantities.
    static member (+)(value: float, y: Uncertain) : Uncertain = Uncertain.op_Implicit value + y

    /// The first quantity minus the second.
    static member (-)(x: Uncertain, y: Uncertain) : Uncertain = Uncertain.Apply(Operations.subtract, x, y)
    /// The first quantity minus the second.
    static member (-)(x: Uncertain, value: float) : Uncertain = x - Uncertain.op_Implicit value
    /// The first quantity minus the second.
    static member (-)(value: float, y: Uncertain) : Uncertain = Uncertain.op_Implicit value - y

    /// The product of two quantities.
    static member (*)(x: Uncertain, y: Uncertain) : Uncertain = Uncertain.Apply(Operations.multiply, x, y)
    /// The product of two quantities.
    static member (*)(x: Uncertain, value: float) : Uncertain = x * Uncertain.op_Implicit value
    /// The product of two quantities.
    static member (*)(value: float, y: Uncertain) : Uncertain = Uncertain.op_Implicit value * y

    /// The first quantity divided by the second.
    static member (/)(x: Uncertain, y: Uncertain) : Uncertain = Uncertain.Apply(Operations.divide, x, y)
    /// The first quantity divided by the second.
    static member (/)(x: Uncertain, value: float) : Uncertain = x / Uncertain.op_Implicit value
    /// The first quantity divided by the second.
    static member (/)(value: float, y: Uncertain) : Uncertain = Uncertain.op_Implicit value / y

    /// The quantity with its sign reversed.
    static member (~-)(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.negate, x)

    /// The event that the first quantity is less than the second.
    static member op_LessThan(x: Uncertain, y: Uncertain) : Condition = Uncertain.Compare(Operations.less, x, y)
    /// The event that the first quantity is less than the second.
    static member (.<)(x: Uncertain, y: Uncertain) : Condition = Uncertain.op_LessThan (x, y)
    /// The event that the first quantity is less than the second.
    static member (.<)(x: Uncertain, value: float) : Condition = Uncertain.op_LessThan (x, Uncertain.op_Implicit value)
    /// The event that the first quantity is less than the second.
    static member (.<)(value: float, y: Uncertain) : Condition = Uncertain.op_LessThan (Uncertain.op_Implicit value, y)

    /// The event that the first quantity is at most the second.
    static member op_LessThanOrEqual(x: Uncertain, y: Uncertain) : Condition =
        Uncertain.Compare(Operations.lessOrEqual, x, y)
    /// The event that the first quantity is at most the second.
    static member (.<=)(x: Uncertain, y: Uncertain) : Condition = Uncertain.op_LessThanOrEqual (x, y)
    /// The event that the first quantity is at most the second.
    static member (.<=)(x: Uncertain, value: float) : Condition =
        Uncertain.op_LessThanOrEqual (x, Uncertain.op_Implicit value)
    /// The event that the first quantity is at most the second.
    static member (.<=)(value: float, y: Uncertain) : Condition =
        Uncertain.op_LessThanOrEqual (Uncertain.op_Implicit value, y)

    /// The event that the first quantity is greater than the second.
    static member op_GreaterThan(x: Uncertain, y: Uncertain) : Condition = Uncertain.Compare(Operations.less, y, x)
    /// The event that the first quantity is greater than the second.
    static member (.>)(x: Uncertain, y: Uncertain) : Condition = Uncertain.op_GreaterThan (x, y)
    /// The event that the first quantity is greater than the second.
    static member (.>)(x: Uncertain, value: float) : Condition =
        Uncertain.op_GreaterThan (x, Uncertain.op_Implicit value)
    /// The event that the first quantity is greater than the second.
    static member (.>)(value: float, y: Uncertain) : Condition =
        Uncertain.op_GreaterThan (Uncertain.op_Implicit value, y)

    /// The event that the first quantity is at least the second.
    static member op_GreaterThanOrEqual(x: Uncertain, y: Uncertain) : Condition =
        Uncertain.Compare(Operations.lessOrEqual, y, x)
    /// The event that the first quantity is at least the second.
    static member (.>=)(x: Uncertain, y: Uncertain) : Condition = Uncertain.op_GreaterThanOrEqual (x, y)
    /// The event that the first quantity is at least the second.
    static member (.>=)(x: Uncertain, value: float) : Condition =
        Uncertain.op_GreaterThanOrEqual (x, Uncertain.op_Implicit value)
    /// The event that the first quantity is at least the second.
    static member (.>=)(value: float, y: Uncertain) : Condition =
        Uncertain.op_GreaterThanOrEqual (Uncertain.op_Implicit value, y)

    /// The event that two quantities are equal. To test a reference for null, write `is null`.
    static member op_Equality(x: Uncertain, y: Uncertain) : Condition = Uncertain.Compare(Operations.equal, x, y)

    /// The event that two quantities differ.
    static member op_Inequality(x: Uncertain, y: Uncertain) : Condition =
        Condition.op_LogicalNot (Uncertain.op_Equality (x, y))

    /// x to the power y. A negative x needs a whole y.
    static member Pow(x: Uncertain, y: Uncertain) : Uncertain = Uncertain.Apply(Operations.power, x, y)

    /// x to a fixed power. A negative x needs a whole power.
    static member Pow(x: Uncertain, y: float) : Uncertain =
        if Double.IsNaN y then Require.fail (nameof y) "be a number" y
        if y = 2.0 then Uncertain.Apply(Operations.square, x) else Uncertain.Pow(x, Uncertain.op_Implicit y)

    /// The angle of the point (x, y), from -pi to pi.
    static member Atan2(y: Uncertain, x: Uncertain) : Uncertain =
        Uncertain(Node(Operations.atan2, [| Uncertain.NodeOf(nameof y, y); Uncertain.NodeOf(nameof x, x) |]))

    /// The absolute value.
    static member Abs(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.abs, x)

    /// -1, 0 or 1, as x is negative, zero or positive.
    static member Sign(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.sign, x)

    /// The square root.
    static member Sqrt(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.sqrt, x)

    /// The cube root.
    static member Cbrt(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.cbrt, x)

    /// e to the power x.
    static member Exp(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.exp, x)

    /// The natural logarithm.
    static member Log(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.log, x)

    /// The logarithm to base 10.
    static member Log10(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.log10, x)

    /// The logarithm to base 2.
    static member Log2(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.log2, x)

    /// The sine of an angle in radians.
    static member Sin(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.sin, x)

    /// The cosine of an angle in radians.
    static member Cos(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.cos, x)

    /// The tangent of an angle in radians.
    static member Tan(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.tan, x)

    /// The inverse sine.
    static member Asin(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.asin, x)

    /// The inverse cosine.
    static member Acos(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.acos, x)

    /// The inverse tangent.
    static member Atan(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.atan, x)

    /// The hyperbolic sine.
    static member Sinh(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.sinh, x)

    /// The hyperbolic cosine.
    static member Cosh(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.cosh, x)

    /// The hyperbolic tangent.
    static member Tanh(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.tanh, x)

    /// The greatest integer that is at most x.
    static member Floor(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.floor, x)

    /// The least integer that is at least x.
    static member Ceiling(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.ceiling, x)

    /// The nearest integer. A half goes to the even one, as in `Math.Round`.
    static member Round(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.round, x)

    /// The integer part.
    static member Truncate(x: Uncertain) : Uncertain = Uncertain.Apply(Operations.truncate, x)

    /// The formula as text, shortened if it is long.
    override _.ToString() : string = FormulaText.describe node
