namespace MonteCarlo

/// How many chains to run, and for how long.
[<Sealed>]
type Schedule internal (chains: int, warmup: int, draws: int, thin: int) =
    /// The number of independent chains.
    member _.Chains: int = chains

    /// The steps of each chain in which kernels adapt, and which are thrown away.
    member _.Warmup: int = warmup

    /// The draws kept from each chain.
    member _.Draws: int = draws

    /// The steps taken for each draw kept.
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

    /// Runs 1 to 100,000 chains. It takes several to see that they agree.
    let chains (chains: int) (schedule: Schedule) : Schedule =
        Require.within (nameof chains) 1 100_000 chains
        Require.notNull (nameof schedule) schedule
        Schedule(chains, schedule.Warmup, schedule.Draws, schedule.Thin)

    /// Adapts for this many steps, which may be 0, and throws them away.
    let warmup (warmup: int) (schedule: Schedule) : Schedule =
        Require.atLeast (nameof warmup) 0 warmup
        Require.notNull (nameof schedule) schedule
        Schedule(schedule.Chains, warmup, schedule.Draws, schedule.Thin)

    /// Keeps this many draws from each chain.
    let draws (draws: int) (schedule: Schedule) : Schedule =
        Require.length (nameof draws) 1 draws
        Require.notNull (nameof schedule) schedule
        Schedule(schedule.Chains, schedule.Warmup, draws, schedule.Thin)

    /// Takes 1 to 10^6 steps for each draw kept. That saves memory, and never makes an estimate better.
    let thin (thin: int) (schedule: Schedule) : Schedule =
        Require.within (nameof thin) 1 1_000_000 thin
        Require.notNull (nameof schedule) schedule
        Schedule(schedule.Chains, schedule.Warmup, schedule.Draws, thin)
