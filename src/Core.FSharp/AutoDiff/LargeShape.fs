namespace MonteCarlo

open System
open MathNet.Numerics

/// Log densities and their slopes at large shapes and counts, where differences of log gammas cancel. They use the
/// saddle-point forms of `Stirling`. A term is the value and its slopes by the point and by each parameter.
module internal LargeShape =
    /// Up to this shape the plain formulas, which are quicker, are off by less than 1e-9.
    [<Literal>]
    let Least: float = 1e5

    /// Whether two shapes are in range, and one of them is large.
    let inline eitherOf (a: float) (b: float) : bool = a + b > Least && a > 0.0 && b > 0.0 && a + b < infinity

    /// log a - digamma a.
    let digammaGap (a: float) : float =
        if a < 100.0 then
            log a - SpecialFunctions.DiGamma a
        else
            let z = 1.0 / (a * a)
            0.5 / a + z * (1.0 / 12.0 - z * (1.0 / 120.0 - z / 252.0))

    /// log(scale * x / a), given excess = scale * x - a with its full accuracy.
    let private logQuotient (a: float) (scale: float) (x: float) (excess: float) : float =
        if abs excess < 0.5 * a then log1p (excess / a) else logRatio scale a + log x

    /// The log of the t density at zero and its slope by df, by their asymptotic series, for df above 200.
    let studentPeak (df: float) : struct (float * float) =
        let z = 1.0 / (df * df)
        struct (-Constants.LogSqrt2Pi - (0.25 - z * (1.0 / 24.0 - z / 20.0)) / df, z * (0.25 - z * (0.125 - 0.25 * z)))

    /// The slope by df of -(df + 1) / 2 log(1 + ratio), where ratio = z^2 / df is below 1.
    let studentSlope (df: float) (ratio: float) : float =
        let share = ratio / (1.0 + ratio)
        0.5 * (log1pmx -share + share / df)

    /// The gamma density's term, for any positive shape.
    let gamma (x: float) (a: float) (rate: float) : struct (float * float * float * float) =
        let excess = fma rate x -a

        if x = 0.0 && a <= 1.0 then
            struct ((if a = 1.0 then log rate else infinity),
                    (if a = 1.0 then -rate else -infinity),
                    -infinity,
                    a / rate)
        elif x <= 0.0 || excess = infinity then
            struct (-infinity, 0.0, 0.0, 0.0)
        else
            let peak = 0.5 * log a - Constants.LogSqrt2Pi - Stirling.error a

            struct (peak - Stirling.deviance a rate x excess - log x,
                    -(excess + 1.0) / x,
                    logQuotient a rate x excess + digammaGap a,
                    -excess / rate)

    /// The beta density's term, for x from 0 to 1.
    let beta (x: float) (a: float) (b: float) : struct (float * float * float * float) =
        let y, total = 1.0 - x, a + b

        if x = 0.0 && a = 1.0 then
            struct (log b, 1.0 - b, -infinity, 1.0 / b)
        elif y = 0.0 && b = 1.0 then
            struct (log a, a - 1.0, 1.0 / a, -infinity)
        elif x = 0.0 || y = 0.0 then
            struct ((1.0 - (if x = 0.0 then a else b)) * infinity, 0.0, 0.0, 0.0)
        else
            let excess = Stirling.betaExcess a b x y

            struct (IncompleteBeta.logDensity a b x,
                    (excess + (x - y)) / (x * y),
                    logQuotient a total x -excess + (digammaGap a - digammaGap total),
                    logQuotient b total y excess + (digammaGap b - digammaGap total))

    /// The Dirichlet density, as that of independent gamma variates given that they sum to 1.
    let dirichlet (x: TapeSlice) (shapes: TapeSlice) (total: float) : Var =
        let gap = digammaGap total

        let sum =
            DensitySum.over
                ("concentration", "concentration", false)
                (x, TapeSlice.Of 0.0, shapes)
                (fun _ _ -> struct (0.0, 0.0, -gap))
                (fun x _ a ->
                    if a > 0.0 then
                        let struct (value, _, byShape, _) = gamma x a total
                        struct (value, (if a = 1.0 then 0.0 else (a - 1.0) / x), 0.0, byShape)
                    else
                        struct (nan, nan, 0.0, nan))

        sum - (Stirling.logPoissonTerm total total + log total)

    /// The log mass of a positive count whose mean is exp(logMean), where that mean is finite.
    let poisson (count: float) (logMean: float) (mean: float) : float =
        if mean >= SmallestNormal then
            Stirling.logPoissonTerm count mean
        else
            count * logMean - Stirling.logFactorial count

    /// The term of a binomial count strictly between 0 and the number of trials.
    let binomial (count: float) (trials: float) (logit: float) : struct (float * float * float * float) =
        // Further out a chance would underflow, and the log mass is a straight line.
        let inner = Math.Clamp(logit, -700.0, 700.0)
        let failures, p, q = trials - count, expit inner, expit -inner
        let beyond = (if logit < 0.0 then count else -failures) * (logit - inner)
        let value = Stirling.logBetaTerm count failures p q + log (trials / count / failures)
        struct (value + beyond, 0.0, 0.0, Stirling.betaExcess count failures p q)
