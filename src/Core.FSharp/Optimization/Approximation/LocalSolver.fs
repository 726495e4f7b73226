namespace MonteCarlo

open System
open MathNet.Numerics.LinearAlgebra
open MathNet.Numerics.Optimization
open MonteCarlo.FSharp

/// Looks for the least cost from a start. Its caller sees every evaluation and keeps the best.
type internal LocalSolver = (float[] -> float) -> float[] -> unit

/// Math.NET's deterministic optimisers, and a search that restarts one until it gains nothing.
module internal LocalSolver =
    [<Literal>]
    let private Tolerance: float = 1e-10

    [<Literal>]
    let private MaxRuns: int64 = 20L

    /// The cost that a solver sees at a point that is ruled out, since it cannot work with infinity.
    [<Literal>]
    let private InfeasibleCost: float = 1e300

    let private scaleOf (x: float) : float = Math.Max(abs x, 1.0)

    let nelderMead (cost: float[] -> float) (start: float[]) : unit =
        let objective = ObjectiveFunction.Value(fun point -> cost (point.ToArray()))
        let sides = CreateVector.DenseOfArray(start |> Array.map (fun x -> 0.1 * scaleOf x))

        try
            NelderMeadSimplex.Minimum(objective, CreateVector.DenseOfArray start, sides, Tolerance, 500 * start.Length)
            |> ignore
        with :? MaximumIterationsException ->
            // The next run goes on from the best point.
            ()

    let bfgs (cost: float[] -> float) (start: float[]) : unit =
        let gradient (point: float[]) =
            point
            |> Array.mapi (fun i x ->
                let reach = 1e-6 * scaleOf x
                (cost (Array.updateAt i (x + reach) point) - cost (Array.updateAt i (x - reach) point))
                / (2.0 * reach))

        let objective =
            ObjectiveFunction.Gradient(
                Func<Vector<float>, float>(fun point -> cost (point.ToArray())),
                Func<Vector<float>, Vector<float>>(fun point -> CreateVector.DenseOfArray(gradient (point.ToArray())))
            )

        try
            BfgsMinimizer(Tolerance, Tolerance, Tolerance, 200).FindMinimum(objective, CreateVector.DenseOfArray start)
            |> ignore
        with :? OptimizationException ->
            // A line search fails at a kink or at points that are ruled out, where a simplex does not.
            nelderMead cost start

    let private settled: Stop =
        let check (step: SearchStep) =
            if step.Spread <= 10.0 * Tolerance then ValueSome StopReason.Stalled
            elif step.Step >= MaxRuns then ValueSome StopReason.Cap
            else ValueNone

        Stop((fun _ -> check), true, (fun step -> float step.Step / float MaxRuns), "when settled")

    let unsettled: Warning =
        Warning(
            WarningKind.BudgetSpent,
            $"The solver was still improving after {MaxRuns} runs, so the solution may not be optimal. Rescale the "
            + "problem, add bounds or use another solver."
        )

    /// Each step is one run of the solver from the best point, and its spread is the relative gain.
    let optimize
        (solver: LocalSolver)
        (box: Box option)
        (objective: Objective<float[]>)
        (start: float[])
        : Rand<Optimum<float[]>> =
        Search.run settled objective (fun search ->
            let cost (point: float[]) =
                Dense.requireLength (nameof solver) start.Length point

                if Array.forall Double.IsFinite point then
                    let inside = box |> Option.fold (fun _ bounds -> bounds.Clamp point) (Array.copy point)
                    // An exact objective draws nothing.
                    let mutable unused = Rng()
                    let value = search.Cost(inside, &unused)
                    // Outside the box the cost rises with the distance, which leads the solver back.
                    let distance = Dense.norm (Array.map2 (-) point inside)
                    if abs value < InfeasibleCost then
                        Math.Min(InfeasibleCost, value + scaleOf value * distance)
                    else
                        InfeasibleCost
                else
                    InfeasibleCost

            cost start |> ignore
            let size = if search.BestCost < infinity then abs search.BestCost else 0.0

            Rand.constant
                { new Searcher<float[]>() with
                    member _.Step(_: byref<Rng>) : float =
                        let before = search.BestCost
                        solver cost (Array.copy (if before < infinity then search.Best else start))
                        let after = search.BestCost
                        if after < before then (before - after) / (abs after + Tolerance * size) else 0.0

                    member _.Finalists() : float[][] = [| search.Best |] })
