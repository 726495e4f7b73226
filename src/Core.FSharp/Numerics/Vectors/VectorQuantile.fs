namespace MonteCarlo

open System
open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics
open Microsoft.FSharp.NativeInterop
open MonteCarlo.LaneMath

/// The standard normal quantile over lanes: one rational function for the middle 15/16 and one for both tails, in the
/// variables of Wichura (1988), fitted by weighted least squares to a relative error below 1e-18.
module internal LaneQuantile =
    /// The quantile at 1/2 + q, for q within 15/32 of zero.
    let inline central<'V when Lanes<'V>> (q: 'V) : 'V =
        let r = 'V.Fma(q ^^^ 'V.OfBits SignBit, q, 'V.Of 0.2197265625)

        let numerator =
            'V.Of 11640471.834532214
            |> horner r 219351294.6233402
            |> horner r 621706038.8077357
            |> horner r 601951024.8076798
            |> horner r 262866062.00188383
            |> horner r 59338583.67330822
            |> horner r 7441933.246358745
            |> horner r 534208.0210920156
            |> horner r 21688.648253326413
            |> horner r 461.0365118652078
            |> horner r 3.9738279838328565

        let denominator =
            'V.Of 27984609.58221707
            |> horner r 212494902.26838148
            |> horner r 400765404.04050523
            |> horner r 300561543.2976259
            |> horner r 109563188.6348316
            |> horner r 21590402.6690662
            |> horner r 2435005.168564721
            |> horner r 160515.39546555522
            |> horner r 6077.316109184866
            |> horner r 121.8788367705562
            |> horner r 1.0

        q *. numerator /. denominator

    /// The quantile at p, where p or 1 - p is at most 1/32.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let outer<'V when Lanes<'V>> (p: 'V) : 'V =
        optimiseAtOnceWithoutLoop ()
        let tail = lesser p ('V.Of 1.0 -. p)
        let r = 'V.Sqrt('V.Of 0.0 -. log tail) -. 'V.Of 1.75

        let numerator =
            'V.Of 7.474675570320828e-11
            |> horner r 2.1174803745594054e-08
            |> horner r 1.8926147585112162e-06
            |> horner r 7.622572506918706e-05
            |> horner r 0.0016302573352524375
            |> horner r 0.020415951259827467
            |> horner r 0.15939873846779695
            |> horner r 0.8054237313603523
            |> horner r 2.6698019612252533
            |> horner r 5.730553729335354
            |> horner r 7.589500964028104
            |> horner r 5.550760726321027
            |> horner r 1.6770063262899537

        let denominator =
            'V.Of 5.2853894453982546e-11
            |> horner r 1.4880405386148439e-08
            |> horner r 1.3124447038350142e-06
            |> horner r 5.164903045908528e-05
            |> horner r 0.0010657947961892516
            |> horner r 0.012685007018727079
            |> horner r 0.09249519290658045
            |> horner r 0.4272895383770967
            |> horner r 1.2568079000444285
            |> horner r 2.2781503576895092
            |> horner r 2.3115546641242144
            |> horner r 1.0

        let size = 'V.Select('V.Less('V.Of 30.0, r), r, numerator /. denominator)
        size ^^^ ((p -. 'V.Of 0.5) &&& 'V.OfBits SignBit)

    /// The quantile at p: infinite at 0 and 1, and NaN outside them.
    let inline normal<'V when Lanes<'V>> (p: 'V) : 'V =
        let q = p -. 'V.Of 0.5
        let edge = 'V.Of 0.46875
        let middle = central q

        if 'V.AllLess(magnitude q, edge) then
            middle
        else
            'V.Select('V.Less(magnitude q, edge), middle, outer p)

/// The quantile function of a normal distribution.
[<Struct; NoEquality; NoComparison>]
type internal NormalQuantileFunction(mean: float, sd: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(p: 'V) : 'V = 'V.Of mean +. 'V.Of sd *. LaneQuantile.normal p

[<Struct; NoEquality; NoComparison>]
type internal CentralQuantileFunction =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(p: 'V) : 'V = LaneQuantile.central (p -. 'V.Of 0.5)

module internal NormalQuantiles =
    [<Literal>]
    let private Batch: int = 512

    /// Lists the places of the probabilities that lie in a tail, and counts them.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let private findTails (values: Span<float>) (places: nativeptr<int>) : int =
        optimiseAtOnce ()
        let first = &MemoryMarshal.GetReference values
        let half, edge = Vector256.Create 0.5, Vector256.Create 0.46875
        let whole = values.Length &&& -4
        let mutable count = 0
        let mutable i = 0

        while i < whole do
            let start, stop = i, Math.Min(i + 64, whole)
            let mutable found = 0UL

            while i < stop do
                let distance = Vector256.Abs(Vector256.LoadUnsafe(&first, unativeint i) - half)
                let isOuter = Vector256.ExtractMostSignificantBits(Vector256.GreaterThanOrEqual(distance, edge))
                found <- found ||| (uint64 isOuter <<< (i - start))
                i <- i + 4

            while found <> 0UL do
                NativePtr.set places count (start + BitOperations.TrailingZeroCount found)
                count <- count + 1
                found <- found &&& (found - 1UL)

        for rest in whole .. values.Length - 1 do
            NativePtr.set places count rest
            count <- count + int (Unsafe.BitCast<bool, byte>(abs (values[rest] - 0.5) >= 0.46875))

        count

    /// Replaces each probability by its standard normal quantile. The one value in sixteen that lies in a tail is set
    /// aside, so that few registers go through the tails' slow formula.
    [<SkipLocalsInit>]
    let apply (values: Span<float>) : unit =
        let places = NativePtr.stackalloc<int>(Batch + 1)
        let tails = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> Batch), Batch)
        let mutable start = 0

        while start < values.Length do
            let batch = values.Slice(start, Math.Min(Batch, values.Length - start))
            let count = findTails batch places
            let padded = tails.Slice(0, (count + Lanes.Logical - 1) &&& -Lanes.Logical)

            for j in 0 .. padded.Length - 1 do
                padded[j] <- if j < count then batch[NativePtr.get places j] else 0.5

            Lanes.map (NormalQuantileFunction(0.0, 1.0)) padded
            Lanes.map (CentralQuantileFunction()) batch

            for j in 0 .. count - 1 do
                batch[NativePtr.get places j] <- padded[j]

            start <- start + Batch
