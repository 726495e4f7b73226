namespace MonteCarlo

open System
open System.Collections.Generic

/// Settings of SMC², in which each particle is a parameter with a particle filter of its own.
[<Sealed>]
type SmcSquared internal (parameters: Particles, states: Particles, moves: int) =
    do
        Require.notNull (nameof parameters) parameters
        Require.notNull (nameof states) states
        Require.atLeast (nameof moves) 1 moves

        if int64 parameters.Count * int64 states.Count > 500_000_000L then
            let given = $"{states.Count} for each of {parameters.Count} parameters"
            Require.fail (nameof states) "number at most 5e8 over all the parameters" given

    member internal _.Parameters: Particles = parameters
    member internal _.States: Particles = states
    member internal _.Moves: int = moves

/// The posterior of a state-space model's parameter after each observation, and the model's evidence.
[<Sealed>]
type SmcSquaredRun<'P, 'X>
    internal (populations: WeightedPopulation<'P>[], lastStates: WeightedPopulation<'X>, acceptanceRates: float[]) =
    let last = Array.last populations

    /// The posterior of the parameter given all the observations.
    member _.Population: WeightedPopulation<'P> = last

    /// The posterior of the parameter after each observation, whose `LogMeanWeight` is the log evidence so far. The
    /// list ends early if every weight becomes 0.
    member _.Populations: IReadOnlyList<WeightedPopulation<'P>> = Array.AsReadOnly populations

    /// The last hidden state given all the observations: one draw from the filter of each particle of `Population`.
    member _.LastState: WeightedPopulation<'X> = lastStates

    /// The log marginal likelihood (evidence), with an approximate standard error.
    member _.LogEvidence: Estimate = last.LogMeanWeight

    /// The share of the moves that were accepted after each resampling of the parameters.
    member _.AcceptanceRates: IReadOnlyList<float> = Array.AsReadOnly acceptanceRates

    /// Warnings that estimates from the particles may be unreliable.
    member _.Warnings: IReadOnlyList<Warning> = last.Warnings

    /// The steps and the log evidence, then a line for each warning.
    override this.ToString() : string =
        let found = this.LogEvidence

        $"{Digits.count (int64 populations.Length)} steps, log evidence {Digits.plusMinus found.Value found.StandardError}"
        |> Digits.withWarnings found.Warnings
