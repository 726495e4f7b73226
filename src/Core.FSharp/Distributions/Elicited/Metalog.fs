namespace MonteCarlo

open System
open MathNet.Numerics.LinearAlgebra

/// The quantile function of Keelin (2016), "The metalog distributions", against the logit of the probability y. It is
/// location(c) + scale(c) logit, for two polynomials in c = y - 1/2.
[<Sealed>]
type internal MetalogCurve(location: float[], scale: float[]) =
    let valueOf (coefficients: float[]) (c: float) : float =
        let mutable sum = 0.0

        for k in coefficients.Length - 1 .. -1 .. 0 do
            sum <- fma sum c coefficients[k]

        sum

    let derivative (coefficients: float[]) : float[] = coefficients |> Array.mapi (fun k a -> float k * a) |> Array.tail
    let locationSlope, scaleSlope = derivative location, derivative scale

    member _.At(logit: float) : float =
        let c = 0.5 * tanh (0.5 * logit)
        let factor = valueOf scale c
        valueOf location c + (if factor = 0.0 then 0.0 else factor * logit)

    /// The derivative with respect to the logit.
    member _.Slope(logit: float) : float =
        let c = 0.5 * tanh (0.5 * logit)
        valueOf scale c
        + expit logit * expit -logit * (valueOf locationSlope c + valueOf scaleSlope c * logit)

    member this.LogitOf(z: float) : float =
        if z >= this.At 0.0 then
            lastHolding (fun logit -> this.At logit <= z) 0.0 1e200
        else
            -(lastHolding (fun size -> this.At -size >= z) 0.0 1e200)

    /// A logit at which the curve does not rise, if there is one. Beyond 40 the slope is constant to rounding.
    member this.Fall: float option =
        let step = 1.0 / 32.0
        let slopes = Array.init 2561 (fun i -> this.Slope(float i * step - 40.0))

        let lowestNear (i: int) =
            let logit = float i * step - 40.0

            if i > 0 && i < slopes.Length - 1 && slopes[i] < slopes[i - 1] && slopes[i] <= slopes[i + 1] then
                DensityGrid.goldenSection 40 (fun x -> -(this.Slope x)) (logit - step) logit (logit + step)
            else
                logit

        Seq.init slopes.Length lowestNear |> Seq.tryFind (fun logit -> not (this.Slope logit > 0.0))

/// Maps the values between two bounds, either of which may be infinite, onto the real line by a log or a logit.
[<Sealed>]
type internal MetalogBounds(lower: float, upper: float) =
    let hasLower, hasUpper = Double.IsFinite lower, Double.IsFinite upper

    member _.ToLine(x: float) : float =
        if hasLower && hasUpper then log (x - lower) - log (upper - x)
        elif hasLower then log (x - lower)
        elif hasUpper then -log(upper - x)
        else x

    member _.FromLine(z: float) : float =
        if hasLower && hasUpper then
            if z <= 0.0 then lower + (upper - lower) * expit z else upper - (upper - lower) * expit -z
        elif hasLower then
            lower + exp z
        elif hasUpper then
            upper - exp -z
        else
            z

    /// The log of the derivative of FromLine.
    member _.LogSlope(z: float) : float =
        if hasLower && hasUpper then log (upper - lower) - log1pexp z - log1pexp -z
        elif hasLower then z
        elif hasUpper then -z
        else 0.0

/// The curve is in standard units: centre + spread * curve is the quantile on the real line.
[<Sealed>]
type internal MetalogDistribution(terms: int, bounds: MetalogBounds, centre: float, spread: float, curve: MetalogCurve)
    =
    inherit IntegratedDistribution()
    let onLine (logit: float) : float = centre + spread * curve.At logit
    let logitOf (x: float) : float = curve.LogitOf((bounds.ToLine x - centre) / spread)
    let least, most = bounds.FromLine(onLine -infinity), bounds.FromLine(onLine infinity)

    override _.TailAt(x: float) : Tail =
        let logit = logitOf x
        Tail.OfLog((if logit > 0.0 then Side.Upper else Side.Lower), -log1pexp(abs logit))

    override _.LogDensityAt(x: float) : float =
        let found = logitOf x
        // A curve with no logit terms has a slope that underflows towards its ends.
        let logit = if curve.Slope found > 0.0 then found else Math.Clamp(found, -40.0, 40.0)
        -log1pexp logit
        - log1pexp -logit
        - bounds.LogSlope(onLine logit)
        - log spread
        - log (curve.Slope logit)

    override _.Invert(side: Side, p: float) : float =
        let logit = log p - log1p -p
        bounds.FromLine(onLine (if side.IsLower then logit else -logit))

    override _.Minimum: float = least
    override _.Maximum: float = most
    override _.ToString() : string =
        $"Metalog(terms = {terms}, lower = {Require.show least}, upper = {Require.show most})"

module internal Metalog =
    [<Literal>]
    let private MaxTerms: int = 16

    /// Keelin's term j, from 0: its power of y - 1/2, and whether the logit multiplies it.
    let private term (j: int) : int * bool = j / 2, (if j / 2 = 1 then j = 2 else j % 2 = 1)

    /// Least squares, unless the probabilities do not determine these terms.
    let private tryFit (probabilities: float[]) (values: float[]) (terms: (int * bool)[]) : MetalogCurve option =
        let basis (p: float) (power: int, hasLogit: bool) =
            pown (2.0 * p - 1.0) power * (if hasLogit then log p - log1p -p else 1.0)

        let design = CreateMatrix.DenseOfRowArrays(probabilities |> Array.map (fun p -> Array.map (basis p) terms))
        let factors = design.QR()

        if factors.R.ConditionNumber() < 1e12 then
            let coefficients = factors.Solve(CreateVector.DenseOfArray values)
            let location, scale = Array.zeroCreate MaxTerms, Array.zeroCreate MaxTerms

            for j in 0 .. terms.Length - 1 do
                let power, hasLogit = terms[j]
                // Rounding noise in a term that the quantiles do not need must not decide the sign of a tail.
                if abs coefficients[j] > 1e-12 then
                    (if hasLogit then scale else location)[power] <- Math.ScaleB(coefficients[j], power)

            let degree = terms |> Array.map fst |> Array.max
            Some(MetalogCurve(location[..degree], scale[..degree]))
        else
            None

    let private read (lower: float) (upper: float) (quantiles: seq<float * float>) : (float * float)[] =
        let name = nameof quantiles
        if not (lower < infinity) then
            Require.fail (nameof lower) "be a number below infinity" lower
        if not (upper > lower) then
            Require.fail (nameof upper) $"be above lower ({Require.show lower})" upper

        if Double.IsFinite lower && Double.IsFinite upper then
            UniformDistribution.Check(lower, upper)

        let points = Require.items name quantiles |> Array.sort
        points |> Array.iter (QuantileMatching.check name lower upper)
        if points.Length < 2 then Require.fail name "number at least 2" points.Length

        for before, after in Array.pairwise points do
            if not (fst before < fst after && snd before < snd after) then
                let found = $"{QuantileMatching.show before} and {QuantileMatching.show after}"
                Require.fail name "have values that increase with their probabilities" found

        points

    /// With no number of terms given, there is one for each quantile.
    let create (terms: int option) (lower: float) (upper: float) (quantiles: seq<float * float>) : Univariate<float> =
        let name, points = nameof quantiles, read lower upper quantiles

        match terms with
        | Some count -> Require.within (nameof terms) 2 (Math.Min(MaxTerms, points.Length)) count
        | None when points.Length > MaxTerms ->
            Require.fail name $"number at most {MaxTerms}, unless a number of terms is given" points.Length
        | None -> ()

        let count, bounds = defaultArg terms points.Length, MetalogBounds(lower, upper)
        let values = points |> Array.map (snd >> bounds.ToLine)
        let centre, spread = values[values.Length / 2], Array.last values - values[0]

        if not (spread > 0.0 && spread < infinity) then
            Require.fail name "span a positive and finite range" spread

        let fit = tryFit (Array.map fst points) (values |> Array.map (fun z -> (z - centre) / spread))

        // Probabilities symmetric about 1/2 do not determine 7, 11 or 15 terms. The next term then replaces the last.
        let curve =
            fit (Array.init count term)
            |> Option.orElseWith (fun () -> fit (Array.init count (fun j -> term (if j = count - 1 then count else j))))
            |> Option.defaultWith (fun () ->
                raise (Require.error name $"have probabilities that determine {count} terms" "too close together"))

        match curve.Fall with
        | None -> MetalogDistribution(count, bounds, centre, spread, curve)
        | Some logit ->
            let rule = $"give a feasible metalog of {count} terms (try fewer terms, or other bounds)"
            let side, p = (if logit > 0.0 then "upper" else "lower"), expit -(abs logit)
            raise (Require.error name rule $"a set whose quantile function falls where the {side} tail is %.2g{p}")
