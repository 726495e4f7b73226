namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Studies of a model's named outputs: how bad each can get and what drives it, with an error on every figure.
[<RequireQualifiedAccess>]
module Study =
    [<Literal>]
    let private MaxEvaluations: int64 = 1_000_000_000L

    /// A study of one or more outputs with distinct names. They are computed from the same draws of their inputs.
    let create (outputs: seq<string * Uncertain>) : Study =
        let names, quantities = Require.oneOrMore (nameof outputs) "output" outputs |> Array.unzip
        Labels.require (nameof outputs) names
        Study(names, Require.items (nameof outputs) quantities, false, None)

    /// A study of any model of a number, as one output with this name. An antithetic, stratified or quasi-random model
    /// is refused: its quantiles are those of an average.
    let ofModel (name: string) (model: Rand<float>) : Study =
        Require.notNull (nameof model) model
        Labels.require (nameof name) [| Inputs.checkedName name |]

        match model with
        | :? Average -> raise (Require.error (nameof model) "be free of variance reduction" "an average of runs")
        | :? Uncertain as quantity -> create [ name, quantity ]
        | _ -> create [ name, Uncertain.draw model ]

    /// A study of any model of a vector, whose components are outputs with these names.
    let ofVector (names: seq<string>) (model: Rand<float[]>) : Study =
        let given = Require.oneOrMore (nameof names) "name" names
        Labels.require (nameof names) given
        Require.notNull (nameof model) model
        let vector = Node(VectorInputOperation(given.Length, model), [||])
        create (given |> Array.mapi (fun j name -> name, Uncertain(Node(ComponentOperation j, [| vector |]))))

    /// Samples by Latin hypercubes, in place of scrambled Sobol sets.
    let latinHypercube (study: Study) : Study =
        Require.notNull (nameof study) study
        Study(Array.ofSeq study.Names, study.Outputs, true, study.Retained)

    /// Keeps this many draws of every input and output, from 100 to 10^8, for the drivers, charts and exports. The
    /// default is as many as make a million numbers, within 1,000 to 100,000.
    let retainedDraws (count: int) (study: Study) : Study =
        Require.within (nameof count) Replicates.Count 100_000_000 count
        Require.notNull (nameof study) study
        Study(Array.ofSeq study.Names, study.Outputs, study.IsLatin, Some count)

    /// Makes this many evaluations in all, from 2 to 10^9, in 100 independent point sets. The result has the same bits
    /// on any number of threads.
    let run (evaluations: int64) (study: Study) : Rand<StudyResult> =
        Require.within (nameof evaluations) 2L MaxEvaluations evaluations
        Require.notNull (nameof study) study
        Rand.define (Sampler(fun rng -> StudyRun.Run(study, evaluations, &rng)))

    /// `run` with a budget, whose count of samples or of evaluations is taken as the evaluations. A study has many
    /// figures, so a target for the error is refused.
    let runWithBudget (budget: Budget) (study: Study) : Rand<StudyResult> =
        Require.notNull (nameof budget) budget
        let count =
            if budget.EvaluationCount > 0L then
                Math.Min(budget.EvaluationCount, budget.MaxSamples)
            else
                budget.MaxSamples

        if budget.HasTarget || count < 2L || count > MaxEvaluations then
            Require.fail (nameof budget) "be a count of 2 to 10^9 evaluations, for a study" budget

        run count study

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
        : Rand<ValueOfInformationResult> =
        InformationRuns.value evaluations (Some inputs) options

    /// The expected value of perfect information (EVPI): the gain from learning everything before choosing.
    let valueOfPerfectInformation
        (evaluations: int64)
        (options: seq<string * Uncertain>)
        : Rand<ValueOfInformationResult> =
        InformationRuns.value evaluations None options

    /// `rareEvent` with your own settings for the pilots.
    let rareEventWith (tuning: Tuning) (budget: Budget) (condition: Condition) : Rand<RareEventEstimate> =
        RareConditionRun.Create(tuning, budget, condition)

    /// The probability of a rare condition and its design point, by importance sampling from a mixture of eight routes.
    /// The budget is for the draws after the pilots. If the pilots cannot reach the condition, a run throws an
    /// `InvalidOperationException`.
    let rareEvent (budget: Budget) (condition: Condition) : Rand<RareEventEstimate> =
        rareEventWith (Tuning.mixtureComponents 8 Tuning.defaults) budget condition
