namespace MonteCarlo

/// A number on which the quadratic-exponential scheme can compute: an uncertain quantity, or a vector of lanes.
type internal ISchemeNumber<'T> =
    static abstract Of: value: float -> 'T
    static abstract Add: a: 'T * b: 'T -> 'T
    static abstract Subtract: a: 'T * b: 'T -> 'T
    static abstract Multiply: a: 'T * b: 'T -> 'T
    static abstract Divide: a: 'T * b: 'T -> 'T
    static abstract Min: a: 'T * b: 'T -> 'T
    static abstract Max: a: 'T * b: 'T -> 'T

    /// 1 where a is above the bound, and otherwise 0. A derivative takes it as a constant.
    static abstract Above: a: 'T * bound: float -> 'T

    static abstract Sqrt: a: 'T -> 'T
    static abstract Log: a: 'T -> 'T

type internal SchemeNumber<'T when 'T :> ISchemeNumber<'T>> = 'T

/// What a step of the quadratic-exponential scheme needs of the parameters and of its own length.
[<Struct; NoEquality; NoComparison>]
type internal HestonCoefficients<'T> =
    {
        /// The mean m of the next variance is Kept * variance + Inflow.
        Kept: 'T
        Inflow: 'T
        /// The variance of the next variance is Dispersion * m - DispersionOffset.
        Dispersion: 'T
        DispersionOffset: 'T
        /// The slope of the log of the price's conditional mean by the next variance, which is Andersen's A.
        Loading: 'T
        /// One minus the squared correlation.
        Uncorrelated: 'T
        /// The integrated variance is FromLevel + FromStart * variance + FromEnd * next variance.
        FromLevel: 'T
        FromStart: 'T
        FromEnd: 'T
    }

/// The quadratic-exponential scheme with its martingale correction, from Andersen (2008), "Simple and efficient
/// simulation of the Heston stochastic volatility model". The letters m and psi are his. A step has five stages, which
/// serve both the formula and the vector kernel, and a stage with several results passes them to `finish`.
///
/// The weight w is 1 in the exponential branch, where psi is above 1.5, and 0 in the quadratic one. A derivative holds
/// w fixed. Both branches match the same two moments for any psi from 1 to 2, so paths that keep their branches while a
/// parameter moves a little still follow a valid scheme, and the pathwise derivative is exactly that scheme's. Blending
/// the branches over a range of psi would make the path continuous, but its derivative far too variable to use.
[<RequireQualifiedAccess>]
module internal QuadraticExponential =
    /// Keeps a quotient or a root, and its derivative, finite where the variance is absorbed at zero.
    [<Literal>]
    let Tiny: float = 1e-30

    /// The martingale correction is half the logarithm of a product, which saves a logarithm in each step. The product
    /// starts again after so many steps, before it could overflow.
    [<Literal>]
    let StepsInProduct: int = 32

    let inline mapCoefficients
        ([<InlineIfLambda>] mapping: 'T -> 'U)
        (c: HestonCoefficients<'T>)
        : HestonCoefficients<'U> =
        { Kept = mapping c.Kept
          Inflow = mapping c.Inflow
          Dispersion = mapping c.Dispersion
          DispersionOffset = mapping c.DispersionOffset
          Loading = mapping c.Loading
          Uncorrelated = mapping c.Uncorrelated
          FromLevel = mapping c.FromLevel
          FromStart = mapping c.FromStart
          FromEnd = mapping c.FromEnd }

    let inline (+) (a: SchemeNumber<'T>) (b: 'T) : 'T = 'T.Add(a, b)
    let inline (-) (a: SchemeNumber<'T>) (b: 'T) : 'T = 'T.Subtract(a, b)
    let inline (*) (a: SchemeNumber<'T>) (b: 'T) : 'T = 'T.Multiply(a, b)
    let inline (/) (a: SchemeNumber<'T>) (b: 'T) : 'T = 'T.Divide(a, b)

    /// Finds m, psi and w.
    let inline moments<'T, 'Result when SchemeNumber<'T>>
        (c: HestonCoefficients<'T>)
        (variance: 'T)
        ([<InlineIfLambda>] finish: 'T -> 'T -> 'T -> 'Result)
        : 'Result =
        let m = c.Kept * variance + c.Inflow
        let inverse = 'T.Of 1.0 / m
        let psi = inverse * (c.Dispersion - c.DispersionOffset * inverse)
        finish m psi ('T.Above(psi, 1.5))

    /// Draws a scaled noncentral chi-squared variate with one degree of freedom and the mean (1 - w) m. The log of the
    /// mean of exp(Loading * draw) is Loading * centre - log(factor) / 2, and the results are draw, centre and factor.
    let inline quadratic<'T, 'Result when SchemeNumber<'T>>
        (c: HestonCoefficients<'T>)
        (m: 'T, psi: 'T, w: 'T, normal: 'T)
        ([<InlineIfLambda>] finish: 'T -> 'T -> 'T -> 'Result)
        : 'Result =
        let one = 'T.Of 1.0
        let noncentral = 'T.Sqrt(one - 'T.Min('T.Of 0.5 * psi, 'T.Of 0.8))
        let central = one - noncentral
        let mean = m * (one - w)
        let factor = one - (c.Loading + c.Loading) * mean * central
        // This is (sqrt noncentral + sqrt central * normal)^2 with one root less. Rounding could make it negative.
        let cross = 'T.Sqrt(noncentral * central + 'T.Of Tiny) * (normal + normal)
        let square = 'T.Max(noncentral + central * (normal * normal) + cross, 'T.Of 0.0)
        finish (mean * square) (mean * noncentral / factor) factor

    /// Prepares a draw with the mean w m, which is exponential or else zero. The results are the scale and the odds for
    /// `nextVariance`, and the reciprocal of the mean of exp(Loading * draw).
    let inline exponential<'T, 'Result when SchemeNumber<'T>>
        (c: HestonCoefficients<'T>)
        (m: 'T, psi: 'T, w: 'T, uniform: 'T)
        ([<InlineIfLambda>] finish: 'T -> 'T -> 'T -> 'Result)
        : 'Result =
        let one = 'T.Of 1.0
        let mean = m * w
        let relativeScale = 'T.Of 0.5 * psi + 'T.Of 0.5
        let scale = relativeScale * mean
        let margin = one - c.Loading * scale
        finish scale ('T.Max(w / (relativeScale * uniform), one)) (margin / (margin + c.Loading * mean))

    /// The sum of the two branches' draws, of which at least one is zero.
    let inline nextVariance<'T when SchemeNumber<'T>> (quadratic: 'T) (scale: 'T) (odds: 'T) : 'T =
        quadratic + scale * 'T.Log odds

    let inline integrated<'T when SchemeNumber<'T>> (c: HestonCoefficients<'T>) (variance: 'T) (next: 'T) : 'T =
        (c.FromStart * variance + c.FromLevel) + c.FromEnd * next

    /// The step's log return, without the drift and the logarithm of the correction's product.
    let inline logReturn<'T when SchemeNumber<'T>>
        (c: HestonCoefficients<'T>)
        (variance: 'T, next: 'T, centre: 'T, normal: 'T)
        : 'T =
        let spread = 'T.Sqrt(c.Uncorrelated * integrated<'T> c variance next + 'T.Of Tiny)
        c.Loading * (next - centre) + spread * (normal - 'T.Of 0.5 * spread)
