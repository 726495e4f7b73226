namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Sums and integrals of x^-s, with no special case at s = 1.
module internal PowerSum =
    /// B(2k) / (2k)!, the coefficients of the Euler-Maclaurin formula.
    let private coefficients: float[] =
        [| 1.0 / 12.0
           -1.0 / 720.0
           1.0 / 30240.0
           -1.0 / 1209600.0
           1.0 / 47900160.0
           -691.0 / 1307674368000.0
           1.0 / 74724249600.0 |]

    /// The integral from 1 to x, given log x.
    let integral (s: float) (logX: float) : float = if s = 1.0 then logX else expm1 ((1.0 - s) * logX) / (1.0 - s)

    /// The x up to which the integral from 1 is this area.
    let inverse (s: float) (area: float) : float =
        exp (if s = 1.0 then area else log1p (Math.Max(-1.0, (1.0 - s) * area)) / (1.0 - s))

    /// Half the term at x plus the corrections to the integral on one side of it, as a multiple of that term.
    let private endCorrection (s: float) (x: float) (way: float) : float =
        let mutable derivative = s / x
        let mutable sum = 0.0

        for k in 0 .. coefficients.Length - 1 do
            sum <- sum + coefficients[k] * derivative
            derivative <- derivative * ((s + float (2 * k + 1)) / x) * ((s + float (2 * k + 2)) / x)

        0.5 + way * sum

    /// The sum of (j / first)^-s over j from first to last, for s >= -2. Terms are added singly while they fall too
    /// fast for the formula, and at that speed they vanish within about a hundred.
    let relative (s: float) (first: float) (last: float) : float =
        let mutable j = first
        let mutable term = 1.0
        let mutable sum = 0.0

        while j <= last && j < 2.0 * s + 24.0 && term > 1e-3 * Roundoff do
            sum <- sum + term
            j <- j + 1.0
            term <- exp (-s * log1p ((j - first) / first))

        if j > last || j < 2.0 * s + 24.0 then
            sum
        else
            let logEnd = log1p ((last - j) / j)
            sum
            + term
              * (j * integral s logEnd + endCorrection s j 1.0 + exp (-s * logEnd) * endCorrection s last -1.0)

[<Sealed>]
type internal ZipfDistribution(count: int, exponent: float) =
    inherit CountDistribution<int>()
    let n = float count

    /// The sum of j^(power - exponent) over j from 2 to the count.
    let afterFirst (power: float) : float = 2.0 ** (power - exponent) * PowerSum.relative (exponent - power) 2.0 n

    /// Sampling does not need this sum.
    let rest = lazy (afterFirst 0.0)

    let area (x: float) : float = PowerSum.integral exponent (log x)
    let areaOfFirst = area 1.5
    let areaOfAll = area (n + 0.5)

    /// The rejection-inversion of Hörmann and Derflinger (1996). The hat is x^-exponent, and an area of 1 for rank 1.
    member private _.Reject(rng: byref<Rng>) : int =
        let mutable result = 0
        let mutable tries = 0

        while result = 0 do
            tries <- Direct.countTry tries
            let u = areaOfAll - Direct.uniform &rng * (areaOfAll - areaOfFirst + 1.0)

            if u <= areaOfFirst then
                result <- 1
            else
                let x = PowerSum.inverse exponent u
                let k = Math.Min(n, Math.Max(2.0, floor (x + 0.5)))
                // The hat's area from x to the end of the cell, as a multiple of the mass, so that far ranks keep it.
                let beyond = x * (x / k) ** -exponent * PowerSum.integral exponent (log1p ((k + 0.5 - x) / x))
                if beyond <= 1.0 then result <- int k

        result

    override this.Sample(rng: byref<Rng>) : int =
        if rng.IsStructured then int (this.SampleByInversion &rng) else this.Reject &rng

    override _.Least: int64 = 1L
    override _.Greatest: int64 = int64 count

    override this.TailAt(k: int64) : Tail =
        let logUpper = this.LogMassAt(k + 1L) + log (PowerSum.relative exponent (float k + 1.0) n)

        if logUpper < -0.5 then
            Tail.OfLog(Side.Upper, logUpper)
        else
            Tail.Of(Side.Lower, PowerSum.relative exponent 1.0 (float k) / (1.0 + rest.Value))

    override _.LogMassAt(k: int64) : float = 0.0 - exponent * log (float k) - log1p rest.Value

    override _.Guess(side: Side, p: float) : float =
        PowerSum.inverse exponent (areaOfAll - (if side.IsLower then 1.0 - p else p) * (1.0 + rest.Value))
        + 0.5

    override _.Mean: float = (1.0 + afterFirst 1.0) / (1.0 + rest.Value)

    /// From the moments about 1, which do not cancel when nearly all the mass is there.
    override _.Variance: float =
        let total, once = 1.0 + rest.Value, afterFirst 1.0
        (afterFirst 2.0 - 2.0 * once + rest.Value) / total - pown ((once - rest.Value) / total) 2

    override this.Key: QuantileKey = QuantileKey.Of(this, float count, exponent, 0.0)
    override _.ToString() : string = $"Zipf(count = {count}, exponent = {Require.show exponent})"

module internal Zipf =
    let create (count: int) (exponent: float) : Univariate<int> =
        Require.atLeast (nameof count) 1 count
        Require.nonNegative (nameof exponent) exponent
        ZipfDistribution(count, exponent)
