namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Poisson processes in time and in space. The state of a process in time is its number of events, and a path's
/// `JumpTimes` are their times.
[<RequireQualifiedAccess>]
module PoissonProcess =
    /// <summary>A Poisson process with a constant rate, simulated by exponential times between events.</summary>
    /// <param name="rate">The mean number of events in unit time.</param>
    /// <exception cref="T:System.ArgumentException">The rate is negative or not finite.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let path = PoissonProcess.homogeneous 2.0 |> JumpProcess.path 10.0 |> Rand.eval (Rng.ofSeed 1)
    /// printfn "%d events, %d of them by time 5" path.Last (path.At 5.0)
    /// </code>
    /// </example>
    let homogeneous (rate: float) : JumpProcess<int> =
        Require.nonNegative (nameof rate) rate
        JumpProcess.renewal (Rand.create (Sampler(fun rng -> Jumps.after 0.0 rate &rng)))

    /// <summary>A non-homogeneous Poisson process, simulated by thinning.</summary>
    /// <param name="bound">An upper bound on the rate at all times.</param>
    /// <param name="rate">The rate at each time.</param>
    /// <exception cref="T:System.ArgumentException">The bound is not positive and finite.</exception>
    /// <exception cref="T:System.InvalidOperationException">
    /// When the process runs: the rate at a candidate event is negative, NaN or above the bound.
    /// </exception>
    let byThinning (bound: float) (rate: float -> float) : JumpProcess<int> =
        Require.positive (nameof bound) bound
        Require.notNull (nameof rate) rate
        JumpProcess<int>(fun _ -> ThinningRun([| infinity |], [| bound |], rate) :> JumpRun<int>)

    /// A non-homogeneous Poisson process, simulated by thinning with a separate bound on each interval. The increasing
    /// `breaks` divide time into intervals, of which the first starts at 0 and the last has no end, so there is one
    /// more bound than breaks. The rate is taken to be 0 where its bound is 0.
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

    /// A non-homogeneous Poisson process, given the inverse of its cumulative rate. `inverse` returns the time by which
    /// a given number of events is expected, or infinity if there is no such time.
    let byInversion (inverse: float -> float) : JumpProcess<int> =
        Require.notNull (nameof inverse) inverse

        let timeOf (now: float) (level: float) =
            let time = inverse level

            if not (time >= now) then
                invalidOp (
                    $"inverse must not be negative or decrease, but gave {Require.show time} at {Require.show level} "
                    + $"after {Require.show now}."
                )

            time

        JumpProcess<int>(fun _ -> InversionRun(Func<_, _, _> timeOf) :> JumpRun<int>)

    /// A non-homogeneous Poisson process, given its cumulative rate, which must be continuous and never decrease. It is
    /// inverted by bisection, with up to 64 calls for each event.
    let ofCumulativeRate (cumulative: float -> float) : JumpProcess<int> =
        Require.notNull (nameof cumulative) cumulative

        let between (least: float) (most: float) (time: float) =
            let value = cumulative time
            let slack = Dense.Slack * (1.0 + abs value)

            if not (Double.IsFinite value && value >= least - slack && value <= most + slack) then
                invalidOp
                    $"cumulative must be finite and never decrease, but is {Require.show value} at {Require.show time}."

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

    /// <summary>
    /// A compound Poisson process: the running sum of independent amounts that arrive at a constant rate, such as
    /// insurance claims.
    /// </summary>
    /// <param name="rate">The mean number of arrivals in unit time.</param>
    /// <param name="sizes">A model of one amount.</param>
    /// <exception cref="T:System.ArgumentException">The rate is negative or not finite.</exception>
    let compound (rate: float) (sizes: Rand<float>) : JumpProcess<float> =
        Require.nonNegative (nameof rate) rate
        Require.notNull (nameof sizes) sizes

        JumpProcess<float>(fun _ ->
            { new JumpRun<float>(0.0) with
                member _.Wait(now: float, rng: byref<Rng>) : float = Jumps.after now rate &rng

                member run.Fire(now: float, rng: byref<Rng>) : bool =
                    run.State <- run.State + sizes.Sample &rng
                    if Double.IsNaN run.State then
                        invalidOp $"The sum of the sizes became NaN at time {Require.show now}."
                    true })

    /// Refuses a mean number of points that is too large to keep, under the name of the parameter that set it.
    let private requireMean (name: string) (mean: float) : unit =
        if not (mean <= 1e9) then
            Require.fail name "give a mean of at most 1e9 points" $"giving {Require.show mean}"

    /// A model of a Poisson point process in any space: a Poisson number of points with this mean, each drawn
    /// independently from `location`.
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

    /// A model of a homogeneous Poisson point process in a box. The intensity is the mean number of points in unit
    /// volume.
    let inBox (intensity: float) (lower: seq<float>) (upper: seq<float>) : Rand<float[][]> =
        uniformIn (nameof intensity) intensity lower upper

    /// A model of a Poisson point process in a box with an intensity that varies, simulated by thinning. A run throws
    /// if the intensity at a candidate point is above the bound.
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

    /// A model of a Poisson process's path given its number of events. The event times are drawn independently from
    /// `times`, whose density should be proportional to the rate.
    let givenCount (count: int) (times: Rand<float>) (horizon: float) : Rand<EventPath<int>> =
        Require.notNull (nameof times) times
        counting horizon (Rand.array count times)

    /// A model of a Poisson process's path, which draws a Poisson number of events with this mean. Their times are
    /// drawn independently from `times`, whose density should be proportional to the rate.
    let byCount (mean: float) (times: Rand<float>) (horizon: float) : Rand<EventPath<int>> =
        Require.notNull (nameof times) times
        counting horizon (spatial mean times)

    /// A model of a homogeneous Poisson process's path, drawn as a Poisson number of sorted uniform times.
    let byOrderStatistics (rate: float) (horizon: float) : Rand<EventPath<int>> =
        Require.nonNegative (nameof rate) rate
        Require.positive (nameof horizon) horizon
        requireMean (nameof rate) (rate * horizon)
        byCount (rate * horizon) (Dist.uniform 0.0 horizon) horizon
