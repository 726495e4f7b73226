namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// Elementary functions over lanes. The runtime's own vector functions may differ between instruction sets; these are
/// fixed polynomials with fused multiply-add, so they do not. The coefficients are Chebyshev fits
/// made in 60-digit arithmetic.
module internal LaneMath =
    [<Literal>]
    let Ln2High: float = 0.6931471805599453

    [<Literal>]
    let Ln2Low: float = 2.3190468138462996e-17

    /// 1.5 * 2^52. Adding it rounds to an integer and leaves that integer in the low bits.
    [<Literal>]
    let Rounder: float = 6755399441055744.0

    [<Literal>]
    let OneBits: uint64 = 0x3FF0000000000000UL

    [<Literal>]
    let SignBit: uint64 = 0x8000000000000000UL

    [<Literal>]
    let FractionBits: uint64 = 0x000FFFFFFFFFFFFFUL

    /// The bits of sqrt(1/2).
    [<Literal>]
    let RootHalfBits: uint64 = 0x3FE6A09E667F3BCDUL

    /// One step of Horner's rule: sum * x + coefficient.
    let inline horner<'V when Lanes<'V>> (x: 'V) (coefficient: float) (sum: 'V) : 'V = 'V.Fma(sum, x, 'V.Of coefficient)

    /// slope * x + intercept. Estrin's scheme joins such pairs by powers of x, so fewer steps wait for one another.
    let inline line<'V when Lanes<'V>> (x: 'V) (slope: float) (intercept: float) : 'V = horner x intercept ('V.Of slope)

    let inline magnitude<'V when Lanes<'V>> (x: 'V) : 'V = x &&& 'V.OfBits(~~~SignBit)

    /// The smaller of a and b; a where either is NaN.
    let inline lesser<'V when Lanes<'V>> (a: 'V) (b: 'V) : 'V = 'V.Select('V.Less(b, a), b, a)

    /// The larger of a and b; a where either is NaN.
    let inline greater<'V when Lanes<'V>> (a: 'V) (b: 'V) : 'V = 'V.Select('V.Less(a, b), b, a)

    /// exp r for r within log 2 / 2 of zero.
    let inline expPolynomial<'V when Lanes<'V>> (r: 'V) : 'V =
        let r2 = r *. r
        let r4 = r2 *. r2
        let low =
            'V.Fma(line r 0.008333333333330062 0.04166666666662413, r2, line r 0.16666666666666669 0.5000000000000001)
        let middle = line r 2.7557268459997064e-06 2.4801521295954376e-05
        let high = 'V.Fma(middle, r2, line r 0.00019841269863053618 0.0013888888917213717)
        let top = line r 2.510038549551032e-08 2.7620088445409746e-07

        'V.Fma('V.Fma(top, r4, high), r4, low) |> horner r 1.0 |> horner r 1.0

    /// exp(x) / 2^k for the integer k nearest to x / log 2.
    let inline expReduced<'V when Lanes<'V>> (x: 'V) (k: 'V) : 'V =
        expPolynomial ('V.Fma(k, 'V.Of -Ln2Low, 'V.Fma(k, 'V.Of -Ln2High, x)))

    /// expPolynomial in the fewest operations, which round differently.
    let inline expNearZero<'V when Lanes<'V>> (r: 'V) : 'V =
        let z = r *. r

        let odd =
            line z 2.510038549551032e-08 2.7557268459997064e-06
            |> horner z 0.00019841269863053618
            |> horner z 0.008333333333330062
            |> horner z 0.16666666666666669
            |> horner z 1.0

        let even =
            line z 2.7620088445409746e-07 2.4801521295954376e-05
            |> horner z 0.0013888888917213717
            |> horner z 0.04166666666662413
            |> horner z 0.5000000000000001
            |> horner z 1.0

        'V.Fma(odd, r, even)

    /// exp x for any x. The power of two is applied in two halves, so that overflow and underflow round correctly.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let expWide<'V when Lanes<'V>> (x: 'V) : 'V =
        let rounder = 'V.Of Rounder
        let clamped = lesser (greater x ('V.Of -750.0)) ('V.Of 750.0)
        let k = 'V.Fma(clamped, 'V.Of 1.4426950408889634, rounder) -. rounder
        let half = 'V.Fma(k, 'V.Of 0.5, rounder)
        let rest = (k -. (half -. rounder)) +. rounder
        let one = 'V.OfBits OneBits
        expReduced clamped k
        *. 'V.AddBits('V.ShiftLeft(half, 52), one)
        *. 'V.AddBits('V.ShiftLeft(rest, 52), one)

    let inline exp<'V when Lanes<'V>> (x: 'V) : 'V =
        if 'V.AllLess(magnitude x, 'V.Of 700.0) then
            let shifted = 'V.Fma(x, 'V.Of 1.4426950408889634, 'V.Of Rounder)
            'V.AddBits(expReduced x (shifted -. 'V.Of Rounder), 'V.ShiftLeft(shifted, 52))
        else
            expWide x

    /// The bits of x = 2^e m, moved so that their fields give e and an m between sqrt(1/2) and sqrt 2.
    let inline centred<'V when Lanes<'V>> (x: 'V) : 'V = 'V.AddBits(x, 'V.OfBits(OneBits - RootHalfBits))

    /// Rounder + 1023 + e, from centred bits.
    let inline exponent<'V when Lanes<'V>> (moved: 'V) : 'V = 'V.ShiftRight(moved, 52) ||| 'V.Of Rounder

    /// m, from centred bits.
    let inline mantissa<'V when Lanes<'V>> (moved: 'V) : 'V =
        'V.AddBits(moved &&& 'V.OfBits FractionBits, 'V.OfBits RootHalfBits)

    /// log(x / 2^lift) for positive, finite x that is not subnormal.
    let inline logLifted<'V when Lanes<'V>> (lift: float) (x: 'V) : 'V =
        // x = 2^e (1 + f) with 1 + f between sqrt(1/2) and sqrt 2.
        let moved = centred x
        let e = exponent moved -. 'V.Of(Rounder + 1023.0 + lift)
        let f = mantissa moved -. 'V.Of 1.0
        // log(1 + f) = 2 atanh s = f + s (z P(z) - f).
        let s = f /. (f +. 'V.Of 2.0)
        let z = s *. s
        let z2 = z *. z
        let high = 'V.Fma('V.Of 0.14616585424888623, z2, line z 0.15331710618210773 0.18182889455674947)
        let low = line z 0.39999999999899444 0.666666666666667
        let p = 'V.Fma('V.Fma(high, z2, line z 0.22222211130259878 0.2857142862600327), z2, low)
        'V.Fma(e, 'V.Of Ln2High, 'V.Fma(s, z *. p -. f, f))

    /// log x for positive, finite x that is not subnormal.
    let inline logPositive<'V when Lanes<'V>> (x: 'V) : 'V = logLifted 0.0 x

    /// -log x for x between the least normal number and 1. It gives up an ulp of logPositive's accuracy for speed.
    let inline minusLog<'V when Lanes<'V>> (x: 'V) : 'V =
        let moved = centred x
        let e = 'V.Of(Rounder + 1023.0) -. exponent moved
        let m = mantissa moved
        let s = ('V.Of 1.0 -. m) /. (m +. 'V.Of 1.0)
        let z = s *. s
        let z2 = z *. z
        let top = line z 0.14616585424888623 0.15331710618210773
        let high = 'V.Fma(top, z2, line z 0.18182889455674947 0.22222211130259878)
        let middle = 'V.Fma(high, z2, line z 0.2857142862600327 0.39999999999899444)
        'V.Fma(s, 'V.Fma(middle, z2, line z 0.666666666666667 2.0), e *. 'V.Of Ln2High)

    /// log x for any x.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let logWide<'V when Lanes<'V>> (x: 'V) : 'V =
        let zero = 'V.Of 0.0
        let subnormal = logLifted 54.0 (x *. 'V.Of 18014398509481984.0)
        let finite = 'V.Select('V.Less(x, 'V.Of SmallestNormal), subnormal, logPositive x)
        let positive = 'V.Select('V.Less(x, 'V.Of infinity), finite, x)
        let other = 'V.Select('V.Less(magnitude x, 'V.Of Double.Epsilon), 'V.Of -infinity, 'V.Of nan)
        'V.Select('V.Less(zero, x), positive, other)

    let inline log<'V when Lanes<'V>> (x: 'V) : 'V =
        if 'V.AllLess('V.Of SmallestNormal, x) && 'V.AllLess(x, 'V.Of infinity) then
            logPositive x
        else
            logWide x

    /// sin(t pi / 2) for t between -1/2 and 1/2.
    let inline sinQuarter<'V when Lanes<'V>> (t: 'V) : 'V =
        let z = t *. t

        t
        *. ('V.Of 5.633933781537854e-08
            |> horner z -3.59864335298231e-06
            |> horner z 0.0001604411507421909
            |> horner z -0.004681754132340976
            |> horner z 0.07969262624604301
            |> horner z -0.6459640975062443
            |> horner z 1.5707963267948966)

    /// cos(t pi / 2) for t between -1/2 and 1/2.
    let inline cosQuarter<'V when Lanes<'V>> (t: 'V) : 'V =
        let z = t *. t

        'V.Of -6.329396344967424e-09
        |> horner z 4.710678405505227e-07
        |> horner z -2.5202039028029178e-05
        |> horner z 0.0009192602745468447
        |> horner z -0.020863480763340773
        |> horner z 0.2536695079010478
        |> horner z -1.2337005501361697
        |> horner z 1.0

/// scale * exp x.
[<Struct; NoEquality; NoComparison>]
type internal ExpFunction(scale: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(x: 'V) : 'V = LaneMath.exp x *. 'V.Of scale

/// scale * log x.
[<Struct; NoEquality; NoComparison>]
type internal LogFunction(scale: float) =
    interface ILaneFunction with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member _.Apply<'V when Lanes<'V>>(x: 'V) : 'V = 'V.Of scale *. LaneMath.log x
