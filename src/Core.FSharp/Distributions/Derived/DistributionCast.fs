namespace MonteCarlo

/// Casts between a caller's `Univariate` and the base classes that the derived distributions are written for.
module internal DistributionCast =
    let refuse (name: string) (distribution: Univariate<'T>) : 'U =
        raise (Require.error name "be continuous, or a distribution on int or int64" distribution)

    let continuous (name: string) (distribution: Univariate<float>) : ContinuousDistribution =
        Require.notNull name distribution

        match distribution with
        | :? ContinuousDistribution as parent -> parent
        | _ -> raise (Require.error name "be continuous" distribution)

    /// Gives a distribution back its caller's type, which a type test has shown it to have.
    let inline toUnivariate (distribution: obj) : Univariate<'T> = unbox distribution
