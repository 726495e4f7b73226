namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

[<Sealed>]
type internal BinomialDistribution<'T when 'T :> IBinaryInteger<'T>>(trials: int64, p: float) =
    inherit CountDistribution<'T>()

    static member Create(trials: int64, p: float) : BinomialDistribution<'T> =
        Require.atLeast (nameof trials) 0L trials
        let p = Rounding.probability (nameof p) p

        if float trials * Math.Min(p, 1.0 - p) > 1e15 then
            Require.fail (nameof trials) "give the rarer outcome a mean of at most 1e15" trials

        BinomialDistribution<'T>(trials, p)

    override this.Sample(rng: byref<Rng>) : 'T =
        // The samplers count the rarer outcome.
        let isFlipped = p > 0.5
        let rare = if isFlipped then 1.0 - p else p

        if float trials * rare < TransformedRejection.LargeMean then
            let u = Direct.uniform &rng
            let k = BinomialSampler.search (float trials) rare (if isFlipped then 1.0 - u else u)

            CountDistribution<'T>
                .Narrow(
                    if k < 0L then this.PointWith(Side.Lower, u)
                    elif isFlipped then trials - k
                    else k
                )
        elif rng.IsStructured then
            CountDistribution<'T>.Narrow(this.SampleByInversion &rng)
        else
            let k = BinomialSampler.reject (float trials) rare &rng
            CountDistribution<'T>.Narrow(if isFlipped then trials - k else k)

    override this.Fill(rng: byref<Rng>, values: Span<'T>) : unit =
        if trials <= (1L <<< 53) && BulkTransformedRejection.applies this.Variance &rng values.Length then
            let logModeMass = BinomialSampler.logModeMass (float trials) (Math.Min(p, 1.0 - p))
            BulkTransformedRejection.fillBinomial trials p logModeMass &rng values
        elif trials <= (1L <<< 53) || p <= 0.5 then
            CountTable.fillOrDraw this &rng values
        else
            // The mean, as a double, is too coarse to place a table.
            base.Fill(&rng, values)

    override _.MassRatio(k: int64) : float = float (trials - k) * p / (float (k + 1L) * (1.0 - p))
    override _.Least: int64 = if p = 1.0 then trials else 0L
    override _.Greatest: int64 = if p = 0.0 then 0L else trials

    override _.TailAt(k: int64) : Tail = (IncompleteBeta.at (float k + 1.0) (float (trials - k)) p (1.0 - p)).Reflected

    override this.LogMassAt(k: int64) : float =
        if this.Least = this.Greatest then
            0.0
        else
            BinomialSampler.logMass (float k) (float (trials - k)) p (1.0 - p)

    override _.Mean: float = float trials * p
    override _.Variance: float = float trials * p * (1.0 - p)
    override this.Key: QuantileKey = QuantileKey.Of(this, float trials, p, 0.0)
    override _.ToString() : string = $"Binomial(trials = {trials}, p = {Require.show p})"

    interface IClosedFormTilt<'T> with
        member _.Tilt(theta: float) : Tilt<'T> =
            let cumulant, tilted = BernoulliTrials.tiltOne theta p
            Tilts.create (float trials * cumulant) (fun () -> BinomialDistribution<'T>.Create(trials, tilted))

module internal Binomial =
    /// One variate from any source, for parameters that are known to be valid.
    let draw (trials: int64) (p: float) (rng: byref<Rng>) : int64 = BinomialDistribution<int64>(trials, p).Sample &rng

    /// The first and second derivatives of the log mass in p.
    let score (trials: int) (p: float) : (int -> float) * (int -> float) =
        BernoulliTrials.score float (fun k -> float (trials - k)) p
