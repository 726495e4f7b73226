namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open Microsoft.FSharp.NativeInterop
open MonteCarlo.LaneMath

/// Powers, sines and the normal cdf over lanes. A lane's result never depends on its neighbours.
module internal LaneFunctions =
    /// Takes a scalar function's value in the lanes where `isRegular` is zeros, and `result` in the others.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let patch<'V when Lanes<'V>> (scalar: Func<float, float, float>) (x: 'V) (y: 'V) (isRegular: 'V) (result: 'V) : 'V =
        let count = 'V.Count
        let lanes = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float>(2 * count)), 2 * count)
        'V.Store(x, &lanes[0], 0)
        'V.Store(y, &lanes[0], count)

        for i in 0 .. count - 1 do
            lanes[i] <- scalar.Invoke(lanes[i], lanes[count + i])

        'V.Select(isRegular, result, 'V.Load(&lanes[0], 0))

    let inline all<'V when Lanes<'V>> (mask: 'V) : bool = 'V.AllLess('V.Of 0.0, mask &&& 'V.Of 1.0)

    let inline negate<'V when Lanes<'V>> (x: 'V) : 'V = x ^^^ 'V.OfBits SignBit

    /// All ones in the lanes where x is not an even integer.
    let inline isNotEven<'V when Lanes<'V>> (x: 'V) : 'V =
        let half = x *. 'V.Of 0.5
        'V.Less('V.Floor half, half)

    /// Unlike Math.Pow, it gives NaN for NaN^0 and 1^NaN too.
    let scalarPower: Func<float, float, float> =
        Func<float, float, float>(fun x y -> if Double.IsNaN x || Double.IsNaN y then nan else Math.Pow(x, y))

    /// log x for a positive normal x, as a rounded value and the rest, together good to about 60 bits.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let logExtended<'V when Lanes<'V>> (x: 'V) (rest: byref<'V>) : 'V =
        optimiseAtOnceWithoutLoop ()
        let moved = centred x
        let e = exponent moved -. 'V.Of(Rounder + 1023.0)
        let f = mantissa moved -. 'V.Of 1.0
        // log(1 + f) = 2 atanh s for s = f / (f + 2). The rounding errors of the sum and the quotient go into sRest.
        let d = f +. 'V.Of 2.0
        let s = f /. d
        let residual = 'V.Fma(negate s, d, f) -. s *. (f -. (d -. 'V.Of 2.0))
        let z = s *. s
        let twiceSRest = residual *. (('V.Of 1.0 -. s) *. ('V.Of 1.0 +. z))

        let series =
            line z (2.0 / 23.0) (2.0 / 21.0)
            |> horner z (2.0 / 19.0)
            |> horner z (2.0 / 17.0)
            |> horner z (2.0 / 15.0)
            |> horner z (2.0 / 13.0)
            |> horner z (2.0 / 11.0)
            |> horner z (2.0 / 9.0)
            |> horner z (2.0 / 7.0)
            |> horner z (2.0 / 5.0)
            |> horner z (2.0 / 3.0)

        let whole = e *. 'V.Of Ln2High
        let lead = whole +. (s +. s)
        let lost = 'V.Fma(e, 'V.Of Ln2High, negate whole) +. ((whole -. lead) +. (s +. s))
        let small = 'V.Fma(s *. z, series, 'V.Fma(e, 'V.Of Ln2Low, lost) +. twiceSRest)
        let rounded = lead +. small
        rest <- (lead -. rounded) +. small
        rounded

    /// exp(x + rest) for x under 700 in size, with one rounding that matters, so that 10^2 is exactly 100.
    let inline expExtended<'V when Lanes<'V>> (x: 'V) (rest: 'V) : 'V =
        let shifted = 'V.Fma(x, 'V.Of 1.4426950408889634, 'V.Of Rounder)
        let k = shifted -. 'V.Of Rounder
        let r = 'V.Fma(k, 'V.Of -Ln2High, x)

        let series =
            line r (1.0 / 6227020800.0) (1.0 / 479001600.0)
            |> horner r (1.0 / 39916800.0)
            |> horner r (1.0 / 3628800.0)
            |> horner r (1.0 / 362880.0)
            |> horner r (1.0 / 40320.0)
            |> horner r (1.0 / 5040.0)
            |> horner r (1.0 / 720.0)
            |> horner r (1.0 / 120.0)
            |> horner r (1.0 / 24.0)
            |> horner r (1.0 / 6.0)
            |> horner r 0.5

        let lead = 'V.Of 1.0 +. r
        let small = 'V.Fma(r *. r, series, ('V.Of 1.0 -. lead) +. r)
        'V.AddBits(lead +. 'V.Fma('V.Fma(k, 'V.Of -Ln2Low, rest), lead +. small, small), 'V.ShiftLeft(shifted, 52))

    /// x^y. The error is under one unit in the last place for |y| up to 10, and grows by about |y| / 50 units.
    let inline power<'V when Lanes<'V>> (x: 'V) (y: 'V) : 'V =
        let zero = 'V.Of 0.0
        let size = magnitude x
        let mutable logRest = zero
        let logSize = logExtended size &logRest
        let product = y *. logSize
        let unsigned = expExtended product ('V.Fma(y, logRest, 'V.Fma(y, logSize, negate product)))
        let isWhole = 'V.Equal('V.Floor y, y)
        let isZero = 'V.Equal(size, zero) &&& 'V.Less(zero, y)
        let isInRange = 'V.Less('V.Of SmallestNormal, size) &&& 'V.Less(size, 'V.Of infinity)
        let isRegular = isZero ||| (isInRange &&& 'V.Less(magnitude product, 'V.Of 700.0))
        let sign = x &&& 'V.OfBits SignBit &&& isWhole &&& isNotEven y
        let result = 'V.Select(isWhole, zero, 'V.Less(x, zero)) ||| ('V.Select(isZero, zero, unsigned) ^^^ sign)
        if all isRegular then result else patch scalarPower x y isRegular result

    let scalarSine: Func<float, float, float> =
        Func<float, float, float>(fun x quarters -> if quarters = 0.0 then sin x else cos x)

    /// sin(x + quarters pi / 2) for quarters of 0 or 1, with pi / 2 taken off in three parts (Cody and Waite).
    let inline sine<'V when Lanes<'V>> (quarters: float) (x: 'V) : 'V =
        let shifted = 'V.Fma(x, 'V.Of 0.6366197723675814, 'V.Of Rounder)
        let k = shifted -. 'V.Of Rounder
        let near = 'V.Fma(k, 'V.Of -6.123233995736766e-17, 'V.Fma(k, 'V.Of -1.5707963267948966, x))
        let t = 'V.Fma(k, 'V.Of 1.4973849048591698e-33, near) *. 'V.Of 0.6366197723675814
        let size = 'V.Select(isNotEven (k +. 'V.Of quarters), cosQuarter t, sinQuarter t)
        let result = 'V.XorAnd(size, 'V.ShiftLeft(shifted +. 'V.Of quarters, 62), 'V.OfBits SignBit)
        let isRegular = 'V.Less(magnitude x, 'V.Of 1e6)
        if all isRegular then result else patch scalarSine x ('V.Of quarters) isRegular result

    /// The standard normal cdf. The tail beyond t is exp(-t^2 / 2) g(u) / (t + 4) for u = (t - 4) / (t + 4), and g is a
    /// Chebyshev fit made in 60-digit arithmetic, so the lower tail keeps its relative accuracy until it underflows.
    let inline normalCdf<'V when Lanes<'V>> (x: 'V) : 'V =
        let t = 'V.Min(magnitude x, 'V.Of 39.0)
        let inverse = 'V.Of 1.0 /. (t +. 'V.Of 4.0)
        let u = (t -. 'V.Of 4.0) *. inverse
        let z = u *. u

        let even =
            line z -9.653425420228504e-10 1.392402399350171e-08
            |> horner z -7.63808205349045e-08
            |> horner z 2.6368248576407624e-07
            |> horner z -6.25132104047868e-07
            |> horner z 7.150055959216099e-07
            |> horner z -1.9078665316613576e-06
            |> horner z 0.00013334425401904912
            |> horner z -0.0034796923622425332
            |> horner z 0.06039657489069947
            |> horner z 0.38713740074221886
            |> horner z 0.7552851304157515

        let odd =
            line z 7.26954547902669e-11 1.457859334703646e-08
            |> horner z -1.5426320536771075e-07
            |> horner z 1.0198048518135172e-06
            |> horner z -5.918892731763236e-06
            |> horner z 3.5144181157760973e-05
            |> horner z -0.0002310948183193762
            |> horner z 0.0016308184418903596
            |> horner z -0.007540188965593059
            |> horner z -0.18652185795969417
            |> horner z -0.6078966419718917

        let square = t *. t
        // The rounding of the square would otherwise cost t^2 / 2 units in the last place.
        let correction = line ('V.Fma(t, t, negate square)) -0.5 1.0
        let tail = 'V.Fma(odd, u, even) *. inverse *. correction *. exp (square *. 'V.Of -0.5)
        'V.Select('V.Less(x, 'V.Of 0.0), tail, 'V.Of 1.0 -. tail)
