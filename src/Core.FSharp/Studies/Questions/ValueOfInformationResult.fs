namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// What it is worth to learn some inputs before choosing the option with the greatest expected payoff.
[<Sealed>]
type ValueOfInformationResult internal (value: Estimate, best: string, options: (string * Estimate)[]) =
    /// The expected gain from having the information before choosing, in the units of the payoffs. It is the most that
    /// the information is worth.
    member _.Value: Estimate = value

    /// The name of the option with the greatest mean, which is the one to choose without learning.
    member _.BestOption: string = best

    /// The expected payoff of an option.
    member _.Mean(name: string) : Estimate = NamedParts.find "options" fst options name |> snd

    /// The value, and the best option without the information.
    override _.ToString() : string = $"{value}\n  Best option without the information: {best}"

/// One replicate's mean payoffs, and its gains over each option from choosing after learning.
[<NoEquality; NoComparison>]
type internal InformationReplicate =
    {
        Payoffs: RunningMoments[]
        /// The gains when the choice is made and valued on the same inner samples. They are biased high.
        High: RunningMoments[]
        /// The gains when it is made on one half and valued on the other. They are biased low.
        Low: float[]
    }

/// The expected value of perfect information, and that of partial perfect information by nested simulation.
module internal InformationRuns =
    let private best (means: float[]) : int = Array.IndexOf(means, Array.max means)

    let private perfectReplicate
        (formula: FactoredFormula)
        (points: int)
        (progress: ProgressCounter)
        : Job<InformationReplicate> =
        let count, all = formula.ByRow.Outputs.Length, Array.init formula.Factors.Length id
        let rows = Math.Min(formula.Rows, points)

        Job(fun _ rng ->
            use blocks = new FactorBlocks(formula)
            let design = SobolReplicates.Design &rng
            let greatest, regrets = Array.zeroCreate<float> rows, Array.zeroCreate<float> rows
            let payoffs, gains = Array.zeroCreate<RunningMoments> count, Array.zeroCreate<RunningMoments> count

            for first in 0..rows .. points - 1 do
                blocks.Draw(0, all, design, 0, first, rows, &rng) |> ignore
                blocks.Evaluate(rows, &rng)
                Array.Fill(greatest, -infinity)

                for k in 0 .. count - 1 do
                    let payoff = blocks.Output(k, rows)
                    payoffs[k] <- payoffs[k].Merge(RunningMoments.Of(Span.op_Implicit payoff))

                    for row in 0 .. rows - 1 do
                        greatest[row] <- Math.Max(greatest[row], payoff[row])

                for k in 0 .. count - 1 do
                    let payoff = blocks.Output(k, rows)

                    for row in 0 .. rows - 1 do
                        regrets[row] <- greatest[row] - payoff[row]

                    gains[k] <- gains[k].Merge(RunningMoments.Of(ReadOnlySpan regrets))

                progress.Advance(int64 rows)

            { Payoffs = payoffs; High = gains; Low = gains |> Array.map _.Mean })

    /// For each draw of the learned factors, two independent Sobol sets of the others give the options' means.
    let private partialReplicate
        (formula: FactoredFormula)
        (learned: int[])
        (points: int, inner: int)
        (progress: ProgressCounter)
        : Job<InformationReplicate> =
        let count, others = formula.ByRow.Outputs.Length, Array.init formula.Factors.Length id |> Array.except learned
        let rows = Math.Min(formula.Rows, points)

        Job(fun _ rng ->
            use blocks = new FactorBlocks(formula)
            let design, halves = SobolReplicates.Design &rng, Array.init 2 (fun _ -> Array.zeroCreate<float> count)
            let payoffs, high = Array.zeroCreate<RunningMoments> count, Array.zeroCreate<RunningMoments> count
            let low = Array.zeroCreate<float> count

            for point in 0 .. points - 1 do
                if point % rows = 0 then
                    blocks.Draw(1, learned, design, 0, point, rows, &rng) |> ignore
                blocks.Repeat(learned, point % rows)

                for half in halves do
                    blocks.Draw(0, others, SobolReplicates.Design &rng, 0, 0, inner, &rng) |> ignore
                    blocks.Evaluate(inner, &rng)

                    for k in 0 .. count - 1 do
                        half[k] <- VectorSum.sum (blocks.Output(k, inner)) / float inner

                let first, second = halves[0], halves[1]
                let means = Array.map2 (fun a b -> 0.5 * (a + b)) first second
                let greatest, crossed = Array.max means, 0.5 * (first[best second] + second[best first])

                for k in 0 .. count - 1 do
                    payoffs[k] <- payoffs[k].Add means[k]
                    high[k] <- high[k].Add(greatest - means[k])
                    low[k] <- low[k] + (crossed - means[k]) / float points

                progress.Advance 1L

            { Payoffs = payoffs; High = high; Low = low })

    let private summarize (names: string[]) (found: InformationReplicate[]) : ValueOfInformationResult =
        let pooled (part: InformationReplicate -> RunningMoments) =
            found |> Array.map part |> Array.reduce (fun total own -> total.Merge own)

        let payoff (k: int) =
            let warnings = MeanEstimate.heavyTail (pooled (fun one -> one.Payoffs[k]))
            SobolReplicates.Mean(found |> Array.map (fun one -> one.Payoffs[k].Mean), warnings)

        let payoffs = Array.init names.Length payoff
        let chosen = best (payoffs |> Array.map _.Value)
        let highs, lows = found |> Array.map (fun one -> one.High[chosen].Mean, one.Low[chosen]) |> Array.unzip
        let high, low = SobolReplicates.Mean(highs, []), SobolReplicates.Mean(lows, [])

        // A wrong choice costs in proportion to the variance of the means behind it. A half has twice the variance of
        // the whole, so to first order the low estimate has twice the bias of the high one.
        let middle = SobolReplicates.Mean(Array.map2 (fun up down -> (2.0 * up + down) / 3.0) highs lows, [])
        let error = Double.Hypot(middle.StandardError, (high.Value - low.Value) / 3.0)

        let interval (level: float) =
            let lower, upper = (low.Interval level).Lower, (high.Interval level).Upper
            ConfidenceInterval(Math.Max(0.0, lower), Math.Max(0.0, upper), level)

        let gains = pooled (fun one -> one.High[chosen])

        let warnings =
            if gains.Mean = 0.0 then
                let message =
                    "The information never changed the best option, so its value is estimated as 0. "
                    + "If it could do so in rare cases, use more evaluations."

                [ Warning(WarningKind.NoHits, message) ]
            else
                MeanEstimate.heavyTail gains

        let value =
            Estimate(Math.Max(0.0, middle.Value), error, found.LongLength, false, interval, Array.ofList warnings)
        ValueOfInformationResult(value, names[chosen], Array.zip names payoffs)

    /// With no names, every input is learned.
    let value
        (evaluations: int64)
        (inputs: seq<string> option)
        (options: seq<string * Uncertain>)
        : Rand<ValueOfInformationResult> =
        SobolReplicates.Check(nameof evaluations, evaluations)
        let names, payoffs = Require.items (nameof options) options |> Array.unzip
        if names.Length < 2 then
            Require.fail (nameof options) "hold at least two options" names.Length
        NamedParts.requireDistinct (nameof options) names
        let roots = payoffs |> Array.map (fun payoff -> Uncertain.NodeOf(nameof options, payoff))
        let formula = FactoredFormula(FormulaRewriting.seeded roots)

        let replicates, replicate =
            match inputs |> Option.map (fun given -> formula.Select(nameof inputs, given)) with
            | Some learned when learned.Length < formula.Factors.Length ->
                // The usual balance of a nested simulation's bias and variance: inner samples grow as the cube root.
                let inner = Math.Min(formula.Rows, 2 <<< Numerics.BitOperations.Log2(uint64 evaluations) / 3)
                let outer = SobolReplicates(evaluations / int64 (2 * inner))
                outer, partialReplicate formula learned (outer.Points, inner)
            | _ ->
                let plain = SobolReplicates evaluations
                plain, perfectReplicate formula plain.Points

        Rand.define (
            Sampler(fun rng -> summarize names (replicates.Run("A run for the value of information", replicate, &rng)))
        )
