namespace MonteCarlo

open System
open System.ComponentModel
open System.Runtime.CompilerServices

/// One particle's step. It is public because `StateSpace.create` compiles it into the caller's assembly, where the JIT
/// sees each distribution made and used in one method, and so need not allocate it.
[<AbstractClass; EditorBrowsable(EditorBrowsableState.Never)>]
type ParticleMove<'X, 'Y>() =
    /// The next state.
    abstract Next: state: 'X * rng: byref<Rng> -> 'X

    /// Moves the state and gives the observation's log likelihood there. A call costs as much as a simple model does,
    /// so the usual step makes only this one. If the state is a float, `normal` is a fresh standard normal variate.
    abstract Update: state: byref<'X> * observation: 'Y * normal: float * rng: byref<Rng> -> float

/// The draw in a `ParticleMove`.
[<AbstractClass; Sealed; EditorBrowsable(EditorBrowsableState.Never)>]
type ParticleMoves =
    /// A draw from a distribution. A normal distribution takes the standard variate that is given, which came from the
    /// vector kernel.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Draw<'X>(law: Rand<'X>, normal: float, rng: byref<Rng>) : 'X =
        if
            Type.op_Equality (typeof<'X>, typeof<float>)
            && Type.op_Equality (law.GetType(), typeof<NormalDistribution>)
        then
            let known = Unsafe.As<NormalDistribution> law
            Unsafe.BitCast<float, 'X>(known.Mean + known.StandardDeviation * normal)
        else
            law.Sample &rng
