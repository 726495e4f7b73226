namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The distribution of a vector at one time, given its deviation from its mean at the time before.
[<Sealed>]
type internal VectorGaussianTransition(mean: float[], gain: float[][], noise: CovarianceFactor) =
    /// Replaces the deviation by the next one, and gives the value.
    member _.Apply(deviation: float[], rng: byref<Rng>) : float[] =
        let normals = Array.zeroCreate<float> noise.Rank
        Bulk.normals 0.0 1.0 &rng (Span normals)
        let value = noise.Apply normals

        for i in 0 .. value.Length - 1 do
            value[i] <- value[i] + Dense.dot value.Length gain[i] deviation

        for i in 0 .. value.Length - 1 do
            deviation[i] <- value[i]
            value[i] <- value[i] + mean[i]

        value

/// A vector process that is Gaussian and Markov. Entry (i, j) of `covariance s t` is that of X_i(s) and X_j(t), s <= t.
[<Sealed>]
type internal VectorGaussMarkovProcess(mean: float -> float[], covariance: float -> float -> MatrixLike) =
    inherit MarkovProcess<float[]>()
    let width = (Dense.vector (nameof mean) (mean 0.0)).Length

    let meanAt (time: float) : float[] =
        let values = mean time

        if isNull values || values.Length <> width || not (Array.forall Double.IsFinite values) then
            Require.fail (nameof mean) $"give {width} finite numbers" $"otherwise at time {Require.show time}"

        Array.copy values

    let between (s: float) (t: float) : float[][] =
        let given = covariance s t
        let rows = if isNull (box given) then null else given.Unchecked
        let isSound (row: float[]) = not (isNull row) && row.Length = width && Array.forall Double.IsFinite row

        if isNull rows || rows.Length <> width || not (Array.forall isSound rows) then
            raise (GivenMoments.badCovariance $"give a finite {width} by {width} matrix" "otherwise" s t)

        let copy = Array.map Array.copy rows

        if s = t && (Dense.trySymmetrize copy).IsSome then
            raise (GivenMoments.badCovariance "be symmetric at equal times" "not" s t)

        copy

    /// The covariance matrix of the values at all these times.
    let joint (times: float[]) : float[][] =
        let matrix = Array.init (times.Length * width) (fun _ -> Array.zeroCreate<float>(times.Length * width))

        for later in 0 .. times.Length - 1 do
            for earlier in 0..later do
                let block = between times[earlier] times[later]

                for i in 0 .. width - 1 do
                    for j in 0 .. width - 1 do
                        matrix[earlier * width + i][later * width + j] <- block[i][j]
                        matrix[later * width + j][earlier * width + i] <- block[i][j]

        matrix

    let transition (isFirst: bool) (before: float) (time: float) : VectorGaussianTransition =
        let both = joint (if isFirst then [| time |] else [| before; time |])

        let whole =
            try
                Covariance.factor (nameof covariance) both
            with :? ArgumentException ->
                raise (
                    GivenMoments.badCovariance "be positive semi-definite" "not" (if isFirst then time else before) time
                )

        if isFirst then
            VectorGaussianTransition(meanAt time, Array.create width (Array.zeroCreate width), whole)
        else
            let earlier = Dense.block [| 0 .. width - 1 |] both
            let later = Dense.block [| width .. 2 * width - 1 |] both
            let shared = Array.init width (fun i -> Array.sub both[width + i] 0 width)
            let gain = shared |> Array.map (Covariance.factorAgainst (Covariance.deviations earlier) earlier).Solve
            let left (i: int) (j: int) = later[i][j] - Dense.dot width gain[max i j] shared[min i j]
            let noise = Array.init width (left >> Array.init width)
            VectorGaussianTransition(meanAt time, gain, Covariance.factorAgainst (Covariance.deviations later) noise)

    override _.Start() : ProcessRun<float[]> =
        let deviation = Array.zeroCreate<float> width
        let isFirst = ref true

        { new ProcessRun<float[]>() with
            member _.Step(before: float, time: float, rng: byref<Rng>) : float[] =
                let next = transition isFirst.Value before time
                isFirst.Value <- false
                next.Apply(deviation, &rng) }

    override _.On(grid: TimeGrid, construction: PathConstruction) : Rand<SamplePath<float[]>> =
        if construction = PathConstruction.StepByStep then
            let transitions = Array.init grid.Count (fun k -> transition (k = 0) (grid.Before k) (grid.At k))

            Rand.define (
                Sampler(fun rng ->
                    let deviation = Array.zeroCreate<float> width
                    let values = Array.zeroCreate<float[]> transitions.Length

                    for k in 0 .. transitions.Length - 1 do
                        values[k] <- transitions[k].Apply(deviation, &rng)

                    SamplePath<float[]>.Of(grid, values))
            )
        else
            GaussianMap.requireDense width grid

            GaussianMap.ofMatrix (nameof covariance) construction width (joint grid.Points)
            |> GaussianMap.around (Array.collect meanAt grid.Points)
            |> Rand.map (Array.chunkBySize width)
            |> GaussianMap.paths grid
