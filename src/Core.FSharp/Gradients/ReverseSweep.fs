namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.GradientNodes

/// A formula, with what its parameters reach. Its reverse sweep writes the derivatives as formulas, so they run on the
/// same column kernels as the value. A factor that is the same in every row is multiplied in here, once.
[<Sealed>]
type internal ReverseSweep(root: Node) =
    /// A node of parameters alone passes on up to this many terms of its adjoint unsummed, which costs a row nothing.
    [<Literal>]
    let FewTerms: int = 4

    let program = RowProgram [| root |]
    let nodes = program.Nodes
    let fixedValues = Dictionary<Node, float option>()
    let moving, discrete = HashSet<Node>(), HashSet<Node>()

    let countFamily (node: Node) : IConditionalDraw option =
        match box (fst (unseeded node)) with
        | :? IConditionalDraw as family when family.IsCount -> Some family
        | _ -> None

    let isReached (node: Node) : bool = Array.exists moving.Contains node.Operands

    let isDiscrete (node: Node) : bool =
        match node.Operation with
        | :? InputOperation as input -> input.Model :? Rand<int> || input.Model :? Rand<int64>
        | _ when JumpRules.isStep node || (countFamily node).IsSome -> true
        | operation -> not operation.IsRandom && Array.forall discrete.Contains node.Operands

    do
        for cell in 0 .. program.Cells - 1 do
            if not (isNull (program.Node cell)) then
                fixedValues[program.Node cell] <- if program.IsConstant cell then Some program.Constants[cell] else None

        for node in nodes do
            if isDiscrete node then discrete.Add node |> ignore

            if isParameter node || isReached node && not (JumpRules.isStep node) && (countFamily node).IsNone then
                moving.Add node |> ignore

    let parameters: Node[] = nodes |> Array.filter isParameter |> Array.distinctBy _.Name

    /// A derivative's own nodes are only a few steps above those of the formula.
    let rec fixedValue (node: Node) : float option =
        match fixedValues.TryGetValue node with
        | true, known -> known
        | _ ->
            let arguments = Array.map fixedValue node.Operands

            if node.Operation.IsRandom || Array.exists Option.isNone arguments then
                None
            else
                let cells = Array.append (Array.map Option.get arguments) [| 0.0 |]
                let mutable unused = Unchecked.defaultof<Rng>
                node.Operation.Evaluate(Span cells, arguments.Length, Array.init arguments.Length id, &unused)
                Some(Array.last cells)

    let merged (terms: seq<float * Node>) : (float * Node)[] =
        [| for node, same in Seq.groupBy snd terms do
               let weight = Seq.sumBy fst same
               if weight <> 0.0 then weight, node |]

    let total (terms: (float * Node)[]) : Node =
        let weighted (weight: float, node: Node) =
            if weight = 1.0 then node
            elif Double.IsFinite weight then binary Operations.multiply (constant weight) node
            else product (constant weight) node

        if terms.Length = 0 then
            constant 0.0
        else
            terms |> Array.map weighted |> Array.reduce (binary Operations.add)

    /// The terms of an operand's adjoint that come from one of its readers.
    let chain (node: Node) (position: int) (adjoint: (float * Node)[]) : (float * Node)[] =
        let partial =
            if is Operations.max node || is Operations.min node then
                let above = if is Operations.max node then position else 1 - position
                Node(whereAbove, [| node.Operands[above]; node.Operands[1 - above]; one |])
            else
                Partials.at fixedValue node position

        let times (term: Node) =
            if obj.ReferenceEquals(term, one) then
                partial
            elif is whereAbove partial then
                Node(whereAbove, [| partial.Operands[0]; partial.Operands[1]; term |])
            else
                product term partial

        match fixedValue partial with
        | Some 0.0 -> [||]
        | Some factor -> adjoint |> Array.map (fun (weight, term) -> weight * factor, term)
        | None -> adjoint |> Array.map (fun (weight, term) -> weight, times term)

    member _.Root: Node = root

    /// Each node, after its operands.
    member _.Nodes: Node[] = nodes

    /// One node for each name, in the order of the written formula.
    member _.Parameters: Node[] = parameters

    /// Whether a small change of some parameter moves a jump of the node.
    member _.MovesJump(node: Node) : bool =
        JumpRules.jumps node && Array.exists moving.Contains (JumpRules.deciding node)

    /// Whether the node is sure to have no density.
    member _.IsDiscrete(node: Node) : bool = discrete.Contains node

    member _.FixedValue(node: Node) : float option = fixedValue node

    /// For each argument of a count's distribution that a parameter moves, that argument and the count's score in it.
    member _.Scores() : (Node * Node)[] =
        [| for node in nodes do
               for family in Option.toList (countFamily node) do
                   for position, operand in Array.indexed node.Operands do
                       if moving.Contains operand then operand, Partials.ofDraw node family position |]

    /// For each parameter, the sum over the seeds of the second node times the derivative of the first. A first node
    /// that is not in the formula is at most a few steps above it.
    member _.Run(seeds: seq<Node * Node>) : Node[] =
        let adjoints, byName = Dictionary<Node, List<float * Node>>(), Dictionary<string, List<float * Node>>()

        let termsOf (table: Dictionary<'Key, List<float * Node>>) (key: 'Key) =
            if not (table.ContainsKey key) then table[key] <- List()
            table[key]

        let rec pass (node: Node) (adjoint: (float * Node)[]) : unit =
            if isParameter node then
                (termsOf byName node.Name).AddRange adjoint
            elif adjoint.Length > 0 && not (JumpRules.isStep node) then
                node.Operands
                |> Array.iteri (fun position operand ->
                    if moving.Contains operand || not (fixedValues.ContainsKey operand) then
                        add operand (chain node position adjoint))

        and add (node: Node) (terms: (float * Node)[]) : unit =
            if not (fixedValues.ContainsKey node) then pass node terms
            elif moving.Contains node then (termsOf adjoints node).AddRange terms

        for node, weight in seeds do
            add node [| 1.0, weight |]

        for node in Array.rev nodes do
            if adjoints.ContainsKey node then
                let terms = merged adjoints[node]
                let most = if fixedValues[node].IsSome then FewTerms else 1
                pass node (if terms.Length > most then [| 1.0, total terms |] else terms)

        parameters |> Array.map (fun parameter -> total (merged (termsOf byName parameter.Name)))
