namespace MonteCarlo

open System

/// The linear equations of a finite chain, by the elimination of Grassmann, Taksar and Heyman (1985). It never reads
/// the diagonal and never subtracts, so tiny answers keep their relative accuracy, and the weights may be either
/// probabilities or rates.
[<Sealed>]
type internal StateReduction(weights: float[][]) =
    let count = weights.Length
    let graph = StateGraph weights

    let others (states: int[]) : int[] = Array.init count id |> Array.except states
    let flow (into: int[]) (i: int) : float = into |> Array.sumBy (fun j -> weights[i][j])

    /// Removes the states from the last down to `lowest`, sending what enters each to where it would go next. A row
    /// holds the weights among the states, then the weight of leaving them all, then any right-hand sides. It ends
    /// divided by its outflow, which is returned.
    let eliminate (lowest: int) (rows: float[][]) : float[] =
        let size = rows.Length
        let outflows = Array.zeroCreate<float> size

        for k in size - 1 .. -1 .. lowest do
            let pivot = rows[k]
            let outflow = pivot[size] + VectorSum.sum (Span(pivot, 0, k))

            if outflow < 1e-305 then
                invalidOp
                    "Some states are left with a probability below 1e-305, too small to analyse. Use fewer states."

            outflows[k] <- outflow
            let live = [| 0 .. pivot.Length - 1 |] |> Array.filter (fun j -> (j < k || j >= size) && pivot[j] > 0.0)

            for j in live do
                pivot[j] <- pivot[j] / outflow

            for i in 0 .. k - 1 do
                let row = rows[i]
                let entering = row[k]

                if entering > 0.0 then
                    for j in live do
                        row[j] <- row[j] + entering * pivot[j]

        outflows

    /// For each of the states, the expected total of each reward until the chain leaves them all.
    let totals (states: int[]) (rewards: int -> float[]) : float[][] =
        let outside = others states

        let rows =
            states
            |> Array.map (fun i ->
                Array.concat [ states |> Array.map (fun j -> weights[i][j]); [| flow outside i |]; rewards i ])

        eliminate 0 rows |> ignore
        let solved = rows |> Array.map (Array.skip (states.Length + 1))

        for k in 0 .. states.Length - 1 do
            let sums = solved[k]

            for j in 0 .. k - 1 do
                if rows[k][j] > 0.0 then
                    for c in 0 .. sums.Length - 1 do
                        sums[c] <- sums[c] + rows[k][j] * solved[j][c]

        solved

    /// The stationary masses of a closed class, on any scale, each as a fraction and a power of two: a mass beyond
    /// the range of a double may lie between two that matter.
    let scaledMasses (members: int[]) : float[] * int[] =
        let rows = Dense.block members weights |> Array.map (fun row -> Array.append row [| 0.0 |])
        let outflows = eliminate 1 rows
        let fractions, powers = Array.create members.Length 1.0, Array.zeroCreate<int> members.Length

        for k in 1 .. members.Length - 1 do
            let sources = [| 0 .. k - 1 |] |> Array.filter (fun i -> rows[i][k] > 0.0 && fractions[i] > 0.0)

            if sources.Length = 0 then
                invalidOp "Some states are entered with a probability too small for a double. Use fewer states."

            let top = sources |> Array.map (fun i -> powers[i] + Math.ILogB(rows[i][k])) |> Array.max
            let inflow = sources |> Array.sumBy (fun i -> fractions[i] * Math.ScaleB(rows[i][k], powers[i] - top))
            let below = Math.ILogB(outflows[k])
            let mass = inflow / Math.ScaleB(outflows[k], -below)
            fractions[k] <- Math.ScaleB(mass, -(Math.ILogB mass))
            powers[k] <- top - below + Math.ILogB mass

        fractions, powers

    let masses = lazy (graph.ClosedClasses |> Array.map (fun members -> members, scaledMasses members))

    let checkedTargets (targets: seq<int>) : int[] =
        Require.notNull (nameof targets) targets
        let states = targets |> Seq.distinct |> Array.ofSeq
        if states.Length = 0 then Require.fail (nameof targets) "hold a state" "empty"

        for state in states do
            Require.within (nameof targets) 0 (count - 1) state

        states

    member _.Graph: StateGraph = graph

    member _.StationaryDistributions() : float[][] =
        masses.Value
        |> Array.map (fun (members, (fractions, powers)) ->
            let top, distribution = Array.max powers, Array.zeroCreate<float> count
            members |> Array.iteri (fun k i -> distribution[i] <- Math.ScaleB(fractions[k], powers[k] - top))
            Weights.normalize (nameof weights) distribution)

    member this.StationaryDistribution() : float[] =
        match this.StationaryDistributions() with
        | [| distribution |] -> distribution
        | distributions ->
            invalidOp (
                $"The chain has {distributions.Length} closed classes, each with a stationary distribution. "
                + "Use StationaryLaws."
            )

    /// Entry [i][j] is the stationary flow from j to i over the mass of i, within each closed class, and 0 elsewhere.
    member _.ReversedWeights() : float[][] =
        let reversed = Array.init count (fun _ -> Array.zeroCreate<float> count)

        for members, (fractions, powers) in masses.Value do
            for a in 0 .. members.Length - 1 do
                let row = reversed[members[a]]

                for b in 0 .. members.Length - 1 do
                    let back = weights[members[b]][members[a]]
                    row[members[b]] <- Math.ScaleB(back * fractions[b] / fractions[a], powers[b] - powers[a])

        reversed

    /// Entry [i][c] is the chance from state i that set c is the first of the disjoint sets to be entered.
    member _.FirstEntry(sets: int[][]) : float[][] =
        let all = Array.concat sets
        let chances = Array.init count (fun _ -> Array.zeroCreate<float> sets.Length)
        sets |> Array.iteri (fun c members -> members |> Array.iter (fun i -> chances[i][c] <- 1.0))
        let undecided = graph.Reaching(all, (fun _ -> true)) |> Array.except all

        totals undecided (fun i -> sets |> Array.map (fun members -> flow members i))
        |> Array.iteri (fun k row -> chances[undecided[k]] <- row |> Array.map (min 1.0))

        chances

    member this.HittingProbabilities(targets: seq<int>) : float[] =
        this.FirstEntry [| checkedTargets targets |] |> Array.map Array.head

    member _.MeanHittingTimes(targets: seq<int>) : float[] =
        let goal = checkedTargets targets
        let times = Array.create count infinity
        goal |> Array.iter (fun i -> times[i] <- 0.0)
        let lost = others (graph.Reaching(goal, (fun _ -> true)))
        let certain = others (Array.append goal (graph.Reaching(lost, (fun i -> times[i] > 0.0))))
        totals certain (fun _ -> [| 1.0 |]) |> Array.iteri (fun k row -> times[certain[k]] <- row[0])
        times
