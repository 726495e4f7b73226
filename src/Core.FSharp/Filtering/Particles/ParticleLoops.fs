namespace MonteCarlo

open System
open System.Buffers
open System.Runtime.CompilerServices
open Microsoft.FSharp.NativeInterop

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
