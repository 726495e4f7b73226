namespace MonteCarlo

open System

/// Quantiles of a continuous distribution from its tails and density.
module internal TailInverse =
    /// Newton steps allowed before bisection alone, which needs at most 64 more, takes over.
    [<Literal>]
    let private NewtonSteps: int = 30

    /// The double that has as many doubles between it and one end as between it and the other.
    let midpoint (lower: float) (upper: float) : float =
        let rank (x: float) =
            if x < 0.0 then -BitConverter.DoubleToInt64Bits -x else BitConverter.DoubleToInt64Bits(abs x)
        let a, b = rank lower, rank upper
        let middle = (a >>> 1) + (b >>> 1) + (a &&& b &&& 1L)
        Math.CopySign(BitConverter.Int64BitsToDouble(abs middle), float middle)

    /// The point between lower and upper whose tail on the given side is p, for p strictly between 0 and 1.
    ///
    /// Newton's method runs on the log of the tail against the log of the distance to the nearer end, which is a
    /// straight line for a power tail. A bracket guards it, so any guess converges.
    let solve
        (tail: float -> Tail)
        (logDensity: float -> float)
        (lower: float, upper: float)
        (guess: float)
        (side: Side)
        (p: float)
        : float =
        let target = log p
        let direction = if side.IsLower then 1.0 else -1.0
        let mutable below = lower
        let mutable above = upper
        let mutable x = if guess > lower && guess < upper then guess else midpoint lower upper
        let mutable steps = 0
        let mutable settled = false

        while not settled do
            let logTail = (tail x).Log side
            let miss = direction * (logTail - target)
            if miss < 0.0 then below <- x else above <- x
            let distance = if x - lower <= upper - x then x - lower else x - upper
            let bounded = Double.IsFinite distance
            let scale = if bounded then abs distance else 1.0
            let step = -miss * exp (logTail - logDensity x - log scale)
            let next = if bounded then x + distance * expm1 (step * float (sign distance)) else x + step
            steps <- steps + 1

            if miss = 0.0 then
                settled <- true
            elif abs miss < 1e-8 && abs step < 1e-8 && next >= below && next <= above then
                x <- next
                settled <- true
            elif steps <= NewtonSteps && next > below && next < above then
                x <- next
            elif steps <= NewtonSteps && next = x && Math.BitIncrement below < above then
                // The step is under one unit in the last place: try the neighbour, to close the bracket.
                x <- if miss < 0.0 then Math.BitIncrement x else Math.BitDecrement x
            else
                x <- midpoint below above

                if x <= below || x >= above then
                    x <- if below = lower then lower else above
                    settled <- true

        x
