namespace MonteCarlo

open System
open System.Collections.Generic

/// The classification of a test's p-value. A p-value near 1 counts against a generator as one near 0 does, since the
/// fit is then too good to be chance.
type Verdict =
    /// The p-value is at least 1e-4 from both 0 and 1.
    | Pass = 0
    /// The p-value is within 1e-4 of 0 or 1, which happens by chance once in 5,000 tests. Repeat the test on more
    /// numbers.
    | Suspect = 1
    /// The p-value is within 1e-10 of 0 or 1.
    | Fail = 2

/// One line of a battery's report.
[<Sealed>]
type BatteryRow internal (test: HypothesisTest) =
    /// The test's name, statistic and p-value.
    member _.Test: HypothesisTest = test

    /// The classification of the test's p-value.
    member _.Verdict: Verdict =
        let distance = min test.PValue (1.0 - test.PValue)

        if distance >= 1e-4 then Verdict.Pass
        elif distance >= 1e-10 then Verdict.Suspect
        else Verdict.Fail

/// The outcome of a battery. It prints as a table.
[<Sealed>]
type BatteryReport internal (rows: BatteryRow[], numbers: int64, bits: int) =
    let count (verdict: Verdict) : int = rows |> Array.filter (fun row -> row.Verdict = verdict) |> Array.length

    /// The tests, in the order that they ran.
    member _.Rows: IReadOnlyList<BatteryRow> = Array.AsReadOnly rows

    /// Whether no test failed. A suspect test is not a failure.
    member _.Passed: bool = count Verdict.Fail = 0

    /// A table of p-values and verdicts, the same in every culture.
    override _.ToString() : string =
        let width = rows |> Array.map _.Test.Name.Length |> Array.max
        let line (name: string) (p: string) (verdict: string) = $"{name.PadRight width}  {p.PadRight 11}  {verdict}"

        let show (p: float) =
            if p < 1e-300 then "< 1e-300"
            elif p > 1.0 - 1e-15 then "> 1 - 1e-15"
            elif p > 0.999 then $"1 - {Digits.significant 1 (1.0 - p)}"
            else Digits.significant 3 p

        [ line "Test" "p-value" "Verdict"
          for row in rows do
              line row.Test.Name (show row.Test.PValue) (string row.Verdict)
          $"{count Verdict.Pass} passed, {count Verdict.Suspect} suspect, {count Verdict.Fail} failed, "
          + $"on {Digits.count numbers} numbers of {bits} bits" ]
        |> String.concat "\n"

/// A fixed series of empirical tests of randomness. Each reads a separate part of the source.
[<Sealed>]
type Battery internal (name: string, tests: Lazy<(int * RandomnessTest) list>) =
    /// The preset's name.
    member _.Name: string = name

    /// Each test, after the number of trailing bits that it is confined to.
    member internal _.Tests: (int * RandomnessTest) list = tests.Value

namespace MonteCarlo.FSharp

open MonteCarlo

/// Many empirical tests at once, on the leading and the trailing bits of a source.
[<RequireQualifiedAccess>]
module Battery =
    [<Literal>]
    let private AllBits: int = 64

    let private everyKind (scale: int) : (int * RandomnessTest) list =
        [ AllBits, RandomnessTest.kolmogorovSmirnov (100_000 * scale)
          AllBits, RandomnessTest.equidistribution 12 (250_000 * scale)
          AllBits, RandomnessTest.serial 2 6 (200_000 * scale)
          AllBits, RandomnessTest.serial 3 4 (200_000 * scale)
          AllBits, RandomnessTest.gap 0.0 0.125 (400_000 * scale)
          AllBits, RandomnessTest.poker 8 4 (50_000 * scale)
          AllBits, RandomnessTest.couponCollector 4 (400_000 * scale)
          AllBits, RandomnessTest.permutation 5 (100_000 * scale)
          AllBits, RandomnessTest.runsUp (400_000 * scale)
          AllBits, RandomnessTest.maximum 8 (50_000 * scale)
          AllBits, RandomnessTest.collision 4 5 4096 (100 * scale)
          AllBits, RandomnessTest.binaryRank 30 (2000 * scale)
          AllBits, RandomnessTest.birthdaySpacings 1 25 512 (500 * scale)
          AllBits, RandomnessTest.birthdaySpacings 2 20 16_384 (100 * scale)
          4, RandomnessTest.serial 3 4 (100_000 * scale)
          1, RandomnessTest.binaryRank 64 (100 * scale) ]

    /// A battery with every kind of test, on about ten million numbers. It rejects RANDU and the minimal standard
    /// generator.
    let quick: Battery = Battery("quick", lazy (everyKind 1))

    /// A battery with the quick tests on twenty times as many numbers, followed by finer grids, larger matrices and
    /// two-stage tests.
    let thorough: Battery =
        let further () =
            [ AllBits, RandomnessTest.serial 2 10 25_000_000
              AllBits, RandomnessTest.gap 0.0 0.001 20_000_000
              AllBits, RandomnessTest.permutation 8 2_000_000
              AllBits, RandomnessTest.collision 2 13 65_536 200
              AllBits, RandomnessTest.collision 24 1 16_384 100
              AllBits, RandomnessTest.birthdaySpacings 2 26 262_144 60
              AllBits, RandomnessTest.birthdaySpacings 3 16 131_072 60
              AllBits, RandomnessTest.twoStage 100 (RandomnessTest.maximum 8 10_000)
              AllBits, RandomnessTest.twoStage 100 (RandomnessTest.serial 2 4 50_000)
              8, RandomnessTest.collision 3 8 16_384 200
              1, RandomnessTest.binaryRank 640 70 ]

        Battery("thorough", lazy (everyKind 20 @ further ()))

    /// Runs every test of a battery on the calling thread, with cancellation and with progress reports that count the
    /// numbers read.
    let runWith (execution: Execution) (source: NumberSource) (battery: Battery) : BatteryReport =
        Require.notNull (nameof execution) execution
        Require.notNull (nameof source) source
        Require.notNull (nameof battery) battery
        let tests = battery.Tests |> List.map (fun (last, test) -> min last source.Bits, test)
        let length = tests |> List.sumBy (fun (last, test) -> test.Length last)

        let row (reader: BitReader) (last: int, test: RandomnessTest) =
            reader.KeepLast last
            let outcome = test.Run reader

            let name =
                if last = source.Bits then test.Name
                elif last = 1 then $"{test.Name}, last bit"
                else $"{test.Name}, last {last} bits"

            BatteryRow(HypothesisTest(name, outcome.Statistic, outcome.PValue))

        let report (reader: BitReader) =
            BatteryReport([| for test in tests -> row reader test |], int64 length, source.Bits)
        BitReader.Run(execution, source, $"the {battery.Name} battery", length, report)

    /// <summary>Runs every test of a battery.</summary>
    /// <param name="source">The numbers to test.</param>
    /// <param name="battery">The tests to run.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The source is an array that is too short. The message gives the length needed.
    /// </exception>
    let run (source: NumberSource) (battery: Battery) : BatteryReport = runWith Execution.defaults source battery
