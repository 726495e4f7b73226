namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

/// Operations on the columns of a design matrix. Every length is a multiple of four, and the vectors have four lanes on
/// every machine, so the order of rounding is always the same.
module internal DesignKernel =
    /// The rows of a design matrix that are built at one time, so that its columns stay in the first-level cache.
    [<Literal>]
    let Rows: int = 248

    /// `compress` is nearly linear for values within this many interquartile ranges of the median.
    [<Literal>]
    let Reach: float = 4.0

    /// The next multiple of four.
    let inline padded (count: int) : int = (count + 3) &&& -4

    let inline private load (first: byref<float>) (index: int) : Vector256<float> =
        Vector256.LoadUnsafe(&first, unativeint index)

    let inline private store (value: Vector256<float>) (first: byref<float>) (index: int) : unit =
        Vector256.StoreUnsafe(value, &first, unativeint index)

    let inline private total (lanes: Vector256<float>) : float = (lanes[0] + lanes[2]) + (lanes[1] + lanes[3])

    /// A smooth increasing function with values between -1 and 1. Polynomials in it stay bounded, so that outliers
    /// neither dominate a fit nor receive wild predictions.
    let inline compress (z: float) : float = z / sqrt (Reach * Reach + z * z)

    let inline private softMagnitude (z: Vector256<float>) : Vector256<float> =
        Vector256.Sqrt(Vector256.Create(Reach * Reach) + z * z)

    let inline private map
        ([<InlineIfLambda>] mapping: Vector256<float> -> Vector256<float>)
        (values: Span<float>)
        (results: Span<float>)
        : unit =
        let source = &MemoryMarshal.GetReference(values.Slice(0, results.Length))
        let target = &MemoryMarshal.GetReference results
        let mutable i = 0

        while i < results.Length do
            store (mapping (load &source i)) &target i
            i <- i + 4

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let standardize (center: float) (scale: float) (values: Span<float>) (results: Span<float>) : unit =
        map (fun x -> (x - Vector256.Create center) * Vector256.Create scale) values results

    /// Writes `compress` of each value.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let compressAll (values: Span<float>) (results: Span<float>) : unit =
        map (fun z -> z / softMagnitude z) values results

    /// Writes the square roots of the regression weights for these standardised rewards. The noise of a cash flow
    /// usually grows with the reward, and a few huge ones would otherwise decide the fit.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let rootWeights (rewards: Span<float>) (results: Span<float>) : unit =
        map (fun z -> Vector256<float>.One / softMagnitude z) rewards results

    /// Writes the products of two columns.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let multiply (left: Span<float>) (right: Span<float>) (products: Span<float>) : unit =
        let a = &MemoryMarshal.GetReference(left.Slice(0, products.Length))
        let b = &MemoryMarshal.GetReference(right.Slice(0, products.Length))
        let target = &MemoryMarshal.GetReference products
        let mutable i = 0

        while i < products.Length do
            store (load &a i * load &b i) &target i
            i <- i + 4

    /// Adds to the sums the dot products of a column with the leading columns of a matrix, which are `Rows` apart. The
    /// number of sums is a multiple of four.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let addDots (column: Span<float>) (matrix: float[]) (sums: Span<float>) : unit =
        let own = &MemoryMarshal.GetReference column
        let mutable j = 0

        while j < sums.Length do
            let others = &MemoryMarshal.GetReference(Span(matrix, j * Rows, 3 * Rows + column.Length))
            let mutable a = Vector256<float>.Zero
            let mutable b = a
            let mutable c = a
            let mutable d = a
            let mutable i = 0

            while i < column.Length do
                let x = load &own i
                a <- Vector256.FusedMultiplyAdd(x, load &others i, a)
                b <- Vector256.FusedMultiplyAdd(x, load &others (i + Rows), b)
                c <- Vector256.FusedMultiplyAdd(x, load &others (i + 2 * Rows), c)
                d <- Vector256.FusedMultiplyAdd(x, load &others (i + 3 * Rows), d)
                i <- i + 4

            sums[j] <- sums[j] + total a
            sums[j + 1] <- sums[j + 1] + total b
            sums[j + 2] <- sums[j + 2] + total c
            sums[j + 3] <- sums[j + 3] + total d
            j <- j + 4
