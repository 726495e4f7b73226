namespace MonteCarlo

open System
open System.Collections.Generic

/// What a batch of independent tours found: the log of the total weight at each step, and the states that reached the
/// last step, each with its tour and its log weight.
[<NoEquality; NoComparison>]
type internal TourBatch<'S> =
    { Tours: int; LogSums: float[]; Finished: List<struct (int * 'S * float)>; Invalid: int64 }

/// A run of the pruned-enriched Rosenbluth method. Its errors come from the spread between independent tours.
[<Sealed>]
type PrunedEnrichedRun<'S> internal (batches: TourBatch<'S>[]) =
    let tours = batches |> Array.sumBy _.Tours
    let logSums = batches |> Array.map _.LogSums
    let batchShares = batches |> Array.map (fun batch -> float batch.Tours / float tours)
    let totals = Array.init logSums[0].Length (fun step -> LogSum.over logSums.Length (fun b -> logSums[b][step]))
    let lastStep = totals.Length - 1

    let history =
        { PopulationHistory.Start with
            Steps = int64 totals.Length
            Invalid = batches |> Array.sumBy _.Invalid
            CollapsedAt = totals |> Array.tryFindIndex ((=) -infinity) |> Option.map int64 |> Option.toNullable }

    /// Each batch's share of the weight at a step.
    let shares (step: int) : float[] = logSums |> Array.map (fun sums -> LogWeights.relative totals[step] sums[step])

    let effectiveBatches (step: int) : float = 1.0 / (shares step |> Array.sumBy (fun share -> share * share))

    let fewTours (step: int) : Warning list =
        [ if effectiveBatches step < 20.0 then
              Warning(
                  WarningKind.FewAncestors,
                  $"Only about {Digits.significant 2 (effectiveBatches step)} tours contribute at step {step}, so the "
                  + "estimate may be too low and its error too small. Use more tours."
              ) ]

    /// The delta method for the log of the weight at a step, less the log of a total that has these shares.
    let estimate (value: float) (scale: float) (step: int) (baseline: float[]) : Estimate =
        let isEmpty = totals[step] = -infinity
        let count = float logSums.Length
        let spread = Dense.norm (Array.map2 (-) (shares step) baseline)
        let error = if isEmpty || count < 2.0 then infinity else scale * spread * sqrt (count / (count - 1.0))
        let df = if isEmpty then 1.0 else Math.Max(1.0, effectiveBatches step - 1.0)
        let past = if isEmpty then history else { history with CollapsedAt = Nullable() }
        let found = if isEmpty then -infinity else value
        let warnings = Array.ofList (past.Warnings @ fewTours step)
        Estimate(found, error, int64 tours, false, Intervals.student found error df, warnings)

    let population =
        let reached = batches |> Seq.collect _.Finished |> Array.ofSeq
        let all = if reached.Length > 0 then reached else [| struct (0, Unchecked.defaultof<'S>, -infinity) |]
        let logs, scaled = all |> Array.map (fun struct (_, _, logWeight) -> logWeight), Array.zeroCreate all.Length
        let struct (sums, _) = LaneWeights.scale (Span logs) (Span scaled)
        let weights = { Logs = logs; Scaled = scaled; Sums = sums; Offset = log (float all.Length / float tours) }
        let groups = AncestorGroups(all |> Array.map (fun struct (tour, _, _) -> tour), tours)
        let states = all |> Array.map (fun struct (_, state, _) -> state)
        WeightedPopulation(states, weights, Genealogy groups, { history with OtherWarnings = fewTours lastStep })

    /// The weighted states that reached the last step.
    member _.Population: WeightedPopulation<'S> = population

    /// The log of an unbiased estimate of the normalising constant at a step: the mean product of the factors up to
    /// it. The first draws are step 0.
    member _.LogConstant(step: int) : Estimate =
        Require.within (nameof step) 0 lastStep step
        estimate (totals[step] - log (float tours)) 1.0 step batchShares

    /// The average increase per step in the log normalising constant between two steps. The standard error allows for
    /// their correlation. For long self-avoiding walks it is near the log of the connective constant.
    member _.LogGrowthRate(fromStep: int, toStep: int) : Estimate =
        Require.within (nameof fromStep) 0 (lastStep - 1) fromStep
        Require.within (nameof toStep) (fromStep + 1) lastStep toStep
        let scale = 1.0 / float (toStep - fromStep)
        estimate (scale * (totals[toStep] - totals[fromStep])) scale toStep (shares fromStep)

    /// Warnings that the estimates at the last step may be unreliable.
    member this.Warnings: IReadOnlyList<Warning> = (this.LogConstant lastStep).Warnings

    /// The tours and the last log constant, then a line for each warning.
    override this.ToString() : string =
        let found = this.LogConstant lastStep

        $"{Digits.count (int64 tours)} tours, log constant {Digits.plusMinus found.Value found.StandardError}"
        |> Digits.withWarnings found.Warnings
