namespace MonteCarlo

/// Quantiles next to a median of zero. A tail near 1/2 has an absolute error of 1e-16, so inverting it loses the digits
/// of a small quantile. The probability between the median and the quantile keeps them.
module internal NearMedian =
    /// The distance from 1/2, 2^-24, beyond which inverting the tail keeps about nine digits. It is no wider because
    /// draws by inversion must keep their bits for stored checkpoints to resume.
    [<Literal>]
    let Reach: float = 5.9604644775390625e-8

    /// The point whose tail on the given side is p. It is NaN unless the median is 0, with a nearly level density.
    let solve (distribution: ContinuousDistribution) (side: Side) (p: float) : float =
        let height = distribution.Density 0.0

        if not (abs (distribution.Cdf 0.0 - 0.5) <= 16.0 * Roundoff && height > 0.0 && height < infinity) then
            nan
        elif p = 0.5 then
            0.0
        else
            let mass = if side.IsLower then p - 0.5 else 0.5 - p

            let rec refine (x: float) (steps: int) : float =
                let ratio = mass / GaussLegendre.integrate x (fun t -> distribution.Density t)

                if abs (ratio - 1.0) < 1e-12 then x * ratio
                elif steps < 8 && abs (ratio - 1.0) < 0.1 then refine (x * ratio) (steps + 1)
                else nan

            refine (mass / height) 0

    /// The point whose tail on the given side is p, for p in (0, 1/2], by `elsewhere` where `solve` does not apply.
    let inline invert
        (distribution: ContinuousDistribution)
        (side: Side)
        (p: float)
        ([<InlineIfLambda>] elsewhere: unit -> float)
        : float =
        let x = if 0.5 - p < Reach then solve distribution side p else nan
        if System.Double.IsNaN x then elsewhere () else x
