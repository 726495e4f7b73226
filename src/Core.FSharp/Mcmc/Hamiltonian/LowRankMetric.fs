namespace MonteCarlo

open System

/// A diagonal metric with a low-rank correction. The factor of its inverse mass matrix is
/// L = D (I + sum of (s - 1) u u'), where D holds the scales, the directions u are orthonormal, and s is the standard
/// deviation along u after scaling. With no direction it is diagonal, and with all of them it is dense.
[<Sealed>]
type internal LowRankMetric(scales: float[], directions: float[][], deviations: float[]) =
    let velocity = Array.zeroCreate<float> scales.Length

    /// The directions are orthogonal, so they can be stretched one after another.
    let stretch (vector: float[]) : unit =
        for k in 0 .. directions.Length - 1 do
            let direction = directions[k]
            let change = (deviations[k] - 1.0) * Coordinates.dot direction vector
            Coordinates.addScaled change direction vector

    /// A diagonal metric, from each coordinate's standard deviation.
    new(scales: float[]) = LowRankMetric(scales, [||], [||])

    member _.Scales: float[] = scales
    member _.Rank: int = directions.Length

    /// Adds step L r to the position.
    member _.UpdatePosition(step: float, r: float[], position: float[]) : unit =
        if directions.Length > 0 then
            Span(r).CopyTo(Span velocity)
            stretch velocity

        let stretched = if directions.Length > 0 then velocity else r

        for i in 0 .. position.Length - 1 do
            position[i] <- position[i] + step * scales[i] * stretched[i]

    /// Sets the force to L' gradient.
    member _.Whiten(gradient: float[], force: float[]) : unit =
        for i in 0 .. force.Length - 1 do
            force[i] <- scales[i] * gradient[i]

        stretch force

    /// Saves this metric, or gives the saved one.
    member _.Transfer(archive: Archive) : LowRankMetric =
        LowRankMetric(archive.Value scales, archive.Value directions, archive.Value deviations)

/// The metric of a Hamiltonian kernel, in the form that is cheapest to apply.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal MassMatrix =
    | LowRank of LowRankMetric
    | Cholesky of Metric

    /// Adds step L r to the position, where L L' is the inverse mass matrix.
    member this.UpdatePosition(step: float, r: float[], position: float[]) : unit =
        match this with
        | LowRank metric -> metric.UpdatePosition(step, r, position)
        | Cholesky metric -> metric.UpdatePosition(position, step, r, position)

    /// Sets the force to L' gradient.
    member this.Whiten(gradient: float[], force: float[]) : unit =
        match this with
        | LowRank metric -> metric.Whiten(gradient, force)
        | Cholesky metric ->
            Array.Clear force
            metric.UpdateMomentum(1.0, gradient, force)

    /// Saves this metric, or gives the saved one, which is of the same form.
    member this.Transfer(archive: Archive) : MassMatrix =
        match this with
        | LowRank metric -> LowRank(metric.Transfer archive)
        | Cholesky metric -> Cholesky(metric.Transfer archive)
