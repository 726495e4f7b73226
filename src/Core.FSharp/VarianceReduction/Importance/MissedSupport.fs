namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Draws from a proposal, weighed for a target that can itself be sampled.
[<Sealed>]
type internal WeighedDraws<'T>(target: Dist<'T>, proposal: Dist<'T>) =
    inherit Rand<Weighted<'T>>()
    member _.Target: Dist<'T> = target
    member _.Proposal: Dist<'T> = proposal

    override _.Sample(rng: byref<Rng>) : Weighted<'T> =
        StackGuard.Check &rng
        let x = proposal.Sample &rng
        let logDensity = target.LogDensity x
        Weighted(x, (if logDensity = -infinity then logDensity else logDensity - proposal.LogDensity x))

/// Looks in the target for points that the proposal never draws, and measures what they would add to an estimate.
module internal MissedSupport =
    /// The midpoints and probabilities of cells that fill one half of a distribution. They narrow towards its tail, and
    /// towards the tail probabilities at which the proposal's support ends.
    let private cells (quantile: float -> 'T) (edges: float list) : ('T * float)[] =
        [| for k in 0..16 -> float k / 32.0
           for k in 6..2..40 -> pown 0.5 k
           for edge in edges do
               yield edge

               for k in -6 .. 4 do
                   yield edge * (1.0 + pown 2.0 k)
                   yield edge / (1.0 + pown 2.0 k) |]
        |> Array.filter (fun p -> p = 0.0 || (p > 1e-300 && p <= 0.5))
        |> Array.distinct
        |> Array.sort
        |> Array.pairwise
        |> Array.map (fun (p, q) -> quantile (0.5 * (p + q)), q - p)

    /// Points that stand for the target, each with its share: a quadrature where there are quantiles, else draws.
    let private points (draws: WeighedDraws<'T>) (run: CheckedRun) : ('T * float)[] =
        match draws.Target, draws.Proposal with
        | (:? Univariate<'T> as target), (:? Univariate<'T> as proposal) ->
            let edges = [ proposal.Minimum; proposal.Maximum ]
            Array.append
                (cells target.Quantile (List.map target.Cdf edges))
                (cells target.InverseSurvival (List.map target.Survival edges))
        | target, _ ->
            let count = int (Math.Clamp(run.Runs / 1000.0, Math.Min(run.Runs / 32.0, 1000.0), 10_000.0))
            let mutable state = run.Root
            let found = ResizeArray()

            for _ in 1..count do
                let x = target.Sample &state
                if draws.Proposal.LogDensity x = -infinity then
                    found.Add((x, 1.0 / float count))

            found.ToArray()

    /// A self-normalised estimate lacks the missed points in its denominator too, so a function of 0 is no excuse.
    let check
        (isNormalized: bool)
        (quantity: 'T -> float)
        (draws: Rand<Weighted<'T>>)
        (run: CheckedRun)
        : Warning list =
        match draws with
        | :? WeighedDraws<'T> as draws when run.Runs >= 100.0 ->
            let centre = if isNormalized then run.Value else 0.0

            let term (x: 'T, share: float) =
                let isMissed = draws.Proposal.LogDensity x = -infinity && draws.Target.LogDensity x > -infinity
                let value = if isMissed then DerivativeCheck.orNaN (fun () -> quantity x) else nan
                if Double.IsFinite value then share * (value - centre) else 0.0

            let missed = DerivativeCheck.orNaN (fun () -> points draws run |> Array.sumBy term)

            [ if abs missed > ModelCheck.TolerableBias * run.StandardError + 1e-9 * abs run.Value then
                  Warning(
                      WarningKind.MissedSupport,
                      "The proposal never samples part of the target's support, so the estimate is biased. That "
                      + $"part would add about {Digits.significant 2 missed}. Use a proposal that covers it, or a "
                      + "defensive mixture."
                  ) ]
        | _ -> []
