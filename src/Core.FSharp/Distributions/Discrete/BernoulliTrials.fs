namespace MonteCarlo

open System
open System.Numerics

/// What the distributions that count independent trials of chance p share.
module internal BernoulliTrials =
    /// The cumulant of one trial, and its chance of success once tilted.
    let tiltOne (theta: float) (p: float) : float * float =
        let growth = p * expm1 theta
        let cumulant = if abs growth < 0.5 then log1p growth else LogSum.add (log1p (0.0 - p)) (log p + theta)
        cumulant, Math.Min(1.0, exp (log p + theta - cumulant))

    /// The tilt of the failures before some successes, counted from the distribution's least value.
    let tiltFailures<'T when 'T :> IBinaryInteger<'T>>
        (original: CountDistribution<'T>)
        (successes: float)
        (p: float)
        (theta: float)
        (withChance: float -> Univariate<'T>)
        : Tilt<'T> =
        let loss = (1.0 - p) * expm1 theta

        if loss < p then
            let cumulant = theta * float original.Least - successes * log1p (-loss / p)
            Tilts.create cumulant (fun () -> withChance (Math.Min(1.0, p - loss)))
        else
            Tilts.divergent theta original

    /// The first and second derivatives of the log mass in p, given the successes and failures that a count stands for.
    let score (successes: int -> float) (failures: int -> float) (p: float) : (int -> float) * (int -> float) =
        let q = 1.0 - p
        (fun k -> successes k / p - failures k / q), (fun k -> -(successes k / p / p) - failures k / q / q)
