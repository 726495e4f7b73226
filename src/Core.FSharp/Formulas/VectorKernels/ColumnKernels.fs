namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

/// The quantile function of a few points, by comparing every lane with every step of the cdf.
[<Struct; NoEquality; NoComparison>]
type internal StepQuantile(points: float[], cdf: float[]) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(u: 'V) : 'V =
            let mutable x = 'V.Of points[0]

            for j in 1 .. points.Length - 1 do
                x <- 'V.Select('V.Less('V.Of cdf[j - 1], u), 'V.Of points[j], x)

            x

/// Finds whether a padded column holds NaN.
[<Struct; NoEquality; NoComparison>]
type internal NaNKernel =
    val mutable Found: bool

    interface ISpanKernel with
        member this.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let first = &MemoryMarshal.GetReference values
            let mutable found = 'V.Of 0.0
            let mutable i = 0

            while i < values.Length do
                found <- found ||| 'V.Unordered('V.Load(&first, i), 'V.Load(&first, i + 'V.Count))
                i <- i + 2 * 'V.Count

            this.Found <- not ('V.AllLess(found, 'V.Of 1.0))
