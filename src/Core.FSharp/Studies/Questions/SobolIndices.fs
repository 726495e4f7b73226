namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// The shares of an output's variance that are due to one input, or to a group of them. They are estimates, so one
/// near 0 or 1 may lie a little outside that range.
[<Sealed>]
type SobolIndex internal (name: string, inputs: string[], first: Estimate, total: Estimate) =
    /// The name of the input or group. Correlated inputs are one group, whose name lists them: "a, b".
    member _.Name: string = name

    /// The names of the inputs that these indices cover.
    member _.Inputs: IReadOnlyList<string> = Array.AsReadOnly inputs

    /// The first-order index, Var E[Y | X] / Var Y: the share of the variance that learning X would remove on average.
    member _.First: Estimate = first

    /// The total index: the share that would remain if every other input were known. It includes X's interactions.
    member _.Total: Estimate = total

    /// The name and both indices.
    override _.ToString() : string =
        $"{name}: first order {Digits.plusMinus first.Value first.StandardError}, "
        + $"total {Digits.plusMinus total.Value total.StandardError}"

/// The first-order and total Sobol indices of a formula's inputs.
[<Sealed>]
type SobolIndices internal (indices: SobolIndex[], mean: Estimate, variance: Estimate, evaluations: int64) =
    /// Every input or group, from the greatest total index to the least.
    member _.Indices: IReadOnlyList<SobolIndex> = Array.AsReadOnly indices

    /// The indices of the input or group with this name. An input inside a group has no indices of its own, so asking
    /// for it throws an `ArgumentException`.
    member _.Item
        with get (name: string): SobolIndex =
            match indices |> Array.tryFind (fun index -> index.Inputs |> Seq.contains name) with
            | Some group when indices |> Array.forall (fun index -> index.Name <> name) ->
                let rule = $"be that of the whole group \"{group.Name}\", whose inputs have no indices of their own"
                raise (Require.error (nameof name) rule $"\"{name}\"")
            | _ -> NamedParts.find "inputs or groups" (fun (index: SobolIndex) -> index.Name) indices name

    /// The output's mean.
    member _.Mean: Estimate = mean

    /// The output's variance, of which the indices are shares.
    member _.Variance: Estimate = variance

    /// The number of evaluations of the formula, which is the base samples times (d + 2) for d inputs or groups.
    member _.Evaluations: int64 = evaluations

    /// A table of the indices with their standard errors, then a line for each warning.
    override _.ToString() : string =
        let cell (share: Estimate) =
            let error = Math.Max(share.StandardError, 1e-4)
            $"{Digits.within error share.Value} ± {Digits.significant 2 share.StandardError}"

        let own (index: SobolIndex) =
            Seq.except variance.Warnings index.Total.Warnings
            |> Seq.map (fun warning -> Warning(warning.Kind, $"{index.Name}: {warning.Message}"))

        Digits.table
            [ [ "input"; "first order"; "total" ]
              for index in indices do
                  [ index.Name; cell index.First; cell index.Total ] ]
        |> Digits.withWarnings (Seq.append variance.Warnings (Seq.collect own indices))

/// One replicate's sums, of values that are centred and scaled.
[<NoEquality; NoComparison>]
type internal PickFreezeSums =
    {
        Sum: float
        Output: PowerSums
        /// For each group, the sum of f(B) times the change in f(A) when the group is taken from B.
        Products: float[]
        Changes: PowerSums[]
    }

/// The pick-freeze estimators of Saltelli et al. (2010) for the first-order index and Jansen (1999) for the total one.
/// The output is centred by a pilot, since the first would otherwise lose its precision to a large mean.
[<Sealed>]
type internal PickFreeze(formula: FactoredFormula, groups: (string * int[])[], replicates: SobolReplicates) =
    let all = Array.init formula.Factors.Length id

    /// The output's rough mean and standard deviation.
    member private _.Pilot(rng: byref<Rng>) : float * float =
        use blocks = new FactorBlocks(formula)
        let mutable stream = Streams.ofSeed (Direct.bits &rng)
        stream.Context <- (RunContext.Unless rng.Context).Nested
        let rows = Math.Min(formula.Rows, 4 * replicates.Points)
        blocks.Draw(0, all, SobolReplicates.Design &stream, 0, 0, rows, &stream) |> ignore
        blocks.Evaluate(rows, &stream)
        let moments = RunningMoments.Of(Span.op_Implicit (blocks.Output(0, rows)))
        moments.Mean, (if moments.StandardDeviation > 0.0 then moments.StandardDeviation else 1.0)

    member private _.Replicate
        (centre: float, scale: float, progress: ProgressCounter, rng: byref<Rng>)
        : PickFreezeSums =
        use blocks = new FactorBlocks(formula)
        let design, rows, unit = SobolReplicates.Design &rng, Math.Min(formula.Rows, replicates.Points), 1.0 / scale
        let values, centred = Array.zeroCreate<float> rows, Array.zeroCreate<float> rows
        let terms = Array.zeroCreate<float> rows
        let products, changes = Array.zeroCreate<float> groups.Length, Array.create groups.Length PowerSums.Zero
        let mutable sum = 0.0
        let mutable output = PowerSums.Zero

        for first in 0..rows .. replicates.Points - 1 do
            let next = blocks.Draw(0, all, design, 0, first, rows, &rng)
            blocks.Draw(1, all, design, next, first, rows, &rng) |> ignore

            // This leaves f(A) in `values`, the centred f(B) in `centred`, and every factor read from A.
            for block in 1..-1..0 do
                blocks.Read(block, all)
                blocks.Evaluate(rows, &rng)
                blocks.Output(0, rows).CopyTo(Span values)

                for row in 0 .. rows - 1 do
                    terms[row] <- (values[row] - centre) * unit

                if block = 1 then terms.CopyTo(centred, 0)
                sum <- sum + VectorSum.sum (Span terms)
                output <- PowerSums.Add(output, PowerSums.Take(Span terms))

            for group in 0 .. groups.Length - 1 do
                blocks.Read(1, snd groups[group])
                blocks.Evaluate(rows, &rng)
                blocks.Read(0, snd groups[group])
                let mixed = blocks.Output(0, rows)

                for row in 0 .. rows - 1 do
                    terms[row] <- (mixed[row] - values[row]) * unit

                products[group] <- products[group] + Dense.dot rows centred terms
                changes[group] <- PowerSums.Add(changes[group], PowerSums.Take(Span terms))

            progress.Advance(int64 rows)

        { Sum = sum; Output = output; Products = products; Changes = changes }

    member private _.Indices(centre: float, scale: float, sums: PickFreezeSums[]) : SobolIndices =
        let n, count = float replicates.Points, replicates.Count
        let means = sums |> Array.map (fun found -> found.Sum / (2.0 * n))
        let mean = SobolReplicates.Mean(means, [])

        // Squares about the pooled mean are too low by the variance of that mean.
        let variances =
            (sums, means)
            ||> Array.map2 (fun found own ->
                found.Output.Squares / (2.0 * n) - mean.Value * (2.0 * own - mean.Value)
                + mean.StandardError * mean.StandardError)

        let variance = Array.average variances

        if not (variance > 0.0) then
            invalidOp (
                $"The formula had the same value in all {Digits.count (2L * replicates.Samples)} samples, so it has no "
                + "variance to share among its inputs. If it varies only rarely, use more base samples."
            )

        let shared =
            (sums |> Array.map _.Output |> Array.reduce (fun a b -> PowerSums.Add(a, b)))
                .Warnings(2L * replicates.Samples)
        let rounding = Roundoff * (1.0 + abs centre / (scale * sqrt variance))

        /// The ratio of two means, with its error by the delta method.
        let share (warnings: Warning list) (parts: float[]) =
            let value = Array.average parts / variance
            let residuals = Array.map2 (fun part whole -> (part - value * whole) / variance) parts variances
            let error = RunningMoments.Of(ReadOnlySpan residuals).StandardError
            SobolReplicates.Estimate(value, (if value = 0.0 then error else Math.Max(error, rounding)), count, warnings)

        let index (group: int) (name: string, factors: int[]) =
            let changes =
                sums
                |> Array.map (fun found -> found.Changes[group])
                |> Array.reduce (fun a b -> PowerSums.Add(a, b))

            let warnings =
                if changes.Squares = 0.0 then
                    let message =
                        "Redrawing this input never changed the output, so its indices are estimated as 0. "
                        + "If it could matter in rare cases, use more base samples."
                    Warning(WarningKind.NoVariation, message) :: shared
                elif shared.IsEmpty then
                    changes.Warnings replicates.Samples
                else
                    shared

            SobolIndex(
                name,
                factors |> Array.collect (fun factor -> formula.Factors[factor].Members),
                share warnings (sums |> Array.map (fun found -> found.Products[group] / n)),
                share warnings (sums |> Array.map (fun found -> found.Changes[group].Squares / (2.0 * n)))
            )

        SobolIndices(
            Array.mapi index groups |> Seq.sortByDescending _.Total.Value |> Array.ofSeq,
            SobolReplicates.Estimate(centre + scale * mean.Value, scale * mean.StandardError, count, shared),
            SobolReplicates.Mean(variances |> Array.map (fun own -> own * scale * scale), shared),
            replicates.Samples * int64 (groups.Length + 2)
        )

    member private this.Run(rng: byref<Rng>) : SobolIndices =
        let centre, scale = this.Pilot &rng
        let replicate (progress: ProgressCounter) =
            Job(fun _ stream -> this.Replicate(centre, scale, progress, &stream))
        this.Indices(centre, scale, replicates.Run("A run for Sobol indices", replicate, &rng))

    /// The indices of some named groups of inputs, and of each factor that is in none of them.
    static member Create(baseSamples: int64, groups: (string * seq<string>)[], output: Uncertain) : Rand<SobolIndices> =
        SobolReplicates.Check(nameof baseSamples, baseSamples)
        let formula = FactoredFormula(FormulaRewriting.seeded [| Uncertain.NodeOf(nameof output, output) |])
        if formula.Factors.Length = 0 then
            Require.fail (nameof output) "have at least one random input" output

        let named = groups |> Array.map (fun (name, inputs) -> name, formula.Select(nameof groups, inputs))
        let grouped = HashSet(Seq.collect snd named)

        let every =
            [| yield! named
               for i, factor in Array.indexed formula.Factors do
                   if not (grouped.Contains i) then factor.Name, [| i |] |]

        NamedParts.requireDistinct (nameof groups) (Seq.map fst every)
        let method = PickFreeze(formula, every, SobolReplicates baseSamples)
        Rand.define (Sampler(fun rng -> method.Run &rng))
