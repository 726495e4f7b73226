namespace MonteCarlo

/// How a distribution responds to its parameter, at one value of that parameter.
[<NoEquality; NoComparison; RequireQualifiedAccess>]
type internal DistributionChange<'T> =
    /// The support stays put. These are the first and second derivatives of the log density.
    | Smooth of score: ('T -> float) * curvature: ('T -> float) option
    /// An end of a uniform distribution moves. `atEnds` gives, for each such variate, the draw with that one put at the
    /// end; the derivative is `rate` times the sum of the changes that those make to the performance.
    | MovingEnd of rate: float * atEnds: ('T -> 'T[])

/// A distribution with one free parameter, and the derivatives of its log density in that parameter. `Score` has the
/// built-in ones, and `Sensitivity` uses them.
[<Sealed>]
type ScoreFamily<'T>
    internal
    (distributionAt: float -> Dist<'T>, changeAt: float -> DistributionChange<'T>, weak: WeakDerivative<'T> option) =
    internal new(distributionAt: float -> Dist<'T>, changeAt: float -> DistributionChange<'T>) =
        ScoreFamily(distributionAt, changeAt, None)

    /// The weak derivative, if it is known. Its point must be one that `Law` accepts.
    member internal _.Weak: WeakDerivative<'T> option = weak

    member internal _.WithWeak(derivative: WeakDerivative<'T>) : ScoreFamily<'T> =
        ScoreFamily(distributionAt, changeAt, Some derivative)

    /// The distribution at a value of the parameter.
    member _.Law(point: float) : Dist<'T> =
        Require.finite (nameof point) point
        Require.blaming (nameof point) "suit the family" [ "law" ] (fun () -> distributionAt point)

    /// Refuses a point at which the score function would be wrong.
    member internal _.Change(point: float) : DistributionChange<'T> =
        Require.finite (nameof point) point
        Require.blaming (nameof point) "suit the family" [ "law"; "score"; "curvature" ] (fun () -> changeAt point)
