namespace MonteCarlo

open System

/// The F distribution. With a and b half its degrees of freedom, x a / b is the odds of a beta variate. The
/// beta prime distribution is that of the odds themselves.
[<Sealed>]
type internal FisherFDistribution(a: float, b: float, isBetaPrime: bool) =
    inherit ContinuousDistribution()
    let toOdds = if isBetaPrime then 1.0 else a / b
    let ofOdds = if isBetaPrime then 1.0 else b / a

    /// Beyond odds of exp(-Far) and exp Far, tails and densities are powers of the odds.
    [<Literal>]
    let Far: float = 600.0

    /// The beta variate and its complement, and how far the log odds lie beyond the range in which those are formed.
    let shares (x: float) : struct (float * float * float) =
        let logOdds = log x + log toOdds
        let beyond = Math.Max(0.0, abs logOdds - Far)
        let odds = if beyond > 0.0 then exp (Math.CopySign(Far, logOdds)) else x * toOdds
        struct (odds / (1.0 + odds), 1.0 / (1.0 + odds), beyond)

    static member Create(df1: float, df2: float) : FisherFDistribution =
        Require.within (nameof df1) 1e-100 1e100 df1
        Require.within (nameof df2) 1e-100 1e100 df2
        FisherFDistribution(0.5 * df1, 0.5 * df2, false)

    static member BetaPrime(a: float, b: float) : FisherFDistribution =
        Require.within (nameof a) 1e-100 1e100 a
        Require.within (nameof b) 1e-100 1e100 b
        FisherFDistribution(a, b, true)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        elif a >= 1.0 && b >= 1.0 && not isBetaPrime then
            StandardGamma.byRejection a &rng / a / (StandardGamma.byRejection b &rng / b)
        else
            scaledExp ofOdds (StandardBeta.logOdds a b &rng)

    override _.TailAt(x: float) : Tail =
        let struct (u, v, beyond) = shares x
        let tails = IncompleteBeta.at a b u v

        if beyond = 0.0 then tails
        elif u < v then Tail.OfLog(Side.Lower, tails.Log Side.Lower - a * beyond)
        else Tail.OfLog(Side.Upper, tails.Log Side.Upper - b * beyond)

    override _.LogDensityAt(x: float) : float =
        if x > 0.0 then
            let struct (u, v, beyond) = shares x
            Stirling.logBetaTerm a b u v - (if u < v then a else b) * beyond - log x
        elif a = 1.0 then
            if isBetaPrime then log b else 0.0
        else
            (1.0 - a) * infinity

    override this.Invert(side: Side, p: float) : float =
        let guess = scaledExp ofOdds (IncompleteBeta.guessLogOdds a b side p)
        this.Solve(side, p, Math.Clamp(guess, Double.Epsilon, Double.MaxValue))

    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = if b > 1.0 then (if isBetaPrime then a else b) / (b - 1.0) else infinity

    override this.Variance: float =
        if b > 2.0 then this.Mean * this.Mean * (a + (b - 1.0)) / a / (b - 2.0)
        elif b > 1.0 then infinity
        else nan

    override this.Key: QuantileKey = QuantileKey.Of(this, a, b, toOdds)
    override _.ToString() : string =
        if isBetaPrime then
            $"BetaPrime(a = {Require.show a}, b = {Require.show b})"
        else
            $"FisherF(df1 = {Require.show (2.0 * a)}, df2 = {Require.show (2.0 * b)})"
