// A module cannot span files, and this one lists every family.
// fsharplint:disable MaxLinesInFile
namespace MonteCarlo.FSharp

open MonteCarlo
open MonteCarlo.FamilyParts

/// The families that `Fitting.fit` takes. Parameters have the names and the order of the family's function in `Dist`.
[<RequireQualifiedAccess>]
module FitFamily =
    /// <summary>
    /// Defines your own family of distributions of <c>float</c> or <c>int</c>. Its likelihood must be smooth in the
    /// parameters.
    /// </summary>
    /// <param name="name">The name shown in results.</param>
    /// <param name="parameters">
    /// Each parameter's name, starting value, and lower and upper bounds. The bounds are excluded, and may be infinite.
    /// </param>
    /// <param name="distributionOf">
    /// Makes the distribution from the parameters' values. It may reject them by throwing an <c>ArgumentException</c>.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// A parameter's name is repeated, or its starting value is not strictly between its bounds.
    /// </exception>
    let create
        (name: string)
        (parameters: seq<string * float * float * float>)
        (distributionOf: float[] -> Univariate<'T>)
        : FitFamily<'T> =
        custom name parameters distributionOf

    /// <summary>Holds one parameter of a family at a known value, so that it is not estimated.</summary>
    /// <param name="name">The parameter's name, as in <c>ParameterNames</c>.</param>
    /// <param name="value">The parameter's value.</param>
    /// <param name="family">The family to restrict.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The family has no such parameter, or the value is outside its range.
    /// </exception>
    let fix (name: string) (value: float) (family: FitFamily<'T>) : FitFamily<'T> =
        Require.notNull (nameof family) family
        let index = family.IndexOf name
        let bound = family.Definition.Parameters[index]

        if not (bound.Allows value) then
            Require.fail
                (nameof value)
                $"be strictly between {Require.show bound.Lower} and {Require.show bound.Upper}"
                value

        FitFamily { family.Definition with Fixed = Array.updateAt index value family.Definition.Fixed }

    /// The normal family, with parameters mean and sd.
    let normal: FitFamily<float> =
        let family =
            define "normal" [ real "mean"; positive "sd" ] anyValue (fun p -> Dist.normal p[0] p[1]) (fun s ->
                [ [| s.Mean; s.Sd |] ])
        FitFamily { family with Sum = ExactSums.normal }

    /// The lognormal family, with parameters mu and sigma.
    let logNormal: FitFamily<float> =
        let family =
            define
                "lognormal"
                [ real "mu"; positive "sigma" ]
                positiveValues
                (fun p -> Dist.logNormal p[0] p[1])
                (fun s -> [ [| s.LogMean; s.LogSd |] ])
        FitFamily { family with Sum = ExactSums.logNormal }

    /// The exponential family, with parameter rate.
    let exponential: FitFamily<float> =
        let family =
            define "exponential" [ positive "rate" ] fromZero (fun p -> Dist.exponential p[0]) (fun s ->
                [ [| 1.0 / s.Mean |] ])
        FitFamily { family with Sum = ExactSums.exponential }

    /// The gamma family, with parameters shape and rate.
    let gamma: FitFamily<float> =
        let family =
            define
                "gamma"
                [ positive "shape"; positive "rate" ]
                positiveValues
                (fun p -> Dist.gamma p[0] p[1])
                (fun s ->
                    [ [| pown (s.Mean / s.Sd) 2; s.Mean / s.Sd / s.Sd |]; [| 1.0 / s.LogSd; 1.0 / s.LogSd / s.Mean |] ])
        FitFamily { family with Sum = ExactSums.gamma }

    /// The Weibull family, with parameters shape and scale.
    let weibull: FitFamily<float> =
        let family =
            define
                "Weibull"
                [ positive "shape"; positive "scale" ]
                positiveValues
                (fun p -> Dist.weibull p[0] p[1])
                (fun s -> [ [| 1.28 / s.LogSd; exp (s.LogMean + 0.45 * s.LogSd) |]; [| 1.0; s.Mean |] ])
        FitFamily { family with Sum = ExactSums.weibull }

    /// The chi-squared family, with parameter df.
    let chiSquared: FitFamily<float> =
        define "chi-squared" [ positive "df" ] positiveValues (fun p -> Dist.chiSquared p[0]) (fun s ->
            [ [| s.Mean |] ])
        |> FitFamily

    /// The beta family, with parameters a and b.
    let beta: FitFamily<float> =
        let family =
            define "beta" [ positive "a"; positive "b" ] proportions (fun p -> Dist.beta p[0] p[1]) (fun s ->
                [ [| s.Mean * concentration s; (1.0 - s.Mean) * concentration s |] ])
        FitFamily { family with Sum = ExactSums.beta }

    /// The log-gamma family, with parameters shape and rate.
    let logGamma: FitFamily<float> =
        define "log-gamma" [ positive "shape"; positive "rate" ] anyValue (fun p -> Dist.logGamma p[0] p[1]) (fun s ->
            [ [| 1.0 / s.Sd; exp -s.Mean / s.Sd |]; [| pown s.Sd -2; exp -s.Mean * pown s.Sd -2 |] ])
        |> FitFamily

    /// The inverse gamma family, with parameters shape and scale.
    let inverseGamma: FitFamily<float> =
        let family =
            define
                "inverse gamma"
                [ positive "shape"; positive "scale" ]
                positiveValues
                (fun p -> Dist.inverseGamma p[0] p[1])
                (fun s -> [ [| pown s.LogSd -2; exp s.LogMean * pown s.LogSd -2 |]; [| 1.0; exp s.LogMean |] ])
        FitFamily { family with Sum = ExactSums.inverseGamma }

    /// The inverse Gaussian family, with parameters mean and shape.
    let inverseGaussian: FitFamily<float> =
        let family =
            define
                "inverse Gaussian"
                [ positive "mean"; positive "shape" ]
                positiveValues
                (fun p -> Dist.inverseGaussian p[0] p[1])
                (fun s ->
                    [ [| s.Mean; 1.0 / s.Average(fun x -> 1.0 / x) |]; [| s.Mean; s.Mean * pown (s.Mean / s.Sd) 2 |] ])
        FitFamily { family with Sum = ExactSums.inverseGaussian }

    /// The location-scale Student's t family, with parameters df, location and scale.
    let studentT: FitFamily<float> =
        let family =
            define
                "Student t"
                [ positive "df"; real "location"; positive "scale" ]
                anyValue
                (fun p -> Dist.locationScale p[1] p[2] (Dist.studentT p[0]))
                (fun s -> [ [| 4.0; s.Median; 1.3 * s.Spread |] ])
        FitFamily { family with Sum = ExactSums.studentT }

    /// The F family, with parameters df1 and df2.
    let fisherF: FitFamily<float> =
        define "F" [ positive "df1"; positive "df2" ] positiveValues (fun p -> Dist.fisherF p[0] p[1]) (fun s ->
            [ [| 4.0 / s.LogSd; 4.0 / s.LogSd |] ])
        |> FitFamily

    /// The Cauchy family, with parameters location and scale.
    let cauchy: FitFamily<float> =
        let family =
            define "Cauchy" [ real "location"; positive "scale" ] anyValue (fun p -> Dist.cauchy p[0] p[1]) (fun s ->
                [ [| s.Median; s.Spread |] ])
        FitFamily { family with Sum = ExactSums.cauchy }

    /// The Laplace family, with parameters location and scale. For censored or truncated data, fix the location.
    let laplace: FitFamily<float> =
        let family =
            define "Laplace" [ real "location"; positive "scale" ] anyValue (fun p -> Dist.laplace p[0] p[1]) (fun s ->
                [ [| s.Median; s.Sd |] ])
        FitFamily { family with Corners = [ median ] }

    /// The logistic family, with parameters location and scale.
    let logistic: FitFamily<float> =
        let family =
            define
                "logistic"
                [ real "location"; positive "scale" ]
                anyValue
                (fun p -> Dist.logistic p[0] p[1])
                (fun s -> [ [| s.Median; 0.55 * s.Sd |] ])
        FitFamily { family with Sum = ExactSums.logistic }

    /// The Rayleigh family, with parameter scale.
    let rayleigh: FitFamily<float> =
        let family =
            define "Rayleigh" [ positive "scale" ] positiveValues (fun p -> Dist.rayleigh p[0]) (fun s ->
                [ [| 0.8 * s.Mean |] ])
        FitFamily { family with Sum = ExactSums.rayleigh }

    /// The half normal family, with parameter scale.
    let halfNormal: FitFamily<float> =
        let family =
            define "half normal" [ positive "scale" ] fromZero (fun p -> Dist.halfNormal p[0]) (fun s ->
                [ [| 1.25 * s.Mean |] ])
        FitFamily { family with Sum = ExactSums.halfNormal }

    /// The Pareto family, with parameters shape and scale. Unless the scale is fixed, its estimate is the least value.
    let pareto: FitFamily<float> =
        let family =
            define
                "Pareto"
                [ positive "shape"; positive "scale" ]
                positiveValues
                (fun p -> Dist.pareto p[0] p[1])
                (fun s -> [ [| 1.0 / s.LogSd; 1.0 |] ])
        FitFamily { family with Sum = ExactSums.pareto; Corners = [ lowerEnd 1 (fun p n -> p[1] / (n * p[0])) ] }

    /// The Lomax family, with parameters shape and scale.
    let lomax: FitFamily<float> =
        let family =
            define "Lomax" [ positive "shape"; positive "scale" ] fromZero (fun p -> Dist.lomax p[0] p[1]) (fun s ->
                [ [| 3.0; 2.0 * s.Mean |]; [| 1.0; s.Median |] ])
        FitFamily { family with Sum = ExactSums.lomax }

    /// The Gumbel family, with parameters location and scale.
    let gumbel: FitFamily<float> =
        let family =
            define "Gumbel" [ real "location"; positive "scale" ] anyValue (fun p -> Dist.gumbel p[0] p[1]) (fun s ->
                [ [| s.Mean - 0.45 * s.Sd; 0.78 * s.Sd |] ])
        FitFamily { family with Sum = ExactSums.gumbel }

    /// The Gumbel family for minima, with parameters location and scale.
    let gumbelMin: FitFamily<float> =
        let family =
            define
                "Gumbel of minima"
                [ real "location"; positive "scale" ]
                anyValue
                (fun p -> Dist.gumbelMin p[0] p[1])
                (fun s -> [ [| s.Mean + 0.45 * s.Sd; 0.78 * s.Sd |] ])
        FitFamily { family with Sum = ExactSums.gumbelMin }

    /// The generalised extreme value family, with parameters location, scale and shape (above -1).
    let generalizedExtremeValue: FitFamily<float> =
        let family =
            define
                "generalised extreme value"
                [ real "location"; positive "scale"; tailShape ]
                anyValue
                (fun p -> Dist.generalizedExtremeValue p[0] p[1] p[2])
                (fun s ->
                    [ [| s.Mean - 0.45 * s.Sd; 0.78 * s.Sd; 0.0 |]
                      [| s.Median - 0.4 * s.Spread; s.Spread; 0.3 |]
                      [| s.Median - 0.3 * s.Spread; 0.7 * s.Spread; 0.8 |]
                      [| s.Mean - 0.35 * s.Sd; s.Sd; -0.2 |] ])
        FitFamily { family with Sum = ExactSums.generalizedExtremeValue; IsRegular = fun p -> p[2] > -0.5 }

    /// The generalised Pareto family, with parameters location, scale and shape (above -1). The location is 0 unless it
    /// is fixed elsewhere.
    let generalizedPareto: FitFamily<float> =
        let family =
            define
                "generalised Pareto"
                [ real "location"; positive "scale"; tailShape ]
                anyValue
                (fun p -> Dist.generalizedPareto p[0] p[1] p[2])
                (fun s -> [ [| 0.0; s.Sd; 0.05 |]; [| 0.0; s.Spread; 0.5 |] ])
        FitFamily
            { family with
                Sum = ExactSums.generalizedPareto
                Fixed = [| 0.0; nan; nan |]
                IsRegular = fun p -> p[2] > -0.5 }

    /// The uniform family, with parameters lower and upper, whose estimates are the least and greatest values.
    let uniform: FitFamily<float> =
        let family =
            define "uniform" [ real "lower"; real "upper" ] anyValue (fun p -> Dist.uniform p[0] p[1]) (fun _ ->
                [ [| 0.0; 1.0 |] ])
        FitFamily { family with Corners = [ lowerEnd 0 spacing; upperEnd 1 spacing ] }

    /// The log-logistic family, with parameters shape and scale.
    let logLogistic: FitFamily<float> =
        let family =
            define
                "log-logistic"
                [ positive "shape"; positive "scale" ]
                positiveValues
                (fun p -> Dist.logLogistic p[0] p[1])
                (fun s -> [ [| 1.8 / s.LogSd; exp s.LogMean |] ])
        FitFamily { family with Sum = ExactSums.logLogistic }

    /// The log-uniform family, with parameters lower and upper, whose estimates are the least and greatest values.
    let logUniform: FitFamily<float> =
        let family =
            define
                "log-uniform"
                [ positive "lower"; positive "upper" ]
                positiveValues
                (fun p -> Dist.logUniform p[0] p[1])
                (fun _ -> [ [| 1.0; 2.0 |] ])
        FitFamily { family with Corners = [ lowerEnd 0 (logSpacing 0); upperEnd 1 (logSpacing 1) ] }

    /// The Burr family, with parameters c, k and scale.
    let burr: FitFamily<float> =
        define
            "Burr"
            [ positive "c"; positive "k"; positive "scale" ]
            positiveValues
            (fun p -> Dist.burr p[0] p[1] p[2])
            (fun s -> [ [| 1.8 / s.LogSd; 1.0; exp s.LogMean |] ])
        |> FitFamily

    /// The Fréchet family, with parameters shape and scale.
    let frechet: FitFamily<float> =
        define
            "Fréchet"
            [ positive "shape"; positive "scale" ]
            positiveValues
            (fun p -> Dist.frechet p[0] p[1])
            (fun s -> [ [| 1.28 / s.LogSd; exp (s.LogMean - 0.45 * s.LogSd) |] ])
        |> FitFamily

    /// The skew normal family, with parameters location, scale and shape.
    let skewNormal: FitFamily<float> =
        define
            "skew normal"
            [ real "location"; positive "scale"; real "shape" ]
            anyValue
            (fun p -> Dist.skewNormal p[0] p[1] p[2])
            (fun s -> [ [| s.Mean - s.Sd; 1.4 * s.Sd; 2.0 |]; [| s.Mean + s.Sd; 1.4 * s.Sd; -2.0 |] ])
        |> FitFamily

    /// The Johnson SU family, with parameters gamma, delta, location and scale.
    let johnsonSU: FitFamily<float> =
        define
            "Johnson SU"
            [ real "gamma"; positive "delta"; real "location"; positive "scale" ]
            anyValue
            (fun p -> Dist.johnsonSU p[0] p[1] p[2] p[3])
            (fun s -> [ [| 0.0; 1.5; s.Median; 2.0 * s.Spread |] ])
        |> FitFamily

    /// The generalised gamma family, with parameters shape, power and scale.
    let generalizedGamma: FitFamily<float> =
        define
            "generalised gamma"
            [ positive "shape"; positive "power"; positive "scale" ]
            positiveValues
            (fun p -> Dist.generalizedGamma p[0] p[1] p[2])
            (fun s -> [ [| 1.0; 1.28 / s.LogSd; exp (s.LogMean + 0.45 * s.LogSd) |] ])
        |> FitFamily

    /// The beta prime family, with parameters a and b.
    let betaPrime: FitFamily<float> =
        define "beta prime" [ positive "a"; positive "b" ] positiveValues (fun p -> Dist.betaPrime p[0] p[1]) (fun s ->
            [ [| 2.0 * exp s.LogMean; 2.0 |]; [| 2.0; 2.0 * exp -s.LogMean |] ])
        |> FitFamily

    /// The half Cauchy family, with parameter scale.
    let halfCauchy: FitFamily<float> =
        define "half Cauchy" [ positive "scale" ] fromZero (fun p -> Dist.halfCauchy p[0]) (fun s -> [ [| s.Spread |] ])
        |> FitFamily

    /// The half t family, with parameters df and scale.
    let halfStudentT: FitFamily<float> =
        define "half t" [ positive "df"; positive "scale" ] fromZero (fun p -> Dist.halfStudentT p[0] p[1]) (fun s ->
            [ [| 4.0; 2.0 * s.Spread |] ])
        |> FitFamily

    /// The Poisson family, with parameter mean.
    let poisson: FitFamily<int> =
        define "Poisson" [ positive "mean" ] fromZero (fun p -> Dist.poisson p[0]) (fun s -> [ [| s.Mean |] ])
        |> FitFamily

    /// The Bernoulli family, with parameter p.
    let bernoulli: FitFamily<int> =
        define "Bernoulli" [ chance "p" ] (upTo 1) (fun p -> Dist.bernoulli p[0]) (fun _ -> [ [| 0.5 |] ])
        |> FitFamily

    /// The binomial family for a known number of trials, with parameter p.
    let binomial (trials: int) : FitFamily<int> =
        Require.atLeast (nameof trials) 1 trials
        define "binomial" [ chance "p" ] (upTo trials) (fun p -> Dist.binomial trials p[0]) (fun s ->
            [ [| 0.5 |]; [| s.Mean / float trials |] ])
        |> FitFamily

    /// The beta-binomial family for a known number of trials, with parameters a and b.
    let betaBinomial (trials: int) : FitFamily<int> =
        Require.atLeast (nameof trials) 1 trials
        define
            "beta-binomial"
            [ positive "a"; positive "b" ]
            (upTo trials)
            (fun p -> Dist.betaBinomial trials p[0] p[1])
            (fun _ -> [ [| 1.0; 1.0 |] ])
        |> FitFamily

    /// The geometric family on 1, 2, 3 and so on, with parameter p.
    let geometric: FitFamily<int> =
        define "geometric from 1" [ chance "p" ] positiveValues (fun p -> Dist.geometric p[0]) (fun s ->
            [ [| 1.0 / (0.1 + s.Mean) |] ])
        |> FitFamily

    /// The geometric family on 0, 1, 2 and so on, with parameter p.
    let geometricFromZero: FitFamily<int> =
        define "geometric" [ chance "p" ] fromZero (fun p -> Dist.geometricFromZero p[0]) (fun s ->
            [ [| 1.0 / (1.1 + s.Mean) |] ])
        |> FitFamily

    /// The negative binomial family, with parameters successes and p.
    let negativeBinomial: FitFamily<int> =
        define
            "negative binomial"
            [ positive "successes"; chance "p" ]
            fromZero
            (fun p -> Dist.negativeBinomial p[0] p[1])
            (fun s -> [ [| size s; size s / (size s + s.Mean) |] ])
        |> FitFamily

    /// The negative binomial family, with parameters size and mean. The variance is mean + mean^2 / size.
    let negativeBinomialOfMean: FitFamily<int> =
        define
            "negative binomial by mean"
            [ positive "size"; positive "mean" ]
            fromZero
            (fun p -> Dist.negativeBinomial p[0] (p[0] / (p[0] + p[1])))
            (fun s -> [ [| size s; s.Mean |] ])
        |> FitFamily

    /// The Zipf family for a known number of ranks, with parameter exponent.
    let zipf (count: int) : FitFamily<int> =
        Require.atLeast (nameof count) 1 count
        define "Zipf" [ positive "exponent" ] (upTo count) (fun p -> Dist.zipf count p[0]) (fun _ -> [ [| 1.0 |] ])
        |> FitFamily

    /// The zero-inflated Poisson family, with parameters p (the probability of an extra zero) and mean (of the Poisson
    /// part).
    let zeroInflatedPoisson: FitFamily<int> =
        define
            "zero-inflated Poisson"
            [ chance "p"; positive "mean" ]
            fromZero
            (fun p -> Dist.zeroInflated p[0] (Dist.poisson p[1]))
            (fun s -> [ [| 0.3; 1.4 * s.Mean |] ])
        |> FitFamily

    /// The zero-inflated negative binomial family, with parameters p (the probability of an extra zero), and size and
    /// mean (of the negative binomial part).
    let zeroInflatedNegativeBinomial: FitFamily<int> =
        define
            "zero-inflated negative binomial"
            [ chance "p"; positive "size"; positive "mean" ]
            fromZero
            (fun p -> Dist.zeroInflated p[0] (Dist.negativeBinomial p[1] (p[1] / (p[1] + p[2]))))
            (fun s -> [ [| 0.3; 2.0 * size s; 1.4 * s.Mean |] ])
        |> FitFamily
