[<Xunit.Trait("Area", "Formulas")>]
module Properties.FormulaInputLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private normal = Dist.normal 0.0 1.0
let private meanOf (formula: Uncertain) : Estimate = Seeded.eval 1L (Estimate.mean (Budget.samples 200_000L) formula)

/// Each has a column sampler of its own, or takes another branch of one.
let continuous: Univariate<float> list =
    [ Dist.normal 1.0 2.0
      Dist.logNormal 0.5 0.8
      Dist.triangular 0.0 1.0 3.0
      Dist.pert 0.0 1.0 3.0
      Dist.pert 0.0 0.0 3.0
      Dist.beta 2.0 5.0
      Dist.beta 0.5 2.0
      Dist.gamma 1.0 2.0
      Dist.gamma 30.0 2.0
      Dist.gamma 0.3 2.0
      Dist.weibull 1.5 2.0
      Dist.truncate -0.5 2.0 normal
      Dist.truncate 1.0 infinity (Dist.logNormal 0.0 1.0)
      Dist.truncate 5.0 infinity (Dist.normal 1.0 2.0)
      Dist.truncate -9.0 -8.0 normal
      Dist.truncate -0.1 0.2 normal
      Dist.truncate 1.0 1.0001 normal
      Dist.weightedEmpirical [ 1.0; 2.5; 7.0 ] [ 1.0; 2.0; 3.0 ]
      Dist.empirical (List.init 30 (float >> sqrt)) ]

let counts: Univariate<int> list =
    [ Dist.bernoulli 0.3
      Dist.bernoulli 1.0
      Dist.binomial 5 0.4
      Dist.poisson 3.0
      Dist.poisson 900.0
      Dist.poisson 1e6
      Dist.negativeBinomial 2.0 0.3
      Dist.uniformInteger -20 20
      Dist.alias [ 0.0; 1.0; 0.0; 3.0; 0.0 ] ]

[<Fact>]
let ``an input follows its distribution in columns, singly and by inversion`` () =
    Law.all
        [ for distribution in continuous do
              Law.follows distribution (Uncertain.input "x" distribution)
          for distribution in counts do
              Law.follows distribution (Uncertain.countInput "n" distribution |> Rand.map int) ]
    |> Law.check 1e-6 1L

[<Fact>]
let ``a categorical input takes its values with their weights`` () =
    let values, weights = [ 7; 2; 40; 2 ], [ 1.0; 2.0; 3.0; 4.0 ]
    let exact = Dist.weightedEmpirical (List.map float values) weights

    Law.all
        [ Law.follows exact (Uncertain.drawCount (Dist.categorical values weights))
          Law.follows exact (Uncertain.drawNamed "x" (Dist.categorical (List.map float values) weights)) ]
    |> Law.check 1e-6 1L

/// Pearson's statistic for normals, on cells as fine as the ziggurat's layers, in standard deviations from its mean.
let private misfit (formula: Uncertain) : float * float[] =
    let cells, draws = 4000, 20_000_000
    let counts, beyond = Array.zeroCreate<float> cells, ResizeArray()

    for seed in 1L .. 20L do
        for row in
            Seeded.eval
                seed
                (Rand.array
                    (draws / 20)
                    (Uncertain.combine (fun x p -> struct (x, p)) formula (Uncertain.normalCdf formula))) do
            let struct (x, p) = row
            let cell = min (cells - 1) (int (p * float cells))
            counts[cell] <- counts[cell] + 1.0
            if abs x > 3.5 then beyond.Add(abs x)

    let expected = float draws / float cells
    let statistic = counts |> Array.sumBy (fun count -> (count - expected) ** 2.0 / expected)
    (statistic - float (cells - 1)) / sqrt (2.0 * float (cells - 1)), beyond.ToArray()

[<Fact>]
let ``column normals fit in fine cells and in the tails, and would not without the ziggurat's overhangs`` () =
    let z = Uncertain.draw normal
    let excess, beyond = misfit z
    Expect.withinFiveErrors 0.0 1.0 excess

    for x in [ 3.5; 3.8; 4.1; 4.5 ] do
        let expected = 4e7 * normal.Survival x
        Expect.withinFiveErrors expected (sqrt expected) (float (beyond |> Array.filter ((<) x)).Length)

    // This moves less probability than the overhangs hold.
    Assert.True(fst (misfit (Uncertain.choose (abs z .> 3.4) (0.5 * z) z)) > 5.0)

[<Theory; InlineData(0.2); InlineData(3.0); InlineData(40.0); InlineData(3000.0)>]
let ``a compound sum has as many terms as its count, and the distribution of a plain sum`` (rate: float) =
    let count = Uncertain.countInput "n" (Dist.poisson rate)
    Expect.equal
        (Array.zeroCreate 700)
        (Seeded.eval 1L (Rand.array 700 (Uncertain.compoundOf count (Rand.constant 1.0) - count)))
    let term = Dist.exponential 2.0
    let plain =
        Dist.poisson rate
        |> Rand.bind (fun n -> if n = 0 then Rand.constant 0.0 else Dist.gamma (float n) 2.0)
    Law.agree plain (Uncertain.compound (Dist.poisson rate) term)
    |> Law.samples 6000
    |> Law.check 1e-6 1L

[<Fact>]
let ``a huge term of a compound sum does not touch the next row's`` () =
    let term = Rand.chance 0.1 |> Rand.map (fun huge -> if huge then infinity else 1.0)
    let sums = Seeded.eval 1L (Rand.array 5000 (Uncertain.compound (Dist.uniformInteger 2 2) term))
    Expect.share 0.81 (sums |> Array.map ((=) 2.0))

[<Fact>]
let ``a term that is a formula is drawn anew for each claim`` () =
    let ceded = Uncertain.clamp 0.0 1.0 (Uncertain.input "claim" (Dist.exponential 1.0) - 1.0)
    let total = Uncertain.compound (Dist.poisson 3.0) ceded
    let mean, square = 3.0 * (exp -1.0 - exp -2.0), 2.0 * (exp -1.0 - 2.0 * exp -2.0)
    Expect.estimates mean (meanOf total)
    Expect.estimates (3.0 * square) (meanOf ((total - mean) ** 2.0))

[<Fact>]
let ``a distribution with uncertain parameters is their mixture`` () =
    let rate = Uncertain.input "rate" (Dist.gamma 2.0 0.5)
    let mean, sd = Uncertain.draw (Dist.normal 1.0 3.0), Uncertain.parameter "sd" 4.0

    Law.all
        [ Law.follows (Dist.negativeBinomial 2.0 (1.0 / 3.0)) (rate |> Uncertain.given Dist.poisson |> Rand.map int)
          Law.follows (Dist.normal 1.0 5.0) (Uncertain.given2 Dist.normal mean sd)
          Law.follows (Dist.normal 0.0 4.0) (Uncertain.givenAll (fun p -> Dist.normal p[0] p[1]) [ mean; sd ] - mean) ]
    |> Law.samples 50_000
    |> Law.check 1e-6 1L

[<Fact>]
let ``the components of a vector input come from one draw, and a vector of inputs is independent`` () =
    let v =
        Uncertain.vectorInput
            "v"
            3
            (Dist.multivariateNormal [ 0.0; 5.0; 0.0 ] [ [ 1.0; 0.0; 0.6 ]; [ 0.0; 1.0; 0.0 ]; [ 0.6; 0.0; 1.0 ] ])
    let w = Uncertain.inputs "w" 2 normal
    Expect.estimates 5.6 (meanOf (v[0] * v[2] + v[1] + w[0] * w[1]))
    Expect.mean 5.6 (Seeded.eval 1L (Rand.array 20_000 (rand { return! v[0] * v[2] + v[1] })))
    Expect.equal "v[2] * w[1]" (string (v[2] * w[1]))

[<Fact>]
let ``named events are independent, and combine as events do`` () =
    let a, b = Condition.chance "a" 0.3, Condition.chance "b" 0.5

    for expected, event in
        [ 0.15, Condition.all [ a; b ]; 0.65, Condition.any [ a; b ]; 0.7, Condition.not a; 0.3, a &&& a ] do
        Expect.estimates expected (Seeded.eval 1L (Estimate.probability (Budget.samples 100_000L) event))
        Expect.estimates expected (meanOf (Uncertain.indicator event))

[<Fact>]
let ``inputs that share a distribution share its table`` () =
    let table (model: Rand<int>) = (DiscreteColumns.quantileOfCounts model).Value
    let values = Dist.empirical [ 1.0 .. 99.0 ]
    Assert.Same(table (Dist.poisson 700.0), table (Dist.poisson 700.0))
    Assert.Same((DiscreteColumns.quantileOfNumbers values).Value, (DiscreteColumns.quantileOfNumbers values).Value)
