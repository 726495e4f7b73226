namespace MonteCarlo

/// The cumulant function at one point, infinite where it diverges, and a way to make the distribution tilted by that
/// much.
[<Struct; NoEquality; NoComparison>]
type internal Tilt<'T> = { Cumulant: float; Make: unit -> Univariate<'T> }

/// A distribution whose exponential tilt has a closed form. Any other is tilted numerically.
type internal IClosedFormTilt<'T> =
    /// The tilt by a finite theta.
    abstract Tilt: theta: float -> Tilt<'T>

module internal Tilts =
    let create (cumulant: float) (make: unit -> Univariate<'T>) : Tilt<'T> = { Cumulant = cumulant; Make = make }

    let divergent (theta: float) (distribution: Univariate<'T>) : Tilt<'T> =
        { Cumulant = infinity
          Make =
            fun () ->
                raise (Require.error (nameof theta) $"keep the mean of exp(theta X) finite for {distribution}" theta) }
