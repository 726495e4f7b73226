namespace MonteCarlo

open System
open MathNet.Numerics
open MonteCarlo.FSharp

/// Gumbel's distribution of maxima, whose long tail is the upper one, or its mirror image for minima.
[<Sealed>]
type internal GumbelDistribution(location: float, scale: float, longTail: Side) =
    inherit ContinuousDistribution()

    /// A variate is location + slope * log E for a standard exponential E.
    let slope: float = if longTail.IsLower then scale else -scale

    static member Create(location: float, scale: float, longTail: Side) : GumbelDistribution =
        Require.finite (nameof location) location
        Require.positive (nameof scale) scale
        GumbelDistribution(location, scale, longTail)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        else
            location + slope * log (Direct.exponential &rng)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length then
            Bulk.exponentials 1.0 &rng values
            Lanes.map (ShiftedLogFunction(slope, location)) values
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail = Tail.OfLogHazard(longTail.Opposite, (x - location) / slope)

    override _.LogDensityAt(x: float) : float =
        let z = (x - location) / slope
        if z = infinity then -infinity else z - exp z - log scale

    override _.Invert(side: Side, p: float) : float =
        location + slope * log -(if side.IsLower = longTail.IsLower then log1p -p else log p)

    override _.Minimum: float = -infinity
    override _.Maximum: float = infinity
    override _.Mean: float = location - slope * Constants.EulerMascheroni
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation
    override _.StandardDeviation: float = Math.PI / sqrt 6.0 * scale

    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string =
        let name = if longTail.IsLower then "GumbelMin" else "Gumbel"
        $"{name}(location = {Require.show location}, scale = {Require.show scale})"
