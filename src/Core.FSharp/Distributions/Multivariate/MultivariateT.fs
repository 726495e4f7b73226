namespace MonteCarlo

open MathNet.Numerics

/// A normal vector over the root of an independent chi-squared variate per degree of freedom.
[<Sealed>]
type internal MultivariateTDistribution(df: float, location: float[], factor: CovarianceFactor) =
    inherit Dist<float[]>()

    /// The log density at the location. Gamma((df + rank) / 2) / Gamma(df / 2) is taken half a step at a time, so that
    /// nothing cancels at a large df.
    let logPeak =
        let step (k: int) = Stirling.logRise (0.5 * (df + float k)) 0.5 - 0.5 * (log df + Constants.LnPi)
        Array.sum (Array.init factor.Rank step) - factor.LogVolume

    static member Create(df: float, location: seq<float>, scale: MatrixLike) : MultivariateTDistribution =
        Require.within (nameof df) 1e-300 1e300 df
        let centre = Dense.vector (nameof location) location
        MultivariateTDistribution(df, centre, snd (Covariance.read (nameof scale) centre.Length scale))

    override _.Sample(rng: byref<Rng>) : float[] =
        let normal = factor.Apply(VectorDistribution.standardNormals factor.Rank &rng)
        let scale = exp (0.5 * (log (0.5 * df) - StandardGamma.sampleLog (0.5 * df) &rng))
        VectorDistribution.place location scale normal

    override _.LogDensity(x: float[]) : float =
        VectorDistribution.logDensity location.Length x (fun () ->
            let distance = factor.Distance(location, x)
            let ratio = distance * (distance / df)
            let logSpread = if ratio < infinity then log1p ratio else 2.0 * log distance - log df
            logPeak - 0.5 * (df + float factor.Rank) * logSpread)

    override _.ToString() : string = $"MultivariateT(df = {Require.show df}, dimension = {location.Length})"
