namespace MonteCarlo

open System

/// Tunes a step size towards an acceptance rate by dual averaging, with the constants of Hoffman and Gelman (2014).
[<Sealed>]
type internal DualAveraging(initial: float, targetAcceptance: float) =
    let mutable initial = initial
    let mutable count = 0.0
    let mutable error = 0.0
    let mutable average = log initial

    /// The step size to keep after warm-up.
    member _.Averaged: float = exp average

    /// The step size to try next.
    member _.Observe(acceptance: float) : float =
        count <- count + 1.0
        error <- error + (targetAcceptance - acceptance - error) / (count + 10.0)
        let next = Math.Clamp(log (10.0 * initial) - sqrt count / 0.05 * error, -230.0, 230.0)
        average <- average + (next - average) / count ** 0.75
        exp next

    member _.Transfer(archive: Archive) : unit =
        initial <- archive.Float initial
        count <- archive.Float count
        error <- archive.Float error
        average <- archive.Float average
