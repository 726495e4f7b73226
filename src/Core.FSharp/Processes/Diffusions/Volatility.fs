namespace MonteCarlo

/// The range of a volatility.
module internal Volatility =
    /// A volatility is squared, which must not overflow.
    [<Literal>]
    let Greatest: float = 1e150

    let require (name: string) (value: float) : unit = Require.within name 0.0 Greatest value
