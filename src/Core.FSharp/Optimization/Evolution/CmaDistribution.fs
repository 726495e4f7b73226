namespace MonteCarlo

open System

/// The default weights and learning rates of active CMA-ES in n dimensions, from Hansen, "The CMA Evolution Strategy:
/// A Tutorial" (2016), whose symbols the comments give.
[<Sealed>]
type internal CmaParameters(dimension: int, size: int) =
    let n, parents = float dimension, size / 2
    let raw = Array.init size (fun i -> log (0.5 * float (size + 1) / float (i + 1)))
    let better, worse = Array.splitAt parents raw
    let effectiveSize (weights: float[]) : float = pown (Array.sum weights) 2 / Dense.dot weights.Length weights weights
    let mass = effectiveSize better
    let rankOne = 2.0 / (pown (n + 1.3) 2 + mass)
    let rankMu = Math.Min(1.0 - rankOne, 2.0 * (mass - 1.75 + 1.0 / mass) / (pown (n + 2.0) 2 + mass))
    let stepRate = (mass + 2.0) / (n + mass + 5.0)

    let weights =
        let negativeSum =
            List.min
                [ 1.0 + rankOne / rankMu
                  1.0 + 2.0 * effectiveSize worse / (mass + 2.0)
                  (1.0 - rankOne - rankMu) / (n * rankMu) ]

        let up, down = 1.0 / Array.sum better, -negativeSum / Array.sum worse
        raw |> Array.mapi (fun i weight -> weight * (if i < parents then up else down))

    /// w, from the best point to the worst. Those of the parents sum to 1, and the others are not positive.
    member _.Weights: float[] = weights

    /// mu.
    member _.Parents: int = parents

    /// mu_eff.
    member _.EffectiveParents: float = mass

    /// c_1.
    member _.RankOneRate: float = rankOne

    /// c_mu.
    member _.RankMuRate: float = rankMu

    /// c_c.
    member _.PathRate: float = (4.0 + mass / n) / (n + 4.0 + 2.0 * mass / n)

    /// c_sigma.
    member _.StepRate: float = stepRate

    /// d_sigma.
    member _.Damping: float = 1.0 + 2.0 * Math.Max(0.0, sqrt ((mass - 1.0) / (n + 1.0)) - 1.0) + stepRate

    /// The mean length of a standard normal vector.
    member _.NormalLength: float = sqrt n * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n))

    /// The generations for which one factor of the covariance serves.
    member _.FactorPeriod: int = Math.Max(1, int (0.5 / (n * (rankOne + rankMu))))

/// The normal distribution that one run of CMA-ES adapts. Cholesky's factor stands in for the symmetric root of the
/// covariance (Krause, Arbonès and Igel, 2016). `limits` bounds the standard deviation of each coordinate.
[<Sealed>]
type internal CmaDistribution(start: float[], firstStepSize: float, limits: float[], size: int) =
    let n = start.Length
    let parameters = CmaParameters(n, size)
    let mean = Array.copy start
    let stepPath, covariancePath = Array.zeroCreate<float> n, Array.zeroCreate<float> n

    /// The lower triangle.
    let covariance = Array.init n (fun i -> Array.init (i + 1) (fun j -> if i = j then 1.0 else 0.0))

    let mutable stepSize = firstStepSize
    let mutable generation = 0L
    let mutable isSingular = false

    let symmetric () : float[][] =
        Array.init n (fun i -> Array.init n (fun j -> covariance[Math.Max(i, j)][Math.Min(i, j)]))

    /// The covariance as it was when last factored.
    let mutable factored = symmetric ()

    let mutable factor = Covariance.factorStrictly factored

    let scaleStep (ratio: float) : unit = stepSize <- Math.Clamp(stepSize * ratio, 1e-280, 1e280)

    /// Applies the limits, and moves the covariance's scale into the step size so that neither drifts out of range.
    let rescale () : unit =
        let deviations = Covariance.deviations covariance
        let limited = deviations |> Array.mapi (fun i deviation -> Math.Min(deviation, limits[i] / stepSize))
        let widest = Array.max limited
        let ratios = Array.map2 (fun wanted deviation -> wanted / widest / deviation) limited deviations

        if Array.forall Double.IsFinite ratios then
            scaleStep widest

            for i in 0 .. n - 1 do
                covariancePath[i] <- covariancePath[i] * ratios[i]

                for j in 0..i do
                    covariance[i][j] <- covariance[i][j] * ratios[i] * ratios[j]

    /// A covariance that rounding has made singular gives way to the last one that was not.
    let refactor () : unit =
        rescale ()
        let matrix = symmetric ()
        let found = Covariance.factorStrictly matrix
        isSingular <- not found.IsDefinite

        if isSingular then
            covariance |> Array.iteri (fun i row -> Array.blit factored[i] 0 row 0 row.Length)
        else
            factored <- matrix
            factor <- found

    let recombine (ranked: float[][]) : float[] =
        let sum = Array.zeroCreate n

        for k in 0 .. parameters.Parents - 1 do
            for i in 0 .. n - 1 do
                sum[i] <- sum[i] + parameters.Weights[k] * ranked[k][i]

        sum

    let cumulate (path: float[]) (rate: float) (gain: float) (step: float[]) : unit =
        let weight = gain * sqrt (rate * (2.0 - rate) * parameters.EffectiveParents)

        for i in 0 .. n - 1 do
            path[i] <- (1.0 - rate) * path[i] + weight * step[i]

    let addOuterProduct (weight: float) (vector: float[]) : unit =
        for i in 0 .. n - 1 do
            let row, scaled = covariance[i], weight * vector[i]

            for j in 0 .. row.Length - 1 do
                row[j] <- row[j] + scaled * vector[j]

    let adaptCovariance (isPathHeld: bool) (normals: float[][]) (steps: float[][]) : unit =
        let lost = if isPathHeld then parameters.PathRate * (2.0 - parameters.PathRate) else 0.0
        let kept = 1.0 - parameters.RankOneRate * (1.0 - lost) - parameters.RankMuRate * Array.sum parameters.Weights

        for row in covariance do
            for j in 0 .. row.Length - 1 do
                row[j] <- kept * row[j]

        addOuterProduct parameters.RankOneRate covariancePath

        for k in 0 .. size - 1 do
            let weight = parameters.Weights[k]
            // A step with a negative weight gets a fixed Mahalanobis length, which keeps the covariance definite.
            let length = if weight < 0.0 then float n / Math.Max(Dense.dot n normals[k] normals[k], 1e-100) else 1.0
            addOuterProduct (parameters.RankMuRate * weight * length) steps[k]

    do refactor ()

    member _.Size: int = size
    member _.Mean: float[] = mean

    /// Whether the covariance has become too ill-conditioned to factor.
    member _.IsSingular: bool = isSingular

    /// The largest standard deviation of a coordinate.
    member _.Spread: float = stepSize * Array.max (Covariance.deviations covariance)

    /// The step, in units of the step size, that a standard normal vector stands for.
    member _.StepOf(normal: float[]) : float[] = factor.Apply normal

    member _.PointAt(step: float[]) : float[] = Array.map2 (fun centre y -> centre + stepSize * y) mean step

    member _.ScaleStepSize(ratio: float) : unit =
        scaleStep ratio
        refactor ()

    /// Learns from a generation's normal vectors and their steps, ranked from best to worst.
    member _.Update(normals: float[][], steps: float[][]) : unit =
        generation <- generation + 1L
        let step, rate = recombine steps, parameters.StepRate

        for i in 0 .. n - 1 do
            mean[i] <- mean[i] + stepSize * step[i]

        cumulate stepPath rate 1.0 (recombine normals)
        let length = Dense.norm stepPath / parameters.NormalLength

        // While the step size is far too small, the path would stretch the covariance in its place.
        let isPathHeld = length / sqrt (1.0 - (1.0 - rate) ** (2.0 * float generation)) >= 1.4 + 2.0 / float (n + 1)

        cumulate covariancePath parameters.PathRate (if isPathHeld then 0.0 else 1.0) step
        adaptCovariance isPathHeld normals steps
        scaleStep (exp (Math.Min(1.0, rate / parameters.Damping * (length - 1.0))))
        if generation % int64 parameters.FactorPeriod = 0L then refactor ()

    member _.Transfer(archive: Archive) : unit =
        for values in Seq.concat [ [| mean; stepPath; covariancePath |]; covariance; factored ] do
            archive.Fill values

        stepSize <- archive.Float stepSize
        generation <- archive.Long generation
        isSingular <- archive.Bool isSingular
        if archive.IsReading then factor <- Covariance.factorStrictly factored
