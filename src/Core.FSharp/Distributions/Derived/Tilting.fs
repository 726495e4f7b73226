namespace MonteCarlo

open System
open System.Numerics

/// Exponential tilting: the families that it keeps closed, and the numerical method for the rest.
module internal Tilting =
    let private closed (cumulant: float) (make: unit -> Univariate<'T>) : Tilt<'T> =
        { Cumulant = cumulant; Make = make }

    /// The cumulant of one trial, and its chance of success once tilted.
    let private trial (theta: float) (p: float) : float * float =
        let growth = p * expm1 theta
        let cumulant = if abs growth < 0.5 then log1p growth else LogSum.add (log1p (0.0 - p)) (log p + theta)
        cumulant, Math.Min(1.0, exp (log p + theta - cumulant))

    /// A mixture tilts part by part, and each weight grows by its part's moment generating function.
    let private blend (parts: Blend<'Law>) (tilts: Tilt<'T>[]) (mix: Blend<'Law> -> Univariate<'T>) : Tilt<'T> =
        let logWeights = Array.map2 (fun logWeight tilt -> logWeight + tilt.Cumulant) parts.LogWeights tilts
        let cumulant = Array.reduce LogSum.add logWeights

        closed cumulant (fun () ->
            let laws = tilts |> Array.map (fun tilt -> unbox<'Law>(tilt.Make()))
            mix (Blend(logWeights |> Array.map (fun logWeight -> logWeight - cumulant), laws)))

    let rec private continuous (theta: float) (law: ContinuousDistribution) : Tilt<float> =
        let gamma (shape: float) (rate: float) (make: float -> Univariate<float>) =
            let logShare = if theta < 0.5 * rate then log1p (-theta / rate) else logRatio (rate - theta) rate
            if theta < rate then
                closed (-shape * logShare) (fun () -> make (rate - theta))
            else
                NumericalTilt.divergent theta law

        match law with
        | :? NormalDistribution ->
            let sd = law.StandardDeviation
            let shift = theta * sd * sd
            closed (theta * (law.Mean + 0.5 * shift)) (fun () -> NormalDistribution(law.Mean + shift, sd))
        | :? ExponentialDistribution as parent -> gamma 1.0 parent.Rate (fun rate -> ExponentialDistribution rate)
        | :? GammaDistribution as parent ->
            gamma parent.Shape parent.Rate (fun rate -> GammaDistribution.Create(parent.Shape, rate))
        | :? InverseGaussianDistribution as parent ->
            let root = sqrt (1.0 - 2.0 * theta * law.Mean * (law.Mean / parent.Shape))

            if root > 0.0 then
                closed (2.0 * theta * law.Mean / (1.0 + root)) (fun () ->
                    InverseGaussianDistribution(law.Mean / root, parent.Shape))
            else
                NumericalTilt.divergent theta law
        | :? AffineDistribution as outer ->
            let inner = continuous (theta * outer.Scale) outer.Parent
            closed
                (theta * outer.Location + inner.Cumulant)
                (inner.Make >> Transformed.affine outer.Location outer.Scale)
        | :? MixtureDistribution as mixture ->
            blend mixture.Parts (Array.map (continuous theta) mixture.Parts.Laws) (fun parts ->
                MixtureDistribution parts)
        | _ -> NumericalTilt.continuous theta law

    let rec private count<'T when 'T :> IBinaryInteger<'T>> (theta: float) (law: CountDistribution<'T>) : Tilt<'T> =
        let isNarrow = typeof<'T> = typeof<int>

        // The failures before some successes, counted from the distribution's least value.
        let waiting (successes: float) (p: float) (make: float -> obj) =
            let loss = (1.0 - p) * expm1 theta

            if loss < p then
                let cumulant = theta * float law.Least - successes * log1p (-loss / p)
                closed cumulant (fun () -> Parent.retype (make (Math.Min(1.0, p - loss))))
            else
                NumericalTilt.divergent theta law

        match box law with
        | :? GeometricDistribution<'T> as parent ->
            waiting 1.0 parent.P (fun p ->
                if isNarrow then box (Geometric.create law.Least p) else box (Geometric.create64 law.Least p))
        | :? NegativeBinomialDistribution<'T> as parent ->
            let successes = parent.Successes
            waiting successes parent.P (fun p ->
                if isNarrow then
                    box (NegativeBinomial.create successes p)
                else
                    box (NegativeBinomial.create64 successes p))
        | :? BernoulliDistribution ->
            let cumulant, p = trial theta law.Mean
            closed cumulant (fun () -> Parent.retype (BernoulliDistribution p))
        | :? BinomialDistribution<'T> as parent ->
            let cumulant, p = trial theta parent.P
            closed (float parent.Trials * cumulant) (fun () -> Binomial.create parent.Trials p)
        | :? PoissonDistribution<'T> ->
            closed (law.Mean * expm1 theta) (fun () ->
                let mean, most = law.Mean * exp theta, (if isNarrow then 2e9 else 1e15)
                if not (mean <= most) then
                    Require.fail (nameof theta) $"keep the mean of {law} at most {most}" theta
                PoissonDistribution<'T> mean)
        | :? MixtureCountDistribution<'T> as mixture ->
            blend mixture.Parts (Array.map (count<'T> theta) mixture.Parts.Laws) (fun parts ->
                MixtureCountDistribution<'T> parts)
        | _ -> NumericalTilt.count theta law

    let private empirical (theta: float) (law: EmpiricalDistribution) : Tilt<float> =
        let logs = Array.map2 (fun x mass -> theta * x + log mass) law.Points law.Masses
        let cumulant = Array.reduce LogSum.add logs
        closed cumulant (fun () ->
            EmpiricalDistributions.weighted law.Points (logs |> Array.map (fun y -> exp (y - cumulant))))

    let private at (theta: float) (law: Univariate<'T>) : Tilt<'T> =
        Require.finite (nameof theta) theta
        Require.notNull (nameof law) law

        match box law with
        | _ when theta = 0.0 -> closed 0.0 (fun () -> law)
        | :? CountDistribution<int> as parent when parent.Least = parent.Greatest ->
            closed (theta * law.Mean) (fun () -> law)
        | :? CountDistribution<int64> as parent when parent.Least = parent.Greatest ->
            closed (theta * law.Mean) (fun () -> law)
        | :? ContinuousDistribution as parent -> unbox (continuous theta parent)
        | :? CountDistribution<int> as parent -> unbox (count theta parent)
        | :? CountDistribution<int64> as parent -> unbox (count theta parent)
        | :? EmpiricalDistribution as parent -> unbox (empirical theta parent)
        | _ -> Parent.refuse (nameof law) law

    let cumulant (theta: float) (law: Univariate<'T>) : float = (at theta law).Cumulant

    let tilt (theta: float) (law: Univariate<'T>) : Univariate<'T> =
        let result = at theta law
        (if Double.IsFinite result.Cumulant then result else NumericalTilt.divergent theta law).Make()
