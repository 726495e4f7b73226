namespace MonteCarlo

open System
open MonteCarlo.FSharp
open MonteCarlo.DensityFormula

/// Log densities and tails with no closed form. The value is the distribution's own, and each slope is a difference of
/// such values. With no side, a function gives the log density.
module internal NumericalFamilies =
    let private logOf (side: Side option) (x: 'T) (distribution: Univariate<'T>) : float =
        match side with
        | None -> distribution.LogDensity x
        | Some tail -> if tail.IsLower then distribution.LogCdf x else distribution.LogSurvival x

    /// A central difference of fourth order, or next to the end of a range a one-sided one of second order.
    let private slope (at: float -> float) (value: float) (step: float) : float =
        let central = centralDifference step at
        let oneSided (h: float) = (4.0 * at h - at (2.0 * h) - 3.0 * value) / (2.0 * h)

        if Double.IsFinite central then
            central
        else
            [ 0.1 * step; -0.1 * step ]
            |> Seq.map oneSided
            |> Seq.tryFind Double.IsFinite
            |> Option.defaultValue 0.0

    /// `widths` gives the distance over which the function changes much in each argument, of which the first is the point.
    let private byDifferences (logAt: float[] -> float) (widths: float[] -> float[]) (arguments: Var[]) : Var =
        let point = arguments |> Array.map _.Value
        let isVariable (i: int) = arguments[i].EvaluationId <> 0

        let orNaN (p: float[]) =
            try
                logAt p
            with :? ArgumentException ->
                nan

        let value = if Seq.exists isVariable (seq { 1 .. point.Length - 1 }) then orNaN point else logAt point
        let mutable result = Var.Constant value

        if Double.IsFinite value then
            let width = widths point

            for i in 0 .. point.Length - 1 do
                if isVariable i then
                    let moved (h: float) = orNaN (Array.updateAt i (point[i] + h) point)
                    result <- result.WithPartial(arguments[i], slope moved value (1e-3 * width[i]))

        result

    let noncentralChiSquared
        (side: Side option)
        (x: DensityArgument)
        (df: DensityArgument)
        (noncentrality: DensityArgument)
        : Var =
        let widths (p: float[]) =
            [| min (abs p[0]) (sqrt (p[1] + 2.0 * p[2])); min p[1] (sqrt p[1]); sqrt (1.0 + p[2]) |]

        byDifferences (fun p -> logOf side p[0] (Dist.noncentralChiSquared p[1] p[2])) widths
        |> sum
            [| nameof x, ArgumentRange.Real, x
               nameof df, ArgumentRange.Positive, df
               nameof noncentrality, ArgumentRange.Real, noncentrality |]

    let noncentralT
        (side: Side option)
        (x: DensityArgument)
        (df: DensityArgument)
        (noncentrality: DensityArgument)
        : Var =
        let widths (p: float[]) = [| 1.0 + 0.1 * abs p[0]; p[1]; 1.0 |]

        byDifferences (fun p -> logOf side p[0] (Dist.noncentralT p[1] p[2])) widths
        |> sum
            [| nameof x, ArgumentRange.Real, x
               nameof df, ArgumentRange.Positive, df
               nameof noncentrality, ArgumentRange.Real, noncentrality |]

    let stable
        (side: Side option)
        (x: DensityArgument)
        (alpha: DensityArgument)
        (beta: DensityArgument)
        (location: DensityArgument)
        (scale: DensityArgument)
        : Var =
        let widths (p: float[]) = [| p[4]; 0.1; 1.0; p[4]; p[4] |]

        byDifferences (fun p -> logOf side p[0] (Dist.stable p[1] p[2] p[3] p[4])) widths
        |> sum
            [| nameof x, ArgumentRange.Real, x
               nameof alpha, ArgumentRange.Positive, alpha
               nameof beta, ArgumentRange.Real, beta
               nameof location, ArgumentRange.Real, location
               nameof scale, ArgumentRange.Positive, scale |]

    let tweedie
        (side: Side option)
        (x: DensityArgument)
        (mean: DensityArgument)
        (dispersion: DensityArgument)
        (power: DensityArgument)
        : Var =
        let widths (p: float[]) = [| abs p[0]; p[1]; p[2]; 0.1 |]

        byDifferences (fun p -> logOf side p[0] (Dist.tweedie p[1] p[2] p[3])) widths
        |> sum
            [| nameof x, ArgumentRange.Real, x
               nameof mean, ArgumentRange.Positive, mean
               nameof dispersion, ArgumentRange.Positive, dispersion
               nameof power, ArgumentRange.Positive, power |]

    let zipf (side: Side option) (x: DensityArgument) (count: DensityArgument) (exponent: DensityArgument) : Var =
        let widths (_: float[]) = [| 0.0; 0.0; 0.1 |]

        byDifferences (fun p -> logOf side (int p[0]) (Dist.zipf (int p[1]) p[2])) widths
        |> sum
            [| nameof x, ArgumentRange.Count, x
               nameof count, ArgumentRange.Count, count
               nameof exponent, ArgumentRange.Real, exponent |]

    let skewNormal
        (side: Side option)
        (x: DensityArgument)
        (location: DensityArgument)
        (scale: DensityArgument)
        (shape: DensityArgument)
        : Var =
        let widths (p: float[]) =
            let width = p[2] / (1.0 + abs p[3])
            [| width; width; p[2]; 1.0 |]

        byDifferences (fun p -> logOf side p[0] (Dist.skewNormal p[1] p[2] p[3])) widths
        |> sum
            [| nameof x, ArgumentRange.Real, x
               nameof location, ArgumentRange.Real, location
               nameof scale, ArgumentRange.Positive, scale
               nameof shape, ArgumentRange.Real, shape |]

    let vonMises
        (side: Side option)
        (x: DensityArgument)
        (location: DensityArgument)
        (concentration: DensityArgument)
        : Var =
        let widths (p: float[]) =
            let width = 1.0 / sqrt (1.0 + p[2])
            [| width; width; p[2] |]

        byDifferences (fun p -> logOf side p[0] (Dist.vonMises p[1] p[2])) widths
        |> sum
            [| nameof x, ArgumentRange.Real, x
               nameof location, ArgumentRange.Real, location
               nameof concentration, ArgumentRange.Positive, concentration |]

    let betaBinomial
        (side: Side option)
        (x: DensityArgument)
        (trials: DensityArgument)
        (a: DensityArgument)
        (b: DensityArgument)
        : Var =
        let widths (p: float[]) = [| 0.0; 0.0; p[2]; p[3] |]

        byDifferences (fun p -> logOf side (int p[0]) (Dist.betaBinomial (int p[1]) p[2] p[3])) widths
        |> sum
            [| nameof x, ArgumentRange.Count, x
               nameof trials, ArgumentRange.Count, trials
               nameof a, ArgumentRange.Positive, a
               nameof b, ArgumentRange.Positive, b |]
