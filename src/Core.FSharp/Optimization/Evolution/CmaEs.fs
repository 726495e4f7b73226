namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Settings for the covariance matrix adaptation evolution strategy, CMA-ES.
[<Sealed>]
type CmaEs internal (start: float[], stepSize: float, box: Box, size: int, restarts: int) =
    /// The number of points in each generation, before any restart.
    member _.Size: int = size

    member internal _.Start: float[] = start
    member internal _.StepSize: float = stepSize
    member internal _.Box: Box = box
    member internal _.Restarts: int = restarts

/// Tells when the costs of one run of CMA-ES have stopped changing, or their median has stopped falling.
[<Sealed>]
type internal CmaStagnation(dimension: int, size: int) =
    [<Literal>]
    let Tolerance = 1e-12

    let mutable bestMedian = infinity
    let mutable sinceGain = 0L
    let mutable flatGenerations = 0L

    member _.IsStagnant: bool = flatGenerations >= 10L || sinceGain >= 120L + int64 (30 * dimension / size)

    /// Sees a generation's costs, in ascending order.
    member _.Observe(costs: float[]) : unit =
        let median = costs[costs.Length / 2]
        let isFlat = Array.last costs - costs[0] <= Tolerance * abs costs[0]
        flatGenerations <- if isFlat then flatGenerations + 1L else 0L
        sinceGain <- if median < bestMedian then 0L else sinceGain + 1L
        bestMedian <- Math.Min(bestMedian, median)

    member _.Transfer(archive: Archive) : unit =
        bestMedian <- archive.Float bestMedian
        sinceGain <- archive.Long sinceGain
        flatGenerations <- archive.Long flatGenerations

/// Hansen and Ostermeier (2001), with the restarts at a doubled population of Auger and Hansen (2005).
[<Sealed>]
type internal CmaSearcher(settings: CmaEs, search: Search<float[]>) =
    inherit ResumableSearcher<float[]>()

    /// Restarts do not raise the population above this.
    [<Literal>]
    let LargestSize = 100_000

    let lower, upper = settings.Box.Lower, settings.Box.Upper
    let transform = BoxTransform(settings.Box, settings.StepSize)
    let free = [| 0 .. lower.Length - 1 |] |> Array.filter (fun j -> lower[j] < upper[j])

    /// The distribution needs a coordinate even if the bounds leave one point.
    let axes = if free.Length = 0 then [| 0 |] else free

    /// A wider distribution would see only the mirror images of the box.
    let limits = axes |> Array.map (fun j -> if free.Length = 0 then 1.0 else (upper[j] - lower[j]) / 3.0)

    /// The last mean of each run that has ended.
    let ended = ResizeArray<float[]>()

    let newRun (start: float[]) : CmaDistribution * CmaStagnation =
        let size = int (Math.Min(int64 settings.Size <<< ended.Count, int64 LargestSize))
        let mean = axes |> Array.map (fun j -> transform.Invert(j, start[j]))
        CmaDistribution(mean, settings.StepSize, limits, size), CmaStagnation(axes.Length, size)

    let mutable run = newRun settings.Start

    let inBox (coordinates: float[]) : float[] =
        let point = Array.copy settings.Start
        axes |> Array.iteri (fun i j -> point[j] <- transform.Apply(j, coordinates[i]))
        point

    member private _.RestartIfDue(rng: byref<Rng>) : unit =
        let distribution, stagnation = run
        let hasShrunk = distribution.Spread <= 1e-12 * Math.Min(settings.StepSize, Array.max limits)

        if ended.Count < settings.Restarts && (hasShrunk || distribution.IsSingular || stagnation.IsStagnant) then
            ended.Add(inBox distribution.Mean)
            let start = Array.copy settings.Start

            for j in free do
                if upper[j] - lower[j] < infinity then
                    start[j] <- Math.Min(upper[j], lower[j] + Direct.uniform &rng * (upper[j] - lower[j]))

            run <- newRun start

    override this.Step(rng: byref<Rng>) : float =
        this.RestartIfDue &rng
        let distribution, stagnation = run
        let normals = (Dist.normal 0.0 1.0 |> Rand.array axes.Length |> Rand.array distribution.Size).Sample &rng
        let steps = normals |> Array.map distribution.StepOf
        let costs = search.Costs(steps |> Array.map (distribution.PointAt >> inBox), &rng)
        let order = Seq.init costs.Length id |> Seq.sortBy (Array.get costs) |> Array.ofSeq
        let ranked (values: 'T[]) = order |> Array.map (Array.get values)

        if costs[order[0]] < infinity then
            stagnation.Observe(ranked costs)
            distribution.Update(ranked normals, ranked steps)
        else
            // With every point ruled out there are no ranks: look nearer to a mean that is allowed, or else further.
            let isAllowed = search.Cost(inBox distribution.Mean, &rng) < infinity
            distribution.ScaleStepSize(if isAllowed then 0.5 else 1.1)

        if free.Length = 0 then 0.0 else distribution.Spread

    override _.Transfer(archive: Archive) : unit =
        archive.Settings [ float settings.Restarts; yield! lower; yield! upper ]
        archive.Items ended
        if archive.IsReading then run <- newRun settings.Start
        (fst run).Transfer archive
        (snd run).Transfer archive

    override _.Finalists() : float[][] = [| yield! ended; inBox (fst run).Mean |]

namespace MonteCarlo.FSharp

open MonteCarlo

/// The covariance matrix adaptation evolution strategy (CMA-ES), which samples from a normal distribution and adapts
/// its mean and covariance from the ranks of the points. Start from `ofStart`, add settings, and finish with
/// `optimize`. For stopping rules, a step is a generation, and the spread is the largest standard deviation of a
/// coordinate.
[<RequireQualifiedAccess>]
module CmaEs =
    /// <summary>
    /// Settings for CMA-ES from an initial point. By default the population is 4 + 3 ln n in n dimensions, and there
    /// are no bounds and no restarts.
    /// </summary>
    /// <param name="start">The initial mean, with 1 to 2,000 coordinates.</param>
    /// <param name="stepSize">
    /// The initial standard deviation of each coordinate. Use about a third of the distance at which the optimum may
    /// lie.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// The start is empty, too long or not finite, or the step size is outside 1e-250 to 1e250.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let distance = Objective.minimize (fun (x: float[]) -> (x[0] - 1.0) ** 2.0 + (x[0] + x[1]) ** 2.0)
    /// let search = CmaEs.ofStart [ 0.0; 0.0 ] 0.5 |> CmaEs.optimize (Stop.afterSteps 100L) distance
    /// printfn "%A" (Rand.eval (Rng.ofSeed 1) search).Best
    /// </code>
    /// </example>
    let ofStart (start: seq<float>) (stepSize: float) : CmaEs =
        let point = Dense.vector (nameof start) start
        if point.Length > 2000 then
            Require.fail (nameof start) "have at most 2,000 coordinates" point.Length
        point |> Array.iter (fun x -> Require.within (nameof start) -1e300 1e300 x)
        Require.within (nameof stepSize) 1e-250 1e250 stepSize
        let everywhere = Box.Of(Array.create point.Length -infinity, Array.create point.Length infinity)
        CmaEs(point, stepSize, everywhere, 4 + int (3.0 * log (float point.Length)), 0)

    /// Sets the population, from 4 to 100,000 points. A larger one is slower, but does better with noise or many local
    /// optima.
    let size (size: int) (settings: CmaEs) : CmaEs =
        Require.within (nameof size) 4 100_000 size
        Require.notNull (nameof settings) settings
        CmaEs(settings.Start, settings.StepSize, settings.Box, size, settings.Restarts)

    /// Keeps every evaluation within bounds, which may be infinite or equal and must contain the start.
    let within (lower: seq<float>) (upper: seq<float>) (settings: CmaEs) : CmaEs =
        let bounds = Box.Of(lower, upper)
        Require.notNull (nameof settings) settings
        Dense.requireLength (nameof lower) settings.Start.Length bounds.Lower

        for j, x in Array.indexed settings.Start do
            if bounds.Lower[j] > x then
                Require.fail (nameof lower) $"be at most the start, {Require.show x}" bounds.Lower[j]
            if bounds.Upper[j] < x then
                Require.fail (nameof upper) $"be at least the start, {Require.show x}" bounds.Upper[j]

        CmaEs(settings.Start, settings.StepSize, bounds, settings.Size, settings.Restarts)

    /// Allows 0 to 30 restarts, each with twice the population (IPOP-CMA-ES). A run restarts when its spread has fallen
    /// by a factor of 10^12, its values agree to 12 digits for 10 generations, its median has not improved for 120 + 30
    /// n / size generations, or its covariance is singular. A coordinate with two finite bounds restarts uniformly
    /// between them, and any other at the start. Stop at a target or after a number of evaluations, since a rule on the
    /// spread or on stalling may end the search after its first run.
    let restarts (count: int) (settings: CmaEs) : CmaEs =
        Require.within (nameof count) 0 30 count
        Require.notNull (nameof settings) settings
        CmaEs(settings.Start, settings.StepSize, settings.Box, settings.Size, count)

    /// Optimises by CMA-ES until the stopping rule holds. Each generation is evaluated in parallel.
    let optimize (stop: Stop) (objective: Objective<float[]>) (settings: CmaEs) : Rand<Optimum<float[]>> =
        Require.notNull (nameof settings) settings
        Search.runResumable "CMA-ES" stop objective (fun search -> CmaSearcher(settings, search))
