namespace MonteCarlo

open System
open System.Numerics

/// A Latin hypercube in as many dimensions as a model asks for. Each dimension's permutation of the cells is computed
/// from a hash and never stored.
[<Sealed>]
type internal LatinDesign(count: int, seed: uint64) =
    inherit CellDesign()
    let size = uint64 count
    // On fewer bits the rounds below reach too few permutations.
    let bits = max 5 (BitOperations.Log2(size - 1UL) + 1)
    let mask = (1UL <<< bits) - 1UL

    /// A keyed bijection of the numbers up to the mask.
    let shuffle (key: uint64) (start: uint64) : uint64 =
        let mutable x = start

        for round in 0..3 do
            let part = BitOperations.RotateRight(key, 16 * round)
            x <- ((x + part) * ((part >>> 29) ||| 1UL)) &&& mask
            x <- x ^^^ (x >>> (bits / 2))

        x

    /// A random rotation makes each point's cell uniform, whatever the quality of the shuffle.
    let rotation (key: uint64) : uint64 =
        let mutable low = 0UL
        Math.BigMul(Streams.mix key, size, &low)

    override _.Dimensions: int = Int32.MaxValue
    override _.CellCount: float = float count

    override _.Cells(first: int, dimension: int, cells: Span<float>) : unit =
        let key = Owen.key seed dimension
        DesignCells.latin count bits key (uint32 (rotation key)) first cells

    override _.Coordinate(point: int, dimension: int, uniform: float) : float =
        let key = Owen.key seed dimension
        // Following the bijection's cycle back into range restricts it to the cells. The point itself is on that cycle.
        let mutable cell = shuffle key (uint64 point)

        while cell >= size do
            cell <- shuffle key cell

        let rotated = cell + rotation key
        (float (if rotated >= size then rotated - size else rotated) + uniform) / float count
