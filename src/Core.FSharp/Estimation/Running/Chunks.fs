namespace MonteCarlo

open System
open System.Numerics

/// `Count` chunks, from `First` in steps of `Stride`.
[<Struct; NoEquality; NoComparison>]
type internal ChunkRange =
    { First: int64
      Stride: int64
      Count: int64 }

    member this.At(position: int64) : int64 = this.First + position * this.Stride
    member this.Skip(count: int64) : ChunkRange =
        { First = this.At count; Stride = this.Stride; Count = this.Count - count }

/// How replications are cut into chunks, each of which draws from its own stream. The first 64 chunks hold one each,
/// so that a few slow replications still use every core; then the size doubles every 32 chunks, so that a run passes
/// its target by at most 1/32. The cut is the same for every budget: a longer run extends a shorter one.
module internal Chunks =
    [<Literal>]
    let MaxSize: int = 4096

    /// The first chunk of the full size, and its first replication.
    [<Literal>]
    let private FirstFull: int64 = 416L

    [<Literal>]
    let private FirstFullStart: int64 = 131072L

    /// The index of a chunk's first replication.
    let start (chunk: int64) : int64 =
        if chunk < 32L then chunk
        elif chunk < FirstFull then (32L + chunk % 32L) <<< int (chunk / 32L - 1L)
        else FirstFullStart + (chunk - FirstFull) * int64 MaxSize

    /// The chunk that holds a replication.
    let holding (index: int64) : int64 =
        if index < 32L then
            index
        elif index < FirstFullStart then
            let doublings = BitOperations.Log2(uint64 index) - 5
            32L * int64 doublings + (index >>> doublings)
        else
            FirstFull + (index - FirstFullStart) / int64 MaxSize

    /// The number of chunks in a run of this many replications.
    let count (total: int64) : int64 = holding (total - 1L) + 1L

    /// The size of a chunk in a run of this many replications.
    let size (total: int64) (chunk: int64) : int =
        let full = if chunk >= FirstFull then int64 MaxSize else start (chunk + 1L) - start chunk
        int (Math.Min(full, total - start chunk))

    /// The form of a model that a run from this state draws by columns, if it has one.
    let byColumns (root: Rng) (model: Rand<'T>) : Formula<'T> option =
        match box model with
        | _ when not (Formula<'T>.UsesColumns &root) -> None
        | :? Formula<'T> as formula -> Some formula
        | :? Average as average -> average.ByColumns |> Option.map unbox
        | _ -> None

    /// The rows of the block that holds a replication of a formula. A block starts at a multiple of its size, and draws
    /// from the stream of that index. It is drawn whole whatever the budget, so that a longer run extends a shorter one.
    let blockRows (formula: Formula<'T>) (index: int64) : int =
        let most = formula.Source.BlockRows
        if formula.Source.IsCheap then most else Math.Min(most, size Int64.MaxValue (holding index))

    /// The state from which a replication starts. It runs the earlier ones of its stream to get there: those of its
    /// chunk, or all of them on an engine with one stream only.
    let stateOf (root: Rng) (model: Rand<'T>) (index: int64) : Rng =
        match byColumns root model with
        | Some formula ->
            let rows = blockRows formula index
            let row = index % int64 rows
            let mutable rng = Streams.child &root (uint64 (index - row))
            rng.View <- BlockRowView(rows, int row)
            rng
        | _ ->
            let chunk = if root.IsSerial then 0L else holding index
            let mutable rng = if root.IsSerial then root else Streams.child &root (uint64 chunk)

            for _ in start chunk .. index - 1L do
                model.Sample &rng |> ignore

            rng
