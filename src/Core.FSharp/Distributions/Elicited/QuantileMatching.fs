namespace MonteCarlo

open System

/// The member of a family that has two given quantiles, each a probability and its value.
module internal QuantileMatching =
    let show (p: float, x: float) : string = $"({Require.show p}, {Require.show x})"

    /// Refuses a quantile whose value is not strictly inside the support.
    let check (name: string) (lower: float) (upper: float) (quantile: float * float) : unit =
        Require.notNull name quantile
        let p, x = quantile

        if not (p > 0.0 && p < 1.0) then
            Require.fail
                name
                "give each quantile as (probability, value), with a probability strictly between 0 and 1"
                (show quantile)

        if not (x > lower && x < upper) then
            let rule = $"have a value strictly between {Require.show lower} and {Require.show upper}"
            Require.fail name rule (show quantile)

    /// Checks the quantiles, solves for them in increasing order, and refuses a solution that misses them.
    let private solve
        (family: string)
        (lower: float, upper: float)
        (first: float * float)
        (second: float * float)
        (create: float * float -> float * float -> Univariate<float>)
        : Univariate<float> =
        check (nameof first) lower upper first
        check (nameof second) lower upper second
        let low, high = min first second, max first second

        if not (fst low < fst high && snd low < snd high) then
            let rule = $"differ from {show first} in the same direction in both probability and value"
            Require.fail (nameof second) rule (show second)

        let rule = $"be a quantile that a {family} distribution can have together with {show first}"
        let found = Require.blaming (nameof second) rule [ "mode" ] (fun () -> create low high)

        for p, x in [ low; high ] do
            if not (abs (found.Quantile p - x) <= 1e-7 * (snd high - snd low) + 1e-13 * abs x) then
                Require.fail (nameof second) rule (show second)

        found

    /// The location and scale of the line through two quantiles, against those of a standard distribution.
    let private line (standard: float -> float) (p1: float, x1: float) (p2: float, x2: float) : float * float =
        let scale = (x2 - x1) / (standard p2 - standard p1)
        x1 - scale * standard p1, scale

    let normal (first: float * float) (second: float * float) : Univariate<float> =
        solve "normal" (-infinity, infinity) first second (fun low high ->
            let mean, sd = line NormalTail.quantile low high
            NormalDistribution.Create(mean, sd))

    let logNormal (first: float * float) (second: float * float) : Univariate<float> =
        solve "lognormal" (0.0, infinity) first second (fun (p1, x1) (p2, x2) ->
            let offset, sigma = line NormalTail.quantile (p1, 0.0) (p2, logCloseRatio x2 x1)
            LogNormalDistribution.Create(log x1 + offset, sigma))

    let weibull (first: float * float) (second: float * float) : Univariate<float> =
        solve "Weibull" (0.0, infinity) first second (fun (p1, x1) (p2, x2) ->
            let offset, slope = line (fun p -> log -(log1p -p)) (p1, 0.0) (p2, logCloseRatio x2 x1)
            WeibullDistribution.Create(1.0 / slope, scaledExp x1 offset))

    /// The ratio of two quantiles falls as the shape grows, whatever the rate.
    let gamma (first: float * float) (second: float * float) : Univariate<float> =
        solve "gamma" (0.0, infinity) first second (fun (p1, x1) (p2, x2) ->
            let logQuantile (shape: float) (p: float) =
                let side = if p > 0.5 then Side.Upper else Side.Lower
                let struct (_, logX) = IncompleteGamma.invertWithLog shape side (min p (1.0 - p))
                logX

            let isWider (shape: float) = logQuantile shape p2 - logQuantile shape p1 >= logCloseRatio x2 x1
            let shape = lastHolding isWider 1e-12 1e20
            GammaDistribution.Create(shape, scaledExp (1.0 / x2) (logQuantile shape p2)))

    /// For each a, one b meets the lower quantile. Along that curve the cdf at the upper one rises with a.
    let beta (first: float * float) (second: float * float) : Univariate<float> =
        solve "beta" (0.0, 1.0) first second (fun (p1, x1) (p2, x2) ->
            let partner (a: float) =
                lastHolding
                    (fun b -> BetaDistribution(a, b).Cdf x1 <= p1)
                    1e-20
                    (Math.Min(1e300, (a + 100.0) * 1e3 / x1))

            let a = lastHolding (fun a -> BetaDistribution(a, partner a).Cdf x2 <= p2) 1e-8 1e16
            BetaDistribution.Create(a, partner a))

    /// A three-point estimate whose ends are unknown. The mode's place between the quantiles fixes its place between
    /// the ends.
    let threePoint
        (family: string)
        (create: float -> float -> float -> Univariate<float>)
        (first: float * float)
        (mode: float)
        (second: float * float)
        : Univariate<float> =
        check (nameof first) -infinity infinity first
        check (nameof second) -infinity infinity second
        Require.finite (nameof mode) mode

        if snd first = mode && snd second = mode then
            EmpiricalDistributions.pointMass mode
        else
            solve family (-infinity, infinity) first second (fun low high ->
                let placed (share: float) = line (create 0.0 share 1.0).Quantile low high

                let modeAt (share: float) =
                    let lower, width = placed share
                    lower + width * share

                let least, most, slack = modeAt 0.0, modeAt 1.0, 1e-12 * (snd high - snd low)

                if mode < least - slack || mode > most + slack then
                    let range = $"{Require.show least} and {Require.show most}"
                    Require.fail
                        (nameof mode)
                        $"be between {range} for a {family} distribution with these quantiles"
                        mode

                let lower, width = placed (lastHolding (fun share -> share < 1e-17 || modeAt share <= mode) 0.0 1.0)
                create (Math.Min(lower, mode)) mode (Math.Max(lower + width, mode)))
