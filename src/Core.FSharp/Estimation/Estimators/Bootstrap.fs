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

/// Error bars for any statistic of independent data, by resampling the data. The estimate's value is the statistic of the
/// data themselves, and its `Samples` is the number of resamples. The statistic is given a new array at each call.
/// Resamples on which it is not finite are left out with a warning; if most are, the run fails.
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

    /// `adjust` is given the data, their statistic and the sorted resampled ones. It maps each tail's nominal
    /// probability to the quantile of the resamples that stands for it.
    let private resampled
        (adjust: 'T[] -> float -> float[] -> float -> float)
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
                let adjusted = adjust items value sorted

                let interval (level: float) =
                    let at (p: float) = Observations.quantile (adjusted p) sorted
                    ConfidenceInterval(at (0.5 - 0.5 * level), at (0.5 + 0.5 * level), level)

                let warnings = [| if moments.M2 = 0.0 then MeanEstimate.noVariation moments.Count |]
                Estimate(
                    value,
                    moments.StandardDeviation,
                    moments.Count,
                    false,
                    interval,
                    Array.append missing warnings
                ))
        )

    /// The percentile interval, from at least 100 resamples.
    let percentile (resamples: int) (statistic: 'T[] -> float) (data: seq<'T>) : Rand<Estimate> =
        resampled (fun _ _ _ -> id) resamples statistic data

    /// The bias-corrected and accelerated interval of Efron (1987), which covers better when the statistic is skewed.
    let bca (resamples: int) (statistic: 'T[] -> float) (data: seq<'T>) : Rand<Estimate> =
        let adjust (items: 'T[]) (value: float) (sorted: float[]) =
            let groups = Math.Min(Groups, items.Length)
            let without (group: int) =
                [| for i in 0 .. items.Length - 1 do
                       if i % groups <> group then items[i] |]
            let jackknife = Array.init groups (without >> statistic)

            for left in jackknife do
                if not (Double.IsFinite left) then
                    Require.fail (nameof statistic) "be finite with an item left out" left

            let skewness = (RunningMoments.ofSeq jackknife).Skewness
            let tie = tieWidth items.Length value sorted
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
