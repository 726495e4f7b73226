namespace MonteCarlo

open System

/// Runs a model under views, looking ahead if its last run drew enough uniforms for that to pay. Looking ahead changes
/// no value, so it does not matter which thread's run was the last.
[<Sealed>]
type internal ViewRuns(model: Rand<float>) =
    /// A method within this one looks ahead for itself.
    let isInnermost = not (model :? Average)

    let mutable expected = 0

    /// A view with the same values for one run from this state, or null where looking ahead would not pay.
    member _.LookAhead(view: View, rng: byref<Rng>) : LookaheadView =
        let count = expected

        if count >= LookaheadView.Least && isNull rng.Engine then
            let ahead = LookaheadView.Rent()
            ahead.Prepare(view, count, &rng)
            ahead
        else
            null

    /// One run under a view as it is.
    member _.Under(view: View, rng: byref<Rng>) : float =
        let start = rng.Position
        let value = Views.sampleUnder view model &rng
        let drawn = if isInnermost then int (Math.Clamp(rng.Position - start, 0L, int64 LookaheadView.Most)) else 0
        // Threads share this field, so it is written only when it matters.
        if drawn <> expected && Math.Max(drawn, expected) >= LookaheadView.Least then
            expected <- drawn
        value

    member this.Once(view: View, rng: byref<Rng>) : float =
        match this.LookAhead(view, &rng) with
        | null -> this.Under(view, &rng)
        | ahead ->
            let value = this.Under(ahead, &rng)
            ahead.Return()
            value
