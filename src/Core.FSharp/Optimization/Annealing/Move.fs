namespace MonteCarlo

/// The way in which simulated annealing proposes its next state.
[<Sealed>]
type Move<'X>
    internal (takesNoise: bool, showsRises: bool, start: int64 -> Search<'X> -> 'X -> float -> AnnealingChain<'X>) =
    /// Whether it can work with a noisy objective.
    member internal _.TakesNoise: bool = takesNoise

    /// Whether a pilot can see the uphill moves that it tries.
    member internal _.ShowsRises: bool = showsRises

    member internal _.Start(moves: int64, search: Search<'X>, state: 'X, cost: float) : AnnealingChain<'X> =
        start moves search state cost

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes moves for simulated annealing. The functions that you give must not change a state in place.
[<RequireQualifiedAccess>]
module Move =
    /// A move that proposes a random neighbour and accepts it by the Metropolis rule. With a noisy objective, both
    /// states are evaluated again at each move, and the result is the last state.
    let ofStep (step: 'X -> #Rand<'X>) : Move<'X> =
        Require.notNull (nameof step) step
        let next (state: 'X) = step state :> Rand<'X>
        Move(true, true, fun _ search state cost -> NeighborChain(next, search, state, cost))

    /// A move whose effect on an exact objective is computed incrementally. `propose` draws a description of the move,
    /// `change` gives the value after it minus the value before, and `apply` is called only if it is accepted. The
    /// whole objective is evaluated only at a new best state.
    let ofChange (propose: 'X -> #Rand<'M>) (change: 'M -> 'X -> float) (apply: 'M -> 'X -> 'X) : Move<'X> =
        Require.notNull (nameof propose) propose
        Require.notNull (nameof change) change
        Require.notNull (nameof apply) apply
        let next (state: 'X) = propose state :> Rand<'M>
        Move(false, true, fun _ search state cost -> IncrementalCostChain(next, change, apply, search, state, cost))

    /// A move by an MCMC kernel, such as `Kernel.hitAndRun 1.0`, whose target is exp(-cost / temperature). The cost is
    /// an exact objective, or its negative when maximising, and must be finite at the start. The kernel adapts
    /// throughout the run.
    let ofKernel (kernelOf: Target<'X> -> Kernel<'X>) : Move<'X> =
        Require.notNull (nameof kernelOf) kernelOf
        Move(false, true, fun moves search state cost -> AdaptiveKernelChain(kernelOf, moves, search, state, cost))

    /// A kernel that you make for each temperature, such as a Gibbs sampler of exp(-cost / temperature). The cost is
    /// the objective, or its negative when maximising. The first temperature cannot be found automatically.
    let atTemperature (kernelAt: float -> Kernel<'X>) : Move<'X> =
        Require.notNull (nameof kernelAt) kernelAt
        Move(true, false, fun _ search state cost -> TemperedKernelChain(kernelAt, search, state, cost))
