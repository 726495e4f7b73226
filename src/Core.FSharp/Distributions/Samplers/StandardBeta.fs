namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The beta sampler: x / (x + y) for gamma variates x and y of shapes a and b.
module internal StandardBeta =
    /// log(x / y) for gamma variates of shapes a and b, which a structured source must not reach. It is never NaN,
    /// even where both logarithms overflow.
    let logOdds (a: float) (b: float) (rng: byref<Rng>) : float =
        let x = StandardGamma.byRejection (if a < 1.0 then a + 1.0 else a) &rng
        let y = StandardGamma.byRejection (if b < 1.0 then b + 1.0 else b) &rng
        let least = Math.Min(a, b)
        let fall = if a < 1.0 then Direct.exponential &rng * (least / a) else 0.0
        let rise = if b < 1.0 then Direct.exponential &rng * (least / b) else 0.0
        logRatio x y + (rise - fall) / least

    /// A variate, on any source.
    let sample (a: float) (b: float) (rng: byref<Rng>) : float =
        if rng.IsStructured then
            let u = Direct.uniform &rng
            IncompleteBeta.invert a b (if u > 0.5 then Side.Upper else Side.Lower) (min u (1.0 - u))
        elif a >= 1.0 && b >= 1.0 then
            let x = StandardGamma.byRejection a &rng
            let y = StandardGamma.byRejection b &rng
            if x < y then x / (x + y) else 1.0 - y / (x + y)
        else
            expit (logOdds a b &rng)
