namespace MonteCarlo

open System
open MathNet.Numerics

/// Tails and density of the standard stable distribution, by Zolotarev's integrals in the form of Nolan (1997),
/// "Numerical calculation of stable densities and distribution functions". They serve x > 0, or at alpha = 1 any x with
/// beta > 0. Each integrates a function of a monotone g over a range of angles. An angle is held as its distances a and
/// b from the two ends, since a far tail comes from very close to one of them.
[<Sealed>]
type internal StableTail(alpha: float, beta: float) =
    let slope = abs (Double.SinPi(0.5 * alpha) / Double.CosPi(0.5 * alpha))

    /// atan slope + atan(skew slope), which is exactly 0 at a skew of -1.
    let angleSum (skew: float) : float = Math.Atan2((1.0 + skew) * slope, 1.0 - skew * slope * slope)

    let range =
        if alpha = 1.0 then Math.PI
        elif alpha < 1.0 then angleSum beta / alpha
        else (Math.PI - angleSum beta) / alpha

    /// pi - range and pi - alpha range, each without cancellation where it vanishes.
    let before = if alpha < 1.0 then angleSum -beta / alpha else Math.PI - range
    let after = if alpha > 1.0 then angleSum beta else Math.PI - alpha * range
    let logCosine = if alpha = 1.0 then 0.0 else -0.5 * log1p (pown (beta * slope) 2)

    /// The sine of an angle that is given with its supplement.
    let sine (angle: float) (supplement: float) : float = sin (Math.Min(angle, supplement))

    /// log g at the angle whose distances from the ends have the log ratio v.
    let logG (x: float) (v: float) : float =
        let odds = exp v
        let b = range / (1.0 + odds)
        let a = b * odds

        if alpha = 1.0 then
            let lever = ((1.0 - beta) * Constants.PiOver2 + beta * a) / sine a b
            log (lever / Constants.PiOver2) + (lever * cos b - Constants.PiOver2 * x) / beta
        else
            let cosine = sine b (before + a)
            let rest = if alpha < 1.0 then before + (1.0 - alpha) * a else after + (alpha - 1.0) * b
            let power = logCosine + alpha * log (x * (cosine / sine (alpha * a) (after + alpha * b)))
            power / (alpha - 1.0) + log (sine (alpha * a + b) rest / cosine)

    /// The log of the integral of exp(logOf (log g)), which peaks about where g is 1 above its least value.
    let logIntegral (x: float) (logOf: float -> float) : float =
        let way = if alpha > 1.0 then -1.0 else 1.0
        let logLeast = logG x (-300.0 * way)
        let least = exp logLeast

        if least > 1e11 then
            // In a light tail, the logarithm is -g to ten digits.
            -least
        else
            let mutable low, high, atLow, atHigh = -300.0, 300.0, 0.0, infinity
            let mutable steps = 0

            while steps < 64 && not (atHigh < 8.0 * atLow) do
                let middle = 0.5 * (low + high)
                let excess = exp (logG x (way * middle)) - least
                steps <- steps + 1

                if excess < 1.0 then
                    low <- middle
                    atLow <- excess
                else
                    high <- middle
                    atHigh <- excess

            let centre = way * 0.5 * (low + high)

            PeakIntegral.logIntegral (Math.Min(1.0, high - low)) (fun offset ->
                let v = centre + offset
                if abs v > 400.0 then -infinity else logOf (logG x v) - abs v - 2.0 * log1pexp -(abs v))
            + log range

    /// Whether x is so far out in a heavy tail that the leading terms of its expansion serve better.
    let isFar (x: float) : bool =
        if alpha = 1.0 then x > 3e5 || (x < -3e5 && beta < 1.0) else beta > -1.0 && alpha * log x > 200.0

    /// The expansion of the tail, or with a shift of 1/2 that of |x| times the density over alpha.
    let logFar (x: float) (shift: float) : float =
        let skew, size = (if x > 0.0 then beta else -beta), abs x
        let next = if alpha = 1.0 then (log size + Constants.EulerMascheroni - 1.0 - shift) / size else 0.0
        let correction = log1p ((1.0 + 2.0 * shift) * skew * next / Constants.PiOver2)
        log (StableTail.Weight(alpha, skew)) - alpha * log size + correction

    let isCentral (x: float) : bool = alpha <> 1.0 && (x = 0.0 || (x < 1e-100 && before > 0.0))

    /// The limit of x^alpha P(X > x).
    static member Weight(alpha: float, beta: float) : float =
        SpecialFunctions.Gamma alpha * Double.SinPi(0.5 * alpha) * (1.0 + beta) / Math.PI

    member _.At(x: float) : Tail =
        if range = 0.0 then
            Tail.Above
        elif isCentral x then
            if before < range then
                Tail.Of(Side.Lower, before / Math.PI)
            else
                Tail.Of(Side.Upper, range / Math.PI)
        elif isFar x then
            Tail.OfLog((if x > 0.0 then Side.Upper else Side.Lower), logFar x 0.0)
        else
            // The integrals of exp(-g) and 1 - exp(-g) sum to the range. The one that may be small is computed.
            let isLarge = logG x 0.0 > 0.0
            let side = if isLarge then Side.Upper else Side.Lower
            let part = logIntegral x (fun y -> Tail.OfLogHazard(Side.Upper, y).Log side)
            let rest = LogSum.subtract (log range) part
            let above, below = if isLarge = (alpha > 1.0) then part, rest else rest, part
            LogSum.tails (LogSum.add (log before) below - Constants.LnPi) (fun () -> above - Constants.LnPi)

    member _.LogDensity(x: float) : float =
        if range = 0.0 then
            -infinity
        elif isCentral x then
            Stirling.logFactorial (1.0 / alpha) + log (sine before range) + logCosine / alpha - Constants.LnPi
        elif isFar x then
            logFar x 0.5 + logRatio alpha (abs x)
        else
            let area = logIntegral x (fun y -> if y > 710.0 then -infinity else y - exp y)
            if alpha = 1.0 then
                area - log (2.0 * beta)
            else
                area + logRatio (alpha / Math.PI / abs (alpha - 1.0)) x
