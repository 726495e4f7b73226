namespace MonteCarlo

open System.Collections.Generic

/// Lists a formula's graph, and makes changed copies of it.
module internal Graphs =
    /// The nodes under some roots, each after its operands.
    let nodes (roots: Node[]) : Node[] = RowProgram(roots).Nodes

    /// Replaces each node, once its operands are replaced. What does not change is shared with the original.
    let map (replace: Node -> Node) (roots: Node[]) : Node[] =
        let replaced = Dictionary<Node, Node>()

        for node in nodes roots do
            let operands = node.Operands |> Array.map (fun operand -> replaced[operand])
            let isSame = Array.forall2 LanguagePrimitives.PhysicalEquality operands node.Operands
            replaced[node] <- replace (if isSame then node else Node(node.Operation, operands, node.Name))

        roots |> Array.map (fun root -> replaced[root])
