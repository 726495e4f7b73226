namespace MonteCarlo

open System.Collections.Generic

/// Prints a formula briefly: the part nearest its result, with "..." for the rest.
module internal FormulaText =
    /// The most nodes that are shown.
    [<Literal>]
    let private MaxNodes: int = 20

    /// How tightly an operator binds. Zero is for a function.
    let private precedence (node: Node) : int =
        match node.Operation.Symbol, node.Operands.Length with
        | "|", 2 -> 1
        | "&", 2 -> 2
        | ("<" | "<=" | "=="), 2 -> 3
        | ("+" | "-"), 2 -> 4
        | ("*" | "/"), 2 -> 5
        | ("-" | "!"), 1 -> 6
        | _ -> 0

    /// The nodes whose operands are shown, chosen breadth first. One that is used twice is opened once.
    let private opened (root: Node) : HashSet<Node> =
        let chosen, waiting = HashSet<Node>(), Queue [ root ]
        let mutable shown = 1

        while waiting.Count > 0 do
            let node = waiting.Dequeue()

            if isNull node.Name && shown + node.Operands.Length <= MaxNodes && chosen.Add node then
                shown <- shown + node.Operands.Length
                Array.iter waiting.Enqueue node.Operands

        chosen

    let describe (root: Node) : string =
        let chosen = opened root
        // A shared node is written out at each use, which could double the text at every level.
        let room = ref (2 * MaxNodes)

        let rec write (outer: int) (node: Node) : string =
            let symbol, level = node.Operation.Symbol, precedence node
            room.Value <- room.Value - 1

            if not (isNull node.Name) then
                node.Name
            elif node.Operands.Length = 0 then
                symbol
            elif not (chosen.Contains node) || room.Value < 0 then
                if level = 0 then $"{symbol}(...)" else "(...)"
            elif level = 0 then
                symbol + "(" + String.concat ", " (Array.map (write 0) node.Operands) + ")"
            else
                let text =
                    match node.Operands with
                    | [| left; right |] -> $"{write level left} {symbol} {write (level + 1) right}"
                    | operands -> symbol + write (level + 1) operands[0]

                if level < outer then $"({text})" else text

        write 0 root
