namespace MonteCarlo

open System
open System.Collections.Generic

/// The acceptance rate and warning counts of one component of a kernel, after warm-up and over all chains.
[<Sealed>]
type KernelReport
    internal (name: string, attempts: int64, accepted: int64, warningCounts: Map<WarningKind, string * int64>) =
    /// The name given to the component, or else its position and kind, such as "2. random walk".
    member _.Name: string = name

    /// The number of moves that the component proposed.
    member _.Attempts: int64 = attempts

    /// The fraction of proposed moves that were accepted, or NaN if none was proposed.
    member _.AcceptanceRate: float = float accepted / float attempts

    /// The number of steps that raised a kind of warning, such as `WarningKind.Divergences`.
    member _.CountOf(kind: WarningKind) : int64 =
        warningCounts.TryFind kind |> Option.fold (fun _ found -> snd found) 0L

    member internal _.Warnings: Warning list =
        [ for KeyValue(kind, (what, count)) in warningCounts do
              if kind = WarningKind.Divergences then
                  // Checkpoints store `what`, so the rest of the wording is added here.
                  Warning(
                      kind,
                      $"{Digits.count count} transitions of '{name}' {what} If the log density is minus infinity beyond "
                      + "some edge, declare that edge as a parameter's bound, which may depend on other parameters."
                  )
              else
                  Warning(kind, $"{Digits.count count} steps of '{name}' {what}")
          if attempts >= 100L && float accepted < 0.01 * float attempts then
              Warning(
                  WarningKind.LowAcceptance,
                  $"'{name}' accepted only {Digits.count accepted} of {Digits.count attempts} proposals, so the "
                  + "chains barely move and estimates are unreliable. Reduce the step size or lengthen warm-up."
              ) ]

    /// Pools the move counters of several chains by name.
    static member internal Of(counters: seq<MoveCounter>) : KernelReport[] =
        [| for name, same in Seq.groupBy (fun (counter: MoveCounter) -> counter.Name) counters do
               let warningCounts =
                   same
                   |> Seq.collect _.WarningCounts
                   |> Seq.groupBy _.Key
                   |> Seq.map (fun (kind, all) ->
                       kind, (fst (Seq.head all).Value, all |> Seq.sumBy (fun one -> snd one.Value)))

               KernelReport(name, same |> Seq.sumBy _.Attempts, same |> Seq.sumBy _.Accepted, Map warningCounts) |]

/// The schedule, acceptance rates and sampler warnings of an MCMC run.
[<AbstractClass>]
type ChainOutput internal (schedule: Schedule, components: KernelReport[], ofDraws: Warning list) =
    /// The schedule that was run.
    member _.Schedule: Schedule = schedule

    /// A report for each component of the kernel.
    member _.Components: IReadOnlyList<KernelReport> = Array.AsReadOnly components

    /// The sampler's warnings, such as divergent transitions. Convergence warnings are in a summary of the draws.
    member _.Warnings: IReadOnlyList<Warning> =
        [| for report in components do
               yield! report.Warnings
           yield! ofDraws |]

    /// The schedule, each component's acceptance rate, and the warnings.
    override this.ToString() : string =
        let rates =
            components
            |> Seq.map (fun report -> $"\n  {report.Name}: acceptance {Digits.significant 3 report.AcceptanceRate}")
        Digits.withWarnings this.Warnings (string schedule + String.Concat rates)

/// The draws of several Markov chains. They are autocorrelated, so take standard errors from `Draws.mean` or a summary.
[<Sealed>]
type Draws<'S>
    internal (schedule: Schedule, components: KernelReport[], chains: 'S[][], transitions: NutsTransition[][]) =
    inherit ChainOutput(schedule, components, EnergyDiagnostic.warnings transitions)

    internal new(schedule: Schedule, components: KernelReport[], chains: 'S[][]) =
        Draws<'S>(schedule, components, chains, [||])

    /// The NUTS diagnostics of each draw, chain by chain. The list is empty unless NUTS was the only kernel.
    member _.Transitions: IReadOnlyList<IReadOnlyList<NutsTransition>> =
        transitions |> Array.map (fun chain -> Array.AsReadOnly chain :> IReadOnlyList<NutsTransition>) :> _

    /// Each chain's energy Bayesian fraction of missing information (E-BFMI). Below 0.3, the chain may not explore the
    /// tails. The list is empty unless NUTS was the only kernel.
    member _.Ebfmi: IReadOnlyList<float> = Array.map EnergyDiagnostic.ebfmi transitions

    /// Each chain's draws, in order. A state that repeats may be one shared object: do not change it.
    member _.Chains: IReadOnlyList<IReadOnlyList<'S>> =
        chains |> Array.map (fun chain -> Array.AsReadOnly chain :> IReadOnlyList<'S>) :> _

    member internal _.States: 'S[][] = chains

    /// Other values, one for each draw, with this run's reports.
    member internal _.With(values: 'T[][]) : Draws<'T> = Draws(schedule, components, values, transitions)

/// The result of `Chain.fold`: one accumulated value for each chain.
[<Sealed>]
type FoldedChains<'T> internal (schedule: Schedule, components: KernelReport[], results: 'T[]) =
    inherit ChainOutput(schedule, components, [])

    /// Each chain's final value of the fold. The chains are independent, so the spread of these gives an error.
    member _.Results: IReadOnlyList<'T> = Array.AsReadOnly results
