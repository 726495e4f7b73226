namespace MonteCarlo

/// A constraint on the mean of a model that depends on the point, for sample average approximation.
[<Sealed>]
type ExpectationConstraint internal (mean: Objective<float[]>, bound: float) =
    /// The mean, as an objective that is better on the side that is allowed.
    member internal _.Mean: Objective<float[]> = mean

    member internal _.Bound: float = bound

    /// The side and the bound, such as "at most 2".
    override _.ToString() : string = (if mean.IsMaximized then "at least " else "at most ") + Digits.significant 6 bound

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes constraints for `StochasticCounterpart.solveSubjectTo`. Their functions may be called on several threads at
/// once, and must not change the point.
[<RequireQualifiedAccess>]
module ExpectationConstraint =
    /// The constraint that the mean of the model at a point is at most the bound.
    let atMost (bound: float) (model: float[] -> #Rand<float>) : ExpectationConstraint =
        Require.finite (nameof bound) bound
        ExpectationConstraint(Objective.minimizeMean model, bound)

    /// The constraint that the mean of the model at a point is at least the bound.
    let atLeast (bound: float) (model: float[] -> #Rand<float>) : ExpectationConstraint =
        Require.finite (nameof bound) bound
        ExpectationConstraint(Objective.maximizeMean model, bound)
