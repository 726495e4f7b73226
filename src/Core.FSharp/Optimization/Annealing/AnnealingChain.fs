namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The state of one run of annealing, and the way it moves.
[<AbstractClass>]
type internal AnnealingChain<'X>(search: Search<'X>, start: 'X, startCost: float) =
    member val State: 'X = start with get, set
    member val Cost: float = startCost with get, set

    /// Collects the rise of each uphill move that is tried, unless it is null.
    member val Rises: ResizeArray<float> = null with get, set

    /// Tries one move.
    abstract Try: temperature: float * rng: byref<Rng> -> unit

    /// The temperature of a pilot, given the schedule's first. At zero, the pilot is the same in any units of cost.
    abstract PilotTemperature: first: float -> float

    default _.PilotTemperature(_: float) : float = 0.0

    member this.Note(rise: float) : unit =
        if not (isNull this.Rises) && rise > 0.0 && rise < infinity then
            this.Rises.Add rise

    /// The Metropolis rule. Every move from an infeasible point is accepted, so that the search can reach a feasible
    /// one.
    member this.Accepts(proposed: float, temperature: float, rng: byref<Rng>) : bool =
        let rise = proposed - this.Cost
        this.Note rise
        this.Cost = infinity
        || (proposed < infinity && Metropolis.acceptsAtTemperature rise temperature &rng)

    /// Moves to a state whose cost is known only up to rounding. If it may be the best so far it is evaluated, so that
    /// the best value is always the objective's own.
    member this.MoveTo(state: 'X, cost: float, rng: byref<Rng>) : unit =
        this.State <- state
        this.Cost <- if cost < search.BestCost || cost = infinity then search.Cost(state, &rng) else cost

[<Sealed>]
type internal NeighborChain<'X>(step: 'X -> Rand<'X>, search: Search<'X>, start: 'X, startCost: float) =
    inherit AnnealingChain<'X>(search, start, startCost)

    override this.Try(temperature: float, rng: byref<Rng>) : unit =
        let next = (step this.State).Sample &rng
        // A lucky draw that was kept would hold the walk in place.
        if search.Objective.IsNoisy then this.Cost <- search.Cost(this.State, &rng)
        let cost = search.Cost(next, &rng)

        if this.Accepts(cost, temperature, &rng) then
            this.State <- next
            this.Cost <- cost

[<Sealed>]
type internal IncrementalCostChain<'X, 'M>
    (
        propose: 'X -> Rand<'M>,
        change: 'M -> 'X -> float,
        apply: 'M -> 'X -> 'X,
        search: Search<'X>,
        start: 'X,
        startCost: float
    ) =
    inherit AnnealingChain<'X>(search, start, startCost)
    let changeOf = OptimizedClosures.FSharpFunc<'M, 'X, float>.Adapt change

    /// The largest cost that has gone into the running sum, which sets the size of its rounding error.
    let mutable largest = 0.0

    override this.Try(temperature: float, rng: byref<Rng>) : unit =
        let move = (propose this.State).Sample &rng

        if this.Cost = infinity then
            this.MoveTo(apply move this.State, infinity, &rng)
        else
            let cost = search.Count(this.Cost + search.Objective.Sign * changeOf.Invoke(move, this.State))

            if this.Accepts(cost, temperature, &rng) then
                largest <- Math.Max(largest, Math.Max(abs this.Cost, abs cost))
                this.MoveTo(apply move this.State, cost, &rng)

                if abs (this.Cost - cost) > 1e-6 * largest then
                    search.WarnOnce(
                        WarningKind.InconsistentChanges,
                        "The changes that the moves reported do not add up to the objective, so the search may have "
                        + "missed better states. A change must be the value after the move minus the value before."
                    )

/// Moves by a kernel whose target is exp(-cost / temperature). The kernel goes on tuning itself as that changes.
[<Sealed>]
type internal AdaptiveKernelChain<'X>
    (kernelOf: Target<'X> -> Kernel<'X>, moves: int64, search: Search<'X>, start: 'X, startCost: float) as self =
    inherit AnnealingChain<'X>(search, start, startCost)
    let mutable targetTemperature = 1.0

    let target =
        Target(fun state ->
            // An exact objective draws nothing.
            let mutable unused = Rng()
            let cost = search.Count(search.Objective.Cost(state, &unused))
            self.Note(cost - self.Cost)
            -cost / targetTemperature)

    let session = ChainContext(int (Math.Min(moves, 100_000_000L)))
    let walker = (kernelOf target).Start session

    override _.PilotTemperature(first: float) : float = first

    override this.Try(temperature: float, rng: byref<Rng>) : unit =
        // The log density must not overflow.
        targetTemperature <- Math.Max(temperature, 1e-150)
        let before = -this.Cost / targetTemperature
        let mutable position = Position(this.State, target, before)
        if session.Iteration = 0L then walker.Check &position
        walker.Step(&position, &rng)
        session.Tick()
        let after = position.LogDensityUnder target
        this.MoveTo(position.Value, (if after = before then this.Cost else -after * targetTemperature), &rng)

/// Moves by a kernel that is made for each temperature, such as a Gibbs sampler.
[<Sealed>]
type internal TemperedKernelChain<'X>(kernelAt: float -> Kernel<'X>, search: Search<'X>, start: 'X, startCost: float) =
    inherit AnnealingChain<'X>(search, start, startCost)
    let mutable current = nan
    let mutable walker = Unchecked.defaultof<Walker<'X>>

    override this.Try(temperature: float, rng: byref<Rng>) : unit =
        let mutable position = Position this.State

        if temperature <> current then
            walker <- (kernelAt temperature).Start(ChainContext 0)
            if Double.IsNaN current then walker.Check &position
            current <- temperature

        walker.Step(&position, &rng)
        this.State <- position.Value
        this.Cost <- search.Cost(position.Value, &rng)
