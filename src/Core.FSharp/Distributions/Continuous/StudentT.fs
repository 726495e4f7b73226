namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open MonteCarlo.FSharp

/// Bailey (1994): a t variate is sqrt(df (exp(2 E / df) - 1)) times the cosine of a uniform angle. The target holds 2 E
/// for exponentials E. Two spare bits spread a quarter turn over the circle.
[<Struct; NoEquality; NoComparison>]
type internal StudentSampler(inverseDf: float) =
    // Two copies of this are more than the JIT will inline into the kernel.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member _.Turn<'V when Lanes<'V>>(square: 'V, bits: 'V) : 'V =
        optimiseAtOnce ()
        let angle = LaneRandom.uniform bits -. 'V.Of 0.5
        let swap = 'V.Less('V.ShiftLeft('V.ShiftRight(bits, 1), 63) ||| 'V.Of 1.0, 'V.Of 0.0)
        let radius = 'V.Sqrt(BoxCox.lanes inverseDf square) ^^^ 'V.ShiftLeft(bits, 63)
        radius *. 'V.Select(swap, LaneMath.sinQuarter angle, LaneMath.cosQuarter angle)

    interface ILaneSampler with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        member this.Draw<'V when Lanes<'V>>(first: 'V, second: 'V, target: byref<float>) : unit =
            'V.Store(this.Turn('V.Load(&target, 0), first), &target, 0)
            'V.Store(this.Turn('V.Load(&target, Lanes.Logical), second), &target, Lanes.Logical)

[<Sealed>]
type internal StudentTDistribution(df: float) =
    inherit ContinuousDistribution()

    static member Create(df: float) : StudentTDistribution =
        Require.within (nameof df) 1e-300 Double.MaxValue df
        StudentTDistribution(df)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        elif df >= 2.0 then
            Direct.normal &rng * sqrt (0.5 * df / StandardGamma.byRejection (0.5 * df) &rng)
        else
            // The chi-squared variate underflows long before the quotient overflows.
            let z = Direct.normal &rng
            Math.CopySign(scaledExp (abs z * sqrt (0.5 * df)) (-0.5 * StandardGamma.sampleLog (0.5 * df) &rng), z)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        let length = if rng.IsDefault && df * BoxCox.BulkShape > 2.0 then values.Length &&& -Bulk.Block else 0
        Bulk.fill (ExponentialSampler 2.0) &rng (values.Slice(0, length))
        Bulk.fill (StudentSampler(1.0 / df)) &rng (values.Slice(0, length))
        base.Fill(&rng, values.Slice length)

    override _.TailAt(x: float) : Tail = StudentTail.at df x
    override _.LogDensityAt(x: float) : float = StudentTail.logDensity df x
    override _.Invert(side: Side, p: float) : float = StudentTail.invert df side p
    override _.Minimum: float = -infinity
    override _.Maximum: float = infinity
    override _.Mean: float = if df > 1.0 then 0.0 else nan

    override _.Variance: float =
        if df > 2.0 then df / (df - 2.0)
        elif df > 1.0 then infinity
        else nan

    override _.ToString() : string = $"StudentT(df = {Require.show df})"
