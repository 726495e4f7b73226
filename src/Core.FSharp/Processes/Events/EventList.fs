namespace MonteCarlo

open System.Collections.Generic

/// The pending events of one run.
[<Sealed>]
type internal EventList<'E>(first: 'E) =
    let pending = PriorityQueue<'E, struct (float * int64)>()
    let reversed = Stack<EventListChange<'E>>()
    let mutable scheduled = 0L
    do pending.Enqueue(first, struct (0.0, 0L))

    /// The time of the next event, or infinity if there is none.
    member _.NextTime: float =
        match pending.TryPeek() with
        | true, _, struct (time, _) -> time
        | _ -> infinity

    /// Removes the next event.
    member _.Take() : 'E = pending.Dequeue()

    /// The count of events scheduled breaks ties, so that simultaneous events happen in that order.
    member private _.Add(time: float, next: 'E) : unit =
        if time < infinity then
            scheduled <- scheduled + 1L
            pending.Enqueue(next, struct (time, scheduled))

    /// Makes a handler's changes, which come latest first.
    member this.Apply(now: float, changes: EventListChange<'E> list, rng: byref<Rng>) : unit =
        for change in changes do
            reversed.Push change

        while reversed.Count > 0 do
            match reversed.Pop() with
            | EventListChange.Fixed(delay, next) -> this.Add(now + delay, next)
            | EventListChange.Drawn(delays, next) ->
                let delay = delays.Sample &rng

                if not (delay >= 0.0) then
                    invalidOp (
                        $"A delay must be at least 0, but {Require.show delay} was drawn for the event "
                        + $"{Require.show next} at time {Require.show now}."
                    )

                this.Add(now + delay, next)
            | EventListChange.Cancel matches ->
                let kept =
                    pending.UnorderedItems |> Seq.filter (fun struct (next, _) -> not (matches next)) |> Seq.toArray
                pending.Clear()
                pending.EnqueueRange kept
