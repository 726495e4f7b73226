namespace MonteCarlo

open System

/// How a step of the column program reads one of its operands.
[<Struct; RequireQualifiedAccess>]
type internal OperandKind =
    /// The same number in every row, which is the operand's Shift.
    | Constant
    | Column
    /// Scale * column + Shift, which saves the steps that would have stored it.
    | Affine

[<Struct; NoEquality; NoComparison>]
type internal Operand =
    {
        Kind: OperandKind
        /// Where its column starts in the block's memory.
        Start: int
        Scale: float
        Shift: float
    }

    /// The value in one row, of an operand that is not affine.
    member inline this.At(columns: Span<float>, row: int) : float =
        if this.Kind.IsConstant then this.Shift else columns[this.Start + row]

/// Computes one column of a block from earlier ones. It may overwrite an operand, so it reads a row before writing it.
[<AbstractClass; AllowNullLiteral>]
type internal ColumnStep() =
    /// Every column has room for the rows rounded up to a multiple of this, and the extra rows may hold anything.
    static member inline Padding: int = 16

    abstract Run: columns: Span<float> * rows: int * rng: byref<Rng> -> unit

/// A random step that can take its uniforms from a design, from a dimension on.
[<AbstractClass>]
type internal InvertibleStep() =
    inherit ColumnStep()
    abstract Invert:
        uniforms: ColumnUniforms * dimension: int * columns: Span<float> * rows: int * rng: byref<Rng> -> unit

/// What a node of a formula does, for one row and for a column. A value that does not exist is NaN, and every operation
/// passes NaN on unless its result does not need that operand.
[<AbstractClass>]
type internal Operation() =
    /// The operator's symbol, the function's name, or a description of an input.
    abstract Symbol: string

    /// Whether it draws from the state.
    abstract IsRandom: bool
    default _.IsRandom: bool = false

    /// Whether it is sure to take little time for a row, as a user's own model or function is not.
    abstract IsCheap: bool
    default _.IsCheap: bool = true

    /// For a random operation whose step is invertible, whether each dimension that it takes is that of a normal input.
    abstract Dimensions: bool[] option
    default _.Dimensions: bool[] option = None

    /// The number of values that it gives. They take consecutive cells, and consecutive columns.
    abstract Width: int
    default _.Width: int = 1

    /// Whether its step can read an affine operand.
    abstract ReadsAffine: bool
    default _.ReadsAffine: bool = false

    /// Sets a cell of one row from the cells of its operands.
    abstract Evaluate: cells: Span<float> * target: int * operands: int[] * rng: byref<Rng> -> unit

    /// The step that fills the column at `target`. Consecutive columns are `stride` apart.
    abstract Compile: target: int * stride: int * operands: Operand[] -> ColumnStep

    /// The exception that lies behind a NaN from these arguments, if there is one.
    abstract Failure: arguments: float[] -> exn option
    default _.Failure(_: float[]) : exn option = None

/// A fixed number.
[<Sealed>]
type internal ConstantOperation(value: float) =
    inherit Operation()
    member _.Value: float = value
    override _.Symbol: string = Require.show value
    override _.Evaluate(cells: Span<float>, target: int, _: int[], _: byref<Rng>) : unit = cells[target] <- value
    override _.Compile(_: int, _: int, _: Operand[]) : ColumnStep = invalidOp "A constant has no step of its own."

/// A node of a formula's graph. It is immutable, and its identity is its meaning: a node is computed once in a run.
[<Sealed; AllowNullLiteral>]
type internal Node(operation: Operation, operands: Node[], name: string, original: Node) =
    let depth: int =
        let mutable deepest = 0

        for operand in operands do
            deepest <- Math.Max(deepest, operand.Depth + 1)

        deepest

    new(operation: Operation, operands: Node[], name: string) = Node(operation, operands, name, null)
    new(operation: Operation, operands: Node[]) = Node(operation, operands, null, null)

    static member Constant(name: string, value: float) : Node =
        if Double.IsNaN value then Require.fail (nameof value) "be a number" value
        Node(ConstantOperation value, [||], name)

    member _.Operation: Operation = operation
    member _.Operands: Node[] = operands

    /// The user's name for an input or a parameter, or null.
    member _.Name: string = name

    /// The draw that this node replaces in order to name it, or null.
    member _.Original: Node = original

    /// The length of the longest path down to a leaf.
    member _.Depth: int = depth
