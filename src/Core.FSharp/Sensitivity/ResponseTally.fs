namespace MonteCarlo

open System

/// Makes results from the columns of a ResponseTally.
module internal ResponseColumns =
    /// Far from the reference the terms can have a small sample variance only because the draws that matter were never
    /// made.
    let withWeightWarnings (found: ImportanceEstimate) : Estimate =
        let isNew (warning: Warning) = found.Estimate.Warnings |> Seq.forall (fun known -> known.Kind <> warning.Kind)
        found.Estimate.Warn(WeightedTerms.weightWarnings "weights" found.Weights |> List.filter isNew)

    let curve (points: float[]) (columns: PlainImportanceTally[]) (warnings: Warning list) : ResponseCurve =
        let values, slopes = columns |> Array.map (fun tally -> tally.Finish []) |> Array.splitAt points.Length
        ResponseCurve(
            points,
            Array.map withWeightWarnings values,
            Array.map withWeightWarnings slopes,
            values |> Array.map _.Weights,
            warnings
        )

/// An importance sampling tally for each of `width` terms at `count` points. A replication holds the mean's term at
/// each point, then in the same way each derivative's.
[<Sealed>]
type internal ResponseTally<'Result>
    (kind: string, count: int, width: int, finish: PlainImportanceTally[] -> Warning list -> 'Result) =
    inherit BoundedTally<Weighted<float>[], PlainSummary[], 'Result>()
    let columns = Array.init (width * count) (fun _ -> PlainImportanceTally())
    let column (rows: Weighted<float>[][]) (j: int) : Weighted<float>[] = rows |> Array.map (fun row -> row[j])

    override _.Kind: string = kind

    override _.Blank() : PortableTally<Weighted<float>[], PlainSummary[], 'Result> =
        ResponseTally<'Result>(kind, count, width, finish)

    override _.Total: PlainSummary[] = columns |> Array.map _.Total
    override _.Read(reader: WordReader) : PlainSummary[] = columns |> Array.map (fun tally -> tally.Read reader)

    override _.Write(summary: PlainSummary[], writer: WordWriter) : unit =
        for j in 0 .. columns.Length - 1 do
            columns[j].Write(summary[j], writer)

    override _.Fault(values: Span<Weighted<float>[]>) : (int * string) option =
        let rows = values.ToArray()

        columns
        |> Array.mapi (fun j tally -> tally.Fault(Span(column rows j)))
        |> Array.choose id
        |> Array.sortBy fst
        |> Array.tryHead

    override _.Summarise(values: Span<Weighted<float>[]>) : PlainSummary[] =
        let rows = values.ToArray()
        columns |> Array.mapi (fun j tally -> tally.Summarise(Span(column rows j)))

    override _.Absorb(summary: PlainSummary[]) : unit =
        for j in 0 .. columns.Length - 1 do
            columns[j].Absorb summary[j]

    /// A slope may well be 0, so a target applies to the means alone.
    override _.Shortfall(budget: Budget) : float = Seq.init count (fun j -> columns[j].Shortfall budget) |> Seq.max

    override _.Finish(warnings: Warning list) : 'Result = finish columns warnings
