namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open MonteCarlo.FSharp

/// mean + sd * the standard normal quantile at start + mass * u, kept between two ends.
[<Struct; NoEquality; NoComparison>]
type internal TruncatedNormalQuantile(start: float, mass: float, mean: float, sd: float, lower: float, upper: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(u: 'V) : 'V =
            let x = LaneMath.line (LaneQuantile.normal (LaneMath.line u mass start)) sd mean
            'V.Min('V.Max(x, 'V.Of lower), 'V.Of upper)

/// Fills a formula's columns from a truncated distribution.
module internal TruncatedColumns =
    /// Moves the values from lower to upper to the front, with no branch on them, and counts them.
    let private keepBetween (lower: float) (upper: float) (values: Span<float>) : int =
        optimiseAtOnce ()
        let mutable kept = 0

        for i in 0 .. values.Length - 1 do
            let x = values[i]
            values[kept] <- x
            kept <- kept + int (Unsafe.BitCast<bool, byte>(x >= lower) &&& Unsafe.BitCast<bool, byte>(x <= upper))

        kept

    /// For an interval that the untruncated distribution often hits.
    let byRejection (untruncated: ColumnFill) (lower: float) (upper: float) : ColumnFill =
        ColumnFill(fun rng values ->
            let mutable kept = 0
            let mutable tries = 0

            while kept < values.Length do
                tries <- Direct.countTry tries
                untruncated.Invoke(&rng, values.Slice kept)
                kept <- kept + keepBetween lower upper (values.Slice kept))

    /// Whether the interval's probability neither underflows nor is lost beside that of the tail beyond it.
    let isInvertible (atLower: Tail) (atUpper: Tail) (logMass: float) : bool =
        logMass > -600.0 && logMass - Math.Min(atLower.Log Side.Lower, atUpper.Log Side.Upper) > -7.0

    /// Inverts from the interval's outer end, where the normal's tail keeps its relative accuracy.
    let normalByInversion (normal: ContinuousDistribution) (lower: float) (upper: float) (logMass: float) : ColumnFill =
        let below, above = normal.Cdf lower, normal.Survival upper
        let sd = if below <= above then normal.StandardDeviation else -normal.StandardDeviation
        let quantile = TruncatedNormalQuantile(Math.Min(below, above), exp logMass, normal.Mean, sd, lower, upper)

        ColumnFill(fun rng values ->
            Bulk.uniforms &rng values
            Lanes.map quantile values)
