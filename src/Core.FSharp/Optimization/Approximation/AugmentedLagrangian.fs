namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A deterministic problem: the least cost at which no excess is positive.
[<NoEquality; NoComparison>]
type internal ConstrainedProblem =
    {
        Cost: float[] -> float
        Excesses: (float[] -> float)[]
        /// The bound from which each excess is measured.
        Bounds: float[]
        Box: Box option
    }

/// Where the method of multipliers ended.
[<NoEquality; NoComparison>]
type internal ConstrainedOptimum =
    {
        Point: float[]
        Cost: float
        Multipliers: float[]
        /// A constraint that the point does not meet.
        Unmet: int option
        IsSettled: bool
        /// The cost after each round, with the distance from feasibility and complementarity as the spread.
        History: SearchStep[]
        Warnings: Warning list
    }

/// The method of multipliers of Hestenes (1969) and Powell (1969), in Rockafellar's form for inequalities. Each round
/// gives the augmented Lagrangian to an unconstrained solver.
module internal AugmentedLagrangian =
    [<Literal>]
    let private MaxRounds: int = 30

    [<Literal>]
    let private MaxPenalty: float = 1e16

    /// The scaled excess that counts as none. The method goes on to a hundredth of it while it gains quickly.
    [<Literal>]
    let private Tolerance: float = 1e-5

    /// The most that a function changes when one coordinate moves by this share of its size, or of 1 if that is more.
    let variation (box: Box option) (share: float) (point: float[]) (valueAt: float[] -> float) : float =
        let here = valueAt point

        [ for i, x in Array.indexed point do
              for reach in [ share; -share ] do
                  let moved = Array.updateAt i (x + reach * Math.Max(abs x, 1.0)) point
                  abs (valueAt (box |> Option.fold (fun _ bounds -> bounds.Clamp moved) moved) - here) ]
        |> List.filter Double.IsFinite
        |> List.fold max 0.0

    let private orOne (scale: float) : float = if scale > 0.0 && scale < infinity then scale else 1.0

    /// The largest of some scaled excesses, or 0.
    let private violation (excesses: float[]) : float = excesses |> Array.fold (fun most x -> Math.Max(most, x)) 0.0

    /// What multiplies a constraint's tolerance: a bound that is small beside the scale must still be met to some digits.
    let private tightening (bound: float) (scale: float) : float =
        if bound = 0.0 then 1.0 else Math.Clamp(10.0 * abs bound / scale, 1e-8, 1.0)

    /// Minimises from a start and a guess at the multipliers. The functions are scaled by their variation at the start,
    /// so that their units do not matter.
    let minimize
        (solver: LocalSolver)
        (problem: ConstrainedProblem)
        (start: float[])
        (guess: float[])
        (rng: byref<Rng>)
        : ConstrainedOptimum =
        let varies = variation problem.Box 0.1 start
        let costScale = orOne (varies problem.Cost)
        let scales = problem.Excesses |> Array.map (fun excess -> orOne (Math.Max(varies excess, abs (excess start))))
        let excessesAt (x: float[]) = problem.Excesses |> Array.mapi (fun j excess -> excess x / scales[j])
        let tighter = Array.map2 tightening problem.Bounds scales
        let history = ResizeArray<SearchStep>()
        let mutable point = start
        let mutable cost = problem.Cost start
        let mutable excesses = excessesAt start
        let mutable multipliers = guess |> Array.mapi (fun j multiplier -> multiplier * scales[j] / costScale)
        let mutable penalty = 100.0
        let mutable distance = infinity
        let mutable evaluations = 0L
        let mutable isDone = false
        let mutable isCapped = false
        let mutable warnings = []

        while not isDone && history.Count < MaxRounds && penalty <= MaxPenalty do
            let weights, rho = multipliers, penalty
            let shifted (values: float[]) = Array.map2 (fun w excess -> Math.Max(0.0, w + rho * excess)) weights values

            // The solvers' tolerances are relative, so the merit is kept near 1, whatever constant the cost includes.
            let origin = (if Double.IsFinite cost then cost / costScale else 0.0) - 1.0

            let merit (x: float[]) =
                let terms = Array.map2 (fun next w -> (next - w) * (next + w)) (shifted (excessesAt x)) weights
                problem.Cost x / costScale - origin + Array.sum terms / (2.0 * rho)

            let found = (LocalSolver.optimize solver problem.Box (Objective.minimize merit) point).Sample &rng
            let reached = excessesAt found.Best
            evaluations <- evaluations + found.Evaluations

            if violation reached > Math.Max(0.1, 0.9 * violation excesses) then
                // The penalty was too weak to hold the solver, which may be where the constraints are flat.
                penalty <- 10.0 * penalty
            else
                point <- found.Best
                cost <- problem.Cost point
                excesses <- reached
                multipliers <- shifted reached
                isCapped <- found.Reason = StopReason.Cap
                warnings <- List.ofSeq found.Warnings |> List.append warnings |> List.distinctBy _.Kind
                let left =
                    violation (Array.map3 (fun next w by -> abs (next - w) / (rho * by)) multipliers weights tighter)
                let isSlow = left > 0.25 * distance
                isDone <- left <= (if isSlow then Tolerance else 0.01 * Tolerance)
                if isSlow then penalty <- 10.0 * penalty
                distance <- left

            history.Add(SearchStep(int64 history.Count + 1L, evaluations, cost, distance))

        { Point = point
          Cost = cost
          Multipliers = multipliers |> Array.mapi (fun j multiplier -> multiplier * costScale / scales[j])
          Unmet = excesses |> Array.tryFindIndex (fun excess -> not (excess <= Tolerance))
          IsSettled = isDone && not isCapped
          History = history.ToArray()
          Warnings = warnings }
