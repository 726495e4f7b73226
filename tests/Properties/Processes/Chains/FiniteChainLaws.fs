[<Xunit.Trait("Area", "Processes")>]
module Properties.FiniteChainLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// A chain of 1 to 7 states with many zeros, so that it often has several classes.
let private sparse (seed: int64) : FiniteChain =
    let size = Seeded.eval seed (Dist.uniformInteger 1 7)

    let row =
        Rand.map2
            (fun (draws: float[]) (sure: int) ->
                let weights = draws |> Array.mapi (fun j u -> if j = sure || u > 0.8 then 0.5 + u else 0.0)
                weights |> Array.map (fun weight -> weight / Array.sum weights))
            (Rand.array size Rand.uniform)
            (Rand.intBelow size)

    FiniteChain.ofMatrix (Seeded.eval (seed + 1L) (Rand.array size row))

/// The walk on 0 to last, which stays put where it would leave.
let private ladder (last: int) (up: int -> float) : FiniteChain =
    let row (i: int) =
        let masses = Array.zeroCreate<float>(last + 1)
        masses[min last (i + 1)] <- up i
        masses[max 0 (i - 1)] <- 1.0 - up i
        masses

    FiniteChain.ofMatrix (Array.init (last + 1) row)

let private states (chain: FiniteChain) : int list = [ 0 .. chain.StateCount - 1 ]

let private afterStep (chain: FiniteChain) (values: float[]) (i: int) : float =
    states chain
    |> List.sumBy (fun j -> if chain.Probability(i, j) > 0.0 then chain.Probability(i, j) * values[j] else 0.0)

[<Law>]
let ``classes and periods are those seen in the powers of the matrix`` (seed: int64) =
    let chain = sparse seed
    let powers = Array.init 22 (fun n -> chain.Power(int64 n))
    let leads (i: int) (j: int) = powers |> Array.exists (fun power -> power.Probability(i, j) > 0.0)
    let rec gcd (a: int) (b: int) = if b = 0 then a else gcd b (a % b)

    for i in states chain do
        let mates = states chain |> List.filter (fun j -> leads i j && leads j i)
        Expect.equal mates (chain.Classes() |> Array.find (Array.contains i) |> List.ofArray)
        Expect.equal (states chain |> List.filter (leads i) = mates) (chain.IsRecurrent i)
        let returns = [ 1..21 ] |> List.filter (fun n -> powers[n].Probability(i, i) > 0.0)
        Expect.equal (List.fold gcd 0 returns) (chain.Period i)

[<Law>]
let ``a step keeps each stationary distribution, and return times are one step more than hitting times`` (seed: int64) =
    let chain = sparse seed

    for distribution in chain.StationaryLaws() do
        Array.iter2 (Expect.close 1e-12) distribution (chain.LawAfter(1L, distribution))

    for i in states chain do
        Expect.close 1e-12 (1.0 + afterStep chain (chain.MeanHittingTimes [ i ]) i) (chain.MeanReturnTimes()[i])

[<Law>]
let ``absorption is the limit of the n-step distributions, and hitting obeys the first step`` (seed: int64) =
    let chain = sparse seed
    let far, absorbed, hits =
        chain.Power 1_000_000_000_000L, chain.AbsorptionProbabilities(), chain.HittingProbabilities [ 0 ]
    let times = chain.MeanAbsorptionTimes()

    for i in states chain do
        let limit = chain.ClosedClasses() |> Array.map (Array.sumBy (fun j -> far.Probability(i, j)))
        Array.iter2 (Expect.close 1e-11) limit absorbed[i]
        Expect.close 1e-12 (if i = 0 then 1.0 else afterStep chain hits i) hits[i]
        Expect.close 1e-12 (if chain.IsRecurrent i then 0.0 else 1.0 + afterStep chain times i) times[i]

[<Fact>]
let ``tiny probabilities and huge times keep their relative accuracy`` () =
    let up = 1e-20
    let chain = ladder 12 (fun _ -> up)
    chain.StationaryLaw() |> Array.iteri (fun i mass -> Expect.close 1e-13 (pown up i) mass)
    Expect.close 1e-13 1e240 (chain.MeanHittingTimes([ 12 ])[0])
    let ruin = ladder 12 (fun i -> if i = 0 then 0.0 else up)
    Expect.close 1e-13 1e-220 (ruin.HittingProbabilities([ 12 ])[1])

[<Fact>]
let ``two wells share the mass across a barrier too high for a double`` () =
    let chain = ladder 199 (fun i -> if i < 100 then 1.0 / 65536.0 else 65535.0 / 65536.0)
    let distribution = chain.StationaryLaw()
    Expect.equal 0.0 distribution[100]
    Expect.close 1e-12 distribution[0] distribution[199]
    Assert.True chain.IsReversible

[<Fact>]
let ``reversal turns a biased cycle round`` () =
    let chain = FiniteChain.ofMatrix [ [ 0.0; 0.9; 0.1 ]; [ 0.1; 0.0; 0.9 ]; [ 0.9; 0.1; 0.0 ] ]
    Assert.False chain.IsReversible
    Array.iter2 (Array.iter2 (Expect.close 1e-14)) (Array.transpose (chain.ToRows())) (chain.Reversed().ToRows())
    Expect.close 1e-14 0.9 (FiniteChain.totalVariation (chain.ToRows()[0]) [ 0.0; 0.0; 1.0 ])

[<Fact>]
let ``a simulated chain follows its n-step distribution, and not the next`` () =
    let chain = ladder 3 (fun _ -> 0.7)
    let sampler = chain |> MarkovChain.ofFinite 0 |> MarkovChain.path 3 |> Rand.map Array.last
    let distribution (steps: int64) = Dist.tableLookup (chain.LawAfter(steps, [ 1.0; 0.0; 0.0; 0.0 ]))
    Law.follows (distribution 3L) sampler |> Law.check 1e-6 1L
    Assert.False((Law.follows (distribution 4L) sampler |> Law.test 1e-6 1L).Holds)

[<Fact>]
let ``walks on the line and the hypercube have their known passage times`` () =
    let exit = MarkovChain.walkOnLine 3 0.5 |> MarkovChain.firstPassage 100_000L (fun x -> x = 0L || x = 10L)
    Law.unbiased 21.0 exit |> Law.check 1e-6 1L
    Assert.False((Law.unbiased 22.0 exit |> Law.test 1e-6 1L).Holds)
    Law.unbiased 10.0 (MarkovChain.walkOnHypercube 3 |> MarkovChain.firstPassage 100_000L ((=) 7UL))
    |> Law.check 1e-6 1L
    Expect.equal infinity (MarkovChain.walkOnLine 0 1.0 |> MarkovChain.firstPassage 4L ((=) 5L) |> Seeded.eval 1L)

[<Fact>]
let ``a fold sees the path and allocates nothing a step`` () =
    let walk = MarkovChain.walkOnLine 0 0.5
    let sum (steps: int64) = walk |> MarkovChain.fold steps (+) 0L |> Seeded.eval 1L
    Expect.equal (walk |> MarkovChain.path 100 |> Seeded.eval 1L |> Array.sum) (sum 100L)
    let before = GC.GetAllocatedBytesForCurrentThread()
    sum 100_000_000L |> ignore
    Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0L, 100_000L)

[<Fact>]
let ``a bad matrix is refused with its row`` () =
    for row in [ [ 0.5; 0.4 ]; [ 1.5; -0.5 ]; [ nan; 1.0 ]; [ 1.0 ] ] do
        let error = Expect.raises<ArgumentException>(fun () -> FiniteChain.ofMatrix [ [ 1.0; 0.0 ]; row ] |> ignore)
        Assert.Contains("row 1", error.Message)

    for row in [ [ 1.0; 0.0 ]; [ -1.0; 1.0 ]; [ 1.0; nan ]; [ infinity; -infinity ] ] do
        let error = Expect.raises<ArgumentException>(fun () -> RateMatrix.ofMatrix [ [ 0.0; 0.0 ]; row ] |> ignore)
        Assert.Contains("row 1", error.Message)

    Expect.refused "edges" (fun () -> FiniteChain.walkOnGraph [ 1, 2 ])
    Expect.refused "targets" (fun () -> (ladder 2 (fun _ -> 0.5)).MeanHittingTimes [ 3 ])
