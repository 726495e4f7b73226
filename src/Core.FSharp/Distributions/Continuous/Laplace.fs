namespace MonteCarlo

open System
open MathNet.Numerics

[<Sealed>]
type internal LaplaceDistribution(location: float, scale: float) =
    inherit ContinuousDistribution()

    static member Create(location: float, scale: float) : LaplaceDistribution =
        Require.finite (nameof location) location
        Require.positive (nameof scale) scale
        LaplaceDistribution(location, scale)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length then
            Bulk.words (LaplaceVariate(location, scale)) &rng values
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail =
        Tail((if x > location then Side.Upper else Side.Lower), 0.5, -abs(x - location) / scale)

    override _.LogDensityAt(x: float) : float = -abs(x - location) / scale - log scale - Constants.Ln2
    override _.Invert(side: Side, p: float) : float =
        location + (if side.IsLower then scale else -scale) * log (2.0 * p)
    override _.Minimum: float = -infinity
    override _.Maximum: float = infinity
    override _.Mean: float = location
    override _.Variance: float = 2.0 * scale * scale
    override _.StandardDeviation: float = Constants.Sqrt2 * scale
    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string = $"Laplace(location = {Require.show location}, scale = {Require.show scale})"
