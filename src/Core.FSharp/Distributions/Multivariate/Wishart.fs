namespace MonteCarlo

open System
open MathNet.Numerics

/// Sampled by Bartlett's decomposition: A B B' A', where A A' is the scale and B is lower triangular, with chi variates
/// on its diagonal and normal ones under it.
[<Sealed>]
type internal WishartDistribution(df: float, factor: CovarianceFactor) =
    inherit Dist<float[,]>()

    let n = factor.Dimension
    let shape (j: int) : float = 0.5 * (df - float j)

    static member Create(df: float, scale: MatrixLike) : WishartDistribution =
        let factor = Covariance.factor (nameof scale) (Dense.symmetric (nameof scale) scale)
        Covariance.requireDefinite (nameof scale) factor

        if not (df > float (factor.Dimension - 1) && df >= 1e-300 && df < infinity) then
            Require.fail (nameof df) $"be finite and above {factor.Dimension - 1}, the dimension less one" df

        WishartDistribution(df, factor)

    override _.Sample(rng: byref<Rng>) : float[,] =
        let rows = Array.init n (fun _ -> Array.zeroCreate<float> n)
        let column = Array.zeroCreate n

        for j in 0 .. n - 1 do
            Array.Clear column
            column[j] <- Constants.Sqrt2 * exp (0.5 * StandardGamma.sampleLog (shape j) &rng)
            Bulk.normals 0.0 1.0 &rng (column.AsSpan(j + 1))
            factor.Apply column |> Array.iteri (fun i entry -> rows[i][j] <- entry)

        Array2D.init n n (fun i j -> Dense.dot n rows[i] rows[j])

    override _.LogDensity(x: float[,]) : float =
        Require.notNull (nameof x) x

        if x.GetLength 0 <> n || x.GetLength 1 <> n then
            Require.fail (nameof x) $"be {n} by {n}" $"{x.GetLength 0} by {x.GetLength 1}"

        let rows = MatrixLike.From(x).Unchecked

        if rows |> Array.exists (Array.exists Double.IsNaN) then
            nan
        elif rows |> Array.exists (Array.exists Double.IsInfinity) || (Dense.trySymmetrize rows).IsSome then
            -infinity
        else
            let root = Covariance.factorStrictly rows

            // Column j's part of the trace of scale^-1 x, and of the normalising constant.
            let term (j: int) =
                let length = factor.Distance(Array.zeroCreate n, root.Column j)
                0.5 * (length * length + df * Constants.Ln2 + float j * Constants.LnPi)
                + SpecialFunctions.GammaLn(shape j)

            if root.IsDefinite then
                (df - float n - 1.0) * root.LogVolume - df * factor.LogVolume - Array.sum (Array.init n term)
            else
                -infinity

    override _.ToString() : string = $"Wishart(df = {Require.show df}, dimension = {n})"
