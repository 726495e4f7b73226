namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The caps on a search along a line, and the diagnosis when one is reached.
module internal LineSearch =
    /// The most widths that stepping out may span.
    [<Literal>]
    let MaxWidths: int = 1000

    /// The most points that shrinkage may try. That is enough to narrow an interval by a factor of 1e100.
    [<Literal>]
    let MaxShrinks: int = 1000

    let requireWidth (width: float) : unit = Require.within (nameof width) 1e-100 1e100 width

    let noteCollapse (meter: MoveCounter) : unit =
        meter.Note(
            WarningKind.NoRoomToMove,
            $"found no other point on their line, in at most {MaxShrinks} tries. The support may have no volume."
        )

    let requireVector (state: float[]) : unit =
        if isNull state || state.Length = 0 || not (Array.forall Double.IsFinite state) then
            Require.fail "start" "hold one or more finite numbers" $"%0A{state}"

/// Slice sampling of one number by stepping out and shrinking (Neal, 2003), with the width that it has learnt.
[<Sealed>]
type internal SliceLine(first: float, meter: MoveCounter, session: ChainContext) =
    let mutable width = first
    let mutable moves = 0.0
    let mutable metInvalid = false

    let evaluate (logDensityAt: float -> float) (x: float) : float =
        let value = logDensityAt x
        if not (value < infinity) then metInvalid <- true
        if value < infinity then value else -infinity

    /// Tracks four times the geometric mean of the moves, which heavy tails do not upset.
    let adapt (distance: float) : unit =
        moves <- moves + 1.0
        width <- Math.Clamp(width * (4.0 * distance / width) ** (moves ** -0.6), 1e-100, 1e100)

    /// The next point and its log density, given those of the present one.
    member _.Move
        (origin: float, current: float, logDensityAt: float -> float, rng: byref<Rng>)
        : struct (float * float) =
        metInvalid <- false
        // Heights are relative to the present one, so that a huge log density does not swallow the depth.
        let depth = Direct.exponential &rng

        let stepOut (from: float) (stride: float) (allowed: int) : float =
            let mutable edge = from
            let mutable taken = 0

            while taken < allowed && current - evaluate logDensityAt edge < depth do
                edge <- edge + stride
                taken <- taken + 1

            // One side may have a small share by chance, and using that up is no sign of trouble.
            if taken = allowed && 2 * taken >= LineSearch.MaxWidths then
                meter.Note(
                    WarningKind.UnboundedTarget,
                    $"were still in the slice at the cap of {LineSearch.MaxWidths} widths. The target may be "
                    + "improper or very heavy-tailed; if not, raise the width or lengthen warm-up."
                )

            edge

        // Splitting the cap at random between the sides keeps the step reversible when the cap is reached.
        let offset = Direct.uniform &rng
        let leftward = Direct.intBelow LineSearch.MaxWidths &rng
        let mutable lower = stepOut (origin - offset * width) -width leftward
        let mutable upper = stepOut (origin + (1.0 - offset) * width) width (LineSearch.MaxWidths - 1 - leftward)
        let mutable point = origin
        let mutable height = current
        let mutable tries = 0

        while point = origin && tries < LineSearch.MaxShrinks do
            let candidate = lower + Direct.uniform &rng * (upper - lower)
            tries <- if candidate = origin then LineSearch.MaxShrinks else tries + 1

            if candidate <> origin then
                let value = evaluate logDensityAt candidate

                if current - value < depth then
                    point <- candidate
                    height <- value
                elif candidate < origin then
                    lower <- candidate
                else
                    upper <- candidate

        meter.Count(point <> origin)
        if metInvalid then meter.NoteInvalid()

        if point = origin then LineSearch.noteCollapse meter
        elif session.IsAdapting then adapt (abs (point - origin))

        struct (point, height)

[<Sealed>]
type internal SliceWalker(width: float, target: Target<float>, session: ChainContext) =
    inherit Walker<float>()
    let line = SliceLine(width, session.MoveCounter "slice", session)
    let logDensityAt: float -> float = target.LogDensity

    override _.Check(position: byref<Position<float>>) : unit =
        Require.finite "start" position.Value
        position.Require target

    override _.Step(position: byref<Position<float>>, rng: byref<Rng>) : unit =
        let current = position.Under target
        let struct (point, height) = line.Move(position.Value, current, logDensityAt, &rng)
        position <- Position(point, target, height)

/// Slices each coordinate in turn. The state's length may change between steps, as it does beside a reversible jump.
[<Sealed>]
type internal CoordinateSliceWalker(width: float, target: Target<float[]>, session: ChainContext) =
    inherit Walker<float[]>()
    let meter = session.MoveCounter "slice"
    let lines = ResizeArray<SliceLine>()

    override _.Check(position: byref<Position<float[]>>) : unit =
        LineSearch.requireVector position.Value
        position.Require target

    override _.Step(position: byref<Position<float[]>>, rng: byref<Rng>) : unit =
        for i in 0 .. position.Value.Length - 1 do
            rng.ThrowIfCancelled()
            if i = lines.Count then lines.Add(SliceLine(width, meter, session))
            let state = position.Value
            let current = position.Under target
            let along (x: float) = target.LogDensity(Array.updateAt i x state)
            let struct (point, height) = lines[i].Move(state[i], current, along, &rng)
            position <- Position(Array.updateAt i point state, target, height)

/// What a position knows of a product: the log of each factor there.
[<Sealed>]
type internal FactorHeights(factors: obj, heights: float[]) =
    member _.Factors: obj = factors
    member _.Heights: float[] = heights

/// Draws a level under each factor, and then a state at which every factor is above its level.
[<Sealed>]
type internal ProductSliceWalker<'S>(within: float[] -> Rand<'S>, factors: Target<'S>[], session: ChainContext) =
    inherit Walker<'S>()
    let meter = session.MoveCounter "product slice"
    let heightsAt (state: 'S) : float[] = factors |> Array.map (fun factor -> factor.LogDensity state)

    member private _.Heights(position: byref<Position<'S>>) : float[] =
        match position.Known with
        | :? FactorHeights as known when Object.ReferenceEquals(known.Factors, factors) -> known.Heights
        | _ ->
            let heights = heightsAt position.Value
            position <- Position position.Value
            position.Known <- FactorHeights(factors, heights)
            heights

    override this.Check(position: byref<Position<'S>>) : unit =
        let heights = this.Heights &position

        if not (Array.forall Double.IsFinite heights) then
            Require.fail "start" "have finite log factors" $"%0A{position.Value}, where they are %0A{heights}"

    override this.Step(position: byref<Position<'S>>, rng: byref<Rng>) : unit =
        let levels = Array.copy (this.Heights &position)

        for k in 0 .. levels.Length - 1 do
            levels[k] <- levels[k] - Direct.exponential &rng

        let move = (within (Array.copy levels)).Sample &rng
        let heights = heightsAt move
        let isValid = heights |> Array.forall (fun height -> height < infinity)
        let isInside = isValid && Array.forall2 (fun (height: float) level -> height >= level) heights levels
        if not isValid then meter.NoteInvalid()
        meter.Count isInside

        if isInside then
            position <- Position move
            position.Known <- FactorHeights(factors, heights)
