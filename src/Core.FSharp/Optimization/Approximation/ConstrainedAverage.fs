namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// The optimum of a sample average under constraints on other sample averages, and an interval for the optimal value
/// of the true problem.
[<Sealed>]
type ConstrainedSolution
    internal
    (
        optimum: Optimum<float[]>,
        bounds: ExpectationConstraint[],
        means: Estimate[],
        multipliers: Estimate[],
        interval: float -> ConfidenceInterval,
        warnings: Warning list
    ) =
    let further =
        [ for j, mean in Array.indexed means do
              for warning in mean.Warnings do
                  Warning(warning.Kind, $"Constraint {j}: {warning.Message}")
          yield! warnings ]

    /// The solution, with its value estimated from new runs. Each step in its history is one round of the augmented
    /// Lagrangian method.
    member _.Optimum: Optimum<float[]> = optimum

    /// A fresh estimate of each constrained mean at the solution. The solution meets the bounds on its own scenarios,
    /// so the true mean of a binding constraint may be beyond its bound by the error of a sample average.
    member _.Constraints: IReadOnlyList<Estimate> = Array.AsReadOnly means

    /// Each constraint's Lagrange multiplier, averaged over the batches: the rate at which the optimal value improves
    /// as the bound is loosened. It is 0 for a constraint that does not bind.
    member _.Multipliers: IReadOnlyList<Estimate> = Array.AsReadOnly multipliers

    /// A confidence interval for the optimal value of the true problem, at a level strictly between 0 and 1. It spans
    /// the Student's t intervals for the optima of the batches and for their Lagrangians at the solution. It assumes
    /// that the solver finds global optima and, under constraints, that there are far more scenarios than batches.
    member _.OptimalValueInterval(level: float) : ConfidenceInterval =
        Require.openProbability (nameof level) level
        interval level

    /// The warnings of the optimum, the constraints and the interval.
    member _.Warnings: IReadOnlyList<Warning> = [| yield! optimum.Warnings; yield! further |]

    /// The optimum, a line for each constraint, the 95% interval for the optimal value, and any warnings.
    override _.ToString() : string =
        let show (estimate: Estimate) = Digits.plusMinus estimate.Value estimate.StandardError

        [ string optimum
          for j, bound in Array.indexed bounds do
              $"Constraint {j} ({bound}): {show means[j]}, multiplier {show multipliers[j]}"
          $"Optimal value (95%%): {interval 0.95}" ]
        |> String.concat "\n"
        |> Digits.withWarnings further

/// The stochastic counterpart of a problem with expectation constraints.
module internal ConstrainedAverage =
    /// One further sample average: its cost and excesses at the candidate, and its own optimum.
    [<NoEquality; NoComparison>]
    type private Batch = { CandidateCost: float; CandidateExcesses: float[]; Found: ConstrainedOptimum }

    let private draw
        (settings: StochasticCounterpart)
        (objective: Objective<float[]>)
        (bounds: ExpectationConstraint[])
        (rng: byref<Rng>)
        : ConstrainedProblem =
        let root = Streams.fork &rng

        let costOf (mean: Objective<float[]>) (origin: float) : float[] -> float =
            let average = if mean.IsNoisy then SampleAverage.over settings.Scenarios root mean else mean

            fun point ->
                // An exact objective draws nothing.
                let mutable unused = Rng()
                average.Cost(point, &unused) - mean.Sign * origin

        { Cost = costOf objective 0.0
          Excesses = bounds |> Array.map (fun bound -> costOf bound.Mean bound.Bound)
          Bounds = bounds |> Array.map _.Bound
          Box = settings.Box }

    let private tryBatch
        (solver: LocalSolver)
        (candidate: ConstrainedOptimum)
        (problem: ConstrainedProblem)
        (rng: byref<Rng>)
        : Batch option =
        let cost = problem.Cost candidate.Point
        let excesses = problem.Excesses |> Array.map (fun excess -> excess candidate.Point)

        if Double.IsFinite cost && Array.forall Double.IsFinite excesses then
            let found = AugmentedLagrangian.minimize solver problem candidate.Point candidate.Multipliers &rng
            if found.Unmet.IsSome then
                None
            else
                Some { CandidateCost = cost; CandidateExcesses = excesses; Found = found }
        else
            None

    let private anywhere (level: float) : ConfidenceInterval = ConfidenceInterval(-infinity, infinity, level)

    let private meanOf (values: float[]) : Estimate =
        let moments = RunningMoments.Of(ReadOnlySpan values)
        let interval = Intervals.student moments.Mean moments.StandardError (float (values.Length - 1))
        Estimate(moments.Mean, moments.StandardError, moments.Count, true, interval, [||])

    /// The multipliers and the interval. The optima of the batches tend to be too good, since each fits its own
    /// scenarios, and the Lagrangian at the candidate too poor, since the true solution minimises it.
    let private summarise (sign: float) (batches: Batch[]) : Estimate[] * (float -> ConfidenceInterval) =
        let multipliers = batches |> Array.map _.Found.Multipliers |> Array.transpose |> Array.map meanOf
        let weights = multipliers |> Array.map _.Value
        let lagrangian (batch: Batch) = batch.CandidateCost + Dense.dot weights.Length weights batch.CandidateExcesses
        let optima = batches |> Array.map (fun batch -> sign * batch.Found.Cost) |> meanOf
        let atCandidate = batches |> Array.map (fun batch -> sign * lagrangian batch) |> meanOf

        let interval (level: float) =
            let first, second = optima.Interval level, atCandidate.Interval level
            ConfidenceInterval(Math.Min(first.Lower, second.Lower), Math.Max(first.Upper, second.Upper), level)

        multipliers, interval

    let private unsettled: Warning =
        Warning(
            WarningKind.BudgetSpent,
            "The solver reached its iteration limit before it converged, so the solution or the interval may be "
            + "inaccurate. Rescale the problem, add bounds or use another solver."
        )

    let private unsolved (failures: int) (batches: int) : Warning =
        Warning(
            WarningKind.InvalidValues,
            $"In {failures} of {batches} batches a model was not finite at the solution, or no point was found that "
            + "meets the constraints, so the optimal value has no interval. Use more scenarios or loosen the bounds."
        )

    /// The mean of an indicator is flat at a small scale, though not at a large one. The solution may sit on the edge
    /// of a step, so two small moves are compared: they cross the same edges.
    let private stepWarnings (problem: ConstrainedProblem) (point: float[]) (multipliers: Estimate[]) : Warning list =
        [ for j, excess in Array.indexed problem.Excesses do
              let change (share: float) = AugmentedLagrangian.variation problem.Box share point excess

              if multipliers[j].Value > 0.0 && change 1e-7 = change 1.01e-7 && change 0.1 > 0.0 then
                  Warning(
                      WarningKind.Discontinuity,
                      $"The sample average of constraint {j} is a step function, so its multiplier is unreliable, "
                      + "and the solver may stop before the optimum, which biases the interval. Smooth the model if "
                      + "you can."
                  ) ]

    let solve
        (settings: StochasticCounterpart)
        (objective: Objective<float[]>)
        (bounds: ExpectationConstraint[])
        (start: float[])
        (rng: byref<Rng>)
        : ConstrainedSolution =
        let problem = draw settings objective bounds &rng
        let found = AugmentedLagrangian.minimize settings.Solver problem start (Array.zeroCreate bounds.Length) &rng

        for j in Option.toList found.Unmet do
            invalidOp (
                $"The solver found no point at which the sample average of constraint {j} is {bounds[j]} and the other "
                + "constraints hold. Start from a point that meets them, loosen the bounds or use more scenarios."
            )

        let value =
            if objective.IsNoisy then
                Search.freshEstimate (Search objective) found.Point &rng
            else
                Search.exactly (objective.Sign * found.Cost)

        let means = Array.zeroCreate<Estimate> bounds.Length

        for j in 0 .. bounds.Length - 1 do
            means[j] <- Search.freshEstimate (Search(bounds[j].Mean.With(1, objective.FinalSamples))) found.Point &rng

        let job = Job(fun _ stream -> tryBatch settings.Solver found (draw settings objective bounds &stream) &stream)
        let batches = InParallel.init settings.Batches job &rng |> Array.choose id

        let multipliers, interval =
            if batches.Length = settings.Batches then
                summarise objective.Sign batches
            else
                found.Multipliers |> Array.map (fun own -> Estimate(own, infinity, 1L, false, anywhere, [||])), anywhere

        let history =
            found.History
            |> Array.map (fun step -> SearchStep(step.Step, step.Evaluations, objective.Sign * step.Value, step.Spread))

        let reason = if found.IsSettled then StopReason.Stalled else StopReason.Cap
        let own = [| yield! found.Warnings; yield! value.Warnings |]
        let optimum = Optimum(found.Point, value, (Array.last history).Evaluations, reason, history, own)

        let warnings =
            [ if not (found.IsSettled && batches |> Array.forall _.Found.IsSettled) then
                  unsettled
              if batches.Length < settings.Batches then
                  unsolved (settings.Batches - batches.Length) settings.Batches
              yield! stepWarnings problem found.Point multipliers ]

        ConstrainedSolution(optimum, bounds, means, multipliers, interval, warnings)
