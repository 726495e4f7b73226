namespace MonteCarlo

open System
open System.Collections.Concurrent
open System.Runtime.CompilerServices
open System.Threading
open MonteCarlo.FSharp

/// Integrals over time of a coefficient that may jump.
module internal TimeIntegral =
    /// The horizon is cut into at least this many panels, so that the first nodes of the quadrature are less than
    /// 1 / 20,000 of it apart and a short-lived change of the coefficient is seen.
    [<Literal>]
    let private Panels: float = 1024.0

    /// Locating one jump takes about 35 splits.
    [<Literal>]
    let private MaxSplits: int = 1000

    /// The integral between two times that are not after the horizon.
    let between (horizon: float) (coefficient: float -> float) (before: float) (time: float) : float =
        let panels = int (ceil ((time - before) / horizon * Panels))
        let edge (k: int) = if k = panels then time else before + (time - before) * (float k / float panels)
        let mutable sum = 0.0

        if time > before then
            for k in 1..panels do
                let lower, upper = edge (k - 1), edge k
                // The time of a jump is known only to a rounding error, and the integral itself may be zero.
                let floor = 8.0 * Roundoff * horizon * Math.Max(abs (coefficient lower), abs (coefficient upper))
                sum <- sum + Quadrature.integrateUpTo MaxSplits Quadrature.Tight floor coefficient lower upper

        sum

/// For each time of a grid, the mean of a Gaussian process and the variance of its step to that time.
[<Sealed>]
type internal GridMoments(means: float[], variances: float[]) =
    member _.Means: float[] = means
    member _.StepVariances: float[] = variances
    member val StepSpreads: float[] = Array.map sqrt variances

/// Brownian motion whose drift and volatility are functions of time, or if it is geometric, the solution of
/// dS = drift(t) S dt + volatility(t) S dW. The Gaussian process is then log(S / start).
[<Sealed>]
type internal TimeDependentBrownianProcess
    (start: float, drift: float -> float, volatility: float -> float, isGeometric: bool) =
    inherit GaussMarkovProcess()
    let known = ConditionalWeakTable<TimeGrid, GridMoments>()
    let origin = if isGeometric then 0.0 else start

    let driftAt (time: float) : float =
        let value = drift time

        if not (Double.IsFinite value) then
            Require.fail (nameof drift) "be finite" $"{Require.show value} at time {Require.show time}"

        value

    let varianceAt (time: float) : float =
        let value = volatility time

        if not (value >= 0.0 && value <= Volatility.Greatest) then
            Require.fail
                (nameof volatility)
                $"be between 0 and {Require.show Volatility.Greatest}"
                $"{Require.show value} at time {Require.show time}"

        value * value

    /// The mean and variance of the Gaussian process's change between two times.
    let change (horizon: float) (before: float) (time: float) : struct (float * float) =
        let variance = TimeIntegral.between horizon varianceAt before time
        let growth = TimeIntegral.between horizon driftAt before time
        struct ((if isGeometric then growth - 0.5 * variance else growth), variance)

    let knownSteps = ConcurrentDictionary<struct (float * float), struct (float * float)>()
    let mutable keptSteps = 0

    /// A run that is given no grid integrates each step as it comes. The first few thousand are kept for later runs.
    let stepChange (before: float) (time: float) : struct (float * float) =
        let mutable found = struct (0.0, 0.0)

        if not (knownSteps.TryGetValue(struct (before, time), &found)) then
            found <- change time before time

            if keptSteps < 16_384 && knownSteps.TryAdd(struct (before, time), found) then
                Interlocked.Increment &keptSteps |> ignore

        found

    let integrate (grid: TimeGrid) : GridMoments =
        let means, variances = Array.zeroCreate grid.Count, Array.zeroCreate grid.Count

        for k in 0 .. grid.Count - 1 do
            let struct (mean, variance) = change grid.Horizon (grid.Before k) (grid.At k)
            means[k] <- (if k = 0 then origin else means[k - 1]) + mean
            variances[k] <- variance

        GridMoments(means, variances)

    let factory = ConditionalWeakTable<TimeGrid, GridMoments>.CreateValueCallback integrate

    /// The most times for which a fold keeps the integrals. A longer one integrates as it goes, in constant memory.
    static member MaxTabulated: int = 1 <<< 22

    static member Create
        (start: float, drift: float -> float, volatility: float -> float, isGeometric: bool)
        : TimeDependentBrownianProcess =
        if isGeometric then Require.positive (nameof start) start else Require.finite (nameof start) start
        Require.notNull (nameof drift) drift
        Require.notNull (nameof volatility) volatility
        TimeDependentBrownianProcess(start, drift, volatility, isGeometric)

    member _.Initial: float = start
    member _.IsGeometric: bool = isGeometric

    /// The integrals for a grid, which are computed once and kept for as long as the grid lives.
    member _.Moments(grid: TimeGrid) : GridMoments = known.GetValue(grid, factory)

    override _.Mean(time: float) : float =
        let struct (mean, _) = change time 0.0 time
        origin + mean

    override _.Variance(time: float) : float = TimeIntegral.between time varianceAt 0.0 time

    override _.Transition(before: float, time: float) : GaussianTransition =
        GaussianTransition(1.0, TimeIntegral.between time varianceAt before time)

    override this.Transitions(grid: TimeGrid) : GaussianTransition[] =
        this.Moments(grid).StepVariances
        |> Array.mapi (fun k variance -> GaussianTransition((if k = 0 then 0.0 else 1.0), variance))

    override _.Observe(value: float) : float = if isGeometric then scaledExp start value else value

    override this.On(grid: TimeGrid, construction: PathConstruction) : Rand<SamplePath<float>> =
        let map = this.Map(grid, construction)

        GaussianMap.around (this.Moments grid).Means map
        |> Rand.map (fun values ->
            if isGeometric then Lanes.map (ExpFunction start) (Span values)
            SamplePath<float>.Of(grid, values))

    override this.Start() : ProcessRun<float> =
        let state = ref origin

        { new ProcessRun<float>() with
            member _.Step(before: float, time: float, rng: byref<Rng>) : float =
                let struct (mean, variance) = stepChange before time
                state.Value <- state.Value + mean + sqrt variance * Direct.normal &rng
                this.Observe state.Value }

    override this.Runs(grid: TimeGrid) : Rand<ProcessRun<float>> =
        if grid.Count > TimeDependentBrownianProcess.MaxTabulated then
            base.Runs grid
        else
            let moments = this.Moments grid
            Rand.define (Sampler(fun _ -> TabulatedBrownianRun(this, moments) :> ProcessRun<float>))

/// A run that takes the steps of one grid in order.
and [<Sealed>] internal TabulatedBrownianRun(definition: GaussMarkovProcess, moments: GridMoments) =
    inherit ProcessRun<float>()
    let mutable index = -1
    let mutable deviation = 0.0

    override _.Step(_: float, _: float, rng: byref<Rng>) : float =
        index <- index + 1
        deviation <- deviation + moments.StepSpreads[index] * Direct.normal &rng
        definition.Observe(moments.Means[index] + deviation)
