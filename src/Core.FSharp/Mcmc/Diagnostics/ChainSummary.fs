namespace MonteCarlo

open System
open System.Collections.Generic

/// The estimates and convergence diagnostics of one quantity. A diagnostic is NaN where it is undefined.
[<Sealed>]
type QuantitySummary internal (name: string, sample: QuantityDraws, kernelWarnings: Warning list) =
    /// The quantity's name.
    member _.Name: string = name

    /// The mean of the quantity, with its Monte Carlo standard error and the convergence and sampler warnings.
    member val Mean: Estimate = Diagnosis.mean sample (Diagnosis.warnings [ name, sample ] @ kernelWarnings)

    /// The standard deviation of the draws.
    member val StandardDeviation: float = sample.StandardDeviation

    /// The median of the draws.
    member val Median: float = sample.Quantile 0.5

    /// The central 95% posterior interval.
    member val CredibleInterval: ConfidenceInterval = Diagnosis.credibleInterval 0.95 sample

    /// Rank-normalised split R-hat, which should be at most 1.01.
    member val Rhat: float = sample.Rhat

    /// The bulk effective sample size, which should be at least 400.
    member val EssBulk: float = sample.EssBulk

    /// The tail effective sample size, which should be at least 400.
    member val EssTail: float = sample.EssTail

    /// The name and the mean.
    override this.ToString() : string = $"{name}: {this.Mean}"

/// A table of estimates and convergence diagnostics from an MCMC run, with any warnings.
[<Sealed>]
type ChainSummary internal (quantities: QuantitySummary[], warnings: Warning[]) =
    /// A row for each quantity, in the order given.
    member _.Quantities: IReadOnlyList<QuantitySummary> = Array.AsReadOnly quantities

    /// The row of the quantity with this name.
    member _.Item
        with get (name: string): QuantitySummary =
            Require.notNull (nameof name) name

            match quantities |> Array.tryFind (fun row -> row.Name = name) with
            | Some row -> row
            | None -> raise (Require.error (nameof name) "be the name of a quantity in the summary" name)

    /// The convergence warnings, followed by the sampler's warnings. Their absence does not prove convergence.
    member _.Warnings: IReadOnlyList<Warning> = Array.AsReadOnly warnings

    /// The table, then a line for each warning. The text is the same in every culture.
    override _.ToString() : string =
        let cells (row: QuantitySummary) =
            let error, range = row.Mean.StandardError, row.CredibleInterval

            [ row.Name
              for x in [ row.Mean.Value; error; row.StandardDeviation; range.Lower; row.Median; range.Upper ] do
                  if Double.IsFinite x then Digits.within error x else "n/a"
              Diagnosis.show 3 row.Rhat
              Diagnosis.show 0 (floor row.EssBulk)
              Diagnosis.show 0 (floor row.EssTail) ]

        let header = [ "quantity"; "mean"; "error"; "sd"; "2.5%"; "median"; "97.5%"; "R-hat"; "bulk ESS"; "tail ESS" ]
        Digits.table (header :: List.map cells (List.ofArray quantities)) |> Digits.withWarnings warnings
