namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open MonteCarlo.FSharp

/// A distribution on the unit cube with uniform margins: a pattern of dependence, to which `WithMargins` gives any
/// margins. A singular correlation matrix can be sampled but has no density; the log density is then plus or minus
/// infinity.
[<Sealed>]
type Copula private (joint: Dist<float[]>, factor: CovarianceFactor, df: float) =
    inherit Dist<float[]>()

    // The Gaussian copula has an infinite df.
    let n = factor.Dimension
    let tailAt (z: float) : Tail = if df = infinity then NormalTail.at z else StudentTail.at df z
    let logDensityAt (z: float) : float = if df = infinity then NormalTail.logDensity z else StudentTail.logDensity df z

    /// The point of a margin with the same tails as z. It goes through the smaller tail, which keeps its digits.
    let toMargin (margin: Univariate<'T>) (z: float) : 'T =
        let p = Math.Max((tailAt z).Probability(if z > 0.0 then Side.Upper else Side.Lower), Double.Epsilon)
        if z > 0.0 then margin.InverseSurvival p else margin.Quantile p

    /// The size of the z whose smaller tail has this logarithm.
    let sizeWith (logTail: float) : float =
        if logTail > -700.0 then
            let p = Math.Min(exp logTail, 0.5)
            if df = infinity then NormalTail.invert Side.Upper p else StudentTail.invert df Side.Upper p
        elif not ((tailAt Double.MaxValue).Log Side.Upper < logTail) then
            infinity
        else
            // The tail itself underflows, so search by its logarithm.
            let isBeyond (z: float) = (tailAt z).Log Side.Upper < logTail
            lastHolding (isBeyond >> not) 0.0 Double.MaxValue

    let logDensity (margins: Univariate<float>[]) (x: float[]) : float =
        VectorDistribution.logDensity n x (fun () ->
            let score (margin: Univariate<float>) (value: float) =
                let below, above = margin.LogCdf value, margin.LogSurvival value
                if below <= above then -(sizeWith below) else sizeWith above

            let z = Array.map2 score margins x
            let logJoint = joint.LogDensity z

            if logJoint = -infinity then
                logJoint
            else
                let dependence = if factor.IsDefinite then logJoint - Array.sumBy logDensityAt z else infinity
                let add (sum: float) (margin: Univariate<float>) (value: float) =
                    VectorDistribution.addLogs sum (margin.LogDensity value)
                Array.fold2 add dependence margins x)

    let sample (margins: Univariate<'T>[]) (rng: byref<Rng>) : 'T[] = Array.map2 toMargin margins (joint.Sample &rng)

    let checkedMargins (margins: seq<Univariate<'T>>) : Univariate<'T>[] =
        let copy = VectorDistribution.parts (nameof margins) margins
        Dense.requireLength (nameof margins) n copy
        copy

    let uniforms: Univariate<float>[] = Array.create n (UniformDistribution(0.0, 1.0))

    static member private Read(correlation: MatrixLike) : float[][] * CovarianceFactor =
        let matrix = Dense.symmetric (nameof correlation) correlation

        for i in 0 .. matrix.Length - 1 do
            if abs (matrix[i][i] - 1.0) > Dense.Slack then
                Require.fail
                    (nameof correlation)
                    "have ones on its diagonal"
                    $"{Require.show (matrix[i][i])} at [{i}, {i}]"

            matrix[i][i] <- 1.0

        matrix, Covariance.factor (nameof correlation) matrix

    static member internal Gaussian(correlation: MatrixLike) : Copula =
        let matrix, factor = Copula.Read correlation
        Copula(MultivariateNormal(Array.zeroCreate matrix.Length, matrix, factor), factor, infinity)

    static member internal StudentT(df: float, correlation: MatrixLike) : Copula =
        // Under 0.1, the t variates behind a draw would overflow often enough to matter.
        Require.within (nameof df) 0.1 1e300 df
        let matrix, factor = Copula.Read correlation
        Copula(MultivariateTDistribution(df, Array.zeroCreate matrix.Length, factor), factor, df)

    /// The length of a draw.
    member _.Dimension: int = n

    /// The joint distribution with this dependence and these margins, one a coordinate. Its density is right for
    /// margins without atoms, and is taken as zero at the ends of their supports.
    member _.WithMargins([<ParamCollection>] margins: seq<Univariate<float>>) : Dist<float[]> =
        let distributions = checkedMargins margins

        { new Dist<float[]>() with
            member _.Sample(rng: byref<Rng>) : float[] = sample distributions &rng
            member _.LogDensity(x: float[]) : float = logDensity distributions x }

    /// Counts with this dependence and these margins, one a coordinate. Their joint mass has no closed form.
    member _.WithCountMargins([<ParamCollection>] margins: seq<Univariate<'T>>) : Rand<'T[]> =
        let distributions = checkedMargins margins
        Rand.define (Sampler(fun rng -> sample distributions &rng))

    /// Draws one point strictly inside the cube and advances the state in place.
    override _.Sample(rng: byref<Rng>) : float[] =
        sample uniforms &rng |> Array.map (fun u -> Math.Min(u, Math.BitDecrement 1.0))

    /// The log density at a point of length `Dimension`: minus infinity unless it is strictly inside the cube.
    override _.LogDensity(x: float[]) : float = logDensity uniforms x

    /// The copula's family and dimension.
    override _.ToString() : string =
        if df = infinity then
            $"GaussianCopula(dimension = {n})"
        else
            $"TCopula(df = {Require.show df}, dimension = {n})"
