namespace MonteCarlo

open System
open System.Buffers
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

/// The columns of a block whose later rows are still to be read. A run's first chunks are shorter than a block, and
/// each would otherwise draw it again.
[<Sealed; AllowNullLiteral>]
type internal UnreadBlock() =
    [<ThreadStatic; DefaultValue>]
    static val mutable private ofThread: UnreadBlock

    let mutable program: ColumnProgram = null
    let mutable rows = 0
    let mutable start = Unchecked.defaultof<Rng>
    let mutable finish = Unchecked.defaultof<Rng>

    static member OfThread: UnreadBlock =
        if isNull UnreadBlock.ofThread then UnreadBlock.ofThread <- UnreadBlock()
        UnreadBlock.ofThread

    /// Rented from the shared pool.
    member val Memory: float[] = null with get, set

    member val Offset: int = 0 with get, set

    /// Takes over a block's memory, and gives back that of any earlier block.
    member this.Keep(drawn: ColumnProgram, count: int, before: Rng, after: Rng, memory: float[], offset: int) : unit =
        if not (isNull program) then ArrayPool<float>.Shared.Return this.Memory
        program <- drawn
        rows <- count
        start <- before
        finish <- after
        this.Memory <- memory
        this.Offset <- offset

    /// If this is the block that would be drawn, hands its memory to the caller and moves the state on as drawing would.
    member this.TryTake(wanted: ColumnProgram, count: int, rng: byref<Rng>) : float[] =
        if obj.ReferenceEquals(wanted, program) && count = rows && rng.Equals start then
            let memory, context = this.Memory, rng.Context
            rng <- finish
            rng.Context <- context
            program <- null
            this.Memory <- null
            memory
        else
            null

/// The graph of a source, whatever the type of its values.
type internal IGraphSource =
    abstract Roots: Node[]

/// Draws the outputs of a graph. Its programs are made at first use; two threads that race make equal ones.
[<AbstractClass>]
type internal GraphSource<'T>() =
    inherit FormulaSource<'T>()
    let mutable byRow: RowProgram = null
    let mutable byColumn: ColumnProgram = null
    let mutable outputStarts: int[] = null

    abstract Outputs: Node[]

    /// Makes a value of each row. Output j of row i is at `starts[j] + i`.
    abstract Read: cells: Span<float> * starts: int[] * values: Span<'T> -> unit

    member private this.ByRow: RowProgram =
        if isNull byRow then byRow <- RowProgram this.Outputs
        byRow

    member private this.ByColumn: ColumnProgram =
        if isNull byColumn then
            let program = ColumnProgram this.ByRow
            outputStarts <- Array.init this.ByRow.Outputs.Length program.Output
            Threading.Volatile.Write(&byColumn, program)

        byColumn

    override this.BlockRows: int = ColumnProgram.RowsFor this.ByRow
    override this.IsCheap: bool = this.ByRow.IsCheap
    override this.IsInvertible: bool = this.ByRow.Dimensions.IsSome
    override this.NormalDimensions: int[] = this.ByRow.Dimensions.Value.Normal

    override this.Row(rng: byref<Rng>) : 'T =
        StackGuard.Check &rng
        let program = this.ByRow
        let cells = ArrayPool<float>.Shared.Rent program.Cells
        program.Run(Span cells, &rng)

        for output in program.Outputs do
            if Double.IsNaN cells[output] then raise (NotANumber.explain program cells)

        let mutable value = Unchecked.defaultof<'T>
        this.Read(Span cells, program.Outputs, MemoryMarshal.CreateSpan(&value, 1))
        ArrayPool<float>.Shared.Return cells
        value

    /// The number of rows, of `length` from `first` on, that come before the first with NaN in an output.
    member private _.Sound(columns: Span<float>, first: int, length: int) : int =
        let low = first &&& -ColumnStep.Padding
        let high = (first + length + ColumnStep.Padding - 1) &&& -ColumnStep.Padding
        let mutable sound = length
        let mutable search = NaNKernel()

        for start in outputStarts do
            Lanes.run &search (columns.Slice(start + low, high - low))

            if search.Found then
                for row in sound - 1 .. -1 .. 0 do
                    if Double.IsNaN columns[start + first + row] then sound <- row

        sound

    override this.Block
        (uniforms: ColumnUniforms, rng: byref<Rng>, rows: int, first: int, values: Span<'T>, count: byref<int>)
        : unit =
        StackGuard.Check &rng
        let program, unread = this.ByColumn, UnreadBlock.OfThread
        let mutable start = rng
        let kept = if isNull uniforms then unread.TryTake(program, rows, &rng) else null
        let memory = if isNull kept then ArrayPool<float>.Shared.Rent(program.Size + Lanes.Logical) else kept
        use pinned = fixed memory
        // No load of a column then straddles two cache lines.
        let offset = if isNull kept then int (-(NativePtr.toNativeInt pinned) &&& 63n) / 8 else unread.Offset
        let columns = Span(memory, offset, program.Size)
        if isNull kept then program.Run(uniforms, columns, rows, &rng)
        let sound = this.Sound(columns, first, values.Length)
        this.Read(columns.Slice first, outputStarts, values.Slice(0, sound))
        count <- count + sound

        if sound < values.Length then
            raise (NotANumber.explain this.ByRow (program.Trace(uniforms, columns, rows, first + sound, &start)))
        elif first + sound < rows then
            unread.Keep(program, rows, start, rng, memory, offset)
        else
            ArrayPool<float>.Shared.Return memory

    interface IGraphSource with
        member this.Roots: Node[] = this.Outputs

[<Sealed>]
type internal QuantitySource(node: Node) =
    inherit GraphSource<float>()
    override _.Outputs: Node[] = [| node |]

    override _.Read(cells: Span<float>, starts: int[], values: Span<float>) : unit =
        cells.Slice(starts[0], values.Length).CopyTo values

[<Sealed>]
type internal TruthSource(node: Node) =
    inherit GraphSource<bool>()
    override _.Outputs: Node[] = [| node |]

    override _.Read(cells: Span<float>, starts: int[], values: Span<bool>) : unit =
        let column = MemoryMarshal.Cast<float, int64>(cells.Slice(starts[0], values.Length))

        for row in 0 .. values.Length - 1 do
            values[row] <- column[row] <> 0L

[<Sealed>]
type internal PairSource(first: Node, second: Node) =
    inherit GraphSource<struct (float * float)>()
    override _.Outputs: Node[] = [| first; second |]

    override _.Read(cells: Span<float>, starts: int[], values: Span<struct (float * float)>) : unit =
        for row in 0 .. values.Length - 1 do
            values[row] <- struct (cells[starts[0] + row], cells[starts[1] + row])

[<Sealed>]
type internal VectorSource(nodes: Node[]) =
    inherit GraphSource<float[]>()
    override _.Outputs: Node[] = nodes

    override _.Read(cells: Span<float>, starts: int[], values: Span<float[]>) : unit =
        for row in 0 .. values.Length - 1 do
            let vector = Array.zeroCreate starts.Length

            for j in 0 .. starts.Length - 1 do
                vector[j] <- cells[starts[j] + row]

            values[row] <- vector
