namespace MonteCarlo

open System
open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.Intrinsics
open System.Runtime.Intrinsics.X86

/// A register of 64-bit lanes, read as doubles or as raw bits. A kernel is written once over this interface and the
/// JIT specialises it for each width. Every operation is exactly rounded lane by lane, so all widths give the same bits.
type internal ILanes<'V when 'V: struct and 'V :> ILanes<'V>> =
    // F# finds operators only on public interfaces. Each width implements this one under its own name, because
    // the .NET 10.0.0 runtime cannot load a type that only inherits it.
    inherit IBitwiseOperators<'V, 'V, 'V>
    static abstract Count: int
    static abstract Of: value: float -> 'V
    static abstract OfBits: bits: uint64 -> 'V
    static abstract Load: source: byref<float> * index: int -> 'V
    static abstract Store: a: 'V * target: byref<float> * index: int -> unit
    static abstract Add: a: 'V * b: 'V -> 'V
    static abstract Subtract: a: 'V * b: 'V -> 'V
    static abstract Multiply: a: 'V * b: 'V -> 'V
    static abstract Divide: a: 'V * b: 'V -> 'V
    static abstract Fma: a: 'V * b: 'V * c: 'V -> 'V
    static abstract Sqrt: a: 'V -> 'V
    static abstract Floor: a: 'V -> 'V
    /// As Math.Min: NaN if either is NaN, and -0 is below 0.
    static abstract Min: a: 'V * b: 'V -> 'V
    /// As Math.Max.
    static abstract Max: a: 'V * b: 'V -> 'V
    /// The wrapping sum of the raw bits.
    static abstract AddBits: a: 'V * b: 'V -> 'V
    /// The wrapping product of the raw bits.
    static abstract MultiplyBits: a: 'V * b: 'V -> 'V
    static abstract ShiftLeft: a: 'V * count: int -> 'V
    static abstract ShiftRight: a: 'V * count: int -> 'V
    static abstract RotateLeft: a: 'V * count: int -> 'V
    // The JIT does not fuse these three itself, and with AVX-512 each is one instruction.
    /// a ^^^ b ^^^ c.
    static abstract XorXor: a: 'V * b: 'V * c: 'V -> 'V
    /// (a &&& b) ||| c.
    static abstract AndOr: a: 'V * b: 'V * c: 'V -> 'V
    /// a ^^^ (b &&& c).
    static abstract XorAnd: a: 'V * b: 'V * c: 'V -> 'V
    /// All ones in the lanes where a < b, and zeros elsewhere.
    static abstract Less: a: 'V * b: 'V -> 'V
    /// All ones in the lanes where a = b, and zeros elsewhere.
    static abstract Equal: a: 'V * b: 'V -> 'V
    /// All ones, which is itself a NaN, in the lanes where a or b is NaN, and zeros elsewhere.
    static abstract Unordered: a: 'V * b: 'V -> 'V
    static abstract AllLess: a: 'V * b: 'V -> bool
    /// a in the lanes where the mask is all ones, and b where it is zeros.
    static abstract Select: mask: 'V * a: 'V * b: 'V -> 'V

/// AVX-512.
[<Struct; NoEquality; NoComparison>]
type internal Lanes8(v: Vector512<float>) =
    member _.V: Vector512<float> = v
    member _.Raw: Vector512<uint64> = v.AsUInt64()

    interface IBitwiseOperators<Lanes8, Lanes8, Lanes8> with
        static member (&&&)(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(a.V &&& b.V)
        static member (|||)(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(a.V ||| b.V)
        static member (^^^)(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(a.V ^^^ b.V)
        static member op_OnesComplement(a: Lanes8) : Lanes8 = Lanes8(Vector512.OnesComplement a.V)

    interface ILanes<Lanes8> with
        static member Count: int = 8
        static member Of(value: float) : Lanes8 = Lanes8(Vector512.Create value)
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member OfBits(bits: uint64) : Lanes8 = Lanes8(Vector512.Create(bits).AsDouble())
        static member Load(source: byref<float>, index: int) : Lanes8 =
            Lanes8(Vector512.LoadUnsafe(&source, unativeint index))
        static member Store(a: Lanes8, target: byref<float>, index: int) : unit =
            Vector512.StoreUnsafe(a.V, &target, unativeint index)
        static member Add(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(a.V + b.V)
        static member Subtract(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(a.V - b.V)
        static member Multiply(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(a.V * b.V)
        static member Divide(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(a.V / b.V)
        static member Fma(a: Lanes8, b: Lanes8, c: Lanes8) : Lanes8 = Lanes8(Vector512.FusedMultiplyAdd(a.V, b.V, c.V))
        static member Sqrt(a: Lanes8) : Lanes8 = Lanes8(Vector512.Sqrt a.V)
        static member Floor(a: Lanes8) : Lanes8 = Lanes8(Vector512.Floor a.V)
        static member Min(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(Vector512.Min(a.V, b.V))
        static member Max(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(Vector512.Max(a.V, b.V))
        static member AddBits(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8((a.Raw + b.Raw).AsDouble())
        static member MultiplyBits(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8((a.Raw * b.Raw).AsDouble())
        static member ShiftLeft(a: Lanes8, count: int) : Lanes8 = Lanes8(Vector512.ShiftLeft(a.Raw, count).AsDouble())
        static member ShiftRight(a: Lanes8, count: int) : Lanes8 =
            Lanes8(Vector512.ShiftRightLogical(a.Raw, count).AsDouble())
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member RotateLeft(a: Lanes8, count: int) : Lanes8 =
            Lanes8(Avx512F.RotateLeftVariable(a.Raw, Vector512.Create(uint64 count)).AsDouble())
        static member XorXor(a: Lanes8, b: Lanes8, c: Lanes8) : Lanes8 =
            Lanes8(Avx512F.TernaryLogic(a.V, b.V, c.V, 0x96uy))
        static member AndOr(a: Lanes8, b: Lanes8, c: Lanes8) : Lanes8 =
            Lanes8(Avx512F.TernaryLogic(a.V, b.V, c.V, 0xEAuy))
        static member XorAnd(a: Lanes8, b: Lanes8, c: Lanes8) : Lanes8 =
            Lanes8(Avx512F.TernaryLogic(a.V, b.V, c.V, 0x78uy))
        static member Less(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(Vector512.LessThan(a.V, b.V))
        static member Equal(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(Vector512.Equals<float>(a.V, b.V))
        static member Unordered(a: Lanes8, b: Lanes8) : Lanes8 = Lanes8(Vector512.IsNaN a.V ||| Vector512.IsNaN b.V)
        static member AllLess(a: Lanes8, b: Lanes8) : bool = Vector512.LessThanAll(a.V, b.V)
        static member Select(mask: Lanes8, a: Lanes8, b: Lanes8) : Lanes8 =
            Lanes8(Vector512.ConditionalSelect(mask.V, a.V, b.V))

/// AVX2.
[<Struct; NoEquality; NoComparison>]
type internal Lanes4(v: Vector256<float>) =
    member _.V: Vector256<float> = v
    member _.Raw: Vector256<uint64> = v.AsUInt64()

    interface IBitwiseOperators<Lanes4, Lanes4, Lanes4> with
        static member (&&&)(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(a.V &&& b.V)
        static member (|||)(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(a.V ||| b.V)
        static member (^^^)(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(a.V ^^^ b.V)
        static member op_OnesComplement(a: Lanes4) : Lanes4 = Lanes4(Vector256.OnesComplement a.V)

    interface ILanes<Lanes4> with
        static member Count: int = 4
        static member Of(value: float) : Lanes4 = Lanes4(Vector256.Create value)
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member OfBits(bits: uint64) : Lanes4 = Lanes4(Vector256.Create(bits).AsDouble())
        static member Load(source: byref<float>, index: int) : Lanes4 =
            Lanes4(Vector256.LoadUnsafe(&source, unativeint index))
        static member Store(a: Lanes4, target: byref<float>, index: int) : unit =
            Vector256.StoreUnsafe(a.V, &target, unativeint index)
        static member Add(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(a.V + b.V)
        static member Subtract(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(a.V - b.V)
        static member Multiply(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(a.V * b.V)
        static member Divide(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(a.V / b.V)
        static member Fma(a: Lanes4, b: Lanes4, c: Lanes4) : Lanes4 = Lanes4(Vector256.FusedMultiplyAdd(a.V, b.V, c.V))
        static member Sqrt(a: Lanes4) : Lanes4 = Lanes4(Vector256.Sqrt a.V)
        static member Floor(a: Lanes4) : Lanes4 = Lanes4(Vector256.Floor a.V)
        // The instructions give their second operand for a NaN or a tie, so both orders are combined.
        static member Min(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(Avx.Min(a.V, b.V) ||| Avx.Min(b.V, a.V))
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member Max(a: Lanes4, b: Lanes4) : Lanes4 =
            Lanes4((Avx.Max(a.V, b.V) &&& Avx.Max(b.V, a.V)) ||| Avx.CompareUnordered(a.V, b.V))
        static member AddBits(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4((a.Raw + b.Raw).AsDouble())
        static member MultiplyBits(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4((a.Raw * b.Raw).AsDouble())
        static member ShiftLeft(a: Lanes4, count: int) : Lanes4 = Lanes4(Vector256.ShiftLeft(a.Raw, count).AsDouble())
        static member ShiftRight(a: Lanes4, count: int) : Lanes4 =
            Lanes4(Vector256.ShiftRightLogical(a.Raw, count).AsDouble())
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member RotateLeft(a: Lanes4, count: int) : Lanes4 =
            Lanes4((Vector256.ShiftLeft(a.Raw, count) ||| Vector256.ShiftRightLogical(a.Raw, 64 - count)).AsDouble())
        static member XorXor(a: Lanes4, b: Lanes4, c: Lanes4) : Lanes4 = Lanes4(a.V ^^^ b.V ^^^ c.V)
        static member AndOr(a: Lanes4, b: Lanes4, c: Lanes4) : Lanes4 = Lanes4((a.V &&& b.V) ||| c.V)
        static member XorAnd(a: Lanes4, b: Lanes4, c: Lanes4) : Lanes4 = Lanes4(a.V ^^^ (b.V &&& c.V))
        static member Less(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(Vector256.LessThan(a.V, b.V))
        static member Equal(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(Vector256.Equals<float>(a.V, b.V))
        static member Unordered(a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(Avx.CompareUnordered(a.V, b.V))
        static member AllLess(a: Lanes4, b: Lanes4) : bool = Vector256.LessThanAll(a.V, b.V)
        static member Select(mask: Lanes4, a: Lanes4, b: Lanes4) : Lanes4 = Lanes4(Avx.BlendVariable(b.V, a.V, mask.V))

/// NEON or SSE.
[<Struct; NoEquality; NoComparison>]
type internal Lanes2(v: Vector128<float>) =
    member _.V: Vector128<float> = v
    member _.Raw: Vector128<uint64> = v.AsUInt64()

    interface IBitwiseOperators<Lanes2, Lanes2, Lanes2> with
        static member (&&&)(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(a.V &&& b.V)
        static member (|||)(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(a.V ||| b.V)
        static member (^^^)(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(a.V ^^^ b.V)
        static member op_OnesComplement(a: Lanes2) : Lanes2 = Lanes2(Vector128.OnesComplement a.V)

    interface ILanes<Lanes2> with
        static member Count: int = 2
        static member Of(value: float) : Lanes2 = Lanes2(Vector128.Create value)
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member OfBits(bits: uint64) : Lanes2 = Lanes2(Vector128.Create(bits).AsDouble())
        static member Load(source: byref<float>, index: int) : Lanes2 =
            Lanes2(Vector128.LoadUnsafe(&source, unativeint index))
        static member Store(a: Lanes2, target: byref<float>, index: int) : unit =
            Vector128.StoreUnsafe(a.V, &target, unativeint index)
        static member Add(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(a.V + b.V)
        static member Subtract(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(a.V - b.V)
        static member Multiply(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(a.V * b.V)
        static member Divide(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(a.V / b.V)
        static member Fma(a: Lanes2, b: Lanes2, c: Lanes2) : Lanes2 = Lanes2(Vector128.FusedMultiplyAdd(a.V, b.V, c.V))
        static member Sqrt(a: Lanes2) : Lanes2 = Lanes2(Vector128.Sqrt a.V)
        static member Floor(a: Lanes2) : Lanes2 = Lanes2(Vector128.Floor a.V)
        static member Min(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(Vector128.Min(a.V, b.V))
        static member Max(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(Vector128.Max(a.V, b.V))
        static member AddBits(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2((a.Raw + b.Raw).AsDouble())
        static member MultiplyBits(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2((a.Raw * b.Raw).AsDouble())
        static member ShiftLeft(a: Lanes2, count: int) : Lanes2 = Lanes2(Vector128.ShiftLeft(a.Raw, count).AsDouble())
        static member ShiftRight(a: Lanes2, count: int) : Lanes2 =
            Lanes2(Vector128.ShiftRightLogical(a.Raw, count).AsDouble())
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member RotateLeft(a: Lanes2, count: int) : Lanes2 =
            Lanes2((Vector128.ShiftLeft(a.Raw, count) ||| Vector128.ShiftRightLogical(a.Raw, 64 - count)).AsDouble())
        static member XorXor(a: Lanes2, b: Lanes2, c: Lanes2) : Lanes2 = Lanes2(a.V ^^^ b.V ^^^ c.V)
        static member AndOr(a: Lanes2, b: Lanes2, c: Lanes2) : Lanes2 = Lanes2((a.V &&& b.V) ||| c.V)
        static member XorAnd(a: Lanes2, b: Lanes2, c: Lanes2) : Lanes2 = Lanes2(a.V ^^^ (b.V &&& c.V))
        static member Less(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(Vector128.LessThan(a.V, b.V))
        static member Equal(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(Vector128.Equals<float>(a.V, b.V))
        static member Unordered(a: Lanes2, b: Lanes2) : Lanes2 = Lanes2(Vector128.IsNaN a.V ||| Vector128.IsNaN b.V)
        static member AllLess(a: Lanes2, b: Lanes2) : bool = Vector128.LessThanAll(a.V, b.V)
        static member Select(mask: Lanes2, a: Lanes2, b: Lanes2) : Lanes2 =
            Lanes2(Vector128.ConditionalSelect(mask.V, a.V, b.V))

/// No vector unit, the end of a span, or a single value.
[<Struct; NoEquality; NoComparison>]
type internal Lanes1(v: float) =
    member _.V: float = v
    member _.Raw: uint64 = BitConverter.DoubleToUInt64Bits v
    static member OfRaw(bits: uint64) : Lanes1 = Lanes1(BitConverter.UInt64BitsToDouble bits)
    static member OfTest(holds: bool) : Lanes1 = Lanes1.OfRaw(if holds then UInt64.MaxValue else 0UL)

    interface IBitwiseOperators<Lanes1, Lanes1, Lanes1> with
        static member (&&&)(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1.OfRaw(a.Raw &&& b.Raw)
        static member (|||)(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1.OfRaw(a.Raw ||| b.Raw)
        static member (^^^)(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1.OfRaw(a.Raw ^^^ b.Raw)
        static member op_OnesComplement(a: Lanes1) : Lanes1 = Lanes1.OfRaw(~~~a.Raw)

    interface ILanes<Lanes1> with
        static member Count: int = 1
        static member Of(value: float) : Lanes1 = Lanes1 value
        static member OfBits(bits: uint64) : Lanes1 = Lanes1.OfRaw bits
        static member Load(source: byref<float>, index: int) : Lanes1 = Lanes1(Unsafe.Add(&source, index))
        static member Store(a: Lanes1, target: byref<float>, index: int) : unit = Unsafe.Add(&target, index) <- a.V
        static member Add(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1(a.V + b.V)
        static member Subtract(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1(a.V - b.V)
        static member Multiply(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1(a.V * b.V)
        static member Divide(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1(a.V / b.V)
        static member Fma(a: Lanes1, b: Lanes1, c: Lanes1) : Lanes1 = Lanes1(fma a.V b.V c.V)
        static member Sqrt(a: Lanes1) : Lanes1 = Lanes1(sqrt a.V)
        static member Floor(a: Lanes1) : Lanes1 = Lanes1(floor a.V)
        static member Min(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1(Math.Min(a.V, b.V))
        static member Max(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1(Math.Max(a.V, b.V))
        static member AddBits(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1.OfRaw(a.Raw + b.Raw)
        static member MultiplyBits(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1.OfRaw(a.Raw * b.Raw)
        static member ShiftLeft(a: Lanes1, count: int) : Lanes1 = Lanes1.OfRaw(a.Raw <<< count)
        static member ShiftRight(a: Lanes1, count: int) : Lanes1 = Lanes1.OfRaw(a.Raw >>> count)
        static member RotateLeft(a: Lanes1, count: int) : Lanes1 = Lanes1.OfRaw(BitOperations.RotateLeft(a.Raw, count))
        static member XorXor(a: Lanes1, b: Lanes1, c: Lanes1) : Lanes1 = Lanes1.OfRaw(a.Raw ^^^ b.Raw ^^^ c.Raw)
        static member AndOr(a: Lanes1, b: Lanes1, c: Lanes1) : Lanes1 = Lanes1.OfRaw((a.Raw &&& b.Raw) ||| c.Raw)
        static member XorAnd(a: Lanes1, b: Lanes1, c: Lanes1) : Lanes1 = Lanes1.OfRaw(a.Raw ^^^ (b.Raw &&& c.Raw))
        static member Less(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1.OfTest(a.V < b.V)
        static member Equal(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1.OfTest((a.V = b.V))
        static member Unordered(a: Lanes1, b: Lanes1) : Lanes1 = Lanes1.OfTest(Double.IsNaN a.V || Double.IsNaN b.V)
        static member AllLess(a: Lanes1, b: Lanes1) : bool = a.V < b.V
        static member Select(mask: Lanes1, a: Lanes1, b: Lanes1) : Lanes1 = if mask.Raw <> 0UL then a else b

/// The constraint on a kernel's register type.
type internal Lanes<'V when 'V: struct and 'V :> ILanes<'V>> = 'V

/// Arithmetic over lanes. The plain operators leave F# unable to infer the type of a compound expression.
[<AutoOpen>]
module internal LaneOperators =
    let inline (+.) (a: Lanes<'V>) (b: 'V) : 'V = 'V.Add(a, b)
    let inline (-.) (a: Lanes<'V>) (b: 'V) : 'V = 'V.Subtract(a, b)
    let inline ( *. ) (a: Lanes<'V>) (b: 'V) : 'V = 'V.Multiply(a, b)
    let inline (/.) (a: Lanes<'V>) (b: 'V) : 'V = 'V.Divide(a, b)

    /// Makes the runtime optimise a method with a loop at its first call. Unoptimised, a kernel is a hundred times
    /// slower for the first tenths of a second. F# drops AggressiveOptimization, but a stackalloc has the same effect.
    let inline optimiseAtOnce () : unit = NativeInterop.NativePtr.stackalloc<byte> 0 |> ignore

    /// The same for a method that has no loop of its own.
    let inline optimiseAtOnceWithoutLoop () : unit =
        for _ in 1..1 do
            optimiseAtOnce ()

/// Work on a span, written once over the width. A long Run is marked NoInlining: inlined into its caller, it would use
/// up the JIT's budget for inlining, and its lane operations would become calls.
type internal ISpanKernel =
    abstract Run<'V when Lanes<'V>> : values: Span<float> -> unit

/// A function of one double, written once over the width.
type internal ILaneFunction =
    abstract Apply<'V when Lanes<'V>> : x: 'V -> 'V

[<Struct; NoEquality; NoComparison>]
type internal MapKernel<'F when 'F: struct and 'F :> ILaneFunction>(mapping: 'F) =
    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.NoInlining)>]
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let mutable f = mapping
            let first = &Runtime.InteropServices.MemoryMarshal.GetReference values
            let mutable i = 0

            while i <= values.Length - 'V.Count do
                'V.Store(f.Apply<'V>('V.Load(&first, i)), &first, i)
                i <- i + 'V.Count

            if i < values.Length then MapKernel<'F>.Finish(f, values.Slice i)

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    static member Finish(mapping: 'F, values: Span<float>) : unit =
        let mutable f = mapping

        for i in 0 .. values.Length - 1 do
            values[i] <- f.Apply(Lanes1 values[i]).V

/// Runs kernels at the machine's width.
module internal Lanes =
    /// The number of lanes that results are defined by. A narrower machine takes them a group at a time.
    [<Literal>]
    let Logical: int = 8

    let inline run<'K when 'K: struct and 'K :> ISpanKernel> (kernel: byref<'K>) (values: Span<float>) : unit =
        if Vector512.IsHardwareAccelerated then kernel.Run<Lanes8> values
        elif Vector256.IsHardwareAccelerated then kernel.Run<Lanes4> values
        elif Vector128.IsHardwareAccelerated then kernel.Run<Lanes2> values
        else kernel.Run<Lanes1> values

    /// Replaces each value by its image.
    let map<'F when 'F: struct and 'F :> ILaneFunction> (mapping: 'F) (values: Span<float>) : unit =
        let mutable kernel = MapKernel mapping
        run &kernel values
