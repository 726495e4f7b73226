namespace MonteCarlo

open System
open System.Buffers
open System.ComponentModel
open System.Runtime.CompilerServices
open Microsoft.FSharp.NativeInterop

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

/// Loops over a block of particles, which pass over those whose weight is 0.
module internal ParticleLoops =
    let move (step: ParticleMove<'X, 'Y>) (states: Span<'X>) (logWeights: Span<float>) (rng: byref<Rng>) : unit =
        for i in 0 .. states.Length - 1 do
            if logWeights[i] > -infinity then states[i] <- step.Next(states[i], &rng)

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let moveAndWeigh
        (step: ParticleMove<'X, 'Y>)
        (observation: 'Y)
        (states: Span<'X>)
        (logWeights: Span<float>)
        (rng: byref<Rng>)
        : unit =
        // A method with stackalloc and a loop is compiled at once, with no profile. A profile would have the JIT inline
        // the step, and it removes no allocation that is inside a loop.
        let normals = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> states.Length), states.Length)
        let logs = logWeights.Slice(0, states.Length)
        if Type.op_Equality (typeof<'X>, typeof<float>) then
            Bulk.normals 0.0 1.0 &rng normals

        for i in 0 .. states.Length - 1 do
            if logs[i] > -infinity then
                let score = step.Update(&states[i], observation, normals[i], &rng)
                logs[i] <- logs[i] + score

    /// Moves by noise that does not depend on the state, and so is drawn in bulk.
    let recur
        (noise: Rand<'E>)
        (update: Func<'X, 'E, 'X>)
        (states: Span<'X>)
        (logWeights: Span<float>)
        (rng: byref<Rng>)
        : unit =
        let draws = ArrayPool<'E>.Shared.Rent states.Length
        noise.Fill(&rng, Span(draws, 0, states.Length))

        for i in 0 .. states.Length - 1 do
            if logWeights[i] > -infinity then
                states[i] <- update.Invoke(states[i], draws[i])

        ArrayPool<'E>.Shared.Return(draws, RuntimeHelpers.IsReferenceOrContainsReferences<'E>())

    let weigh
        (logLikelihood: Func<'X, 'Y, float>)
        (observation: 'Y)
        (states: Span<'X>)
        (logWeights: Span<float>)
        : unit =
        for i in 0 .. states.Length - 1 do
            if logWeights[i] > -infinity then
                let score = logLikelihood.Invoke(states[i], observation)
                logWeights[i] <- logWeights[i] + score
