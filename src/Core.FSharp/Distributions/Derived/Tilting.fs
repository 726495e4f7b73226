namespace MonteCarlo

open System
open System.Numerics

/// Exponential tilting, in closed form where a distribution has one and numerically otherwise.
module internal Tilting =
    let continuous (theta: float) (distribution: ContinuousDistribution) : Tilt<float> =
        match box distribution with
        | :? IClosedFormTilt<float> as family -> family.Tilt theta
        | _ -> NumericalTilt.continuous theta distribution

    let count<'T when 'T :> IBinaryInteger<'T>> (theta: float) (distribution: CountDistribution<'T>) : Tilt<'T> =
        match box distribution with
        | :? IClosedFormTilt<'T> as family -> family.Tilt theta
        | _ -> NumericalTilt.count theta distribution

    let private at (theta: float) (law: Univariate<'T>) : Tilt<'T> =
        Require.finite (nameof theta) theta
        Require.notNull (nameof law) law

        match box law with
        | _ when theta = 0.0 -> Tilts.create 0.0 (fun () -> law)
        | :? CountDistribution<int> as parent when parent.Least = parent.Greatest ->
            Tilts.create (theta * law.Mean) (fun () -> law)
        | :? CountDistribution<int64> as parent when parent.Least = parent.Greatest ->
            Tilts.create (theta * law.Mean) (fun () -> law)
        | :? IClosedFormTilt<'T> as family -> family.Tilt theta
        | :? ContinuousDistribution as parent -> unbox (continuous theta parent)
        | :? CountDistribution<int> as parent -> unbox (count theta parent)
        | :? CountDistribution<int64> as parent -> unbox (count theta parent)
        | _ -> DistributionCast.refuse (nameof law) law

    let cumulant (theta: float) (distribution: Univariate<'T>) : float = (at theta distribution).Cumulant

    let tilt (theta: float) (distribution: Univariate<'T>) : Univariate<'T> =
        let result = at theta distribution
        (if Double.IsFinite result.Cumulant then result else Tilts.divergent theta distribution).Make()
