[<Xunit.Trait("Area", "VarianceReduction")>]
module Properties.MinimalSetLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private bridge (q: float) = [| 0, 1, q; 0, 2, q; 1, 2, q; 1, 3, q; 2, 3, q |]
let private estimate (model: Rand<float>) : Estimate = Estimate.mean (Budget.samples 20_000L) model |> Seeded.eval 1L
let private subsets (count: int) =
    Array.init (1 <<< count) (fun bits -> [| 0 .. count - 1 |] |> Array.filter (fun i -> (bits >>> i) &&& 1 = 1))

let private joins (terminals: int list) (links: (int * int * float)[]) (working: int[]) : bool =
    let group = Array.init 6 id

    for a, b, _ in working |> Array.map (Array.get links) do
        System.MemoryExtensions.Replace(System.Span group, group[a], group[b])

    (List.distinctBy (Array.get group) terminals).Length = 1

let private parts (terminals: int list) (links: (int * int * float)[]) (failed: int[]) : bool =
    not (joins terminals links (Array.except failed [| 0 .. links.Length - 1 |]))

[<Fact>]
let ``the minimal sets of random networks are those that enumeration finds`` () =
    let minimal (holds: int[] -> bool) =
        subsets 8
        |> Array.filter (fun set -> holds set && set |> Array.forall (fun i -> not (holds (Array.except [ i ] set))))
        |> Array.sortWith compare

    let link = Rand.map2 (fun a b -> a, b, 0.5) (Rand.intBelow 6) (Rand.intBelow 6)

    for drawn in link |> Rand.array 6 |> Rand.array 25 |> Seeded.eval 1L do
        let links = Array.append [| 0, 3, 0.5; 1, 2, 0.5 |] drawn

        for terminals in [ [ 0; 1 ]; [ 2; 0; 1; 3 ] ] do
            Expect.equal (minimal (parts terminals links)) (Network.minimalCuts terminals links)
            Expect.equal (minimal (joins terminals links)) (Network.minimalPaths terminals links)

/// Compares the estimator with P(S > 0) by enumeration. The tolerance is from its exact variance, E[S] E[1/S; S > 0]
/// less the square of the answer, since a run that never meets two sets at once cannot estimate its error.
let private agrees (holds: int[] -> bool) (sets: int[][]) (p: float) (model: Rand<float>) : unit =
    let mass (marked: int[]) = pown p marked.Length * pown (1.0 - p) (5 - marked.Length)
    let count (marked: int[]) = sets |> Array.filter (Array.forall (fun i -> Array.contains i marked)) |> Array.length
    let states = subsets 5 |> Array.filter holds
    let truth, expected = Array.sumBy mass states, states |> Array.sumBy (fun s -> mass s * float (count s))
    let error =
        sqrt ((expected * (states |> Array.sumBy (fun s -> mass s / float (count s))) - truth * truth) / 20_000.0)
    let found = estimate model
    Expect.withinFiveErrors truth error found.Value
    Assert.False(Expect.isWithinFiveErrors (1.03 * truth) error found.Value)
    Assert.True(Expect.isWithinFiveErrors truth found.StandardError found.Value || found.Warnings.Count > 0)

[<Theory; InlineData(0.5); InlineData(0.1); InlineData(1e-2); InlineData(1e-4); InlineData(1e-6)>]
let ``the bridge's cuts and paths give its reliability`` (p: float) =
    let ends, links = [ 0; 3 ], bridge p
    let cuts, paths = Network.minimalCuts ends links, Network.minimalPaths ends links
    agrees (parts ends links) cuts p (Network.unreliabilityByCuts cuts (Array.create 5 p))
    agrees (joins ends links) paths p (Network.reliabilityByPaths paths (Array.create 5 (1.0 - p)))

[<Fact>]
let ``cuts and paths agree with permutation Monte Carlo on unequal links`` () =
    let links = [ 0, 1, 0.3; 0, 2, 0.05; 1, 2, 1.0; 1, 3, 0.2; 2, 3, 0.6; 2, 4, 0.0; 4, 3, 0.1 ]
    let ends, failures = [ 0; 1; 3 ], [ for _, _, q in links -> q ]
    let fails = estimate (Network.unreliability ends links)
    let byCuts = estimate (Network.unreliabilityByCuts (Network.minimalCuts ends links) failures)
    let byPaths = estimate (Network.reliabilityByPaths (Network.minimalPaths ends links) failures)
    Expect.withinFiveErrors fails.Value (fails.StandardError + byCuts.StandardError) byCuts.Value
    Expect.withinFiveErrors (1.0 - fails.Value) (fails.StandardError + byPaths.StandardError) byPaths.Value

[<Fact>]
let ``the union of dependent events is found, and a wrong count is noticed`` () =
    // A permutation of 8 has a fixed point. Given one, the rest is a permutation of 7.
    let fixedPoints (rest: int) =
        Dist.permutation rest
        |> Rand.map (fun order -> 1 + (order |> Array.indexed |> Array.filter ((<||) (=))).Length)

    let found (rest: int) = estimate (Importance.union (Array.create 8 0.125) (fun _ -> fixedPoints rest))
    let truth, wrong = 1.0 - 14_833.0 / 40_320.0, found 2
    Expect.estimates truth (found 7)
    Assert.False(Expect.isWithinFiveErrors truth wrong.StandardError wrong.Value)

[<Fact>]
let ``a network in pieces surely fails, and perfect links never do`` () =
    let links = [ 0, 1, 0.5; 2, 3, 0.5 ]
    Expect.equal 1.0 (Network.unreliabilityByCuts (Network.minimalCuts [ 0; 3 ] links) [ 0.5; 0.5 ] |> Seeded.eval 1L)
    Expect.equal 0.0 (Network.reliabilityByPaths (Network.minimalPaths [ 0; 3 ] links) [ 0.5; 0.5 ] |> Seeded.eval 1L)
    Expect.equal 0.0 (Network.unreliabilityByCuts [ [ 0 ]; [ 1 ] ] [ 0.0; 0.0 ] |> Seeded.eval 1L)

[<Fact>]
let ``bad sets, counts and sizes are refused by name`` () =
    Expect.refused "cuts" (fun () -> Network.unreliabilityByCuts [ [ 2 ] ] [ 0.5; 0.5 ])
    Expect.refused "failures" (fun () -> Network.reliabilityByPaths [ [ 0 ] ] [ 1.5 ])
    Expect.refused "countGiven" (fun () -> Importance.union [ 0.5 ] (fun _ -> Rand.constant 0) |> Seeded.eval 1L)
    Expect.refused "links" (fun () -> Network.minimalCuts [ 0; 1 ] (List.replicate 501 (0, 1, 0.5)))
    Expect.refused "links" (fun () -> Network.minimalPaths [ 0; 3 ] [ for i in 0..140 -> i % 3, i % 3 + 1, 0.5 ])
