namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Risk analysis of a model: the distribution and drivers of each output, Sobol indices, scenarios, the value of
/// information and the probability of rare failures.
[<RequireQualifiedAccess>]
module Study =
    [<Literal>]
    let private MaxEvaluations: int64 = 1_000_000_000L

    /// <summary>
    /// Defines a study of named outputs, which are computed from the same draws of their inputs. Running it gives each
    /// output's mean, percentiles, tail measures and drivers.
    /// </summary>
    /// <param name="outputs">The name and formula of each output.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There are no outputs, a name is blank or repeated, or two different inputs have the same name.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let design = Uncertain.input "design" (Dist.triangular 4.0 6.0 12.0)
    /// let weeks = design + Uncertain.input "build" (Dist.triangular 8.0 10.0 20.0)
    /// let result = Study.create [ "weeks", weeks ] |> Study.run 10_000L |> Rand.eval (Rng.ofSeed 1)
    /// printfn "%O" (result["weeks"].Quantile 0.9)
    /// </code>
    /// </example>
    let create (outputs: seq<string * Uncertain>) : Study =
        let names, quantities = Require.oneOrMore (nameof outputs) "output" outputs |> Array.unzip
        Labels.require (nameof outputs) names
        Study(names, Require.items (nameof outputs) quantities, false, None)

    /// <summary>
    /// Defines a study of any model of a number. Unless the model is a formula, the result has no drivers.
    /// </summary>
    /// <param name="name">The name of the output.</param>
    /// <param name="model">The model, without variance reduction.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The name is blank, or the model is antithetic, stratified or quasi-random. Such a model gives averages, whose
    /// quantiles are not those of the output.
    /// </exception>
    let ofModel (name: string) (model: Rand<float>) : Study =
        Require.notNull (nameof model) model
        Labels.require (nameof name) [| Inputs.checkedName name |]

        match model with
        | :? Average -> raise (Require.error (nameof model) "be free of variance reduction" "an average of runs")
        | :? Uncertain as quantity -> create [ name, quantity ]
        | _ -> create [ name, Uncertain.draw model ]

    /// Defines a study of any model of a vector, with one named output for each component.
    let ofVector (names: seq<string>) (model: Rand<float[]>) : Study =
        let given = Require.oneOrMore (nameof names) "name" names
        Labels.require (nameof names) given
        Require.notNull (nameof model) model
        create (Array.map2 (fun name node -> name, Uncertain node) given (Inputs.components given.Length model))

    /// Makes the study use Latin hypercube sampling instead of scrambled Sobol points.
    let latinHypercube (study: Study) : Study =
        Require.notNull (nameof study) study
        Study(Array.ofSeq study.Names, study.Outputs, true, study.Retained)

    /// <summary>
    /// Sets how many draws of every input and output the study retains for its drivers, charts and exports. By default
    /// it retains about a million numbers, in 1,000 to 100,000 draws.
    /// </summary>
    /// <param name="count">The number of draws, from 100 to 10^8.</param>
    /// <param name="study">The study to change.</param>
    /// <exception cref="T:System.ArgumentException">The count is out of range.</exception>
    let retainedDraws (count: int) (study: Study) : Study =
        Require.within (nameof count) Replicates.Count 100_000_000 count
        Require.notNull (nameof study) study
        Study(Array.ofSeq study.Names, study.Outputs, study.IsLatin, Some count)

    /// <summary>
    /// Runs a study in up to 100 independent point sets. The result is identical on any number of threads.
    /// </summary>
    /// <param name="evaluations">The total number of evaluations of the model, from 2 to 10^9.</param>
    /// <param name="study">The study to run.</param>
    /// <exception cref="T:System.ArgumentException">The number of evaluations is out of range.</exception>
    let run (evaluations: int64) (study: Study) : Rand<StudyResult> =
        Require.within (nameof evaluations) 2L MaxEvaluations evaluations
        Require.notNull (nameof study) study
        Rand.define (Sampler(fun rng -> StudyRun.Run(study, evaluations, &rng)))

    /// Runs a study with the number of samples or evaluations in a budget. A study has many statistics, so a budget
    /// with a target error causes an `ArgumentException`.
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

    /// <summary>
    /// Estimates the first-order and total Sobol indices of a formula's inputs: the shares of its variance that each
    /// explains. Correlated inputs count as one group, as do the components of a vector.
    /// </summary>
    /// <param name="baseSamples">
    /// The approximate number of base samples, from 2 to 10^9. With d inputs, each costs d + 2 evaluations.
    /// </param>
    /// <param name="output">The formula to analyse.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The number of samples is out of range, or the formula has no random input.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let price = Uncertain.input "price" (Dist.uniform 8.0 10.0)
    /// let revenue = price * Uncertain.input "demand" (Dist.normal 1000.0 200.0)
    /// printfn $"{revenue |> Study.sobolIndices 4096L |> Rand.eval (Rng.ofSeed 1)}"
    /// </code>
    /// </example>
    let sobolIndices (baseSamples: int64) (output: Uncertain) : Rand<SobolIndices> =
        PickFreeze.Create(baseSamples, [||], output)

    /// <summary>
    /// Estimates the first-order and total Sobol indices of groups of inputs, and of each input that is in no group.
    /// </summary>
    /// <param name="baseSamples">The approximate number of base samples, from 2 to 10^9.</param>
    /// <param name="groups">
    /// Each group's name and the names of its inputs, where "x" stands for "x[0]", "x[1]" and so on. The label of
    /// an unnamed draw, such as "given", stands for every draw with that label.
    /// </param>
    /// <param name="output">The formula to analyse.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The number of samples is out of range, or a group names an unknown input or splits correlated inputs.
    /// </exception>
    let sobolIndicesOfGroups
        (baseSamples: int64)
        (groups: seq<string * #seq<string>>)
        (output: Uncertain)
        : Rand<SobolIndices> =
        let given =
            Require.items (nameof groups) groups
            |> Array.map (fun (name, inputs) -> name, inputs :> seq<string>)
        PickFreeze.Create(baseSamples, given, output)

    /// <summary>Compares a formula under several scenarios with its baseline, on common random numbers.</summary>
    /// <param name="evaluations">The approximate number of evaluations of each scenario, from 2 to 10^9.</param>
    /// <param name="scenarios">One or more scenarios with distinct names, none of which is "baseline".</param>
    /// <param name="output">The formula to compare.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The number of evaluations is out of range, a scenario's name is repeated, or a scenario changes a name that is
    /// not in the formula.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let revenue = Uncertain.parameter "price" 9.0 * Uncertain.input "demand" (Dist.normal 1000.0 200.0)
    /// let higher = Scenario.create "higher price" |> Scenario.value "price" 10.0
    /// printfn $"{revenue |> Study.scenarios 10_000L [ higher ] |> Rand.eval (Rng.ofSeed 1)}"
    /// </code>
    /// </example>
    let scenarios (evaluations: int64) (scenarios: seq<Scenario>) (output: Uncertain) : Rand<ScenarioComparison> =
        ScenarioRuns.compare
            (nameof scenarios)
            evaluations
            (Require.oneOrMore (nameof scenarios) "scenario" scenarios)
            output

    /// <summary>
    /// Evaluates a formula with one parameter or input fixed at each of several values, on common random numbers.
    /// </summary>
    /// <param name="evaluations">The approximate number of evaluations at each value, from 2 to 10^9.</param>
    /// <param name="name">The name of the parameter or input to vary.</param>
    /// <param name="values">The distinct, finite values that it takes.</param>
    /// <param name="output">The formula to compare.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The number of evaluations is out of range, the name is not in the formula, or a value is repeated or not finite.
    /// </exception>
    let sweep (evaluations: int64) (name: string) (values: seq<float>) (output: Uncertain) : Rand<ScenarioComparison> =
        ScenarioRuns.sweep evaluations name values output

    /// <summary>
    /// Estimates the expected value of partial perfect information (EVPPI): the gain from learning some inputs before
    /// choosing the option with the greatest expected payoff.
    /// </summary>
    /// <param name="evaluations">
    /// The approximate number of evaluations in the nested simulation, from 2 to 10^9.
    /// </param>
    /// <param name="inputs">The names of the inputs to learn. Correlated inputs must be named together.</param>
    /// <param name="options">The name and payoff of each option. Give costs as negative payoffs.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The number of evaluations is out of range, there are fewer than two options, an input is unknown, or only some
    /// of a correlated group are named.
    /// </exception>
    let valueOfInformation
        (evaluations: int64)
        (inputs: seq<string>)
        (options: seq<string * Uncertain>)
        : Rand<ValueOfInformationResult> =
        InformationRuns.value evaluations (Some inputs) options

    /// <summary>
    /// Estimates the expected value of perfect information (EVPI): the gain from learning every input before choosing
    /// the option with the greatest expected payoff.
    /// </summary>
    /// <param name="evaluations">The approximate number of evaluations, from 2 to 10^9.</param>
    /// <param name="options">The name and payoff of each option. Give costs as negative payoffs.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The number of evaluations is out of range, there are fewer than two options, or an option's name is repeated.
    /// </exception>
    let valueOfPerfectInformation
        (evaluations: int64)
        (options: seq<string * Uncertain>)
        : Rand<ValueOfInformationResult> =
        InformationRuns.value evaluations None options

    /// Estimates the probability of a rare condition and its design point, by importance sampling, with your own
    /// settings for the pilot runs that tune the sampler.
    let rareEventWith (tuning: Tuning) (budget: Budget) (condition: Condition) : Rand<RareEventEstimate> =
        RareConditionRun.Create(tuning, budget, condition)

    /// <summary>
    /// Estimates the probability of a rare condition and its design point, by importance sampling. Pilot runs tune the
    /// sampler by the cross-entropy method, as a mixture of eight components, to allow for several failure modes.
    /// </summary>
    /// <param name="budget">The budget for the draws after the pilot runs.</param>
    /// <param name="condition">The event, written as comparisons of quantities that vary smoothly.</param>
    /// <exception cref="T:System.InvalidOperationException">
    /// Thrown during the run if the pilot runs cannot reach the event.
    /// </exception>
    let rareEvent (budget: Budget) (condition: Condition) : Rand<RareEventEstimate> =
        rareEventWith (Tuning.mixtureComponents 8 Tuning.defaults) budget condition
