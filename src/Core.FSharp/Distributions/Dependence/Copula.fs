namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open MonteCarlo.FSharp

/// A copula: a distribution on the unit cube with uniform margins, which describes dependence alone. `WithMargins`
/// combines it with marginal distributions. A copula with a singular correlation matrix can be sampled but has no
/// density; its log density is plus or minus infinity.
[<Sealed>]
type Copula internal (definition: CopulaDefinition) =
    inherit Dist<float[]>()

    let n = definition.Dimension

    let toMargin (margin: Univariate<'T>) (draw: CopulaDraw) : 'T =
        let p = Math.Max(draw.TailProbability, Double.Epsilon)
        if draw.TailSide.IsLower then margin.Quantile p else margin.InverseSurvival p

    let logDensity (margins: Univariate<float>[]) (x: float[]) : float =
        VectorDistribution.logDensity n x (fun () ->
            let point (margin: Univariate<float>) (value: float) =
                { LogBelow = margin.LogCdf value; LogAbove = margin.LogSurvival value }

            let add (sum: float) (margin: Univariate<float>) (value: float) =
                VectorDistribution.addLogs sum (margin.LogDensity value)

            let dependence = definition.LogDensity(Array.map2 point margins x)
            if dependence = -infinity then dependence else Array.fold2 add dependence margins x)

    let sample (margins: Univariate<'T>[]) (rng: byref<Rng>) : 'T[] =
        Array.map2 toMargin margins (definition.Sample &rng)

    let checkedMargins (margins: seq<Univariate<'T>>) : Univariate<'T>[] =
        let copy = VectorDistribution.parts (nameof margins) margins
        Dense.requireLength (nameof margins) n copy
        copy

    let uniforms: Univariate<float>[] = Array.create n (UniformDistribution(0.0, 1.0))

    static member private Elliptical(df: float, correlation: MatrixLike) : Copula =
        let matrix = CorrelationMatrix.read (nameof correlation) correlation

        try
            Copula(EllipticalCopula(df, matrix, Covariance.factor (nameof correlation) matrix))
        with :? ArgumentException ->
            // The search for the nearest valid matrix is paid for only by one that is refused.
            CorrelationMatrix.requireSemiDefinite (nameof correlation) matrix
            reraise ()

    static member internal Gaussian(correlation: MatrixLike) : Copula = Copula.Elliptical(infinity, correlation)

    static member internal StudentT(df: float, correlation: MatrixLike) : Copula =
        // Under 0.1, the t variates behind a draw would overflow often enough to matter.
        Require.within (nameof df) 0.1 1e300 df
        Copula.Elliptical(df, correlation)

    /// The length of a draw.
    member _.Dimension: int = n

    /// The joint distribution with this copula and the given marginal distributions, one for each coordinate. Its
    /// density is valid for margins without point masses, and is taken as zero at the ends of their supports.
    member _.WithMargins([<ParamCollection>] margins: seq<Univariate<float>>) : Dist<float[]> =
        let distributions = checkedMargins margins

        { new Dist<float[]>() with
            member _.Sample(rng: byref<Rng>) : float[] = sample distributions &rng
            member _.LogDensity(x: float[]) : float = logDensity distributions x }

    /// A model of counts with this copula and the given marginal distributions, one for each coordinate. It can be
    /// sampled, but has no probability mass function.
    member _.WithCountMargins([<ParamCollection>] margins: seq<Univariate<'T>>) : Rand<'T[]> =
        let distributions = checkedMargins margins
        Rand.define (Sampler(fun rng -> sample distributions &rng))

    /// Draws one point strictly inside the cube and advances the state in place.
    override _.Sample(rng: byref<Rng>) : float[] =
        sample uniforms &rng |> Array.map (fun u -> Math.Min(u, Math.BitDecrement 1.0))

    /// The log density at a point of length `Dimension`: minus infinity unless it is strictly inside the cube.
    override _.LogDensity(x: float[]) : float = logDensity uniforms x

    /// The copula's family and dimension.
    override _.ToString() : string = definition.ToString()
