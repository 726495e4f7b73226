namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Settings of the No-U-Turn sampler.
[<Sealed>]
type Nuts internal (acceptance: float, adaptation: Adaptation, maxDepth: int, stepSize: float) =
    member internal _.Acceptance: float = acceptance
    member internal _.Adaptation: Adaptation = adaptation
    member internal _.MaxDepth: int = maxDepth
    member internal _.StepSize: float = stepSize

/// Tunes a step size towards an acceptance rate by dual averaging, with the constants of Hoffman and Gelman (2014).
[<Sealed>]
type internal DualAveraging(first: float, wanted: float) =
    let mutable count = 0.0
    let mutable error = 0.0
    let mutable average = log first

    /// The step size to keep after warm-up.
    member _.Settled: float = exp average

    /// The step size to try next.
    member _.Observe(acceptance: float) : float =
        count <- count + 1.0
        error <- error + (wanted - acceptance - error) / (count + 10.0)
        let next = Math.Clamp(log (10.0 * first) - sqrt count / 0.05 * error, -230.0, 230.0)
        average <- average + (next - average) / count ** 0.75
        exp next

/// What the Langevin, Hamiltonian and No-U-Turn kernels share: fresh momentum, a trajectory, and tuning in warm-up.
[<Sealed>]
type internal HamiltonianWalker
    (settings: Nuts, trajectoryOf: int -> Trajectory, target: SmoothTarget, meter: MoveCounter, session: ChainContext) =
    inherit Walker<float[]>()
    let mutable parts: (Phase * Trajectory * CovarianceWindows) option = None
    let mutable metric = Metric 0
    let mutable step = settings.StepSize
    let mutable tuner: DualAveraging option = None

    let prepared (dimension: int) : Phase * Trajectory * CovarianceWindows =
        match parts with
        | Some(phase, _, _) when phase.Point.Length = dimension -> parts.Value
        | _ ->
            if dimension = 0 then Require.fail "start" "hold at least one number" "empty"
            let isDense = settings.Adaptation = Adaptation.Covariance
            metric <- Metric dimension
            parts <-
                Some(
                    Phase dimension,
                    trajectoryOf dimension,
                    CovarianceWindows(session.Warmup, dimension, isDense, 2.0)
                )
            parts.Value

    let differentiate (position: byref<Position<float[]>>) : unit =
        Require.notNull "start" position.Value

        if not (position.Knows target) || isNull position.Gradient then
            let gradient = Array.zeroCreate position.Value.Length
            position <- Position(position.Value, target, target.LogDensityAndGradient(position.Value, gradient))
            position.Gradient <- gradient

    let launch (phase: Phase) (position: byref<Position<float[]>>) (rng: byref<Rng>) : unit =
        Span(position.Value).CopyTo(Span phase.Point)
        Span(position.Gradient).CopyTo(Span phase.Gradient)
        phase.LogDensity <- position.LogDensity
        Bulk.normals 0.0 1.0 &rng (Span phase.Momentum)

    /// Doubles or halves the step until the acceptance of one leap crosses 1/2.
    let search (phase: Phase) (position: byref<Position<float[]>>) (rng: byref<Rng>) : unit =
        let mutable factor = 0.0
        let mutable isFound = false

        while not isFound && step > 1e-100 && step < 1e100 do
            launch phase &position &rng
            let energy = phase.Energy
            phase.Leap(step, metric, target)
            let wanted = if energy - phase.Energy > log 0.5 then 2.0 else 0.5
            isFound <- factor <> 0.0 && wanted <> factor
            factor <- wanted
            if not isFound then step <- step * factor

        if step >= 1e100 then meter.NoteRunaway()

    /// Shrinks a window's covariance towards its own diagonal, so that it is definite at any scale.
    let learn (count: int, seen: float[][]) : unit =
        let weight = float count / (float count + 5.0 + float (Array.last seen).Length)
        let shrunk =
            seen
            |> Array.map (fun row ->
                row |> Array.mapi (fun j entry -> if j = row.Length - 1 then entry else weight * entry))

        for found in Option.toList (Metric.TryOf shrunk) do
            metric <- found
            tuner <- None

    override _.Check(position: byref<Position<float[]>>) : unit =
        differentiate &position
        position.Require target
        prepared position.Value.Length |> ignore

        if not (Array.forall Double.IsFinite position.Gradient) then
            Require.fail "start" "have a finite gradient" $"%A{position.Value}, where it is %A{position.Gradient}"

    override _.Step(position: byref<Position<float[]>>, rng: byref<Rng>) : unit =
        differentiate &position
        let phase, trajectory, windows = prepared position.Value.Length
        let isTuning = session.IsAdapting && settings.Adaptation <> Adaptation.None

        if isTuning && tuner.IsNone then
            search phase &position &rng
            tuner <- Some(DualAveraging(step, settings.Acceptance))
        elif not isTuning && tuner.IsSome then
            step <- tuner.Value.Settled
            tuner <- None

        launch phase &position &rng
        let mutable acceptance = 0.0
        let hasMoved = phase.Energy < infinity && trajectory.Travel(phase, step, metric, &acceptance, &rng)
        meter.Count hasMoved

        if hasMoved then
            position <- Position(Array.copy phase.Point, target, phase.LogDensity)
            position.Gradient <- Array.copy phase.Gradient

        if isTuning then
            step <- tuner.Value.Observe acceptance

            if settings.Adaptation >= Adaptation.Diagonal then
                windows.Observe(session.Iteration, position.Value) |> ValueOption.iter learn

module internal Hamiltonian =
    let kernel
        (name: string)
        (settings: Nuts)
        (trajectoryOf: MoveCounter -> int -> Trajectory)
        (target: SmoothTarget)
        : Kernel<float[]> =
        Require.notNull (nameof target) target

        Kernel(fun session ->
            let meter = session.MoveCounter name
            HamiltonianWalker(settings, trajectoryOf meter, target, meter, session))

    let ofFixedLength
        (name: string)
        (acceptance: float)
        (stepSize: float)
        (steps: int)
        (target: SmoothTarget)
        : Kernel<float[]> =
        Require.within (nameof stepSize) 1e-90 1e90 stepSize
        Require.within (nameof steps) 1 1_000_000 steps
        kernel
            name
            (Nuts(acceptance, Adaptation.Diagonal, 0, stepSize))
            (fun meter _ -> FixedTrajectory(steps, target, meter))
            target

namespace MonteCarlo.FSharp

open MonteCarlo

/// Settings for `Kernel.nutsWith`. Start from `Nuts.defaults`.
[<RequireQualifiedAccess>]
module Nuts =
    /// Tunes the step size to an acceptance of 0.8, learns each coordinate's variance, and doubles at most ten times.
    let defaults: Nuts = Nuts(0.8, Adaptation.Diagonal, 10, 0.5)

    /// The mean acceptance probability to tune for. A higher one gives shorter steps and fewer divergences.
    let acceptance (acceptance: float) (settings: Nuts) : Nuts =
        Require.openProbability (nameof acceptance) acceptance
        Require.notNull (nameof settings) settings
        Nuts(acceptance, settings.Adaptation, settings.MaxDepth, settings.StepSize)

    /// What warm-up may change. `Adaptation.Covariance` suits a few strongly correlated parameters.
    let adapt (adaptation: Adaptation) (settings: Nuts) : Nuts =
        if not (System.Enum.IsDefined adaptation) then
            Require.fail (nameof adaptation) "be a case of Adaptation" adaptation
        Require.notNull (nameof settings) settings
        Nuts(settings.Acceptance, adaptation, settings.MaxDepth, settings.StepSize)

    /// The most doublings of a trajectory, from 1 to 20.
    let maxDepth (maxDepth: int) (settings: Nuts) : Nuts =
        Require.within (nameof maxDepth) 1 20 maxDepth
        Require.notNull (nameof settings) settings
        Nuts(settings.Acceptance, settings.Adaptation, maxDepth, settings.StepSize)

    /// The step size that tuning starts from, and the one that is used without warm-up.
    let stepSize (stepSize: float) (settings: Nuts) : Nuts =
        Require.within (nameof stepSize) 1e-90 1e90 stepSize
        Require.notNull (nameof settings) settings
        Nuts(settings.Acceptance, settings.Adaptation, settings.MaxDepth, stepSize)
