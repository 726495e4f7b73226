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

    /// The mean of the fine value less the coarse one.
    member _.Mean: float = moments.Mean

    /// The variance of one such difference.
    member _.Variance: float = moments.Variance

    member internal _.Moments: RunningMoments = moments

/// The result of a multilevel run.
[<Sealed>]
type MultilevelEstimate internal (estimate: Estimate, bias: float, levels: LevelSummary[]) =
    /// The sum of the levels' means. Its standard error is that of sampling alone; its interval is widened by Bias.
    member _.Estimate: Estimate = estimate

    /// The size of what the levels beyond the finest would add, extrapolated from the last three.
    member _.Bias: float = bias

    /// The standard error and the bias together.
    member _.RootMeanSquareError: float = Double.Hypot(estimate.StandardError, bias)

    /// The levels, from the coarsest.
    member _.Levels: IReadOnlyList<LevelSummary> = Array.AsReadOnly levels

    /// The stated cost of all the samples.
    member _.Cost: float = levels |> Array.sumBy (fun level -> float level.Samples * level.Cost)

    /// A table of the levels, then the bias, the cost and the estimate.
    override this.ToString() : string = this.ToString(null, null)

    /// The same text with a numeric format, such as "N0" or "C2", in a culture, or the current one if that is null.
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

    /// The same text with a numeric format, in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)
