[<Xunit.Trait("Area", "Filtering")>]
module Properties.SquareRootFilterLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private centred (variances: float list) : MultivariateNormal =
    let size = variances.Length
    Dist.multivariateNormal
        (Array.zeroCreate size)
        (Array2D.init size size (fun i j -> if i = j then variances[i] else 0.0))

let private expectNormal (mean: float) (variance: float) (index: int) (found: MultivariateNormal) : unit =
    Expect.close 1e-10 mean found.Mean[index]
    Expect.close 1e-10 variance found.Covariance[index, index]

[<Theory; InlineData(1e7); InlineData(1e30)>]
let ``a vague prior does not hide precise readings`` (prior: float) =
    // In the limit these are least-squares fits. The likelihoods at a prior of 1e7 are from 80-digit arithmetic.
    let sensors =
        LinearGaussian.create
            (centred [ prior ])
            [ [ 1.0 ] ]
            (centred [ 1e-6 ])
            [ [ 1.0 ]; [ 1.0 ]; [ 1.0 ] ]
            (centred [ 1e-8; 1e-8; 1e-8 ])
        |> Kalman.run [| [| 0.0502; 0.05; 0.0498 |] |]

    expectNormal 0.05 (1e-8 / 3.0) 0 sensors.Filtered[0]
    Expect.close 1e-7 (3.0555111744 - 0.5 * log (prior / 1e7)) sensors.LogLikelihood

    let trend =
        LinearGaussian.create
            (centred [ prior; prior ])
            [ [ 1.0; 1.0 ]; [ 0.0; 1.0 ] ]
            (centred [ 0.0; 0.0 ])
            [ [ 1.0; 0.0 ] ]
            (centred [ 1e-8 ])
        |> Kalman.run [| [| 1.0 |]; [| 1.1001 |]; [| 1.2003 |]; [| 1.3003 |] |]

    expectNormal 0.10011 2e-9 1 trend.Filtered[3]
    expectNormal 1.00001 7e-9 0 trend.Smoothed[0]
    expectNormal 0.10011 2e-9 1 trend.Smoothed[0]
    Expect.close 1e-7 (-3.221035227103 - log (prior / 1e7)) trend.LogLikelihood

[<Fact>]
let ``a moving average seen without error is its joint normal distribution given the data`` () =
    // The state is this shock and the one before. Its filtered covariance tends to zero geometrically.
    let count, theta = 60, 0.4
    let data = Rand.array count (Dist.normal 0.0 1.0) |> Seeded.eval 1L

    let run =
        LinearGaussian.create
            (centred [ 1.0; 1.0 ])
            [ [ 0.0; 0.0 ]; [ 1.0; 0.0 ] ]
            (centred [ 1.0; 0.0 ])
            [ [ 1.0; theta ] ]
            (centred [ 0.0 ])
        |> Kalman.run (data |> Array.map Array.singleton)

    // Coordinate 0 is the shock before the first reading, and the rest are the readings.
    let covariance (i: int) (j: int) =
        if i = j then (if i = 0 then 1.0 else 1.0 + theta * theta)
        elif abs (i - j) = 1 then theta
        else 0.0

    let joint =
        Dist.multivariateNormal (Array.zeroCreate (count + 1)) (Array2D.init (count + 1) (count + 1) covariance)
    let exact = joint.Conditional([ 1..count ], data)
    expectNormal exact.Mean[0] exact.Covariance[0, 0] 1 run.Smoothed[0]
    Expect.close 1e-12 (joint.Marginal([ 1..count ]).LogDensity data) run.LogLikelihood

[<Fact>]
let ``a reading that others determine adds nothing, unless it contradicts them`` () =
    let model =
        LinearGaussian.create
            (centred [ 2.0; 3.0 ])
            [ [ 1.0; 0.0 ]; [ 0.0; 1.0 ] ]
            (centred [ 0.0; 0.0 ])
            [ [ 0.3; 0.7 ] ]
            (centred [ 0.0 ])

    let repeated = Kalman.run (Array.create 50 [| 0.9 |]) model
    Expect.close 1e-13 ((Dist.normal 0.0 (sqrt 1.65)).LogDensity 0.9) repeated.LogLikelihood
    expectNormal (0.6 * 0.9 / 1.65) (2.0 - 0.36 / 1.65) 0 repeated.Smoothed[0]
    Expect.equal -infinity (Kalman.run [| [| 0.9 |]; [| 0.91 |] |] model).LogLikelihood

[<Fact>]
let ``an entry that is NaN is a sensor that was not read`` () =
    let walk (measurement: float list list) (error: MultivariateNormal) =
        LinearGaussian.create (centred [ 4.0 ]) [ [ 0.9 ] ] (centred [ 1.0 ]) measurement error

    let errors = Dist.multivariateNormal [ 0.1; 0.2 ] [ [ 1.0; 0.6 ]; [ 0.6; 2.0 ] ]
    let both, data = walk [ [ 1.0 ]; [ 3.0 ] ] errors, [| [| nan; 1.0 |]; [| nan; nan |]; [| nan; -2.0 |] |]
    let exact = walk [ [ 3.0 ] ] (errors.Marginal [ 1 ]) |> Kalman.run [| [| 1.0 |]; [||]; [| -2.0 |] |]
    let run = Kalman.run data both
    Expect.close 1e-13 exact.LogLikelihood run.LogLikelihood

    for t in 0..2 do
        expectNormal exact.Smoothed[t].Mean[0] exact.Smoothed[t].Covariance[0, 0] 0 run.Smoothed[t]
