namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// One draw from a model. Its column sampler and its inversion are prepared only when a run needs them.
[<Sealed>]
type internal InputOperation
    (model: obj, sample: Sampler<float>, fill: Lazy<ColumnFill>, inversion: Lazy<Inversion option>) =
    inherit Operation()

    member _.Model: obj = model
    member _.Inversion: Inversion option = inversion.Value
    member _.Sample: Sampler<float> = sample
    member _.Fill: ColumnFill = fill.Value

    /// The roots of the model, if it is a formula that was made into a single input. It is set only on creation.
    member val Copied: Node[] = [||] with get, set

    /// A formula's own text would read as part of the outer one, and a model with no text would print its class.
    override _.Symbol: string =
        match model with
        | :? Formula<float> -> "draw"
        | _ ->
            let text = string model
            if text = string (model.GetType()) then "draw" else text

    override _.IsRandom: bool = true
    override _.Dimensions: bool[] option = inversion.Value |> Option.map (fun found -> [| found.IsNormal |])

    override _.IsCheap: bool =
        match model with
        | :? Univariate<float>
        | :? Univariate<int>
        | :? Univariate<int64>
        | :? UnitUniform -> true
        | :? CategoricalDistribution<float>
        | :? CategoricalDistribution<int> -> true
        | _ -> false

    override _.Evaluate(cells: Span<float>, target: int, _: int[], rng: byref<Rng>) : unit =
        cells[target] <- sample.Invoke &rng

    override _.Compile(target: int, _: int, _: Operand[]) : ColumnStep =
        { new InvertibleStep() with
            member _.Run(columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
                fill.Value.Invoke(&rng, columns.Slice(target, rows))

            member _.Invert
                (uniforms: ColumnUniforms, dimension: int, columns: Span<float>, rows: int, rng: byref<Rng>)
                : unit =
                inversion.Value.Value.Fill(uniforms, dimension, &rng, columns.Slice(target, rows)) }

/// One draw from a model of a vector, row by row.
[<Sealed>]
type internal VectorInputOperation(length: int, model: Rand<float[]>) =
    inherit Operation()

    member _.Model: Rand<float[]> = model

    member _.Draw(rng: byref<Rng>) : float[] =
        let values = model.Sample &rng

        if isNull values || values.Length <> length then
            let given = if isNull values then "null" else $"a vector of {values.Length} components"
            invalidOp $"The model of a vector input gave {given}, but the input has {length}."

        values

    override _.Symbol: string = "draw"
    override _.IsRandom: bool = true
    override _.IsCheap: bool = false
    override _.Width: int = length

    override this.Evaluate(cells: Span<float>, target: int, _: int[], rng: byref<Rng>) : unit =
        Span(this.Draw &rng).CopyTo(cells.Slice target)

    override this.Compile(target: int, stride: int, _: Operand[]) : ColumnStep =
        { new ColumnStep() with
            member _.Run(columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
                for row in 0 .. rows - 1 do
                    let values = this.Draw &rng

                    for j in 0 .. length - 1 do
                        columns[target + j * stride + row] <- values[j] }

/// One component of a vector input.
[<Sealed>]
type internal ComponentOperation(index: int) =
    inherit Operation()
    override _.Symbol: string = $"component{index}"

    override _.Evaluate(cells: Span<float>, target: int, operands: int[], _: byref<Rng>) : unit =
        cells[target] <- cells[operands[0] + index]

    override _.Compile(target: int, stride: int, operands: Operand[]) : ColumnStep =
        Operations.identity.Compile(
            target,
            stride,
            [| { operands[0] with Start = operands[0].Start + index * stride } |]
        )

module internal Inputs =
    /// The most components of a vector of inputs.
    [<Literal>]
    let MaxLength: int = 1_000_000

    let checkedName (name: string) : string =
        Require.notNull (nameof name) name
        if String.IsNullOrWhiteSpace name then
            Require.fail (nameof name) "hold more than white space" $"\"{name}\""
        name

    let ofNumbers (model: Rand<float>) : InputOperation =
        InputOperation(
            model,
            Sampler(fun rng -> model.Sample &rng),
            lazy (DiscreteColumns.ofNumbers model),
            lazy (Inversions.ofNumbers model)
        )

    let ofCounts<'T when 'T :> IBinaryInteger<'T>> (model: Rand<'T>) : InputOperation =
        let sample = Sampler(fun rng -> Double.CreateTruncating(model.Sample &rng))
        InputOperation(model, sample, lazy (DiscreteColumns.ofCounts model), lazy (Inversions.ofCounts model))

    /// The components of a vector input with no name.
    let components (length: int) (model: Rand<float[]>) : Node[] =
        let whole = [| Node(VectorInputOperation(length, model), [||]) |]
        Array.init length (fun j -> Node(ComponentOperation j, whole))

    /// The components of a named vector input, which have names of their own.
    let vector (name: string) (length: int) (nameAt: int -> string) (model: Rand<float[]>) : Node[] =
        let whole = [| Node(VectorInputOperation(length, model), [||], checkedName name) |]
        Array.init length (fun j -> Node(ComponentOperation j, whole, nameAt j))

    /// Nodes with the names "name[0]", "name[1]" and so on.
    let indexed (name: string) (length: int) (operation: Operation) : Node[] =
        Array.init length (fun j -> Node(operation, [||], $"{name}[{j}]"))
