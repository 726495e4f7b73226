namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Settings for stochastic approximation: its gains, its constraints and its averaging.
[<Sealed>]
type StochasticApproximation
    internal (gains: StepSize, box: Box option, projection: float[] -> float[], burnIn: int64 option, isCommon: bool) =
    /// The factor on the gradient at each step.
    member _.Gains: StepSize = gains

    member internal _.Box: Box option = box
    member internal _.Projection: float[] -> float[] = projection

    /// The steps before averaging begins, if it does.
    member internal _.BurnIn: int64 option = burnIn

    member internal _.IsCommon: bool = isCommon

    member internal _.Clamp(point: float[]) : float[] =
        match box with
        | Some bounds -> bounds.Clamp point
        | None -> point

/// Estimates the gradient of the cost for a step, counted from 1. It is not finite where the objective is not.
type internal Slope = delegate of point: float[] * step: int64 * rng: byref<Rng> -> float[]

/// Gradients from differences of evaluations. No point that they evaluate is outside the box.
module internal Slopes =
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
    let byCoordinate (settings: StochasticApproximation) (reach: StepSize) (search: Search<float[]>) : Slope =
        Slope(fun point step rng ->
            let size = reach.At step

            let along =
                Job(fun i stream ->
                    let ends =
                        [| for shift in [ size; -size ] -> settings.Clamp(Array.updateAt i (point[i] + shift) point) |]
                    (costsAt settings search.Objective ends).Sample &stream, ends[0][i] - ends[1][i])

            search.InBlocks(point.Length, along, &rng)
            |> Array.map (fun (costs, run) -> quotient (search.Count costs[0] - search.Count costs[1]) run))

    /// One central difference along a direction of random signs (Spall, 1992).
    let simultaneous (settings: StochasticApproximation) (reach: StepSize) (search: Search<float[]>) : Slope =
        let coin = Rand.chance 0.5

        Slope(fun point step rng ->
            let size = reach.At step
            let shifts = (Rand.array point.Length coin).Sample &rng |> Array.map (fun up -> if up then size else -size)
            let ends = [| for side in [ 1.0; -1.0 ] -> settings.Clamp(Line.at point shifts side) |]
            let costs = (costsAt settings search.Objective ends).Sample &rng
            let rise = search.Count costs[0] - search.Count costs[1]
            Array.map2 (fun ahead behind -> quotient rise (ahead - behind)) ends[0] ends[1])

    /// The user's gradient. One evaluation goes with it, for the history and to see that the point is allowed.
    let given (gradient: float[] -> Rand<float[]>) (search: Search<float[]>) : Slope =
        Slope(fun point _ rng ->
            if search.Cost(point, &rng) = infinity then
                [| nan |]
            else
                let drawn = (gradient point).Sample &rng
                Dense.requireLength (nameof gradient) point.Length drawn
                drawn |> Array.map (fun slope -> search.Objective.Sign * slope))

/// The recursion x <- project (x - gain * slope). A step to a point with no finite slope is undone, and the next is
/// half as long.
[<Sealed>]
type internal Descent(settings: StochasticApproximation, slopeAt: Slope, start: float[], search: Search<float[]>) =
    inherit Searcher<float[]>()
    let isFinite (values: float[]) : bool = Array.forall Double.IsFinite values
    let mutable point = Array.copy start
    let mutable answer = point
    let mutable slope = [| nan |]
    let mutable step = 0L
    let mutable caution = 1.0
    let mutable spread = infinity

    let project (moved: float[]) : float[] =
        let projected = settings.Projection(settings.Clamp moved)
        Dense.requireLength "projection" start.Length projected
        Array.copy projected

    member private _.Advance(rng: byref<Rng>) : bool =
        let moved = Line.at point slope (-caution * settings.Gains.At step)
        let next = if isFinite moved then project moved else moved
        slope <- if isFinite next then slopeAt.Invoke(next, step + 1L, &rng) else next

        if isFinite slope then
            spread <- Array.fold2 (fun most a b -> Math.Max(most, abs (a - b))) 0.0 point next
            point <- next

        isFinite slope

    override this.Step(rng: byref<Rng>) : float =
        if step = 0L && not search.Objective.IsNoisy then
            search.Cost(point, &rng) |> ignore
        step <- step + 1L
        if not (isFinite slope) then slope <- slopeAt.Invoke(point, step, &rng)

        if isFinite slope && this.Advance &rng then
            caution <- 1.0
        else
            caution <- 0.5 * caution

            search.WarnOnce(
                WarningKind.StepsUndone,
                "Some steps were undone, since the objective or its gradient was not finite. Lower the gains, or "
                + "give bounds."
            )

        answer <-
            match settings.BurnIn with
            | Some burnIn when step > burnIn + 1L ->
                // Rounding could take the mean of points on a face just outside the box.
                settings.Clamp(Array.map2 (fun mean x -> mean + (x - mean) / float (step - burnIn)) answer point)
            | _ -> point

        if not search.Objective.IsNoisy then search.Cost(answer, &rng) |> ignore
        spread

    override _.Finalists() : float[][] = [| answer |]
