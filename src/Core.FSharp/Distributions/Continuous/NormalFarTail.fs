namespace MonteCarlo

open System

/// A normal distribution given that it is beyond a point 29 or more standard deviations out. Logarithms are taken
/// relative to that point, since those of the whole distribution are so large there that their rounding would swamp
/// their differences.
[<Sealed>]
type internal NormalFarTailDistribution(mean: float, sd: float, edge: float) =
    inherit IntegratedDistribution()
    let outer = if edge > mean then Side.Upper else Side.Lower
    let start = abs (edge - mean) / sd
    let mills = NormalTail.mills start
    let logDensityDrop (d: float) = d * (start + 0.5 * d)

    override _.TailAt(x: float) : Tail =
        let d = abs (x - edge) / sd
        Tail.OfLog(outer, log (NormalTail.mills (start + d) / mills) - logDensityDrop d)

    override _.LogDensityAt(x: float) : float = -logDensityDrop(abs (x - edge) / sd) - log (mills * sd)

    /// Newton's method from the exponential tail. Each step at least doubles the digits, and the first has three.
    override _.Invert(side: Side, p: float) : float =
        let depth = -(if side.IsLower = outer.IsLower then log p else log1p -p)
        let mutable d = 2.0 * depth * mills / (1.0 + sqrt (1.0 + 2.0 * depth * mills * mills))

        for _ in 1..2 do
            let here = NormalTail.mills (start + d)
            d <- d + (depth + log (here / mills) - logDensityDrop d) * here

        edge + Math.CopySign(sd * d, edge - mean)

    override _.Minimum: float = if outer.IsLower then -infinity else edge
    override _.Maximum: float = if outer.IsLower then edge else infinity
