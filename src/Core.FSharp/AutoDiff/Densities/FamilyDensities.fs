namespace MonteCarlo

open System
open MathNet.Numerics
open MonteCarlo.DensityFormula

/// The log density of each family at one position, for parameters in range.
module internal FamilyDensities =
    let uniformAt (x: Var) (lower: Var) (upper: Var) : Var =
        if lower.Value >= upper.Value then Var.Constant nan
        elif x.Value < lower.Value || x.Value > upper.Value then impossible
        else -(log (upper - lower))

    let logUniformAt (x: Var) (lower: Var) (upper: Var) : Var =
        if lower.Value >= upper.Value then Var.Constant nan
        elif x.Value < lower.Value || x.Value > upper.Value then impossible
        else -(log (x * log (upper / lower)))

    let chiSquaredAt (x: Var) (df: Var) : Var =
        if x.Value < 0.0 then
            impossible
        else
            power (0.5 * df - 1.0) (0.5 * x) - 0.5 * x - Var.LogGamma(0.5 * df) - Constants.Ln2

    let logGammaAt (x: Var) (shape: Var) (rate: Var) : Var = shape * (x + log rate) - rate * exp x - Var.LogGamma shape

    let inverseGammaAt (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then
            impossible
        else
            shape * log (scale / x) - scale / x - log x - Var.LogGamma shape

    let generalizedGammaAt (x: Var) (shape: Var) (power: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then
            impossible
        else
            let t = log (x / scale)
            log (power / x) + shape * power * t - exp (power * t) - Var.LogGamma shape

    let fisherFAt (x: Var) (df1: Var) (df2: Var) : Var =
        if x.Value <= 0.0 then
            impossible
        else
            let t = log (df1 * x / df2)
            0.5 * (df1 * t - (df1 + df2) * Var.Softplus t) - log x - logBeta (0.5 * df1) (0.5 * df2)

    let betaPrimeAt (x: Var) (a: Var) (b: Var) : Var =
        if x.Value < 0.0 then impossible else power (a - 1.0) x - (a + b) * Var.Log1p x - logBeta a b

    let laplaceAt (x: Var) (location: Var) (scale: Var) : Var = -(abs (x - location)) / scale - log (2.0 * scale)

    let logisticAt (x: Var) (location: Var) (scale: Var) : Var =
        let z = (x - location) / scale
        -Var.Softplus(z) - Var.Softplus(-z) - log scale

    let weibullAt (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value < 0.0 then
            impossible
        else
            log (shape / scale) + power (shape - 1.0) (x / scale) - Var.Pow(x / scale, shape)

    let rayleighAt (x: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then
            impossible
        else
            let z = x / scale
            log (z / scale) - 0.5 * z * z

    let paretoAt (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value < scale.Value then impossible else log (shape / x) - shape * log (x / scale)

    let lomaxAt (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value < 0.0 then impossible else log (shape / scale) - (shape + 1.0) * Var.Log1p(x / scale)

    let logLogisticAt (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value < 0.0 then
            impossible
        else
            let t = log (x / scale)
            log (shape / scale) + power (shape - 1.0) (x / scale) - 2.0 * Var.Softplus(shape * t)

    let burrAt (x: Var) (c: Var) (k: Var) (scale: Var) : Var =
        if x.Value < 0.0 then
            impossible
        else
            let t = log (x / scale)
            log (c * k / scale) + power (c - 1.0) (x / scale) - (k + 1.0) * Var.Softplus(c * t)

    let frechetAt (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then
            impossible
        else
            let t = log (x / scale)
            log (shape / x) - shape * t - exp (-shape * t)

    let skewNormalAt (x: Var) (location: Var) (scale: Var) (shape: Var) : Var =
        let z = (x - location) / scale
        logNormal z + Var.NormalLogCdf(shape * z) + log (2.0 / scale)

    let johnsonSUAt (x: Var) (gamma: Var) (delta: Var) (location: Var) (scale: Var) : Var =
        let z = (x - location) / scale
        logNormal (gamma + delta * arsinh z) + log (delta / scale) - 0.5 * Var.Log1p(z * z)

    let halfCauchyAt (x: Var) (scale: Var) : Var =
        if x.Value < 0.0 then
            impossible
        else
            let z = x / scale
            log (2.0 / (Math.PI * scale)) - Var.Log1p(z * z)

    let halfStudentTAt (x: Var) (df: Var) (scale: Var) : Var =
        if x.Value < 0.0 then
            impossible
        else
            let z, n = x / scale, df
            log (2.0 / (scale * sqrt n))
            - logBeta (Var.Constant 0.5) (0.5 * n)
            - 0.5 * (n + 1.0) * Var.Log1p(z * z / n)

    let gumbelAt (x: Var) (location: Var) (scale: Var) : Var =
        let z = (x - location) / scale
        -z - exp (-z) - log scale

    let gumbelMinAt (x: Var) (location: Var) (scale: Var) : Var =
        let z = (x - location) / scale
        z - exp z - log scale

    let generalizedExtremeValueAt (x: Var) (location: Var) (scale: Var) (shape: Var) : Var =
        let z = (x - location) / scale
        let t = logBase shape z
        if shape.Value * z.Value <= -1.0 then impossible else -(1.0 + shape) * t - exp (-t) - log scale

    let generalizedParetoAt (x: Var) (location: Var) (scale: Var) (shape: Var) : Var =
        if x.Value < location.Value then
            impossible
        else
            let z = (x - location) / scale
            if shape.Value * z.Value <= -1.0 then impossible else -(1.0 + shape) * logBase shape z - log scale

    let inverseGaussianAt (x: Var) (mean: Var) (shape: Var) : Var =
        if x.Value <= 0.0 then
            impossible
        else
            logNormal (sqrt (shape / x) * (x / mean - 1.0)) + 0.5 * log shape - 1.5 * log x

    let vonMisesAt (x: Var) (location: Var) (concentration: Var) : Var =
        let sine = sin (0.5 * (x - location))
        vonMisesPeak concentration - 2.0 * concentration * sine * sine

    let bernoulliAt (x: Var) (p: Var) : Var =
        if x.Value > 1.0 then impossible
        else if x.Value = 1.0 then log p
        else Var.Log1p(-p)

    let poissonAt (x: Var) (mean: Var) : Var = x * log mean - mean - Var.LogGamma(x + 1.0)

    let binomialAt (x: Var) (trials: Var) (p: Var) : Var =
        if x.Value > trials.Value then
            impossible
        else
            logChoose trials x + power x p + power (trials - x) (1.0 - p)

    let geometricAt (x: Var) (p: Var) : Var = if x.Value < 1.0 then impossible else log p + power (x - 1.0) (1.0 - p)

    let geometricFromZeroAt (x: Var) (p: Var) : Var = log p + power x (1.0 - p)

    let negativeBinomialAt (x: Var) (successes: Var) (p: Var) : Var =
        successes * log p + power x (1.0 - p) - log (successes + x) - logBeta successes (x + 1.0)

    let betaBinomialAt (x: Var) (trials: Var) (a: Var) (b: Var) : Var =
        if x.Value > trials.Value then
            impossible
        else
            logChoose trials x + logBeta (x + a) (trials - x + b) - logBeta a b

    /// A function of the beta distribution behind a PERT one: of the point's place between the ends, and the two shapes.
    let ofPert (f: Var -> Var -> Var -> Var) (x: Var) (lower: Var) (mode: Var) (upper: Var) : Var =
        if lower.Value < upper.Value && lower.Value <= mode.Value && mode.Value <= upper.Value then
            let width = upper - lower
            f ((x - lower) / width) (1.0 + 4.0 * (mode - lower) / width) (1.0 + 4.0 * (upper - mode) / width)
        else
            Var.Constant nan

    let pertAt (x: Var) (lower: Var) (mode: Var) (upper: Var) : Var =
        let ofBeta (t: Var) (a: Var) (b: Var) =
            if t.Value < 0.0 || t.Value > 1.0 then
                impossible
            else
                power (a - 1.0) t + power (b - 1.0) (1.0 - t) - logBeta a b - log (upper - lower)

        ofPert ofBeta x lower mode upper

    let private inflate (x: Var) (zero: Var) (logMass: Var) : Var =
        if x.Value = 0.0 then Var.LogMix(zero, Var.Zero, logMass) else Var.Log1p(-zero) + logMass

    let zeroInflatedPoissonAt (x: Var) (zero: Var) (mean: Var) : Var = inflate x zero (poissonAt x mean)

    let zeroInflatedNegativeBinomialAt (x: Var) (zero: Var) (successes: Var) (p: Var) : Var =
        inflate x zero (negativeBinomialAt x successes p)

    let multinomial (counts: int[]) (weights: VarVector) : Var =
        Require.notNull (nameof counts) counts
        Dense.requireLength (nameof counts) weights.Length counts
        let total = weights.Sum()
        let logFactorial (n: float) = Var.LogGamma(Var.Constant(n + 1.0))
        let mutable result = logFactorial (Array.sumBy float counts)

        for i in 0 .. counts.Length - 1 do
            Require.atLeast (nameof counts) 0 counts[i]
            let chance = if weights[i].Value >= 0.0 then weights[i] / total else Var.Constant nan
            result <- result + power (Var.Constant(float counts[i])) chance - logFactorial (float counts[i])

        result
