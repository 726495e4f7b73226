namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Grows Fortuin-Kasteleyn clusters for couplings of either sign. A satisfied edge is a bond with probability
/// 1 - exp(-|coupling|). A positive edge is satisfied if its ends agree, and a negative one if they have the two
/// colours that are being exchanged.
[<Sealed>]
type internal SignedClusters(graph: SpinGraph, energy: SpinEnergy) =
    let bonds = energy.Couplings |> Array.map (fun coupling -> -expm1(-energy.InverseTemperature * abs coupling))
    let sites = Array.zeroCreate<int> graph.SiteCount
    let isClaimed = Array.zeroCreate<bool> graph.SiteCount
    let mutable size = 0

    /// The sites of the latest cluster.
    member _.Sites: ReadOnlySpan<int> = ReadOnlySpan(sites, 0, size)

    member _.IsClaimed: bool[] = isClaimed

    /// Grows a seed's cluster among the unclaimed sites, and claims it. The exclusive or with `exchange` turns each of
    /// the two colours into the other.
    member _.Grow(colors: byte[], seed: int, exchange: byte, rng: byref<Rng>) : unit =
        let offsets, neighbors, couplings = graph.Offsets, graph.Neighbors, energy.Couplings
        let mutable next = 0
        sites[0] <- seed
        isClaimed[seed] <- true
        size <- 1

        while next < size do
            let site = sites[next]
            next <- next + 1

            for k in offsets[site] .. offsets[site + 1] - 1 do
                let neighbor = neighbors[k]
                let satisfying = if couplings[k] < 0.0 then colors[site] ^^^ exchange else colors[site]

                if not isClaimed[neighbor] && colors[neighbor] = satisfying && Direct.uniform &rng < bonds[k] then
                    isClaimed[neighbor] <- true
                    sites[size] <- neighbor
                    size <- size + 1

    /// What the field adds to the log weight if the latest cluster's colours are exchanged.
    member _.FieldGain(colors: byte[], exchange: byte) : float =
        let mutable gain = 0.0

        for i in 0 .. size - 1 do
            let field, color = energy.FieldAt sites[i], colors[sites[i]]
            gain <- gain + (field[int (color ^^^ exchange)] - field[int color])

        energy.InverseTemperature * gain

    member _.Exchange(colors: byte[], exchange: byte) : unit =
        for i in 0 .. size - 1 do
            colors[sites[i]] <- colors[sites[i]] ^^^ exchange

/// The sweeps of a model with a coupling for each edge and a field, whose weights are too many to tabulate.
module internal GeneralSpinSweeps =
    /// A colour with probability in proportion to exp(inverseTemperature * its score). The scores are overwritten.
    let private drawColor (inverseTemperature: float) (scores: float[]) (rng: byref<Rng>) : byte =
        let most = Array.max scores
        let mutable total = 0.0

        for color in 0 .. scores.Length - 1 do
            total <- total + exp (inverseTemperature * (scores[color] - most))
            scores[color] <- total

        SpinSweeps.colorAt scores (total * Direct.uniform &rng)

    let metropolis (energy: SpinEnergy) (model: SpinModel) (counter: MoveCounter) : SpinSweep =
        SpinSweep(fun colors rng ->
            for site in 0 .. colors.Length - 1 do
                if Direct.uniform &rng < SpinSweeps.AttemptProbability then
                    let proposed = SpinSweeps.otherColor model.ColorCount colors[site] &rng
                    let isAccepted = Metropolis.accepts (energy.Gain(colors, site, colors[site], proposed)) &rng
                    counter.Count isAccepted
                    if isAccepted then colors[site] <- proposed)

    /// The heat bath for two colours. With no negative coupling it keeps the order of two configurations, in any field.
    let twoColorHeatBath (energy: SpinEnergy) : SpinSweep =
        SpinSweep(fun colors rng ->
            for site in 0 .. colors.Length - 1 do
                colors[site] <- Convert.ToByte(Metropolis.barkerAccepts (energy.Gain(colors, site, 0uy, 1uy)) &rng))

    let private pottsHeatBath (energy: SpinEnergy) (model: SpinModel) : SpinSweep =
        let offsets, neighbors, couplings = model.Graph.Offsets, model.Graph.Neighbors, energy.Couplings
        let scores = Array.zeroCreate<float> model.ColorCount

        SpinSweep(fun colors rng ->
            for site in 0 .. colors.Length - 1 do
                Array.blit (energy.FieldAt site) 0 scores 0 scores.Length

                for k in offsets[site] .. offsets[site + 1] - 1 do
                    let color = int colors[neighbors[k]]
                    scores[color] <- scores[color] + couplings[k]

                colors[site] <- drawColor energy.InverseTemperature scores &rng)

    let heatBath (energy: SpinEnergy) (model: SpinModel) (counter: MoveCounter) : SpinSweep =
        SpinSweeps.counted
            counter
            (if model.ColorCount = 2 then twoColorHeatBath energy else pottsHeatBath energy model)

    /// With no negative coupling a cluster has one colour, and draws a new one from the sum of its sites' fields.
    let private recolorClusters (energy: SpinEnergy) (model: SpinModel) : SpinSweep =
        let clusters, scores = SignedClusters(model.Graph, energy), Array.zeroCreate<float> model.ColorCount

        SpinSweep(fun colors rng ->
            Array.Clear clusters.IsClaimed

            for seed in 0 .. colors.Length - 1 do
                if not clusters.IsClaimed[seed] then
                    clusters.Grow(colors, seed, 0uy, &rng)
                    Array.Clear scores

                    for site in clusters.Sites do
                        let field = energy.FieldAt site

                        for color in 0 .. scores.Length - 1 do
                            scores[color] <- scores[color] + field[color]

                    clusters.Exchange(colors, colors[seed] ^^^ drawColor energy.InverseTemperature scores &rng))

    /// Pairs the colours at random. The sites of each pair form an Ising model, whose clusters flip or stay by the heat
    /// bath in their field (Wang, Swendsen and Kotecký, 1989). With an odd number of colours, one sits out.
    let private flipClusters (energy: SpinEnergy) (model: SpinModel) : SpinSweep =
        let clusters, count = SignedClusters(model.Graph, energy), model.ColorCount
        let order, exchanges = Array.zeroCreate<int> count, Array.zeroCreate<byte> count

        SpinSweep(fun colors rng ->
            Array.Clear clusters.IsClaimed

            for color in 0 .. count - 1 do
                let place = Direct.intBelow (color + 1) &rng
                order[color] <- order[place]
                order[place] <- color

            for i in 0 .. count - 1 do
                exchanges[order[i]] <- byte (order[i] ^^^ order[Math.Min(i ^^^ 1, count - 1)])

            for seed in 0 .. colors.Length - 1 do
                let exchange = exchanges[int colors[seed]]

                if exchange <> 0uy && not clusters.IsClaimed[seed] then
                    clusters.Grow(colors, seed, exchange, &rng)

                    if Metropolis.barkerAccepts (clusters.FieldGain(colors, exchange)) &rng then
                        clusters.Exchange(colors, exchange))

    let swendsenWang (energy: SpinEnergy) (model: SpinModel) (counter: MoveCounter) : SpinSweep =
        SpinSweeps.counted counter ((if energy.HasNegativeCoupling then flipClusters else recolorClusters) energy model)

    /// The bonds account for the couplings, and a Metropolis test for the field.
    let wolff (moves: int) (energy: SpinEnergy) (model: SpinModel) (counter: MoveCounter) : SpinSweep =
        let clusters = SignedClusters(model.Graph, energy)

        SpinSweep(fun colors rng ->
            for _ in 1..moves do
                if Direct.uniform &rng < SpinSweeps.AttemptProbability then
                    let seed = Direct.intBelow colors.Length &rng
                    let exchange = colors[seed] ^^^ SpinSweeps.otherColor model.ColorCount colors[seed] &rng
                    clusters.Grow(colors, seed, exchange, &rng)
                    let isAccepted = Metropolis.accepts (clusters.FieldGain(colors, exchange)) &rng
                    counter.Count isAccepted
                    if isAccepted then clusters.Exchange(colors, exchange)

                    for site in clusters.Sites do
                        clusters.IsClaimed[site] <- false

                    rng.ThrowIfCancelled())
