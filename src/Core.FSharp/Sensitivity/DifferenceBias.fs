namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Measures the bias of a difference quotient by Richardson's method: a bias of c h^order makes the quotient at the
/// step h exceed that at h / 2 by c h^order (1 - 2^-order).
module internal DifferenceBias =
    let private warning (bias: float) (run: CheckedRun) : Warning =
        Warning(
            WarningKind.StepBias,
            $"The finite difference has a bias of about {Digits.significant 2 bias}, which its standard error of "
            + $"{Digits.significant 2 run.StandardError} does not include. Use a shorter step, or let "
            + "fitCentralDifference (in C#, FitCentralDifference) choose one."
        )

    /// The independent point sets from which the bias and its error are estimated.
    [<Literal>]
    let private Sets: int = 8

    /// A model whose mean is the bias, from four runs on common random numbers. Rounding counts as no bias.
    let private biasModel (model: float -> Rand<float>) (lower: float, point: float, upper: float) : Rand<float> =
        let share = if lower = point then 0.5 else 0.75
        let nearLower, nearUpper = 0.5 * (lower + point), 0.5 * (point + upper)

        VarianceReduction.commonAll (List.map model [ lower; nearLower; nearUpper; upper ])
        |> Rand.map (fun y ->
            let gap = (y[3] - y[0]) / (upper - lower) - (y[2] - y[1]) / (nearUpper - nearLower)
            if abs gap * (upper - lower) > 1e-12 * (abs y[0] + abs y[3]) then gap / share else 0.0)

    /// Takes ever larger Sobol sets, until the bias is shown to be small or large beside the standard error, or the
    /// work allowed is spent. Only a step that looks too long pays for more than that.
    let rec private measure (bias: Rand<float>) (run: CheckedRun) (points: int) (earlier: float) : float =
        let root = run.Root
        let mutable state = Streams.child &root (uint64 points)
        let found = (VarianceReduction.sobol points bias |> Rand.array Sets).Sample &state |> RunningMoments.ofSeq
        let size, error, count = abs found.Mean, found.StandardError, float (Sets * points)
        let tolerable = ModelCheck.TolerableBias * run.StandardError
        let allowance = ModelCheck.allowance (2.0 * run.Runs) 10_000.0 (Math.Max(1.0, float state.Position / count))
        let spent = earlier + 4.0 * count
        let isSuspect = size > tolerable && size > 1.5 * error

        // A few runs may all miss a kink that lies within the step.
        let isSmall = size + 2.0 * error <= 2.0 * tolerable && points >= 64

        if size > 5.0 * error && size - 2.0 * error > tolerable && points > 4 then
            found.Mean
        elif isSmall || 3.0 * spent > allowance * (if isSuspect then 8.0 else 1.0) || points > 1_000_000 then
            0.0
        else
            measure bias run (4 * points) spent

    /// The warning for a quotient between two ends around a point, if its bias is large.
    let check (model: float -> Rand<float>) (ends: float * float * float) (run: CheckedRun) : Warning list =
        let bias =
            if run.Runs < 250.0 then
                0.0
            else
                DerivativeCheck.orNaN (fun () -> measure (biasModel model ends) run 4 0.0)
        [ if abs bias > 0.0 then warning bias run ]
