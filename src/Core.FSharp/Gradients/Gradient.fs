namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open MonteCarlo.FSharp
open MonteCarlo.GradientNodes

/// A formula whose mean estimates one derivative, and one whose mean estimates the bias of that.
[<NoEquality; NoComparison>]
type internal DerivativeFormula =
    {
        Label: string
        Formula: Node
        Bias: Node option
        /// The part of the bias that comes from jumps. It is 0 in all but the rows near one.
        Smoothing: Node option
    }

/// The formulas of a value and its derivatives. `Undefined` is 1 in a row whose jump had to be left out.
[<NoEquality; NoComparison>]
type internal GradientFormulas = { Value: Node; Derivatives: DerivativeFormula[]; Undefined: Node }

/// Writes the gradient of a formula's mean: the pathwise derivative, the score terms of counts, and the terms of jumps.
[<Sealed>]
type internal GradientBuilder(root: Node) =
    let sweep = ReverseSweep root

    do
        if sweep.Parameters.Length = 0 then
            let rule = "depend on a named parameter, made by Uncertain.parameter"
            Require.fail "quantity" rule $"{FormulaText.describe root}, which has none"

    let pathwise, scores, jumps = sweep.Run [ root, one ], sweep.Scores(), JumpTerms sweep

    let formulas (derivatives: Node[]) (biases: Node[]) (undefined: Node) : GradientFormulas =
        let isZero (node: Node) = node.Operation :? ConstantOperation && valueOf node = 0.0

        let derivative (j: int) (parameter: Node) =
            let bias = Array.tryItem j biases |> Option.filter (isZero >> not)
            { Label = parameter.Name; Formula = derivatives[j]; Bias = bias; Smoothing = bias }

        { Value = root; Derivatives = Array.mapi derivative sweep.Parameters; Undefined = undefined }

    member _.Sweep: ReverseSweep = sweep

    /// The formulas, if they need no pilot.
    member _.Pathwise: GradientFormulas option =
        if jumps.Exist || scores.Length > 0 then None else Some(formulas pathwise [||] (constant 0.0))

    /// The formulas for a run of this many rows, after a pilot from this state.
    member _.Tuned(samples: float, uniform: Node, pilot: Rng) : GradientFormulas =
        let scoreSeeds =
            if scores.Length = 0 then
                [||]
            else
                // A baseline from other rows keeps the mean, since a score has mean 0.
                let baseline = Array.average (Array.head (sample [| root |] 1024 pilot))
                let centred =
                    binary Operations.subtract root (constant (if Double.IsFinite baseline then baseline else 0.0))
                scores |> Array.map (fun (argument, score) -> argument, product centred score)

        let smooth = Array.append [| root, one |] scoreSeeds

        match if jumps.Exist then jumps.Seeds(samples, uniform, pilot) else None with
        | None -> formulas (sweep.Run smooth) [||] (constant 0.0)
        | Some seeds ->
            let undefined = binary Operations.less (constant 0.0) (unary Operations.abs seeds.Undefined)
            formulas (sweep.Run(Array.append smooth seeds.Derivative)) (sweep.Run seeds.Bias) undefined

/// Runs the formulas of a gradient, and judges the results.
[<Sealed>]
type internal GradientProgram(formulas: GradientFormulas) =
    let labelled: (Node * string)[] =
        [| formulas.Value, "the formula"
           formulas.Undefined, "the formula"
           for derivative in formulas.Derivatives do
               for node in derivative.Formula :: Option.toList derivative.Bias @ Option.toList derivative.Smoothing do
                   node, $"the derivative by {derivative.Label}" |]

    let means = ColumnMeans(Array.map fst labelled, (fun output -> snd labelled[output]))
    let outputOf = labelled |> Array.mapi (fun output (node, _) -> node, output) |> dict

    let zeroDerivative (samples: int64) : Warning =
        Warning(
            WarningKind.NoHits,
            $"The derivative was 0 in all {Digits.count samples} samples, so its standard error is 0 too. That is right "
            + "if a small change in the parameter has no effect. If it matters only in a rare event, use more samples."
        )

    /// `allZero` gives the warning for a formula that was 0 in every row, although it need not be.
    let estimate (allZero: int64 -> Warning) (moments: RunningMoments[]) (node: Node) : Estimate =
        let found = moments[outputOf[node]]

        let constantWith (warnings: Warning[]) =
            let interval = Intervals.student found.Mean 0.0 (float (found.Count - 1L))
            Estimate(found.Mean, 0.0, found.Count, true, interval, warnings)

        if means.IsFixed outputOf[node] then constantWith [||]
        elif found.Mean = 0.0 && found.M2 = 0.0 then constantWith [| allZero found.Count |]
        else MeanEstimate.ofMoments found

    let jumpWarnings (smoothing: RunningMoments) (undefined: float) : Warning list =
        let support = MeanEstimate.support smoothing

        [ if not (support >= MeanEstimate.EnoughSupport) then
              Warning(
                  WarningKind.FewHits,
                  "Few samples or none contribute to the effect of the jumps, as when one lies in a far tail, so the "
                  + "derivative may miss that effect. Unless no jump can be reached, use more samples."
              )
          if undefined > 0.02 * support then
              Warning(
                  WarningKind.Discontinuity,
                  $"In {Digits.count (int64 (round undefined))} samples the formula was undefined across a jump. "
                  + "Leaving them out may bias the derivative. Define each branch on both sides of its threshold."
              ) ]

    /// The estimate of a kernel's bias assumes a smooth density. At a corner of the density the bias is as large as the
    /// whole difference between the two bandwidths, which is up to 15 times that estimate.
    let biasWarnings (found: Estimate) (bias: RunningMoments) (isKernel: bool) : Warning list =
        let proven, difference = abs bias.Mean - 2.0 * bias.StandardError, 15.0 * abs bias.Mean
        let bandwidthsDisagree = abs bias.Mean > 3.0 * bias.StandardError && difference > found.StandardError

        [ if proven > 0.25 * found.StandardError && proven > 1e-6 * abs found.Value then
              Warning(
                  WarningKind.StepBias,
                  $"Smoothing or a finite step gives a bias of about {Digits.significant 2 bias.Mean}, which the standard "
                  + "error does not include. The true error may be several times that bias."
              )
          elif isKernel && bandwidthsDisagree then
              Warning(
                  WarningKind.StepBias,
                  "Smoothing a jump with two bandwidths gave different results. If a density has a kink there, "
                  + $"the bias may be as large as {Digits.significant 2 difference}, which the standard error omits."
              ) ]

    /// The value and each derivative.
    member _.Run(budget: Budget, context: RunContext, root: Rng) : Estimate * DerivativeEstimate[] =
        let moments, isMet = means.Run(budget, context, root)
        let shared = if isMet then [] else [ MeanEstimate.budgetSpent budget ]
        let undefined = moments[1].Mean * float moments[1].Count
        let momentsOf (node: Node) = moments[outputOf[node]]

        let judged (derivative: DerivativeFormula) : DerivativeEstimate =
            let found, bias = estimate zeroDerivative moments derivative.Formula, Option.map momentsOf derivative.Bias

            let warnings =
                [ for node in Option.toList derivative.Smoothing do
                      yield! jumpWarnings (momentsOf node) undefined
                  for known in Option.toList bias do
                      yield! biasWarnings found known derivative.Smoothing.IsSome ]

            { Label = derivative.Label
              Estimate = found.Warn(warnings @ shared)
              Bias = Option.map (fun (known: RunningMoments) -> known.Mean) bias }

        (estimate MeanEstimate.noHits moments formulas.Value).Warn shared, Array.map judged formulas.Derivatives

module internal Gradient =
    /// The rows that a run is expected to take.
    let private forecast (budget: Budget) (value: Node) (pilot: Rng) : float =
        let values = if budget.HasTarget then Array.head (sample [| value |] 2048 pilot) else [| nan |]

        if Array.forall Double.IsFinite values then
            let shortfall = MeanEstimate.shortfall budget (RunningMoments.Of(ReadOnlySpan values))
            Math.Clamp(float values.Length * shortfall, float budget.MinSamples, float budget.MaxSamples)
        else
            float budget.MaxSamples

    /// An estimator whose program is made from the expected number of rows and the state of a pilot.
    let estimator
        (budget: Budget)
        (value: Node)
        (prepare: Lazy<float> -> Rng -> GradientProgram)
        : Rand<Estimate * DerivativeEstimate[]> =
        Rand.define (
            Sampler(fun rng ->
                StackGuard.CheckNow()
                let context = RunContext.Unless rng.Context
                context.RefuseSupervisor "The gradient of a formula"
                let budget = if ReplicationTrace.IsCounting rng.Context then Budget(0.0, 0.0, 64L, 64L) else budget
                let mutable forked = Streams.fork &rng
                forked.Context <- context.Nested
                let root = forked
                // No block has a label with the sign bit.
                let pilot = Streams.child &root (LaneMath.SignBit + 1UL)
                (prepare (lazy (forecast budget value pilot)) pilot).Run(budget, context, root))
        )

    let uniform () : Node = Node(Inputs.ofNumbers Rand.uniform, [||])

    let private compile (formula: Node) : GradientBuilder * GradientProgram option =
        let builder = GradientBuilder(NestedFormulas.expose formula)
        builder, Option.map GradientProgram builder.Pathwise

    /// Compiling takes as long as thousands of replications, so it is done once for as long as a formula lives.
    let private compiled: ConditionalWeakTable<Node, GradientBuilder * GradientProgram option> =
        ConditionalWeakTable()

    let estimate (budget: Budget) (formula: Node) : Rand<GradientEstimate> =
        let builder, untuned = compiled.GetValue(formula, compile)

        let prepare (samples: Lazy<float>) (pilot: Rng) =
            untuned
            |> Option.defaultWith (fun () -> GradientProgram(builder.Tuned(samples.Value, uniform (), pilot)))

        estimator budget formula prepare
        |> Rand.map (fun (value, derivatives) -> GradientEstimate(value, derivatives))
