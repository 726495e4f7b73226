namespace MonteCarlo

open System
open System.Buffers
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

/// Finds whether a padded column holds NaN.
[<Struct; NoEquality; NoComparison>]
type internal NaNKernel =
    val mutable Found: bool

    interface ISpanKernel with
        member this.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let first = &MemoryMarshal.GetReference values
            let mutable found = 'V.Of 0.0
            let mutable i = 0

            while i < values.Length do
                found <- found ||| 'V.Unordered('V.Load(&first, i), 'V.Load(&first, i + 'V.Count))
                i <- i + 2 * 'V.Count

            this.Found <- not ('V.AllLess(found, 'V.Of 1.0))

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
        let mutable sound = length
        let mutable search = NaNKernel()

        for start in outputStarts do
            Lanes.run &search (columns.Slice(start, (first + length + ColumnStep.Padding - 1) &&& -ColumnStep.Padding))

            if search.Found then
                for row in sound - 1 .. -1 .. 0 do
                    if Double.IsNaN columns[start + first + row] then sound <- row

        sound

    override this.Block(rng: byref<Rng>, rows: int, first: int, values: Span<'T>, count: byref<int>) : unit =
        StackGuard.Check &rng
        let program = this.ByColumn
        let memory = ArrayPool<float>.Shared.Rent(program.Size + Lanes.Logical)
        let mutable start = rng
        use pinned = fixed memory
        // No load of a column then straddles two cache lines.
        let columns = Span(memory, int (-(NativePtr.toNativeInt pinned) &&& 63n) / 8, program.Size)
        program.Run(columns, rows, &rng)
        let sound = this.Sound(columns, first, values.Length)
        this.Read(columns.Slice first, outputStarts, values.Slice(0, sound))
        count <- count + sound

        if sound < values.Length then
            raise (NotANumber.explain this.ByRow (program.Trace(columns, rows, first + sound, &start)))

        ArrayPool<float>.Shared.Return memory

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
