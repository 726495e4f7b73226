namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A multilevel Monte Carlo problem: successively finer approximations, each coupled to the one below, and the limits
/// on a run.
[<Sealed>]
type Multilevel
    internal (cost: int -> float, difference: int -> Rand<float>, pilot: int, maxLevel: int, maxSamples: int64) =
    /// The number of samples with which each level starts.
    member _.Pilot: int = pilot

    /// The finest level that a run may use.
    member _.MaxLevel: int = maxLevel

    /// The most samples that a run may take on one level.
    member _.MaxSamples: int64 = maxSamples

    member internal _.Cost: int -> float = cost
    member internal _.Difference: int -> Rand<float> = difference

[<Sealed>]
type internal LevelTally(level: int) =
    inherit MomentsTally<RunningMoments>()
    override _.Kind: string = $"level-{level}"
    override _.Blank() : PortableTally<float, RunningMoments, RunningMoments> = LevelTally level
    override this.Finish(_: Warning list) : RunningMoments = this.Total

/// The adaptive algorithm of Giles (2008): half of the squared error goes to the variance, and half to the bias.
module internal MultilevelRun =
    let modelAt (difference: int -> Rand<float>) (level: int) : Rand<float> =
        let model = difference level
        if isNull (box model) then
            Require.fail (nameof difference) $"give a model at level {level}" "null"
        model

    let costAt (cost: int -> float) (level: int) : float =
        let stated = cost level
        if not (stated > 0.0 && stated < infinity) then
            Require.fail (nameof cost) $"be positive and finite at level {level}" stated
        stated

    /// The samples that reach a standard error at the least cost: in proportion to sqrt(variance / cost).
    let private wanted (error: float) (levels: LevelSummary[]) : float[] =
        let spreads = levels |> Array.map (fun level -> level.Moments.StandardDeviation / error)

        // A level whose differences are rarely other than 0 may have shown none yet.
        for l in 2 .. spreads.Length - 1 do
            spreads[l] <- Math.Max(spreads[l], spreads[l - 1] / 8.0)

        let roots = levels |> Array.map (fun level -> sqrt level.Cost)
        let total = Dense.dot roots.Length spreads roots
        Array.map2 (fun spread root -> if spread = 0.0 then 0.0 else ceil (total * spread / root)) spreads roots

    /// Whether a level has a heavy tail and enough of the variance for that to matter. With less than 2% of it, even
    /// five times its variance would add under 4% to the standard error.
    let private isDoubtful (levels: LevelSummary[]) (level: LevelSummary) : bool =
        let error = levels |> Array.map _.Moments.StandardError |> Dense.norm
        not (MeanEstimate.heavyTail level.Moments).IsEmpty
        && level.Moments.StandardError > sqrt 0.02 * error

    let private finish
        (share: float)
        (left: float)
        (hierarchy: Multilevel)
        (levels: LevelSummary[])
        : MultilevelEstimate =
        let value = Array.sumBy (fun (level: LevelSummary) -> level.Mean) levels
        let error = levels |> Array.map _.Moments.StandardError |> Dense.norm
        let samples = levels |> Array.sumBy _.Samples

        let warnings =
            [| if left > share then
                   let message = $"The bias is still too large for the target error at level {hierarchy.MaxLevel}."
                   Warning(WarningKind.BudgetSpent, $"{message} Raise the maximum level or loosen the target.")
               if error > share && levels |> Array.exists (fun level -> level.Samples = hierarchy.MaxSamples) then
                   let message =
                       $"A level reached {Digits.count hierarchy.MaxSamples} samples before the target was met."
                   Warning(WarningKind.BudgetSpent, $"{message} Raise the limit on samples or loosen the target.")
               for level in levels do
                   for warning in (MeanEstimate.ofMoments level.Moments).Warnings do
                       if warning.Kind <> WarningKind.HeavyTail || isDoubtful levels level then
                           Warning(warning.Kind, $"Level {level.Level}: {warning.Message}") |]

        // No Welch degrees of freedom are below those of the smallest sample.
        let df = float ((levels |> Array.minBy _.Samples).Samples - 1L)

        let interval (level: float) =
            let sampling = Intervals.student value error df level
            ConfidenceInterval(sampling.Lower - left, sampling.Upper + left, level)

        MultilevelEstimate(Estimate(value, error, samples, false, interval, warnings), left, levels)

    let run (error: float) (hierarchy: Multilevel) (rng: byref<Rng>) : MultilevelEstimate =
        let share = error * sqrt 0.5
        let models, levels = ResizeArray<Rand<float>>(), ResizeArray<LevelSummary>()
        let mutable stream = Runner.root &rng
        let mutable isDone = false

        // A file of release 0.1.0 holds the runs that its rules asked for.
        let isCautious = not rng.IsFirstRevision
        let biasOf = if isCautious then MultilevelBias.estimate else MultilevelBias.fitted
        let needsLevel (found: LevelSummary[]) =
            biasOf found > share || (isCautious && MultilevelBias.isTooCoarse found)

        // More samples usually show that a tail is not heavy after all.
        let targetOf (found: LevelSummary[]) (l: int) (target: float) =
            let isShort = isCautious && float found[l].Samples < 4.0 * Math.Max(target, float hierarchy.Pilot)
            if isShort && isDoubtful found found[l] then
                Math.Max(target, 2.0 * float found[l].Samples)
            else
                target

        // Each pass adds a level, or at least 1% to the samples of one, so the two caps bound the loop.
        while not isDone do
            let found = levels.ToArray()

            let more =
                wanted share found
                |> Array.mapi (targetOf found)
                |> Array.mapi (fun l target ->
                    let taken, room = found[l].Samples, hierarchy.MaxSamples - found[l].Samples
                    let step = Math.Clamp(target - float taken, ceil (0.01 * float taken), 9.0 * float taken)
                    if target > float taken then Math.Min(int64 step, room) else 0L)

            if found.Length >= 3 && Array.exists (fun count -> count > 0L) more then
                for l in 0 .. found.Length - 1 do
                    if more[l] > 0L then
                        let budget = Budget(0.0, 0.0, more[l], more[l])
                        let moments = Runner.run budget models[l] (LevelTally l) &stream
                        levels[l] <- LevelSummary(l, found[l].Cost, found[l].Moments.Merge moments)
            elif found.Length < 3 || (found.Length <= hierarchy.MaxLevel && needsLevel found) then
                let l = found.Length
                let cost = costAt hierarchy.Cost l
                let budget = Budget.samples (Math.Min(int64 hierarchy.Pilot, hierarchy.MaxSamples))
                models.Add(modelAt hierarchy.Difference l)
                levels.Add(LevelSummary(l, cost, Runner.run budget models[l] (LevelTally l) &stream))
            else
                isDone <- true

        finish share (biasOf (levels.ToArray())) hierarchy (levels.ToArray())
