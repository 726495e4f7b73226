namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Makes, reads and resamples weighted particles. No function given here is called on a particle whose weight is 0.
[<RequireQualifiedAccess>]
module WeightedPopulation =
    /// Independent particles with these log weights, on any scale. Minus infinity is a weight of 0; NaN and plus
    /// infinity are refused.
    let create (values: seq<'T>) (logWeights: seq<float>) : WeightedPopulation<'T> =
        Require.notNull (nameof values) values
        Require.notNull (nameof logWeights) logWeights
        let particles, logs = Array.ofSeq values, Array.ofSeq logWeights
        if particles.Length = 0 then
            Require.fail (nameof values) "hold at least one particle" "empty"
        Dense.requireLength (nameof logWeights) particles.Length logs

        for i in 0 .. logs.Length - 1 do
            if not (logs[i] < infinity) then
                Require.fail (nameof logWeights) "be finite or minus infinity" $"{Require.show logs[i]} at index {i}"

        let scaled = Array.zeroCreate<float> logs.Length
        let struct (sums, _) = LaneWeights.scale (Span logs) (Span scaled)
        let particleWeights = { Logs = logs; Scaled = scaled; Sums = sums; Offset = 0.0 }
        WeightedPopulation(particles, particleWeights, Genealogy logs.Length, PopulationHistory.Start.After(sums, 0))

    /// Applies a function to each particle, and keeps the weights.
    let map (mapping: 'T -> 'U) (population: WeightedPopulation<'T>) : WeightedPopulation<'U> =
        Require.notNull (nameof mapping) mapping
        Require.notNull (nameof population) population
        let image (value: 'T) (logWeight: float) =
            if logWeight = -infinity then Unchecked.defaultof<'U> else mapping value
        let values = Array.map2 image population.Particles population.ParticleWeights.Logs
        WeightedPopulation(values, population.ParticleWeights, population.Genealogy, population.History)

    let private requireWeight (population: WeightedPopulation<'T>) : unit =
        Require.notNull (nameof population) population

        if population.CollapsedAt.HasValue then
            invalidOp $"Every particle had a weight of 0 at step {population.CollapsedAt.Value}, so none can be used."

    /// A finite quantity at each particle, and 0 where the weight is.
    let private measure (quantity: 'T -> float) (population: WeightedPopulation<'T>) : float[] =
        Require.notNull (nameof quantity) quantity
        requireWeight population
        let values = (map quantity population).Particles

        for value in values do
            Require.finite (nameof quantity) value

        values

    /// Groups by recent ancestor are not independent in a quantity that is mostly inherited from the first generation,
    /// as a fixed parameter is. Only that generation's groups, however few, then tell its error.
    let private groupedFor (deviations: float[]) (population: WeightedPopulation<'T>) : WeightedPopulation<'T> =
        let first = population.Genealogy.First

        if first.Between(population.ParticleWeights.Scaled, deviations) > 0.5 then
            WeightedPopulation(population.Particles, population.ParticleWeights, Genealogy first, population.History)
        else
            population

    /// Whether the error of a mean comes from a few families whose members are alike. The design effect is the variance
    /// over that of independent particles. The families that would have carried the mean further may have died out,
    /// as when a filter lags behind its data, and the spread of the rest does not show it.
    let private restsOnFewFamilies (size: float) (squares: float) (terms: float[]) : bool =
        size < 25.0 && squares > 5.0 * AncestorGroups(null, terms.Length).Squares(ReadOnlySpan terms)

    let private slowMixing (size: float) : Warning =
        Warning(
            WarningKind.SlowMixing,
            $"The particles mix slowly, and this mean depends on only about {Digits.significant 2 size} ancestors, "
            + "so it may be biased and its error too small. Check that the model allows for any trend or jumps in the "
            + "data, or use many more particles."
        )

    /// <summary>
    /// Estimates the weighted mean of a quantity. The standard error is approximate, and is estimated from the
    /// particles' ancestry.
    /// </summary>
    /// <param name="quantity">Computes a number from a particle.</param>
    /// <param name="population">The weighted particles.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The quantity is not finite at a particle with positive weight.
    /// </exception>
    /// <exception cref="T:System.InvalidOperationException">Every weight is 0.</exception>
    let mean (quantity: 'T -> float) (population: WeightedPopulation<'T>) : Estimate =
        let terms = measure quantity population
        let weights, total = population.ParticleWeights.Scaled, population.ParticleWeights.Sums.Sum
        // Measuring from the heaviest particle makes the deviations of equal values exactly zero.
        let origin = terms[Array.IndexOf(weights, 1.0)]
        let mutable shift = 0.0

        for i in 0 .. terms.Length - 1 do
            shift <- shift + weights[i] / total * (terms[i] - origin)

        for i in 0 .. terms.Length - 1 do
            terms[i] <- if weights[i] > 0.0 then terms[i] - origin - shift else 0.0

        let largest = Math.Max(SmallestNormal, VectorSum.largestMagnitude (Span terms))
        Lanes.map (AffineFunction(1.0 / largest, 0.0)) (Span terms)
        let grouped = groupedFor terms population

        for i in 0 .. terms.Length - 1 do
            terms[i] <- weights[i] / total * terms[i]

        let size = grouped.EffectiveAncestors
        let squares = grouped.Genealogy.Groups.Squares(ReadOnlySpan terms)
        let spread = largest * sqrt squares
        let error = if size > 1.0 + 1e-9 then spread * sqrt (size / (size - 1.0)) else infinity
        let estimate = grouped.Estimate(origin + shift, error)

        estimate.Warn
            [ if error = 0.0 then MeanEstimate.noVariation estimate.Samples
              if estimate.Warnings.Count = 0 then
                  // The error of an inherited quantity already comes from the first generation.
                  if obj.ReferenceEquals(grouped, population) && restsOnFewFamilies size squares terms then
                      slowMixing size
                  else
                      yield! WeightTails.warnings weights terms ]

    /// The weighted distribution of a finite quantity, which gives its quantiles, variance and tail probabilities.
    let law (quantity: 'T -> float) (population: WeightedPopulation<'T>) : Univariate<float> =
        let values = measure quantity population
        Dist.weightedEmpirical values population.ParticleWeights.Scaled

    /// Draws one particle, with probability proportional to its weight.
    let draw (population: WeightedPopulation<'T>) : Rand<'T> =
        requireWeight population
        Dist.tableLookup population.ParticleWeights.Scaled |> Rand.map (Array.get population.Particles)

    /// The indices of the particles that `resample` copies, in increasing order. Under enrichment there may be none.
    let ancestors (resampling: Resampling) (count: int) (population: WeightedPopulation<'T>) : Rand<int[]> =
        let particles = Particles(count, resampling, 1.0)
        requireWeight population
        let weights, total = population.ParticleWeights.Scaled, population.ParticleWeights.Sums.Sum

        Rand.define (
            Sampler(fun rng ->
                let chosen = Resampler().Choose(resampling, particles.Count, ReadOnlySpan weights, total, &rng)
                chosen.ToArray())
        )

    /// Resamples to `count` equally weighted particles, or about that many under enrichment. Resampling is unbiased. A
    /// population whose weights are all 0 is unchanged.
    let resample
        (resampling: Resampling)
        (count: int)
        (population: WeightedPopulation<'T>)
        : Rand<WeightedPopulation<'T>> =
        let particles = Particles(count, resampling, 1.0)
        Require.notNull (nameof population) population

        Rand.define (
            Sampler(fun rng ->
                let system = ParticleSystem(particles, population)
                let _ancestors = system.Resample &rng
                system.Snapshot())
        )
