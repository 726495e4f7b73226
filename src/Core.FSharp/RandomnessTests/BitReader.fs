namespace MonteCarlo

open System

/// One pass over a known count of a source's numbers. It reports progress and heeds cancellation as it reads.
[<Sealed>]
type internal BitReader private (source: NumberSource, total: int64, execution: Execution) =
    let next = source.Start()
    let progress = ProgressThrottle execution.Progress
    let mutable read = 0L
    let mutable skip = 0
    let mutable width = source.Bits

    /// The bits of a real number. Ties are then too rare to matter, and a 31-bit engine needs only one output for it.
    static member RealBits: int = 30

    /// How many numbers of this width it takes to make a field.
    static member Cost(field: int, width: int) : float = float ((field + width - 1) / width)

    /// Gives the work a reader, once the source is known to be long enough for it.
    static member Run
        (execution: Execution, source: NumberSource, name: string, length: float, work: BitReader -> 'T)
        : 'T =
        if length > 1e15 then
            Require.fail "test" "read at most 1e15 numbers" $"one that reads {Digits.significant 3 length}"

        if int64 length > source.Length then
            let rule = $"hold at least {Digits.count (int64 length)} numbers for {name}"
            Require.fail (nameof source) rule $"of length {Digits.count source.Length}"

        let reader = BitReader(source, int64 length, execution)
        let result = work reader
        reader.Report true
        result

    member private _.Report(isLast: bool) : unit =
        execution.Cancellation.ThrowIfCancellationRequested()
        if progress.IsDue isLast then progress.Report(read, float read / float total)

    /// From here on, reads only the last bits of each number.
    member _.KeepLast(count: int) : unit =
        skip <- source.Bits - count
        width <- count

    /// An integer of 1 to 64 bits: the leading bits of the next number, continued by later numbers if it has too few.
    member this.Field(bits: int) : uint64 =
        let mutable field = 0UL
        let mutable missing = bits

        while missing > 0 do
            if read &&& 0x3FFFL = 0L then this.Report false
            let taken = Math.Min(missing, width)
            field <- (field <<< taken) ||| (next.Invoke() <<< skip >>> 64 - taken)
            missing <- missing - taken
            read <- read + 1L

        field

    /// Successive fields side by side: the number of a cell in a grid.
    member this.Cell(dimension: int, bits: int) : uint64 =
        let mutable cell = 0UL

        for _ in 1..dimension do
            cell <- (cell <<< bits) ||| this.Field bits

        cell

    /// A number strictly between 0 and 1.
    member this.Real() : float = (float (this.Field BitReader.RealBits) + 0.5) / float (1 <<< BitReader.RealBits)
