namespace MonteCarlo

/// Checked copies of what a caller wants drawn.
module internal ChartInputs =
    /// At least one item, and no null.
    let items (name: string) (values: seq<'T>) : 'T[] =
        Require.notNull name values
        let copied = Array.ofSeq values
        if copied.Length = 0 then Require.fail name "hold at least one item" "empty"
        copied |> Array.iter (fun item -> Require.notNull name item)
        copied

    let named (name: string) (values: seq<string * 'T>) : (string * 'T)[] =
        let copied = items name values

        for label, value in copied do
            Require.notNull name label
            Require.notNull name value

        copied

    /// Chains of one length, at least 2, of finite values.
    let chains (name: string) (values: float[][]) : float[][] =
        let copied = items name values |> Array.map (Observations.finite name 2)

        for chain in copied do
            if chain.Length <> copied[0].Length then
                Require.fail name "have one length" $"of lengths {copied[0].Length} and {chain.Length}"

        copied

    /// The first two coordinates of each finite point.
    let plane (name: string) (points: seq<float[]>) : float[] * float[] =
        let copied = items name points

        for point in copied do
            if point.Length < 2 then
                Require.fail name "have at least two coordinates each" $"a point with {point.Length}"

            for x in point do
                Require.finite name x

        Array.map (Array.item 0) copied, Array.map (Array.item 1) copied

    /// C#'s tuples as F#'s.
    let pairs (name: string) (values: seq<struct ('A * 'B)>) : seq<'A * 'B> =
        Require.notNull name values
        values |> Seq.map (fun (struct (first, second)) -> first, second)
