namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Estimates the gradient of the cost for a step, counted from 1. It is not finite where the objective is not.
type internal GradientOracle = delegate of point: float[] * step: int64 * rng: byref<Rng> -> float[]

/// Gradients from differences of evaluations. No point that they evaluate is outside the box.
module internal GradientOracles =
    let private costsAt
        (settings: StochasticApproximation)
        (objective: Objective<float[]>)
        (points: float[][])
        : Rand<float[]> =
        let runs = points |> Array.map (fun point -> Rand.define (Sampler(fun rng -> objective.Cost(point, &rng))))
        if settings.IsCommon then CommonRuns runs else Rand.sequence runs

    let private quotient (rise: float) (run: float) : float =
        if run = 0.0 && Double.IsFinite rise then 0.0 else rise / run

    /// A central difference along each coordinate (Kiefer and Wolfowitz, 1952), on the run's threads.
    let finiteDifferences
        (settings: StochasticApproximation)
        (perturbation: StepSize)
        (search: Search<float[]>)
        : GradientOracle =
        GradientOracle(fun point step rng ->
            let size = perturbation.At step

            let along =
                Job(fun i stream ->
                    let ends =
                        [| for shift in [ size; -size ] -> settings.Clamp(Array.updateAt i (point[i] + shift) point) |]
                    (costsAt settings search.Objective ends).Sample &stream, ends[0][i] - ends[1][i])

            search.InBlocks(point.Length, along, &rng)
            |> Array.map (fun (costs, run) -> quotient (search.Count costs[0] - search.Count costs[1]) run))

    /// One central difference along a direction of random signs (Spall, 1992).
    let simultaneousPerturbation
        (settings: StochasticApproximation)
        (perturbation: StepSize)
        (search: Search<float[]>)
        : GradientOracle =
        let coin = Rand.chance 0.5

        GradientOracle(fun point step rng ->
            let size = perturbation.At step
            let shifts = (Rand.array point.Length coin).Sample &rng |> Array.map (fun up -> if up then size else -size)
            let ends = [| for side in [ 1.0; -1.0 ] -> settings.Clamp(Line.at point shifts side) |]
            let costs = (costsAt settings search.Objective ends).Sample &rng
            let rise = search.Count costs[0] - search.Count costs[1]
            Array.map2 (fun ahead behind -> quotient rise (ahead - behind)) ends[0] ends[1])

    /// The user's gradient. One evaluation goes with it, for the history and to see that the point is allowed.
    let given (gradient: float[] -> Rand<float[]>) (search: Search<float[]>) : GradientOracle =
        GradientOracle(fun point _ rng ->
            if search.Cost(point, &rng) = infinity then
                [| nan |]
            else
                let drawn = (gradient point).Sample &rng
                Dense.requireLength (nameof gradient) point.Length drawn
                drawn |> Array.map (fun derivative -> search.Objective.Sign * derivative))
