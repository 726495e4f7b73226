namespace MonteCarlo

open System
open System.ComponentModel
open MonteCarlo.FSharp

/// The built-in families. Each fit is the weighted mean of some statistic, which maximises the weighted likelihood.
module internal FamilyDefinitions =
    /// Beyond this, squares of draws would overflow.
    [<Literal>]
    let Largest: float = 1e150

    /// A family whose parameters are free of each other and are judged against their own size.
    let plain (distributionAt: float[] -> Dist<'T>) (fit: 'T[] -> float[] -> float[]) : FamilyDefinition<'T> =
        { DistributionAt = distributionAt
          Fit = fit
          Spread = None
          Centre = None
          IsSpread = fun _ -> false
          UnitOf = fun parameters i -> abs parameters[i]
          BlockOf = id
          Flattest = None
          IsAtLimit = fun _ -> false }

    /// The weighted mean of a statistic of each coordinate.
    let inline private averages
        (dimension: int)
        ([<InlineIfLambda>] statistic: int -> 'C -> float)
        (points: 'C[][])
        (weights: float[])
        : float[] =
        let sums = Array.zeroCreate<float> dimension

        for k in 0 .. points.Length - 1 do
            let point, weight = points[k], weights[k]
            Dense.requireLength (nameof points) dimension point

            for i in 0 .. dimension - 1 do
                sums[i] <- sums[i] + weight * statistic i point[i]

        sums

    let private means (dimension: int) (points: float[][]) (weights: float[]) : float[] =
        averages dimension (fun _ x -> x) points weights

    let bernoulli (count: int) : FamilyDefinition<bool[]> =
        let fit (points: bool[][]) (weights: float[]) =
            averages count (fun _ bit -> if bit then 1.0 else 0.0) points weights |> Array.map (min 1.0)

        let minorityProbability (p: float) = Math.Min(p, 1.0 - p)

        { plain (fun p -> BernoulliVectorDistribution(Array.map (min 1.0) p)) fit with
            Spread = Some(Array.map minorityProbability >> Array.max)
            Centre = Some(Array.map (fun p -> p > 0.5))
            UnitOf = fun p i -> minorityProbability p[i]
            Flattest = Some(Array.map (fun p -> if minorityProbability p > 0.0 then 0.5 else p)) }

    /// A family whose parameters are rows of probabilities, one after another. `mark` is given a point and a function
    /// to call with each row and column that the point uses.
    let private table
        (lengths: int[])
        (distributionAt: float[][] -> Dist<int[]>)
        (mark: int[] -> (int -> int -> unit) -> unit)
        : FamilyDefinition<int[]> * (float[] -> float[][]) =
        let starts = Array.scan (+) 0 lengths
        let rowOf = lengths |> Array.mapi (fun row length -> Array.create length row) |> Array.concat
        let rows (flat: float[]) = lengths |> Array.mapi (fun row length -> Array.sub flat starts[row] length)

        let fit (points: int[][]) (weights: float[]) =
            let sums = Array.zeroCreate<float> rowOf.Length

            for k in 0 .. points.Length - 1 do
                Dense.requireLength (nameof points) lengths.Length points[k]

                mark points[k] (fun row column ->
                    Require.within (nameof points) 0 (lengths.Length - 1) row
                    Require.within (nameof points) 0 (lengths[row] - 1) column
                    sums[starts[row] + column] <- sums[starts[row] + column] + weights[k])

            sums

        { plain (rows >> distributionAt) fit with
            Spread = Some(rows >> Array.map (fun row -> Math.Max(0.0, 1.0 - Array.max row)) >> Array.max)
            BlockOf = Array.get rowOf
            Flattest = Some(rows >> Array.collect (Array.map (sign >> float) >> Weights.normalize "weights")) },
        rows

    let categorical (lengths: int[]) : FamilyDefinition<int[]> =
        let distributionAt (rows: float[][]) = Dist.independent (Array.map Dist.tableLookup rows)
        let definition, rows = table lengths distributionAt (fun point count -> Array.iteri count point)
        { definition with Centre = Some(rows >> Array.map (fun row -> Array.IndexOf(row, Array.max row))) }

    let tour (cities: int) : FamilyDefinition<int[]> =
        let edges (point: int[]) (count: int -> int -> unit) =
            for place in 0 .. cities - 1 do
                count point[place] point[(place + 1) % cities]

        fst (table (Array.create cities cities) (fun rows -> TourDistribution(cities, Array.concat rows)) edges)

    let exponential (count: int) : FamilyDefinition<float[]> =
        let distributionAt (parameters: float[]) : Dist<float[]> =
            parameters |> Array.iter (fun mean -> Require.positive "means" mean)
            ExponentialVectorDistribution parameters

        { plain distributionAt (means count) with Spread = Some Array.max }

    let power (count: int) : FamilyDefinition<float[]> =
        let distributionAt (shapes: float[]) : Dist<float[]> =
            shapes |> Array.iter (fun shape -> Require.positive (nameof shapes) shape)
            PowerVectorDistribution shapes

        let fit (points: float[][]) (weights: float[]) =
            averages count (fun _ x -> log x) points weights |> Array.map (fun mean -> -1.0 / mean)

        { plain distributionAt fit with
            Spread = Some(Array.map (fun v -> sqrt (v / (v + 2.0)) / (v + 1.0)) >> Array.max) }

    let shiftedNormal (sds: float[]) : FamilyDefinition<float[]> =
        { plain (fun centre -> Dist.independent (Array.map2 Dist.normal centre sds)) (means sds.Length) with
            Spread = Some(fun _ -> Array.max sds)
            Centre = Some Array.copy
            UnitOf = fun _ i -> sds[i] }

    /// Independent normal distributions within bounds. Where a bound cuts a distribution, its fit is still the points'
    /// own moments.
    let normal (lower: float[]) (upper: float[]) : FamilyDefinition<float[]> =
        let count = lower.Length
        let inside (i: int) (x: float) = Math.Clamp(x, lower[i], upper[i])

        let coordinate (parameters: float[]) (i: int) =
            let mean, sd = inside i parameters[i], parameters[count + i]

            if sd < SmallestNormal || lower[i] = upper[i] then Dist.empirical [ mean ]
            elif lower[i] = -infinity && upper[i] = infinity then Dist.normal mean sd
            else Dist.truncate lower[i] upper[i] (Dist.normal mean sd)

        let fit (points: float[][]) (weights: float[]) =
            let centre = means count points weights |> Array.mapi inside
            let variances = averages count (fun i x -> (x - centre[i]) * (x - centre[i])) points weights
            Array.append centre (Array.map sqrt variances)

        { plain (fun parameters -> Dist.independent (Array.init count (coordinate parameters))) fit with
            Spread = Some(fun parameters -> Array.max parameters[count..])
            Centre = Some(fun parameters -> Array.mapi inside parameters[.. count - 1])
            IsSpread = fun i -> i >= count
            UnitOf = fun parameters i -> parameters[count + i % count] }

    let multivariateNormal (count: int) : FamilyDefinition<float[]> =
        let sd (parameters: float[]) (i: int) = sqrt parameters[count + i * count + i]

        let distributionAt (parameters: float[]) : Dist<float[]> =
            let matrix = Array.chunkBySize count parameters[count..]
            let factor = Covariance.factorAgainst (Covariance.deviations matrix) matrix
            MultivariateNormal(parameters[.. count - 1], matrix, factor)

        let fit (points: float[][]) (weights: float[]) =
            let centre = means count points weights
            let products = Array.zeroCreate<float>(count * count)

            for k in 0 .. points.Length - 1 do
                let gap = Array.map2 (-) points[k] centre

                for i in 0 .. count - 1 do
                    for j in 0 .. count - 1 do
                        products[i * count + j] <- products[i * count + j] + weights[k] * (gap[i] * gap[j])

            Array.append centre products

        { plain distributionAt fit with
            Spread = Some(fun parameters -> Array.init count (sd parameters) |> Array.max)
            Centre = Some(fun parameters -> parameters[.. count - 1])
            IsSpread = fun i -> i >= count
            UnitOf = fun p i -> if i < count then sd p i else sd p (i / count - 1) * sd p (i % count)
            BlockOf = fun i -> if i < count then i else count }

    /// The family of a model that is driven by a family of inputs.
    let transformedInputs
        (inputs: FamilyDefinition<float[]>)
        (toUniform: float -> float)
        (model: Rand<'T>)
        : FamilyDefinition<ModelRun<'T>> =
        let distributionAt (parameters: float[]) : Dist<ModelRun<'T>> =
            TransformedInputDistribution(inputs.DistributionAt parameters, toUniform, model)
        let isExtreme (u: float) = Math.Min(u, 1.0 - u) <= 8.0 * Roundoff

        { plain distributionAt (fun runs -> inputs.Fit(runs |> Array.map _.Inputs)) with
            Spread = inputs.Spread
            UnitOf = inputs.UnitOf
            IsAtLimit = fun run -> run.Inputs |> Array.exists (toUniform >> isExtreme) }

/// The families that take a matrix, once it is converted. It is public because `Family.multivariateNormal` is compiled
/// into the caller's assembly.
[<AbstractClass; Sealed; EditorBrowsable(EditorBrowsableState.Never)>]
type MatrixFamilies =
    /// See `Family.multivariateNormal`.
    static member Normal(mean: seq<float>, covariance: MatrixLike) : Family<float[]> =
        let centre = Dense.vector (nameof mean) mean
        let matrix, _ = Covariance.read (nameof covariance) centre.Length covariance
        Family(FamilyDefinitions.multivariateNormal centre.Length, Array.append centre (Array.concat matrix))
