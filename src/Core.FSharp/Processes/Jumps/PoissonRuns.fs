namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Thinning (Lewis and Shedler, 1979) under a bound that is constant on each piece. Piece i ends at ends[i].
[<Sealed>]
type internal ThinningRun(ends: float[], bounds: float[], rate: float -> float) =
    inherit JumpRun<int>(0)
    let mutable piece = 0

    /// Whether a candidate is kept, given the caller's function's value there.
    static member Keeps(name: string, place: 'P, value: float, bound: float, rng: byref<Rng>) : bool =
        if not (value >= 0.0 && value <= bound) then
            let where =
                match box place with
                | :? (float[]) as point -> "(" + String.Join(", ", Array.map Require.show point) + ")"
                | other -> Require.show other

            invalidOp (
                $"{name} must be between 0 and its bound, {Require.show bound}, but is {Require.show value} "
                + $"at {where}. Raise the bound or correct the function."
            )

        Direct.uniform &rng > 1.0 - value / bound

    override _.Wait(now: float, rng: byref<Rng>) : float =
        let mutable area = Direct.exponential &rng
        let mutable time = now

        while piece < ends.Length - 1 && area >= bounds[piece] * (ends[piece] - time) do
            area <- area - bounds[piece] * (ends[piece] - time)
            time <- ends[piece]
            piece <- piece + 1

        if bounds[piece] > 0.0 then Math.Min(time + area / bounds[piece], ends[piece]) else infinity

    override this.Fire(now: float, rng: byref<Rng>) : bool =
        let kept = ThinningRun.Keeps("rate", now, rate now, bounds[piece], &rng)
        if kept then this.State <- Jumps.add this.State 1
        kept

/// The events of a unit-rate process, moved to the times at which the cumulative rate reaches them.
[<Sealed>]
type internal InversionRun(timeOf: Func<float, float, float>) =
    inherit JumpRun<int>(0)
    let mutable level = 0.0

    override _.Wait(now: float, rng: byref<Rng>) : float =
        level <- level + Direct.exponential &rng
        timeOf.Invoke(now, level)

    override this.Fire(_: float, _: byref<Rng>) : bool =
        this.State <- Jumps.add this.State 1
        true
