namespace MonteCarlo

open System

/// A point of phase space, with the target's log density and gradient there. The integrator overwrites it.
[<Sealed>]
type internal PhasePoint(dimension: int) =
    let position, momentum, gradient =
        Array.zeroCreate<float> dimension, Array.zeroCreate<float> dimension, Array.zeroCreate<float> dimension
    member _.Position: float[] = position
    member _.Momentum: float[] = momentum
    member _.Gradient: float[] = gradient

    /// The gradient in the metric's whitened coordinates, which is the rate of change of the momentum.
    member val Force: float[] = Array.zeroCreate dimension

    member val LogDensity: float = nan with get, set

    /// The Hamiltonian: the kinetic energy minus the log density. It is infinite where anything is not finite.
    member this.Energy: float =
        let energy = 0.5 * Coordinates.dot momentum momentum - this.LogDensity
        if Double.IsFinite energy then energy else infinity

    member this.CopyFrom(other: PhasePoint) : unit =
        Span(other.Position).CopyTo(Span position)
        Span(other.Momentum).CopyTo(Span momentum)
        Span(other.Gradient).CopyTo(Span gradient)
        Span(other.Force).CopyTo(Span this.Force)
        this.LogDensity <- other.LogDensity

/// The leapfrog (velocity Verlet) integrator of Hamilton's equations. It is reversible and preserves volume, so the
/// Metropolis ratio of a trajectory depends only on its change in energy.
module internal Leapfrog =
    /// One leapfrog step, in place: half a step of the momentum along the gradient of the log density, a whole step of
    /// the position, and half a step of the momentum along the new gradient. A negative size goes back in time.
    /// The momentum r is whitened: with inverse mass matrix L L', r += (h / 2) L' gradient and x += h L r, and the kinetic
    /// energy is r'r / 2.
    let step (target: SmoothTarget) (metric: MassMatrix) (stepSize: float) (state: PhasePoint) : unit =
        let position, momentum, gradient = state.Position, state.Momentum, state.Gradient
        Coordinates.addScaled (0.5 * stepSize) state.Force momentum
        metric.UpdatePosition(stepSize, momentum, position)

        // The target is never asked about a position that has overflowed.
        state.LogDensity <-
            if Double.IsFinite(Coordinates.dot position position) then
                target.LogDensityAndGradient(position, gradient)
            else
                -infinity

        metric.Whiten(gradient, state.Force)
        Coordinates.addScaled (0.5 * stepSize) state.Force momentum
