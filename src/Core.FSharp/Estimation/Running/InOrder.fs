namespace MonteCarlo

open System.Numerics

/// What a run needs when its engine has one stream only, on which its replications follow one another.
module internal InOrder =
    /// The state from which the first replication draws.
    let start (rng: Rng) : Rng =
        let mutable first = rng
        first.View <- Streams.inherited rng.View
        first.Position <- 0L
        first

    /// The engine steps between two states of a run. A model that swaps in another state loses the count.
    let private steps (first: Rng) (last: Rng) : uint64 =
        if last.IsSerial && last.S3 >= first.S3 then last.S3 - first.S3 else 0UL

    /// Moves the caller's state to where the run ended.
    let resume (rng: byref<Rng>) (last: Rng) : unit =
        if rng.IsStructured then rng.Position <- rng.Position + last.Position
        rng.S0 <- last.S0
        rng.S1 <- last.S1
        rng.S2 <- last.S2
        rng.S3 <- last.S3
        rng.Engine <- last.Engine

    /// The period, if the run went round it: its last state then came up earlier too. This replays the engine alone.
    let private exceededPeriod (first: Rng) (last: Rng) (steps: uint64) : BigInteger option =
        let mutable state = first
        let mutable taken = 1UL
        let mutable seen = 0UL
        let mutable period = None
        state.View <- last.View

        while taken <= steps && period.IsNone do
            state.Step() |> ignore
            if taken &&& 65535UL = 0UL then state.ThrowIfCancelled()

            if state.Equals last then
                if seen > 0UL then period <- Some(BigInteger(taken - seen))
                seen <- taken

            taken <- taken + 1UL

        period

    let warnings (first: Rng) (last: Rng) : Warning list =
        let drawn = steps first last

        match first.Engine.Period |> Option.orElseWith (fun () -> exceededPeriod first last drawn) with
        | Some period when BigInteger drawn > period ->
            let message =
                $"The run drew {drawn} numbers from an engine whose period is {Require.show period}, so they repeat "
                + "and the standard error is too small. Use an engine with a longer period, such as that of "
                + "Rng.ofSeed."

            [ Warning(WarningKind.PeriodExceeded, message) ]
        | _ -> []
