namespace MonteCarlo

open System

/// A confidence interval: two bounds and a confidence level.
[<Struct; NoComparison>]
type ConfidenceInterval internal (lower: float, upper: float, level: float) =
    /// The lower end of the interval.
    member _.Lower: float = lower

    /// The upper end of the interval.
    member _.Upper: float = upper

    /// The confidence level, such as 0.95.
    member _.Level: float = level

    /// The distance between the two ends of the interval.
    member _.Width: float = if lower = upper then 0.0 else upper - lower

    /// Whether a value lies in the interval, its ends included.
    member _.Contains(value: float) : bool = lower <= value && value <= upper

    /// The ends, as "[lower, upper]".
    override this.ToString() : string = this.ToString(null, null)

    /// Formats the result with a numeric format, such as "N0" or "C2", in a culture (the current one if null).
    member this.ToString(format: string, provider: IFormatProvider) : string =
        let notation = Notation(format, provider)
        let size, error = Math.Max(abs lower, abs upper), this.Width / 4.0
        $"[{notation.Beside(size, error, lower)}, {notation.Beside(size, error, upper)}]"

    /// Formats the result with a numeric format, such as "N0" or "C2", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)

/// The interval methods. Each takes a level strictly between 0 and 1, and leaves half of the rest on either side.
module internal Intervals =
    let around (value: float) (reach: float) (level: float) : ConfidenceInterval =
        if reach < infinity then
            ConfidenceInterval(value - reach, value + reach, level)
        else
            ConfidenceInterval(-infinity, infinity, level)

    let student (value: float) (standardError: float) (df: float) (level: float) : ConfidenceInterval =
        around value (standardError * StudentTail.invert df Side.Upper (0.5 * (1.0 - level))) level

    /// The exact binomial interval of Clopper and Pearson (1934), which never covers less often than it says.
    let binomial (hits: int64) (trials: int64) (level: float) : ConfidenceInterval =
        let k, misses, tail = float hits, float (trials - hits), 0.5 * (1.0 - level)
        let lower = if hits = 0L then 0.0 else IncompleteBeta.invert k (misses + 1.0) Side.Lower tail
        let upper = if hits = trials then 1.0 else IncompleteBeta.invert (k + 1.0) misses Side.Upper tail
        ConfidenceInterval(lower, upper, level)

    /// The ranks, from 1, of the order statistics of n values that enclose the p quantile of any distribution. Rank 0
    /// and rank n + 1 stand for no bound.
    let quantileRanks (n: int) (p: float) (level: float) : int * int =
        // Order statistic r is below the quantile with probability I_p(r, n + 1 - r).
        let deepest (share: float) (rest: float) =
            let mutable low = 0
            let mutable high = n

            while low < high do
                let r = high - (high - low) / 2
                let miss = (IncompleteBeta.at (float r) (float (n + 1 - r)) share rest).Probability Side.Upper
                if miss <= 0.5 * (1.0 - level) then low <- r else high <- r - 1

            low

        deepest p (1.0 - p), n + 1 - deepest (1.0 - p) p
