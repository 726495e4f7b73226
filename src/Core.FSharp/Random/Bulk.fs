namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics
open Microsoft.FSharp.NativeInterop
open MonteCarlo.FSharp

/// Random bits and uniforms over lanes.
module internal LaneRandom =
    let inline rotate<'V when Lanes<'V>> (x: 'V) (count: int) : 'V = 'V.RotateLeft(x, count)

    /// Streams.mix in each lane.
    let inline mix<'V when Lanes<'V>> (x: 'V) : 'V =
        let a = 'V.MultiplyBits(x ^^^ 'V.ShiftRight(x, 30), 'V.OfBits Streams.FirstMultiplier)
        let b = 'V.MultiplyBits(a ^^^ 'V.ShiftRight(a, 27), 'V.OfBits Streams.SecondMultiplier)
        b ^^^ 'V.ShiftRight(b, 31)

    /// What each logical lane adds to the seed words before it hashes them.
    let offsets: float[] =
        Array.init Lanes.Logical (fun lane -> BitConverter.UInt64BitsToDouble(uint64 (lane + 1) * Streams.Golden))

    /// The top 52 bits as a double from 1 up to 2.
    let inline oneToTwo<'V when Lanes<'V>> (bits: 'V) : 'V = 'V.ShiftRight(bits, 12) ||| 'V.OfBits LaneMath.OneBits

    /// The low 52 bits as a double from 1 up to 2.
    let inline lowBits<'V when Lanes<'V>> (bits: 'V) : 'V =
        'V.AndOr(bits, 'V.OfBits LaneMath.FractionBits, 'V.OfBits LaneMath.OneBits)

    /// UniformBits.toUniform in each lane.
    let inline uniform<'V when Lanes<'V>> (bits: 'V) : 'V = oneToTwo bits -. 'V.Of(1.0 - Roundoff)

/// The four state words of every logical lane, made by hashing those of a scalar state.
[<Struct; NoEquality; NoComparison; StructLayout(LayoutKind.Sequential, Size = 256)>]
type internal LaneSeeds =
    val mutable First: float

    /// It is out of line because the JIT inlines only so much into one kernel.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member this.Hash<'V when Lanes<'V>>(seed0: uint64, seed1: uint64, seed2: uint64, seed3: uint64) : unit =
        optimiseAtOnce ()
        let mutable lane = 0

        while lane < Lanes.Logical do
            let offset = 'V.Load(&MemoryMarshal.GetArrayDataReference LaneRandom.offsets, lane)
            'V.Store(LaneRandom.mix ('V.AddBits('V.OfBits seed0, offset)), &this.First, lane)
            'V.Store(LaneRandom.mix ('V.AddBits('V.OfBits seed1, offset)), &this.First, Lanes.Logical + lane)
            'V.Store(LaneRandom.mix ('V.AddBits('V.OfBits seed2, offset)), &this.First, 2 * Lanes.Logical + lane)
            'V.Store(LaneRandom.mix ('V.AddBits('V.OfBits seed3, offset)), &this.First, 3 * Lanes.Logical + lane)
            lane <- lane + 'V.Count

/// The xoshiro256++ generators of as many logical lanes as a register holds.
[<Struct; NoEquality; NoComparison>]
type internal LaneEngine<'V when Lanes<'V>> =
    val mutable S0: 'V
    val mutable S1: 'V
    val mutable S2: 'V
    val mutable S3: 'V

    /// Takes the states of the lanes from `lane` on.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Load(seeds: byref<LaneSeeds>, lane: int) : unit =
        let first = &Unsafe.As<LaneSeeds, float>(&seeds)
        this.S0 <- 'V.Load(&first, lane)
        this.S1 <- 'V.Load(&first, Lanes.Logical + lane)
        this.S2 <- 'V.Load(&first, 2 * Lanes.Logical + lane)
        this.S3 <- 'V.Load(&first, 3 * Lanes.Logical + lane)

    /// Rng.NextXoshiro in each lane.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Next() : 'V =
        let s0 = this.S0
        let s1 = this.S1
        let s2 = this.S2
        let s3 = this.S3
        this.S0 <- 'V.XorXor(s3, s1, s0)
        this.S1 <- 'V.XorXor(s2, s0, s1)
        this.S2 <- 'V.XorXor(s2, s0, 'V.ShiftLeft(s1, 17))
        this.S3 <- LaneRandom.rotate (s3 ^^^ s1) 45
        'V.AddBits(LaneRandom.rotate ('V.AddBits(s0, s3)) 23, s0)

/// Turns two words of random bits into two variates, and stores them Lanes.Logical apart.
type internal ILaneSampler =
    abstract Draw<'V when Lanes<'V>> : first: 'V * second: 'V * target: byref<float> -> unit

/// Fills a span from the generators of eight logical lanes. The length must be a multiple of Bulk.Block.
[<Struct; NoEquality; NoComparison>]
type internal BulkKernel<'S when 'S: struct and 'S :> ILaneSampler>
    (sampler: 'S, seed0: uint64, seed1: uint64, seed2: uint64, seed3: uint64) =
    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.NoInlining)>]
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let mutable draws = sampler
            let first = &MemoryMarshal.GetReference values
            let mutable seeds = LaneSeeds()
            seeds.Hash<'V>(seed0, seed1, seed2, seed3)
            let mutable lane = 0

            while lane < Lanes.Logical do
                let mutable engine = Unchecked.defaultof<LaneEngine<'V>>
                engine.Load(&seeds, lane)
                let mutable i = lane

                while i < values.Length do
                    let one = engine.Next()
                    draws.Draw<'V>(one, engine.Next(), &Unsafe.Add(&first, i))
                    i <- i + 2 * Lanes.Logical

                lane <- lane + 'V.Count

/// A sampler that turns each word of random bits into one variate.
[<Struct; NoEquality; NoComparison>]
type internal WordSampler<'F when 'F: struct and 'F :> ILaneFunction>(variate: 'F) =
    interface ILaneSampler with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Draw<'V when Lanes<'V>>(first: 'V, second: 'V, target: byref<float>) : unit =
            let mutable f = variate
            'V.Store(f.Apply<'V> first, &target, 0)
            'V.Store(f.Apply<'V> second, &target, Lanes.Logical)

/// What BulkKernel gives for a WordSampler, with AVX2. Both halves of the logical lanes step together, since one
/// alone leaves the processor waiting for its last result.
[<Struct; NoEquality; NoComparison>]
type internal InterleavedKernel<'F when 'F: struct and 'F :> ILaneFunction>
    (variate: 'F, seed0: uint64, seed1: uint64, seed2: uint64, seed3: uint64) =
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member _.Run(values: Span<float>) : unit =
        optimiseAtOnce ()
        let mutable f = variate
        let first = &MemoryMarshal.GetReference values
        let mutable low = Unchecked.defaultof<LaneEngine<Lanes4>>
        let mutable high = Unchecked.defaultof<LaneEngine<Lanes4>>
        let mutable seeds = LaneSeeds()
        seeds.Hash<Lanes4>(seed0, seed1, seed2, seed3)
        low.Load(&seeds, 0)
        high.Load(&seeds, 4)
        let mutable i = 0un

        while i < unativeint values.Length do
            Vector256.StoreUnsafe(f.Apply(low.Next()).V, &first, i)
            Vector256.StoreUnsafe(f.Apply(high.Next()).V, &first, i + 4un)
            i <- i + 8un

[<Struct; NoEquality; NoComparison>]
type internal UniformVariate =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(bits: 'V) : 'V = LaneRandom.uniform bits

[<Struct; NoEquality; NoComparison>]
type internal ExponentialSampler(mean: float) =
    interface ILaneSampler with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Draw<'V when Lanes<'V>>(first: 'V, second: 'V, target: byref<float>) : unit =
            let scale = 'V.Of -mean
            'V.Store(scale *. LaneMath.logPositive (LaneRandom.uniform first), &target, 0)
            'V.Store(scale *. LaneMath.logPositive (LaneRandom.uniform second), &target, Lanes.Logical)

/// Box and Muller's method, which has no branch. The low 52 bits of the words give the radius and an angle within an
/// eighth of a turn of the diagonal, and their top bits give the two signs, which covers the circle.
[<Struct; NoEquality; NoComparison>]
type internal NormalSampler(mean: float, sd: float) =
    /// No standard normal from this sampler is larger in size: the radius at the least uniform, 2^-53.
    static member Bound: float = 8.572

    interface ILaneSampler with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Draw<'V when Lanes<'V>>(first: 'V, second: 'V, target: byref<float>) : unit =
            // The radius lacks a factor of sqrt 2, which the sum and difference of cosine and sine supply.
            let radius = 'V.Of sd *. 'V.Sqrt(LaneMath.minusLog (LaneRandom.lowBits first -. 'V.Of(1.0 - Roundoff)))
            let angle = LaneRandom.lowBits second -. 'V.Of 1.5
            let cosine = LaneMath.cosQuarter angle
            let sine = LaneMath.sinQuarter angle
            let sign = 'V.OfBits LaneMath.SignBit
            'V.Store('V.Fma(radius, 'V.XorAnd(cosine -. sine, first, sign), 'V.Of mean), &target, 0)
            'V.Store('V.Fma(radius, 'V.XorAnd(cosine +. sine, second, sign), 'V.Of mean), &target, Lanes.Logical)

/// Spans of variates from any source: by vector kernels on the default engine, and by one draw after another elsewhere.
module internal Bulk =
    /// The values that one step of the kernel gives. Shorter spans are not worth seeding the lanes for.
    [<Literal>]
    let Block: int = 16

    /// The lanes are seeded afresh after this many values, so a narrow machine's passes stay in the first-level cache.
    [<Literal>]
    let Tile: int = 2048

    /// Whether a span of this length is filled by the vector kernels.
    let inline applies (rng: byref<Rng>) (length: int) : bool = rng.IsDefault && length >= Block

    /// Each step replaces every word by a mix of several, but it takes four to replace the whole state.
    let inline private renew (rng: byref<Rng>) : unit =
        for _ in 1..4 do
            rng.NextXoshiro() |> ignore

    let inline private tile<'S when 'S: struct and 'S :> ILaneSampler>
        (sampler: 'S)
        (rng: byref<Rng>)
        (values: Span<float>)
        : unit =
        let mutable kernel = BulkKernel(sampler, rng.S0, rng.S1, rng.S2, rng.S3)
        Lanes.run &kernel values
        renew &rng

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let private partBlock<'S when 'S: struct and 'S :> ILaneSampler>
        (sampler: 'S)
        (rng: byref<Rng>)
        (values: Span<float>)
        : unit =
        let block = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> Block), Block)
        tile sampler &rng block
        block.Slice(0, values.Length).CopyTo values

    /// Fills a span by a lane sampler, on the default engine only.
    let fill<'S when 'S: struct and 'S :> ILaneSampler> (sampler: 'S) (rng: byref<Rng>) (values: Span<float>) : unit =
        let whole = values.Length &&& -Block
        let mutable start = 0

        while start < whole do
            let length = Math.Min(Tile, whole - start)
            tile sampler &rng (values.Slice(start, length))
            start <- start + length

        if whole < values.Length then partBlock sampler &rng (values.Slice whole)

    /// Fills a span with a function of one word of random bits each, on the default engine only.
    let words<'F when 'F: struct and 'F :> ILaneFunction> (variate: 'F) (rng: byref<Rng>) (values: Span<float>) : unit =
        let mutable start = 0

        if Vector256.IsHardwareAccelerated && not Vector512.IsHardwareAccelerated then
            while values.Length - start >= Block do
                let length = Math.Min(Tile, (values.Length - start) &&& -Block)
                InterleavedKernel(variate, rng.S0, rng.S1, rng.S2, rng.S3).Run(values.Slice(start, length))
                renew &rng
                start <- start + length

        if start < values.Length then
            fill (WordSampler variate) &rng (values.Slice start)

    /// What single draws would give under a view of the default engine, without a call to the view for each.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let private coordinates (rng: byref<Rng>) (values: Span<float>) : unit =
        rng.NextUniforms values
        let first = rng.Position
        rng.Position <- first + int64 values.Length
        rng.View.Coordinates(first, values)

    let uniforms (rng: byref<Rng>) (values: Span<float>) : unit =
        if applies &rng values.Length then
            words (UniformVariate()) &rng values
        elif rng.IsStructured && isNull rng.Engine then
            coordinates &rng values
        else
            for i in 0 .. values.Length - 1 do
                values[i] <- Direct.uniform &rng

    /// Fewer normal quantiles than a block, in whole registers.
    [<SkipLocalsInit; MethodImpl(MethodImplOptions.NoInlining)>]
    let private fewNormals (rng: byref<Rng>) (values: Span<float>) : unit =
        let padded = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> Block), (values.Length + 3) &&& -4)

        for i in 0 .. padded.Length - 1 do
            padded[i] <- if i < values.Length then Direct.uniform &rng else 0.5

        Lanes.map (NormalQuantileFunction(0.0, 1.0)) padded

        for i in 0 .. values.Length - 1 do
            values[i] <- padded[i]

    let private normalsByInversion (rng: byref<Rng>) (values: Span<float>) : unit =
        match rng.View with
        | :? LookaheadView as ahead when ahead.TryTakeNormals(&rng, values) -> ()
        | :? LookaheadView when values.Length < Block ->
            for i in 0 .. values.Length - 1 do
                values[i] <- Direct.normal &rng
        | _ when values.Length < Block -> fewNormals &rng values
        | _ ->
            uniforms &rng values
            NormalQuantiles.apply values

    let normals (mean: float) (sd: float) (rng: byref<Rng>) (values: Span<float>) : unit =
        if applies &rng values.Length then
            fill (NormalSampler(mean, sd)) &rng values
        elif rng.IsStructured then
            normalsByInversion &rng values
            if mean <> 0.0 || sd <> 1.0 then Lanes.map (AffineFunction(sd, mean)) values
        else
            for i in 0 .. values.Length - 1 do
                values[i] <- mean + sd * Direct.normal &rng

    let exponentials (rate: float) (rng: byref<Rng>) (values: Span<float>) : unit =
        if applies &rng values.Length && 1.0 / rate < infinity then
            fill (ExponentialSampler(1.0 / rate)) &rng values
        else
            for i in 0 .. values.Length - 1 do
                values[i] <- Direct.exponential &rng / rate
