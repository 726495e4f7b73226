namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// A number that rises as a condition comes nearer to holding: the difference between the sides of a comparison, the
/// least margin for "and", and the greatest for "or". Each difference is in units of its own spread.
[<Sealed>]
type internal ConditionMargin(condition: Node) =
    let is (operation: Operation) (node: Node) : bool = obj.ReferenceEquals(node.Operation, operation)
    let isLogic (node: Node) : bool =
        is Operations.conjunction node || is Operations.disjunction node || is Operations.negation node

    /// An event of a given probability as a normal variate above a threshold, which has a margin.
    let withThreshold (node: Node) : Node =
        match node.Operation with
        | :? InputOperation as input ->
            match input.Model with
            | :? Univariate<int> as event when event.Minimum = 0 && event.Maximum = 1 && event.Variance > 0.0 ->
                let normal = Dist.normal 0.0 1.0
                let threshold = Node.Constant(null, -(normal.Quantile event.Mean))
                Node(Operations.less, [| threshold; Node(Inputs.ofNumbers normal, [||]) |], node.Name)
            | _ -> node
        | _ -> node

    let root = (Graphs.map withThreshold [| condition |])[0]

    /// The logic at the top of the graph and the tests that it joins, each after its operands.
    let parts: Node[] =
        let nodes, reached = Graphs.nodes [| root |], HashSet [ root ]

        for node in Array.rev nodes do
            if reached.Contains node && isLogic node then reached.UnionWith node.Operands

        Array.filter reached.Contains nodes

    let tests = Array.filter (isLogic >> not) parts

    let differenceOf (test: Node) : Node =
        if is Operations.less test || is Operations.lessOrEqual test then
            Node(Operations.subtract, Array.rev test.Operands)
        elif is Operations.equal test then
            Node(Operations.negate, [| Node(Operations.abs, [| Node(Operations.subtract, test.Operands) |]) |])
        else
            Node(Operations.subtract, [| test; Node.Constant(null, 0.5) |])

    let differences = Array.map differenceOf tests

    /// The distance between the quartiles, which a heavy tail does not disturb; or else the range, or else 1.
    let spread (values: float[]) : float =
        let sorted = values |> Array.filter Double.IsFinite |> Array.sort
        let between (k: int) = if sorted.Length = 0 then 0.0 else sorted[sorted.Length - 1 - k] - sorted[k]
        [ between (sorted.Length / 4); between 0; 1.0 ] |> List.find (fun width -> width > 0.0)

    /// A test that is undefined is far from holding, and from failing.
    let scaled (scale: float) (difference: Node) : Node =
        let apply (x: float) (_: float) = if Double.IsNaN x then -1e100 else Math.Clamp(x / scale, -1e100, 1e100)
        Node(ScalarOperation("margin", (fun x y -> apply x y)), [| difference |])

    /// The condition, with the same distribution and names as the one given.
    member _.Condition: Node = root

    /// The margin, with the spreads from a pilot.
    member _.Margin(rng: byref<Rng>) : Node =
        let program = RowProgram differences
        let cells, pilot =
            Array.zeroCreate program.Cells, differences |> Array.map (fun _ -> Array.zeroCreate<float> 500)

        for row in 0 .. pilot[0].Length - 1 do
            rng.ThrowIfCancelled()
            program.Run(Span cells, &rng)

            for k in 0 .. pilot.Length - 1 do
                pilot[k][row] <- cells[program.Outputs[k]]

        // The margins of each part and of its negation.
        let margins = Dictionary<Node, Node * Node>()

        for k in 0 .. tests.Length - 1 do
            let width = spread pilot[k]
            margins[tests[k]] <- scaled width differences[k], scaled -width differences[k]

        for node in Array.filter isLogic parts do
            let holds, fails = node.Operands |> Array.map (fun operand -> margins[operand]) |> Array.unzip

            margins[node] <-
                if is Operations.negation node then fails[0], holds[0]
                elif is Operations.conjunction node then Node(Operations.min, holds), Node(Operations.max, fails)
                else Node(Operations.max, holds), Node(Operations.min, fails)

        fst margins[root]
