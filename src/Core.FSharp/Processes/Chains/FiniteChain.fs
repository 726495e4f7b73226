namespace MonteCarlo

open System
open System.Numerics

/// A Markov chain on the states 0 to n - 1, given by its transition matrix, with its exact analysis. Every array that
/// it returns is a new one.
[<Sealed>]
type FiniteChain private (rows: float[][]) =
    let count = rows.Length
    let reduction = lazy (StateReduction rows)
    let spectrum = lazy (ChainSpectrum(rows, reduction.Value.Graph))
    let requireState (name: string) (state: int) : unit = Require.within name 0 (count - 1) state

    /// The distribution one step on. It is scaled to sum to 1, or repeated squaring would double the rounding each
    /// time.
    static let advance (matrix: float[][]) (distribution: float[]) : float[] =
        let next = Array.zeroCreate<float> distribution.Length

        for i in 0 .. distribution.Length - 1 do
            let mass, row = distribution[i], matrix[i]

            if mass > 0.0 then
                for j in 0 .. next.Length - 1 do
                    next[j] <- next[j] + mass * row[j]

        let total = Array.sum next
        next |> Array.map (fun mass -> mass / total)

    let after (steps: int64) (distributions: float[][]) : float[][] =
        Require.atLeast (nameof steps) 0L steps
        let squarings = float (BitOperations.Log2(uint64 steps))
        let mutable current = distributions

        if float steps * float distributions.Length <= float count * squarings then
            for _ in 1L .. steps do
                current <- Array.map (advance rows) current
        else
            let mutable power = rows
            let mutable left = steps

            while left > 0L do
                if left &&& 1L = 1L then current <- Array.map (advance power) current
                left <- left >>> 1
                if left > 0L then power <- Array.map (advance power) power

        current

    /// <summary>A finite Markov chain with this transition matrix.</summary>
    /// <param name="transitions">
    /// A square matrix whose row i is the distribution of the state that follows i. Each row must sum to 1 within 1e-8,
    /// and is then rescaled.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// The matrix is empty or not square, or a row is not a probability distribution.
    /// </exception>
    static member FromMatrix(transitions: MatrixLike) : FiniteChain =
        let name = nameof transitions

        StateMatrix.checkedRows name (fun i row -> StateMatrix.requireDistribution name $" in row {i}" row) transitions
        |> FiniteChain.OfWeights

    // With a second overload, F# types an array literal first and then converts it.
    /// A finite Markov chain whose transition matrix is a rectangular array. Each row must sum to 1 within 1e-8.
    static member FromMatrix(transitions: float[,]) : FiniteChain = FiniteChain.FromMatrix(MatrixLike.From transitions)

    /// The chain whose rows are in proportion to these, each of which holds a positive weight.
    static member internal OfWeights(weights: float[][]) : FiniteChain =
        FiniteChain(weights |> Array.map (Weights.normalize (nameof weights)))

    /// The random walk on an undirected graph, which leaves each node by one of its edges with equal probability. The
    /// nodes are numbered from 0, and each needs an edge. A repeated edge counts each time, and a loop counts once.
    static member WalkOnGraph(edges: seq<struct (int * int)>) : FiniteChain =
        Require.notNull (nameof edges) edges
        let links = Array.ofSeq edges
        let nodes = links |> Array.collect (fun (struct (a, b)) -> [| a; b |]) |> Array.distinct |> Array.sort
        if nodes.Length = 0 then Require.fail (nameof edges) "hold an edge" "empty"
        if nodes[0] < 0 then
            Require.fail (nameof edges) "name no negative node" nodes[0]

        for i in 0 .. nodes.Length - 1 do
            if nodes[i] <> i then
                Require.fail (nameof edges) "touch every node from 0 to the largest" $"without node {i}"

        let weights = nodes |> Array.map (fun _ -> Array.zeroCreate<float> nodes.Length)

        for struct (a, b) in links do
            weights[a][b] <- weights[a][b] + 1.0
            weights[b][a] <- weights[a][b]

        FiniteChain.OfWeights weights

    /// The total variation distance between two distributions on the same states: half the sum of the absolute
    /// differences.
    static member TotalVariation(first: seq<float>, second: seq<float>) : float =
        let p, q = StateMatrix.distribution (nameof first) first, StateMatrix.distribution (nameof second) second
        Dense.requireLength (nameof second) p.Length q
        Math.Min(1.0, 0.5 * Array.sum (Array.map2 (fun (a: float) (b: float) -> abs (a - b)) p q))

    /// The number of states.
    member _.StateCount: int = count

    /// The probability of a step from one state to another.
    member _.Probability(source: int, target: int) : float =
        requireState (nameof source) source
        requireState (nameof target) target
        rows[source][target]

    /// The rows of the transition matrix.
    member _.ToRows() : float[][] = Array.map Array.copy rows

    /// The distribution of the state after this many steps from an initial distribution.
    member _.LawAfter(steps: int64, initial: seq<float>) : float[] =
        let distribution = StateMatrix.distribution (nameof initial) initial
        Dense.requireLength (nameof initial) count distribution
        after steps [| distribution |] |> Array.head

    /// The chain whose transition matrix is this power of the original one, so that it takes this many steps at once.
    member _.Power(steps: int64) : FiniteChain =
        FiniteChain(after steps (Array.init count (fun i -> Array.init count (fun j -> if i = j then 1.0 else 0.0))))

    /// The eigenvalues, the spectral gaps and the diagonalisation. They are found once, in time of order n³.
    member _.Spectrum() : ChainSpectrum = spectrum.Value

    /// The communicating classes, each in increasing order, ordered by their least states.
    member _.Classes() : int[][] = Array.map Array.copy reduction.Value.Graph.Classes

    /// The communicating classes that cannot be left, each in increasing order, ordered by their least states.
    member _.ClosedClasses() : int[][] = Array.map Array.copy reduction.Value.Graph.ClosedClasses

    /// Whether every state leads to every other.
    member _.IsIrreducible: bool = reduction.Value.Graph.Classes.Length = 1

    /// Whether the chain is certain to return to a state.
    member _.IsRecurrent(state: int) : bool =
        requireState (nameof state) state
        reduction.Value.Graph.IsRecurrent state

    /// The period of a state: the greatest common divisor of the numbers of steps in which a return is possible, or 0
    /// if there is no return.
    member _.Period(state: int) : int =
        requireState (nameof state) state
        reduction.Value.Graph.Period state

    /// The stationary distribution. If there are several, it throws an `InvalidOperationException`; use
    /// `StationaryLaws` then.
    member _.StationaryLaw() : float[] = reduction.Value.StationaryDistribution()

    /// The stationary distribution on each closed class. Every stationary distribution is a mixture of these.
    member _.StationaryLaws() : float[][] = reduction.Value.StationaryDistributions()

    /// The mean number of steps to return to each state; infinite for a transient one.
    member this.MeanReturnTimes() : float[] =
        let distributions = this.StationaryLaws()
        Array.init count (fun i -> 1.0 / (distributions |> Array.sumBy (fun distribution -> distribution[i])))

    /// From each state, the probability of ever being in one of the targets.
    member _.HittingProbabilities(targets: seq<int>) : float[] = reduction.Value.HittingProbabilities targets

    /// For each initial state, the mean number of steps to reach one of the targets. It is 0 for a target, and infinite
    /// if the chain may never reach one.
    member _.MeanHittingTimes(targets: seq<int>) : float[] = reduction.Value.MeanHittingTimes targets

    /// A row for each state, with the probability of ending in each of the closed classes.
    member this.AbsorptionProbabilities() : float[][] = reduction.Value.FirstEntry(this.ClosedClasses())

    /// From each state, the mean number of steps to a closed class.
    member this.MeanAbsorptionTimes() : float[] = this.MeanHittingTimes(Array.concat (this.ClosedClasses()))

    /// Whether every stationary distribution is in detailed balance: the flows each way agree to a relative 1e-8.
    member this.IsReversible: bool =
        let reversed = reduction.Value.ReversedWeights()
        let agree (a: float) (b: float) = abs (a - b) <= Dense.Slack * Math.Max(a, b)
        Array.concat (this.ClosedClasses())
        |> Array.forall (fun i -> Array.forall2 agree rows[i] reversed[i])

    /// The time reversal of the stationary chain. It throws an `InvalidOperationException` if any state is transient.
    member this.Reversed() : FiniteChain =
        for state in 0 .. count - 1 do
            if not (this.IsRecurrent state) then
                invalidOp $"State {state} is transient, so the chain has no reversal. Keep only the closed classes."

        FiniteChain.OfWeights(reduction.Value.ReversedWeights())

    /// The number of states, as text.
    override _.ToString() : string = $"FiniteChain({count} states)"

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes finite chains. Their analysis is in their members, and `MarkovChain.ofFinite` simulates them.
[<RequireQualifiedAccess>]
module FiniteChain =
    /// <summary>A finite Markov chain with this transition matrix.</summary>
    /// <param name="transitions">
    /// A square matrix whose row i is the distribution of the state that follows i. Each row must sum to 1 within 1e-8,
    /// and is then rescaled.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// The matrix is empty or not square, or a row is not a probability distribution.
    /// </exception>
    let inline ofMatrix (transitions: ^Matrix) : FiniteChain = FiniteChain.FromMatrix(matrixLike transitions)

    /// The random walk on an undirected graph, which leaves each node by one of its edges with equal probability. The
    /// nodes are numbered from 0.
    let walkOnGraph (edges: seq<int * int>) : FiniteChain =
        FiniteChain.WalkOnGraph(Require.items (nameof edges) edges |> Seq.map (fun (a, b) -> struct (a, b)))

    /// The total variation distance between two distributions on the same states.
    let totalVariation (first: seq<float>) (second: seq<float>) : float = FiniteChain.TotalVariation(first, second)
