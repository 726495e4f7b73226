[<Xunit.Trait("Area", "Formulas")>]
module Properties.ColumnEngineLaws

open System
open Xunit
open FsCheck.FSharp
open MonteCarlo
open MonteCarlo.FSharp
open Properties.RandomFormulas

let private bits (rows: float[][]) : int64[][] = rows |> Array.map (Array.map BitConverter.DoubleToInt64Bits)

/// Rows with both signs, ties, zeros, and sizes at which exp overflows.
let private table: float[][] =
    Rand.sequence
        [ Dist.normal 0.0 1.0 :> Rand<float>
          Dist.uniformInteger -2 2 |> Rand.map float
          Dist.cauchy 0.0 30.0
          Dist.uniform 0.0 0.3 ]
    |> Rand.array 37
    |> Seeded.eval 1L

let private formulaOn (rows: float[][]) (steps: Step list) (outputs: int list) : Rand<float[]> =
    let all = build (Array.init InputCount (fun j -> given (rows |> Array.map (fun row -> row[j])))) steps
    Uncertain.together [ for output in outputs -> all[output] ]

[<Law(MaxTest = 400)>]
let ``columns and single draws have the bits of a plain evaluator, and fail where it gives NaN`` () =
    Prop.forAll arbitrary (fun steps ->
        let last = InputCount + steps.Length - 1

        for outputs in [ [ last ]; [ last / 2; last; last - 1; last ] ] do
            let plain (row: float[]) =
                let all = evaluate row steps
                [| for output in outputs -> all[output] |]

            let failing, sound = table |> Array.partition (plain >> Array.exists Double.IsNaN)

            if sound.Length > 0 then
                let formula = formulaOn sound steps outputs
                Expect.equal (bits (Array.map plain sound)) (bits (Seeded.eval 1L (Rand.array sound.Length formula)))
                Expect.equal (bits [| plain sound[0] |]) (bits [| Seeded.eval 1L formula |])

            for row in Array.truncate 3 failing do
                let column = formulaOn (Array.append sound [| row |]) steps outputs |> Rand.array (sound.Length + 1)
                Assert.ThrowsAny<ArithmeticException>(fun () -> Seeded.eval 1L column |> ignore) |> ignore
                Assert.ThrowsAny<ArithmeticException>(fun () ->
                    Seeded.eval 1L (formulaOn [| row |] steps outputs) |> ignore)
                |> ignore)

let private z () : Uncertain = Uncertain.draw (Dist.normal 0.0 1.0)

[<Fact>]
let ``a quantity used twice is one draw, and each run and each call of draw is a new one`` () =
    let x = z ()
    Expect.equal (Array.create 600 0.0) (Seeded.eval 1L (Rand.array 600 (x - x)))
    Expect.equal 0.0 (Seeded.eval 1L (x - x))
    Expect.estimates 2.0 (Seeded.eval 1L (Estimate.mean (Budget.samples 100_000L) ((x - Uncertain.draw x) ** 2.0)))
    Expect.equal 600 (Seeded.eval 1L (Rand.array 600 x) |> Array.distinct).Length

let private columnsOf (outputs: Uncertain list) : int =
    let program = RowProgram [| for output in outputs -> output.Node |]
    ColumnProgram(program).Size / ColumnProgram.RowsFor program

[<Fact>]
let ``a path needs a few columns however long it is, and whichever way it is written`` () =
    let steps = List.init 500 (fun _ -> z ())
    let path = steps |> List.scan (fun price step -> exp (0.01 * step) * price) Uncertain.One
    Assert.InRange(columnsOf [ List.last path ], 1, 4)
    Assert.InRange(columnsOf [ List.reduceBack (+) steps ], 1, 4)
    Assert.InRange(columnsOf [ Uncertain.mean path; Uncertain.maximum path; Uncertain.minimum path ], 3, 8)

[<Fact>]
let ``running a step as soon as it is ready does not change its value`` () =
    let steps = Uncertain.inputs "step" 40 (Dist.normal 0.0 1.0)
    let path = Array.scan (+) Uncertain.Zero steps

    for row in
        Uncertain.together [ Uncertain.sum path; Uncertain.maximum path; yield! steps ]
        |> Rand.array 50
        |> Seeded.eval 1L do
        let plain = Array.scan (+) 0.0 row[2..]
        Expect.equal (Array.sum plain, Array.max plain) (row[0], row[1])

[<Theory; InlineData(true); InlineData(false)>]
let ``a graph of a million steps builds, prints and runs however deep it is`` (isLeftDeep: bool) =
    let x = Uncertain.input "x" (Dist.uniform 1.0 2.0)
    let mutable total = x

    for _ in 1..1_000_000 do
        total <- if isLeftDeep then total + x else x + total

    Assert.InRange((string total).Length, 1, 200)
    Expect.close 1e-9 1_000_001.0 (Seeded.eval 1L (total / x))
    Expect.estimates 1_500_001.5 (Seeded.eval 1L (Estimate.mean (Budget.samples 64L) total))

[<Fact>]
let ``a value that is shared at every level is computed once`` () =
    let x = Uncertain.input "x" (Dist.uniform 1.0 2.0)
    let doubled = List.fold (fun (sum: Uncertain) _ -> sum + sum) x [ 1..200 ]
    Assert.InRange((string doubled).Length, 1, 300)
    Expect.equal (Array.create 20 (2.0 ** 200.0)) (Seeded.eval 1L (Rand.array 20 (doubled / x)))

[<Fact>]
let ``a formula of more than twenty million cells is refused`` () =
    let wide = Node(VectorInputOperation(RowProgram.MaxCells + 1, Rand.constant [||]), [||])
    Expect.refused "formula" (fun () -> RowProgram [| wide |])

[<Fact>]
let ``a formula allocates nothing for each replication`` () =
    let counts = Uncertain.compound (Dist.poisson 3.0) (Dist.logNormal 0.0 1.0)
    let formula = Uncertain.map2 (+) counts (Uncertain.draw (Dist.pert 0.0 1.0 3.0)) + exp (z ()) ** z ()

    let allocated (samples: int64) =
        let before = GC.GetAllocatedBytesForCurrentThread()
        Seeded.onThreads 1 1L (Estimate.mean (Budget.samples samples) (Uncertain.clamp 0.0 9.0 formula))
        |> ignore
        GC.GetAllocatedBytesForCurrentThread() - before

    allocated 100_000L |> ignore
    // A million more replications would add 24 MB if each made the smallest object.
    Assert.InRange(allocated 1_100_000L - allocated 100_000L, -100_000L, 100_000L)
