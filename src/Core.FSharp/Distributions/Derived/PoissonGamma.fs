namespace MonteCarlo

open System

/// The scale times a gamma variate of shape start + step N, where N is Poisson with the mean `count`. A step of 1 gives
/// the non-central chi-squared distribution. A start of 0 gives Tweedie's, whose atom at zero the tails and quantiles
/// here include, and which `TweedieDistribution` presents.
[<Sealed>]
type internal PoissonGammaDistribution(count: float, start: float, step: float, scale: float, name: unit -> string) =
    inherit ContinuousDistribution()

    /// A sum needs under a tenth of this many terms on each side.
    [<Literal>]
    let MaxTerms: int = 20_000

    let meanShape = start + step * count
    let shapeVariance = meanShape + step * step * count
    let first = if start = 0.0 then 1.0 else 0.0

    /// About the N with the largest term of the density, by Newton's method on the log of the ratio of two terms.
    let peak (logY: float) : float =
        let target = log count + step * logY
        let mutable u = (target - step * log step) / (1.0 + step)

        for _ in 1 .. (if start > 0.0 then 8 else 0) do
            let logShape = LogSum.add (log start) (log step + u)
            u <- u - (u + step * logShape - target) / (1.0 + step * step * exp (u - logShape))

        Math.Clamp(floor (exp u), first, 1e300)

    /// The log of the mean of exp(logOf shape) over positive shapes, summed outwards from the peak. Where the terms
    /// vary slowly they are taken in strides under their standard deviation, which the trapezoidal rule sums to
    /// rounding.
    let logMeanOf (logY: float) (logOf: float -> float) : float =
        let centre = peak logY
        let stride = if centre < 200.0 then 1.0 else Math.Max(1.0, floor (0.6 * sqrt (centre / (1.0 + step))))
        let term (n: float) = Stirling.logPoissonTerm n count + logOf (start + step * n)
        let top = term centre

        let walk (sum: float) (move: float) : float =
            let mutable total = sum
            let mutable k = 1

            while k < MaxTerms && centre + move * float k >= first do
                let part = term (centre + move * float k)
                total <- LogSum.add total part
                k <- if part > total - 38.0 then k + 1 else MaxTerms

            total

        if top < -1e15 then top else walk (walk top stride) -stride + log stride

    static member NoncentralChiSquared(df: float, noncentrality: float) : Univariate<float> =
        Require.within (nameof df) 1e-10 1e12 df
        Require.within (nameof noncentrality) 0.0 1e12 noncentrality
        let name () = $"NoncentralChiSquared(df = {Require.show df}, noncentrality = {Require.show noncentrality})"

        if 0.5 * noncentrality = 0.0 then
            GammaDistribution.ChiSquared df
        else
            PoissonGammaDistribution(0.5 * noncentrality, 0.5 * df, 1.0, 2.0, name)

    /// The log of the probability of exactly zero.
    member _.LogAtom: float = if start = 0.0 then -count else -infinity

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        else
            let shape = start + step * float (PoissonDistribution<int64>(count).Sample &rng)
            if shape = 0.0 then 0.0 else scale * StandardGamma.sample shape &rng

    override this.TailAt(x: float) : Tail =
        let y, logY = x / scale, logRatio x scale

        let logTail (side: Side) =
            let sum = logMeanOf logY (fun shape -> (IncompleteGamma.atLog shape y logY).Log side)
            if side.IsLower then LogSum.add this.LogAtom sum else sum

        let side = if y < meanShape then Side.Lower else Side.Upper
        let near = logTail side
        if near < -0.1 then Tail.OfLog(side, near) else Tail.OfLog(side.Opposite, logTail side.Opposite)

    override _.LogDensityAt(x: float) : float =
        if x > 0.0 then
            let logY = logRatio x scale
            logMeanOf logY (fun shape -> IncompleteGamma.logTerm shape (x / scale) logY) - log x
        elif start = 1.0 then
            -count - log scale
        else
            (1.0 - start) * infinity

    override this.Invert(side: Side, p: float) : float =
        if side.LogLower p <= this.LogAtom then
            0.0
        else
            // The guess is from the gamma distribution with the same mean and variance.
            let spread = shapeVariance / meanShape
            let guess = scale * spread * IncompleteGamma.guess (meanShape / spread) side p
            this.Solve(side, p, Math.Max(guess, SmallestNormal))

    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = scale * meanShape
    override _.Variance: float = scale * shapeVariance * scale
    override _.StandardDeviation: float = scale * sqrt shapeVariance

    override this.Key: QuantileKey =
        if start = 0.0 then
            QuantileKey.Of(this, count, step, scale)
        else
            QuantileKey.Of(this, count, start, 0.0)

    override _.ToString() : string = name ()
