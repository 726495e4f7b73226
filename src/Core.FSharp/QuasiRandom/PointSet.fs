namespace MonteCarlo

open System

/// One construction of points in the unit cube.
[<AbstractClass>]
type internal PointSource(dimension: int, count: int64) =
    member _.Dimension: int = dimension
    member _.Count: int64 = count
    abstract Coordinate: index: int64 * axis: int -> float

    /// Whole points from an index on, one after another. The caller has checked that they exist.
    abstract Fill: start: int64 * target: Span<float> -> unit

    default this.Fill(start: int64, target: Span<float>) : unit =
        for row in 0 .. target.Length / dimension - 1 do
            for axis in 0 .. dimension - 1 do
                target[row * dimension + axis] <- this.Coordinate(start + int64 row, axis)

/// An immutable set of low-discrepancy points in the unit cube, numbered from 0, with direct access to any point. No
/// coordinate is 1. An unscrambled set starts at the origin, and a randomised one has no coordinate of 0.
[<Sealed>]
type PointSet internal (source: PointSource, skipped: int64, liftsZero: bool) =
    internal new(source: PointSource) = PointSet(source, 0L, false)

    /// The number of coordinates in each point.
    member _.Dimension: int = source.Dimension

    /// The number of points: a lattice's size, or 2^32 for a sequence, less any that were skipped.
    member _.Count: int64 = source.Count - skipped

    /// Writes the points from index `start` on, one after another. The span's length must be a multiple of `Dimension`.
    member this.Fill(start: int64, destination: Span<float>) : unit =
        if destination.Length % source.Dimension <> 0 then
            Require.fail
                (nameof destination)
                $"have a length that is a multiple of {source.Dimension}"
                destination.Length

        Require.within (nameof start) 0L this.Count start
        let wanted, left = int64 (destination.Length / source.Dimension), this.Count - start

        if wanted > left then
            Require.fail (nameof destination) $"hold at most the {left} points that are left" $"{wanted} points long"

        source.Fill(skipped + start, destination)
        if liftsZero then destination.Replace(0.0, Math.ScaleB(1.0, -33))

    /// The point at an index from 0.
    member this.Point(index: int64) : float[] =
        Require.within (nameof index) 0L (this.Count - 1L) index
        let point = Array.zeroCreate source.Dimension
        this.Fill(index, Span point)
        point

    /// The first `count` points.
    member this.Take(count: int) : float[][] =
        Require.within (nameof count) 0L (min this.Count (int64 Array.MaxLength)) (int64 count)
        Array.init count (fun index -> this.Point(int64 index))

    /// The set without its first `count` points, in constant time. Sobol points stay balanced only in blocks of 2^m
    /// that start at a multiple of 2^m.
    member this.Skip(count: int64) : PointSet =
        Require.within (nameof count) 0L (this.Count - 1L) count
        PointSet(source, skipped + count, liftsZero)

    /// The same points with each coordinate 0 moved to 2^-33, half of Sobol's finest cell, so that a quantile function
    /// stays finite and no point need be dropped.
    member _.Interior() : PointSet = PointSet(source, skipped, true)
