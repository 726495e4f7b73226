namespace MonteCarlo

open System
open System.Collections.Generic

/// What one component of a kernel did after warm-up, over all chains.
[<Sealed>]
type KernelReport
    internal (name: string, attempts: int64, accepted: int64, warningCounts: Map<WarningKind, string * int64>) =
    /// Its place in the kernel and its kind, such as "2. random walk", or the name that it was given.
    member _.Name: string = name

    /// The moves that it tried.
    member _.Attempts: int64 = attempts

    /// The share of them that it made; NaN if it tried none.
    member _.AcceptanceRate: float = float accepted / float attempts

    /// How often it met a kind of trouble, such as `WarningKind.InvalidValues`.
    member _.CountOf(kind: WarningKind) : int64 =
        warningCounts.TryFind kind |> Option.fold (fun _ found -> snd found) 0L

    member internal _.Warnings: Warning list =
        [ for KeyValue(kind, (what, count)) in warningCounts do
              Warning(kind, $"{Digits.count count} steps of '{name}' {what}")
          if attempts >= 100L && float accepted < 0.01 * float attempts then
              Warning(
                  WarningKind.LowAcceptance,
                  $"'{name}' made {Digits.count accepted} of {Digits.count attempts} moves. Shorten its steps or lengthen warm-up."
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

/// What every run of chains reports of its kernel.
[<AbstractClass>]
type ChainOutput internal (schedule: Schedule, components: KernelReport[], ofDraws: Warning list) =
    /// The schedule that was run.
    member _.Schedule: Schedule = schedule

    /// A report for each component of the kernel.
    member _.Components: IReadOnlyList<KernelReport> = Array.AsReadOnly components

    /// The kernel's troubles. Whether the chains have converged is another matter: see the summary.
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

/// The draws of several chains. They are dependent, so take errors from a summary and not from their spread alone.
[<Sealed>]
type Draws<'S>
    internal (schedule: Schedule, components: KernelReport[], chains: 'S[][], transitions: NutsTransition[][]) =
    inherit ChainOutput(schedule, components, EnergyDiagnostic.warnings transitions)

    internal new(schedule: Schedule, components: KernelReport[], chains: 'S[][]) =
        Draws<'S>(schedule, components, chains, [||])

    /// What NUTS did at each draw, chain by chain. It is empty for any other kernel, and for NUTS inside a composite.
    member _.Transitions: IReadOnlyList<IReadOnlyList<NutsTransition>> =
        transitions |> Array.map (fun chain -> Array.AsReadOnly chain :> IReadOnlyList<NutsTransition>) :> _

    /// Each chain's energy Bayesian fraction of missing information (E-BFMI), if there are `Transitions`. A value under
    /// 0.3 is a warning.
    member _.Ebfmi: IReadOnlyList<float> = Array.map EnergyDiagnostic.ebfmi transitions

    /// Each chain's draws, in order. A state that repeats may be one shared object: do not change it.
    member _.Chains: IReadOnlyList<IReadOnlyList<'S>> =
        chains |> Array.map (fun chain -> Array.AsReadOnly chain :> IReadOnlyList<'S>) :> _

    member internal _.States: 'S[][] = chains

    /// Other values, one for each draw, with this run's reports.
    member internal _.With(values: 'T[][]) : Draws<'T> = Draws(schedule, components, values, transitions)

/// The folds of several chains' draws.
[<Sealed>]
type FoldedChains<'T> internal (schedule: Schedule, components: KernelReport[], results: 'T[]) =
    inherit ChainOutput(schedule, components, [])

    /// Each chain's final value of the fold. The chains are independent, so the spread of these gives an error.
    member _.Results: IReadOnlyList<'T> = Array.AsReadOnly results
