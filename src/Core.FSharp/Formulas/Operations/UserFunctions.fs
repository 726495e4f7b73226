namespace MonteCarlo

open System
open System.Collections.Generic
open System.Numerics

/// Lends arrays for a function's arguments, so that a row allocates none. One on loan is out of the thread's stock,
/// since the function may run another formula.
[<AbstractClass; Sealed>]
type internal ArgumentArrays =
    [<ThreadStatic; DefaultValue>]
    static val mutable private stock: Dictionary<int, float[]>

    static member Rent(length: int) : float[] =
        if isNull ArgumentArrays.stock then ArgumentArrays.stock <- Dictionary()
        let mutable found: float[] = null
        if ArgumentArrays.stock.Remove(length, &found) then found else Array.zeroCreate length

    static member Return(arguments: float[]) : unit = ArgumentArrays.stock[arguments.Length] <- arguments

/// Calls a user's function for each row. Both branches of a choice are computed, so the function may meet arguments
/// that its author had ruled out. It is not called with NaN, and where it throws the row's value is NaN, which stops
/// the run only if the result needs it.
[<AbstractClass>]
type internal UserOperation<'Result>(call: float[] -> 'Result) =
    inherit Operation()

    let isFatal (error: exn) : bool =
        error :? OperationCanceledException
        || error :? InsufficientExecutionStackException
        || error :? OutOfMemoryException

    /// The row's value, from what the function gave.
    abstract Finish: result: 'Result * rng: byref<Rng> -> float

    override _.IsCheap: bool = false

    member this.Apply(arguments: float[], rng: byref<Rng>) : float =
        let mutable isDefined = true

        for argument in arguments do
            if Double.IsNaN argument then isDefined <- false

        try
            if isDefined then this.Finish(call arguments, &rng) else nan
        with error when not (isFatal error) ->
            nan

    override this.Failure(arguments: float[]) : exn option =
        let mutable rng = Streams.ofSeed 0UL

        try
            this.Finish(call arguments, &rng) |> ignore
            None
        with error when not (isFatal error) ->
            Some error

    override this.Evaluate(cells: Span<float>, target: int, operands: int[], rng: byref<Rng>) : unit =
        let arguments = ArgumentArrays.Rent operands.Length

        for j in 0 .. operands.Length - 1 do
            arguments[j] <- cells[operands[j]]

        cells[target] <- this.Apply(arguments, &rng)
        ArgumentArrays.Return arguments

    override this.Compile(target: int, _: int, operands: Operand[]) : ColumnStep =
        { new ColumnStep() with
            member _.Run(columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
                let arguments = ArgumentArrays.Rent operands.Length

                for row in 0 .. rows - 1 do
                    for j in 0 .. operands.Length - 1 do
                        arguments[j] <- operands[j].At(columns, row)

                    columns[target + row] <- this.Apply(arguments, &rng)

                ArgumentArrays.Return arguments }

/// Any function of numbers.
[<Sealed>]
type internal FunctionOperation(call: float[] -> float) =
    inherit UserOperation<float>(call)
    override _.Symbol: string = "function"
    override _.Finish(result: float, _: byref<Rng>) : float = result

/// A conditional draw, whatever the type of its values.
type internal IConditionalDraw =
    abstract IsCount: bool
    abstract Distribution: arguments: float[] -> obj

/// A draw from the distribution that a function of numbers gives.
[<Sealed>]
type internal ConditionalDrawOperation<'T when 'T :> INumberBase<'T>>(distributionOf: float[] -> Rand<'T>) =
    inherit UserOperation<Rand<'T>>(distributionOf)
    override _.Symbol: string = "given"
    override _.IsRandom: bool = true

    override _.Finish(distribution: Rand<'T>, rng: byref<Rng>) : float =
        if isNull (box distribution) then
            invalidOp "The function returned null instead of a distribution."
        Double.CreateTruncating(distribution.Sample &rng)

    interface IConditionalDraw with
        member _.IsCount: bool = typeof<'T> = typeof<int> || typeof<'T> = typeof<int64>
        member _.Distribution(arguments: float[]) : obj = distributionOf arguments
