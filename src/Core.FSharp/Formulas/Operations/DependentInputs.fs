namespace MonteCarlo

open System

/// Standard normals with a correlation matrix. They take the first cells, and the independent normals behind them
/// take the rest, with one dimension of a design each.
[<Sealed>]
type internal CorrelatedNormalsOperation(factor: CovarianceFactor) =
    inherit Operation()
    let count, rank = factor.Dimension, factor.Rank
    let standard = Inputs.ofNumbers (NormalDistribution(0.0, 1.0))

    /// For each correlated normal, the independent ones that it sums and their loadings.
    let terms: (int * float)[][] =
        Array.init rank factor.Column
        |> Array.transpose
        |> Array.map (Array.indexed >> Array.filter (fun (_, loading) -> loading <> 0.0))

    override _.Symbol: string = "correlatedNormals"
    override _.IsRandom: bool = true
    override _.Width: int = count + rank
    override _.Dimensions: bool[] option = Some(Array.create rank true)

    override _.Evaluate(cells: Span<float>, target: int, _: int[], rng: byref<Rng>) : unit =
        for j in 0 .. rank - 1 do
            cells[target + count + j] <- standard.Sample.Invoke &rng

        for i in 0 .. count - 1 do
            let mutable sum = -0.0

            for j, loading in terms[i] do
                sum <- sum + loading * cells[target + count + j]

            cells[target + i] <- sum

    override _.Compile(target: int, stride: int, _: Operand[]) : ColumnStep =
        let start (column: int) = target + column * stride

        let addTerm (i: int) (position: int) (j: int, loading: float) =
            let term = { Kind = OperandKind.Affine; Start = start (count + j); Scale = loading; Shift = -0.0 }
            let sum = { Kind = OperandKind.Column; Start = start i; Scale = 1.0; Shift = -0.0 }

            if position = 0 then
                Operations.identity.Compile(start i, stride, [| term |])
            else
                Operations.add.Compile(start i, stride, [| sum; term |])

        let sums = terms |> Array.mapi (fun i row -> Array.mapi (addTerm i) row) |> Array.concat

        { new InvertibleStep() with
            member _.Run(columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
                for j in 0 .. rank - 1 do
                    standard.Fill.Invoke(&rng, columns.Slice(start (count + j), rows))

                for step in sums do
                    step.Run(columns, rows, &rng)

            member _.Invert
                (uniforms: ColumnUniforms, dimension: int, columns: Span<float>, rows: int, rng: byref<Rng>)
                : unit =
                for j in 0 .. rank - 1 do
                    uniforms.Normals(dimension + j, &rng, columns.Slice(start (count + j), rows))

                for step in sums do
                    step.Run(columns, rows, &rng) }

/// One input of a dependent group: its distribution's quantile at its operand. Its node has the input's name and
/// value. It draws nothing itself, since the group's node draws for all of its members.
[<Sealed>]
type internal DependentInputOperation(group: Node, index: int, marginal: InputOperation, inversion: Inversion) =
    inherit Operation()

    let transform (values: Span<float>) : unit =
        if not inversion.IsNormal then
            for i in 0 .. values.Length - 1 do
                if values[i] < Roundoff then values[i] <- Roundoff
                elif values[i] >= 1.0 then values[i] <- 1.0 - Roundoff

        inversion.Transform.Invoke values

    /// The random node that the inputs of one group share, and no others.
    member _.Group: Node = group

    /// The input's place in its group.
    member _.Index: int = index

    /// The input as it would be on its own. Its Model is the distribution.
    member _.Marginal: InputOperation = marginal

    override _.Symbol: string = marginal.Symbol

    override _.Evaluate(cells: Span<float>, target: int, operands: int[], _: byref<Rng>) : unit =
        cells[target] <- cells[operands[0]]
        transform (cells.Slice(target, 1))

    override _.Compile(target: int, stride: int, operands: Operand[]) : ColumnStep =
        let copy = Operations.identity.Compile(target, stride, operands)

        { new ColumnStep() with
            member _.Run(columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
                copy.Run(columns, rows, &rng)
                transform (columns.Slice(target, rows)) }

/// Makes groups of dependent inputs from independent ones.
module internal DependentInputs =
    /// The quantile function of a named input from a distribution.
    let private marginalOf (name: string) (input: Node) : InputOperation * Inversion =
        let refuse () =
            let rule = "each be a named, independent input from a univariate distribution"
            raise (Require.error name rule (FormulaText.describe input))

        match input.Operation with
        | :? InputOperation as marginal when not (isNull input.Name) ->
            match marginal.Model, marginal.Inversion with
            | (:? Univariate<float> | :? Univariate<int> | :? Univariate<int64>), Some inversion -> marginal, inversion
            | (:? Univariate<float> as distribution), None ->
                let quantiles =
                    ColumnTransform(fun values ->
                        for i in 0 .. values.Length - 1 do
                            values[i] <- distribution.Quantile values[i])

                marginal, { IsNormal = false; Transform = quantiles }
            | _ -> refuse ()
        | _ -> refuse ()

    /// The source's first values are standard normals if `isNormal`, and otherwise uniforms.
    let private join (source: Operation) (dimension: int) (isNormal: bool) (inputs: Node[]) : Node[] =
        if inputs.Length <> dimension then
            Require.fail (nameof inputs) $"number {dimension}, the dimension of their dependence" inputs.Length

        let group = Node(source, [||])

        inputs
        |> Array.mapi (fun index input ->
            let marginal, inversion = marginalOf (nameof inputs) input
            let coordinate = Node(ComponentOperation index, [| group |])

            let operand =
                if isNormal = inversion.IsNormal then coordinate
                elif isNormal then Node(Operations.normalCdf, [| coordinate |])
                else Node(Operations.normalQuantile, [| coordinate |])

            Node(DependentInputOperation(group, index, marginal, inversion), [| operand |], input.Name))

    let gaussian (factor: CovarianceFactor) (inputs: Node[]) : Node[] =
        join (CorrelatedNormalsOperation factor) factor.Dimension true inputs

    let ofCopula (copula: Copula) (inputs: Node[]) : Node[] =
        join (VectorInputOperation(copula.Dimension, copula)) copula.Dimension false inputs
