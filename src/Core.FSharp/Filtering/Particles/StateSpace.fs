namespace MonteCarlo

open System
open System.Collections.Generic
open System.ComponentModel

/// Proposals that see the observation, weighed for the model's own distributions of the first state and of a move.
[<NoEquality; NoComparison>]
type internal GuidedProposal<'X, 'Y> = { First: 'Y -> Rand<Weighted<'X>>; Next: 'X -> 'Y -> Rand<Weighted<'X>> }

[<NoEquality; NoComparison>]
type internal StateSpaceParts<'X, 'Y> =
    { Start: Rand<'X>
      Move: BlockStep<'X>
      Fused: ParticleMove<'X, 'Y> option
      LogLikelihood: Func<'X, 'Y, float>
      Emission: ('X -> Rand<'Y>) option
      IsMissing: 'Y -> bool
      GuidedProposal: GuidedProposal<'X, 'Y> option }

/// A state-space model: a hidden Markov process with an observation of each state. The first observation is of the
/// initial state.
[<Sealed>]
type StateSpace<'X, 'Y> internal (parts: StateSpaceParts<'X, 'Y>) =
    member internal _.Parts: StateSpaceParts<'X, 'Y> = parts

    static member private Of
        (first: Rand<'X>, move: BlockStep<'X>, fused: ParticleMove<'X, 'Y> option, logLikelihood: Func<'X, 'Y, float>)
        : StateSpace<'X, 'Y> =
        Require.notNull (nameof first) first
        Require.notNull (nameof logLikelihood) logLikelihood

        StateSpace
            { Start = first
              Move = move
              Fused = fused
              LogLikelihood = logLikelihood
              Emission = None
              IsMissing = fun _ -> false
              GuidedProposal = None }

    /// See `StateSpace.create`, which is compiled into the caller's assembly.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    static member OfMove
        (first: Rand<'X>, move: ParticleMove<'X, 'Y>, logLikelihood: Func<'X, 'Y, float>)
        : StateSpace<'X, 'Y> =
        Require.notNull (nameof move) move
        let step = BlockStep(fun states logWeights rng -> ParticleLoops.move move states logWeights &rng)
        StateSpace<'X, 'Y>.Of(first, step, Some move, logLikelihood)

    /// See `StateSpace.ofRecurrence`, which is compiled into the caller's assembly.
    [<EditorBrowsable(EditorBrowsableState.Never)>]
    static member OfRecurrence<'E>
        (first: Rand<'X>, noise: Rand<'E>, update: Func<'X, 'E, 'X>, logLikelihood: Func<'X, 'Y, float>)
        : StateSpace<'X, 'Y> =
        Require.notNull (nameof noise) noise
        Require.notNull (nameof update) update
        let step = BlockStep(fun states logWeights rng -> ParticleLoops.recur noise update states logWeights &rng)
        StateSpace<'X, 'Y>.Of(first, step, None, logLikelihood)

    /// Draws the first states or the next ones, with no observation.
    member internal _.Predict(isFirst: bool) : BlockStep<'X> =
        if isFirst then BlockStep(fun states _ rng -> parts.Start.Fill(&rng, states)) else parts.Move

    /// Draws the first states or the next ones, and weighs them by an observation unless it is missing.
    member internal this.Update(isFirst: bool, observation: 'Y) : BlockStep<'X> =
        let weighed (propose: BlockStep<'X>) =
            BlockStep(fun states logWeights rng ->
                propose.Invoke(states, logWeights, &rng)
                ParticleLoops.weigh parts.LogLikelihood observation states logWeights)

        match parts.GuidedProposal, parts.Fused with
        | _ when parts.IsMissing observation -> this.Predict isFirst
        | Some proposal, _ when isFirst ->
            let draws = proposal.First observation
            weighed (BlockSteps.ofDraws (fun _ -> draws))
        | Some proposal, _ -> weighed (BlockSteps.ofDraws (fun state -> proposal.Next state observation))
        | None, Some step when not isFirst ->
            BlockStep(fun states logWeights rng -> ParticleLoops.moveAndWeigh step observation states logWeights &rng)
        | None, _ -> weighed (this.Predict isFirst)

/// The states and observations of one simulation of a state-space model.
[<Sealed>]
type SimulatedTrack<'X, 'Y> internal (states: 'X[], observations: 'Y[]) =
    /// The hidden state at each step.
    member _.States: IReadOnlyList<'X> = Array.AsReadOnly states

    /// A new array of the observation at each step.
    member _.Observations: 'Y[] = Array.copy observations

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Makes state-space models. A state is a value: no function given here may change one in place. What varies with
/// time goes in the state or in the observation.
[<RequireQualifiedAccess>]
module StateSpace =
    /// <summary>Creates a state-space model from its initial distribution, transition and log likelihood.</summary>
    /// <param name="first">The distribution of the initial state.</param>
    /// <param name="move">Gives the distribution of the next state from the current one.</param>
    /// <param name="logLikelihood">
    /// The log likelihood, given a state and an observation. If it is NaN or positive infinity, a filter gives the
    /// particle weight 0 and warns.
    /// </param>
    let inline create
        (first: Rand<'X>)
        ([<InlineIfLambda>] move: 'X -> #Rand<'X>)
        ([<InlineIfLambda>] logLikelihood: 'X -> 'Y -> float)
        : StateSpace<'X, 'Y> =
        ArgumentNullException.ThrowIfNull(box move, nameof move)
        ArgumentNullException.ThrowIfNull(box logLikelihood, nameof logLikelihood)

        // Adding 0 to a log likelihood rules out a tail call, which the JIT would not inline.
        let step =
            { new ParticleMove<'X, 'Y>() with
                member _.Next(state: 'X, rng: byref<Rng>) : 'X = (move state :> Rand<'X>).Sample &rng

                member _.Update(state: byref<'X>, seen: 'Y, normal: float, rng: byref<Rng>) : float =
                    let before = state
                    let next = ParticleMoves.Draw<'X>((move before :> Rand<'X>), normal, &rng)
                    state <- next
                    logLikelihood next seen + 0.0 }

        StateSpace<'X, 'Y>.OfMove(first, step, Func<'X, 'Y, float>(fun state seen -> logLikelihood state seen + 0.0))

    /// Creates a state-space model whose next state is `update` applied to the state and an independent draw of the
    /// noise. The noise is drawn in bulk.
    let inline ofRecurrence
        (first: Rand<'X>)
        (noise: Rand<'E>)
        ([<InlineIfLambda>] update: 'X -> 'E -> 'X)
        ([<InlineIfLambda>] logLikelihood: 'X -> 'Y -> float)
        : StateSpace<'X, 'Y> =
        ArgumentNullException.ThrowIfNull(box update, nameof update)
        ArgumentNullException.ThrowIfNull(box logLikelihood, nameof logLikelihood)
        let next = Func<'X, 'E, 'X>(fun state drawn -> update state drawn)
        StateSpace<'X, 'Y>
            .OfRecurrence(first, noise, next, Func<'X, 'Y, float>(fun state seen -> logLikelihood state seen + 0.0))

    /// Adds the distribution of an observation given the state, so that the model can be simulated.
    let withEmission (emission: 'X -> #Rand<'Y>) (model: StateSpace<'X, 'Y>) : StateSpace<'X, 'Y> =
        Require.notNull (nameof emission) emission
        Require.notNull (nameof model) model
        StateSpace { model.Parts with Emission = Some(fun state -> emission state :> Rand<'Y>) }

    /// <summary>
    /// Creates a state-space model from its initial, transition and observation distributions. It can be both filtered
    /// and simulated.
    /// </summary>
    /// <param name="first">The distribution of the initial state.</param>
    /// <param name="move">Gives the distribution of the next state from the current one.</param>
    /// <param name="emission">Gives the distribution of an observation from the state.</param>
    let inline ofLaws
        (first: Rand<'X>)
        ([<InlineIfLambda>] move: 'X -> #Rand<'X>)
        ([<InlineIfLambda>] emission: 'X -> #Dist<'Y>)
        : StateSpace<'X, 'Y> =
        create first move (fun state observation -> (emission state :> Dist<'Y>).LogDensity observation)
        |> withEmission emission

    /// Treats observations that pass a test, such as `Double.IsNaN`, as missing. At such a step the particles move, and
    /// their weights do not change.
    let missingWhen (isMissing: 'Y -> bool) (model: StateSpace<'X, 'Y>) : StateSpace<'X, 'Y> =
        Require.notNull (nameof isMissing) isMissing
        Require.notNull (nameof model) model
        StateSpace { model.Parts with IsMissing = isMissing }

    /// Gives a model proposals that depend on the observation, for a guided particle filter. Each must return a state
    /// weighted by the ratio of the model's density to the proposal's, as `Importance.weigh` does. The filter
    /// multiplies in the likelihood.
    let guided
        (first: 'Y -> #Rand<Weighted<'X>>)
        (move: 'X -> 'Y -> #Rand<Weighted<'X>>)
        (model: StateSpace<'X, 'Y>)
        : StateSpace<'X, 'Y> =
        Require.notNull (nameof first) first
        Require.notNull (nameof move) move
        Require.notNull (nameof model) model

        let proposal =
            { First = fun observation -> first observation :> Rand<Weighted<'X>>
              Next = fun state observation -> move state observation :> Rand<Weighted<'X>> }

        StateSpace { model.Parts with GuidedProposal = Some proposal }

    /// Simulates states and observations. The model must have an observation distribution, from `ofLaws` or
    /// `withEmission`.
    let simulate (steps: int) (model: StateSpace<'X, 'Y>) : Rand<SimulatedTrack<'X, 'Y>> =
        Require.length (nameof steps) 0 steps
        Require.notNull (nameof model) model

        if model.Parts.Emission.IsNone then
            Require.fail (nameof model) "have an emission (see ofLaws and withEmission)" "one with a likelihood only"

        let emission, start, move = model.Parts.Emission.Value, model.Predict true, model.Predict false

        Rand.define (
            Sampler(fun rng ->
                let states, observations = Array.zeroCreate<'X> steps, Array.zeroCreate<'Y> steps
                let logWeight = [| 0.0 |]

                for t in 0 .. steps - 1 do
                    Rand.poll t &rng
                    if t > 0 then states[t] <- states[t - 1]
                    let step = if t = 0 then start else move
                    step.Invoke(Span(states, t, 1), Span logWeight, &rng)
                    observations[t] <- (emission states[t]).Sample &rng

                SimulatedTrack(states, observations))
        )
