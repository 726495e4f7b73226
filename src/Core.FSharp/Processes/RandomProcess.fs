namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Makes and samples processes.
[<RequireQualifiedAccess>]
module RandomProcess =
    let private requireVolatility (volatility: float) : unit = Volatility.require (nameof volatility) volatility

    /// start + drift t + volatility W(t), exact on any grid.
    let brownian (start: float) (drift: float) (volatility: float) : RandomProcess<float> =
        Require.finite (nameof start) start
        Require.finite (nameof drift) drift
        requireVolatility volatility
        RandomProcess<float>(BrownianProcess((fun time -> start + drift * time), volatility, ValueNone))

    /// The Wiener process W: standard Brownian motion from 0.
    let wiener: RandomProcess<float> = brownian 0.0 0.0 1.0

    /// Brownian motion of a vector, exact on any grid. `covariance` is that of the change in unit time, in any form of
    /// matrix, and may be singular.
    let inline correlatedBrownian
        (start: seq<float>)
        (drift: seq<float>)
        (covariance: ^Matrix)
        : RandomProcess<float[]> =
        MatrixProcesses.Brownian(start, drift, matrixLike covariance)

    /// Brownian motion of this volatility, and any drift, given that it passes through a path's points. Sample it on a
    /// finer grid between the path's first and last times; a path drawn on `TimeGrid.withZero grid` starts at 0.
    let refine (volatility: float) (path: SamplePath<float>) : RandomProcess<float> =
        requireVolatility volatility
        Require.notNull (nameof path) path
        Dense.vector (nameof path) path |> ignore
        RandomProcess<float>(BrownianBridgeProcess(path, volatility))

    /// Brownian motion given its values at two times, exact on any grid between them. Neither need be on the grid.
    let brownianBridge
        (startTime: float)
        (startValue: float)
        (endTime: float)
        (endValue: float)
        (volatility: float)
        : RandomProcess<float> =
        Require.nonNegative (nameof startTime) startTime
        Require.finite (nameof startValue) startValue
        Require.finite (nameof endValue) endValue

        if not (endTime > startTime && endTime < infinity) then
            Require.fail (nameof endTime) $"be finite and after {Require.show startTime}" endTime

        refine volatility (SamplePath.ofValues (TimeGrid.ofTimes [ startTime; endTime ]) [ startValue; endValue ])

    /// The solution of dS = drift S dt + volatility S dW from a positive start, exact on any grid.
    let geometricBrownian (start: float) (drift: float) (volatility: float) : RandomProcess<float> =
        Require.positive (nameof start) start
        Require.finite (nameof drift) drift
        requireVolatility volatility
        let trend (time: float) = drift * time - 0.5 * (volatility * time) * volatility
        RandomProcess<float>(BrownianProcess(trend, volatility, ValueSome start))

    /// Geometric Brownian motions whose Wiener processes have this correlation matrix, exact on any grid. The matrix
    /// may be in any form, and may be singular.
    let inline correlatedGeometricBrownian
        (starts: seq<float>)
        (drifts: seq<float>)
        (volatilities: seq<float>)
        (correlation: ^Matrix)
        : RandomProcess<float[]> =
        MatrixProcesses.GeometricBrownian(starts, drifts, volatilities, matrixLike correlation)

    /// The solution of dX = drift(t) dt + volatility(t) dW, exact on any grid. The functions are integrated numerically,
    /// once for each grid, and may jump at any time.
    let timeDependentBrownian
        (start: float)
        (drift: float -> float)
        (volatility: float -> float)
        : RandomProcess<float> =
        RandomProcess<float>(TimeDependentBrownianProcess.Create(start, drift, volatility, false))

    /// The solution of dS = drift(t) S dt + volatility(t) S dW from a positive start, exact on any grid. The functions
    /// are integrated numerically, once for each grid, and may jump at any time.
    let timeDependentGeometricBrownian
        (start: float)
        (drift: float -> float)
        (volatility: float -> float)
        : RandomProcess<float> =
        RandomProcess<float>(TimeDependentBrownianProcess.Create(start, drift, volatility, true))

    /// Merton's jump diffusion, exact on any grid: geometric Brownian motion with `jumpRate` jumps in unit time on
    /// average, each of which adds a normal variate of mean `jumpMean` and standard deviation `jumpSd` to the logarithm.
    /// The jumps are compensated, so the mean at time t is start exp(drift t).
    let merton
        (start: float)
        (drift: float)
        (volatility: float)
        (jumpRate: float)
        (jumpMean: float)
        (jumpSd: float)
        : RandomProcess<float> =
        RandomProcess<float>(MertonProcess.Create(start, drift, volatility, jumpRate, jumpMean, jumpSd))

    /// Kou's double exponential jump diffusion, exact on any grid, with the mean start exp(drift t). With probability
    /// `upProbability` a jump raises the logarithm by an exponential variate of mean 1 / etaUp, and otherwise it lowers
    /// it by one of mean 1 / etaDown. The price has a mean only if `etaUp` is above 1.
    let kou
        (start: float)
        (drift: float)
        (volatility: float)
        (jumpRate: float)
        (upProbability: float)
        (etaUp: float)
        (etaDown: float)
        : RandomProcess<float> =
        RandomProcess<float>(KouProcess.Create(start, drift, volatility, jumpRate, upProbability, etaUp, etaDown))

    /// A price in the variance gamma model, exact on any grid, with the mean start exp(drift t). Its logarithm is a
    /// trend plus theta G(t) + sigma W(G(t)), where G is a gamma process of mean t and variance nu t. The price has a
    /// mean only if nu (theta + sigma^2 / 2) is below 1.
    let varianceGamma (start: float) (drift: float) (sigma: float) (nu: float) (theta: float) : RandomProcess<float> =
        RandomProcess<float>(VarianceGammaProcess.Create(start, drift, sigma, nu, theta))

    /// A price in the normal inverse Gaussian model, exact on any grid, with the mean start exp(drift t). Its logarithm
    /// is a trend plus a variate with tail steepness `alpha`, asymmetry `beta` and scale delta t. `beta` must be above
    /// -alpha and, for the price to have a mean, at most alpha - 1.
    let normalInverseGaussian
        (start: float)
        (drift: float)
        (alpha: float)
        (beta: float)
        (delta: float)
        : RandomProcess<float> =
        RandomProcess<float>(NormalInverseGaussianProcess.Create(start, drift, alpha, beta, delta))

    /// The solution of dX = speed (level - X) dt + volatility dW, exact on any grid. Speed 0 is Brownian motion.
    let ornsteinUhlenbeck (start: float) (speed: float) (level: float) (volatility: float) : RandomProcess<float> =
        Require.finite (nameof start) start
        Require.within (nameof speed) 0.0 1e300 speed
        Require.finite (nameof level) level
        requireVolatility volatility
        RandomProcess<float>(OrnsteinUhlenbeckProcess(start, speed, level, volatility))

    /// The solution of dX = speed (level - X) dt + volatility sqrt(X) dW, exact on any grid and never negative, whether
    /// or not it can reach zero. No parameter may be negative.
    let coxIngersollRoss (start: float) (speed: float) (level: float) (volatility: float) : RandomProcess<float> =
        Require.nonNegative (nameof start) start
        Require.nonNegative (nameof speed) speed
        Require.nonNegative (nameof level) level
        requireVolatility volatility
        RandomProcess<float>(SquareRootProcess(start, SquareRootStep(speed, level, volatility)))

    /// Heston's model, as [| price; variance |]: dS = drift S dt + sqrt(V) S dB, where V is a `coxIngersollRoss`
    /// process whose noise has this correlation with B. The variance is exact. The price is positive and has the
    /// exact mean. Its distribution has a bias that falls with the step: keep that well below 1 / speed.
    let heston
        (start: float)
        (drift: float)
        (correlation: float)
        (variance: RandomProcess<float>)
        : RandomProcess<float[]> =
        Require.positive (nameof start) start
        Require.finite (nameof drift) drift
        let correlation = Rounding.within (nameof correlation) -1.0 1.0 (Rounding.ofSum 16) correlation
        Require.notNull (nameof variance) variance

        match variance.Definition with
        | :? SquareRootProcess as definition ->
            RandomProcess<float[]>(HestonProcess(start, drift, correlation, definition))
        | _ -> raise (Require.error (nameof variance) "be a Cox-Ingersoll-Ross process" "another process")

    /// The Gaussian process with this mean at each time, and `covariance s t` between times s <= t. The matrix of a
    /// grid, of at most 4,096 times, is factored once by `sample`. It may be singular or nearly so.
    let gaussian (mean: float -> float) (covariance: float -> float -> float) : RandomProcess<float> =
        Require.notNull (nameof mean) mean
        Require.notNull (nameof covariance) covariance
        RandomProcess<float>(JointlyGaussianProcess(nameof covariance, mean, covariance, fun _ -> None))

    /// `gaussian` in linear time, for a process that is Markov. Only neighbouring times' covariances are read, so the
    /// Markov property is taken on trust.
    let gaussMarkov (mean: float -> float) (covariance: float -> float -> float) : RandomProcess<float> =
        Require.notNull (nameof mean) mean
        Require.notNull (nameof covariance) covariance
        RandomProcess<float>(DescribedGaussMarkovProcess(mean, covariance))

    /// `gaussMarkov` for a vector. Entry (i, j) of the matrix `covariance s t` is the covariance of coordinate i at
    /// time s and coordinate j at time t, for s <= t.
    let inline gaussMarkovVector
        (mean: float -> float[])
        (covariance: float -> float -> ^Matrix)
        : RandomProcess<float[]> =
        ArgumentNullException.ThrowIfNull(box covariance, nameof covariance)
        MatrixProcesses.GaussMarkov(mean, fun s t -> matrixLike (covariance s t))

    /// The stationary Gaussian process with this covariance at each lag from 0 up. On evenly spaced times it takes
    /// n log n operations, by circulant embedding. Elsewhere, or if no embedding is found, it is drawn as `gaussian`
    /// is.
    let stationaryGaussian (mean: float) (autocovariance: float -> float) : RandomProcess<float> =
        Require.finite (nameof mean) mean
        Require.notNull (nameof autocovariance) autocovariance
        RandomProcess<float>(JointlyGaussianProcess.Stationary(mean, autocovariance))

    /// Fractional Brownian motion from 0, with variance t^(2 hurst), for hurst strictly between 0 and 1. On a uniform
    /// grid it takes n log n operations, by circulant embedding; elsewhere it is drawn as `gaussian` is.
    let fractionalBrownian (hurst: float) : RandomProcess<float> =
        Require.openProbability (nameof hurst) hurst
        RandomProcess<float>(JointlyGaussianProcess.Fractional hurst)

    let private coefficient
        (name: string)
        (given: float -> float -> float)
        : OptimizedClosures.FSharpFunc<float, float, float> =
        Require.notNull name given
        OptimizedClosures.FSharpFunc<float, float, float>.Adapt given

    let private scalarScheme
        (start: float)
        (drift: float -> float -> float)
        (diffusion: float -> float -> float)
        (slope: OptimizedClosures.FSharpFunc<float, float, float> voption)
        : RandomProcess<float> =
        Require.finite (nameof start) start
        let rate, spread = coefficient (nameof drift) drift, coefficient (nameof diffusion) diffusion
        RandomProcess<float>(SchemeProcess(1, fun () -> ScalarScheme(start, rate, spread, slope) :> Scheme<float>))

    /// Euler's scheme for the Ito equation dX = drift t X dt + diffusion t X dW, with one step to each time of the
    /// grid. Its strong order is 1/2. A path that stops being finite raises an ArithmeticException that names the time.
    let euler
        (start: float)
        (drift: float -> float -> float)
        (diffusion: float -> float -> float)
        : RandomProcess<float> =
        scalarScheme start drift diffusion ValueNone

    /// Milstein's scheme, of strong order 1: `euler` with `slope t x`, the derivative of the diffusion in x.
    let milstein
        (start: float)
        (drift: float -> float -> float)
        (diffusion: float -> float -> float)
        (slope: float -> float -> float)
        : RandomProcess<float> =
        scalarScheme start drift diffusion (ValueSome(coefficient (nameof slope) slope))

    /// Euler's scheme for a vector that is driven by this many independent Wiener processes. The diffusion fills a
    /// matrix by rows: entry i * noises + j is the weight of noise j in coordinate i.
    let eulerVector
        (start: seq<float>)
        (noises: int)
        (drift: VectorField)
        (diffusion: VectorField)
        : RandomProcess<float[]> =
        let origin = Dense.vector (nameof start) start
        Require.within (nameof noises) 1 (Array.MaxLength / origin.Length) noises
        Require.notNull (nameof drift) drift
        Require.notNull (nameof diffusion) diffusion
        let scheme () = VectorScheme(origin, noises, drift, diffusion) :> Scheme<float[]>
        RandomProcess<float[]>(SchemeProcess(noises, scheme))

    /// The same process with its paths made in another way, so that quasi-random points gain more. For an equation or
    /// correlated Brownian motion it applies to each driving Wiener process. Square-root processes and processes
    /// with jumps have only the default.
    let construction (construction: PathConstruction) (source: RandomProcess<'T>) : RandomProcess<'T> =
        Require.notNull (nameof source) source

        if not (Enum.IsDefined construction) then
            Require.fail (nameof construction) "be StepByStep, Bridge or PrincipalComponents" construction

        if not (source.Definition.HasConstructions || construction = PathConstruction.StepByStep) then
            Require.fail (nameof construction) "be StepByStep for a square-root process or one with jumps" construction

        RandomProcess<'T>(source.Definition, ValueSome construction)

    /// The model of a process's values at the grid's times, of which there may be up to 10^8.
    let sample (grid: TimeGrid) (source: RandomProcess<'T>) : Rand<SamplePath<'T>> =
        Require.notNull (nameof grid) grid
        Require.notNull (nameof source) source
        source.On grid

    let inline private foldRuns
        (grid: TimeGrid)
        ([<InlineIfLambda>] step: ProcessRun<'T> -> 'S -> float -> 'T -> 'S)
        (start: 'S)
        (source: RandomProcess<'T>)
        : Rand<'S> =
        Require.notNull (nameof grid) grid
        Require.notNull (nameof source) source
        let runs = source.Runs grid

        Rand.define (
            Sampler(fun rng ->
                let run = runs.Sample &rng
                let mutable state = start
                let mutable before = 0.0

                for k in 0 .. grid.Count - 1 do
                    Rand.poll k &rng
                    let time = grid.At k
                    state <- step run state time (run.Step(before, time, &rng))
                    before <- time

                state)
        )

    /// Folds `folder state time value` over one run. A Markov process built step by step keeps no path, and a scalar
    /// one allocates nothing a step; any other draws its whole path first. The run has the distribution of `sample`,
    /// not its values.
    let fold (grid: TimeGrid) (folder: 'S -> float -> 'T -> 'S) (initial: 'S) (source: RandomProcess<'T>) : Rand<'S> =
        Require.notNull (nameof folder) folder
        let step = OptimizedClosures.FSharpFunc<'S, float, 'T, 'S>.Adapt folder
        foldRuns grid (fun run state time value -> step.Invoke(state, time, run.Keep value)) initial source

    /// `fold` for a vector process, which lends each value as a span instead of copying it.
    let foldVector
        (grid: TimeGrid)
        (folder: VectorFolder<'S>)
        (initial: 'S)
        (source: RandomProcess<float[]>)
        : Rand<'S> =
        Require.notNull (nameof folder) folder
        foldRuns
            grid
            (fun _ state time (value: float[]) -> folder.Invoke(state, time, ReadOnlySpan value))
            initial
            source

    let private schemeOf (source: RandomProcess<'T>) : SchemeProcess<'T> =
        Require.notNull (nameof source) source

        match source.Definition with
        | :? SchemeProcess<'T> as definition -> definition
        | _ -> raise (Require.error (nameof source) "be an Euler or Milstein scheme" "another process")

    /// A scheme's fine path, on `TimeGrid.halve grid`, and its coarse path, on the grid, from the same Wiener paths.
    let coupled (grid: TimeGrid) (source: RandomProcess<'T>) : Rand<SamplePath<'T> * SamplePath<'T>> =
        Require.notNull (nameof grid) grid
        (schemeOf source).Coupled(grid, source.Construction)

    /// The levels for `Multilevel.estimate` of the mean of a function of a scheme's path. Level 0 is on the grid, each
    /// later level halves the steps, and a sample's cost is its number of steps, fine and coarse.
    let levels (grid: TimeGrid) (payoff: SamplePath<'T> -> float) (source: RandomProcess<'T>) : Multilevel =
        Require.notNull (nameof grid) grid
        Require.notNull (nameof payoff) payoff
        schemeOf source |> ignore
        let cost (level: int) = float grid.Count * (if level = 0 then 1.0 else 1.5 * pown 2.0 level)

        let difference (level: int) =
            if level = 0 then
                sample grid source |> Rand.map payoff
            else
                let coarser = List.fold (fun finest _ -> TimeGrid.halve finest) grid [ 2..level ]
                coupled coarser source |> Rand.map (fun (fine, coarse) -> payoff fine - payoff coarse)

        Multilevel.create cost difference
