namespace MonteCarlo

open System

/// The outcome of a statistical test.
[<Sealed>]
type HypothesisTest internal (name: string, statistic: float, pValue: float) =
    /// The test's name.
    member _.Name: string = name

    /// The test statistic.
    member _.Statistic: float = statistic

    /// The p-value: the probability of a statistic at least this extreme, if the null hypothesis is true.
    member _.PValue: float = pValue

    /// The name, the statistic and the p-value, the same in every culture.
    override _.ToString() : string =
        $"{name}: statistic {Digits.significant 5 statistic}, p = {Digits.significant 3 pValue}"

module internal FitTests =
    /// The tail of the limit distribution of Anderson and Darling's statistic, a sum of chi-squared terms with weights
    /// 1 / (j (j + 1)), by Smirnov's integral between pairs of those. It keeps its relative accuracy far out.
    let andersonDarlingTail (a: float) : float =
        let nodes = 200

        let between (k: float) =
            // The variable is v = sqrt(1 + 4 lambda) / 2. The substitution takes out the poles at its ends.
            let integrand (i: int) =
                let angle = Math.PI * (float i + 0.5) / float nodes
                let offset = 0.5 * cos angle
                let v = 2.0 * k + offset
                let lambda = v * v - 0.25
                exp (-0.5 * a * lambda) * v * sin angle * sqrt (Math.PI / (lambda * Double.CosPi offset))

            Double.CosPi(k - 1.0) * Seq.sum (Seq.init nodes integrand) / float nodes

        if a < 0.025 then 1.0
        elif a > 1500.0 then 0.0
        else Math.Clamp(List.sumBy between [ 1.0 .. ceil (sqrt (20.0 / a)) + 1.0 ], 0.0, 1.0)

    /// Calls `visit` with each distinct one of the sorted values, the number of values under it, the number equal to
    /// it, and whether the distribution may have an atom there.
    let inline eachDistinct
        (distribution: Univariate<float>)
        (sorted: float[])
        ([<InlineIfLambda>] visit: float -> int -> int -> bool -> unit)
        : unit =
        // A tie may also be a jump in a cdf that the caller gave as a function.
        let isContinuous = distribution :? ContinuousDistribution
        let mutable first = 0

        for next in 1 .. sorted.Length do
            if next = sorted.Length || sorted[next] <> sorted[first] then
                visit sorted[first] first (next - first) (next - first > 1 || not isContinuous)
                first <- next

    /// Pearson's test. Neighbouring cells are pooled until each expects at least `least`; a count in a cell that
    /// expects none refutes the hypothesis outright.
    let pearson (least: float) (fitted: int) (expected: float[]) (observed: float[]) : HypothesisTest =
        let cells = ResizeArray<float * float>()
        let mutable wanted = 0.0
        let mutable seen = 0.0

        for i in 0 .. expected.Length - 1 do
            wanted <- wanted + expected[i]
            seen <- seen + observed[i]

            if wanted >= least then
                cells.Add((wanted, seen))
                wanted <- 0.0
                seen <- 0.0

        let df = cells.Count - 1 - fitted

        if Array.exists2 (fun e o -> e = 0.0 && o > 0.0) expected observed then
            HypothesisTest("Chi-squared", infinity, 0.0)
        elif df < 1 then
            raise (
                Require.error "counts" $"fill {2 + fitted} cells that each expect {least}" $"enough for {cells.Count}"
            )
        else
            let lastWanted, lastSeen = cells[cells.Count - 1]
            cells[cells.Count - 1] <- lastWanted + wanted, lastSeen + seen
            let statistic = cells |> Seq.sumBy (fun (e, o) -> (o - e) * (o - e) / e)
            let tail = IncompleteGamma.at (0.5 * float df) (0.5 * statistic)
            HypothesisTest($"Chi-squared ({df} df)", statistic, tail.Probability Side.Upper)

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Goodness-of-fit tests of whether independent values come from a distribution. The p-values are not valid if the
/// distribution was fitted to the same values.
[<RequireQualifiedAccess>]
module FitTest =
    /// <summary>
    /// The two-sided Kolmogorov-Smirnov test. Against a continuous distribution the p-value is exact for up to 1,000
    /// values, and within 1e-4 for more. Against a distribution with atoms it is conservative.
    /// </summary>
    /// <param name="law">The distribution under the null hypothesis.</param>
    /// <param name="values">The sample.</param>
    /// <exception cref="T:System.ArgumentException">There are no values, or one is NaN.</exception>
    let kolmogorovSmirnov (law: Univariate<float>) (values: seq<float>) : HypothesisTest =
        Require.notNull (nameof law) law
        let sorted = Observations.sorted (nameof values) 1 values
        let n = float sorted.Length
        let distance = ref 0.0

        FitTests.eachDistinct law sorted (fun x under count mayJump ->
            let cdf = law.Cdf x
            let before = if mayJump then law.Cdf(Math.BitDecrement x) else cdf
            let here = Math.Max(before - float under / n, float (under + count) / n - cdf)
            distance.Value <- Math.Max(distance.Value, here))

        HypothesisTest("Kolmogorov-Smirnov", distance.Value, KolmogorovTail.oneSample sorted.Length distance.Value)

    /// The two-sided Kolmogorov-Smirnov test of whether two samples share a distribution. The p-value is exact, ties
    /// included, while the product of the sizes is at most 10^7; beyond that it is asymptotic, and ties make it too
    /// large.
    let kolmogorovSmirnovTwoSample (first: seq<float>) (second: seq<float>) : HypothesisTest =
        let xs = Observations.sorted (nameof first) 1 first
        let ys = Observations.sorted (nameof second) 1 second
        let canCut = Array.zeroCreate<bool>(xs.Length + ys.Length + 1)
        let mutable i = 0
        let mutable j = 0
        let mutable gap = 0L

        while i < xs.Length || j < ys.Length do
            let next = if j = ys.Length || (i < xs.Length && xs[i] < ys[j]) then xs[i] else ys[j]

            while i < xs.Length && xs[i] = next do
                i <- i + 1

            while j < ys.Length && ys[j] = next do
                j <- j + 1

            canCut[i + j] <- true
            gap <- Math.Max(gap, abs (int64 i * int64 ys.Length - int64 j * int64 xs.Length))

        let distance = float gap / (float xs.Length * float ys.Length)
        HypothesisTest(
            "Two-sample Kolmogorov-Smirnov",
            distance,
            KolmogorovTail.twoSample xs.Length ys.Length gap canCut
        )

    /// The Anderson-Darling test, which weighs the tails more than Kolmogorov-Smirnov does. It takes at least 8 values,
    /// and its p-value is from the limit distribution. The values at an atom are spread evenly over its jump in the
    /// cdf, which makes the p-value conservative.
    let andersonDarling (law: Univariate<float>) (values: seq<float>) : HypothesisTest =
        Require.notNull (nameof law) law
        let sorted = Observations.sorted (nameof values) 8 values
        let n = float sorted.Length
        let statistic = ref 0.0

        FitTests.eachDistinct law sorted (fun x under count mayJump ->
            let lower, upper = law.LogCdf x, law.LogSurvival x
            let lowerBefore = if mayJump then law.LogCdf(Math.BitDecrement x) else lower
            let upperBefore = if mayJump then law.LogSurvival(Math.BitDecrement x) else upper

            for k in 0 .. count - 1 do
                // The mean place of this order statistic among uniform points of the jump.
                let place = float (k + 1) / float (count + 1)
                let between (before: float) (after: float) =
                    if before = after then after else LogSum.add (log1p -place + before) (log place + after)
                let share = (2.0 * float (under + k) + 1.0) / n
                let term = 1.0 + share * between lowerBefore lower + (2.0 - share) * between upperBefore upper
                statistic.Value <- statistic.Value - term)

        HypothesisTest("Anderson-Darling", statistic.Value, FitTests.andersonDarlingTail statistic.Value)

    /// Pearson's chi-squared test of counts against the probabilities of their cells, which must sum to 1. Neighbouring
    /// cells are pooled until each has an expected count of at least 5.
    let chiSquared (probabilities: seq<float>) (counts: seq<int64>) : HypothesisTest =
        let given = Observations.copy (nameof probabilities) 2 probabilities
        Require.notNull (nameof counts) counts
        let observed = Array.ofSeq counts
        let shares = Rounding.clearNegatives given |> Array.map (fun p -> Rounding.probability (nameof probabilities) p)
        observed |> Array.iter (fun count -> Require.atLeast (nameof counts) 0L count)
        let sum = Array.sum shares
        if abs (sum - 1.0) > 1e-6 then
            Require.fail (nameof probabilities) "sum to 1" $"of sum {Require.show sum}"

        if observed.Length <> shares.Length then
            Require.fail
                (nameof counts)
                $"have {shares.Length} cells, as probabilities has"
                $"of length {observed.Length}"

        let total = Array.sumBy float observed
        FitTests.pearson 5.0 0 (shares |> Array.map (fun p -> p / sum * total)) (Array.map float observed)

    /// Pearson's chi-squared test of integers against a discrete distribution. It uses up to 200 cells, cut at the
    /// distribution's quantiles and pooled until each has an expected count of at least 5. A value outside the
    /// distribution's support gives a p-value of 0.
    let chiSquaredOfValues (law: Univariate<int>) (values: seq<int>) : HypothesisTest =
        Require.notNull (nameof law) law
        Require.notNull (nameof values) values
        let data = Array.ofSeq values
        let cuts = Array.init 199 (fun i -> law.Quantile(float (i + 1) / 200.0)) |> Array.distinct
        let cdf = [| 0.0; yield! Array.map law.Cdf cuts; 1.0 |]
        // The last cell is for the impossible values.
        let expected = [| for lower, upper in Array.pairwise cdf -> (upper - lower) * float data.Length |]
        let observed = Array.zeroCreate<float>(expected.Length + 1)

        for value, count in Array.countBy id data do
            let place = Array.BinarySearch<int>(cuts, value)
            let cell =
                if law.LogDensity value = -infinity then expected.Length
                elif place < 0 then ~~~place
                else place
            observed[cell] <- observed[cell] + float count

        try
            FitTests.pearson 5.0 0 (Array.append expected [| 0.0 |]) observed
        with :? ArgumentException ->
            raise (Require.error (nameof values) $"fill 2 cells that each expect 5 under {law}" $"{data.Length} values")
