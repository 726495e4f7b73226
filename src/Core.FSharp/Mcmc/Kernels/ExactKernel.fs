namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// The exact transition matrices of kernels on the states 0 to n - 1, for a target given by its weights and a proposal
/// given as a chain.
[<RequireQualifiedAccess>]
module ExactKernel =
    /// `acceptance` takes two states, the flow of proposals from the first to the second, and the flow back.
    let private matrix
        (acceptance: int -> int -> float -> float -> float)
        (proposal: FiniteChain)
        (weights: seq<float>)
        : FiniteChain =
        Require.notNull (nameof proposal) proposal
        let masses, rows = WeightedIndex.massesFor proposal.StateCount weights, proposal.ToRows()

        let row (i: int) =
            let accepted (j: int) (proposed: float) =
                let back = masses[j] * rows[j][i]
                if j = i || back = 0.0 then 0.0 else proposed * acceptance i j (masses[i] * proposed) back

            let moves = Array.mapi accepted rows[i]
            moves[i] <- Array.sum (Array.map2 (-) rows[i] moves)
            moves

        FiniteChain.OfWeights(Array.init rows.Length row)

    /// The transition matrix of the Metropolis-Hastings kernel, for a proposal chain and a target proportional to the
    /// weights.
    let metropolis (proposal: FiniteChain) (weights: seq<float>) : FiniteChain =
        matrix (fun _ _ forth back -> Math.Min(1.0, back / forth)) proposal weights

    /// The transition matrix of Barker's kernel, for a proposal chain and a target proportional to the weights.
    let barker (proposal: FiniteChain) (weights: seq<float>) : FiniteChain =
        matrix (fun _ _ forth back -> back / (forth + back)) proposal weights

    /// The transition matrix under Hastings' general acceptance rule, as in `Kernel.hastings`, for a proposal chain and
    /// a target proportional to the weights.
    let hastings (symmetric: int -> int -> float -> float) (proposal: FiniteChain) (weights: seq<float>) : FiniteChain =
        Require.notNull (nameof symmetric) symmetric

        let acceptance (i: int) (j: int) (forth: float) (back: float) =
            let probability =
                try
                    Metropolis.hastingsProbability symmetric i j (log back - log forth)
                with :? InvalidOperationException as cause ->
                    raise (ArgumentException(cause.Message, nameof symmetric, cause))

            if Double.IsNaN probability then
                Require.fail (nameof symmetric) "give a number" $"NaN between {i} and {j}"

            probability

        matrix acceptance proposal weights
