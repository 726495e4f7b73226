namespace MonteCarlo

open System
open MathNet.Numerics
open MonteCarlo.FSharp

/// The skew normal distribution with location 0, scale 1 and a shape that is not negative.
module internal SkewNormalTail =
    let logDensity (shape: float) (z: float) : float =
        Constants.Ln2 + NormalTail.logDensity z + NormalTail.at(shape * z).Log Side.Lower

    /// log P(Z < -h) for h >= 0. The density is integrated, since the form in Owen's T function cancels in this tail.
    let private logShortTail (shape: float) (h: float) : float =
        let curvature = 1.0 + shape * shape
        let exponent = -0.5 * curvature * h * h

        if exponent < -1e20 then
            exponent
        else
            let start = NormalTail.mills (shape * h)
            let bend (t: float) = -0.5 * curvature * t * t + log (NormalTail.mills (shape * (h + t)) / start)
            exponent + log (start / Math.PI * GaussLegendre.decay (curvature * h) curvature bend)

    /// |Z| is half normal, which gives the long tail from the short one.
    let at (shape: float) (z: float) : Tail =
        let short = logShortTail shape (abs z)

        if z <= 0.0 then
            Tail.OfLog(Side.Lower, short)
        else
            LogSum.tails (log (SpecialFunctions.Erf(z * Constants.Sqrt1Over2) + exp short)) (fun () ->
                LogSum.subtract (Constants.Ln2 + NormalTail.at(z).Log Side.Upper) short)

    /// The point whose tail on the given side is p, for p in (0, 1/2].
    let invert (shape: float) (side: Side) (p: float) : float =
        let negative = Math.Atan2(1.0, shape) / Math.PI

        let guess =
            if not side.IsLower then -NormalTail.quantile(0.5 * p / (1.0 - negative))
            elif p < negative then NormalTail.quantile (0.5 * p / negative) / Double.Hypot(1.0, shape)
            else Constants.Sqrt2 * SpecialFunctions.ErfInv((p - negative) / (1.0 - negative))

        if shape = 0.0 then
            NormalTail.invert side p
        else
            TailInverse.solve (at shape) (logDensity shape) (-infinity, infinity) guess side p

/// The skew normal distribution of Azzalini (1985), "A class of distributions which includes the normal ones".
[<Sealed>]
type internal SkewNormalDistribution(location: float, scale: float, shape: float) =
    inherit ContinuousDistribution()
    let signedScale = if shape < 0.0 then -scale else scale

    let standardMean () : float = 2.0 * Constants.InvSqrt2Pi * shape / Double.Hypot(1.0, shape)

    static member Create(location: float, scale: float, shape: float) : SkewNormalDistribution =
        Require.finite (nameof location) location
        Require.positive (nameof scale) scale
        Require.within (nameof shape) -1e100 1e100 shape
        SkewNormalDistribution(location, scale, shape)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        else
            let size = abs (Direct.normal &rng)
            location + scale * ((shape * size + Direct.normal &rng) / Double.Hypot(1.0, shape))

    override _.TailAt(x: float) : Tail =
        let tails = SkewNormalTail.at (abs shape) ((x - location) / signedScale)
        if shape < 0.0 then tails.Reflected else tails

    override _.LogDensityAt(x: float) : float =
        let z = (x - location) / signedScale
        if Double.IsInfinity z then -infinity else SkewNormalTail.logDensity (abs shape) z - log scale

    override _.Invert(side: Side, p: float) : float =
        location
        + signedScale * SkewNormalTail.invert (abs shape) (if shape < 0.0 then side.Opposite else side) p

    override _.Minimum: float = -infinity
    override _.Maximum: float = infinity
    override _.Mean: float = location + scale * standardMean ()
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation
    override _.StandardDeviation: float = scale * sqrt (1.0 - pown (standardMean ()) 2)
    override this.Key: QuantileKey = QuantileKey.Of(this, location, scale, shape)

    override _.ToString() : string =
        $"SkewNormal(location = {Require.show location}, scale = {Require.show scale}, shape = {Require.show shape})"
