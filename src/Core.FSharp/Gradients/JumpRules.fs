namespace MonteCarlo

open System.Collections.Generic
open MonteCarlo.GradientNodes

/// The operations that jump or have a corner, and where they do.
module internal JumpRules =
    let private minus (x: Node) (y: Node) : Node = binary Operations.subtract x y
    let private isAny (operations: Operation list) (node: Node) : bool =
        List.exists (fun found -> is found node) operations
    let isInequality (node: Node) : bool = isAny [ Operations.less; Operations.lessOrEqual ] node

    let private isRounding (node: Node) : bool =
        isAny [ Operations.floor; Operations.ceiling; Operations.truncate; Operations.round ] node

    /// Whether the value is constant between its jumps.
    let isStep (node: Node) : bool =
        isInequality node || isRounding node || isAny [ Operations.equal; Operations.sign ] node

    let jumps (node: Node) : bool = isStep node || is Operations.atan2 node

    let hasCorner (node: Node) : bool =
        isAny [ Operations.max; Operations.min; Operations.abs ] node
        || node.Operation :? InterpolationOperation

    /// The operands that decide on which side of a jump a row lies.
    let deciding (node: Node) : Node[] = if is Operations.atan2 node then node.Operands[..0] else node.Operands

    /// A quantity that passes through 0 at the nearest jump or corner. For a table, that is its middle knot.
    let distance (node: Node) : Node =
        let x = node.Operands[0]
        let nearestWhole (y: Node) = minus y (unary Operations.floor (binary Operations.add y (constant 0.5)))

        match node.Operation with
        | :? InterpolationOperation as table -> minus x (constant table.Knots[table.Knots.Length / 2])
        | _ when is Operations.round node -> nearestWhole (minus x (constant 0.5))
        | _ when isRounding node -> nearestWhole x
        | _ when (deciding node).Length = 1 -> x
        | _ -> minus x node.Operands[1]

    /// The value on the other side of the nearest jump.
    let across (node: Node) (distance: Node) : Node =
        if isInequality node then
            unary Operations.negation node
        elif isRounding node then
            unary node.Operation (minus (minus node.Operands[0] distance) distance)
        elif is Operations.sign node then
            unary Operations.negate node
        else
            let isOnCut = binary Operations.less node.Operands[1] (constant 0.0)
            Node(Operations.choose, [| isOnCut; unary Operations.negate node; node |])

    /// A weighted sum of nodes as one of the nodes below its nearest sums and fixed factors. Constants go to `one`.
    let private linearForm (fixedValue: Node -> float option) (terms: (float * Node) list) : Dictionary<Node, float> =
        let form = Dictionary<Node, float>()
        let note (weight: float) (node: Node) = form[node] <- form.GetValueOrDefault node + weight

        let rec expand (depth: int) (weight: float) (node: Node) : unit =
            let into (factor: float) (j: int) = expand (depth - 1) (weight * factor) node.Operands[j]

            match fixedValue node, Array.map fixedValue node.Operands with
            | Some value, _ -> note (weight * value) one
            | _ when depth = 0 -> note weight node
            | _ when isAny [ Operations.add; Operations.subtract ] node ->
                into 1.0 0
                into (if is Operations.add node then 1.0 else -1.0) 1
            | _ when is Operations.negate node -> into -1.0 0
            | _, [| Some factor; _ |] when is Operations.multiply node -> into factor 1
            | _, [| _; Some factor |] when is Operations.multiply node -> into factor 0
            | _, [| _; Some divisor |] when is Operations.divide node -> into (1.0 / divisor) 0
            | _ -> note weight node

        for weight, node in terms do
            expand 6 weight node

        for node in Array.ofSeq form.Keys do
            if form[node] = 0.0 then form.Remove node |> ignore

        form

    /// Whether a weighted sum of nodes is sure to tend to 0 as the two sides of an inequality meet.
    let private vanishes (fixedValue: Node -> float option) (inequality: Node) (sum: (float * Node) list) : bool =
        let gap = linearForm fixedValue [ 1.0, inequality.Operands[0]; -1.0, inequality.Operands[1] ]

        let isMultiple (form: Dictionary<Node, float>) =
            let ratios = [| for term in form -> term.Value / gap.GetValueOrDefault term.Key |]
            form.Count = gap.Count
            && ratios |> Array.forall (fun r -> abs (r - ratios[0]) <= 1e-14 * abs ratios[0])

        let rec holds (depth: int) (terms: (float * Node) list) : bool =
            let form = linearForm fixedValue terms
            isMultiple form || (depth > 0 && form.Keys |> Seq.forall (ofNode (depth - 1)))

        and ofNode (depth: int) (node: Node) : bool =
            let operand (j: int) = holds depth [ 1.0, node.Operands[j] ]
            let isBounded (j: int) = not (isAny [ Operations.divide; Operations.power ] node.Operands[j])

            if isAny [ Operations.sqrt; Operations.cbrt; Operations.square; Operations.abs; Operations.sin ] node then
                operand 0
            elif is Operations.power node then
                operand 0 && fixedValue node.Operands[1] |> Option.exists (fun power -> power > 0.0)
            else
                is Operations.multiply node && (operand 0 && isBounded 1 || operand 1 && isBounded 0)

        holds 3 sum

    /// Whether a reader of an inequality is sure to be continuous where the inequality turns, as a payoff that is
    /// written with a choice may be.
    let isContinuous (fixedValue: Node -> float option) (inequality: Node) (reader: Node) : bool =
        let operands = reader.Operands

        if is Operations.choose reader && obj.ReferenceEquals(operands[0], inequality) then
            vanishes fixedValue inequality [ 1.0, operands[1]; -1.0, operands[2] ]
        elif is Operations.multiply reader then
            vanishes
                fixedValue
                inequality
                [ 1.0, operands[if obj.ReferenceEquals(operands[0], inequality) then 1 else 0] ]
        else
            false
