namespace MonteCarlo

open System
open MathNet.Numerics

/// Logarithms and exponentials that keep their relative accuracy near zero.
[<AutoOpen>]
module internal Elementary =
    /// The smallest double with a full 53 bits.
    [<Literal>]
    let SmallestNormal: float = 2.2250738585072014e-308

    /// Half the gap between 1 and the next double: a series is summed once its terms are this small.
    [<Literal>]
    let Roundoff: float = 1.1102230246251565e-16

    let inline fma (a: float) (b: float) (c: float) : float = Math.FusedMultiplyAdd(a, b, c)

    /// log(1 + x). The runtime's Double.LogP1 forms 1 + x and so loses small arguments.
    let inline log1p (x: float) : float = SpecialFunctions.Log1p x

    /// exp(x) - 1, by Kahan's correction. Math.NET 5.0's Expm1 is off by 1e-7 near 0.05, and the runtime's cancels.
    let expm1 (x: float) : float =
        let u = exp x

        if u = 1.0 then x
        elif not (abs x < 1.0) then u - 1.0
        else (u - 1.0) * (x / log u)

    /// log(1 + x) - x.
    let log1pmx (x: float) : float =
        if x > -0.5 && x < 1.0 then
            // log(1 + x) = 2 atanh r, and 2r - x = -rx.
            let r = x / (2.0 + x)
            let mutable power = r * r
            let mutable divisor = 3.0
            let mutable sum = 0.0

            while power > Roundoff * sum do
                sum <- sum + power / divisor
                power <- power * (r * r)
                divisor <- divisor + 2.0

            r * (2.0 * sum - x)
        else
            log1p x - x

    /// log(1 - exp x) for x <= 0.
    let log1mexp (x: float) : float = if x > -Constants.Ln2 then log (-(expm1 x)) else log1p (-(exp x))

    /// log(1 + exp x).
    let log1pexp (x: float) : float = if x > 0.0 then x + log1p (exp -x) else log1p (exp x)

    /// 1 / (1 + exp(-x)).
    let expit (x: float) : float =
        let small = exp -(abs x)
        if x > 0.0 then 1.0 - small / (1.0 + small) else small / (1.0 + small)

    /// log(a / b) for positive a and b, also where the quotient would overflow or underflow.
    let logRatio (a: float) (b: float) : float =
        let ratio = a / b
        if ratio >= SmallestNormal && ratio < infinity then log ratio else log a - log b

    /// logRatio that keeps its relative accuracy where a is close to b.
    let logCloseRatio (a: float) (b: float) : float =
        if a > 0.5 * b && a < 2.0 * b then log1p ((a - b) / b) else logRatio a b

    /// scale * exp x for a positive scale, also where exp x alone would overflow or underflow.
    let scaledExp (scale: float) (x: float) : float = if abs x < 700.0 then scale * exp x else exp (x + log scale)

    /// The greatest double from `low` up to, but not including, `high` at which a test holds, if it holds at `low` and
    /// fails from some point on. Neither end may be negative: the search halves their bits, so it takes at most 63 steps.
    let lastHolding (holds: float -> bool) (low: float) (high: float) : float =
        let mutable passed = BitConverter.DoubleToInt64Bits low
        let mutable failed = BitConverter.DoubleToInt64Bits high

        while failed - passed > 1L do
            let middle = passed + (failed - passed) / 2L
            if holds (BitConverter.Int64BitsToDouble middle) then passed <- middle else failed <- middle

        BitConverter.Int64BitsToDouble passed
