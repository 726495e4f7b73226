namespace MonteCarlo

open System
open System.Collections.Generic
open System.Numerics
open MathNet.Numerics.LinearAlgebra

/// The factors of P = V diag(values) W, where W is the inverse of V.
[<NoEquality; NoComparison>]
type internal Eigensystem = { Values: Complex[]; Right: Matrix<Complex>; Left: Matrix<Complex> }

/// Eigenvalues and eigenvectors of a square matrix with no negative entry.
module internal Eigensystem =
    /// The logs of masses m in detailed balance, m(i) P(i, j) = m(j) P(j, i), if there are any. They are logs because a
    /// chain with a drift has masses beyond the range of a double.
    let private balancingLogMasses (rows: float[][]) : float[] option =
        let logMasses = Array.create rows.Length nan
        let pending = Queue<int>()
        let mutable isBalanced = true

        for root in 0 .. rows.Length - 1 do
            if Double.IsNaN logMasses[root] then
                logMasses[root] <- 0.0
                pending.Enqueue root

            while isBalanced && pending.Count > 0 do
                let i = pending.Dequeue()

                for j in 0 .. rows.Length - 1 do
                    if rows[i][j] > 0.0 then
                        let implied = logMasses[i] + log (rows[i][j]) - log (rows[j][i])

                        if Double.IsNaN logMasses[j] then
                            logMasses[j] <- implied
                            pending.Enqueue j

                        isBalanced <- isBalanced && abs (implied - logMasses[j]) <= 1e-10

        if isBalanced then Some logMasses else None

    /// A matrix in detailed balance is similar to the symmetric one with entries sqrt(P(i, j) P(j, i)), whose
    /// eigenvalues are real and well conditioned.
    let private symmetrized (rows: float[][]) : Factorization.Evd<float> =
        let entry (i: int) (j: int) = if i = j then rows[i][i] else sqrt (rows[i][j]) * sqrt (rows[j][i])
        CreateMatrix.Dense<float>(rows.Length, rows.Length, Func<int, int, float> entry).Evd Symmetricity.Symmetric

    /// This multiple of the identity is added before the QR algorithm. Copies of a repeated eigenvalue 0 would
    /// otherwise differ by far less than a rounding error, and back-substitution for the eigenvectors divides by the
    /// difference.
    [<Literal>]
    let private Shift: float = 2.0

    let private general (rows: float[][]) : Complex[] * Matrix<float> =
        let entry (i: int) (j: int) = if i = j then rows[i][j] + Shift else rows[i][j]
        let shifted = CreateMatrix.Dense<float>(rows.Length, rows.Length, Func<int, int, float> entry)

        try
            let found = shifted.Evd Symmetricity.Asymmetric
            found.EigenValues.ToArray() |> Array.map (fun value -> value - Complex(Shift, 0.0)), found.EigenVectors
        with :? MathNet.Numerics.NonConvergenceException ->
            invalidOp "The QR algorithm did not converge on the transition matrix, so its spectrum is unknown."

    /// The eigenvalues, and a function that estimates their largest error. For a matrix that is not in detailed
    /// balance, that is how far they move when every entry changes by a few rounding errors.
    let values (rows: float[][]) : Complex[] * (unit -> float) =
        let rounding = 1e-15 * sqrt (float rows.Length)

        if (balancingLogMasses rows).IsSome then
            (symmetrized rows).EigenValues.ToArray(), (fun () -> rounding)
        else
            let found = fst (general rows)

            let movement (phase: float) =
                let disturb (i: int) (j: int) (entry: float) =
                    entry + 2e-15 * sin (phase + float (i + 1) * float (j + 2) ** 2.0)

                let moved = rows |> Array.mapi (disturb >> Array.mapi) |> general |> fst
                let distance (value: Complex) = moved |> Array.map (fun other -> (other - value).Magnitude) |> Array.min
                found |> Array.map distance |> Array.max

            // One disturbance may happen to miss the sensitive direction.
            found, (fun () -> rounding + Math.Max(movement 0.0, movement 1.5))

    /// The factors as computed. For a defective matrix they are huge or not finite, and the caller must check.
    let factors (rows: float[][]) : Eigensystem =
        let build (entry: int -> int -> Complex) =
            CreateMatrix.Dense<Complex>(rows.Length, rows.Length, Func<int, int, Complex> entry)

        match balancingLogMasses rows with
        | Some logMasses ->
            let found = symmetrized rows
            let vectors, roots = found.EigenVectors, logMasses |> Array.map (fun logMass -> exp (0.5 * logMass))

            { Values = found.EigenValues.ToArray()
              Right = build (fun i k -> Complex(vectors[i, k] / roots[i], 0.0))
              Left = build (fun k j -> Complex(vectors[j, k] * roots[j], 0.0)) }
        | None ->
            // A conjugate pair shares two real columns, which are the real and imaginary parts of the first's vector.
            let found, vectors = general rows

            let right =
                build (fun i k ->
                    if found[k].Imaginary > 0.0 then Complex(vectors[i, k], vectors[i, k + 1])
                    elif found[k].Imaginary < 0.0 then Complex(vectors[i, k - 1], -vectors[i, k])
                    else Complex(vectors[i, k], 0.0))

            { Values = found; Right = right; Left = right.Inverse() }
