[<Xunit.Trait("Area", "VarianceReduction")>]
module Properties.DesignBlockLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private normal = Dist.normal 0.0 1.0
let private meanOf (samples: int64) (model: Rand<float>) : Estimate =
    Seeded.eval 1L (Estimate.mean (Budget.samples samples) model)

[<Fact>]
let ``a column of a design has the coordinates of its points, found one at a time`` () =
    for count in [ 1; 5; 32; 1000; 70_001 ] do
        for design in [ SobolDesign 7UL :> Design; LatinDesign(count, 7UL) ] do
            for first, dimension in List.allPairs [ 0; (count - 1) &&& -16; (count / 2) &&& -16 ] [ 0; 1; 700 ] do
                let uniforms = Seeded.eval 1L (Rand.array (min 100 (count - first)) Rand.uniform)
                let column = Array.copy uniforms
                design.Column(first, dimension, Span column)
                Expect.equal (uniforms |> Array.mapi (fun i u -> design.Coordinate(first + i, dimension, u))) column

[<Fact>]
let ``normal quantiles in two passes are those of single values`` () =
    for ps in [ Seeded.eval 1L (Rand.array 1100 Rand.uniform); Array.create 600 1e-9; [| 0.03125; 0.96875 |] ] do
        let values = Array.copy ps
        NormalQuantiles.apply (Span values)
        Expect.equal (Array.map normal.Quantile ps) values

[<Fact>]
let ``looking ahead changes no value, whatever a model draws and however long its last run was`` () =
    let model =
        rand {
            let! length = Dist.uniformInteger 10 60
            let! singles = Seeded.singly length normal
            let! block = Rand.array length (Dist.normal 1.0 2.0)
            let! inner = VarianceReduction.antithetic (Dist.exponential 1.0)
            return Array.sum singles * Array.max block + inner
        }

    let whole = Rand.array 40 normal |> Rand.map Array.max

    for method in [ VarianceReduction.antithetic; VarianceReduction.sobol 1; VarianceReduction.latinHypercube 1 ] do
        for rng, each in List.allPairs [ Rng.ofSeed 1L; Rng.mirror (Rng.ofSeed 1L) ] [ model; whole ] do
            // A method that is made for one run has no last run to look ahead by.
            let anew = rand { return! method each }
            Expect.equal (Rand.run rng (Rand.array 30 anew)) (Rand.run rng (Seeded.singly 30 (method each)))

/// The matrix whose column k is what the order makes of the design's coordinate k.
let private matrixOf (count: int) (order: NormalOrder) : float[][] =
    Array.init count (fun rank ->
        let values = Array.init count (fun place -> if place = order.Places[rank] then 1.0 else 0.0)

        for turn in order.Rotations do
            let x, y = values[turn.First], values[turn.Second]
            values[turn.First] <- turn.Cosine * x - turn.Sine * y
            values[turn.Second] <- turn.Sine * x + turn.Cosine * y

        let kernel: ISpanKernel = ReflectionKernel(1, fst order.Reflections, snd order.Reflections)
        kernel.Run<Lanes1>(Span(values, 0, 1))
        values)

[<Theory; InlineData(8); InlineData(21); InlineData(64)>]
let ``the bridge and the principal components are orthogonal, and start with the walk's end and its main shape``
    (count: int)
    =
    let bridge, principal =
        matrixOf count (NormalOrder.bridge count), matrixOf count (NormalOrder.principalComponents count)

    for columns in [ bridge; principal ] do
        for i, j in Seq.allPairs (seq { 0 .. count - 1 }) (seq { 0 .. count - 1 }) do
            Assert.Equal((if i = j then 1.0 else 0.0), Array.sum (Array.map2 (*) columns[i] columns[j]), 1e-13)

    Expect.close 1e-13 (sqrt (float count)) (Array.sum bridge[0])

    for k in 0..6 do
        let eigenvalue = 0.25 / sin (float (2 * k + 1) * Math.PI / float (4 * count + 2)) ** 2.0
        Expect.close 1e-12 eigenvalue (Array.scan (+) 0.0 principal[k] |> Array.sumBy (fun x -> x * x))

let private asianCall (steps: Uncertain[]) : Uncertain =
    let prices =
        steps
        |> Array.scan (fun price z -> price * exp (0.03 / 64.0 + 0.025 * z)) (Uncertain.constant 100.0)
    exp -0.05 * Uncertain.max (Uncertain.mean (Array.tail prices) - 100.0) Uncertain.Zero

[<Fact>]
let ``under Sobol points a formula's normals are reordered where that helps, and only there`` () =
    let steps = Uncertain.inputs "z" 64 normal
    let reordered = meanOf 64L (VarianceReduction.sobol 1024 (asianCall steps))
    let call = asianCall steps
    let written = meanOf 64L (VarianceReduction.sobol 1024 (rand { return! call }))
    Expect.withinFiveErrors 5.83686 reordered.StandardError reordered.Value
    Assert.True(4.0 * reordered.StandardError < written.StandardError, $"{reordered} against {written}")
    let additive = Uncertain.sum [ for z in steps -> abs z ]
    Assert.True((FormulaDesigns.orderOf additive.Source).IsNone)

[<Fact>]
let ``under a design a path takes the bridge, unless its construction is chosen`` () =
    let stock = RandomProcess.geometricBrownian 100.0 0.05 0.2

    let price (method: Rand<float> -> Rand<float>) (source: RandomProcess<float>) =
        meanOf 20L (source |> RandomProcess.sample (TimeGrid.uniform 1.0 16) |> Rand.map SamplePath.mean |> method)

    let built (construction: PathConstruction) = RandomProcess.construction construction stock
    Expect.equal
        (price (VarianceReduction.sobol 64) (built PathConstruction.Bridge))
        (price (VarianceReduction.sobol 64) stock)
    Assert.NotEqual(
        price (VarianceReduction.sobol 64) (built PathConstruction.StepByStep),
        price (VarianceReduction.sobol 64) stock
    )
    Expect.equal
        (price VarianceReduction.antithetic (built PathConstruction.StepByStep))
        (price VarianceReduction.antithetic stock)

[<Fact>]
let ``by columns, every method keeps the mean of every kind of input, and lowers its variance`` () =
    let inputs: (Uncertain * float) list =
        [ for distribution in FormulaInputLaws.continuous do
              Uncertain.draw distribution, distribution.Mean
          for distribution in FormulaInputLaws.counts do
              if distribution.Variance > 0.0 then
                  Uncertain.drawCount distribution, distribution.Mean
          Uncertain.draw Rand.uniform, 0.5
          Uncertain.draw (Dist.categorical [ 1.0; 5.0 ] [ 1.0; 1.0 ]), 3.0
          Uncertain.compound (Dist.poisson 5.0) (Dist.gamma 2.0 1.0), 10.0 ]

    for formula, mean in inputs do
        let crude = meanOf 20_000L formula

        for replications, method in
            [ 10_000L, VarianceReduction.antithetic
              200L, VarianceReduction.latinHypercube 100
              50L, VarianceReduction.halton 400
              40L, VarianceReduction.sobol 256 >> VarianceReduction.antithetic ] do
            let found = meanOf replications (method formula)
            // A design can leave a step function with no error that its replications would show.
            Expect.withinFiveErrors mean crude.StandardError found.Value
            Assert.True(found.StandardError < crude.StandardError, $"{formula}: {found} against {crude}")

[<Fact>]
let ``an antithetic pair of a formula can be seen alone, as its estimator saw it`` () =
    let pairs = VarianceReduction.antithetic (exp (Uncertain.input "z" normal))
    let alone = [| for index in 0L .. 99L -> Seeded.eval 1L (Estimate.replication index pairs) |]
    Expect.close 1e-14 (Array.average alone) (meanOf 100L pairs).Value
