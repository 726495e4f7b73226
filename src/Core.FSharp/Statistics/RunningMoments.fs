namespace MonteCarlo

open System
open System.Buffers

/// The count, mean and central moments of some values, in constant memory and without cancellation. Two summaries
/// merge into that of both sets (Pébay, 2008). `default` is the summary of no values.
///
/// Values are held in units of a power of two near the largest of them, so sizes from 1e-300 to 1e300 are all safe.
[<Struct; NoEquality; NoComparison>]
type RunningMoments private (count: int64, exponent: int, mean: float, m2: float, m3: float, m4: float) =
    /// Summarises finite values, and leaves in their place their deviations from the mean in the summary's units.
    static member internal Centre(values: Span<float>) : RunningMoments =
        if values.IsEmpty then
            RunningMoments()
        else
            let exponent = Math.Max(Math.ILogB(VectorSum.largestMagnitude values), -1022)
            let scale = Math.ScaleB(1.0, -exponent)
            // Measuring from the first value makes the deviations of equal values exactly zero.
            let origin = values[0] * scale
            Lanes.map (AffineFunction(scale, -origin)) values
            let offset = VectorSum.sum values / float values.Length
            let mutable sums = CentringKernel offset
            Lanes.run &sums values
            RunningMoments(int64 values.Length, exponent, origin + offset, sums.M2, sums.M3, sums.M4)

    /// The summary of some finite values.
    static member Of(values: ReadOnlySpan<float>) : RunningMoments =
        let copy = ArrayPool<float>.Shared.Rent values.Length

        for i in 0 .. values.Length - 1 do
            Require.finite (nameof values) values[i]
            copy[i] <- values[i]

        let moments = RunningMoments.Centre(Span(copy, 0, values.Length))
        ArrayPool<float>.Shared.Return copy
        moments

    /// The unit is 2 to this power.
    member internal _.Exponent: int = exponent

    member internal _.ScaledMean: float = mean

    /// The sum of squared deviations, in squared units.
    member internal _.M2: float = m2

    member private _.M3: float = m3
    member private _.M4: float = m4

    member internal _.Write(writer: WordWriter) : unit =
        writer.Int count
        writer.Int(int64 exponent)
        writer.Float mean
        writer.Float m2
        writer.Float m3
        writer.Float m4

    static member internal Read(reader: WordReader) : RunningMoments =
        RunningMoments(reader.Int(), int (reader.Int()), reader.Float(), reader.Float(), reader.Float(), reader.Float())

    /// The same summary in units that are no smaller.
    member internal this.InUnits(wanted: int) : RunningMoments =
        if wanted = exponent then
            this
        else
            let f = Math.ScaleB(1.0, exponent - wanted)
            RunningMoments(count, wanted, mean * f, m2 * f * f, m3 * f * f * f, m4 * f * f * f * f)

    /// The number of values.
    member _.Count: int64 = count

    /// The mean of the values, or NaN if there are none.
    member _.Mean: float = if count = 0L then nan else Math.ScaleB(mean, exponent)

    /// The sample variance, with divisor n - 1, or NaN if there are fewer than two values.
    member _.Variance: float = if count < 2L then nan else Math.ScaleB(m2 / float (count - 1L), 2 * exponent)

    /// The sample standard deviation. It is valid even if the variance would overflow or underflow.
    member _.StandardDeviation: float =
        if count < 2L then nan else Math.ScaleB(sqrt (m2 / float (count - 1L)), exponent)

    /// The standard error of the mean, if the values are independent.
    member this.StandardError: float = this.StandardDeviation / sqrt (float count)

    /// The skewness: the third central moment divided by the second to the power 3/2. It is NaN if the values are all
    /// equal.
    member _.Skewness: float = sqrt (float count) * m3 / (m2 * sqrt m2)

    /// The kurtosis: the fourth central moment divided by the square of the second, which is 3 for a normal
    /// distribution. It is NaN if the values are all equal.
    member _.Kurtosis: float = float count * m4 / (m2 * m2)

    /// The count, mean and standard deviation, the same in every culture.
    override this.ToString() : string =
        let mean, sd = Digits.significant 6 this.Mean, Digits.significant 6 this.StandardDeviation
        $"mean {mean}, sd {sd} ({Digits.count count} values)"

    /// The summary of these values and another summary's.
    member this.Merge(other: RunningMoments) : RunningMoments =
        if other.Count = 0L then
            this
        elif count = 0L then
            other
        else
            let units = Math.Max(exponent, other.Exponent)
            let a, b = this.InUnits units, other.InUnits units
            let total = count + other.Count
            let n = float total
            let p, q = float count / n, float other.Count / n
            let d = b.ScaledMean - a.ScaledMean
            let between = d * d * n * p * q

            RunningMoments(
                total,
                units,
                (if p >= q then a.ScaledMean + q * d else b.ScaledMean - p * d),
                a.M2 + b.M2 + between,
                a.M3 + b.M3 + between * d * (p - q) + 3.0 * d * (p * b.M2 - q * a.M2),
                a.M4
                + b.M4
                + between * d * d * (p * p - p * q + q * q)
                + 6.0 * d * d * (p * p * b.M2 + q * q * a.M2)
                + 4.0 * d * (p * b.M3 - q * a.M3)
            )

    /// The summary of these values and one more, which must be finite.
    member this.Add(value: float) : RunningMoments =
        Require.finite (nameof value) value
        let units = Math.Max(Math.ILogB value, -1022)
        this.Merge(RunningMoments(1L, units, Math.ScaleB(value, -units), 0.0, 0.0, 0.0))

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Accumulates the count, mean, variance, skewness and kurtosis of a stream of values in constant memory.
[<RequireQualifiedAccess>]
module RunningMoments =
    /// The summary of no values.
    let empty: RunningMoments = Unchecked.defaultof<RunningMoments>

    /// Adds one finite value to a summary of moments.
    let add (value: float) (moments: RunningMoments) : RunningMoments = moments.Add value

    /// Combines the summaries of two sets of values into the summary of their union.
    let merge (first: RunningMoments) (second: RunningMoments) : RunningMoments = first.Merge second

    /// The summary of a sequence of finite values, in constant memory.
    let ofSeq (values: seq<float>) : RunningMoments =
        Require.notNull (nameof values) values

        Seq.chunkBySize 1024 values
        |> Seq.fold (fun moments block -> merge moments (MonteCarlo.RunningMoments.Of(ReadOnlySpan block))) empty
