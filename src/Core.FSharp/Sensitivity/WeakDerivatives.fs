namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Draws from the positive and the negative part of a distribution's derivative in its parameter. The derivative of a
/// mean performance is the mean of Factor times the difference between the performances at the two.
[<Struct; NoEquality; NoComparison>]
type internal WeakPair<'T> = { Factor: float; Positive: 'T; Negative: 'T }

/// At a value of the parameter, a model of pairs whose terms add up to an estimate of the derivative.
type internal WeakDerivative<'T> = float -> Rand<seq<WeakPair<'T>>>

/// The weak (measure-valued) derivatives of the standard families (Pflug, 1996). The two draws of a pair are coupled,
/// which lowers the variance of their difference.
module internal WeakDerivatives =
    let private pair (factor: float) (positive: 'T) (negative: 'T) : seq<WeakPair<'T>> =
        [| { Factor = factor; Positive = positive; Negative = negative } |]

    let private requireFinite (factor: float) (point: float) : unit =
        if Double.IsInfinity factor then
            Require.fail (nameof point) "be large enough for the derivative to be finite" point

    /// The parts are Rayleigh distributions on either side of the mean.
    let normalMean (sd: float) (mean: float) : Rand<seq<WeakPair<float>>> =
        let factor = 1.0 / (sd * sqrt (2.0 * Math.PI))
        Dist.weibull 2.0 (sqrt 2.0) |> Rand.map (fun r -> pair factor (mean + sd * r) (mean - sd * r))

    /// The parts are a double-sided Maxwell distribution and the normal itself, which is the first times a uniform.
    let normalSd (mean: float) (sd: float) : Rand<seq<WeakPair<float>>> =
        requireFinite (1.0 / sd) sd

        let both (chiSquared: float) (u: float) =
            let maxwell = Math.CopySign(sd * sqrt chiSquared, u)
            pair (1.0 / sd) (mean + maxwell) (mean + maxwell * abs u)

        Rand.map2 both (Dist.gamma 1.5 0.5) (Dist.uniform -1.0 1.0)

    /// The parts are the gamma itself and that whose shape is larger by 1.
    let gammaRate (shape: float) (rate: float) : Rand<seq<WeakPair<float>>> =
        requireFinite (Math.Max(shape, 1.0) / rate) rate
        Rand.map2 (fun x more -> pair (shape / rate) x (x + more)) (Dist.gamma shape rate) (Dist.exponential rate)

    /// The shape is the time of a gamma process, so the derivative is its generator: the integral of H(X + y) - H(X)
    /// against the Lévy measure exp(-rate y) / y. That has infinite mass, so y is drawn by importance sampling, from a
    /// gamma of shape 1/4. Any shape under 1/3 gives the term a fourth moment even where H jumps.
    let gammaShape (rate: float) (shape: float) : Rand<seq<WeakPair<float>>> =
        let constant = MathNet.Numerics.SpecialFunctions.Gamma 0.25

        let both (x: float) (jump: float) =
            pair (if jump > 0.0 then constant / sqrt (sqrt jump) else 0.0) (x + jump / rate) x

        Rand.map2 both (Dist.gamma shape rate) (Dist.gamma 0.25 1.0)

    let poisson (mean: float) : Rand<seq<WeakPair<int>>> =
        Dist.poisson mean |> Rand.map (fun count -> pair 1.0 (count + 1) count)

    /// One trial succeeds in the positive part, and fails in the negative.
    let binomial (trials: int) (chance: float) : Rand<seq<WeakPair<int>>> =
        if trials = 0 then
            Rand.constant Seq.empty
        else
            Dist.binomial (trials - 1) chance
            |> Rand.map (fun others -> pair (float trials) (others + 1) others)

    /// The product rule: each draw in turn is replaced by its pair. The copies are made only as they are needed.
    let repeated (count: int) (single: Rand<'T>) (pairs: Rand<seq<WeakPair<'T>>>) : Rand<seq<WeakPair<'T[]>>> =
        let replace (draws: 'T[]) (each: seq<WeakPair<'T>>[]) =
            seq {
                for i in 0 .. count - 1 do
                    for found in each[i] ->
                        { Factor = found.Factor
                          Positive = Array.updateAt i found.Positive draws
                          Negative = Array.updateAt i found.Negative draws }
            }

        Rand.map2 replace (Rand.array count single) (Rand.array count pairs)

    /// Runs the performance at both draws of each pair, on common random numbers.
    let term (performance: 'T -> Rand<float>) (pairs: Rand<seq<WeakPair<'T>>>) : Rand<float> =
        Rand.define (
            Sampler(fun rng ->
                let mutable sum = 0.0

                for found in pairs.Sample &rng do
                    rng.ThrowIfCancelled()
                    let runs = CommonRuns [| performance found.Positive; performance found.Negative |]
                    let values = runs.Sample &rng
                    sum <- sum + found.Factor * (values[0] - values[1])

                sum)
        )
