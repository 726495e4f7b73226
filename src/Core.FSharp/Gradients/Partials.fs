namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.GradientNodes

/// The derivative of each operation by each of its operands, as a formula.
module internal Partials =
    let private number (value: float) : Uncertain = Uncertain(constant value)
    let private times (x: Uncertain) (y: Uncertain) : Uncertain = Uncertain(product x.Node y.Node)
    let private normalDensity (z: Uncertain) : Uncertain = exp (-0.5 * z ** 2.0) / sqrt (2.0 * Math.PI)

    /// From the argument x and the result y.
    let private ofOne: IDictionary<Operation, Uncertain -> Uncertain -> Uncertain> =
        dict
            [ Operations.identity, (fun _ _ -> number 1.0)
              Operations.negate, (fun _ _ -> number -1.0)
              Operations.abs, (fun x _ -> Uncertain(Node(whereAbove, [| x.Node; constant 0.0; constant 2.0 |])) - 1.0)
              Operations.sqrt, (fun _ y -> 0.5 / y)
              Operations.cbrt, (fun _ y -> (1.0 / 3.0) / y ** 2.0)
              Operations.square, (fun x _ -> 2.0 * x)
              Operations.exp, (fun _ y -> y)
              Operations.log, (fun x _ -> 1.0 / x)
              Operations.log10, (fun x _ -> (1.0 / log 10.0) / x)
              Operations.log2, (fun x _ -> (1.0 / log 2.0) / x)
              Operations.sin, (fun x _ -> cos x)
              Operations.cos, (fun x _ -> -(sin x))
              Operations.tan, (fun _ y -> 1.0 + y ** 2.0)
              Operations.asin, (fun x _ -> 1.0 / sqrt ((1.0 - x) * (1.0 + x)))
              Operations.acos, (fun x _ -> -1.0 / sqrt ((1.0 - x) * (1.0 + x)))
              Operations.atan, (fun x _ -> 1.0 / (1.0 + x ** 2.0))
              Operations.sinh, (fun x _ -> cosh x)
              Operations.cosh, (fun x _ -> sinh x)
              Operations.tanh, (fun x _ -> 1.0 / cosh x ** 2.0)
              Operations.normalCdf, (fun x _ -> normalDensity x)
              Operations.normalQuantile, (fun _ y -> 1.0 / normalDensity y) ]

    /// From the arguments a and b and the result y: by a, and by b.
    let private ofTwo: IDictionary<Operation, Uncertain -> Uncertain -> Uncertain -> Uncertain * Uncertain> =
        dict
            [ Operations.add, (fun _ _ _ -> number 1.0, number 1.0)
              Operations.subtract, (fun _ _ _ -> number 1.0, number -1.0)
              Operations.multiply, (fun a b _ -> b, a)
              Operations.divide, (fun _ b y -> 1.0 / b, -(y / b))
              Operations.power, (fun a b y -> times b (Uncertain.Pow(a, b - 1.0)), times y (log a))
              Operations.atan2,
              (fun a b _ ->
                  let squares = a ** 2.0 + b ** 2.0
                  b / squares, -a / squares) ]

    /// The slope of a user's function of parameters alone, by differences that must agree on both sides.
    let private ofFixedFunction (node: Node) (arguments: float[]) (position: int) : float =
        let centre, count = arguments[position], arguments.Length

        let at (value: float) =
            let cells = Array.append arguments [| 0.0 |]
            let mutable unused = Unchecked.defaultof<Rng>
            cells[position] <- value
            node.Operation.Evaluate(Span cells, count, Array.init count id, &unused)
            cells[count]

        let step = 1e-5 * (if centre = 0.0 then 1.0 else abs centre)
        let value = at centre
        let bend (size: float) = abs (at (centre + size) - 2.0 * value + at (centre - size))

        // The second difference of a smooth function falls with the square of the step.
        if not (Double.IsNaN value || bend step <= 0.03 * bend (10.0 * step) + 1e-13 * abs value) then
            raise (refusal node "The function jumps, has a corner or is undefined at these values of the parameters.")

        (at (centre + step) - at (centre - step)) / (2.0 * step)

    /// The score of a count, or the derivative of a continuous draw, by one argument of its distribution.
    let ofDraw (node: Node) (family: IConditionalDraw) (position: int) : Node =
        Node(DrawDerivativeOperation(node, family, position), Array.append (snd (unseeded node)) [| node |])

    /// The derivative by one operand. `fixedValue` gives the value of a node that is the same in every row.
    let at (fixedValue: Node -> float option) (node: Node) (position: int) : Node =
        let operation, operands = unseeded node
        let operand (j: int) = Uncertain operands[j]

        match box operation with
        | _ when ofOne.ContainsKey operation -> (ofOne[operation] (operand 0) (Uncertain node)).Node
        | _ when ofTwo.ContainsKey operation ->
            let first, second = ofTwo[operation] (operand 0) (operand 1) (Uncertain node)
            (if position = 0 then first else second).Node
        | _ when is Operations.choose node ->
            if position = 1 then operands[0] else unary Operations.negation operands[0]
        | :? InterpolationOperation as table -> unary (ScalarOperation("slope", fun x _ -> table.SlopeAt x)) operands[0]
        | :? IConditionalDraw as family -> ofDraw node family position
        | :? DifferentiatedOperation when position > 0 -> operands[position + operands.Length / 2]
        | :? FunctionOperation when (fixedValue node).IsSome ->
            constant (ofFixedFunction node (operands |> Array.map (fixedValue >> Option.get)) position)
        | :? FunctionOperation ->
            let reason =
                "A parameter reaches a function of yours, which may hide a jump. Write it with the operations of "
                + "Uncertain, or use finite differences."

            raise (refusal node reason)
        | _ when operation.Symbol = "compound" ->
            let reason =
                "A parameter moves the count, which must stay a whole number. Draw it with Uncertain.given instead."

            raise (refusal node reason)
        | _ -> raise (refusal node $"A parameter reaches the operation {operation.Symbol}, which has no derivative.")
