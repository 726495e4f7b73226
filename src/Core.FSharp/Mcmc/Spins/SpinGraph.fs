namespace MonteCarlo

open System

/// The sites of a spin model, counted from 0, and the two-way edges between them.
[<Sealed>]
type SpinGraph private (rows: int, columns: int, ends: int[], listEnds: unit -> int[]) =
    static let maxSites = 1 <<< 26
    let sites = rows * columns
    let offsets = Array.zeroCreate<int>(sites + 1)
    let neighbors = Array.zeroCreate<int> ends.Length
    let mutable maxDegree = 0

    do
        for site in ends do
            offsets[site + 1] <- offsets[site + 1] + 1

        for site in 1..sites do
            maxDegree <- Math.Max(maxDegree, offsets[site])
            offsets[site] <- offsets[site] + offsets[site - 1]

        let free = Array.copy offsets

        for i in 0 .. ends.Length - 1 do
            let site = ends[i]
            neighbors[free[site]] <- ends[i ^^^ 1]
            free[site] <- free[site] + 1

    static let torusEnds (rows: int) (columns: int) : int[] =
        let ends = Array.zeroCreate<int>(4 * rows * columns)

        for row in 0 .. rows - 1 do
            for column in 0 .. columns - 1 do
                let site = row * columns + column
                ends[4 * site] <- site
                ends[4 * site + 1] <- row * columns + (column + 1) % columns
                ends[4 * site + 2] <- site
                ends[4 * site + 3] <- (row + 1) % rows * columns + column

        ends

    /// A square lattice with periodic boundaries and at most 2^26 sites, numbered row by row. Each side is at least 2.
    /// Every site has four edges, so along a side of 2 a pair is joined twice.
    static member Torus(rows: int, columns: int) : SpinGraph =
        Require.within (nameof rows) 2 (maxSites / 2) rows
        Require.within (nameof columns) 2 (maxSites / rows) columns
        // A large lattice lists its edges again when asked, which saves keeping them.
        SpinGraph(rows, columns, torusEnds rows columns, (fun () -> torusEnds rows columns))

    /// Any graph of 1 to 2^26 sites, laid out as one row. Give each edge once: a repeated edge counts again. A loop is
    /// refused, and a site may have no edge.
    static member FromEdges(sites: int, edges: seq<struct (int * int)>) : SpinGraph =
        Require.within (nameof sites) 1 maxSites sites
        Require.notNull (nameof edges) edges
        let ends = ResizeArray<int>()

        for struct (a, b) in edges do
            if a = b || Math.Min(a, b) < 0 || Math.Max(a, b) >= sites then
                Require.fail (nameof edges) $"join two different sites from 0 to {sites - 1}" $"given ({a}, {b})"

            ends.Add a
            ends.Add b

        let all = ends.ToArray()
        SpinGraph(1, sites, all, (fun () -> all))

    /// The number of sites.
    member _.SiteCount: int = sites

    /// The number of edges.
    member _.EdgeCount: int = neighbors.Length / 2

    /// The edges, in the order in which a model takes their couplings: as they were given, or on a torus each site's
    /// edge to the right and then its edge down.
    member _.Edges() : struct (int * int)[] =
        let all = listEnds ()
        Array.init (all.Length / 2) (fun edge -> struct (all[2 * edge], all[2 * edge + 1]))

    /// A value for each entry of Neighbors, from one for each edge.
    member internal _.ByNeighbor(values: float[]) : float[] =
        let spread, free = Array.zeroCreate<float> neighbors.Length, Array.copy offsets

        listEnds ()
        |> Array.iteri (fun i site ->
            spread[free[site]] <- values[i / 2]
            free[site] <- free[site] + 1)

        spread

    /// The rows of a torus; 1 for another graph.
    member _.Rows: int = rows

    /// The sites in each row.
    member _.Columns: int = columns

    /// Where each site's neighbours start in Neighbours, and lastly where they all end.
    member internal _.Offsets: int[] = offsets

    member internal _.Neighbors: int[] = neighbors
    member internal _.MaxDegree: int = maxDegree

    /// The numbers of sites and edges, as text.
    override this.ToString() : string = $"SpinGraph({sites} sites, {this.EdgeCount} edges)"

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes the graphs of spin models.
[<RequireQualifiedAccess>]
module SpinGraph =
    /// A square lattice with periodic boundaries, numbered row by row. Each side is at least 2.
    let torus (rows: int) (columns: int) : SpinGraph = SpinGraph.Torus(rows, columns)

    /// Any graph on the sites 0 to sites - 1. A repeated edge counts again, and a loop is refused.
    let ofEdges (sites: int) (edges: seq<int * int>) : SpinGraph =
        SpinGraph.FromEdges(sites, Require.items (nameof edges) edges |> Seq.map (fun (a, b) -> struct (a, b)))
