namespace MonteCarlo

open System
open System.Collections.Generic

/// What the chains say of one quantity. A diagnostic is NaN where it is undefined.
[<Sealed>]
type QuantitySummary internal (name: string, sample: QuantityDraws, kernelWarnings: Warning list) =
    /// The quantity's name.
    member _.Name: string = name

    /// Its mean, with the Monte Carlo error, its own warnings and the kernel's.
    member val Mean: Estimate = Diagnosis.mean sample (Diagnosis.warnings [ name, sample ] @ kernelWarnings)

    /// The standard deviation of its draws.
    member val StandardDeviation: float = sample.StandardDeviation

    /// The median of its draws.
    member val Median: float = sample.Quantile 0.5

    /// From the 2.5% quantile of its draws to the 97.5% one.
    member val CredibleInterval: ConfidenceInterval = Diagnosis.credibleInterval 0.95 sample

    /// Rank-normalised split R-hat, which should be at most 1.01.
    member val Rhat: float = sample.Rhat

    /// The effective sample size for the centre of its distribution, which should be at least 400.
    member val EssBulk: float = sample.EssBulk

    /// The effective sample size for its tails, which should be at least 400.
    member val EssTail: float = sample.EssTail

    /// The name and the mean.
    override this.ToString() : string = $"{name}: {this.Mean}"

/// A table of quantities from a run of chains, with the reasons not to believe it.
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

    /// The troubles of the quantities, then those of the kernel. Having none does not prove convergence.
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
