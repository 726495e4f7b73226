namespace MonteCarlo

open MathNet.Numerics
open MonteCarlo.IncompleteGamma

/// The regularised incomplete beta function, in a time that does not grow with the shapes. Math.NET 5.0's is off by
/// 3e-9 at shapes of 1e6.
module internal IncompleteBeta =
    /// The lower tail for x at or under the mean, by the fraction of DiDonato and Morris (1992), which does not cancel
    /// when one shape is huge. Their lambda is the excess.
    let private lowerFraction (a: float) (b: float) (x: float) (y: float) (excess: float) : Tail =
        let numerator (n: float) =
            let width = a + (2.0 * n - 1.0)
            (a + (n - 1.0)) / width * ((a + b + (n - 1.0)) * x / width) * n * ((b - n) * x)

        let denominator (n: float) =
            n
            + n * ((b - n) * x) / (a + (2.0 * n - 1.0))
            + (a + n) / (a + 2.0 * n + 1.0) * (excess + 1.0 + n * (1.0 + y))

        let fraction = continuedFraction (a / (a + 1.0) * (excess + 1.0)) numerator denominator
        Tail.OfLog(Side.Lower, Stirling.logBetaTerm a b x y - log fraction)

    /// The tails for x <= y.
    let private nearZero (a: float) (b: float) (x: float) (y: float) : Tail =
        let excess = Stirling.betaExcess a b x y

        if a <= 1.0 && b * x <= 1.5 then
            let series = logSmallShapeSeries a (fun n -> (n - b) * x / n)
            Tail.OfLog(Side.Lower, a * log x + Stirling.logRise b a - Stirling.logRise 1.0 a + series)
        elif min a b >= LargeShape && abs excess < 0.3 * min a b then
            // The variable of integration is the relative distance from x.
            let side, way = if excess > 0.0 then Side.Lower, -1.0 else Side.Upper, 1.0
            let odds = x / y
            let bend (t: float) = (a - 1.0) * log1pmx (way * t) + (b - 1.0) * log1pmx (-way * t * odds)
            let area = GaussLegendre.decay (way * (y - x - excess) / y) (a + b * odds * odds) bend
            Tail(side, area / y, Stirling.logBetaTerm a b x y)
        elif excess >= 0.0 then
            lowerFraction a b x y excess
        else
            (lowerFraction b a y x -excess).Reflected

    /// The tails at x of the beta distribution. The caller gives y = 1 - x too, as it often knows that more exactly.
    let at (a: float) (b: float) (x: float) (y: float) : Tail =
        if x <= 0.0 then Tail.Below
        elif y <= 0.0 then Tail.Above
        elif x <= y then nearZero a b x y
        else (nearZero b a y x).Reflected

    /// The log density strictly between 0 and 1.
    let logDensity (a: float) (b: float) (x: float) : float = Stirling.logBetaTerm a b x (1.0 - x) - log x - log1p -x

    /// Roughly the log odds of the point whose tail on the given side is p, for a <= b.
    let private orderedGuess (a: float) (b: float) (side: Side) (p: float) : float =
        let nearlyNormal () =
            // Abramowitz and Stegun, 26.5.22.
            let z = -NormalTail.invert side p
            let s, t = 1.0 / (2.0 * a - 1.0), 1.0 / (2.0 * b - 1.0)
            let h, shift = 2.0 / (s + t), (z * z - 3.0) / 6.0
            logRatio a b - 2.0 * (z * sqrt (h + shift) / h - (t - s) * (shift + 5.0 / 6.0 - 2.0 / (3.0 * h)))

        if a > 50.0 || (a >= 2.0 && p > 0.01) then
            nearlyNormal ()
        else
            // The leading power at each end, with one correction.
            let rise = if b > 1e6 then a * log b else SpecialFunctions.GammaLn(a + b) - SpecialFunctions.GammaLn b
            let logBeta = SpecialFunctions.GammaLn a - rise
            let logX = (side.LogLower p + log a + logBeta) / a
            let logY = (side.Opposite.LogLower p + log b + logBeta) / b
            let x, y = exp logX, exp logY
            let nearZero, nearOne = (b - 1.0) * x / (a + 1.0), (a - 1.0) * y / (b + 1.0)

            if x < 0.5 && x <= y && nearZero < 0.2 then logX + nearZero - log1p (-x * (1.0 + nearZero))
            elif y < 0.5 && nearOne < 0.2 then log1p (-y * (1.0 + nearOne)) - logY - nearOne
            elif b < 1.0 then 0.0
            elif a >= 2.0 && b < 5.0 * a then nearlyNormal ()
            else log (expm1 (IncompleteGamma.guess a side p / (b + 0.5 * (a - 1.0))))

    /// Roughly the log odds of the point whose tail on the given side is p.
    let guessLogOdds (a: float) (b: float) (side: Side) (p: float) : float =
        if a <= b then orderedGuess a b side p else -orderedGuess b a side.Opposite p

    /// The point whose tail on the given side is p, for p strictly between 0 and 1.
    let invert (a: float) (b: float) (side: Side) (p: float) : float =
        let start = System.Math.Clamp(expit (guessLogOdds a b side p), System.Double.Epsilon, 1.0 - Roundoff)
        TailInverse.solve (fun x -> at a b x (1.0 - x)) (logDensity a b) (0.0, 1.0) start side p
