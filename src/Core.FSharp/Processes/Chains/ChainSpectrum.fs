namespace MonteCarlo

open System
open System.Numerics
open MathNet.Numerics.LinearAlgebra

/// The eigenvalues of a finite chain's transition matrix P, its spectral gaps, and its diagonalisation. Every array
/// that it returns is a new one.
[<Sealed>]
type ChainSpectrum internal (rows: float[][], graph: StateGraph) =
    let count = rows.Length

    /// The power of exp(2 pi i turn / period), which is exact for any number of steps.
    static let rootPower (steps: int64) (turn: int, period: int) : Complex =
        let reduced = steps % int64 period * int64 turn % int64 period
        let angle = 2.0 * float (if 2L * reduced > int64 period then reduced - int64 period else reduced) / float period
        Complex(Double.CosPi angle + 0.0, Double.SinPi angle + 0.0)

    /// For each wanted value in turn, the index of the nearest found one that is not yet taken.
    static let pair (wanted: Complex[]) (found: Complex[]) : int[] =
        let free = ResizeArray<int>(seq { 0 .. found.Length - 1 })

        wanted
        |> Array.map (fun value ->
            let nearest = free |> Seq.minBy (fun k -> (found[k] - value).Magnitude)
            free.Remove nearest |> ignore
            nearest)

    static let withinUnitDisc (value: Complex) : Complex = value / Complex(Math.Max(1.0, value.Magnitude), 0.0)

    /// By Perron and Frobenius, the eigenvalues of modulus 1 are the d-th roots of unity for each closed class of
    /// period d.
    let roots: (int * int)[] =
        graph.ClosedClasses
        |> Array.collect (fun members ->
            let period = graph.Period members[0]
            Array.init period (fun turn -> turn, period))
        |> Array.sortBy (fun root -> let value = rootPower 1L root in -value.Real, -value.Imaginary)

    /// P is block triangular over its classes, so each is solved alone, and what links them costs no accuracy.
    let blocks = graph.Classes |> Array.map (fun members -> Eigensystem.values (Dense.block members rows))

    let eigenvalues: Complex[] =
        let found, exact = Array.collect fst blocks, Array.map (rootPower 1L) roots
        let taken = Set.ofArray (pair exact found)

        [| for k in 0 .. count - 1 do
               if not (taken.Contains k) then withinUnitDisc found[k] |]
        |> Array.sortBy (fun value -> -value.Magnitude, -value.Real, -value.Imaginary)
        |> Array.append exact

    let error = lazy (blocks |> Array.map (fun (_, estimate) -> estimate ()) |> Array.max)

    let power (steps: int64) (system: Eigensystem) : float[][] =
        let powers =
            system.Values
            |> Array.mapi (fun k value ->
                if k < roots.Length then
                    rootPower steps roots[k]
                else
                    Complex.FromPolarCoordinates(
                        Math.Min(1.0, value.Magnitude) ** float steps,
                        value.Phase * float steps
                    ))

        let scaled = CreateMatrix.Dense<Complex>(count, count, Func<_, _, _>(fun i k -> system.Right[i, k] * powers[k]))
        (scaled * system.Left).ToRowArrays() |> Array.map (Array.map _.Real)

    /// The factors in the order of the eigenvalues, if the terms of V W cancel mildly and the factors give P back.
    let diagonalization: Lazy<Eigensystem option> =
        lazy
            (let found = Eigensystem.factors rows
             let order = pair eigenvalues found.Values
             // Each right eigenvector is scaled so that its largest entry is 1.
             let scales = order |> Array.map (fun k -> found.Right.Column(k).ToArray() |> Array.maxBy _.Magnitude)
             let build (entry: int -> int -> Complex) = CreateMatrix.Dense<Complex>(count, count, Func<_, _, _> entry)

             let system =
                 { Values = order |> Array.map (fun k -> found.Values[k])
                   Right = build (fun i k -> found.Right[i, order[k]] / scales[k])
                   Left = build (fun k j -> found.Left[order[k], j] * scales[k]) }

             let sizes (matrix: Matrix<Complex>) = matrix.Map(Func<Complex, float> Complex.Abs, Zeros.Include)
             let isMild = (sizes system.Right * sizes system.Left).Enumerate() |> Seq.forall (fun sum -> sum <= 1e6)
             let agree = Array.forall2 (fun (a: float) (b: float) -> abs (a - b) <= 1e-9)
             if isMild && Array.forall2 agree rows (power 1L system) then Some system else None)

    let factors () : Eigensystem =
        match diagonalization.Value with
        | Some system -> system
        | None ->
            invalidOp (
                "The transition matrix is defective, or its eigenvectors are so nearly dependent that diagonalisation "
                + "would lose its accuracy. FiniteChain.Power gives the n-step matrix of any chain."
            )

    let gap (size: Complex -> float) : float =
        if count = 1 then 1.0 else 1.0 - (eigenvalues |> Seq.tail |> Seq.map size |> Seq.max)

    /// The eigenvalues, repeated by multiplicity and sorted by decreasing modulus. The first is 1. Those of modulus 1
    /// are computed from the closed classes and their periods, and those of a reversible chain are real.
    member _.Eigenvalues() : Complex[] = Array.copy eigenvalues

    /// An estimate of the largest absolute error of an eigenvalue, and so of the gaps. It is near 1e-15 for a
    /// reversible chain, and can be large where a matrix is defective or nearly so.
    member _.EigenvalueError: float = error.Value

    /// 1 minus the largest real part of an eigenvalue after the first: from 0 to 2. It is 0 if there are several closed
    /// classes, and 1 for a chain of one state.
    member _.SpectralGap: float = gap _.Real

    /// 1 minus the largest modulus of an eigenvalue after the first, which sets the geometric rate of convergence. It
    /// is 0 if there are several closed classes or a periodic one, and 1 for a chain of one state.
    member _.AbsoluteSpectralGap: float = if roots.Length > 1 then 0.0 else Math.Max(0.0, gap _.Magnitude)

    /// Whether the transition matrix has eigenvectors that are well enough conditioned to reproduce it within 1e-9. If
    /// not, the methods for eigenvectors and `TransitionMatrix` throw an `InvalidOperationException`.
    member _.IsDiagonalizable: bool = diagonalization.Value.IsSome

    /// For each eigenvalue, a vector v with P v = eigenvalue * v, whose entry of largest modulus is 1.
    member _.RightEigenvectors() : Complex[][] = factors().Right.ToColumnArrays()

    /// For each eigenvalue, a vector w with w P = eigenvalue * w. Its product with its own right eigenvector is 1, and
    /// with any other 0.
    member _.LeftEigenvectors() : Complex[][] = factors().Left.ToRowArrays()

    /// The rows of the n-step matrix by diagonalisation: the sum over the eigenvalues of eigenvalue^steps * v w. Its
    /// errors are absolute, so use `FiniteChain.Power` for tiny probabilities.
    member _.TransitionMatrix(steps: int64) : float[][] =
        Require.atLeast (nameof steps) 0L steps
        power steps (factors ()) |> Array.map (Array.map (fun entry -> Math.Clamp(entry, 0.0, 1.0)))

    /// The number of states and the absolute spectral gap, as text.
    override this.ToString() : string =
        $"ChainSpectrum({count} states, absolute gap {Digits.significant 6 this.AbsoluteSpectralGap})"
