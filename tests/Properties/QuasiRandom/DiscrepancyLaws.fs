[<Xunit.Trait("Area", "QuasiRandom")>]
module Properties.DiscrepancyLaws

open Xunit
open MonteCarlo.FSharp

[<Fact>]
let ``grids and single points have their exact discrepancies`` () =
    let centres = [ for i in 0..9 -> (float i + 0.5) / 10.0 ]
    let line = [ for x in centres -> [| x |] ]
    Expect.close 1e-12 0.05 (Discrepancy.star line)
    Expect.close 1e-10 (0.1 / sqrt 12.0) (Discrepancy.l2 line)
    Expect.close
        1e-12
        (1.0 - 0.95 ** 2.0)
        (Discrepancy.star [ for x, y in List.allPairs centres centres -> [| x; y |] ])
    Expect.close 1e-12 0.9 (Discrepancy.star [ [| 0.9; 0.8; 0.7 |] ])
    Expect.close 1e-12 0.98 (Discrepancy.star [ [| 0.1; 0.2 |] ])

[<Fact>]
let ``the star discrepancy is the largest gap over every corner`` () =
    for seed in 1L .. 20L do
        // Eighths, so that coordinates tie.
        let points =
            Rand.uniform
            |> Rand.map (fun u -> floor (8.0 * u) / 8.0)
            |> Rand.array 3
            |> Rand.array 12
            |> Seeded.eval seed

        let gap (code: int) =
            let corner = [| for side in [ code % 9; code / 9 % 9; code / 81 ] -> float side / 8.0 |]
            let share (under: float -> float -> bool) =
                points |> Array.averageBy (fun x -> if Array.forall2 under x corner then 1.0 else 0.0)
            max (share (<=) - Array.reduce (*) corner) (Array.reduce (*) corner - share (<))

        Expect.close 1e-12 (List.max (List.init 729 gap)) (Discrepancy.star points)

[<Fact>]
let ``random points have the known mean square discrepancy, and Sobol points have less`` () =
    let expected = (2.0 ** -3.0 - 3.0 ** -3.0) / 32.0
    let squares =
        Rand.uniform
        |> Rand.array 3
        |> Rand.array 32
        |> Rand.map (fun points -> Discrepancy.l2 points ** 2.0)
    Expect.mean expected (squares |> Rand.array 2000 |> Seeded.eval 1L)
    Assert.True(Discrepancy.l2 (PointSet.sobol 3 |> PointSet.take 32) ** 2.0 < expected)

[<Fact>]
let ``bad points, and too many for the star discrepancy, are refused`` () =
    for points in [ []; [ [||] ]; [ null ]; [ [| nan |] ]; [ [| 1.5 |] ]; [ [| 0.5 |]; [| 0.5; 0.5 |] ] ] do
        Expect.refused "points" (fun () -> Discrepancy.star points)
        Expect.refused "points" (fun () -> Discrepancy.l2 points)

    Expect.refused "points" (fun () -> PointSet.sobol 3 |> PointSet.take 1024 |> Discrepancy.star)

[<Fact>]
let ``the extreme discrepancy is the largest gap over every box, and lies between the star's bounds`` () =
    let sides =
        [ for a in 0..4 do
              for b in a..4 -> float a / 4.0, float b / 4.0 ]

    for seed in 1L .. 30L do
        // Quarters from 0 to 1, so that coordinates tie and lie on the faces.
        let dimension = 1 + int seed % 3
        let points =
            Rand.intBelow 5
            |> Rand.map (fun k -> float k / 4.0)
            |> Rand.array dimension
            |> Rand.array (int seed)
            |> Seeded.eval seed
        let boxes =
            [ 1..dimension ]
            |> List.fold (fun found _ -> [ for side, rest in List.allPairs sides found -> side :: rest ]) [ [] ]

        let gap (box: (float * float) list) =
            let volume = box |> List.fold (fun product (a, b) -> product * (b - a)) 1.0
            let holds (under: float -> float -> bool) (x: float[]) =
                Seq.forall2 (fun (a, b) c -> under a c && under c b) box x
            let share (under: float -> float -> bool) =
                points |> Array.averageBy (fun x -> if holds under x then 1.0 else 0.0)
            max (share (<=) - volume) (volume - share (<))

        let extreme, star = Discrepancy.extreme points, Discrepancy.star points
        Expect.close 1e-12 (boxes |> List.map gap |> List.max) extreme
        Assert.InRange(extreme, star - 1e-12, pown 2.0 dimension * star + 1e-12)

[<Fact>]
let ``a grid has its exact extreme discrepancy, and too many points are refused`` () =
    let centres = [ for i in 0..9 -> (float i + 0.5) / 10.0 ]
    Expect.close 1e-12 0.1 (Discrepancy.extreme [ for x in centres -> [| x |] ])
    Expect.close
        1e-12
        (1.0 - 0.9 * 0.9)
        (Discrepancy.extreme [ for x, y in List.allPairs centres centres -> [| x; y |] ])
    Expect.refused "points" (fun () -> PointSet.sobol 3 |> PointSet.take 83 |> Discrepancy.extreme)
    Expect.refused "points" (fun () -> Discrepancy.extreme [ [| nan |] ])
