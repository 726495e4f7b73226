namespace MonteCarlo

open System
open MathNet.Numerics
open MonteCarlo.FSharp

/// (Z + noncentrality) / S, where df S^2 is chi-squared. Tails and density are integrals of positive terms over log S,
/// so they do not cancel on the side away from the noncentrality, as the usual series does.
[<Sealed>]
type internal NoncentralTDistribution(df: float, noncentrality: float) =
    inherit ContinuousDistribution()
    let shape = 0.5 * df

    /// The log of the mean of S^power exp(logOf (t S - noncentrality)), about the peak of the density's integrand.
    let logMeanOf (t: float) (power: float) (logOf: float -> float) : float =
        let radius = Double.Hypot(sqrt df, t)
        let pull = 0.5 * noncentrality * (t / radius)
        let root = sqrt (pull * pull + df + 1.0)
        let peak = if pull > 0.0 then pull + root else (df + 1.0) / (root - pull)
        let logPeak, product, logShape = logRatio peak radius, peak * (t / radius), log shape
        let logHeight = Constants.Ln2 + IncompleteGamma.logTerm shape shape logShape

        PeakIntegral.logIntegral (1.0 / sqrt (peak * peak + df + 1.0)) (fun offset ->
            let logS = logPeak + offset
            let excess = expm1 (2.0 * logS)
            let fall = if abs logS < 0.1 then log1pmx excess else 2.0 * logS - excess

            if offset > 300.0 then
                -infinity
            else
                logHeight + shape * fall + power * logS + logOf (product * exp offset - noncentrality))

    let logTail (side: Side) (t: float) : float = logMeanOf t 0.0 (fun z -> NormalTail.at(z).Log side)
    let logMeanReciprocal () : float = GammaRatio.first shape -0.5

    static member Create(df: float, noncentrality: float) : NoncentralTDistribution =
        Require.within (nameof df) 0.1 1e10 df
        Require.within (nameof noncentrality) -1e4 1e4 noncentrality
        NoncentralTDistribution(df, noncentrality)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        else
            let numerator = Direct.normal &rng + noncentrality
            numerator * scaledExp (sqrt shape) (-0.5 * StandardGamma.sampleLog shape &rng)

    override _.TailAt(x: float) : Tail =
        if x = 0.0 then
            NormalTail.at -noncentrality
        else
            // The median is near the noncentrality, so neither tail is close to 1 on its own side of it.
            let side = if x < noncentrality then Side.Lower else Side.Upper
            Tail.OfLog(side, logTail side x)

    override _.LogDensityAt(x: float) : float = logMeanOf x 1.0 (fun z -> NormalTail.logDensity z)

    override this.Invert(side: Side, p: float) : float =
        let central = StudentTail.invert df side p
        let guess = noncentrality + central * sqrt (1.0 + 0.5 * noncentrality * noncentrality / df)
        if noncentrality = 0.0 then
            central
        else
            PowerTails.invert this.TailAt this.LogDensityAt guess side p

    override _.Minimum: float = -infinity
    override _.Maximum: float = infinity
    override _.Mean: float = if df > 1.0 then noncentrality * scaledExp (sqrt shape) (logMeanReciprocal ()) else nan

    override _.Variance: float =
        if df > 2.0 then
            let sd = GammaRatio.standardDeviation (sqrt shape) (logMeanReciprocal ()) (GammaRatio.second shape -0.5)
            df / (df - 2.0) + pown (noncentrality * sd) 2
        elif df > 1.0 then
            infinity
        else
            nan

    override this.Key: QuantileKey = QuantileKey.Of(this, df, noncentrality, 0.0)

    override _.ToString() : string =
        $"NoncentralT(df = {Require.show df}, noncentrality = {Require.show noncentrality})"
