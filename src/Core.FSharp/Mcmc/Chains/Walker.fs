namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A chain's state, with what is known of a target there, so that no kernel need evaluate it again.
[<Struct; NoEquality; NoComparison>]
type internal Position<'S> =
    val mutable Value: 'S

    /// The target that LogDensity and Gradient belong to, or null.
    val mutable Known: obj

    val mutable LogDensity: float

    /// Null unless a gradient kernel left it. It is never changed in place.
    val mutable Gradient: float[]

    new(value: 'S) = { Value = value; Known = null; LogDensity = nan; Gradient = null }

    new(value: 'S, target: Target<'S>, logDensity: float) =
        { Value = value; Known = target; LogDensity = logDensity; Gradient = null }

    member this.Knows(target: Target<'S>) : bool = Object.ReferenceEquals(this.Known, target)

    /// The target's log density here, evaluated only if it is not known. A faulty value counts as minus infinity.
    member this.Under(target: Target<'S>) : float =
        if not (this.Knows target) then
            this <- Position(this.Value, target, target.LogDensity this.Value)
        if this.LogDensity < infinity then this.LogDensity else -infinity

    /// Refuses a start at which the target is not finite.
    member this.Require(target: Target<'S>) : unit =
        if this.Under target = -infinity then
            Require.fail
                "start"
                "have a finite log density"
                $"%0A{this.Value}, where it is {Require.show this.LogDensity}"

/// A kernel at work in one chain, with its tuning so far. It never changes a state in place.
[<AbstractClass>]
type internal Walker<'S>() =
    abstract Step: position: byref<Position<'S>> * rng: byref<Rng> -> unit

    /// Refuses a start from which the kernel cannot work, with an ArgumentException.
    abstract Check: position: byref<Position<'S>> -> unit

    default _.Check(_: byref<Position<'S>>) : unit = ()

/// A walker for one target. Accept-or-reject is written here, once.
[<AbstractClass>]
type internal TargetWalker<'S>(target: Target<'S>, meter: MoveCounter) =
    inherit Walker<'S>()
    member _.MoveCounter: MoveCounter = meter
    override _.Check(position: byref<Position<'S>>) : unit = position.Require target

    /// The log density at a proposal. A faulty value is counted, and becomes minus infinity.
    member _.Evaluate(state: 'S) : float =
        let value = target.LogDensity state
        if not (value < infinity) then meter.NoteInvalid()
        if value < infinity then value else -infinity

    /// Moves to a proposal if the log of its Metropolis-Hastings ratio is above the threshold, and gives that log.
    member this.Judge(position: byref<Position<'S>>, proposal: 'S, logCorrection: float, threshold: float) : float =
        let current = position.Under target
        if Double.IsNaN logCorrection then meter.NoteInvalid()
        let proposed = if logCorrection > -infinity then this.Evaluate proposal else -infinity
        let logRatio = if proposed = -infinity then -infinity else proposed - current + logCorrection
        meter.Count(logRatio > threshold)
        if logRatio > threshold then position <- Position(proposal, target, proposed)
        logRatio

    /// Moves with probability min(1, ratio), and gives the log of the ratio.
    member this.Offer(position: byref<Position<'S>>, proposal: 'S, logCorrection: float, rng: byref<Rng>) : float =
        this.Judge(&position, proposal, logCorrection, -(Direct.exponential &rng))

/// A random step from state to state that leaves a target invariant. It is an immutable value: what it learns in
/// warm-up belongs to each chain that runs it.
[<Sealed>]
type Kernel<'S> internal (start: ChainContext -> Walker<'S>) =
    member internal _.Start(session: ChainContext) : Walker<'S> = start session
