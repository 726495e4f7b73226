namespace MonteCarlo

open MonteCarlo.FSharp

/// Difference quotients of a model in its parameter, and the choice of their step.
module internal Differences =
    /// The model at one value of its parameter.
    let at (model: 'P -> Rand<'T>) (point: 'P) : Rand<'T> =
        Require.notNull (nameof model) model
        let run = model point
        if isNull (box run) then
            raise (Require.error (nameof model) "give a model" "null")
        run

    /// A step must move the point both ways, and not beyond the range of a double.
    let checkStep (name: string) (step: float) (point: float) : unit =
        Require.positive name step
        Require.finite (nameof point) point

        if not (abs point + step > abs point && (point + step) - (point - step) < infinity) then
            Require.fail name $"move the point ({Require.show point}) by a finite distance" step

    /// It divides by the distance between the rounded ends, which need not be a whole number of steps.
    let quotient
        (subtract: Rand<float> -> Rand<float> -> Rand<float>)
        (model: float -> Rand<float>)
        (lower: float, point: float, upper: float)
        : Rand<float> =
        let width = upper - lower
        subtract (at model upper) (at model lower)
        |> ModelCheck.map (fun _ -> DifferenceBias.check model (lower, point, upper)) (fun rise -> rise / width)

    /// The pilot tries this many steps, each half of the one before.
    [<Literal>]
    let private PilotSteps: int = 10

    /// Beyond the pilot's steps the bias is extrapolated, down to this many halvings in all.
    [<Literal>]
    let private MaxHalvings: int = 20

    /// A bias of a quarter of a standard error takes a 95% interval to 94.3%.
    [<Literal>]
    let private BiasShare: float = 0.25

    /// A step so small that the pilot hardly ever saw the two runs differ tells nothing of bias or variance.
    let private isTrusted (slope: Estimate) : bool =
        let isUnreliable (warning: Warning) = warning.Kind = WarningKind.HeavyTail || warning.Kind = WarningKind.NoHits
        slope.RelativeError < 1e-8 || not (Seq.exists isUnreliable slope.Warnings)

    /// `found` holds the quotient at each step, then the gap from each to the next. A bias c h^order makes that gap
    /// c h^order (1 - 2^-order). The bound from a larger step is carried down unless a smaller one refutes it.
    let private halvings (order: int) (samples: int64) (found: VectorEstimate) : int =
        let shrink = pown 0.5 order
        let mutable bias = infinity
        let mutable error = 0.0
        let mutable isMeasured = true
        let mutable chosen = 0

        for k in 0 .. MaxHalvings - 1 do
            bias <- bias * shrink
            isMeasured <- isMeasured && k < PilotSteps - 1 && (k = 0 || isTrusted found[k + 1])

            if isMeasured then
                let gap = found[PilotSteps + k]
                let least = (abs gap.Value - 4.0 * gap.StandardError) / (1.0 - shrink)
                let most = (abs gap.Value + 2.0 * gap.StandardError) / (1.0 - shrink)
                bias <- if least > bias then most else min bias most
                error <- found[k].StandardError * sqrt (float found.Samples / float samples)

            if bias > BiasShare * error then chosen <- k + 1

        chosen

    /// The largest of largestStep / 2^k at which the bias of the quotient, of this order in the step, is small beside
    /// the standard error of a run of this many samples.
    let fitStep
        (order: int)
        (quotientAt: float -> Rand<float>)
        (pilot: int)
        (samples: int64)
        (largestStep: float)
        (point: float)
        : Rand<float> =
        Require.atLeast (nameof pilot) 100 pilot
        Require.atLeast (nameof samples) 2L samples
        checkStep (nameof largestStep) largestStep point
        let stepAfter (count: int) = largestStep * pown 0.5 count

        if abs point + stepAfter MaxHalvings = abs point then
            let rule = $"still move the point ({Require.show point}) after {MaxHalvings} halvings"
            Require.fail (nameof largestStep) rule largestStep

        Array.init PilotSteps (stepAfter >> quotientAt)
        |> VarianceReduction.commonAll
        |> Rand.map (fun slopes ->
            Array.append slopes (Array.init (PilotSteps - 1) (fun k -> slopes[k] - slopes[k + 1])))
        |> Estimate.means (Budget.samples (int64 pilot))
        |> Pilot.quiet
        |> Rand.map (halvings order samples >> stepAfter)
