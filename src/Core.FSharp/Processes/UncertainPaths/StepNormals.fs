namespace MonteCarlo

open System
open System.Buffers
open MonteCarlo.FSharp

/// The normals of all steps of a path, made from the normals of a path construction. Those take a design's dimensions
/// in the construction's order, dealt out in turn to the driving Wiener processes.
[<Sealed>]
type internal ConstructedNormalsOperation(factor: CovarianceFactor, grid: TimeGrid, map: GaussianMap) =
    inherit Operation()
    let noises, inputs, width = factor.Rank, map.Inputs * factor.Rank, grid.Count * factor.Dimension
    let standard = Inputs.ofNumbers (NormalDistribution(0.0, 1.0))
    let scales = grid.Steps |> Array.map (fun step -> if step > 0.0 then 1.0 / sqrt step else 0.0)
    let loadings = Array.init noises factor.Column

    /// Replaces the construction's normals, in the cells from `first` on that are `stride` apart, by the steps'.
    let transform (cells: Span<float>) (first: int) (stride: int) : unit =
        let room = ArrayPool<float>.Shared.Rent(map.Inputs + grid.Count + width)
        let own = Span(room, 0, map.Inputs)
        let path = Span(room, map.Inputs, grid.Count)
        let steps = Span(room, map.Inputs + grid.Count, width)
        steps.Clear()

        for j in 0 .. noises - 1 do
            for k in 0 .. own.Length - 1 do
                own[k] <- cells[first + (k * noises + j) * stride]

            map.Apply(own, path)
            let column = loadings[j]

            for k in 0 .. path.Length - 1 do
                let normal = scales[k] * (if k = 0 then path[0] else path[k] - path[k - 1])

                for i in 0 .. column.Length - 1 do
                    steps[k * column.Length + i] <- steps[k * column.Length + i] + column[i] * normal

        for i in 0 .. width - 1 do
            cells[first + i * stride] <- steps[i]

        ArrayPool<float>.Shared.Return room

    override _.Symbol: string = "pathNormals"
    override _.IsRandom: bool = true
    override _.Width: int = width
    override _.Dimensions: bool[] option = Some(Array.create inputs true)

    override _.Evaluate(cells: Span<float>, target: int, _: int[], rng: byref<Rng>) : unit =
        Bulk.normals 0.0 1.0 &rng (cells.Slice(target, inputs))
        transform cells target 1

    override _.Compile(target: int, stride: int, _: Operand[]) : ColumnStep =
        { new InvertibleStep() with
            member this.Run(columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
                this.Invert(null, 0, columns, rows, &rng)

            member _.Invert
                (uniforms: ColumnUniforms, dimension: int, columns: Span<float>, rows: int, rng: byref<Rng>)
                : unit =
                for j in 0 .. inputs - 1 do
                    let column = columns.Slice(target + j * stride, rows)

                    if isNull uniforms then
                        standard.Fill.Invoke(&rng, column)
                    else
                        uniforms.Normals(dimension + j, &rng, column)

                for row in 0 .. rows - 1 do
                    transform columns (target + row) stride }

/// The normal inputs that drive the steps of an uncertain path. They are independent from step to step, and a step of
/// length zero draws nothing.
module internal StepNormals =
    let private standard: Operation = Inputs.ofNumbers (NormalDistribution(0.0, 1.0))

    /// A new standard normal input.
    let draw () : Uncertain = Uncertain(Node(standard, [||]))

    let componentOf (vector: Node) (index: int) : Uncertain = Uncertain(Node(ComponentOperation index, [| vector |]))

    /// For each coordinate, its normal in each step. Those of one step have the factor's covariance.
    let correlated (construction: PathConstruction) (factor: CovarianceFactor) (grid: TimeGrid) : Uncertain[][] =
        PathArguments.requireGrid factor.Dimension grid
        let columns = Array.init factor.Rank factor.Column

        let normalAt: int -> int -> Uncertain =
            if construction = PathConstruction.StepByStep || grid.Horizon = 0.0 || factor.Rank = 0 then
                let operation = CorrelatedNormalsOperation factor
                let steps = Array.init grid.Count (fun _ -> Node(operation, [||]))
                fun k i -> componentOf steps[k] i
            else
                let map = BrownianProcess.Wiener.Map(grid, construction)
                let whole = Node(ConstructedNormalsOperation(factor, grid, map), [||])
                fun k i -> componentOf whole (k * factor.Dimension + i)

        Array.init factor.Dimension (fun i ->
            let isRandom = columns |> Array.exists (fun column -> column[i] <> 0.0)
            Array.init grid.Count (fun k -> if isRandom && grid.At k > 0.0 then normalAt k i else Uncertain.Zero))

    /// A standard normal for each step.
    let scalar (construction: PathConstruction) (grid: TimeGrid) : Uncertain[] =
        if construction = PathConstruction.StepByStep then
            Array.init grid.Count (fun k -> if grid.At k > 0.0 then draw () else Uncertain.Zero)
        else
            Array.head (correlated construction (CorrelationMatrix.factor [| [| 1.0 |] |]) grid)
