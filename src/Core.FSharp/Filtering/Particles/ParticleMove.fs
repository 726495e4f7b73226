namespace MonteCarlo

open System
open System.ComponentModel
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

/// One particle's step. It is public because `StateSpace.create` compiles it into the caller's assembly, where the JIT
/// sees each distribution made and used in one method, and so need not allocate it.
[<AbstractClass; EditorBrowsable(EditorBrowsableState.Never)>]
type ParticleMove<'X, 'Y>() =
    /// The next state.
    abstract Next: state: 'X * rng: byref<Rng> -> 'X

    /// Moves the state and gives the observation's log likelihood there. A call costs as much as a simple model does,
    /// so the usual step makes only this one. If the state is a float, `normal` is a fresh standard normal variate.
    abstract Update: state: byref<'X> * observation: 'Y * normal: float * rng: byref<Rng> -> float

/// The draw and the weight in a `ParticleMove`.
[<AbstractClass; Sealed; EditorBrowsable(EditorBrowsableState.Never)>]
type ParticleMoves =
    /// If the distribution is normal, gives its draw from a standard variate. It passes the distribution to no other code,
    /// so the JIT need not allocate it.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member internal TryDraw<'X>(distribution: Rand<'X>, normal: float, [<Out>] value: byref<'X>) : bool =
        if
            Type.op_Equality (typeof<'X>, typeof<float>)
            && Type.op_Equality (distribution.GetType(), typeof<NormalDistribution>)
        then
            let known = Unsafe.As<NormalDistribution> distribution
            value <- Unsafe.BitCast<float, 'X>(known.Mean + known.StandardDeviation * normal)
            true
        else
            false

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    static member private LogDensity(z: float, sd: float, first: byref<float[]>) : float =
        if isNull first then Threading.Volatile.Write(&first, [| sd; log sd |])
        NormalTail.logDensity z - log sd

    /// If the distribution is normal, gives its log density at a point, in the same way. The array starts as null, and
    /// then holds the first standard deviation and its logarithm.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member internal TryLogDensity<'Y>
        (distribution: Dist<'Y>, point: 'Y, first: byref<float[]>, [<Out>] value: byref<float>)
        : bool =
        if
            Type.op_Equality (typeof<'Y>, typeof<float>)
            && Type.op_Equality (distribution.GetType(), typeof<NormalDistribution>)
        then
            let known = Unsafe.As<NormalDistribution> distribution
            let sd = known.StandardDeviation
            let z = (Unsafe.BitCast<'Y, float> point - known.Mean) / sd
            let kept = first

            value <-
                if not (isNull kept) && kept.Length = 2 && sd = kept[0] then
                    NormalTail.logDensity z - kept[1]
                else
                    ParticleMoves.LogDensity(z, sd, &first)

            true
        else
            false

    /// A draw from a distribution. A normal distribution takes the standard variate that is given, which came from the
    /// vector kernel.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Draw<'X>(law: Rand<'X>, normal: float, rng: byref<Rng>) : 'X =
        let mutable value = Unchecked.defaultof<'X>
        if ParticleMoves.TryDraw(law, normal, &value) then value else law.Sample &rng
