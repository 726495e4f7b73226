namespace MonteCarlo

open MonteCarlo.FSharp

/// Iman and Conover (1982), "A distribution-free approach to inducing rank correlation among input variables".
module internal ImanConover =
    /// Shuffled columns of van der Waerden scores, by row, with their chance correlation removed.
    let private uncorrelatedScores (rows: int) (columns: int) (rng: byref<Rng>) : float[][] =
        let scores = Array.init rows (fun i -> NormalTail.quantile (float (i + 1) / float (rows + 1)))
        let permutation = WithoutReplacement.permutation rows
        let mutable found, tries = null, 0

        while isNull found do
            let shuffled = Array.zeroCreate columns

            for j in 0 .. columns - 1 do
                shuffled[j] <- permutation.Sample &rng |> Array.map (Array.get scores)

            let chance = Covariance.factorAbove 1e-9 (Ranks.centredCorrelation shuffled)

            if chance.IsDefinite then
                found <- Array.transpose shuffled |> Array.map chance.Whiten
            else
                tries <- Direct.countTry tries

        found

    let reorder (spearman: float[][]) (data: float[][]) : Rand<float[][]> =
        let factor = CorrelationMatrix.ofSpearman (nameof spearman) spearman
        let sorted = Ranks.columns (nameof data) data |> Array.map Array.sort
        let rows = data.Length

        if sorted.Length <> factor.Dimension || rows <= sorted.Length then
            let rule = $"have {factor.Dimension} columns, as the matrix has, and more rows than that"
            Require.fail (nameof data) rule $"{rows} by {sorted.Length}"

        let arrange (values: float[]) (scores: float[]) =
            let order = Ranks.order scores
            values |> Array.permute (Array.get order)

        Rand.define (
            Sampler(fun rng ->
                let scores = uncorrelatedScores rows sorted.Length &rng
                scores |> Array.map factor.Apply |> Array.transpose |> Array.map2 arrange sorted |> Array.transpose)
        )
