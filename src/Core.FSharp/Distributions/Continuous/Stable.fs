namespace MonteCarlo

open System
open MathNet.Numerics
open MonteCarlo.FSharp

/// The stable distribution in the parametrisation S1 of Nolan (2020), "Univariate Stable Distributions", other than the
/// normal and Cauchy's.
[<Sealed>]
type internal StableDistribution(alpha: float, beta: float, location: float, scale: float) =
    inherit ContinuousDistribution()
    let right, left = StableTail(alpha, beta), StableTail(alpha, -beta)
    let origin = if alpha = 1.0 then location + beta * scale * log scale / Constants.PiOver2 else location
    let shift = if alpha = 1.0 then 0.0 else beta * Double.SinPi(0.5 * alpha) / Double.CosPi(0.5 * alpha)

    let isRight (z: float) : bool = if alpha = 1.0 then beta > 0.0 else z > 0.0

    let tails (z: float) : Tail =
        if z = infinity then Tail.Above
        elif z = -infinity then Tail.Below
        elif isRight z then right.At z
        else left.At(-z).Reflected

    let logDensity (z: float) : float =
        if Double.IsInfinity z then -infinity
        elif isRight z then right.LogDensity z
        else left.LogDensity -z

    /// Roughly the standard point with this tail, from the leading term of a heavy or a light tail.
    let guess (side: Side) (p: float) : float =
        let way = if side.IsLower then -1.0 else 1.0

        if way * beta > -1.0 then
            shift + way * (StableTail.Weight(alpha, way * beta) / p) ** (1.0 / alpha)
        elif alpha = 1.0 then
            (1.0 + log (-Constants.PiOver2 * log p)) / Constants.PiOver2
        else
            alpha
            * (-log p / abs (alpha - 1.0)) ** (1.0 - 1.0 / alpha)
            * Double.Hypot(1.0, shift) ** (1.0 / alpha)

    /// Chambers, Mallows and Stuck (1976), "A method for simulating stable random variables".
    let variate (u: float) (exponential: float) : float =
        let angle, cosine = Math.PI * (u - 0.5), Double.SinPi u

        if alpha = 1.0 then
            let lever = (1.0 + beta * (2.0 * u - 1.0)) / cosine
            lever * sin angle + beta * log (lever / exponential) / Constants.PiOver2
        else
            let turned = alpha * angle + atan shift
            let logSize =
                log (Double.Hypot(1.0, shift) / cosine)
                + (1.0 - alpha) * log (abs (cos (turned - angle)) / exponential)
            sin turned * exp (logSize / alpha)

    static member Create(alpha: float, beta: float, location: float, scale: float) : Univariate<float> =
        Require.within (nameof alpha) 0.1 2.0 alpha
        Require.within (nameof beta) -1.0 1.0 beta
        Require.finite (nameof location) location
        Require.within (nameof scale) SmallestNormal 1e300 scale

        // The integrals lose their digits as these two cases approach their limits.
        if alpha <> 1.0 && alpha > 0.999 && alpha < 1.001 then
            Require.fail (nameof alpha) "be exactly 1 or at least 0.001 away from it" alpha

        if alpha = 1.0 && beta <> 0.0 && abs beta < 0.001 then
            Require.fail (nameof beta) "be 0 or at least 0.001 in size where alpha is 1" beta

        if alpha = 2.0 then NormalDistribution(location, Constants.Sqrt2 * scale)
        elif alpha = 1.0 && beta = 0.0 then CauchyDistribution(location, scale)
        else StableDistribution(alpha, beta, location, scale)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        else
            let u = Direct.uniform &rng
            Math.Clamp(origin + scale * variate u (Direct.exponential &rng), this.Minimum, this.Maximum)

    override _.TailAt(x: float) : Tail = tails ((x - origin) / scale)
    override _.LogDensityAt(x: float) : float = logDensity ((x - origin) / scale) - log scale

    override _.Invert(side: Side, p: float) : float =
        if beta = 0.0 && p = 0.5 then
            origin
        else
            origin + scale * PowerTails.invert tails logDensity (guess side p) side p

    override _.Minimum: float = if alpha < 1.0 && beta = 1.0 then location else -infinity
    override _.Maximum: float = if alpha < 1.0 && beta = -1.0 then location else infinity

    override _.Mean: float =
        if alpha > 1.0 then location
        elif abs beta = 1.0 then beta * infinity
        else nan

    override _.Variance: float = if alpha > 1.0 then infinity else nan

    override _.ToString() : string =
        let shapes = $"alpha = {Require.show alpha}, beta = {Require.show beta}"
        $"Stable({shapes}, location = {Require.show location}, scale = {Require.show scale})"
