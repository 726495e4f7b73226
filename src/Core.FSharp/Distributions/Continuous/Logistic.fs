namespace MonteCarlo

open System
open MathNet.Numerics

[<Sealed>]
type internal LogisticDistribution(location: float, scale: float) =
    inherit ContinuousDistribution()

    static member Create(location: float, scale: float) : LogisticDistribution =
        Require.finite (nameof location) location
        Require.positive (nameof scale) scale
        LogisticDistribution(location, scale)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length then
            Bulk.words (LogisticVariate(location, scale)) &rng values
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail =
        let size = abs (x - location) / scale
        Tail((if x > location then Side.Upper else Side.Lower), 1.0 / (1.0 + exp -size), -size)

    override _.LogDensityAt(x: float) : float =
        let size = abs (x - location) / scale
        -size - 2.0 * log1pexp -size - log scale

    override _.Invert(side: Side, p: float) : float =
        let logOdds = if p > 0.25 then log1p ((2.0 * p - 1.0) / (1.0 - p)) else log (p / (1.0 - p))
        location + (if side.IsLower then scale else -scale) * logOdds

    override _.Minimum: float = -infinity
    override _.Maximum: float = infinity
    override _.Mean: float = location
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation
    override _.StandardDeviation: float = Math.PI / Constants.Sqrt3 * scale
    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string = $"Logistic(location = {Require.show location}, scale = {Require.show scale})"
