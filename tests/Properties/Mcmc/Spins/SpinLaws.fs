[<Xunit.Trait("Area", "Mcmc")>]
module Properties.Mcmc.SpinLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties

/// A triangle with a doubled edge, a tail, and a site on its own.
let private kite = [ 0, 1; 1, 2; 2, 0; 0, 1; 2, 3 ]

let private torusEdges (rows: int) (columns: int) =
    [ for r in 0 .. rows - 1 do
          for c in 0 .. columns - 1 do
              r * columns + c, r * columns + (c + 1) % columns
              r * columns + c, (r + 1) % rows * columns + c ]

/// Every configuration with its weight, from the definition.
let private enumerate (edges: (int * int) list) (model: SpinModel) : (SpinConfiguration * float)[] =
    let q, sites = model.ColorCount, model.Graph.SiteCount

    Array.init (pown q sites) (fun code ->
        let colors = Array.init sites (fun site -> code / pown q site % q)
        let agreeing = edges |> List.sumBy (fun (a, b) -> if colors[a] = colors[b] then 1.0 else 0.0)
        model.Configuration colors, exp (model.Coupling * agreeing))

let private exact (edges: (int * int) list) (model: SpinModel) : Rand<SpinConfiguration> =
    let states, weights = Array.unzip (enumerate edges model)
    Dist.categorical states weights

let private code (spins: SpinConfiguration) : float =
    spins.ToRows()
    |> Array.concat
    |> Array.fold (fun sum color -> sum * float spins.ColorCount + float color) 0.0

let private invariance (edges: (int * int) list) (model: SpinModel) (kernel: Kernel<SpinConfiguration>) : Law =
    Law.invariant [ model.Energy; model.Magnetization; code ] (exact edges model) kernel

let private kernelOf (name: string) : SpinModel -> Kernel<SpinConfiguration> =
    match name with
    | "metropolis" -> SpinModel.metropolis
    | "heat bath" -> SpinModel.heatBath
    | "swendsen-wang" -> SpinModel.swendsenWang
    | _ -> SpinModel.wolff 2

let kernels: obj[] seq =
    [ "metropolis"; "heat bath"; "swendsen-wang"; "wolff" ] |> Seq.map (fun name -> [| box name |])

let private small = SpinModel.ising 3.0 (SpinGraph.torus 3 3)

[<Theory; MemberData(nameof kernels)>]
let ``a kernel leaves Ising and Potts distributions invariant, on a torus and on a graph`` (name: string) =
    for edges, model in
        [ torusEdges 3 3, small
          torusEdges 2 3, SpinModel.potts 3 0.6 (SpinGraph.torus 2 3)
          kite, SpinModel.ising 2.0 (SpinGraph.ofEdges 5 kite)
          kite, SpinModel.potts 4 0.9 (SpinGraph.ofEdges 5 kite) ] do
        invariance edges model (kernelOf name model) |> Law.check 1e-6 1L

[<Theory; MemberData(nameof kernels)>]
let ``a kernel for another temperature fails the law`` (name: string) =
    let wrong = kernelOf name (SpinModel.ising 2.0 small.Graph)
    Assert.False((invariance (torusEdges 3 3) small wrong |> Law.test 1e-6 2L).Holds)

[<Theory; MemberData(nameof kernels)>]
let ``a kernel reaches every state, even where no move is ever rejected`` (name: string) =
    // Each of the 16 states has a probability over 0.02.
    for coupling in [ 0.0; 0.1 ] do
        let model = SpinModel.potts 2 coupling (SpinGraph.torus 2 2)
        let start = Rand.constant (model.Configuration [ 0; 1; 0; 1 ])
        let schedule = Schedule.defaults |> Schedule.chains 1 |> Schedule.draws 10_000
        let draws = Chain.sample schedule start (kernelOf name model) |> Seeded.eval 3L
        Expect.equal 16 (draws |> Draws.toArray |> Array.distinct).Length
        Assert.True(draws.Components[0].Attempts > 0L)

[<Theory; MemberData(nameof kernels)>]
let ``a step on a large frozen lattice keeps it ordered and leaves its start alone`` (name: string) =
    let model = SpinModel.ising 1e-300 (SpinGraph.torus 512 512)
    let start = model.Configuration(Array.create (512 * 512) 1)
    Expect.equal -2.0 (model.Energy(Kernel.step (kernelOf name model) start |> Seeded.eval 4L))
    Expect.equal 1.0 (model.Magnetization start)

[<Theory>]
[<InlineData(2.0, -1.755380, 0.918943)>]
[<InlineData(2.269185, -1.565624, 0.843860)>]
[<InlineData(3.0, -1.017070, 0.601291)>]
let ``enumeration gives the known means on the 4 x 4 torus`` (temperature: float, energy: float, magnetization: float) =
    let model = SpinModel.ising temperature (SpinGraph.torus 4 4)
    let all = enumerate (torusEdges 4 4) model
    let mean quantity = (all |> Array.sumBy (fun (spins, weight) -> weight * quantity spins)) / Array.sumBy snd all
    Expect.close 1e-6 energy (mean model.Energy)
    Expect.close 1e-6 magnetization (mean (model.Magnetization >> abs))

[<Fact>]
let ``a configuration is a value that reads as rows and columns`` () =
    let model = SpinModel.potts 3 1.0 (SpinGraph.torus 2 3)
    let colors = [| 0; 1; 2; 2; 2; 2 |]
    let spins = model.Configuration colors
    colors[0] <- 1
    Expect.equal [| [| 0; 1; 2 |]; [| 2; 2; 2 |] |] (spins.ToRows())
    Expect.equal (1, 2) (spins[0, 1], spins[3])
    Expect.equal (-5.0 / 6.0, 0.5) (model.Energy spins, model.Magnetization spins)
    Assert.NotEqual(spins, model.Configuration colors)

[<Fact>]
let ``bad input is refused by name`` () =
    let other = SpinModel.potts 3 1.0 small.Graph
    Expect.refused "rows" (fun () -> SpinGraph.torus 1 4)
    Expect.refused "columns" (fun () -> SpinGraph.torus 65536 65536)
    Expect.refused "edges" (fun () -> SpinGraph.ofEdges 2 [ 1, 1 ])
    Expect.refused "edges" (fun () -> SpinGraph.ofEdges 2 [ 0, 2 ])
    Expect.refused "temperature" (fun () -> SpinModel.ising nan small.Graph)
    Expect.refused "coupling" (fun () -> SpinModel.potts 3 -1.0 small.Graph)
    Expect.refused "colors" (fun () -> SpinModel.potts 257 1.0 small.Graph)
    Expect.refused "colors" (fun () -> small.Configuration [ 0; 1 ])
    Expect.refused "colors" (fun () -> small.Configuration(Array.create 9 -1))
    Expect.refused "clusters" (fun () -> SpinModel.wolff 0 small)
    Expect.refused "spins" (fun () -> small.Energy(Seeded.eval 1L other.Ordered))
    Expect.refused "start" (fun () ->
        Chain.sample Schedule.defaults other.Ordered (SpinModel.heatBath small) |> Seeded.eval 1L)
    Expect.refused "model" (fun () -> CouplingFromThePast.ising 10 other)
    Expect.refused "maxSteps" (fun () -> CouplingFromThePast.ising 0 small)

    for rows in [ [| [| 0.0; 1.0 |]; [| 1.0; 0.0 |] |]; [| [| 1.0; 0.0 |]; [| 0.0; 1.0 |] |] ] do
        Expect.refused "chain" (fun () -> CouplingFromThePast.finite 10 (FiniteChain.ofMatrix rows))

[<Fact>]
let ``coupling from the past draws the Ising distribution`` () =
    for edges, model in [ torusEdges 3 3, small; kite, SpinModel.ising 2.0 (SpinGraph.ofEdges 5 kite) ] do
        for quantity in [ model.Energy; code ] do
            Law.agree
                (exact edges model |> Rand.map quantity)
                (CouplingFromThePast.ising 100_000 model |> Rand.map quantity)
            |> Law.check 1e-6 5L

[<Fact>]
let ``coupling from the past draws a finite chain's stationary distribution`` () =
    // Forward coupling always meets in state 0 of the first. The second never meets on a shared uniform, and the last
    // has a transient state.
    for rows in
        [ [| [| 0.5; 0.5 |]; [| 1.0; 0.0 |] |]
          [| [| 0.5; 0.0; 0.5; 0.0 |]; [| 0.0; 0.5; 0.0; 0.5 |]; [| 0.0; 0.5; 0.5; 0.0 |]; [| 0.5; 0.0; 0.0; 0.5 |] |]
          [| [| 0.2; 0.8; 0.0 |]; [| 0.0; 0.3; 0.7 |]; [| 0.0; 0.6; 0.4 |] |] ] do
        let chain = FiniteChain.ofMatrix rows
        let draws = CouplingFromThePast.finite 10_000 chain |> Rand.array 20_000 |> Seeded.eval 6L
        chain.StationaryLaw()
        |> Array.iteri (fun state p -> Expect.share p (draws |> Array.map ((=) state)))

/// A queue of at most 3 that grows with probability 1/3, so that its distribution is in proportion to 8, 4, 2, 1.
let private queue (maxSteps: int) : Rand<int> =
    CouplingFromThePast.monotone
        maxSteps
        (Rand.chance (1.0 / 3.0))
        (fun n up -> if up then min 3 (n + 1) else max 0 (n - 1))
        0
        3

let private queueDistribution: Rand<int> = Dist.categorical [ 0..3 ] [ 8.0; 4.0; 2.0; 1.0 ]

[<Fact>]
let ``a monotone update gives its stationary distribution`` () =
    Law.agree queueDistribution (queue 10_000) |> Law.check 1e-6 7L

[<Fact>]
let ``restarting at the cap fails that law`` () =
    let attempt (seed: uint64) =
        try
            Some(queue 4 |> Seeded.eval (int64 seed))
        with :? InvalidOperationException ->
            None

    let restarted = Rand.bits |> Rand.map attempt |> Rand.retryUntil 1000 Option.isSome |> Rand.map Option.get
    Assert.False((Law.agree queueDistribution restarted |> Law.samples 5000 |> Law.test 1e-6 8L).Holds)

[<Fact>]
let ``the cap is an error, and raising it changes no draw`` () =
    let failure (model: Rand<'T>) = Expect.raises<InvalidOperationException>(fun () -> Seeded.eval 9L model |> ignore)
    let sticky = FiniteChain.ofMatrix [| [| 1.0; 1e-15 |]; [| 1e-15; 1.0 |] |]
    Assert.Contains("maxSteps", (failure (queue 2)).Message)
    Assert.Contains("maxSteps", (failure (CouplingFromThePast.finite 100 sticky)).Message)
    Assert.Contains("maxSteps", (failure (CouplingFromThePast.ising 100 (SpinModel.ising 0.1 small.Graph))).Message)
    Expect.equal
        (queue 1000 |> Rand.array 500 |> Seeded.eval 9L)
        (queue Int32.MaxValue |> Rand.array 500 |> Seeded.eval 9L)
