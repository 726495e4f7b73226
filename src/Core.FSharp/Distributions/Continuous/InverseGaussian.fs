namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The sampler of Michael, Schucany and Haas (1976).
module internal InverseGaussianSampler =
    /// The points with scores of -|z| and |z| are the mean over and times this. It is the root that does not cancel.
    let rootRatio (mean: float) (shape: float) (z: float) : float =
        let w = 0.5 * z * z * (mean / shape)
        1.0 + (w + sqrt w * sqrt (w + 2.0))

    /// A variate from a plain engine.
    let sample (mean: float) (shape: float) (rng: byref<Rng>) : float =
        let ratio = rootRatio mean shape (Direct.normal &rng)
        if Direct.uniform &rng * (1.0 + ratio) < 1.0 then mean * ratio else mean / ratio

[<Sealed>]
type internal InverseGaussianDistribution(mean: float, shape: float) =
    inherit ContinuousDistribution()

    /// The square of this score is chi-squared with one degree of freedom.
    let score (x: float) : float = sqrt shape / mean * ((x - mean) / sqrt x)

    static member Create(mean: float, shape: float) : InverseGaussianDistribution =
        Require.positive (nameof mean) mean
        Require.positive (nameof shape) shape

        if not (shape / mean >= 1e-200 && shape / mean <= 1e200) then
            Require.fail (nameof shape) $"be within a factor of 1e200 of the mean ({Require.show mean})" shape

        InverseGaussianDistribution(mean, shape)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        else
            InverseGaussianSampler.sample mean shape &rng

    /// The usual sum of two normal tails, with their common density taken out so that nothing overflows.
    override _.TailAt(x: float) : Tail =
        let z = score x
        let gap = 2.0 * sqrt shape / sqrt x

        if z * z = infinity then
            if z < 0.0 then Tail.Below else Tail.Above
        elif z < -1.0 then
            Tail.OfLog(Side.Lower, NormalTail.logDensity z + log (NormalTail.mills -z + NormalTail.mills (z + gap)))
        elif gap > 0.05 * Math.Max(1.0, z) then
            Tail.OfLog(Side.Upper, NormalTail.logDensity z + log (NormalTail.mills z - NormalTail.mills (z + gap)))
        else
            // The two ratios nearly cancel, so their difference is taken as the integral of the slope.
            let fall = GaussLegendre.integrate 1.0 (fun t -> NormalTail.millsFall (z + gap * t))
            Tail.OfLog(Side.Upper, NormalTail.logDensity z + log gap + log fall)

    override _.LogDensityAt(x: float) : float =
        if x = 0.0 then -infinity else NormalTail.logDensity (score x) + 0.5 * logRatio shape x - log x

    override this.Invert(side: Side, p: float) : float =
        // A skewed distribution has up to twice the normal's lower tail at the same score.
        let z = NormalTail.invert side (if side.IsLower && shape < mean then 0.5 * p else p)
        let ratio = InverseGaussianSampler.rootRatio mean shape z
        this.Solve(side, p, (if z > 0.0 then mean * ratio else mean / ratio))

    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = mean
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation
    override _.StandardDeviation: float = mean * sqrt (mean / shape)
    override this.Key: QuantileKey = QuantileKey.Of(this, mean, shape, 0.0)
    override _.ToString() : string = $"InverseGaussian(mean = {Require.show mean}, shape = {Require.show shape})"

    interface IClosedFormTilt<float> with
        member this.Tilt(theta: float) : Tilt<float> =
            let root = sqrt (1.0 - 2.0 * theta * mean * (mean / shape))

            if root > 0.0 then
                Tilts.create (2.0 * theta * mean / (1.0 + root)) (fun () ->
                    InverseGaussianDistribution(mean / root, shape))
            else
                Tilts.divergent theta this
