namespace MonteCarlo

open System
open System.Buffers
open System.Runtime.CompilerServices
open Microsoft.FSharp.NativeInterop

/// The basis functions of one regression. Each variable has its center subtracted and is multiplied by its scale.
[<NoEquality; NoComparison>]
type internal StandardizedBasis = { Terms: BasisTerm[]; Centers: float[]; Scales: float[]; RewardWeight: float }

/// Room for `DesignKernel.Rows` rows of a design matrix, by columns. The basis functions are followed by the response.
[<Sealed>]
type internal DesignMatrix(basis: StandardizedBasis) =
    let size = basis.Terms.Length
    let variables = basis.Centers.Length
    let plain = DesignKernel.padded (size + 1)
    let bounded = plain + variables
    let values = ArrayPool<float>.Shared.Rent((bounded + variables) * DesignKernel.Rows)
    let mutable rows = 0

    member private _.Column(index: int) : Span<float> =
        Span(values, index * DesignKernel.Rows, DesignKernel.padded rows)

    member this.Response: Span<float> = this.Column size

    /// Evaluates the basis on rows whose variables are in columns `stride` apart, and for a regression multiplies each row
    /// by the root of its weight. The padding and the response are zero.
    member this.Fill(source: float[], start: int, stride: int, count: int, isWeighted: bool) : unit =
        rows <- count

        for j in 0 .. variables - 1 do
            let column = Span(source, start + j * stride, DesignKernel.padded count)
            DesignKernel.standardize basis.Centers[j] basis.Scales[j] column (this.Column(plain + j))

        if isWeighted then
            DesignKernel.rootWeights (this.Column plain) (this.Column 0)
        else
            this.Column(0).Fill 1.0

        for i in 1 .. size - 1 do
            let term = basis.Terms[i]

            if term.Parent < 0 then
                DesignKernel.multiply (this.Column 0) (this.Column(plain + term.Variable)) (this.Column i)
            else
                // A variable's first power comes before every other term that uses it.
                let factor = this.Column(bounded + term.Variable)
                if term.Parent = 0 then
                    DesignKernel.compressAll (this.Column(plain + term.Variable)) factor
                DesignKernel.multiply (this.Column term.Parent) factor (this.Column i)

        for i in 0 .. plain - 1 do
            this.Column(i).Slice(if i < size then count else 0).Clear()

    /// Zeros for `AddCrossProducts`.
    member _.NewSums() : float[] = Array.zeroCreate ((size + 1) * plain)

    /// Weights the response, and adds to the lower triangle of the columns' cross products. The last row is that of the
    /// response.
    member this.AddCrossProducts(sums: float[]) : unit =
        DesignKernel.multiply (this.Column 0) this.Response this.Response

        for i in 0..size do
            DesignKernel.addDots (this.Column i) values (Span(sums, i * plain, DesignKernel.padded (i + 1)))

    /// Adds the fitted values to the response.
    member this.Predict(coefficients: float[]) : unit =
        for i in 0 .. size - 1 do
            Products.addScaled
                coefficients[i]
                (ArraySegment(values, i * DesignKernel.Rows, DesignKernel.Rows))
                this.Response

    interface IDisposable with
        member _.Dispose() : unit = ArrayPool<float>.Shared.Return values

/// The regression estimate, at one time, of the expected reward from not stopping.
[<Sealed; AllowNullLiteral>]
type internal ContinuationFit(basis: StandardizedBasis, coefficients: float[]) =
    let coefficient (index: int) : float = if index < coefficients.Length then coefficients[index] else 0.0
    let rewardSlope = coefficient 1 * basis.Scales[0]
    let rewardCenter, center, scale = basis.Centers[0], Array.last basis.Centers, Array.last basis.Scales
    let c0, c1, c2, c3, c4 = coefficient 0, coefficient 2, coefficient 3, coefficient 4, coefficient 5
    let c5, c6, c7 = coefficient 6, coefficient 7, coefficient 8

    /// Solves the normal equations by pivoted Cholesky, which leaves out each basis function that the others explain.
    static member Solve(basis: StandardizedBasis, sums: float[]) : ContinuationFit =
        let size = basis.Terms.Length
        let width = sums.Length / (size + 1)

        if not (Array.forall Double.IsFinite (Array.sub sums 0 (size * width + size))) then
            Require.fail "problem" "have rewards and basis functions whose products are finite" "one that overflows"

        let gram = Array.init size (fun i -> Array.init size (fun j -> sums[max i j * width + min i j]))
        ContinuationFit(basis, (Covariance.factorAbove 1e-11 gram).Solve(Array.sub sums (size * width) size))

    member _.Basis: StandardizedBasis = basis
    member _.Coefficients: float[] = coefficients

    /// The continuation value at a state.
    [<SkipLocalsInit>]
    member _.At(source: Basis<'T>, reward: float, state: 'T) : float =
        let count, terms = source.Variables, basis.Terms
        let length = 2 * count + terms.Length
        let values = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> length), length)
        values[0] <- reward
        source.Write(state, values, 1)

        for j in 0 .. count - 1 do
            values[j] <- (values[j] - basis.Centers[j]) * basis.Scales[j]
            values[count + j] <- DesignKernel.compress values[j]

        let functions = values.Slice(2 * count)
        let mutable sum = basis.RewardWeight * reward + coefficients[0]
        functions[0] <- 1.0

        for i in 1 .. terms.Length - 1 do
            let term = terms[i]
            let value =
                if term.Parent < 0 then
                    values[term.Variable]
                else
                    functions[term.Parent] * values[count + term.Variable]
            functions[i] <- value
            sum <- sum + coefficients[i] * value

        sum

    /// `At` for a `ScalarBasis`, whose terms are the constant, the reward and then the powers in order.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.AtScalar(reward: float, state: float) : float =
        let u = DesignKernel.compress ((state - center) * scale)
        let low, high = fma (fma (fma c3 u c2) u c1) u c0, fma (fma (fma c7 u c6) u c5) u c4
        reward + rewardSlope * (reward - rewardCenter) + fma high ((u * u) * (u * u)) low
