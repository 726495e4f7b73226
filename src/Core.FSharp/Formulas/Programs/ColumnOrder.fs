namespace MonteCarlo

open System
open System.Collections.Generic

/// Orders the steps of a column program so that few columns are live at once, and they stay in the first-level cache.
/// `reads` gives the cells whose columns each cell's step reads, the deepest first.
[<Sealed>]
type internal ColumnOrder(program: RowProgram, reads: int[][]) =
    /// A column with more readers than this is a common factor. Running them all at once would only add live columns.
    [<Literal>]
    let FewReaders: int = 8

    /// Depth first from the outputs. A chain such as a path then advances one time step at a time, however it is written.
    let onDemand: int[] =
        let order, isSeen, path = List<int>(), Array.zeroCreate<bool> program.Cells, Stack<struct (int * int)>()

        let visit (cell: int) =
            if not isSeen[cell] then
                isSeen[cell] <- true
                path.Push(struct (cell, 0))

        for output in program.Outputs do
            visit output

            while path.Count > 0 do
                let struct (cell, next) = path.Pop()

                if next = reads[cell].Length then
                    order.Add cell
                else
                    path.Push(struct (cell, next + 1))
                    visit (reads[cell][next])

        order.ToArray()

    /// Runs a step as soon as its operands are ready, so that the running sum, minimum and maximum of one path advance
    /// together. Random steps keep their order, so both orders give the same bits.
    let whenReady () : int[] =
        let readers = Array.create<int list> program.Cells []
        let missing = Array.zeroCreate<int> program.Cells

        for cell in onDemand do
            missing[cell] <- reads[cell].Length

            for read in reads[cell] do
                readers[read] <- cell :: readers[read]

        let order, isDone, ready = List<int>(), Array.zeroCreate<bool> program.Cells, Stack<int>()

        for demanded in onDemand do
            if not isDone[demanded] then ready.Push demanded

            while ready.Count > 0 do
                let cell = ready.Pop()
                let hasFewReaders = readers[cell].Length <= FewReaders
                isDone[cell] <- true
                order.Add cell

                for reader in readers[cell] do
                    missing[reader] <- missing[reader] - 1

                    if missing[reader] = 0 && hasFewReaders && not (program.Node reader).Operation.IsRandom then
                        ready.Push reader

        order.ToArray()

    /// Gives each step a column, and takes it back after its last reader. The result is their number and each cell's.
    let allocate (order: int[]) : int * int[] =
        let unread, columnOf, free =
            Array.zeroCreate<int> program.Cells, Array.zeroCreate<int> program.Cells, Stack<int>()
        let width (cell: int) = (program.Node cell).Operation.Width
        let mutable count = 0

        for read in Seq.append program.Outputs (order |> Seq.collect (fun cell -> reads[cell])) do
            unread[read] <- unread[read] + 1

        for cell in order do
            for read in reads[cell] do
                unread[read] <- unread[read] - 1

                if unread[read] = 0 then
                    for j in 0 .. width read - 1 do
                        free.Push(columnOf[read] + j)

            if width cell = 1 && free.Count > 0 then
                columnOf[cell] <- free.Pop()
            else
                columnOf[cell] <- count
                count <- count + width cell

        count, columnOf

    /// The cells in order, the number of columns, and the column of each cell.
    member _.Best() : int[] * int * int[] =
        let planned (order: int[]) =
            let count, columnOf = allocate order
            order, count, columnOf

        let (_, count, _) as first = planned onDemand
        if count <= FewReaders then
            first
        else
            List.minBy (fun (_, columns, _) -> columns) [ first; planned (whenReady ()) ]
