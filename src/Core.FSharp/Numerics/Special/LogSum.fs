namespace MonteCarlo

open System

/// Sums and differences of numbers that are held as logarithms.
module internal LogSum =
    /// log(exp a + exp b).
    let add (a: float) (b: float) : float =
        let high, low = Math.Max(a, b), Math.Min(a, b)
        if Double.IsFinite high then high + log1p (exp (low - high)) else high

    /// log(exp a - exp b), or minus infinity where b is not below a.
    let subtract (a: float) (b: float) : float = if b >= a then -infinity else a + log1mexp (b - a)

    /// The log of the sum of exp(term i) for i from 0 to count - 1.
    let inline over (count: int) ([<InlineIfLambda>] term: int -> float) : float =
        let mutable sum = -infinity

        for i in 0 .. count - 1 do
            sum <- add sum (term i)

        sum

    /// The tails of a distribution from the log of each, keeping the smaller. The upper is computed only if it is that
    /// one.
    let inline tails (logLower: float) ([<InlineIfLambda>] logUpper: unit -> float) : Tail =
        if logLower < -0.69 then Tail.OfLog(Side.Lower, logLower) else Tail.OfLog(Side.Upper, logUpper ())
