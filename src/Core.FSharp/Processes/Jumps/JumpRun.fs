namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// One run of a jump process up to a horizon. It waits for an event and then fires it, so nothing is drawn or
/// evaluated for an event beyond the horizon.
[<AbstractClass>]
type internal JumpRun<'S>(start: 'S) =
    member val State: 'S = start with get, set

    /// The time of the next event, or any time beyond the horizon if there is none.
    abstract Wait: now: float * rng: byref<Rng> -> float

    /// Applies that event to the state, or gives false if it was thinned away.
    abstract Fire: now: float * rng: byref<Rng> -> bool

/// A process in continuous time that starts at time 0 and changes only by jumps.
[<Sealed>]
type JumpProcess<'S>
    private (begins: float -> JumpRun<'S>, maxJumps: int64, randomStart: Rand<'S> option, admit: 'S -> 'S) =
    internal new(begins: float -> JumpRun<'S>) = JumpProcess<'S>(begins, 10_000_000L, None, id)

    /// The greatest number of jumps in one run, including candidates that thinning rejects. The default is 10 million.
    member _.MaxJumps: int64 = maxJumps

    member internal _.WithCap(cap: int64) : JumpProcess<'S> = JumpProcess<'S>(begins, cap, randomStart, admit)

    member internal _.WithStart(model: Rand<'S>) : JumpProcess<'S> =
        JumpProcess<'S>(begins, maxJumps, Some model, admit)

    /// `check` refuses a drawn start that is not a state of the process, and copies one that can be changed.
    member internal _.Admitting(check: 'S -> 'S) : JumpProcess<'S> =
        JumpProcess<'S>(begins, maxJumps, randomStart, check)

    /// Folds over each stay as (state, from, until), until the horizon or a state that `stops` accepts, whose stay
    /// has no length. The caller has checked the horizon.
    member internal _.Run<'A>
        (horizon: float, stops: 'S -> bool, add: Func<'A, 'S, float, float, 'A>, initial: 'A, rng: byref<Rng>)
        : 'A =
        let run = begins horizon
        if randomStart.IsSome then run.State <- admit (randomStart.Value.Sample &rng)
        let mutable total = initial
        let mutable since = 0.0
        let mutable events = 0L
        let mutable stopped = stops run.State
        let mutable now = if stopped then 0.0 else run.Wait(0.0, &rng)

        while not stopped && now <= horizon do
            if events = maxJumps then
                invalidOp (
                    $"The process reached its cap of {Digits.count maxJumps} jumps at time {Digits.significant 6 now} "
                    + $"of {Require.show horizon}. It may explode. If it does not, shorten the horizon or raise "
                    + "the cap with JumpProcess.maxJumps (in C#: WithMaxJumps)."
                )

            events <- events + 1L
            Rand.poll (int events) &rng
            let before = run.State

            if run.Fire(now, &rng) then
                total <- add.Invoke(total, before, since, now)
                since <- now
                stopped <- stops run.State

            if not stopped then now <- run.Wait(now, &rng)

        add.Invoke(total, run.State, since, (if stopped then since else horizon))

/// What the runs of several processes share.
module internal Jumps =
    /// Checks a rate that a caller's function gave.
    let rate (name: string) (state: 'S) (value: float) : float =
        if not (value >= 0.0 && value < infinity) then
            invalidOp (
                $"{name} must give rates that are finite and not negative, "
                + $"but gave {Require.show value} at {Require.show state}."
            )

        value

    /// The time of the next event of a constant rate.
    let after (now: float) (rate: float) (rng: byref<Rng>) : float =
        if rate = infinity then
            invalidOp $"The total rate overflowed at time {Require.show now}. The process may explode."

        if rate > 0.0 then now + Direct.exponential &rng / rate else infinity

    /// An index drawn in proportion to rates with this positive total. It never has a rate of 0.
    let choose (rates: ResizeArray<float>) (total: float) (rng: byref<Rng>) : int =
        let mutable left = Direct.uniform &rng * total
        let mutable chosen = -1
        let mutable i = 0

        while i < rates.Count && left >= 0.0 do
            if rates[i] > 0.0 then chosen <- i
            left <- left - rates[i]
            i <- i + 1

        chosen

    /// A count after a change.
    let add (count: int) (change: int) : int =
        if int64 count + int64 change > int64 Int32.MaxValue then
            invalidOp $"A count passed {Int32.MaxValue}. The process may explode; if it does not, shorten the horizon."

        count + change
