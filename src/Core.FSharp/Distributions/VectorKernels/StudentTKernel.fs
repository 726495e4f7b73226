namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// Bailey (1994): a t variate is sqrt(df (exp(2 E / df) - 1)) times the cosine of a uniform angle. The target holds 2 E
/// for exponentials E. Two spare bits spread a quarter turn over the circle.
[<Struct; NoEquality; NoComparison>]
type internal StudentSampler(inverseDf: float) =
    // Two copies of this are more than the JIT will inline into the kernel.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member _.Variate<'V when Lanes<'V>>(square: 'V, bits: 'V) : 'V =
        optimiseAtOnce ()
        let angle = LaneRandom.uniform bits -. 'V.Of 0.5
        let swap = 'V.Less('V.ShiftLeft('V.ShiftRight(bits, 1), 63) ||| 'V.Of 1.0, 'V.Of 0.0)
        let radius = 'V.Sqrt(LaneBoxCox.apply inverseDf square) ^^^ 'V.ShiftLeft(bits, 63)
        radius *. 'V.Select(swap, LaneMath.sinQuarter angle, LaneMath.cosQuarter angle)

    interface ILaneSampler with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member this.Draw<'V when Lanes<'V>>(first: 'V, second: 'V, target: byref<float>) : unit =
            'V.Store(this.Variate('V.Load(&target, 0), first), &target, 0)
            'V.Store(this.Variate('V.Load(&target, Lanes.Logical), second), &target, Lanes.Logical)
