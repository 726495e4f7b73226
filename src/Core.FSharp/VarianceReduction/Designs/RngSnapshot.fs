namespace MonteCarlo

open System.Runtime.CompilerServices

/// The moving parts of a state. Copying them word by word avoids the stall of a wide load after narrow stores.
[<Struct; NoEquality; NoComparison>]
type internal RngSnapshot(s0: uint64, s1: uint64, s2: uint64, s3: uint64, engine: Engine, position: int64) =
    static member inline Of(rng: byref<Rng>) : RngSnapshot =
        RngSnapshot(rng.S0, rng.S1, rng.S2, rng.S3, rng.Engine, rng.Position)

    member _.Position: int64 = position

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Restore(rng: byref<Rng>) : unit =
        rng.S0 <- s0
        rng.S1 <- s1
        rng.S2 <- s2
        rng.S3 <- s3
        rng.Position <- position
        if not (obj.ReferenceEquals(rng.Engine, engine)) then rng.Engine <- engine
