namespace MonteCarlo

/// Draws a move from a state, and sets log q(state | move) - log q(move | state).
type internal Propose<'S> = delegate of state: 'S * logCorrection: byref<float> * rng: byref<Rng> -> 'S

/// The proposal of a Metropolis-Hastings kernel, with the Hastings correction for any asymmetry.
[<Sealed>]
type Proposal<'S> internal (propose: Propose<'S>) =
    member internal _.Draw(state: 'S, logCorrection: byref<float>, rng: byref<Rng>) : 'S =
        propose.Invoke(state, &logCorrection, &rng)

/// The Metropolis-Hastings algorithm with a proposal that the caller gives.
[<Sealed>]
type internal MetropolisWalker<'S>
    (proposal: Proposal<'S>, rule: AcceptanceRule<'S>, target: Target<'S>, context: ChainContext) =
    inherit TargetWalker<'S>(target, context.MoveCounter rule.Name, rule)

    /// A proposal that changes its argument undoes every rejection. Where the hash cannot see the whole state, a
    /// change shows in the log density, unless that is itself random.
    member private _.DrawWatching(position: byref<Position<'S>>, logCorrection: byref<float>, rng: byref<Rng>) : 'S =
        let state, before = position.Value, position.LogDensityUnder target
        let contents = StateHash.ofState state
        let move = proposal.Draw(state, &logCorrection, &rng)

        let hasNewDensity () =
            let after = target.LogDensity state
            abs (after - before) > 1e-9 * (1.0 + abs before) && target.LogDensity state = after

        if StateHash.ofState state <> contents || (not (StateHash.isComplete state) && hasNewDensity ()) then
            invalidOp (
                "The proposal changed the state that it was given, so a rejected move cannot be undone and the draws "
                + "would be wrong. Copy the state, change the copy, and return that."
            )

        move

    override this.Step(position: byref<Position<'S>>, rng: byref<Rng>) : unit =
        let mutable logCorrection = 0.0
        let attempts = this.MoveCounter.Attempts

        let move =
            if
                System.Runtime.CompilerServices.RuntimeHelpers.IsReferenceOrContainsReferences<'S>()
                && (attempts < 16L || attempts &&& 511L = 0L)
                && context.Iteration > 0L
            then
                this.DrawWatching(&position, &logCorrection, &rng)
            else
                proposal.Draw(position.Value, &logCorrection, &rng)

        this.AcceptOrReject(&position, move, logCorrection, &rng) |> ignore

namespace MonteCarlo.FSharp

open System.Collections.Generic
open MonteCarlo

/// Creates Metropolis-Hastings proposals. A proposal must return a new state, and not modify the current one. A chain
/// checks some of its steps, and throws `InvalidOperationException` if it sees a modification.
[<RequireQualifiedAccess>]
module Proposal =
    /// A symmetric proposal: each move must be as likely as its reverse, so no Hastings correction is made.
    let symmetric (move: 'S -> #Rand<'S>) : Proposal<'S> =
        Require.notNull (nameof move) move
        Proposal(Propose(fun state _ rng -> (move state :> Rand<'S>).Sample &rng))

    /// A proposal from a distribution that depends on the current state. The Hastings correction is computed from its
    /// density.
    let ofDist (lawAt: 'S -> #Dist<'S>) : Proposal<'S> =
        Require.notNull (nameof lawAt) lawAt

        Proposal(
            Propose(fun state logCorrection rng ->
                let forward = lawAt state :> Dist<'S>
                let move = forward.Sample &rng
                logCorrection <- (lawAt move :> Dist<'S>).LogDensity state - forward.LogDensity move
                move)
        )

    /// The independence proposal, which ignores the current state. Its tails must be at least as heavy as the target's.
    let independent (law: Dist<'S>) : Proposal<'S> =
        Require.notNull (nameof law) law
        ofDist (fun _ -> law)

    /// A proposal that returns each move with its log Hastings correction, log q(state | move) - log q(move | state).
    let withCorrection (move: 'S -> #Rand<'S * float>) : Proposal<'S> =
        Require.notNull (nameof move) move

        Proposal(
            Propose(fun state logCorrection rng ->
                let next, correction = (move state :> Rand<'S * float>).Sample &rng
                logCorrection <- correction
                next)
        )

    /// Proposes a neighbour of the current state uniformly, and corrects for the sizes of the two neighbourhoods. Each
    /// state must be a neighbour of its neighbours.
    let neighbors (neighborsOf: 'S -> #IReadOnlyList<'S>) : Proposal<'S> =
        Require.notNull (nameof neighborsOf) neighborsOf

        Proposal(
            Propose(fun state logCorrection rng ->
                let around = neighborsOf state :> IReadOnlyList<'S>
                let move = if around.Count = 0 then state else around[Direct.intBelow around.Count &rng]
                let back = (neighborsOf move :> IReadOnlyList<'S>).Count
                logCorrection <- if back = 0 then -infinity else log (float around.Count / float back)
                move)
        )
