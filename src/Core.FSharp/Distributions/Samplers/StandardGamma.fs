namespace MonteCarlo

open MonteCarlo.FSharp

/// The gamma sampler: variates of rate 1, by Marsaglia and Tsang (2000), "A simple method for generating gamma
/// variables". For a shape of 1 or more, let d = shape - 1/3 and c = 1 / sqrt(9 d). A standard normal z proposes d v,
/// where v = (1 + c z)^3, and a uniform u accepts it if v > 0 and log u < z^2 / 2 + d (1 - v + log v).
///
/// A variate of a shape under 1 is one of shape + 1 times u^(1 / shape). A structured source (antithetic or
/// quasi-random) needs one uniform for each variate, so there the cdf is inverted instead. `BulkGamma` and
/// `ColumnGammas` are the vector forms.
module internal StandardGamma =
    /// The acceptance test of a normal z and a uniform u. It gives the variate, or -1 if it rejects them. The first
    /// comparison is the paper's squeeze, which usually saves the logarithms. The second is the full test in terms of
    /// t = c z and log1pmx t = log(1 + t) - t, which leaves out the terms that cancel at a large shape.
    let inline trial (d: float) (c: float) (z: float) (u: float) : float =
        let t = c * z

        if
            t > -1.0
            && (u < 1.0 - 0.0331 * (z * z) * (z * z) || log u < d * (3.0 * log1pmx t + t * t * (1.5 - t)))
        then
            let root = 1.0 + t
            // At a large shape 1 + t would round away the digits of t, so the cube is multiplied out.
            if d > 1e4 then fma d (t * (3.0 + t * (3.0 + t))) d else d * root * root * root
        else
            -1.0

    /// A variate of shape 1 or more by rejection, which a structured source must not reach.
    let byRejection (shape: float) (rng: byref<Rng>) : float =
        let d = shape - 1.0 / 3.0
        let c = 1.0 / (3.0 * sqrt d)
        let mutable value = -1.0
        let mutable tries = 0

        while value < 0.0 do
            let z = Direct.normal &rng
            value <- trial d c z (Direct.uniform &rng)
            if value < 0.0 then tries <- Direct.countTry tries

        value

    /// The log of a variate, on any source. It is finite for every shape above 1e-306.
    let sampleLog (shape: float) (rng: byref<Rng>) : float =
        if rng.IsStructured then
            let u = Direct.uniform &rng
            let side = if u > 0.5 then Side.Upper else Side.Lower
            let struct (_, logX) = IncompleteGamma.invertWithLog shape side (min u (1.0 - u))
            logX
        elif shape >= 1.0 then
            log (byRejection shape &rng)
        else
            log (byRejection (shape + 1.0) &rng) - Direct.exponential &rng / shape

    /// A variate, on any source.
    let sample (shape: float) (rng: byref<Rng>) : float =
        if rng.IsStructured then
            let u = Direct.uniform &rng
            IncompleteGamma.invert shape (if u > 0.5 then Side.Upper else Side.Lower) (min u (1.0 - u))
        elif shape >= 1.0 then
            byRejection shape &rng
        else
            exp (sampleLog shape &rng)
