namespace MonteCarlo

/// How simulated annealing goes from one state to the next.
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

/// Makes moves for annealing. A state is a value: no function given here may change one in place.
[<RequireQualifiedAccess>]
module Move =
    /// Proposes a random neighbour, and accepts it by Metropolis's rule. Under a noisy objective both states are
    /// evaluated anew at each move, and the answer is the last state.
    let ofStep (step: 'X -> #Rand<'X>) : Move<'X> =
        Require.notNull (nameof step) step
        let next (state: 'X) = step state :> Rand<'X>
        Move(true, true, fun _ search state cost -> NeighborChain(next, search, state, cost))

    /// Proposes a description of a move, and judges it by its change in an exact objective: the value after less the
    /// value before. Only a move that is accepted is applied, and only a state that beats the best is evaluated in
    /// full.
    let ofChange (propose: 'X -> #Rand<'M>) (change: 'M -> 'X -> float) (apply: 'M -> 'X -> 'X) : Move<'X> =
        Require.notNull (nameof propose) propose
        Require.notNull (nameof change) change
        Require.notNull (nameof apply) apply
        let next (state: 'X) = propose state :> Rand<'M>
        Move(false, true, fun _ search state cost -> IncrementalCostChain(next, change, apply, search, state, cost))

    /// Any kernel, such as `Kernel.hitAndRun 1.0`, on the target exp(-cost / temperature) of an exact objective. It
    /// tunes itself throughout. The objective must be finite at the start.
    let ofKernel (kernelOf: Target<'X> -> Kernel<'X>) : Move<'X> =
        Require.notNull (nameof kernelOf) kernelOf
        Move(false, true, fun moves search state cost -> AdaptiveKernelChain(kernelOf, moves, search, state, cost))

    /// A kernel that you make for each temperature, such as a Gibbs sampler of exp(-cost / temperature). The cost is
    /// the objective, or its negative when maximising. The first temperature cannot be found automatically.
    let atTemperature (kernelAt: float -> Kernel<'X>) : Move<'X> =
        Require.notNull (nameof kernelAt) kernelAt
        Move(true, false, fun _ search state cost -> TemperedKernelChain(kernelAt, search, state, cost))
