[<Xunit.Trait("Area", "Numerics")>]
module Properties.VectorMathAccuracy

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private apply (name: string) (points: float[]) : float[] =
    let values = Array.copy points

    match name with
    | "exp" -> Lanes.map (ExpFunction 1.0) (Span values)
    | "log" -> Lanes.map (LogFunction 1.0) (Span values)
    | _ -> Lanes.map (NormalQuantileFunction(0.0, 1.0)) (Span values)

    values

let private ulpsApart (a: float) (b: float) : float = abs (a - b) / (Math.BitIncrement(abs a) - abs a)

[<Theory; InlineData("exp", 2.0); InlineData("log", 2.0); InlineData("quantile", 6.0)>]
let ``a vector function is accurate to a few ulps`` (name: string, ulps: float) =
    let rows =
        Reference.rows (IO.Path.Combine(__SOURCE_DIRECTORY__, "vector_math.csv"))
        |> Array.filter (fun row -> row.Text "function" = name)

    Assert.NotEmpty rows

    for row, value in Array.zip rows (apply name (rows |> Array.map (fun row -> row.Float "x"))) do
        let error = ulpsApart (row.Float "value") value
        Assert.True(error <= ulps, $"{row}: {error} ulps")
        Expect.equal (Array.create 9 value) (apply name (Array.create 9 (row.Float "x")))

[<Fact>]
let ``special values are exact in every lane and leave their neighbours alone`` () =
    let cases =
        [ "exp", [ 0.0, 1.0; 709.79, infinity; infinity, infinity; -746.0, 0.0; -infinity, 0.0; nan, nan ]
          "log", [ 1.0, 0.0; 0.0, -infinity; -0.0, -infinity; infinity, infinity; -5e-324, nan; -1.0, nan; nan, nan ]
          "quantile", [ 0.5, 0.0; 0.0, -infinity; 1.0, infinity; -0.1, nan; 1.1, nan; infinity, nan; nan, nan ] ]

    for name, pairs in cases do
        let usual = Array.create 11 0.3

        for x, expected in pairs do
            for lane in 0..10 do
                Array.iter2
                    (Expect.close 0.0)
                    (apply name usual |> Array.updateAt lane expected)
                    (apply name (usual |> Array.updateAt lane x))
