namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// An Ising or Potts model. A configuration's probability is in proportion to exp(coupling * the number of edges whose
/// ends have one colour). A general model has a coupling of either sign for each edge, and an external field.
[<Sealed>]
type SpinModel private (graph: SpinGraph, colorCount: int, coupling: float, isIsing: bool, general: SpinEnergy option) =
    let sites = graph.SiteCount

    /// The Ising model, with weight exp(sum over edges of s s' / temperature): two colours and a coupling of
    /// 2 / temperature. The square lattice orders below 2.269185.
    static member Ising(temperature: float, graph: SpinGraph) : SpinModel =
        Require.positive (nameof temperature) temperature
        Require.atLeast (nameof temperature) 1e-300 temperature
        Require.notNull (nameof graph) graph
        SpinModel(graph, 2, 2.0 / temperature, true, None)

    /// The Potts model with 2 to 256 colours and a coupling of 0 or more on each edge. The square lattice orders above
    /// a coupling of log(1 + sqrt colours).
    static member Potts(colors: int, coupling: float, graph: SpinGraph) : SpinModel =
        Require.within (nameof colors) 2 256 colors
        Require.nonNegative (nameof coupling) coupling
        Require.notNull (nameof graph) graph
        SpinModel(graph, colors, coupling, false, None)

    static member private General
        (graph: SpinGraph, colors: int, isIsing: bool, couplings: float[], fields: float[][], inverseTemperature: float)
        : SpinModel =
        let each = if couplings.Length = 1 then Array.create graph.EdgeCount couplings[0] else couplings
        let energy = SpinEnergy(graph, each, fields, inverseTemperature)
        let mean = energy.TotalCoupling / float (Math.Max(1, graph.EdgeCount))
        SpinModel(graph, colors, inverseTemperature * mean, isIsing, Some energy)

    /// <summary>
    /// The Ising model with weight exp((sum over edges of J s s' + sum over sites of h s) / temperature).
    /// </summary>
    /// <param name="temperature">A positive number.</param>
    /// <param name="couplings">J, of either sign, for each of the graph's <c>Edges()</c>, or one for all.</param>
    /// <param name="fields">h for each site, or one for all.</param>
    /// <param name="graph">The sites and edges.</param>
    static member GeneralIsing
        (temperature: float, couplings: seq<float>, fields: seq<float>, graph: SpinGraph)
        : SpinModel =
        Require.positive (nameof temperature) temperature
        Require.atLeast (nameof temperature) 1e-300 temperature
        Require.notNull (nameof graph) graph
        // J s s' is 2 J if the ends agree, less a constant.
        let doubled = SpinEnergy.Read(nameof couplings, graph.EdgeCount, "edges", couplings) |> Array.map ((*) 2.0)
        let byColor =
            SpinEnergy.Read(nameof fields, graph.SiteCount, "sites", fields) |> Array.map (fun h -> [| -h; h |])
        SpinModel.General(graph, 2, true, doubled, byColor, 1.0 / temperature)

    /// <summary>
    /// The Potts model with weight exp(sum of J over the edges whose ends agree + sum over sites of h for their
    /// colours).
    /// </summary>
    /// <param name="colors">From 2 to 256.</param>
    /// <param name="couplings">J, of either sign, for each of the graph's <c>Edges()</c>, or one for all.</param>
    /// <param name="fields">A row for each site, or one for all, with h for each colour.</param>
    /// <param name="graph">The sites and edges.</param>
    static member GeneralPotts(colors: int, couplings: seq<float>, fields: MatrixLike, graph: SpinGraph) : SpinModel =
        Require.within (nameof colors) 2 256 colors
        Require.notNull (nameof graph) graph
        let given = SpinEnergy.Read(nameof couplings, graph.EdgeCount, "edges", couplings)
        let rows = Dense.matrix (nameof fields) fields

        if (rows.Length <> 1 && rows.Length <> graph.SiteCount) || rows[0].Length <> colors then
            let shape = $"{rows.Length} by {rows[0].Length}"
            Require.fail (nameof fields) $"be 1 by {colors} or {graph.SiteCount} by {colors}" shape

        let byColor = rows |> Array.map (fun row -> SpinEnergy.Read(nameof fields, colors, "colours", row))
        SpinModel.General(graph, colors, false, given, byColor, 1.0)

    /// The couplings and fields of a general model.
    member internal _.Terms: SpinEnergy option = general

    /// The sites and edges.
    member _.Graph: SpinGraph = graph

    /// The number of colours that a site may take.
    member _.ColorCount: int = colorCount

    /// What an edge whose ends agree adds to the log of the weight. For a general model it is the mean over the edges.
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

    /// An ordered initial configuration (a cold start), in which every site has the same random colour.
    member this.Ordered: Rand<SpinConfiguration> =
        Rand.intBelow colorCount |> Rand.map (fun color -> this.Wrap(Array.create sites (byte color)))

    /// A disordered initial configuration (a hot start), with an independent random colour at each site.
    member this.Disordered: Rand<SpinConfiguration> =
        Rand.intBelow colorCount
        |> Rand.map byte
        |> Rand.array sites
        |> Rand.map (fun colors -> this.Wrap colors)

    member private _.EqualCouplingEnergy(colors: byte[]) : float =
        let offsets, neighbors = graph.Offsets, graph.Neighbors
        let mutable agreeingEnds = 0

        for site in 0 .. sites - 1 do
            for k in offsets[site] .. offsets[site + 1] - 1 do
                agreeingEnds <- agreeingEnds + Convert.ToInt32(colors[neighbors[k]] = colors[site])

        float (if isIsing then graph.EdgeCount - agreeingEnds else -agreeingEnds / 2)

    /// The energy divided by the number of sites. An Ising edge has the energy -s s', and a Potts edge -1 if its ends
    /// agree and otherwise 0. In a general model those are multiplied by J, and a site adds -h s, or -h for its colour.
    member this.Energy(spins: SpinConfiguration) : float =
        let colors = this.Read(nameof spins, spins)

        match general with
        | Some terms -> ((if isIsing then 0.5 * terms.TotalCoupling else 0.0) - terms.Sum colors) / float sites
        | None -> this.EqualCouplingEnergy colors / float sites

    /// The magnetisation. For an Ising model it is the mean spin, from -1 to 1. For a Potts model with q colours it is
    /// (q f - 1) / (q - 1), where f is the fraction of sites with the commonest colour.
    member this.Magnetization(spins: SpinConfiguration) : float =
        let counts = Array.zeroCreate<int> colorCount

        for color in this.Read(nameof spins, spins) do
            counts[int color] <- counts[int color] + 1

        let count = if isIsing then counts[1] else Array.max counts
        (float colorCount * float count - float sites) / (float (colorCount - 1) * float sites)

    /// The kind of model and its size, as text.
    override _.ToString() : string =
        if general.IsSome && isIsing then
            $"GeneralIsing(temperature {Require.show (1.0 / general.Value.InverseTemperature)}, {sites} sites)"
        elif general.IsSome then
            $"GeneralPotts({colorCount} colours, {sites} sites)"
        elif isIsing then
            $"Ising(temperature {Require.show (2.0 / coupling)}, {sites} sites)"
        else
            $"Potts({colorCount} colours, coupling {Require.show coupling}, {sites} sites)"
