namespace MonteCarlo.FSharp

open MonteCarlo

/// Ising and Potts models, and kernels that sample them. Start a chain from the model's `Ordered` or `Disordered`.
[<RequireQualifiedAccess>]
module SpinModel =
    /// The Ising model, with weight exp(sum over edges of s s' / temperature).
    let ising (temperature: float) (graph: SpinGraph) : SpinModel = SpinModel.Ising(temperature, graph)

    /// The Potts model with 2 to 256 colours, and weight exp(coupling * the number of edges whose ends agree).
    let potts (colors: int) (coupling: float) (graph: SpinGraph) : SpinModel = SpinModel.Potts(colors, coupling, graph)

    /// The Ising model with weight exp((sum over edges of J s s' + sum over sites of h s) / temperature). Give J, of
    /// either sign, for each of the graph's `Edges()`, and h for each site. One number serves for all.
    let generalIsing (temperature: float) (couplings: seq<float>) (fields: seq<float>) (graph: SpinGraph) : SpinModel =
        SpinModel.GeneralIsing(temperature, couplings, fields, graph)

    /// The Potts model with weight exp(sum of J over the edges whose ends agree + sum over sites of h for their
    /// colours). Give J, of either sign, for each of the graph's `Edges()`, and for each site a row with h for each
    /// colour. One coupling, or one row, serves for all.
    let inline generalPotts (colors: int) (couplings: seq<float>) (fields: ^Matrix) (graph: SpinGraph) : SpinModel =
        SpinModel.GeneralPotts(colors, couplings, matrixLike fields, graph)

    let private kernel
        (name: string)
        (sweep: SpinModel -> MoveCounter -> SpinSweep)
        (generalSweep: SpinEnergy -> SpinModel -> MoveCounter -> SpinSweep)
        (model: SpinModel)
        : Kernel<SpinConfiguration> =
        Require.notNull (nameof model) model

        let chosen =
            match model.Terms with
            | Some terms -> generalSweep terms
            | None -> sweep

        Kernel(fun context -> SpinWalker(model, chosen model (context.MoveCounter name)))

    /// The single-site Metropolis kernel. A step proposes a new colour at each site in turn. It skips one site in eight
    /// at random, since a full sweep can be trapped in a cycle of states.
    let metropolis (model: SpinModel) : Kernel<SpinConfiguration> =
        kernel "spin Metropolis" SpinSweeps.metropolis GeneralSpinSweeps.metropolis model

    /// The heat-bath (Gibbs) kernel. A step draws each site in turn from its distribution given its neighbours.
    let heatBath (model: SpinModel) : Kernel<SpinConfiguration> =
        kernel "heat bath" SpinSweeps.heatBath GeneralSpinSweeps.heatBath model

    /// The Swendsen-Wang cluster kernel. A step divides the graph into random clusters and gives each a random colour,
    /// weighted by any field. If a coupling is negative, the colours are paired at random and each cluster may exchange
    /// its pair.
    let swendsenWang (model: SpinModel) : Kernel<SpinConfiguration> =
        kernel "Swendsen-Wang" SpinSweeps.swendsenWang GeneralSpinSweeps.swendsenWang model

    /// The Wolff cluster kernel. A step makes `clusters` moves, each of which grows a cluster from a random site and
    /// recolours it, subject to a Metropolis test for any field. One move in eight is skipped at random, which keeps
    /// the chain aperiodic. The count is fixed because stopping after a number of changed sites would favour ordered
    /// states.
    let wolff (clusters: int) (model: SpinModel) : Kernel<SpinConfiguration> =
        Require.atLeast (nameof clusters) 1 clusters
        kernel "Wolff" (SpinSweeps.wolff clusters) (GeneralSpinSweeps.wolff clusters) model
