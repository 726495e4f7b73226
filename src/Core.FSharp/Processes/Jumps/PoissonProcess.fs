namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Poisson processes. Those in time count their events, and the `JumpTimes` of a path are the times of the events.
[<RequireQualifiedAccess>]
module PoissonProcess =
    /// The process of a constant rate, by exponential gaps.
    let homogeneous (rate: float) : JumpProcess<int> =
        Require.nonNegative (nameof rate) rate
        JumpProcess.renewal (Rand.create (Sampler(fun rng -> Jumps.after 0.0 rate &rng)))

    /// The process of a rate that varies with time, by thinning. A rate seen above the bound is an error.
    let byThinning (bound: float) (rate: float -> float) : JumpProcess<int> =
        Require.positive (nameof bound) bound
        Require.notNull (nameof rate) rate
        JumpProcess<int>(fun _ -> ThinningRun([| infinity |], [| bound |], rate) :> JumpRun<int>)

    /// Thinning with a bound for each piece of time. The increasing breaks cut time into one more piece than their
    /// number: the first starts at 0 and the last has no end. The rate is taken to be 0 where its bound is.
    let byPiecewiseThinning (breaks: seq<float>) (bounds: seq<float>) (rate: float -> float) : JumpProcess<int> =
        let ends = Array.append (Observations.copy (nameof breaks) 0 breaks) [| infinity |]
        let heights = Dense.vector (nameof bounds) bounds
        Dense.requireLength (nameof bounds) ends.Length heights
        Require.notNull (nameof rate) rate

        for height in heights do
            Require.nonNegative (nameof bounds) height

        for i in 0 .. ends.Length - 2 do
            if not (ends[i] > (if i = 0 then 0.0 else ends[i - 1]) && ends[i] < infinity) then
                Require.fail (nameof breaks) "be positive, finite and increasing" $"{Require.show ends[i]} at index {i}"

        JumpProcess<int>(fun _ -> ThinningRun(ends, heights, rate) :> JumpRun<int>)

    /// The process from the inverse of its cumulative rate: the time by which a given number of events is expected,
    /// or infinity if there is none.
    let byInversion (inverse: float -> float) : JumpProcess<int> =
        Require.notNull (nameof inverse) inverse

        let timeOf (now: float) (level: float) =
            let time = inverse level

            if not (time >= now) then
                invalidOp (
                    $"inverse must rise from 0, but gave {Require.show time} at {Require.show level} "
                    + $"after {Require.show now}."
                )

            time

        JumpProcess<int>(fun _ -> InversionRun(Func<_, _, _> timeOf) :> JumpRun<int>)

    /// The process from its cumulative rate, which must be continuous and never fall. It is inverted by bisection, at
    /// a cost of up to 64 calls an event.
    let ofCumulativeRate (cumulative: float -> float) : JumpProcess<int> =
        Require.notNull (nameof cumulative) cumulative

        let between (least: float) (most: float) (time: float) =
            let value = cumulative time
            let slack = Dense.Slack * (1.0 + abs value)

            if not (Double.IsFinite value && value >= least - slack && value <= most + slack) then
                invalidOp
                    $"cumulative must be finite and never fall, but is {Require.show value} at {Require.show time}."

            value

        JumpProcess<int>(fun horizon ->
            let first = between -infinity infinity 0.0
            let final = between first infinity horizon

            // Doubles that are not negative are ordered as their bits are.
            let timeOf (now: float) (level: float) =
                let mutable low = BitConverter.DoubleToInt64Bits now
                let mutable high = BitConverter.DoubleToInt64Bits horizon
                let mutable below = first
                let mutable above = final

                while high - low > 1L do
                    let middle = low + (high - low) / 2L
                    let value = between below above (BitConverter.Int64BitsToDouble middle)

                    if value - first < level then
                        low <- middle
                        below <- value
                    else
                        high <- middle
                        above <- value

                BitConverter.Int64BitsToDouble high

            InversionRun(Func<_, _, _>(fun now level -> if level > final - first then infinity else timeOf now level))
            :> JumpRun<int>)

    /// The running sum of independent sizes, which arrive at a constant rate.
    let compound (rate: float) (sizes: Rand<float>) : JumpProcess<float> =
        Require.nonNegative (nameof rate) rate
        Require.notNull (nameof sizes) sizes

        JumpProcess<float>(fun _ ->
            { new JumpRun<float>(0.0) with
                member _.Wait(now: float, rng: byref<Rng>) : float = Jumps.after now rate &rng

                member run.Fire(now: float, rng: byref<Rng>) : bool =
                    run.State <- run.State + sizes.Sample &rng
                    if Double.IsNaN run.State then
                        invalidOp $"sizes made the sum NaN at time {Require.show now}."
                    true })

    /// Refuses a mean number of points that is too large to keep, under the name of the parameter that set it.
    let private requireMean (name: string) (mean: float) : unit =
        if not (mean <= 1e9) then
            Require.fail name "give a mean of at most 1e9 points" $"giving {Require.show mean}"

    /// The points of a process in any space: a Poisson number with this mean, at independent locations.
    let spatial (mean: float) (location: Rand<'P>) : Rand<'P[]> =
        Require.nonNegative (nameof mean) mean
        requireMean (nameof mean) mean
        Require.notNull (nameof location) location
        Dist.poisson mean |> Rand.bind (fun count -> Rand.array count location)

    let private uniformIn (name: string) (intensity: float) (lower: seq<float>) (upper: seq<float>) : Rand<float[][]> =
        Require.nonNegative name intensity
        let starts, ends = Dense.vector (nameof lower) lower, Dense.vector (nameof upper) upper
        let location = Dist.uniformInBox starts ends
        let mean = Array.fold2 (fun (size: float) (a: float) (b: float) -> size * (b - a)) intensity starts ends
        requireMean name mean
        spatial mean location

    /// The points in a box, with a constant mean number per unit volume.
    let inBox (intensity: float) (lower: seq<float>) (upper: seq<float>) : Rand<float[][]> =
        uniformIn (nameof intensity) intensity lower upper

    /// The points in a box for an intensity that varies, by thinning. An intensity seen above the bound is an error.
    let inBoxByThinning
        (bound: float)
        (intensity: float[] -> float)
        (lower: seq<float>)
        (upper: seq<float>)
        : Rand<float[][]> =
        Require.positive (nameof bound) bound
        Require.notNull (nameof intensity) intensity
        let candidates = uniformIn (nameof bound) bound lower upper

        Rand.define (
            Sampler(fun rng ->
                let kept = ResizeArray<float[]>()

                for point in candidates.Sample &rng do
                    if ThinningRun.Keeps("intensity", point, intensity point, bound, &rng) then
                        kept.Add point

                kept.ToArray())
        )

    let private counting (horizon: float) (events: Rand<float[]>) : Rand<EventPath<int>> =
        Require.positive (nameof horizon) horizon

        events
        |> Rand.map (fun times ->
            for time in times do
                if not (time >= 0.0 && time <= horizon) then
                    invalidOp $"times must be between 0 and {Require.show horizon}, but gave {Require.show time}."

            Array.Sort times
            EventPath<int>(horizon, times, Array.init (times.Length + 1) id))

    /// The path given its number of events, whose times are independent with a density in proportion to the rate.
    let givenCount (count: int) (times: Rand<float>) (horizon: float) : Rand<EventPath<int>> =
        Require.notNull (nameof times) times
        counting horizon (Rand.array count times)

    /// The path by conditioning on the count: a Poisson number of events with this mean, at independent times whose
    /// density is in proportion to the rate.
    let byCount (mean: float) (times: Rand<float>) (horizon: float) : Rand<EventPath<int>> =
        Require.notNull (nameof times) times
        counting horizon (spatial mean times)

    /// The path of a constant rate, as a Poisson number of sorted uniform times.
    let byOrderStatistics (rate: float) (horizon: float) : Rand<EventPath<int>> =
        Require.nonNegative (nameof rate) rate
        Require.positive (nameof horizon) horizon
        requireMean (nameof rate) (rate * horizon)
        byCount (rate * horizon) (Dist.uniform 0.0 horizon) horizon
