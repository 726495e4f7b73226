namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// Values in consecutive slots of a tape, or data with no slots. A single number stands for itself in every position.
[<Struct; NoEquality; NoComparison>]
type internal TapeSlice(values: ArraySegment<float>, slot: int, evaluationId: int, isSingle: bool) =
    /// The values. Those of an evaluation are in the tape's arena, which the next evaluation overwrites.
    member x.Values: ArraySegment<float> = x.CheckedValues()

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.CheckedValues() : ArraySegment<float> =
        if evaluationId <> 0 then Tape.Of evaluationId |> ignore
        if isNull values.Array then ArraySegment<float>.Empty else values

    member _.Length: int = values.Count
    member _.Slot: int = slot
    member _.EvaluationId: int = evaluationId
    member _.IsSingle: bool = isSingle
    member _.IsVariable: bool = evaluationId <> 0 && slot >= 0

    /// How far to move in the values for each position.
    member _.Stride: int = if isSingle then 0 else 1

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Of(x: Var) : TapeSlice =
        let tape = Tape.Running()
        let buffer = if isNull tape then ArraySegment(Array.zeroCreate 1) else tape.Take 1
        buffer.Array[buffer.Offset] <- x.Value

        if x.EvaluationId = 0 then
            TapeSlice(buffer, -1, (if isNull tape then 0 else tape.EvaluationId), true)
        else
            TapeSlice(buffer, x.Slot, x.EvaluationId, true)

    static member Of(x: float) : TapeSlice = TapeSlice.Of(Var.Constant x)

    /// The caller's own array, so nothing may keep the result.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Of(data: float[]) : TapeSlice =
        Require.notNull (nameof data) data
        TapeSlice(ArraySegment data, -1, 0, false)

    /// A vector of values in `Tape.Allocate`, with new slots if they depend on variables.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Result(buffer: ArraySegment<float>, isVariable: bool) : TapeSlice =
        let tape = Tape.Running()
        let evaluationId = if isNull tape then 0 else tape.EvaluationId
        TapeSlice(buffer, (if isVariable then Tape.Of(evaluationId).Reserve buffer.Count else -1), evaluationId, false)

    /// Records the slope of each value of a result by this slice's value at its position.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member x.RecordPartials(result: TapeSlice, slopes: ArraySegment<float>) : unit =
        if x.IsVariable then
            Tape
                .Of(evaluationId)
                .AddEdge((if isSingle then JacobianShape.Column else JacobianShape.Diagonal), result.Slot, slot, slopes)

    /// A result that nothing has used yet, recorded as depending on each of this slice's values too.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member x.RecordReduction(result: Var, slopes: ArraySegment<float>) : Var =
        if x.IsVariable then
            let tape = Tape.Of evaluationId
            let output = if result.EvaluationId = 0 then tape.Reserve 1 else result.Slot
            tape.AddEdge(JacobianShape.Row, output, slot, slopes)
            Var(result.Value, output, evaluationId)
        else
            result

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    static member private RefuseLength(name: string, wanted: int, found: int) : unit =
        Require.fail name $"have length {wanted}" $"of length {found}"

    /// The length that this slice shares with those before it, where -1 means that all were single numbers.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.BroadcastLength(name: string, length: int) : int =
        if not isSingle && length >= 0 && length <> values.Count then
            TapeSlice.RefuseLength(name, length, values.Count)

        if isSingle then length else values.Count

module internal TapeSlices =
    /// Applies a rule at each position.
    let zip<'R when 'R: struct and 'R :> IBinaryRule> (a: TapeSlice) (b: TapeSlice) : TapeSlice =
        let count = abs (b.BroadcastLength(nameof b, a.BroadcastLength(nameof a, -1)))
        let buffer, byA, byB = Tape.Allocate count, Tape.Allocate count, Tape.Allocate count
        Elementwise.binary<'R> a.Values b.Values buffer byA byB
        let result = TapeSlice.Result(buffer, a.IsVariable || b.IsVariable)
        a.RecordPartials(result, byA)
        b.RecordPartials(result, byB)
        result

    let inline map (x: TapeSlice) ([<InlineIfLambda>] rule: Dual -> Dual) : TapeSlice =
        let source, buffer, slopes = x.Values, Tape.Allocate x.Length, Tape.Allocate x.Length

        for i in 0 .. x.Length - 1 do
            let image = rule (Dual(source[i], 1.0))
            buffer.Array[buffer.Offset + i] <- image.Value
            slopes.Array[slopes.Offset + i] <- image.Derivative

        let result = TapeSlice.Result(buffer, x.IsVariable)
        x.RecordPartials(result, slopes)
        result

    /// The vector of the entries that a function gives by index, in order.
    let inline init (length: int) ([<InlineIfLambda>] entry: int -> Var) : TapeSlice =
        let buffer, evaluationId = Tape.Allocate length, Tape.CurrentEvaluationId
        let result = TapeSlice.Result(buffer, evaluationId <> 0)
        let tape = if evaluationId = 0 then null else Tape.Of evaluationId

        for i in 0 .. length - 1 do
            let x = entry i
            buffer.Array[buffer.Offset + i] <- x.Value

            if x.EvaluationId <> 0 then
                if x.EvaluationId <> evaluationId then raise (Tape.ForeignVariableError())
                tape.AddEdge(result.Slot + i, x.Slot, 1.0)

        result

    let add (a: TapeSlice) (b: TapeSlice) : TapeSlice = zip<SumRule> a b
    let subtract (a: TapeSlice) (b: TapeSlice) : TapeSlice = zip<DifferenceRule> a b
    let multiply (a: TapeSlice) (b: TapeSlice) : TapeSlice = zip<ProductRule> a b
    let divide (a: TapeSlice) (b: TapeSlice) : TapeSlice = zip<QuotientRule> a b

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let copy (values: ArraySegment<float>) : ArraySegment<float> =
        let buffer = Tape.Allocate values.Count
        values.CopyTo buffer
        buffer
