namespace MonteCarlo

open System.Collections.Generic

/// A named input of a study, and the name of the inputs that are drawn together with it.
[<NoEquality; NoComparison>]
type internal NamedInput = { Node: Node; Distribution: string; Group: string; IsDependent: bool }

module internal NamedInputs =
    /// The named, random inputs of a formula, in the order in which it is written.
    let ofProgram (program: RowProgram) : NamedInput[] =
        let nodes =
            [| for cell in 0 .. program.Cells - 1 do
                   match program.Node cell with
                   | null -> ()
                   | node when isNull node.Name || program.IsConstant cell -> ()
                   | node when (node.Operation :? VectorInputOperation) -> ()
                   | node -> node |]

        let source (node: Node) =
            match node.Operation with
            | :? DependentInputOperation as dependent -> dependent.Group
            | :? ComponentOperation -> node.Operands[0]
            | _ -> node

        let groups = Dictionary<Node, string * bool>()

        for shared, members in Array.groupBy source nodes do
            let name = if isNull shared.Name then members |> Array.map _.Name |> String.concat ", " else shared.Name
            groups[shared] <- name, members.Length > 1

        nodes
        |> Array.map (fun node ->
            let group, isDependent = groups[source node]

            { Node = node
              Distribution = if node.Operation :? ComponentOperation then "draw" else node.Operation.Symbol
              Group = group
              IsDependent = isDependent })

/// The named outputs of a model, whose distributions and drivers are estimated together in one run. Make one with
/// `Study.create` in F#, or run one with `Study.Of` in C#.
[<Sealed>]
type Study internal (names: string[], outputs: Uncertain[], isLatin: bool, retained: int option) =
    let program = RowProgram(outputs |> Array.map _.Node)
    let inputs = NamedInputs.ofProgram program

    /// The names of the outputs, in the order given.
    member _.Names: IReadOnlyList<string> = System.Array.AsReadOnly names

    member internal _.Outputs: Uncertain[] = outputs
    member internal _.Inputs: NamedInput[] = inputs
    member internal _.Program: RowProgram = program
    member internal _.IsLatin: bool = isLatin

    /// The number of draws to keep, if the user has set it.
    member internal _.Retained: int option = retained

    /// The names of the outputs.
    override _.ToString() : string = "Study of " + String.concat ", " names
