namespace MonteCarlo

/// One run of correlated geometric Brownian motions. Row i of the loadings holds the weight of each noise in the
/// logarithm of coordinate i, and `trends` holds the drifts of the logarithms.
[<Sealed>]
type internal CorrelatedGeometricScheme(starts: float[], trends: float[], loadings: float[][]) =
    inherit Scheme<float[]>(loadings[0].Length)
    let shocks = Array.zeroCreate<float> starts.Length
    let state = Array.zeroCreate<float> starts.Length

    override _.Keep(value: float[]) : float[] = Array.copy value

    override _.Move(_: float, time: float, increments: float[], offset: int) : float[] =
        for i in 0 .. state.Length - 1 do
            let row = loadings[i]
            let mutable shock = shocks[i]

            for j in 0 .. row.Length - 1 do
                shock <- fma row[j] increments[offset + j] shock

            shocks[i] <- shock
            state[i] <- scaledExp starts[i] (trends[i] * time + shock)

        state

/// Geometric Brownian motions whose Wiener processes are correlated. The factor is that of the correlation matrix.
[<Sealed>]
type internal CorrelatedGeometricBrownianProcess
    (starts: float[], drifts: float[], volatilities: float[], factor: CovarianceFactor) =
    inherit MarkovProcess<float[]>()
    let rows = Array.init factor.Rank factor.Column |> Array.transpose
    let loadings = Array.map2 (fun volatility row -> Array.map ((*) volatility) row) volatilities rows
    let trends = Array.map2 (fun drift volatility -> drift - 0.5 * volatility * volatility) drifts volatilities
    let scheme = SchemeProcess<float[]>(factor.Rank, fun () -> CorrelatedGeometricScheme(starts, trends, loadings))

    static member Create
        (starts: seq<float>, drifts: seq<float>, volatilities: seq<float>, correlation: MatrixLike)
        : CorrelatedGeometricBrownianProcess =
        let origin, rates = Dense.vector (nameof starts) starts, Dense.vector (nameof drifts) drifts
        let spreads = Dense.vector (nameof volatilities) volatilities
        Dense.requireLength (nameof drifts) origin.Length rates
        Dense.requireLength (nameof volatilities) origin.Length spreads

        for i in 0 .. origin.Length - 1 do
            Require.positive (nameof starts) origin[i]
            Volatility.require (nameof volatilities) spreads[i]

        let factor = CorrelatedGeometricBrownianProcess.FactorOf(origin.Length, correlation)
        CorrelatedGeometricBrownianProcess(origin, rates, spreads, factor)

    /// Checks and factors the correlation matrix of so many assets.
    static member FactorOf(count: int, correlation: MatrixLike) : CovarianceFactor =
        let matrix = CorrelationMatrix.read (nameof correlation) correlation

        if matrix.Length <> count then
            Require.fail (nameof correlation) $"be {count} by {count}" $"{matrix.Length} by {matrix.Length}"

        Covariance.factor (nameof correlation) matrix

    member _.Initial: float[] = starts
    member _.Drifts: float[] = drifts
    member _.Volatilities: float[] = volatilities
    member _.Factor: CovarianceFactor = factor

    override _.Start() : ProcessRun<float[]> = scheme.Start()

    override _.On(grid: TimeGrid, construction: PathConstruction) : Rand<SamplePath<float[]>> =
        scheme.On(grid, construction)
