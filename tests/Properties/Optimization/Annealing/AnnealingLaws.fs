[<Xunit.Trait("Area", "Optimization")>]
module Properties.AnnealingLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private nudge (x: float) : Rand<float> = Dist.normal x 0.5
let private bowl (x: float) = (x - 1.0) * (x - 1.0)
let private temperatures (found: Optimum<'X>) = [ for step in found.History -> step.Spread ]
let private kinds (found: Optimum<'X>) = Warned.kinds found.Warnings

[<Fact>]
let ``each schedule gives its temperatures and holds them for its moves`` () =
    let run (cooling: Cooling) = Annealing.minimize cooling nudge bowl 0.0 |> Seeded.eval 1L
    List.iter2 (Expect.close 1e-14) [ 8.0; 4.0; 2.0 ] (temperatures (run (Cooling.geometric 8.0 0.5 3)))
    List.iter2 (Expect.close 1e-14) [ 8.0; 8.0 / Math.Log2 3.0; 4.0 ] (temperatures (run (Cooling.logarithmic 8.0 3)))
    let own = run (Cooling.ofFunction (fun step -> 2.0 - float step) 3 |> Cooling.movesPerStep 10)
    Expect.equal ([ 2.0; 1.0; 0.0 ], 31L, StopReason.Steps) (temperatures own, own.Evaluations, own.Reason)
    Expect.equal StopReason.Target (run (Cooling.geometric 1.0 0.99 1000 |> Cooling.until (Stop.atTarget 0.01))).Reason

[<Fact>]
let ``at one temperature every kind of move follows the Boltzmann distribution`` () =
    // Two states whose costs differ by 3, at a temperature of 2. A lazy walk forgets its start well within 30 moves.
    let upper = 1.0 / (1.0 + exp 1.5)
    let anyState (_: int) = Rand.intBelow 2

    let moves =
        [ Move.ofStep anyState
          Move.ofChange anyState (fun next state -> -3.0 * float (next - state)) (fun next _ -> next)
          Move.ofKernel (Kernel.metropolis (Proposal.symmetric anyState))
          Move.atTemperature (fun t -> Kernel.ofStep (fun _ -> Dist.bernoulli (1.0 / (1.0 + exp (3.0 / t))))) ]

    for move in moves do
        let endsHigh =
            Rand.create (
                Sampler(fun rng ->
                    let search = Search(Objective.maximize (fun state -> -3.0 * float state))
                    let chain = move.Start(30L, search, 1, search.Cost(1, &rng))

                    for _ in 1..30 do
                        chain.Try(2.0, &rng)

                    chain.State = 1)
            )

        Expect.share upper (Rand.array 4000 endsHigh |> Seeded.eval 1L)

[<Fact>]
let ``the automatic temperature accepts its share of rises, in any units`` () =
    let climb (rise: float) (share: float) =
        let cooling = Cooling.logarithmic 7.0 1 |> Cooling.startAccepting share
        Annealing.minimize cooling (fun x -> Rand.constant (x + rise)) id 0.0 |> Seeded.eval 1L

    Expect.close 1e-9 (3e50 / log 4.0) (temperatures (climb 3e50 0.25)).Head
    Expect.equal [ WarningKind.NoUphillMoves ] (kinds (climb -1.0 0.5))
    let mixed = Annealer<int>.TemperatureForAcceptance(0.3, [| 1.0; 100.0 |])
    Expect.close 1e-9 0.3 ((exp (-1.0 / mixed) + exp (-100.0 / mixed)) / 2.0)

[<Fact>]
let ``kernels shrink their steps as the temperature falls, even to zero`` () =
    let objective = Objective.minimize (Array.sumBy bowl)

    for kernelOf in [ Kernel.hitAndRun 1.0; Kernel.coordinateSlice 1.0; Kernel.randomWalk RandomWalk.defaults ] do
        let anneal (cooling: Cooling) =
            Annealing.optimize cooling (Move.ofKernel kernelOf) objective [| 30.0; -20.0 |] |> Seeded.eval 1L

        // The last temperature is 2e-9, which is also the mean value there.
        let found = anneal (Cooling.geometric 1.0 0.998 10_000)
        Assert.InRange(found.Value, 0.0, 1e-6)
        Expect.equal (Array.sumBy bowl found.Best) found.Value
        Assert.InRange((anneal (Cooling.ofFunction (fun _ -> 0.0) 300)).Value, 0.0, 1.0)
        Assert.InRange((anneal (Cooling.automatic 2000)).Value, 0.0, 0.1)

[<Fact>]
let ``a walk finds its way out of NaN, and fails if there is none`` () =
    let cooling = Cooling.geometric 1.0 0.998 5000
    let inside (x: float) = nudge x |> Rand.map (fun y -> Math.Clamp(y, -5.0, 5.0))
    let found = Annealing.minimize cooling inside (fun x -> if x < 0.0 then nan else bowl x) -3.0 |> Seeded.eval 1L
    Assert.InRange(found.Best, 0.99, 1.01)
    Expect.equal [ WarningKind.InvalidValues ] (kinds found)
    let hopeless = Annealing.maximize cooling nudge (fun _ -> nan) 0.0
    Expect.raises<InvalidOperationException>(fun () -> Seeded.eval 1L hopeless |> ignore) |> ignore

[<Fact>]
let ``a change that does not match the objective is reported`` () =
    let run (factor: float) =
        let move = Move.ofChange (fun _ -> Dist.normal 0.0 0.5) (fun d x -> factor * (bowl (x + d) - bowl x)) (+)
        Annealing.optimize (Cooling.geometric 1.0 0.99 500) move (Objective.minimize bowl) 9.0
        |> Seeded.eval 1L

    Expect.equal [] (kinds (run 1.0))
    Expect.equal [ WarningKind.InconsistentChanges ] (kinds (run -1.0))

[<Fact>]
let ``a noisy walk is not held by a lucky draw`` () =
    // The noise is wide enough for lucky draws at 0, but only a state that is evaluated anew moves on to 1 for good.
    let objective = Objective.minimizeMean (fun (x: int) -> Dist.normal (-float x) (if x = 0 then 5.0 else 0.1))
    let move = Move.ofStep (fun _ -> Rand.constant 1)
    let run = Annealing.optimize (Cooling.geometric 0.01 1.0 50) move (Objective.finalSamples 10 objective) 0
    let runs = Rand.array 50 run |> Seeded.eval 1L
    Expect.equal [| 1 |] (runs |> Array.map _.Best |> Array.distinct)
    Expect.mean -1.0 (runs |> Array.map _.Value)

[<Law>]
let ``a reversal's change is the difference of the tours' lengths`` (seed: int64) (isSymmetric: bool) =
    let size = 2 + int (uint64 seed % 5UL)
    let drawn = Rand.intBelow 100 |> Rand.map float |> Rand.array size |> Rand.array size |> Seeded.eval seed
    let rows = if isSymmetric then Array.map2 (Array.map2 (+)) drawn (Array.transpose drawn) else drawn
    let tour = Dist.permutation size |> Seeded.eval seed

    for last in 1 .. size - 1 do
        for first in 0 .. last - 1 do
            let after = Instances.tourLength rows (IndexPairs.reversed (struct (first, last)) tour)
            let change = TourCosts.ofReversal rows isSymmetric (struct (first, last)) tour
            Expect.equal (after - Instances.tourLength rows tour) change

[<Fact>]
let ``tours of one and two cities need no search`` () =
    let cooling = Cooling.geometric 1.0 0.5 5
    Expect.equal 0.0 (Annealing.shortestTour cooling [ [ 9.0 ] ] |> Seeded.eval 1L).Value
    Expect.equal 3.0 (Annealing.shortestTour cooling [ [ 9.0; 1.0 ]; [ 2.0; 9.0 ] ] |> Seeded.eval 1L).Value

[<ReferenceTheory; InlineData "berlin52.tsp"; InlineData "eil51.tsp">]
let ``the median of twenty annealed tours is within 2% of the shortest`` (file: string) =
    let distances, (shortest, _) = Instances.distances file, Instances.shortestTour file
    let search = Annealing.shortestTour (Cooling.automatic 1000 |> Cooling.movesPerStep 1000) distances
    let runs = [| for seed in 1L .. 20L -> Seeded.eval seed search |] |> Array.sortBy _.Value

    for found in runs do
        Expect.equal ([| 0 .. distances.Length - 1 |], []) (Array.sort found.Best, kinds found)
        Expect.equal (Instances.tourLength distances found.Best) found.Value

    Assert.InRange(runs[10].Value, shortest, 1.02 * shortest)

[<Fact>]
let ``the caller's start is neither kept nor returned`` () =
    let start = [| 0; 1; 2 |]
    let search = Annealing.minimize (Cooling.geometric 1.0 0.5 5) Mutation.swap (fun _ -> 0.0) start
    start[0] <- 7
    (Seeded.eval 1L search).Best[ 1 ] <- 7
    Expect.equal [| 0; 1; 2 |] (Seeded.eval 1L search).Best

[<Fact>]
let ``bad annealing settings are refused by name`` () =
    Expect.refused "first" (fun () -> Cooling.geometric 0.0 0.5 1)
    Expect.refused "factor" (fun () -> Cooling.geometric 1.0 1.5 1)
    Expect.refused "steps" (fun () -> Cooling.automatic 0)
    Expect.refused "share" (fun () -> Cooling.automatic 1 |> Cooling.startAccepting 1.0)
    Expect.refused "distances" (fun () -> Annealing.shortestTour (Cooling.automatic 1) [ [ 1.0; 2.0 ] ])
    let faulty = Cooling.ofFunction (fun _ -> nan) 1
    Expect.refused "temperatureAt" (fun () -> Annealing.minimize faulty nudge bowl 0.0 |> Seeded.eval 1L)
    let anneal (move: Move<float>) = Annealing.optimize (Cooling.automatic 1) move (Objective.minimizeMean nudge) 0.0
    Expect.refused "objective" (fun () -> anneal (Move.ofKernel (Kernel.slice 1.0)))
    Expect.refused "cooling" (fun () -> anneal (Move.atTemperature (fun _ -> Kernel.ofStep nudge)))
