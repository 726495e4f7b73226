namespace MonteCarlo

open System

/// A formula's value does not exist. The inner exception, if there is one, is what a user's function threw.
[<Sealed>]
type internal NotANumberException(message: string, cause: exn) =
    inherit ArithmeticException(message, cause)

    /// Reports quote the base exception, and this message is the one that names the step.
    override this.GetBaseException() : exn = this

/// Finds the step at which a NaN arose, from the cells of its row.
module internal NotANumber =
    [<Literal>]
    let private MaxInputs: int = 20

    /// The operand whose NaN a cell has passed on, if there is one.
    let private passedOn (program: RowProgram) (cells: float[]) (cell: int) : int option =
        let operands = program.Operands cell

        if obj.ReferenceEquals((program.Node cell).Operation, Operations.choose) then
            [| operands[0]; operands[if cells[operands[0]] = 1.0 then 1 else 2] |]
        else
            operands
        |> Array.tryFind (fun operand -> Double.IsNaN cells[operand])

    /// The inputs and parameters: first those that the failed step depends on, the nearest first, and then the others.
    let private inputs (program: RowProgram) (cells: float[]) (origin: int) : string =
        let isUpstream = Array.zeroCreate<bool> program.Cells
        isUpstream[origin] <- true

        for cell in origin .. -1 .. 0 do
            if isUpstream[cell] then
                program.Operands cell |> Array.iter (fun operand -> isUpstream[operand] <- true)

        let isInput (cell: int) =
            match program.Node cell with
            | null -> false
            | node when (node.Operation :? VectorInputOperation || node.Operation :? CorrelatedNormalsOperation) ->
                false
            | node -> node.Operation.IsRandom || not (isNull node.Name)

        let upstream, others =
            Array.init program.Cells id |> Array.filter isInput |> Array.partition (Array.get isUpstream)
        let near = upstream[Math.Max(0, upstream.Length - MaxInputs) ..]
        let shown = Array.append near others |> Array.truncate MaxInputs
        let show (cell: int) = $"{FormulaText.describe (program.Node cell)} = {Require.show cells[cell]}"
        let listed = String.concat ", " (Array.map show shown)

        match upstream.Length + others.Length - shown.Length with
        | 0 when shown.Length = 0 -> ""
        | 0 -> $" Its inputs were {listed}."
        | more -> $" Its inputs were {listed}, and {more} more."

    /// The error for a row in which an output is NaN.
    let explain (program: RowProgram) (cells: float[]) : exn =
        let output = program.Outputs |> Array.find (fun cell -> Double.IsNaN cells[cell])
        let earlier (cell: int) = passedOn program cells cell |> Option.map (fun operand -> operand, operand)
        let origin = Seq.unfold earlier output |> Seq.tryLast |> Option.defaultValue output
        let node, arguments = program.Node origin, program.Operands origin |> Array.map (Array.get cells)
        let cause = node.Operation.Failure arguments

        let given =
            match Array.map Require.show (Array.truncate MaxInputs arguments) with
            | _ when (node.Operation :? ComponentOperation) -> ""
            | [||] -> ""
            | [| one |] -> $", whose argument was {one}"
            | several -> ", whose arguments were " + String.concat ", " several

        let reason =
            match cause with
            | Some error -> $" It failed with {error.GetType().Name}: {error.Message.TrimEnd '.'}."
            | None -> ""

        let message =
            $"The formula gave NaN at {FormulaText.describe node}{given}.{reason}{inputs program cells origin}"
        NotANumberException(message, Option.toObj cause)
