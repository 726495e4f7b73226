[<Xunit.Trait("Area", "Distributions")>]
module Properties.MultivariateLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private scale = [ [ 2.0; 0.6 ]; [ 0.6; 1.0 ] ]
let private correlation = [ [ 1.0; 0.5 ]; [ 0.5; 1.0 ] ]
let private origin = [| 0.0; 0.0 |]
let private draws (model: Rand<'T>) : 'T[] = Rand.array 30_000 model |> Seeded.eval 1L

let private follows (distribution: Univariate<'U>) (view: 'T -> 'U) (model: Rand<'T>) : unit =
    Law.follows distribution (Rand.map view model) |> Law.samples 20_000 |> Law.check 1e-6 2L

/// The mean of target / proposal under the proposal is 1 only if the densities fit the sampler.
let private weighs (target: Dist<'T>) (proposal: Dist<'T>) : unit =
    draws proposal
    |> Array.map (fun x -> exp (target.LogDensity x - proposal.LogDensity x))
    |> Expect.mean 1.0

/// Every outcome is drawn as often as its mass says, and the masses of those drawn sum to 1.
let private matchesMasses (distribution: Dist<int[]>) : unit =
    let all = draws distribution
    let seen = Array.distinct all
    Expect.close 1e-12 1.0 (Array.sumBy distribution.Density seen)

    for outcome in seen do
        Expect.share (distribution.Density outcome) (all |> Array.map ((=) outcome))

[<Fact>]
let ``a t vector has the right radius, density and normal limit`` () =
    let distribution = Dist.multivariateT 3.0 origin scale
    let form (x: float[]) = (x[0] * x[0] - 1.2 * x[0] * x[1] + 2.0 * x[1] * x[1]) / 1.64
    follows (Dist.beta 1.0 1.5) (fun x -> form x / (3.0 + form x)) distribution
    Expect.raises<LawException>(fun () -> follows (Dist.beta 1.0 2.0) (fun x -> form x / (3.0 + form x)) distribution)
    |> ignore
    let x = [| 1.0; -2.0 |]
    Expect.close 1e-13 ((1.0 + form x / 3.0) ** -2.5 / (2.0 * Math.PI * sqrt 1.64)) (distribution.Density x)
    let normal = Dist.multivariateNormal origin scale
    Expect.close 1e-12 (normal.LogDensity x) ((Dist.multivariateT 1e15 origin scale).LogDensity x)
    weighs normal distribution

[<Fact>]
let ``Dirichlet shares have beta sums and the known density`` () =
    let distribution = Dist.dirichlet [ 0.5; 2.0; 3.0 ]
    follows (Dist.beta 0.5 5.0) (Array.item 0) distribution
    follows (Dist.beta 2.5 3.0) (fun (x: float[]) -> x[0] + x[1]) distribution
    Expect.close 1e-13 (60.0 * 0.3 * 0.25) ((Dist.dirichlet [ 1.0; 2.0; 3.0 ]).Density [| 0.2; 0.3; 0.5 |])
    Expect.close 1e-13 2.0 ((Dist.uniformOnSimplex 3).Density [| 0.0; 0.5; 0.5 |])
    Expect.equal 0.0 (distribution.Density [| 0.2; 0.3; 0.6 |])
    weighs (Dist.dirichlet [ 2.0; 2.0; 3.0 ]) (Dist.uniformOnSimplex 3)

[<Fact>]
let ``tiny Dirichlet shapes put nearly everything on one fair coordinate`` () =
    let all = draws (Dist.dirichlet (Array.create 4 1e-4))
    Assert.True(all |> Array.forall (fun x -> abs (Array.sum x - 1.0) < 1e-15))
    Expect.share 0.998622 (all |> Array.map (fun x -> Array.max x > 0.99))

    for i in 0..3 do
        Expect.share 0.25 (all |> Array.map (fun x -> x[i] = Array.max x))

[<Fact>]
let ``multinomial counts have binomial sums and their stated masses`` () =
    follows (Dist.binomial 1000 0.6) (fun (x: int[]) -> x[1] + x[3]) (Dist.multinomial 1000 [ 1.0; 2.0; 3.0; 4.0 ])
    matchesMasses (Dist.multinomial 3 [ 0.0; 1.0; 2.0; 0.0; 3.0; 0.0 ])

[<Fact>]
let ``multinomial weights may be on any scale`` () =
    for weights in
        [ List.replicate 10 0.1 @ [ 0.0; 0.0 ]
          List.map float [ 0.2f; 0.3f; 0.5f ]
          [ 1e308; 1e308 ]
          [ 5e-324; 5e-324 ] ] do
        for counts in Dist.multinomial Int32.MaxValue weights |> Rand.array 100 |> Seeded.eval 3L do
            Expect.equal Int32.MaxValue (Array.sum counts)
            Expect.equal (List.map sign weights) (List.map sign (List.ofArray counts))

    for weight in [ 1e308; 5e-324 ] do
        Expect.close 1e-14 0.5 ((Dist.multinomial 1 [ weight; weight ]).Density [| 1; 0 |])

    for weights in [ [ 1.0; -1.0 ]; [ nan ]; [ infinity ]; []; [ 0.0 ] ] do
        Expect.refused "weights" (fun () -> Dist.multinomial 1 weights)

[<Fact>]
let ``a Wishart matrix has chi-squared forms and the known density`` () =
    let distribution = Dist.wishart 3.5 scale
    follows (Dist.chiSquared 3.5) (fun (w: float[,]) -> (w[0, 0] - 2.0 * w[0, 1] + w[1, 1]) / 1.8) distribution
    Expect.close
        1e-13
        ((Dist.gamma 1.75 0.25).LogDensity 3.0)
        ((Dist.wishart 3.5 [ [ 2.0 ] ]).LogDensity(array2D [ [ 3.0 ] ]))
    Expect.close 1e-13 (exp -1.0 / (4.0 * Math.PI * 1.64 ** 1.5)) ((Dist.wishart 3.0 scale).Density(array2D scale))
    Expect.equal 0.0 (distribution.Density(array2D [ [ 1.0; 2.0 ]; [ 2.0; 1.0 ] ]))
    weighs (Dist.wishart 4.0 correlation) distribution
    Expect.refused "df" (fun () -> Dist.wishart 1.0 scale)

[<Fact>]
let ``copulas keep their margins and have the elliptical orthant probability`` () =
    for copula in [ Dist.gaussianCopula correlation; Dist.tCopula 3.0 correlation ] do
        follows
            (Dist.exponential 2.0)
            (Array.item 1)
            (copula |> Dist.withMargins [ Dist.normal 0.0 1.0; Dist.exponential 2.0 ])
        follows
            (Dist.poisson 3.0)
            (Array.item 0)
            (copula |> Dist.withCountMargins [ Dist.poisson 3.0; Dist.bernoulli 0.5 ])
        Expect.share (1.0 / 3.0) (draws copula |> Array.map (Array.forall (fun u -> u < 0.5)))
        weighs (Dist.uniformInBox [ 0.05; 0.2 ] [ 0.9; 0.95 ]) copula
        Expect.equal 0.0 (copula.Density [| 0.0; 0.5 |])

    Expect.refused "correlation" (fun () -> Dist.gaussianCopula scale)
    Expect.refused "margins" (fun () -> Dist.gaussianCopula correlation |> Dist.withMargins [ Dist.exponential 1.0 ])

[<Fact>]
let ``a Gaussian copula with normal margins is the normal distribution, far into the tails`` () =
    let joined = Dist.gaussianCopula correlation |> Dist.withMargins (List.replicate 2 (Dist.normal 0.0 1.0))

    for x in [ [| 0.3; -1.0 |]; [| 20.0; 9.0 |]; [| -100.0; 300.0 |] ] do
        Expect.close 1e-12 ((Dist.multivariateNormal origin correlation).LogDensity x) (joined.LogDensity x)

[<Fact>]
let ``uniform distributions on shapes have the right projections and volumes`` () =
    let sphere, ball = Dist.uniformOnSphere [ 1.0; 0.0; 0.0 ] 2.0, Dist.uniformInBall [ 0.0; 0.0; 0.0 ] 2.0
    follows (Dist.uniform -1.0 3.0) (Array.item 0) sphere
    follows (Dist.beta 2.0 2.0) (fun (x: float[]) -> 0.5 + x[2] / 4.0) ball
    Expect.close 1e-13 (1.0 / (16.0 * Math.PI)) (sphere.Density(Seeded.eval 1L sphere))
    Expect.close 1e-13 (3.0 / (32.0 * Math.PI)) (ball.Density(Seeded.eval 1L ball))
    let ellipse = Dist.uniformInEllipsoid origin scale
    follows (Dist.beta 1.5 1.5) (fun (x: float[]) -> 0.5 + (x[0] + x[1]) / (2.0 * sqrt 4.2)) ellipse
    weighs ellipse (Dist.independent [ Dist.normal 0.0 1.0; Dist.uniform -1.0 1.0 ])
    follows (Dist.beta 2.0 1.0) (Array.item 0) (Dist.uniformInRegion 1000 origin [ 1.0; 1.0 ] (fun x -> x[1] < x[0]))
    let empty = Dist.uniformInRegion 10 origin [ 1.0; 1.0 ] (fun _ -> false)
    Expect.raises<InvalidOperationException>(fun () -> Seeded.eval 1L empty |> ignore) |> ignore

[<Fact>]
let ``orders and subsets are drawn as often as their masses say`` () =
    matchesMasses (Dist.permutation 4)
    matchesMasses (Dist.distinctIndices 2 5)
    matchesMasses (Dist.weightedWithoutReplacement 2 [ 1.0; 0.0; 2.0; 3.0; 4.0 ])
    let sparse = Dist.distinctIndices 5 100
    Assert.True(draws sparse |> Array.forall (fun x -> sparse.Density x > 0.0))
    Expect.mean 49.5 (draws sparse |> Array.map (Array.last >> float))
    Expect.equal 3 (Seeded.eval 1L (Dist.distinctIndices 3 Int32.MaxValue)).Length
    Expect.equal [||] (Seeded.eval 1L (Dist.permutation 0))

[<Fact>]
let ``a zero weight is never drawn, and a tiny one is when nothing else is left`` () =
    let weights = [ 0.0; 5.0; 2.0; 0.0 ]
    Expect.refused "count" (fun () -> Dist.weightedWithoutReplacement 3 weights)
    Expect.equal
        [| [| 1; 2 |] |]
        (draws (Dist.weightedWithoutReplacement 2 weights) |> Array.map Array.sort |> Array.distinct)
    Expect.equal [| 1; 0 |] (Seeded.eval 1L (Dist.weightedWithoutReplacement 2 [ 5e-324; 1e308 ]))
