namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The von Mises distribution on the turn that is centred on its location. Tails, variance and the normalising Bessel
/// function all come from one quadrature of exp(-2 concentration sin^2(angle / 2)), over the range in which that
/// matters.
[<Sealed>]
type internal VonMisesDistribution(location: float, concentration: float) =
    inherit ContinuousDistribution()

    /// The area on one side of the centre, or 0 until it is first needed. Threads that race store the same value.
    let mutable halfArea: float = 0.0

    let logHeight (angle: float) : float =
        let sine = sin (0.5 * angle)
        -2.0 * (concentration * sine * sine)

    /// How far past an angle the height has fallen by exp(-42), but no further than the end of the turn.
    let reach (angle: float) (toEnd: float) : float =
        let struct (sine, cosine) = Math.SinCos(0.5 * angle)
        let rise = 21.0 / concentration

        if rise >= cosine * cosine then
            toEnd
        else
            let divisor = sqrt (sine * sine + rise) * cosine + sine * sqrt (cosine * cosine - rise)
            Math.Min(toEnd, 2.0 * asin (Math.Min(1.0, rise / divisor)))

    /// The area past an angle, over the height at it.
    let areaPast (angle: float) (toEnd: float) : float =
        GaussLegendre.integrate (reach angle toEnd) (fun t ->
            exp (-2.0 * (concentration * sin (angle + 0.5 * t) * sin (0.5 * t))))

    let area () : float =
        if halfArea = 0.0 then halfArea <- areaPast 0.0 Math.PI
        2.0 * halfArea

    static member Create(location: float, concentration: float) : VonMisesDistribution =
        Require.within (nameof location) -1e6 1e6 location
        Require.nonNegative (nameof concentration) concentration
        VonMisesDistribution(location, concentration)

    /// Best and Fisher (1979), in terms of the tangent of half the angle so that nothing cancels at any concentration.
    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        else
            let least = 0.25 + 0.125 / (Double.Hypot(0.5, concentration) + concentration)
            let spread = sqrt least / sqrt (least + concentration)
            let mutable tangent = nan
            let mutable tries = 0

            while Double.IsNaN tangent do
                let t = spread * tan (Math.PI * (Direct.uniform &rng - 0.5))
                let c = 2.0 * (least + concentration * t * t / (1.0 + t * t))
                let u = Direct.uniform &rng
                if u < c * (2.0 - c) || u < c * exp (1.0 - c) then tangent <- t else tries <- Direct.countTry tries

            location + 2.0 * atan tangent

    override this.TailAt(x: float) : Tail =
        let side, toEnd = if x > location then Side.Upper, this.Maximum - x else Side.Lower, x - this.Minimum
        let angle = Math.Min(Math.PI, abs (x - location))
        Tail(side, areaPast angle toEnd / area (), logHeight angle)

    override _.LogDensityAt(x: float) : float = logHeight (x - location) - log (area ())

    override this.Invert(side: Side, p: float) : float =
        NearMedian.invert this side p (fun () ->
            // At a high concentration the sine of half the angle is nearly normal.
            let sine = -0.5 * NormalTail.quantile p / sqrt concentration
            let flat = Math.PI * (1.0 - 2.0 * p)
            let angle = if sine < 1.0 then Math.Min(flat, 2.0 * asin sine) else Math.Min(flat, 3.14)
            if p = 0.5 then
                location
            else
                this.Solve(side, p, (if side.IsLower then location - angle else location + angle)))

    override _.Minimum: float = location - Math.PI
    override _.Maximum: float = location + Math.PI
    override _.Mean: float = location

    override _.Variance: float =
        let length = reach 0.0 Math.PI
        let moment = GaussLegendre.integrate 1.0 (fun t -> t * t * exp (logHeight (length * t)))
        2.0 * length / area () * moment * length * length

    override this.Key: QuantileKey = QuantileKey.Of(this, location, concentration, 0.0)
    override _.ToString() : string =
        $"VonMises(location = {Require.show location}, concentration = {Require.show concentration})"
