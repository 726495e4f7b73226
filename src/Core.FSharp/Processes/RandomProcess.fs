// This module names every process, and a module cannot span files.
// fsharplint:disable MaxLinesInFile
namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Makes and samples random processes in continuous time, such as Brownian motion, price models and stochastic
/// differential equations.
[<RequireQualifiedAccess>]
module RandomProcess =
    let private requireVolatility (volatility: float) : unit = Volatility.require (nameof volatility) volatility

    /// <summary>Brownian motion with drift, start + drift t + volatility W(t), simulated exactly on any grid.</summary>
    /// <param name="start">The value at time 0.</param>
    /// <param name="drift">The mean change in unit time.</param>
    /// <param name="volatility">The standard deviation of the change in unit time.</param>
    /// <exception cref="T:System.ArgumentException">
    /// A parameter is not finite, or the volatility is negative or too large to square.
    /// </exception>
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

    /// Brownian motion conditioned to pass through the points of a path. Sample it on a finer grid between the path's
    /// first and last times. A path that was drawn on a grid that includes time 0 can be refined from 0.
    let refine (volatility: float) (path: SamplePath<float>) : RandomProcess<float> =
        requireVolatility volatility
        Require.notNull (nameof path) path
        Dense.vector (nameof path) path |> ignore
        RandomProcess<float>(BrownianBridgeProcess(path, volatility))

    /// A Brownian bridge: Brownian motion given its values at two times, simulated exactly on any grid between them.
    /// Neither time has to be on the grid.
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

    /// <summary>Geometric Brownian motion, dS = drift S dt + volatility S dW, simulated exactly on any grid.</summary>
    /// <param name="start">The positive value at time 0.</param>
    /// <param name="drift">The growth rate of the mean, which is start exp(drift t).</param>
    /// <param name="volatility">The standard deviation of the log return in unit time.</param>
    /// <exception cref="T:System.ArgumentException">
    /// A parameter is not finite, the start is not positive, or the volatility is negative or too large to square.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let paths = RandomProcess.geometricBrownian 100.0 0.05 0.2 |> RandomProcess.sample (TimeGrid.uniform 1.0 12)
    /// let call = paths |> Rand.map (fun path -> exp -0.05 * max 0.0 (SamplePath.last path - 100.0))
    /// printfn "%O" (call |> Estimate.mean (Budget.samples 10_000L) |> Rand.eval (Rng.ofSeed 1))
    /// </code>
    /// </example>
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

    /// <summary>
    /// Merton's jump diffusion, exact on any grid: geometric Brownian motion with <c>jumpRate</c> jumps in unit time on
    /// average, each of which adds a normal variate of mean <c>jumpMean</c> and standard deviation <c>jumpSd</c> to the
    /// logarithm. The jumps are compensated, so the mean at time t is start exp(drift t).
    /// </summary>
    /// <param name="start">The positive price at time 0.</param>
    /// <param name="drift">The growth rate of the mean.</param>
    /// <param name="volatility">The volatility between jumps.</param>
    /// <param name="jumpRate">The mean number of jumps in unit time.</param>
    /// <param name="jumpMean">The mean of a jump in the logarithm of the price.</param>
    /// <param name="jumpSd">The standard deviation of a jump in the logarithm of the price.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is out of range.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let stock = RandomProcess.merton 100.0 0.05 0.2 0.5 -0.1 0.15
    /// let path = stock |> RandomProcess.sample (TimeGrid.uniform 1.0 12) |> Rand.eval (Rng.ofSeed 1)
    /// printfn "%.2f" (SamplePath.minimum path)
    /// </code>
    /// </example>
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

    /// <summary>
    /// The mean-reverting Ornstein-Uhlenbeck process, dX = speed (level - X) dt + volatility dW, simulated exactly on
    /// any grid.
    /// </summary>
    /// <param name="start">The value at time 0.</param>
    /// <param name="speed">The rate of mean reversion. A speed of 0 gives Brownian motion.</param>
    /// <param name="level">The long-run mean.</param>
    /// <param name="volatility">The coefficient of the noise.</param>
    /// <exception cref="T:System.ArgumentException">
    /// A parameter is not finite, or the speed or the volatility is negative or too large.
    /// </exception>
    let ornsteinUhlenbeck (start: float) (speed: float) (level: float) (volatility: float) : RandomProcess<float> =
        Require.finite (nameof start) start
        Require.within (nameof speed) 0.0 1e300 speed
        Require.finite (nameof level) level
        requireVolatility volatility
        RandomProcess<float>(OrnsteinUhlenbeckProcess(start, speed, level, volatility))

    /// <summary>
    /// The Cox-Ingersoll-Ross process, dX = speed (level - X) dt + volatility sqrt(X) dW, simulated exactly on any
    /// grid. It is never negative, even if it can reach zero.
    /// </summary>
    /// <param name="start">The value at time 0.</param>
    /// <param name="speed">The rate of mean reversion.</param>
    /// <param name="level">The long-run mean.</param>
    /// <param name="volatility">The coefficient of sqrt(X) dW.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is negative or not finite.</exception>
    let coxIngersollRoss (start: float) (speed: float) (level: float) (volatility: float) : RandomProcess<float> =
        Require.nonNegative (nameof start) start
        Require.nonNegative (nameof speed) speed
        Require.nonNegative (nameof level) level
        requireVolatility volatility
        RandomProcess<float>(SquareRootProcess(start, SquareRootStep(speed, level, volatility)))

    /// <summary>
    /// Heston's stochastic volatility model, dS = drift S dt + sqrt(V) S dB, as a vector of the price S and the
    /// variance V. The variance is simulated exactly. The price is positive and has the exact mean, but its
    /// distribution has a bias that falls with the step. Keep the step well below 1 / speed of the variance.
    /// </summary>
    /// <param name="start">The positive price at time 0.</param>
    /// <param name="drift">The growth rate of the price's mean.</param>
    /// <param name="correlation">The correlation of B with the Wiener process that drives the variance.</param>
    /// <param name="variance">A Cox-Ingersoll-Ross process.</param>
    /// <exception cref="T:System.ArgumentException">
    /// A parameter is out of range, or the variance is another kind of process.
    /// </exception>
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

    /// A Gauss-Markov process, given its mean at each time and its covariance between times s <= t. A path takes linear
    /// time, because only the covariances of neighbouring times are read. The Markov property is assumed and not
    /// checked.
    let gaussMarkov (mean: float -> float) (covariance: float -> float -> float) : RandomProcess<float> =
        Require.notNull (nameof mean) mean
        Require.notNull (nameof covariance) covariance
        RandomProcess<float>(DescribedGaussMarkovProcess(mean, covariance))

    /// A Gauss-Markov process of vectors. Entry (i, j) of the covariance matrix for times s <= t is the covariance of
    /// coordinate i at time s and coordinate j at time t. The Markov property is assumed and not checked.
    let inline gaussMarkovVector
        (mean: float -> float[])
        (covariance: float -> float -> ^Matrix)
        : RandomProcess<float[]> =
        ArgumentNullException.ThrowIfNull(box covariance, nameof covariance)
        MatrixProcesses.GaussMarkov(mean, fun s t -> matrixLike (covariance s t))

    /// A stationary Gaussian process, given its covariance at each lag from 0 up. On evenly spaced times a path takes n
    /// log n operations, by circulant embedding. On other grids, or if no embedding up to 16 times the shortest is
    /// positive semi-definite, the covariance matrix is factored, which allows at most 4,096 times.
    let stationaryGaussian (mean: float) (autocovariance: float -> float) : RandomProcess<float> =
        Require.finite (nameof mean) mean
        Require.notNull (nameof autocovariance) autocovariance
        RandomProcess<float>(JointlyGaussianProcess.Stationary(mean, autocovariance))

    /// Fractional Brownian motion from 0, with variance t^(2 hurst), for a Hurst exponent strictly between 0 and 1. On
    /// a uniform grid a path takes n log n operations, by circulant embedding. On other grids the covariance matrix is
    /// factored, which allows at most 4,096 times.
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

    /// <summary>
    /// The Euler-Maruyama scheme for the Ito equation dX = drift(t, X) dt + diffusion(t, X) dW. It takes one step to
    /// each time of the grid, and has strong order 1/2.
    /// </summary>
    /// <param name="start">The value at time 0.</param>
    /// <param name="drift">The drift at a time and state.</param>
    /// <param name="diffusion">The coefficient of dW at a time and state.</param>
    /// <exception cref="T:System.ArgumentException">The start is not finite.</exception>
    /// <exception cref="T:System.ArithmeticException">
    /// When the process runs: the path becomes infinite or NaN.
    /// </exception>
    let euler
        (start: float)
        (drift: float -> float -> float)
        (diffusion: float -> float -> float)
        : RandomProcess<float> =
        scalarScheme start drift diffusion ValueNone

    /// The Milstein scheme for the Ito equation dX = drift(t, X) dt + diffusion(t, X) dW, which has strong order 1.
    /// `slope` is the derivative of the diffusion with respect to the state, at a time and state.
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

    /// Sets how the process's paths are built from normal variates, which can make quasi-random points more effective.
    /// The distribution is unchanged. For an equation or correlated Brownian motion, it applies to each driving Wiener
    /// process. A nearly singular covariance matrix is factored with the largest remaining variance first, under both
    /// `StepByStep` and `Bridge`. Square-root processes and processes with jumps allow only `StepByStep`.
    let construction (construction: PathConstruction) (source: RandomProcess<'T>) : RandomProcess<'T> =
        Require.notNull (nameof source) source

        if not (Enum.IsDefined construction) then
            Require.fail (nameof construction) "be StepByStep, Bridge or PrincipalComponents" construction

        if not (source.Definition.HasConstructions || construction = PathConstruction.StepByStep) then
            Require.fail (nameof construction) "be StepByStep for a square-root process or one with jumps" construction

        RandomProcess<'T>(source.Definition, ValueSome construction)

    /// <summary>A model of the process's path at the times of a grid.</summary>
    /// <param name="grid">
    /// The times, of which there may be up to 10^8, or 4,096 if a covariance matrix has to be factored.
    /// </param>
    /// <param name="source">The process.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The grid is too long, or the process is not defined on it.
    /// </exception>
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

    /// A model of a fold over each time and value of one path. `folder` takes the state of the fold, the time and the
    /// value. A Markov process that is built step by step stores no path, and a scalar one allocates nothing in a step.
    /// Any other process draws its whole path first. The path has the same distribution as a sampled one, but may
    /// differ for the same seed.
    let fold (grid: TimeGrid) (folder: 'S -> float -> 'T -> 'S) (initial: 'S) (source: RandomProcess<'T>) : Rand<'S> =
        Require.notNull (nameof folder) folder
        let step = OptimizedClosures.FSharpFunc<'S, float, 'T, 'S>.Adapt folder
        foldRuns grid (fun run state time value -> step.Invoke(state, time, run.Keep value)) initial source

    /// A model of a fold over each time and value of one path of a vector process. Each value is passed as a span,
    /// which is valid only during the call, instead of being copied.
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

    /// A model of a fine and a coarse path of an Euler or Milstein scheme, driven by the same Wiener paths. The coarse
    /// path is on the grid, and the fine one on the grid with its steps halved.
    let coupled (grid: TimeGrid) (source: RandomProcess<'T>) : Rand<SamplePath<'T> * SamplePath<'T>> =
        Require.notNull (nameof grid) grid
        (schemeOf source).Coupled(grid, source.Construction)

    /// The levels of a multilevel Monte Carlo estimate of the mean of a function of an Euler or Milstein scheme's path.
    /// Level 0 uses the grid, and each later level halves the steps. The cost of a sample is its number of fine and
    /// coarse steps.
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
