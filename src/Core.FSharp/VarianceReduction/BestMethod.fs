namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A sampling method that applies to any model without further information. Later versions may add more.
type SamplingMethod =
    /// Independent runs.
    | Crude = 0
    /// Antithetic pairs.
    | Antithetic = 1
    /// Independent Latin hypercubes.
    | LatinHypercube = 2
    /// Independently scrambled Sobol sets.
    | Sobol = 3

/// An estimate of a mean, made with the sampling method that did best in a pilot run.
[<Sealed>]
type BestMethodEstimate internal (estimate: Estimate, method: SamplingMethod, reason: string) =
    /// The estimated mean, from draws that are independent of the pilot run.
    member _.Estimate: Estimate = estimate

    /// The sampling method that was chosen.
    member _.Method: SamplingMethod = method

    /// What the pilot found, for people to read. The wording may change between versions.
    member _.Reason: string = reason

    /// The estimate, and then the reason.
    override this.ToString() : string = this.ToString(null, null)

    /// Formats the result with a numeric format, such as "N0" or "C2", in a culture (the current one if null).
    member _.ToString(format: string, provider: IFormatProvider) : string =
        $"{estimate.ToString(format, provider)}\n{reason}"

    /// Formats the result with a numeric format, such as "N0" or "C2", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)

module internal MethodPilot =
    /// The fewest independent sets from which a run takes its error.
    [<Literal>]
    let private LeastSets: int64 = 32L

    let private describe (method: SamplingMethod) : string =
        match method with
        | SamplingMethod.Antithetic -> "antithetic pairs"
        | SamplingMethod.LatinHypercube -> "Latin hypercubes"
        | SamplingMethod.Sobol -> "Sobol sets"
        | _ -> "crude sampling"

    /// The evaluations in one replication, the work that each counts for beside a plain one, and the replication. The
    /// weights are typical of the benchmarks. They stand for the clock, which would make the choice unrepeatable.
    let private apply (setSize: int) (model: Rand<float>) (method: SamplingMethod) : int * float * Rand<float> =
        match method with
        | SamplingMethod.Antithetic -> 2, 1.3, VarianceReduction.antithetic model
        | SamplingMethod.LatinHypercube -> setSize, 2.2, VarianceReduction.latinHypercube setSize model
        | SamplingMethod.Sobol -> setSize, 2.2, VarianceReduction.sobol setSize model
        | _ -> 1, 1.0, model

    /// The greatest power of two that is at most `wanted`, within two bounds.
    let private powerOfTwo (least: int64) (most: int64) (wanted: int64) : int =
        1 <<< Numerics.BitOperations.Log2(uint64 (Math.Clamp(wanted, least, most)))

    /// Each method's variance times its work, from sixteen sets' worth of evaluations. A method whose values do not vary
    /// is left out, since its run would have no error to show.
    let private pilot
        (setSize: int)
        (methods: SamplingMethod list)
        (model: Rand<float>)
        : Rand<(SamplingMethod * float) list> =
        let measure (method: SamplingMethod) =
            let evaluations, weight, replication = apply setSize model method

            Estimate.mean (Budget.samples (int64 (16 * setSize / evaluations))) replication
            |> Rand.map (fun found ->
                let varies = found.Warnings |> Seq.forall (fun warning -> warning.Kind <> WarningKind.NoVariation)
                if varies && found.StandardError > 0.0 then
                    Some(method, sqrt weight * found.StandardError)
                else
                    None)

        Rand.traverse measure methods |> Rand.map (Array.choose id >> List.ofArray) |> Pilot.quiet

    let private choose (evaluations: int) (errors: (SamplingMethod * float) list) : SamplingMethod * string =
        let start = $"In a pilot of {Digits.count (int64 evaluations)} evaluations for each method"

        match errors with
        | (SamplingMethod.Crude, crude) :: (_ :: _ as others) ->
            let gain (method: SamplingMethod, error: float) =
                $"{Digits.significant 2 (pown (crude / error) 2)} for {describe method}"
            let best = fst (List.minBy snd errors)
            let gains = String.concat ", " (List.map gain others)
            best, $"Chose {describe best}. {start}, the gain over crude sampling for equal work was {gains}."
        | _ ->
            SamplingMethod.Crude, $"Chose crude sampling. {start}, the values varied too little to compare the methods."

    let estimate (budget: Budget) (model: Rand<float>) : Rand<BestMethodEstimate> =
        let setSize = if budget.HasTarget then 1024L else 4096L
        let setSize = powerOfTwo 1L setSize (budget.MaxSamples / LeastSets)
        let pilotSize = powerOfTwo 16L 256L (budget.MaxSamples / 256L)

        let methods =
            [ SamplingMethod.Crude
              if budget.MaxSamples >= 2L * LeastSets then SamplingMethod.Antithetic
              if setSize >= pilotSize then
                  yield! [ SamplingMethod.LatinHypercube; SamplingMethod.Sobol ] ]

        pilot pilotSize methods model
        |> Rand.bind (fun errors ->
            let method, reason = choose (16 * pilotSize) errors
            let evaluations, _, replication = apply setSize model method
            let most = budget.MaxSamples / int64 evaluations
            let least = Math.Min(most, Math.Max(LeastSets, budget.MinSamples / int64 evaluations))

            Estimate.mean (Budget(budget.Relative, budget.Absolute, least, most)) replication
            |> Rand.map (fun found -> BestMethodEstimate(found, method, reason)))

namespace MonteCarlo.FSharp

open MonteCarlo

/// Chooses a variance reduction method automatically, from a pilot run.
[<RequireQualifiedAccess>]
module BestMethod =
    /// <summary>
    /// Tries crude sampling, antithetic pairs, Latin hypercubes and Sobol points in a short pilot run, and estimates
    /// the mean from new draws by the method with the smallest error for equal work. The choice depends on the seed,
    /// and never on timing.
    /// </summary>
    /// <param name="budget">
    /// When to stop. Its counts are evaluations of the model, to which the pilot run adds up to 16,384.
    /// </param>
    /// <param name="model">The model whose mean is wanted.</param>
    let mean (budget: Budget) (model: Rand<float>) : Rand<BestMethodEstimate> =
        Require.notNull (nameof budget) budget
        Require.notNull (nameof model) model
        MethodPilot.estimate budget model
