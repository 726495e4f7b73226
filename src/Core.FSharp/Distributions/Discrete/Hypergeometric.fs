namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// A hypergeometric tail as a multiple of its first mass, in a bounded number of steps. The four cells of the two by
/// two table are such that the mass before the first, times bc / ad, is the first; a and d rise along the tail.
module internal HypergeometricTail =
    let private series (a: float) (d: float) (b: float) (c: float) : float =
        let mutable term = 1.0
        let mutable sum = 1.0
        let mutable j = 1.0

        while term > 0.01 * Roundoff * sum do
            term <- term * ((b - j) * (c - j) / ((a + j) * (d + j)))
            sum <- sum + term
            j <- j + 1.0

        sum

    /// log Gamma(x + 1/2 + t) - log Gamma(x + 1/2) - t log x, for a large x.
    let private logGammaIncrement (x: float) (t: float) : float =
        (x + t) * log1pmx (t / x) + t * t / x + t / (24.0 * x * (x + t))

    /// The midpoint form of the Euler-Maclaurin formula, where the masses change slowly.
    let private integral (a: float) (d: float) (b: float) (c: float) (slope: float) (curvature: float) : float =
        let remainder (t: float) =
            -(logGammaIncrement a t + logGammaIncrement d t + logGammaIncrement b -t + logGammaIncrement c -t)
        let skew = 1.0 / (a * a) + 1.0 / (d * d) - 1.0 / (b * b) - 1.0 / (c * c)
        let s = slope + skew / 24.0
        let third = s * (3.0 * curvature - s * s) + skew
        let fifth = -s * (pown s 4 - 10.0 * s * s * curvature + 15.0 * curvature * curvature)
        let ends = -s / 24.0 - 7.0 / 5760.0 * third + 31.0 / 967680.0 * fifth
        (GaussLegendre.decay slope curvature remainder + ends) / exp (remainder 0.5 - 0.5 * slope)

    /// For ad >= bc. Where the series is used, it ends within about a thousand terms.
    let sum (a: int64) (d: int64) (b: int64) (c: int64) : float =
        let slope = log1p (float (a * d - b * c) / float (b * c))
        let curvature = 1.0 / float a + 1.0 / float d + 1.0 / float b + 1.0 / float c

        if slope < 0.05 && curvature < 1e-4 then
            integral (float a) (float d) (float b) (float c) slope curvature
        else
            series (float a) (float d) (float b) (float c)

[<Sealed>]
type internal HypergeometricDistribution(population: int64, successes: int64, draws: int64) =
    inherit CountDistribution<int>()
    let failures = population - successes

    /// The mass at k over that at the mode.
    member private this.RelativeMass(k: int64, mode: int64) : float =
        if abs (k - mode) > 64L then
            exp (this.LogMassAt k - this.LogMassAt mode)
        else
            let mutable product = 1.0

            for j in Math.Min(k, mode) .. Math.Max(k, mode) - 1L do
                product <- product * this.MassRatio j

            if k >= mode then product else 1.0 / product

    /// The ratio of uniforms, with the hat of Stadlober (1990). It accepts about a quarter of its tries or more.
    member private this.Reject(rng: byref<Rng>) : int =
        let centre = this.Mean + 0.5
        let width = sqrt (8.0 / Math.E * (this.Variance + 0.5)) + (3.0 - sqrt (12.0 / Math.E))
        let mode = (draws + 1L) * (successes + 1L) / (population + 2L)
        let mutable result = -1
        let mutable tries = 0

        while result < 0 do
            tries <- Direct.countTry tries
            let u = Direct.uniform &rng
            let k = int64 (floor (centre + width * (Direct.uniform &rng - 0.5) / u))

            if k >= this.Least && k <= this.Greatest && u * u <= this.RelativeMass(k, mode) then
                result <- int k

        result

    override this.Sample(rng: byref<Rng>) : int =
        if rng.IsStructured then int (this.SampleByInversion &rng) else this.Reject &rng

    override this.Fill(rng: byref<Rng>, values: Span<int>) : unit = CountTable.fillOrDraw this &rng values
    override _.Least: int64 = Math.Max(0L, draws - failures)
    override _.Greatest: int64 = Math.Min(draws, successes)

    override this.TailAt(k: int64) : Tail =
        let a, d, b, c = k + 1L, failures - draws + k + 1L, successes - k, draws - k

        if a * d >= b * c then
            Tail(Side.Upper, 1.0, this.LogMassAt(k + 1L) + log (HypergeometricTail.sum a d b c))
        else
            Tail(Side.Lower, 1.0, this.LogMassAt k + log (HypergeometricTail.sum b c a d))

    /// A quotient of binomial masses for any p, and this p puts the divisor at its mode (Loader, 2000).
    override this.LogMassAt(k: int64) : float =
        let p, q = float draws / float population, float (population - draws) / float population
        let logMass (hits: int64) (trials: int64) = BinomialSampler.logMass (float hits) (float (trials - hits)) p q

        if this.Least = this.Greatest then
            0.0
        else
            Math.Min(0.0, logMass k successes + logMass (draws - k) failures - logMass draws population)

    override _.MassRatio(k: int64) : float =
        float ((successes - k) * (draws - k)) / float ((k + 1L) * (failures - draws + k + 1L))

    override _.Mean: float = if draws = 0L then 0.0 else float (draws * successes) / float population

    override this.Variance: float =
        if population < 2L then
            0.0
        else
            this.Mean * float (failures * (population - draws)) / float (population * (population - 1L))

    override this.Key: QuantileKey = QuantileKey.Of(this, float population, float successes, float draws)
    override _.ToString() : string =
        $"Hypergeometric(population = {population}, successes = {successes}, draws = {draws})"

module internal Hypergeometric =
    let create (population: int) (successes: int) (draws: int) : Univariate<int> =
        Require.atLeast (nameof population) 0 population
        Require.within (nameof successes) 0 population successes
        Require.within (nameof draws) 0 population draws
        HypergeometricDistribution(int64 population, int64 successes, int64 draws)
