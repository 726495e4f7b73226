namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The recursion x <- project (x - gain * gradient). A step to a point with no finite gradient is undone, and the next
/// is half as long.
[<Sealed>]
type internal ProjectedGradientDescent
    (settings: StochasticApproximation, gradientAt: GradientOracle, start: float[], search: Search<float[]>) =
    inherit Searcher<float[]>()
    let isFinite (values: float[]) : bool = Array.forall Double.IsFinite values
    let mutable point = Array.copy start
    let mutable answer = point
    let mutable gradient = [| nan |]
    let mutable step = 0L
    let mutable backtracking = 1.0
    let mutable spread = infinity

    let project (moved: float[]) : float[] =
        let projected = settings.Projection(settings.Clamp moved)
        Dense.requireLength "projection" start.Length projected
        Array.copy projected

    member private _.Advance(rng: byref<Rng>) : bool =
        let moved = Line.at point gradient (-backtracking * settings.Gains.At step)
        let next = if isFinite moved then project moved else moved
        gradient <- if isFinite next then gradientAt.Invoke(next, step + 1L, &rng) else next

        if isFinite gradient then
            spread <- Array.fold2 (fun most a b -> Math.Max(most, abs (a - b))) 0.0 point next
            point <- next

        isFinite gradient

    override this.Step(rng: byref<Rng>) : float =
        if step = 0L && not search.Objective.IsNoisy then
            search.Cost(point, &rng) |> ignore
        step <- step + 1L
        if not (isFinite gradient) then gradient <- gradientAt.Invoke(point, step, &rng)

        if isFinite gradient && this.Advance &rng then
            backtracking <- 1.0
        else
            backtracking <- 0.5 * backtracking

            search.WarnOnce(
                WarningKind.StepsUndone,
                "Some steps were undone because the objective or its gradient was not finite, so the search may not "
                + "have converged. Lower the gains, or add bounds."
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
