namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// Exact Poisson variates from a plain engine, at a cost that does not grow with the mean.
module internal PoissonSampler =
    /// The quantile at u by adding up masses from zero. It gives -1 where u is so near 1 that the sum's rounding could
    /// matter, or never reach u.
    let search (massAtZero: float) (mean: float) (u: float) : int64 =
        let mutable mass = massAtZero
        let mutable cdf = mass
        let mutable k = 0

        if u > 1.0 - 1e-9 then
            k <- -1
        else
            while cdf < u do
                k <- k + 1
                mass <- mass * (mean / float k)
                cdf <- cdf + mass

        int64 k

    /// A variate from a plain engine, for a large mean.
    let reject (mean: float) (rng: byref<Rng>) : int64 =
        let hat = TransformedRejection.poissonHat mean
        TransformedRejection.draw hat infinity (fun k -> Stirling.logPoissonTerm k mean) &rng

[<Sealed>]
type internal PoissonDistribution<'T when 'T :> IBinaryInteger<'T>>(mean: float) =
    inherit CountDistribution<'T>()
    let massAtZero = if mean < TransformedRejection.LargeMean then exp -mean else 0.0

    override this.Sample(rng: byref<Rng>) : 'T =
        if mean < TransformedRejection.LargeMean then
            let u = Direct.uniform &rng
            let k = PoissonSampler.search massAtZero mean u
            CountDistribution<'T>.Narrow(if k >= 0L then k else this.PointWith(Side.Lower, u))
        elif rng.IsStructured then
            CountDistribution<'T>.Narrow(this.SampleByInversion &rng)
        else
            CountDistribution<'T>.Narrow(PoissonSampler.reject mean &rng)

    override this.Fill(rng: byref<Rng>, values: Span<'T>) : unit =
        if TransformedRejection.applies mean &rng values.Length then
            TransformedRejection.fillPoisson mean &rng values
        else
            CountTable.fillOrDraw this &rng values

    override _.MassRatio(k: int64) : float = mean / float (k + 1L)
    override _.Least: int64 = 0L
    override _.Greatest: int64 = if mean = 0.0 then 0L else Int64.MaxValue
    override _.TailAt(k: int64) : Tail = (IncompleteGamma.at (float k + 1.0) mean).Reflected
    override _.LogMassAt(k: int64) : float = if mean = 0.0 then 0.0 else Stirling.logPoissonTerm (float k) mean

    /// The Cornish-Fisher expansion, to the term for skewness.
    override _.Guess(side: Side, p: float) : float =
        let z = NormalTail.invert side p
        mean + sqrt mean * z + (z * z - 1.0) / 6.0 + 0.5

    override _.Mean: float = mean
    override _.Variance: float = mean
    override _.ToString() : string = $"Poisson(mean = {Require.show mean})"
