namespace MonteCarlo

open System

/// Draws in an event from a search that is independent of a tuned proposal, which show how much of the event that
/// proposal hardly ever reaches. `logWeights` weigh them for the nominal distribution, as terms of a sum that estimates
/// the probability, and `logRatios` are the logs of the proposal's density over the nominal one.
[<Sealed>]
type internal MissedModes(logRatios: float[], logWeights: float[]) =
    /// Fewer effective draws than this in a region do not tell its probability.
    [<Literal>]
    let LeastSupport = 5.0

    /// A region in which a run expects fewer draws than this is too often left out of both the value and its error.
    [<Literal>]
    let LeastDraws = 2.0

    let order = Array.init logRatios.Length id |> Array.sortBy (Array.get logRatios)
    let top = Array.fold max -infinity logWeights
    let total = logWeights |> Array.sumBy (fun logWeight -> exp (logWeight - top))

    /// No search was made.
    static member None: MissedModes = MissedModes([||], [||])

    /// Whether the highest-scoring draws of the nominal distribution call for a search. If the event has one mode, the
    /// proposal favours them all above most other draws. It does not favour those near a mode that it has missed.
    static member AreSuspected(logRatio: 'T -> float, best: 'T[], ordinary: 'T[]) : bool =
        let ratios = ordinary |> Array.map logRatio |> Array.sort
        let upperQuartile = ratios[3 * ratios.Length / 4]
        (best |> Array.filter (fun x -> logRatio x < upperQuartile)).Length >= 2

    /// The share of the event that a run of this many draws from the proposal is likely to miss.
    member _.Share(samples: int64) : float =
        let mutable expected, mass, squares = 0.0, 0.0, 0.0

        for i in order do
            expected <- expected + float samples * exp (logWeights[i] + logRatios[i])

            if expected < LeastDraws then
                let weight = exp (logWeights[i] - top)
                mass <- mass + weight
                squares <- squares + weight * weight

        if mass > 0.0 && mass * mass >= LeastSupport * squares then mass / total else 0.0

    /// A warning if a run of this many draws is likely to miss more than a tolerable share of the event.
    member this.Warnings(samples: int64, tolerable: float) : Warning list =
        let share = this.Share samples

        [ if share > tolerable then
              Warning(
                  WarningKind.MissedModes,
                  "The event has modes that the proposal hardly ever samples. They hold about "
                  + $"{Digits.significant 2 (100.0 * share)}%% of its probability, so the estimate is likely to be too "
                  + "low. Tune a mixture with more components (Tuning.mixtureComponents, or WithMixtureComponents in "
                  + "C#), or use splitting."
              ) ]
