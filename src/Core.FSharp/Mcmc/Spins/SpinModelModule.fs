namespace MonteCarlo.FSharp

open MonteCarlo

/// Ising and Potts models, and kernels that sample them. Start a chain from the model's `Ordered` or `Disordered`.
[<RequireQualifiedAccess>]
module SpinModel =
    /// The Ising model, with weight exp(sum over edges of s s' / temperature).
    let ising (temperature: float) (graph: SpinGraph) : SpinModel = SpinModel.Ising(temperature, graph)

    /// The Potts model with 2 to 256 colours, and weight exp(coupling * the number of edges whose ends agree).
    let potts (colors: int) (coupling: float) (graph: SpinGraph) : SpinModel = SpinModel.Potts(colors, coupling, graph)

    let private kernel
        (name: string)
        (sweep: SpinModel -> MoveCounter -> SpinSweep)
        (model: SpinModel)
        : Kernel<SpinConfiguration> =
        Require.notNull (nameof model) model
        Kernel(fun context -> SpinWalker(model, sweep model (context.MoveCounter name)))

    /// A step offers each site in turn another colour. It passes over one site in eight, at random, since a sweep that
    /// never does can be trapped in a cycle of states.
    let metropolis (model: SpinModel) : Kernel<SpinConfiguration> = kernel "spin Metropolis" SpinSweeps.metropolis model

    /// A step draws each site in turn from its distribution given its neighbours.
    let heatBath (model: SpinModel) : Kernel<SpinConfiguration> = kernel "heat bath" SpinSweeps.heatBath model

    /// A step cuts the graph into random clusters and gives each a random colour (Swendsen and Wang, 1987).
    let swendsenWang (model: SpinModel) : Kernel<SpinConfiguration> =
        kernel "Swendsen-Wang" SpinSweeps.swendsenWang model

    /// A step makes `clusters` moves, each of which grows a cluster from a random site and changes its colour (Wolff,
    /// 1989). One move in eight is passed over, at random, which keeps the chain aperiodic. The count is fixed because
    /// stopping after a number of changed sites would favour ordered states.
    let wolff (clusters: int) (model: SpinModel) : Kernel<SpinConfiguration> =
        Require.atLeast (nameof clusters) 1 clusters
        kernel "Wolff" (SpinSweeps.wolff clusters) model
