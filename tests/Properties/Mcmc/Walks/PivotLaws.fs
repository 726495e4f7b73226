[<Xunit.Trait("Area", "Mcmc")>]
module Properties.PivotLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// Every self-avoiding walk of so many steps, last site first.
let private enumerate (dimension: int) (steps: int) : int list list list =
    let extend (walk: int list list) =
        [ for axis in 0 .. dimension - 1 do
              for sign in [ -1; 1 ] do
                  let next = walk.Head |> List.updateAt axis (walk.Head[axis] + sign)
                  if not (List.contains next walk) then next :: walk ]

    List.fold (fun walks _ -> List.collect extend walks) [ [ List.replicate dimension 0 ] ] [ 1..steps ]

let private draws (count: int) (dimension: int) (steps: int) : Draws<SelfAvoidingWalk> =
    let start = Rand.constant (SelfAvoidingWalk.straight dimension steps)
    Chain.sample (Schedule.draws count Schedule.defaults) start SelfAvoidingWalk.pivot |> Seeded.eval 1L

[<Theory; InlineData(2, 1); InlineData(2, 4); InlineData(3, 3); InlineData(4, 2); InlineData(5, 2)>]
let ``the pivot algorithm reaches every walk and nothing else`` (dimension: int) (steps: int) =
    let points (walk: SelfAvoidingWalk) = walk.ToPoints() |> Array.map List.ofArray |> List.ofArray |> List.rev
    let seen = draws 2000 dimension steps |> Draws.toArray |> Array.distinct |> Array.map points
    Expect.equal (List.sort (enumerate dimension steps)) (List.sort (List.ofArray seen))

[<Theory; InlineData(2, 7); InlineData(3, 4)>]
let ``the pivot algorithm gives the means over all walks`` (dimension: int) (steps: int) =
    let all, found = enumerate dimension steps, draws 2000 dimension steps
    let distance = found |> Draws.mean _.SquaredEndToEndDistance
    Expect.estimates (all |> List.averageBy (fun walk -> walk.Head |> List.sumBy (fun x -> float (x * x)))) distance
    let ratio = float (enumerate dimension (steps + 1)).Length / float all.Length
    Expect.estimates ratio (found |> Draws.mean (fun walk -> float walk.FreeNeighbors))
    // A walk that may cross itself has a mean squared distance of its steps.
    Assert.False(Expect.isWithinFiveErrors (float steps) distance.StandardError distance.Value)

[<Fact>]
let ``walks that do not fit are refused by name`` () =
    Expect.refused "dimension" (fun () -> SelfAvoidingWalk.straight 1 5)
    Expect.refused "steps" (fun () -> SelfAvoidingWalk.straight 5 2047)
    Expect.refused "walk" (fun () -> SelfAvoidingWalk.grow (SelfAvoidingWalk.straight 5 2046))
