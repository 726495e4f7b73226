[<Xunit.Trait("Area", "Processes")>]
module Properties.RandomStartLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private weather = FiniteChain.ofMatrix [ [ 0.9; 0.1 ]; [ 0.2; 0.8 ] ]
let private machine = RateMatrix.ofMatrix [ [ -1.0; 1.0 ]; [ 2.0; -2.0 ] ]
let private runs (model: Rand<'T>) : 'T[] = model |> Rand.array 10_000 |> Seeded.eval 1L

[<Fact>]
let ``every way to run a chain draws its start afresh`` () =
    let initial = [ 0.3; 0.7 ]
    let chain = MarkovChain.ofFiniteFrom initial weather
    let exact (steps: int64) = weather.LawAfter(steps, initial)[1]

    for steps in [ 0L; 3L ] do
        Expect.share (exact steps) (MarkovChain.last steps chain |> runs |> Array.map ((=) 1))

    Expect.share (exact 2L) (MarkovChain.path 2 chain |> runs |> Array.map (fun path -> path[2] = 1))
    Expect.mean (exact 1L + exact 2L) (MarkovChain.fold 2L (+) 0 chain |> runs |> Array.map float)
    Expect.share 0.7 (MarkovChain.firstPassage 9L ((=) 1) chain |> runs |> Array.map ((=) 0.0))
    let fromZero = MarkovChain.ofFinite 0 weather |> MarkovChain.last 3L |> runs |> Array.averageBy float
    Assert.False(Expect.isWithinFiveErrors (exact 3L) 0.005 fromZero)

[<Fact>]
let ``a jump process forgets a random start at its exact rate`` () =
    let states = JumpProcess.ofRateMatrixFrom [ 0.1; 0.9 ] machine |> JumpProcess.last 0.25 |> runs
    Expect.share (1.0 / 3.0 + (0.9 - 1.0 / 3.0) * exp -0.75) (states |> Array.map ((=) 1))

[<Fact>]
let ``a queue with infinitely many servers stays in its stationary distribution`` () =
    let queue = JumpProcess.birthDeath 0 (fun _ -> 3.0) float |> JumpProcess.randomStart (Dist.poisson 3.0)
    let lengths = queue |> JumpProcess.maxJumps 1000L |> JumpProcess.last 0.5 |> runs
    Expect.mean 3.0 (Array.map float lengths)
    Expect.share (exp -3.0) (lengths |> Array.map ((=) 0))

[<Fact>]
let ``a constant start draws the same path as a fixed one`` () =
    let path (source: JumpProcess<int>) = JumpProcess.path 5.0 source |> Seeded.eval 2L |> _.JumpTimes |> List.ofSeq
    let moved = JumpProcess.ofRateMatrix 0 machine |> JumpProcess.randomStart (Rand.constant 1)
    Expect.equal (path (JumpProcess.ofRateMatrix 1 machine)) (path moved)

[<Fact>]
let ``a start that is not a state is refused`` () =
    let run (start: 'S) (source: JumpProcess<'S>) =
        source |> JumpProcess.randomStart (Rand.constant start) |> JumpProcess.last 1.0 |> Seeded.eval 1L

    let outside = MarkovChain.ofFinite 0 weather |> MarkovChain.randomStart (Rand.constant 2)
    Expect.refused "start" (fun () -> MarkovChain.last 1L outside |> Seeded.eval 1L)
    Expect.refused "start" (fun () -> run 2 (JumpProcess.ofRateMatrix 0 machine))
    Expect.refused "start" (fun () -> run -1 (JumpProcess.birthDeath 0 float float))
    Expect.refused "start" (fun () -> run [| 1; 1 |] (JumpProcess.reactions [ 1 ] [ Reaction.create 1.0 [ 1 ] [ 0 ] ]))
    Expect.refused "initial" (fun () -> MarkovChain.ofFiniteFrom [ 1.0 ] weather)
    Expect.refused "initial" (fun () -> JumpProcess.ofRateMatrixFrom [ 0.5; 0.6 ] machine)
    Expect.raises<InvalidOperationException>(fun () -> outside.Start |> ignore) |> ignore
