namespace MonteCarlo

open System
open System.Buffers
open System.Collections.Generic

/// A source of randomness that is independent of all others: one input, a vector input, a group of correlated inputs,
/// the terms of a compound sum, or the draw of `Uncertain.given`.
[<NoEquality; NoComparison>]
type internal Factor =
    {
        Name: string
        /// A name that selects it along with others: "given" for "given #2", or a named sum's for its unnamed count.
        Stem: string
        /// The names of the inputs that it gives.
        Members: string[]
        Operation: Operation
        /// Its first column in a block of draws.
        Column: int
    }

/// Stands for a random leaf whose columns are already drawn.
[<Sealed>]
type internal SuppliedOperation(column: int, leaf: Operation) =
    inherit Operation()
    override _.Symbol: string = leaf.Symbol
    override _.IsRandom: bool = true
    override _.Width: int = leaf.Width
    override _.Dimensions: bool[] option = Some [||]

    override _.Evaluate(cells: Span<float>, target: int, operands: int[], rng: byref<Rng>) : unit =
        leaf.Evaluate(cells, target, operands, &rng)

    override _.Compile(target: int, stride: int, _: Operand[]) : ColumnStep =
        { new InvertibleStep() with
            member _.Run(_: Span<float>, _: int, _: byref<Rng>) : unit = invalidOp "No columns were supplied."

            member _.Invert(supplied: ColumnUniforms, _: int, columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
                for j in 0 .. leaf.Width - 1 do
                    supplied.Fill(column + j, &rng, columns.Slice(target + j * stride, rows)) }

/// Formulas as functions of independent factors, so that some factors can be drawn again while the others stay.
/// The roots come from `FormulaRewriting.seeded`.
[<Sealed>]
type internal FactoredFormula(roots: Node[]) =
    let nodes = Graphs.nodes roots
    let leaves = nodes |> Array.filter _.Operation.IsRandom
    let columns = leaves |> Array.scan (fun column leaf -> column + leaf.Operation.Width) 0

    let factors: Factor[] =
        let members, seedOf = Dictionary<Node, List<string>>(), Dictionary<Node, Node>()
        let sumOf = Dictionary<Node, string>()

        for node in nodes do
            match node.Operation with
            | :? DependentInputOperation as input when not (isNull node.Name) -> members[input.Group].Add node.Name
            | :? ComponentOperation when not (isNull node.Name) -> members[node.Operands[0]].Add node.Name
            | :? SeededOperation as seeded ->
                seedOf[Array.last node.Operands] <- node

                if seeded.Inner :? CompoundOperation && not (isNull node.Name) && isNull node.Operands[0].Name then
                    sumOf[node.Operands[0]] <- node.Name
            | operation -> if operation.IsRandom then members[node] <- List()

        let label (leaf: Node) =
            match seedOf.GetValueOrDefault leaf with
            | null when not (isNull leaf.Name) -> leaf.Name, true
            | null when members[leaf].Count > 0 -> String.Join(", ", members[leaf]), members[leaf].Count = 1
            | null when sumOf.ContainsKey leaf -> $"{sumOf[leaf]}.count", false
            | null -> leaf.Operation.Symbol, false
            | seeded when isNull seeded.Name -> seeded.Operation.Symbol, false
            | seeded -> seeded.Name, true

        let labels = Array.map label leaves
        let chosen = HashSet(labels |> Seq.filter snd |> Seq.map fst)

        NamedParts.distinct labels
        |> Array.mapi (fun i name ->
            { Name = name
              Stem =
                sumOf.GetValueOrDefault(leaves[i], (if chosen.Contains(fst labels[i]) then name else fst labels[i]))
              Members = (if members[leaves[i]].Count > 0 then members[leaves[i]].ToArray() else [| name |])
              Operation = leaves[i].Operation
              Column = columns[i] })

    let byRow: RowProgram =
        let columnOf = Seq.zip leaves columns |> dict

        let supply (node: Node) =
            if node.Operation.IsRandom then
                Node(SuppliedOperation(columnOf[node], node.Operation), [||], node.Name)
            else
                node

        RowProgram(Graphs.map supply roots)

    let rows = Math.Min(256, ColumnProgram.RowsFor byRow)
    let steps = factors |> Array.map (fun factor -> factor.Operation.Compile(factor.Column * rows, rows, [||]))

    member _.Factors: Factor[] = factors
    member _.ByRow: RowProgram = byRow
    member val ByColumn: ColumnProgram = ColumnProgram byRow

    /// The most rows in a block, a power of two.
    member _.Rows: int = rows

    /// The columns of one draw of every factor.
    member _.Columns: int = Array.last columns

    /// The step that draws a factor's columns.
    member _.Step(factor: int) : ColumnStep = steps[factor]

    /// The factors behind some names: of inputs, of factors, or the stem of "name[0]", "name[1]" and so on, or of
    /// "given", "given #2" and so on. Dependent inputs must be named all together.
    member _.Select(parameter: string, names: seq<string>) : int[] =
        let wanted = Require.oneOrMore parameter "input" names

        let covers (name: string) (input: string) =
            input = name || input.StartsWith(name + "[", StringComparison.Ordinal)

        let isWhole (factor: Factor) (name: string) = factor.Name = name || factor.Stem = name
        let touches (factor: Factor) (name: string) = isWhole factor name || Array.exists (covers name) factor.Members

        for name in wanted do
            if not (factors |> Array.exists (fun factor -> touches factor name)) then
                raise (NamedParts.unknown parameter "inputs" (Seq.map _.Name factors) name)

        [| for i, factor in Array.indexed factors do
               if Array.exists (touches factor) wanted then
                   let isNamed (input: string) = wanted |> Array.exists (fun name -> covers name input)

                   if not (Array.exists (isWhole factor) wanted || Array.forall isNamed factor.Members) then
                       let rule = $"name all or none of the dependent inputs {NamedParts.listed factor.Members}"
                       Require.fail parameter rule (NamedParts.listed wanted)

                   i |]

/// Two blocks of draws of a formula's factors, and the choice of the block from which each factor is read.
[<Sealed>]
type internal FactorBlocks(formula: FactoredFormula) =
    inherit ColumnUniforms()
    let size = formula.Columns * formula.Rows
    let draws = ArrayPool<float>.Shared.Rent(2 * size)
    let work = ArrayPool<float>.Shared.Rent formula.ByColumn.Size
    let blockOf = Array.zeroCreate<int> formula.Columns

    let column (block: int) (index: int) : int = block * size + index * formula.Rows

    /// Draws some factors into block 0 or 1, at a design's points from `first` on. They take the design's dimensions
    /// from `dimension` on, and the result is the next free one. A factor with no quantile function is drawn at random.
    member _.Draw
        (block: int, factors: int[], design: Design, dimension: int, first: int, rows: int, rng: byref<Rng>)
        : int =
        let uniforms = DesignColumns(design, false, [||], None)
        let target = Span(draws, block * size, size)
        let mutable next = dimension
        rng.ThrowIfCancelled()
        uniforms.Start(first, rows, &rng)

        for factor in factors do
            match formula.Step factor, formula.Factors[factor].Operation.Dimensions with
            | (:? InvertibleStep as step), Some taken ->
                step.Invert(uniforms, next, target, rows, &rng)
                next <- next + taken.Length
            | step, _ -> step.Run(target, rows, &rng)

        next

    /// From now on, these factors are read from this block.
    member _.Read(block: int, factors: int[]) : unit =
        for factor in factors do
            Array.Fill(blockOf, block, formula.Factors[factor].Column, formula.Factors[factor].Operation.Width)

    /// Gives these factors, in every row of block 0, their values in one row of block 1.
    member _.Repeat(factors: int[], row: int) : unit =
        for factor in factors do
            let { Column = first; Operation = operation } = formula.Factors[factor]

            for index in first .. first + operation.Width - 1 do
                Array.Fill(draws, draws[column 1 index + row], column 0 index, formula.Rows)

    override _.Fill(index: int, _: byref<Rng>, values: Span<float>) : unit =
        Span(draws, column blockOf[index] index, values.Length).CopyTo values

    override this.Normals(index: int, rng: byref<Rng>, values: Span<float>) : unit = this.Fill(index, &rng, values)

    /// A formula's values at the last evaluation.
    member _.Output(index: int, rows: int) : Span<float> = Span(work, formula.ByColumn.Output index, rows)

    /// Computes the formulas. A value that is not finite stops the run.
    member this.Evaluate(rows: int, rng: byref<Rng>) : unit =
        rng.ThrowIfCancelled()
        formula.ByColumn.Run(this, Span work, rows, &rng)

        for index in 0 .. formula.ByRow.Outputs.Length - 1 do
            if not (Double.IsFinite(VectorSum.squares (this.Output(index, rows)))) then
                match Array.tryFindIndex Double.IsNaN (this.Output(index, rows).ToArray()) with
                | Some row ->
                    raise (NotANumber.explain formula.ByRow (formula.ByColumn.Trace(this, Span work, rows, row, &rng)))
                | None ->
                    raise (ArithmeticException "The formula gave a value that is infinite, or too large to square.")

    interface IDisposable with
        member _.Dispose() : unit =
            ArrayPool<float>.Shared.Return draws
            ArrayPool<float>.Shared.Return work
