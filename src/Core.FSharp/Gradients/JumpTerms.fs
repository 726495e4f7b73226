namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.GradientNodes

/// The seeds that the jumps add to a reverse sweep.
[<NoEquality; NoComparison>]
type internal JumpSeeds =
    {
        Derivative: (Node * Node)[]
        Bias: (Node * Node)[]
        /// Not 0 in a row that is left out, because the formula has no value across a jump.
        Undefined: Node
    }

/// The part of a derivative that comes from jumps. One at g = 0 adds the mean of delta(g) times the derivative of g
/// times the rise of the formula across it, with a kernel in the place of delta (Liu and Hong, 2011). The rise comes
/// from a copy of the formula that takes the other side. A few copies serve any number of jumps, since each row gives
/// them to the jumps that it is near, so the cost stays linear in the size of the formula.
[<Sealed>]
type internal JumpTerms(sweep: ReverseSweep) =
    [<Literal>]
    let MaxJumps: int = 10_000

    /// A band is checked against this many jumps and corners on each side of its own, in the order of the formula.
    [<Literal>]
    let Neighbours: int = 100

    let isRealJump: Node -> bool =
        let jumping = HashSet [ sweep.Root ]

        for reader in sweep.Nodes do
            for operand in reader.Operands do
                if not (JumpRules.isInequality operand && JumpRules.isContinuous sweep.FixedValue operand reader) then
                    jumping.Add operand |> ignore

        fun node -> JumpRules.jumps node && jumping.Contains node

    /// Every jump and corner, whether or not a parameter moves it.
    let features: Node[] = sweep.Nodes |> Array.filter (fun node -> JumpRules.jumps node || JumpRules.hasCorner node)
    let distances: Node[] = Array.map JumpRules.distance features

    /// The features that are jumps which a parameter moves.
    let moved: int[] =
        Array.init features.Length id
        |> Array.filter (fun i -> isRealJump features[i] && sweep.MovesJump features[i])

    /// Those of them that a row can cross.
    let smoothed: int[] =
        moved
        |> Array.filter (fun i ->
            not (is Operations.equal features[i] || Array.forall sweep.IsDiscrete (JumpRules.deciding features[i])))

    let indexOf: IDictionary<Node, int> = smoothed |> Array.mapi (fun jump i -> features[i], jump) |> dict

    do
        if smoothed.Length > MaxJumps then
            Require.fail "quantity" "have at most 10,000 jumps that a parameter moves" $"one with {smoothed.Length}"

    /// The copies of the formula. Together they cost about three times the formula, or more if it is mostly copied.
    let slots: int =
        let copied = HashSet<Node> indexOf.Keys

        for node in sweep.Nodes do
            if Array.exists copied.Contains node.Operands then copied.Add node |> ignore

        let affordable = 3 * sweep.Nodes.Length / (1 + copied.Count + 3 * smoothed.Length)
        Math.Min(smoothed.Length, Math.Clamp(affordable, 3, 8))

    /// The share of the rows that each band may hold, so that the slots are seldom too few. The jumps within a path
    /// have one allowance and the last ones, as of a payoff, have another.
    let shares: float[] =
        let inner = HashSet<Node>()

        for node in Array.rev sweep.Nodes do
            if indexOf.ContainsKey node || inner.Contains node then
                inner.UnionWith node.Operands

        let isInner = smoothed |> Array.map (fun i -> inner.Contains features[i])
        let sizes = dict (Array.countBy id isInner)
        isInner
        |> Array.map (fun kind -> if smoothed.Length = slots then 1.0 else 0.7 * float slots / float sizes[kind])

    /// The formula with each row across the jump that is at this distance.
    let across (chosen: Node) : Node =
        let copies, size = Dictionary<Node, Node>(), unary Operations.abs chosen

        for node in sweep.Nodes do
            let isChanged = Array.exists copies.ContainsKey node.Operands

            let copy =
                if isChanged then
                    Node(node.Operation, node.Operands |> Array.map (fun x -> copies.GetValueOrDefault(x, x)))
                else
                    node

            if indexOf.ContainsKey node then
                let distance = if isChanged then JumpRules.distance copy else distances[smoothed[indexOf[node]]]
                let isChosen = binary Operations.equal (unary Operations.abs distance) size
                copies[node] <- Node(Operations.choose, [| isChosen; JumpRules.across copy distance; copy |])
            elif isChanged then
                copies[node] <- copy

        copies[sweep.Root]

    let seeds (uniform: Node) (bands: Band[]) : JumpSeeds =
        let own = smoothed |> Array.map (Array.get distances)
        let offset = if slots < bands.Length then uniform else constant 0.0
        let choice = Node(JumpChoiceOperation(bands, slots), Array.append own [| offset |])
        let rises =
            Array.init slots (fun slot -> binary Operations.subtract sweep.Root (across (part (2 * slot) choice)))
        let weights = Node(JumpWeightOperation(bands, slots), Array.append [| choice |] rises)

        { Derivative = own |> Array.mapi (fun jump distance -> distance, part (2 * jump) weights)
          Bias = own |> Array.mapi (fun jump distance -> distance, part (2 * jump + 1) weights)
          Undefined = part (2 * bands.Length) weights }

    let coincidence (i: int) (other: int) (advice: string) : exn =
        refusal features[i] $"It jumps at the same place as {FormulaText.describe features[other]}. {advice}"

    /// The widest band in which the density of the distance, and the rise across the jump, are smooth.
    let limits (samples: float) (pilot: PilotDistances[]) (nudged: Lazy<float[][]>) (jump: int) : Band =
        let i = smoothed[jump]
        let own, atoms = pilot[i], pilot[i].BetweenAtoms
        let mutable reach = Math.Min(Bandwidths.reach samples own, own.Holding shares[jump])
        let mutable below = atoms.Below
        let mutable above = atoms.Above
        let mutable isAtCorner = false
        // Jumps that no row crosses cannot be confused with each other.
        let nearest = if snd own.Scale > 0.0 then Array.truncate 8 own.Nearest else [||]

        for other in Math.Max(0, i - Neighbours) .. Math.Min(features.Length - 1, i + Neighbours) do
            let values, isJump = pilot[other].Values, isRealJump features[other]
            let tied = nearest |> Array.filter (fun row -> abs values[row] = abs own.Values[row])
            let parts (row: int) = abs (nudged.Value[other][row]) <> abs (nudged.Value[i][row])

            if other <> i && isJump && tied.Length > 0 && Array.forall parts tied then
                let advice =
                    "Changing a parameter would separate the two discontinuities, so the mean may have no derivative "
                    + "here. If the thresholds always move together, use one shared parameter for both. Otherwise, "
                    + "offset one of them by a tiny amount, such as one part in a million."

                raise (coincidence i other advice)

            match if other = i then None else own.RootOf values with
            | Some 0.0 when not isJump -> isAtCorner <- true
            | Some 0.0 when tied.Length < nearest.Length ->
                raise (coincidence i other "Make the condition once, and use it in both places.")
            | Some root when root < 0.0 -> below <- Math.Min(below, -root)
            | Some root when root > 0.0 -> above <- Math.Min(above, root)
            | Some _ -> ()
            | None ->
                while own.Separates(values, reach) do
                    reach <- 0.7 * reach

        let band = { Below = Math.Min(reach, below); Above = Math.Min(reach, above) }

        if not isAtCorner then band
        elif band.Below > band.Above then { band with Above = 0.0 }
        else { band with Below = 0.0 }

    /// Whether a parameter moves any jump.
    member _.Exist: bool = moved.Length > 0

    /// The rows of a pilot for a run of this many. Its distances take at most some tens of megabytes.
    member _.PilotRows(samples: float) : int =
        Math.Max(1024, int (Math.Min(Math.Clamp(samples / 16.0, 2048.0, 16384.0), 2e6 / float (features.Length + 1))))

    /// The seeds for a run of this many rows, if a row can cross any jump. The uniform picks among a row's jumps.
    member this.Seeds(samples: float, uniform: Node, start: Rng) : JumpSeeds option =
        let rows = this.PilotRows samples
        let pilot = sample distances rows start |> Array.map PilotDistances

        for i in moved do
            if Array.contains 0.0 pilot[i].Values then
                let reason =
                    "It is exactly at its jump with positive probability, so the mean may jump as a parameter moves. "
                    + "Compare a quantity that has a density there, or move the threshold off that value."

                raise (refusal features[i] reason)

        let nudges =
            sweep.Parameters
            |> Array.mapi (fun j parameter -> parameter.Name, 1e-9 * sqrt (float j + 2.0))
            |> dict
        let nudge (name: string) (value: float) = value - nudges[name] * (if value = 0.0 then -1.0 else value)
        let nudged = lazy (sample (shifted nudge distances) rows start)

        let widest =
            Array.init smoothed.Length (fun jump ->
                start.ThrowIfCancelled()
                limits samples pilot nudged jump)

        // A branch may have no value beyond its own side, and then only rows on that side can give the rise.
        let rec settle (tries: int) : JumpSeeds =
            let found = seeds uniform (Array.map Bandwidths.within widest)
            let trial = sample [| sweep.Root; found.Undefined |] rows start
            let codes = trial[1] |> Array.filter (fun code -> code <> 0.0) |> Array.distinct

            if codes.Length = 0 || tries = 0 || not (Array.forall Double.IsFinite trial[0]) then
                found
            else
                for code in codes do
                    let jump = int (abs code) - 1
                    widest[jump] <-
                        if code < 0.0 then { widest[jump] with Below = 0.0 } else { widest[jump] with Above = 0.0 }

                    if widest[jump].Reach = 0.0 then
                        let reason =
                            "Neither branch is defined just across the threshold, so the size of the jump is unknown."
                        raise (refusal features[smoothed[jump]] reason)

                settle (tries - 1)

        if smoothed.Length = 0 then None else Some(settle 2)
