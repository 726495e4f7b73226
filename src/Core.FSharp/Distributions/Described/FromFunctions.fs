namespace MonteCarlo

open System
open MonteCarlo.FSharp

[<Sealed>]
type internal QuantileDistribution(quantile: float -> float) =
    inherit IntegratedDistribution()
    let least, most = quantile 0.0, quantile 1.0

    override _.Sample(rng: byref<Rng>) : float = quantile (Direct.uniform &rng)
    override _.TailAt(x: float) : Tail = Tail.Of(Side.Lower, IncreasingFunction.invert quantile x 0.0 1.0)

    override this.LogDensityAt(x: float) : float = -log(IncreasingFunction.derivative quantile 0.0 1.0 1.0 (this.Cdf x))

    override _.Invert(side: Side, p: float) : float =
        quantile (if side.IsLower then p else Math.Min(1.0 - p, 1.0 - Roundoff))

    override _.Minimum: float = least
    override _.Maximum: float = most
    override _.ToString() : string = $"OfQuantile({Require.show least}, {Require.show most})"

[<Sealed>]
type internal CdfDistribution(lower: float, upper: float, cdf: float -> float) =
    inherit InvertedDistribution()

    let whole (x: float) =
        if x <= lower then 0.0
        elif x >= upper then 1.0
        else cdf x

    /// Widens a bracket from the middle first, so that the caller's formula meets no needlessly extreme point.
    let point (p: float) =
        let start = Math.Clamp(0.0, lower, upper)
        let way = if whole start >= p then -1.0 else 1.0
        let mutable reach = 1.0

        while reach < infinity && (whole (start + way * reach) >= p) = (way < 0.0) do
            reach <- 4.0 * reach

        let far = Math.Clamp(start + way * reach, lower, upper)
        IncreasingFunction.invert whole p (Math.Min(start, far)) (Math.Max(start, far))

    let median = point 0.5
    let spread = point 0.75 - point 0.25

    override _.TailAt(x: float) : Tail = Tail.Of(Side.Lower, cdf x)

    override _.LogDensityAt(x: float) : float =
        log (IncreasingFunction.derivative whole lower upper (Math.Max(spread, abs (x - median))) x)

    override _.Invert(side: Side, p: float) : float = point (if side.IsLower then p else 1.0 - p)
    override _.Minimum: float = lower
    override _.Maximum: float = upper
    override _.ToString() : string = $"OfCdf({Require.show lower}, {Require.show upper})"

[<Sealed>]
type internal CustomDist<'T>(logDensity: 'T -> float, sampler: Rand<'T>) =
    inherit Dist<'T>()

    override _.Sample(rng: byref<Rng>) : 'T =
        StackGuard.Check &rng
        sampler.Sample &rng

    override _.Fill(rng: byref<Rng>, values: Span<'T>) : unit = sampler.Fill(&rng, values)
    override _.LogDensity(x: 'T) : float = logDensity x

module internal FromFunctions =
    let custom (logDensity: 'T -> float) (sampler: Rand<'T>) : Dist<'T> =
        Require.notNull (nameof sampler) sampler
        CustomDist(CheckedFunction.number (nameof logDensity) logDensity, sampler)

    let ofQuantile (quantile: float -> float) : Univariate<float> =
        let quantile = CheckedFunction.number (nameof quantile) quantile

        for k in 1..32 do
            let p = float k / 32.0

            if not (quantile p > quantile (p - 1.0 / 32.0)) then
                CheckedFunction.refuse (nameof quantile) "rise strictly from 0 to 1" (quantile p) p |> ignore

        QuantileDistribution quantile

    let ofCdf (lower: float) (upper: float) (cdf: float -> float) : Univariate<float> =
        CheckedFunction.support lower upper
        let cdf = CheckedFunction.probability (nameof cdf) cdf
        let distribution = CdfDistribution(lower, upper, cdf)

        // A cdf that falls, jumps or stops short of 0 or 1 misses some level by more than rounding explains.
        for p in 1e-6 :: 1.0 - 1e-6 :: [ for k in 1..31 -> float k / 32.0 ] do
            let x = distribution.Quantile p
            let found = if Double.IsFinite x then cdf x else nan

            if not (abs (found - p) < 1e-4) then
                CheckedFunction.refuse (nameof cdf) $"rise from 0 to 1 without a jump, through {Require.show p}" found x
                |> ignore

        distribution
