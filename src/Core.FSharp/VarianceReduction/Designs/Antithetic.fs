namespace MonteCarlo

open System
open Microsoft.FSharp.NativeInterop

/// Gives each input of a formula a column whose second half mirrors its first.
[<Sealed>]
type internal MirroredColumns() =
    inherit ColumnUniforms()

    let reflect (offset: float) (values: Span<float>) : unit =
        let second = values.Slice(values.Length / 2)
        values.Slice(0, second.Length).CopyTo second
        Lanes.map (AffineFunction(-1.0, offset)) second

    override _.Fill(_: int, rng: byref<Rng>, values: Span<float>) : unit =
        Bulk.uniforms &rng (values.Slice(0, values.Length / 2))
        reflect 1.0 values

    override _.Normals(_: int, rng: byref<Rng>, values: Span<float>) : unit =
        ColumnNormals.fill 0.0 1.0 &rng (values.Slice(0, values.Length / 2))
        reflect 0.0 values

/// Antithetic pairs of a formula, a block at a time. A failure is blamed on the first pair of its block.
[<Sealed>]
type internal AntitheticSource(inner: FormulaSource<float>, pair: Rand<float>) =
    inherit FormulaSource<float>()
    let mirrored = MirroredColumns()

    override _.Row(rng: byref<Rng>) : float = pair.Sample &rng
    override _.BlockRows: int = inner.BlockRows / 2
    override _.IsCheap: bool = false
    override _.IsInvertible: bool = false
    override _.NormalDimensions: int[] = [||]

    override _.Block
        (_: ColumnUniforms, rng: byref<Rng>, rows: int, first: int, values: Span<float>, count: byref<int>)
        : unit =
        let both = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float>(2 * rows)), 2 * rows)
        let mutable drawn = 0
        inner.Block(mirrored, &rng, both.Length, 0, both, &drawn)

        for i in 0 .. values.Length - 1 do
            values[i] <- 0.5 * both[first + i] + 0.5 * both[rows + first + i]

        count <- count + values.Length

/// The mean of a model's run and of its run on the mirrored uniforms.
[<Sealed>]
type internal AntitheticPair(model: Rand<float>) =
    inherit Average()
    let runs = ViewRuns model

    override _.Runs: float = 2.0
    override _.EvenlyOver: Rand<float> option = Some model

    override this.ByColumns: Formula<float> option =
        match model with
        | :? Formula<float> as formula when formula.Source.IsInvertible ->
            Some(Formula(AntitheticSource(formula.Source, this)))
        | _ -> None

    member private _.ByRows(rng: byref<Rng>) : float =
        let view = InversionView.Unless rng.View
        let ahead = runs.LookAhead(view, &rng)
        let start = RngSnapshot.Of &rng
        let first = runs.Under((if isNull ahead then view else ahead), &rng)
        let firstEnd = RngSnapshot.Of &rng
        start.Restore &rng
        if not (isNull ahead) then ahead.Reflect()

        try
            0.5 * first + 0.5 * runs.Under((if isNull ahead then view.Mirror else ahead), &rng)
        finally
            // The two may draw different numbers of uniforms. Later draws must use none that either has seen.
            if firstEnd.Position > rng.Position then firstEnd.Restore &rng
            if not (isNull ahead) then ahead.Return()

    override this.Sample(rng: byref<Rng>) : float =
        StackGuard.Check &rng
        if rng.View :? BlockRowView then (Option.get this.ByColumns).Sample &rng else this.ByRows &rng
