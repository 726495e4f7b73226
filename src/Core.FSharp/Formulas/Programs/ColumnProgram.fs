namespace MonteCarlo

open System

/// A formula as a list of steps over the columns of a block. The bits of its values are those of the row program from
/// the same inputs. Stored checkpoints rest on the rows in a block and on the order of the random steps.
[<Sealed; AllowNullLiteral>]
type internal ColumnProgram(program: RowProgram) =
    let stride: int = ColumnProgram.RowsFor program

    let plain (cell: int) : Operand =
        if program.IsConstant cell then
            { Kind = OperandKind.Constant; Start = 0; Scale = 0.0; Shift = program.Constants[cell] }
        else
            // Adding -0 changes no double, not even a zero.
            { Kind = OperandKind.Column; Start = cell; Scale = 1.0; Shift = -0.0 }

    /// Each cell as a constant, its own column, or an affine function of another cell's. Here a Start is a cell.
    let forms: Operand[] = Array.init program.Cells plain

    let scaled (cell: int) (scale: float) : Operand = { plain cell with Kind = OperandKind.Affine; Scale = scale }

    /// sign * cell + shift. It extends the cell's own form if that has no shift, since the roundings are then the same.
    let shifted (cell: int) (sign: float) (shift: float) : Operand =
        let form = if forms[cell].Shift = 0.0 && Double.IsNegative forms[cell].Shift then forms[cell] else plain cell
        { form with Kind = OperandKind.Affine; Scale = sign * form.Scale; Shift = shift }

    let affineForm (cell: int) : Operand =
        let operation, operands = (program.Node cell).Operation, program.Operands cell
        let is (other: Operation) = obj.ReferenceEquals(operation, other)

        if is Operations.negate then
            shifted operands[0] -1.0 -0.0
        elif operands.Length <> 2 || program.IsConstant operands[0] = program.IsConstant operands[1] then
            plain cell
        else
            let isFirst = program.IsConstant operands[0]
            let value = program.Constants[operands[if isFirst then 0 else 1]]
            let other = operands[if isFirst then 1 else 0]

            if is Operations.multiply then
                scaled other value
            elif is Operations.add then
                shifted other 1.0 value
            elif is Operations.subtract then
                (if isFirst then shifted other -1.0 value else shifted other 1.0 -value)
            else
                plain cell

    do
        for cell in 0 .. program.Cells - 1 do
            if not (program.IsConstant cell || isNull (program.Node cell)) then
                forms[cell] <- affineForm cell

    /// A constant or affine cell is stored only if an output, or a step that cannot read its form, asks for it.
    let operationOf (cell: int) : Operation =
        if forms[cell].Kind.IsColumn then (program.Node cell).Operation else Operations.identity

    /// The cells that a cell's step takes, and how it reads each.
    let argumentsOf (cell: int) : (int * Operand)[] =
        if not forms[cell].Kind.IsColumn then
            [| cell, forms[cell] |]
        else
            let readsAffine = (operationOf cell).ReadsAffine
            program.Operands cell
            |> Array.map (fun taken -> taken, (if readsAffine then forms[taken] else plain taken))

    let order, columnCount, columnOf =
        let reads (cell: int) =
            if program.IsConstant cell || isNull (program.Node cell) then
                [||]
            else
                argumentsOf cell
                |> Array.filter (fun (_, operand) -> not operand.Kind.IsConstant)
                // Seq.sortBy is stable, so operands of one depth stay in their written order.
                |> Seq.sortBy (fun (taken, _) -> -(program.Node taken).Depth)
                |> Seq.map (fun (_, operand) -> operand.Start)
                |> Array.ofSeq

        ColumnOrder(program, Array.init program.Cells reads).Best()

    let steps: ColumnStep[] =
        let placed (_: int, operand: Operand) = { operand with Start = columnOf[operand.Start] * stride }

        order
        |> Array.map (fun cell ->
            (operationOf cell).Compile(columnOf[cell] * stride, stride, Array.map placed (argumentsOf cell)))

    /// The rows in a block. Large formulas get fewer, so that the memory stays bounded if every column is live at once.
    static member RowsFor(program: RowProgram) : int =
        if program.Cells <= 65_536 then 512
        elif program.Cells <= 524_288 then 128
        else 32

    /// The number of doubles that a block needs.
    member _.Size: int = columnCount * stride

    /// Where the column of an output starts.
    member _.Output(index: int) : int = columnOf[program.Outputs[index]] * stride

    member inline private _.Step
        (i: int, uniforms: ColumnUniforms, columns: Span<float>, rows: int, rng: byref<Rng>)
        : unit =
        match steps[i] with
        | :? InvertibleStep as input when not (isNull uniforms) ->
            input.Invert(uniforms, program.Dimensions.Value.First[order[i]], columns, rows, &rng)
        | step -> step.Run(columns, rows, &rng)

    member this.Run(uniforms: ColumnUniforms, columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
        if isNull uniforms then
            for step in steps do
                step.Run(columns, rows, &rng)
        else
            for i in 0 .. steps.Length - 1 do
                this.Step(i, uniforms, columns, rows, &rng)

    /// Runs a block, and gives every cell of one row.
    member this.Trace(uniforms: ColumnUniforms, columns: Span<float>, rows: int, row: int, rng: byref<Rng>) : float[] =
        let cells = Array.copy program.Constants

        for i in 0 .. steps.Length - 1 do
            let cell = order[i]
            this.Step(i, uniforms, columns, rows, &rng)

            for j in 0 .. (program.Node cell).Operation.Width - 1 do
                cells[cell + j] <- columns[(columnOf[cell] + j) * stride + row]

        program.Recompute cells
        cells
