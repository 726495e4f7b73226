[<Xunit.Trait("Area", "Distributions")>]
module Properties.ContinuousEdges

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// Checks draws made singly and in bulk, none of which may be NaN.
let private draws (distribution: Univariate<float>) (check: float[] -> unit) : unit =
    for model in [ Seeded.singly 400_000 distribution; Rand.array 400_000 distribution ] do
        let values = Seeded.eval 1L model
        Assert.False(Array.exists Double.IsNaN values)
        check values

let private share (p: float) (event: float -> bool) (values: float[]) : unit = Expect.share p (Array.map event values)

[<Fact>]
let ``beta with tiny shapes divides its draws between the ends`` () =
    draws (Dist.beta 1e-4 3e-4) (share 0.25 (fun x -> x > 0.5))
    draws (Dist.beta 1e-310 3e-310) (share 0.25 (fun x -> x > 0.5))
    draws (Dist.beta 0.01 0.01) (share 0.0039989 (fun x -> x > 0.4 && x < 0.6))

[<Fact>]
let ``gamma with a tiny shape rounds to zero as often as it should`` () =
    draws (Dist.gamma 0.001 1.0) (fun values ->
        share 0.501476 (fun x -> x <= 1e-300) values
        share 0.474945 (fun x -> x = 0.0) values)

[<Fact>]
let ``a gamma draw on the log scale stays finite`` () =
    let distribution = Dist.logGamma 0.001 1.0
    Expect.close 1e-7 -1000.5756 distribution.Mean
    Expect.close 1e-7 1000.0008 distribution.StandardDeviation

    draws distribution (fun values ->
        Expect.mean -1000.5756 values
        Expect.mean (1000.0008 ** 2.0) (values |> Array.map (fun x -> (x + 1000.5756) ** 2.0)))

[<Fact>]
let ``Student's t overflows only as often as it should`` () =
    draws (Dist.studentT 0.01) (fun values ->
        share 0.0970527 (fun x -> abs x > 1e100) values
        share 0.000803 Double.IsInfinity values)

[<Fact>]
let ``von Mises runs from uniform to normal`` () =
    for concentration in [ 0.0; 1e-9; 1e-8 ] do
        let distribution = Dist.vonMises 0.0 concentration
        Expect.close 1e-7 (Math.PI * Math.PI / 3.0) distribution.Variance
        draws distribution (Array.map (fun x -> x * x) >> Expect.mean (Math.PI * Math.PI / 3.0))

    for concentration in [ 1e15; 1e30; 1e300 ] do
        let distribution = Dist.vonMises 0.0 concentration
        Expect.close 1e-12 1.0 (concentration * distribution.Variance)
        draws distribution (Array.map (fun x -> concentration * x * x) >> Expect.mean 1.0)

    draws (Dist.vonMises 3.2 0.5) (Array.forall (fun x -> abs (x - 3.2) <= Math.PI) >> Assert.True)
    Expect.close 1e-14 2.5348140437211898 ((Dist.vonMises 0.0 1000.0).LogDensity 0.0)
    Expect.close 1e-14 16.35044966425067 ((Dist.vonMises 0.0 1e15).LogDensity 0.0)

[<Fact>]
let ``a very skewed inverse Gaussian stays positive`` () =
    draws (Dist.inverseGaussian 1e8 2.25) (fun values ->
        Assert.True(Array.min values > 0.0)
        share 0.502335 (fun x -> x <= 5.0) values)

[<Fact>]
let ``moments keep their digits where gamma functions nearly cancel`` () =
    let spread = Math.PI / sqrt 6.0
    Expect.close 1e-11 (spread * 1e-12) (Dist.weibull 1e12 1.0).StandardDeviation
    Expect.close 1e-11 spread (Dist.generalizedExtremeValue 0.0 1.0 1e-12).StandardDeviation
    Expect.close 1e-11 (Dist.gumbel 0.0 1.0).Mean (Dist.generalizedExtremeValue 0.0 1.0 -1e-12).Mean
    Expect.close 1e-13 (2.0 - Math.PI / 2.0) (Dist.rayleigh 1.0).Variance
    Expect.close 1e-13 (spread * spread) (Dist.logGamma 1.0 1.0).Variance
