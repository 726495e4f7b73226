namespace MonteCarlo

open MonteCarlo.FSharp

/// Compares a user's score with the slope of the log density that it should be, on draws from a fixed seed.
module internal ScoreCheck =
    let private draws (count: int) (distribution: Dist<'T>) : 'T[] =
        Rand.array count distribution |> Rand.eval (Streams.ofSeed 1UL)

    /// A density that lacks its normalising constant shifts every slope alike. The true score has the mean 0.
    let private isOnlyShifted (gaps: float[]) (score: 'T -> float) (distribution: Dist<'T>) : bool =
        Array.max gaps - Array.min gaps <= 1e-3 * abs gaps[0]
        && (let found = draws 10_000 distribution |> Array.map score |> RunningMoments.ofSeq
            abs found.Mean <= 6.0 * found.StandardError)

    /// Refuses a function that is not the derivative of `primitive` in the parameter. `centred` is a function of it
    /// whose mean is 0 if it is right. A density that ignores the parameter is taken to be a placeholder.
    let require
        (name: string, rule: string)
        (centred: 'T -> float)
        (distribution: Dist<'T>)
        (primitive: float -> 'T -> float)
        (derivative: 'T -> float)
        (point: float)
        : unit =
        let scale = if point = 0.0 then 1.0 else abs point

        let refuted (x: 'T) =
            let claimed = DerivativeCheck.orNaN (fun () -> derivative x)
            let value = DerivativeCheck.orNaN (fun () -> primitive point x)
            DerivativeCheck.refute (fun at -> primitive at x) point scale value claimed
            |> Option.map (fun slope -> x, claimed, slope)

        let wrong = draws 16 distribution |> Array.choose refuted
        let gaps = wrong |> Array.map (fun (_, claimed, slope) -> claimed - slope)

        if
            wrong |> Array.exists (fun (_, _, slope) -> slope <> 0.0)
            && not (isOnlyShifted gaps centred distribution)
        then
            let x, claimed, slope = wrong[0]
            let place = $"at the parameter {Require.show point} and the draw %0A{box x}"
            Require.fail name $"{rule}, which is {Digits.significant 4 slope} {place}" (Digits.significant 4 claimed)
