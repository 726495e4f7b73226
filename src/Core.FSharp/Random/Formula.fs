namespace MonteCarlo

open System
open System.Buffers
open System.Runtime.CompilerServices

/// Fills a formula's column with independent draws of one input, from a plain engine.
type internal ColumnFill = delegate of rng: byref<Rng> * values: Span<float> -> unit

/// A distribution that fills a formula's columns faster than its Fill does. Fill itself cannot take up the faster
/// method, since stored checkpoints rest on its bits.
type internal IColumnSampled =
    /// Called once for an input of a formula, so it may build a table.
    abstract PrepareColumns: unit -> ColumnFill

module internal ColumnFills =
    let prepare (model: Rand<float>) : ColumnFill =
        match box model with
        | :? IColumnSampled as sampled -> sampled.PrepareColumns()
        | _ -> ColumnFill(fun rng values -> model.Fill(&rng, values))

/// Where a formula's inputs get their uniforms under variance reduction: a column for each dimension of a design.
[<AbstractClass; AllowNullLiteral>]
type internal ColumnUniforms() =
    abstract Fill: dimension: int * rng: byref<Rng> * values: Span<float> -> unit

    /// Standard normals in the place of a dimension's uniforms.
    abstract Normals: dimension: int * rng: byref<Rng> * values: Span<float> -> unit

/// The two ways to draw a formula: one row, which is one replication, or a block of rows a column at a time.
[<AbstractClass>]
type internal FormulaSource<'T>() =
    abstract Row: rng: byref<Rng> -> 'T

    /// The most rows in a block, a power of two. Reading it checks the formula.
    abstract BlockRows: int

    /// Whether a row is sure to be cheap, so that a whole block may be drawn for a few of its rows.
    abstract IsCheap: bool

    /// Whether every input can be made from columns of uniforms.
    abstract IsInvertible: bool

    /// The dimensions of the inputs that are functions of a normal, in increasing order.
    abstract NormalDimensions: int[]

    /// Draws a block of `rows` rows, and keeps as many as `values` holds from row `first` on. It adds to `count` the
    /// number that it has kept, also when a later one fails. With no `uniforms`, each input uses its own sampler.
    abstract Block:
        uniforms: ColumnUniforms * rng: byref<Rng> * rows: int * first: int * values: Span<'T> * count: byref<int> ->
            unit

/// A source that passes on the values of another.
type internal IWrappedSource =
    abstract Inner: obj

/// A function of a formula's value.
[<Sealed>]
type internal MappedSource<'T, 'U>(inner: FormulaSource<'T>, mapping: 'T -> 'U) =
    inherit FormulaSource<'U>()

    override _.Row(rng: byref<Rng>) : 'U =
        StackGuard.Check &rng
        mapping (inner.Row &rng)

    override _.BlockRows: int =
        StackGuard.CheckNow()
        inner.BlockRows

    override _.IsCheap: bool = inner.IsCheap
    override _.IsInvertible: bool = inner.IsInvertible
    override _.NormalDimensions: int[] = inner.NormalDimensions

    override _.Block
        (uniforms: ColumnUniforms, rng: byref<Rng>, rows: int, first: int, values: Span<'U>, count: byref<int>)
        : unit =
        StackGuard.Check &rng
        let buffer = ArrayPool<'T>.Shared.Rent values.Length
        let mutable drawn = 0

        try
            inner.Block(uniforms, &rng, rows, first, Span(buffer, 0, values.Length), &drawn)
        finally
            // The rows before a failed one are mapped too, since one of them may be the first to fail.
            for i in 0 .. drawn - 1 do
                values[i] <- mapping buffer[i]
                count <- count + 1

            ArrayPool<'T>.Shared.Return(buffer, RuntimeHelpers.IsReferenceOrContainsReferences<'T>())

    interface IWrappedSource with
        member _.Inner: obj = inner

/// Marks the state from which one replication of a formula is replayed: a row of the block that starts there.
[<Sealed>]
type internal BlockRowView(rows: int, row: int) =
    inherit View()
    member _.Rows: int = rows
    member _.Row: int = row
    override _.Coordinate(_: int64, uniform: float) : float = uniform
    override _.IsMirrored: bool = false

/// A model made of uncertain quantities, which estimators evaluate for hundreds of samples at a time with SIMD
/// instructions. Mapping its value by `Rand.map` or `Select` keeps that speed.
type Formula<'T> internal (source: FormulaSource<'T>) =
    inherit Rand<'T>()

    member internal _.Source: FormulaSource<'T> = source

    /// A view gives a replication consecutive uniforms, and so does an engine with one stream only.
    static member internal UsesColumns(rng: inref<Rng>) : bool = not (rng.IsStructured || rng.IsSerial)

    /// Draws every input once, and gives the formula's value.
    override _.Sample(rng: byref<Rng>) : 'T =
        match rng.View with
        | :? BlockRowView as replay ->
            let value = Array.zeroCreate<'T> 1
            let mutable count = 0
            rng.View <- null
            source.Block(null, &rng, replay.Rows, replay.Row, Span value, &count)
            value[0]
        | _ -> source.Row &rng

    /// Fills a span with independent values, a column at a time.
    override _.Fill(rng: byref<Rng>, values: Span<'T>) : unit =
        if Formula<'T>.UsesColumns &rng then
            let mutable count = 0

            while count < values.Length do
                let rows = Math.Min(source.BlockRows, values.Length - count)
                rng.ThrowIfCancelled()
                source.Block(null, &rng, rows, 0, values.Slice(count, rows), &count)
        else
            base.Fill(&rng, values)
