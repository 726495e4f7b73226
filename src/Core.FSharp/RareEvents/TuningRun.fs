namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The quantity that is minimised when an importance sampling proposal is tuned.
type TuningCriterion =
    /// The cross-entropy from the zero-variance proposal. It needs the fewest samples.
    | CrossEntropy = 0
    /// The estimator's variance, starting from the cross-entropy fit.
    | Variance = 1

[<NoEquality; NoComparison>]
type internal TuningSettings =
    { Samples: int
      Pilots: int
      Elite: float
      MaxLevels: int
      Criterion: TuningCriterion
      Tolerance: float
      MixtureComponents: int }

/// The settings for tuning an importance sampling proposal by the cross-entropy method.
[<Sealed>]
type Tuning internal (settings: TuningSettings) =
    member internal _.Settings: TuningSettings = settings

/// One tuning run: the proposal so far and the table of its stages. A mixture starts away from the `known` proposals.
[<Sealed>]
type internal TuningRun<'T>
    (settings: TuningSettings, nominal: Family<'T>, valueAt: 'T -> float, isScore: bool, known: Family<'T> list) =
    /// The pilots in a row that may fail to raise the level.
    [<Literal>]
    let Patience = 5

    /// The fewest draws to which a level is fitted.
    [<Literal>]
    let LeastElite = 5

    /// The best draws of the first pilot that are kept, to show the modes of an event.
    [<Literal>]
    let BestDraws = 50

    /// The most draws in a pilot of the search for missed modes, for each component of its mixture.
    [<Literal>]
    let SearchDraws = 250

    let stages = ResizeArray<TuningStage>()
    let flattest = nominal.Definition.Flattest |> Option.map (fun flatten -> nominal.At(flatten nominal.Values))
    let mixture = MixtureTuning(nominal, settings.MixtureComponents)
    let mutable proposal = nominal
    let mutable evaluations = 0L

    /// From the first pilot: the draws with the highest scores, and some that were not chosen by their score.
    let mutable best: 'T[] = [||]
    let mutable ordinary: 'T[] = [||]

    let reaching (level: float) (draws: struct ('T * float)[]) : struct ('T * float)[] =
        draws |> Array.map (fun (struct (x, score)) -> struct (x, (if score >= level then 1.0 else 0.0)))

    /// Adds a pilot to a pool, and fits the proposal to that pool.
    let refit (pool: PilotPool<'T>) (criterion: TuningCriterion) (level: float) (draws: struct ('T * float)[]) : unit =
        let before = pool.Count
        pool.Add(proposal.Law, draws)
        let mutable size = 0.0

        if pool.Count > 0 && settings.MixtureComponents > 1 then
            mixture.Fit(known, pool.Points, pool.LogWeights)
            size <- pool.EffectiveSize
            proposal <- mixture.Exploring
        elif pool.Count > 0 then
            let fitted, effective = pool.Fit()
            let isFree =
                if settings.Tolerance > 0.0 then
                    pool.Screen settings.Tolerance
                else
                    Array.map (fun _ -> true) fitted

            // A wider distribution, with the weight of one draw, keeps possible the points that no pilot drew.
            let widened (values: float[]) =
                let blend = (defaultArg flattest proposal).Toward(values, fun _ -> effective / (effective + 1.0))
                nominal.Toward(blend.Values, fun i -> if isFree[i] then 1.0 else 0.0)

            let closest = widened fitted
            size <- effective

            proposal <-
                if criterion = TuningCriterion.Variance then
                    widened (pool.MinimizeVariance(closest, isFree)).Values
                else
                    closest

        stages.Add(TuningStage(level, pool.Count - before, size, proposal.Values))

    /// The elite's lowest score. Where ties hold that at the last level, the next score up, if enough draws reach it.
    let nextLevel (last: float) (draws: struct ('T * float)[]) : float =
        let scores = draws |> Array.map (fun (struct (_, score)) -> score) |> Array.sort
        let elite = Math.Max(LeastElite, int (Math.Round(settings.Elite * float scores.Length)))
        let higher = scores[scores.Length - elite ..] |> Array.filter (fun score -> score > last)
        if higher.Length >= LeastElite then higher[0] else last

    let stalled (goal: float) (last: float) (advice: string) : exn =
        InvalidOperationException(
            $"The levels stalled at {Require.show last}, short of {Require.show goal}, after {stages.Count} pilots. "
            + $"{advice} Check that the event is possible. If it is, try another family or splitting, or more mixture "
            + "components if it has several modes.\n"
            + TuningStage.Table stages
        )

    member private _.Pilot(rng: byref<Rng>) : struct ('T * float)[] =
        let model = proposal.Law |> Rand.map (fun x -> struct (x, valueAt x))
        let tally = PilotTally<'T>(if isScore then Double.IsNaN >> not else Double.IsFinite)
        evaluations <- evaluations + int64 settings.Samples
        Runner.run (Budget.samples (int64 settings.Samples)) model tally &rng

    /// Raises the level until a pilot's elite reaches the goal, and gives that pilot.
    member private this.RaiseLevels(goal: float, rng: byref<Rng>) : struct ('T * float)[] =
        let mutable last = -infinity
        let mutable stalledSteps = 0
        let mutable draws = this.Pilot &rng
        let mutable level = nextLevel last draws
        let least = Math.Min(level, goal)

        best <-
            draws
            |> Array.filter (fun (struct (_, score)) -> score >= least)
            |> Array.sortBy (fun (struct (_, score)) -> -score)
            |> Array.truncate BestDraws
            |> Array.map (fun (struct (x, _)) -> x)

        ordinary <- draws |> Array.truncate 200 |> Array.map (fun (struct (x, _)) -> x)

        while level < goal do
            refit (PilotPool nominal) TuningCriterion.CrossEntropy level (reaching level draws)
            stalledSteps <- if level > last then 0 else stalledSteps + 1
            last <- level
            if stalledSteps = Patience then
                raise (stalled goal last "More samples may help.")
            if stages.Count = settings.MaxLevels then
                raise (stalled goal last "More levels or a smaller elite may help.")
            draws <- this.Pilot &rng
            level <- nextLevel last draws

        draws

    member private _.Evaluations: int64 = evaluations

    /// Runs all the pilots, and gives the pool of those at the last level.
    member private this.Tune(goal: float, rng: byref<Rng>) : PilotPool<'T> =
        let pool = PilotPool nominal

        for pilot in 1 .. settings.Pilots do
            let draws = if isScore && pilot = 1 then this.RaiseLevels(goal, &rng) else this.Pilot &rng
            refit pool settings.Criterion goal (if isScore then reaching goal draws else draws)

        if pool.Count = 0 then
            invalidOp
                "The function was 0 at every draw of the pilots. Use more samples, or tune for an event by its score."

        pool

    /// If the first pilot suggests modes that the proposal has missed, tunes a mixture to find them. It draws from a
    /// copy of the state, so that what follows is the same with or without it.
    member private _.SearchModes(goal: float, state: Rng) : MissedModes =
        let logRatio (x: 'T) = proposal.Law.LogDensity x - nominal.Law.LogDensity x

        if isScore && MissedModes.AreSuspected(logRatio, best, ordinary) then
            let components = Math.Max(8, 2 * settings.MixtureComponents)

            let wider =
                { settings with
                    MixtureComponents = components
                    Samples = Math.Min(settings.Samples, SearchDraws * components)
                    Pilots = 2
                    MaxLevels = 2 * stages.Count }

            let search = TuningRun(wider, nominal, valueAt, true, [ proposal ])
            let mutable stream = state

            let found =
                try
                    let pool = search.Tune(goal, &stream)
                    let logWeights =
                        pool.LogWeights |> Array.map (fun logWeight -> logWeight - log (float wider.Samples))
                    MissedModes(Array.map logRatio pool.Points, logWeights)
                with
                // A search that stalls, or leaves the model's domain, says nothing about the proposal.
                | :? InvalidOperationException
                | :? ArgumentException
                | :? ReplicationException -> MissedModes.None

            evaluations <- evaluations + search.Evaluations
            found
        else
            MissedModes.None

    /// Tunes for the event that the score reaches the goal, or for the mean if the function is no score.
    member this.Run(goal: float, rng: byref<Rng>) : TunedSampler<'T> =
        let pool = this.Tune(goal, &rng)
        if settings.MixtureComponents > 1 then proposal <- mixture.Fitted
        let missed = this.SearchModes(goal, rng)

        let indicator (x: 'T) =
            let score = valueAt x
            if score >= goal then 1.0
            elif score < goal then 0.0
            else nan

        let integrand = if isScore then indicator else valueAt
        TunedSampler(
            nominal,
            proposal,
            settings.MixtureComponents,
            integrand,
            stages.ToArray(),
            evaluations,
            pool.ShareAtLimit,
            missed
        )
