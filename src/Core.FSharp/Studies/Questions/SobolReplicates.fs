namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The sums of the squares and fourth powers of some deviations, which show whether a few of them decide an estimate.
[<Struct; NoEquality; NoComparison>]
type internal PowerSums =
    { Squares: float
      Fourths: float }

    static member Zero: PowerSums = { Squares = 0.0; Fourths = 0.0 }

    static member Add(a: PowerSums, b: PowerSums) : PowerSums =
        { Squares = a.Squares + b.Squares; Fourths = a.Fourths + b.Fourths }

    /// The sums of these deviations, which it overwrites.
    static member Take(values: Span<float>) : PowerSums =
        for i in 0 .. values.Length - 1 do
            values[i] <- values[i] * values[i]

        { Squares = VectorSum.sum values; Fourths = VectorSum.squares values }

    /// A warning if few of the `count` deviations carry their variance.
    member this.Warnings(count: int64) : Warning list =
        let support = this.Squares / this.Fourths * this.Squares

        [ if support < MeanEstimate.AmpleSupport && float count > 10.0 * support then
              Warning(
                  WarningKind.HeavyTail,
                  $"About {Digits.count (int64 (round support))} of the samples dominate the variance, so the standard "
                  + "error may be too small. The model has a rare event or a heavy tail. Use more samples."
              ) ]

/// Samples in independent replicates of a scrambled Sobol set, whose spread gives the errors. There are 16 to 32 of them
/// unless the samples are very few or very many, and their size is a power of two.
[<Sealed>]
type internal SobolReplicates(samples: int64) =
    let points = 1 <<< Numerics.BitOperations.Log2(uint64 (Math.Clamp(samples / 16L, 1L, 1L <<< 24)))
    let count = Math.Max(2, int ((samples + int64 points - 1L) / int64 points))

    /// Checks a user's number of samples.
    static member Check(name: string, samples: int64) : unit = Require.within name 2L 1_000_000_000L samples

    /// A new scrambling.
    static member Design(rng: byref<Rng>) : Design = SobolDesign(Direct.bits &rng)

    /// The mean of the replicates' values, with Student's interval.
    static member Mean(values: float[], warnings: Warning list) : Estimate =
        let moments = RunningMoments.Of(ReadOnlySpan values)
        SobolReplicates.Estimate(moments.Mean, moments.StandardError, values.Length, warnings)

    static member Estimate(value: float, error: float, replicates: int, warnings: Warning list) : Estimate =
        let interval = Intervals.student value error (float (replicates - 1))
        Estimate(value, error, int64 replicates, false, interval, Array.ofList warnings)

    member _.Points: int = points
    member _.Count: int = count
    member _.Samples: int64 = int64 points * int64 count

    /// Runs the replicates on the run's threads. Each reports the samples that it has done to the counter.
    member this.Run(subject: string, replicate: ProgressCounter -> Job<'T>, rng: byref<Rng>) : 'T[] =
        (RunContext.Unless rng.Context).RefuseSupervisor subject
        let job = replicate (ProgressCounter(rng.Context, this.Samples))

        let onDefaultEngine =
            Job(fun index stream ->
                let mutable plain = Streams.ofSeed (Direct.bits &stream)
                plain.Context <- stream.Context
                job.Invoke(index, &plain))

        InParallel.init count onDefaultEngine &rng
