namespace MonteCarlo

open System.Collections.Generic

/// A named input of a study, and the name of the inputs that are drawn together with it.
[<NoEquality; NoComparison>]
type internal NamedInput = { Node: Node; Distribution: string; Group: string; IsDependent: bool }

module internal NamedInputs =
    /// The most names in that of a group of conditional draws.
    [<Literal>]
    let private MaxListed: int = 6

    /// The nodes that a search from some roots meets, if it goes no further at those where `stops` holds.
    let private reached (stops: Node -> bool) (roots: Node[]) : Node[] =
        let seen = HashSet roots
        let found = List seen
        let mutable next = 0

        while next < found.Count do
            if not (stops found[next]) then
                for operand in found[next].Operands do
                    if seen.Add operand then found.Add operand

            next <- next + 1

        found.ToArray()

    let private hasName (node: Node) : bool = not (isNull node.Name)

    /// The number of draws whose effect is in no named input. A compound sum and its count are one draw.
    let unnamedDraws (outputs: Node[]) : int =
        reached (fun node -> hasName node || node.Operation :? CompoundOperation) outputs
        |> Array.sumBy (fun node -> if node.Operation.IsRandom && not (hasName node) then 1 else 0)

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

        // A named draw depends on the inputs behind its parameters, and on the other draws that have the same ones.
        let parents (draw: Node) =
            reached hasName draw.Operands
            |> Array.filter (fun node -> hasName node && groups.ContainsKey(source node))
            |> Array.map (fun node -> if node.Operation.IsRandom then node.Name else fst groups[source node])
            |> Array.distinct

        for shared, draws in nodes |> Array.filter _.Operation.IsRandom |> Array.groupBy parents do
            if shared.Length > 0 then
                let all = Array.append shared (draws |> Array.map _.Name)
                let others = if all.Length > MaxListed then $" and {all.Length - MaxListed} more" else ""
                let name = String.concat ", " (Array.truncate MaxListed all) + others

                for draw in draws do
                    groups[draw] <- name, true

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
    let unnamed = NamedInputs.unnamedDraws (outputs |> Array.map _.Node)

    /// The names of the outputs, in the order given.
    member _.Names: IReadOnlyList<string> = System.Array.AsReadOnly names

    member internal _.Outputs: Uncertain[] = outputs
    member internal _.Inputs: NamedInput[] = inputs

    /// A lone draw, such as that of a model which is not a formula, has nothing to be ranked against.
    member internal _.UnnamedDraws: int = if unnamed = 1 && inputs.Length = 0 then 0 else unnamed

    member internal _.Program: RowProgram = program
    member internal _.IsLatin: bool = isLatin

    /// The number of draws to keep, if the user has set it.
    member internal _.Retained: int option = retained

    /// The names of the outputs.
    override _.ToString() : string = "Study of " + String.concat ", " names
