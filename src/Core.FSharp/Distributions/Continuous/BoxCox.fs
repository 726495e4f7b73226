namespace MonteCarlo

open System

/// The map from y to (exp(shape y) - 1) / shape, which is y itself at a shape of 0. It takes the exponential
/// distribution to the generalised Pareto, and Gumbel's to the generalised extreme value distribution.
module internal BoxCox =
    /// A bulk exponential and its logarithm are under 37 in size, so up to this shape exp(shape y) is a normal double.
    [<Literal>]
    let BulkShape: float = 16.0

    let apply (shape: float) (y: float) : float = if abs (shape * y) < Roundoff then y else expm1 (shape * y) / shape

    /// scale * apply shape y, also where the map alone would overflow.
    let scaled (scale: float) (shape: float) (y: float) : float =
        if shape * y < 700.0 then
            scale * apply shape y
        else
            Math.CopySign(exp (shape * y + logRatio scale (abs shape)), shape)

    /// The y that `scaled` takes to x. It is infinite at and beyond the end of the range.
    let invert (scale: float) (shape: float) (x: float) : float =
        let t = shape * (x / scale)

        if shape = 0.0 || abs t < Roundoff then x / scale
        elif t < -0.5 then log (Math.Max(0.0, fma shape x scale / scale)) / shape
        elif t < infinity then log1p t / shape
        else (log (abs shape) + logRatio (abs x) scale) / shape
