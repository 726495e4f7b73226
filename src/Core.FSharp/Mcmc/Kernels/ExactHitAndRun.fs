namespace MonteCarlo

open System

/// Hit-and-run that draws from the target's distribution on a line (Bélisle, Romeijn and Smith, 1993), by
/// acceptance-rejection under an envelope that depends on the line alone. The Metropolis test of Tierney's (1994)
/// rejection sampling chain follows. It always accepts if the envelope covers the density, and otherwise keeps the
/// target invariant. A last slice step along the line leaves an exact draw exact, and moves in parts that the envelope
/// missed.
[<Sealed>]
type internal ExactHitAndRunWalker(region: VectorRegion option, target: Target<float[]>, context: ChainContext) =
    inherit TargetWalker<float[]>(target, context.MoveCounter "hit-and-run")
    let frozen = context.Frozen
    let unreported = MoveCounter "slice"

    let isInside (point: float[]) : bool =
        match region with
        | Some allowed -> allowed.Contains point
        | None -> true

    override _.Check(position: byref<Position<float[]>>) : unit =
        LineSearch.requireVector position.Value
        if region.IsSome then ChordWalker.RequireInside(region.Value, position.Value)
        position.Require target

    override this.Step(position: byref<Position<float[]>>, rng: byref<Rng>) : unit =
        let point, counter = position.Value, this.MoveCounter
        let direction = Line.direction point.Length &rng
        // Coordinates are measured from the line's nearest point to zero, which is the same from anywhere on it.
        let origin = Dense.dot point.Length point direction
        let pointAt (t: float) = Line.at point direction (t - origin)
        let along (t: float) = let move = pointAt t in if isInside move then this.Evaluate move else -infinity

        // Nodes go far into the tails, where many a sound formula gives NaN, so that is not reported.
        let atNode (t: float) =
            let move = pointAt t
            let value = if isInside move then target.LogDensity move else -infinity
            if value < infinity then value else -infinity

        let chords =
            match region with
            | Some allowed -> [ for lower, upper in allowed.Chords(point, direction) -> origin + lower, origin + upper ]
            | None -> [ -infinity, infinity ]

        let envelope = LineEnvelope(atNode, chords)
        let mutable here: LineGrid.Node = { At = origin; Height = position.LogDensityUnder target }
        let canDraw = envelope.IsProper && envelope.HasMass

        if not envelope.IsProper then
            counter.Note(
                WarningKind.UnboundedTarget,
                "found mass 1e100 away along their line. The target looks improper."
            )

        if canDraw then
            match envelope.Draw(along, &rng) with
            | ValueSome drawn ->
                let logRatio = envelope.Excess(drawn.At, drawn.Height) - envelope.Excess(here.At, here.Height)
                let isAccepted = Metropolis.accepts logRatio &rng
                counter.Count isAccepted
                if isAccepted then here <- drawn
            | ValueNone -> counter.Count false

        let slice =
            if canDraw then
                UnivariateSlice(Math.Clamp(envelope.Width, 1e-100, 1e100), unreported, frozen)
            else
                UnivariateSlice(1.0, context.MoveCounter "hit-and-run by slice", frozen)

        let struct (t, logDensity) = slice.Move(here.At, here.Height, along, &rng)
        position <- Position(pointAt t, target, logDensity)
