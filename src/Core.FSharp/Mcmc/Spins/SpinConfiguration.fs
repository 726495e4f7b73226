namespace MonteCarlo

open System

/// A colour for each site, counted from 0. In an Ising model, colour 0 is the spin -1 and colour 1 the spin +1. It is
/// immutable, and equal to any other with the same shape and colours.
[<Sealed; SavedByFields>]
type SpinConfiguration internal (columns: int, colorCount: int, colors: byte[]) =
    /// Never changed.
    member internal _.Colors: byte[] = colors

    /// The number of colours that a site may take.
    member _.ColorCount: int = colorCount

    /// The number of sites.
    member _.SiteCount: int = colors.Length

    /// The rows of a torus; 1 for another graph.
    member _.Rows: int = colors.Length / columns

    /// The sites in each row.
    member _.Columns: int = columns

    /// The colour of a site.
    member _.Item
        with get (site: int): int =
            Require.within (nameof site) 0 (colors.Length - 1) site
            int colors[site]

    /// The colour at a row and a column.
    member this.Item
        with get (row: int, column: int): int =
            Require.within (nameof row) 0 (this.Rows - 1) row
            Require.within (nameof column) 0 (columns - 1) column
            int colors[row * columns + column]

    /// The colours in new arrays, one for each row.
    member _.ToRows() : int[][] = colors |> Array.map int |> Array.chunkBySize columns

    /// Whether the object is a configuration of the same shape and colours.
    override _.Equals(other: obj) : bool =
        match other with
        | :? SpinConfiguration as that -> columns = that.Columns && colorCount = that.ColorCount && colors = that.Colors
        | _ -> false

    /// A hash of the colours.
    override _.GetHashCode() : int =
        let mutable hash = HashCode()
        hash.AddBytes(ReadOnlySpan colors)
        hash.ToHashCode()

    /// The shape and the number of colours, as text.
    override this.ToString() : string = $"SpinConfiguration({this.Rows} x {columns}, {colorCount} colours)"
