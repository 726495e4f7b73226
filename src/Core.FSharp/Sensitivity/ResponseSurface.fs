namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The score function method for a vector of parameters, under importance weights (Rubinstein and Shapiro, 1993).
module internal ResponseSurface =
    /// A chunk of replications holds this many terms for each.
    [<Literal>]
    let private MaxTerms: int = 2000

    let check (baseline: float) (family: VectorScoreFamily<'T>) (performance: 'T -> Rand<float>) : unit =
        Require.finite (nameof baseline) baseline
        Require.notNull (nameof family) family
        Require.notNull (nameof performance) performance

    /// An entry of f'' / f. Where the density is linear in a parameter the two parts cancel, and leave only rounding.
    let private secondOrder (product: float) (curvature: float) : float =
        let sum = product + curvature
        if abs sum < 1e-14 * abs curvature then 0.0 else sum

    /// Fills in one point's terms, in the order of a ResponseEstimate.
    let private fill (scores: VectorScores<'T>) (x: 'T) (value: float) (centred: float) (terms: Span<float>) : unit =
        let score = scores.Gradient x
        terms[0] <- value

        for i in 0 .. score.Length - 1 do
            terms[1 + i] <- centred * score[i]

        match scores.Hessian with
        | None -> ()
        | Some hessian ->
            let curvature = hessian x
            let mutable slot = 1 + score.Length

            for i in 0 .. score.Length - 1 do
                for j in 0..i do
                    terms[slot] <- centred * secondOrder (score[i] * score[j]) (curvature[i][j])
                    slot <- slot + 1

    let private estimateAt
        (isReference: bool)
        (point: float[])
        (columns: PlainImportanceTally[])
        (shared: Warning list)
        : ResponseEstimate =
        let found = columns |> Array.map (fun column -> column.Finish [])

        let estimate (k: int) (column: PlainImportanceTally) =
            let struct (moments, _, _) = column.Total
            let isZero = moments.Mean = 0.0 && moments.M2 = 0.0

            // A second derivative's term that is always 0, though those of the gradient vary, is exact.
            if k > point.Length && isZero && found[1].Estimate.StandardError > 0.0 then
                Estimate(0.0, 0.0, moments.Count, true, Intervals.around 0.0 0.0, [||])
            elif isReference then
                MeanEstimate.ofMoments moments
            else
                ResponseColumns.withWeightWarnings found[k]

        ResponseEstimate(point, Array.mapi estimate columns, found[0].Weights, shared)

    /// Draws at the reference, and estimates at each point. The names are those that errors should blame.
    let estimate
        (budget: Budget)
        (baseline: float)
        (family: VectorScoreFamily<'T>)
        (performance: 'T -> Rand<float>)
        (referenceName: string, reference: seq<float>)
        (pointsName: string, points: seq<float>[])
        (finish: ResponseEstimate[] -> 'Result)
        : Rand<'Result> =
        Require.notNull (nameof budget) budget
        check baseline family performance
        let origin, source, atOrigin = family.At(referenceName, reference)
        let n = family.Dimension
        let width = 1 + n + (if atOrigin.Hessian.IsSome then n * (n + 1) / 2 else 0)

        if width > MaxTerms then
            Require.fail (nameof family) "have at most 61 parameters for a Hessian (else use the gradient alone)" n
        if points.Length > MaxTerms / width then
            Require.fail pointsName $"number at most {MaxTerms / width} for this family" points.Length

        let grid, targets, scores = points |> Array.map (fun point -> family.At(pointsName, point)) |> Array.unzip3
        targets |> Array.iter (ScoreTerms.requireSameSupport (nameof family) source)
        let isReference = grid |> Array.map ((=) origin)
        let isWeighted = Array.contains false isReference

        let row (x: 'T) (value: float) : Weighted<float>[] =
            let logSource = if isWeighted then source.LogDensity x else 0.0
            let weighted, terms = Array.zeroCreate (width * grid.Length), Array.zeroCreate<float> width

            for p in 0 .. grid.Length - 1 do
                let logWeight = if isReference[p] then 0.0 else targets[p].LogDensity x - logSource
                if logWeight = -infinity then
                    Array.Clear terms
                else
                    fill scores[p] x value (value - baseline) (Span terms)

                for k in 0 .. width - 1 do
                    weighted[k * grid.Length + p] <- Weighted(terms[k], logWeight)

            weighted

        let results (columns: PlainImportanceTally[]) (shared: Warning list) : 'Result =
            let ofPoint (p: int) = Array.init width (fun k -> columns[k * grid.Length + p])
            grid |> Array.mapi (fun p point -> estimateAt isReference[p] point (ofPoint p) shared) |> finish

        let rows = ScoreTerms.observe row performance source
        let kind = $"response-surface-{grid.Length}-{width}"
        Rand.define (
            Sampler(fun rng -> Runner.run budget rows (ResponseTally<'Result>(kind, grid.Length, width, results)) &rng)
        )
