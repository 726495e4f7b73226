namespace MonteCarlo

open System

/// Arithmetic on vectors of one length. Short ones, for which vector lanes do not pay, take a plain loop.
module internal Coordinates =
    [<Literal>]
    let private Short: int = 24

    let dot (a: float[]) (b: float[]) : float =
        if a.Length < Short then Dense.dot a.Length a b else Products.dot (ArraySegment a) (Span b)

    /// Adds a multiple of the source to the sum.
    let addScaled (factor: float) (source: float[]) (sum: float[]) : unit =
        if sum.Length < Short then
            for i in 0 .. sum.Length - 1 do
                sum[i] <- sum[i] + factor * source[i]
        else
            Products.addScaled factor (ArraySegment source) (Span sum)
