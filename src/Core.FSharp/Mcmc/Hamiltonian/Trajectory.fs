namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A point of a trajectory, whose arrays are overwritten as it moves.
[<Sealed>]
type internal Phase(dimension: int) =
    let point, momentum, gradient =
        Array.zeroCreate<float> dimension, Array.zeroCreate<float> dimension, Array.zeroCreate<float> dimension
    member _.Point: float[] = point
    member _.Momentum: float[] = momentum
    member _.Gradient: float[] = gradient
    member val LogDensity: float = nan with get, set

    /// Infinite where anything is not finite.
    member this.Energy: float =
        let energy = 0.5 * Dense.dot dimension momentum momentum - this.LogDensity
        if Double.IsFinite energy then energy else infinity

    member this.CopyFrom(other: Phase) : unit =
        Span(other.Point).CopyTo(Span point)
        Span(other.Momentum).CopyTo(Span momentum)
        Span(other.Gradient).CopyTo(Span gradient)
        this.LogDensity <- other.LogDensity

    /// One step of the leapfrog integrator.
    member this.Leap(step: float, metric: Metric, target: SmoothTarget) : unit =
        metric.Push(0.5 * step, gradient, momentum)
        metric.Move(point, step, momentum, point)
        this.LogDensity <-
            if Double.IsFinite(Dense.dot dimension point point) then
                target.LogDensityAndGradient(point, gradient)
            else
                -infinity
        metric.Push(0.5 * step, gradient, momentum)

/// How a Hamiltonian kernel goes from one state to the next.
[<AbstractClass>]
type internal Trajectory(meter: MoveCounter) =
    /// From a phase with fresh momentum, finds the next state and leaves it in that phase. It gives whether the state
    /// changed, and sets the mean acceptance probability, by which the step size is tuned.
    abstract Travel: phase: Phase * step: float * metric: Metric * acceptance: byref<float> * rng: byref<Rng> -> bool

    /// The fall in energy since the start: minus infinity if the integrator has diverged.
    member _.Fall(phase: Phase, energy: float) : float =
        let fall = energy - phase.Energy

        if fall > -1000.0 then
            fall
        else
            let cause = if Double.IsNaN phase.LogDensity then " The target gave NaN." else ""
            let advice = "Raise the acceptance rate, or write the model in a non-centred form."
            meter.Note(WarningKind.Divergences, $"diverged, so the draws may miss part of the target. {advice}{cause}")
            -infinity

/// A fixed number of steps, accepted or rejected as a whole. One step is the Metropolis-adjusted Langevin algorithm.
[<Sealed>]
type internal FixedTrajectory(steps: int, target: SmoothTarget, meter: MoveCounter) =
    inherit Trajectory(meter)

    override this.Travel(phase: Phase, step: float, metric: Metric, acceptance: byref<float>, rng: byref<Rng>) : bool =
        let energy = phase.Energy
        // A path of fixed length can return to where it began, in some direction, every time.
        let jittered = if steps = 1 then step else step * (0.5 + Direct.uniform &rng)
        let mutable taken = 0

        // Only a point that is not finite ends the path early, since that is the same from either end.
        while taken < steps && phase.Energy < infinity do
            phase.Leap(jittered, metric, target)
            taken <- taken + 1

        let fall = this.Fall(phase, energy)
        acceptance <- exp (Math.Min(fall, 0.0))
        fall > -(Direct.exponential &rng)

/// A run of consecutive points of a trajectory, in the order that they were made.
[<Sealed>]
type internal Stretch(dimension: int) =
    /// The momenta at its ends, and the sum of all of them.
    member val First: float[] = Array.zeroCreate dimension

    member val Last: float[] = Array.zeroCreate dimension
    member val Sum: float[] = Array.zeroCreate dimension

    /// One of its points, drawn in proportion to exp(-energy).
    member val Chosen: Phase = Phase dimension with get, set

    member val LogWeight: float = 0.0 with get, set

    member this.Begin(phase: Phase, logWeight: float) : unit =
        Span(phase.Momentum).CopyTo(Span this.First)
        Span(phase.Momentum).CopyTo(Span this.Last)
        Span(phase.Momentum).CopyTo(Span this.Sum)
        this.Chosen.CopyFrom phase
        this.LogWeight <- logWeight

    /// Takes in the stretch that follows, and says whether the whole still moves apart at both ends. The two runs that
    /// straddle the join are tested too, since a turn can hide there.
    member this.Append(next: Stretch, takeChosen: bool) : bool =
        let a, b, sum, c, d, later = this.First, this.Last, this.Sum, next.First, next.Last, next.Sum
        let mutable wholeFirst, wholeLast = 0.0, 0.0
        let mutable earlyFirst, earlyLast = 0.0, 0.0
        let mutable lateFirst, lateLast = 0.0, 0.0

        for i in 0 .. dimension - 1 do
            let whole, early, late = sum[i] + later[i], sum[i] + c[i], b[i] + later[i]
            wholeFirst <- wholeFirst + whole * a[i]
            wholeLast <- wholeLast + whole * d[i]
            earlyFirst <- earlyFirst + early * a[i]
            earlyLast <- earlyLast + early * c[i]
            lateFirst <- lateFirst + late * b[i]
            lateLast <- lateLast + late * d[i]
            sum[i] <- whole
            b[i] <- d[i]

        if takeChosen then
            let spare = this.Chosen
            this.Chosen <- next.Chosen
            next.Chosen <- spare

        wholeFirst > 0.0
        && wholeLast > 0.0
        && earlyFirst > 0.0
        && earlyLast > 0.0
        && lateFirst > 0.0
        && lateLast > 0.0

/// The No-U-Turn trajectory of Hoffman and Gelman (2014), with the multinomial choice of Betancourt (2017): it doubles
/// in a random direction until it turns back.
[<Sealed>]
type internal NoUTurnTrajectory(maxDepth: int, dimension: int, target: SmoothTarget, meter: MoveCounter) =
    inherit Trajectory(meter)
    let whole, addition = Stretch dimension, Stretch dimension
    let halves = Array.init maxDepth (fun _ -> lazy (Stretch dimension))
    let ends = [| Phase dimension; Phase dimension |]
    let mutable energy = 0.0
    let mutable leaps = 0
    let mutable accepted = 0.0

    let logSum (a: float) (b: float) : float = Math.Max(a, b) + log (1.0 + exp -(abs (a - b)))

    /// Fills a stretch with 2^depth more points. False if they diverge or turn back, and then none may be used.
    member private this.Grow
        (stretch: Stretch, depth: int, edge: Phase, step: float, metric: Metric, rng: byref<Rng>)
        : bool =
        if depth = 0 then
            edge.Leap(step, metric, target)
            let fall = this.Fall(edge, energy)
            leaps <- leaps + 1
            accepted <- accepted + exp (Math.Min(fall, 0.0))
            stretch.Begin(edge, fall)
            fall > -infinity
        else
            let second = halves[depth].Value

            if
                this.Grow(stretch, depth - 1, edge, step, metric, &rng)
                && this.Grow(second, depth - 1, edge, step, metric, &rng)
            then
                stretch.LogWeight <- logSum stretch.LogWeight second.LogWeight
                stretch.Append(second, second.LogWeight - stretch.LogWeight > -(Direct.exponential &rng))
            else
                false

    override this.Travel(phase: Phase, step: float, metric: Metric, acceptance: byref<float>, rng: byref<Rng>) : bool =
        energy <- phase.Energy
        leaps <- 0
        accepted <- 0.0
        ends[0].CopyFrom phase
        ends[1].CopyFrom phase
        whole.Begin(phase, 0.0)
        let mutable lastSide = 0
        let mutable depth = 0
        let mutable isOpen = true
        let mutable hasMoved = false

        while isOpen && depth < maxDepth do
            let side = if Direct.uniform &rng < 0.5 then 0 else 1
            isOpen <- this.Grow(addition, depth, ends[side], (if side = 0 then -step else step), metric, &rng)

            if isOpen then
                // Append joins at the last end, so that must be the one which has grown.
                if side <> lastSide then
                    for i in 0 .. dimension - 1 do
                        let last = whole.Last[i]
                        whole.Last[i] <- whole.First[i]
                        whole.First[i] <- last

                lastSide <- side
                // Favouring the new half carries the chain further than a choice in proportion would.
                let isTaken = addition.LogWeight - whole.LogWeight > -(Direct.exponential &rng)
                hasMoved <- hasMoved || isTaken
                whole.LogWeight <- logSum whole.LogWeight addition.LogWeight
                isOpen <- whole.Append(addition, isTaken)
                depth <- depth + 1

        if isOpen then
            meter.Note(
                WarningKind.DepthLimit,
                $"reached the depth limit of {maxDepth}, which slows mixing. Raise it, or adapt the whole covariance."
            )

        acceptance <- accepted / float leaps
        phase.CopyFrom whole.Chosen
        hasMoved
