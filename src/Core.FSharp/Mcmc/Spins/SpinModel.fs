namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A ferromagnetic Ising or Potts model with no external field. A configuration's probability is in proportion to
/// exp(coupling * the number of edges whose ends have one colour).
[<Sealed>]
type SpinModel private (graph: SpinGraph, colorCount: int, coupling: float, isIsing: bool) =
    let sites = graph.SiteCount

    /// The Ising model, with weight exp(sum over edges of s s' / temperature): two colours and a coupling of
    /// 2 / temperature. The square lattice orders below 2.269185.
    static member Ising(temperature: float, graph: SpinGraph) : SpinModel =
        Require.positive (nameof temperature) temperature
        Require.atLeast (nameof temperature) 1e-300 temperature
        Require.notNull (nameof graph) graph
        SpinModel(graph, 2, 2.0 / temperature, true)

    /// The Potts model with 2 to 256 colours and a coupling of 0 or more on each edge. The square lattice orders above
    /// a coupling of log(1 + sqrt colours).
    static member Potts(colors: int, coupling: float, graph: SpinGraph) : SpinModel =
        Require.within (nameof colors) 2 256 colors
        Require.nonNegative (nameof coupling) coupling
        Require.notNull (nameof graph) graph
        SpinModel(graph, colors, coupling, false)

    /// The sites and edges.
    member _.Graph: SpinGraph = graph

    /// The number of colours that a site may take.
    member _.ColorCount: int = colorCount

    /// What an edge whose ends agree adds to the log of the weight.
    member _.Coupling: float = coupling

    /// Takes over an array that nothing will change again.
    member internal _.Wrap(colors: byte[]) : SpinConfiguration = SpinConfiguration(graph.Columns, colorCount, colors)

    member internal _.Read(name: string, spins: SpinConfiguration) : byte[] =
        ArgumentNullException.ThrowIfNull(spins, name)

        if spins.SiteCount <> sites || spins.Columns <> graph.Columns || spins.ColorCount <> colorCount then
            Require.fail name $"have the model's {graph.Rows} x {graph.Columns} sites and {colorCount} colours" spins

        spins.Colors

    /// The configuration with these colours, site by site.
    member this.Configuration(colors: seq<int>) : SpinConfiguration =
        Require.notNull (nameof colors) colors
        let given = colors |> Seq.truncate (sites + 1) |> Array.ofSeq

        if given.Length <> sites then
            let found = if given.Length > sites then "longer" else $"of length {given.Length}"
            Require.fail (nameof colors) $"hold one colour for each of {sites} sites" found

        for color in given do
            Require.within (nameof colors) 0 (colorCount - 1) color

        this.Wrap(Array.map byte given)

    /// The cold start: one random colour at every site.
    member this.Ordered: Rand<SpinConfiguration> =
        Rand.intBelow colorCount |> Rand.map (fun color -> this.Wrap(Array.create sites (byte color)))

    /// The hot start: an independent random colour at each site.
    member this.Disordered: Rand<SpinConfiguration> =
        Rand.intBelow colorCount
        |> Rand.map byte
        |> Rand.array sites
        |> Rand.map (fun colors -> this.Wrap colors)

    /// The energy divided by the number of sites. An Ising edge has the energy -s s', and a Potts edge -1 if its ends
    /// agree and otherwise 0.
    member this.Energy(spins: SpinConfiguration) : float =
        let colors = this.Read(nameof spins, spins)
        let offsets, neighbors = graph.Offsets, graph.Neighbors
        let mutable agreeingEnds = 0

        for site in 0 .. sites - 1 do
            for k in offsets[site] .. offsets[site + 1] - 1 do
                agreeingEnds <- agreeingEnds + Convert.ToInt32(colors[neighbors[k]] = colors[site])

        float (if isIsing then graph.EdgeCount - agreeingEnds else -agreeingEnds / 2) / float sites

    /// For Ising, the mean spin, from -1 to 1. For Potts with q colours, (q * share - 1) / (q - 1), from 0 to 1, where
    /// share is that of the commonest colour.
    member this.Magnetization(spins: SpinConfiguration) : float =
        let counts = Array.zeroCreate<int> colorCount

        for color in this.Read(nameof spins, spins) do
            counts[int color] <- counts[int color] + 1

        let count = if isIsing then counts[1] else Array.max counts
        (float colorCount * float count - float sites) / (float (colorCount - 1) * float sites)

    /// The kind of model and its size, as text.
    override _.ToString() : string =
        if isIsing then
            $"Ising(temperature {Require.show (2.0 / coupling)}, {sites} sites)"
        else
            $"Potts({colorCount} colours, coupling {Require.show coupling}, {sites} sites)"
