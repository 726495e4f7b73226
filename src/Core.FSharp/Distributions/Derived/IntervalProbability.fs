namespace MonteCarlo

open System
open System.Numerics

/// The probability between two points, from the tails at each.
module internal IntervalProbability =
    /// The log of the difference of the tails, or NaN where cancellation would leave fewer than about 13 digits.
    let logMass (first: Tail) (second: Tail) : float =
        let above, below = first.Log Side.Upper, second.Log Side.Lower
        let whole, part = if above < below then above, second.Log Side.Upper else below, first.Log Side.Lower

        if whole = -infinity then whole
        elif whole - part > Math.Min(1.0, 1e-3 * (1.0 - whole)) then LogSum.subtract whole part
        else nan

    let continuous
        (distribution: ContinuousDistribution)
        (lower: float, first: Tail)
        (upper: float, second: Tail)
        : float =
        let mass = logMass first second

        if not (Double.IsNaN mass) then
            mass
        elif
            upper - lower < infinity
            && distribution.LogDensity lower < infinity
            && distribution.LogDensity upper < infinity
        then
            Quadrature.logIntegral distribution.LogDensity lower upper
        else
            LogSum.subtract (first.Log Side.Upper) (second.Log Side.Upper)

    /// The log probability from lower to upper, both included, given the tails at lower - 1 and at upper.
    let count<'T when 'T :> IBinaryInteger<'T>>
        (distribution: CountDistribution<'T>)
        (lower: int64, first: Tail)
        (upper: int64, second: Tail)
        : float =
        let mass = if lower = upper then distribution.LogMassAt lower else logMass first second

        if Double.IsNaN mass then
            let scale = Math.Min(first.Log Side.Upper, second.Log Side.Lower)
            let term (j: int64) = exp (distribution.LogMassAt(lower + j) - scale)
            scale + log (Quadrature.series 256L term (fun _ -> false) (upper - lower))
        else
            mass

    /// The tail, and its side, at the point that has the given mass between it and an end of an interval.
    let tailAtMassFromEnd (side: Side) (atEnd: Tail) (logMass: float) : struct (Side * float) =
        let outer = atEnd.Log side

        if outer < -0.69 then
            struct (side, LogSum.add outer logMass)
        else
            struct (side.Opposite, LogSum.subtract (atEnd.Log side.Opposite) logMass)

    /// The log probability of an interval from which drawing until it is hit is quicker than inversion.
    [<Literal>]
    let LeastForRejection: float = -1.4
