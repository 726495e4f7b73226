namespace MonteCarlo

open MonteCarlo.FSharp

/// Finds the uncertain path of a process: unrolled where its step has a closed form, and otherwise as one vector input.
module internal ProcessPaths =
    let private constants (values: float[]) : Uncertain[] = Array.map Uncertain.constant values

    /// The components of a model of a vector, which is drawn row by row.
    let private byRows (length: int) (model: Rand<float[]>) : Uncertain[] =
        Inputs.components length model |> Array.map (fun node -> Uncertain node)

    /// Whether a rate times the length of each step is in a range where a distribution can take it as a parameter.
    let private isModerate (least: float) (rate: float) (grid: TimeGrid) : bool =
        grid.Steps
        |> Array.forall (fun length -> length = 0.0 || (rate * length >= least && rate * length <= JumpPaths.MaxJumps))

    let private gaussMarkov
        (source: GaussMarkovProcess)
        (grid: TimeGrid)
        (construction: PathConstruction)
        : AdditivePath option =
        // A construction can be slow to prepare, and a process that is drawn by rows prepares its own.
        let normals () = StepNormals.scalar construction grid

        let fromTransitions (scale: float option) (origin: float) (means: float[]) (hasBridges: bool) =
            let transitions = source.Transitions grid

            { Scale = Option.map Uncertain.constant scale
              Origin = Uncertain.constant origin
              Values = DiffusionPaths.gaussMarkov means transitions (normals ())
              Variances = if hasBridges then Some(constants (transitions |> Array.map _.Variance)) else None }

        match source with
        | :? BrownianProcess as brownian ->
            let scale = brownian.Scale |> ValueOption.toOption |> Option.map Uncertain.constant
            let volatility = Uncertain.constant (sqrt (brownian.Variance 1.0))
            Some(DiffusionPaths.brownian scale (brownian.Mean >> Uncertain.constant) volatility grid (normals ()))
        | :? TimeDependentBrownianProcess as varying when varying.IsGeometric ->
            Some(fromTransitions (Some varying.Initial) 0.0 (varying.Moments grid).Means true)
        | :? TimeDependentBrownianProcess as varying ->
            Some(fromTransitions None varying.Initial (varying.Moments grid).Means true)
        | :? OrnsteinUhlenbeckProcess ->
            Some(fromTransitions None (source.Mean 0.0) (Array.map source.Mean grid.Points) false)
        | _ -> None

    let private tryUnroll (grid: TimeGrid) (source: RandomProcess<float>) : UncertainPath option =
        match source.Definition with
        | :? GaussMarkovProcess as gaussian ->
            gaussMarkov gaussian grid source.Construction |> Option.map (fun path -> UncertainPath(grid, path))
        | :? MertonProcess as merton when isModerate 0.0 merton.JumpRate grid ->
            let c = Uncertain.constant
            let jumps = c merton.JumpRate, c merton.JumpMean, c merton.JumpSd
            Some(JumpPaths.merton (c merton.Initial, c merton.Drift, c merton.Volatility) jumps grid)
        // A compound sum draws every jump, where the sampled path draws their sum at once.
        | :? KouProcess as kou when kou.JumpRate * Array.max grid.Steps <= 20.0 -> Some(JumpPaths.kou kou grid)
        | :? VarianceGammaProcess as gamma when isModerate 1e-6 (1.0 / gamma.Nu) grid ->
            Some(JumpPaths.varianceGamma gamma grid)
        | :? NormalInverseGaussianProcess as inverse when isModerate 1e-6 (inverse.Delta * inverse.Gamma) grid ->
            Some(JumpPaths.normalInverseGaussian inverse grid)
        | _ -> None

    let ofScalar (grid: TimeGrid) (source: RandomProcess<float>) : UncertainPath =
        PathArguments.requireGrid 1 grid
        source.Definition.CheckGrid grid

        tryUnroll grid source
        |> Option.defaultWith (fun () -> UncertainPath(grid, byRows grid.Count (source.On grid |> Rand.map _.Points)))

    let private vectorBrownian (source: VectorBrownian) (grid: TimeGrid) (normals: Uncertain[][]) : UncertainPath[] =
        let covariance = source.Factor.Product()

        normals
        |> Array.mapi (fun i own ->
            let trend (time: float) = Uncertain.constant (source.Initial[i] + source.Drifts[i] * time)
            let variances = grid.Steps |> Array.map (fun length -> covariance[i][i] * length)
            let path = DiffusionPaths.brownian None trend Uncertain.One grid own
            UncertainPath(grid, { path with Variances = Some(constants variances) }))

    let private vectorByRows (grid: TimeGrid) (source: RandomProcess<float[]>) : UncertainPath[] =
        // A process does not say how many coordinates it has, so its first value is drawn once to count them.
        let width = (source.On(TimeGrid [| grid.At 0 |]) |> Rand.eval (Rng.ofSeed 0L)).Points[0].Length
        PathArguments.requireGrid width grid
        let values = byRows (width * grid.Count) (source.On grid |> Rand.map (fun path -> Array.concat path.Points))
        Array.init width (fun i -> UncertainPath(grid, Array.init grid.Count (fun k -> values[k * width + i])))

    let ofVector (grid: TimeGrid) (source: RandomProcess<float[]>) : UncertainPath[] =
        let normals (factor: CovarianceFactor) = StepNormals.correlated source.Construction factor grid

        match source.Definition with
        | :? HestonProcess as heston ->
            let step = heston.Variance.Step

            let variance =
                { Start = Uncertain.constant heston.Variance.Initial
                  Speed = Uncertain.constant step.Speed
                  Level = Uncertain.constant step.Level
                  Volatility = Uncertain.constant step.Volatility
                  Correlation = Uncertain.constant heston.Correlation }

            HestonPaths.create (Uncertain.constant heston.Initial) (Uncertain.constant heston.Drift) variance grid
        | :? CorrelatedGeometricBrownianProcess as assets ->
            let parameters = constants assets.Initial, constants assets.Drifts, constants assets.Volatilities
            DiffusionPaths.correlatedGeometricBrownian parameters grid (normals assets.Factor)
        | :? SchemeProcess<float[]> as scheme when scheme.Brownian.IsSome ->
            vectorBrownian scheme.Brownian.Value grid (normals scheme.Brownian.Value.Factor)
        | _ -> vectorByRows grid source
