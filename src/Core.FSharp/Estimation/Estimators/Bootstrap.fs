namespace MonteCarlo

open System

/// Keeps every value, in index order.
[<Sealed>]
type internal ValuesTally() =
    inherit KeepingTally<float[]>()
    let values = ResizeArray<float>()
    override _.Fault(chunk: Span<float>) : (int * string) option = Faults.first chunk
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
[<RequireQualifiedAccess>]
module Bootstrap =
    /// The jackknife leaves out at most this many groups, so that it costs no more than the resamples do.
    [<Literal>]
    let private Groups: int = 200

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
                let sorted = Runner.run (Budget.samples (int64 resamples)) model (ValuesTally()) &rng
                Array.Sort sorted
                let moments = RunningMoments.ofSeq sorted
                let adjusted = adjust items value sorted

                let interval (level: float) =
                    let at (p: float) = Observations.quantile (adjusted p) sorted
                    ConfidenceInterval(at (0.5 - 0.5 * level), at (0.5 + 0.5 * level), level)

                let warnings = [| if moments.M2 = 0.0 then MeanEstimate.noVariation moments.Count |]
                Estimate(value, moments.StandardDeviation, moments.Count, false, interval, warnings))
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
            let acceleration = if Double.IsNaN skewness then 0.0 else -skewness / (6.0 * sqrt (float groups))
            let under =
                Observations.countAtMost (Math.BitDecrement value) sorted + Observations.countAtMost value sorted
            let bias = NormalTail.quantile ((0.5 * float under + 0.5) / float (sorted.Length + 1))

            fun (p: float) ->
                let z = bias + NormalTail.quantile (Math.Min(p, 1.0 - Roundoff))
                (NormalTail.at (bias + z / Math.Max(0.0, 1.0 - acceleration * z))).Probability Side.Lower

        resampled adjust resamples statistic data
