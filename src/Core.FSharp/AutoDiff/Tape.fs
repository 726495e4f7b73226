namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Threading

/// The shape of a vector operation's Jacobian, whose entries are the weights of a block.
type internal JacobianShape =
    /// One result from many arguments.
    | Row = 0
    /// Many results from one argument.
    | Column = 1
    /// Result i from argument i.
    | Diagonal = 2
    /// Every result from every argument, with a row of weights for each result.
    | Dense = 3
    /// A packed Cholesky factor, which is also the weights, from the triangle that had the same slots before it.
    | Cholesky = 4

/// The derivative of the result in one slot by the argument in another. A negative argument stands for a block.
[<Struct; NoEquality; NoComparison>]
type internal Edge = { Result: int; Argument: int; Weight: float }

/// The edges of a vector operation, between runs of consecutive slots. Only a matrix has a number of columns.
[<Struct; NoEquality; NoComparison>]
type internal EdgeBlock =
    { mutable Shape: JacobianShape
      mutable First: int
      mutable Columns: int
      mutable Weights: ArraySegment<float> }

/// The record of one evaluation: a slot for each number computed, and the derivatives between slots. Each thread has
/// its own and reuses it. Every evaluation has a new id, which its variables carry, so that a foreign one is noticed.
[<Sealed; AllowNullLiteral>]
type internal Tape private (outer: Tape) =
    /// A tape takes this many ids at a time, so that threads seldom meet at the counter.
    [<Literal>]
    static let Batch: int = 1024

    [<ThreadStatic; DefaultValue>]
    static val mutable private current: Tape

    static let mutable batches: int = 0

    let mutable edges: Edge[] = Array.zeroCreate 256
    let mutable edgeCount = 0
    let mutable blocks: EdgeBlock[] = Array.zeroCreate 16
    let mutable blockCount = 0
    let mutable adjoints: float[] = Array.zeroCreate 256
    let mutable slots = 0
    let mutable arena: float[] = Array.zeroCreate 256
    let mutable used = 0
    let mutable evaluationId = 0
    let mutable next = 0
    let mutable inner: Tape = null

    /// The id of the evaluation under way, or 0 if there is none.
    member _.EvaluationId: int = evaluationId

    member private this.Nested() : Tape =
        if isNull inner then inner <- Tape this
        inner

    member private _.Restart() : unit =
        while next % Batch = 0 do
            next <- Interlocked.Increment(&batches) * Batch + 1

        evaluationId <- next
        next <- next + 1
        edgeCount <- 0
        slots <- 0
        used <- 0

    /// Begins an evaluation on this thread, which may be inside another.
    static member Begin() : Tape =
        let running = Tape.current
        let tape =
            if isNull running then Tape null
            elif running.EvaluationId = 0 then running
            else running.Nested()
        tape.Restart()
        Tape.current <- tape
        tape

    member _.End() : unit =
        evaluationId <- 0

        // The weights may be the caller's data, which the tape must not keep alive.
        for i in 0 .. blockCount - 1 do
            blocks[i] <- Unchecked.defaultof<EdgeBlock>

        blockCount <- 0
        if not (isNull outer) then Tape.current <- outer

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    static member ForeignVariableError() : exn =
        InvalidOperationException(
            "This variable belongs to another evaluation or another thread. Use a variable only inside the call of "
            + "the function that made it; to keep a number, keep its Value."
        )

    /// The tape of the evaluation with this id, which must be the one under way on this thread.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Of(evaluationId: int) : Tape =
        let tape = Tape.current
        if isNull tape || tape.EvaluationId <> evaluationId then
            raise (Tape.ForeignVariableError())
        tape

    /// The id of this thread's evaluation, or 0 if there is none.
    static member CurrentEvaluationId: int =
        let tape = Tape.current
        if isNull tape then 0 else tape.EvaluationId

    /// The tape of this thread's evaluation, or null if there is none.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Running() : Tape =
        let tape = Tape.current
        if isNull tape || tape.EvaluationId = 0 then null else tape

    /// A buffer that was given out stays valid in the old array.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.GrowArena(count: int) : unit =
        arena <- Array.zeroCreate (int (min (2L * int64 (max count arena.Length)) (int64 Array.MaxLength)))
        used <- 0

    /// A buffer from the arena, not cleared, that lasts until the evaluation ends.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Take(count: int) : ArraySegment<float> =
        if count > arena.Length - used then this.GrowArena count
        used <- used + count
        ArraySegment(arena, used - count, count)

    /// A buffer from the arena of this thread's evaluation; outside one, a new array.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Allocate(count: int) : ArraySegment<float> =
        let tape = Tape.Running()
        if isNull tape then ArraySegment(Array.zeroCreate count) else tape.Take count

    /// The first of `count` new slots.
    member _.Reserve(count: int) : int =
        slots <- Checked.(+) slots count
        slots - count

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.Grow() : unit =
        if edgeCount >= (1 <<< 27) then
            invalidOp "One evaluation recorded 2^27 derivatives. Use vector operations, or a smaller function."

        edges <- Array.append edges edges

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.AddEdge(result: int, argument: int, weight: float) : unit =
        if edgeCount = edges.Length then this.Grow()
        edges[edgeCount] <- { Result = result; Argument = argument; Weight = weight }
        edgeCount <- edgeCount + 1

    /// A new slot that depends on one other.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Push(argument: int, weight: float) : int =
        let result = this.Reserve 1
        this.AddEdge(result, argument, weight)
        result

    /// The weights must not change before the evaluation ends.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.AddBlock(result: int, block: EdgeBlock) : unit =
        this.AddEdge(result, ~~~blockCount, 0.0)
        if blockCount = blocks.Length then blocks <- Array.append blocks blocks
        let kept = &blocks[blockCount]
        kept.Shape <- block.Shape
        kept.First <- block.First
        kept.Columns <- block.Columns
        kept.Weights <- block.Weights
        blockCount <- blockCount + 1

    /// The weights must not change before the evaluation ends.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.AddEdge(shape: JacobianShape, result: int, argument: int, weights: ArraySegment<float>) : unit =
        if weights.Count = 1 then
            this.AddEdge(result, argument, weights[0])
        else
            this.AddBlock(result, { Shape = shape; First = argument; Columns = 0; Weights = weights })

    // Here and in ReverseSweep, a zero adjoint passes nothing back, even through an infinite weight.
    member private _.PropagateBlock(result: int, index: int) : unit =
        let block = &blocks[index]
        let weights = block.Weights.AsSpan()

        match block.Shape with
        | JacobianShape.Row ->
            if adjoints[result] <> 0.0 then
                Products.addScaled adjoints[result] block.Weights (adjoints.AsSpan(block.First, weights.Length))
        | JacobianShape.Column ->
            let results = adjoints.AsSpan(result, weights.Length)
            let mutable sum = Products.dot block.Weights results

            if Double.IsNaN sum then
                sum <- 0.0

                for i in 0 .. weights.Length - 1 do
                    if results[i] <> 0.0 then sum <- fma weights[i] results[i] sum

            adjoints[block.First] <- adjoints[block.First] + sum
        | JacobianShape.Dense ->
            let results = adjoints.AsSpan(result, weights.Length / block.Columns)
            MatrixAdjoints.throughProduct block.Weights results (adjoints.AsSpan(block.First, block.Columns))
        | JacobianShape.Cholesky ->
            MatrixAdjoints.throughFactor block.Columns block.Weights (adjoints.AsSpan(result, weights.Length))
        | _ ->
            let results = ArraySegment(adjoints, result, weights.Length)
            Products.addProducts block.Weights results (adjoints.AsSpan(block.First, weights.Length))

    /// The sweep in which a zero weight passes nothing back either, even from an infinite adjoint.
    member private this.SweepSkippingZeros(output: int) : unit =
        Array.Clear(adjoints, 0, slots)
        adjoints[output] <- 1.0

        let pass (result: int) (argument: int) (weight: float) =
            adjoints[argument] <- adjoints[argument] + ChainRule.times weight adjoints[result]

        for i in edgeCount - 1 .. -1 .. 0 do
            let edge = edges[i]

            if edge.Argument >= 0 then
                pass edge.Result edge.Argument edge.Weight
            elif blocks[~~~edge.Argument].Columns > 0 then
                this.PropagateBlock(edge.Result, ~~~edge.Argument)
            else
                let block = blocks[~~~edge.Argument]

                for k in 0 .. block.Weights.Count - 1 do
                    let result = if block.Shape = JacobianShape.Row then edge.Result else edge.Result + k
                    let argument = if block.Shape = JacobianShape.Column then block.First else block.First + k
                    pass result argument block.Weights[k]

    /// Fills the derivatives of the output slot by the first slots.
    member this.ReverseSweep(output: int, gradient: float[]) : unit =
        if adjoints.Length < slots then
            adjoints <- Array.zeroCreate slots
        else
            Array.Clear(adjoints, 0, slots)
        let sums, recorded = adjoints, edges
        sums[output] <- 1.0

        for i in edgeCount - 1 .. -1 .. 0 do
            let edge = &recorded[i]

            if edge.Argument < 0 then
                this.PropagateBlock(edge.Result, ~~~edge.Argument)
            elif sums[edge.Result] <> 0.0 then
                sums[edge.Argument] <- fma edge.Weight sums[edge.Result] sums[edge.Argument]

        // Zero times infinity leaves a NaN, so only then is the slower sweep needed.
        let mutable hasNaN = false

        for i in 0 .. gradient.Length - 1 do
            let slope = sums[i]
            gradient[i] <- slope
            if Double.IsNaN slope then hasNaN <- true

        if hasNaN then
            this.SweepSkippingZeros output
            Array.Copy(sums, gradient, gradient.Length)
