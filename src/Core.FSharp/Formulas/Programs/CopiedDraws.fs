namespace MonteCarlo

open System
open System.Collections.Generic

/// Refuses a formula that seems to share a random value between two places, but would draw it separately for each.
module internal CopiedDraws =
    let private refuse (message: string) : unit = raise (ArgumentException(message, "formula"))

    /// The named, random inputs under some roots, in the order of a search from the roots.
    let private namedInputs (roots: Node[]) : List<Node> =
        let found, seen, waiting = List<Node>(), HashSet roots, Stack roots

        while waiting.Count > 0 do
            let node = waiting.Pop()
            if not (isNull node.Name || node.Operation :? ConstantOperation) then
                found.Add node

            for operand in node.Operands do
                if seen.Add operand then waiting.Push operand

        found

    let private refuseCopy (input: Node) (copy: Node) (other: string) : unit =
        let called = if isNull copy.Name then "an unnamed input" else $"the input \"{copy.Name}\""

        refuse (
            $"The input \"{input.Name}\" is used inside {called}, which is an independent copy of a formula, and also "
            + $"{other}, so it would have two different values in one replication. To share it, use the formula "
            + "itself, and name a Given or Compound draw with Named (Uncertain.named in F#). If you want an "
            + "independent copy, make it with Inputs (Uncertain.inputs)."
        )

    /// Checks the nodes of a formula. Copies of one and the same formula are plainly meant to be independent.
    let check (nodes: Dictionary<Node, int>) : unit =
        let renamed, models = HashSet<Node>(), HashSet<obj>(HashIdentity.Reference)
        let copied = HashSet<Node>()

        for node in nodes.Keys do
            if not (isNull node.Original) && (nodes.ContainsKey node.Original || not (renamed.Add node.Original)) then
                refuse (
                    $"The formula uses the draw named \"{node.Name}\" and also the draw from which it was made, with "
                    + "another name or none. Name the draw once, and use the result everywhere."
                )

            match node.Operation with
            | :? InputOperation as copy when copy.Copied.Length > 0 && models.Add copy.Model ->
                for input in namedInputs copy.Copied do
                    if nodes.ContainsKey input then
                        refuseCopy input node "outside it"
                    elif not (copied.Add input) then
                        refuseCopy input node "inside a copy of another formula"
            | _ -> ()
