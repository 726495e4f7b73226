namespace MonteCarlo

open System

/// The particles, grouped by their ancestor in one earlier generation of `ancestorCount` particles. Resampling keeps
/// order, so a group is a run of equal labels. With null labels each particle is a group of its own.
[<Sealed>]
type internal AncestorGroups(labels: int[], ancestorCount: int) =
    let endsGroup (i: int) (count: int) : bool = isNull labels || i = count - 1 || labels[i + 1] <> labels[i]

    /// The sum over the groups of the square of their total.
    member _.Squares(terms: ReadOnlySpan<float>) : float =
        let mutable squares = 0.0
        let mutable total = 0.0

        for i in 0 .. terms.Length - 1 do
            total <- total + terms[i]

            if endsGroup i terms.Length then
                squares <- squares + total * total
                total <- 0.0

        squares

    /// The effective number of groups, under weights with this positive total.
    member this.Size(weights: ReadOnlySpan<float>, total: float) : float = total * total / this.Squares weights

    /// The relative variance of the total weight, if the groups are independent and have this effective number.
    member _.Variance(size: float) : float =
        if ancestorCount < 2 then
            infinity
        else
            Math.Max(0.0, float ancestorCount / size - 1.0) / float (ancestorCount - 1)

    /// The share of a quantity's weighted variance that lies between the groups, from its deviations from its mean.
    member _.Between(weights: float[], deviations: float[]) : float =
        let mutable between, whole = 0.0, 0.0
        let mutable mass, moment = 0.0, 0.0

        for i in 0 .. weights.Length - 1 do
            mass <- mass + weights[i]
            moment <- moment + weights[i] * deviations[i]
            whole <- whole + weights[i] * deviations[i] * deviations[i]

            if mass > 0.0 && endsGroup i weights.Length then
                between <- between + moment / mass * moment
                mass <- 0.0
                moment <- 0.0

        if whole > 0.0 then between / whole else 0.0

    member _.AfterResampling(ancestors: ReadOnlySpan<int>) : AncestorGroups =
        let next = ancestors.ToArray()

        if not (isNull labels) then
            for k in 0 .. next.Length - 1 do
                next[k] <- labels[next[k]]

        AncestorGroups(next, ancestorCount)

/// The genealogy, from which one run estimates its own error. Particles of different groups are nearly independent, so
/// the spread between groups estimates a variance. In a long run all would come to share one ancestor, so the grouping
/// moves up to a later generation when few are left, and `earlierVariance` keeps the variance that the generations
/// before them gave the total weight. The groups of the first generation are kept too, for quantities that the
/// particles never forget. `neutralVariance` is the variance that the same resamplings would have given if a particle's
/// number of copies had nothing to do with its parent's.
[<Sealed>]
type internal Genealogy
    (first: AncestorGroups, older: AncestorGroups, newer: AncestorGroups, earlierVariance: float, neutralVariance: float)
    =
    /// The newer groups replace the older ones when their effective number is under this.
    [<Literal>]
    let MinEffectiveAncestors = 50.0

    /// The chance that two different copies have the same parent.
    let coalescence (ancestors: ReadOnlySpan<int>) : float =
        let mutable siblings, pairs = 0L, 0L

        for k in 1 .. ancestors.Length - 1 do
            // The mask is all ones for a sibling of the last copy and otherwise 0. A branch would be unpredictable.
            siblings <- (siblings + 1L) &&& (int64 (ancestors[k] - ancestors[k - 1] - 1) >>> 63)
            pairs <- pairs + siblings

        2.0 * float pairs / (float ancestors.Length * float ancestors.Length)

    /// Particles that are grouped by their first ancestors alone.
    new(first: AncestorGroups) = Genealogy(first, first, first, 0.0, infinity)

    /// Independent particles.
    new(count: int) =
        let each = AncestorGroups(null, count)
        Genealogy(each, each, each, 0.0, 0.0)

    member _.First: AncestorGroups = first

    member _.Groups: AncestorGroups = older

    /// The variance of the log of the total weight, given the effective number of groups.
    member _.Variance(size: float) : float = Math.Max(0.0, earlierVariance + older.Variance size)

    /// Whether the same families are favoured step after step, so that the variance of the log of the total weight is
    /// both sizeable and several times what the weights of each step account for. Models that can follow their data
    /// have a factor of 1 to 2.
    member this.IsSelectionPersistent(size: float, sums: WeightSums) : bool =
        let variance = this.Variance size
        let last = 1.0 / LogWeights.effectiveSize sums - 1.0 / float sums.Count
        variance > 0.04 && variance < infinity && variance > 4.0 * (neutralVariance + last)

    /// The genealogy after particles with these weights are resampled.
    member _.AfterResampling(weights: ReadOnlySpan<float>, total: float, ancestors: ReadOnlySpan<int>) : Genealogy =
        let size = newer.Size(weights, total)
        let oldest = first.AfterResampling ancestors
        let neutral = neutralVariance + coalescence ancestors

        if size < Math.Min(MinEffectiveAncestors, 0.25 * float weights.Length) then
            let whole = older.Variance(older.Size(weights, total))
            let earlier = if whole = infinity then whole else whole - newer.Variance size
            Genealogy(
                oldest,
                newer.AfterResampling ancestors,
                AncestorGroups(null, weights.Length).AfterResampling ancestors,
                earlierVariance + earlier,
                neutral
            )
        else
            Genealogy(
                oldest,
                older.AfterResampling ancestors,
                newer.AfterResampling ancestors,
                earlierVariance,
                neutral
            )
