namespace MonteCarlo

open System

/// Measures the bias of a difference quotient by Richardson's method: a bias of c h^order makes the quotient at the
/// step h exceed that at h / 2 by c h^order (1 - 2^-order).
module internal DifferenceBias =
    let private warning (bias: float) (run: CheckedRun) : Warning =
        Warning(
            WarningKind.StepBias,
            $"The step gives the difference a bias of about {Digits.significant 2 bias}, which the standard error of "
            + $"{Digits.significant 2 run.StandardError} leaves out. Use a shorter step, or let fitCentralDifference "
            + "(in C#, FitCentralDifference) choose one."
        )

    /// Doubles its runs until the bias is shown to be small or large beside the standard error, or the work is spent.
    let check
        (model: float -> Rand<float>)
        (lower: float)
        (point: float)
        (upper: float)
        (run: CheckedRun)
        : Warning list =
        let probe = RunProbe(model, nan, run.Root)
        let share = if lower = point then 0.5 else 0.75
        let nearLower, nearUpper = 0.5 * (lower + point), 0.5 * (point + upper)

        let biasOf (index: int) =
            let top, bottom = probe.At(index, upper), probe.At(index, lower)
            let nearBottom = if lower = point then bottom else probe.At(index, nearLower)
            let gap =
                (top - bottom) / (upper - lower)
                - (probe.At(index, nearUpper) - nearBottom) / (nearUpper - nearLower)
            if abs gap * (upper - lower) <= 1e-12 * (abs top + abs bottom) then 0.0 else gap / share

        let rec measure (earlier: RunningMoments) (count: int) : Warning list =
            let add (moments: RunningMoments) (index: int) =
                let bias = biasOf index
                moments.Add(if Double.IsFinite bias then bias else 0.0)

            let found = Seq.init count ((+) (int earlier.Count)) |> Seq.fold add earlier
            let size, error = abs found.Mean, found.StandardError
            let tolerable = ModelCheck.TolerableBias * run.StandardError
            let isSuspect = size > tolerable && size > 2.0 * error
            let allowance = probe.Allowance(2.0 * run.Runs, 10_000.0) * (if isSuspect then 8.0 else 1.0)

            // A few runs may all miss a kink that lies within the step.
            let isSmall = size + 2.0 * error <= 2.0 * tolerable && probe.Evaluations >= Math.Min(0.5 * allowance, 500.0)

            if size > 4.0 * error && size - error > tolerable then [ warning found.Mean run ]
            elif isSmall || probe.Evaluations > 0.75 * allowance || found.Count > 100_000_000L then []
            else measure found (int found.Count / 2)

        if run.Runs < 100.0 then [] else measure Unchecked.defaultof<RunningMoments> 16
