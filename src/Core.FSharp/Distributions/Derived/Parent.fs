namespace MonteCarlo

/// Sorts the distribution that another is made from into the kinds that the derived distributions are written for.
module internal Parent =
    let refuse (name: string) (law: Univariate<'T>) : 'U =
        raise (Require.error name "be continuous, or a law of int or int64" law)

    let continuous (name: string) (law: Univariate<float>) : ContinuousDistribution =
        Require.notNull name law

        match law with
        | :? ContinuousDistribution as parent -> parent
        | _ -> raise (Require.error name "be continuous" law)

    /// Gives a distribution back its caller's type, which a type test has shown it to have.
    let inline retype (law: obj) : Univariate<'T> = unbox law
