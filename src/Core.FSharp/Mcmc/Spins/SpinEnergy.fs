namespace MonteCarlo

/// The terms of a spin model with a coupling for each edge and an external field. The log weight is
/// InverseTemperature * (the couplings of the agreeing edges + each site's field for its colour).
[<Sealed>]
type internal SpinEnergy(graph: SpinGraph, edgeCouplings: float[], fields: float[][], inverseTemperature: float) =
    let couplings = graph.ByNeighbor edgeCouplings
    let total = Array.sum edgeCouplings

    /// A checked copy of one number for each of so many things, or of one that serves for all.
    static member Read(name: string, count: int, noun: string, values: seq<float>) : float[] =
        Require.notNull name values
        let given = values |> Seq.truncate (count + 2) |> Array.ofSeq

        if given.Length <> 1 && given.Length <> count then
            let found = if given.Length > count then "longer" else $"of length {given.Length}"
            Require.fail name $"hold one number, or one for each of {count} {noun}" found

        for value in given do
            Require.within name -1e100 1e100 value

        given

    /// The coupling to each entry of the graph's Neighbors.
    member _.Couplings: float[] = couplings

    member _.TotalCoupling: float = total
    member val HasNegativeCoupling: bool = edgeCouplings |> Array.exists (fun coupling -> coupling < 0.0)
    member _.InverseTemperature: float = inverseTemperature

    /// A site's field for each colour. Never changed.
    member _.FieldAt(site: int) : float[] = fields[if fields.Length = 1 then 0 else site]

    /// The log weight of a configuration, over the inverse temperature.
    member this.Sum(colors: byte[]) : float =
        let offsets, neighbors = graph.Offsets, graph.Neighbors
        let mutable sum = 0.0

        for site in 0 .. colors.Length - 1 do
            let field = this.FieldAt site
            sum <- sum + field[int colors[site]]

            for k in offsets[site] .. offsets[site + 1] - 1 do
                if neighbors[k] > site && colors[neighbors[k]] = colors[site] then
                    sum <- sum + couplings[k]

        sum

    /// What the log weight gains if a site has one colour in place of another.
    member this.Gain(colors: byte[], site: int, before: byte, after: byte) : float =
        let offsets, neighbors, field = graph.Offsets, graph.Neighbors, this.FieldAt site
        let mutable gain = field[int after] - field[int before]

        for k in offsets[site] .. offsets[site + 1] - 1 do
            let color = colors[neighbors[k]]

            if color = after then gain <- gain + couplings[k]
            elif color = before then gain <- gain - couplings[k]

        inverseTemperature * gain
