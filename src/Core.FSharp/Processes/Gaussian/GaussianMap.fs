namespace MonteCarlo

open System
open System.Buffers
open MathNet.Numerics
open MonteCarlo.FSharp

/// A linear map from independent standard normals to the values of a centred Gaussian path.
[<AbstractClass>]
type internal GaussianMap(inputs: int) =
    /// The number of normals.
    member _.Inputs: int = inputs

    /// Fills the values. The normals may be overwritten.
    abstract Apply: normals: Span<float> * values: Span<float> -> unit

    member this.Draw(rng: byref<Rng>, values: Span<float>) : unit =
        let room = ArrayPool<float>.Shared.Rent inputs
        let normals = Span(room, 0, inputs)
        Bulk.normals 0.0 1.0 &rng normals
        this.Apply(normals, values)
        ArrayPool<float>.Shared.Return room

/// The sum of columns, each times its normal.
[<Sealed>]
type internal ColumnMap(columns: float[][]) =
    inherit GaussianMap(columns.Length)

    override _.Apply(normals: Span<float>, values: Span<float>) : unit = ColumnKernel.combine columns normals values

/// Maps from whole covariance matrices, and paths from maps.
module internal GaussianMap =
    /// The most values whose covariance matrix is factored, which takes cubic time.
    [<Literal>]
    let MaxDense: int = 4096

    /// The order of the bridge construction: each index, with the nearest ones on its left and right that come before
    /// it, or -1 where there is none.
    let bisection (count: int) : struct (int * int * int)[] =
        let order = ResizeArray [ struct (-1, count - 1, -1) ]
        let gaps = Collections.Generic.Queue [ struct (-1, count - 1) ]

        while gaps.Count > 0 do
            let struct (left, right) = gaps.Dequeue()

            if right - left > 1 then
                let middle = left + (right - left) / 2
                order.Add(struct (left, middle, right))
                gaps.Enqueue(struct (left, middle))
                gaps.Enqueue(struct (middle, right))

        order.ToArray()

    /// The columns of Cholesky's factor, with the values taken in this order unless they are nearly dependent.
    let private triangular (name: string) (order: int[]) (matrix: float[][]) : float[][] =
        let random = order |> Array.filter (fun i -> matrix[i] |> Array.exists (fun entry -> entry <> 0.0))
        let factor = Covariance.factor name (Dense.block random matrix)

        Array.init factor.Rank (fun j ->
            let column = Array.zeroCreate matrix.Length
            factor.Column j |> Array.iteri (fun k entry -> column[random[k]] <- entry)
            column)

    /// The eigenvectors, largest first, each times the root of its eigenvalue. A value with no variance stays zero.
    let private principal (matrix: float[][]) : float[][] =
        let largest = matrix |> Array.mapi (fun i row -> row[i]) |> Array.max |> max SmallestNormal
        let scaled =
            LinearAlgebra.Matrix<float>.Build.DenseOfRowArrays(matrix |> Array.map (Array.map (fun x -> x / largest)))
        let eigen = scaled.Evd LinearAlgebra.Symmetricity.Symmetric
        let sizes = Array.init matrix.Length (fun j -> eigen.EigenValues[j].Real)
        let floor = Roundoff * Array.max sizes

        [| for j in Array.sortByDescending (Array.get sizes) [| 0 .. matrix.Length - 1 |] do
               if sizes[j] > floor then
                   let length = Math.CopySign(sqrt sizes[j] * sqrt largest, eigen.EigenVectors.Column(j).Sum())
                   Array.init matrix.Length (fun i ->
                       if matrix[i][i] > 0.0 then length * eigen.EigenVectors[i, j] else 0.0) |]

    /// Refuses a grid whose covariance matrix, with `width` values at each time, is too large to factor.
    let requireDense (width: int) (grid: TimeGrid) : unit =
        if grid.Count > MaxDense / width then
            Require.fail (nameof grid) $"have at most {MaxDense / width} times for its covariance to be factored" grid

    /// The map for a symmetric matrix with `width` rows for each time. One that is not semi-definite is refused.
    let ofMatrix (name: string) (construction: PathConstruction) (width: int) (matrix: float[][]) : GaussianMap =
        let order =
            if construction = PathConstruction.Bridge then
                [| for struct (_, k, _) in bisection (matrix.Length / width) do
                       yield! seq { k * width .. (k + 1) * width - 1 } |]
            else
                Array.init matrix.Length id

        let columns = triangular name order matrix
        ColumnMap(if construction = PathConstruction.PrincipalComponents then principal matrix else columns)

    /// The values of a path: the means plus a draw from the map.
    let around (means: float[]) (map: GaussianMap) : Rand<float[]> =
        Rand.define (
            Sampler(fun rng ->
                let values = GC.AllocateUninitializedArray<float> means.Length
                map.Draw(&rng, Span values)
                ColumnKernel.add means values
                values)
        )

    let paths (grid: TimeGrid) (values: Rand<'T[]>) : Rand<SamplePath<'T>> =
        values |> Rand.map (fun drawn -> SamplePath<'T>.Of(grid, drawn))
