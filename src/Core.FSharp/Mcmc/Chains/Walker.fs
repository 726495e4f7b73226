namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A kernel at work in one chain, with its tuning so far. It never changes a state in place.
[<AbstractClass>]
type internal Walker<'S>() =
    abstract Step: position: byref<Position<'S>> * rng: byref<Rng> -> unit

    /// Refuses a start from which the kernel cannot work, with an ArgumentException.
    abstract Check: position: byref<Position<'S>> -> unit

    default _.Check(_: byref<Position<'S>>) : unit = ()

    /// Saves or restores all that the walker remembers from step to step, and shares with the archive each target
    /// that it leaves in a position. `state` gives the chain's state, which has been restored already.
    abstract Transfer: archive: Archive * state: (unit -> 'S) -> unit

    default _.Transfer(_: Archive, _: unit -> 'S) : unit = ()

    /// What the step just taken did, if the walker is NUTS.
    abstract LastTransition: unit -> NutsTransition voption

    default _.LastTransition() : NutsTransition voption = ValueNone

/// A walker that proposes moves for one target, and accepts or rejects them.
[<AbstractClass>]
type internal TargetWalker<'S>(target: Target<'S>, counter: MoveCounter, rule: AcceptanceRule<'S>) =
    inherit Walker<'S>()
    new(target: Target<'S>, counter: MoveCounter) = TargetWalker<'S>(target, counter, AcceptanceRule<'S>.Metropolis)
    member _.MoveCounter: MoveCounter = counter
    override _.Check(position: byref<Position<'S>>) : unit = position.Require target
    override _.Transfer(archive: Archive, _: unit -> 'S) : unit = archive.Share target

    /// The log density at a proposal. A faulty value is counted, and becomes minus infinity.
    member _.Evaluate(state: 'S) : float =
        let value = target.LogDensity state
        if not (value < infinity) then counter.NoteInvalid()
        if value < infinity then value else -infinity

    /// The Metropolis-Hastings step: moves to the proposal or stays, and gives the log of the ratio. `logCorrection` is
    /// the Hastings correction, log q(state | proposal) - log q(proposal | state).
    member this.AcceptOrReject
        (position: byref<Position<'S>>, proposal: 'S, logCorrection: float, rng: byref<Rng>)
        : float =
        let current = position.LogDensityUnder target
        if Double.IsNaN logCorrection then counter.NoteInvalid()
        let proposed = if logCorrection > -infinity then this.Evaluate proposal else -infinity
        let logRatio = if proposed = -infinity then -infinity else proposed - current + logCorrection

        let isAccepted =
            match rule with
            | AcceptanceRule.Metropolis -> Metropolis.accepts logRatio &rng
            | AcceptanceRule.Barker -> Metropolis.barkerAccepts logRatio &rng
            | AcceptanceRule.Hastings symmetric ->
                let probability = Metropolis.hastingsProbability symmetric position.Value proposal logRatio

                if Double.IsNaN probability then
                    counter.Note(
                        WarningKind.InvalidValues,
                        "met NaN from the symmetric function, and rejected the move."
                    )

                Direct.uniform &rng < probability

        counter.Count isAccepted
        if isAccepted then position <- Position(proposal, target, proposed)
        logRatio

/// An MCMC transition kernel: a random step that leaves a target distribution invariant. A kernel is immutable, and
/// each chain that runs it adapts separately.
[<Sealed>]
type Kernel<'S> internal (start: ChainContext -> Walker<'S>) =
    member internal _.Start(context: ChainContext) : Walker<'S> = start context
