namespace MonteCarlo

open System
open MathNet.Numerics
open MonteCarlo.FSharp

/// Uniform distributions on boxes, spheres, ellipsoids and regions.
module internal UniformOnSet =
    let box (lower: seq<float>) (upper: seq<float>) : Dist<float[]> =
        let starts, ends = Dense.vector (nameof lower) lower, Dense.vector (nameof upper) upper
        Dense.requireLength (nameof upper) starts.Length ends

        let side (a: float) (b: float) : Dist<float> = UniformDistribution.Create(a, b)

        IndependentDistribution(Array.map2 side starts ends)

    let region (maxAttempts: int) (lower: seq<float>) (upper: seq<float>) (contains: float[] -> bool) : Rand<float[]> =
        Require.notNull (nameof contains) contains
        box lower upper |> Rand.retryUntil maxAttempts contains

    /// A uniform point at this distance from the origin: a normal vector rescaled, after Muller (1959).
    let private atRadius (dimension: int) (radius: float) (rng: byref<Rng>) : float[] =
        let z = VectorDistribution.standardNormals dimension &rng
        let length = Dense.norm z

        if length = 0.0 then
            // Only the exact centre of a structured source gives this.
            z[0] <- radius
        else
            for i in 0 .. dimension - 1 do
                z[i] <- z[i] / length * radius

        z

    let private inUnitBall (dimension: int) (rng: byref<Rng>) : float[] =
        let radius = Math.Pow(Direct.uniform &rng, 1.0 / float dimension)
        atRadius dimension radius &rng

    let private logUnitBall (dimension: int) : float =
        0.5 * float dimension * Constants.LnPi - SpecialFunctions.GammaLn(0.5 * float dimension + 1.0)

    /// The distance from the centre in radii, and how much of it the rounding of the coordinates could explain.
    let private radii (centre: float[]) (radius: float) (x: float[]) : float * float =
        Dense.norm (Array.map2 (-) x centre) / radius, 1e-12 + 4.0 * Roundoff * Dense.norm centre / radius

    let sphere (center: seq<float>) (radius: float) : Dist<float[]> =
        let centre = Dense.vector (nameof center) center
        Require.positive (nameof radius) radius
        let n = centre.Length

        { new Dist<float[]>() with
            member _.Sample(rng: byref<Rng>) : float[] = VectorDistribution.place centre radius (atRadius n 1.0 &rng)

            member _.LogDensity(x: float[]) : float =
                VectorDistribution.logDensity n x (fun () ->
                    let distance, slack = radii centre radius x
                    let logArea = log (float n) + logUnitBall n + float (n - 1) * log radius
                    if abs (distance - 1.0) <= slack then -logArea else -infinity) }

    let ball (center: seq<float>) (radius: float) : Dist<float[]> =
        let centre = Dense.vector (nameof center) center
        Require.positive (nameof radius) radius
        let n = centre.Length

        { new Dist<float[]>() with
            member _.Sample(rng: byref<Rng>) : float[] = VectorDistribution.place centre radius (inUnitBall n &rng)

            member _.LogDensity(x: float[]) : float =
                VectorDistribution.logDensity n x (fun () ->
                    let distance, slack = radii centre radius x
                    if distance <= 1.0 + slack then -(logUnitBall n) - float n * log radius else -infinity) }

    let ellipsoid (center: seq<float>) (shape: MatrixLike) : Dist<float[]> =
        let centre = Dense.vector (nameof center) center
        let n = centre.Length
        let _, factor = Covariance.read (nameof shape) n shape
        Covariance.requireDefinite (nameof shape) factor

        { new Dist<float[]>() with
            member _.Sample(rng: byref<Rng>) : float[] =
                VectorDistribution.place centre 1.0 (factor.Apply(inUnitBall n &rng))

            member _.LogDensity(x: float[]) : float =
                VectorDistribution.logDensity n x (fun () ->
                    let inside = factor.Distance(centre, x) <= 1.0 + Dense.Slack
                    if inside then -(logUnitBall n) - factor.LogVolume else -infinity) }
