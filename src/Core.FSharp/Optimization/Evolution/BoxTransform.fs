namespace MonteCarlo

open System

/// A smooth map of all space onto a box, which is the identity away from the bounds, quadratic within a margin of
/// them, and mirrored beyond. An optimum on a bound becomes a smooth one, which an unbounded method can find.
[<Sealed>]
type internal BoxTransform(box: Box, largestMargin: float) =
    let lower, upper = box.Lower, box.Upper
    let margins = Array.map2 (fun least most -> Math.Min(largestMargin, (most - least) / 20.0)) lower upper

    let mirrored (least: float) (most: float) (y: float) : float =
        if y >= least && y <= most then y
        elif most = infinity then least + (least - y)
        elif least = -infinity then most - (y - most)
        else least + abs (Math.IEEERemainder(y - least, 2.0 * (most - least)))

    /// Coordinate j of the point of the box.
    member _.Apply(j: int, y: float) : float =
        let margin = margins[j]

        if margin = 0.0 then
            lower[j]
        else
            let least, most = lower[j] - margin, upper[j] + margin
            let inside = mirrored least most y
            let bend (distance: float) = distance * (0.25 * distance / margin)

            let x =
                if inside < lower[j] + margin then lower[j] + bend (inside - least)
                elif inside > upper[j] - margin then upper[j] - bend (most - inside)
                else inside

            Math.Clamp(x, lower[j], upper[j])

    /// A number that `Apply` maps to x, which is within the bounds of coordinate j.
    member _.Invert(j: int, x: float) : float =
        let margin = margins[j]
        let straighten (distance: float) = 2.0 * sqrt margin * sqrt distance - margin

        if x < lower[j] + margin then lower[j] + straighten (x - lower[j])
        elif x > upper[j] - margin then upper[j] - straighten (upper[j] - x)
        else x
