namespace MonteCarlo

open System

/// The particles, grouped by their ancestor in one earlier generation of `founders` particles. Resampling keeps order,
/// so a family is a run of equal labels. With null labels each particle is a family of its own.
[<Sealed>]
type internal Families(labels: int[], founders: int) =
    let endsFamily (i: int) (count: int) : bool = isNull labels || i = count - 1 || labels[i + 1] <> labels[i]

    /// The sum over the families of the square of their total.
    member _.Squares(terms: ReadOnlySpan<float>) : float =
        let mutable squares = 0.0
        let mutable total = 0.0

        for i in 0 .. terms.Length - 1 do
            total <- total + terms[i]

            if endsFamily i terms.Length then
                squares <- squares + total * total
                total <- 0.0

        squares

    /// The effective number of families, under weights with this positive total.
    member this.Size(weights: ReadOnlySpan<float>, total: float) : float = total * total / this.Squares weights

    /// The relative variance of the total weight, if the families are independent and have this effective number.
    member _.Variance(size: float) : float =
        if founders < 2 then infinity else Math.Max(0.0, float founders / size - 1.0) / float (founders - 1)

    /// The share of a quantity's weighted variance that lies between the families, from its deviations from its mean.
    member _.Between(weights: float[], deviations: float[]) : float =
        let mutable between, whole = 0.0, 0.0
        let mutable mass, moment = 0.0, 0.0

        for i in 0 .. weights.Length - 1 do
            mass <- mass + weights[i]
            moment <- moment + weights[i] * deviations[i]
            whole <- whole + weights[i] * deviations[i] * deviations[i]

            if mass > 0.0 && endsFamily i weights.Length then
                between <- between + moment / mass * moment
                mass <- 0.0
                moment <- 0.0

        if whole > 0.0 then between / whole else 0.0

    member _.Descend(ancestors: ReadOnlySpan<int>) : Families =
        let next = ancestors.ToArray()

        if not (isNull labels) then
            for k in 0 .. next.Length - 1 do
                next[k] <- labels[next[k]]

        Families(next, founders)

/// What one run knows of its own error. Particles of different families are nearly independent, so the spread between
/// families estimates a variance. In a long run all would come to share one founder, so the founders move up to a later
/// generation when few are left, and `banked` keeps the variance that the generations before them gave the total weight.
/// The families of the first generation are kept too, for quantities that the particles never forget.
[<Sealed>]
type internal Lineage(first: Families, older: Families, newer: Families, banked: float) =
    /// The newer families replace the older ones when their effective number is under this.
    [<Literal>]
    let Enough = 50.0

    /// Particles that are grouped by their first ancestors alone.
    new(first: Families) = Lineage(first, first, first, 0.0)

    /// Independent particles.
    new(count: int) = Lineage(Families(null, count))

    member _.First: Families = first

    member _.Families: Families = older

    /// The variance of the log of the total weight, given the effective number of families.
    member _.Variance(size: float) : float = Math.Max(0.0, banked + older.Variance size)

    /// The lineage after particles with these weights are resampled.
    member _.Descend(weights: ReadOnlySpan<float>, total: float, ancestors: ReadOnlySpan<int>) : Lineage =
        let size = newer.Size(weights, total)
        let oldest = first.Descend ancestors

        if size < Math.Min(Enough, 0.25 * float weights.Length) then
            let whole = older.Variance(older.Size(weights, total))
            let earlier = if whole = infinity then whole else whole - newer.Variance size
            Lineage(oldest, newer.Descend ancestors, Families(null, weights.Length).Descend ancestors, banked + earlier)
        else
            Lineage(oldest, older.Descend ancestors, newer.Descend ancestors, banked)
