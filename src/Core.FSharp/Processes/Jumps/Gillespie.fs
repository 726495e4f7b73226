namespace MonteCarlo

open System

/// Gillespie's direct method (1977): an exponential wait at the total rate, then a move in proportion to its rate.
[<Sealed>]
type internal GillespieRun<'S>(start: 'S, list: Action<'S, ResizeArray<float>>, move: Func<'S, int, 'S>) =
    inherit JumpRun<'S>(start)
    let rates = ResizeArray<float>()
    let mutable total = 0.0

    override this.Wait(now: float, rng: byref<Rng>) : float =
        rates.Clear()
        list.Invoke(this.State, rates)
        total <- 0.0

        for i in 0 .. rates.Count - 1 do
            total <- total + rates[i]

        Jumps.after now total &rng

    override this.Fire(_: float, rng: byref<Rng>) : bool =
        this.State <- move.Invoke(this.State, Jumps.choose rates total &rng)
        true
