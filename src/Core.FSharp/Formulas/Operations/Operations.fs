namespace MonteCarlo

open System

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
