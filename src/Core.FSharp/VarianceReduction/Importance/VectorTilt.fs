namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// The exponential tilt of a vector X by a vector theta, whose draws have the log weight cumulant - theta . X.
module internal VectorTilt =
    /// Independent terms, each tilted by its own theta.
    let independent<'T when 'T :> INumber<'T>> (thetas: float[]) (terms: Univariate<'T>[]) : Rand<Weighted<'T[]>> =
        let cumulant = Array.map2 Dist.cumulant thetas terms |> Array.sum

        Array.map2 Dist.tilt thetas terms
        |> Rand.sequence
        |> Rand.map (fun values ->
            let mutable logWeight = cumulant

            for i in 0 .. values.Length - 1 do
                if thetas[i] <> 0.0 then
                    logWeight <- logWeight - thetas[i] * Double.CreateChecked values[i]

            Weighted(values, logWeight))

    /// A normal vector is its mean plus A z for standard normal z, and its tilt adds a shift to z.
    let normal (mean: float[]) (shift: float[]) (law: MultivariateNormal) : Rand<Weighted<float[]>> =
        let half = 0.5 * Dense.dot shift.Length shift shift

        Rand.define (
            Sampler(fun rng ->
                let z = VectorDistribution.standardNormals shift.Length &rng
                Weighted(VectorDistribution.place mean 1.0 (law.Factor.Apply z), -half - Dense.dot z.Length shift z))
        )
