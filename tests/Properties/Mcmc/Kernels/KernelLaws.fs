[<Xunit.Trait("Area", "Mcmc")>]
module Properties.KernelLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private holds (law: Law) = (Law.test 1e-6 1L law).Holds
let private check (law: Law) = Law.check 1e-6 1L law
let private gamma = Dist.gamma 3.0 1.0
let private gammaTarget = Target.ofLogDensity (fun x -> gamma.LogDensity x - 1e4)
let private multiplicative (x: float) = Dist.logNormal (log x) 0.7

// A standard normal pair with correlation 0.8.
let private pair = Dist.multivariateNormal [ 0.0; 0.0 ] [ [ 1.0; 0.8 ]; [ 0.8; 1.0 ] ]
let private pairTarget = Target.ofDist pair
let private ofPair: (float[] -> float) list = [ Array.head; Array.last; (fun x -> x[0] - x[1]) ]
let private given (i: int) (x: float[]) = Dist.normal (0.8 * x[1 - i]) 0.6
let private conditionals = [ for i in 0..1 -> Kernel.conditional (Array.updateAt i) (given i) ]
let private walkOn (i: int) = Kernel.onPart (Array.item i) (Array.updateAt i) (Kernel.scalarRandomWalk 1.0)

[<Fact>]
let ``every proposal and acceptance rule keeps a skewed target`` () =
    let proposals =
        [ Proposal.symmetric (fun x -> Dist.normal x 2.0)
          Proposal.ofDist multiplicative
          Proposal.independent (Dist.exponential 0.3)
          Proposal.withCorrection (fun x -> multiplicative x |> Rand.map (fun y -> y, log (y / x))) ]

    [ for proposal in proposals do
          Kernel.metropolis proposal gammaTarget
          Kernel.barker proposal gammaTarget
      Kernel.scalarRandomWalk 2.0 gammaTarget
      Kernel.changeOfVariable log exp id (Kernel.scalarRandomWalk 1.0 >> Kernel.repeat 2) gammaTarget ]
    |> List.map (Law.invariant [ id ] gamma)
    |> Law.all
    |> check

[<Fact>]
let ``a missing Hastings term and a missing Jacobian fail the invariance law`` () =
    Assert.False(holds (Law.invariant [ id ] gamma (Kernel.metropolis (Proposal.symmetric multiplicative) gammaTarget)))
    Assert.False(
        holds (
            Law.invariant
                [ id ]
                gamma
                (Kernel.changeOfVariable log exp (fun _ -> 0.0) (Kernel.scalarRandomWalk 1.0) gammaTarget)
        )
    )

[<Fact>]
let ``every scan and composition keeps a correlated target`` () =
    let shaped = RandomWalk.defaults |> RandomWalk.covariance [ [ 2.0; -0.5 ]; [ -0.5; 0.5 ] ]
    let walk = Kernel.randomWalk RandomWalk.defaults pairTarget
    let inner =
        Kernel.onPartGiven Array.last (Array.updateAt 1) (given 1 >> Target.ofDist >> Kernel.scalarRandomWalk 1.0)

    [ for scan in [ Scan.Systematic; Scan.Reversible; Scan.Random; Scan.RandomPermutation ] do
          Kernel.gibbs scan conditionals
      Kernel.randomWalk (RandomWalk.studentT 3.0 shaped) pairTarget
      Kernel.cycle [ walk; conditionals[0]; walkOn 1 pairTarget; walk; inner; walkOn 0 pairTarget ]
      Kernel.mixture [ 1.0; 3.0 ] [ Kernel.repeat 2 walk; Kernel.named "part" (walkOn 0 pairTarget) ] ]
    |> List.map (Law.invariant ofPair pair)
    |> Law.all
    |> Law.samples 10_000
    |> check

[<Fact>]
let ``parallel tempering keeps every replica's distribution and crosses between modes`` () =
    let powers = [ 1.0; 0.3; 0.05 ]
    let exact = powers |> Rand.traverse (fun power -> Dist.normal 0.0 (1.0 / sqrt power))
    let kernel = Kernel.parallelTempering powers (Kernel.scalarRandomWalk 1.0) (Target.ofDist (Dist.normal 0.0 1.0))
    check (Law.invariant [ Array.head; Array.item 1; Array.last ] exact kernel)
    let modes = Target.ofDist (Dist.mixture [ 0.3; 0.7 ] [ Dist.normal -10.0 0.5; Dist.normal 10.0 0.5 ])
    let ladder = Kernel.parallelTempering [ 1.0; 0.2; 0.04; 0.008 ] (Kernel.scalarRandomWalk 1.0) modes
    let schedule = Schedule.defaults |> Schedule.chains 40
    let left =
        Chain.observe
            schedule
            (fun xs -> if Array.head xs < 0.0 then 1.0 else 0.0)
            (Rand.constant (Array.create 4 10.0))
            ladder
    Expect.mean 0.3 (Seeded.eval 1L left |> Draws.chains id |> Array.map Array.average)

[<Fact>]
let ``reversible kernels are in detailed balance, and a systematic scan is not`` () =
    let states, weights = [ 0, 0; 0, 1; 1, 0; 1, 1 ], [ 5.0; 1.0; 1.0; 3.0 ]
    let exact = Dist.categorical states weights
    let redraw (set: int -> int * int -> int * int) =
        Kernel.conditional set (fun state ->
            Dist.categorical [ 0; 1 ] [ for bit in 0..1 -> exact.Density(set bit state) ])
    let parts = [ redraw (fun a (_, b) -> a, b); redraw (fun b (a, _) -> a, b) ]
    let balanced kernel = holds (Law.detailedBalance exact kernel |> Law.samples 20_000)
    Assert.All(
        [ Scan.Reversible; Scan.Random; Scan.RandomPermutation ],
        fun scan -> Assert.True(balanced (Kernel.gibbs scan parts))
    )
    Assert.False(balanced (Kernel.cycle parts))

[<Fact>]
let ``a walk over neighbours is uniform however many each has`` () =
    let doors = [| [ 1 ]; [ 0; 2; 3 ]; [ 1; 3 ]; [ 1; 2; 4 ]; [ 3 ] |]
    let kernel = Kernel.metropolis (Proposal.neighbors (Array.get doors)) (Target.uniformOn (fun _ -> true))
    check (Law.all [ Law.invariant [ float ] (Rand.intBelow 5) kernel; Law.detailedBalance (Rand.intBelow 5) kernel ])

[<Fact>]
let ``Geweke's test passes a right posterior and fails one with the wrong prior`` () =
    let law (shape: float) =
        let posterior (count: int) = Kernel.ofStep (fun _ -> Dist.gamma (shape + float count) 2.0)
        Law.geweke [ (fun rate _ -> rate); (fun rate count -> rate - float count) ] gamma Dist.poisson posterior

    Assert.True(holds (law 3.0))
    Assert.False(holds (law 3.3))

[<Fact>]
let ``no target is evaluated twice at one point`` () =
    let seen = ResizeArray()

    let target =
        Target.ofLogDensity (fun (x: float[]) ->
            seen.Add((x[0], x[1]))
            pair.LogDensity x)

    let sweep target =
        Kernel.cycle
            [ Kernel.randomWalk RandomWalk.defaults target; walkOn 0 target; Kernel.repeat 2 (walkOn 1 target) ]
    let schedule = Schedule.defaults |> Schedule.chains 1
    Chain.sample schedule pair (sweep target) |> Seeded.eval 1L |> ignore
    Expect.equal (1 + 4 * 2000, 1 + 4 * 2000) (seen.Count, Seq.length (Seq.distinct seen))
    seen.Clear()
    Chain.sample schedule (Rand.array 2 pair) (Kernel.parallelTempering [ 1.0; 0.5 ] sweep target)
    |> Seeded.eval 1L
    |> ignore
    Expect.equal (2 + 8 * 2000) seen.Count

[<Fact>]
let ``a kernel's steps follow the rows of its exact matrix`` () =
    let rows, weights = [ [ 0.1; 0.6; 0.3 ]; [ 0.5; 0.0; 0.5 ]; [ 0.9; 0.1; 0.0 ] ], [ 1.0; 4.0; 2.0 ]
    let proposal, target =
        Proposal.ofDist (fun i -> Dist.tableLookup rows[i]), Target.ofDist (Dist.tableLookup weights)

    [ for exact, kernel in [ ExactKernel.metropolis, Kernel.metropolis; ExactKernel.barker, Kernel.barker ] do
          let matrix = (exact (FiniteChain.ofMatrix rows) weights).ToRows()

          for i in 0..2 -> Law.follows (Dist.tableLookup matrix[i]) (Kernel.step (kernel proposal target) i) ]
    |> Law.all
    |> Law.samples 10_000
    |> check
