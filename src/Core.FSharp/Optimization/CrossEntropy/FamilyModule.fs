namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Makes the sampling families of cross-entropy optimisation and tuned importance sampling, each with its initial
/// parameters.
[<RequireQualifiedAccess>]
module Family =
    /// Independent bits. The parameters are their probabilities of being true.
    let bernoulli (probabilities: seq<float>) : Family<bool[]> =
        let name = nameof probabilities
        let copy = Dense.vector name probabilities |> Array.map (fun p -> Rounding.probability name p)
        Family(FamilyDefinitions.bernoulli copy.Length, copy)

    /// Independent choices, counted from 0, each with a row of weights. The parameters are the rows as probabilities,
    /// one after another.
    let categorical (weights: seq<#seq<float>>) : Family<int[]> =
        Require.notNull (nameof weights) weights
        let rows = [| for row in weights -> Weights.normalize (nameof weights) (Dense.vector (nameof weights) row) |]
        if rows.Length = 0 then
            Require.fail (nameof weights) "hold at least one row" "empty"
        Family(FamilyDefinitions.categorical (Array.map Array.length rows), Array.concat rows)

    /// Closed tours of 2 to 5,000 cities that start from city 0, at first all equally likely. The parameters are the
    /// rows of a transition matrix, which a tour follows among the cities that it has not visited.
    let tour (cities: int) : Family<int[]> =
        Require.within (nameof cities) 2 5000 cities
        let entry (k: int) = if k / cities = k % cities then 0.0 else 1.0 / float (cities - 1)
        Family(FamilyDefinitions.tour cities, Array.init (cities * cities) entry)

    let private moments (means: seq<float>) (sds: seq<float>) : float[] * float[] =
        let centre, spread = Dense.vector (nameof means) means, Dense.vector (nameof sds) sds
        Dense.requireLength (nameof sds) centre.Length spread

        for i in 0 .. centre.Length - 1 do
            Require.within (nameof means) -FamilyDefinitions.Largest FamilyDefinitions.Largest centre[i]
            Require.within (nameof sds) (1.0 / FamilyDefinitions.Largest) FamilyDefinitions.Largest spread[i]

        centre, spread

    /// Independent normal coordinates that never leave a box. A bound may be infinite, and equal bounds fix a
    /// coordinate. The parameters are the means, which must be in the box, and then the standard deviations, both from
    /// before the truncation.
    let truncatedNormal
        (lower: seq<float>)
        (upper: seq<float>)
        (means: seq<float>)
        (sds: seq<float>)
        : Family<float[]> =
        Require.notNull (nameof lower) lower
        Require.notNull (nameof upper) upper
        let centre, spread = moments means sds
        let least, most = Array.ofSeq lower, Array.ofSeq upper
        Dense.requireLength (nameof lower) centre.Length least
        Dense.requireLength (nameof upper) centre.Length most

        for i in 0 .. centre.Length - 1 do
            if Double.IsNaN least[i] then Require.fail (nameof lower) "be a number" least[i]
            Require.within (nameof upper) least[i] infinity most[i]
            Require.within (nameof means) least[i] most[i] centre[i]
            if least[i] = most[i] then spread[i] <- 0.0

        Family(FamilyDefinitions.normal least most, Array.append centre spread)

    /// Independent normal coordinates. The parameters are the means and then the standard deviations.
    let normal (means: seq<float>) (sds: seq<float>) : Family<float[]> =
        let centre, spread = moments means sds
        truncatedNormal (Array.create centre.Length -infinity) (Array.create centre.Length infinity) centre spread

    /// A normal distribution with a full covariance. The parameters are the mean and then the covariance's rows.
    let inline multivariateNormal (mean: seq<float>) (covariance: ^Matrix) : Family<float[]> =
        MatrixFamilies.Normal(mean, matrixLike covariance)

    /// Independent normal coordinates whose standard deviations stay as they are, as importance sampling needs. The
    /// parameters are the means.
    let shiftedNormal (means: seq<float>) (sds: seq<float>) : Family<float[]> =
        let centre, spread = moments means sds
        Family(FamilyDefinitions.shiftedNormal spread, centre)

    /// Independent exponential coordinates. The parameters are their means.
    let exponential (means: seq<float>) : Family<float[]> =
        let copy = Dense.vector (nameof means) means
        Family(FamilyDefinitions.exponential copy.Length, copy)

    /// Independent Beta(v, 1) coordinates, which are uniform at v = 1. The parameters are the shapes v.
    let power (shapes: seq<float>) : Family<float[]> =
        let copy = Dense.vector (nameof shapes) shapes
        Family(FamilyDefinitions.power copy.Length, copy)

    /// The family of the transform likelihood ratio method, which tilts each of the first `inputs` scalar variates of
    /// any model, from 1 to 10^6 of them. It needs no density. At the initial parameters the model has its original
    /// distribution.
    let ofModel (transform: InputTransform) (inputs: int) (model: Rand<'T>) : Family<ModelRun<'T>> =
        Require.within (nameof inputs) 1 1_000_000 inputs
        Require.notNull (nameof model) model
        let ones = Array.create inputs 1.0

        let source, toUniform =
            match transform with
            | InputTransform.Exponential -> exponential ones, (fun (z: float) -> -(expm1 -z))
            | InputTransform.Uniform -> power ones, id
            | InputTransform.Normal ->
                shiftedNormal (Array.create inputs 0.0) ones, (fun z -> (NormalTail.at z).Probability Side.Lower)
            | _ -> raise (Require.error (nameof transform) "be a case of InputTransform" transform)

        Family(FamilyDefinitions.transformedInputs source.Definition toUniform model, source.Values)

    /// A family of your own. `fit` takes points and their weights, which are positive and sum to 1, and gives the
    /// parameters of greatest weighted likelihood. Any weighted average of valid parameters must be valid.
    let create (lawAt: float[] -> #Dist<'T>) (fit: 'T[] -> float[] -> float[]) (parameters: seq<float>) : Family<'T> =
        Require.notNull (nameof lawAt) lawAt
        Require.notNull (nameof fit) fit
        let first = Dense.vector (nameof parameters) parameters

        let checkedDistribution (values: float[]) =
            let distribution = lawAt (Array.copy values) :> Dist<'T>
            if isNull (box distribution) then
                Require.fail (nameof lawAt) "give a distribution" "null"
            distribution

        let checkedFit (points: 'T[]) (weights: float[]) =
            let fitted = fit points weights
            Dense.requireLength (nameof fit) first.Length fitted
            Array.copy fitted

        Family(FamilyDefinitions.plain checkedDistribution checkedFit, first)

    /// Fits the family's parameters to weighted points, and returns the family at a weighted average of the old and the
    /// fitted parameters. `smoothing` is the weight of the fit, above 0 and at most 1. The points' weights may have any
    /// scale.
    let update (smoothing: float) (points: seq<'T>) (weights: seq<float>) (family: Family<'T>) : Family<'T> =
        Require.positive (nameof smoothing) smoothing
        Require.probability (nameof smoothing) smoothing
        Require.notNull (nameof points) points
        Require.notNull (nameof family) family
        let all, shares = Array.ofSeq points, Dense.vector (nameof weights) weights
        Dense.requireLength (nameof weights) all.Length shares

        Require.blaming (nameof points) "suit the family" [ nameof weights; "fit"; "lawAt" ] (fun () ->
            let fitted = family.Fit(all, shares)

            for parameter in fitted do
                if not (System.Double.IsFinite parameter) then
                    Require.fail (nameof points) "give finite parameters" $"fitted by {Require.show parameter}"

            family.Toward(fitted, fun _ -> smoothing))
