namespace MonteCarlo

open System
open MathNet.Numerics.LinearAlgebra

/// Estimates a metric from draws and the gradients at them, by minimising the Fisher divergence between the transformed
/// target and a standard normal, as nutpie does (Seyboldt, Carlson and Carpenter). For a normal target the gradients'
/// covariance is the inverse of the draws', so far fewer draws are needed than for a sample covariance. As in Bales,
/// Pourzanjani, Vehtari and Petzold (2019), draws that are held out decide whether to use more than a diagonal.
module internal FisherMetric =
    /// Up to this dimension every direction is tried, if there are enough draws.
    [<Literal>]
    let private MaxDense: int = 64

    /// Otherwise this many of the widest directions are tried, and as many of the narrowest.
    [<Literal>]
    let private MaxLeading: int = 16

    /// Above this, the draws' own variances are used.
    [<Literal>]
    let private MaxMeanSquare: float = 1.6

    let private centered (rows: float[][]) : float[][] =
        let mean = Array.zeroCreate<float> rows[0].Length

        // Differences from the first row are exactly zero in a coordinate that never changed.
        let shifted = rows |> Array.map Array.copy

        for row in shifted do
            Coordinates.addScaled -1.0 rows[0] row
            Coordinates.addScaled (1.0 / float rows.Length) row mean

        for row in shifted do
            Coordinates.addScaled -1.0 mean row

        shifted

    let private sumsOfSquares (rows: float[][]) : float[] =
        let sums = Array.zeroCreate<float> rows[0].Length

        for row in rows do
            for i in 0 .. sums.Length - 1 do
                sums[i] <- sums[i] + row[i] * row[i]

        sums

    let private squaresAlong (direction: float[]) (rows: float[][]) : float =
        rows |> Array.sumBy (fun row -> pown (Coordinates.dot direction row) 2)

    let private combine (weights: float[]) (vectors: float[][]) : float[] =
        let sum = Array.zeroCreate vectors[0].Length

        for k in 0 .. vectors.Length - 1 do
            Coordinates.addScaled weights[k] vectors[k] sum

        sum

    /// Gram-Schmidt, in place. A vector that depends on earlier ones is dropped.
    let private orthonormalize (vectors: float[][]) : float[][] =
        let basis = ResizeArray<float[]>()

        for vector in vectors do
            let before = Dense.norm vector

            for earlier in basis do
                Coordinates.addScaled -(Coordinates.dot earlier vector) earlier vector

            let after = Dense.norm vector
            if after > 1e-6 * before then
                basis.Add(vector |> Array.map (fun x -> x / after))

        basis.ToArray()

    /// Nearly the span of the leading principal components, by subspace iteration from evenly spaced rows.
    let private leading (count: int) (rows: float[][]) : float[][] =
        let iterate (basis: float[][]) =
            basis
            |> Array.map (fun vector -> combine (Array.map (Coordinates.dot vector) rows) rows)
            |> orthonormalize

        Array.init count (fun k -> rows[k * rows.Length / count]) |> iterate |> iterate

    /// The second moments of the rows in a basis, made definite by a small ridge.
    let private momentsIn (basis: float[][]) (rows: float[][]) : float[][] =
        let columns = basis |> Array.map (fun vector -> Array.map (Coordinates.dot vector) rows)
        let moments = columns |> Array.map (fun column -> Array.map (Coordinates.dot column) columns)
        let ridge = 1e-13 * Array.sum (moments |> Array.mapi (fun i row -> row[i]))
        moments |> Array.iteri (fun i row -> row[i] <- row[i] + ridge)
        moments

    /// The eigenvalues and eigenvectors of the S for which S B S = A: the geometric mean of A and the inverse of B.
    let private geometricMean (a: float[][]) (b: float[][]) : (float * float[])[] =
        let decompose (matrix: Matrix<float>) = (0.5 * (matrix + matrix.Transpose())).Evd Symmetricity.Symmetric

        let power (exponent: float) (parts: Factorization.Evd<float>) : Matrix<float> =
            let values = parts.D.Diagonal()
            let floor = 1e-15 * values.Maximum()
            let scaled = parts.EigenVectors.MapIndexed(fun _ j x -> x * Math.Max(values[j], floor) ** exponent)
            scaled.TransposeAndMultiply parts.EigenVectors

        let ofB = decompose (CreateMatrix.DenseOfRowArrays b)
        let root, inverseRoot = power 0.5 ofB, power -0.5 ofB
        let middle = power 0.5 (decompose (root * CreateMatrix.DenseOfRowArrays a * root))
        let mean = decompose (inverseRoot * middle * inverseRoot)
        Array.init a.Length (fun k -> mean.EigenValues[k].Real, mean.EigenVectors.Column(k).ToArray())

    /// Orthonormal directions, each with the variance along it that minimises the divergence.
    let private candidates (draws: float[][]) (gradients: float[][]) : (float * float[])[] =
        let dimension = draws[0].Length

        let basis =
            if dimension <= MaxDense && draws.Length > dimension + dimension / 2 then
                Array.init dimension (fun i -> Array.init dimension (fun j -> if i = j then 1.0 else 0.0))
            else
                let count = Math.Min(MaxLeading, draws.Length / 6)
                orthonormalize (Array.append (leading count gradients) (leading count draws))

        if basis.Length = 0 then
            [||]
        else
            let a, b = momentsIn basis draws, momentsIn basis gradients
            let isUsable (moments: float[][]) = moments[0][0] > 1e-90 && Array.sumBy Dense.norm moments < 1e90

            if isUsable a && isUsable b then
                geometricMean a b |> Array.map (fun (variance, weights) -> variance, combine weights basis)
            else
                [||]

    /// The directions found in the first two thirds of scaled draws that also lower the divergence in the last third,
    /// each with its standard deviation.
    let private corrections (draws: float[][]) (gradients: float[][]) : (float[] * float)[] =
        let split = draws.Length * 2 / 3

        [| for variance, direction in candidates draws[.. split - 1] gradients[.. split - 1] do
               if variance > 0.0 && abs (log variance) > log 1.3 then
                   let spread, slope = squaresAlong direction draws[split..], squaresAlong direction gradients[split..]

                   if spread / variance + slope * variance < 0.97 * (spread + slope) then
                       let deviation = sqrt (sqrt (squaresAlong direction draws / squaresAlong direction gradients))
                       if deviation > 1e-8 && deviation < 1e8 then direction, deviation |]

    /// The mean square of the corrected draws and gradients. It is 1 for a normal target that the metric fits, and larger
    /// where the curvature varies from place to place.
    let private meanSquare (directions: float[][]) (draws: float[][]) (gradients: float[][]) : float =
        let gain (direction: float[]) =
            pown (sqrt (squaresAlong direction draws) - sqrt (squaresAlong direction gradients)) 2

        (Array.sum (sumsOfSquares draws) + Array.sum (sumsOfSquares gradients) - Array.sumBy gain directions)
        / (2.0 * float draws.Length * float draws[0].Length)

    /// The metric for a window of draws. A coordinate that did not move keeps its previous scale.
    let estimate (previous: float[]) (draws: float[][]) (gradients: float[][]) : LowRankMetric =
        let xs, slopes = centered draws, centered gradients

        let scaleOf (old: float) (spread: float) (slope: float) : float =
            // A gradient that is constant, as an exponential density's is, says nothing of the scale.
            let variance = if slope > 0.0 then sqrt spread / sqrt slope else spread / float draws.Length
            if variance > 1e-300 && variance < 1e300 then sqrt variance else old

        let scales = Array.map3 scaleOf previous (sumsOfSquares xs) (sumsOfSquares slopes)

        for k in 0 .. xs.Length - 1 do
            let x, slope = xs[k], slopes[k]

            for i in 0 .. scales.Length - 1 do
                x[i] <- x[i] / scales[i]
                slope[i] <- slope[i] * scales[i]

        let directions, deviations = Array.unzip (if scales.Length > 1 then corrections xs slopes else [||])

        // Far from a normal target, the gradients make the widest directions too narrow, and trajectories turn too soon.
        if draws.Length >= 100 && scales.Length <= MaxDense && meanSquare directions xs slopes > MaxMeanSquare then
            let deviation (scale: float) (squares: float) =
                if squares > 0.0 then scale * sqrt (squares / float draws.Length) else scale

            LowRankMetric(Array.map2 deviation scales (sumsOfSquares xs))
        else
            LowRankMetric(scales, directions, deviations)

/// The draws and gradients of each of a series of growing windows, which begin with the first step. The last tenth of
/// warm-up tunes only the step size.
[<Sealed>]
type internal GradientWindows(warmup: int) =
    /// A longer window is thinned to this many draws.
    [<Literal>]
    static let Capacity: int64 = 512L

    let lastEnd = int64 (warmup - Math.Max(warmup / 10, Math.Min(warmup / 3, 30)))
    let draws, gradients = ResizeArray<float[]>(), ResizeArray<float[]>()
    let mutable length = 10L
    let mutable windowEnd = if lastEnd < 25L then lastEnd else length

    /// Takes in the state of an iteration, whose arrays never change. When that ends a window it gives a new metric.
    member _.Observe(iteration: int64, state: float[], gradient: float[], scales: float[]) : LowRankMetric voption =
        if iteration < lastEnd && iteration % ((length - 1L) / Capacity + 1L) = 0L then
            draws.Add state
            gradients.Add gradient

        if iteration + 1L >= windowEnd && draws.Count >= 8 then
            let metric = FisherMetric.estimate scales (draws.ToArray()) (gradients.ToArray())
            draws.Clear()
            gradients.Clear()
            length <- length + length / 2L
            // The last window takes in whatever is too short to be the one after it.
            if iteration + 1L + 2L * length > lastEnd then
                length <- Math.Max(1L, lastEnd - iteration - 1L)
            windowEnd <- iteration + 1L + length
            ValueSome metric
        else
            ValueNone

    member _.Transfer(archive: Archive) : unit =
        length <- archive.Long length
        windowEnd <- archive.Long windowEnd
        archive.Items draws
        archive.Items gradients
