namespace MonteCarlo

open System

/// Compares a derivative that a user's code gives with difference quotients of the function itself.
module internal DerivativeCheck =
    /// The value of a user's function at a point where the user did not ask for it: NaN if it is refused there.
    let orNaN (value: unit -> float) : float =
        try
            value ()
        with error when not (error :? OperationCanceledException) ->
            nan

    /// The slope of f, if difference quotients settle on one that is not the claimed one. The steps are 1e-6 to 1e-4
    /// of the scale. A kink, noise or a value that is not finite gives no verdict.
    let refute (f: float -> float) (point: float) (scale: float) (value: float) (claimed: float) : float option =
        // The central quotient, the gap between the one-sided ones, and the error of rounding.
        let quotient (step: float) =
            let upper, lower = point + step * scale, point - step * scale
            let forward = (orNaN (fun () -> f upper) - value) / (upper - point)
            let backward = (value - orNaN (fun () -> f lower)) / (point - lower)
            0.5 * (forward + backward), abs (forward - backward), 1e-13 * Math.Max(abs value, 1.0) / (step * scale)

        let differs (central: float, gap: float, rounding: float) =
            abs (claimed - central) > gap + rounding + 1e-3 * abs central

        let slope, gap, rounding as finest = quotient 1e-6

        if differs finest then
            let next, _, _ as coarser = quotient 1e-5
            let hasSettled = abs (slope - next) + gap <= 0.05 * abs slope + rounding
            if hasSettled && differs coarser && differs (quotient 1e-4) then Some slope else None
        else
            None

    /// The most directions along which a gradient is checked.
    [<Literal>]
    let private Directions: int = 16

    /// The first coordinate of a direction along which a gradient is wrong, with the claimed and the actual slope. Up
    /// to 16 coordinates are checked singly. More share the directions, with uneven weights so that errors cannot cancel.
    let refuteGradient (f: float[] -> float) (point: float[]) (gradient: float[]) : (int * float * float) option =
        let value = f (Array.copy point)

        let along (first: int) =
            let weight (i: int) = if i % Directions = first then 1.0 / sqrt (float (1 + i / Directions)) else 0.0
            let direction = point |> Array.mapi (fun i x -> weight i * Math.Max(abs x, 1.0))
            let claimed, length = Dense.dot point.Length direction gradient, direction[first]

            refute (fun t -> f (Array.map2 (fun x d -> x + t * d) point direction)) 0.0 1.0 value claimed
            |> Option.map (fun slope -> first, claimed / length, slope / length)

        Seq.init (Math.Min(point.Length, Directions)) id |> Seq.tryPick along
