namespace MonteCarlo

open System
open System.Collections.Generic

/// A mean with its gradient and Hessian in a vector of parameters, at one point and from one run.
[<Sealed>]
type ResponseEstimate internal (point: float[], terms: Estimate[], weights: WeightCheck, shared: Warning list) =
    // The terms are the mean, the gradient, and the rows of the Hessian's lower triangle if there is one.
    let n = point.Length
    let hasHessian = terms.Length > 1 + n
    let slot (i: int) (j: int) : int = 1 + n + max i j * (max i j + 1) / 2 + min i j
    let shown = terms |> Array.map (fun term -> term.Warn shared)

    /// The values of the parameters.
    member _.Point: IReadOnlyList<float> = Array.AsReadOnly point

    /// The mean performance.
    member _.Value: Estimate = shown[0]

    /// The derivative of the mean in each parameter.
    member _.Gradient: IReadOnlyList<Estimate> = Array.AsReadOnly shown[1..n]

    /// Whether the family has the second derivatives that the Hessian needs. Every built-in one does.
    member _.HasHessian: bool = hasHessian

    /// The second derivative of the mean in two parameters. It throws `InvalidOperationException` unless `HasHessian`.
    member _.Hessian(i: int, j: int) : Estimate =
        Require.within (nameof i) 0 (n - 1) i
        Require.within (nameof j) 0 (n - 1) j
        if not hasHessian then
            invalidOp "The family has no second derivatives. Give its curvature when you create it."
        shown[slot i j]

    /// The diagnostics of the importance weights, which become less reliable further from the reference point.
    member _.Weights: WeightCheck = weights

    /// The warnings of the whole run, and the first of each kind among the estimates.
    member _.Warnings: IReadOnlyList<Warning> =
        let names =
            [ "Mean"
              for i in 0 .. n - 1 do
                  $"Gradient [{i}]"
              for i in 0 .. n - 1 do
                  for j in 0..i do
                      $"Hessian [{i}, {j}]" ]

        [ for name, term in Seq.zip names terms do
              for warning in term.Warnings -> Warning(warning.Kind, $"{name}: {warning.Message}") ]
        |> List.distinctBy _.Kind
        |> fun own -> Array.ofList (own @ shared)

    /// The mean, a row for each parameter with its derivative and its row of the Hessian, then any warnings.
    override this.ToString() : string = this.ToString(null, null)

    /// Formats the result with a numeric format, such as "N0" or "C2", in the given culture, or in the current one if
    /// that is null.
    member this.ToString(format: string, provider: IFormatProvider) : string =
        let notation = Notation(format, provider)
        let show (estimate: Estimate) = notation.PlusMinus(estimate.Value, estimate.StandardError)
        let columns = if hasHessian then [ 0 .. n - 1 ] else []
        let size = Digits.count (int64 (Math.Round weights.EffectiveSampleSize))

        let table =
            [ "Parameter" :: "Gradient" :: [ for j in columns -> $"Hessian {j}" ]
              for i in 0 .. n - 1 do
                  Digits.significant 6 point[i] :: show terms[1 + i] :: [ for j in columns -> show terms[slot i j] ] ]

        $"Mean {show terms[0]} (effective size {size})\n{Digits.table table}"
        |> Digits.withWarnings this.Warnings

    /// Formats the result with a numeric format, such as "N0" or "C2", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)
