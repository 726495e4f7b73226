namespace MonteCarlo

/// The gradient of a log density in its parameters at one point, and its Hessian if that is known, given the draw.
[<NoEquality; NoComparison>]
type internal VectorScores<'T> = { Gradient: 'T -> float[]; Hessian: ('T -> float[][]) option }

/// A distribution with a vector of free parameters, and the derivatives of its log density in them. `VectorScore` has
/// the built-in ones, and `Sensitivity` uses them.
[<Sealed>]
type VectorScoreFamily<'T>
    internal (dimension: int, distributionAt: float[] -> Dist<'T>, scoresAt: float[] -> VectorScores<'T>) =
    /// The number of parameters.
    member _.Dimension: int = dimension

    /// A checked copy of a point, with the distribution and the scores there. An error blames the named parameter.
    member internal _.At(name: string, point: seq<float>) : float[] * Dist<'T> * VectorScores<'T> =
        let copy = Dense.vector name point
        Dense.requireLength name dimension copy

        Require.blaming name "suit the family" [ "family"; "distribution"; "law"; "score"; "curvature" ] (fun () ->
            copy, distributionAt copy, scoresAt copy)

namespace MonteCarlo.FSharp

open System.Threading
open MonteCarlo

/// Distributions with a vector of free parameters, for the score function method. The parametrisations are those of
/// `Dist`.
[<RequireQualifiedAccess>]
module VectorScore =
    /// A family of two parameters, from the families in each given the other, and the mixed derivative.
    let private ofTwo
        (inFirst: float -> ScoreFamily<float>)
        (inSecond: float -> ScoreFamily<float>)
        (mixed: float -> float -> float -> float)
        : VectorScoreFamily<float> =
        let scoresAt (point: float[]) =
            let first, firstCurvature = ScoreTerms.smooth (inFirst point[1]) point[0]
            let second, secondCurvature = ScoreTerms.smooth (inSecond point[0]) point[1]

            let hessian (upper: float -> float) (lower: float -> float) (x: float) =
                let cross = mixed point[0] point[1] x
                [| [| upper x; cross |]; [| cross; lower x |] |]

            { Gradient = fun x -> [| first x; second x |]
              Hessian = Option.map2 hessian firstCurvature secondCurvature }

        VectorScoreFamily(2, (fun point -> (inFirst point[1]).Law point[0]), scoresAt)

    /// The normal distribution, with its mean and standard deviation as the free parameters.
    let normal: VectorScoreFamily<float> =
        ofTwo Score.normalMean Score.normalSd (fun mean sd x -> -2.0 * ((x - mean) / sd) / (sd * sd))

    /// The gamma distribution, with its shape and rate as the free parameters. The shape should be above about 0.03.
    let gamma: VectorScoreFamily<float> = ofTwo Score.gammaShape Score.gammaRate (fun _ rate _ -> 1.0 / rate)

    /// The Weibull distribution, with its shape and scale as the free parameters.
    let weibull: VectorScoreFamily<float> =
        ofTwo Score.weibullShape Score.weibullScale (fun shape scale x ->
            let logPower = shape * log (x / scale)
            (exp logPower * (1.0 + logPower) - 1.0) / scale)

    /// The family of one independent draw from each of these families, each with its own parameter. Their supports must
    /// not depend on the parameters.
    let independent (families: seq<ScoreFamily<'T>>) : VectorScoreFamily<'T[]> =
        let parts = Require.oneOrMore (nameof families) "family" families

        let scoresAt (point: float[]) =
            let scores, curvatures = Array.map2 ScoreTerms.smooth parts point |> Array.unzip
            let known = Array.choose id curvatures

            let hessian (draws: 'T[]) =
                known
                |> Array.mapi (fun i bend -> Array.init parts.Length (fun j -> if i = j then bend draws[i] else 0.0))

            { Gradient = Array.map2 (<|) scores
              Hessian = if known.Length = parts.Length then Some hessian else None }

        let distributionAt (point: float[]) = parts |> Array.mapi (fun i part -> part.Law point[i]) |> Dist.independent
        VectorScoreFamily(parts.Length, distributionAt, scoresAt)

    /// The family of this many independent draws that share the same parameters. Its score is the sum of theirs.
    let repeated (count: int) (family: VectorScoreFamily<'T>) : VectorScoreFamily<'T[]> =
        Require.length (nameof count) 1 count
        Require.notNull (nameof family) family
        let add: float[] -> float[] -> float[] = Array.map2 (+)

        let distributionAt (point: float[]) =
            let _, single, _ = family.At(nameof point, point)
            Dist.independent (Array.create count single)

        let scoresAt (point: float[]) =
            let _, _, scores = family.At(nameof point, point)

            { Gradient = Array.map scores.Gradient >> Array.reduce add
              Hessian = scores.Hessian |> Option.map (fun bend -> Array.map bend >> Array.reduce (Array.map2 add)) }

        VectorScoreFamily(family.Dimension, distributionAt, scoresAt)

    /// Compares each derivative with a slope along one parameter, and refuses a support that moves with it.
    let private check
        (distributionAt: float[] -> Dist<'T>)
        (scoresAt: float[] -> VectorScores<'T>)
        (point: float[])
        : unit =
        let distribution, scores = distributionAt point, scoresAt point

        // The comparisons pass over a function that throws, so the shapes of the results are checked first.
        let trial = Rand.eval (Streams.ofSeed 1UL) distribution
        scores.Gradient trial |> ignore
        scores.Hessian |> Option.iter (fun hessian -> hessian trial |> ignore)

        for j, here in Array.indexed point do
            let moved (at: float) = Array.updateAt j at point
            let step = if here = 0.0 then 1e-9 else 1e-6 * abs here
            let below, above = distributionAt (moved (here - step)), distributionAt (moved (here + step))
            ScoreTerms.requireSameSupport (nameof distribution) below above
            let score (x: 'T) = (scores.Gradient x)[j]
            let logDensity (at: float) (x: 'T) = (distributionAt (moved at)).LogDensity x
            let rule = $"have at [{j}] the derivative of the log density in that parameter"
            ScoreCheck.require (nameof score, rule) score distribution logDensity score here

            for hessian in Option.toList scores.Hessian do
                for i in 0..j do
                    let curvature (x: 'T) = (hessian x).[j].[i]
                    let centred (x: 'T) = (scores.Gradient x).[i] * score x + curvature x
                    let other (at: float) (x: 'T) = ((scoresAt (moved at)).Gradient x)[i]
                    let rule = $"have at [{j}][{i}] the derivative of score {i} in parameter {j}"
                    ScoreCheck.require (nameof curvature, rule) centred distribution other curvature here

    let private custom
        (dimension: int)
        (distribution: float[] -> Dist<'T>)
        (score: float[] -> 'T -> float[])
        (curvature: (float[] -> 'T -> float[][]) option)
        : VectorScoreFamily<'T> =
        Require.within (nameof dimension) 1 1000 dimension
        Require.notNull (nameof distribution) distribution
        Require.notNull (nameof score) score

        let sized (name: string) (values: 'U[]) : 'U[] =
            Dense.requireLength name dimension values
            values

        let distributionAt (point: float[]) =
            let found = distribution point
            if isNull (box found) then
                raise (Require.error (nameof distribution) "give a distribution" "null")
            found

        let square (rows: float[][]) = sized (nameof curvature) rows |> Array.map (sized (nameof curvature))

        let scoresAt (point: float[]) =
            { Gradient = score point >> sized (nameof score)
              Hessian = curvature |> Option.map (fun second -> second point >> square) }

        let checkedPoints = ref 0

        let checkedScoresAt (point: float[]) =
            // An optimiser asks for a new point at every step, and should not pay for a check at each.
            if checkedPoints.Value < 32 then
                check distributionAt scoresAt point
                Interlocked.Increment &checkedPoints.contents |> ignore

            scoresAt point

        VectorScoreFamily(dimension, distributionAt, checkedScoresAt)

    /// A family of your own with 1 to 1,000 parameters: the distribution at each point, and the gradient of its log
    /// density in the parameters, given the point and the draw. The support must not move, and the functions must not
    /// change the point. A score that is not the slope of the log density is refused when the family is used.
    let create
        (dimension: int)
        (distribution: float[] -> Dist<'T>)
        (score: float[] -> 'T -> float[])
        : VectorScoreFamily<'T> =
        custom dimension distribution score None

    /// A family of your own that supports second derivatives. Given the parameters and a draw, `score` is the gradient
    /// of the log density with respect to the parameters, and `curvature` gives the rows of its Hessian, of which the
    /// lower triangle is read. The support must not depend on the parameters.
    let createSecondOrder
        (dimension: int)
        (distribution: float[] -> Dist<'T>)
        (score: float[] -> 'T -> float[])
        (curvature: float[] -> 'T -> float[][])
        : VectorScoreFamily<'T> =
        Require.notNull (nameof curvature) curvature
        custom dimension distribution score (Some curvature)
