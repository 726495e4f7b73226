namespace MonteCarlo

open System
open System.Buffers

/// Picks, in each row, the jumps whose bands hold it: all of them if they fit in the slots, and otherwise a systematic
/// sample. Its operands are the distances and a uniform. For each slot it gives the distance and the index of a jump,
/// or infinity and -1, and last it gives the inverse of the probability of being picked.
[<Sealed>]
type internal JumpChoiceOperation(bands: Band[], slots: int) =
    inherit ColumnOperation("nearJumps", 2 * slots + 1)

    /// Jumps at the same distance are one jump, as those of a running maximum are. The first stands for them all.
    static member private IsFirst(columns: Span<float>, operands: Operand[], jump: int, row: int) : bool =
        let size = abs (operands[jump].At(columns, row))
        let mutable earlier = jump - 1

        while earlier >= 0 && abs (operands[earlier].At(columns, row)) <> size do
            earlier <- earlier - 1

        earlier < 0

    override _.Fill
        (columns: Span<float>, target: int, stride: int, operands: Operand[], rows: int, _: byref<Rng>)
        : unit =
        optimiseAtOnce ()
        let found = ArrayPool<int>.Shared.Rent(rows * (bands.Length + 1))
        let counts = Span(found, rows * bands.Length, rows)
        counts.Clear()

        for jump in 0 .. bands.Length - 1 do
            let band, operand = bands[jump], operands[jump]
            let centre, radius = 0.5 * (band.Above - band.Below), 0.5 * (band.Above + band.Below)

            for row in 0 .. rows - 1 do
                if
                    abs (operand.At(columns, row) - centre) < radius
                    && JumpChoiceOperation.IsFirst(columns, operands, jump, row)
                then
                    found[counts[row] * rows + row] <- jump
                    counts[row] <- counts[row] + 1

        for row in 0 .. rows - 1 do
            let count, uniform = counts[row], operands[bands.Length].At(columns, row)
            let spacing = Math.Max(1.0, float count / float slots)
            columns[target + 2 * slots * stride + row] <- spacing

            for slot in 0 .. slots - 1 do
                let rank = Math.Min(int ((float slot + uniform) * spacing), count - 1)
                let jump = if slot < count then found[rank * rows + row] else -1
                columns[target + 2 * slot * stride + row] <-
                    if jump < 0 then infinity else operands[jump].At(columns, row)
                columns[target + (2 * slot + 1) * stride + row] <- float jump

        ArrayPool<int>.Shared.Return found

/// The adjoint of each jump's distance: the kernel times the rise of the formula across the jump. Its operands are the
/// JumpChoiceOperation and, for each slot, the formula less its value across that slot's jump. It gives two columns for
/// each jump, for the derivative and for its bias. The last column is 0, or says which jump's rise does not exist in
/// that row: its index plus 1, with the sign of the distance.
[<Sealed>]
type internal JumpWeightOperation(bands: Band[], slots: int) =
    inherit ColumnOperation("jumpWeights", 2 * bands.Length + 1)

    override _.Fill
        (columns: Span<float>, target: int, stride: int, operands: Operand[], rows: int, _: byref<Rng>)
        : unit =
        optimiseAtOnce ()
        let choice = operands[0].Start

        for j in 0 .. 2 * bands.Length do
            columns.Slice(target + j * stride, rows).Clear()

        for slot in 0 .. slots - 1 do
            for row in 0 .. rows - 1 do
                let jump = int columns[choice + (2 * slot + 1) * stride + row]

                if jump >= 0 then
                    let distance = columns[choice + 2 * slot * stride + row]
                    let sign = Math.CopySign(1.0, distance)
                    let rise = sign * operands[1 + slot].At(columns, row) * columns[choice + 2 * slots * stride + row]

                    if Double.IsFinite rise then
                        let struct (weight, bias) = bands[jump].Weights distance
                        columns[target + 2 * jump * stride + row] <- weight * rise
                        columns[target + (2 * jump + 1) * stride + row] <- bias * rise
                    else
                        columns[target + 2 * bands.Length * stride + row] <- sign * float (jump + 1)
