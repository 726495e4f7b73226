namespace MonteCarlo

/// Why an optimiser stopped. Later versions may add reasons.
type StopReason =
    /// The search took the number of steps that its stopping rule or cooling schedule allowed.
    | Steps = 1
    /// The search made the number of evaluations that its stopping rule allowed.
    | Evaluations = 2
    /// The search reached the target value.
    | Target = 3
    /// The search stopped improving.
    | Stalled = 4
    /// The spread of the sampling distribution or the population fell to the tolerance.
    | Degenerate = 5
    /// The search reached the library's limit on steps before its stopping rule was met.
    | Cap = 6

/// The state of a search after one of its steps.
[<Struct; NoComparison>]
type SearchStep internal (step: int64, evaluations: int64, value: float, spread: float) =
    /// The steps taken so far. A step is a generation, a temperature or an update.
    member _.Step: int64 = step

    /// The evaluations of the objective so far.
    member _.Evaluations: int64 = evaluations

    /// The best value so far of an exact objective; the mean of this step's evaluations of a noisy one.
    member _.Value: float = value

    /// How widely the method is still searching, which falls to 0 as it converges. Each method documents its own
    /// measure.
    member _.Spread: float = spread

    /// The step in words.
    override _.ToString() : string =
        $"step {Digits.count step}: {Digits.significant 6 value}, spread {Digits.significant 3 spread}"

/// Sees each step of one run, and gives the reason to stop if there is one.
type internal StopCheck = SearchStep -> StopReason voption

/// A stopping rule for an optimiser. It is checked after each step.
[<Sealed>]
type Stop
    internal
    (newCheck: float -> StopCheck, isBounded: bool, share: SearchStep -> float, text: string, tolerances: float list) =
    internal new(newCheck: float -> StopCheck, isBounded: bool, share: SearchStep -> float, text: string) =
        Stop(newCheck, isBounded, share, text, [])

    /// The numbers that its text leaves out, by which a checkpoint tells it from another rule.
    member internal _.Tolerances: float list = tolerances

    /// The check for one run, given the objective's sign.
    member internal _.NewCheck(sign: float) : StopCheck = newCheck sign

    /// Whether enough work is sure to meet the rule.
    member internal _.IsBounded: bool = isBounded

    /// How much of the allowed work is done, for progress reports.
    member internal _.Share(step: SearchStep) : float = share step

    /// The rule in words.
    override _.ToString() : string = text

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes and combines stopping rules. A rule that sets no limit on steps or evaluations is capped at 100,000 steps,
/// and a run that reaches the cap carries a warning.
[<RequireQualifiedAccess>]
module Stop =
    let private stopIf (reason: StopReason) (holds: bool) : StopReason voption =
        if holds then ValueSome reason else ValueNone

    let private afterWork (reason: StopReason) (unitName: string) (workOf: SearchStep -> int64) (count: int64) : Stop =
        Require.atLeast (nameof count) 1L count
        let check: StopCheck = fun step -> stopIf reason (workOf step >= count)
        let share (step: SearchStep) = float (workOf step) / float count
        Stop((fun _ -> check), true, share, $"after {Digits.count count} {unitName}")

    let private unbounded (text: string) (newCheck: float -> StopCheck) : Stop =
        Stop(newCheck, false, (fun _ -> 0.0), text)

    /// Stops after this many steps. A step is a generation, a temperature or an update, depending on the method.
    let afterSteps (count: int64) : Stop = afterWork StopReason.Steps "steps" _.Step count

    /// Stops after the step in which the number of evaluations reaches this count.
    let afterEvaluations (count: int64) : Stop = afterWork StopReason.Evaluations "evaluations" _.Evaluations count

    /// Stops when the objective is at least as good as this value. For a noisy objective it tests the mean of the
    /// step's evaluations.
    let atTarget (value: float) : Stop =
        Require.finite (nameof value) value

        unbounded $"at {Require.show value}" (fun sign step ->
            stopIf StopReason.Target (sign * step.Value <= sign * value))

    /// Stops when this many steps in a row have together improved the objective by no more than the tolerance.
    let whenStalled (steps: int) (tolerance: float) : Stop =
        Require.atLeast (nameof steps) 1 steps
        Require.nonNegative (nameof tolerance) tolerance

        let newCheck (sign: float) : StopCheck =
            let record, since = ref infinity, ref 0L

            fun step ->
                if sign * step.Value < record.Value - tolerance then
                    record.Value <- sign * step.Value
                    since.Value <- step.Step

                stopIf StopReason.Stalled (step.Step - since.Value >= int64 steps)

        Stop(newCheck, false, (fun _ -> 0.0), $"when stalled for {Digits.count (int64 steps)} steps", [ tolerance ])

    /// Stops when the spread of the sampling distribution or the population is at most the tolerance. Each method
    /// documents its measure of spread.
    let whenDegenerate (tolerance: float) : Stop =
        Require.nonNegative (nameof tolerance) tolerance

        unbounded $"at a spread of {Require.show tolerance}" (fun _ step ->
            stopIf StopReason.Degenerate (step.Spread <= tolerance))

    let private combine (needsAll: bool) (rules: seq<Stop>) : Stop =
        let parts = Require.oneOrMore (nameof rules) "rule" rules

        let newCheck (sign: float) : StopCheck =
            let checks = parts |> Array.map _.NewCheck(sign)

            fun step ->
                let mutable first = ValueNone
                let mutable met = 0

                // Every check sees every step, since one for stalling keeps a record.
                for check in checks do
                    let reason = check step
                    if reason.IsSome then met <- met + 1
                    if first.IsNone then first <- reason

                if needsAll && met < checks.Length then ValueNone else first

        let shares (step: SearchStep) = parts |> Array.map _.Share(step)
        let text = parts |> Array.map string |> String.concat (if needsAll then " and " else " or ")
        let tolerances = parts |> List.ofArray |> List.collect _.Tolerances

        if needsAll then
            Stop(newCheck, parts |> Array.forall _.IsBounded, shares >> Array.min, $"({text})", tolerances)
        else
            Stop(newCheck, parts |> Array.exists _.IsBounded, shares >> Array.max, $"({text})", tolerances)

    /// Stops as soon as any of the rules holds. The reported reason is that of the first rule that holds.
    let any (rules: seq<Stop>) : Stop = combine false rules

    /// Stops when all the rules hold at the same step. The reported reason is that of the first rule.
    let all (rules: seq<Stop>) : Stop = combine true rules
