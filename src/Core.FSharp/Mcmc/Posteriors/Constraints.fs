namespace MonteCarlo

open System
open MathNet.Numerics

/// Maps from unconstrained coordinates to constrained vectors and matrices. A log Jacobian is that of the free entries.
module internal Constraints =
    /// The vector, longer by one, that sums to zero. The basis is orthonormal (Helmert's), so no entry is special.
    let sumToZero (u: VarVector) : VarVector =
        let entries = Array.zeroCreate<Var>(u.Length + 1)
        let mutable later = Var.Zero

        for i in u.Length .. -1 .. 1 do
            let share = u[i - 1] / sqrt (float i * float (i + 1))
            entries[i] <- later - float i * share
            later <- later + share

        entries[0] <- later
        VarVector.Of entries

    /// The inverse of `sumToZero`. Adding a constant to every entry does not change the result.
    let ofSumToZero (entries: float[]) : float[] =
        let sums = Array.scan (+) 0.0 entries
        [| for i in 1 .. entries.Length - 1 -> (sums[i] - float i * entries[i]) / sqrt (float i * float (i + 1)) |]

    /// The running sums of a first entry and the exponentials of the later coordinates.
    let increasing (first: Var) (u: VarVector) : VarVector =
        let entries = Array.create u.Length first

        for i in 1 .. u.Length - 1 do
            entries[i] <- entries[i - 1] + Var.Exp u[i]

        VarVector.Of entries

    /// The Cholesky factor of a correlation matrix whose partial correlations are tanh u (Lewandowski, Kurowicka and
    /// Joe, 2009), and the log Jacobian of its entries below the diagonal.
    let correlationCholesky (size: int) (u: VarVector) : struct (VarMatrix * Var) =
        let entries = Array.zeroCreate<Var>(size * size)
        let mutable logJacobian = Var.Zero

        for i in 0 .. size - 1 do
            // The length that is left of the row is a product of secants, which does not cancel as 1 - sum would.
            let mutable logRest = Var.Zero

            for j in 0 .. i - 1 do
                let y = u[i * (i - 1) / 2 + j]
                let logSecant = y.Chain(Constants.Ln2 - abs y.Value - log1pexp (-2.0 * abs y.Value), -(tanh y.Value))
                entries[i * size + j] <- Var.Tanh y * Var.Exp logRest
                logJacobian <- logJacobian + logRest + 2.0 * logSecant
                logRest <- logRest + logSecant

            entries[i * size + i] <- Var.Exp logRest

        struct (VarMatrix(size, entries), logJacobian)

    /// The correlation matrix of that factor, and the log Jacobian of its entries below the diagonal.
    let correlation (size: int) (u: VarVector) : struct (VarMatrix * Var) =
        let struct (factor, logJacobian) = correlationCholesky size u
        let product = factor.TimesTranspose()

        struct (VarMatrix.Init(size, (fun i j -> if i = j then Var.One else product[i, j])),
                logJacobian + MatrixDensities.logDiagonal (fun i -> float (size - 1 - i)) factor)

    /// A lower triangle with a positive diagonal, and the log Jacobian of its entries.
    let covarianceCholesky (size: int) (u: VarVector) : struct (VarMatrix * Var) =
        let at (i: int) (j: int) = u[i * (i + 1) / 2 + j]
        let entry (i: int) (j: int) =
            if j < i then at i j
            elif j = i then Var.Exp(at i i)
            else Var.Zero
        struct (VarMatrix.Init(size, Func<int, int, Var> entry), VarVector.Init(size, (fun i -> at i i)).Sum())

    /// The covariance matrix of that factor, and the log Jacobian of its lower triangle.
    let covariance (size: int) (u: VarVector) : struct (VarMatrix * Var) =
        let struct (factor, logJacobian) = covarianceCholesky size u
        let ofProduct = float size * Constants.Ln2 + MatrixDensities.logDiagonal (fun i -> float (size - i)) factor
        struct (factor.TimesTranspose(), logJacobian + ofProduct)
