namespace MonteCarlo

/// Declares the parameters of a posterior and returns their values. Each method applies the constraining transform and
/// its Jacobian adjustment, so you write the log density on the constrained scale. Every call of the posterior's
/// function must make the same declarations in the same order.
[<Sealed>]
type Unknowns
    internal (declarations: Declarations, isFirst: bool, point: VarVector, values: float[], initial: InitialPoint) =
    let evaluationId = Tape.CurrentEvaluationId
    let mutable taken = 0
    let mutable declared = 0
    let mutable logJacobian = Var.Zero

    let changed () : unit =
        invalidOp
            "A posterior must declare the same parameters and derived quantities, in the same order, at every point. Move the declarations out of any branch."

    let take (count: int) : VarVector =
        Tape.Of evaluationId |> ignore
        taken <- taken + count
        if not isFirst && taken > point.Length then changed ()
        if isFirst then VarVector.Init(count, (fun _ -> Var.Zero)) else point.Slice(taken - count, count)

    /// The coordinates of the next parameter, which hold its initial values while a start is being made.
    let takeIn (range: ParameterRange) (count: int) : VarVector =
        let u = take count

        if isNull initial then
            u
        else
            let next = declarations.InOrder[min declared (declarations.InOrder.Count - 1)]
            let entries = if range.IsSimplex || range.IsSumToZero then count + 1 else count
            if abs next.Length <> entries then changed ()
            initial.Place(next, range, taken - count, count)

    let declare (name: string) (length: int) (columns: int) : int =
        Tape.Of evaluationId |> ignore
        if isFirst then declarations.Add(name, length, columns)
        if declared >= declarations.InOrder.Count then changed ()
        let expected = declarations.InOrder[declared]
        if expected.Label <> name || expected.Length <> length || expected.Columns <> columns then
            changed ()
        declared <- declared + 1
        expected.Start

    let number (name: string) (x: Var) : Var =
        let start = declare name -1 0
        if not (isNull values) then values[start] <- x.Value
        x

    let vector (name: string) (x: VarVector) : VarVector =
        let start = declare name x.Length 0
        if not (isNull values) then x.TapeSlice.Values.CopyTo(values, start)
        x

    let matrix (name: string) (isRedundant: int -> int -> bool) (x: VarMatrix) : VarMatrix =
        let start = declare name x.Entries.Length x.ColumnCount

        for k in 0 .. x.Entries.Length - 1 do
            if not (isNull values) then values[start + k] <- x.Entries[k].Value
            if isFirst && isRedundant (k / x.ColumnCount) (k % x.ColumnCount) then
                declarations.Redundant.Add(start + k) |> ignore

        x

    /// A square matrix with a coordinate for each entry below the diagonal, and on it unless it is of correlations.
    let square (size: int) (isCorrelation: bool) (transform: int -> VarVector -> struct (VarMatrix * Var)) : VarMatrix =
        Require.within (nameof size) (if isCorrelation then 2 else 1) 1000 size
        let struct (x, ofTransform) = transform size (take (size * (if isCorrelation then size - 1 else size + 1) / 2))
        logJacobian <- logJacobian + ofTransform
        x

    /// Each entry gets a name of its own.
    let requireLength (least: int) (length: int) : unit = Require.within (nameof length) least 10_000_000 length

    let coordinates (range: ParameterRange) (length: int) : VarVector =
        requireLength 1 length
        takeIn range length

    let between (lower: Var) (upper: Var) (length: int) : VarVector =
        let u = coordinates (ParameterRange.Interval(lower, upper)) length

        // Ends that depend on other parameters may cross at some points, where the log of the width is NaN.
        if lower.EvaluationId = 0 && upper.EvaluationId = 0 && isFirst then
            Require.finite (nameof lower) lower.Value
            Require.finite (nameof upper) upper.Value

            if not (upper.Value > lower.Value) then
                Require.fail (nameof upper) $"be above {Require.show lower.Value}" upper.Value

        let width = upper - lower
        logJacobian <- logJacobian + float u.Length * Var.Log width + (u - 2.0 * VarVector.Softplus u).Sum()
        lower + width * VarVector.Logistic u

    /// Ends a call of the posterior's function, and gives the log Jacobian of all the transforms.
    member internal _.Finish() : Var =
        if isFirst then declarations.Dimension <- taken
        if taken <> declarations.Dimension || declared <> declarations.InOrder.Count then
            changed ()
        logJacobian

    /// Declares a real number.
    member _.Real(name: string) : Var = number name (takeIn ParameterRange.Real 1).[0]

    /// Declares a vector of real numbers.
    member _.Real(name: string, length: int) : VarVector = vector name (coordinates ParameterRange.Real length)

    /// Declares a positive number.
    member _.Positive(name: string) : Var =
        let u = (takeIn ParameterRange.Positive 1)[0]
        logJacobian <- logJacobian + u
        number name (Var.Exp u)

    /// Declares a vector of positive numbers.
    member _.Positive(name: string, length: int) : VarVector =
        let u = coordinates ParameterRange.Positive length
        logJacobian <- logJacobian + u.Sum()
        vector name (VarVector.Exp u)

    /// Declares a parameter between two finite bounds, which may depend on parameters declared before it.
    member _.Interval(name: string, lower: Var, upper: Var) : Var = number name (between lower upper 1).[0]

    /// Declares a vector whose elements lie between two finite bounds, which may depend on earlier parameters.
    member _.Interval(name: string, lower: Var, upper: Var, length: int) : VarVector =
        vector name (between lower upper length)

    /// Declares a parameter between two fixed, finite bounds.
    member this.Interval(name: string, lower: float, upper: float) : Var =
        this.Interval(name, Var.Constant lower, Var.Constant upper)

    /// Declares a vector whose elements lie between two fixed, finite bounds.
    member this.Interval(name: string, lower: float, upper: float, length: int) : VarVector =
        this.Interval(name, Var.Constant lower, Var.Constant upper, length)

    /// Declares a vector of real numbers in increasing order.
    member _.Ordered(name: string, length: int) : VarVector =
        let u = coordinates ParameterRange.Ordered length

        for i in 1 .. length - 1 do
            logJacobian <- logJacobian + u[i]

        vector name (Constraints.increasing u[0] u)

    /// Declares a vector of positive numbers in increasing order.
    member _.PositiveOrdered(name: string, length: int) : VarVector =
        let u = coordinates ParameterRange.PositiveOrdered length
        logJacobian <- logJacobian + u.Sum()
        vector name (Constraints.increasing (Var.Exp u[0]) u)

    /// A vector of two or more real numbers that sum to zero. Under a normal density with standard deviation s on every
    /// entry, each has the standard deviation s sqrt(1 - 1 / length).
    member _.SumToZero(name: string, length: int) : VarVector =
        requireLength 2 length
        logJacobian <- logJacobian - 0.5 * log (float length)
        vector name (Constraints.sumToZero (takeIn ParameterRange.SumToZero (length - 1)))

    /// Declares a simplex: a vector of two or more positive numbers that sum to one.
    member _.Simplex(name: string, length: int) : VarVector =
        requireLength 2 length
        let centred = Constraints.sumToZero (takeIn ParameterRange.Simplex (length - 1))
        let logs = centred - centred.LogSumExp()
        logJacobian <- logJacobian + logs.Sum() + 0.5 * log (float length)
        vector name (VarVector.Exp logs)

    /// Declares a matrix of real numbers. Its entries are named by row and column, as "z[0,2]".
    member _.Real(name: string, rows: int, columns: int) : VarMatrix =
        Require.within (nameof rows) 1 10_000_000 rows
        Require.within (nameof columns) 1 (10_000_000 / rows) columns
        let u = takeIn ParameterRange.Real (rows * columns)
        matrix name (fun _ _ -> false) (VarMatrix.Init(rows, columns, (fun i j -> u[i * columns + j])))

    /// Declares a correlation matrix with 2 to 1,000 rows. A summary shows the entries below the diagonal.
    member _.Correlation(name: string, size: int) : VarMatrix =
        matrix name (fun i j -> j >= i) (square size true Constraints.correlation)

    /// Declares the lower Cholesky factor of a correlation matrix with 2 to 1,000 rows. Its prior is
    /// `LogDensity.LkjCholesky`.
    member _.CorrelationCholesky(name: string, size: int) : VarMatrix =
        matrix name (fun i j -> j > i || i = 0) (square size true Constraints.correlationCholesky)

    /// Declares a symmetric, positive definite matrix with up to 1,000 rows. A summary shows its lower triangle.
    member _.Covariance(name: string, size: int) : VarMatrix =
        matrix name (fun i j -> j > i) (square size false Constraints.covariance)

    /// Declares a lower triangular matrix with a positive diagonal and up to 1,000 rows: the Cholesky factor of a
    /// covariance.
    member _.CovarianceCholesky(name: string, size: int) : VarMatrix =
        matrix name (fun i j -> j > i) (square size false Constraints.covarianceCholesky)

    /// Saves a transformed parameter with each draw under the given name, and returns it.
    member _.Derived(name: string, value: Var) : Var = number name value

    /// Saves a vector of transformed parameters with each draw under the given name, and returns it.
    member _.Derived(name: string, value: VarVector) : VarVector = vector name value

    /// Saves a matrix of transformed parameters with each draw under the given name, and returns it. A summary shows
    /// every element.
    member _.Derived(name: string, value: VarMatrix) : VarMatrix =
        Require.notNull (nameof value) value
        matrix name (fun _ _ -> false) value
