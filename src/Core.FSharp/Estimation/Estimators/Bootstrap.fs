namespace MonteCarlo

open System

/// Keeps every value, finite or not, in index order.
[<Sealed>]
type internal ValuesTally() =
    inherit KeepingTally<float[]>()
    let values = ResizeArray<float>()
    override _.Fault(_: Span<float>) : (int * string) option = None
    override _.Kind: string = "bootstrap"
    override _.Blank() : PortableTally<float, float[], float[]> = ValuesTally()
    override _.Absorb(summary: float[]) : unit = values.AddRange summary
    override _.Shortfall(_: Budget) : float = infinity
    override _.Finish(_: Warning list) : float[] = values.ToArray()

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Bootstrap standard errors and confidence intervals for any statistic of independent data. The estimate's value is
/// the statistic of the original data, and its `Samples` is the number of resamples. Resamples whose statistic is not
/// finite are left out with a warning, and the run throws if they are more than half. It also warns if the data are too
/// few for their skewness, or the statistic is not smooth.
[<RequireQualifiedAccess>]
module Bootstrap =
    /// The jackknife leaves out at most this many groups, so that it costs no more than the resamples do.
    [<Literal>]
    let private Groups: int = 200

    /// The warning for resamples that have no statistic.
    let private leftOut (count: int) (resamples: int) : Warning =
        let share = $"{Digits.count (int64 count)} of {Digits.count (int64 resamples)}"
        let found = $"The statistic was NaN or infinite on {share} resamples"
        let advice = "Use more data, or a statistic that is defined when items repeat."
        if count > resamples / 2 then invalidOp $"{found}. {advice}"
        Warning(WarningKind.InvalidValues, $"{found}, which were left out, so the interval may be too narrow. {advice}")

    /// How far apart two values of a statistic of so many items may be by rounding alone, as when the same items are
    /// summed in another order. It is always a small part of the resamples' spread.
    let private tieWidth (items: int) (value: float) (sorted: float[]) : float =
        let spread = Observations.quantile 0.99 sorted - Observations.quantile 0.01 sorted
        Math.Min(1e-8 * spread + Rounding.ofSum items * abs value, 1e-3 * spread)

    /// The statistic with each group of items left out.
    let private jackknife (statistic: 'T[] -> float) (items: 'T[]) : float[] =
        let groups = Math.Min(Groups, items.Length)

        Array.init groups (fun group ->
            statistic
                [| for i in 0 .. items.Length - 1 do
                       if i % groups <> group then items[i] |])

    /// The bootstrap fails for a statistic that a few extreme items decide (Bickel and Freedman, 1981). Its resamples
    /// then pile up at one end of their range, or lie almost all on one side of the statistic of the data.
    let private nonSmooth (tie: float) (value: float) (sorted: float[]) : Warning option =
        let share (test: float -> bool) = float (Array.filter test sorted).Length / float sorted.Length
        let atEnd = Math.Max(share (fun x -> x <= sorted[0] + tie), share (fun x -> x >= Array.last sorted - tie))
        let onOneSide = Math.Max(share (fun x -> x < value - tie), share (fun x -> x > value + tie))

        if atEnd > 0.1 || onOneSide > 0.95 then
            let message =
                "The resampled statistics are concentrated at one end of their range or on one side of the "
                + "estimate, so the interval may be far from the true value. The bootstrap needs a smooth statistic "
                + "of many items, and fails for a maximum, an extreme quantile or a count of rare items. Use an "
                + "exact interval or a fitted distribution."

            Some(Warning(WarningKind.NonSmoothStatistic, message))
        else
            None

    /// A rule of the form of Cochran's, on the skewness g of the items' influence: it asks for 15 + 7 g^2 items. The
    /// skewness of the jackknife's groups is g over the root of a group's size.
    let private smallSample (items: int) (tie: float) (left: float[]) : Warning option =
        let varies = left.Length > 0 && Array.forall Double.IsFinite left && Array.max left - Array.min left > tie
        let skewness = if varies then (RunningMoments.ofSeq left).Skewness else nan
        let squared = if Double.IsNaN skewness then 0.0 else skewness * skewness * float items / float left.Length
        let needed = 15.0 + 7.0 * squared

        if float items < needed then
            let message =
                $"{Digits.count (int64 items)} items are too few for the bootstrap of this statistic, which needs at "
                + $"least {Digits.count (int64 (ceil needed))} at the skewness seen, so the interval is likely to be "
                + "too narrow. Use more data, a less skewed scale such as logarithms, or a fitted distribution."

            Some(Warning(WarningKind.SmallSample, message))
        else
            None

    /// `adjust` is given the number of items, their statistic, its jackknife and the sorted resamples. It maps each
    /// tail's nominal probability to the quantile of the resamples that stands for it.
    let private resampled
        (adjust: int -> float -> Lazy<float[]> -> float[] -> float -> float)
        (resamples: int)
        (statistic: 'T[] -> float)
        (data: seq<'T>)
        : Rand<Estimate> =
        Require.length (nameof resamples) 100 resamples
        Require.notNull (nameof statistic) statistic
        Require.notNull (nameof data) data
        let items = Array.ofSeq data
        if items.Length < 2 then
            Require.fail (nameof data) "hold at least 2 items" $"of length {items.Length}"
        let value = statistic (Array.copy items)
        if not (Double.IsFinite value) then
            Require.fail (nameof statistic) "be finite on the data" value
        let resample = Rand.intBelow items.Length |> Rand.map (Array.get items) |> Rand.array items.Length
        let model = Rand.map statistic resample

        Rand.define (
            Sampler(fun rng ->
                let values = Runner.run (Budget.samples (int64 resamples)) model (ValuesTally()) &rng
                let sorted = Array.filter Double.IsFinite values
                let missing = [| if sorted.Length < resamples then leftOut (resamples - sorted.Length) resamples |]
                Array.Sort sorted
                let moments = RunningMoments.ofSeq sorted
                let left = lazy (jackknife statistic items)
                let adjusted = adjust items.Length value left sorted

                let interval (level: float) =
                    let at (p: float) = Observations.quantile (adjusted p) sorted
                    ConfidenceInterval(at (0.5 - 0.5 * level), at (0.5 + 0.5 * level), level)

                let tie = tieWidth items.Length value sorted

                // The jackknife is not worth its cost where many items give nearly symmetric resamples. A statistic
                // need not accept fewer items for a percentile interval.
                let influence () =
                    try
                        if left.IsValueCreated || items.Length <= 40 || abs moments.Skewness > 0.2 then
                            left.Value
                        else
                            [||]
                    with error when not (error :? OperationCanceledException) ->
                        [||]

                let doubt =
                    if moments.M2 = 0.0 then
                        Some(MeanEstimate.noVariation moments.Count)
                    else
                        nonSmooth tie value sorted
                        |> Option.orElseWith (fun () -> smallSample items.Length tie (influence ()))

                let warnings = Array.append missing (Option.toArray doubt)
                Estimate(value, moments.StandardDeviation, moments.Count, false, interval, warnings))
        )

    /// <summary>Computes a statistic of the data, with its bootstrap standard error and percentile interval.</summary>
    /// <param name="resamples">The number of resamples, at least 100.</param>
    /// <param name="statistic">The statistic. It is given a new array at each call.</param>
    /// <param name="data">At least two independent items.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There are too few resamples or items, or the statistic of the data is not finite.
    /// </exception>
    let percentile (resamples: int) (statistic: 'T[] -> float) (data: seq<'T>) : Rand<Estimate> =
        resampled (fun _ _ _ _ -> id) resamples statistic data

    /// <summary>
    /// Computes a statistic of the data, with the bias-corrected and accelerated (BCa) bootstrap interval of Efron
    /// (1987). Its coverage is better than the percentile interval's when the statistic is skewed.
    /// </summary>
    /// <param name="resamples">The number of resamples, at least 100.</param>
    /// <param name="statistic">
    /// The statistic. It is given a new array at each call, and must also be finite with items left out.
    /// </param>
    /// <param name="data">At least two independent items.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There are too few resamples or items, or the statistic of the data is not finite.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let data = Dist.exponential 1.0 |> Rand.array 100 |> Rand.eval (Rng.ofSeed 1)
    /// data |> Bootstrap.bca 1000 Array.average |> Rand.eval (Rng.ofSeed 2) |> printfn "%O"
    /// </code>
    /// </example>
    let bca (resamples: int) (statistic: 'T[] -> float) (data: seq<'T>) : Rand<Estimate> =
        let adjust (items: int) (value: float) (leftOut: Lazy<float[]>) (sorted: float[]) =
            let jackknife = leftOut.Value
            let groups = jackknife.Length

            for left in jackknife do
                if not (Double.IsFinite left) then
                    Require.fail (nameof statistic) "be finite with an item left out" left

            let skewness = (RunningMoments.ofSeq jackknife).Skewness
            let tie = tieWidth items value sorted
            let isLevel = Double.IsNaN skewness || Array.max jackknife - Array.min jackknife <= tie
            let acceleration = if isLevel then 0.0 else -skewness / (6.0 * sqrt (float groups))
            // A tie counts as half.
            let under =
                Observations.countAtMost (Math.BitDecrement(value - tie)) sorted
                + Observations.countAtMost (value + tie) sorted
            let bias = NormalTail.quantile ((0.5 * float under + 0.5) / float (sorted.Length + 1))

            fun (p: float) ->
                let z = bias + NormalTail.quantile (Math.Min(p, 1.0 - Roundoff))
                (NormalTail.at (bias + z / Math.Max(0.0, 1.0 - acceleration * z))).Probability Side.Lower

        resampled adjust resamples statistic data
