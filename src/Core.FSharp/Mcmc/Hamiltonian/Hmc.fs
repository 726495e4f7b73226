namespace MonteCarlo

open MonteCarlo.FSharp

/// Hamiltonian Monte Carlo (HMC): a fixed number of leapfrog steps, then a Metropolis test of the end point. With one
/// step it is the Metropolis-adjusted Langevin algorithm (MALA).
[<Sealed>]
type internal HmcTrajectory(steps: int, target: SmoothTarget, counter: MoveCounter) =
    inherit Trajectory(counter)

    override this.Transition
        (state: PhasePoint, stepSize: float, metric: MassMatrix, acceptance: byref<float>, rng: byref<Rng>)
        : bool =
        let initialEnergy = state.Energy
        // A path of fixed length can return to where it began, in some direction, every time.
        let jittered = if steps = 1 then stepSize else stepSize * (0.5 + Direct.uniform &rng)
        let mutable taken = 0

        // Only a point that is not finite ends the path early, since that is the same from either end.
        while taken < steps && state.Energy < infinity do
            Leapfrog.step target metric jittered state
            taken <- taken + 1

        let logRatio = this.LogAcceptanceRatio(state, initialEnergy)
        acceptance <- Metropolis.acceptanceProbability logRatio
        Metropolis.accepts logRatio &rng

module internal Hmc =
    let kernel
        (name: string)
        (acceptance: float)
        (stepSize: float)
        (steps: int)
        (target: SmoothTarget)
        : Kernel<float[]> =
        Require.within (nameof stepSize) 1e-90 1e90 stepSize
        Require.within (nameof steps) 1 1_000_000 steps
        Hamiltonian.kernel
            name
            (Nuts(acceptance, Adaptation.Diagonal, 0, stepSize))
            (fun counter _ -> HmcTrajectory(steps, target, counter))
            target
