namespace MonteCarlo

open System
open System.Collections.Generic

/// Observed data together with data sets simulated from the prior or posterior predictive distribution.
[<Sealed>]
type PredictiveCheck
    internal (name: string, observed: float[], chains: float[][][], isPrior: bool, warnings: Warning list) =
    let replicates = Array.concat chains

    do
        for replicate in replicates do
            Require.notNull name replicate
            if replicate.Length <> observed.Length then
                Require.fail
                    name
                    $"give {observed.Length} values, as many as were observed"
                    $"of length {replicate.Length}"

            for x in replicate do
                if not (Double.IsFinite x) then Require.fail name "give finite values" x

    /// The observed values.
    member _.Observed: IReadOnlyList<float> = Array.AsReadOnly observed

    /// The simulated data sets, one chain after another.
    member val Replicates: IReadOnlyList<IReadOnlyList<float>> =
        Array.AsReadOnly(replicates |> Array.map (fun values -> Array.AsReadOnly values :> IReadOnlyList<float>))

    /// Whether the data sets come from the prior, and not from the posterior.
    member _.IsPrior: bool = isPrior

    /// The warnings of the run that made the posterior draws.
    member _.Warnings: IReadOnlyList<Warning> = Array.AsReadOnly(Array.ofList warnings)

    member internal _.Chains: float[][][] = chains

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Prior and posterior predictive checks: does the model simulate data like those that were observed?
[<RequireQualifiedAccess>]
module PredictiveCheck =
    let private copy (observed: seq<float>) : float[] =
        let values = Observations.copy (nameof observed) 1 observed
        values |> Array.iter (fun x -> Require.finite (nameof observed) x)
        values

    /// Simulates 2 to 1,000,000 data sets from a model that draws parameters from the prior, and then data given them.
    let prior (replicates: int) (observed: seq<float>) (model: Rand<float[]>) : Rand<PredictiveCheck> =
        Require.within (nameof replicates) 2 1_000_000 replicates
        Require.notNull (nameof model) model
        let values = copy observed

        Rand.array replicates model
        |> Rand.map (fun sets -> PredictiveCheck(nameof model, values, [| sets |], true, []))

    /// <summary>Simulates a replicated data set for each posterior draw, for a posterior predictive check.</summary>
    /// <param name="observed">The observed data.</param>
    /// <param name="model">Gives the distribution of a data set from a draw of the parameters.</param>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The observed data are empty or not finite. Or, when the model is run, a simulated data set is not finite or has
    /// a different length.
    /// </exception>
    let posterior (observed: seq<float>) (model: 'S -> #Rand<float[]>) (draws: Draws<'S>) : Rand<PredictiveCheck> =
        let values = copy observed

        Draws.predictive model draws
        |> Rand.map (fun sets -> PredictiveCheck(nameof model, values, sets.States, false, List.ofSeq sets.Warnings))

    /// Estimates the predictive p-value: the probability that a statistic of replicated data is at least its observed
    /// value. A value near 0 or 1 means that the model misses that feature. The interval is binomial, for the effective
    /// number of draws.
    let pValue (statistic: float[] -> float) (check: PredictiveCheck) : Estimate =
        Require.notNull (nameof statistic) statistic
        Require.notNull (nameof check) check
        let seen = statistic (Array.ofSeq check.Observed)
        Require.finite (nameof statistic) seen
        let values = QuantityDraws(nameof statistic, check.Chains |> Array.map (Array.map (Array.copy >> statistic)))
        let hits = values.Chains |> Array.map (Array.map (fun x -> if x >= seen then 1.0 else 0.0))
        let p, count = Array.average (Array.concat hits), float values.Count

        let effective =
            if check.IsPrior then
                count
            else
                [ SplitChains.ess (SplitChains.split hits); values.EssBulk; count ]
                |> List.find (Double.IsNaN >> not)
                |> min count

        let warnings =
            [ if count * Math.Min(p, 1.0 - p) < 10.0 then
                  Warning(
                      WarningKind.FewHits,
                      "Fewer than ten simulated data sets lie on one side of the observed statistic, so the p-value's "
                      + "standard error is unreliable. Use its interval instead, or simulate more data sets."
                  )
              if not check.IsPrior then
                  yield!
                      Diagnosis.warnings [ "the statistic", values ]
                      |> List.filter (fun warning -> warning.Kind <> WarningKind.HeavyTail)
              yield! check.Warnings ]

        let trials = ceil effective
        let interval = Intervals.binomial (int64 (round (p * trials))) (int64 trials)
        Estimate(p, sqrt (p * (1.0 - p) / effective), values.Count, false, interval, Array.ofList warnings)
