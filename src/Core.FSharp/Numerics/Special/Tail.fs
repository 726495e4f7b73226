namespace MonteCarlo

/// Which tail of a distribution: P(X <= x) or P(X > x).
[<Struct; RequireQualifiedAccess>]
type internal Side =
    | Lower
    | Upper

    member this.Opposite: Side = if this.IsLower then Upper else Lower

    /// The log of the lower tail at the point whose tail on this side is p.
    member this.LogLower(p: float) : float = if this.IsLower then log p else log1p -p

/// Both tails of a distribution at one point, held as one of them in the form factor * exp(exponent). The cdf, the
/// survival function and their logarithms all follow from it without underflow or cancellation, provided that the side
/// given is not close to 1 or else has a factor of 1.
[<Struct; NoEquality; NoComparison>]
type internal Tail(side: Side, factor: float, exponent: float) =
    static member Of(side: Side, probability: float) : Tail = Tail(side, probability, 0.0)
    static member OfLog(side: Side, logProbability: float) : Tail = Tail(side, 1.0, min logProbability 0.0)

    /// The tail exp(-H) on the given side, from the log of the cumulative hazard H.
    static member OfLogHazard(side: Side, logHazard: float) : Tail =
        if logHazard < -40.0 then Tail.OfLog(side.Opposite, logHazard) else Tail.OfLog(side, -exp logHazard)

    /// The tails at a point below the support.
    static member Below: Tail = Tail(Side.Lower, 0.0, 0.0)

    /// The tails at a point above the support.
    static member Above: Tail = Tail(Side.Upper, 0.0, 0.0)

    /// The tails of -X at -x.
    member _.Reflected: Tail = Tail(side.Opposite, factor, exponent)

    member private _.Given: float =
        if exponent = 0.0 then factor
        elif exponent > -700.0 then factor * exp exponent
        else exp (exponent + log factor)

    member this.Probability(wanted: Side) : float =
        if wanted.IsLower = side.IsLower then this.Given
        elif factor = 1.0 then 0.0 - expm1 exponent
        else 1.0 - this.Given

    member this.Log(wanted: Side) : float =
        if wanted.IsLower = side.IsLower then log factor + exponent
        elif factor = 1.0 then log1mexp exponent
        else log1p (0.0 - this.Given)
