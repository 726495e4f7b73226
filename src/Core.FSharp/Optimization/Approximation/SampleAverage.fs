namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Settings for the stochastic counterpart, which is also called sample average approximation.
[<Sealed>]
type StochasticCounterpart internal (scenarios: int, batches: int, box: Box option, solver: LocalSolver) =
    /// The number of scenarios, or runs of the model, in each sample average.
    member _.Scenarios: int = scenarios

    /// The number of additional sample averages that are solved to estimate the optimality gap.
    member _.Batches: int = batches

    member internal _.Box: Box option = box
    member internal _.Solver: LocalSolver = solver

/// The optimum of a sample average, and how far its true value may be from the true optimum.
[<Sealed>]
type CounterpartSolution internal (optimum: Optimum<float[]>, gap: Estimate) =
    /// The solution, with its value estimated from new runs. Its history and evaluations are those of the search on the
    /// sample average.
    member _.Optimum: Optimum<float[]> = optimum

    /// The estimated optimality gap: the mean amount by which the optimum of an independent sample average beats the
    /// solution. Its expectation is at least the true gap.
    member _.Gap: Estimate = gap

    /// An interval from 0 for the optimality gap, at a level above 1/2 and below 1 (Mak, Morton and Wood, 1999). It
    /// assumes that the solver finds the global optimum of each sample average.
    member _.GapInterval(level: float) : ConfidenceInterval =
        if not (level > 0.5 && level < 1.0) then
            Require.fail (nameof level) "be strictly between 0.5 and 1" level

        ConfidenceInterval(0.0, gap.Interval(2.0 * level - 1.0).Upper, level)

    /// The optimum, then the 95% bound on its gap and any warnings about that.
    override this.ToString() : string =
        $"{optimum}\nOptimality gap (95%%): at most {Digits.significant 2 (this.GapInterval 0.95).Upper}"
        |> Digits.withWarnings gap.Warnings

module internal SampleAverage =
    /// The exact objective that is the model's mean over a root's scenarios. A scenario is a stream that is replayed at
    /// every point, by inversion.
    let over (scenarios: int) (root: Rng) (objective: Objective<float[]>) : Objective<float[]> =
        let search = Search objective

        let meanAt (point: float[]) =
            let inScenario =
                Job(fun i block ->
                    let mutable stream = Streams.child &block (uint64 i)
                    stream.View <- InversionView.Unless stream.View
                    objective.Cost(point, &stream) / float scenarios)

            let mutable replay = root
            objective.Sign * Array.sum (search.InBlocks(scenarios, inScenario, &replay))

        if objective.IsMaximized then Objective.maximize meanAt else Objective.minimize meanAt

    let private gapOf
        (settings: StochasticCounterpart)
        (objective: Objective<float[]>)
        (candidate: float[])
        (rng: byref<Rng>)
        : Estimate =
        let batch =
            Job(fun _ stream ->
                let average = over settings.Scenarios (Streams.fork &stream) objective
                let atCandidate = average.Cost(candidate, &stream)

                if Double.IsFinite atCandidate then
                    let found = (LocalSolver.optimize settings.Solver settings.Box average candidate).Sample &stream
                    atCandidate - objective.Sign * found.Value, found.Reason = StopReason.Cap
                else
                    infinity, false)

        let gaps, capped = InParallel.init settings.Batches batch &rng |> Array.unzip

        if Array.contains infinity gaps then
            let text =
                "The objective is not finite at the solution in some new scenarios, so the optimality gap has no "
                + "bound. Use more scenarios, or add bounds within which the model is always finite."

            let anywhere (level: float) = ConfidenceInterval(0.0, infinity, level)
            Estimate(
                infinity,
                infinity,
                gaps.LongLength,
                false,
                anywhere,
                [| Warning(WarningKind.InvalidValues, text) |]
            )
        else
            let moments = RunningMoments.Of(ReadOnlySpan gaps)
            let interval = Intervals.student moments.Mean moments.StandardError (float (gaps.Length - 1))
            let warnings = [| if Array.contains true capped then LocalSolver.unsettled |]
            Estimate(moments.Mean, moments.StandardError, moments.Count, true, interval, warnings)

    let solve
        (settings: StochasticCounterpart)
        (objective: Objective<float[]>)
        (start: float[])
        (rng: byref<Rng>)
        : CounterpartSolution =
        let average = over settings.Scenarios (Streams.fork &rng) objective
        let found = (LocalSolver.optimize settings.Solver settings.Box average start).Sample &rng
        let value = Search.freshEstimate (Search objective) found.Best &rng

        let warnings =
            [| yield! found.Warnings
               if found.Reason = StopReason.Cap then LocalSolver.unsettled
               yield! value.Warnings |]

        let optimum = Optimum(found.Best, value, found.Evaluations, found.Reason, Array.ofSeq found.History, warnings)
        CounterpartSolution(optimum, gapOf settings objective found.Best &rng)
