namespace MonteCarlo

open System
open MonteCarlo.FSharp

[<NoEquality; NoComparison>]
type internal CrossEntropySettings<'X> =
    { Family: Family<'X>
      Samples: int
      Elite: float
      Smoothing: float
      SpreadSmoothing: float
      Patience: int
      Constraints: ('X -> bool) list
      Penalties: ('X -> float) list }

/// The cross-entropy method over one family, with its settings.
[<Sealed>]
type CrossEntropy<'X> internal (settings: CrossEntropySettings<'X>) =
    member internal _.Settings: CrossEntropySettings<'X> = settings

[<Sealed>]
type internal CrossEntropySearcher<'X>(settings: CrossEntropySettings<'X>, search: Search<'X>) =
    inherit ResumableSearcher<'X>()

    [<Literal>]
    let MaxAttempts = 100_000

    let eliteCount = Math.Max(2, int (Math.Round(settings.Elite * float settings.Samples)))
    let mutable family = settings.Family
    let mutable feasibleElite: 'X[] = [||]
    let mutable sawRuledOut = false
    let mutable wasFeasible = false
    let mutable record = infinity
    let mutable stalledSteps = 0
    let earlier = ResizeArray<'X>()
    let isAllowed (point: 'X) : bool = settings.Constraints |> List.forall (fun holds -> holds point)

    let penaltyAt (point: 'X) : float = settings.Penalties |> List.sumBy (fun penalty -> Math.Max(0.0, penalty point))

    let share (i: int) : float = if family.Definition.IsSpread i then settings.SpreadSmoothing else settings.Smoothing

    /// Under noise the distribution's centre is better than any one draw, but it is no answer where it may be ruled
    /// out.
    let candidates () : 'X[] =
        match family.Definition.Centre |> Option.map (fun centreOf -> centreOf family.Values) with
        | Some centre when feasibleElite.Length > 0 && not sawRuledOut && isAllowed centre && penaltyAt centre = 0.0 ->
            [| centre |]
        | _ -> feasibleElite

    /// The level is the worst cost in the elite.
    let restartIfStalled (level: float) : unit =
        stalledSteps <- if level < record then 0 else stalledSteps + 1
        record <- Math.Min(record, level)

        if stalledSteps = settings.Patience then
            if search.Objective.IsNoisy then earlier.AddRange(candidates ())
            family <- settings.Family
            feasibleElite <- [||]
            record <- infinity
            stalledSteps <- 0

    /// An allowed point, its cost and its penalty.
    member private _.Trial(rng: byref<Rng>) : struct ('X * float * float) =
        let mutable point = family.Law.Sample &rng
        let mutable attempts = 1

        while not (isAllowed point) do
            if attempts = MaxAttempts then
                invalidOp (
                    $"{Digits.count (int64 MaxAttempts)} draws in a row violated a constraint. Start the family "
                    + "where the constraints hold, or use a penalty."
                )

            Rand.poll attempts &rng
            attempts <- attempts + 1
            point <- family.Law.Sample &rng

        let cost = search.Objective.Cost(point, &rng)
        struct (point, cost, penaltyAt point)

    override this.Step(rng: byref<Rng>) : float =
        let trials = search.InBlocks(settings.Samples, Job(fun _ stream -> this.Trial &stream), &rng)

        let costs =
            trials
            |> Array.map (fun (struct (point, raw, penalty)) ->
                let cost = search.Count(raw + penalty)

                if penalty = 0.0 then
                    wasFeasible <- true
                    search.Offer(point, cost)

                cost)

        // The index breaks ties, so that the choice does not depend on the sorting algorithm.
        let ranked = costs |> Array.mapi (fun i cost -> ValueTuple<float, int>(cost, i))
        Array.Sort ranked
        let elite =
            [| for struct (cost, i) in Array.truncate eliteCount ranked do
                   if cost < infinity then trials[i] |]
        let before = family
        sawRuledOut <- Array.contains infinity costs

        if elite.Length >= 2 then
            let points = elite |> Array.map (fun (struct (point, _, _)) -> point)
            family <- family.Toward(family.Fit(points, Array.create points.Length 1.0), share)

        match
            [| for struct (point, _, penalty) in elite do
                   if penalty = 0.0 then point |]
        with
        | [||] -> ()
        | found -> feasibleElite <- found

        let spread =
            match family.Definition.Spread with
            | Some spreadOf -> spreadOf family.Values
            | None when elite.Length < 2 -> infinity
            | None -> Array.map2 (fun a b -> abs (a - b)) before.Values family.Values |> Array.max

        let struct (level, _) = ranked[eliteCount - 1]
        restartIfStalled level
        spread

    override _.Transfer(archive: Archive) : unit =
        archive.Settings [ float settings.Patience; float settings.Constraints.Length; float settings.Penalties.Length ]
        let values = archive.Value family.Values
        if archive.IsReading then family <- family.At values
        feasibleElite <- archive.Value feasibleElite
        sawRuledOut <- archive.Bool sawRuledOut
        wasFeasible <- archive.Bool wasFeasible
        record <- archive.Float record
        stalledSteps <- archive.Int stalledSteps
        archive.Items earlier

    /// With no feasible point there is no best, and Finalists says so.
    override _.AnswersWithFinalist: bool = not wasFeasible

    override _.Finalists() : 'X[] =
        match Array.append (earlier.ToArray()) (candidates ()) with
        | [||] ->
            invalidOp (
                "The search ended without an elite point that has a finite objective and no penalty. Raise the "
                + "penalty, or start the family where the constraints hold."
            )
        | found -> found

namespace MonteCarlo.FSharp

open MonteCarlo

/// The cross-entropy method: draw points from a family, fit the family to the best of them, and repeat. Start from
/// `CrossEntropy.over`, and finish with `CrossEntropy.optimize`.
[<RequireQualifiedAccess>]
module CrossEntropy =
    /// Settings for the cross-entropy method over a family of distributions, which should start wide enough to cover
    /// the optimum.
    let over (family: Family<'X>) : CrossEntropy<'X> =
        Require.notNull (nameof family) family

        CrossEntropy
            { Family = family
              Samples = 1000
              Elite = 0.1
              Smoothing = 0.7
              SpreadSmoothing = 0.3
              Patience = System.Int32.MaxValue
              Constraints = []
              Penalties = [] }

    let private settingsOf (method: CrossEntropy<'X>) : CrossEntropySettings<'X> =
        Require.notNull (nameof method) method
        method.Settings

    /// Sets the number of points drawn in each step, from 4 to 10^8. The default is 1,000.
    let samples (count: int) (method: CrossEntropy<'X>) : CrossEntropy<'X> =
        Require.within (nameof count) 4 100_000_000 count
        CrossEntropy { settingsOf method with Samples = count }

    /// Sets the fraction of the best points, called the elite, to which the family is fitted. The default is 0.1, and
    /// the elite has at least two points.
    let elite (share: float) (method: CrossEntropy<'X>) : CrossEntropy<'X> =
        Require.openProbability (nameof share) share
        CrossEntropy { settingsOf method with Elite = share }

    /// Sets the weight of each new fit against the previous parameters, above 0 and at most 1. The default is 0.7.
    let smoothing (share: float) (method: CrossEntropy<'X>) : CrossEntropy<'X> =
        Require.positive (nameof share) share
        Require.probability (nameof share) share
        CrossEntropy { settingsOf method with Smoothing = share }

    /// Sets the weight of each new fit for a normal family's standard deviations or covariance. The default is 0.3.
    /// Lower it if the distribution shrinks before it reaches the optimum.
    let spreadSmoothing (share: float) (method: CrossEntropy<'X>) : CrossEntropy<'X> =
        Require.positive (nameof share) share
        Require.probability (nameof share) share
        CrossEntropy { settingsOf method with SpreadSmoothing = share }

    /// Restarts from the initial distribution whenever this many steps in a row have not improved the worst value in
    /// the elite. The result is the best over all starts, so stop at a target or after a number of steps or
    /// evaluations.
    let restartAfter (steps: int) (method: CrossEntropy<'X>) : CrossEntropy<'X> =
        Require.atLeast (nameof steps) 1 steps
        CrossEntropy { settingsOf method with Patience = steps }

    /// Adds a constraint by rejection: a point that fails the test is drawn again, and is never evaluated. A run
    /// throws after 100,000 failures in a row.
    let subjectTo (holds: 'X -> bool) (method: CrossEntropy<'X>) : CrossEntropy<'X> =
        Require.notNull (nameof holds) holds
        let settings = settingsOf method
        CrossEntropy { settings with Constraints = settings.Constraints @ [ holds ] }

    /// Adds a constraint as a penalty. A point at which the function is positive ranks as worse by that amount, and is
    /// never the result.
    let penalty (amount: 'X -> float) (method: CrossEntropy<'X>) : CrossEntropy<'X> =
        Require.notNull (nameof amount) amount
        let settings = settingsOf method
        CrossEntropy { settings with Penalties = settings.Penalties @ [ amount ] }

    /// <summary>
    /// Optimises by the cross-entropy method. For stopping rules, the spread is the largest standard deviation of a
    /// coordinate. For a discrete family it is the largest probability that a choice differs from its most likely
    /// value, and for your own family the largest change of a parameter.
    /// </summary>
    /// <param name="stop">When to stop.</param>
    /// <param name="objective">What to minimise or maximise.</param>
    /// <param name="method">The family and the settings.</param>
    /// <exception cref="T:System.InvalidOperationException">
    /// When the model runs: the search ends with no feasible point, or 100,000 draws in a row violate a constraint.
    /// </exception>
    let optimize (stop: Stop) (objective: Objective<'X>) (method: CrossEntropy<'X>) : Rand<Optimum<'X>> =
        let settings = settingsOf method
        Search.runResumable "cross-entropy" stop objective (fun search -> CrossEntropySearcher(settings, search))
