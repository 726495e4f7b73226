namespace MonteCarlo

open System
open System.Buffers

/// An operation that is written for columns alone. A row runs as a column of one.
[<AbstractClass>]
type internal ColumnOperation(symbol: string, width: int) =
    inherit Operation()

    abstract Fill:
        columns: Span<float> * target: int * stride: int * operands: Operand[] * rows: int * rng: byref<Rng> -> unit

    override _.Symbol: string = symbol
    override _.Width: int = width

    override this.Evaluate(cells: Span<float>, target: int, operands: int[], rng: byref<Rng>) : unit =
        let column (cell: int) = { Kind = OperandKind.Column; Start = cell; Scale = 1.0; Shift = -0.0 }
        this.Fill(cells, target, 1, Array.map column operands, 1, &rng)

    override this.Compile(target: int, stride: int, operands: Operand[]) : ColumnStep =
        { new ColumnStep() with
            member _.Run(columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
                this.Fill(columns, target, stride, operands, rows, &rng) }

/// Its first operand, with known derivatives: k parameters follow, and then the derivative by each.
[<Sealed>]
type internal DifferentiatedOperation(symbol: string) =
    inherit Operation()
    override _.Symbol: string = symbol

    override _.Evaluate(cells: Span<float>, target: int, operands: int[], _: byref<Rng>) : unit =
        cells[target] <- cells[operands[0]]

    override _.Compile(target: int, stride: int, operands: Operand[]) : ColumnStep =
        Operations.identity.Compile(target, stride, [| operands[0] |])

/// The pieces from which the formula of a derivative is made.
module internal GradientNodes =
    let constant (value: float) : Node = Node(ConstantOperation value, [||])
    let one: Node = constant 1.0
    let unary (operation: Operation) (x: Node) : Node = Node(operation, [| x |])
    let binary (operation: Operation) (x: Node) (y: Node) : Node = Node(operation, [| x; y |])
    let part (index: int) (vector: Node) : Node = unary (ComponentOperation index) vector

    /// A product that is 0 if either factor is, even where the other is infinite or NaN. A conjunction is just that.
    let product (x: Node) (y: Node) : Node = binary Operations.conjunction x y

    let whereAbove: Operation = TernaryOperation("whereAbove", WhereAboveOperator())
    let is (operation: Operation) (node: Node) : bool = obj.ReferenceEquals(operation, node.Operation)
    let isParameter (node: Node) : bool = node.Operation :? ConstantOperation && not (isNull node.Name)
    let valueOf (parameter: Node) : float = (parameter.Operation :?> ConstantOperation).Value

    /// A node's own operation and operands, without any seed that it has been given.
    let unseeded (node: Node) : Operation * Node[] =
        match node.Operation with
        | :? SeededOperation as seeded -> seeded.Inner, node.Operands[.. node.Operands.Length - 2]
        | operation -> operation, node.Operands

    /// The same formulas at other values of their parameters. They share every input with the originals.
    let shifted (change: string -> float -> float) (roots: Node[]) : Node[] =
        let shift (node: Node) =
            let value = if isParameter node then change node.Name (valueOf node) else nan
            if isParameter node && value <> valueOf node then Node.Constant(node.Name, value) else node

        Graphs.map shift roots

    /// The error for a step of a formula that has no derivative.
    let refusal (node: Node) (reason: string) : exn =
        ArgumentException($"The formula cannot be differentiated at {FormulaText.describe node}. {reason}", "quantity")

    /// The values of some formulas in this many rows, a column for each. NaN is kept.
    let sample (roots: Node[]) (rows: int) (start: Rng) : float[][] =
        let byRow = RowProgram roots
        let program, block = ColumnProgram byRow, ColumnProgram.RowsFor byRow
        let values = roots |> Array.map (fun _ -> Array.zeroCreate<float> rows)
        let memory = ArrayPool<float>.Shared.Rent program.Size

        for first in 0..block .. rows - 1 do
            let count = Math.Min(block, rows - first)
            let mutable rng = Streams.child &start (uint64 first)
            rng.ThrowIfCancelled()
            program.Run(null, Span memory, count, &rng)

            for j in 0 .. roots.Length - 1 do
                Array.blit memory (program.Output j) values[j] first count

        ArrayPool<float>.Shared.Return memory
        values
