namespace MonteCarlo

open System
open System.Collections.Generic

/// The exact distributions of a finite hidden Markov model's states: for each step, the probability of each state.
[<Sealed>]
type ForwardBackwardRun
    internal (filtered: float[][], smoothed: float[][], logLikelihood: float, collapsedAt: Nullable<int64>) =
    static let view (logs: float[][]) : IReadOnlyList<IReadOnlyList<float>> =
        Array.AsReadOnly(
            logs
            |> Array.map (fun logMasses -> Array.AsReadOnly(Array.map exp logMasses) :> IReadOnlyList<float>)
        )

    /// The distribution of each state given the observations up to it. The list ends before any impossible observation.
    member val Filtered: IReadOnlyList<IReadOnlyList<float>> = view filtered

    /// The distribution of each state given all the observations; empty if they are impossible.
    member val Smoothed: IReadOnlyList<IReadOnlyList<float>> = view smoothed

    /// The log density of all the observations; minus infinity if they are impossible.
    member _.LogLikelihood: float = logLikelihood

    /// The step, from 0, at which the observations became impossible; null if they did not.
    member _.CollapsedAt: Nullable<int64> = collapsedAt

    /// The steps and the log likelihood.
    override _.ToString() : string =
        $"{Digits.count (int64 filtered.Length)} steps, log likelihood {Digits.significant 10 logLikelihood}"

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// The forward-backward algorithm: exact filtering and smoothing for a finite hidden Markov model.
[<RequireQualifiedAccess>]
module ForwardBackward =
    /// Scales masses, given by their logs, to sum to 1, and gives the log of their old sum.
    let private normalize (logs: float[]) : float =
        let total = LogWeights.logSum (LogWeights.sums (ReadOnlySpan logs))

        for i in 0 .. logs.Length - 1 do
            logs[i] <- logs[i] - total

        total

    /// <summary>
    /// Filters and smooths a finite hidden Markov model by the forward-backward algorithm. It works on the log scale,
    /// so probabilities do not underflow. A step costs the square of the number of states.
    /// </summary>
    /// <param name="observations">The observations, in order of time.</param>
    /// <param name="first">The probabilities of the initial state.</param>
    /// <param name="logLikelihood">
    /// The log likelihood of an observation, given the state and the observation. Return 0 for a missing one.
    /// </param>
    /// <param name="chain">The Markov chain of the hidden state.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The initial probabilities are not a distribution on the chain's states, or a log likelihood is NaN or positive
    /// infinity.
    /// </exception>
    let run
        (observations: 'Y[])
        (first: seq<float>)
        (logLikelihood: int -> 'Y -> float)
        (chain: FiniteChain)
        : ForwardBackwardRun =
        Require.notNull (nameof observations) observations
        Require.notNull (nameof logLikelihood) logLikelihood
        Require.notNull (nameof chain) chain
        let size, start = chain.StateCount, StateMatrix.distribution (nameof first) first
        Dense.requireLength (nameof first) size start
        let moves = chain.ToRows() |> Array.map (Array.map log)

        let score (t: int) (state: int) =
            let value = logLikelihood state observations[t]

            if not (value < infinity) then
                Require.fail (nameof logLikelihood) "be finite or minus infinity" $"{Require.show value} at step {t}"

            value

        let scores = Array.init observations.Length (fun t -> Array.init size (score t))
        let filtered = ResizeArray<float[]>()
        let mutable total = 0.0

        while filtered.Count < scores.Length && total > -infinity do
            let t = filtered.Count
            let prior (j: int) =
                if t = 0 then log start[j] else LogSum.over size (fun i -> filtered[t - 1][i] + moves[i][j])
            let logMasses = Array.init size (fun j -> prior j + scores[t][j])
            total <- total + normalize logMasses
            if total > -infinity then filtered.Add logMasses

        if total = -infinity then
            ForwardBackwardRun(filtered.ToArray(), [||], total, Nullable(int64 filtered.Count))
        else
            let smoothed = filtered.ToArray()
            let mutable future = Array.zeroCreate<float> size

            for t in smoothed.Length - 2 .. -1 .. 0 do
                let ahead = Array.map2 (+) future scores[t + 1]
                future <- Array.init size (fun i -> LogSum.over size (fun j -> moves[i][j] + ahead[j]))
                normalize future |> ignore
                smoothed[t] <- Array.map2 (+) filtered[t] future
                normalize smoothed[t] |> ignore

            ForwardBackwardRun(filtered.ToArray(), smoothed, total, Nullable())
