[<Xunit.Trait("Area", "Mcmc")>]
module Properties.Mcmc.GeneralSpinLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties

/// A triangle with a doubled edge and a tail. The mixed couplings frustrate it.
let private edges = [ 0, 1; 1, 2; 2, 0; 1, 0; 2, 3 ]
let private graph = SpinGraph.ofEdges 4 edges
let private mixed = [ 0.9; -1.2; 0.7; -0.3; -0.8 ]
let private positive = List.map abs mixed
let private fields = [ 0.5; -0.7; 0.0; 0.4 ]

/// A model, and the log weight of its colours from the definition.
let private ising (couplings: float list) : SpinModel * (int[] -> float) =
    let logWeight (colors: int[]) =
        let spin (site: int) = 2.0 * float colors[site] - 1.0
        let pairs = List.map2 (fun (a, b) j -> j * spin a * spin b) edges couplings
        (List.sum pairs + List.sum (fields |> List.mapi (fun site h -> h * spin site))) / 1.5

    SpinModel.generalIsing 1.5 couplings fields graph, logWeight

let private potts (count: int) (couplings: float list) : SpinModel * (int[] -> float) =
    let field = Array.init 4 (fun site -> Array.init count (fun color -> sin (float (3 * site + 2 * color))))

    let logWeight (colors: int[]) =
        let pairs = List.map2 (fun (a, b) j -> if colors[a] = colors[b] then j else 0.0) edges couplings
        List.sum pairs + Array.sum (colors |> Array.mapi (fun site color -> field[site][color]))

    SpinModel.generalPotts count couplings field graph, logWeight

let private colorings (count: int) : int[][] =
    Array.init (pown count 4) (fun code -> Array.init 4 (fun site -> code / pown count site % count))

let private exact (model: SpinModel, logWeight: int[] -> float) : Rand<SpinConfiguration> =
    let all = colorings model.ColorCount
    Dist.categorical (all |> Array.map (fun colors -> model.Configuration colors)) (all |> Array.map (logWeight >> exp))

let private kernelOf (name: string) : SpinModel -> Kernel<SpinConfiguration> =
    match name with
    | "metropolis" -> SpinModel.metropolis
    | "heat bath" -> SpinModel.heatBath
    | "swendsen-wang" -> SpinModel.swendsenWang
    | _ -> SpinModel.wolff 3

let kernels: obj[] seq =
    [ "metropolis"; "heat bath"; "swendsen-wang"; "wolff" ] |> Seq.map (fun name -> [| box name |])

[<Theory; MemberData(nameof kernels)>]
let ``a chain reaches the enumerated means, with couplings of either sign in a field`` (name: string) =
    for model, logWeight in [ ising positive; ising mixed; potts 3 positive; potts 3 mixed; potts 4 mixed ] do
        let schedule = Schedule.defaults |> Schedule.chains 1 |> Schedule.warmup 100 |> Schedule.draws 10_000
        let draws = Chain.sample schedule model.Ordered (kernelOf name model) |> Seeded.eval 1L
        let all = colorings model.ColorCount

        for quantity in [ model.Energy; model.Magnetization; (fun spins -> float spins[1]) ] do
            let total =
                all |> Array.sumBy (fun colors -> exp (logWeight colors) * quantity (model.Configuration colors))
            let estimate = draws |> Draws.toArray |> Array.map quantity |> SteadyState.batchMeans 100
            Expect.estimates (total / Array.sumBy (logWeight >> exp) all) estimate

[<Fact>]
let ``Swendsen-Wang keeps a frustrated model, and fails the law if it ignores the signs`` () =
    let model, _ as frustrated = potts 3 mixed
    let law (sampled: SpinModel) =
        Law.invariant [ model.Energy ] (exact frustrated) (SpinModel.swendsenWang sampled)
        |> Law.samples 4000
    law model |> Law.check 1e-6 2L
    Assert.False((law (fst (potts 3 positive)) |> Law.test 1e-6 2L).Holds)

[<Fact>]
let ``the energy is minus the log weight, times the temperature`` () =
    for temperature, (model, logWeight) in [ 1.5, ising mixed; 1.0, potts 3 mixed ] do
        for colors in colorings model.ColorCount do
            Assert.Equal(-temperature * logWeight colors / 4.0, model.Energy(model.Configuration colors), 1e-14)

[<Fact>]
let ``couplings follow the order of a torus's edges`` () =
    let torus = SpinGraph.torus 3 4
    Expect.equal [| struct (0, 1); struct (0, 4); struct (1, 2) |] (Array.take 3 (torus.Edges()))
    let alongRows = SpinModel.generalIsing 1.0 (List.init 24 (fun edge -> float (1 - edge % 2))) [ 0.0 ] torus
    Expect.equal -1.0 (alongRows.Energy(alongRows.Configuration(List.init 12 (fun site -> site / 4 % 2))))

[<Fact>]
let ``coupling from the past draws a ferromagnet in a field`` () =
    let model, _ as ferromagnet = ising positive
    let energy = Rand.map model.Energy
    Law.agree (energy (exact ferromagnet)) (energy (CouplingFromThePast.ising 100_000 model))
    |> Law.samples 4000
    |> Law.check 1e-6 3L

[<Fact>]
let ``bad couplings and fields are refused by name`` () =
    Expect.refused "couplings" (fun () -> SpinModel.generalIsing 1.0 [ 1.0; 1.0 ] fields graph)
    Expect.refused "couplings" (fun () -> SpinModel.generalIsing 1.0 [ nan ] fields graph)
    Expect.refused "fields" (fun () -> SpinModel.generalIsing 1.0 mixed (Seq.initInfinite float) graph)
    Expect.refused "fields" (fun () -> SpinModel.generalPotts 3 mixed [ [ 0.0; 1.0 ] ] graph)
    Expect.refused "model" (fun () -> CouplingFromThePast.ising 10 (fst (ising mixed)))
