namespace MonteCarlo

open MonteCarlo.FSharp

/// A model divided into strata of known probability, each with a model of the value conditional on that stratum.
[<Sealed>]
type Strata internal (probabilities: float[], models: Rand<float>[]) =
    /// The number of strata.
    member _.Count: int = models.Length

    member internal _.Probabilities: float[] = probabilities
    member internal _.Models: Rand<float>[] = models

/// A grid of equal cells on the leading uniforms. The first uniform's cell changes fastest with the point.
[<Sealed>]
type internal GridDesign(cuts: int[]) =
    inherit Design()
    let strides = Array.scan (*) 1 cuts
    override _.Dimensions: int = cuts.Length

    override _.Coordinate(point: int, dimension: int, uniform: float) : float =
        (float (point / strides[dimension] % cuts[dimension]) + uniform) / float cuts[dimension]

/// One sweep: some runs in each stratum, their means weighted by the strata's probabilities.
[<Sealed>]
type internal StratifiedSweep(strata: Strata, counts: int[]) =
    inherit Average()

    let size = counts |> Array.sumBy float

    let evenlyOver =
        // Only a grid has cells, and they are equally likely parts of one model.
        match strata.Models[0] with
        | :? AtDesignPoint as cell when Array.min counts = Array.max counts -> Some cell.Model
        | _ -> None

    override _.EvenlyOver: Rand<float> option = evenlyOver
    override _.Size: float = size

    override _.Draw(record: AverageRuns, rng: byref<Rng>) : float =
        let mutable sum = 0.0
        let mutable runs = 0

        for k in 0 .. AverageRuns.Limit(record, rng.PilotRuns counts.Length) - 1 do
            let model, weight = strata.Models[k], strata.Probabilities[k] / float counts[k]

            for _ in 1 .. AverageRuns.Limit(record, counts[k]) do
                Rand.poll runs &rng
                runs <- runs + 1
                let value = model.Sample &rng
                if not (isNull record) then record.Add value
                sum <- sum + weight * value

        sum

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Stratified sampling. Divide a model into strata, then allocate runs to them. The result is a model with the same
/// mean, each replication of which is one whole stratified sample.
[<RequireQualifiedAccess>]
module Strata =
    [<Literal>]
    let private MaxStrata: int = 1_000_000

    /// The share of an optimal allocation that stays proportional, in case the pilot missed a stratum's variance.
    [<Literal>]
    let private DefensiveShare: float = 0.1

    /// Stratifies a model on its first uniforms. The range of the first is divided into `cuts[0]` equal parts, that of
    /// the second into `cuts[1]`, and so on, up to 10^6 cells in all. Every variate is drawn by inversion, so each part
    /// is a range of quantiles of that variate.
    let ofUniforms (cuts: seq<int>) (model: Rand<float>) : Strata =
        Require.notNull (nameof cuts) cuts
        Require.notNull (nameof model) model
        let parts = Array.ofSeq cuts
        parts |> Array.iter (fun part -> Require.atLeast (nameof cuts) 1 part)
        let cells = parts |> Array.fold (fun product part -> product * float part) 1.0
        if parts.Length = 0 then
            Require.fail (nameof cuts) "hold at least one number" "empty"
        if cells > float MaxStrata then
            Require.fail (nameof cuts) "make at most 10^6 cells" $"{Require.show cells} cells"
        let design = GridDesign parts
        Strata(
            Array.create (int cells) (1.0 / cells),
            Array.init (int cells) (fun cell -> AtDesignPoint(design, cell, model))
        )

    /// Creates strata from the probability of each and the model of the value conditional on it. The probabilities must
    /// be positive and sum to 1.
    let ofModels (models: seq<float * Rand<float>>) : Strata =
        let probabilities, parts = Array.unzip (Require.items (nameof models) models)
        parts |> Array.iter (fun model -> Require.notNull (nameof models) model)

        for p in probabilities do
            if not (p > 0.0) then
                Require.fail (nameof models) "have positive probabilities" $"given {Require.show p}"

        let sum = Array.sum probabilities

        if not (abs (sum - 1.0) <= 1e-9) then
            Require.fail (nameof models) "have probabilities that sum to 1" $"of sum {Require.show sum}"

        Strata(probabilities, parts)

    /// A stratified sample with the given number of runs, at least 1, in each stratum.
    let allocate (counts: seq<int>) (strata: Strata) : Rand<float> =
        Require.notNull (nameof counts) counts
        Require.notNull (nameof strata) strata
        let runs = Array.ofSeq counts
        Dense.requireLength (nameof counts) strata.Count runs
        runs |> Array.iter (fun count -> Require.atLeast (nameof counts) 1 count)
        StratifiedSweep(strata, runs)

    /// Whole numbers that total `size` and are at least 1, as nearly in proportion to the shares as that allows.
    let private apportion (size: int) (shares: float[]) : int[] =
        let beyondFirst = shares |> Array.map (fun share -> Math.Max(0.0, share * float size - 1.0))
        let spare = float (size - shares.Length)
        let sums = Array.append [| 0.0 |] (Weights.runningSums beyondFirst)
        let total = Array.last sums
        let upTo = sums |> Array.map (fun sum -> if total > 0.0 then int (round (sum / total * spare)) else 0)
        Array.init shares.Length (fun k -> 1 + upTo[k + 1] - upTo[k])

    let private checkSize (size: int) (strata: Strata) : unit =
        Require.notNull (nameof strata) strata
        if size < strata.Count then
            Require.fail (nameof size) $"be at least the number of strata, {strata.Count}" size

    /// A stratified sample of `size` runs with proportional allocation, and at least one run in each stratum.
    let proportional (size: int) (strata: Strata) : Rand<float> =
        checkSize size strata
        StratifiedSweep(strata, apportion size strata.Probabilities)

    /// A stratified sample of `size` runs with Neyman allocation, in proportion to probability times standard
    /// deviation. The standard deviations come from `pilot` runs in each stratum, and a tenth of the allocation stays
    /// proportional in case they are wrong. The pilot runs are not reused, so the result is unbiased. Continue with
    /// `Rand.bind (Estimate.mean budget)`.
    let optimal (pilot: int) (size: int) (strata: Strata) : Rand<Rand<float>> =
        Require.atLeast (nameof pilot) 2 pilot
        checkSize size strata

        let tune (estimates: Estimate[]) : Rand<float> =
            let gains =
                Array.map2 (fun p (estimate: Estimate) -> p * estimate.StandardError) strata.Probabilities estimates
            let neyman = if Array.max gains > 0.0 then Weights.normalize (nameof strata) gains else strata.Probabilities
            let shares =
                Array.map2
                    (fun best p -> (1.0 - DefensiveShare) * best + DefensiveShare * p)
                    neyman
                    strata.Probabilities
            StratifiedSweep(strata, apportion size shares)

        strata.Models
        |> Rand.traverse (Estimate.mean (Budget.samples (int64 pilot)))
        |> Pilot.quiet
        |> Rand.map tune
