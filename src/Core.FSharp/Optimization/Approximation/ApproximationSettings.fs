namespace MonteCarlo

/// Settings for stochastic approximation: its gains (step sizes), constraints and averaging.
[<Sealed>]
type StochasticApproximation
    internal (gains: StepSize, box: Box option, projection: float[] -> float[], burnIn: int64 option, isCommon: bool) =
    /// The step sizes by which the estimated gradient is multiplied.
    member _.Gains: StepSize = gains

    member internal _.Box: Box option = box
    member internal _.Projection: float[] -> float[] = projection

    /// The steps before averaging begins, if it does.
    member internal _.BurnIn: int64 option = burnIn

    member internal _.IsCommon: bool = isCommon

    member internal _.Clamp(point: float[]) : float[] =
        match box with
        | Some bounds -> bounds.Clamp point
        | None -> point
