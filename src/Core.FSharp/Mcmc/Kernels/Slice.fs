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

    let noteNoMove (counter: MoveCounter) : unit =
        counter.Note(
            WarningKind.NoRoomToMove,
            $"found no other point on their line, in at most {MaxShrinks} tries. The support may have no volume."
        )

    let requireVector (state: float[]) : unit =
        if isNull state || state.Length = 0 || not (Array.forall Double.IsFinite state) then
            Require.fail "start" "hold one or more finite numbers" $"%0A{state}"

/// Slice sampling of one number by stepping out and shrinking (Neal, 2003), with the width that it has learnt.
[<Sealed>]
type internal UnivariateSlice(first: float, counter: MoveCounter, context: ChainContext) =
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

    member _.Transfer(archive: Archive) : unit =
        width <- archive.Float width
        moves <- archive.Float moves

    /// The next point and its log density, given those of the present one.
    member _.Move
        (origin: float, current: float, logDensityAt: float -> float, rng: byref<Rng>)
        : struct (float * float) =
        metInvalid <- false
        // The slice's level is `depth` below the present log density. Differences are compared, since subtracting the
        // depth from a huge log density would round it away.
        let depth = Direct.exponential &rng

        let stepOut (from: float) (stride: float) (allowed: int) : float =
            let mutable edge = from
            let mutable taken = 0

            while taken < allowed && current - evaluate logDensityAt edge < depth do
                edge <- edge + stride
                taken <- taken + 1

            // One side may have a small share by chance, and using that up does not show an improper target.
            if taken = allowed && 2 * taken >= LineSearch.MaxWidths then
                counter.Note(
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
        let mutable logDensity = current
        let mutable tries = 0

        while point = origin && tries < LineSearch.MaxShrinks do
            let candidate = lower + Direct.uniform &rng * (upper - lower)
            tries <- if candidate = origin then LineSearch.MaxShrinks else tries + 1

            if candidate <> origin then
                let value = evaluate logDensityAt candidate

                if current - value < depth then
                    point <- candidate
                    logDensity <- value
                elif candidate < origin then
                    lower <- candidate
                else
                    upper <- candidate

        counter.Count(point <> origin)
        if metInvalid then counter.NoteInvalid()

        if point = origin then LineSearch.noteNoMove counter
        elif context.IsAdapting then adapt (abs (point - origin))

        struct (point, logDensity)

[<Sealed>]
type internal SliceWalker(width: float, target: Target<float>, context: ChainContext) =
    inherit Walker<float>()
    let sampler = UnivariateSlice(width, context.MoveCounter "slice", context)
    let logDensityAt: float -> float = target.LogDensity

    override _.Check(position: byref<Position<float>>) : unit =
        Require.finite "start" position.Value
        position.Require target

    override _.Step(position: byref<Position<float>>, rng: byref<Rng>) : unit =
        let current = position.LogDensityUnder target
        let struct (point, logDensity) = sampler.Move(position.Value, current, logDensityAt, &rng)
        position <- Position(point, target, logDensity)

    override _.Transfer(archive: Archive, _: unit -> float) : unit =
        archive.Share target
        sampler.Transfer archive

/// Slices each coordinate in turn. The state's length may change between steps, as it does beside a reversible jump.
[<Sealed>]
type internal CoordinateSliceWalker(width: float, target: Target<float[]>, context: ChainContext) =
    inherit Walker<float[]>()
    let counter = context.MoveCounter "slice"
    let samplers = ResizeArray<UnivariateSlice>()

    override _.Check(position: byref<Position<float[]>>) : unit =
        LineSearch.requireVector position.Value
        position.Require target

    override _.Step(position: byref<Position<float[]>>, rng: byref<Rng>) : unit =
        for i in 0 .. position.Value.Length - 1 do
            rng.ThrowIfCancelled()
            if i = samplers.Count then
                samplers.Add(UnivariateSlice(width, counter, context))
            let state = position.Value
            let current = position.LogDensityUnder target
            let along (x: float) = target.LogDensity(Array.updateAt i x state)
            let struct (point, logDensity) = samplers[i].Move(state[i], current, along, &rng)
            position <- Position(Array.updateAt i point state, target, logDensity)

    override _.Transfer(archive: Archive, _: unit -> float[]) : unit =
        archive.Share target

        for i in 0 .. archive.Int samplers.Count - 1 do
            if i = samplers.Count then
                samplers.Add(UnivariateSlice(width, counter, context))
            samplers[i].Transfer archive
