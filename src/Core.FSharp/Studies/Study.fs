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
    let runWithin (budget: Budget) (study: Study) : Rand<StudyResult> =
        Require.notNull (nameof budget) budget
        let count =
            if budget.EvaluationCount > 0L then
                Math.Min(budget.EvaluationCount, budget.MaxSamples)
            else
                budget.MaxSamples

        if budget.HasTarget || count < 2L || count > MaxEvaluations then
            Require.fail (nameof budget) "be a count of 2 to 10^9 evaluations, for a study" budget

        run count study
