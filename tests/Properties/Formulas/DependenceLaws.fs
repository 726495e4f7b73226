[<Xunit.Trait("Area", "Formulas")>]
module Properties.DependenceLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private pair (r: float) : float[][] = [| [| 1.0; r |]; [| r; 1.0 |] |]
let private triple (a: float) (b: float) (c: float) : float[][] =
    [| [| 1.0; a; b |]; [| a; 1.0; c |]; [| b; c; 1.0 |] |]
let private uniform = Dist.uniform 0.0 1.0
let private uniforms (count: int) = [ for i in 1..count -> $"u{i}", uniform ]

[<Fact>]
let ``correlated inputs have Spearman's correlation under every view`` () =
    let u = Uncertain.correlated (triple 0.2 0.6 -0.3) (uniforms 3)
    let product = 12.0 * (u[0] - 0.5) * (u[2] - 0.5)

    for view in
        [ id
          Rand.map id
          VarianceReduction.antithetic
          VarianceReduction.stratified [ 4; 4 ]
          VarianceReduction.latinHypercube 16
          VarianceReduction.halton 16
          VarianceReduction.lattice 16 ] do
        Expect.estimates 0.6 (Seeded.eval 1L (Estimate.mean (Budget.samples 3000L) (view (product :> Rand<float>))))

    let precise = Seeded.eval 1L (Estimate.mean (Budget.samples 64L) (VarianceReduction.sobol 4096 product))
    Expect.estimates 0.6 precise
    // Normals with a correlation of 0.6 have this rank correlation.
    Assert.False(Expect.isWithinFiveErrors (6.0 / Math.PI * asin 0.3) precise.StandardError precise.Value)

[<Fact>]
let ``dependent inputs keep their margins, and Kendall's tau fixes the chance of a quadrant`` () =
    let size, count = Dist.logNormal 0.0 0.5, Dist.binomial 5 0.5
    let inputs = [ Uncertain.input "size" size; Uncertain.countInput "count" count ]
    let x = Uncertain.withKendall (pair 0.4) inputs

    for rows in [ Rand.array 10_000 (Uncertain.together x); Seeded.singly 10_000 (Uncertain.together x) ] do
        let draws = Seeded.eval 2L rows
        Expect.mean size.Mean (draws |> Array.map (fun row -> row[0]))
        Expect.mean count.Mean (draws |> Array.map (fun row -> row[1]))
        Expect.share 0.35 (draws |> Array.map (fun row -> row[0] > 1.0 && row[1] > 2.5))

    let y = Uncertain.withCopula (Dist.claytonCopula 1.0 2) inputs
    Expect.estimates
        (1.0 / 3.0)
        (Seeded.eval 1L (Estimate.probability (Budget.samples 10_000L) ((y[0] .< 1.0) &&& (y[1] .< 2.5))))
    Expect.refused "name" (fun () -> Seeded.eval 1L (x[0] + inputs[0]))

[<Fact>]
let ``a correlation of one is exact, and the graph shows each input's group and distribution`` () =
    let u, v = Uncertain.correlated (triple 1.0 -1.0 -1.0) (uniforms 3), Uncertain.correlated (pair 0.0) (uniforms 2)
    Assert.All(
        Seeded.eval 1L (Rand.array 600 (abs (u[0] - u[1]) + abs (u[0] + u[2] - 1.0))),
        fun miss -> Assert.True(miss < 1e-14)
    )
    let described (x: Uncertain) = x.Node.Operation :?> DependentInputOperation
    Expect.equal "u2" u[1].Node.Name
    Assert.Same(uniform, (described u[1]).Marginal.Model)
    Assert.Same((described u[0]).Group, (described u[2]).Group)
    Assert.NotSame((described u[0]).Group, (described v[0]).Group)

[<Fact>]
let ``an impossible matrix is refused with the nearest one, which is Higham's and is accepted`` () =
    let impossible = triple 1.0 0.0 1.0
    let nearest = Dependence.nearestCorrelation impossible
    // The example of section 4 of Higham (2002).
    Expect.close 1e-4 0.7607 (nearest[0][1])
    Expect.close 1e-3 0.1573 (nearest[0][2])
    let error = Expect.raises<ArgumentException>(fun () -> Uncertain.correlated impossible (uniforms 3) |> ignore)
    Assert.Contains("[[1, 0.7606", error.Message)
    Expect.mean 0.5 (Seeded.eval 1L (Rand.array 2000 (Uncertain.correlated nearest (uniforms 3)).[1]))
    Expect.refused "kendall" (fun () -> Uncertain.withKendall (triple 0.6 -0.1 0.6) (Uncertain.inputs "u" 3 uniform))

[<Fact>]
let ``Kendall's tau counts pairs, with ties`` () =
    let data = Seeded.eval 1L (Rand.array 60 (Rand.array 2 (Dist.poisson 3.0 |> Rand.map float)))
    let sum (i: int) (j: int) =
        Array.allPairs data data
        |> Array.sumBy (fun (a, b) -> float (sign (a[i] - b[i]) * sign (a[j] - b[j])))
    Expect.close 1e-13 (sum 0 1 / sqrt (sum 0 0 * sum 1 1)) ((Dependence.kendall data).[0].[1])

[<Fact>]
let ``Iman and Conover's method keeps each column's values and gives their ranks the correlation`` () =
    let data = Seeded.eval 1L (Rand.array 4000 (Rand.array 3 (Dist.exponential 1.0)))
    let reordered = Seeded.eval 2L (Dependence.imanConover (triple 0.7 -0.4 0.0) data)
    Expect.equal (Array.transpose data |> Array.map Array.sort) (Array.transpose reordered |> Array.map Array.sort)
    // 1 / sqrt n bounds the standard error of a rank correlation.
    let isMet (rows: float[][]) = Expect.isWithinFiveErrors 0.7 (1.0 / sqrt 4000.0) ((Dependence.spearman rows).[0].[1])
    Expect.equal (true, false) (isMet reordered, isMet data)

/// Each copula with its cdf, from Nelsen (2006), table 4.1.
let private archimedean: (Copula * (float[] -> float)) list =
    let clayton theta (u: float[]) = (1.0 + Array.sumBy (fun x -> x ** -theta - 1.0) u) ** (-1.0 / theta)
    let gumbel theta (u: float[]) = exp -(Array.sumBy (fun x -> (-log x) ** theta) u ** (1.0 / theta))

    let frank theta (u: float[]) =
        let whole = exp -theta - 1.0
        -log(1.0 + Array.fold (fun product x -> product * (exp (-theta * x) - 1.0) / whole) whole u) / theta

    [ for dimension in [ 2; 3 ] do
          Dist.claytonCopula 2.0 dimension, clayton 2.0
          Dist.gumbelCopula 1.8 dimension, gumbel 1.8
          Dist.frankCopula 5.0 dimension, frank 5.0
      Dist.frankCopula -4.0 2, frank -4.0 ]

[<Fact>]
let ``an Archimedean copula's draws and density follow its cdf`` () =
    for copula, cdf in archimedean do
        let point, step = Array.take copula.Dimension [| 0.4; 0.6; 0.7 |], 2e-4
        let below = Seeded.eval 1L (Rand.array 10_000 copula) |> Array.map (Array.forall2 (>) point)
        Expect.share (cdf point) below
        Assert.ThrowsAny<exn>(fun () -> Expect.share (Array.reduce (*) point) below) |> ignore

        let differentiate (f: float[] -> float) (i: int) (u: float[]) =
            (f (Array.updateAt i (u[i] + step) u) - f (Array.updateAt i (u[i] - step) u)) / (2.0 * step)

        Expect.close 1e-4 (Seq.fold differentiate cdf (seq { 0 .. point.Length - 1 }) point) (copula.Density point)

[<Fact>]
let ``a fit recovers its copula from the ranks, and prefers it to another family`` () =
    for family, copula, truth in
        [ CopulaFamily.Clayton, Dist.claytonCopula 2.0 2, 2.0
          CopulaFamily.Gumbel, Dist.gumbelCopula 2.0 3, 2.0
          CopulaFamily.Frank, Dist.frankCopula -8.0 2, -8.0
          CopulaFamily.StudentT, Dist.tCopula 2.0 (pair 0.6), 0.6 ] do
        let data = Seeded.eval 3L (Rand.array 300 (copula |> Rand.map (Array.map log)))
        let fit = Dependence.fitCopula family data
        let gaussian = Dependence.fitCopula CopulaFamily.Gaussian data
        // The two elliptical families share their estimate of the correlation, and this one's error costs less.
        let error = (if family = CopulaFamily.StudentT then gaussian else fit).StandardErrors[0]
        Expect.withinFiveErrors truth error fit.Parameters[0]
        Assert.False(Expect.isWithinFiveErrors 0.0 error fit.Parameters[0])
        Assert.True(fit.Aic < gaussian.Aic, string family)
