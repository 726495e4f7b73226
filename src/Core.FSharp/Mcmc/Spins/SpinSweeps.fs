namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Changes colours in place in a way that leaves a spin model's distribution invariant. It may own working space, so
/// each chain makes its own.
type internal SpinSweep = delegate of colors: byte[] * rng: byref<Rng> -> unit

[<Sealed>]
type internal SpinWalker(model: SpinModel, sweep: SpinSweep) =
    inherit Walker<SpinConfiguration>()

    override _.Check(position: byref<Position<SpinConfiguration>>) : unit =
        model.Read("start", position.Value) |> ignore

    override _.Step(position: byref<Position<SpinConfiguration>>, rng: byref<Rng>) : unit =
        let colors = Array.copy (model.Read("start", position.Value))
        sweep.Invoke(colors, &rng)
        position <- Position(model.Wrap colors)

module internal SpinSweeps =
    /// The chance that a Metropolis or Wolff move is tried. Moves that are certain can trap a chain: a fixed-order
    /// sweep flips some striped states to and fro for ever, and an even number of one-site clusters keeps the parity.
    [<Literal>]
    let AttemptProbability: float = 0.875

    let inline otherColor (count: int) (color: byte) (rng: byref<Rng>) : byte =
        if count = 2 then
            color ^^^ 1uy
        else
            let drawn = Direct.intBelow (count - 1) &rng
            byte (if drawn < int color then drawn else drawn + 1)

    /// The first colour whose running total of weights reaches a level.
    let inline colorAt (totals: float[]) (level: float) : byte =
        let mutable chosen = 0

        for color in 0 .. totals.Length - 2 do
            chosen <- chosen + Convert.ToInt32(totals[color] < level)

        byte chosen

    /// Counts each sweep as one accepted move.
    let counted (counter: MoveCounter) (sweep: SpinSweep) : SpinSweep =
        SpinSweep(fun colors rng ->
            sweep.Invoke(colors, &rng)
            counter.Count true)

    /// For each number of agreeing edges lost, the factor by which the weight falls.
    let private boltzmannFactors (model: SpinModel) : float[] =
        Array.init (model.Graph.MaxDegree + 1) (fun lost -> exp (-model.Coupling * float lost))

    /// The chance that an agreeing edge is a bond in the Fortuin-Kasteleyn representation.
    let private bondProbability (model: SpinModel) : float = 1.0 - exp -model.Coupling

    let metropolis (model: SpinModel) (counter: MoveCounter) : SpinSweep =
        let offsets, neighbors, count = model.Graph.Offsets, model.Graph.Neighbors, model.ColorCount
        let thresholds = boltzmannFactors model |> Array.map (fun factor -> AttemptProbability * factor)

        SpinSweep(fun colors rng ->
            for site in 0 .. colors.Length - 1 do
                // Given that the move is attempted, u is still uniform, so it also serves for the Metropolis test. The
                // ratios are few and tabulated, which saves the second variate that `Metropolis.accepts` would draw.
                let u = Direct.uniform &rng

                if u < AttemptProbability then
                    let current = colors[site]
                    let proposed = otherColor count current &rng
                    let mutable lost = 0

                    for k in offsets[site] .. offsets[site + 1] - 1 do
                        let color = colors[neighbors[k]]
                        lost <- lost + Convert.ToInt32((color = current)) - Convert.ToInt32((color = proposed))

                    // The index is max(lost, 0), with no branch to mispredict.
                    let isAccepted = u < thresholds[lost &&& ~~~(lost >>> 31)]
                    counter.Count isAccepted
                    if isAccepted then colors[site] <- proposed)

    /// The heat bath for two colours. It takes one uniform a site, and on the same uniforms it keeps the order of two
    /// configurations, which coupling from the past relies on.
    let monotoneHeatBath (model: SpinModel) : SpinSweep =
        let offsets, neighbors, most = model.Graph.Offsets, model.Graph.Neighbors, model.Graph.MaxDegree
        let upChances = Array.init (2 * most + 1) (fun i -> 1.0 / (1.0 + exp (-model.Coupling * float (i - most))))

        SpinSweep(fun colors rng ->
            for site in 0 .. colors.Length - 1 do
                let mutable field = most

                for k in offsets[site] .. offsets[site + 1] - 1 do
                    field <- field + 2 * int colors[neighbors[k]] - 1

                colors[site] <- Convert.ToByte(Direct.uniform &rng < upChances[field]))

    let private pottsHeatBath (model: SpinModel) : SpinSweep =
        let offsets, neighbors, count = model.Graph.Offsets, model.Graph.Neighbors, model.ColorCount
        let weights = boltzmannFactors model
        let tally, totals = Array.zeroCreate<int> count, Array.zeroCreate<float> count

        SpinSweep(fun colors rng ->
            for site in 0 .. colors.Length - 1 do
                // Weights are relative to the commonest colour nearby, so that none overflows.
                let mutable most = 0

                for k in offsets[site] .. offsets[site + 1] - 1 do
                    let color = int colors[neighbors[k]]
                    tally[color] <- tally[color] + 1
                    most <- Math.Max(most, tally[color])

                let mutable total = 0.0

                for color in 0 .. count - 1 do
                    total <- total + weights[most - tally[color]]
                    totals[color] <- total
                    tally[color] <- 0

                colors[site] <- colorAt totals (total * Direct.uniform &rng))

    let heatBath (model: SpinModel) (counter: MoveCounter) : SpinSweep =
        counted counter (if model.ColorCount = 2 then monotoneHeatBath model else pottsHeatBath model)

    /// Grows the cluster of a seed, trying each edge at most once, lists it in `pending` and gives its size. In
    /// `unclaimed`, a site holds its old colour until it joins, and then `claim`, which differs from the seed's.
    let inline private growCluster
        (graph: SpinGraph)
        (bond: float)
        (pending: int[])
        (unclaimed: ^Color[])
        (claim: ^Color)
        (seed: int)
        (rng: byref<Rng>)
        : int =
        let offsets, neighbors, color = graph.Offsets, graph.Neighbors, unclaimed[seed]
        let mutable size = 1
        let mutable next = 0
        pending[0] <- seed
        unclaimed[seed] <- claim

        while next < size do
            let site = pending[next]
            next <- next + 1

            for k in offsets[site] .. offsets[site + 1] - 1 do
                let neighbor = neighbors[k]

                if unclaimed[neighbor] = color && Direct.uniform &rng < bond then
                    unclaimed[neighbor] <- claim
                    pending[size] <- neighbor
                    size <- size + 1

        size

    let swendsenWang (model: SpinModel) (counter: MoveCounter) : SpinSweep =
        let graph, bond = model.Graph, bondProbability model
        let cluster, unclaimed = Array.zeroCreate<int> graph.SiteCount, Array.zeroCreate<int16> graph.SiteCount

        SpinSweep(fun colors rng ->
            for site in 0 .. colors.Length - 1 do
                unclaimed[site] <- int16 colors[site]

            for seed in 0 .. colors.Length - 1 do
                if unclaimed[seed] >= 0s then
                    let size = growCluster graph bond cluster unclaimed -1s seed &rng
                    let color = byte (Direct.intBelow model.ColorCount &rng)

                    for i in 0 .. size - 1 do
                        colors[cluster[i]] <- color

            counter.Count true)

    let wolff (clusters: int) (model: SpinModel) (counter: MoveCounter) : SpinSweep =
        let graph, bond = model.Graph, bondProbability model
        let cluster = Array.zeroCreate<int> graph.SiteCount

        SpinSweep(fun colors rng ->
            for _ in 1..clusters do
                if Direct.uniform &rng < AttemptProbability then
                    let seed = Direct.intBelow colors.Length &rng
                    let color = otherColor model.ColorCount colors[seed] &rng
                    growCluster graph bond cluster colors color seed &rng |> ignore
                    counter.Count true
                    rng.ThrowIfCancelled())
