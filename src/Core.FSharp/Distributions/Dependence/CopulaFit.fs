namespace MonteCarlo

open System

/// The families of copulas that can be fitted to data.
type CopulaFamily =
    /// The Gaussian copula, with no tail dependence. The parameters are the correlations above the diagonal, row by
    /// row.
    | Gaussian = 0
    /// The Student t copula, with dependence in both tails. The parameters are the correlations above the diagonal, row
    /// by row, and then the degrees of freedom.
    | StudentT = 1
    /// Clayton's copula, with lower tail dependence. The parameter is theta.
    | Clayton = 2
    /// Gumbel's copula, with upper tail dependence. The parameter is theta.
    | Gumbel = 3
    /// Frank's copula, with no tail dependence. The parameter is theta.
    | Frank = 4

/// A copula fitted to the ranks of some data.
[<Sealed>]
type CopulaFit internal (copula: Copula, parameters: float[], errors: Lazy<float[]>, logLikelihood: float) =
    /// The fitted copula.
    member _.Copula: Copula = copula

    /// A copy of the parameters, in the order that `CopulaFamily` gives.
    member _.Parameters: float[] = Array.copy parameters

    /// A copy of the parameters' standard errors, by a jackknife over 20 groups of rows. The first call repeats the
    /// fit for each group. They do not hold for a parameter at the end of its range.
    member _.StandardErrors: float[] = Array.copy errors.Value

    /// The log pseudo-likelihood: the sum of the copula's log density at the pseudo-observations, rank / (rows + 1).
    member _.LogLikelihood: float = logLikelihood

    /// Akaike's information criterion (AIC), from the pseudo-likelihood. Among fits to the same data, lower is better.
    member _.Aic: float = 2.0 * (float parameters.Length - logLikelihood)

    /// The copula and its criterion.
    override this.ToString() : string = $"{copula}, AIC %.1f{this.Aic}"

/// Maximum pseudo-likelihood (Genest, Ghoudi and Rivest, 1995). Correlations come from Kendall's tau.
module internal CopulaFitting =
    [<Literal>]
    let private Groups: int = 20

    let private pseudoObservations (columns: float[][]) : CopulaPoint[][] =
        let total = float (columns[0].Length + 1)
        let point (rank: float) = { LogBelow = log (rank / total); LogAbove = log ((total - rank) / total) }
        columns |> Array.map (Ranks.midranks >> Array.map point) |> Array.transpose

    /// The best parameter in a positive range, by a search over its logarithm.
    let private maximize
        (points: CopulaPoint[][])
        (least: float, most: float)
        (create: float -> CopulaDefinition)
        : float =
        let objective (logValue: float) = (create (exp logValue)).LogLikelihood points
        let middle = 0.5 * (log least + log most)
        exp (DensityGrid.goldenSection 30 objective (log least) middle (log most))

    /// A singular matrix has no density, so one that is nearly so is moved a little towards the identity.
    let private correlationOf (taus: float[][]) : float[][] =
        let matrix = taus |> CorrelationMatrix.map CorrelationMatrix.ofTau |> CorrelationMatrix.nearest
        if CorrelationMatrix.leastEigenvalue matrix > 1e-6 then
            matrix
        else
            CorrelationMatrix.map ((*) 0.999) matrix

    let private aboveDiagonal (matrix: float[][]) : float[] =
        matrix |> Array.mapi (fun i row -> row[i + 1 ..]) |> Array.concat

    let private estimate (family: CopulaFamily) (columns: float[][]) : CopulaDefinition * float[] =
        let points, dimension = pseudoObservations columns, columns.Length

        let archimedean (range: float * float) (thetaOf: float -> float) (create: float -> int -> CopulaDefinition) =
            let theta = thetaOf (maximize points range (fun value -> create (thetaOf value) dimension))
            create theta dimension, [| theta |]

        match family with
        | CopulaFamily.Clayton -> archimedean (1e-6, 1e3) id Archimedean.clayton
        | CopulaFamily.Gumbel -> archimedean (1e-6, 1e3) ((+) 1.0) Archimedean.gumbel
        | CopulaFamily.Frank ->
            let isNegative = dimension = 2 && (Ranks.spearman columns).[0].[1] < 0.0
            archimedean (1e-6, 499.0) (fun size -> if isNegative then -size else size) Archimedean.frank
        | _ ->
            let matrix = correlationOf (Ranks.kendall columns)
            let factor = CorrelationMatrix.factor matrix
            let create (df: float) : CopulaDefinition = EllipticalCopula(df, matrix, factor)

            if family = CopulaFamily.Gaussian then
                create infinity, aboveDiagonal matrix
            else
                let df = maximize points (0.5, 1e3) create
                create df, Array.append (aboveDiagonal matrix) [| df |]

    let private jackknife (family: CopulaFamily) (columns: float[][]) : float[] =
        let groups = Math.Min(Groups, columns[0].Length)

        let without (group: int) =
            let kept = Array.init columns[0].Length id |> Array.filter (fun i -> i % groups <> group)
            let rest = columns |> Array.map (fun column -> Array.map (Array.get column) kept)

            if rest |> Array.exists (fun column -> Array.min column = Array.max column) then
                invalidOp "The fit has no standard errors, because a column is constant except in a few rows."

            snd (estimate family rest)

        Array.init groups without
        |> Array.transpose
        |> Array.map (fun values ->
            let mean = Array.average values
            sqrt (float (groups - 1) * Array.averageBy (fun value -> pown (value - mean) 2) values))

    let fit (family: CopulaFamily) (data: float[][]) : CopulaFit =
        if not (Enum.IsDefined family) then
            Require.fail (nameof family) "be a CopulaFamily" family
        let columns = Ranks.varyingColumns (nameof data) data

        if columns.Length < 2 || data.Length < Math.Max(10, columns.Length + 1) then
            let rule = "have at least 2 columns, at least 10 rows, and more rows than columns"
            Require.fail (nameof data) rule $"{data.Length} by {columns.Length}"

        let taus = aboveDiagonal (Ranks.kendall columns)

        if taus |> Array.exists (fun tau -> abs tau > 1.0 - 1e-12) then
            Require.fail (nameof data) "have a likelihood with a maximum" "perfectly dependent in two of its columns"

        let isPositiveOnly =
            family = CopulaFamily.Clayton
            || family = CopulaFamily.Gumbel
            || (family = CopulaFamily.Frank && taus.Length > 1)

        if isPositiveOnly && Array.average taus <= 0.0 then
            let rule = $"have a positive mean Kendall's tau for a {family} copula (try a Gaussian one)"
            Require.fail (nameof data) rule $"at %.3g{Array.average taus}"

        let copula, parameters = estimate family columns
        CopulaFit(
            Copula copula,
            parameters,
            lazy (jackknife family columns),
            copula.LogLikelihood(pseudoObservations columns)
        )
