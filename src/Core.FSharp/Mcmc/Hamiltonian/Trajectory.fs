namespace MonteCarlo

open System

/// How a Hamiltonian kernel goes from one state to the next.
[<AbstractClass>]
type internal Trajectory(counter: MoveCounter) =
    // A checkpoint stores these words and compares them when it resumes, so they must not change.
    let diverged =
        "diverged, so the draws may miss part of the target. "
        + "Raise the acceptance rate, or write the model in a non-centred form."

    let divergedAtNaN = diverged + " The target gave NaN."

    /// From a point with fresh momentum, finds the next state and leaves it in that point. It gives whether the state
    /// changed, and sets the mean acceptance probability, by which the step size is tuned.
    abstract Transition:
        state: PhasePoint * stepSize: float * metric: MassMatrix * acceptance: byref<float> * rng: byref<Rng> -> bool

    /// The log of the Metropolis ratio, which is minus the energy change since the start. An energy error of 1,000 or
    /// more is a divergence: it is counted, and gives minus infinity.
    member this.LogAcceptanceRatio(state: PhasePoint, initialEnergy: float) : float =
        let logRatio = initialEnergy - state.Energy

        if logRatio > -1000.0 then
            logRatio
        else
            this.IsDivergent <- true
            counter.Note(WarningKind.Divergences, (if Double.IsNaN state.LogDensity then divergedAtNaN else diverged))
            -infinity

    /// What the latest transition did. Only NUTS keeps these up to date.
    member val IsDivergent: bool = false with get, set

    member val TreeDepth: int = 0 with get, set
    member val LeapfrogSteps: int = 0 with get, set

    /// Forgets the latest transition, before the next.
    member this.Reset() : unit =
        this.IsDivergent <- false
        this.TreeDepth <- 0
        this.LeapfrogSteps <- 0
