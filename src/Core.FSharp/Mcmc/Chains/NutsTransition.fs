namespace MonteCarlo

/// The sampler diagnostics of one NUTS iteration.
[<Sealed>]
type NutsTransition
    internal
    (
        logDensity: float,
        acceptance: float,
        stepSize: float,
        treeDepth: int,
        leapfrogSteps: int,
        isDivergent: bool,
        energy: float
    ) =
    /// The target's log density at the draw.
    member _.LogDensity: float = logDensity

    /// The mean acceptance probability over the trajectory.
    member _.Acceptance: float = acceptance

    /// The size of the leapfrog steps.
    member _.StepSize: float = stepSize

    /// The tree depth: the number of doublings of the trajectory that were kept.
    member _.TreeDepth: int = treeDepth

    /// The number of leapfrog steps, each of which costs one gradient.
    member _.LeapfrogSteps: int = leapfrogSteps

    /// Whether the trajectory ended in a divergence.
    member _.IsDivergent: bool = isDivergent

    /// The Hamiltonian at the draw: the kinetic energy minus the log density.
    member _.Energy: float = energy

    /// CmdStan's names for the entries of `Row`.
    static member internal Columns: string[] =
        [| "lp__"; "accept_stat__"; "stepsize__"; "treedepth__"; "n_leapfrog__"; "divergent__"; "energy__" |]

    member internal _.Row: float[] =
        let divergent = if isDivergent then 1.0 else 0.0
        [| logDensity; acceptance; stepSize; float treeDepth; float leapfrogSteps; divergent; energy |]

    static member internal OfRow(row: float[]) : NutsTransition =
        NutsTransition(row[0], row[1], row[2], int row[3], int row[4], row[5] > 0.0, row[6])

/// The energy Bayesian fraction of missing information (E-BFMI) of Betancourt (2016).
module internal EnergyDiagnostic =
    /// The sum of the squared changes in energy, over the sum of its squared deviations from the mean.
    let ebfmi (chain: NutsTransition[]) : float =
        let energies = chain |> Array.map _.Energy
        let mean = Array.average energies
        let changes = energies |> Array.pairwise |> Array.sumBy (fun (before, after) -> pown (after - before) 2)
        changes / (energies |> Array.sumBy (fun energy -> pown (energy - mean) 2))

    /// Chains of under 100 draws are not judged, since their estimate is too noisy.
    let warnings (chains: NutsTransition[][]) : Warning list =
        let low =
            chains
            |> Array.filter (fun chain -> chain.Length >= 100)
            |> Array.map ebfmi
            |> Array.filter ((>) 0.3)

        [ if low.Length > 0 then
              Warning(
                  WarningKind.LowEbfmi,
                  $"E-BFMI is under 0.3 in {low.Length} of {chains.Length} chains (lowest "
                  + $"{Digits.significant 2 (Array.min low)}), so the chains may not explore the tails. "
                  + "Use a non-centred parameterisation, or priors with lighter tails."
              ) ]
