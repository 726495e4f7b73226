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
    /// The same, from a rectangular array.
    static member FromMatrix(rates: float[,]) : RateMatrix = RateMatrix.FromMatrix(MatrixLike.From rates)

    /// The number of states.
    member _.StateCount: int = rates.Length

    /// The rate of leaving each state.
    member _.LeavingRates() : float[] = rates |> Array.map Array.sum

    /// The chain of the states visited, which has the same classes and hitting probabilities. A state that is never
    /// left steps to itself.
    member _.JumpChain() : FiniteChain =
        rates
        |> Array.mapi (fun i row -> if Array.max row > 0.0 then row else Array.updateAt i 1.0 row)
        |> FiniteChain.OfWeights

    /// The long-run share of time in each state. With several closed classes it raises an `InvalidOperationException`.
    member _.StationaryLaw() : float[] = reduction.Value.StationaryDistribution()

    /// The stationary distribution on each closed class. Every stationary distribution is a mixture of these.
    member _.StationaryLaws() : float[][] = reduction.Value.StationaryDistributions()

    /// From each state, the mean time to a target: 0 in one, and infinite if they may all be missed.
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
