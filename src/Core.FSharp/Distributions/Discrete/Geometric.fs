namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// The failures before a success, plus `first`, which is 0 or 1.
[<Sealed>]
type internal GeometricDistribution<'T when 'T :> IBinaryInteger<'T>>(first: int64, p: float) =
    inherit CountDistribution<'T>()

    /// The failures are the whole part of an exponential variate with this rate.
    let rate = -log1p(-p)

    /// At the least p allowed, a count exceeds its type with a chance under 1e-18.
    static member Create(first: int64, p: float) : GeometricDistribution<'T> =
        let p = if p > 1.0 then Rounding.probability (nameof p) p else p

        if CountDistribution<'T>.Is32Bit then
            Require.probability (nameof p) p

            if p < 2e-8 then
                let wider = if first = 1L then "geometric64" else "geometricFromZero64"
                Require.fail (nameof p) $"be at least 2e-8 for 32-bit counts (see Dist.{wider})" p
        else
            Require.within (nameof p) 5e-18 1.0 p

        GeometricDistribution<'T>(first, p)

    /// One double cannot resolve the last digits of a huge count. The quotient and remainder by a block are
    /// independent, the first geometric and the second nearly uniform, so they are drawn apart.
    member private _.ManyFailures(rng: byref<Rng>) : int64 =
        let block = int64 (1e-3 / rate)
        let blocks = Math.Min(int64 (Direct.exponential &rng / (rate * float block)), Int64.MaxValue / block - 1L)
        let mutable rest = int64 (Direct.below (uint64 block) &rng)
        let mutable tries = 0

        while Direct.exponential &rng < rate * float rest do
            tries <- Direct.countTry tries
            rest <- int64 (Direct.below (uint64 block) &rng)

        blocks * block + rest

    override this.Sample(rng: byref<Rng>) : 'T =
        if rng.IsStructured then CountDistribution<'T>.Narrow(this.SampleByInversion &rng)
        elif rate < 1e-8 then CountDistribution<'T>.Narrow(first + this.ManyFailures &rng)
        else CountDistribution<'T>.Narrow(first + int64 (Direct.exponential &rng / rate))

    override this.Fill(rng: byref<Rng>, values: Span<'T>) : unit = CountTable.fillOrDraw this &rng values
    override _.Least: int64 = first
    override _.Greatest: int64 = if p = 1.0 then first else Int64.MaxValue
    override _.TailAt(k: int64) : Tail = Tail.OfLog(Side.Upper, -rate * float (k - first + 1L))
    override _.LogMassAt(k: int64) : float = if k = first then log p else log p - rate * float (k - first)
    override _.MassRatio(_: int64) : float = 1.0 - p

    override _.Guess(side: Side, level: float) : float =
        float first - (if side.IsLower then log1p -level else log level) / rate

    override _.Mean: float = if first = 1L then 1.0 / p else (1.0 - p) / p
    override _.Variance: float = (1.0 - p) / p / p

    override this.Key: QuantileKey = QuantileKey.Of(this, float first, p, 0.0)
    override _.ToString() : string =
        let name = if first = 1L then "Geometric" else "GeometricFromZero"
        $"{name}(p = {Require.show p})"

    interface IClosedFormTilt<'T> with
        member this.Tilt(theta: float) : Tilt<'T> =
            BernoulliTrials.tiltFailures this 1.0 p theta (fun tilted ->
                GeometricDistribution<'T>.Create(first, tilted))

module internal Geometric =
    /// The first and second derivatives of the log mass in p, for the distribution that starts at 1.
    let score (p: float) : (int -> float) * (int -> float) =
        BernoulliTrials.score (fun _ -> 1.0) (fun k -> float (k - 1)) p
