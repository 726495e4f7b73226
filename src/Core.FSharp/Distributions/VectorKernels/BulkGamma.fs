namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

/// Marsaglia and Tsang's test over lanes. It turns the normals in its target into gamma variates times a scale, and
/// leaves -1 where it rejects one.
[<Struct; NoEquality; NoComparison>]
type internal GammaTrial(d: float, c: float, scale: float) =
    // Two copies of this are more than the JIT will inline into the kernel.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member _.Try<'V when Lanes<'V>>(z: 'V, bits: 'V) : 'V =
        optimiseAtOnce ()
        // A root at or under zero is raised to one so small that no uniform accepts it.
        let root = LaneMath.greater ('V.Fma(z, 'V.Of c, 'V.Of 1.0)) ('V.Of 1e-50)
        let t = root -. 'V.Of 1.0
        let cubic = t *. (LaneMath.line t (1.0 / 3.0) -0.5 |> LaneMath.horner t 1.0)
        let bound = 'V.Of(3.0 * d) *. (LaneMath.logPositive root -. cubic)
        let accepted = 'V.Less(LaneMath.logPositive (LaneRandom.uniform bits), bound)
        'V.Select(accepted, 'V.Of d *. root *. (root *. root) *. 'V.Of scale, 'V.Of -1.0)

    interface ILaneSampler with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member this.Draw<'V when Lanes<'V>>(first: 'V, second: 'V, target: byref<float>) : unit =
            'V.Store(this.Try('V.Load(&target, 0), first), &target, 0)
            'V.Store(this.Try('V.Load(&target, Lanes.Logical), second), &target, Lanes.Logical)

/// Turns the gamma variates in its target into the logs of variates whose shape is less by one, plus a shift.
[<Struct; NoEquality; NoComparison>]
type internal GammaBoost(inverseShape: float, shift: float) =
    // Two copies of this are more than the JIT will inline into the kernel.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member _.Lower<'V when Lanes<'V>>(x: 'V, bits: 'V) : 'V =
        optimiseAtOnce ()
        let logUniform = LaneMath.logPositive (LaneRandom.uniform bits)
        'V.Fma(logUniform, 'V.Of inverseShape, LaneMath.logPositive x +. 'V.Of shift)

    interface ILaneSampler with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member this.Draw<'V when Lanes<'V>>(first: 'V, second: 'V, target: byref<float>) : unit =
            'V.Store(this.Lower('V.Load(&target, 0), first), &target, 0)
            'V.Store(this.Lower('V.Load(&target, Lanes.Logical), second), &target, Lanes.Logical)

/// The method of `StandardGamma`, a span at a time.
module internal BulkGamma =
    /// How many values from the start of a span the kernels below can fill: whole blocks, on the default engine. The
    /// vector test has a rounding error of 1e-16 times the root of the shape, so huge shapes are drawn singly.
    let bulkLength (shape: float) (rng: byref<Rng>) (length: int) : int =
        if rng.IsDefault && shape > 1e-300 && shape <= 1e8 then length &&& -Bulk.Block else 0

    /// The position of the first -1 from `start` on, or the span's length.
    let inline nextRejected (values: Span<float>) (start: int) : int =
        let bits = MemoryMarshal.Cast<float, int64>(Span.op_Implicit (values.Slice start): ReadOnlySpan<float>)
        let gap = bits.IndexOf(BitConverter.DoubleToInt64Bits -1.0)
        if gap < 0 then values.Length else start + gap

    /// Fills whole blocks with variates of shape 1 or more, times a scale. The few that the vector test rejects are
    /// drawn again singly, in index order, so the result does not depend on the width.
    let private fillByRejection (shape: float) (scale: float) (rng: byref<Rng>) (values: Span<float>) : unit =
        let d = shape - 1.0 / 3.0
        Bulk.fill (NormalSampler(0.0, 1.0)) &rng values
        Bulk.fill (GammaTrial(d, 1.0 / (3.0 * sqrt d), scale)) &rng values
        let mutable i = nextRejected values 0

        while i < values.Length do
            values[i] <- scale * StandardGamma.byRejection shape &rng
            i <- nextRejected values (i + 1)

    /// Fills a span of a bulkLength with the logs of variates times a scale.
    let fillLog (shape: float) (logScale: float) (rng: byref<Rng>) (values: Span<float>) : unit =
        for start in 0 .. Bulk.Tile .. values.Length - 1 do
            let tile = values.Slice(start, Math.Min(Bulk.Tile, values.Length - start))

            if shape >= 1.0 then
                fillByRejection shape 1.0 &rng tile
                Lanes.map (ShiftedLogFunction(1.0, logScale)) tile
            else
                fillByRejection (shape + 1.0) 1.0 &rng tile
                Bulk.fill (GammaBoost(1.0 / shape, logScale)) &rng tile

    /// Fills a span of a bulkLength with variates times a finite scale.
    let fill (shape: float) (scale: float) (rng: byref<Rng>) (values: Span<float>) : unit =
        for start in 0 .. Bulk.Tile .. values.Length - 1 do
            let tile = values.Slice(start, Math.Min(Bulk.Tile, values.Length - start))

            if shape >= 1.0 then
                fillByRejection shape scale &rng tile
            else
                fillLog shape (LaneMath.log (Lanes1 scale)).V &rng tile
                Lanes.map (ExpFunction 1.0) tile
