[<Xunit.Trait("Area", "Optimization")>]
module Properties.FamilyLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private refit (points: 'T[]) (family: Family<'T>) : Family<'T> =
    Family.update 1.0 points (Array.create points.Length 1.0) family

/// Draws from one member, weighed for another, fit that other. The error comes from independent repeats.
let private recovers (target: Family<'T>) (source: Family<'T>) : unit =
    let fitted =
        Importance.weigh target.Law source.Law
        |> Rand.array 2000
        |> Rand.map (fun draws ->
            (Family.update 1.0 (draws |> Array.map _.Value) (draws |> Array.map (_.LogWeight >> exp)) source)
                .Parameters)
        |> Rand.array 30
        |> Seeded.eval 1L

    Array.iter2 Expect.mean target.Parameters (Array.transpose fitted)

[<Fact>]
let ``the weighted update recovers the member that the weights describe`` () =
    recovers (Family.bernoulli [ 0.2; 0.7 ]) (Family.bernoulli [ 0.5; 0.4 ])
    recovers
        (Family.categorical [ [ 1.0; 3.0 ]; [ 1.0; 2.0; 5.0 ] ])
        (Family.categorical [ [ 1.0; 1.0 ]; [ 2.0; 1.0; 1.0 ] ])
    recovers (Family.normal [ 1.0; -2.0 ] [ 1.0; 0.5 ]) (Family.normal [ 0.5; -2.0 ] [ 1.5; 1.0 ])
    recovers (Family.shiftedNormal [ 1.0 ] [ 2.0 ]) (Family.shiftedNormal [ 0.0 ] [ 2.0 ])
    recovers (Family.exponential [ 1.0; 0.1 ]) (Family.exponential [ 2.0; 0.3 ])
    recovers (Family.power [ 3.0; 0.5 ]) (Family.power [ 2.0; 0.4 ])

    recovers
        (Family.multivariateNormal [ 1.0; 0.0 ] [ [ 1.0; -0.6 ]; [ -0.6; 2.0 ] ])
        (Family.multivariateNormal [ 0.5; 0.0 ] [ [ 2.0; 0.0 ]; [ 0.0; 3.0 ] ])

[<Fact>]
let ``smoothing moves a share of the way, for weights on any scale`` () =
    for scale in [ 1e-320; 1.0; 5e307 ] do
        let moved =
            Family.normal [ 0.0 ] [ 1.0 ]
            |> Family.update 0.25 [ [| 2.0 |]; [| 6.0 |]; [| nan |] ] [ scale; scale; 0.0 ]
        Expect.equal [| 1.0; 1.25 |] moved.Parameters

[<Fact>]
let ``tours are drawn with the probabilities that their density states`` () =
    let seen = [| [| 0; 1; 2; 3 |]; [| 0; 2; 1; 3 |]; [| 0; 2; 3; 1 |] |]
    let tours =
        [ for a in 1..3 do
              for b in 1..3 do
                  if a <> b then [| 0; a; b; 6 - a - b |] ]
    let dead = Family.tour 4 |> refit [| [| 0; 1; 2; 3 |]; [| 0; 3; 2; 1 |]; [| 0; 2; 1; 3 |] |]

    for family in [ Family.tour 4; Family.update 0.6 seen [ 1.0; 2.0; 4.0 ] (Family.tour 4); dead ] do
        let draws = Rand.array 20_000 family.Law |> Seeded.eval 2L
        Expect.close 1e-14 1.0 (List.sumBy family.Law.Density tours)
        Expect.equal 0.0 (family.Law.Density [| 0; 1; 1; 3 |])

        for tour in tours do
            Expect.share (family.Law.Density tour) (draws |> Array.map ((=) tour))

[<Fact>]
let ``a family fitted to one point draws only that point`` () =
    let collapses (point: 'T) (family: Family<'T>) =
        Expect.equal point ((refit [| point |] family).Law |> Seeded.eval 1L)
    collapses [| 0; 3; 1; 2 |] (Family.tour 4)
    collapses [| true; false |] (Family.bernoulli [ 0.5; 0.5 ])
    collapses [| 3.0 |] (Family.truncatedNormal [ 0.0 ] [ 3.0 ] [ 1.0 ] [ 1.0 ])
    collapses [| 3.0; 4.0 |] (Family.multivariateNormal [ 0.0; 0.0 ] [ [ 1.0; 0.0 ]; [ 0.0; 1.0 ] ])

[<Fact>]
let ``a model on transformed inputs keeps its distribution, however many it draws`` () =
    let compound = Dist.poisson 2.0 |> Rand.bind (fun count -> Rand.fold count (+) 0.0 (Dist.gamma 1.5 1.0))

    for transform in Enum.GetValues<InputTransform>() do
        let runs = (Family.ofModel transform 3 compound).Law |> Rand.map _.Value
        Expect.estimates 3.0 (Estimate.mean (Budget.samples 5000L) runs |> Seeded.eval 3L)

[<Fact>]
let ``a family keeps no array of its caller's`` () =
    let means = [| 1.0; 2.0 |]
    let family = Family.exponential means
    means[0] <- 5.0
    family.Parameters[1] <- 5.0
    Expect.equal [| 1.0; 2.0 |] family.Parameters

[<Fact>]
let ``bad families and updates are refused by name`` () =
    let own (fitted: float[]) = Family.create (fun p -> Dist.normal p[0] 1.0) (fun _ _ -> fitted) [ 0.0 ]
    Expect.refused "probabilities" (fun () -> Family.bernoulli [ 1.5 ])
    Expect.refused "weights" (fun () -> Family.categorical [ [ 0.0; 0.0 ] ])
    Expect.refused "cities" (fun () -> Family.tour 1)
    Expect.refused "sds" (fun () -> Family.normal [ 0.0 ] [ 0.0 ])
    Expect.refused "sds" (fun () -> Family.normal [ 0.0 ] [ 1.0; 1.0 ])
    Expect.refused "lower" (fun () -> Family.truncatedNormal [ nan ] [ 1.0 ] [ 0.0 ] [ 1.0 ])
    Expect.refused "upper" (fun () -> Family.truncatedNormal [ 2.0 ] [ 1.0 ] [ 0.0 ] [ 1.0 ])
    Expect.refused "means" (fun () -> Family.truncatedNormal [ 1.0 ] [ 2.0 ] [ 0.0 ] [ 1.0 ])
    Expect.refused "covariance" (fun () -> Family.multivariateNormal [ 0.0 ] [ [ -1.0 ] ])
    Expect.refused "means" (fun () -> Family.exponential [ 0.0 ])
    Expect.refused "shapes" (fun () -> Family.power [ -1.0 ])
    Expect.refused "inputs" (fun () -> Family.ofModel InputTransform.Normal 0 Rand.uniform)
    Expect.refused "transform" (fun () -> Family.ofModel (enum 7) 1 Rand.uniform)
    Expect.refused "smoothing" (fun () -> Family.update 0.0 [ 1.0 ] [ 1.0 ] (own [| 0.0 |]))
    Expect.refused "weights" (fun () -> Family.update 1.0 [ 1.0 ] [ 0.0 ] (own [| 0.0 |]))
    Expect.refused "points" (fun () -> refit [| [| 2 |] |] (Family.categorical [ [ 1.0; 1.0 ] ]))
    Expect.refused "fit" (fun () -> refit [| 1.0 |] (own [||]))
    Expect.refused "points" (fun () -> refit [| 1.0 |] (own [| nan |]))
