namespace MonteCarlo.FSharp

open MonteCarlo

/// Low-discrepancy point sets. To run a model on them and get a standard error, use `VarianceReduction.sobol`, `halton`
/// or `lattice`.
[<RequireQualifiedAccess>]
module PointSet =
    let inline private define
        (dimension: int)
        (count: int64)
        ([<InlineIfLambda>] coordinate: int64 -> int -> float)
        : PointSet =
        PointSet
            { new PointSource(dimension, count) with
                member _.Coordinate(index: int64, axis: int) : float = coordinate index axis }

    /// Van der Corput's sequence in one dimension, in a base from 2 to 65,536: in base 2 it is 0, 1/2, 1/4, 3/4, ...
    let vanDerCorput (radix: int) : PointSet =
        Require.within (nameof radix) 2 65536 radix
        define 1 Halton.Count (fun index _ -> Halton.radicalInverse radix index)

    /// Halton's sequence from the origin, in up to 1,024 dimensions. Beyond about ten, use `scrambledHalton`.
    let halton (dimension: int) : PointSet =
        Require.within (nameof dimension) 1 Halton.Dimensions dimension
        define dimension Halton.Count (fun index axis -> Halton.radicalInverse (Halton.primes.At axis) index)

    /// Halton's sequence under a nested scramble of its digits, which makes each point uniform.
    let scrambledHalton (dimension: int) : Rand<PointSet> =
        Require.within (nameof dimension) 1 Halton.Dimensions dimension

        Rand.bits
        |> Rand.map (fun seed ->
            define dimension Halton.Count (fun index axis ->
                Halton.scrambled seed Halton.Count (uint32 index) axis 0.5))

    /// <summary>
    /// The unscrambled Sobol sequence, starting at the origin. It uses the direction numbers of Joe and Kuo (2008), in
    /// Gray-code order.
    /// </summary>
    /// <param name="dimension">The number of coordinates, from 1 to 21,201.</param>
    /// <exception cref="T:System.ArgumentException">The dimension is outside its range.</exception>
    let sobol (dimension: int) : PointSet =
        Require.within (nameof dimension) 1 Sobol.Dimensions dimension
        PointSet(SobolSource(dimension, ValueNone))

    /// <summary>
    /// The Sobol sequence with a random hash-based Owen scramble. Each point is uniform over the centres of cells of
    /// side 2^-32.
    /// </summary>
    /// <param name="dimension">The number of coordinates, from 1 to 21,201.</param>
    /// <exception cref="T:System.ArgumentException">The dimension is outside its range.</exception>
    let scrambledSobol (dimension: int) : Rand<PointSet> =
        Require.within (nameof dimension) 1 Sobol.Dimensions dimension
        Rand.bits |> Rand.map (fun seed -> PointSet(SobolSource(dimension, ValueSome seed)))

    let private generatingVector (count: int) (dimension: int) : int[] =
        let generator = Lattice.generator count
        Require.within (nameof dimension) 1 Lattice.Dimensions dimension
        Array.init dimension generator.At

    /// A rank-1 lattice rule of up to 2^24 points in up to 1,024 dimensions. Use all of its points. The generating
    /// vector comes from a component-by-component search with weight 1 / j^2 on dimension j.
    let lattice (count: int) (dimension: int) : PointSet =
        let z, size = generatingVector count dimension, int64 count
        define dimension size (fun index axis -> float (index * int64 z[axis] % size) / float size)

    /// A rank-1 lattice rule with a uniform random shift modulo 1. The generating vector is found once, and each run
    /// draws a new shift.
    let shiftedLattice (count: int) (dimension: int) : Rand<PointSet> =
        let z = generatingVector count dimension

        Rand.bits
        |> Rand.map (fun seed ->
            define dimension (int64 count) (fun index axis -> Lattice.shifted seed count z[axis] index axis))

    /// The point at an index from 0.
    let point (index: int64) (points: PointSet) : float[] =
        Require.notNull (nameof points) points
        points.Point index

    /// The first `count` points. `Fill` writes them into a span instead.
    let take (count: int) (points: PointSet) : float[][] =
        Require.notNull (nameof points) points
        points.Take count

    /// The set without its first `count` points, in constant time.
    let skip (count: int64) (points: PointSet) : PointSet =
        Require.notNull (nameof points) points
        points.Skip count

    /// The same points with each coordinate of 0 replaced by 2^-33, so that quantile functions stay finite on an
    /// unscrambled set.
    let interior (points: PointSet) : PointSet =
        Require.notNull (nameof points) points
        points.Interior()
