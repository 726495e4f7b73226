namespace MonteCarlo

open System
open System.Numerics

/// The result of the spectral test: the most widely spaced family of parallel hyperplanes that contains every tuple of
/// successive uniforms from a linear congruential engine.
[<Sealed>]
type SpectralResult internal (modulus: BigInteger, normal: BigInteger[]) =
    /// The t-th power of Hermite's constant, for t from 2 to 8.
    static let hermite: float[] = [| 4.0 / 3.0; 2.0; 4.0; 8.0; 64.0 / 3.0; 64.0; 256.0 |]

    /// The length of the tuples.
    member _.Dimension: int = normal.Length

    /// A shortest vector of the dual lattice, normal to the planes, as a new array. Its first non-zero entry is positive.
    member _.Normal: int64[] =
        let direction = normal |> Array.find (fun x -> not x.IsZero) |> sign
        normal |> Array.map (fun x -> int64 direction * int64 x)

    /// The exact squared length of the shortest vector of the dual lattice.
    member _.SquaredLength: BigInteger = LatticeReduction.squaredLength normal

    /// The distance between neighbouring planes in the unit cube. Smaller is better.
    member this.Spacing: float = 1.0 / sqrt (float this.SquaredLength)

    /// The figure of merit, from 0 to 1, where larger is better: the least spacing possible for a lattice of this
    /// density, divided by the actual spacing.
    member this.Merit: float =
        let t = float normal.Length
        1.0 / (this.Spacing * hermite[normal.Length - 2] ** (0.5 / t) * float modulus ** (1.0 / t))

    /// The dimension, the spacing and the merit.
    override this.ToString() : string =
        FormattableString.Invariant $"dimension {this.Dimension}: planes {this.Spacing:G3} apart, merit {this.Merit:F3}"
