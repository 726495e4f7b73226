namespace MonteCarlo

open System
open System.Buffers
open System.Numerics

/// The discrete Hartley transform for a length that is a power of two, from 2 up: the sums of
/// x[j] (cos + sin)(2 pi j k / length), as the real plus the imaginary part of a radix-2 fast Fourier transform (FFT).
///
/// Math.NET's `Fourier` cannot replace it, because it rounds differently: at length 4,096 most outputs differ in their
/// last bits. That would change the paths that a seed gives, by which a stored checkpoint recognises its model.
[<Sealed>]
type internal Hartley(length: int) =
    let roots =
        Array.init (length / 2) (fun k ->
            let turn = 2.0 * float k / float length
            Complex(Double.CosPi turn, Double.SinPi turn))

    let reversed = Array.zeroCreate<int> length

    do
        for i in 1 .. length - 1 do
            reversed[i] <- (reversed[i >>> 1] >>> 1) ||| ((i &&& 1) * (length / 2))

    member _.Transform(values: Span<float>) : unit =
        let work = ArrayPool<Complex>.Shared.Rent length

        for i in 0 .. length - 1 do
            work[reversed[i]] <- Complex(values[i], 0.0)

        for level in 0 .. BitOperations.Log2(uint32 length) - 1 do
            let half = 1 <<< level
            let stride = length / (2 * half)

            for block in 0 .. stride - 1 do
                for k in 0 .. half - 1 do
                    let i = 2 * half * block + k
                    let turned = roots[k * stride] * work[i + half]
                    work[i + half] <- work[i] - turned
                    work[i] <- work[i] + turned

        for i in 0 .. length - 1 do
            values[i] <- work[i].Real + work[i].Imaginary

        ArrayPool<Complex>.Shared.Return work
