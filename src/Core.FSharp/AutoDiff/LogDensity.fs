// This type names every density, and a type cannot span files.
// fsharplint:disable MaxLinesInFile
namespace MonteCarlo

open System
open MathNet.Numerics

/// Differentiable log densities, with normalising constants and the same parameters as `Dist`. An argument may be a
/// number, a `Var`, an array or a `VarVector`, and the result is the sum over elements. A value outside the support
/// gives negative infinity. A parameter out of range throws if it is data, and gives NaN, which a sampler rejects, if
/// it is a variable.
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

    static member private NormalByTerms
        (x: inref<DensityArgument>, mean: inref<DensityArgument>, sd: inref<DensityArgument>)
        : Var =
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

    /// <summary>
    /// The log density of the normal distribution, summed over elements. Each argument may be a scalar or a vector.
    /// </summary>
    /// <param name="x">The observations or parameters whose density is wanted.</param>
    /// <param name="mean">The mean.</param>
    /// <param name="sd">The standard deviation.</param>
    /// <exception cref="T:System.ArgumentException">
    /// An argument that is data is out of range, or the vectors differ in length.
    /// </exception>
    static member Normal(x: DensityArgument, mean: DensityArgument, sd: DensityArgument) : Var =
        let shared = mean.TapeSlice.BroadcastLength(nameof mean, x.TapeSlice.BroadcastLength(nameof x, -1))
        let count = sd.TapeSlice.BroadcastLength(nameof sd, shared)

        let sum =
            if count < FusedDensity.Shortest then
                Var.Constant nan
            else
                FusedDensity.normalOf count x.TapeSlice mean.TapeSlice sd.TapeSlice

        if Double.IsFinite sum.Value then sum else LogDensity.NormalByTerms(&x, &mean, &sd)

    /// The log density of the half-normal distribution, summed over elements. The scale is the standard deviation
    /// before folding.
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

    /// The log density of the lognormal distribution, summed over elements. Its logarithm has mean mu and standard
    /// deviation sigma.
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

    /// The log density of the Cauchy distribution, summed over elements. For a positive parameter and location 0, it is
    /// the half-Cauchy density up to a constant.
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

    /// The log density of `Dist.studentT` with a location and a scale, summed over elements.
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

    /// The log density of `Dist.gamma`, summed over elements.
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

    /// The log density of `Dist.exponential`, summed over elements.
    static member Exponential(x: DensityArgument, rate: DensityArgument) : Var =
        LogDensity.Gamma(x, LogDensity.Data 1.0, rate)

    /// The log density of `Dist.beta`, summed over elements.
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

    /// The log probability of outcomes 0 and 1, summed over elements, where the probability of 1 is 1 / (1 +
    /// exp(-logit)).
    static member BernoulliLogit(x: DensityArgument, logit: DensityArgument) : Var =
        let sum = DensitySum.bernoulliLogit (LogDensity.Observed x) logit.TapeSlice

        if not (Double.IsFinite sum.Value) then
            x.Check(nameof x, "be 0 or 1", (fun y -> y = 0.0 || y = 1.0))
            LogDensity.Finite(nameof logit, logit)

        sum

    /// The binomial log probability, summed over elements, where the probability of success is 1 / (1 + exp(-logit)).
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

    /// The Poisson log probability of counts with mean exp(logMean), summed over elements.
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

    /// The log likelihood of a normal linear regression with mean intercept + predictors * coefficients. The intercept
    /// may be a vector.
    static member LinearRegression
        (
            x: DensityArgument,
            predictors: DataMatrix,
            intercept: DensityArgument,
            coefficients: VarVector,
            sd: DensityArgument
        ) : Var =
        let observed = LogDensity.Observed x

        let factored =
            FusedDensity.linearByFactors observed predictors intercept.TapeSlice coefficients.TapeSlice sd.TapeSlice

        if Double.IsFinite factored.Value then
            factored
        else
            let slopes = FusedDensity.predict observed predictors intercept.TapeSlice coefficients
            sd.TapeSlice.BroadcastLength(nameof sd, slopes.Count) |> ignore
            let scales = sd.TapeSlice
            let sum = FusedDensity.normal &observed slopes &scales

            if Double.IsFinite sum.Value then
                FusedDensity.recordRegression predictors intercept.TapeSlice coefficients slopes sum
            else
                let mean = LogDensity.Predictor(predictors, intercept, coefficients)
                LogDensity.NormalByTerms(&x, &mean, &sd)

    /// The log likelihood of a logistic regression, for outcomes 0 and 1 with logit intercept + predictors *
    /// coefficients.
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

    /// The log likelihood of a Poisson regression with log mean intercept + predictors * coefficients. Add any log
    /// exposure to the intercept.
    static member PoissonRegression
        (x: DensityArgument, predictors: DataMatrix, intercept: DensityArgument, coefficients: VarVector)
        : Var =
        let slopes = FusedDensity.predict (LogDensity.Observed x) predictors intercept.TapeSlice coefficients
        let sum = FusedDensity.poisson (DensitySum.broadcast slopes.Count x.TapeSlice).Values slopes slopes

        if Double.IsFinite sum then
            FusedDensity.recordRegression predictors intercept.TapeSlice coefficients slopes (Var.Constant sum)
        else
            LogDensity.PoissonByTerms(x, LogDensity.Predictor(predictors, intercept, coefficients))

    /// The log likelihood of a hidden Markov model, with the states marginalised by the forward algorithm.
    /// `logDensities` has a vector for each state, with the log density of each observation in that state. Row i of
    /// `transition` holds the probabilities of moving from state i, and `initial` those of the first state.
    static member HiddenMarkov(logDensities: VarVector[], transition: VarMatrix, initial: DensityArgument) : Var =
        ForwardAlgorithm.logLikelihood logDensities transition initial

    /// The Dirichlet log density of a simplex, such as `Unknowns.Simplex` declares.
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

    /// The multivariate normal log density of one vector, given the lower Cholesky factor of its covariance.
    static member MultivariateNormal(x: DensityArgument, mean: DensityArgument, cholesky: VarMatrix) : Var =
        Require.notNull (nameof cholesky) cholesky
        cholesky.RequireSquare(nameof cholesky)
        LogDensity.Finite(nameof x, x)
        LogDensity.Finite(nameof mean, mean)
        let size = mean.TapeSlice.BroadcastLength(nameof mean, x.TapeSlice.BroadcastLength(nameof x, cholesky.Size))
        let z =
            cholesky.SolveLower(VarVector(TapeSlices.subtract (DensitySum.broadcast size x.TapeSlice) mean.TapeSlice))
        let logDeterminant = VarVector.Init(size, (fun i -> Var.Log cholesky[i, i])).Sum()
        -0.5 * z.Dot z - logDeterminant - float size * Constants.LogSqrt2Pi

    // Without a second overload, F# takes DensityArgument as the type that an argument's own expression must have, and
    // so refuses `mu + tau * z` and array literals. With one, it types the argument first and then converts it.

    /// The log density of `Dist.normal` at one value, with fixed parameters.
    static member Normal(x: float, mean: float, sd: float) : Var =
        LogDensity.Normal(LogDensity.Data x, LogDensity.Data mean, LogDensity.Data sd)

    /// The log density of `Dist.halfNormal` at one value, with fixed parameters.
    static member HalfNormal(x: float, scale: float) : Var =
        LogDensity.HalfNormal(LogDensity.Data x, LogDensity.Data scale)

    /// The log density of `Dist.logNormal` at one value, with fixed parameters.
    static member LogNormal(x: float, mu: float, sigma: float) : Var =
        LogDensity.LogNormal(LogDensity.Data x, LogDensity.Data mu, LogDensity.Data sigma)

    /// The log density of `Dist.cauchy` at one value, with fixed parameters.
    static member Cauchy(x: float, location: float, scale: float) : Var =
        LogDensity.Cauchy(LogDensity.Data x, LogDensity.Data location, LogDensity.Data scale)

    /// The log density of `Dist.studentT` at one value, with fixed parameters.
    static member StudentT(x: float, df: float, location: float, scale: float) : Var =
        LogDensity.StudentT(LogDensity.Data x, LogDensity.Data df, LogDensity.Data location, LogDensity.Data scale)

    /// The log density of `Dist.gamma` at one value, with fixed parameters.
    static member Gamma(x: float, shape: float, rate: float) : Var =
        LogDensity.Gamma(LogDensity.Data x, LogDensity.Data shape, LogDensity.Data rate)

    /// The log density of `Dist.exponential` at one value, with fixed parameters.
    static member Exponential(x: float, rate: float) : Var =
        LogDensity.Exponential(LogDensity.Data x, LogDensity.Data rate)

    /// The log density of `Dist.beta` at one value, with fixed parameters.
    static member Beta(x: float, a: float, b: float) : Var =
        LogDensity.Beta(LogDensity.Data x, LogDensity.Data a, LogDensity.Data b)

    /// The log probability of one outcome, 0 or 1, with a fixed logit.
    static member BernoulliLogit(x: float, logit: float) : Var =
        LogDensity.BernoulliLogit(LogDensity.Data x, LogDensity.Data logit)

    /// The binomial log probability of one count, with a fixed logit.
    static member BinomialLogit(x: float, trials: float, logit: float) : Var =
        LogDensity.BinomialLogit(LogDensity.Data x, LogDensity.Data trials, LogDensity.Data logit)

    /// The Poisson log probability of one count, with a fixed log mean.
    static member PoissonLog(x: float, logMean: float) : Var =
        LogDensity.PoissonLog(LogDensity.Data x, LogDensity.Data logMean)

    /// The log likelihood of a normal linear regression with a fixed intercept and standard deviation.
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

    /// The log likelihood of a logistic regression with a fixed intercept.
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

    /// The log likelihood of a Poisson regression with a fixed intercept.
    static member PoissonRegression
        (x: float[], predictors: DataMatrix, intercept: float, coefficients: VarVector)
        : Var =
        Require.notNull (nameof x) x
        LogDensity.PoissonRegression(DensityArgument.op_Implicit x, predictors, LogDensity.Data intercept, coefficients)

    /// The log likelihood of a hidden Markov model with fixed initial probabilities, by the forward algorithm.
    static member HiddenMarkov(logDensities: VarVector[], transition: VarMatrix, initial: float[]) : Var =
        Require.notNull (nameof initial) initial
        ForwardAlgorithm.logLikelihood logDensities transition (DensityArgument.op_Implicit initial)

    /// The Dirichlet log density of a simplex, with fixed concentrations.
    static member Dirichlet(x: VarVector, concentration: float[]) : Var =
        Require.notNull (nameof concentration) concentration
        LogDensity.Dirichlet(x, DensityArgument.op_Implicit concentration)

    /// The multivariate normal log density of data with a fixed mean, given the lower Cholesky factor of the
    /// covariance.
    static member MultivariateNormal(x: float[], mean: float[], cholesky: VarMatrix) : Var =
        Require.notNull (nameof x) x
        Require.notNull (nameof mean) mean
        LogDensity.MultivariateNormal(DensityArgument.op_Implicit x, DensityArgument.op_Implicit mean, cholesky)

    // Matrices

    /// The LKJ log density of a correlation matrix. The density is proportional to the determinant to the power shape -
    /// 1, so a shape of 1 is uniform, and a larger one favours weak correlations.
    static member Lkj(x: VarMatrix, shape: DensityArgument) : Var = MatrixDensities.lkj x shape

    /// The LKJ log density of a correlation matrix, with a fixed shape.
    static member Lkj(x: VarMatrix, shape: float) : Var = MatrixDensities.lkj x (LogDensity.Data shape)

    /// The LKJ log density of the Cholesky factor of a correlation matrix, such as `Unknowns.CorrelationCholesky`
    /// declares.
    static member LkjCholesky(x: VarMatrix, shape: DensityArgument) : Var = MatrixDensities.lkjCholesky x shape

    /// The LKJ log density of the Cholesky factor of a correlation matrix, with a fixed shape.
    static member LkjCholesky(x: VarMatrix, shape: float) : Var = MatrixDensities.lkjCholesky x (LogDensity.Data shape)

    /// The Wishart log density of a covariance matrix, whose mean is df * scale.
    static member Wishart(x: VarMatrix, df: DensityArgument, scale: VarMatrix) : Var =
        MatrixDensities.wishart false x df scale

    /// The Wishart log density of a covariance matrix, with fixed degrees of freedom.
    static member Wishart(x: VarMatrix, df: float, scale: VarMatrix) : Var =
        MatrixDensities.wishart false x (LogDensity.Data df) scale

    /// The inverse Wishart log density of a covariance matrix. Its inverse is Wishart with the inverse of this scale.
    static member InverseWishart(x: VarMatrix, df: DensityArgument, scale: VarMatrix) : Var =
        MatrixDensities.wishart true x df scale

    /// The inverse Wishart log density of a covariance matrix, with fixed degrees of freedom.
    static member InverseWishart(x: VarMatrix, df: float, scale: VarMatrix) : Var =
        MatrixDensities.wishart true x (LogDensity.Data df) scale

    /// The multivariate Student t log density of one vector, given the lower Cholesky factor of its scale matrix.
    static member MultivariateT
        (x: DensityArgument, df: DensityArgument, location: DensityArgument, cholesky: VarMatrix)
        : Var =
        MatrixDensities.studentT x df location cholesky

    /// The multivariate Student t log density of data, with fixed degrees of freedom and location.
    static member MultivariateT(x: float[], df: float, location: float[], cholesky: VarMatrix) : Var =
        Require.notNull (nameof x) x
        Require.notNull (nameof location) location

        MatrixDensities.studentT
            (DensityArgument.op_Implicit x)
            (LogDensity.Data df)
            (DensityArgument.op_Implicit location)
            cholesky

    // Families written as formulas

    /// The log density of `Dist.uniform`, summed over elements.
    static member Uniform(x: DensityArgument, lower: DensityArgument, upper: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.uniform x lower upper) (fun v -> FamilyDensities.uniformAt v[0] v[1] v[2])

    /// The log density of `Dist.uniform` at one value, with fixed parameters.
    static member Uniform(x: float, lower: float, upper: float) : Var =
        LogDensity.Uniform(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of upper)

    /// The log density of `Dist.logUniform`, summed over elements.
    static member LogUniform(x: DensityArgument, lower: DensityArgument, upper: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.logUniform x lower upper) (fun v ->
            FamilyDensities.logUniformAt v[0] v[1] v[2])

    /// The log density of `Dist.logUniform` at one value, with fixed parameters.
    static member LogUniform(x: float, lower: float, upper: float) : Var =
        LogDensity.LogUniform(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of upper)

    /// The log density of `Dist.chiSquared`, summed over elements.
    static member ChiSquared(x: DensityArgument, df: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.chiSquared x df) (fun v -> FamilyDensities.chiSquaredAt v[0] v[1])

    /// The log density of `Dist.chiSquared` at one value, with fixed parameters.
    static member ChiSquared(x: float, df: float) : Var =
        LogDensity.ChiSquared(DensityArgument.Of x, DensityArgument.Of df)

    /// The log density of `Dist.logGamma`, summed over elements.
    static member LogGamma(x: DensityArgument, shape: DensityArgument, rate: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.logGamma x shape rate) (fun v -> FamilyDensities.logGammaAt v[0] v[1] v[2])

    /// The log density of `Dist.logGamma` at one value, with fixed parameters.
    static member LogGamma(x: float, shape: float, rate: float) : Var =
        LogDensity.LogGamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of rate)

    /// The log density of `Dist.inverseGamma`, summed over elements.
    static member InverseGamma(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.inverseGamma x shape scale) (fun v ->
            FamilyDensities.inverseGammaAt v[0] v[1] v[2])

    /// The log density of `Dist.inverseGamma` at one value, with fixed parameters.
    static member InverseGamma(x: float, shape: float, scale: float) : Var =
        LogDensity.InverseGamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log density of `Dist.generalizedGamma`, summed over elements.
    static member GeneralizedGamma
        (x: DensityArgument, shape: DensityArgument, power: DensityArgument, scale: DensityArgument)
        : Var =
        DensityFormula.sum (FamilyArguments.generalizedGamma x shape power scale) (fun v ->
            FamilyDensities.generalizedGammaAt v[0] v[1] v[2] v[3])

    /// The log density of `Dist.generalizedGamma` at one value, with fixed parameters.
    static member GeneralizedGamma(x: float, shape: float, power: float, scale: float) : Var =
        LogDensity.GeneralizedGamma(
            DensityArgument.Of x,
            DensityArgument.Of shape,
            DensityArgument.Of power,
            DensityArgument.Of scale
        )

    /// The log density of `Dist.fisherF`, summed over elements.
    static member FisherF(x: DensityArgument, df1: DensityArgument, df2: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.fisherF x df1 df2) (fun v -> FamilyDensities.fisherFAt v[0] v[1] v[2])

    /// The log density of `Dist.fisherF` at one value, with fixed parameters.
    static member FisherF(x: float, df1: float, df2: float) : Var =
        LogDensity.FisherF(DensityArgument.Of x, DensityArgument.Of df1, DensityArgument.Of df2)

    /// The log density of `Dist.betaPrime`, summed over elements.
    static member BetaPrime(x: DensityArgument, a: DensityArgument, b: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.betaPrime x a b) (fun v -> FamilyDensities.betaPrimeAt v[0] v[1] v[2])

    /// The log density of `Dist.betaPrime` at one value, with fixed parameters.
    static member BetaPrime(x: float, a: float, b: float) : Var =
        LogDensity.BetaPrime(DensityArgument.Of x, DensityArgument.Of a, DensityArgument.Of b)

    /// The log density of `Dist.laplace`, summed over elements.
    static member Laplace(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.laplace x location scale) (fun v ->
            FamilyDensities.laplaceAt v[0] v[1] v[2])

    /// The log density of `Dist.laplace` at one value, with fixed parameters.
    static member Laplace(x: float, location: float, scale: float) : Var =
        LogDensity.Laplace(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log density of `Dist.logistic`, summed over elements.
    static member Logistic(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.logistic x location scale) (fun v ->
            FamilyDensities.logisticAt v[0] v[1] v[2])

    /// The log density of `Dist.logistic` at one value, with fixed parameters.
    static member Logistic(x: float, location: float, scale: float) : Var =
        LogDensity.Logistic(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log density of `Dist.weibull`, summed over elements.
    static member Weibull(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.weibull x shape scale) (fun v -> FamilyDensities.weibullAt v[0] v[1] v[2])

    /// The log density of `Dist.weibull` at one value, with fixed parameters.
    static member Weibull(x: float, shape: float, scale: float) : Var =
        LogDensity.Weibull(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log density of `Dist.rayleigh`, summed over elements.
    static member Rayleigh(x: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.rayleigh x scale) (fun v -> FamilyDensities.rayleighAt v[0] v[1])

    /// The log density of `Dist.rayleigh` at one value, with fixed parameters.
    static member Rayleigh(x: float, scale: float) : Var =
        LogDensity.Rayleigh(DensityArgument.Of x, DensityArgument.Of scale)

    /// The log density of `Dist.pareto`, summed over elements.
    static member Pareto(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.pareto x shape scale) (fun v -> FamilyDensities.paretoAt v[0] v[1] v[2])

    /// The log density of `Dist.pareto` at one value, with fixed parameters.
    static member Pareto(x: float, shape: float, scale: float) : Var =
        LogDensity.Pareto(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log density of `Dist.lomax`, summed over elements.
    static member Lomax(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.lomax x shape scale) (fun v -> FamilyDensities.lomaxAt v[0] v[1] v[2])

    /// The log density of `Dist.lomax` at one value, with fixed parameters.
    static member Lomax(x: float, shape: float, scale: float) : Var =
        LogDensity.Lomax(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log density of `Dist.logLogistic`, summed over elements.
    static member LogLogistic(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.logLogistic x shape scale) (fun v ->
            FamilyDensities.logLogisticAt v[0] v[1] v[2])

    /// The log density of `Dist.logLogistic` at one value, with fixed parameters.
    static member LogLogistic(x: float, shape: float, scale: float) : Var =
        LogDensity.LogLogistic(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log density of `Dist.burr`, summed over elements.
    static member Burr(x: DensityArgument, c: DensityArgument, k: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.burr x c k scale) (fun v -> FamilyDensities.burrAt v[0] v[1] v[2] v[3])

    /// The log density of `Dist.burr` at one value, with fixed parameters.
    static member Burr(x: float, c: float, k: float, scale: float) : Var =
        LogDensity.Burr(DensityArgument.Of x, DensityArgument.Of c, DensityArgument.Of k, DensityArgument.Of scale)

    /// The log density of `Dist.frechet`, summed over elements.
    static member Frechet(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.frechet x shape scale) (fun v -> FamilyDensities.frechetAt v[0] v[1] v[2])

    /// The log density of `Dist.frechet` at one value, with fixed parameters.
    static member Frechet(x: float, shape: float, scale: float) : Var =
        LogDensity.Frechet(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log density of `Dist.skewNormal`, summed over elements.
    static member SkewNormal
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        DensityFormula.sum
            [| nameof x, ArgumentRange.Real, x
               nameof location, ArgumentRange.Real, location
               nameof scale, ArgumentRange.Positive, scale
               nameof shape, ArgumentRange.Real, shape |]
            (fun v -> FamilyDensities.skewNormalAt v[0] v[1] v[2] v[3])

    /// The log density of `Dist.skewNormal` at one value, with fixed parameters.
    static member SkewNormal(x: float, location: float, scale: float, shape: float) : Var =
        LogDensity.SkewNormal(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The log density of `Dist.johnsonSU`, summed over elements.
    static member JohnsonSU
        (
            x: DensityArgument,
            gamma: DensityArgument,
            delta: DensityArgument,
            location: DensityArgument,
            scale: DensityArgument
        ) : Var =
        DensityFormula.sum (FamilyArguments.johnsonSU x gamma delta location scale) (fun v ->
            FamilyDensities.johnsonSUAt v[0] v[1] v[2] v[3] v[4])

    /// The log density of `Dist.johnsonSU` at one value, with fixed parameters.
    static member JohnsonSU(x: float, gamma: float, delta: float, location: float, scale: float) : Var =
        LogDensity.JohnsonSU(
            DensityArgument.Of x,
            DensityArgument.Of gamma,
            DensityArgument.Of delta,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The log density of `Dist.halfCauchy`, summed over elements.
    static member HalfCauchy(x: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.halfCauchy x scale) (fun v -> FamilyDensities.halfCauchyAt v[0] v[1])

    /// The log density of `Dist.halfCauchy` at one value, with fixed parameters.
    static member HalfCauchy(x: float, scale: float) : Var =
        LogDensity.HalfCauchy(DensityArgument.Of x, DensityArgument.Of scale)

    /// The log density of `Dist.halfStudentT`, summed over elements.
    static member HalfStudentT(x: DensityArgument, df: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.halfStudentT x df scale) (fun v ->
            FamilyDensities.halfStudentTAt v[0] v[1] v[2])

    /// The log density of `Dist.halfStudentT` at one value, with fixed parameters.
    static member HalfStudentT(x: float, df: float, scale: float) : Var =
        LogDensity.HalfStudentT(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of scale)

    /// The log density of `Dist.gumbel`, summed over elements.
    static member Gumbel(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.gumbel x location scale) (fun v -> FamilyDensities.gumbelAt v[0] v[1] v[2])

    /// The log density of `Dist.gumbel` at one value, with fixed parameters.
    static member Gumbel(x: float, location: float, scale: float) : Var =
        LogDensity.Gumbel(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log density of `Dist.gumbelMin`, summed over elements.
    static member GumbelMin(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.gumbelMin x location scale) (fun v ->
            FamilyDensities.gumbelMinAt v[0] v[1] v[2])

    /// The log density of `Dist.gumbelMin` at one value, with fixed parameters.
    static member GumbelMin(x: float, location: float, scale: float) : Var =
        LogDensity.GumbelMin(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log density of `Dist.generalizedExtremeValue`, summed over elements.
    static member GeneralizedExtremeValue
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        DensityFormula.sum (FamilyArguments.generalizedExtremeValue x location scale shape) (fun v ->
            FamilyDensities.generalizedExtremeValueAt v[0] v[1] v[2] v[3])

    /// The log density of `Dist.generalizedExtremeValue` at one value, with fixed parameters.
    static member GeneralizedExtremeValue(x: float, location: float, scale: float, shape: float) : Var =
        LogDensity.GeneralizedExtremeValue(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The log density of `Dist.generalizedPareto`, summed over elements.
    static member GeneralizedPareto
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        DensityFormula.sum (FamilyArguments.generalizedPareto x location scale shape) (fun v ->
            FamilyDensities.generalizedParetoAt v[0] v[1] v[2] v[3])

    /// The log density of `Dist.generalizedPareto` at one value, with fixed parameters.
    static member GeneralizedPareto(x: float, location: float, scale: float, shape: float) : Var =
        LogDensity.GeneralizedPareto(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The log density of `Dist.inverseGaussian`, summed over elements.
    static member InverseGaussian(x: DensityArgument, mean: DensityArgument, shape: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.inverseGaussian x mean shape) (fun v ->
            FamilyDensities.inverseGaussianAt v[0] v[1] v[2])

    /// The log density of `Dist.inverseGaussian` at one value, with fixed parameters.
    static member InverseGaussian(x: float, mean: float, shape: float) : Var =
        LogDensity.InverseGaussian(DensityArgument.Of x, DensityArgument.Of mean, DensityArgument.Of shape)

    /// The log density of `Dist.vonMises` at any angle and a positive concentration, summed over elements.
    static member VonMises(x: DensityArgument, location: DensityArgument, concentration: DensityArgument) : Var =
        DensityFormula.sum
            [| nameof x, ArgumentRange.Real, x
               nameof location, ArgumentRange.Real, location
               nameof concentration, ArgumentRange.Positive, concentration |]
            (fun v -> FamilyDensities.vonMisesAt v[0] v[1] v[2])

    /// The log density of `Dist.vonMises` at one value, with fixed parameters.
    static member VonMises(x: float, location: float, concentration: float) : Var =
        LogDensity.VonMises(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of concentration)

    /// The log probability of `Dist.bernoulli`, summed over elements.
    static member Bernoulli(x: DensityArgument, p: DensityArgument) : Var =
        DensityFormula.sum [| nameof x, ArgumentRange.Count, x; nameof p, ArgumentRange.Chance, p |] (fun v ->
            FamilyDensities.bernoulliAt v[0] v[1])

    /// The log probability of `Dist.bernoulli` at one value, with fixed parameters.
    static member Bernoulli(x: float, p: float) : Var = LogDensity.Bernoulli(DensityArgument.Of x, DensityArgument.Of p)

    /// The log probability of `Dist.poisson`, summed over elements.
    static member Poisson(x: DensityArgument, mean: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.poisson x mean) (fun v -> FamilyDensities.poissonAt v[0] v[1])

    /// The log probability of `Dist.poisson` at one value, with fixed parameters.
    static member Poisson(x: float, mean: float) : Var =
        LogDensity.Poisson(DensityArgument.Of x, DensityArgument.Of mean)

    /// The log probability of `Dist.binomial`, summed over elements.
    static member Binomial(x: DensityArgument, trials: DensityArgument, p: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.binomial x trials p) (fun v -> FamilyDensities.binomialAt v[0] v[1] v[2])

    /// The log probability of `Dist.binomial` at one value, with fixed parameters.
    static member Binomial(x: float, trials: float, p: float) : Var =
        LogDensity.Binomial(DensityArgument.Of x, DensityArgument.Of trials, DensityArgument.Of p)

    /// The log probability of `Dist.geometric`, summed over elements.
    static member Geometric(x: DensityArgument, p: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.geometric x p) (fun v -> FamilyDensities.geometricAt v[0] v[1])

    /// The log probability of `Dist.geometric` at one value, with fixed parameters.
    static member Geometric(x: float, p: float) : Var = LogDensity.Geometric(DensityArgument.Of x, DensityArgument.Of p)

    /// The log probability of `Dist.geometricFromZero`, summed over elements.
    static member GeometricFromZero(x: DensityArgument, p: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.geometricFromZero x p) (fun v ->
            FamilyDensities.geometricFromZeroAt v[0] v[1])

    /// The log probability of `Dist.geometricFromZero` at one value, with fixed parameters.
    static member GeometricFromZero(x: float, p: float) : Var =
        LogDensity.GeometricFromZero(DensityArgument.Of x, DensityArgument.Of p)

    /// The log probability of `Dist.negativeBinomial`, summed over elements.
    static member NegativeBinomial(x: DensityArgument, successes: DensityArgument, p: DensityArgument) : Var =
        DensityFormula.sum (FamilyArguments.negativeBinomial x successes p) (fun v ->
            FamilyDensities.negativeBinomialAt v[0] v[1] v[2])

    /// The log probability of `Dist.negativeBinomial` at one value, with fixed parameters.
    static member NegativeBinomial(x: float, successes: float, p: float) : Var =
        LogDensity.NegativeBinomial(DensityArgument.Of x, DensityArgument.Of successes, DensityArgument.Of p)

    /// The log probability of `Dist.betaBinomial`, summed over elements.
    static member BetaBinomial
        (x: DensityArgument, trials: DensityArgument, a: DensityArgument, b: DensityArgument)
        : Var =
        DensityFormula.sum
            [| nameof x, ArgumentRange.Count, x
               nameof trials, ArgumentRange.Count, trials
               nameof a, ArgumentRange.Positive, a
               nameof b, ArgumentRange.Positive, b |]
            (fun v -> FamilyDensities.betaBinomialAt v[0] v[1] v[2] v[3])

    /// The log probability of `Dist.betaBinomial` at one value, with fixed parameters.
    static member BetaBinomial(x: float, trials: float, a: float, b: float) : Var =
        LogDensity.BetaBinomial(
            DensityArgument.Of x,
            DensityArgument.Of trials,
            DensityArgument.Of a,
            DensityArgument.Of b
        )

    /// The categorical log probability, summed over outcomes numbered from 0. The probabilities are the softmax of the
    /// logits.
    static member CategoricalLogit(x: DensityArgument, logits: VarVector) : Var =
        DensityFormula.categoricalLogit x logits

    /// The categorical log probability, summed over outcomes numbered from 0. The probabilities are proportional to the
    /// weights.
    static member Categorical(x: DensityArgument, weights: VarVector) : Var =
        DensityFormula.categoricalLogit x (VarVector.Log weights)

    /// The ordered logistic log probability, summed over outcomes from 0 to the number of cutpoints, which must
    /// increase. P(X <= k) is the inverse logit of cutpoint k minus the predictor.
    static member OrderedLogit(x: DensityArgument, predictor: DensityArgument, cutpoints: VarVector) : Var =
        DensityFormula.orderedLogit x predictor cutpoints

    /// The ordered logistic log probability of one outcome, numbered from 0, with a fixed predictor.
    static member OrderedLogit(x: int, predictor: float, cutpoints: VarVector) : Var =
        DensityFormula.orderedLogit (DensityArgument.Of(float x)) (DensityArgument.Of predictor) cutpoints

    /// The categorical log probability of one outcome, numbered from 0. The probabilities are the softmax of the
    /// logits.
    static member CategoricalLogit(x: int, logits: VarVector) : Var =
        LogDensity.CategoricalLogit(DensityArgument.Of(float x), logits)

    /// The categorical log probability of one outcome, numbered from 0. The probabilities are proportional to the
    /// weights.
    static member Categorical(x: int, weights: VarVector) : Var =
        LogDensity.Categorical(DensityArgument.Of(float x), weights)

    /// The log density of `Dist.noncentralChiSquared`, summed over elements.
    static member NoncentralChiSquared(x: DensityArgument, df: DensityArgument, noncentrality: DensityArgument) : Var =
        NumericalFamilies.noncentralChiSquared None x df noncentrality

    /// The log density of `Dist.noncentralChiSquared` at one value, with fixed parameters.
    static member NoncentralChiSquared(x: float, df: float, noncentrality: float) : Var =
        LogDensity.NoncentralChiSquared(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of noncentrality)

    /// The log density of `Dist.noncentralT`, summed over elements.
    static member NoncentralT(x: DensityArgument, df: DensityArgument, noncentrality: DensityArgument) : Var =
        NumericalFamilies.noncentralT None x df noncentrality

    /// The log density of `Dist.noncentralT` at one value, with fixed parameters.
    static member NoncentralT(x: float, df: float, noncentrality: float) : Var =
        LogDensity.NoncentralT(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of noncentrality)

    /// The log density of `Dist.stable`, summed over elements.
    static member Stable
        (
            x: DensityArgument,
            alpha: DensityArgument,
            beta: DensityArgument,
            location: DensityArgument,
            scale: DensityArgument
        ) : Var =
        NumericalFamilies.stable None x alpha beta location scale

    /// The log density of `Dist.stable` at one value, with fixed parameters.
    static member Stable(x: float, alpha: float, beta: float, location: float, scale: float) : Var =
        LogDensity.Stable(
            DensityArgument.Of x,
            DensityArgument.Of alpha,
            DensityArgument.Of beta,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The log density of `Dist.tweedie`, summed over elements.
    static member Tweedie
        (x: DensityArgument, mean: DensityArgument, dispersion: DensityArgument, power: DensityArgument)
        : Var =
        NumericalFamilies.tweedie None x mean dispersion power

    /// The log density of `Dist.tweedie` at one value, with fixed parameters.
    static member Tweedie(x: float, mean: float, dispersion: float, power: float) : Var =
        LogDensity.Tweedie(
            DensityArgument.Of x,
            DensityArgument.Of mean,
            DensityArgument.Of dispersion,
            DensityArgument.Of power
        )

    /// The log probability of `Dist.zipf`, summed over elements.
    static member Zipf(x: DensityArgument, count: DensityArgument, exponent: DensityArgument) : Var =
        NumericalFamilies.zipf None x count exponent

    /// The log probability of `Dist.zipf` at one value, with fixed parameters.
    static member Zipf(x: float, count: float, exponent: float) : Var =
        LogDensity.Zipf(DensityArgument.Of x, DensityArgument.Of count, DensityArgument.Of exponent)

    /// The log density of `Dist.pert`, summed over elements.
    static member Pert
        (x: DensityArgument, lower: DensityArgument, mode: DensityArgument, upper: DensityArgument)
        : Var =
        DensityFormula.sum (FamilyArguments.pert x lower mode upper) (fun v ->
            FamilyDensities.pertAt v[0] v[1] v[2] v[3])

    /// The log density of `Dist.pert` at one value, with fixed parameters.
    static member Pert(x: float, lower: float, mode: float, upper: float) : Var =
        LogDensity.Pert(
            DensityArgument.Of x,
            DensityArgument.Of lower,
            DensityArgument.Of mode,
            DensityArgument.Of upper
        )

    /// The zero-inflated Poisson log probability, summed over elements. A count is 0 with probability `zero`, and is
    /// otherwise drawn from `Dist.poisson`.
    static member ZeroInflatedPoisson(x: DensityArgument, zero: DensityArgument, mean: DensityArgument) : Var =
        DensityFormula.sum
            [| nameof x, ArgumentRange.Count, x
               nameof zero, ArgumentRange.Chance, zero
               nameof mean, ArgumentRange.Positive, mean |]
            (fun v -> FamilyDensities.zeroInflatedPoissonAt v[0] v[1] v[2])

    /// The zero-inflated Poisson log probability of one count, with fixed parameters.
    static member ZeroInflatedPoisson(x: float, zero: float, mean: float) : Var =
        LogDensity.ZeroInflatedPoisson(DensityArgument.Of x, DensityArgument.Of zero, DensityArgument.Of mean)

    /// The zero-inflated negative binomial log probability, summed over elements. A count is 0 with probability `zero`,
    /// and is otherwise drawn from `Dist.negativeBinomial`.
    static member ZeroInflatedNegativeBinomial
        (x: DensityArgument, zero: DensityArgument, successes: DensityArgument, p: DensityArgument)
        : Var =
        DensityFormula.sum
            [| nameof x, ArgumentRange.Count, x
               nameof zero, ArgumentRange.Chance, zero
               nameof successes, ArgumentRange.Positive, successes
               nameof p, ArgumentRange.Chance, p |]
            (fun v -> FamilyDensities.zeroInflatedNegativeBinomialAt v[0] v[1] v[2] v[3])

    /// The zero-inflated negative binomial log probability of one count, with fixed parameters.
    static member ZeroInflatedNegativeBinomial(x: float, zero: float, successes: float, p: float) : Var =
        LogDensity.ZeroInflatedNegativeBinomial(
            DensityArgument.Of x,
            DensityArgument.Of zero,
            DensityArgument.Of successes,
            DensityArgument.Of p
        )

    /// The multinomial log probability of the counts. The cell probabilities are proportional to the weights.
    static member Multinomial(counts: int[], weights: VarVector) : Var = FamilyDensities.multinomial counts weights
