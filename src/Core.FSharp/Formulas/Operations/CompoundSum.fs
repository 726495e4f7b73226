namespace MonteCarlo

open System
open Microsoft.FSharp.NativeInterop

/// The sum of as many independent draws as its operand says.
[<Sealed>]
type internal CompoundOperation(term: InputOperation) =
    inherit Operation()

    /// Under a design so many terms take a dimension each, and any more are drawn at random.
    [<Literal>]
    let LeadingTerms: int = 6

    member _.Term: InputOperation = term

    override _.Dimensions: bool[] option = term.Inversion |> Option.map (fun _ -> Array.create LeadingTerms false)
    override _.Symbol: string = "compound"
    override _.IsRandom: bool = true
    override _.IsCheap: bool = false

    override _.Failure(arguments: float[]) : exn option =
        if CompoundSum.isCount arguments[0] then
            Some(ArithmeticException $"A term from {term.Symbol} was NaN, or two were infinite with opposite signs.")
        else
            Some(Require.error "count" "be a whole number from 0 to 2^31 - 1" arguments[0])

    override _.Evaluate(cells: Span<float>, target: int, operands: int[], rng: byref<Rng>) : unit =
        let count = cells[operands[0]]
        let mutable sum = if CompoundSum.isCount count then 0.0 else nan

        for i in 1 .. (if CompoundSum.isCount count then int count else 0) do
            if i &&& 1023 = 0 then rng.ThrowIfCancelled()
            sum <- sum + term.Sample.Invoke &rng

        cells[target] <- sum

    override _.Compile(target: int, stride: int, operands: Operand[]) : ColumnStep =
        let copyCounts, fill = Operations.identity.Compile(target, stride, operands), term.Fill

        { new InvertibleStep() with
            member _.Run(columns: Span<float>, rows: int, rng: byref<Rng>) : unit =
                copyCounts.Run(columns, rows, &rng)
                CompoundSum.fill fill &rng (columns.Slice(target, rows))

            member _.Invert
                (uniforms: ColumnUniforms, dimension: int, columns: Span<float>, rows: int, rng: byref<Rng>)
                : unit =
                copyCounts.Run(columns, rows, &rng)
                let sums = columns.Slice(target, rows)
                let room = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float>(2 * rows)), 2 * rows)
                let counts = room.Slice(0, rows)
                let terms = room.Slice rows
                sums.CopyTo counts

                for row in 0 .. rows - 1 do
                    sums[row] <-
                        if CompoundSum.isCount counts[row] then Math.Max(0.0, counts[row] - float LeadingTerms) else nan

                CompoundSum.fill fill &rng sums

                for k in 0 .. LeadingTerms - 1 do
                    term.Inversion.Value.Fill(uniforms, dimension + k, &rng, terms)
                    CompoundSum.addWhereAbove (float k) counts terms sums }
