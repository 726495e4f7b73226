namespace MonteCarlo

open System
open System.Collections.Generic

/// One method's row in a comparison.
[<Sealed>]
type MethodResult internal (name: string, estimate: Estimate, elapsed: TimeSpan, gain: float) =
    /// The name that the method was given.
    member _.Name: string = name

    /// The estimate that the method gave.
    member _.Estimate: Estimate = estimate

    /// The wall-clock time that the method took, including any pilot run.
    member _.Elapsed: TimeSpan = elapsed

    /// The efficiency relative to the first method: how many times longer that one would need to reach the same
    /// standard error. It is NaN if either standard error is 0.
    member _.Gain: float = gain

/// A comparison of the errors and running times of several estimators of one quantity. It prints as a table.
[<Sealed>]
type MethodComparison internal (results: MethodResult[]) =
    /// The methods, in the order given.
    member _.Results: IReadOnlyList<MethodResult> = Array.AsReadOnly results

    /// A row for each method, then a line for each warning. The text is the same in every culture.
    override this.ToString() : string = this.ToString(null, null)

    /// Formats the result with a numeric format, such as "N0" or "C2", in a culture (the current one if null).
    member _.ToString(format: string, provider: IFormatProvider) : string =
        let notation = Notation(format, provider)
        let row (result: MethodResult) =
            let estimate, gain = result.Estimate, result.Gain
            let rounded = float (Digits.significant 2 gain)

            [ result.Name
              notation.Beside(estimate.Value, estimate.StandardError, estimate.Value)
              if estimate.StandardError < 99.5 then
                  notation.Exact(2, estimate.StandardError)
              else
                  notation.Beside(estimate.Value, estimate.StandardError, estimate.StandardError)
              notation.Count estimate.Samples
              Digits.within 0.1 result.Elapsed.TotalSeconds
              if gain >= 10.0 && gain < 1e18 then notation.Count(int64 rounded) else Digits.significant 2 gain ]

        let warnings =
            [ for result in results do
                  for warning in result.Estimate.Warnings -> Warning(warning.Kind, $"{result.Name}: {warning.Message}") ]

        Digits.table (
            [ "Method"; "Value"; "Error"; "Samples"; "Seconds"; "Gain" ] :: List.ofArray (Array.map row results)
        )
        |> Digits.withWarnings warnings

    /// Formats the result with a numeric format, such as "N0" or "C2", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)

namespace MonteCarlo.FSharp

open System
open System.Diagnostics
open MonteCarlo

/// Runs estimators one after another and times them. Times differ from run to run, so a comparison is not a `Rand`; its
/// estimates are as repeatable as any. Give each method half a second or more, or its time is mostly compilation.
[<RequireQualifiedAccess>]
module MethodComparison =
    /// Runs and times each named estimator on its own random stream, with the given execution settings. Gains are
    /// relative to the first, which is usually crude sampling.
    let runWith (execution: Execution) (rng: Rng) (methods: seq<string * Rand<Estimate>>) : MethodComparison =
        let entries = Require.items (nameof methods) methods
        if entries.Length = 0 then
            Require.fail (nameof methods) "hold at least one method" "empty"

        for name, estimator in entries do
            Require.notNull (nameof methods) name
            Require.notNull (nameof methods) estimator

        let timed =
            entries
            |> Array.mapi (fun i (name, estimator) ->
                let start = Stopwatch.GetTimestamp()
                let estimate = Rand.evalWith execution (Rng.stream (int64 i) rng) estimator
                name, estimate, Stopwatch.GetElapsedTime start)

        let _, crude, crudeTime = timed[0]

        let result (name: string, estimate: Estimate, elapsed: TimeSpan) =
            let ratio = crude.StandardError / estimate.StandardError
            let isKnown = crude.StandardError > 0.0 && estimate.StandardError > 0.0
            MethodResult(name, estimate, elapsed, (if isKnown then ratio * ratio * (crudeTime / elapsed) else nan))

        MethodComparison(Array.map result timed)

    /// Runs and times each named estimator on its own random stream, using every core. Gains are relative to the first.
    let run (rng: Rng) (methods: seq<string * Rand<Estimate>>) : MethodComparison =
        runWith Execution.defaults rng methods
