namespace MonteCarlo

open System
open MathNet.Numerics

/// Log densities to differentiate, with their constants and the parameters of `Dist`. Any argument may be a number, a
/// `Var`, an array or a `VarVector`, and the result is the sum over positions. A value outside the support gives minus
/// infinity. A parameter out of range throws if it is data, and gives NaN, which a chain rejects, if it is a variable.
[<AbstractClass; Sealed>]
type LogDensity =
    static member private Finite(name: string, argument: DensityArgument) : unit =
        argument.Check(name, "be finite", Double.IsFinite)

    static member private Positive(name: string, argument: DensityArgument) : unit =
        argument.Check(name, "be positive and finite", (fun value -> value > 0.0 && value < infinity))

    static member private Observed(x: DensityArgument) : TapeSlice =
        if x.TapeSlice.IsVariable then Require.fail (nameof x) "be data" "a variable"
        x.TapeSlice

    static member private Data(value: float) : DensityArgument = DensityArgument.op_Implicit value

    static member private LogGamma(x: float) : Dual = Dual.LogGamma(Dual.Variable x)

    /// k log x and its slopes by k and x, where 0 log 0 is 0.
    static member private Power(k: float, x: float, logX: float) : struct (float * float * float) =
        if k = 0.0 then struct (0.0, logX, 0.0) else struct (k * logX, logX, k / x)

    static member private NormalByTerms(x: DensityArgument, mean: DensityArgument, sd: DensityArgument) : Var =
        let sum =
            DensitySum.over
                (nameof mean, nameof sd, false)
                (x.TapeSlice, mean.TapeSlice, sd.TapeSlice)
                (fun _ s -> struct (-(log s) - Constants.LogSqrt2Pi, 0.0, -1.0 / s))
                (fun x m s ->
                    let z = (x - m) / s
                    let slope = z / s
                    struct (-0.5 * z * z, -slope, slope, z * slope))

        // Bad data never give a finite sum, so they are looked for only then.
        if not (Double.IsFinite sum.Value) then
            LogDensity.Finite(nameof x, x)
            LogDensity.Finite(nameof mean, mean)
            LogDensity.Positive(nameof sd, sd)

        sum

    /// The normal distribution.
    static member Normal(x: DensityArgument, mean: DensityArgument, sd: DensityArgument) : Var =
        let shared = mean.TapeSlice.BroadcastLength(nameof mean, x.TapeSlice.BroadcastLength(nameof x, -1))
        let count = sd.TapeSlice.BroadcastLength(nameof sd, shared)

        let sum =
            if count < FusedDensity.Shortest then
                Var.Constant nan
            else
                FusedDensity.normalOf count x.TapeSlice mean.TapeSlice sd.TapeSlice

        if Double.IsFinite sum.Value then sum else LogDensity.NormalByTerms(x, mean, sd)

    /// The distribution of the size of a centred normal variate whose standard deviation is the scale.
    static member HalfNormal(x: DensityArgument, scale: DensityArgument) : Var =
        let sum =
            DensitySum.over
                (nameof scale, nameof scale, false)
                (x.TapeSlice, TapeSlice.Of 0.0, scale.TapeSlice)
                (fun _ s -> struct (Constants.Ln2 - log s - Constants.LogSqrt2Pi, 0.0, -1.0 / s))
                (fun x _ s ->
                    let z = x / s
                    if x < 0.0 then
                        struct (-infinity, 0.0, 0.0, 0.0)
                    else
                        struct (-0.5 * z * z, -z / s, 0.0, z * z / s))

        if not (Double.IsFinite sum.Value) then
            LogDensity.Finite(nameof x, x)
            LogDensity.Positive(nameof scale, scale)

        sum

    /// The distribution of exp of a normal variate with mean mu and standard deviation sigma.
    static member LogNormal(x: DensityArgument, mu: DensityArgument, sigma: DensityArgument) : Var =
        let sum =
            DensitySum.over
                (nameof mu, nameof sigma, false)
                (x.TapeSlice, mu.TapeSlice, sigma.TapeSlice)
                (fun _ s -> struct (-(log s) - Constants.LogSqrt2Pi, 0.0, -1.0 / s))
                (fun x m s ->
                    let logX = log x
                    let z = (logX - m) / s

                    if x <= 0.0 then
                        struct (-infinity, 0.0, 0.0, 0.0)
                    else
                        struct (-0.5 * z * z - logX, -(z / s + 1.0) / x, z / s, z * z / s))

        if not (Double.IsFinite sum.Value) then
            LogDensity.Finite(nameof x, x)
            LogDensity.Finite(nameof mu, mu)
            LogDensity.Positive(nameof sigma, sigma)

        sum

    /// The Cauchy distribution. On a positive parameter with location 0 it is the half-Cauchy, up to a constant.
    static member Cauchy(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        let sum =
            DensitySum.over
                (nameof location, nameof scale, false)
                (x.TapeSlice, location.TapeSlice, scale.TapeSlice)
                (fun _ s -> struct (-(log s) - Constants.LnPi, 0.0, -1.0 / s))
                (fun x m s ->
                    let z = (x - m) / s
                    let slope = 2.0 * z / (s * (1.0 + z * z))
                    struct (-(log1p (z * z)), -slope, slope, z * slope))

        if not (Double.IsFinite sum.Value) then
            LogDensity.Finite(nameof x, x)
            LogDensity.Finite(nameof location, location)
            LogDensity.Positive(nameof scale, scale)

        sum

    /// Student's t distribution, with a location and a scale.
    static member StudentT
        (x: DensityArgument, df: DensityArgument, location: DensityArgument, scale: DensityArgument)
        : Var =
        let isSingle =
            location.TapeSlice.BroadcastLength(nameof location, x.TapeSlice.BroadcastLength(nameof x, -1)) < 0
        let residual = TapeSlices.subtract x.TapeSlice location.TapeSlice

        let sum =
            DensitySum.over
                (nameof df, nameof scale, true)
                (TapeSlice(residual.Values, residual.Slot, residual.EvaluationId, isSingle),
                 df.TapeSlice,
                 scale.TapeSlice)
                (fun n s ->
                    if n > 200.0 then
                        let struct (peak, byDf) = LargeShape.studentPeak n
                        struct (peak - log s, byDf, -1.0 / s)
                    else
                        let ratio = LogDensity.LogGamma(0.5 * n + 0.5) - LogDensity.LogGamma(0.5 * n)
                        struct (ratio.Value - 0.5 * log (n * Math.PI) - log s,
                                0.5 * (ratio.Derivative - 1.0 / n),
                                -1.0 / s))
                (fun x n s ->
                    let z = x / s
                    let ratio = z * z / n
                    let logTerm = log1p ratio
                    let score = (n + 1.0) * z / (n + z * z)
                    let byDf =
                        if n > LargeShape.Least && ratio < 1.0 then
                            LargeShape.studentSlope n ratio
                        else
                            0.5 * (score * z / n - logTerm)
                    struct (-0.5 * (n + 1.0) * logTerm, -score / s, byDf, score * z / s))

        if not (Double.IsFinite sum.Value) then
            LogDensity.Finite(nameof x, x)
            LogDensity.Positive(nameof df, df)
            LogDensity.Finite(nameof location, location)
            LogDensity.Positive(nameof scale, scale)

        sum

    /// The gamma distribution.
    static member Gamma(x: DensityArgument, shape: DensityArgument, rate: DensityArgument) : Var =
        let sum =
            DensitySum.over
                (nameof shape, nameof rate, true)
                (x.TapeSlice, shape.TapeSlice, rate.TapeSlice)
                (fun a r ->
                    if a > LargeShape.Least && r > 0.0 && r < infinity then
                        struct (0.0, 0.0, 0.0)
                    else
                        let gamma = LogDensity.LogGamma a
                        struct (a * log r - gamma.Value, log r - gamma.Derivative, a / r))
                (fun x a r ->
                    if x < 0.0 then
                        struct (-infinity, 0.0, 0.0, 0.0)
                    elif a > LargeShape.Least && r > 0.0 && r < infinity then
                        LargeShape.gamma x a r
                    else
                        let struct (power, byShape, byX) = LogDensity.Power(a - 1.0, x, log x)
                        struct (power - r * x, byX - r, byShape, -x))

        if not (Double.IsFinite sum.Value) then
            LogDensity.Finite(nameof x, x)
            LogDensity.Positive(nameof shape, shape)
            LogDensity.Positive(nameof rate, rate)

        sum

    /// The exponential distribution.
    static member Exponential(x: DensityArgument, rate: DensityArgument) : Var =
        LogDensity.Gamma(x, LogDensity.Data 1.0, rate)

    /// The beta distribution.
    static member Beta(x: DensityArgument, a: DensityArgument, b: DensityArgument) : Var =
        let sum =
            DensitySum.over
                (nameof a, nameof b, true)
                (x.TapeSlice, a.TapeSlice, b.TapeSlice)
                (fun a b ->
                    if LargeShape.eitherOf a b then
                        struct (0.0, 0.0, 0.0)
                    else
                        let both, first, second =
                            LogDensity.LogGamma(a + b), LogDensity.LogGamma a, LogDensity.LogGamma b
                        struct (both.Value - first.Value - second.Value,
                                both.Derivative - first.Derivative,
                                both.Derivative - second.Derivative))
                (fun x a b ->
                    if x < 0.0 || x > 1.0 then
                        struct (-infinity, 0.0, 0.0, 0.0)
                    elif LargeShape.eitherOf a b then
                        LargeShape.beta x a b
                    else
                        let struct (left, byA, leftByX) = LogDensity.Power(a - 1.0, x, log x)
                        let struct (right, byB, rightByX) = LogDensity.Power(b - 1.0, 1.0 - x, log1p -x)
                        struct ((if Double.IsNaN x then nan else left + right), leftByX - rightByX, byA, byB))

        if not (Double.IsFinite sum.Value) then
            LogDensity.Finite(nameof x, x)
            LogDensity.Positive(nameof a, a)
            LogDensity.Positive(nameof b, b)

        sum

    /// Outcomes 0 and 1, where the chance of 1 is 1 / (1 + exp(-logit)).
    static member BernoulliLogit(x: DensityArgument, logit: DensityArgument) : Var =
        let sum = DensitySum.bernoulliLogit (LogDensity.Observed x) logit.TapeSlice

        if not (Double.IsFinite sum.Value) then
            x.Check(nameof x, "be 0 or 1", (fun y -> y = 0.0 || y = 1.0))
            LogDensity.Finite(nameof logit, logit)

        sum

    /// Counts of successes in trials that each succeed with chance 1 / (1 + exp(-logit)).
    static member BinomialLogit(x: DensityArgument, trials: DensityArgument, logit: DensityArgument) : Var =
        if trials.TapeSlice.IsVariable then
            Require.fail (nameof trials) "be data" "a variable"
        x.Check(nameof x, "be a count", (fun k -> k >= 0.0 && Double.IsInteger k))
        trials.Check(nameof trials, "be a count", (fun k -> k >= 0.0 && Double.IsInteger k))
        LogDensity.Finite(nameof logit, logit)

        DensitySum.over
            (nameof trials, nameof logit, false)
            (LogDensity.Observed x, trials.TapeSlice, logit.TapeSlice)
            (fun _ _ -> struct (0.0, 0.0, 0.0))
            (fun k n t ->
                if k > n then
                    Require.fail (nameof x) $"be at most its {Require.show n} trials" k

                if k = 0.0 then
                    struct (0.0 - ChainRule.times n (log1pexp t), 0.0, 0.0, 0.0 - n * expit t)
                elif k = n then
                    struct (0.0 - n * log1pexp -t, 0.0, 0.0, n * expit -t)
                elif n > LargeShape.Least then
                    LargeShape.binomial k n t
                else
                    let ways = Stirling.logFactorial n - Stirling.logFactorial k - Stirling.logFactorial (n - k)
                    struct (ways - k * log1pexp -t - (n - k) * log1pexp t, 0.0, 0.0, k - n * expit t))

    static member private PoissonByTerms(x: DensityArgument, logMean: DensityArgument) : Var =
        x.Check(nameof x, "be a count", (fun k -> k >= 0.0 && Double.IsInteger k))
        LogDensity.Finite(nameof logMean, logMean)

        DensitySum.over
            (nameof logMean, nameof x, false)
            (LogDensity.Observed x, logMean.TapeSlice, x.TapeSlice)
            (fun _ k ->
                if k <= 170.0 then struct (-(SpecialFunctions.FactorialLn(int k)), 0.0, 0.0)
                elif k <= LargeShape.Least then struct (-(Stirling.logFactorial k), 0.0, 0.0)
                else struct (0.0, 0.0, 0.0))
            (fun k t _ ->
                let mean = exp t

                let value =
                    if mean = infinity then -infinity
                    elif k > LargeShape.Least then LargeShape.poisson k t mean
                    else ChainRule.times k t - mean

                struct (value, 0.0, k - mean, 0.0))

    /// Poisson counts whose mean is exp(logMean).
    static member PoissonLog(x: DensityArgument, logMean: DensityArgument) : Var =
        let counts, logs = LogDensity.Observed x, logMean.TapeSlice
        let count = logs.BroadcastLength(nameof logMean, counts.BroadcastLength(nameof x, -1))

        let sum =
            if count < FusedDensity.Shortest || counts.IsSingle then
                Var.Constant nan
            else
                let slopes = Tape.Allocate count
                FusedDensity.record logs slopes (Var.Constant(FusedDensity.poisson counts.Values logs.Values slopes))

        if Double.IsFinite sum.Value then sum else LogDensity.PoissonByTerms(x, logMean)

    static member private Predictor
        (predictors: DataMatrix, intercept: DensityArgument, coefficients: VarVector)
        : DensityArgument =
        LogDensity.Finite(nameof intercept, intercept)
        DensityArgument.op_Implicit (
            VarVector(TapeSlices.add intercept.TapeSlice (predictors * coefficients).TapeSlice)
        )

    /// Normal data with mean intercept + predictors * coefficients, in one operation. The intercept may be a vector.
    static member LinearRegression
        (
            x: DensityArgument,
            predictors: DataMatrix,
            intercept: DensityArgument,
            coefficients: VarVector,
            sd: DensityArgument
        ) : Var =
        let slopes = FusedDensity.predict (LogDensity.Observed x) predictors intercept.TapeSlice coefficients
        sd.TapeSlice.BroadcastLength(nameof sd, slopes.Count) |> ignore
        let sum = FusedDensity.normal x.TapeSlice slopes sd.TapeSlice

        if Double.IsFinite sum.Value then
            FusedDensity.recordRegression predictors intercept.TapeSlice coefficients slopes sum
        else
            LogDensity.NormalByTerms(x, LogDensity.Predictor(predictors, intercept, coefficients), sd)

    /// Outcomes 0 and 1 with logit intercept + predictors * coefficients, in one operation.
    static member LogisticRegression
        (x: DensityArgument, predictors: DataMatrix, intercept: DensityArgument, coefficients: VarVector)
        : Var =
        let slopes = FusedDensity.predict (LogDensity.Observed x) predictors intercept.TapeSlice coefficients
        let outcomes = (DensitySum.broadcast slopes.Count x.TapeSlice).Values
        let sum = BernoulliLogit.logLikelihood outcomes slopes (slopes.AsSpan())

        if Double.IsFinite sum then
            FusedDensity.recordRegression predictors intercept.TapeSlice coefficients slopes (Var.Constant sum)
        else
            LogDensity.BernoulliLogit(x, LogDensity.Predictor(predictors, intercept, coefficients))

    /// Poisson counts with log mean intercept + predictors * coefficients, in one operation. Add any log exposure to
    /// the intercept.
    static member PoissonRegression
        (x: DensityArgument, predictors: DataMatrix, intercept: DensityArgument, coefficients: VarVector)
        : Var =
        let slopes = FusedDensity.predict (LogDensity.Observed x) predictors intercept.TapeSlice coefficients
        let sum = FusedDensity.poisson (DensitySum.broadcast slopes.Count x.TapeSlice).Values slopes slopes

        if Double.IsFinite sum then
            FusedDensity.recordRegression predictors intercept.TapeSlice coefficients slopes (Var.Constant sum)
        else
            LogDensity.PoissonByTerms(x, LogDensity.Predictor(predictors, intercept, coefficients))

    /// The likelihood of a hidden Markov model, with the states summed out. `logDensities` has a vector for each state:
    /// the log density of each observation in that state. Row i of `transition` gives the chances of the states that
    /// follow state i, and `initial` those of the first state.
    static member HiddenMarkov(logDensities: VarVector[], transition: VarMatrix, initial: DensityArgument) : Var =
        ForwardAlgorithm.logLikelihood logDensities transition initial

    /// The Dirichlet distribution of a point of the simplex, such as `Unknowns.Simplex` gives.
    static member Dirichlet(x: VarVector, concentration: DensityArgument) : Var =
        LogDensity.Positive(nameof concentration, concentration)
        concentration.TapeSlice.BroadcastLength(nameof concentration, x.Length) |> ignore
        let shapes = DensitySum.broadcast x.Length concentration.TapeSlice
        let total = VarVector(shapes).Sum()

        if abs (x.Sum().Value - 1.0) > Dense.Slack then
            Var.Constant -infinity
        elif total.Value > LargeShape.Least && total.Value < infinity then
            LargeShape.dirichlet x.TapeSlice shapes total.Value
        else
            let sum =
                DensitySum.over
                    (nameof concentration, nameof concentration, false)
                    (x.TapeSlice, TapeSlice.Of 0.0, shapes)
                    (fun _ a ->
                        let gamma = LogDensity.LogGamma a
                        struct (-gamma.Value, 0.0, -gamma.Derivative))
                    (fun x _ a ->
                        let struct (power, byShape, byX) = LogDensity.Power(a - 1.0, x, log x)
                        struct ((if x < 0.0 then -infinity else power), byX, 0.0, byShape))

            sum + Var.LogGamma total

    /// The normal distribution of one vector, given the lower Cholesky factor of its covariance.
    static member MultivariateNormal(x: DensityArgument, mean: DensityArgument, cholesky: VarMatrix) : Var =
        Require.notNull (nameof cholesky) cholesky
        LogDensity.Finite(nameof x, x)
        LogDensity.Finite(nameof mean, mean)
        let size = mean.TapeSlice.BroadcastLength(nameof mean, x.TapeSlice.BroadcastLength(nameof x, cholesky.Size))
        let z =
            cholesky.SolveLower(VarVector(TapeSlices.subtract (DensitySum.broadcast size x.TapeSlice) mean.TapeSlice))
        let logDeterminant = VarVector.Init(size, (fun i -> Var.Log cholesky[i, i])).Sum()
        -0.5 * z.Dot z - logDeterminant - float size * Constants.LogSqrt2Pi

    // Without a second overload, F# takes DensityArgument as the type that an argument's own expression must have, and
    // so refuses `mu + tau * z` and array literals. With one, it types the argument first and then converts it.

    /// The same distribution, of plain numbers.
    static member Normal(x: float, mean: float, sd: float) : Var =
        LogDensity.Normal(LogDensity.Data x, LogDensity.Data mean, LogDensity.Data sd)

    /// The same distribution, of plain numbers.
    static member HalfNormal(x: float, scale: float) : Var =
        LogDensity.HalfNormal(LogDensity.Data x, LogDensity.Data scale)

    /// The same distribution, of plain numbers.
    static member LogNormal(x: float, mu: float, sigma: float) : Var =
        LogDensity.LogNormal(LogDensity.Data x, LogDensity.Data mu, LogDensity.Data sigma)

    /// The same distribution, of plain numbers.
    static member Cauchy(x: float, location: float, scale: float) : Var =
        LogDensity.Cauchy(LogDensity.Data x, LogDensity.Data location, LogDensity.Data scale)

    /// The same distribution, of plain numbers.
    static member StudentT(x: float, df: float, location: float, scale: float) : Var =
        LogDensity.StudentT(LogDensity.Data x, LogDensity.Data df, LogDensity.Data location, LogDensity.Data scale)

    /// The same distribution, of plain numbers.
    static member Gamma(x: float, shape: float, rate: float) : Var =
        LogDensity.Gamma(LogDensity.Data x, LogDensity.Data shape, LogDensity.Data rate)

    /// The same distribution, of plain numbers.
    static member Exponential(x: float, rate: float) : Var =
        LogDensity.Exponential(LogDensity.Data x, LogDensity.Data rate)

    /// The same distribution, of plain numbers.
    static member Beta(x: float, a: float, b: float) : Var =
        LogDensity.Beta(LogDensity.Data x, LogDensity.Data a, LogDensity.Data b)

    /// The same distribution, of plain numbers.
    static member BernoulliLogit(x: float, logit: float) : Var =
        LogDensity.BernoulliLogit(LogDensity.Data x, LogDensity.Data logit)

    /// The same distribution, of plain numbers.
    static member BinomialLogit(x: float, trials: float, logit: float) : Var =
        LogDensity.BinomialLogit(LogDensity.Data x, LogDensity.Data trials, LogDensity.Data logit)

    /// The same distribution, of plain numbers.
    static member PoissonLog(x: float, logMean: float) : Var =
        LogDensity.PoissonLog(LogDensity.Data x, LogDensity.Data logMean)

    /// The same regression, with a fixed intercept and standard deviation.
    static member LinearRegression
        (x: float[], predictors: DataMatrix, intercept: float, coefficients: VarVector, sd: float)
        : Var =
        Require.notNull (nameof x) x
        LogDensity.LinearRegression(
            DensityArgument.op_Implicit x,
            predictors,
            LogDensity.Data intercept,
            coefficients,
            LogDensity.Data sd
        )

    /// The same regression, with a fixed intercept.
    static member LogisticRegression
        (x: float[], predictors: DataMatrix, intercept: float, coefficients: VarVector)
        : Var =
        Require.notNull (nameof x) x
        LogDensity.LogisticRegression(
            DensityArgument.op_Implicit x,
            predictors,
            LogDensity.Data intercept,
            coefficients
        )

    /// The same regression, with a fixed intercept.
    static member PoissonRegression
        (x: float[], predictors: DataMatrix, intercept: float, coefficients: VarVector)
        : Var =
        Require.notNull (nameof x) x
        LogDensity.PoissonRegression(DensityArgument.op_Implicit x, predictors, LogDensity.Data intercept, coefficients)

    /// The same likelihood, with fixed chances of the first state.
    static member HiddenMarkov(logDensities: VarVector[], transition: VarMatrix, initial: float[]) : Var =
        Require.notNull (nameof initial) initial
        ForwardAlgorithm.logLikelihood logDensities transition (DensityArgument.op_Implicit initial)

    /// The same distribution, with fixed concentrations.
    static member Dirichlet(x: VarVector, concentration: float[]) : Var =
        Require.notNull (nameof concentration) concentration
        LogDensity.Dirichlet(x, DensityArgument.op_Implicit concentration)

    /// The same distribution, of data about a fixed mean.
    static member MultivariateNormal(x: float[], mean: float[], cholesky: VarMatrix) : Var =
        Require.notNull (nameof x) x
        Require.notNull (nameof mean) mean
        LogDensity.MultivariateNormal(DensityArgument.op_Implicit x, DensityArgument.op_Implicit mean, cholesky)
