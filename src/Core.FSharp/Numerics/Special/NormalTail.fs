namespace MonteCarlo

open MathNet.Numerics

/// The standard normal distribution.
module internal NormalTail =
    let inline logDensity (z: float) : float = -0.5 * z * z - Constants.LogSqrt2Pi

    /// 1 / mills z - z for z >= 3, by Laplace's continued fraction, whose error after n terms is exp(-2 z sqrt n).
    let private hazardExcess (z: float) : float =
        let mutable rest = z

        for k in 16 + int (400.0 / (z * z)) .. -1 .. 2 do
            rest <- z + float k / rest

        1.0 / rest

    /// Mills' ratio P(Z > z) / density(z).
    let mills (z: float) : float =
        if z >= 3.0 then
            1.0 / (z + hazardExcess z)
        else
            0.5 * SpecialFunctions.Erfc(z * Constants.Sqrt1Over2) * exp (-logDensity z)

    /// 1 - z mills z: the rate at which Mills' ratio falls.
    let millsFall (z: float) : float = if z >= 3.0 then 1.0 / (1.0 + z / hazardExcess z) else 1.0 - z * mills z

    let at (z: float) : Tail =
        let side = if z > 0.0 then Side.Upper else Side.Lower
        let size = abs z

        if size < 8.0 then
            Tail.Of(side, 0.5 * SpecialFunctions.Erfc(size * Constants.Sqrt1Over2))
        else
            Tail(side, mills size * Constants.InvSqrt2Pi, -0.5 * z * z)

    /// The vector kernel on one lane, so that single and bulk draws by inversion agree bit for bit.
    let quantile (p: float) : float = (LaneQuantile.normal (Lanes1 p)).V

    let invert (side: Side) (p: float) : float = if side.IsLower then quantile p else 0.0 - quantile p
