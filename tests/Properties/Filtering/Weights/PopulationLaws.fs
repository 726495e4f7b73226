[<Xunit.Trait("Area", "Filtering")>]
module Properties.PopulationLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private schemes = Enum.GetValues<Resampling>()
let private ofLogs (logs: float list) = WeightedPopulation.create [ 0 .. logs.Length - 1 ] logs
let private ofWeights (weights: float list) = ofLogs (List.map log weights)
let private nearlyOne = 1.0 - 2.0 ** -53.0

let private copies (size: int) (ancestors: int[]) : int list =
    List.init size (fun i -> ancestors |> Array.sumBy (fun ancestor -> if ancestor = i then 1 else 0))

/// A source whose every uniform is this one.
let private forced (u: float) : Rng =
    let mutable rng = Rng.ofSeed 1L

    rng.View <-
        { new View() with
            member _.Coordinate(_: int64, _: float) = u
            member _.IsMirrored = false }

    rng

/// Whether each particle's mean number of copies is right, within five errors of the noisiest scheme.
let private isUnbiased (weights: float list) (count: int) (ancestors: Rand<int[]>) : bool =
    let runs = Rand.array 1000 ancestors |> Seeded.eval 1L |> Array.concat |> copies weights.Length

    (weights, runs)
    ||> List.forall2 (fun weight made ->
        let expected = float count * weight / List.sum weights
        Expect.isWithinFiveErrors expected (sqrt (expected / 1000.0)) (float made / 1000.0))

[<Law(MaxTest = 25)>]
let ``each resampler is unbiased`` (sizes: byte list) (wanted: byte) =
    let weights = List.truncate 8 [ for size in sizes -> float (size % 7uy) ] @ [ 0.7; 0.0 ]
    let count = 1 + int wanted % 24
    schemes
    |> Array.forall (fun scheme ->
        isUnbiased weights count (WeightedPopulation.ancestors scheme count (ofWeights weights)))

[<Fact>]
let ``rounding to the nearest number of copies fails the law of no bias`` () =
    Assert.False(isUnbiased [ 1.0; 2.0 ] 4 (Rand.constant [| 0; 1; 1; 1 |]))

[<Fact>]
let ``each scheme has its own variance`` () =
    // The middle particle covers 0.5 to 1.5 of four copies, and so does not end on a whole number.
    let population = ofWeights [ 0.5; 1.0; 2.5 ]

    for scheme, particle, mean, variance in
        [ Resampling.Systematic, 1, 1.0, 0.0
          Resampling.Stratified, 1, 1.0, 0.5
          Resampling.Multinomial, 1, 1.0, 0.75
          Resampling.Residual, 2, 2.5, 0.25
          Resampling.Enrichment, 0, 0.5, 0.25 ] do
        WeightedPopulation.ancestors scheme 4 population
        |> Rand.map (fun ancestors -> pown (float (copies 3 ancestors).[particle] - mean) 2)
        |> Rand.array 4000
        |> Seeded.eval 1L
        |> Expect.mean variance

[<Theory; InlineData 0.0; InlineData 2000.0>]
let ``weights are normalised at any level of their logs`` (shift: float) =
    let population = ofLogs [ shift - 1000.0; shift - 1001.0; shift - 1002.0 ]
    Seq.iter2 (Expect.close 1e-15) [ 0.66524095577482189; 0.24472847105479765; 0.090030573170380458 ] population.Weights
    Expect.close 1e-15 1.9586986534143888 population.EffectiveSampleSize
    Expect.close 1e-15 (shift - 1000.6910063242237) population.LogMeanWeight.Value

[<Fact>]
let ``a weight of 0 is never chosen, and no index runs off the end`` () =
    for scheme in schemes do
        for u in [ 0.0; nearlyOne ] do
            let chosen count weights =
                WeightedPopulation.ancestors scheme count (ofWeights weights) |> Rand.eval (forced u)
            Expect.equal [ 0; 1; 0; 3; 0 ] (copies 5 (chosen 4 [ 0.0; 1.0; 0.0; 3.0; 0.0 ]))
            Assert.All(chosen 7 [ 0.0; 1.0; 0.0; 3.0; 0.0 ], fun i -> Assert.Contains(i, [ 1; 3 ]))
            Expect.equal [| 0..9 |] (chosen 10 (List.replicate 10 0.1 @ [ 0.0; 0.0 ]))

[<Fact>]
let ``residual resampling keeps the whole copies`` () =
    let population = ofWeights [ 0.5; 0.25; 0.1875; 0.0625 ]
    let runs = WeightedPopulation.ancestors Resampling.Residual 8 population |> Rand.array 2000 |> Seeded.eval 1L
    let counts = Array.map (copies 4) runs
    Expect.equal (set [ [ 4; 2; 2; 0 ]; [ 4; 2; 1; 1 ] ]) (set counts)
    Expect.share 0.5 (counts |> Array.map ((=) [ 4; 2; 2; 0 ]))
    let after = WeightedPopulation.resample Resampling.Residual 8 population |> Seeded.eval 1L
    Expect.equal (List.replicate 8 0.125) (List.ofSeq after.Weights)
    let equal = ofWeights (List.replicate 49 (1.0 / 49.0))
    Expect.equal [| 0..48 |] (WeightedPopulation.ancestors Resampling.Residual 49 equal |> Seeded.eval 1L)

[<Fact>]
let ``resampling keeps the mean of weight times value, also if enrichment prunes every particle`` () =
    let population = WeightedPopulation.create [ 1.0; 5.0; 2.0 ] [ log 3.0; log 1.0; log 2.0 ]
    let total (after: WeightedPopulation<float>) =
        Seq.map2 (fun x w -> x * exp w) after.Values after.LogWeights |> Seq.average

    for scheme in schemes do
        let runs = WeightedPopulation.resample scheme 1 population |> Rand.array 4000 |> Seeded.eval 1L
        Expect.mean 4.0 (Array.map total runs)
        Expect.equal (scheme = Resampling.Enrichment) (runs |> Array.exists _.CollapsedAt.HasValue)

[<Fact>]
let ``means and distributions are weighted, and skip particles of no weight`` () =
    let population = WeightedPopulation.create [ 1.0; nan; 5.0 ] [ log 3.0; -infinity; 0.0 ]
    Expect.close 1e-15 2.0 (WeightedPopulation.mean id population).Value
    Expect.equal [ 1.0; 5.0 ] (List.map (WeightedPopulation.law id population).Quantile [ 0.7; 0.8 ])
    Expect.share 0.25 (WeightedPopulation.draw population |> Rand.array 2000 |> Seeded.eval 1L |> Array.map ((=) 5.0))
    let even = WeightedPopulation.create [ 1.0; 2.0; 6.0 ] [ 0.0; 0.0; 0.0 ]
    Expect.close 1e-14 (sqrt (7.0 / 3.0)) (WeightedPopulation.mean id even).StandardError

[<Fact>]
let ``a population with no weight says so, and faulty input is refused`` () =
    let dead = ofLogs [ -infinity; -infinity ]
    Expect.equal (-infinity, 0.0, 0L) (dead.LogMeanWeight.Value, dead.EffectiveSampleSize, dead.CollapsedAt.Value)
    Expect.equal [ WarningKind.Collapsed ] [ for warning in dead.Warnings -> warning.Kind ]
    Expect.raises<InvalidOperationException>(fun () -> WeightedPopulation.mean float dead |> ignore)
    |> ignore
    Expect.refused "logWeights" (fun () -> ofLogs [ 0.0; nan; 0.0 ])
    Expect.refused "logWeights" (fun () -> WeightedPopulation.create [ 1; 2 ] [ 0.0 ])
    Expect.refused "values" (fun () -> ofLogs [])
    Expect.refused "quantity" (fun () -> WeightedPopulation.mean (fun _ -> nan) (ofLogs [ 0.0 ]))
    Expect.refused "count" (fun () -> WeightedPopulation.resample Resampling.Systematic 0 dead)
    Expect.refused "resampling" (fun () -> WeightedPopulation.ancestors (enum 9) 1 dead)
    Expect.refused "threshold" (fun () -> Particles.ofCount 10 |> Particles.threshold nan)
