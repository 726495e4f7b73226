namespace MonteCarlo

open MathNet.Numerics

/// The regularised incomplete gamma functions, in a time that does not grow with the shape. Math.NET 5.0's lose
/// accuracy in proportion to the shape and treat arguments under 1e-15 as zero.
module internal IncompleteGamma =
    /// No series or fraction below needs a third of this many terms in the region where it is used.
    [<Literal>]
    let MaxTerms: int = 1000

    /// The shape from which series are slow near the mean, and the density is near enough to normal for quadrature.
    [<Literal>]
    let LargeShape: float = 200.0

    /// b0 + a(1) / (b(1) + a(2) / (b(2) + ...)) by Lentz's method, for a fraction with no vanishing denominator.
    let inline continuedFraction
        (b0: float)
        ([<InlineIfLambda>] a: float -> float)
        ([<InlineIfLambda>] b: float -> float)
        : float =
        let mutable value = b0
        let mutable c = b0
        let mutable d = 0.0
        let mutable change = 0.0
        let mutable n = 1

        while abs (change - 1.0) > 2.0 * Roundoff && n < MaxTerms do
            let numerator, denominator = a (float n), b (float n)
            d <- 1.0 / (denominator + numerator * d)
            c <- denominator + numerator / c
            change <- c * d
            value <- value * change
            n <- n + 1

        value

    /// log(1 + a * the sum over n >= 1 of t(n) / (a + n)), where t(0) = 1 and t(n) = t(n - 1) * ratio n.
    let inline logSmallShapeSeries (a: float) ([<InlineIfLambda>] ratio: float -> float) : float =
        let mutable term = 1.0
        let mutable sum = 0.0
        let mutable n = 1.0

        while abs term > Roundoff * abs sum && n < float MaxTerms do
            term <- term * ratio n
            sum <- sum + term / (a + n)
            n <- n + 1.0

        log1p (a * sum)

    let private lowerSeries (a: float) (x: float) : float =
        let mutable term = 1.0
        let mutable sum = 1.0
        let mutable n = 1.0

        while term > Roundoff * sum && n < float MaxTerms do
            term <- term * x / (a + n)
            sum <- sum + term
            n <- n + 1.0

        sum

    /// The tails at x of the gamma distribution with shape a and rate 1.
    let at (a: float) (x: float) : Tail =
        if x <= 0.0 then
            Tail.Below
        elif x = infinity then
            Tail.Above
        elif a <= 1.0 && x <= 1.5 then
            // Every term of this logarithm is in proportion to a, so the upper tail survives a tiny shape.
            Tail.OfLog(Side.Lower, a * log x - Stirling.logRise 1.0 a + logSmallShapeSeries a (fun n -> -x / n))
        else
            let logTerm = Stirling.logPoissonTerm a x

            if a >= LargeShape && abs (x - a) < 0.3 * a then
                let side, way = if x < a then Side.Lower, -1.0 else Side.Upper, 1.0
                let area = GaussLegendre.decay (way * (x - a + 1.0)) a (fun t -> (a - 1.0) * log1pmx (way * t))
                Tail(side, a * area, logTerm)
            elif x < a then
                Tail(Side.Lower, lowerSeries a x, logTerm)
            else
                // Legendre's fraction.
                let fraction = continuedFraction (x - a + 1.0) (fun n -> n * (a - n)) (fun n -> x - a + 1.0 + 2.0 * n)
                Tail.OfLog(Side.Upper, logTerm + logRatio a fraction)

    /// The tails at x, given its logarithm too, so that x itself may have underflowed.
    let atLog (a: float) (x: float) (logX: float) : Tail =
        if x >= SmallestNormal then at a x else Tail.OfLog(Side.Lower, a * logX - Stirling.logFactorial a)

    /// log(x^a exp(-x) / Gamma(a)), which is the log density of log x. As in atLog, x may have underflowed.
    let logTerm (a: float) (x: float) (logX: float) : float =
        if x = infinity then -infinity
        elif x >= SmallestNormal then Stirling.logPoissonTerm a x + log a
        else a * logX - Stirling.logFactorial a + log a

    /// The log of the point at which the leading power x^a / a! gives the tail p. It never exceeds the true point.
    let private logPowerPoint (a: float) (side: Side) (p: float) : float =
        if a > 1e100 then log a - 2.0 else (side.LogLower p + Stirling.logFactorial a) / a

    let private guessFrom (power: float) (a: float) (side: Side) (p: float) : float =
        if power < 0.2 * (a + 1.0) then
            // The power series, reverted.
            let r = power / (a + 1.0)
            power * (1.0 + r * (1.0 + r * (1.5 * a + 2.5) / (a + 2.0)))
        else
            let depth = if a < 50.0 then -side.Opposite.LogLower p - SpecialFunctions.GammaLn a else -infinity

            if depth > 3.0 * a || (a < 0.5 && depth > 0.5) then
                // The first convergent of Legendre's fraction, iterated.
                let improve (x: float) = depth + (a - 1.0) * log x - log1p ((1.0 - a) / (x + 1.0))
                improve (improve (depth + max 0.0 (a - 1.0) * log (depth + a) + 0.2))
            else
                // Wilson and Hilferty (1931): the cube root is nearly normal.
                let root = 1.0 - 1.0 / (9.0 * a) + NormalTail.invert side p / (3.0 * sqrt a)
                max power (a * root * root * root)

    /// Roughly the point whose tail on the given side is p.
    let guess (a: float) (side: Side) (p: float) : float = guessFrom (exp (logPowerPoint a side p)) a side p

    /// The point whose tail on the given side is p, for p strictly between 0 and 1, and its logarithm, which stays
    /// finite where the point underflows.
    let invertWithLog (a: float) (side: Side) (p: float) : struct (float * float) =
        let logPower = logPowerPoint a side p

        if logPower < -40.0 then
            struct (exp logPower, logPower)
        else
            let logDensity (x: float) = Stirling.logPoissonTerm a x + logRatio a x
            let x = TailInverse.solve (at a) logDensity (0.0, infinity) (guessFrom (exp logPower) a side p) side p
            struct (x, log x)

    /// The point whose tail on the given side is p, for p strictly between 0 and 1.
    let invert (a: float) (side: Side) (p: float) : float =
        let struct (x, _) = invertWithLog a side p
        x
