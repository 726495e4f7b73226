namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes and reads uncertain paths. Each call that makes a path makes new, independent inputs.
/// A parameter may be a constant, a named parameter or a random quantity, which keeps one value along the path.
[<RequireQualifiedAccess>]
module UncertainPath =
    /// <summary>
    /// The path of any process at the times of a grid. Brownian, geometric Brownian and Ornstein-Uhlenbeck processes and
    /// the prices with jumps are computed in vector lanes. Any other process is drawn one path at a time.
    /// </summary>
    /// <param name="grid">The times, of which there may be up to a million.</param>
    /// <param name="source">The process. The path has the distribution of its sampled paths.</param>
    /// <exception cref="T:System.ArgumentException">The grid is too long, or the process is not defined on it.</exception>
    let ofProcess (grid: TimeGrid) (source: RandomProcess<float>) : UncertainPath =
        Require.notNull (nameof grid) grid
        Require.notNull (nameof source) source
        ProcessPaths.ofScalar grid source

    /// <summary>
    /// One path for each coordinate of a vector process, all from the same draw. Heston's model gives the price and the
    /// variance by the scheme of <c>UncertainPath.heston</c>, which is not the scheme of its sampled paths.
    /// </summary>
    /// <param name="grid">The times. All coordinates together may have up to a million values.</param>
    /// <param name="source">The process.</param>
    /// <exception cref="T:System.ArgumentException">The grid is too long, or the process is not defined on it.</exception>
    let ofVectorProcess (grid: TimeGrid) (source: RandomProcess<float[]>) : UncertainPath[] =
        Require.notNull (nameof grid) grid
        Require.notNull (nameof source) source
        ProcessPaths.ofVector grid source

    /// A path of given quantities, one for each time of the grid, such as the values of a basket of assets.
    let ofValues (grid: TimeGrid) (values: seq<Uncertain>) : UncertainPath =
        Require.notNull (nameof grid) grid
        let copy = Require.items (nameof values) values

        if copy.Length <> grid.Count then
            Require.fail (nameof values) $"number {grid.Count}, one for each time" copy.Length

        UncertainPath(grid, copy)

    let private stepNormals (grid: TimeGrid) : Uncertain[] =
        PathArguments.requireGrid 1 grid
        StepNormals.scalar PathConstruction.StepByStep grid

    /// The path of Brownian motion with drift, start + drift t + volatility W(t), simulated exactly on any grid.
    let brownian (grid: TimeGrid) (start: Uncertain) (drift: Uncertain) (volatility: Uncertain) : UncertainPath =
        let start = PathArguments.finite (nameof start) start
        let drift = PathArguments.finite (nameof drift) drift
        let volatility = PathArguments.nonNegative (nameof volatility) volatility
        let trend (time: float) = start + drift * time
        UncertainPath(grid, DiffusionPaths.brownian None trend volatility grid (stepNormals grid))

    /// <summary>The solution of dS = drift S dt + volatility S dW, exact on any grid.</summary>
    /// <param name="grid">The times, of which there may be up to a million.</param>
    /// <param name="start">The positive value at time 0.</param>
    /// <param name="drift">The growth rate of the mean.</param>
    /// <param name="volatility">The standard deviation of the log return in unit time.</param>
    /// <exception cref="T:System.ArgumentException">A parameter that is not random is outside its domain.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let spot, drift, volatility = Uncertain.constant 100.0, Uncertain.constant 0.05, Uncertain.constant 0.2
    /// let stock = UncertainPath.geometricBrownian (TimeGrid.uniform 1.0 12) spot drift volatility
    /// let asian = exp -0.05 * Uncertain.max (UncertainPath.mean stock - 100.0) (Uncertain.constant 0.0)
    /// printfn "%O" (asian |> Estimate.mean (Budget.samples 10_000L) |> Rand.eval (Rng.ofSeed 1))
    /// </code>
    /// </example>
    let geometricBrownian
        (grid: TimeGrid)
        (start: Uncertain)
        (drift: Uncertain)
        (volatility: Uncertain)
        : UncertainPath =
        let start = PathArguments.positive (nameof start) start
        let drift = PathArguments.finite (nameof drift) drift
        let volatility = PathArguments.nonNegative (nameof volatility) volatility
        UncertainPath(grid, DiffusionPaths.geometricBrownian start drift volatility grid (stepNormals grid))

    /// <summary>Geometric Brownian motions whose Wiener processes are correlated, exact on any grid.</summary>
    /// <param name="grid">The times. All assets together may have up to a million values.</param>
    /// <param name="starts">The positive value of each asset at time 0.</param>
    /// <param name="drifts">The growth rate of each asset's mean.</param>
    /// <param name="volatilities">The volatility of each asset.</param>
    /// <param name="correlation">The fixed correlation matrix, by rows. It may be singular.</param>
    /// <exception cref="T:System.ArgumentException">The sizes differ, or a parameter is outside its domain.</exception>
    let correlatedGeometricBrownian
        (grid: TimeGrid)
        (starts: seq<Uncertain>)
        (drifts: seq<Uncertain>)
        (volatilities: seq<Uncertain>)
        (correlation: float[][])
        : UncertainPath[] =
        let origins =
            Require.oneOrMore (nameof starts) "quantity" starts
            |> Array.map (PathArguments.positive (nameof starts))

        let forEach (name: string) (check: string -> Uncertain -> Uncertain) (given: seq<Uncertain>) =
            let values = Require.items name given
            if values.Length <> origins.Length then
                Require.fail name $"number {origins.Length}, one for each start" values.Length
            Array.map (check name) values

        let rates = forEach (nameof drifts) PathArguments.finite drifts
        let spreads = forEach (nameof volatilities) PathArguments.nonNegative volatilities
        let factor = CorrelatedGeometricBrownianProcess.FactorOf(origins.Length, MatrixLike.op_Implicit correlation)

        StepNormals.correlated PathConstruction.StepByStep factor grid
        |> DiffusionPaths.correlatedGeometricBrownian (origins, rates, spreads) grid

    /// <summary>
    /// Heston's model, as [| price; variance |]: dS = drift S dt + sqrt(V) S dB and dV = speed (level - V) dt +
    /// volatility sqrt(V) dW. It takes one step of Andersen's quadratic-exponential scheme to each time. The price has
    /// the exact mean, and its distribution has a bias that falls with the step: keep that well below 1 / speed.
    /// </summary>
    /// <param name="grid">The times, of which there may be up to 100,000.</param>
    /// <param name="start">The positive price at time 0.</param>
    /// <param name="drift">The growth rate of the price's mean.</param>
    /// <param name="correlation">The correlation of B and W.</param>
    /// <param name="variance">The variance at time 0.</param>
    /// <param name="speed">The variance's speed of mean reversion, which may be zero.</param>
    /// <param name="level">The variance's long-run mean.</param>
    /// <param name="volatility">The volatility of the variance, which may be zero.</param>
    /// <exception cref="T:System.ArgumentException">A parameter that is not random is outside its domain.</exception>
    let heston
        (grid: TimeGrid)
        (start: Uncertain)
        (drift: Uncertain)
        (correlation: Uncertain)
        (variance: Uncertain)
        (speed: Uncertain)
        (level: Uncertain)
        (volatility: Uncertain)
        : UncertainPath[] =
        Require.notNull (nameof grid) grid

        let model =
            { Correlation = PathArguments.within (nameof correlation) -1.0 1.0 correlation
              Start = PathArguments.nonNegative (nameof variance) variance
              Speed = PathArguments.nonNegative (nameof speed) speed
              Level = PathArguments.nonNegative (nameof level) level
              Volatility = PathArguments.nonNegative (nameof volatility) volatility }

        HestonPaths.create
            (PathArguments.positive (nameof start) start)
            (PathArguments.finite (nameof drift) drift)
            model
            grid

    /// Merton's jump diffusion, exact on any grid, with the parameters of `RandomProcess.merton`. If the jump rate is
    /// random or a named parameter, the numbers of jumps are drawn one at a time, which is slower.
    let merton
        (grid: TimeGrid)
        (start: Uncertain)
        (drift: Uncertain)
        (volatility: Uncertain)
        (jumpRate: Uncertain)
        (jumpMean: Uncertain)
        (jumpSd: Uncertain)
        : UncertainPath =
        PathArguments.requireGrid 1 grid

        let diffusion =
            PathArguments.positive (nameof start) start,
            PathArguments.finite (nameof drift) drift,
            PathArguments.nonNegative (nameof volatility) volatility

        let jumps =
            PathArguments.within (nameof jumpRate) 0.0 (min 1e100 (JumpPaths.MaxJumps / Array.max grid.Steps)) jumpRate,
            PathArguments.within (nameof jumpMean) -1e100 200.0 jumpMean,
            PathArguments.within (nameof jumpSd) 0.0 20.0 jumpSd

        JumpPaths.merton diffusion jumps grid

    /// Euler's scheme for the Ito equation dX = drift t X dt + diffusion t X dW, with one step to each time of the grid.
    /// The two functions are called once for each step, when the path is made, and return formulas.
    let euler
        (grid: TimeGrid)
        (start: Uncertain)
        (drift: float -> Uncertain -> Uncertain)
        (diffusion: float -> Uncertain -> Uncertain)
        : UncertainPath =
        PathArguments.requireGrid 1 grid
        Require.notNull (nameof drift) drift
        Require.notNull (nameof diffusion) diffusion
        UncertainPath(grid, DiffusionPaths.euler (PathArguments.finite (nameof start) start) drift diffusion grid)

    /// The value at the last time.
    let last (path: UncertainPath) : Uncertain =
        Require.notNull (nameof path) path
        path[path.Count - 1]

    /// The arithmetic mean of the values at the grid's times.
    let mean (path: UncertainPath) : Uncertain =
        Require.notNull (nameof path) path
        Uncertain.mean path

    /// The geometric mean of the values at the grid's times, which must be positive.
    let geometricMean (path: UncertainPath) : Uncertain =
        Require.notNull (nameof path) path

        match path.Additive.Scale with
        | Some start -> start * exp (Uncertain.mean path.Additive.Values)
        | None -> exp (Uncertain.mean (Seq.map log path))

    /// A price increases with its log return, so its extreme takes only one exponential.
    let private extreme (ofMany: seq<Uncertain> -> Uncertain) (path: UncertainPath) : Uncertain =
        Require.notNull (nameof path) path
        let found = ofMany path.Additive.Values
        path.Additive.Scale |> Option.fold (fun logReturn start -> start * exp logReturn) found

    /// The least value at the grid's times.
    let minimum (path: UncertainPath) : Uncertain = extreme Uncertain.minimum path

    /// The greatest value at the grid's times.
    let maximum (path: UncertainPath) : Uncertain = extreme Uncertain.maximum path

    let private survival (isAbove: bool) (level: Uncertain) (path: UncertainPath) : Uncertain =
        let level = PathArguments.finite (nameof level) level
        Require.notNull (nameof path) path

        match path.Additive with
        | { Variances = None } ->
            let rule = "be Brownian or geometric Brownian motion, Heston's price or UncertainPath's Euler scheme"
            raise (Require.error (nameof path) rule "another path")
        | { Scale = scale; Variances = Some variances } ->
            // A price is above every level that is not positive.
            let logRatio (level: Uncertain) (start: Uncertain) =
                log (Uncertain.max (level / start) (Uncertain.constant 1e-300))
            let position = Option.fold logRatio level scale
            DiffusionPaths.survival
                (fun value -> if isAbove then value - position else position - value)
                path.Additive
                variances

    /// <summary>
    /// The probability that the process stayed above a level at all times from 0 to the last, given the path's values.
    /// Multiply a payoff by it for a down-and-out option, or by one minus it for a down-and-in option. It comes from the
    /// Brownian bridge, so it is exact for Brownian and geometric Brownian motion with constant coefficients, and otherwise
    /// improves as the steps shrink.
    /// </summary>
    /// <param name="level">The barrier. A process that starts on or below it has touched it.</param>
    /// <param name="path">Brownian or geometric Brownian motion, Heston's price, or a path from <c>euler</c>.</param>
    /// <exception cref="T:System.ArgumentException">The level is not finite, or the path is of another kind.</exception>
    let survivalProbabilityAbove (level: Uncertain) (path: UncertainPath) : Uncertain = survival true level path

    /// The probability that the process stayed below a level at all times from 0 to the last, given the path's values.
    /// Multiply a payoff by it for an up-and-out option. It comes from the Brownian bridge, so it is exact for Brownian
    /// and geometric Brownian motion with constant coefficients.
    let survivalProbabilityBelow (level: Uncertain) (path: UncertainPath) : Uncertain = survival false level path
