namespace MonteCarlo

open MathNet.Numerics
open MonteCarlo.DensityFormula

/// The log of either tail of each continuous family at one position, for parameters in range.
module internal FamilyTails =
    let private normalAt (side: Side) (x: Var) (mean: Var) (sd: Var) : Var = normalTail side ((x - mean) / sd)

    let ofNormal (side: Side) (x: DensityArgument) (mean: DensityArgument) (sd: DensityArgument) : Var =
        sum
            [| nameof x, ArgumentRange.Real, x
               nameof mean, ArgumentRange.Real, mean
               nameof sd, ArgumentRange.Positive, sd |]
            (fun v -> normalAt side v[0] v[1] v[2])

    let private halfNormalAt (side: Side) (x: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then
            below side
        else
            let t = log (x / scale)
            gammaTail side (Var.Constant 0.5) (2.0 * t - Constants.Ln2)

    let ofHalfNormal (side: Side) (x: DensityArgument) (scale: DensityArgument) : Var =
        sum [| nameof x, ArgumentRange.Real, x; nameof scale, ArgumentRange.Positive, scale |] (fun v ->
            halfNormalAt side v[0] v[1])

    let private logNormalAt (side: Side) (x: Var) (mu: Var) (sigma: Var) : Var =
        if x.Value <= 0.0 then below side else normalTail side ((log x - mu) / sigma)

    let ofLogNormal (side: Side) (x: DensityArgument) (mu: DensityArgument) (sigma: DensityArgument) : Var =
        sum
            [| nameof x, ArgumentRange.Real, x
               nameof mu, ArgumentRange.Real, mu
               nameof sigma, ArgumentRange.Positive, sigma |]
            (fun v -> logNormalAt side v[0] v[1] v[2])

    let private cauchyAt (side: Side) (x: Var) (location: Var) (scale: Var) : Var =
        studentTail side Var.One ((x - location) / scale)

    let ofCauchy (side: Side) (x: DensityArgument) (location: DensityArgument) (scale: DensityArgument) : Var =
        sum
            [| nameof x, ArgumentRange.Real, x
               nameof location, ArgumentRange.Real, location
               nameof scale, ArgumentRange.Positive, scale |]
            (fun v -> cauchyAt side v[0] v[1] v[2])

    let private studentTAt (side: Side) (x: Var) (df: Var) (location: Var) (scale: Var) : Var =
        studentTail side df ((x - location) / scale)

    let ofStudentT
        (side: Side)
        (x: DensityArgument)
        (df: DensityArgument)
        (location: DensityArgument)
        (scale: DensityArgument)
        : Var =
        sum
            [| nameof x, ArgumentRange.Real, x
               nameof df, ArgumentRange.Positive, df
               nameof location, ArgumentRange.Real, location
               nameof scale, ArgumentRange.Positive, scale |]
            (fun v -> studentTAt side v[0] v[1] v[2] v[3])

    let private gammaAt (side: Side) (x: Var) (shape: Var) (rate: Var) : Var =
        if x.Value <= 0.0 then below side else gammaTail side shape (log (rate * x))

    let ofGamma (side: Side) (x: DensityArgument) (shape: DensityArgument) (rate: DensityArgument) : Var =
        sum
            [| nameof x, ArgumentRange.Real, x
               nameof shape, ArgumentRange.Positive, shape
               nameof rate, ArgumentRange.Positive, rate |]
            (fun v -> gammaAt side v[0] v[1] v[2])

    let private exponentialAt (side: Side) (x: Var) (rate: Var) : Var =
        if x.Value <= 0.0 then below side else ofLog Side.Upper side (-rate * x)

    let ofExponential (side: Side) (x: DensityArgument) (rate: DensityArgument) : Var =
        sum [| nameof x, ArgumentRange.Real, x; nameof rate, ArgumentRange.Positive, rate |] (fun v ->
            exponentialAt side v[0] v[1])

    let private betaAt (side: Side) (x: Var) (a: Var) (b: Var) : Var =
        if x.Value <= 0.0 then below side
        else if x.Value >= 1.0 then below side.Opposite
        else betaTail side a b (log x - Var.Log1p(-x))

    let ofBeta (side: Side) (x: DensityArgument) (a: DensityArgument) (b: DensityArgument) : Var =
        sum
            [| nameof x, ArgumentRange.Real, x
               nameof a, ArgumentRange.Positive, a
               nameof b, ArgumentRange.Positive, b |]
            (fun v -> betaAt side v[0] v[1] v[2])

    let private chiSquaredAt (side: Side) (x: Var) (df: Var) : Var =
        if x.Value <= 0.0 then below side else gammaTail side (0.5 * df) (log (0.5 * x))

    let ofChiSquared (side: Side) (x: DensityArgument) (df: DensityArgument) : Var =
        sum (FamilyArguments.chiSquared x df) (fun v -> chiSquaredAt side v[0] v[1])

    let private logGammaAt (side: Side) (x: Var) (shape: Var) (rate: Var) : Var = gammaTail side shape (x + log rate)

    let ofLogGamma (side: Side) (x: DensityArgument) (shape: DensityArgument) (rate: DensityArgument) : Var =
        sum (FamilyArguments.logGamma x shape rate) (fun v -> logGammaAt side v[0] v[1] v[2])

    let private inverseGammaAt (side: Side) (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then below side else gammaTail side.Opposite shape (log (scale / x))

    let ofInverseGamma (side: Side) (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.inverseGamma x shape scale) (fun v -> inverseGammaAt side v[0] v[1] v[2])

    let private generalizedGammaAt (side: Side) (x: Var) (shape: Var) (power: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then
            below side
        else
            let t = log (x / scale)
            gammaTail side shape (power * t)

    let ofGeneralizedGamma
        (side: Side)
        (x: DensityArgument)
        (shape: DensityArgument)
        (power: DensityArgument)
        (scale: DensityArgument)
        : Var =
        sum (FamilyArguments.generalizedGamma x shape power scale) (fun v ->
            generalizedGammaAt side v[0] v[1] v[2] v[3])

    let private fisherFAt (side: Side) (x: Var) (df1: Var) (df2: Var) : Var =
        if x.Value <= 0.0 then below side else betaTail side (0.5 * df1) (0.5 * df2) (log (df1 * x / df2))

    let ofFisherF (side: Side) (x: DensityArgument) (df1: DensityArgument) (df2: DensityArgument) : Var =
        sum (FamilyArguments.fisherF x df1 df2) (fun v -> fisherFAt side v[0] v[1] v[2])

    let private betaPrimeAt (side: Side) (x: Var) (a: Var) (b: Var) : Var =
        if x.Value <= 0.0 then below side else betaTail side a b (log x)

    let ofBetaPrime (side: Side) (x: DensityArgument) (a: DensityArgument) (b: DensityArgument) : Var =
        sum (FamilyArguments.betaPrime x a b) (fun v -> betaPrimeAt side v[0] v[1] v[2])

    let private laplaceAt (side: Side) (x: Var) (location: Var) (scale: Var) : Var =
        let z = (x - location) / scale
        if z.Value < 0.0 then
            ofLog Side.Lower side (z - Constants.Ln2)
        else
            ofLog Side.Upper side (-z - Constants.Ln2)

    let ofLaplace (side: Side) (x: DensityArgument) (location: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.laplace x location scale) (fun v -> laplaceAt side v[0] v[1] v[2])

    let private logisticAt (side: Side) (x: Var) (location: Var) (scale: Var) : Var =
        logisticTail side ((x - location) / scale)

    let ofLogistic (side: Side) (x: DensityArgument) (location: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.logistic x location scale) (fun v -> logisticAt side v[0] v[1] v[2])

    let private weibullAt (side: Side) (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then below side else ofLogHazard Side.Upper side (shape * log (x / scale))

    let ofWeibull (side: Side) (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.weibull x shape scale) (fun v -> weibullAt side v[0] v[1] v[2])

    let private rayleighAt (side: Side) (x: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then
            below side
        else
            let t = log (x / scale)
            ofLogHazard Side.Upper side (2.0 * t - Constants.Ln2)

    let ofRayleigh (side: Side) (x: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.rayleigh x scale) (fun v -> rayleighAt side v[0] v[1])

    let private paretoAt (side: Side) (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value <= scale.Value then below side else ofLog Side.Upper side (-shape * log (x / scale))

    let ofPareto (side: Side) (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.pareto x shape scale) (fun v -> paretoAt side v[0] v[1] v[2])

    let private lomaxAt (side: Side) (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then below side else ofLog Side.Upper side (-shape * Var.Log1p(x / scale))

    let ofLomax (side: Side) (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.lomax x shape scale) (fun v -> lomaxAt side v[0] v[1] v[2])

    let private logLogisticAt (side: Side) (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then below side else logisticTail side (shape * log (x / scale))

    let ofLogLogistic (side: Side) (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.logLogistic x shape scale) (fun v -> logLogisticAt side v[0] v[1] v[2])

    let private burrAt (side: Side) (x: Var) (c: Var) (k: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then
            below side
        else
            let t = log (x / scale)
            ofLog Side.Upper side (-k * Var.Softplus(c * t))

    let ofBurr
        (side: Side)
        (x: DensityArgument)
        (c: DensityArgument)
        (k: DensityArgument)
        (scale: DensityArgument)
        : Var =
        sum (FamilyArguments.burr x c k scale) (fun v -> burrAt side v[0] v[1] v[2] v[3])

    let private frechetAt (side: Side) (x: Var) (shape: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then below side else ofLogHazard Side.Lower side (-shape * log (x / scale))

    let ofFrechet (side: Side) (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.frechet x shape scale) (fun v -> frechetAt side v[0] v[1] v[2])

    let private johnsonSUAt (side: Side) (x: Var) (gamma: Var) (delta: Var) (location: Var) (scale: Var) : Var =
        let z = (x - location) / scale
        normalTail side (gamma + delta * arsinh z)

    let ofJohnsonSU
        (side: Side)
        (x: DensityArgument)
        (gamma: DensityArgument)
        (delta: DensityArgument)
        (location: DensityArgument)
        (scale: DensityArgument)
        : Var =
        sum (FamilyArguments.johnsonSU x gamma delta location scale) (fun v ->
            johnsonSUAt side v[0] v[1] v[2] v[3] v[4])

    let private halfCauchyAt (side: Side) (x: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then
            below side
        else
            betaTail side (Var.Constant 0.5) (Var.Constant 0.5) (2.0 * log (x / scale))

    let ofHalfCauchy (side: Side) (x: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.halfCauchy x scale) (fun v -> halfCauchyAt side v[0] v[1])

    let private halfStudentTAt (side: Side) (x: Var) (df: Var) (scale: Var) : Var =
        if x.Value <= 0.0 then
            below side
        else
            let t = log (x / scale)
            betaTail side (Var.Constant 0.5) (0.5 * df) (2.0 * t - log df)

    let ofHalfStudentT (side: Side) (x: DensityArgument) (df: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.halfStudentT x df scale) (fun v -> halfStudentTAt side v[0] v[1] v[2])

    let private gumbelAt (side: Side) (x: Var) (location: Var) (scale: Var) : Var =
        ofLogHazard Side.Lower side ((location - x) / scale)

    let ofGumbel (side: Side) (x: DensityArgument) (location: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.gumbel x location scale) (fun v -> gumbelAt side v[0] v[1] v[2])

    let private gumbelMinAt (side: Side) (x: Var) (location: Var) (scale: Var) : Var =
        ofLogHazard Side.Upper side ((x - location) / scale)

    let ofGumbelMin (side: Side) (x: DensityArgument) (location: DensityArgument) (scale: DensityArgument) : Var =
        sum (FamilyArguments.gumbelMin x location scale) (fun v -> gumbelMinAt side v[0] v[1] v[2])

    let private generalizedExtremeValueAt (side: Side) (x: Var) (location: Var) (scale: Var) (shape: Var) : Var =
        let z = (x - location) / scale
        if shape.Value * z.Value > -1.0 then
            ofLogHazard Side.Lower side (-(logBase shape z))
        else
            below (if shape.Value > 0.0 then side else side.Opposite)

    let ofGeneralizedExtremeValue
        (side: Side)
        (x: DensityArgument)
        (location: DensityArgument)
        (scale: DensityArgument)
        (shape: DensityArgument)
        : Var =
        sum (FamilyArguments.generalizedExtremeValue x location scale shape) (fun v ->
            generalizedExtremeValueAt side v[0] v[1] v[2] v[3])

    let private generalizedParetoAt (side: Side) (x: Var) (location: Var) (scale: Var) (shape: Var) : Var =
        if x.Value <= location.Value then
            below side
        else
            let z = (x - location) / scale
            if shape.Value * z.Value > -1.0 then
                ofLog Side.Upper side (-(logBase shape z))
            else
                below side.Opposite

    let ofGeneralizedPareto
        (side: Side)
        (x: DensityArgument)
        (location: DensityArgument)
        (scale: DensityArgument)
        (shape: DensityArgument)
        : Var =
        sum (FamilyArguments.generalizedPareto x location scale shape) (fun v ->
            generalizedParetoAt side v[0] v[1] v[2] v[3])

    let private inverseGaussianAt (side: Side) (x: Var) (mean: Var) (shape: Var) : Var =
        if x.Value <= 0.0 then
            below side
        else
            let root = sqrt (shape / x)
            let near = normalTail side (root * (x / mean - 1.0))
            let far = 2.0 * shape / mean + Var.NormalLogCdf(-root * (x / mean + 1.0))
            if side.IsLower then Var.LogAddExp(near, far) else near + ofLog Side.Lower Side.Upper (far - near)

    let ofInverseGaussian (side: Side) (x: DensityArgument) (mean: DensityArgument) (shape: DensityArgument) : Var =
        sum (FamilyArguments.inverseGaussian x mean shape) (fun v -> inverseGaussianAt side v[0] v[1] v[2])
