namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Chooses the points at which a log density on a line is evaluated, and bounds it between them. Nothing here may
/// depend on where the chain is on the line.
module internal LineGrid =
    /// A coordinate and the log density there. The end of a chord counts as minus infinity, and is not evaluated.
    [<Struct>]
    type Node = { At: float; Height: float }

    /// The equal cells into which a bounded chord is first cut.
    [<Literal>]
    let private Cells: int = 32

    /// The farthest that a search goes along an unbounded chord.
    [<Literal>]
    let private MaxDistance: float = 1e100

    /// Refinement stops once there are this many nodes, or after this many rounds of halving.
    [<Literal>]
    let private MaxNodes: int = 2000

    [<Literal>]
    let private MaxRounds: int = 100

    /// Adds nodes at distances that grow by a factor of sqrt 2, until the mass has been negligible for 12 doublings or
    /// the log density has fallen by 10,000. It gives false if there was still mass at the cap.
    let private searchOutward (logOf: float -> float) (from: float) (sign: float) (nodes: ResizeArray<Node>) : bool =
        let mutable distance = 0.125
        let mutable best = -infinity
        let mutable negligible = 0

        while negligible < (if best = -infinity then 64 else 24) && distance < MaxDistance do
            let at = from + sign * distance
            let height = logOf at
            let logMass = height + log distance
            nodes.Add { At = at; Height = height }
            best <- Math.Max(best, logMass)

            negligible <-
                if logMass >= best - 30.0 && logMass > -infinity then 0
                elif logMass < best - 1e4 && logMass > -infinity && distance >= 64.0 then Int32.MaxValue
                else negligible + 1

            distance <- distance * sqrt 2.0

        negligible > 0

    /// The first nodes, in order, and whether the mass was seen to end.
    let initial (logOf: float -> float) (chords: (float * float) list) : Node[] * bool =
        let nodes = ResizeArray<Node>()
        let mutable isProper = true

        for lower, upper in chords do
            for edge in [ lower; upper ] do
                if Double.IsFinite edge then nodes.Add { At = edge; Height = -infinity }

            if Double.IsFinite lower && Double.IsFinite upper then
                for k in 1 .. Cells - 1 do
                    let at = Double.Lerp(lower, upper, float k / float Cells)
                    nodes.Add { At = at; Height = logOf at }
            else
                let from =
                    if Double.IsFinite lower then lower
                    elif Double.IsFinite upper then upper
                    else 0.0
                if upper = infinity then
                    isProper <- searchOutward logOf from 1.0 nodes && isProper
                if lower = -infinity then
                    isProper <- searchOutward logOf from -1.0 nodes && isProper

        nodes.ToArray() |> Array.distinctBy _.At |> Array.sortBy _.At, isProper

    let private heightAt (nodes: Node[]) (i: int) : float =
        if i < 0 || i >= nodes.Length then -infinity else nodes[i].Height

    let logWidth (nodes: Node[]) (cell: int) : float = log (nodes[cell + 1].At - nodes[cell].At)

    /// A level over the cell from a node to the next. A concave function lies under the extensions of the secants on
    /// either side, as in Gilks (1992). It is infinite if neither side has a secant.
    let level (nodes: Node[]) (cell: int) : float =
        let width = nodes[cell + 1].At - nodes[cell].At

        let extension (near: int) (far: int) =
            if Math.Min(heightAt nodes near, heightAt nodes far) = -infinity then
                infinity
            else
                let rise = Math.Max(0.0, nodes[near].Height - nodes[far].Height)
                nodes[near].Height + rise * (width / abs (nodes[near].At - nodes[far].At))

        let highest = Math.Max(nodes[cell].Height, nodes[cell + 1].Height)

        if highest = -infinity then
            highest
        else
            Math.Max(highest, Math.Min(extension cell (cell - 1), extension (cell + 1) (cell + 2)))

    /// The cells to halve: those whose level is loose and may hide a share of the mass, and those beside a sharp peak.
    let private looseCells (nodes: Node[]) : int[] =
        let cells = Array.init (nodes.Length - 1) id
        let lowest (cell: int) = Math.Min(nodes[cell].Height, nodes[cell + 1].Height)
        let logMass = cells |> Array.fold (fun sum cell -> LogSum.add sum (lowest cell + logWidth nodes cell)) -infinity
        let isPeak (i: int) = nodes[i].Height > Math.Max(heightAt nodes (i - 1), heightAt nodes (i + 1))

        cells
        |> Array.filter (fun cell ->
            let top, bottom = level nodes cell, lowest cell
            let logShare = top + logWidth nodes cell - logMass

            // The density may be unbounded at an edge of its support, so less mass is left unresolved there.
            if bottom = -infinity then
                logShare > -7.0
            else
                top - bottom > 0.5 && (logShare > -3.0 || isPeak cell || isPeak (cell + 1)))

    let refine (logOf: float -> float) (first: Node[]) : Node[] =
        let mutable nodes = first
        let mutable rounds = 0

        while rounds < MaxRounds && nodes.Length > 1 && nodes.Length < MaxNodes do
            let current = nodes

            let added =
                [| for cell in looseCells current do
                       let at = 0.5 * current[cell].At + 0.5 * current[cell + 1].At
                       if at > current[cell].At && at < current[cell + 1].At then
                           { At = at; Height = logOf at } |]

            nodes <- Array.append current added
            Array.Sort<float, Node>(nodes |> Array.map _.At, nodes)
            rounds <- if added.Length = 0 then MaxRounds else rounds + 1

        nodes

/// A step function over a density on a line, from which to draw by acceptance-rejection. It covers a log-concave
/// density, and any other whose features its nodes resolve.
[<Sealed>]
type internal LineEnvelope(logOf: float -> float, chords: (float * float) list) =
    let first, isProper = LineGrid.initial logOf chords
    let nodes = LineGrid.refine logOf first
    let edges = nodes |> Array.map _.At

    // The margin of 0.1 allows for a density that is not quite log-concave within a cell.
    let levels =
        Array.init (Math.Max(0, nodes.Length - 1)) (fun cell ->
            let level = LineGrid.level nodes cell
            0.1 + (if level < infinity then level else Math.Max(nodes[cell].Height, nodes[cell + 1].Height)))

    let top = Array.fold (fun (most: float) (level: float) -> Math.Max(most, level)) -infinity levels
    let masses =
        ResizeArray<float>(levels |> Array.mapi (fun cell level -> exp (level - top + LineGrid.logWidth nodes cell)))
    let total = Seq.sum masses

    /// False if the density still had mass as far out as the search goes.
    member _.IsProper: bool = isProper

    /// Whether any node fell in the support.
    member _.HasMass: bool = total > 0.0 && total < infinity

    /// The envelope's area over its greatest height.
    member _.Width: float = total

    /// How far a log density at a coordinate is above the envelope, or 0 if it is not.
    member _.Excess(at: float, height: float) : float =
        let found = Array.BinarySearch(edges, at)
        let cell = if found < 0 then ~~~found - 1 else found
        if cell < 0 || cell >= levels.Length then infinity else Math.Max(0.0, height - levels[cell])

    /// A draw from the lesser of the density and the envelope, with its log density, unless the cap on tries is
    /// reached.
    member _.Draw(logDensityAt: float -> float, rng: byref<Rng>) : LineGrid.Node voption =
        let mutable drawn: LineGrid.Node voption = ValueNone
        let mutable tries = 0

        while drawn.IsNone && tries < LineSearch.MaxShrinks do
            let cell = Jumps.choose masses total &rng
            let at = Double.Lerp(edges[cell], edges[cell + 1], Direct.uniform &rng)
            let height = logDensityAt at
            if Metropolis.accepts (height - levels[cell]) &rng then
                drawn <- ValueSome { At = at; Height = height }
            tries <- tries + 1

        drawn
