namespace MonteCarlo

open System
open System.Runtime.CompilerServices

module internal LaneBoxCox =
    /// BoxCox.apply over lanes by Kahan's correction, where exp(shape y) is a normal double.
    let inline apply<'V when Lanes<'V>> (shape: float) (y: 'V) : 'V =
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
            let x = LaneMath.line (LaneBoxCox.apply shape y) scale location
            LaneMath.lesser (LaneMath.greater x ('V.Of least)) ('V.Of most)
