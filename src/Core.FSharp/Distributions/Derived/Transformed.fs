namespace MonteCarlo

open System

/// location + scale X, for a scale of either sign.
[<Sealed>]
type internal AffineDistribution(location: float, scale: float, parent: ContinuousDistribution) =
    inherit ContinuousDistribution()
    let parentSide (side: Side) = if scale > 0.0 then side else side.Opposite
    let preimage (y: float) = Math.Clamp((y - location) / scale, parent.Minimum, parent.Maximum)

    static member Create(location: float, scale: float, law: Univariate<float>) : Univariate<float> =
        Require.finite (nameof location) location
        Require.finite (nameof scale) scale
        if scale = 0.0 then Require.fail (nameof scale) "not be zero" scale
        AffineDistribution(location, scale, DistributionCast.continuous (nameof law) law)

    override this.Sample(rng: byref<Rng>) : float =
        if scale < 0.0 && rng.IsStructured then
            this.SampleByInversion &rng
        else
            location + scale * parent.Sample &rng

    override this.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if scale < 0.0 && rng.IsStructured then
            base.Fill(&rng, values)
        else
            parent.Fill(&rng, values)

            for i in 0 .. values.Length - 1 do
                values[i] <- location + scale * values[i]

    override _.TailAt(y: float) : Tail =
        if scale > 0.0 then parent.Tails(preimage y) else parent.Tails(preimage y).Reflected
    override _.LogDensityAt(y: float) : float = parent.LogDensity(preimage y) - log (abs scale)

    override this.Invert(side: Side, p: float) : float =
        NearMedian.invert this side p (fun () -> location + scale * parent.PointWith(parentSide side, p))

    override _.Minimum: float = location + scale * (if scale > 0.0 then parent.Minimum else parent.Maximum)
    override _.Maximum: float = location + scale * (if scale > 0.0 then parent.Maximum else parent.Minimum)
    override _.Mean: float = location + scale * parent.Mean
    override this.Variance: float = pown this.StandardDeviation 2
    override _.StandardDeviation: float = abs scale * parent.StandardDeviation
    override _.ToString() : string = $"LocationScale({Require.show location}, {Require.show scale}, {parent})"

    interface IClosedFormTilt<float> with
        member _.Tilt(theta: float) : Tilt<float> =
            let inner = Tilting.continuous (theta * scale) parent
            Tilts.create (theta * location + inner.Cumulant) (fun () ->
                AffineDistribution.Create(location, scale, inner.Make()))

/// forward X, for a strictly monotone map. logSlope is the log of the size of its derivative.
[<Sealed>]
type internal MappedDistribution
    (
        name: string,
        forward: float -> float,
        inverse: float -> float,
        logSlope: float -> float,
        parent: ContinuousDistribution
    ) =
    inherit IntegratedDistribution()
    let atLeast, atMost = forward parent.Minimum, forward parent.Maximum
    let rises = atLeast < atMost
    let preimage (y: float) = Math.Clamp(inverse y, parent.Minimum, parent.Maximum)

    override this.Sample(rng: byref<Rng>) : float =
        if not rises && rng.IsStructured then this.SampleByInversion &rng else forward (parent.Sample &rng)

    override _.TailAt(y: float) : Tail = if rises then parent.Tails(preimage y) else parent.Tails(preimage y).Reflected

    override _.LogDensityAt(y: float) : float =
        let x = preimage y
        let density = parent.LogDensity x
        if density = -infinity then density else density - logSlope x

    override _.Invert(side: Side, p: float) : float =
        forward (parent.PointWith((if rises then side else side.Opposite), p))

    override _.Minimum: float = Math.Min(atLeast, atMost)
    override _.Maximum: float = Math.Max(atLeast, atMost)
    override _.ToString() : string = $"{name}({parent})"

module internal Transformed =
    let monotone
        (forward: float -> float)
        (inverse: float -> float)
        (derivative: float -> float)
        (law: Univariate<float>)
        : Univariate<float> =
        let forward = CheckedFunction.number (nameof forward) forward
        let inverse = CheckedFunction.number (nameof inverse) inverse
        let derivative = CheckedFunction.number (nameof derivative) derivative
        let parent = DistributionCast.continuous (nameof law) law
        let points = [| for k in 0..8 -> parent.Quantile(float k / 8.0) |]
        let images = Array.map forward points
        let direction = if images[0] < images[8] then 1.0 else -1.0

        for k in 1..8 do
            if direction * images[k] < direction * images[k - 1] || images[0] = images[8] then
                Require.fail
                    (nameof forward)
                    "be strictly monotone over the distribution's support"
                    $"not monotone at or below {Require.show points[k]}"

        for k in 1..7 do
            let found = inverse images[k]

            if abs (found - points[k]) > 1e-6 * (abs points[k] + points[7] - points[1]) then
                Require.fail (nameof inverse) $"undo forward at {Require.show points[k]}" found

        MappedDistribution("Mapped", forward, inverse, derivative >> abs >> log, parent)

    let reciprocal (law: Univariate<float>) : Univariate<float> =
        let parent = DistributionCast.continuous (nameof law) law

        let oneSided (sign: float) (part: ContinuousDistribution) : ContinuousDistribution =
            let flip (x: float) = sign / abs x
            MappedDistribution("Reciprocal", flip, flip, (fun x -> -2.0 * log (abs x)), part)

        let atZero = parent.Tails 0.0
        let below, above = atZero.Log Side.Lower, atZero.Log Side.Upper

        if parent.Minimum >= 0.0 then
            oneSided 1.0 parent
        elif parent.Maximum <= 0.0 then
            oneSided -1.0 parent
        else
            let halves = [| below, -1.0, -infinity, 0.0; above, 1.0, 0.0, infinity |]
            let kept = halves |> Array.filter (fun (logWeight, _, _, _) -> logWeight > -infinity)
            let laws =
                kept
                |> Array.map (fun (_, sign, lower, upper) -> oneSided sign (Truncated.continuous lower upper parent))
            MixtureDistribution(MixtureComponents(kept |> Array.map (fun (logWeight, _, _, _) -> logWeight), laws))
