namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open Microsoft.FSharp.NativeInterop

/// A short geometric Brownian path on the default engine, as a product of steps. Each lane takes an eighth of the
/// path, so nothing moves between lanes until the end, and the mean needs no value put in its place.
[<Sealed>]
type internal GeometricBrownianGenerator<'F when 'F: struct and 'F :> ILaneFunction>
    (grid: TimeGrid, exp: 'F, spreads: float[], medians: float[]) =
    inherit PathGenerator<float>(grid)
    let rows = (grid.Count + Bulk.Block - 1) / Bulk.Block * 2
    let length = rows * Lanes.Logical
    let share = 1.0 / float grid.Count

    let byLane (values: float[]) : float[] =
        Array.init length (fun i ->
            let step = i % Lanes.Logical * rows + i / Lanes.Logical
            if step < values.Length then values[step] else 0.0)

    let laneSpreads = byLane spreads
    let laneMedians = byLane medians

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.CumulativeProducts
        (room: nativeptr<float>, s0: uint64, s1: uint64, s2: uint64, s3: uint64)
        : Span<float> =
        let lanes = Span<float>(((NativePtr.toNativeInt room + 63n) &&& -64n).ToPointer(), length + Bulk.Block)
        let mutable normals = BulkKernel(NormalSampler(0.0, 1.0), s0, s1, s2, s3)
        Lanes.run &normals (lanes.Slice(0, length))
        let mutable products = CumulativeProductKernel(exp, laneSpreads, laneMedians)
        Lanes.run &products lanes
        lanes

    // The room is for SamplePath.MaxDeferred values, two more rows, and alignment.
    [<SkipLocalsInit>]
    override this.Draw(rng: byref<Rng>, values: Span<float>) : unit =
        let room = NativePtr.stackalloc<float> 536
        let lanes = this.CumulativeProducts(room, rng.S0, rng.S1, rng.S2, rng.S3)
        let mutable before = 1.0

        for lane in 0 .. Lanes.Logical - 1 do
            let start = lane * rows

            for row in 0 .. Math.Min(rows, values.Length - start) - 1 do
                values[start + row] <- before * lanes[row * Lanes.Logical + lane]

            before <- before * lanes[length + lane]

    [<SkipLocalsInit>]
    override this.Mean(seed: PathSeed) : float =
        let rng = seed.State
        let room = NativePtr.stackalloc<float> 536
        let ends = this.CumulativeProducts(room, rng.S0, rng.S1, rng.S2, rng.S3).Slice(length, Bulk.Block)
        let late = fma (fma (fma ends[15] ends[6] ends[14]) ends[5] ends[13]) ends[4] ends[12]
        let early = fma (fma (fma ends[11] ends[2] ends[10]) ends[1] ends[9]) ends[0] ends[8]
        share * fma late ((ends[0] * ends[1]) * (ends[2] * ends[3])) early

module internal GeometricBrownian =
    /// The generator for start * exp(trend + volatility W), if the path is short and no partial product can overflow.
    let tryGenerator
        (grid: TimeGrid)
        (trend: float[])
        (volatility: float)
        (start: float)
        : PathGenerator<float> voption =
        if grid.Count < Bulk.Block || grid.Count > SamplePath<float>.MaxDeferred then
            ValueNone
        else
            let spreads = grid.Steps |> Array.map (fun step -> volatility * sqrt step)
            let medians = trend |> Array.map (scaledExp start)
            let reach = NormalSampler.Bound * Array.sum spreads

            if not (medians |> Array.forall (fun median -> abs (log median) + reach < 700.0)) then
                ValueNone
            elif NormalSampler.Bound * Array.max spreads <= 0.5 * LaneMath.Ln2High then
                ValueSome(GeometricBrownianGenerator(grid, ExpNearZeroFunction(), spreads, medians))
            else
                ValueSome(GeometricBrownianGenerator(grid, ExpFunction 1.0, spreads, medians))
