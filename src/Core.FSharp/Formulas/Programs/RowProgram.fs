namespace MonteCarlo

open System
open System.Collections.Generic

/// The dimensions of a design that a formula's inputs take, in the order of the written formula.
[<NoEquality; NoComparison>]
type internal InputDimensions =
    {
        /// The first dimension of each random cell.
        First: int[]
        Normal: int[]
    }

/// The graph under some outputs as a list, each node after its operands, with its constants folded. A node's position
/// is its cell. Operands are taken from left to right, so inputs take their uniforms in the order of the written formula.
[<Sealed; AllowNullLiteral>]
type internal RowProgram(roots: Node[]) =
    let nodes = List<Node>()
    let operands = List<int[]>()
    let names = Dictionary<string, Node>(StringComparer.Ordinal)

    let requireOwnName (node: Node) : unit =
        if not (isNull node.Name || names.TryAdd(node.Name, node)) then
            match names[node.Name].Operation, node.Operation with
            | (:? ConstantOperation as first), (:? ConstantOperation as second) when first.Value = second.Value -> ()
            // A scenario or a derivative repeats a named draw at other values of its operands.
            | first, second when obj.ReferenceEquals(first, second) && node.Operands.Length > 0 -> ()
            | _ ->
                let message =
                    $"Two different inputs or parameters of the formula are named \"{node.Name}\". "
                    + "Make it once and use that value in both places, or give each a name of its own."

                raise (ArgumentException(message, "name"))

    let outputs: int[] =
        let cells, path = Dictionary<Node, int>(), Stack<struct (Node * int)>()

        let add (node: Node) =
            if nodes.Count + node.Operation.Width > RowProgram.MaxCells then
                let rule = "have at most 20,000,000 steps, inputs and constants (write a longer loop with Rand.iterate)"
                Require.fail "formula" rule "larger"

            requireOwnName node
            cells[node] <- nodes.Count

            // The further components of a vector take cells that no step sets.
            for j in 0 .. node.Operation.Width - 1 do
                nodes.Add(if j = 0 then node else null)
                operands.Add(node.Operands |> Array.map (fun operand -> cells[operand]))

        for root in roots do
            if not (cells.ContainsKey root) then path.Push(struct (root, 0))

            while path.Count > 0 do
                let struct (node, next) = path.Pop()

                if next = node.Operands.Length then
                    add node
                else
                    path.Push(struct (node, next + 1))
                    if not (cells.ContainsKey node.Operands[next]) then
                        path.Push(struct (node.Operands[next], 0))

        CopiedDraws.check cells
        roots |> Array.map (fun root -> cells[root])

    let constants: float[] = Array.zeroCreate nodes.Count
    let isConstant: bool[] = Array.zeroCreate nodes.Count

    let steps: struct (Operation * int * int[])[] =
        let varying = List()
        let mutable unused = Unchecked.defaultof<Rng>

        for cell in 0 .. nodes.Count - 1 do
            if not (isNull nodes[cell]) then
                let operation = nodes[cell].Operation

                if not operation.IsRandom && operands[cell] |> Array.forall (fun operand -> isConstant[operand]) then
                    operation.Evaluate(Span constants, cell, operands[cell], &unused)
                    isConstant[cell] <- true
                else
                    varying.Add(struct (operation, cell, operands[cell]))

        varying.ToArray()

    let isCheap: bool = steps |> Array.forall (fun (struct (operation, _, _)) -> operation.IsCheap)

    let dimensions: Lazy<InputDimensions option> =
        lazy
            (let random = steps |> Array.filter (fun (struct (operation, _, _)) -> operation.IsRandom)

             if random |> Array.forall (fun (struct (operation, _, _)) -> operation.Dimensions.IsSome) then
                 let first, isNormal = Array.zeroCreate nodes.Count, List<bool>()

                 for struct (operation, cell, _) in random do
                     first[cell] <- isNormal.Count
                     isNormal.AddRange operation.Dimensions.Value

                 Some { First = first; Normal = Array.init isNormal.Count id |> Array.filter (fun d -> isNormal[d]) }
             else
                 None)

    static member MaxCells: int = 20_000_000

    member _.Cells: int = constants.Length
    member _.IsCheap: bool = isCheap

    /// None if some input cannot be made from columns of uniforms.
    member _.Dimensions: InputDimensions option = dimensions.Value

    member _.Outputs: int[] = outputs

    /// The node of a cell, or null for a further component of a vector.
    member _.Node(cell: int) : Node = nodes[cell]

    /// Every node, after its operands.
    member _.Nodes: Node[] = nodes.FindAll(fun node -> not (isNull node)).ToArray()

    member _.Operands(cell: int) : int[] = operands[cell]
    member _.IsConstant(cell: int) : bool = isConstant[cell]

    /// The value of each constant cell, and zero in the others.
    member _.Constants: float[] = constants

    /// Draws the inputs of one row, and computes every cell.
    member _.Run(cells: Span<float>, rng: byref<Rng>) : unit =
        Span(constants).CopyTo cells

        for struct (operation, cell, arguments) in steps do
            operation.Evaluate(cells, cell, arguments, &rng)

    /// Computes every cell from the values of the random ones.
    member _.Recompute(cells: float[]) : unit =
        let mutable unused = Unchecked.defaultof<Rng>

        for struct (operation, cell, arguments) in steps do
            if not operation.IsRandom then
                operation.Evaluate(Span cells, cell, arguments, &unused)
