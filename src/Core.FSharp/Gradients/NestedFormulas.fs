namespace MonteCarlo

open System
open System.Buffers
open MonteCarlo.GradientNodes

/// A compound sum of several formulas at once, from the same draws: a term, and its derivatives.
[<Sealed>]
type internal CompoundVectorOperation(terms: Node[]) =
    inherit ColumnOperation("compound", terms.Length)
    let byRow = RowProgram terms
    let program, block = ColumnProgram byRow, ColumnProgram.RowsFor byRow
    let starts = Array.init terms.Length program.Output

    override _.IsRandom: bool = true
    override _.IsCheap: bool = false

    override _.Fill
        (columns: Span<float>, target: int, stride: int, operands: Operand[], rows: int, rng: byref<Rng>)
        : unit =
        let drawn = ArrayPool<float>.Shared.Rent program.Size
        let mutable used = block

        for row in 0 .. rows - 1 do
            let count = operands[0].At(columns, row)
            let mutable wanted = if CompoundSum.isCount count then int count else 0

            for j in 0 .. starts.Length - 1 do
                columns[target + j * stride + row] <- if CompoundSum.isCount count then 0.0 else nan

            while wanted > 0 do
                if used = block then
                    rng.ThrowIfCancelled()
                    program.Run(null, Span drawn, block, &rng)
                    used <- 0

                let taken = Math.Min(wanted, block - used)

                for j in 0 .. starts.Length - 1 do
                    let cell = target + j * stride + row
                    columns[cell] <- columns[cell] + VectorSum.sum (Span(drawn, starts[j] + used, taken))

                used <- used + taken
                wanted <- wanted - taken

        ArrayPool<float>.Shared.Return drawn

/// Brings out the parameters of a formula that serves as the model of an input, or as the term of a compound sum.
module internal NestedFormulas =
    /// The same formula with inputs of its own.
    let private independent (root: Node) : Node =
        let copy (node: Node) =
            if node.Operation :? ConstantOperation then node else Node(node.Operation, node.Operands)

        (Graphs.map copy [| root |])[0]

    let private compound (sum: Node) (term: Node) : Node =
        let sweep = ReverseSweep term

        if Array.exists sweep.MovesJump sweep.Nodes || sweep.Scores().Length > 0 then
            raise (refusal sum "Within the term of the sum, a parameter affects a comparison, a step or a count.")

        let sums = Node(CompoundVectorOperation(Array.append [| term |] (sweep.Run [ term, one ])), sum.Operands)
        let derivatives = sweep.Parameters |> Array.mapi (fun j _ -> part (j + 1) sums)
        Node(DifferentiatedOperation "compound", Array.concat [ [| part 0 sums |]; sweep.Parameters; derivatives ])

    /// The graph behind a model, if it is a formula or a function of one.
    let graphOf (model: obj) : Node[] =
        let rec within (source: obj) : Node[] =
            match source with
            | :? IWrappedSource as wrapped -> within wrapped.Inner
            | :? IGraphSource as graph -> graph.Roots
            | _ -> [||]

        match model with
        | :? Formula<float> as formula -> within formula.Source
        | :? Formula<int> as formula -> within formula.Source
        | :? Formula<float[]> as formula -> within formula.Source
        | _ -> [||]

    let rec expose (root: Node) : Node =
        StackGuard.CheckNow()

        let withParameters (node: Node) (model: obj) : Node option =
            let roots = Array.map expose (graphOf model)

            if not (Array.exists isParameter (Graphs.nodes roots)) then
                None
            elif model :? Uncertain then
                Some roots[0]
            else
                let reason = "Its model holds a parameter behind Rand.map or in a vector. Use the formula itself."
                raise (refusal node reason)

        let replace (node: Node) =
            match node.Operation with
            | :? InputOperation as input -> withParameters node input.Model |> Option.map independent
            | :? VectorInputOperation as input -> withParameters node input.Model
            | :? CompoundOperation as sum -> withParameters node sum.Term.Model |> Option.map (compound node)
            | _ -> None
            |> Option.defaultValue node

        (Graphs.map replace [| root |])[0]
