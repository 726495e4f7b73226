namespace MonteCarlo

open System
open System.Collections.Generic

/// What a multilevel run found on one level.
[<Sealed>]
type LevelSummary internal (level: int, cost: float, moments: RunningMoments) =
    /// The level, from 0.
    member _.Level: int = level

    /// The stated cost of one sample.
    member _.Cost: float = cost

    /// The number of samples.
    member _.Samples: int64 = moments.Count

    /// The mean difference between this level's value and that of the level below. On level 0 it is the mean value.
    member _.Mean: float = moments.Mean

    /// The variance of one sample of the difference on this level.
    member _.Variance: float = moments.Variance

    member internal _.Moments: RunningMoments = moments

/// The result of a multilevel run.
[<Sealed>]
type MultilevelEstimate internal (estimate: Estimate, bias: float, levels: LevelSummary[]) =
    /// The sum of the levels' means. Its standard error covers sampling only, and its interval is widened by `Bias`.
    member _.Estimate: Estimate = estimate

    /// The estimated size of the discretisation bias, extrapolated from the last three levels. It is not a bound.
    member _.Bias: float = bias

    /// The square root of the sum of the squared standard error and the squared bias.
    member _.RootMeanSquareError: float = Double.Hypot(estimate.StandardError, bias)

    /// The levels, from the coarsest.
    member _.Levels: IReadOnlyList<LevelSummary> = Array.AsReadOnly levels

    /// The stated cost of all the samples.
    member _.Cost: float = levels |> Array.sumBy (fun level -> float level.Samples * level.Cost)

    /// A table of the levels, then the bias, the cost and the estimate.
    override this.ToString() : string = this.ToString(null, null)

    /// Formats the result with a numeric format, such as "N0" or "C2", in a culture (the current one if null).
    member this.ToString(format: string, provider: IFormatProvider) : string =
        let row (cells: string list) =
            List.map2 (fun (width: int) (cell: string) -> " " + cell.PadLeft width) [ 5; 13; 10; 10; 9 ] cells
            |> String.concat ""
            |> _.Substring(1)

        [ row [ "Level"; "Samples"; "Mean"; "Variance"; "Cost" ]
          for level in levels do
              row
                  [ Require.show level.Level
                    Digits.count level.Samples
                    Digits.significant 4 level.Mean
                    Digits.significant 3 level.Variance
                    Digits.significant 6 level.Cost ]
          $"Bias about {Digits.significant 2 bias}; total cost {Digits.significant 3 this.Cost}"
          estimate.ToString(format, provider) ]
        |> String.concat "\n"

    /// Formats the result with a numeric format, such as "N0" or "C2", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)
