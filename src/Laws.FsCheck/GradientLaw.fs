namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Checks a gradient against differences of its function.
module internal GradientLaw =
    [<Literal>]
    let private DefaultSamples: int = 100

    [<Literal>]
    let private Roundoff: float = 2.220446049250313e-16

    /// The slope along a coordinate and an estimate of its error, by Richardson's extrapolation of central differences
    /// at the best of eight steps. None if every step leaves the support.
    let private slope (target: SmoothTarget) (point: float[]) (index: int) : (float * float) option =
        let central (step: float) =
            let above, below = point[index] + step, point[index] - step
            let high = target.LogDensity(Array.updateAt index above point)
            let low = target.LogDensity(Array.updateAt index below point)
            (high - low) / (above - below), Roundoff * (abs high + abs low) / step

        let extrapolated (level: int) =
            let step = Math.ScaleB(Math.Max(abs point[index], 1.0), -10 - 3 * level)
            let coarse, _ = central step
            let fine, rounding = central (0.5 * step)
            fine + (fine - coarse) / 3.0, abs (fine - coarse) + rounding

        List.init 8 extrapolated |> List.filter (snd >> Double.IsFinite) |> List.sortBy snd |> List.tryHead

    /// For each coordinate that can be checked, what is wrong with it, if anything.
    let private faults (target: SmoothTarget) (point: float[]) : string option list =
        Require.notNull "points" point
        let gradient = Array.zeroCreate point.Length

        let verdict (index: int) (expected: float, error: float) =
            if abs (gradient[index] - expected) <= 10.0 * error + 1e-6 * abs expected then
                None
            else
                let place = String.Join(", ", Array.map Require.show point)
                let given, found = Verdict.number gradient[index], Verdict.number expected
                Some $"At ({place}), entry {index} of the gradient is {given}, but differences give {found}."

        if Double.IsFinite(target.LogDensityAndGradient(point, gradient)) then
            List.init point.Length id |> List.choose (fun i -> slope target point i |> Option.map (verdict i))
        else
            []

    let gradient (points: Rand<float[]>) (target: SmoothTarget) : Law =
        Require.notNull (nameof points) points
        Require.notNull (nameof target) target

        let verdict (drawn: float[][]) =
            let checks = drawn |> Seq.collect (faults target) |> List.ofSeq

            match List.tryPick id checks with
            | Some fault -> LawVerdict(false, fault)
            | None when checks.IsEmpty -> LawVerdict(false, "The log density was not finite around any of the points.")
            | None -> LawVerdict(true, $"{checks.Length} entries of the gradient agree with finite differences.")

        Law(DefaultSamples, fun samples _ -> Rand.array samples points |> Rand.map verdict)
