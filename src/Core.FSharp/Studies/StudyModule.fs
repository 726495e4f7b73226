namespace MonteCarlo.FSharp

open MonteCarlo

/// Answers questions about formulas.
[<RequireQualifiedAccess>]
module Study =
    /// The first-order and total Sobol indices of a formula's inputs, from about this many base samples. Each costs two
    /// more evaluations than there are inputs. Correlated inputs count as one group, as do the components of a vector.
    let sobolIndices (baseSamples: int64) (output: Uncertain) : Rand<SobolIndices> =
        PickFreeze.Create(baseSamples, [||], output)

    /// `sobolIndices` for groups, each a name and the names of its inputs, and for each input that is in no group. A
    /// group that splits correlated inputs is refused.
    let sobolIndicesOfGroups
        (baseSamples: int64)
        (groups: seq<string * #seq<string>>)
        (output: Uncertain)
        : Rand<SobolIndices> =
        let given =
            Require.items (nameof groups) groups
            |> Array.map (fun (name, inputs) -> name, inputs :> seq<string>)
        PickFreeze.Create(baseSamples, given, output)

    /// A formula as it is and under each scenario, on common random numbers, with about this many evaluations of each.
    let scenarios (evaluations: int64) (scenarios: seq<Scenario>) (output: Uncertain) : Rand<ScenarioComparison> =
        ScenarioRuns.compare
            (nameof scenarios)
            evaluations
            (Require.oneOrMore (nameof scenarios) "scenario" scenarios)
            output

    /// `scenarios` in which a parameter or an input takes each of these values in turn.
    let sweep (evaluations: int64) (name: string) (values: seq<float>) (output: Uncertain) : Rand<ScenarioComparison> =
        ScenarioRuns.sweep evaluations name values output

    /// The expected value of partial perfect information (EVPPI): the gain from learning these inputs before choosing
    /// the option with the greatest expected payoff. Give costs as negative payoffs, and correlated inputs all together.
    let valueOfInformation
        (evaluations: int64)
        (inputs: seq<string>)
        (options: seq<string * Uncertain>)
        : Rand<InformationValue> =
        InformationRuns.value evaluations (Some inputs) options

    /// The expected value of perfect information (EVPI): the gain from learning everything before choosing.
    let valueOfPerfectInformation (evaluations: int64) (options: seq<string * Uncertain>) : Rand<InformationValue> =
        InformationRuns.value evaluations None options

    /// `rareEvent` with your own settings for the pilots.
    let rareEventWith (tuning: Tuning) (budget: Budget) (condition: Condition) : Rand<RareEventEstimate> =
        RareConditionRun.Create(tuning, budget, condition)

    /// The probability of a rare condition and its design point, by importance sampling from a mixture of eight routes.
    /// The budget is for the draws after the pilots. If the pilots cannot reach the condition, a run throws an
    /// `InvalidOperationException`.
    let rareEvent (budget: Budget) (condition: Condition) : Rand<RareEventEstimate> =
        rareEventWith (Tuning.routes 8 Tuning.defaults) budget condition
