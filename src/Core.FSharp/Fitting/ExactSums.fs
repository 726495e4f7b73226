namespace MonteCarlo

open System
open MathNet.Numerics

/// A fast form of the log likelihood of exact values that each count once.
[<NoEquality; NoComparison>]
type internal ExactSum =
    /// A function of sufficient statistics, which is differentiated automatically.
    | Sufficient of (VarVector -> Var)
    /// A pass of vector kernels. Where its result is not finite, the distribution's own log density decides.
    | Vectorized of (float[] -> float)
    /// The sum of the distribution's own log density.
    | Termwise

/// The fast log likelihoods of the common families, with parameters in the order of their functions in `Dist`.
module internal ExactSums =
    /// Beyond this power, log(1 + x) loses too much to the rounding of its argument.
    [<Literal>]
    let private LargestPower: float = 1e4

    let private sumOf (transform: ArraySegment<float> -> ArraySegment<float>) (values: float[]) : float =
        DataBlock.total values (transform >> DataBlock.sum)

    /// The normal log likelihood of transformed values, and their sum.
    let private normalOf
        (transform: ArraySegment<float> -> ArraySegment<float>)
        (values: float[])
        : (VarVector -> Var) * float =
        let n, shift, sum = float values.Length, sumOf transform [| values[0] |], ref 0.0

        let squares =
            DataBlock.total values (fun block ->
                let centered = transform block |> DataBlock.affine 1.0 -shift
                sum.Value <- sum.Value + DataBlock.sum centered
                DataBlock.sumOfSquares centered)

        let mean = sum.Value / n
        let sd = sqrt (Math.Max(0.0, squares / n - mean * mean))

        let logLikelihood (p: VarVector) =
            let z, ratio = (p[0] - shift - mean) / p[1], sd / p[1]
            -n * (Var.Log p[1] + Constants.LogSqrt2Pi + 0.5 * (z * z + ratio * ratio))

        logLikelihood, n * (shift + mean)

    let normal (values: float[]) : ExactSum = Sufficient(fst (normalOf id values))

    let logNormal (values: float[]) : ExactSum =
        let ofLogs, logSum = normalOf DataBlock.logs values
        Sufficient(fun p -> ofLogs p - logSum)

    let exponential (values: float[]) : ExactSum =
        let sum = DataBlock.sum (ArraySegment values)
        Sufficient(fun p -> float values.Length * Var.Log p[0] - p[0] * sum)

    let gamma (values: float[]) : ExactSum =
        let n, factor, sum = float values.Length, 1.0 / values[0], ref 0.0

        let logSum =
            DataBlock.total values (fun block ->
                sum.Value <- sum.Value + DataBlock.sum (DataBlock.affine factor 0.0 block)
                DataBlock.sumOfLogs block)

        // The density at the mean, corrected by the log of the geometric mean over the arithmetic mean.
        let mean, gap = sum.Value / n / factor, logSum / n - log (sum.Value / n)

        Sufficient(fun p ->
            let shape, rate = DensityArgument.op_Implicit p[0], DensityArgument.op_Implicit p[1]
            n * (LogDensity.Gamma(DensityArgument.op_Implicit mean, shape, rate) + (p[0] - 1.0) * gap))

    let inverseGamma (values: float[]) : ExactSum =
        match gamma (values |> Array.map (fun x -> 1.0 / x)) with
        | Sufficient ofReciprocals ->
            let logSum = sumOf DataBlock.logs values
            Sufficient(fun p -> ofReciprocals p - 2.0 * logSum)
        | _ -> Termwise

    let inverseGaussian (values: float[]) : ExactSum =
        let n, logSum = float values.Length, sumOf DataBlock.logs values
        let mean = DataBlock.sum (ArraySegment values) / n
        // The sum of 1 / x - 1 / mean, in a form that does not cancel.
        let spread = values |> Array.sumBy (fun x -> let d = x / mean - 1.0 in d * d / x)

        Sufficient(fun p ->
            let d = mean / p[0] - 1.0
            n * (0.5 * Var.Log p[1] - Constants.LogSqrt2Pi)
            - 1.5 * logSum
            - 0.5 * p[1] * (spread + n * d * d / mean))

    let halfNormal (values: float[]) : ExactSum =
        let ofBoth, _ = normalOf id values
        Sufficient(fun p -> ofBoth (VarVector.Of(Var.Zero, p[0])) + float values.Length * Constants.Ln2)

    let rayleigh (values: float[]) : ExactSum =
        let logSum, squares = sumOf DataBlock.logs values, DataBlock.sumOfSquares (ArraySegment values)
        Sufficient(fun p -> logSum - 2.0 * float values.Length * Var.Log p[0] - 0.5 * squares / p[0] / p[0])

    let pareto (values: float[]) : ExactSum =
        let n, least, logSum = float values.Length, Array.min values, sumOf DataBlock.logs values

        Sufficient(fun p ->
            if least < p[1].Value then
                Var.Constant -infinity
            else
                n * Var.Log p[0] - p[0] * (logSum - n * Var.Log p[1]) - logSum)

    let beta (values: float[]) : ExactSum =
        let logSum = sumOf DataBlock.logs values
        let complements = sumOf (DataBlock.affine -1.0 1.0 >> DataBlock.logs) values

        if -complements * LargestPower < float values.Length then
            Termwise
        else
            Sufficient(fun p ->
                let logBeta = Var.LogGamma p[0] + Var.LogGamma p[1] - Var.LogGamma(p[0] + p[1])
                (p[0] - 1.0) * logSum + (p[1] - 1.0) * complements - float values.Length * logBeta)

    /// The sum of the log density -z - exp(-z), where the block holds -z.
    let private gumbelTerms (block: ArraySegment<float>) : float =
        let linear = DataBlock.sum block
        linear - DataBlock.sum (DataBlock.exps block)

    let private logisticTerms (block: ArraySegment<float>) : float =
        let linear = DataBlock.sum block
        linear
        - 2.0 * (block |> DataBlock.exps |> DataBlock.affine 1.0 1.0 |> DataBlock.logs |> DataBlock.sum)

    let private locationScale (sign: float) (terms: ArraySegment<float> -> float) (values: float[]) : ExactSum =
        Vectorized(fun p ->
            DataBlock.total values (DataBlock.standardize p[0] (sign / p[1]) >> terms)
            - float values.Length * log p[1])

    /// For a shape and a scale, where the log of the value has a location and a scale.
    let private shapeScale (terms: ArraySegment<float> -> float) (values: float[]) : ExactSum =
        let logs = DataBlock.logs (ArraySegment(Array.copy values))
        let logSum = DataBlock.sum logs

        Vectorized(fun p ->
            DataBlock.total logs.Array (DataBlock.standardize (log p[1]) p[0] >> terms)
            + float values.Length * log p[0]
            - logSum)

    let gumbel (values: float[]) : ExactSum = locationScale -1.0 gumbelTerms values
    let gumbelMin (values: float[]) : ExactSum = locationScale 1.0 gumbelTerms values
    let logistic (values: float[]) : ExactSum = locationScale -1.0 logisticTerms values
    let weibull (values: float[]) : ExactSum = shapeScale gumbelTerms values
    let logLogistic (values: float[]) : ExactSum = shapeScale logisticTerms values

    let private student (df: float) (location: float) (scale: float) (values: float[]) : float =
        let spread = DataBlock.standardize location (1.0 / scale) >> DataBlock.squares
        let logSum = sumOf (spread >> DataBlock.affine (1.0 / df) 1.0 >> DataBlock.logs) values
        float values.Length * (StudentTail.logDensity df 0.0 - log scale) - 0.5 * (df + 1.0) * logSum

    let cauchy (values: float[]) : ExactSum = Vectorized(fun p -> student 1.0 p[0] p[1] values)

    let studentT (values: float[]) : ExactSum =
        Vectorized(fun p -> if p[0] > LargestPower then nan else student p[0] p[1] p[2] values)

    /// The likelihood of a location, scale and shape, from terms in -log(1 + shape z) / shape.
    let private extreme (terms: ArraySegment<float> -> float) (values: float[]) (p: float[]) : float =
        let ofBlock (block: ArraySegment<float>) =
            let logs = block |> DataBlock.affine 1.0 -p[0] |> DataBlock.affine (p[2] / p[1]) 1.0 |> DataBlock.logs
            let logSum = DataBlock.sum logs
            terms (DataBlock.affine (-1.0 / p[2]) 0.0 logs) - logSum

        if abs p[2] * LargestPower < 1.0 then
            nan
        else
            DataBlock.total values ofBlock - float values.Length * log p[1]

    let generalizedExtremeValue (values: float[]) : ExactSum = Vectorized(extreme gumbelTerms values)

    let generalizedPareto (values: float[]) : ExactSum =
        let least = Array.min values
        Vectorized(fun p -> if least < p[0] then nan else extreme DataBlock.sum values p)

    let lomax (values: float[]) : ExactSum =
        Vectorized(fun p -> extreme DataBlock.sum values [| 0.0; p[1] / p[0]; 1.0 / p[0] |])
