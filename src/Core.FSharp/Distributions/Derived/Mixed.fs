namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Point masses together with a continuous part. The two shares are positive and sum to 1.
[<Sealed>]
type internal MixedDistribution
    (atomShare: float, atoms: EmpiricalDistribution, restShare: float, rest: ContinuousDistribution) =
    inherit Univariate<float>()
    let points = atoms.Points
    let blend (ofAtoms: float) (ofRest: float) : float = atomShare * ofAtoms + restShare * ofRest
    let blendLogs (ofAtoms: float) (ofRest: float) : float =
        LogSum.add (log atomShare + ofAtoms) (log restShare + ofRest)
    let cdf (x: float) : float = Math.Min(1.0, blend (atoms.Cdf x) (rest.Cdf x) / blend 1.0 1.0)
    let survival (x: float) : float = Math.Min(1.0, blend (atoms.Survival x) (rest.Survival x) / blend 1.0 1.0)
    let cdfs, survivals = Array.map cdf points, Array.map survival points
    let table: Lazy<QuantileTable> = lazy ((rest :> ITabulated).CreateTable())

    /// The first point mass at which the tail has reached p, or their number if there is none.
    let firstReaching (side: Side) (p: float) : int =
        let mutable low, high = 0, points.Length

        while low < high do
            let middle = (low + high) / 2
            if (if side.IsLower then cdfs[middle] >= p else survivals[middle] <= p) then
                high <- middle
            else
                low <- middle + 1

        low

    /// The quantile is that point mass, unless the continuous part reaches p before it.
    let pointWith (side: Side) (invertRest: float -> float) (p: float) : float =
        let next = firstReaching side p
        let before = if next = 0 then -infinity else points[next - 1]
        let after = if next = points.Length then infinity else points[next]
        let left = (p - atomShare * (if side.IsLower then atoms.Cdf before else atoms.Survival before)) / restShare

        if next < points.Length && (if side.IsLower then left > 1.0 else left < 0.0) then
            after
        else
            Math.Clamp(invertRest (Math.Clamp(left, 0.0, 1.0)), before, after)

    let byTable: float -> float = fun p -> if p > 0.0 && p < 1.0 then table.Value.At p else rest.Quantile p

    /// The point masses and the continuous part, with their shares.
    member _.Parts: (float * Univariate<float>)[] = [| atomShare, atoms; restShare, rest |]

    override this.Sample(rng: byref<Rng>) : float =
        let u = Direct.uniform &rng

        if rng.IsStructured then this.Quantile u
        elif u < atomShare then atoms.Sample &rng
        else rest.Sample &rng

    override _.LogDensity(x: float) : float =
        let mass = atoms.Density x
        if mass > 0.0 then log atomShare + log mass else log restShare + rest.LogDensity x

    override _.Cdf(x: float) : float = cdf x
    override _.Survival(x: float) : float = survival x

    override _.LogCdf(x: float) : float =
        if cdf x > 0.5 then log1p (0.0 - survival x) else blendLogs (atoms.LogCdf x) (rest.LogCdf x)

    override _.LogSurvival(x: float) : float =
        if survival x > 0.5 then
            log1p (0.0 - cdf x)
        else
            blendLogs (atoms.LogSurvival x) (rest.LogSurvival x)

    override this.Quantile(p: float) : float =
        let p = Rounding.probability (nameof p) p
        if p = 1.0 then this.Maximum else pointWith Side.Lower rest.Quantile p

    override this.InverseSurvival(p: float) : float =
        let p = Rounding.probability (nameof p) p
        if p = 1.0 then this.Minimum else pointWith Side.Upper rest.InverseSurvival p

    override _.Minimum: float = Math.Min(atoms.Minimum, rest.Minimum)
    override _.Maximum: float = Math.Max(atoms.Maximum, rest.Maximum)
    override _.Mean: float = blend atoms.Mean rest.Mean

    override _.Variance: float =
        blend atoms.Variance rest.Variance + atomShare * restShare * pown (atoms.Mean - rest.Mean) 2

    override _.ToString() : string = $"Mixture({Require.show atomShare} {atoms}, {Require.show restShare} {rest})"

    interface IUniformTransform with
        member _.FromUniforms(values: Span<float>) : unit =
            for i in 0 .. values.Length - 1 do
                values[i] <- pointWith Side.Lower byTable values[i]
