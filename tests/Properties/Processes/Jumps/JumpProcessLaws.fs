[<Xunit.Trait("Area", "Processes")>]
module Properties.JumpProcessLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private holds (distribution: Law) : unit = distribution |> Law.samples 10_000 |> Law.check 1e-6 1L
let private fails (distribution: Law) : unit =
    Assert.False((distribution |> Law.samples 10_000 |> Law.test 1e-6 1L).Holds)

let private stops (text: string) (model: Rand<'T>) : unit = Assert.Contains(text, Seeded.failure model)

/// The counts before and after time 1 are Poisson with these means, and uncorrelated.
let private hasCounts (early: float) (late: float) (paths: Rand<EventPath<int>>) : unit =
    let first, second = paths |> Rand.map (EventPath.at 1.0), paths |> Rand.map (fun path -> path.Last - path.At 1.0)
    let product = paths |> Rand.map (fun path -> float (path.At 1.0 * (path.Last - path.At 1.0)))
    holds (
        Law.all
            [ Law.follows (Dist.poisson early) first
              Law.follows (Dist.poisson late) second
              Law.unbiased (early * late) product ]
    )
    fails (Law.follows (Dist.poisson (1.1 * late)) second)

[<Fact>]
let ``every construction of a Poisson process has independent Poisson counts`` () =
    hasCounts 3.0 3.0 (PoissonProcess.homogeneous 3.0 |> JumpProcess.path 2.0)
    hasCounts 3.0 3.0 (PoissonProcess.byOrderStatistics 3.0 2.0)
    hasCounts 1.0 3.0 (PoissonProcess.byCount 4.0 (Rand.uniform |> Rand.map (fun u -> 2.0 * sqrt u)) 2.0)

    for source in
        [ PoissonProcess.byThinning 4.0 (fun t -> 2.0 * t)
          PoissonProcess.byPiecewiseThinning [ 0.5; 1.5 ] [ 1.0; 3.0; 4.0 ] (fun t -> 2.0 * t)
          PoissonProcess.byInversion sqrt
          PoissonProcess.ofCumulativeRate (fun t -> 5.0 + t * t) ] do
        hasCounts 1.0 3.0 (JumpProcess.path 2.0 source)

[<Fact>]
let ``spatial, compound and renewal processes have their known distributions`` () =
    let count (points: Rand<float[][]>) = Rand.map Array.length points
    holds (Law.follows (Dist.poisson 6.0) (count (PoissonProcess.inBox 1.5 [ 0.0; 1.0 ] [ 2.0; 3.0 ])))
    let thinned = count (PoissonProcess.inBoxByThinning 2.0 (fun p -> p[0]) [ 0.0; 1.0 ] [ 2.0; 3.0 ])
    holds (Law.follows (Dist.poisson 4.0) thinned)
    fails (Law.follows (Dist.poisson 8.0) thinned)
    let sums = PoissonProcess.compound 2.0 (Dist.normal 0.0 3.0) |> JumpProcess.last 1.5
    holds (Law.unbiased 27.0 (sums |> Rand.map (fun x -> x * x)))
    let renewals = JumpProcess.renewal (Dist.uniform 0.0 1.0) |> JumpProcess.last 1.0 |> Rand.map float
    holds (Law.unbiased (Math.E - 1.0) renewals)
    fails (Law.unbiased 2.0 renewals)

[<Fact>]
let ``every description of immigration and death has its Poisson distribution`` () =
    let network = [ Reaction.create 4.0 [ 0 ] [ 1 ]; Reaction.create 1.0 [ 1 ] [ 0 ] ]
    let step (n: int) = Rand.chance (4.0 / (4.0 + float n)) |> Rand.map (fun born -> if born then n + 1 else n - 1)

    for count in
        [ JumpProcess.birthDeath 0 (fun _ -> 4.0) float |> JumpProcess.last 1.0
          JumpProcess.ofRates 0 (fun n -> [ 4.0, n + 1; float n, n - 1 ]) |> JumpProcess.last 1.0
          JumpProcess.create 0 (fun n -> 4.0 + float n) step |> JumpProcess.last 1.0
          JumpProcess.reactions [ 0 ] network |> JumpProcess.last 1.0 |> Rand.map Array.head ] do
        holds (Law.follows (Dist.poisson (4.0 * (1.0 - exp -1.0))) count)
        fails (Law.follows (Dist.poisson 4.0) count)

[<Fact>]
let ``a reaction fires in proportion to the ways to choose its reactants`` () =
    let pairing = JumpProcess.reactions [ 4 ] [ Reaction.create 0.5 [ 2 ] [ 0 ] ]
    let first = pairing |> JumpProcess.firstPassage 100.0 (fun counts -> counts[0] < 4)
    holds (Law.follows (Dist.exponential 3.0) first)
    fails (Law.follows (Dist.exponential 6.0) first)

[<Fact>]
let ``a rate matrix is hit in its exact mean time`` () =
    let rates = RateMatrix.ofMatrix [ [ -1.0; 1.0; 0.0 ]; [ 2.0; -3.0; 1.0 ]; [ 0.0; 0.0; 0.0 ] ]
    Array.iter2 (Expect.close 1e-14) [| 4.0; 3.0; 0.0 |] (rates.MeanHittingTimes [ 2 ])
    holds (Law.unbiased 4.0 (JumpProcess.ofRateMatrix 0 rates |> JumpProcess.firstPassage 1e3 ((=) 2)))

[<Fact>]
let ``a path takes the new value at a jump and is read exactly`` () =
    let path = JumpProcess.renewal (Rand.constant 1.0) |> JumpProcess.path 2.5 |> Seeded.eval 1L
    Expect.equal [ 1.0; 2.0 ] (List.ofSeq path.JumpTimes)
    Expect.equal [ 0; 0; 1; 2 ] ([ 0.0; 0.9; 1.0; 2.5 ] |> List.map path.At)
    Expect.close 1e-15 0.8 (EventPath.timeAverage float path)
    Expect.equal (0.0, 2.0) (EventPath.minimum float path, EventPath.maximum float path)
    Expect.equal [ 0.0; 2.0; infinity ] ([ 0; 2; 3 ] |> List.map (fun n -> EventPath.firstPassage ((=) n) path))
    Expect.refused "time" (fun () -> path.At 2.6)

[<Law>]
let ``runs in constant memory agree with the stored path`` (seed: int64) =
    let queue = JumpProcess.birthDeath 1 (fun _ -> 1.0) (fun _ -> 1.2)
    let path = queue |> JumpProcess.path 9.0 |> Seeded.eval seed
    Expect.equal path.Last (queue |> JumpProcess.last 9.0 |> Seeded.eval seed)
    Expect.close
        1e-13
        (EventPath.timeAverage float path)
        (queue |> JumpProcess.timeAverage 9.0 float |> Seeded.eval seed)
    Expect.equal
        (EventPath.firstPassage ((=) 3) path)
        (queue |> JumpProcess.firstPassage 9.0 ((=) 3) |> Seeded.eval seed)

[<Fact>]
let ``a fold allocates nothing a jump`` () =
    let average = JumpProcess.birthDeath 0 (fun _ -> 1.0) (fun _ -> 2.0) |> JumpProcess.timeAverage 1e6 float
    let before = GC.GetAllocatedBytesForCurrentThread()
    Seeded.eval 1L average |> ignore
    Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0L, 100_000L)

[<Fact>]
let ``explosions, broken bounds and bad rates stop with a message`` () =
    let explosive = JumpProcess.birthDeath 1 (fun n -> float n * float n) (fun _ -> 0.0)
    stops "cap of 1,000 jumps" (explosive |> JumpProcess.maxJumps 1000L |> JumpProcess.path 100.0)
    stops
        "cap of 9 jumps"
        (PoissonProcess.byThinning 1e9 (fun _ -> 0.0) |> JumpProcess.maxJumps 9L |> JumpProcess.last 1.0)
    stops "its bound, 1," (PoissonProcess.byThinning 1.0 id |> JumpProcess.last 100.0)
    stops "NaN" (JumpProcess.birthDeath 0 (fun _ -> nan) float |> JumpProcess.last 1.0)
    stops "negative" (JumpProcess.renewal (Rand.constant -1.0) |> JumpProcess.last 1.0)
    stops "never decrease" (PoissonProcess.ofCumulativeRate (fun t -> -t) |> JumpProcess.last 1.0)
    stops "between 0 and 1" (PoissonProcess.givenCount 1 (Rand.constant 2.0) 1.0)
    Expect.refused "breaks" (fun () -> PoissonProcess.byPiecewiseThinning [ 2.0; 1.0 ] [ 1.0; 1.0; 1.0 ] id)
    Expect.refused "horizon" (fun () -> JumpProcess.path nan explosive)
