namespace MonteCarlo

open System
open System.Collections.Generic

/// The result of an optimiser: the best point that it found, its value, and the history of the search.
[<Sealed>]
type Optimum<'X>
    internal
    (best: 'X, estimate: Estimate, evaluations: int64, reason: StopReason, history: SearchStep[], warnings: Warning[]) =
    /// The best point.
    member _.Best: 'X = best

    /// The objective at the best point. If it is noisy, this is an estimate from runs that had no part in the search.
    member _.Value: float = estimate.Value

    /// The objective at the best point, with its standard error. For an exact objective it has one sample and an error
    /// of 0.
    member _.Estimate: Estimate = estimate

    /// The number of steps that the search took.
    member _.Steps: int64 = history[history.Length - 1].Step

    /// The number of evaluations of the objective. It includes those that chose among the final points of a noisy
    /// search, but not the runs that estimated the final value.
    member _.Evaluations: int64 = evaluations

    /// Why the search stopped.
    member _.Reason: StopReason = reason

    /// The progress of the search. It has every step if there were up to 1,024, and otherwise 512 to 1,024 evenly
    /// spaced steps and the last.
    member _.History: IReadOnlyList<SearchStep> = Array.AsReadOnly history

    /// The reasons to doubt this result; usually none.
    member _.Warnings: IReadOnlyList<Warning> = Array.AsReadOnly warnings

    /// The value, the work and the reason for stopping, then a line for each warning.
    override this.ToString() : string = this.ToString(null, null)

    /// Formats the result with a numeric format, such as "N0" or "C2", in the given culture, or in the current one if
    /// that is null.
    member this.ToString(format: string, provider: IFormatProvider) : string =
        let notation = Notation(format, provider)
        let value =
            if estimate.Samples = 1L then
                notation.Exact(8, estimate.Value)
            else
                notation.PlusMinus(estimate.Value, estimate.StandardError)

        $"{value} ({notation.Count this.Steps} steps, {notation.Count evaluations} evaluations; stopped by: {reason})"
        |> Digits.withWarnings warnings

    /// Formats the result with a numeric format, such as "N0" or "C2", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)
