namespace MonteCarlo.FSharp

open MonteCarlo

/// Families of distributions with one free parameter, for the score function method and weak derivatives. Each name
/// says which parameter is free, and the arguments fix the others. The parametrisations are those of `Dist`.
[<RequireQualifiedAccess>]
module Score =
    /// `derivatives` gives the score and its derivative at a point that has passed `check`.
    let private smooth
        (check: float -> unit)
        (distribution: float -> Univariate<'T>)
        (derivatives: float -> ('T -> float) * ('T -> float))
        : ScoreFamily<'T> =
        let change (point: float) =
            check point
            let score, curvature = derivatives point
            DistributionChange.Smooth(score, Some curvature)

        ScoreFamily((fun point -> distribution point :> Dist<'T>), change)

    /// A score grows as 1 / point, and its square must stay finite.
    let private positive (point: float) : unit =
        Require.positive (nameof point) point
        Require.atLeast (nameof point) 1e-100 point

    /// At 0 and 1 some outcomes are never drawn, though their probabilities have a derivative.
    let private chance (point: float) : unit = Require.openProbability (nameof point) point

    let private withWeak (derivative: WeakDerivative<'T>) (family: ScoreFamily<'T>) : ScoreFamily<'T> =
        family.WithWeak derivative

    /// The exponential distribution, with its rate as the free parameter.
    let exponentialRate: ScoreFamily<float> =
        smooth positive Dist.exponential (GammaScore.inRate 1.0) |> withWeak (WeakDerivatives.gammaRate 1.0)

    /// The gamma distribution, with its rate as the free parameter.
    let gammaRate (shape: float) : ScoreFamily<float> =
        Require.positive (nameof shape) shape
        smooth positive (Dist.gamma shape) (GammaScore.inRate shape)
        |> withWeak (WeakDerivatives.gammaRate shape)

    /// The gamma distribution, with its shape as the free parameter. Below a shape of about 0.03 a draw can round to 0,
    /// where the score is infinite and the estimator throws.
    let gammaShape (rate: float) : ScoreFamily<float> =
        Require.positive (nameof rate) rate
        smooth positive (fun shape -> Dist.gamma shape rate) (GammaScore.inShape rate)
        |> withWeak (WeakDerivatives.gammaShape rate)

    /// The normal distribution, with its mean as the free parameter.
    let normalMean (sd: float) : ScoreFamily<float> =
        Require.positive (nameof sd) sd
        smooth ignore (fun mean -> Dist.normal mean sd) (NormalScore.inMean sd)
        |> withWeak (WeakDerivatives.normalMean sd)

    /// The normal distribution, with its standard deviation as the free parameter.
    let normalSd (mean: float) : ScoreFamily<float> =
        Require.finite (nameof mean) mean
        smooth positive (Dist.normal mean) (NormalScore.inSd mean)
        |> withWeak (WeakDerivatives.normalSd mean)

    /// The Weibull distribution, with its shape as the free parameter.
    let weibullShape (scale: float) : ScoreFamily<float> =
        Require.positive (nameof scale) scale
        smooth positive (fun shape -> Dist.weibull shape scale) (WeibullScore.inShape scale)

    /// The Weibull distribution, with its scale as the free parameter.
    let weibullScale (shape: float) : ScoreFamily<float> =
        Require.positive (nameof shape) shape
        smooth positive (Dist.weibull shape) (WeibullScore.inScale shape)

    /// The Bernoulli distribution, with its probability of success as the free parameter. The score function method
    /// needs it strictly between 0 and 1.
    let bernoulli: ScoreFamily<int> =
        smooth chance Dist.bernoulli (Binomial.score 1) |> withWeak (WeakDerivatives.binomial 1)

    /// The binomial distribution, with its probability of success as the free parameter. The score function method
    /// needs it strictly between 0 and 1.
    let binomial (trials: int) : ScoreFamily<int> =
        Require.atLeast (nameof trials) 0 trials
        smooth chance (Dist.binomial trials) (Binomial.score trials)
        |> withWeak (WeakDerivatives.binomial trials)

    /// The geometric distribution on 1, 2 and so on, with its probability of success as the free parameter, strictly
    /// between 0 and 1.
    let geometric: ScoreFamily<int> = smooth chance Dist.geometric Geometric.score

    /// The Poisson distribution, with its mean as the free parameter. The score function method needs it to be
    /// positive.
    let poisson: ScoreFamily<int> = smooth positive Dist.poisson Poisson.score |> withWeak WeakDerivatives.poisson

    let private movingEnd (fixedEnd: float) (distribution: float -> Univariate<float>) : ScoreFamily<float> =
        ScoreFamily(
            (fun point -> distribution point :> Dist<float>),
            fun point -> DistributionChange.MovingEnd(1.0 / (point - fixedEnd), (fun _ -> [| point |]))
        )

    /// The uniform distribution, with its upper end as the free parameter. The derivative includes a boundary term, for
    /// which the performance is also evaluated at that end. Second derivatives and importance weights are not
    /// supported.
    let uniformUpper (lower: float) : ScoreFamily<float> =
        Require.finite (nameof lower) lower
        movingEnd lower (Dist.uniform lower)

    /// The uniform distribution, with its lower end as the free parameter. The derivative includes a boundary term, for
    /// which the performance is also evaluated at that end. Second derivatives and importance weights are not
    /// supported.
    let uniformLower (upper: float) : ScoreFamily<float> =
        Require.finite (nameof upper) upper
        movingEnd upper (fun lower -> Dist.uniform lower upper)

    /// The family of this many independent draws that share one parameter. Its score is the sum of theirs.
    let repeated (count: int) (family: ScoreFamily<'T>) : ScoreFamily<'T[]> =
        Require.length (nameof count) 1 count
        Require.notNull (nameof family) family

        let change (point: float) : DistributionChange<'T[]> =
            match family.Change point with
            | DistributionChange.Smooth(score, curvature) ->
                DistributionChange.Smooth(Array.sumBy score, Option.map Array.sumBy curvature)
            | DistributionChange.MovingEnd(rate, atEnds) ->
                let each (draws: 'T[]) =
                    [| for i in 0 .. count - 1 do
                           for moved in atEnds draws[i] -> Array.updateAt i moved draws |]

                DistributionChange.MovingEnd(rate, each)

        let weak (single: WeakDerivative<'T>) (point: float) =
            WeakDerivatives.repeated count (family.Law point) (single point)

        let distributionAt (point: float) = Dist.independent (Array.create count (family.Law point))
        ScoreFamily(distributionAt, change, Option.map weak family.Weak)

    let private custom
        (law: float -> Dist<'T>)
        (score: float -> 'T -> float)
        (curvature: (float -> 'T -> float) option)
        : ScoreFamily<'T> =
        Require.notNull (nameof law) law
        Require.notNull (nameof score) score

        let distributionAt (point: float) =
            let found = law point
            if isNull (box found) then
                raise (Require.error (nameof law) "give a distribution" "null")
            found

        let checkedPoints = ref 0

        let checkAt (point: float) =
            let distribution, first = distributionAt point, score point
            let logDensity (at: float) (x: 'T) = (distributionAt at).LogDensity x
            let rule = "be the derivative of the log density in the parameter"
            ScoreCheck.require (nameof score, rule) first distribution logDensity first point

            for second in Option.toList curvature do
                let rule = "be the derivative of the score in the parameter"
                let centred (x: 'T) = pown (first x) 2 + second point x
                ScoreCheck.require (nameof curvature, rule) centred distribution score (second point) point

        let change (point: float) =
            let step = if point = 0.0 then 1e-9 else 1e-6 * abs point
            ScoreTerms.requireSameSupport (nameof law) (distributionAt (point - step)) (distributionAt (point + step))

            // An optimiser asks for a new point at every step, and should not pay for a check at each.
            if checkedPoints.Value < 256 then
                checkAt point
                System.Threading.Interlocked.Increment &checkedPoints.contents |> ignore

            DistributionChange.Smooth(score point, curvature |> Option.map (fun second -> second point))

        ScoreFamily(distributionAt, change)

    /// A family of your own: the distribution at each value of the parameter, and the derivative of its log density in
    /// the parameter, given the parameter and the draw. The support must not move with the parameter. A univariate
    /// distribution whose ends move is refused; for other distributions that cannot be checked. A score that is not
    /// the slope of the log density is refused when the family is used.
    let create (law: float -> Dist<'T>) (score: float -> 'T -> float) : ScoreFamily<'T> = custom law score None

    /// A family of your own that supports second derivatives. `law` gives the distribution at a value of the parameter.
    /// Given the parameter and a draw, `score` is the derivative of the log density with respect to the parameter, and
    /// `curvature` is the derivative of the score. The support must not depend on the parameter.
    let createSecondOrder
        (law: float -> Dist<'T>)
        (score: float -> 'T -> float)
        (curvature: float -> 'T -> float)
        : ScoreFamily<'T> =
        Require.notNull (nameof curvature) curvature
        custom law score (Some curvature)
