namespace MonteCarlo

/// How many chains to run, and for how long.
[<Sealed>]
type Schedule internal (chains: int, warmup: int, draws: int, thin: int) =
    /// The number of independent chains.
    member _.Chains: int = chains

    /// The number of warm-up iterations of each chain, which are used for adaptation and then discarded.
    member _.Warmup: int = warmup

    /// The draws kept from each chain.
    member _.Draws: int = draws

    /// The thinning interval: the number of iterations for each draw that is kept.
    member _.Thin: int = thin

    /// The schedule in words.
    override _.ToString() : string = $"{chains} chains of {warmup} warm-up steps and {draws} draws, thinned by {thin}"

namespace MonteCarlo.FSharp

open MonteCarlo

/// Settings for `Chain.sample`. Start from `Schedule.defaults`.
[<RequireQualifiedAccess>]
module Schedule =
    /// Four chains, each of 1,000 warm-up steps and 1,000 draws.
    let defaults: Schedule = Schedule(4, 1000, 1000, 1)

    /// Sets the number of chains, from 1 to 100,000. Convergence diagnostics work best with several.
    let chains (chains: int) (schedule: Schedule) : Schedule =
        Require.within (nameof chains) 1 100_000 chains
        Require.notNull (nameof schedule) schedule
        Schedule(chains, schedule.Warmup, schedule.Draws, schedule.Thin)

    /// Sets the number of warm-up iterations of each chain, which may be 0. They are used for adaptation and discarded.
    let warmup (warmup: int) (schedule: Schedule) : Schedule =
        Require.atLeast (nameof warmup) 0 warmup
        Require.notNull (nameof schedule) schedule
        Schedule(schedule.Chains, warmup, schedule.Draws, schedule.Thin)

    /// Sets the number of draws to keep from each chain.
    let draws (draws: int) (schedule: Schedule) : Schedule =
        Require.length (nameof draws) 1 draws
        Require.notNull (nameof schedule) schedule
        Schedule(schedule.Chains, schedule.Warmup, draws, schedule.Thin)

    /// Keeps one draw in every `thin` iterations, from 1 to 10^6. Thinning saves memory, but is less precise than
    /// keeping every iteration.
    let thin (thin: int) (schedule: Schedule) : Schedule =
        Require.within (nameof thin) 1 1_000_000 thin
        Require.notNull (nameof schedule) schedule
        Schedule(schedule.Chains, schedule.Warmup, schedule.Draws, thin)
