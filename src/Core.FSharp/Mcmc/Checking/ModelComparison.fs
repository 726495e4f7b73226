namespace MonteCarlo

open System
open System.Collections.Generic

/// One model's row in a comparison.
[<Sealed>]
type ComparedModel internal (name: string, elpd: Estimate, parameters: Estimate, difference: Estimate) =
    /// The model's name.
    member _.Name: string = name

    /// The model's expected log pointwise predictive density (elpd).
    member _.Elpd: Estimate = elpd

    /// The model's effective number of parameters.
    member _.EffectiveParameters: Estimate = parameters

    /// The model's elpd minus that of the best model. The standard error comes from the pointwise differences.
    member _.Difference: Estimate = difference

    /// The name and the difference.
    override _.ToString() : string = $"{name}: {difference}"

/// Models of the same observations, in order of their expected log predictive density.
[<Sealed>]
type ModelComparison private (rows: ComparedModel[], warnings: Warning[]) =
    /// `read` gives a result's elpd, effective number of parameters and pointwise elpd.
    static member internal Create
        (models: seq<string * 'R>, read: 'R -> Estimate * Estimate * IReadOnlyList<float>)
        : ModelComparison =
        let names = HashSet<string>()

        let ranked =
            [| for name, result in Require.oneOrMore (nameof models) "model" models do
                   Require.notNull (nameof models) name
                   Require.notNull (nameof models) result
                   if not (names.Add name) then
                       Require.fail (nameof models) "have distinct names" $"{name} twice"
                   let elpd, parameters, pointwise = read result
                   let named = [ for w in elpd.Warnings -> Warning(w.Kind, $"{name}: {w.Message}") ]
                   {| Name = name
                      Elpd = elpd
                      Parameters = parameters
                      Terms = Array.ofSeq pointwise
                      Warnings = named |} |]
            |> Seq.sortBy (fun model -> -model.Elpd.Value)
            |> Array.ofSeq

        let best = ranked[0]

        // The normal approximation of a difference needs about 100 observations (Sivula and others, 2020).
        let few =
            [ if best.Terms.Length < 100 && ranked.Length > 1 then
                  Warning(
                      WarningKind.SmallSample,
                      $"With only {best.Terms.Length} observations, the standard error of an elpd difference tends to "
                      + "be too small. Trust only a difference of several standard errors."
                  ) ]

        let rows =
            [| for model in ranked do
                   if model.Terms.Length <> best.Terms.Length then
                       let counts = $"of {best.Terms.Length} for {best.Name} and {model.Terms.Length} for {model.Name}"
                       Require.fail (nameof models) "be of the same observations" counts

                   let doubts = if model.Name = best.Name then [] else best.Warnings @ model.Warnings @ few
                   let difference = Elpd.total doubts (Array.map2 (-) model.Terms best.Terms)
                   ComparedModel(model.Name, model.Elpd, model.Parameters, difference) |]

        ModelComparison(
            rows,
            Array.ofList (
                [ for model in ranked do
                      yield! model.Warnings ]
                @ few
            )
        )

    /// A row for each model, the best first.
    member _.Models: IReadOnlyList<ComparedModel> = Array.AsReadOnly rows

    /// The row of the model with this name.
    member _.Item
        with get (name: string): ComparedModel =
            Require.notNull (nameof name) name

            match rows |> Array.tryFind (fun row -> row.Name = name) with
            | Some row -> row
            | None -> raise (Require.error (nameof name) "be the name of a model in the comparison" name)

    /// Each model's warnings under its name, and one if the observations are too few for the errors.
    member _.Warnings: IReadOnlyList<Warning> = Array.AsReadOnly warnings

    /// The table, then a line for each warning. The text is the same in every culture.
    override _.ToString() : string =
        let cells (row: ComparedModel) =
            [ row.Name
              for estimate in [ row.Difference; row.Elpd ] do
                  Diagnosis.show 1 estimate.Value
                  Diagnosis.show 1 estimate.StandardError
              Diagnosis.show 1 row.EffectiveParameters.Value ]

        let header = [ "model"; "difference"; "error"; "elpd"; "error"; "effective parameters" ]
        Digits.table (header :: List.map cells (List.ofArray rows)) |> Digits.withWarnings warnings
