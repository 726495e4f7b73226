namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open MathNet.Numerics

/// Log likelihoods computed by vector kernels and recorded as one result. They cover ordinary values only: a sum that
/// is not finite records nothing, and the caller then goes term by term, which finds the limit or the error.
module internal FusedDensity =
    /// A shorter sum is quicker term by term.
    [<Literal>]
    let Shortest: int = 8

    let private logFactorials: float[] = Array.init 1024 SpecialFunctions.FactorialLn

    /// A new buffer of `count` values, in which a single number is repeated.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let expand (count: int) (x: TapeSlice) : ArraySegment<float> =
        let buffer, values = Tape.Allocate count, x.Values
        if x.IsSingle then buffer.AsSpan().Fill values[0] else values.CopyTo buffer
        buffer

    /// Records the slopes of a sum by an argument at each position.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let record (x: TapeSlice) (slopes: ArraySegment<float>) (sum: Var) : Var =
        if not (x.IsVariable && Double.IsFinite sum.Value) then
            sum
        elif x.IsSingle then
            sum.WithPartial(Var(0.0, x.Slot, x.EvaluationId), VectorSum.sum (slopes.AsSpan()))
        else
            x.RecordReduction(sum, slopes)

    /// The normal log likelihood from the sum of squared standardised residuals, with its dependence on sd recorded.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let private normalOfSquares (count: int) (squares: float) (sd: TapeSlice) : Var =
        let scale = sd.Values[0]
        let sum = Var.Constant(-0.5 * squares - float count * log scale - float count * Constants.LogSqrt2Pi)

        if sd.IsVariable && Double.IsFinite sum.Value then
            sum.WithPartial(Var(0.0, sd.Slot, sd.EvaluationId), (squares - float count) * (1.0 / scale))
        else
            sum

    /// The normal log likelihood, with its dependence on sd recorded. It replaces the means by the slopes by them.
    let normal (x: inref<TapeSlice>) (means: ArraySegment<float>) (sd: inref<TapeSlice>) : Var =
        let count, values, scales = means.Count, x.Values, sd.Values
        let gaps = means.AsSpan()

        if x.IsSingle then
            Lanes.map (AffineFunction(1.0, -values[0])) gaps
        else
            Products.addScaled -1.0 values gaps

        if sd.IsSingle then
            let inverse = 1.0 / scales[0]
            Lanes.map (AffineFunction(inverse, 0.0)) gaps
            let squares = Products.dot means gaps
            Lanes.map (AffineFunction(-inverse, 0.0)) gaps
            normalOfSquares count squares sd
        else
            let terms, bySd = Tape.Allocate count, Tape.Allocate count
            Elementwise.binary<NormalRule> means scales terms means bySd
            record sd bySd (Var.Constant(VectorSum.sum (terms.AsSpan()) - float count * Constants.LogSqrt2Pi))

    /// The normal log density, any of whose arguments may be variables.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let normalOf (count: int) (x: TapeSlice) (mean: TapeSlice) (sd: TapeSlice) : Var =
        if x.IsVariable then
            // The density is symmetric in the value and the mean.
            let slopes = expand count x
            let sum = record x slopes (normal &mean slopes &sd)

            if mean.IsVariable then
                let opposite = TapeSlices.copy slopes
                Lanes.map (AffineFunction(-1.0, 0.0)) (opposite.AsSpan())
                record mean opposite sum
            else
                sum
        else
            let slopes = expand count mean
            record mean slopes (normal &x slopes &sd)

    /// The Poisson log likelihood, or NaN unless all are counts of moderate size. It fills the slopes by the log means.
    let poisson (counts: ArraySegment<float>) (logMeans: ArraySegment<float>) (slopes: ArraySegment<float>) : float =
        let terms, table = Tape.Allocate slopes.Count, logFactorials
        Elementwise.binary<PoissonLogRule> counts logMeans terms (Tape.Allocate slopes.Count) slopes
        let values = counts.AsSpan()
        let mutable sum = VectorSum.sum (terms.AsSpan())

        for i in 0 .. values.Length - 1 do
            let k = values[i]

            if not (k >= 0.0 && k <= LargeShape.Least && floor k = k) then sum <- nan
            elif k < float table.Length then sum <- sum - table[int k]
            else sum <- sum - Stirling.logFactorial k

        sum

    /// The linear predictor of a regression of x, in a new buffer and with nothing recorded.
    let predict
        (x: TapeSlice)
        (predictors: DataMatrix)
        (intercept: TapeSlice)
        (coefficients: VarVector)
        : ArraySegment<float> =
        Require.notNull (nameof predictors) predictors
        intercept.BroadcastLength(nameof intercept, x.BroadcastLength(nameof x, predictors.RowCount))
        |> ignore
        coefficients.TapeSlice.BroadcastLength(nameof coefficients, predictors.ColumnCount) |> ignore
        let buffer = expand predictors.RowCount intercept
        predictors.AddProduct(coefficients.TapeSlice.Values, buffer)
        buffer

    /// The log likelihood of a linear regression from the QR factors of its predictors. It is NaN unless the rows are
    /// many, all share one intercept and one standard deviation, and the lengths agree.
    let linearByFactors
        (x: TapeSlice)
        (predictors: DataMatrix)
        (intercept: TapeSlice)
        (coefficients: TapeSlice)
        (sd: TapeSlice)
        : Var =
        Require.notNull (nameof predictors) predictors
        let rows, columns = predictors.RowCount, predictors.ColumnCount

        if
            intercept.IsSingle
            && sd.IsSingle
            && x.Length = rows
            && coefficients.Length = columns
            && LeastSquares.Pays(rows, columns)
        then
            let buffer = Tape.Allocate(columns + 1)
            let slopes = buffer.AsSpan()
            slopes[0] <- intercept.Values[0]
            coefficients.Values.AsSpan().CopyTo(slopes.Slice 1)
            let squares = predictors.LeastSquares.SumOfSquares(x.Values, slopes)
            let precision = 1.0 / (sd.Values[0] * sd.Values[0])

            for j in 0..columns do
                slopes[j] <- slopes[j] * precision

            // In extreme units the squares lose their digits unless each residual is standardised first.
            if precision > 1e-200 && precision < 1e200 then
                normalOfSquares rows (squares * precision) sd
                |> record intercept (buffer.Slice(0, 1))
                |> record coefficients (buffer.Slice 1)
            else
                Var.Constant nan
        else
            Var.Constant nan

    /// Records a sum's dependence on a regression's parameters, from its slopes by the linear predictor.
    let recordRegression
        (predictors: DataMatrix)
        (intercept: TapeSlice)
        (coefficients: VarVector)
        (slopes: ArraySegment<float>)
        (sum: Var)
        : Var =
        let byCoefficient = Tape.Allocate predictors.ColumnCount

        for j in 0 .. byCoefficient.Count - 1 do
            byCoefficient.Array[byCoefficient.Offset + j] <- Products.dot (predictors.Column j) (slopes.AsSpan())

        sum |> record intercept slopes |> record coefficients.TapeSlice byCoefficient
