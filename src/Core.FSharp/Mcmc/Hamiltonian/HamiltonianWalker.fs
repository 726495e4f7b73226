namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// What the Langevin, Hamiltonian and No-U-Turn kernels share: fresh momentum, a trajectory, and tuning in warm-up.
[<Sealed>]
type internal HamiltonianWalker
    (settings: Nuts, trajectoryOf: int -> Trajectory, target: SmoothTarget, counter: MoveCounter, context: ChainContext)
    =
    inherit Walker<float[]>()
    let mutable workspace: (PhasePoint * Trajectory * CovarianceWindows) option = None
    let mutable metric = Metric 0
    let mutable stepSize = settings.StepSize
    let mutable tuner: DualAveraging option = None

    let workspaceFor (dimension: int) : PhasePoint * Trajectory * CovarianceWindows =
        match workspace with
        | Some(state, _, _) when state.Position.Length = dimension -> workspace.Value
        | _ ->
            if dimension = 0 then Require.fail "start" "hold at least one number" "empty"
            let isDense = settings.Adaptation = Adaptation.Covariance
            metric <- Metric dimension
            workspace <-
                Some(
                    PhasePoint dimension,
                    trajectoryOf dimension,
                    CovarianceWindows(context.Warmup, dimension, isDense, 2.0)
                )
            workspace.Value

    let ensureGradient (position: byref<Position<float[]>>) : unit =
        Require.notNull "start" position.Value

        if not (position.Knows target) || isNull position.Gradient then
            let gradient = Array.zeroCreate position.Value.Length
            position <- Position(position.Value, target, target.LogDensityAndGradient(position.Value, gradient))
            position.Gradient <- gradient

    let refreshMomentum (state: PhasePoint) (position: byref<Position<float[]>>) (rng: byref<Rng>) : unit =
        Span(position.Value).CopyTo(Span state.Position)
        Span(position.Gradient).CopyTo(Span state.Gradient)
        state.LogDensity <- position.LogDensity
        Bulk.normals 0.0 1.0 &rng (Span state.Momentum)

    /// Doubles or halves the step until the acceptance of one leapfrog step crosses 1/2.
    let findInitialStepSize (state: PhasePoint) (position: byref<Position<float[]>>) (rng: byref<Rng>) : unit =
        let mutable factor = 0.0
        let mutable isFound = false

        while not isFound && stepSize > 1e-100 && stepSize < 1e100 do
            refreshMomentum state &position &rng
            let initialEnergy = state.Energy
            Leapfrog.step target metric stepSize state
            let wanted = if initialEnergy - state.Energy > log 0.5 then 2.0 else 0.5
            isFound <- factor <> 0.0 && wanted <> factor
            factor <- wanted
            if not isFound then stepSize <- stepSize * factor

        if stepSize >= 1e100 then counter.NoteImproperTarget()

    /// Shrinks a window's covariance towards its own diagonal, so that it is definite at any scale.
    let updateMetric (count: int, covariance: float[][]) : unit =
        let weight = float count / (float count + 5.0 + float (Array.last covariance).Length)
        let shrunk =
            covariance
            |> Array.map (fun row ->
                row |> Array.mapi (fun j entry -> if j = row.Length - 1 then entry else weight * entry))

        for found in Option.toList (Metric.TryOf shrunk) do
            metric <- found
            tuner <- None

    /// The Metropolis test keeps the target whatever the gradient, so a wrong one costs only efficiency.
    let checkGradient (point: float[]) (gradient: float[]) : unit =
        if (DerivativeCheck.refuteGradient target.LogDensity point gradient).IsSome then
            counter.Note(
                WarningKind.WrongDerivative,
                "were checked and had a gradient that is not the slope of the log density, so the chain mixes slowly. "
                + "Correct the gradient, or look for a parameter that passes through .Value."
            )

    override _.Check(position: byref<Position<float[]>>) : unit =
        ensureGradient &position
        position.Require target
        workspaceFor position.Value.Length |> ignore

        if not (Array.forall Double.IsFinite position.Gradient) then
            Require.fail "start" "have a finite gradient" $"%A{position.Value}, where it is %A{position.Gradient}"

    override _.Transfer(archive: Archive, _: unit -> float[]) : unit =
        archive.Share target
        archive.Settings [ settings.Acceptance; float (int settings.Adaptation); float settings.MaxDepth ]
        let dimension = archive.Int(workspace |> Option.fold (fun _ (state, _, _) -> state.Position.Length) 0)

        if dimension > 0 then
            let _, _, windows = workspaceFor dimension
            windows.Transfer archive

        metric <- metric.Transfer archive
        stepSize <- archive.Float stepSize

        if archive.Bool tuner.IsSome then
            if tuner.IsNone then tuner <- Some(DualAveraging(stepSize, settings.Acceptance))
            tuner.Value.Transfer archive
        else
            tuner <- None

    override _.Step(position: byref<Position<float[]>>, rng: byref<Rng>) : unit =
        ensureGradient &position
        let state, trajectory, windows = workspaceFor position.Value.Length
        let isTuning = context.IsAdapting && settings.Adaptation <> Adaptation.None

        if counter.Attempts = 0L && context.Warmup > 0 && context.Iteration = int64 context.Warmup then
            checkGradient position.Value position.Gradient

        if isTuning && tuner.IsNone then
            findInitialStepSize state &position &rng
            tuner <- Some(DualAveraging(stepSize, settings.Acceptance))
        elif not isTuning && tuner.IsSome then
            stepSize <- tuner.Value.Averaged
            tuner <- None

        refreshMomentum state &position &rng
        let mutable acceptance = 0.0
        let hasMoved = state.Energy < infinity && trajectory.Transition(state, stepSize, metric, &acceptance, &rng)
        counter.Count hasMoved

        if hasMoved then
            position <- Position(Array.copy state.Position, target, state.LogDensity)
            position.Gradient <- Array.copy state.Gradient

        if isTuning then
            stepSize <- tuner.Value.Observe acceptance

            if settings.Adaptation >= Adaptation.Diagonal then
                windows.Observe(context.Iteration, position.Value) |> ValueOption.iter updateMetric

module internal Hamiltonian =
    let kernel
        (name: string)
        (settings: Nuts)
        (trajectoryOf: MoveCounter -> int -> Trajectory)
        (target: SmoothTarget)
        : Kernel<float[]> =
        Require.notNull (nameof target) target

        Kernel(fun context ->
            let counter = context.MoveCounter name
            HamiltonianWalker(settings, trajectoryOf counter, target, counter, context))
