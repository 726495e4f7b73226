namespace MonteCarlo

open System

/// How a Hamiltonian kernel goes from one state to the next.
[<AbstractClass>]
type internal Trajectory(counter: MoveCounter) =
    /// From a point with fresh momentum, finds the next state and leaves it in that point. It gives whether the state
    /// changed, and sets the mean acceptance probability, by which the step size is tuned.
    abstract Transition:
        state: PhasePoint * stepSize: float * metric: Metric * acceptance: byref<float> * rng: byref<Rng> -> bool

    /// The log of the Metropolis ratio, which is minus the energy change since the start. An energy error of 1,000 or
    /// more is a divergence: it is counted, and gives minus infinity.
    member _.LogAcceptanceRatio(state: PhasePoint, initialEnergy: float) : float =
        let logRatio = initialEnergy - state.Energy

        if logRatio > -1000.0 then
            logRatio
        else
            let cause = if Double.IsNaN state.LogDensity then " The target gave NaN." else ""
            let advice = "Raise the acceptance rate, or write the model in a non-centred form."
            counter.Note(
                WarningKind.Divergences,
                $"diverged, so the draws may miss part of the target. {advice}{cause}"
            )
            -infinity
