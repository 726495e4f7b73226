namespace MonteCarlo

open MonteCarlo.FSharp

/// Unrolls prices with jumps into formulas. Each is start * exp(trend * t + X(t)) for a Levy process X.
module internal JumpPaths =
    /// The most jumps that are expected in a step, so that their number fits in 32 bits.
    [<Literal>]
    let MaxJumps: float = 1e9

    /// `incrementOver` takes the length of a step, and gives a function that makes a new change of X over that time.
    let private exponentialLevy
        (start: Uncertain)
        (trend: Uncertain)
        (grid: TimeGrid)
        (incrementOver: float -> unit -> Uncertain)
        : UncertainPath =
        let sums =
            grid
            |> PathArguments.byStep (fun length ->
                if length > 0.0 then incrementOver length else fun () -> Uncertain.Zero)
            |> Array.map (fun increment -> increment ())
            |> DiffusionPaths.runningSums

        let logReturns = sums |> Array.mapi (fun k sum -> sum + trend * grid.At k)
        UncertainPath(grid, { Scale = Some start; Origin = Uncertain.Zero; Values = logReturns; Variances = None })

    /// Makes independent Poisson counts. A mean that is random or has a name keeps its place in the formula.
    let private counts (mean: Uncertain) : unit -> Uncertain =
        match PathArguments.tryLiteral mean with
        | Some value ->
            let distribution = Dist.poisson value
            fun () -> Uncertain.drawCount distribution
        | None -> fun () -> Uncertain.given Dist.poisson mean

    let merton
        (start: Uncertain, drift: Uncertain, volatility: Uncertain)
        (jumpRate: Uncertain, jumpMean: Uncertain, jumpSd: Uncertain)
        (grid: TimeGrid)
        : UncertainPath =
        let compensation = jumpRate * (exp (jumpMean + 0.5 * jumpSd * jumpSd) - 1.0)

        exponentialLevy start (drift - 0.5 * volatility * volatility - compensation) grid (fun length ->
            let spread, count = volatility * sqrt length, counts (jumpRate * length)

            // The jumps have a normal of their own, so that no root is taken of a parameter that may be zero.
            fun () ->
                let jumps = count ()
                spread * StepNormals.draw () + (jumpMean * jumps + jumpSd * (sqrt jumps * StepNormals.draw ())))

    let private ofLevy
        (source: ExponentialLevyProcess)
        (grid: TimeGrid)
        (incrementOver: float -> unit -> Uncertain)
        : UncertainPath =
        exponentialLevy (Uncertain.constant source.Initial) (Uncertain.constant source.Trend) grid incrementOver

    let kou (source: KouProcess) (grid: TimeGrid) : UncertainPath =
        let size = Dist.exponential 1.0

        ofLevy source grid (fun length ->
            let expected = source.JumpRate * length
            let ups = Dist.poisson (expected * source.UpProbability)
            let downs = Dist.poisson (expected * (1.0 - source.UpProbability))

            fun () ->
                source.Volatility * sqrt length * StepNormals.draw () + Uncertain.compound ups size / source.EtaUp
                - Uncertain.compound downs size / source.EtaDown)

    /// Brownian motion with a drift and a volatility, over a random time that is `scale` times a draw.
    let private subordinated (drift: float) (volatility: float) (scale: float) (time: Rand<float>) () : Uncertain =
        let elapsed = scale * Uncertain.draw time
        drift * elapsed + volatility * (sqrt elapsed * StepNormals.draw ())

    let varianceGamma (source: VarianceGammaProcess) (grid: TimeGrid) : UncertainPath =
        ofLevy source grid (fun length ->
            subordinated source.Theta source.Sigma source.Nu (Dist.gamma (length / source.Nu) 1.0))

    let normalInverseGaussian (source: NormalInverseGaussianProcess) (grid: TimeGrid) : UncertainPath =
        ofLevy source grid (fun length ->
            let scale = source.Delta * length
            subordinated source.Beta 1.0 (scale / source.Gamma) (Dist.inverseGaussian 1.0 (scale * source.Gamma)))
