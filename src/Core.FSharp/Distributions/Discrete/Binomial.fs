namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// Exact binomial variates for p up to 1/2, at a cost that does not grow with the number of trials.
module internal BinomialSampler =
    /// The log of the chance of so many hits and misses, for p strictly between 0 and 1 and q = 1 - p.
    let logMass (hits: float) (misses: float) (p: float) (q: float) : float =
        if hits = 0.0 then misses * (if p <= q then log1p -p else log q)
        elif misses = 0.0 then hits * (if q <= p then log1p -q else log p)
        else Stirling.logBetaTerm hits misses p q + log (1.0 / hits + 1.0 / misses)

    /// The quantile at u by adding up masses from zero. It gives -1 where u is so near 1 that the sum's rounding could
    /// matter, or never reach u.
    let search (trials: float) (p: float) (u: float) : int64 =
        let odds = p / (1.0 - p)
        let mutable mass = exp (trials * log1p -p)
        let mutable cdf = mass
        let mutable k = 0.0

        if u > 1.0 - 1e-9 then
            k <- -1.0
        else
            while cdf < u do
                mass <- mass * (odds * (trials - k) / (k + 1.0))
                cdf <- cdf + mass
                k <- k + 1.0

        int64 k

    let logModeMass (trials: float) (p: float) : float =
        let mode = floor ((trials + 1.0) * p)
        logMass mode (trials - mode) p (1.0 - p)

    /// A variate from a plain engine, for a large mean.
    let reject (trials: float) (p: float) (rng: byref<Rng>) : int64 =
        let hat = TransformedRejection.binomialHat trials p
        TransformedRejection.draw hat trials (fun k -> logMass k (trials - k) p (1.0 - p) - logModeMass trials p) &rng

[<Sealed>]
type internal BinomialDistribution<'T when 'T :> IBinaryInteger<'T>>(trials: int64, p: float) =
    inherit CountDistribution<'T>()

    member _.Trials: int64 = trials
    member _.P: float = p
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
        if trials <= (1L <<< 53) && TransformedRejection.applies this.Variance &rng values.Length then
            let logModeMass = BinomialSampler.logModeMass (float trials) (Math.Min(p, 1.0 - p))
            TransformedRejection.fillBinomial trials p logModeMass &rng values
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
    override _.ToString() : string = $"Binomial(trials = {trials}, p = {Require.show p})"

module internal Binomial =
    let create<'T when 'T :> IBinaryInteger<'T>> (trials: int64) (p: float) : Univariate<'T> =
        Require.atLeast (nameof trials) 0L trials
        Require.probability (nameof p) p

        if float trials * Math.Min(p, 1.0 - p) > 1e15 then
            Require.fail (nameof trials) "give the rarer outcome a mean of at most 1e15" trials

        BinomialDistribution<'T>(trials, p)

    /// One variate from any source, for parameters that are known to be valid.
    let draw (trials: int64) (p: float) (rng: byref<Rng>) : int64 = BinomialDistribution<int64>(trials, p).Sample &rng
