namespace MonteCarlo

open System
open System.Runtime.CompilerServices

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

    /// BoxCox.apply over lanes by Kahan's correction, where exp(shape y) is a normal double.
    let inline lanes<'V when Lanes<'V>> (shape: float) (y: 'V) : 'V =
        let t = 'V.Of shape *. y
        let u = LaneMath.exp t
        let size = LaneMath.magnitude t
        let divisor = 'V.Select('V.Less(size, 'V.Of 1.0), LaneMath.logPositive u /. y, 'V.Of shape)
        'V.Select('V.Less(size, 'V.Of 4e-16), y, (u -. 'V.Of 1.0) /. divisor)

/// location + scale * BoxCox.apply shape y, kept between two ends.
[<Struct; NoEquality; NoComparison>]
type internal BoxCoxFunction(location: float, scale: float, shape: float, least: float, most: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(y: 'V) : 'V =
            let x = LaneMath.line (BoxCox.lanes shape y) scale location
            LaneMath.lesser (LaneMath.greater x ('V.Of least)) ('V.Of most)
