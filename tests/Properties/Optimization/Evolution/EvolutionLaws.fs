[<Xunit.Trait("Area", "Optimization")>]
module Properties.EvolutionLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// A model gives these values and no others, with these probabilities.
let private follows (distribution: ('T * float) list) (model: Rand<'T>) =
    let draws = Rand.array 4000 model |> Seeded.eval 1L
    Expect.equal (set (List.map fst distribution)) (set draws)

    for value, p in distribution do
        Expect.share p (draws |> Array.map ((=) value))

let private evenly (values: 'T list) = [ for value in values -> value, 1.0 / float values.Length ]
let private spelt (model: Rand<char[]>) = model |> Rand.map (fun letters -> String letters)
let private letters (word: string) = word.ToCharArray()

[<Fact>]
let ``mutations and crossovers follow their distributions`` () =
    follows (evenly [ "bacd"; "cbad"; "dbca"; "acbd"; "adcb"; "abdc" ]) (spelt (Mutation.swap (letters "abcd")))
    follows (evenly [ "bacd"; "cbad"; "dcba"; "acbd"; "adcb"; "abdc" ]) (spelt (Mutation.twoOpt (letters "abcd")))
    follows (evenly [ "aBC"; "abC" ]) (spelt (Crossover.onePoint (letters "abc") (letters "ABC")))
    follows (evenly [ "ab"; "aB"; "Ab"; "AB" ]) (spelt (Crossover.uniform (letters "ab") (letters "AB")))
    let sixths = [ "acb", 1.0; "cba", 1.0; "bac", 1.0; "abc", 3.0 ] |> List.map (fun (word, n) -> word, n / 6.0)
    follows sixths (spelt (Crossover.order (letters "abc") (letters "cba")))
    let ones = Mutation.flip 0.25 [| false; false |] |> Rand.map (Array.filter id >> Array.length)
    follows [ 0, 0.5625; 1, 0.375; 2, 0.0625 ] ones

[<Fact>]
let ``arrays of no items or one pass through every operator`` () =
    for items in [ [||]; [| 1 |] ] do
        for change in [ Mutation.swap; Mutation.twoOpt; Crossover.onePoint items; Crossover.order items ] do
            Expect.equal items (Seeded.eval 1L (change items))

[<Fact>]
let ``a tournament gives each rank its chance`` () =
    follows
        [ 'a', 5.0 / 9.0; 'b', 3.0 / 9.0; 'c', 1.0 / 9.0 ]
        (Population(0L, letters "abc", [| 1.0; 2.0; 3.0 |]).Tournament 2)

[<Fact>]
let ``a generation is the best of its elites and their children`` () =
    let seen (elites: int) (children: int) =
        let generations = ResizeArray<float list>()

        Evolution.create 3 (Rand.constant 10.0) (fun parents ->
            generations.Add(List.ofSeq parents.Values)
            Rand.constant (float parents.Generation))
        |> Evolution.elites elites
        |> Evolution.children children
        |> Evolution.optimize (Stop.afterSteps 3L) (Objective.maximize id)
        |> Seeded.eval 1L
        |> fun found -> generations[2], found.Evaluations

    Expect.equal ([ 1.0; 1.0; 1.0 ], 12L) (seen 0 3)
    Expect.equal ([ 10.0; 1.0; 1.0 ], 18L) (seen 1 5)
    Expect.equal ([ 10.0; 10.0; 1.0 ], 6L) (seen 2 1)

[<ReferenceFact>]
let ``the genetic algorithm satisfies each uf20 instance in most of twenty runs`` () =
    for index in 1..5 do
        let clauses = Instances.clauses $"uf20-0{index}.cnf"

        let search =
            Evolution.genetic 100 (Rand.array 20 (Rand.chance 0.5)) 2 Crossover.uniform (Mutation.flip 0.1)
            |> Evolution.optimize
                (Stop.any [ Stop.atTarget 91.0; Stop.afterSteps 500L ])
                (Objective.maximize (Instances.satisfied clauses))

        let runs = [ for seed in 1L .. 20L -> Seeded.onThreads 1 seed search ]
        let solved = runs |> List.filter (fun found -> Instances.satisfied clauses found.Best = 91.0)
        Assert.InRange(solved.Length, 11, 20)

let private squares (x: float[]) = x |> Array.sumBy (fun value -> value * value)
let private settled = Stop.any [ Stop.whenDegenerate 1e-7; Stop.afterSteps 2000L ]

[<Fact>]
let ``noisy populations find the optimum, with the same bits on any threads`` () =
    let objective = Objective.minimizeMean (fun x -> Dist.normal (squares x) 1.0)
    let jitter = Mutation.each 0.5 (fun x -> Dist.normal x 0.3)

    let searches =
        [ DifferentialEvolution.within [ -9.0; -9.0 ] [ 20.0; 20.0 ]
          |> DifferentialEvolution.optimize (Stop.afterSteps 60L) objective
          Evolution.genetic 50 (Rand.array 2 (Dist.uniform -9.0 20.0)) 2 Crossover.onePoint jitter
          |> Evolution.optimize (Stop.afterSteps 60L) objective ]

    for search in searches do
        let one, four = Seeded.onThreads 1 1L search, Seeded.onThreads 4 1L search
        Expect.equal (one.Best, one.Estimate) (four.Best, four.Estimate)
        Expect.estimates (squares one.Best) one.Estimate
        // Closer to the least value than the noise of one evaluation.
        Assert.InRange(squares one.Best, 0.0, 1.0)

[<Fact>]
let ``differential evolution passes over NaN, and fails if there is nothing else`` () =
    let search (valueAt: float[] -> float) =
        DifferentialEvolution.within [ -5.0 ] [ 5.0 ]
        |> DifferentialEvolution.optimize (Stop.any [ settled; Stop.whenStalled 100 0.0 ]) (Objective.minimize valueAt)
        |> Seeded.eval 1L

    let found = search (fun x -> if x[0] < 0.0 then nan else (x[0] - 1.0) ** 2.0)
    Expect.close 1e-6 1.0 found.Best[0]
    Expect.equal (StopReason.Degenerate, WarningKind.InvalidValues) (found.Reason, found.Warnings[0].Kind)
    Expect.raises<InvalidOperationException>(fun () -> search (fun _ -> nan) |> ignore) |> ignore

[<Fact>]
let ``differential evolution never leaves its box, however thin or wide`` () =
    let search (lower: float[]) (upper: float[]) (valueAt: float[] -> float) =
        let guarded (x: float[]) =
            x |> Array.iteri (fun i value -> Assert.InRange(value, lower[i], upper[i]))
            valueAt x

        DifferentialEvolution.within lower upper
        |> DifferentialEvolution.weights 0.5 2.0
        |> DifferentialEvolution.optimize settled (Objective.minimize guarded)
        |> Seeded.onThreads 1 1L

    Expect.close 1e-12 4.0 (search [| 2.0; -1.0 |] [| 2.0; 1.0 |] squares).Value
    Expect.equal [| 2.0 |] (search [| 2.0 |] [| 2.0 |] squares).Best
    Expect.close 1e-12 -1e300 (search [| -1e300 |] [| 1e300 |] Array.head).Value

[<Fact>]
let ``bad evolution settings are refused by name`` () =
    for bound in [ infinity; Double.MaxValue; nan ] do
        Expect.refused "upper" (fun () -> DifferentialEvolution.within [ 0.0 ] [ bound ])
        Expect.refused "lower" (fun () -> DifferentialEvolution.within [ -bound ] [ 0.0 ])

    Expect.refused "upper" (fun () -> DifferentialEvolution.within [ 1.0 ] [ 0.0 ])
    Expect.refused "size" (fun () -> DifferentialEvolution.within [ 0.0 ] [ 1.0 ] |> DifferentialEvolution.size 3)
    Expect.refused "rate" (fun () -> Mutation.flip 2.0)
    Expect.refused "second" (fun () -> Crossover.uniform [| 1 |] [| 1; 2 |])
    Expect.refused "second" (fun () -> Crossover.order [| 1; 2 |] [| 1; 3 |])
    let few = Evolution.create 5 Rand.uniform _.Tournament(2) |> Evolution.children 3
    Expect.refused "count" (fun () -> Evolution.elites 6 few)
    Expect.refused "evolution" (fun () -> Evolution.optimize settled (Objective.minimize id) few)
