namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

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
        if BulkTransformedRejection.applies mean &rng values.Length then
            BulkTransformedRejection.fillPoisson mean &rng values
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
    override this.Key: QuantileKey = QuantileKey.Of(this, mean, 0.0, 0.0)
    override _.ToString() : string = $"Poisson(mean = {Require.show mean})"

    interface IClosedFormTilt<'T> with
        member this.Tilt(theta: float) : Tilt<'T> =
            Tilts.create (mean * expm1 theta) (fun () ->
                let tilted, most = mean * exp theta, (if CountDistribution<'T>.Is32Bit then 2e9 else 1e15)

                if not (tilted <= most) then
                    Require.fail (nameof theta) $"keep the mean of {this} at most {most}" theta

                PoissonDistribution<'T> tilted)

module internal Poisson =
    let inline create (mean: float) : Univariate<int> =
        Require.nonNegative (nameof mean) mean
        if mean > 2e9 then
            Require.fail (nameof mean) "be at most 2e9 for 32-bit counts (see Dist.poisson64)" mean
        PoissonDistribution<int> mean

    let inline create64 (mean: float) : Univariate<int64> =
        Require.within (nameof mean) 0.0 1e15 mean
        PoissonDistribution<int64> mean

    /// The first and second derivatives of the log mass in the mean.
    let score (mean: float) : (int -> float) * (int -> float) =
        (fun k -> (float k - mean) / mean), (fun k -> -(float k) / mean / mean)
