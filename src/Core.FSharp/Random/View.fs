namespace MonteCarlo

open System

/// A structured source of uniforms, laid over an engine: a mirror, a stratum, a quasi-random point.
///
/// A view is a pure function of a coordinate's position and the engine's uniform at that position. The engine takes
/// one step for each coordinate whether or not the view uses it, so the position alone says how much randomness a run
/// has spent, and views nest by composition. Under any view, each scalar variate is the quantile of one coordinate.
[<AbstractClass; AllowNullLiteral>]
type internal View() =
    /// The coordinate at a position, between 2^-53 and 1 - 2^-53.
    abstract Coordinate: position: int64 * uniform: float -> float

    /// Replaces the engine's uniforms, from a position on, by their coordinates.
    abstract Coordinates: position: int64 * values: Span<float> -> unit

    default this.Coordinates(position: int64, values: Span<float>) : unit =
        for i in 0 .. values.Length - 1 do
            values[i] <- this.Coordinate(position + int64 i, values[i])

    /// Whether an odd number of mirrors is in force. Streams split from this source keep that much of the view.
    abstract IsMirrored: bool

    /// Whether a stratum or a point of a design is in force, so that the earliest uniforms are the most even.
    abstract IsDesign: bool

    default _.IsDesign: bool = false

    /// The view that this one only speeds up, or this one itself.
    abstract Underlying: View

    default this.Underlying: View = this

    /// The view that gives 1 - u wherever this one gives u.
    abstract Mirror: View

    default this.Mirror: View = MirrorView this

and [<Sealed>] internal MirrorView(inner: View) =
    inherit View()
    override _.Coordinate(position: int64, uniform: float) : float = 1.0 - inner.Coordinate(position, uniform)

    override _.Coordinates(position: int64, values: Span<float>) : unit =
        inner.Coordinates(position, values)
        Lanes.map (AffineFunction(-1.0, 1.0)) values

    override _.IsMirrored: bool = not inner.IsMirrored
    override _.IsDesign: bool = inner.IsDesign
    override _.Mirror: View = inner

/// The engine's own uniforms, with every variate drawn by inversion.
[<Sealed>]
type internal InversionView private () =
    inherit View()
    static let instance: View = InversionView()
    static let mirror: View = MirrorView instance
    static member Instance: View = instance

    /// The given view, or this one where the source is a plain engine.
    static member Unless(view: View) : View = if isNull view then instance else view

    override _.Coordinate(_: int64, uniform: float) : float = uniform
    override _.Coordinates(_: int64, _: Span<float>) : unit = ()
    override _.IsMirrored: bool = false
    override _.Mirror: View = mirror
