namespace MonteCarlo

/// The name and range of each argument of a family, which its log density and both its tails check.
module internal FamilyArguments =
    let uniform (x: DensityArgument) (lower: DensityArgument) (upper: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof lower, ArgumentRange.Real, lower
           nameof upper, ArgumentRange.Real, upper |]

    let logUniform (x: DensityArgument) (lower: DensityArgument) (upper: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof lower, ArgumentRange.Positive, lower
           nameof upper, ArgumentRange.Positive, upper |]

    let chiSquared (x: DensityArgument) (df: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x; nameof df, ArgumentRange.Positive, df |]

    let logGamma (x: DensityArgument) (shape: DensityArgument) (rate: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof shape, ArgumentRange.Positive, shape
           nameof rate, ArgumentRange.Positive, rate |]

    let inverseGamma (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof shape, ArgumentRange.Positive, shape
           nameof scale, ArgumentRange.Positive, scale |]

    let generalizedGamma
        (x: DensityArgument)
        (shape: DensityArgument)
        (power: DensityArgument)
        (scale: DensityArgument)
        : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof shape, ArgumentRange.Positive, shape
           nameof power, ArgumentRange.Positive, power
           nameof scale, ArgumentRange.Positive, scale |]

    let fisherF (x: DensityArgument) (df1: DensityArgument) (df2: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof df1, ArgumentRange.Positive, df1
           nameof df2, ArgumentRange.Positive, df2 |]

    let betaPrime (x: DensityArgument) (a: DensityArgument) (b: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof a, ArgumentRange.Positive, a
           nameof b, ArgumentRange.Positive, b |]

    let laplace (x: DensityArgument) (location: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof location, ArgumentRange.Real, location
           nameof scale, ArgumentRange.Positive, scale |]

    let logistic (x: DensityArgument) (location: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof location, ArgumentRange.Real, location
           nameof scale, ArgumentRange.Positive, scale |]

    let weibull (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof shape, ArgumentRange.Positive, shape
           nameof scale, ArgumentRange.Positive, scale |]

    let rayleigh (x: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x; nameof scale, ArgumentRange.Positive, scale |]

    let pareto (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof shape, ArgumentRange.Positive, shape
           nameof scale, ArgumentRange.Positive, scale |]

    let lomax (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof shape, ArgumentRange.Positive, shape
           nameof scale, ArgumentRange.Positive, scale |]

    let logLogistic (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof shape, ArgumentRange.Positive, shape
           nameof scale, ArgumentRange.Positive, scale |]

    let burr (x: DensityArgument) (c: DensityArgument) (k: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof c, ArgumentRange.Positive, c
           nameof k, ArgumentRange.Positive, k
           nameof scale, ArgumentRange.Positive, scale |]

    let frechet (x: DensityArgument) (shape: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof shape, ArgumentRange.Positive, shape
           nameof scale, ArgumentRange.Positive, scale |]

    let johnsonSU
        (x: DensityArgument)
        (gamma: DensityArgument)
        (delta: DensityArgument)
        (location: DensityArgument)
        (scale: DensityArgument)
        : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof gamma, ArgumentRange.Real, gamma
           nameof delta, ArgumentRange.Positive, delta
           nameof location, ArgumentRange.Real, location
           nameof scale, ArgumentRange.Positive, scale |]

    let halfCauchy (x: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x; nameof scale, ArgumentRange.Positive, scale |]

    let halfStudentT (x: DensityArgument) (df: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof df, ArgumentRange.Positive, df
           nameof scale, ArgumentRange.Positive, scale |]

    let gumbel (x: DensityArgument) (location: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof location, ArgumentRange.Real, location
           nameof scale, ArgumentRange.Positive, scale |]

    let gumbelMin (x: DensityArgument) (location: DensityArgument) (scale: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof location, ArgumentRange.Real, location
           nameof scale, ArgumentRange.Positive, scale |]

    let generalizedExtremeValue
        (x: DensityArgument)
        (location: DensityArgument)
        (scale: DensityArgument)
        (shape: DensityArgument)
        : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof location, ArgumentRange.Real, location
           nameof scale, ArgumentRange.Positive, scale
           nameof shape, ArgumentRange.Real, shape |]

    let generalizedPareto
        (x: DensityArgument)
        (location: DensityArgument)
        (scale: DensityArgument)
        (shape: DensityArgument)
        : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof location, ArgumentRange.Real, location
           nameof scale, ArgumentRange.Positive, scale
           nameof shape, ArgumentRange.Real, shape |]

    let inverseGaussian (x: DensityArgument) (mean: DensityArgument) (shape: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof mean, ArgumentRange.Positive, mean
           nameof shape, ArgumentRange.Positive, shape |]

    let poisson (x: DensityArgument) (mean: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Count, x; nameof mean, ArgumentRange.Positive, mean |]

    let binomial (x: DensityArgument) (trials: DensityArgument) (p: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Count, x
           nameof trials, ArgumentRange.Count, trials
           nameof p, ArgumentRange.Chance, p |]

    let geometric (x: DensityArgument) (p: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Count, x; nameof p, ArgumentRange.Chance, p |]

    let geometricFromZero (x: DensityArgument) (p: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Count, x; nameof p, ArgumentRange.Chance, p |]

    let negativeBinomial (x: DensityArgument) (successes: DensityArgument) (p: DensityArgument) : RangedArguments =
        [| nameof x, ArgumentRange.Count, x
           nameof successes, ArgumentRange.Positive, successes
           nameof p, ArgumentRange.Chance, p |]

    let pert
        (x: DensityArgument)
        (lower: DensityArgument)
        (mode: DensityArgument)
        (upper: DensityArgument)
        : RangedArguments =
        [| nameof x, ArgumentRange.Real, x
           nameof lower, ArgumentRange.Real, lower
           nameof mode, ArgumentRange.Real, mode
           nameof upper, ArgumentRange.Real, upper |]
