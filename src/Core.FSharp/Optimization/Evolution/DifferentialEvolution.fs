namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Settings for differential evolution in a box.
[<Sealed>]
type DifferentialEvolution internal (box: Box, size: int, weights: float * float, crossover: float, isGreedy: bool) =
    /// The number of points in each generation.
    member _.Size: int = size

    member internal _.Box: Box = box
    member internal _.Weights: float * float = weights
    member internal _.Crossover: float = crossover
    member internal _.IsGreedy: bool = isGreedy

/// Storn and Price (1997): rand/1/bin, or current-to-best/1/bin.
[<Sealed>]
type internal DifferentialSearcher(settings: DifferentialEvolution, search: Search<float[]>) =
    inherit ResumableSearcher<float[]>()
    let lower, upper = settings.Box.Lower, settings.Box.Upper
    let mutable points: float[][] = null
    let mutable costs: float[] = null

    /// Three of the other points, as steps round the population less one.
    let others = Dist.distinctIndices 3 (settings.Size - 1)

    /// Every trial changes one of these, so that it is not its parent over again.
    let free = [| 0 .. lower.Length - 1 |] |> Array.filter (fun j -> lower[j] < upper[j])

    member private _.Trial(index: int, best: float[], rng: byref<Rng>) : float[] =
        let chosen = others.Sample &rng |> Array.map (fun offset -> points[(index + 1 + offset) % points.Length])
        let origin, ahead, behind, parent = chosen[0], chosen[1], chosen[2], points[index]
        let least, most = settings.Weights
        let weight = least + (most - least) * Direct.uniform &rng
        let forced = if free.Length = 0 then 0 else free[Direct.intBelow free.Length &rng]
        let trial = Array.copy parent

        for j in free do
            if Direct.uniform &rng < settings.Crossover || j = forced then
                let from = if settings.IsGreedy then parent[j] + weight * (best[j] - parent[j]) else origin[j]
                let x = from + weight * (ahead[j] - behind[j])

                // Half way to a bound that is crossed: clamping would pile the population up on it.
                trial[j] <-
                    if x < lower[j] then 0.5 * (parent[j] + lower[j])
                    elif x > upper[j] then 0.5 * (parent[j] + upper[j])
                    else x

        trial

    member private _.Spread: float =
        let mutable widest = 0.0

        for j in free do
            let mutable least = infinity
            let mutable most = -infinity

            for point in points do
                if point[j] < least then least <- point[j]
                if point[j] > most then most <- point[j]

            widest <- Math.Max(widest, most - least)

        widest

    override this.Step(rng: byref<Rng>) : float =
        let isFirst = isNull points

        if isFirst then
            let across (shares: float[]) = shares |> Array.mapi (fun j u -> lower[j] + u * (upper[j] - lower[j]))
            let initial = Rand.array lower.Length Rand.uniform |> Rand.map (across >> settings.Box.Clamp)
            points <- (Rand.array settings.Size initial).Sample &rng

        // A parent that kept a lucky draw would never be displaced.
        if isFirst || search.Objective.IsNoisy then costs <- search.Costs(points, &rng)
        let best = points[Array.IndexOf(costs, Array.min costs)]
        let trials = Array.zeroCreate points.Length

        for i in 0 .. trials.Length - 1 do
            trials[i] <- this.Trial(i, best, &rng)

        let theirCosts = search.Costs(trials, &rng)

        for i in 0 .. trials.Length - 1 do
            if theirCosts[i] <= costs[i] then
                points[i] <- trials[i]
                costs[i] <- theirCosts[i]

        this.Spread

    override _.Transfer(archive: Archive) : unit =
        archive.Settings [ settings.Crossover ]
        points <- archive.Value points
        costs <- archive.Value costs

    override _.Finalists() : float[][] = points

namespace MonteCarlo.FSharp

open MonteCarlo

/// Differential evolution, which searches within bounds by adding differences between the points of a population to
/// other points. Start from `within`, add settings, and finish with `optimize`. For stopping rules, a step is a
/// generation, and the spread is the population's widest range in any coordinate.
[<RequireQualifiedAccess>]
module DifferentialEvolution =
    /// <summary>
    /// Settings for differential evolution within bounds, outside which nothing is evaluated. By default there are 50
    /// points, weights from 0.5 to 1 and a crossover rate of 0.9.
    /// </summary>
    /// <param name="lower">The lower bound of each coordinate.</param>
    /// <param name="upper">The upper bound of each coordinate. Equal bounds fix a coordinate.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The bounds are empty, of different lengths, out of order, or beyond ±1e300.
    /// </exception>
    let within (lower: seq<float>) (upper: seq<float>) : DifferentialEvolution =
        let bounds = Box.Of(lower, upper)
        bounds.Lower |> Array.iter (fun bound -> Require.within (nameof lower) -1e300 1e300 bound)
        bounds.Upper |> Array.iter (fun bound -> Require.within (nameof upper) -1e300 1e300 bound)
        DifferentialEvolution(bounds, 50, (0.5, 1.0), 0.9, false)

    /// Sets the population, from 4 to 10^8 points. A larger one is slower, but less likely to stop at a local optimum.
    let size (size: int) (settings: DifferentialEvolution) : DifferentialEvolution =
        Require.within (nameof size) 4 100_000_000 size
        Require.notNull (nameof settings) settings
        DifferentialEvolution(settings.Box, size, settings.Weights, settings.Crossover, settings.IsGreedy)

    /// Sets the range from which each trial draws the weight of its difference vector. The limits must be above 0 and
    /// at most 2, and may be equal.
    let weights (minWeight: float) (maxWeight: float) (settings: DifferentialEvolution) : DifferentialEvolution =
        if not (minWeight > 0.0 && minWeight <= 2.0) then
            Require.fail (nameof minWeight) "be above 0 and at most 2" minWeight

        Require.within (nameof maxWeight) minWeight 2.0 maxWeight
        Require.notNull (nameof settings) settings
        DifferentialEvolution(
            settings.Box,
            settings.Size,
            (minWeight, maxWeight),
            settings.Crossover,
            settings.IsGreedy
        )

    /// Sets the probability that a trial changes each coordinate. At least one always changes. A low rate suits a
    /// separable objective.
    let crossoverRate (crossoverRate: float) (settings: DifferentialEvolution) : DifferentialEvolution =
        Require.probability (nameof crossoverRate) crossoverRate
        Require.notNull (nameof settings) settings
        DifferentialEvolution(settings.Box, settings.Size, settings.Weights, crossoverRate, settings.IsGreedy)

    /// Starts each trial between its parent and the best point, instead of at a random point (current-to-best/1/bin).
    /// This converges faster but explores less.
    let towardsBest (settings: DifferentialEvolution) : DifferentialEvolution =
        Require.notNull (nameof settings) settings
        DifferentialEvolution(settings.Box, settings.Size, settings.Weights, settings.Crossover, true)

    /// Optimises by differential evolution until the stopping rule holds. Each generation is evaluated in parallel.
    let optimize
        (stop: Stop)
        (objective: Objective<float[]>)
        (settings: DifferentialEvolution)
        : Rand<Optimum<float[]>> =
        Require.notNull (nameof settings) settings
        Search.runResumable "differential evolution" stop objective (fun search ->
            DifferentialSearcher(settings, search))
