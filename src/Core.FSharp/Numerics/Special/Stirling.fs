namespace MonteCarlo

open System
open MathNet.Numerics

/// Gamma functions taken apart so that large terms cancel on paper and not in rounding: the saddle-point forms of
/// Loader (2000), "Fast and accurate computation of binomial probabilities".
module internal Stirling =
    /// Where the asymptotic series is good to a rounding error.
    [<Literal>]
    let private Large: float = 10.0

    /// B(2k) / (2k (2k - 1)): the coefficient of a^(1 - 2k) in the series.
    let private coefficients: float[] =
        [| 1.0 / 12.0; -1.0 / 360.0; 1.0 / 1260.0; -1.0 / 1680.0; 1.0 / 1188.0; -691.0 / 360360.0; 1.0 / 156.0 |]

    let private series (a: float) : float =
        let z = 1.0 / (a * a)
        let mutable sum = 0.0

        for k in coefficients.Length - 1 .. -1 .. 0 do
            sum <- sum * z + coefficients[k]

        sum / a

    /// log(a!) less Stirling's formula (a + 1/2) log a - a + log sqrt(2 pi), for a > 0.
    let error (a: float) : float =
        if a >= Large then
            series a
        else
            let steps = ceil (Large - a)
            let top = a + steps
            let mutable product = 1.0

            for i in 1 .. int steps do
                product <- product * ((a + float i) / top)

            series top + (a + 0.5) * logRatio top a - steps - log product

    /// k log(k / m) + m - k for the mean m = scale * x, given excess = m - k with its full accuracy.
    let deviance (k: float) (scale: float) (x: float) (excess: float) : float =
        if excess > -0.5 * k && excess < k then
            -k * log1pmx (excess / k)
        else
            let mean = scale * x
            k * (if mean >= SmallestNormal then logRatio k mean else logRatio k scale - log x) + excess

    /// log Gamma(b + a) - log Gamma(b) for b > 0 and a between 0 and 1, with an error in proportion to a.
    let logRise (b: float) (a: float) : float =
        let first = if a < b then log1p (a / b) else logRatio (a + b) b
        let mutable top = b + 1.0
        let mutable growth = 0.0 // the product of (1 + a / (b + i)) over i >= 1, less one

        while top < Large do
            growth <- growth + (1.0 + growth) * (a / top)
            top <- top + 1.0

        // series(top + a) - series(top), by 1 - q^m = (1 - q)(1 + q + ... + q^(m - 1)).
        let q = top / (top + a)
        let mutable geometric = 1.0
        let mutable power = 1.0 / top
        let mutable fall = 0.0

        for coefficient in coefficients do
            fall <- fall + coefficient * power * geometric
            geometric <- 1.0 + q * (1.0 + q * geometric)
            power <- power / (top * top)

        let stirling = top * log1pmx (a / top) - 0.5 * log1p (a / top) + a * log (top + a)
        stirling - fall * a / (top + a) - log1p growth - first

    /// log Gamma(1 + a) for a >= 0, with an error in proportion to a.
    let logFactorial (a: float) : float = if a <= 1.0 then logRise 1.0 a else SpecialFunctions.GammaLn(1.0 + a)

    /// The second derivative of log Gamma at a > 0.
    let trigamma (a: float) : float =
        let steps = Math.Max(0.0, ceil (2.0 * Large - a))
        let top = a + steps
        let mutable sum = 0.0

        for k in coefficients.Length .. -1 .. 1 do
            sum <- (sum + coefficients[k - 1] * float (2 * k * (2 * k - 1))) / top / top

        sum <- (1.0 + 0.5 / top + sum) / top

        for i in int steps - 1 .. -1 .. 0 do
            sum <- sum + 1.0 / (a + float i) / (a + float i)

        sum

    /// log(mean^k exp(-mean) / k!) for real k >= 0 and finite mean > 0.
    let logPoissonTerm (k: float) (mean: float) : float =
        if k = 0.0 then
            -mean
        else
            -(error k) - deviance k 1.0 mean (mean - k) - 0.5 * log k - Constants.LogSqrt2Pi

    /// a - (a + b) x, where y = 1 - x and the smaller of the two is taken as exact.
    let betaExcess (a: float) (b: float) (x: float) (y: float) : float =
        let total = a + b
        let lost = Math.Min(a, b) - (total - Math.Max(a, b))
        if x <= y then fma -total x a - lost * x else fma total y -b + lost * y

    /// log(x^a y^b / B(a, b)) for positive a, b, x and y = 1 - x.
    let logBetaTerm (a: float) (b: float) (x: float) (y: float) : float =
        let total = a + b
        let excess = betaExcess a b x y
        let spread = 0.5 * (log (Math.Min(a, b)) + log (Math.Max(a, b) / total)) - Constants.LogSqrt2Pi
        spread + (error total - error a - error b) - deviance a total x -excess - deviance b total y excess
