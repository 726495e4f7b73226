namespace MonteCarlo

open System
open MathNet.Numerics

[<Sealed>]
type internal HalfStudentTDistribution(df: float, scale: float) =
    inherit ContinuousDistribution()

    /// Beyond this multiple of the scale, and under its reciprocal, tails and densities are powers of x.
    [<Literal>]
    let Far: float = 1e70

    let logPeak () : float = Constants.Ln2 + StudentTail.logDensity df 0.0
    let logFarTail (x: float) : float = logPeak () + 0.5 * (df - 1.0) * log df - df * logRatio x scale
    let standardMean () : float = exp (logPeak ()) * (df / (df - 1.0))

    static member Create(df: float, scale: float) : HalfStudentTDistribution =
        Require.within (nameof df) 1e-30 1e30 df
        Require.positive (nameof scale) scale
        HalfStudentTDistribution(df, scale)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        else
            scaledExp scale (0.5 * (log df + StandardBeta.logOdds 0.5 (0.5 * df) &rng))

    override _.TailAt(x: float) : Tail =
        let z = x / scale
        let odds = z * z / df

        if z < 1.0 / Far then Tail.OfLog(Side.Lower, logPeak () + logRatio x scale)
        elif z > Far then Tail.OfLog(Side.Upper, logFarTail x)
        else IncompleteBeta.at 0.5 (0.5 * df) (odds / (1.0 + odds)) (1.0 / (1.0 + odds))

    override _.LogDensityAt(x: float) : float =
        if x / scale > Far then
            logFarTail x + logRatio df x
        else
            Constants.Ln2 + StudentTail.logDensity df (x / scale) - log scale

    override this.Invert(side: Side, p: float) : float =
        let guess = scaledExp scale (0.5 * (log df + IncompleteBeta.guessLogOdds 0.5 (0.5 * df) side p))
        this.Solve(side, p, Math.Clamp(guess, Double.Epsilon, Double.MaxValue))

    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = if df > 1.0 then scale * standardMean () else infinity
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation

    override _.StandardDeviation: float =
        if df > 2.0 then scale * sqrt (df / (df - 2.0) - pown (standardMean ()) 2)
        elif df > 1.0 then infinity
        else nan

    override this.Key: QuantileKey = QuantileKey.Of(this, df, scale, 0.0)

    override _.ToString() : string = $"HalfStudentT(df = {Require.show df}, scale = {Require.show scale})"
