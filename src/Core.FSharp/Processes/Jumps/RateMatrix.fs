namespace MonteCarlo

/// The generator of a Markov jump process on the states 0 to n - 1, with its exact analysis.
[<Sealed>]
type RateMatrix private (rates: float[][]) =
    let reduction = lazy (StateReduction rates)

    /// The generator whose entry [i, j] is the rate of jumps from i to j. The diagonal makes each row sum to 0, within
    /// a relative 1e-8.
    static member FromMatrix(rates: MatrixLike) : RateMatrix =
        let name = nameof rates
        let offDiagonal (i: int) (row: float[]) = Array.updateAt i 0.0 row

        let check (i: int) (row: float[]) =
            for j in 0 .. row.Length - 1 do
                if j <> i && not (row[j] >= 0.0 && row[j] < infinity) then
                    let fault = $"{Require.show row[j]} in row {i} at index {j}"
                    Require.fail name "be finite and not negative off the diagonal" fault

            let leaving = Array.sum (offDiagonal i row)

            if not (leaving < infinity && abs (leaving + row[i]) <= Dense.Slack * leaving) then
                Require.fail name $"sum to 0 in row {i}" $"of sum {Require.show (leaving + row[i])}"

        RateMatrix(StateMatrix.checkedRows name check rates |> Array.mapi offDiagonal)

    // With a second overload, F# types an array literal first and then converts it.
    /// A generator matrix from a rectangular array. Entry [i, j] is the rate of jumps from i to j, and each row must
    /// sum to 0.
    static member FromMatrix(rates: float[,]) : RateMatrix = RateMatrix.FromMatrix(MatrixLike.From rates)

    /// The number of states.
    member _.StateCount: int = rates.Length

    /// The rate of leaving each state.
    member _.LeavingRates() : float[] = rates |> Array.map Array.sum

    /// The embedded jump chain: the discrete-time chain of the states visited. It has the same classes and hitting
    /// probabilities. An absorbing state steps to itself.
    member _.JumpChain() : FiniteChain =
        rates
        |> Array.mapi (fun i row -> if Array.max row > 0.0 then row else Array.updateAt i 1.0 row)
        |> FiniteChain.OfWeights

    /// The stationary distribution, which is the long-run fraction of time in each state. It throws an
    /// `InvalidOperationException` if there are several closed classes.
    member _.StationaryLaw() : float[] = reduction.Value.StationaryDistribution()

    /// The stationary distribution on each closed class. Every stationary distribution is a mixture of these.
    member _.StationaryLaws() : float[][] = reduction.Value.StationaryDistributions()

    /// For each initial state, the mean time to reach one of the targets. It is 0 for a target, and infinite if the
    /// process may never reach one.
    member _.MeanHittingTimes(targets: seq<int>) : float[] = reduction.Value.MeanHittingTimes targets

    /// The number of states, as text.
    override _.ToString() : string = $"RateMatrix({rates.Length} states)"

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes rate matrices. Their analysis is in their members, and `JumpProcess.ofRateMatrix` simulates them.
[<RequireQualifiedAccess>]
module RateMatrix =
    /// The generator whose entry [i, j] is the rate of jumps from i to j. The diagonal makes each row sum to 0.
    let inline ofMatrix (rates: ^Matrix) : RateMatrix = RateMatrix.FromMatrix(matrixLike rates)
