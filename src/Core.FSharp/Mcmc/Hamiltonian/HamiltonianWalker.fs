namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// What the Langevin, Hamiltonian and No-U-Turn kernels share: fresh momentum, a trajectory, and tuning in warm-up.
[<Sealed>]
type internal HamiltonianWalker
    (settings: Nuts, trajectoryOf: int -> Trajectory, target: SmoothTarget, counter: MoveCounter, context: ChainContext)
    =
    inherit Walker<float[]>()
    let mutable workspace: (PhasePoint * Trajectory * MetricAdaptation) option = None
    let mutable stepSize = settings.StepSize
    let mutable acceptance = 0.0
    let mutable tuner: DualAveraging option = None

    let workspaceFor (dimension: int) : PhasePoint * Trajectory * MetricAdaptation =
        match workspace with
        | Some(state, _, _) when state.Position.Length = dimension -> workspace.Value
        | _ ->
            if dimension = 0 then Require.fail "start" "hold at least one number" "empty"
            workspace <-
                Some(
                    PhasePoint dimension,
                    trajectoryOf dimension,
                    MetricAdaptation(settings.Adaptation, context.Warmup, dimension)
                )
            workspace.Value

    let ensureGradient (position: byref<Position<float[]>>) : unit =
        Require.notNull "start" position.Value

        if not (position.Knows target) || isNull position.Gradient then
            let gradient = Array.zeroCreate position.Value.Length
            position <- Position(position.Value, target, target.LogDensityAndGradient(position.Value, gradient))
            position.Gradient <- gradient

    let refreshMomentum
        (metric: MassMatrix)
        (state: PhasePoint)
        (position: byref<Position<float[]>>)
        (rng: byref<Rng>)
        : unit =
        Span(position.Value).CopyTo(Span state.Position)
        Span(position.Gradient).CopyTo(Span state.Gradient)
        metric.Whiten(state.Gradient, state.Force)
        state.LogDensity <- position.LogDensity
        Bulk.normals 0.0 1.0 &rng (Span state.Momentum)

    /// Doubles or halves the step until the acceptance of one leapfrog step crosses 1/2.
    let findInitialStepSize
        (metric: MassMatrix)
        (state: PhasePoint)
        (position: byref<Position<float[]>>)
        (rng: byref<Rng>)
        : unit =
        let mutable factor = 0.0
        let mutable isFound = false

        while not isFound && stepSize > 1e-100 && stepSize < 1e100 do
            refreshMomentum metric state &position &rng
            let initialEnergy = state.Energy
            Leapfrog.step target metric stepSize state
            let wanted = if initialEnergy - state.Energy > log 0.5 then 2.0 else 0.5
            isFound <- factor <> 0.0 && wanted <> factor
            factor <- wanted
            if not isFound then stepSize <- stepSize * factor

        if stepSize >= 1e100 then counter.NoteImproperTarget()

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
        workspaceFor position.Value.Length |> ignore
        let point, gradient = position.Value, position.Gradient

        let refuse (rule: string) (found: string) : unit =
            let reason = if Array.forall Double.IsFinite point then target.Explain point else ""
            Require.fail
                "start"
                rule
                ($"%0A{point}, where {found}" + (if reason = "" then "" else "." + reason.TrimEnd '.'))

        if not (Double.IsFinite position.LogDensity) then
            refuse "have a finite log density" $"it is {Require.show position.LogDensity}"

        for i in Option.toList (Array.tryFindIndex (Double.IsFinite >> not) gradient) do
            refuse "have a finite gradient" $"its entry {i} is {Require.show gradient[i]}"

    override _.LastTransition() : NutsTransition voption =
        match workspace with
        | Some(state, trajectory, _) when settings.MaxDepth > 0 ->
            let depth, steps, isDivergent = trajectory.TreeDepth, trajectory.LeapfrogSteps, trajectory.IsDivergent
            ValueSome(NutsTransition(state.LogDensity, acceptance, stepSize, depth, steps, isDivergent, state.Energy))
        | _ -> ValueNone

    override _.Transfer(archive: Archive, _: unit -> float[]) : unit =
        archive.Share target
        archive.Settings [ settings.Acceptance; float (int settings.Adaptation); float settings.MaxDepth ]
        let dimension = archive.Int(workspace |> Option.fold (fun _ (state, _, _) -> state.Position.Length) 0)

        if dimension > 0 then
            let _, _, adaptation = workspaceFor dimension
            adaptation.Transfer archive

        stepSize <- archive.Float stepSize

        if archive.Bool tuner.IsSome then
            if tuner.IsNone then tuner <- Some(DualAveraging(stepSize, settings.Acceptance))
            tuner.Value.Transfer archive
        else
            tuner <- None

    override _.Step(position: byref<Position<float[]>>, rng: byref<Rng>) : unit =
        ensureGradient &position
        let state, trajectory, adaptation = workspaceFor position.Value.Length
        let metric = adaptation.Metric
        let isTuning = context.IsAdapting && settings.Adaptation <> Adaptation.None

        if counter.Attempts = 0L && context.Warmup > 0 && context.Iteration = int64 context.Warmup then
            checkGradient position.Value position.Gradient

        if isTuning && tuner.IsNone then
            findInitialStepSize metric state &position &rng
            tuner <- Some(DualAveraging(stepSize, settings.Acceptance))
        elif not isTuning && tuner.IsSome then
            stepSize <- tuner.Value.Averaged
            tuner <- None

        refreshMomentum metric state &position &rng
        acceptance <- 0.0
        trajectory.Reset()
        let hasMoved = state.Energy < infinity && trajectory.Transition(state, stepSize, metric, &acceptance, &rng)
        counter.Count hasMoved

        if hasMoved then
            position <- Position(Array.copy state.Position, target, state.LogDensity)
            position.Gradient <- Array.copy state.Gradient

        if isTuning then
            stepSize <- tuner.Value.Observe acceptance

            if adaptation.Observe(context.Iteration, position.Value, position.Gradient) then
                tuner <- None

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
