namespace MonteCarlo

open System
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

/// Prepares a formula's graph for runs that share some of their random numbers.
module internal FormulaRewriting =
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

        Graphs.map withSeed roots
