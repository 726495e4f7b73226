namespace MonteCarlo

open System.Collections.Generic

/// Named changes to a formula's parameters and inputs. Make one with `Scenario.create`, or `Scenario.Create` in C#.
[<Sealed>]
type Scenario internal (name: string, changes: Map<string, Operation>) =
    /// The name under which its results are found.
    member _.Name: string = name

    /// The constant or the input that takes the place of each name.
    member internal _.Changes: Map<string, Operation> = changes

    /// The name, and the changes.
    override _.ToString() : string =
        let listed = changes |> Seq.map (fun change -> $"{change.Key} = {change.Value.Symbol}") |> String.concat ", "
        $"{name} ({listed})"

/// Makes a formula's graph under each scenario, on the same random leaves.
module internal ScenarioGraphs =
    /// An independent input as the quantile of a normal score, which another distribution can then share.
    let private scored (input: Node) : Node =
        (DependentInputs.gaussian (CorrelationMatrix.ofSpearman "spearman" [| [| 1.0 |] |]) [| input |])[0]

    let private takesNormal (input: InputOperation) : bool = input.Inversion |> Option.exists _.IsNormal

    /// A changed node has no name, since the original keeps it.
    let private replace (parameter: string) (node: Node) (change: Operation) : Node =
        match node.Operation, change with
        | :? VectorInputOperation, _
        | :? ComponentOperation, :? InputOperation ->
            raise (
                Require.error
                    parameter
                    "change a vector input only by fixing its components"
                    $"a change to \"{node.Name}\""
            )
        | (:? DependentInputOperation as old), (:? InputOperation as input) ->
            let operand =
                if takesNormal old.Marginal = takesNormal input then node.Operands[0]
                elif takesNormal input then Node(Operations.normalQuantile, node.Operands)
                else Node(Operations.normalCdf, node.Operands)

            Node((scored (Node(input, [||], node.Name))).Operation, [| operand |])
        // With the same seed, a conditional draw keeps its percentile.
        | (:? SeededOperation as old), :? InputOperation when (box old.Inner :? IConditionalDraw) ->
            Node(SeededOperation change, [| Array.last node.Operands |])
        | _ -> Node(change, [||])

    /// The graph with the changes made, also within the formulas that it draws from. It notes the names that it meets.
    let rec private apply (parameter: string) (scenario: Scenario) (names: HashSet<string>) (root: Node) : Node =
        let withinModel (input: InputOperation) =
            match input.Model with
            | :? Uncertain as inner ->
                StackGuard.CheckNow()
                let changed = apply parameter scenario names inner.Node
                if obj.ReferenceEquals(changed, inner.Node) then
                    None
                else
                    Some(Inputs.ofNumbers (Uncertain changed))
            | _ -> None

        let withinDraw (operation: Operation) : Operation option =
            match operation with
            | :? CompoundOperation as sum -> withinModel sum.Term |> Option.map (fun term -> CompoundOperation term)
            | :? InputOperation as input -> withinModel input |> Option.map (fun changed -> changed)
            | _ -> None

        let change (node: Node) =
            if not (isNull node.Name) then names.Add node.Name |> ignore

            match (if isNull node.Name then None else scenario.Changes.TryFind node.Name), node.Operation with
            | Some operation, _ -> Some(replace parameter node operation)
            | None, (:? SeededOperation as seeded) ->
                withinDraw seeded.Inner |> Option.map (fun inner -> Node(SeededOperation inner, node.Operands))
            | None, operation -> withinDraw operation |> Option.map (fun inner -> Node(inner, node.Operands))

        (Graphs.map (fun node -> defaultArg (change node) node) [| root |])[0]

    /// The formula as it is, and then under each scenario.
    let build (parameter: string) (scenarios: Scenario[]) (output: Node) : Node[] =
        let isRedrawn (name: string) =
            scenarios
            |> Array.exists (fun scenario -> scenario.Changes.TryFind name |> Option.exists _.IsRandom)

        let share (node: Node) =
            match node.Operation with
            | :? InputOperation as input when not (isNull node.Name) && isRedrawn node.Name ->
                match input.Model, input.Inversion with
                | :? Univariate<float>, _
                | (:? Univariate<int> | :? Univariate<int64>), Some _ -> scored node
                | _ -> node
            | _ -> node

        let baseline = (FormulaRewriting.seeded [| output |] |> Graphs.map share)[0]

        [| baseline
           for scenario in scenarios do
               let names = HashSet()
               let root = apply parameter scenario names baseline

               for name in scenario.Changes.Keys do
                   if not (names.Contains name) then
                       raise (NamedParts.unknown parameter "formula's parameters or inputs" names name)

               root |]

namespace MonteCarlo.FSharp

open MonteCarlo

/// Describes the scenarios that `Study.scenarios` compares. A later change to a name replaces an earlier one.
[<RequireQualifiedAccess>]
module Scenario =
    /// Starts a named scenario with no changes. Add them with `Scenario.value` or `Scenario.distribution`.
    let create (name: string) : Scenario = Scenario(Inputs.checkedName name, Map.empty)

    let private change (name: string) (operation: Operation) (scenario: Scenario) : Scenario =
        Require.notNull (nameof scenario) scenario
        Scenario(scenario.Name, scenario.Changes.Add(Inputs.checkedName name, operation))

    /// <summary>
    /// Returns a scenario that also sets a parameter or an input to a fixed value. Inputs that are correlated with it
    /// keep their distributions.
    /// </summary>
    /// <param name="name">The name of a parameter or input of the formula.</param>
    /// <param name="value">The value that it takes.</param>
    /// <param name="scenario">The scenario to extend.</param>
    /// <exception cref="T:System.ArgumentException">The name is blank, or the value is not finite.</exception>
    let value (name: string) (value: float) (scenario: Scenario) : Scenario =
        Require.finite (nameof value) value
        change name (ConstantOperation value) scenario

    /// Returns a scenario that also gives an input or a parameter another distribution. An input keeps its percentile
    /// in each replication, and therefore its rank correlations.
    let distribution (name: string) (distribution: Univariate<float>) (scenario: Scenario) : Scenario =
        Require.notNull (nameof distribution) distribution
        change name (Inputs.ofNumbers distribution) scenario

    /// Returns a scenario that also gives an input another distribution of counts. Use a Bernoulli distribution to
    /// change the probability of an event made by `Condition.chance`.
    let countDistribution (name: string) (distribution: Univariate<int>) (scenario: Scenario) : Scenario =
        Require.notNull (nameof distribution) distribution
        change name (Inputs.ofCounts distribution) scenario
