namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// A random operation as a function of its operands and of one more, a uniform that seeds its draws. Two runs with the
/// same seed then share their random numbers, whatever the other operands are.
[<Sealed>]
type internal SeededOperation(inner: Operation) =
    inherit Operation()

    /// A sum's terms from one distribution are the same in both runs with any sampler. Other draws need inversion.
    let view: View =
        match inner with
        | :? CompoundOperation as sum when not (sum.Term.Model :? Uncertain) -> null
        | _ -> InversionView.Instance

    member _.Inner: Operation = inner
    override _.Symbol: string = inner.Symbol
    override _.IsCheap: bool = false
    override _.Failure(arguments: float[]) : exn option = inner.Failure arguments[.. arguments.Length - 2]

    member private _.Draw(seed: float, cells: Span<float>, target: int, operands: int[], rng: byref<Rng>) : unit =
        let mutable seeded = Streams.ofSeed (BitConverter.DoubleToUInt64Bits seed)
        seeded.View <- view
        seeded.Context <- rng.Context
        inner.Evaluate(cells, target, operands, &seeded)

    override this.Evaluate(cells: Span<float>, target: int, operands: int[], rng: byref<Rng>) : unit =
        this.Draw(cells[Array.last operands], cells, target, operands[.. operands.Length - 2], &rng)

    override this.Compile(target: int, _: int, operands: Operand[]) : ColumnStep =
        let last = operands.Length - 1
        let places = Array.init last id

        { new ColumnStep() with
            member _.Run(columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
                let cells = Array.zeroCreate operands.Length

                for row in 0 .. rows - 1 do
                    for j in 0..last do
                        cells[j] <- operands[j].At(columns, row)

                    this.Draw(cells[last], Span cells, last, places, &rng)
                    columns[target + row] <- cells[last] }

/// Makes changed copies of a formula's graph.
module internal FormulaRewriting =
    /// The nodes under some roots, each after its operands.
    let nodes (roots: Node[]) : Node[] =
        let program = RowProgram roots
        Array.init program.Cells program.Node |> Array.filter (isNull >> not)

    /// Replaces each node, once its operands are replaced. What does not change is shared with the original.
    let map (replace: Node -> Node) (roots: Node[]) : Node[] =
        let replaced = Dictionary<Node, Node>()

        for node in nodes roots do
            let operands = node.Operands |> Array.map (fun operand -> replaced[operand])
            let isSame = Array.forall2 LanguagePrimitives.PhysicalEquality operands node.Operands
            replaced[node] <- replace (if isSame then node else Node(node.Operation, operands, node.Name))

        roots |> Array.map (fun root -> replaced[root])

    /// The same formulas with all of their randomness in independent leaves.
    let seeded (roots: Node[]) : Node[] =
        let withSeed (node: Node) =
            let needsSeed =
                match node.Operation with
                | :? InputOperation as input -> input.Model :? Uncertain
                | operation -> operation.IsRandom && node.Operands.Length > 0

            if needsSeed then
                let seed = Node(Inputs.ofNumbers Rand.uniform, [||])
                Node(SeededOperation node.Operation, Array.append node.Operands [| seed |], node.Name)
            else
                node

        map withSeed roots

/// Finds the parts of a result by their names.
module internal NamedParts =
    let listed (names: seq<string>) : string =
        let quoted = names |> Seq.map (fun name -> $"\"{name}\"") |> Array.ofSeq
        String.Join(", ", Array.truncate 20 quoted) + (if quoted.Length > 20 then ", ..." else "")

    /// The error for a name that is none of these.
    let unknown (parameter: string) (noun: string) (names: seq<string>) (name: string) : exn =
        Require.error parameter $"name one of the {noun} ({listed names})" $"\"{name}\""

    let find (noun: string) (nameOf: 'T -> string) (parts: 'T[]) (name: string) : 'T =
        Require.notNull (nameof name) name

        match parts |> Array.tryFind (fun part -> nameOf part = name) with
        | Some part -> part
        | None -> raise (unknown (nameof name) noun (Seq.map nameOf parts) name)

    let requireDistinct (parameter: string) (names: seq<string>) : unit =
        let seen = HashSet<string>()

        for name in names do
            if String.IsNullOrWhiteSpace name then
                Require.fail parameter "each have a name" "given one without"
            if not (seen.Add name) then
                Require.fail parameter "have distinct names" $"given \"{name}\" twice"

    /// Each label, with a number after it if it is taken. The labels that are a user's names are kept as they are.
    let distinct (labels: (string * bool)[]) : string[] =
        let taken = HashSet(labels |> Seq.filter snd |> Seq.map fst)
        let repeats = Dictionary<string, int>()

        labels
        |> Array.map (fun (label, isName) ->
            let mutable text = label

            while not (isName || taken.Add text) do
                repeats[label] <- repeats.GetValueOrDefault(label, 1) + 1
                text <- $"{label} #{repeats[label]}"

            text)
