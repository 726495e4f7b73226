namespace MonteCarlo

open System

/// Scrambled Sobol points. The outer uniform supplies the digits after the 32nd.
[<Sealed>]
type internal SobolDesign(seed: uint64) =
    inherit CellDesign()
    override _.Dimensions: int = Sobol.Dimensions
    override _.CellCount: float = 1.0 / Sobol.Cell
    override _.Cells(first: int, dimension: int, cells: Span<float>) : unit =
        DesignCells.sobol seed dimension first cells

    override _.Coordinate(point: int, dimension: int, uniform: float) : float =
        (float (Sobol.scrambledCell seed (uint32 point) dimension) + uniform) * Sobol.Cell

/// Scrambled Halton points. Once a point is alone in its cell, the outer uniform supplies its other digits.
[<Sealed>]
type internal HaltonDesign(count: int, seed: uint64) =
    inherit Design()
    override _.Dimensions: int = Halton.Dimensions

    override _.Coordinate(point: int, dimension: int, uniform: float) : float =
        Halton.scrambled seed (int64 count) (uint32 point) dimension uniform

/// A shifted lattice, folded by the tent map. The fold keeps each point uniform and makes any model periodic, which a
/// lattice needs for its best rate (Hickernell, 2002).
[<Sealed>]
type internal LatticeDesign(count: int, dimensions: int, generator: CachedSequence<int>, seed: uint64) =
    inherit Design()
    override _.Dimensions: int = dimensions

    override _.Coordinate(point: int, dimension: int, _: float) : float =
        1.0 - abs (2.0 * Lattice.shifted seed count (generator.At dimension) (int64 point) dimension - 1.0)
