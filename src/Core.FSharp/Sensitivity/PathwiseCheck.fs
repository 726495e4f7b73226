namespace MonteCarlo

open System

/// A jump in one run, as its parameter moves with its uniforms held fixed.
[<NoEquality; NoComparison>]
type internal RunJump = { Offset: float; Size: float; Window: float }

/// Tests what the pathwise method assumes: that each run is continuous in the parameter, and that its dual number holds
/// its derivative.
module internal PathwiseCheck =
    /// The runs between two changes of the window.
    [<Literal>]
    let private Round: int = 8

    /// A change that survives this many bisections is a jump.
    [<Literal>]
    let private Bisections: int = 20

    /// The part of the change over an interval that the trapezoidal rule on the derivative does not explain.
    let private residual (a: float, left: Dual) (b: float, right: Dual) : float =
        right.Value - left.Value - 0.5 * (b - a) * (left.Derivative + right.Derivative)

    /// Follows the larger residual by bisection. That of a smooth piece or a kink shrinks, and that of a jump stays.
    let private locate (at: float -> Dual) (first: float * Dual) (last: float * Dual) : (float * float) option =
        let least = Math.Max(abs (residual first last) / 8.0, 1e-6 * (abs (snd first).Value + abs (snd last).Value))

        let rec bisect (depth: int) (left: float * Dual) (right: float * Dual) =
            let size, x = residual left right, 0.5 * (fst left + fst right)

            if not (abs size > least && Double.IsFinite size) then
                None
            elif depth = Bisections then
                Some(x, size)
            else
                let middle = x, at x

                if abs (residual left middle) > abs (residual middle right) then
                    bisect (depth + 1) left middle
                else
                    bisect (depth + 1) middle right

        bisect 0 first last

    /// Jumps bias the derivative if they come at random places on both sides of the point, and do not cancel. Those at
    /// fixed places do not, and nor do those that only exchange two random numbers, whose mean is 0.
    let private areSystematic (jumps: RunJump[]) : bool =
        let sizes, offsets = jumps |> Array.map _.Size, jumps |> Array.map _.Offset |> Array.sort

        let repeats () =
            let resolution = 4.0 * pown 0.5 Bisections * (jumps |> Array.map _.Window |> Array.max)
            Array.pairwise offsets |> Array.filter (fun (a, b) -> b - a <= resolution) |> Array.length

        jumps.Length > 0
        && abs (Array.sum sizes) > 3.0 * Dense.norm sizes
        && offsets[0] < 0.0
        && Array.last offsets > 0.0
        && 4 * repeats () < jumps.Length

    let private jumpWarning (missed: float) : Warning =
        Warning(
            WarningKind.Discontinuity,
            "The model's output jumps as the parameter changes, so the pathwise derivative is biased. The jumps add "
            + $"very roughly {Digits.significant 1 missed}. Use the score function method or a finite difference, or "
            + "smooth the jump by conditioning."
        )

    /// The window widens while the runs change over it by little beside their spread, so it needs no scale from the
    /// user. Only a model in which a jump has been found pays for a longer search.
    let private jumps (probe: RunProbe) (point: float) (run: CheckedRun) : Warning list =
        let found = ResizeArray<RunJump>()
        let start = (if point = 0.0 then 1.0 else abs point) / 16.0
        let mutable window = start
        let mutable runs = 0
        let mutable values = Unchecked.defaultof<RunningMoments>
        let mutable isShown = false

        while not isShown && found.Count < 200 && probe.Spent run.Runs < (if found.Count > 0 then 24.0 else 1.0) do
            let mutable change = 0.0

            for index in runs .. runs + Round - 1 do
                let at (x: float) = probe.At(index, x)
                let below, centre, above =
                    (point - window, at (point - window)), (point, at point), (point + window, at (point + window))
                if Double.IsFinite (snd centre).Value then
                    values <- values.Add (snd centre).Value
                change <- change + abs ((snd above).Value - (snd below).Value) / float (2 * Round)

                for x, size in List.choose id [ locate at below centre; locate at centre above ] do
                    found.Add { Offset = x - point; Size = size; Window = window }

            runs <- runs + Round
            isShown <- areSystematic (found.ToArray())

            if change < 0.1 * values.StandardDeviation then
                window <- Math.Min(4.0 * window, 4096.0 * start)
            elif not (change <= 0.5 * values.StandardDeviation) then
                window <- Math.Max(0.5 * window, start / 4096.0)

        let missed = (found |> Seq.sumBy (fun jump -> jump.Size / (2.0 * jump.Window))) / float runs
        [ if isShown && abs missed > ModelCheck.TolerableBias * run.StandardError then
              jumpWarning missed ]

    let private wrongDerivative (probe: RunProbe) (point: float) (index: int) : Warning option =
        let centre = probe.At(index, point)
        let scale = if point = 0.0 then 1.0 else abs point

        DerivativeCheck.refute (fun x -> probe.At(index, x).Value) point scale centre.Value centre.Derivative
        |> Option.map (fun slope ->
            Warning(
                WarningKind.WrongDerivative,
                $"One run has a numerical slope of {Digits.significant 3 slope}, but its dual number has the "
                + $"derivative {Digits.significant 3 centre.Derivative}, so the estimate is biased. Keep the parameter "
                + "in Dual arithmetic: a value that passes through .Value, or into a distribution, loses its "
                + "derivative."
            ))

    /// The warnings for a model of one parameter. `run` says how much work the check may do.
    let check (model: Dual -> Rand<Dual>) (point: float) (run: CheckedRun) : Warning list =
        let probe = RunProbe(model, run.Root)

        if run.Runs < 100.0 then
            []
        else
            match Seq.init (int (Math.Min(run.Runs / 100.0, 8.0))) id |> Seq.tryPick (wrongDerivative probe point) with
            | Some warning -> [ warning ]
            | None -> jumps probe point run
