namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

/// A function of up to three doubles, written once over the width. It ignores the arguments that it does not have.
type internal ILaneOperator =
    abstract Apply<'V when Lanes<'V>> : a: 'V * b: 'V * c: 'V -> 'V

/// An operator of a few instructions, whose loop is worth unrolling.
type internal IShortOperator =
    inherit ILaneOperator

/// An OperandKind as a type, so that the JIT compiles a kernel for each combination with no test inside its loop.
type internal IOperandReader =
    abstract Read<'V when Lanes<'V>> : row: byref<float> * index: int * scale: 'V * shift: 'V -> 'V

[<Struct; NoEquality; NoComparison>]
type internal ConstantReader =
    interface IOperandReader with
        member _.Read<'V when Lanes<'V>>(_: byref<float>, _: int, _: 'V, shift: 'V) : 'V = shift

[<Struct; NoEquality; NoComparison>]
type internal ColumnReader =
    interface IOperandReader with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Read<'V when Lanes<'V>>(row: byref<float>, index: int, _: 'V, _: 'V) : 'V = 'V.Load(&row, index)

/// It rounds twice, as the two steps that it stands for do.
[<Struct; NoEquality; NoComparison>]
type internal AffineReader =
    interface IOperandReader with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Read<'V when Lanes<'V>>(row: byref<float>, index: int, scale: 'V, shift: 'V) : 'V =
            'V.Load(&row, index) *. scale +. shift

type internal LaneOperator<'F when 'F: struct and 'F :> ILaneOperator> = 'F
type internal Reader<'R when 'R: struct and 'R :> IOperandReader> = 'R

/// An operator with its operands, whose starts are relative to the column that it fills.
[<Struct; NoEquality; NoComparison>]
type internal BoundOperator<'F, 'A, 'B, 'C when LaneOperator<'F> and Reader<'A> and Reader<'B> and Reader<'C>> =
    { Operator: 'F
      A: Operand
      B: Operand
      C: Operand }

    member inline this.Fill<'V when Lanes<'V>>(isUnrolled: bool, values: Span<float>) : unit =
        optimiseAtOnce ()
        let mutable f = this.Operator
        let mutable readA = Unchecked.defaultof<'A>
        let mutable readB = Unchecked.defaultof<'B>
        let mutable readC = Unchecked.defaultof<'C>
        let target = &MemoryMarshal.GetReference values
        let a, b, c = nativeint this.A.Start, nativeint this.B.Start, nativeint this.C.Start
        let scaleA, scaleB, scaleC = 'V.Of this.A.Scale, 'V.Of this.B.Scale, 'V.Of this.C.Scale
        let shiftA, shiftB, shiftC = 'V.Of this.A.Shift, 'V.Of this.B.Shift, 'V.Of this.C.Shift
        let mutable i = 0n

        while i < nativeint values.Length do
            let row = &Unsafe.Add(&target, i)
            let x = readA.Read<'V>(&Unsafe.Add(&row, a), 0, scaleA, shiftA)
            let y = readB.Read<'V>(&Unsafe.Add(&row, b), 0, scaleB, shiftB)
            let z = readC.Read<'V>(&Unsafe.Add(&row, c), 0, scaleC, shiftC)
            'V.Store(f.Apply<'V>(x, y, z), &row, 0)
            i <- i + nativeint 'V.Count

            if isUnrolled then
                let x = readA.Read<'V>(&Unsafe.Add(&row, a), 'V.Count, scaleA, shiftA)
                let y = readB.Read<'V>(&Unsafe.Add(&row, b), 'V.Count, scaleB, shiftB)
                let z = readC.Read<'V>(&Unsafe.Add(&row, c), 'V.Count, scaleC, shiftC)
                'V.Store(f.Apply<'V>(x, y, z), &row, 'V.Count)
                i <- i + nativeint 'V.Count

/// Fills a padded column with an operator's values.
[<Struct; NoEquality; NoComparison>]
type internal OperatorKernel<'F, 'A, 'B, 'C when LaneOperator<'F> and Reader<'A> and Reader<'B> and Reader<'C>>
    (bound: BoundOperator<'F, 'A, 'B, 'C>) =
    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.NoInlining)>]
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit = bound.Fill<'V>(false, values)

[<Struct; NoEquality; NoComparison>]
type internal UnrolledKernel<'F, 'A, 'B, 'C when LaneOperator<'F> and Reader<'A> and Reader<'B> and Reader<'C>>
    (bound: BoundOperator<'F, 'A, 'B, 'C>) =
    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.NoInlining)>]
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit = bound.Fill<'V>(true, values)

[<Sealed>]
type internal KernelStep<'K when 'K: struct and 'K :> ISpanKernel>(target: int, given: 'K) =
    inherit ColumnStep()
    let mutable kernel = given

    override _.Run(columns: Span<float>, rows: int, _: byref<Rng>) : unit =
        Lanes.run &kernel (columns.Slice(target, (rows + ColumnStep.Padding - 1) &&& -ColumnStep.Padding))

/// Picks the kernel for the kinds of a step's operands, one operand at a time from the last.
module internal LaneSteps =
    let private step<'F, 'A, 'B, 'C when LaneOperator<'F> and Reader<'A> and Reader<'B> and Reader<'C>>
        (operator: 'F)
        (target: int)
        (operands: Operand[])
        : ColumnStep =
        let relative (position: int) =
            let operand = operands[Math.Min(position, operands.Length - 1)]
            { operand with Start = if operand.Kind.IsConstant then 0 else operand.Start - target }

        let bound: BoundOperator<'F, 'A, 'B, 'C> =
            { Operator = operator; A = relative 0; B = relative 1; C = relative 2 }

        if box operator :? IShortOperator then
            KernelStep(target, UnrolledKernel bound)
        else
            KernelStep(target, OperatorKernel bound)

    let unary<'F, 'B, 'C when LaneOperator<'F> and Reader<'B> and Reader<'C>>
        (operator: 'F)
        (target: int)
        (operands: Operand[])
        : ColumnStep =
        match operands[0].Kind with
        | OperandKind.Constant -> step<'F, ConstantReader, 'B, 'C> operator target operands
        | OperandKind.Column -> step<'F, ColumnReader, 'B, 'C> operator target operands
        | OperandKind.Affine -> step<'F, AffineReader, 'B, 'C> operator target operands

    let binary<'F, 'C when LaneOperator<'F> and Reader<'C>>
        (operator: 'F)
        (target: int)
        (operands: Operand[])
        : ColumnStep =
        match operands[1].Kind with
        | OperandKind.Constant -> unary<'F, ConstantReader, 'C> operator target operands
        | OperandKind.Column -> unary<'F, ColumnReader, 'C> operator target operands
        | OperandKind.Affine -> unary<'F, AffineReader, 'C> operator target operands

    let ternary<'F when LaneOperator<'F>> (operator: 'F) (target: int) (operands: Operand[]) : ColumnStep =
        match operands[2].Kind with
        | OperandKind.Constant -> binary<'F, ConstantReader> operator target operands
        | OperandKind.Column -> binary<'F, ColumnReader> operator target operands
        | OperandKind.Affine -> binary<'F, AffineReader> operator target operands

/// An operation whose one definition serves a row, on one lane, and a column.
[<AbstractClass>]
type internal LaneOperation<'F when LaneOperator<'F>>(symbol: string, operator: 'F) =
    inherit Operation()
    override _.Symbol: string = symbol
    override _.ReadsAffine: bool = true

    override _.Evaluate(cells: Span<float>, target: int, operands: int[], _: byref<Rng>) : unit =
        let mutable f = operator
        let a, b, c = cells[operands[0]], cells[operands[operands.Length / 2]], cells[operands[operands.Length - 1]]
        cells[target] <- f.Apply(Lanes1 a, Lanes1 b, Lanes1 c).V

[<Sealed>]
type internal UnaryOperation<'F when LaneOperator<'F>>(symbol: string, operator: 'F) =
    inherit LaneOperation<'F>(symbol, operator)

    override _.Compile(target: int, _: int, operands: Operand[]) : ColumnStep =
        LaneSteps.unary<'F, ConstantReader, ConstantReader> operator target operands

[<Sealed>]
type internal BinaryOperation<'F when LaneOperator<'F>>(symbol: string, operator: 'F) =
    inherit LaneOperation<'F>(symbol, operator)

    override _.Compile(target: int, _: int, operands: Operand[]) : ColumnStep =
        LaneSteps.binary<'F, ConstantReader> operator target operands

[<Sealed>]
type internal TernaryOperation<'F when LaneOperator<'F>>(symbol: string, operator: 'F) =
    inherit LaneOperation<'F>(symbol, operator)
    override _.Compile(target: int, _: int, operands: Operand[]) : ColumnStep =
        LaneSteps.ternary operator target operands

/// A function of one or two numbers that has no vector form, and is called for each row.
[<Sealed>]
type internal ScalarOperation(symbol: string, scalar: Func<float, float, float>) =
    inherit Operation()
    override _.Symbol: string = symbol

    override _.Evaluate(cells: Span<float>, target: int, operands: int[], _: byref<Rng>) : unit =
        cells[target] <- scalar.Invoke(cells[operands[0]], cells[Array.last operands])

    override _.Compile(target: int, _: int, operands: Operand[]) : ColumnStep =
        let a, b = operands[0], Array.last operands

        { new ColumnStep() with
            member _.Run(columns: Span<float>, rows: int, _: byref<Rng>) : unit =
                for row in 0 .. rows - 1 do
                    columns[target + row] <- scalar.Invoke(a.At(columns, row), b.At(columns, row)) }
