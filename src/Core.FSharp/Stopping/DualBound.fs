namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Estimates of a lower and an upper bound on the value of an optimal stopping problem.
[<Sealed>]
type StoppingBounds internal (lower: Estimate, gap: Estimate) =
    let upper =
        let value = lower.Value + gap.Value

        // The two estimates are independent, so their half-widths add in quadrature.
        let interval (level: float) =
            let reach = Double.Hypot(lower.Interval(level).Upper - lower.Value, gap.Interval(level).Upper - gap.Value)
            ConfidenceInterval(value - reach, value + reach, level)

        let error = Double.Hypot(lower.StandardError, gap.StandardError)
        Estimate(
            value,
            error,
            gap.Samples,
            false,
            interval,
            Array.ofSeq (Seq.distinct (Seq.append lower.Warnings gap.Warnings))
        )

    /// The value of the rule, whose expectation is at most the optimal value.
    member _.Lower: Estimate = lower

    /// The duality gap, whose expectation is at least what the rule loses against the optimal one.
    member _.Gap: Estimate = gap

    /// The sum of the lower bound and the gap, whose expectation is at least the optimal value. Its samples are the gap's.
    member _.Upper: Estimate = upper

    /// <summary>A conservative interval for the optimal value: from the lower end of the lower bound's interval to the
    /// upper end of the upper bound's.</summary>
    /// <param name="level">The confidence level, strictly between 0 and 1.</param>
    member _.Interval(level: float) : ConfidenceInterval =
        ConfidenceInterval(lower.Interval(level).Lower, upper.Interval(level).Upper, level)

    /// The two bounds and the gap, each on a line.
    override _.ToString() : string = $"Lower bound: {lower}\nUpper bound: {upper}\nDuality gap: {gap}"

/// One outer path of the primal-dual method of Andersen and Broadie (2004). Its value is the greatest excess of the reward
/// over the martingale part of the rule's value process, and its mean is the duality gap.
[<Sealed>]
type internal DualityGap<'T>(rule: StoppingRule<'T>, markov: MarkovProcess<'T>, innerPaths: int) =
    inherit Rand<float>()
    let problem, times, floor = rule.Setup.Problem, rule.Setup.Times, rule.Setup.Floor
    let last = times.Length - 1

    let step (run: ProcessRun<'T>) (index: int) (rng: byref<Rng>) : 'T =
        run.Step((if index = 0 then 0.0 else times[index - 1]), times[index], &rng)

    /// An unbiased estimate of the rule's reward after the time of this index. A run cannot be copied, so each inner path
    /// reaches the outer path's state by repeating its draws.
    let continuation (outer: Rng) (index: int) (rng: byref<Rng>) : float =
        let mutable sum = 0.0

        for _ in 1..innerPaths do
            rng.ThrowIfCancelled()
            let run = markov.Start()
            let mutable replay = outer

            for k in 0..index do
                step run k &replay |> ignore

            let mutable k = index + 1

            while k <= last do
                let state = step run k &rng
                let reward = problem.Reward(times, k, state)

                if k = last || rule.Stops(k, reward, state) then
                    sum <- sum + reward
                    k <- last

                k <- k + 1

        sum / float innerPaths

    override _.Sample(rng: byref<Rng>) : float =
        let outer = Streams.fork &rng
        let run = markov.Start()
        let mutable stream = outer
        let mutable gap = 0.0
        // The martingale less the rule's value process. It changes only where the rule stops.
        let mutable compensator = 0.0

        for k in 0 .. last - 1 do
            let state = step run k &stream
            let reward = problem.Reward(times, k, state)

            // States out of the money need no inner paths (Broadie and Cao, 2008).
            if reward > floor then
                let stops = rule.Stops(k, reward, state)
                let excess = reward - continuation outer k &rng
                gap <- Math.Max(gap, (if stops then 0.0 else excess) - compensator)
                if stops then compensator <- compensator + excess

        // The floor was found from a sample. Should a path end below it, skipping those states has lost at most the shortfall.
        let shortfall = Math.Max(floor - problem.Reward(times, last, step run last &stream), 0.0)
        Math.Max(gap, -compensator) + shortfall
