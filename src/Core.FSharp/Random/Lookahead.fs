namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

/// Computes the coordinates of one run of a model ahead of its draws, and their normal quantiles in vector lanes, so
/// that a model which draws one number at a time pays no more than one which draws a block. A stored value is used only
/// if the engine gives the uniform that it was made from, so this view has exactly the values of the one beneath it.
[<Sealed; AllowNullLiteral>]
type internal LookaheadView() =
    inherit View()

    [<ThreadStatic; DefaultValue>]
    static val mutable private spare: LookaheadView

    let mutable uniforms: float[] = [||]
    let mutable coordinates: float[] = [||]
    let mutable normals: float[] = [||]
    let mutable inner: View = null
    let mutable start = 0L
    let mutable count = 0
    /// The length of the run once its normals are computed, and zero before.
    let mutable normalCount = 0
    let mutable before = Unchecked.defaultof<Rng>
    let mutable after = Unchecked.defaultof<Rng>

    /// A run that draws fewer uniforms than this gains nothing.
    static member Least: int = 16

    static member Most: int = 4096

    /// The thread's own, unless an enclosing run has it.
    static member Rent() : LookaheadView =
        match LookaheadView.spare with
        | null -> LookaheadView()
        | view ->
            LookaheadView.spare <- null
            view

    member this.Return() : unit = LookaheadView.spare <- this

    /// Prepares for a run under a view that starts from this state of the default engine.
    member _.Prepare(view: View, expected: int, rng: byref<Rng>) : unit =
        if uniforms.Length < expected then
            uniforms <- Array.zeroCreate (2 * expected)
            coordinates <- Array.zeroCreate (2 * expected)
            normals <- Array.zeroCreate (2 * expected)

        inner <- view
        start <- rng.Position
        count <- expected
        normalCount <- 0
        before.SetWords &rng
        after.SetWords &rng
        after.NextUniforms(Span(uniforms, 0, count))
        Array.Copy(uniforms, coordinates, count)
        view.Coordinates(start, Span(coordinates, 0, count))

    /// Prepares for the same run under the mirrored view.
    member _.Reflect() : unit =
        // The engine's own uniforms have exact complements, whose normal quantiles differ only in sign.
        if not (obj.ReferenceEquals(inner, InversionView.Instance)) then
            normalCount <- 0
        Lanes.map (AffineFunction(-1.0, 0.0)) (Span(normals, 0, normalCount))
        inner <- inner.Mirror
        Array.Copy(uniforms, coordinates, count)
        inner.Coordinates(start, Span(coordinates, 0, count))

    member private _.ComputeNormals() : unit =
        Array.Copy(coordinates, normals, count)
        NormalQuantiles.apply (Span(normals, 0, count))
        normalCount <- count

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Holds(index: int64, uniform: float) : bool =
        uint64 index < uint64 count && uniforms[int index] = uniform

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private this.ComputeNormal(position: int64, uniform: float) : float =
        if this.Holds(position - start, uniform) then
            this.ComputeNormals()
            normals[int (position - start)]
        else
            NormalTail.quantile (inner.Coordinate(position, uniform))

    /// The standard normal quantile of the coordinate at a position.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Normal(position: int64, uniform: float) : float =
        let index = position - start

        if
            uint64 index < uint64 normalCount
            && Unsafe.Add(&MemoryMarshal.GetArrayDataReference uniforms, nativeint index) = uniform
        then
            Unsafe.Add(&MemoryMarshal.GetArrayDataReference normals, nativeint index)
        else
            this.ComputeNormal(position, uniform)

    /// If a bulk draw is the whole of the prepared run, gives its standard normals and moves the state past them.
    member this.TryTakeNormals(rng: byref<Rng>, values: Span<float>) : bool =
        let isWhole = values.Length = count && rng.Position = start && isNull rng.Engine && rng.HasWords &before

        if isWhole then
            if normalCount = 0 then this.ComputeNormals()
            Span(normals, 0, count).CopyTo values
            rng.SetWords &after
            rng.Position <- start + int64 count

        isWhole

    override this.Coordinate(position: int64, uniform: float) : float =
        if this.Holds(position - start, uniform) then
            coordinates[int (position - start)]
        else
            inner.Coordinate(position, uniform)

    override _.Coordinates(position: int64, values: Span<float>) : unit = inner.Coordinates(position, values)
    override _.IsMirrored: bool = inner.IsMirrored
    override _.IsDesign: bool = inner.IsDesign
    override _.Mirror: View = inner.Mirror
    override _.Underlying: View = inner.Underlying
