namespace MonteCarlo

open System
open FsCheck
open FsCheck.FSharp
open MonteCarlo.FSharp

/// The result of testing a law once: whether it holds, and the evidence.
[<Sealed>]
type LawVerdict internal (holds: bool, evidence: string) =
    /// Whether the law passed the test.
    member _.Holds: bool = holds

    /// What the test found, in words. For a pass it says what agreed, and for a failure it gives the discrepancy.
    member _.Evidence: string = evidence

    /// "Holds." or "Fails.", followed by the evidence.
    override _.ToString() : string = (if holds then "Holds. " else "Fails. ") + evidence

/// The exception thrown when a law fails a check. Its message gives the evidence, and how to replay the failure.
[<Sealed>]
type LawException internal (message: string) =
    inherit Exception(message)

module internal TestCases =
    /// Any 64-bit seed. Seeds do not shrink, since no seed is simpler than another.
    let seeds: Gen<int64> =
        Gen.choose (0, 0xFFFF)
        |> Gen.arrayOfLength 4
        |> Gen.map (Array.fold (fun seed part -> (seed <<< 16) ||| int64 part) 0L)

/// A statistical property that can be tested, such as "this sampler follows that distribution". A true property fails
/// with a probability of at most the false-alarm rate (the significance level) given to the test.
[<Sealed>]
type Law internal (samples: int, test: int -> float -> Rand<LawVerdict>) =
    /// The number of draws that a test makes.
    member _.Samples: int = samples

    member internal _.At(falseAlarmRate: float) : Rand<LawVerdict> = test samples falseAlarmRate

    /// The same law, tested with another number of draws, at least 100. More draws detect smaller errors.
    member _.WithSamples(samples: int) : Law =
        Require.atLeast (nameof samples) 100 samples
        Law(samples, test)

    /// Tests the law once and returns the verdict. The rate and seed from a failure's message replay that failure.
    member this.Test(falseAlarmRate: float, seed: int64) : LawVerdict =
        Require.openProbability (nameof falseAlarmRate) falseAlarmRate
        this.At falseAlarmRate |> Rand.eval (Rng.ofSeed seed)

    member internal this.Failure(falseAlarmRate: float, seed: int64) : string option =
        let verdict = this.Test(falseAlarmRate, seed)
        let replay = $"Replay with the false-alarm rate {Require.show falseAlarmRate} and the seed {Require.show seed}."
        if verdict.Holds then None else Some $"{verdict.Evidence}\n{replay}"

    /// Tests the law once, and throws a `LawException` if it fails.
    member this.Check(falseAlarmRate: float, seed: int64) : unit =
        this.Failure(falseAlarmRate, seed) |> Option.iter (LawException >> raise)

/// Builds the verdicts of laws.
module internal Verdict =
    let number (x: float) : string = x.ToString("g6", Globalization.CultureInfo.InvariantCulture)

    /// The verdict of a p-value, with one description for a pass and another for a failure. NaN fails.
    let ofPValue (rate: float) (p: float) (passed: string) (failed: string) : LawVerdict =
        if p > rate then
            LawVerdict(true, $"{passed} (p = {number p}, above the threshold of {number rate}).")
        else
            LawVerdict(false, $"{failed} (p = {number p}, not above the threshold of {number rate}).")

    /// The first failure, or else all the evidence.
    let all (verdicts: LawVerdict[]) : LawVerdict =
        match verdicts |> Array.tryFind (fun verdict -> not verdict.Holds) with
        | Some failure -> failure
        | None -> LawVerdict(true, verdicts |> Array.map _.Evidence |> String.concat "\n")
